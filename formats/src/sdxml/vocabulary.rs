//! The elements and attributes of SD-XML 2.25.0 and of the flat dialects of 2017 and 2018.

use pulldoc_core::internal::NamespaceCode;

use super::values::*;
use crate::format::getters::groups;
use crate::format::vocabulary::{ANY, vocabulary};
use crate::value::{Alignment, Border, Color, DateTime, Length, VerticalAlignment, percent};

const DEFAULT: NamespaceCode = ANY;

groups! {
    section_attributes {
        /// The section's id, by which cross-references, comments and tags refer to it.
        id = "id",
        /// How the section is aligned between the margins.
        alignment: Alignment = "alignment",
        /// How far the section is indented, in steps: 0 to 5, or up to 15 in 2018.
        indent: u32 = "indent" => 0,
        /// Whether the section is the first at its level of numbering, so that the count starts afresh.
        is_first_in_current_level: bool = "is-first-in-current-level" | "is_first_in_current_level" => false,
        /// The section's number as it is printed, such as `1` or `1.4.3`.
        numbering_value = "numbering-value",
        /// The number that cross-references show for the section, where that is not its own printed number.
        xref_numbering_value = "xref-numbering-value",
        /// An id that another system gave the section, which SMASHDOCs keeps from import to export.
        external_id = "external_id",
        /// Free-form data that another system attached to the section, which SMASHDOCs keeps from import to
        /// export.
        supplemental = "supplemental",
        /// Whether the section was added between the two versions of the document that the export compares.
        is_inserted: bool = "ins" => false,
        /// Whether the section was removed between the two versions of the document that the export compares.
        is_deleted: bool = "del" => false,
        /// The ids of the sections that this one came from, in a file of 2018; their form is not documented.
        origin_ids = "origin_ids",
    }
}

