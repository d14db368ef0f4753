//! The elements and attributes of AWML: the 2.0 proposal, and what AbiWord has really written since 1998.

use pulldoc_core::internal::NamespaceCode;

use super::formatting::Formatting;
use super::props::Props;
use super::values::*;
use crate::format::getters::groups;
use crate::format::vocabulary::{ANY, attribute, vocabulary};
use crate::value::{Base64, DateTime, FromAttribute, Length, LengthUnit};

const DEFAULT: NamespaceCode = ANY;

groups! {
    formatting_attribute {
        /// The same properties as `props`, each in its own type.
        formatting: Formatting<'a> = "props",
    }
}

vocabulary! {
    extra {
        /// A piece of a data item that is stored as base64.
        Base64(Base64<'a>) = "base64",
    }

    // The document
    /// The root of an AbiWord document.
    Abiword = "abiword" | "awml" | "AWML" {
        /// The version of the file format: `1.0` or `1.1` in real files, and `2.0` in the proposal. Early
        /// files have none.
        file_format = "fileformat",
        /// The version of AbiWord that wrote the file, as free text such as `2.8.0` or `unnumbered`.
        version = "version",
        /// Whether the file is a template for new documents.
        is_template: bool = "template" => false,
        /// Whether the author is restricted to styles, or may also format text directly.
        styles: StyleLock = "styles",
        /// Properties of the whole document, such as its language (`lang`), its direction (`dom-dir`) and the
        /// numbering of notes (`document-footnote-type`).
        props: Props<'a> = "props",
        /// The highest `xid` that has been given to an element.
        top_xid: u32 = "xid-max",
        ..formatting_attribute,
    };
    /// The metadata of the document, such as its title and author.
    Metadata = "metadata";
    /// One item of metadata, whose value is the element's text.
    Meta = "m" {
        /// The item's name: mostly a Dublin Core term such as `dc.title`, or one of AbiWord's own such as
        /// `abiword.generator`.
        key = "key",
    };
    /// The settings for tracking changes, and the list of revisions that the changes belong to.
    Revisions = "revisions" {
        /// Whether tracked changes are displayed as such.
        show: bool = "show",
        /// Whether further edits are to be tracked.
        mark: bool = "mark",
        /// The number of the last revision that the view includes. 0 stands for all of them, or for none if
        /// changes are neither displayed nor tracked.
        show_level: u32 = "show-level",
        /// Whether AbiWord starts a revision at each save, to keep the document's full history.
        auto: bool = "auto",
    };
    /// One round of tracked changes. Its text, if it has any, is a comment on them.
    Revision = "r" {
        /// The number by which the `revision` attributes of content refer to this round.
        id: u32 = "id",
        /// The name of the person who made the changes.
        author = "author",
        /// When the revision was begun, in seconds since the Unix epoch.
        time_started: u64 = "time-started",
        /// The version in the document's history that the revision belongs to.
        version: u32 = "version",
        /// When the revision was begun, as a date.
        started_at: DateTime = "time-started" as DateTime::from_unix_time,
    };
    /// The record of how the document has been saved, with a list of its versions.
    History = "history" {
        /// The document's current version, which goes up by one at each save.
        version: u32 = "version",
        /// How long the document has been open for editing in all, in seconds.
        edit_time: u64 = "edit-time",
        /// When the document was last saved, in seconds since the Unix epoch.
        last_saved: u64 = "last-saved",
        /// The UUID that identifies the document through all its versions.
        uid = "uid",
        /// When the document was last saved, as a date.
        saved_at: DateTime = "last-saved" as DateTime::from_unix_time,
    };
    /// One saved version in the document's history. It records the save, and holds no content.
    Version = "version" {
        /// The number of the version.
        id: u32 = "id",
        /// When work on the version began, in seconds since the Unix epoch.
        started: u64 = "started",
        /// The UUID that identifies the version.
        uid = "uid",
        /// Whether the version's changes were automatically tracked as a revision.
        auto: bool = "auto",
        /// The highest `xid` that had been given to an element when the version was recorded.
        top_xid: u32 = "top-xid",
        /// When work on the version began, as a date.
        started_at: DateTime = "started" as DateTime::from_unix_time,
    };
    /// The list of people who have written in a shared document.
    Authors = "authors";
    /// One person who has written in a shared document.
    Author = "author" {
        /// The number by which the `author` attributes of content refer to this person.
        id: u32 = "id",
        /// What is recorded of the person, such as their identity in a collaboration
        /// (`abicollab-descriptor`).
        props: Props<'a> = "props",
    };
    /// The list of RDF statements that are stored with the document.
    Rdf = "rdf";
    /// One RDF statement, whose object is the element's text.
    Triple = "t" {
        /// The URI of the resource that the statement is about.
        subject = "s",
        /// The URI of the property that the statement gives.
        predicate = "p",
        /// What the object is.
        object_kind: ObjectKind = "objecttype"; was object_type: u32,
        /// The XML Schema type of a literal object; empty if it has none.
        datatype = "xsdtype",
    };
    /// The list of named styles. AbiWord's built-in styles can be used without being listed.
    Styles = "styles";
    /// A named set of properties for paragraphs or characters.
    Style = "s" {
        /// The name by which content and other styles refer to the style.
        name = "name",
        /// Whether the style is for whole paragraphs or for runs of characters.
        kind: StyleKind = "type" => StyleKind::Paragraph,
        /// The name of the style that this one inherits from, which may come later in the list; empty or
        /// `None` if there is none.
        based_on = "basedon",
        /// The name of the style for a paragraph that is begun after one in this style; `Current Settings`
        /// keeps the format as it is.
        followed_by: Option<&'a str> = "followedby" => Some("Normal"),
        /// The formatting that the style sets, such as `font-size` or `margin-top`.
        props: Props<'a> = "props",
        ..formatting_attribute,
    };
    /// The list of words that the spelling checker accepts in this document.
    IgnoredWords = "ignoredwords";
    /// One word that the spelling checker accepts in this document, given as the element's text.
    IgnoredWord = "iw";
    /// The definitions of the document's lists. Their items are paragraphs elsewhere that refer to them.
    Lists = "lists";
    /// The definition of one level of a numbered or bulleted list.
    List = "l" {
        /// The number by which paragraphs and nested lists refer to this list.
        id: u32 = "id",
        /// The number of the list that this one is nested in; 0 at the top level.
        parent_id: u32 = "parentid" => 0,
        /// The kind of numeral or bullet that marks the items.
        kind: ListKind = "type" => ListKind::Decimal,
        /// The number of the first item.
        start_value: u32 = "start-value" => 1,
        /// The pattern of an item's label, in which `%L` stands for the number: `%L.`, `(%L)`.
        template = "list-delim" => "%L",
        /// The text between the parent list's number and this one's, as in `1.2`. Lists that need none may
        /// have `NULL`.
        separator = "list-decimal" => ".",
    };
    /// The paper that the document is laid out for.
    PageSize = "pagesize" {
        /// The name of the paper size, such as `A4` or `Letter`, or `Custom`.
        name = "pagetype",
        /// Whether the page stands upright or lies on its side.
        orientation: Orientation = "orientation" => Orientation::Portrait,
        /// The width of the page, as a number without its unit.
        #[deprecated(note = "use `page_width`")]
        width: f32 = "width",
        /// The width of the page as it is oriented, from `width` and `units`.
        page_width: Length { |page| page.unit()?.times(attribute(&page.0, ANY, &["width"])?) },
        /// The height of the page, as a number without its unit.
        #[deprecated(note = "use `page_height`")]
        height: f32 = "height",
        /// The height of the page as it is oriented, from `height` and `units`.
        page_height: Length { |page| page.unit()?.times(attribute(&page.0, ANY, &["height"])?) },
        /// The unit that the width and height are written in.
        unit: LengthUnit = "units"; was units,
        /// The factor by which content is scaled on the page, where 1 is its natural size.
        page_scale: f32 = "page-scale" => 1.0,
    };
    /// The list of pictures and other embedded files, which comes after the content that refers to them.
    Data = "data";
    /// One embedded file, such as a picture or a formula's source, whose bytes are the element's content.
    DataItem = "d" {
        /// The name by which images, frames, formulas and embedded objects refer to the item.
        name = "name",
        /// The media type of the bytes. Some files leave it out for MathML and LaTeX too, so the default can
        /// be wrong.
        mime_type = "mime-type" => "image/png",
        /// Whether the content is encoded as base64, rather than being the file's own text, as MathML and SVG
        /// can be.
        is_base64: bool = "base64" => true,
    };

    // Blocks
    /// A part of the body that has one layout of pages and columns, or the content of a header or footer.
    Section = "section" | "SECTION" {
        /// The identifier by which body sections refer to this header or footer.
        id = "id",
        /// Which header or footer the section is. A section of the body has no kind.
        kind: SectionKind = "type",
        /// The identifier of the section that is the header of all pages without a more specific one.
        header = "header",
        /// The identifier of the section that is the footer of all pages without a more specific one.
        footer = "footer",
        /// The identifier of the section that is the header of even pages.
        header_even = "header-even",
        /// The identifier of the section that is the footer of even pages.
        footer_even = "footer-even",
        /// The identifier of the section that is the header of this section's first page.
        header_first = "header-first",
        /// The identifier of the section that is the footer of this section's first page.
        footer_first = "footer-first",
        /// The identifier of the section that is the header of this section's last page.
        header_last = "header-last",
        /// The identifier of the section that is the footer of this section's last page.
        footer_last = "footer-last",
        /// How many columns the text is set in: the property `columns`, or the 2.0 proposal's attribute
        /// `num_columns`.
        columns: u32 { |section| section.property_or_attribute("columns", "num_columns") } => 1,
        /// The gap between two columns: the property `column-gap`, or the 2.0 proposal's attribute
        /// `column_gap`.
        column_gap: Length { |section| section.property_or_attribute("column-gap", "column_gap") },
        /// The layout of the section, such as its margins (`page-margin-left`) and its `columns`.
        props: Props<'a> = "props",
        /// A number that identifies the element across versions of the document.
        xid: u32 = "xid",
        ..formatting_attribute,
    };
    /// The list of a section's columns, in files of 1998 and 1999.
    ColumnModel = "ColumnModel" | "COLUMNMODEL" | "columnmodel";
    /// The box of one column, in files of 1998 and 1999.
    Column = "Column" | "COLUMN" | "column" {
        /// The offset of the column's left edge.
        left: Length = "left",
        /// The offset of the column's top edge.
        top: Length = "top",
        /// The width of the column; `None` for `*`.
        width: Length = "width",
        /// The height of the column; `None` for `*`.
        height: Length = "height",
    };
    /// A paragraph, which may also be a heading or a list item. All white space in it counts.
    Paragraph = "p" | "P" {
        /// The name of the paragraph's style, which is all that marks a heading. Files of 1998 and 1999 can
        /// have a list of properties here instead.
        style = "style" => "Normal",
        /// The formatting that overrides the style, such as `text-align` or `margin-left`.
        props: Props<'a> = "props",
        /// An identifier for the paragraph, which the 2.0 proposal declares without giving it a use.
        id = "id",
        /// The number of the list that the paragraph is an item of; 0 if it is in none.
        list_id: u32 = "listid" => 0,
        /// The number of the list that the paragraph's list is nested in; 0 if there is none.
        parent_id: u32 = "parentid" => 0,
        /// How deeply the list item is nested, counted from 1; 0 outside a list.
        level: u32 = "level",
        /// The tracked changes to the paragraph, as a comma-separated list of revision numbers: `1` inserted,
        /// `-2` deleted, `!3{props}` reformatted, `4{props}` inserted with formatting. A deletion removes
        /// only the break before the paragraph, not its text.
        revision = "revision",
        /// A number that identifies the element across versions of the document.
        xid: u32 = "xid",
        ..formatting_attribute,
    };
    /// A table. It holds its cells directly, with no element for rows.
    Table = "table" {
        /// The geometry, borders and background: a table has the widths of its columns in
        /// `table-column-props`, and a cell has the grid lines around it, counted from 0, in `left-attach`,
        /// `right-attach`, `top-attach` and `bot-attach`.
        props: Props<'a> = "props",
        /// The tracked changes to the table or cell, as a comma-separated list of revision numbers: `1`
        /// inserted, `-2` deleted, `!3{props}` reformatted, `4{props}` inserted with formatting.
        revision = "revision",
        /// A number that identifies the element across versions of the document.
        xid: u32 = "xid",
        ..formatting_attribute,
    };
    /// One cell of a table, which its properties place in the grid. It holds paragraphs and nested tables.
    Cell(Table) = "cell";
    /// A text box or picture that is positioned outside the flow of the text.
    Frame = "frame" {
        /// What the frame is (`frame-type`: `textbox` or `image`), its position and size (`position-to`,
        /// `xpos`, `frame-width`), and how text flows around it (`wrap-mode`).
        props: Props<'a> = "props",
        /// The name of the data item that holds the frame's picture.
        image = "strux-image-dataid",
        /// The title of the frame's picture.
        title = "title",
        /// A description of the frame's picture, for readers who cannot see it.
        alt = "alt",
        /// A number that identifies the element across versions of the document.
        xid: u32 = "xid",
        ..formatting_attribute,
    };
    /// The place of a table of contents. It is empty, as AbiWord computes the entries from the headings.
    Contents = "toc" {
        /// The table's heading (`toc-heading`) and, for each level, the style that is collected
        /// (`toc-source-style1`) and the style of the entries (`toc-dest-style1`).
        props: Props<'a> = "props",
        /// A number that identifies the element across versions of the document.
        xid: u32 = "xid",
        ..formatting_attribute,
    };

    // Inline content
    /// A stretch of text with one character format.
    Run = "c" | "C" {
        /// The name of the run's style. Files of 1998 and 1999 can have a list of properties here instead.
        style = "style",
        /// The formatting that overrides the style, such as `font-weight`, `color` or `lang`.
        props: Props<'a> = "props",
        /// The tracked changes to the run, as a comma-separated list of revision numbers: `1` inserted, `-2`
        /// deleted, `!3{props}` reformatted, `4{props}` inserted with formatting. Deleted text stays in the
        /// file.
        revision = "revision",
        ..formatting_attribute,
    };
    /// A hyperlink, which encloses the linked content.
    Link = "a" {
        /// The target: a URL, or `#` and the name of a bookmark. It is given as stored, so it may be
        /// percent-encoded.
        href = "href",
        /// A short description of the target.
        title = "title",
    };
    /// One end of a named range of the text.
    Bookmark = "bookmark" {
        /// The name that pairs the two ends, and by which links and page references refer to the range.
        name = "name",
        /// Whether the range starts or ends here.
        kind: BookmarkKind = "type" => BookmarkKind::Start,
    };
    /// A forced new line within a paragraph.
    LineBreak = "br" | "BR";
    /// A forced move to the next column.
    ColumnBreak = "cbr";
    /// A forced move to the next page.
    PageBreak = "pbr";
    /// A piece of text that AbiWord computes, such as a page number, a list label or a note's mark. Its value
    /// is not stored.
    Field = "field" | "f" {
        /// What the field shows.
        kind: FieldKind = "type",
        /// The argument of the kinds that take one: a bookmark's name for `PageRef`, a data field's name for
        /// `MailMerge`, and a `strftime` pattern for `DatetimeCustom`.
        param = "param",
        /// The identifier of the footnote whose mark the field is.
        footnote_id = "footnote-id",
        /// The identifier of the endnote whose mark the field is.
        endnote_id = "endnote-id",
        /// The name of the style of the field's text.
        style = "style",
        /// The character formatting of the field's text, which overrides the style.
        props: Props<'a> = "props",
        /// The tracked changes to the field, as a comma-separated list of revision numbers: `1` inserted,
        /// `-2` deleted, `!3{props}` reformatted, `4{props}` inserted with formatting.
        revision = "revision",
        ..formatting_attribute,
    };
    /// A picture in a line of text. Inside a formula or an embedded object it is a preview of that object.
    Image = "image" | "i" {
        /// The name of the data item that holds the picture or object.
        data_id = "dataid",
        /// A description of the picture or object, for readers who cannot see it.
        alt = "alt",
        /// The title of the picture or object.
        title = "title",
        /// How the picture or object is shown, chiefly its `width` and `height`, each with a unit.
        props: Props<'a> = "props",
        /// The tracked changes to the picture or object, as a comma-separated list of revision numbers: `1`
        /// inserted, `-2` deleted, `!3{props}` reformatted, `4{props}` inserted with formatting.
        revision = "revision",
        ..formatting_attribute,
    };
    /// The paragraphs of a footnote, placed in the middle of the paragraph that refers to it.
    Footnote = "foot" {
        /// The identifier that ties the note to the fields that show its mark.
        id = "footnote-id" | "endnote-id",
    };
    /// The paragraphs of an endnote, placed in the middle of the paragraph that refers to it.
    Endnote(Footnote) = "endnote";
    /// A formula in a line of text, whose source is in data items. It may hold an image as a preview.
    Math = "math" {
        /// The name of the data item that holds the formula as MathML.
        data_id = "dataid",
        /// The name of the data item that holds the formula as LaTeX.
        latex_id = "latexid",
        /// How the formula is shown, such as its `width` and `height`.
        props: Props<'a> = "props",
        /// The tracked changes to the formula, as a comma-separated list of revision numbers: `1` inserted,
        /// `-2` deleted, `!3{props}` reformatted, `4{props}` inserted with formatting.
        revision = "revision",
        ..formatting_attribute,
    };
    /// An object that a plug-in draws, such as a chart, whose content is in a data item. It may hold an image
    /// as a preview.
    Embed(Image) = "embed";
    /// A range of text that has a comment. It holds first the comment, and then the text itself.
    AnnotatedText = "ann" {
        /// The identifier of the comment on this text.
        id = "annotation",
    };
    /// The paragraphs of a comment on the text.
    Annotation = "annotate" {
        /// The identifier that ties the comment to the text that it is about.
        id = "annotation-id",
        /// Who wrote the comment (`annotation-author`), when (`annotation-date`, such as `12-22-2011`), and
        /// under what title (`annotation-title`).
        props: Props<'a> = "props",
        ..formatting_attribute,
    };
    /// A range of text that RDF statements can be about.
    TextMeta = "textmeta" {
        /// The identifier, written as `xml:id`, by which the statements refer to the range.
        id = "id",
    };
}

impl<'a> Section<'a> {
    fn property_or_attribute<T: FromAttribute<'a>>(&self, property: &str, name: &str) -> Option<T> {
        self.props().and_then(|props| props.read(property)).or_else(|| attribute(&self.0, ANY, &[name]))
    }
}