vocabulary! {
    extra {
        /// What the text of a `<_cls>` names. It comes after that text, just before the element's end.
        ClassName(ClassName) = "class_name",
    }

    // The skeleton
    /// The root, which holds the document and beside it the comments, indexes, bibliographies and other
    /// lists.
    Smashdoc = "smashdoc" {
        /// The version of SD-XML, as numbers joined by dots, such as `2.25.0` or `2.6.1.1`; files of 2017
        /// have none.
        version = "version",
        /// The document's UUID, which files of 2017 and 2018 carry.
        id = "id",
    };
    /// The body: the ordered and the attached sections, or in 2017 and 2018 the sections themselves.
    Document = "document";
    /// The sections of the main text, in reading order.
    OrderedSections = "ordered-sections";
    /// The sections outside the main text, which are the bodies of its footnotes.
    AttachedSections = "attached-sections";
    /// The document's properties, which precede the body in files of 2017 and 2018.
    Meta = "meta";
    /// The document's title, among its properties.
    Title = "title";
    /// The document's subtitle, among its properties.
    Subtitle = "subtitle";
    /// A description of the document in plain text, among its properties.
    Description = "description";
    /// The plain text of the document's footer, among its properties.
    Footer = "footer";
    /// The name of the user who created the document, among its properties.
    Creator = "creator";
    /// The file name recorded for the document, among the properties in a file of 2018.
    Filename = "filename";
    /// The document's keywords, each in a `<tag>`, among the properties in a file of 2018.
    Tags = "tags";
    /// Origin ids, whose meaning is not documented; the known files of 2018 have them only as an attribute of
    /// a section.
    OriginIds = "origin_ids";
    /// The document's language, among its properties.
    Language = "language" {
        /// A locale name, such as `de_DE`, `en_EN` or `ru_RU`.
        value = "value",
    };

    // Sections
    /// A section of text; in 2.25.0 headings and list items are paragraphs too, told apart only by their
    /// style.
    Paragraph = "paragraph" {
        /// The level of numbering that the section is counted at, 0 or 1.
        level: Option<u32> = "level" => Some(0),
        /// The key of the paragraph's style, such as `quick_heading_1_numbered`; each installation has its
        /// own keys, and a footnote's body may have `null`.
        style_name = "stylename",
        /// The depth of a numbered paragraph in a file of 2018, from 0 at the top to 5.
        enumeration: u32 = "enumeration",
        /// Whether the count starts afresh here, in a file of 2018.
        restarts_numbering: bool = "restartNumbering" => false,
        ..section_attributes,
    };
    /// A heading, in files of 2017 and 2018.
    Heading = "heading" {
        /// The depth of a heading that has no number, from 0 at the top to 5.
        level: u32 = "level",
        /// The depth of a numbered heading, from 0 at the top to 5.
        enumeration: u32 = "enumeration",
        /// Whether the count starts afresh here, in a file of 2018.
        restarts_numbering: bool = "restartNumbering" => false,
        ..section_attributes,
    };
    /// A bulleted list in a file of 2017; a sublist stands between its items and not inside one.
    BulletList = "ul" {
        /// How deeply the list is nested, 0 for an outermost one.
        indent: u32 = "indent" => 0,
    };
    /// A numbered list in a file of 2017; a sublist stands between its items and not inside one.
    NumberedList(BulletList) = "ol";
    /// An item of a bulleted or numbered list, in a file of 2017.
    ListItem = "li" {
        /// The item's id as a section, by which cross-references and comments refer to it.
        id = "id",
        /// How the item's lines are aligned.
        alignment: Alignment = "alignment",
        /// How far the item is indented, in steps from 0 to 15; in 2017 the enclosing list has this instead.
        indent: u32 = "indent" => 0,
        /// The item's level of numbering, from 0 to 5, in a file of 2018.
        enumeration: u32 = "enumeration",
        /// The id of the list that the item belongs to in a file of 2018, where no element encloses a list.
        list_id = "list-id",
        /// The ids of the sections that this one came from, in a file of 2018; their form is not documented.
        origin_ids = "origin_ids",
    };
    /// A bulleted item in a file of 2018, which stands by itself with no list element round it.
    BulletItem(ListItem) = "ul-li";
    /// A numbered item in a file of 2018, which stands by itself with no list element round it.
    NumberedItem(ListItem) = "ol-li";
    /// A section that is a picture from the archive's `images` folder; the file's name is in its source
    /// element, or in 2017 and 2018 is its text.
    Image = "image" {
        /// The level of numbering that the section is counted at, 0 or 1.
        level: Option<u32> = "level" => Some(0),
        /// The picture's width, as a percentage of the available width.
        width_percent: f32 = "width" as percent => 100.0; was width,
        /// The text to show under the picture, in files that have no caption element for it; it may be empty.
        caption = "caption",
        /// Whether the picture is shown with a running number.
        is_numbered: bool = "num-enabled" => true,
        /// The key of the picture's style, in a file of 2018.
        style_name = "stylename",
        ..section_attributes,
    };
    /// A section that is a table, with the widths of its columns and then its rows.
    Table = "table" {
        /// The level of numbering that the section is counted at, 0 or 1.
        level: Option<u32> = "level" => Some(0),
        /// The table's width, as a percentage of the available width.
        width_percent: f32 = "width" as percent => 100.0; was width,
        /// The text to show under the table, in files that have no caption element for it; it may be empty.
        caption = "caption",
        /// Whether the table is shown with a running number.
        is_numbered: bool = "num-enabled" => true,
        /// Whether the table is for data, layout, financial figures or text.
        kind: TableKind = "table-type",
        /// A name for the table, apart from its caption; what it is used for is not documented.
        name = "table-name",
        /// The colour of the borders of the table's cells.
        border_color: Color = "border-color",
        /// The key of the table's style, in a file of 2018.
        style_name = "stylename",
        ..section_attributes,
    };
    /// A section that is a displayed formula, with its caption, its MathML and its TeX.
    Formula = "formula" {
        /// The level of numbering that the section is counted at, 0 or 1.
        level: Option<u32> = "level" => Some(0),
        /// Whether the formula is shown with a running number.
        is_numbered: bool = "num-enabled" => false,
        ..section_attributes,
    };
    /// A forced page break between two sections.
    PageBreak = "pagebreak";
    /// The place of a generated list, such as the table of contents or a bibliography, whose lines are not
    /// stored here.
    Directory = "directory" {
        /// The directory's id as a section.
        id = "id",
        /// What the directory lists.
        kind: DirectoryKind = "type",
        /// The id of the bibliography to show; other kinds of directory have none.
        target_id = "target-id",
    };
    /// In the body, the start of a division with its own page numbering; in the list of division separators,
    /// the definition of one kind of division.
    DivisionSeparator = "division-separator" {
        /// The id of a separator that stands in the body.
        id = "id",
        /// The name shown for a separator in the body; a definition has translated names instead.
        name = "name",
        /// The key of the kind of division, such as `f_pages`, which a separator in the body shares with its
        /// definition.
        key = "key",
        /// The key of the preset that the definition goes with, such as `ipo_prospectus_us`.
        preset_key = "presetKey",
        /// Whether the division's frame option is on; what it frames is not documented.
        has_frame: bool = "frame" => false,
        /// Whether a document may have only one division of this kind.
        once_per_document: bool = "oncePerDoc" => false,
        /// How the page numbers follow on from the division before; `restart` is the only value known.
        numbering_rule = "numberingRule",
        /// The text before each page number, such as `F-`.
        numbering_prefix = "numberingPrefix",
        /// The text after each page number, such as a full stop.
        numbering_suffix = "numberingSuffix",
        /// The numerals of the page numbers; `arabic` and `none` are the values known.
        numbering_format = "numberingFormat",
        /// Where the page number sits across the page.
        numbering_position: Alignment = "numberingPosition",
    };
    /// The content of a section as it now stands.
    Latest = "latest";
    /// A second copy of a paragraph's current text with all its changes marked, in an export that compares
    /// two versions of the document.
    Redline = "redline";
    /// The versions that a section has been through.
    History = "history";
    /// One step in a section's history: its content at that point, or an empty record of a rewind or a change
    /// of style. Paragraphs and tables mark what changed; pictures and formulas do not.
    Version = "version" {
        /// Whether the step changed the content, went back to an earlier version or changed the paragraph's
        /// style.
        kind: VersionKind = "type",
        /// The step's position in the section's history, from 0.
        index: u32 = "idx",
        /// The id of the user who took the step.
        author = "author",
        /// When the step was taken, in seconds since 1970.
        created_date: u64 = "created_date",
        /// The verdict, if the step accepted or declined a change to a paragraph and was no edit.
        approval: Approval = "approval_type",
        /// Whether the section already existed when the review of the document began.
        is_original: bool = "original" => false,
        /// For a rewind, the number of the version that it was made from.
        rewound_from: u32 = "from_version"; was from_version,
        /// For a rewind, the id of the version that it went back to.
        to_revision = "to_revision",
        /// For a change of style, the key of the paragraph's style before it.
        previous_style = "prev_style",
        /// For a change of style, the key of the paragraph's style after it.
        new_style = "new_style",
        /// Whether, in an export that compares two versions of the document, this is the new state of a
        /// picture, table or formula that was added or changed.
        is_inserted: bool = "ins" => false,
        /// Whether, in an export that compares two versions of the document, this is the old state of a
        /// picture, table or formula that was removed or changed.
        is_deleted: bool = "del" => false,
        /// When the step was taken, as a date.
        created_at: DateTime = "created_date" as DateTime::from_text,
    };
    /// The text of a paragraph, or one line of the text in a table cell.
    Line = "p";
    /// The caption of a picture, a table or a formula.
    Caption = "caption";
    /// The name of a picture's file in the archive's `images` folder.
    Source = "source";
    /// A formula's TeX source, as its author typed it.
    Tex = "tex";
    /// The widths of a table's columns, with one item for each.
    ColumnWidth = "column_width";
    /// A column's width as a percentage of its table's, such as `50%`, or one translation of a division's
    /// name.
    Item = "item" {
        /// The language of a translation, as a locale name such as `de_DE` or `en_EN`; a width has none.
        language = "lang",
    };
    /// A row of a table.
    Row = "tr" {
        /// The least height of the row, which the file gives in millimetres, as in `6.3mm`.
        min_height: Length = "min-height",
        /// The id of the row, in a file of 2018.
        id = "row-id",
    };
    /// An ordinary cell of a table.
    Cell = "td" {
        /// How many columns the cell covers.
        column_span: u32 = "colspan" => 1,
        /// How many rows the cell covers.
        row_span: u32 = "rowspan" => 1,
        /// The row that the cell is in, from 0; exports give it to help with placing merged cells.
        row: u32 = "i_r",
        /// The column that the cell is in, from 0; exports give it to help with placing merged cells.
        column: u32 = "i_c",
        /// The key of the cell's style, from a set that each installation configures: `standard`,
        /// `standard_1` to `standard_5`, `header`, `number`, `percent`, `currency_dollar`, `currency_euro`
        /// and `leader_column_1` to `leader_column_6` are documented. The text of a currency cell lacks its
        /// sign; that of a percentage has it.
        cell_type = "cell-type",
        /// How the cell's lines are aligned.
        text_align: Alignment = "text-align",
        /// Where the text sits in the height of the cell.
        vertical_alignment: VerticalAlignment = "vertical-align" => VerticalAlignment::Top;
            was vertical_align,
        /// The size of the cell's text, which the file gives in `pt` or in `px` (read as 0.75 points each).
        font_size: Length = "font-size",
        /// The colour that fills the cell.
        background_color: Color = "background-color",
        /// The line above the cell. Files of 2017 and 2018 say only whether there is one, which gives a solid
        /// line of one pixel.
        top_border: Border = "border-top" as border; was border_top,
        /// The line below the cell.
        bottom_border: Border = "border-bottom" as border; was border_bottom,
        /// The line left of the cell.
        left_border: Border = "border-left" as border; was border_left,
        /// The line right of the cell.
        right_border: Border = "border-right" as border; was border_right,
        /// Whether the cell is marked as added, in a version in the table's history.
        is_inserted: bool = "ins" => false,
        /// Whether the cell is marked as removed, in a version in the table's history.
        is_deleted: bool = "del" => false,
        /// The ids of the columns that the cell covers, in a file of 2018.
        column_ids = "col-ids",
    };
    /// A header cell of a table.
    HeaderCell(Cell) = "th";
    /// The root of a formula's MathML.
    Math = "math" {
        /// Whether MathML sets the formula apart or within the line.
        mode: MathDisplay = "display"; was display,
    };
    /// Any element of the MathML namespace but the root; its raw tag tells which.
    MathElement = "";

    // Inline content
    /// Bold text.
    Bold = "b";
    /// Italic text.
    Italic = "i";
    /// Underlined text.
    Underline = "u";
    /// Text with a line through it, as formatting and not as a tracked deletion.
    Strike = "s";
    /// Text in small capitals.
    SmallCaps = "sc" | "sd-sc";
    /// Text set below the baseline.
    Subscript = "sub";
    /// Text set above the baseline.
    Superscript = "sup";
    /// Text styled as keyboard input, which document events give as monospaced.
    Keyboard = "kbd";
    /// A forced line break that does not end the paragraph.
    LineBreak = "br";
    /// Text in a custom character style, which the file names but does not define.
    InlineStyle = "inl" | "inline" {
        /// The key of the character style.
        style_name = "stylename",
    };
    /// Text with a size or colour of its own, as found in table cells.
    Font = "font" | "font-size" {
        /// The size of the text, in `pt` in files of 2017 and in `px` (read as 0.75 points each) by the
        /// specification of 2.25.0; a number without a unit is read as points.
        size: Length = "size",
        /// The colour of the text.
        color: Color = "color",
    };
    /// Text that was added as a tracked change.
    Insertion = "ins" {
        /// The id of the user that the change is credited to, or in a mention that of the user mentioned.
        user = "user",
    };
    /// Text that was removed as a tracked change.
    Deletion(Insertion) = "del";
    /// Text whose insertion was accepted in this version of a section, and which therefore stays.
    AcceptedInsertion(Insertion) = "insacc";
    /// Text whose deletion was accepted in this version of a section, and which is therefore gone.
    AcceptedDeletion(Insertion) = "delacc";
    /// Text whose formatting changed in this version of a section; the new formatting is inside.
    NewStyle(Insertion) = "new-style";
    /// A reference to a user, to address them in a comment or assign it to them; the file has only their id.
    Mention(Insertion) = "mention";
    /// A hyperlink round the text that shows for it.
    Link = "a" {
        /// The URL that the link leads to, or in a document imported from Word sometimes a field code such as
        /// `HYPERLINK \l "name"`.
        href = "href",
    };
    /// A reference to a paragraph, picture, table or formula; it is empty, as its text is generated from the
    /// target.
    CrossReference = "xref" {
        /// The id of the section referred to, with no `#` before it.
        href = "href",
        /// Whether the reference shows the target's number.
        shows_number: bool = "data-num-enabled" => false,
        /// Whether the reference shows the target's text, or the caption of a picture or table.
        shows_content: bool = "data-content-enabled" => false,
        /// Whether the reference shows the number of the target's page.
        shows_page: bool = "data-pagenumber-enabled" => false,
    };
    /// The anchor of a footnote, whose body is an attached section in 2.25.0, this element's content in 2018
    /// and an attribute in 2017.
    Footnote = "footnote" {
        /// The id of the attached section that is the footnote's body.
        href = "href",
        /// The text of the footnote, in a file of 2017.
        content = "data-content",
    };
    /// A note for the margin, which holds its text at the place that it is about.
    Sidenote = "sidenote";
    /// A place in the text that a term of an index points to.
    IndexMark = "index" {
        /// The id of the term's index node.
        id = "data-id",
    };
    /// A place in the text that cites an entry of a bibliography.
    CitationLink = "citation-link" {
        /// The id of the citation that is meant. The specification names no attribute for it, so several
        /// likely ones are tried.
        id = "data-id" | "href" | "id",
    };
    /// A formula within a line of text, which holds a caption and its MathML.
    InlineFormula = "inline-formula" {
        /// The formula's TeX source.
        tex = "data-tex",
    };
    /// A picture within a line of text, which may hold a caption.
    InlineImage = "inline-image" | "img" {
        /// The name of the picture's file in the archive's `images` folder.
        source = "src" | "filename",
        /// The picture's caption in a file of 2018; 2.25.0 has a child element for it.
        caption = "caption",
    };
    /// An attachment at a place in the text, whose data is in the archive's `inline-files` folder.
    InlineFile = "inline-file" {
        /// The id of this element, as distinct from that of the file.
        id = "id",
        /// The id that SMASHDOCs knows the attached file by.
        file_id = "data-file-id",
        /// The file's name, with its extension.
        name = "name",
        /// The title that the file was given.
        title = "fileTitle",
        /// What was said of the file when it was attached.
        description = "fileDescription",
        /// A prefix that the specification does not explain; document events put it before the file's title.
        prefix = "filePrefix",
        /// A digest of the file's data in hexadecimal, by an algorithm that is not documented.
        hash = "hash",
        /// The file's media type, such as `application/pdf`.
        content_type = "content-type",
        /// When the file was created.
        created_at: DateTime = "created" as DateTime::from_text; was created,
        /// When the file was created, in seconds since 1970.
        created_seconds: f64 = "created",
    };
    /// A checkbox within a line of text.
    InlineCheckbox = "inline-checkbox" {
        /// The id of the checkbox.
        id = "id",
        /// Whether the box is ticked.
        is_checked: bool = "data-state" => false,
    };

    // Comments
    /// All the conversations about the document.
    Comments = "comments";
    /// One conversation about a section: the opening comment, its state, who can see it, and its messages.
    Comment = "comment";
    /// The id of the section that a conversation is about.
    SectionId = "section_id";
    /// The id of the user who started a conversation or, in a message, wrote an answer.
    CreatorId = "creator_id";
    /// A plain copy of the whole text of the section that a conversation is about.
    ReferencedText = "referenced_text";
    /// The words of the referenced text that a conversation is about; without it, all of the section is
    /// meant.
    Mark = "mark";
    /// Whether a conversation is settled (`1`) or open (`0`).
    Resolved = "resolved";
    /// When a conversation or a message was created, in seconds since 1970 or in ISO 8601 form, such as
    /// `2018-08-30T13:56:00Z`.
    CreatedDate = "created_date";
    /// Who can see a conversation: everyone, or selected users.
    Scope = "scope";
    /// The kind of a scope or a message; its text, if known, is also given as a `ClassName` event.
    Class = "_cls";
    /// The users who can see a conversation whose scope is a selection.
    Users = "users";
    /// The id of one user, in a list of those who can see a conversation, are assigned to it or are invited.
    UserId = "user_id";
    /// Whether administrators too can see a conversation whose scope is a selection: `1` or `0`.
    IncludeAdmins = "includeAdmins";
    /// The key of a conversation's type, such as `comment`; each installation configures the types and their
    /// fields.
    ConversationTypeKey = "conversation_type_key";
    /// The fields of a conversation as they now stand or, in its creation message, as they first were.
    Metadata = "metadata";
    /// One field of a conversation, which holds text, a choice from a list or the state of a checkbox.
    Field = "field" {
        /// The field's key within the conversation's type, such as `main_comment` for the opening comment.
        name = "name",
    };
    /// The answers and notices in a conversation, starting with the record of its creation.
    Messages = "messages";
    /// An answer in a conversation, or a notice that it was created, resolved or reopened, that its due date
    /// or assignees changed, or that users were invited.
    Message = "message";
    /// The id of the user who did what a notice reports.
    ActorId = "actor_id";
    /// The text of an answer in a conversation.
    Content = "content";
    /// The state after the change that a message reports: `1` for resolved or `0` for reopened, a due date or
    /// `None`, or the ids of the assignees.
    NewValue = "new_value";
    /// The ids of the assignees before the change that a message reports.
    OldValue = "old_value";
    /// The ids of the users that a message reports as invited.
    InviteeIds = "invitee_ids";

    // Other lists
    /// The document's keyword indexes, each a tree of index nodes.
    Indexes = "indexes";
    /// A whole index at the top level, and below that a term, which holds any narrower terms.
    IndexNode = "index-node" {
        /// The UUID by which marks in the text, and synonyms, refer to the node.
        id = "id",
        /// The words of the term, or the name of the index.
        title = "title",
        /// For a synonym, the id of the main term in the same index that it sends the reader to.
        target_reference_id = "target-reference-id",
        /// The string to sort the term by among those beside it, in place of its title.
        sorting_key = "sorting-key",
        /// A note on the term or the index, in a file of 2018.
        description = "description",
    };
    /// All the bibliographies of the document.
    Bibliographies = "bibliographies";
    /// A named list of sources, which a directory can show in the body.
    Bibliography = "bibliography" {
        /// The id by which a directory names the bibliography.
        id = "id" | "indent",
        /// The name that the bibliography was given.
        name = "name",
        /// The key of the citation style that its entries are formatted in, such as `ieee`.
        style_key = "style_key",
    };
    /// The entries of a bibliography.
    Citations = "citations";
    /// One source in a bibliography, which holds its fields.
    Citation = "citation" {
        /// The id that identifies the source within the document.
        id = "id",
        /// What kind of work the source is, such as `book`.
        citation_type = "citation-type",
    };
    /// One field of a citation, such as its author or its title.
    MetaInformation = "meta-information" {
        /// The name of the field, such as `author` in a citation or `priority` in a section's tag.
        key = "key",
        /// What the field is set to, as text.
        value = "value",
    };
    /// The definitions of the kinds of division that the document can use.
    DivisionSeparators = "division-separators";
    /// The name of a kind of division, with one item for each language.
    TranslatedName = "translatedName";
    /// All the tags that have been put on sections.
    SectionTags = "section-tags";
    /// A tag on one section, such as a priority, which holds its field.
    SectionTag = "section-tag" {
        /// The id of the section that has the tag.
        section_id = "section-id",
        /// The key of the tag's type, such as `priority`.
        tag_type_key = "tag-type-key",
    };
    /// The name and value that a section's tag carries.
    TagField(MetaInformation) = "tag-field";
}
