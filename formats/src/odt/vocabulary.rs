//! The elements and attributes of OpenDocument Text. A name listed without a namespace is in `text:`.

use pulldoc_core::internal::NamespaceCode;

use super::values::*;
use crate::format::vocabulary::{attribute, namespace, vocabulary};
use crate::value::{
    Alignment, Base64, Border, Color, DateTime, DropShadow, Items, Length, LengthOrPercent, Period, percent,
};

const XML: NamespaceCode = NamespaceCode::XML;
const DEFAULT: NamespaceCode = TEXT;
pub(super) const TEXT: NamespaceCode = namespace(0);
pub(super) const OFFICE: NamespaceCode = namespace(1);
pub(super) const STYLE: NamespaceCode = namespace(2);
pub(super) const TABLE: NamespaceCode = namespace(3);
pub(super) const DRAW: NamespaceCode = namespace(4);
pub(super) const FO: NamespaceCode = namespace(5);
pub(super) const SVG: NamespaceCode = namespace(6);
const META: NamespaceCode = namespace(7);
const NUMBER: NamespaceCode = namespace(8);
const CONFIG: NamespaceCode = namespace(9);
const SCRIPT: NamespaceCode = namespace(10);
const DR3D: NamespaceCode = namespace(11);
const XLINK: NamespaceCode = namespace(12);
const DC: NamespaceCode = namespace(13);
const XHTML: NamespaceCode = namespace(14);
const MATH: NamespaceCode = namespace(15);
const DELTA: NamespaceCode = namespace(16);

/// Only one attribute is in this namespace. It is looked up by URI, since a code would cost every build flash.
const GRDDL_URI: &str = "http://www.w3.org/2003/g/data-view#";

pub(super) const NAMESPACES: &[(&str, NamespaceCode)] = &[
    ("urn:oasis:names:tc:opendocument:xmlns:text:1.0", TEXT),
    ("urn:oasis:names:tc:opendocument:xmlns:office:1.0", OFFICE),
    ("urn:oasis:names:tc:opendocument:xmlns:style:1.0", STYLE),
    ("urn:oasis:names:tc:opendocument:xmlns:table:1.0", TABLE),
    ("urn:oasis:names:tc:opendocument:xmlns:drawing:1.0", DRAW),
    ("urn:oasis:names:tc:opendocument:xmlns:xsl-fo-compatible:1.0", FO),
    ("urn:oasis:names:tc:opendocument:xmlns:svg-compatible:1.0", SVG),
    ("urn:oasis:names:tc:opendocument:xmlns:meta:1.0", META),
    ("urn:oasis:names:tc:opendocument:xmlns:datastyle:1.0", NUMBER),
    ("urn:oasis:names:tc:opendocument:xmlns:config:1.0", CONFIG),
    ("urn:oasis:names:tc:opendocument:xmlns:script:1.0", SCRIPT),
    ("urn:oasis:names:tc:opendocument:xmlns:dr3d:1.0", DR3D),
    ("http://www.w3.org/1999/xlink", XLINK),
    ("http://purl.org/dc/elements/1.1/", DC),
    ("http://www.w3.org/1999/xhtml", XHTML),
    (crate::build::terms::MATHML_URI, MATH),
    ("http://www.deltaxml.com/ns/track-changes/delta-namespace", DELTA),
    // Some producers use the namespaces that ODF's own were modelled on.
    ("http://www.w3.org/2000/svg", SVG),
    ("http://www.w3.org/1999/XSL/Format", FO),
];

impl Element {
    /// Whether this is one of the fields, whose character data is the text that was last shown.
    pub fn is_field(self) -> bool {
        self as u16 >= Self::Date as u16
    }
}

vocabulary! {
    extra {
        /// A piece of the content of `office:binary-data`.
        Base64(Base64<'a>) = "base64",
    }

    // Parts
    /// The root of a flat file, or of a document embedded inline, with all its parts in one tree. Its type
    /// also serves the roots of a package's parts.
    Document = OFFICE "document" {
        /// The OpenDocument version that the file follows, such as `1.2`.
        version = OFFICE "version",
        /// The media type, such as `application/vnd.oasis.opendocument.text`, which only the root of a flat
        /// or inline document gives.
        mimetype = OFFICE "mimetype",
        /// The IRIs of style sheets that extract RDF from the file, separated by spaces, from
        /// `grddl:transformation`.
        transformation { |root| root.0.attribute_ns(GRDDL_URI, "transformation") },
    };
    /// The root of `content.xml`, which holds the body and the automatic styles that it uses.
    DocumentContent(Document) = OFFICE "document-content";
    /// The root of `styles.xml`, which holds the common styles, the master pages and their automatic styles.
    DocumentStyles(Document) = OFFICE "document-styles";
    /// The root of `meta.xml`, which holds the metadata.
    DocumentMeta(Document) = OFFICE "document-meta";
    /// The root of `settings.xml`, which holds the producer's settings.
    DocumentSettings(Document) = OFFICE "document-settings";
    /// The document's content, in one child that tells what kind of document it is.
    Body = OFFICE "body";
    /// The content of a text document: its declarations and tracked changes, then the text itself.
    OfficeText = OFFICE "text" {
        /// Whether this is a master document, whose linked sections are parts that are edited in their own
        /// files.
        global: bool = "global" => false,
        /// Whether the producer has marked the places where its layout broke pages.
        use_soft_page_breaks: bool = "use-soft-page-breaks" => false,
    };
    /// The definitions of forms and their controls, which control shapes then place in the text.
    Forms = OFFICE "forms";
    /// A fixed list of pages that takes the place of flowing text, with all content in frames and shapes.
    PageSequence = "page-sequence";
    /// One page of a page sequence.
    Page = "page" {
        /// The name of the master page that lays out this page.
        master_page_name = "master-page-name",
    };
    /// The declarations of the simple variables.
    VariableDecls = "variable-decls";
    /// The declarations of the sequence variables.
    SequenceDecls = "sequence-decls";
    /// The declarations of the user variables.
    UserFieldDecls = "user-field-decls";
    /// The declarations of the Dynamic Data Exchange (DDE) connections that fields use.
    DdeConnectionDecls = "dde-connection-decls";
    /// Declares a simple variable, which fields can set to different values along the text.
    VariableDecl = "variable-decl" {
        /// The name by which fields set and show the variable.
        name = "name",
        /// The type of the variable's values.
        value_type: ValueType = OFFICE "value-type",
    };
    /// Declares a counter that numbers things of one kind, such as figures or tables.
    SequenceDecl = "sequence-decl" {
        /// The name by which sequence fields use the counter, such as `Table`.
        name = "name",
        /// The deepest heading level that restarts the count and puts its number in front, or 0 to count
        /// straight through.
        display_outline_level: u32 = "display-outline-level",
        /// The character between the chapter number and the count; a full stop is implied if there is none.
        separation_character = "separation-character",
    };
    /// Declares a user variable, which has one value throughout the document.
    UserFieldDecl = "user-field-decl" {
        /// The name by which fields show the variable.
        name = "name",
        /// The formula that computes the value, usually after a prefix that names its syntax, such as
        /// `ooow:`.
        formula = "formula",
        ..value_attributes,
    };
    /// The Dynamic Data Exchange (DDE) connection that supplies a section's or a table's content. Its type
    /// also serves the declaration of a connection.
    DdeSource = OFFICE "dde-source" {
        /// The name by which the connection is referred to.
        name = OFFICE "name",
        /// The name of the application that serves the data.
        dde_application = OFFICE "dde-application",
        /// The topic asked of that application, usually a file name.
        dde_topic = OFFICE "dde-topic",
        /// The piece of data wanted within the topic, such as a bookmark or a cell range.
        dde_item = OFFICE "dde-item",
        /// Whether the data is refreshed without the user asking for it.
        automatic_update: bool = OFFICE "automatic-update" => true,
        /// How the numbers in a table's data are read.
        conversion_mode: ConversionMode = OFFICE "conversion-mode"
            => ConversionMode::IntoDefaultStyleDataStyle,
    };
    /// Declares a named Dynamic Data Exchange (DDE) connection for fields to show.
    DdeConnectionDecl(DdeSource) = "dde-connection-decl";
    /// Points to a file of terms that are to be marked for the alphabetical index wherever they occur.
    AlphabeticalIndexAutoMarkFile = "alphabetical-index-auto-mark-file" {
        /// The IRI of the file of terms.
        href = XLINK "href",
    };

    // Paragraphs and their content
    /// A paragraph, in whose character data each run of white space counts as one space.
    Paragraph = "p" {
        /// The name of the paragraph style.
        style_name = "style-name",
        /// The names of further paragraph styles, separated by white space and applied in order after
        /// `style_name`.
        class_names = "class-names",
        /// The name of the conditional paragraph style in use, whose outcome is then given by `style_name`.
        cond_style_name = "cond-style-name",
        /// An identifier, unique within the XML file, by which other markup and RDF metadata refer to the
        /// element.
        xml_id = XML "id",
        /// The paragraph's identifier in its older form, which `xml_id` overrides.
        id = "id",
        ..rdf_attributes,
    };
    /// A heading: a paragraph that opens a chapter or a lower division of the outline.
    Heading = "h" {
        /// The heading's depth in the outline, where 1 is the top.
        outline_level: u32 = "outline-level" => 1,
        /// Whether the numbering of headings starts again at this one.
        restart_numbering: bool = "restart-numbering" => false,
        /// The number that this heading takes when the numbering restarts.
        start_value: u32 = "start-value",
        /// Whether the heading goes without a number although its level is numbered.
        is_list_header: bool = "is-list-header" => false,
        /// The name of the paragraph style.
        style_name = "style-name",
        /// The names of further paragraph styles, separated by white space and applied in order after
        /// `style_name`.
        class_names = "class-names",
        /// The name of the conditional paragraph style in use, whose outcome is then given by `style_name`.
        cond_style_name = "cond-style-name",
        /// An identifier, unique within the XML file, by which other markup and RDF metadata refer to the
        /// element.
        xml_id = XML "id",
        /// The heading's identifier in its older form, which `xml_id` overrides.
        id = "id",
        ..rdf_attributes,
    };
    /// A stretch of a paragraph that has a text style of its own.
    Span = "span" {
        /// The name of the text style.
        style_name = "style-name",
        /// The names of further text styles, separated by white space and applied in order after
        /// `style_name`.
        class_names = "class-names",
    };
    /// One or more spaces that are exempt from the collapsing of white space.
    Space = "s" {
        /// The number of spaces.
        count: u32 = "c" => 1,
    };
    /// A tab character.
    Tab = "tab" {
        /// A hint at which tab stop the tab reaches, counted from 1, with 0 for the paragraph's start margin.
        tab_ref: u32 = "tab-ref",
    };
    /// A forced new line within a paragraph.
    LineBreak = "line-break";
    /// A place where the producer's layout began a new page without the author asking for one.
    SoftPageBreak = "soft-page-break";
    /// The label of a heading or list item as the producer formatted it, for readers that do not number.
    Number = "number";
    /// A hyperlink around text.
    Link = "a" {
        /// The IRI of the target, which starts with `#` for a place in this document.
        href = XLINK "href",
        /// A name that makes the link a target itself, as an anchor's name does in HTML.
        name = OFFICE "name",
        /// A short description of the link, for accessibility.
        title = OFFICE "title",
        /// The frame in which the target opens: `_self`, `_blank`, `_parent`, `_top` or a frame's name.
        target_frame_name = OFFICE "target-frame-name",
        /// The name of the text style for a link that has not been followed.
        style_name = "style-name",
        /// The name of the text style for a link that has been followed.
        visited_style_name = "visited-style-name",
        ..link_attributes,
    };
    /// A stretch of text that RDF metadata is attached to.
    InlineMeta = "meta" {
        /// An identifier, unique within the XML file, by which other markup and RDF metadata refer to the
        /// element.
        xml_id = XML "id",
        ..rdf_attributes,
    };
    /// A stretch of text generated from RDF metadata, which may hold any content of a paragraph.
    MetaField = "meta-field" {
        /// An identifier, unique within the XML file, by which other markup and RDF metadata refer to the
        /// element.
        xml_id = XML "id",
        /// The name of the data style that formats the value.
        data_style_name = STYLE "data-style-name",
    };
    /// A named position in the text. Its type also serves bookmark ranges and reference marks.
    Bookmark = "bookmark" {
        /// The name that links and references point to, which also pairs the start of a range with its end.
        name = "name",
        /// An identifier, unique within the XML file, by which other markup and RDF metadata refer to the
        /// element.
        xml_id = XML "id",
        ..rdf_attributes,
    };
    /// The start of a bookmarked range, which may end in a later paragraph.
    BookmarkStart(Bookmark) = "bookmark-start";
    /// The end of the bookmarked range that has the same name.
    BookmarkEnd(Bookmark) = "bookmark-end";
    /// A named position that cross-references can point to.
    ReferenceMark(Bookmark) = "reference-mark";
    /// The start of a named range that cross-references can point to.
    ReferenceMarkStart(Bookmark) = "reference-mark-start";
    /// The end of the reference range that has the same name.
    ReferenceMarkEnd(Bookmark) = "reference-mark-end";
    /// A footnote or endnote at the place where it is cited, holding its citation and then its body.
    Note = "note" {
        /// Whether it is a footnote or an endnote.
        note_class: NoteClass = "note-class" => NoteClass::Footnote,
        /// The identifier by which note references point to the note.
        id = "id",
    };
    /// The number or sign that stands for a note in the text, as character data.
    NoteCitation = "note-citation" {
        /// The sign that the author chose in place of an automatic number.
        label = "label",
    };
    /// The paragraphs and other blocks that make up a note.
    NoteBody = "note-body";
    /// Text with a small annotation alongside, usually the reading of East Asian characters.
    Ruby = "ruby" {
        /// The name of the ruby style, which positions and aligns the annotation.
        style_name = "style-name",
    };
    /// The text that a ruby annotates.
    RubyBase = "ruby-base";
    /// The annotation of a ruby, as plain text.
    RubyText = "ruby-text" {
        /// The name of the annotation's text style.
        style_name = "style-name",
    };
    /// A comment on a position or a range, holding its author and date and then its paragraphs and lists.
    Annotation = OFFICE "annotation" {
        /// The name that pairs the comment with the end of its range.
        name = OFFICE "name",
        /// Whether the comment is shown.
        display: bool = OFFICE "display",
        /// The name of the graphic style of the comment's box.
        style_name = DRAW "style-name",
        /// The name of the paragraph style for the comment's text.
        text_style_name = DRAW "text-style-name",
        /// The horizontal position of the comment's box.
        x: Length = SVG "x",
        /// The vertical position of the comment's box.
        y: Length = SVG "y",
        /// The width of the comment's box.
        width: Length = SVG "width",
        /// The height of the comment's box.
        height: Length = SVG "height",
        /// An identifier, unique within the XML file, by which other markup and RDF metadata refer to the
        /// element.
        xml_id = XML "id",
    };
    /// The end of the range that an earlier comment is about.
    AnnotationEnd = OFFICE "annotation-end" {
        /// The name of that comment.
        name = OFFICE "name",
    };
    /// A comment's date as free text, meant only for display.
    DateString = META "date-string";
    /// The initials of a comment's author.
    CreatorInitials = META "creator-initials";
    /// Marks a position for the table of contents, and gives the entry's text itself. Its type also serves
    /// all other index marks.
    TocMark = "toc-mark" {
        /// The identifier that pairs a start mark with its end mark.
        id = "id",
        /// The entry's text, on a mark that has no range to take it from.
        string_value = "string-value",
        /// The entry's level in a table of contents or a user-defined index, where 1 is the top.
        outline_level: u32 = "outline-level",
        /// The name of the user-defined index that the entry belongs to.
        index_name = "index-name",
        /// The term that an alphabetical index files the entry under.
        key1 = "key1",
        /// The term below `key1` that an alphabetical index files the entry under.
        key2 = "key2",
        /// Whether this is the principal occurrence of the term in an alphabetical index.
        main_entry: bool = "main-entry" => false,
        /// The reading of the entry's text, by which East Asian terms are sorted.
        string_value_phonetic = "string-value-phonetic",
        /// The reading of `key1`.
        key1_phonetic = "key1-phonetic",
        /// The reading of `key2`.
        key2_phonetic = "key2-phonetic",
    };
    /// The start of text that becomes an entry in the table of contents.
    TocMarkStart(TocMark) = "toc-mark-start";
    /// The end of text that becomes an entry in the table of contents.
    TocMarkEnd(TocMark) = "toc-mark-end";
    /// Marks a position for a user-defined index, and gives the entry's text itself.
    UserIndexMark(TocMark) = "user-index-mark";
    /// The start of text that becomes an entry in a user-defined index.
    UserIndexMarkStart(TocMark) = "user-index-mark-start";
    /// The end of text that becomes an entry in a user-defined index.
    UserIndexMarkEnd(TocMark) = "user-index-mark-end";
    /// Marks a position for the alphabetical index, and gives the entry's text itself.
    AlphabeticalIndexMark(TocMark) = "alphabetical-index-mark";
    /// The start of text that becomes an entry in the alphabetical index.
    AlphabeticalIndexMarkStart(TocMark) = "alphabetical-index-mark-start";
    /// The end of text that becomes an entry in the alphabetical index.
    AlphabeticalIndexMarkEnd(TocMark) = "alphabetical-index-mark-end";
    /// A citation, with the text shown as its character data and the cited work's details as attributes.
    BibliographyMark = "bibliography-mark" {
        ..citation_attributes,
    };

    // Tracked changes
    /// The records of the tracked changes in the body, or in a header or footer, stored ahead of its text.
    TrackedChanges = "tracked-changes" {
        /// Whether further edits are to be recorded.
        track_changes: bool = "track-changes" => true,
    };
    /// The record of one tracked change, holding an insertion, a deletion or a change of format.
    ChangedRegion = "changed-region" {
        /// The identifier that change marks refer to, in its older form.
        id = "id",
        /// The identifier that change marks refer to, in the form that ODF 1.2 introduced.
        xml_id = XML "id",
    };
    /// Records who inserted something and when; the content itself stays in the text between two change
    /// marks.
    Insertion = "insertion";
    /// Records who deleted something and when, and holds the content that was removed.
    Deletion = "deletion";
    /// Records who changed the formatting between two change marks and when, but not what it was before.
    FormatChange = "format-change";
    /// The author and date of a tracked change, with any comment on it as paragraphs.
    ChangeInfo = OFFICE "change-info";
    /// The position from which a tracked deletion removed its content. Its type also serves the marks around
    /// a changed range.
    Change = "change" {
        /// The identifier of the changed region that describes the change.
        change_id = "change-id",
    };
    /// The start of a range that a tracked change inserted or reformatted.
    ChangeStart(Change) = "change-start";
    /// The end of a range that a tracked change inserted or reformatted.
    ChangeEnd(Change) = "change-end";
    /// Deleted content that stays in place, in the DeltaXML change tracking that KOffice writes.
    RemovedContent = DELTA "removed-content";
    /// Content whose deletion joined two blocks, kept in place in the DeltaXML change tracking that KOffice
    /// writes.
    Merge = DELTA "merge";
    /// The records of who made each change and when, in the DeltaXML change tracking that KOffice writes.
    DeltaTrackedChanges = DELTA "tracked-changes";

    // Lists and sections
    /// A list, whose list style and depth of nesting decide whether it has bullets or numbers.
    List = "list" {
        /// The name of the list style; without one, that of the enclosing list applies, or else that of the
        /// paragraphs' style.
        style_name = "style-name",
        /// Whether the numbering carries on from the preceding list if that has the same style;
        /// `continue_list` overrides it.
        continue_numbering: bool = "continue-numbering" => false,
        /// The `xml:id` of the list whose numbering this one carries on.
        continue_list = "continue-list",
        /// The identifier by which a later list can continue this one.
        xml_id = XML "id",
    };
    /// An item of a list, holding paragraphs, headings and nested lists.
    ListItem = "list-item" {
        /// The number that this item takes, and that later items count on from.
        start_value: u32 = "start-value",
        /// The name of a list style that this item uses in place of its list's.
        style_override = "style-override",
        /// An identifier, unique within the XML file, by which other markup and RDF metadata refer to the
        /// element.
        xml_id = XML "id",
    };
    /// An item without a bullet or number, ahead of a list's other items.
    ListHeader = "list-header" {
        /// An identifier, unique within the XML file, by which other markup and RDF metadata refer to the
        /// element.
        xml_id = XML "id",
    };
    /// Wraps one paragraph or heading to number it like a list item, with no list around it.
    NumberedParagraph = "numbered-paragraph" {
        /// The identifier shared by the numbered paragraphs that count as one list.
        list_id = "list-id",
        /// The list level, where 1 is the outermost.
        level: u32 = "level" => 1,
        /// The name of the list style.
        style_name = "style-name",
        /// Whether the numbering carries on from what precedes it.
        continue_numbering: bool = "continue-numbering",
        /// The number that this paragraph takes, and that later ones count on from.
        start_value: u32 = "start-value",
        /// An identifier, unique within the XML file, by which other markup and RDF metadata refer to the
        /// element.
        xml_id = XML "id",
    };
    /// A named run of blocks that can have its own columns, be hidden or protected, or mirror another source.
    /// Its type also serves indexes and their titles.
    Section = "section" {
        /// The name that identifies the section, index or index title within the document.
        name = "name",
        /// The name of the section style.
        style_name = "style-name",
        /// Whether a plain section is shown, hidden, or hidden while `condition` holds.
        display: Display = "display" => Display::Shown,
        /// The formula that hides a plain section when true, usually after a prefix that names its syntax,
        /// such as `ooow:`.
        condition = "condition",
        /// Whether `condition` held when the producer last evaluated it; the standard gives this attribute
        /// only to fields.
        is_hidden: bool = "is-hidden",
        /// Whether an editor should refuse changes to the content.
        protected: bool = "protected" => false,
        /// The digest of the password that lifts the protection, usually in base64.
        protection_key = "protection-key",
        /// An identifier, unique within the XML file, by which other markup and RDF metadata refer to the
        /// element.
        xml_id = XML "id",
        /// The IRI of the algorithm that made `protection_key`; without it, that is SHA-1.
        protection_key_digest_algorithm = "protection-key-digest-algorithm",
    };
    /// Links the enclosing section to the document, or section of one, that its content is copied from.
    SectionSource = "section-source" {
        /// The IRI of the source document, in which a fragment names a section; without it the source is this
        /// document.
        href = XLINK "href",
        /// The name of the section to copy, where it is not the whole source document.
        section_name = "section-name",
        /// The producer's own name for the import filter that reads the source.
        filter_name = "filter-name",
        ..link_attributes,
    };

    // Tables
    /// A table, holding the declarations of its columns and then its rows.
    Table = TABLE "table" {
        /// The name by which formulas and links refer to the table.
        name = TABLE "name",
        /// The name of the table style.
        style_name = TABLE "style-name",
        /// The name of the table template that the cells' styles come from.
        template_name = TABLE "template-name",
        /// Whether this nested table only subdivides its cell, filling it and sharing its borders.
        is_sub_table: bool = TABLE "is-sub-table" => false,
        /// Whether an editor should refuse changes to the table.
        protected: bool = TABLE "protected" => false,
        /// Whether the table is included in print.
        print: bool = TABLE "print" => true,
        /// An identifier, unique within the XML file, by which other markup and RDF metadata refer to the
        /// element.
        xml_id = XML "id",
        /// Whether the template's styles for the first row apply.
        use_first_row_styles: bool = TABLE "use-first-row-styles" => false,
        /// Whether the template's styles for the last row apply.
        use_last_row_styles: bool = TABLE "use-last-row-styles" => false,
        /// Whether the template's styles for the first column apply.
        use_first_column_styles: bool = TABLE "use-first-column-styles" => false,
        /// Whether the template's styles for the last column apply.
        use_last_column_styles: bool = TABLE "use-last-column-styles" => false,
        /// Whether the template's styles for even and odd rows apply.
        use_banding_rows_styles: bool = TABLE "use-banding-rows-styles" => false,
        /// Whether the template's styles for even and odd columns apply.
        use_banding_columns_styles: bool = TABLE "use-banding-columns-styles" => false,
        /// The digest of the password that lifts the protection, usually in base64.
        protection_key = TABLE "protection-key",
        /// The IRI of the algorithm that made `protection_key`.
        protection_key_digest_algorithm = TABLE "protection-key-digest-algorithm"
            => "http://www.w3.org/2000/09/xmldsig#sha1",
        /// The cell ranges to print, separated by spaces, such as `Table1.A1:Table1.B2`.
        print_ranges = TABLE "print-ranges",
    };
    /// A short title for a table, as character data.
    TableTitle = TABLE "title";
    /// A longer description of a table, for accessibility.
    TableDescription = TABLE "desc";
    /// A wrapper around column declarations that adds no meaning to them.
    TableColumns = TABLE "table-columns";
    /// The declarations of the columns that serve as headers and repeat on each page.
    TableHeaderColumns = TABLE "table-header-columns";
    /// A wrapper around rows that adds no meaning to them.
    TableRows = TABLE "table-rows";
    /// The rows that serve as headers and repeat on each page.
    TableHeaderRows = TABLE "table-header-rows";
    /// A group of neighbouring columns that can be collapsed. Its type also serves groups of rows.
    TableColumnGroup = TABLE "table-column-group" {
        /// Whether the group is expanded, so that its columns or rows are shown.
        display: bool = TABLE "display" => true,
    };
    /// A group of neighbouring rows that can be collapsed.
    TableRowGroup(TableColumnGroup) = TABLE "table-row-group";
    /// Declares one column, or several alike in succession; the cells are in the rows.
    TableColumn = TABLE "table-column" {
        /// The number of successive columns that this declaration stands for.
        repeated: u32 = TABLE "number-columns-repeated" => 1,
        /// The name of the column style, which gives the width.
        style_name = TABLE "style-name",
        /// Whether the column is shown, collapsed, or hidden by a filter.
        visibility: Visibility = TABLE "visibility" => Visibility::Visible,
        /// The name of the style for the column's cells that get none from themselves or from their row.
        default_cell_style_name = TABLE "default-cell-style-name",
        /// An identifier, unique within the XML file, by which other markup and RDF metadata refer to the
        /// element.
        xml_id = XML "id",
    };
    /// A row of cells.
    TableRow = TABLE "table-row" {
        /// The number of successive identical rows that this one stands for.
        repeated: u32 = TABLE "number-rows-repeated" => 1,
        /// The name of the row style.
        style_name = TABLE "style-name",
        /// Whether the row is shown, collapsed, or hidden by a filter.
        visibility: Visibility = TABLE "visibility" => Visibility::Visible,
        /// The name of the style for the row's cells that name none themselves.
        default_cell_style_name = TABLE "default-cell-style-name",
        /// An identifier, unique within the XML file, by which other markup and RDF metadata refer to the
        /// element.
        xml_id = XML "id",
    };
    /// A cell of a table, holding paragraphs and other blocks. Its type also serves covered cells.
    TableCell = TABLE "table-cell" {
        /// The number of successive identical cells in the row that this one stands for.
        repeated: u32 = TABLE "number-columns-repeated" => 1,
        /// The number of columns that the cell takes up, its own included; a covered cell does not give it.
        column_span: u32 = TABLE "number-columns-spanned" => 1,
        /// The number of rows that the cell takes up, its own included; a covered cell does not give it.
        row_span: u32 = TABLE "number-rows-spanned" => 1,
        /// The name of the cell style.
        style_name = TABLE "style-name",
        /// The formula that computes the value, usually after a prefix that names its syntax, such as `of:`
        /// or `ooow:`.
        formula = TABLE "formula",
        /// Whether an editor should refuse changes to the cell.
        protected: bool = TABLE "protected" => false,
        /// The value of a date cell, as written.
        #[deprecated(note = "use `date`")]
        date_value = OFFICE "date-value",
        /// The value of a time cell, as written.
        #[deprecated(note = "use `time`")]
        time_value = OFFICE "time-value",
        /// Whether the cell is protected, in the deprecated spelling of `protected`.
        protect: bool = TABLE "protect" => false,
        /// The name of the rule that limits what may be entered.
        content_validation_name = TABLE "content-validation-name",
        /// How many columns the result of a matrix formula fills.
        matrix_columns: u32 = TABLE "number-matrix-columns-spanned",
        /// How many rows the result of a matrix formula fills.
        matrix_rows: u32 = TABLE "number-matrix-rows-spanned",
        /// An identifier, unique within the XML file, by which other markup and RDF metadata refer to the
        /// element.
        xml_id = XML "id",
        ..value_attributes,
        ..rdf_attributes,
    };
    /// A place in the grid that another cell's span covers, and whose content is not shown.
    CoveredTableCell(TableCell) = TABLE "covered-table-cell";
    /// The shapes that are anchored to a table as a whole.
    Shapes = TABLE "shapes";
    /// Links a table to the table in another file that its content is copied from.
    TableSource = TABLE "table-source";
    /// Makes its table a set of alternative values for ranges of another table.
    Scenario = TABLE "scenario";
    /// The names that formulas can use for cell ranges and expressions.
    NamedExpressions = TABLE "named-expressions";
    /// Links the range of cells that starts here to a named range or database range in another file.
    CellRangeSource = TABLE "cell-range-source";
    /// The traces that show how a cell's formula is related to other cells.
    Detective = TABLE "detective";
    /// The settings for evaluating formulas, such as case sensitivity and the date that counts as zero.
    CalculationSettings = TABLE "calculation-settings";
    /// The rules that limit what may be entered in cells.
    ContentValidations = TABLE "content-validations";
    /// The cell ranges whose text serves in formulas as labels of rows or columns.
    LabelRanges = TABLE "label-ranges";
    /// The cell ranges that can be sorted, filtered and subtotalled like database tables.
    DatabaseRanges = TABLE "database-ranges";
    /// The definitions of the pivot tables.
    DataPilotTables = TABLE "data-pilot-tables";
    /// Describes how several cell ranges are combined into one by a function such as a sum.
    Consolidation = TABLE "consolidation";
    /// The Dynamic Data Exchange (DDE) links that cell formulas use, with the data last received.
    DdeLinks = TABLE "dde-links";
    /// A named set of styles for the regions of a table, such as its first row or its even columns.
    TableTemplate = TABLE "table-template" {
        /// The name by which tables refer to the template.
        name = TABLE "name",
        /// Whether the first cell of the first row takes the row's style or the column's.
        first_row_start_column: RowOrColumn = TABLE "first-row-start-column",
        /// Whether the last cell of the first row takes the row's style or the column's.
        first_row_end_column: RowOrColumn = TABLE "first-row-end-column",
        /// Whether the first cell of the last row takes the row's style or the column's.
        last_row_start_column: RowOrColumn = TABLE "last-row-start-column",
        /// Whether the last cell of the last row takes the row's style or the column's.
        last_row_end_column: RowOrColumn = TABLE "last-row-end-column",
    };
    /// The styles that a table template gives the first row. Its type also serves the template's other
    /// regions.
    TemplateFirstRow = TABLE "first-row" {
        /// The name of the region's cell style, or of a table style for the background.
        style_name = TABLE "style-name",
        /// The name of the style for the empty paragraphs that the region's new cells start with.
        paragraph_style_name = TABLE "paragraph-style-name",
    };
    /// The styles that a table template gives the last row.
    TemplateLastRow(TemplateFirstRow) = TABLE "last-row";
    /// The styles that a table template gives the first column.
    TemplateFirstColumn(TemplateFirstRow) = TABLE "first-column";
    /// The styles that a table template gives the last column.
    TemplateLastColumn(TemplateFirstRow) = TABLE "last-column";
    /// The styles that a table template gives the cells outside its other regions.
    TemplateBody(TemplateFirstRow) = TABLE "body";
    /// The styles that a table template gives the even rows.
    TemplateEvenRows(TemplateFirstRow) = TABLE "even-rows";
    /// The styles that a table template gives the odd rows.
    TemplateOddRows(TemplateFirstRow) = TABLE "odd-rows";
    /// The styles that a table template gives the even columns.
    TemplateEvenColumns(TemplateFirstRow) = TABLE "even-columns";
    /// The styles that a table template gives the odd columns.
    TemplateOddColumns(TemplateFirstRow) = TABLE "odd-columns";
    /// The table style whose background a table template shows behind transparent cells.
    TemplateBackground(TemplateFirstRow) = TABLE "background";

    // Indexes
    /// A table of contents, holding the rules that generate it and then the text last generated.
    TableOfContent(Section) = "table-of-content";
    /// A list of figures, holding the rules that generate it and then the text last generated.
    IllustrationIndex(Section) = "illustration-index";
    /// A list of tables, holding the rules that generate it and then the text last generated.
    TableIndex(Section) = "table-index";
    /// A list of embedded objects, holding the rules that generate it and then the text last generated.
    ObjectIndex(Section) = "object-index";
    /// A user-defined index, holding the rules that generate it and then the text last generated.
    UserIndex(Section) = "user-index";
    /// A sorted index of marked terms, holding the rules that generate it and then the text last generated.
    AlphabeticalIndex(Section) = "alphabetical-index";
    /// A list of the works cited, holding the rules that generate it and then the text last generated.
    Bibliography(Section) = "bibliography";
    /// The blocks that make up the title within an index's generated text.
    IndexTitle(Section) = "index-title";
    /// An index's title and entries as they were last generated.
    IndexBody = "index-body";
    /// The rules that choose and format the entries of a table of contents.
    TableOfContentSource = "table-of-content-source" {
        /// Whether entries are gathered from the whole document or only from the chapter that holds the
        /// index.
        index_scope: IndexScope = "index-scope" => IndexScope::Document,
        /// Whether the entries' tab stops are measured from the paragraph's left indent, not from the left
        /// margin.
        relative_tab_stop_position: bool = "relative-tab-stop-position" => true,
        /// The deepest level that is listed, where 1 is the top; without it all levels are.
        outline_level: u32 = "outline-level",
        /// Whether headings become entries.
        use_outline_level: bool = "use-outline-level" => true,
        /// Whether table-of-contents marks become entries.
        use_index_marks: bool = "use-index-marks",
        /// Whether paragraphs in the listed source styles become entries.
        use_index_source_styles: bool = "use-index-source-styles",
    };
    /// The rules that choose and format the entries of a list of figures. Its type also serves a list of
    /// tables.
    IllustrationIndexSource = "illustration-index-source" {
        /// Whether entries are gathered from the whole document or only from the chapter that holds the
        /// index.
        index_scope: IndexScope = "index-scope" => IndexScope::Document,
        /// Whether the entries' tab stops are measured from the paragraph's left indent, not from the left
        /// margin.
        relative_tab_stop_position: bool = "relative-tab-stop-position" => true,
        /// Whether entries come from captions, not from the names of the figures or tables.
        use_caption: bool = "use-caption" => true,
        /// The name of the sequence variable that marks a paragraph as a caption for this list.
        caption_sequence_name = "caption-sequence-name",
        /// What an entry takes from its caption.
        caption_format: CaptionFormat = "caption-sequence-format"; was caption_sequence_format,
    };
    /// The rules that choose and format the entries of a list of tables.
    TableIndexSource(IllustrationIndexSource) = "table-index-source";
    /// The rules that choose and format the entries of a list of embedded objects.
    ObjectIndexSource = "object-index-source" {
        /// Whether entries are gathered from the whole document or only from the chapter that holds the
        /// index.
        index_scope: IndexScope = "index-scope" => IndexScope::Document,
        /// Whether the entries' tab stops are measured from the paragraph's left indent, not from the left
        /// margin.
        relative_tab_stop_position: bool = "relative-tab-stop-position" => true,
        /// Whether embedded spreadsheets are listed.
        use_spreadsheet_objects: bool = "use-spreadsheet-objects" => false,
        /// Whether embedded formulas are listed.
        use_math_objects: bool = "use-math-objects" => false,
        /// Whether embedded drawings are listed.
        use_draw_objects: bool = "use-draw-objects" => false,
        /// Whether embedded charts are listed.
        use_chart_objects: bool = "use-chart-objects" => false,
        /// Whether objects other than spreadsheets, formulas, drawings and charts are listed.
        use_other_objects: bool = "use-other-objects" => false,
    };
    /// The rules that choose and format the entries of a user-defined index.
    UserIndexSource = "user-index-source" {
        /// Whether entries are gathered from the whole document or only from the chapter that holds the
        /// index.
        index_scope: IndexScope = "index-scope" => IndexScope::Document,
        /// Whether the entries' tab stops are measured from the paragraph's left indent, not from the left
        /// margin.
        relative_tab_stop_position: bool = "relative-tab-stop-position" => true,
        /// The name that marks give in order to appear in this index.
        index_name = "index-name",
        /// Whether the marks that name this index become entries.
        use_index_marks: bool = "use-index-marks" => false,
        /// Whether paragraphs in the listed source styles become entries.
        use_index_source_styles: bool = "use-index-source-styles" => false,
        /// Whether pictures are listed.
        use_graphics: bool = "use-graphics" => false,
        /// Whether tables are listed.
        use_tables: bool = "use-tables" => false,
        /// Whether text boxes are listed.
        use_floating_frames: bool = "use-floating-frames" => false,
        /// Whether embedded objects are listed.
        use_objects: bool = "use-objects" => false,
        /// Whether each entry is indented to the outline level of the place that it comes from.
        copy_outline_levels: bool = "copy-outline-levels" => false,
    };
    /// The rules that sort, merge and format the entries of an alphabetical index.
    AlphabeticalIndexSource = "alphabetical-index-source" {
        /// Whether entries are gathered from the whole document or only from the chapter that holds the
        /// index.
        index_scope: IndexScope = "index-scope" => IndexScope::Document,
        /// Whether the entries' tab stops are measured from the paragraph's left indent, not from the left
        /// margin.
        relative_tab_stop_position: bool = "relative-tab-stop-position" => true,
        /// Whether terms that differ only in letter case count as one.
        ignore_case: bool = "ignore-case" => false,
        /// The name of the text style for the occurrences that are marked as main entries.
        main_entry_style_name = "main-entry-style-name",
        /// Whether entries are set apart in groups by their first letter.
        alphabetical_separators: bool = "alphabetical-separators" => false,
        /// Whether all occurrences of a term share one entry.
        combine_entries: bool = "combine-entries" => true,
        /// Whether successive pages in a shared entry are shown as a range with a dash.
        combine_entries_with_dash: bool = "combine-entries-with-dash" => false,
        /// Whether successive pages in a shared entry are shown as the first and "ff", or the language's
        /// equivalent.
        combine_entries_with_pp: bool = "combine-entries-with-pp" => true,
        /// Whether a mark's keys become entries of their own instead of levels of its entry.
        use_keys_as_entries: bool = "use-keys-as-entries" => false,
        /// Whether entries are given an initial capital.
        capitalize_entries: bool = "capitalize-entries" => false,
        /// Whether entries run on in one line, with commas between them, instead of taking a line each.
        comma_separated: bool = "comma-separated" => false,
        ..locale_attributes,
    };
    /// The templates that format the title and the entries of a bibliography.
    BibliographySource = "bibliography-source";
    /// The parts, in order, of each entry at one level of a table of contents. Its type also serves the entry
    /// templates of all other indexes.
    TableOfContentEntryTemplate = "table-of-content-entry-template" {
        /// The name of the entries' paragraph style.
        style_name = "style-name",
        /// The level that the template is for, where 1 is the top, or `separator` for the letter headings of
        /// an alphabetical index.
        level: KeywordOr<u32> = "outline-level"; was outline_level,
        /// The kind of work that a bibliography's template is for.
        kind: WorkKind = "bibliography-type"; was bibliography_type,
    };
    /// The parts, in order, of each entry in a list of figures.
    IllustrationIndexEntryTemplate(TableOfContentEntryTemplate) = "illustration-index-entry-template";
    /// The parts, in order, of each entry in a list of tables.
    TableIndexEntryTemplate(TableOfContentEntryTemplate) = "table-index-entry-template";
    /// The parts, in order, of each entry in a list of embedded objects.
    ObjectIndexEntryTemplate(TableOfContentEntryTemplate) = "object-index-entry-template";
    /// The parts, in order, of each entry at one level of a user-defined index.
    UserIndexEntryTemplate(TableOfContentEntryTemplate) = "user-index-entry-template";
    /// The parts, in order, of each entry at one level of an alphabetical index, or of its letter headings.
    AlphabeticalIndexEntryTemplate(TableOfContentEntryTemplate) = "alphabetical-index-entry-template";
    /// The parts, in order, of each bibliography entry for one kind of work.
    BibliographyEntryTemplate(TableOfContentEntryTemplate) = "bibliography-entry-template";
    /// The text and style from which an index's title is generated. Its type also serves source styles and
    /// the parts of an entry that have only a style.
    IndexTitleTemplate = "index-title-template" {
        /// The name of the style that formats this title or part of an entry or, on a source style, of the
        /// paragraph style to collect.
        style_name = "style-name",
    };
    /// Names a style whose paragraphs become entries of the index.
    IndexSourceStyle(IndexTitleTemplate) = "index-source-style";
    /// Stands for the page number in an entry template.
    IndexEntryPageNumber(IndexTitleTemplate) = "index-entry-page-number";
    /// Stands for the entry's own words in an entry template.
    IndexEntryText(IndexTitleTemplate) = "index-entry-text";
    /// Literal text in an entry template.
    IndexEntrySpan(IndexTitleTemplate) = "index-entry-span";
    /// The place in an entry template where a link to the indexed place starts.
    IndexEntryLinkStart(IndexTitleTemplate) = "index-entry-link-start";
    /// The place in an entry template where the link to the indexed place ends.
    IndexEntryLinkEnd(IndexTitleTemplate) = "index-entry-link-end";
    /// The styles whose paragraphs become entries at one level of an index.
    IndexSourceStyles = "index-source-styles" {
        /// The level of those entries, where 1 is the top.
        outline_level: u32 = "outline-level",
    };
    /// Stands in an entry template for the number or title of the chapter that the entry points into.
    IndexEntryChapter = "index-entry-chapter" {
        /// The name of the text style for this part of the entry.
        style_name = "style-name",
        /// What is shown of the chapter.
        shows: ChapterDisplay = "display" => ChapterDisplay::Number; was display,
        /// The level of the heading that counts as the chapter, where 1 is the top.
        outline_level: u32 = "outline-level",
    };
    /// A tab in an entry template, with the stop that it goes to.
    IndexEntryTabStop = "index-entry-tab-stop" {
        /// The name of the text style for this part of the entry.
        style_name = "style-name",
        /// The character that is repeated to fill the gap, such as a full stop.
        leader_char = STYLE "leader-char",
        /// How text lines up at the stop: on its left or its right.
        alignment: TabAlignment = STYLE "type"; was kind,
        /// The distance of a left stop from the left indent or the left margin, as the index's rules choose.
        position: Length = STYLE "position",
    };
    /// Stands for one detail of the cited work in a bibliography's entry template.
    IndexEntryBibliography = "index-entry-bibliography" {
        /// The name of the text style for this part of the entry.
        style_name = "style-name",
        /// The detail to show.
        field: BibliographyField = "bibliography-data-field"; was bibliography_data_field,
    };

    // Frames and shapes
    /// A placed box for a picture, text box, object or table, whose children are alternatives in order of
    /// preference. Its type also serves all shapes.
    Frame = DRAW "frame" {
        ..shape_attributes,
    };
    /// A rectangle, which may hold text.
    Rect(Frame) = DRAW "rect";
    /// A straight line between two points, which may hold text.
    Line(Frame) = DRAW "line";
    /// An open chain of straight lines, which may hold text.
    Polyline(Frame) = DRAW "polyline";
    /// A closed chain of straight lines, which may hold text.
    Polygon(Frame) = DRAW "polygon";
    /// A regular polygon or star, given by its number of corners, which may hold text.
    RegularPolygon(Frame) = DRAW "regular-polygon";
    /// A shape whose outline is SVG path data, which may hold text.
    Path(Frame) = DRAW "path";
    /// A circle, or an arc, sector or segment of one, which may hold text.
    Circle(Frame) = DRAW "circle";
    /// An ellipse, or an arc, sector or segment of one, which may hold text.
    Ellipse(Frame) = DRAW "ellipse";
    /// A line whose ends can be glued to other shapes, which may hold text.
    Connector(Frame) = DRAW "connector";
    /// A callout: a box of text with a line to the point that it describes.
    CaptionShape(Frame) = DRAW "caption";
    /// A dimension line, which shows the distance between two points.
    Measure(Frame) = DRAW "measure";
    /// A shape with parametric geometry, such as an arrow or a flowchart symbol, which may hold text.
    CustomShape(Frame) = DRAW "custom-shape";
    /// Shapes and frames that are handled as one.
    Group(Frame) = DRAW "g";
    /// The place where a control that a form defines is drawn.
    Control(Frame) = DRAW "control";
    /// A small picture of a drawing page or slide.
    PageThumbnail(Frame) = DRAW "page-thumbnail";
    /// A group of three-dimensional shapes, with their lighting and projection.
    Scene(Frame) = DR3D "scene";
    /// The content of a frame that holds paragraphs and other blocks outside the main flow.
    TextBox = DRAW "text-box" {
        /// The name of the text box that takes the text that does not fit in this one.
        chain_next_name = DRAW "chain-next-name",
        /// The least height of a box that grows with its text, which overrides the frame's height.
        least_height: LengthOrPercent = FO "min-height"; was min_height: Length,
        /// The radius of rounded corners.
        corner_radius: Length = DRAW "corner-radius",
        /// The identifier by which a shape names this box as its caption.
        xml_id = XML "id",
        /// The identifier in its older form, which `xml_id` overrides.
        id = "id",
        ..size_limit_attributes,
    };
    /// A picture in a frame, either referred to or held inline as base64. Its type also serves the other
    /// kinds of embedded content.
    Image = DRAW "image" {
        /// Where the content is: a path within the package, such as `Pictures/a.png`, or an IRI outside it;
        /// inline content has none.
        href = XLINK "href",
        /// The media type of a picture or of a plug-in's data, such as `image/png`.
        mime_type = DRAW "mime-type",
        /// The producer's own name for the filter that reads a picture.
        filter_name = DRAW "filter-name",
        /// The class of an OLE object, which names the program that handles it.
        class_id = DRAW "class-id",
        /// The name by which links target a floating frame.
        frame_name = DRAW "frame-name",
        /// An identifier, unique within the XML file, by which other markup and RDF metadata refer to the
        /// element.
        xml_id = XML "id",
        ..link_attributes,
    };
    /// An embedded OpenDocument or MathML document, such as a chart or formula, held inline or in a folder of
    /// the package.
    Object(Image) = DRAW "object";
    /// An embedded object in a format other than OpenDocument, usually OLE.
    ObjectOle(Image) = DRAW "object-ole";
    /// An embedded Java applet.
    Applet(Image) = DRAW "applet";
    /// Another document shown inside a frame, like an `iframe` in HTML.
    FloatingFrame(Image) = DRAW "floating-frame";
    /// Embedded data that an external program presents, such as sound or video.
    Plugin(Image) = DRAW "plugin";
    /// A hyperlink around a frame or shape.
    FrameLink = DRAW "a" {
        /// The IRI of the target, which starts with `#` for a place in this document.
        href = XLINK "href",
        /// A name that makes the link a target itself.
        name = OFFICE "name",
        /// A short description of the link, for accessibility.
        title = OFFICE "title",
        /// The frame in which the target opens: `_self`, `_blank`, `_parent`, `_top` or a frame's name.
        target_frame_name = OFFICE "target-frame-name",
        /// Whether the position of a click is added to the IRI.
        server_map: bool = OFFICE "server-map" => false,
        /// An identifier, unique within the XML file, by which other markup and RDF metadata refer to the
        /// element.
        xml_id = XML "id",
        ..link_attributes,
    };
    /// A parameter that is handed to an applet or plug-in when it starts.
    Param = DRAW "param" {
        /// The name by which the applet or plug-in knows the parameter.
        name = DRAW "name",
        /// The text that is passed for the parameter.
        value = DRAW "value",
    };
    /// The bytes of an inline picture or object, in base64.
    BinaryData = OFFICE "binary-data";
    /// The short alternative text of a frame or shape.
    SvgTitle = SVG "title";
    /// The longer description of a frame or shape, for accessibility.
    SvgDescription = SVG "desc";
    /// The areas of a frame that act as hyperlinks.
    ImageMap = DRAW "image-map";
    /// A rectangle in an image map, with its link.
    AreaRectangle = DRAW "area-rectangle" {
        ..area_attributes,
    };
    /// A circle in an image map, with its link.
    AreaCircle = DRAW "area-circle" {
        ..area_attributes,
    };
    /// A polygon in an image map, with its link.
    AreaPolygon = DRAW "area-polygon" {
        ..area_attributes,
    };
    /// The outline that text wraps around in place of the frame's box, as a polygon.
    ContourPolygon = DRAW "contour-polygon" {
        /// The width that the outline is scaled to.
        width: Length = SVG "width",
        /// The height that the outline is scaled to.
        height: Length = SVG "height",
        /// Whether the outline was traced from the picture, and is traced again when that changes.
        recreate_on_edit: bool = DRAW "recreate-on-edit",
        ..outline_attributes,
    };
    /// The outline that text wraps around in place of the frame's box, as SVG path data.
    ContourPath = DRAW "contour-path" {
        /// The width that the outline is scaled to.
        width: Length = SVG "width",
        /// The height that the outline is scaled to.
        height: Length = SVG "height",
        /// Whether the outline was traced from the picture, and is traced again when that changes.
        recreate_on_edit: bool = DRAW "recreate-on-edit",
        ..outline_attributes,
    };
    /// An additional point on a frame or shape that connectors can attach to.
    GluePoint = DRAW "glue-point";
    /// The outline of a custom shape, with the equations and handles that vary it.
    EnhancedGeometry = DRAW "enhanced-geometry";
    /// A named formula whose result a custom shape's geometry can use.
    Equation = DRAW "equation";
    /// A point that the user can drag to adjust a custom shape.
    Handle = DRAW "handle";
    /// The root of a formula in MathML.
    Math = MATH "math";

    // Styles
    /// The declarations of the fonts that styles refer to.
    FontFaceDecls = OFFICE "font-face-decls";
    /// The common styles, which the user picks by name, with the default styles and other shared definitions.
    Styles = OFFICE "styles";
    /// The styles that the producer generates to hold direct formatting, whose names are local to their XML
    /// file.
    AutomaticStyles = OFFICE "automatic-styles";
    /// The master pages, with the layers and the handout master.
    MasterStyles = OFFICE "master-styles";
    /// Declares a font under a name that text properties can refer to.
    FontFace = STYLE "font-face" {
        /// The name by which text properties refer to the font.
        name = STYLE "name",
        /// The font's family name as CSS writes it, so possibly in quotes.
        font_family = SVG "font-family",
        /// The class to pick a substitute from.
        generic_family: GenericFamily = STYLE "font-family-generic"; was font_family_generic,
        /// Whether all glyphs are equally wide.
        pitch: FontPitch = STYLE "font-pitch"; was font_pitch,
        /// The name of the font's encoding, or `x-symbol` if its glyphs do not follow Unicode.
        font_charset = STYLE "font-charset",
        /// The name of the face within its family, such as `Bold`.
        font_adornments = STYLE "font-adornments",
        /// The slant of the face.
        font_style: FontStyle = SVG "font-style",
        /// Whether the face draws lower case as small capitals.
        font_variant: FontVariant = SVG "font-variant",
        /// The weight of the face, where 400 is normal and 700 is bold.
        font_weight: u32 = SVG "font-weight" as font_weight,
        /// The ten numbers that classify the face in the PANOSE system, separated by spaces.
        panose = SVG "panose-1",
    };
    /// A set of formatting properties, identified by its family and name together. Its type also serves
    /// default styles, which give only a family.
    Style = STYLE "style" {
        /// The name by which content and other styles refer to it, often with escapes such as `_20_` for a
        /// space.
        name = STYLE "name",
        /// The kind of content that the style formats.
        family: StyleFamily = STYLE "family",
        /// The name shown to the user, where it differs from `name`.
        display_name = STYLE "display-name",
        /// The name of the common style that it inherits from; without one it inherits from its family's
        /// default style.
        parent_style_name = STYLE "parent-style-name",
        /// The name of the style that an editor gives a new paragraph after one in this style.
        next_style_name = STYLE "next-style-name",
        /// The name of the list style for its paragraphs in lists that name none; an empty name cancels an
        /// inherited one.
        list_style_name = STYLE "list-style-name",
        /// The list level that an editor gives a paragraph on applying the style, where 1 is the outermost.
        list_level: u32 = STYLE "list-level",
        /// The name of the master page for the new page that a paragraph or table in this style starts; an
        /// empty name starts none.
        master_page_name = STYLE "master-page-name",
        /// The name of the data style that formats the values in a cell or chart.
        data_style_name = STYLE "data-style-name",
        /// A free-form category by which an editor can group styles, such as `text` or `index`.
        class = STYLE "class",
        /// The heading level that an editor gives a paragraph on applying the style, where 1 is the top;
        /// `None` also if it is written empty.
        default_outline_level: u32 = STYLE "default-outline-level",
        /// Whether an editor changes the style itself when content in it is formatted directly.
        auto_update: bool = STYLE "auto-update" => false,
        /// The name of the data style that formats the percentages in a chart.
        percentage_data_style_name = STYLE "percentage-data-style-name",
    };
    /// The properties that apply to a whole family wherever no style sets them.
    DefaultStyle(Style) = STYLE "default-style";
    /// A rule that puts another style in place of the enclosing one while a condition holds.
    StyleMap = STYLE "map" {
        /// The test, such as `footnote()` or `list-level()=2` in a paragraph style, or `value()>=0` in a data
        /// style.
        condition = STYLE "condition",
        /// The name of the style that applies while the test holds.
        apply_style_name = STYLE "apply-style-name",
        /// The cell from which the relative addresses in the test are counted.
        base_cell_address = STYLE "base-cell-address",
    };
    /// The character formatting of a style. Asian and complex scripts have their own font, size, weight,
    /// slant and language.
    TextProperties = STYLE "text-properties" {
        ..text_properties,
    };
    /// The formatting that a style gives whole paragraphs.
    ParagraphProperties = STYLE "paragraph-properties" {
        ..paragraph_properties,
    };
    /// The formatting that a style gives a table as a whole.
    TableProperties = STYLE "table-properties" {
        ..table_properties,
    };
    /// The formatting that a style gives a table's columns.
    TableColumnProperties = STYLE "table-column-properties" {
        ..table_column_properties,
    };
    /// The formatting that a style gives a table's rows.
    TableRowProperties = STYLE "table-row-properties" {
        ..table_row_properties,
    };
    /// The formatting that a style gives a table's cells.
    TableCellProperties = STYLE "table-cell-properties" {
        ..table_cell_properties,
    };
    /// The size, margins and other formatting of a page layout's pages.
    PageLayoutProperties = STYLE "page-layout-properties" {
        ..page_layout_properties,
    };
    /// The formatting that a style gives a section, such as its columns and background.
    SectionProperties = STYLE "section-properties" {
        /// The colour behind the section, or `transparent`.
        background: KeywordOr<Color> = FO "background-color",
        /// The section's indent on the left.
        left_margin: LengthOrPercent = FO "margin-left",
        /// The section's indent on the right.
        right_margin: LengthOrPercent = FO "margin-right",
        /// Whether an editor should refuse changes to the section.
        protect: bool = STYLE "protect",
        /// Whether the section can be edited in a read-only document.
        editable: bool = STYLE "editable",
        /// Whether each column is filled before the next, so that they may differ in length.
        dont_balance_text_columns: bool = "dont-balance-text-columns",
        /// The direction of the columns, and the writing direction that the content inherits.
        writing_mode: WritingMode = STYLE "writing-mode",
    };
    /// The position and alignment that a style gives a ruby's annotation.
    RubyProperties = STYLE "ruby-properties" {
        /// The side of the base text on which the annotation stands.
        ruby_position: MarkPosition = STYLE "ruby-position",
        /// How the annotation is aligned with the base text.
        ruby_align: RubyAlign = STYLE "ruby-align",
    };
    /// The formatting that a style gives a frame or shape, such as its stroke, fill, position and text
    /// wrapping.
    GraphicProperties = STYLE "graphic-properties" {
        ..graphic_properties,
    };
    /// The formatting that a style gives a drawing page or slide, such as its fill and transition.
    DrawingPageProperties = STYLE "drawing-page-properties" {
        ..fill_properties,
    };
    /// The formatting that a style gives a chart or a part of one.
    ChartProperties = STYLE "chart-properties";
    /// The height, margins, border and background of a header or footer.
    HeaderFooterProperties = STYLE "header-footer-properties" {
        /// The exact height.
        height: Length = SVG "height",
        /// The least height of a header or footer that grows with its content.
        min_height: Length = FO "min-height",
        /// Whether growing content first takes up the gap to the page's text.
        dynamic_spacing: bool = STYLE "dynamic-spacing",
        /// The colour behind the header or footer, or `transparent`.
        background: KeywordOr<Color> = FO "background-color",
        ..margin_properties,
        ..border_properties,
        ..fill_properties,
    };
    /// The indents and label placement of one list level, and the size of a picture bullet.
    ListLevelProperties = STYLE "list-level-properties" {
        /// Which attributes place the label and the text.
        mode: LabelMode = "list-level-position-and-space-mode" => LabelMode::LabelWidthAndPosition,
        /// How the label is aligned.
        text_align: Alignment = FO "text-align",
        /// The indent of the label.
        space_before: Length = "space-before",
        /// The least width of the label.
        min_label_width: Length = "min-label-width",
        /// The least space between the label and the text.
        min_label_distance: Length = "min-label-distance",
        /// The name of the font declaration for a bullet.
        font_name = STYLE "font-name",
        /// The width of a picture bullet.
        width: Length = FO "width",
        /// The height of a picture bullet.
        height: Length = FO "height",
        /// How a picture bullet is placed from top to bottom.
        vertical_pos: VerticalPosition = STYLE "vertical-pos",
        /// What that position refers to.
        vertical_rel: ReferenceArea = STYLE "vertical-rel",
        /// The vertical offset of a picture bullet.
        y: Length = SVG "y",
    };
    /// The indents of a list level's paragraphs, and what separates the label from the text.
    ListLevelLabelAlignment = STYLE "list-level-label-alignment" {
        /// What separates the label from the text.
        label_followed_by: LabelFollowedBy = "label-followed-by",
        /// Where the tab after the label goes to.
        list_tab_stop_position: Length = "list-tab-stop-position",
        /// The indent of the label's line beyond the other lines', negative if it hangs.
        text_indent: Length = FO "text-indent",
        /// The indent of the level's paragraphs.
        margin_left: Length = FO "margin-left",
    };
    /// The tab stops of a paragraph style.
    TabStops = STYLE "tab-stops";
    /// A position on the line that a tab advances to.
    TabStop = STYLE "tab-stop" {
        /// The distance of the stop from the paragraph's left indent or left margin.
        position: Length = STYLE "position",
        /// How text lines up at the stop.
        alignment: TabAlignment = STYLE "type" => TabAlignment::Left; was kind,
        /// The character, such as a decimal point, that is placed at a stop of the kind `Char`.
        align_char = STYLE "char",
        /// The character that is repeated to fill the gap before the stop.
        leader_text = STYLE "leader-text",
        /// Whether the line that fills the gap is single or double.
        leader_type: LineType = STYLE "leader-type",
        /// The pattern of the line that fills the gap.
        leader_style: LineStyle = STYLE "leader-style",
        /// The thickness of that line, or a keyword such as `auto` or `bold`.
        leader_width: KeywordOr<LengthOrPercent> = STYLE "leader-width",
        /// The colour of that line, or `font-color`.
        leader_color: KeywordOr<Color> = STYLE "leader-color",
        /// The name of the text style for `leader_text`.
        leader_text_style = STYLE "leader-text-style",
    };
    /// Enlarges a paragraph's first characters to the height of several lines.
    DropCap = STYLE "drop-cap" {
        /// How many characters are enlarged, or `word` for the first word.
        characters: KeywordOr<u32> = STYLE "length" => KeywordOr::Value(1); was length,
        /// The number of lines that the enlarged characters take up, where 1 turns the effect off.
        lines: u32 = STYLE "lines" => 1,
        /// The space between the enlarged characters and the rest.
        distance: Length = STYLE "distance" => Length::from_points(0.0),
        /// The name of the text style for the enlarged characters.
        style_name = STYLE "style-name",
    };
    /// A picture behind whatever the enclosing properties format.
    BackgroundImage = STYLE "background-image" {
        /// Where the picture is: a path within the package or an IRI outside it; an inline picture has none.
        href = XLINK "href",
        /// How the picture fills the area.
        repeat: Repeat = STYLE "repeat" => Repeat::Repeat,
        /// Where a single picture stands from left to right.
        horizontal_position: HorizontalPosition = STYLE "position" as any_word => HorizontalPosition::Center,
        /// Where a single picture stands from top to bottom.
        vertical_position: VerticalPosition = STYLE "position" as any_word => VerticalPosition::Middle,
        /// How opaque the picture is, in percent.
        opacity: f32 = DRAW "opacity" as percent,
        /// The producer's own name for the filter that reads the picture.
        filter_name = STYLE "filter-name",
        ..link_attributes,
    };
    /// Divides a page, section or frame into columns of text.
    Columns = STYLE "columns" {
        /// How many columns stand side by side.
        column_count: u32 = FO "column-count",
        /// The space between columns, which applies if they are not described one by one.
        column_gap: Length = FO "column-gap",
    };
    /// The relative width and the spacing of one column of text.
    Column = STYLE "column" {
        /// The column's share of the width, as a weight to compare with those of the other columns.
        width_share: u32 = STYLE "rel-width" as share,
        /// The space on the side where lines start.
        start_indent: Length = FO "start-indent" => Length::from_points(0.0),
        /// The space on the side where lines end.
        end_indent: Length = FO "end-indent" => Length::from_points(0.0),
        /// The space above the column.
        space_before: Length = FO "space-before" => Length::from_points(0.0),
        /// The space below the column.
        space_after: Length = FO "space-after" => Length::from_points(0.0),
    };
    /// The line drawn between columns of text.
    ColumnSep = STYLE "column-sep" {
        /// The pattern of the line.
        style: SeparatorStyle = STYLE "style" => SeparatorStyle::Solid,
        /// The thickness of the line.
        width: Length = STYLE "width",
        /// The length of the line, as a percentage of the columns' height.
        height: f32 = STYLE "height" as percent => 100.0,
        /// Where a shorter line stands.
        vertical_align: VerticalAlign = STYLE "vertical-align" => VerticalAlign::Top,
        /// The colour of the line.
        color: Color = STYLE "color" => Color { red: 0, green: 0, blue: 0 },
    };
    /// The line drawn between a page's text and its footnotes.
    FootnoteSep = STYLE "footnote-sep" {
        /// The thickness of the line.
        width: Length = STYLE "width",
        /// The length of the line, as a percentage of the text's width.
        rel_width: f32 = STYLE "rel-width" as percent,
        /// The colour of the line.
        color: Color = STYLE "color",
        /// The pattern of the line.
        line_style: LineStyle = STYLE "line-style",
        /// Where the line stands between the margins.
        adjustment: Alignment = STYLE "adjustment" => Alignment::Left,
        /// The space between the text and the line.
        distance_before_sep: Length = STYLE "distance-before-sep",
        /// The space between the line and the footnotes.
        distance_after_sep: Length = STYLE "distance-after-sep",
    };
    /// The labels and indents for each level of a list. Its type also serves the outline style.
    ListStyle = "list-style" {
        /// The name by which lists and paragraph styles refer to the style.
        name = STYLE "name",
        /// The name shown to the user, where it differs from `name`.
        display_name = STYLE "display-name",
        /// Whether one count runs through all levels.
        consecutive_numbering: bool = "consecutive-numbering" => false,
    };
    /// The numbering of headings, with one child for each outline level.
    OutlineStyle(ListStyle) = "outline-style";
    /// A level of a list style whose items are numbered. Its type also serves bullet, picture and outline
    /// levels.
    ListLevelStyleNumber = "list-level-style-number" {
        /// The level that is described, where 1 is the outermost.
        level: u32 = "level" => 1,
        /// How many levels' numbers the label shows, ending with its own, so that 3 gives `1.2.3`.
        display_levels: u32 = "display-levels" => 1,
        /// The number of a numbered level's first item.
        start_value: u32 = "start-value" => 1,
        /// The character that a bullet level uses as its label.
        bullet_char = "bullet-char",
        /// The name of the text style for the number or bullet.
        style_name = "style-name",
        /// The size of a bullet, as a percentage of the text's.
        bullet_relative_size: f32 = "bullet-relative-size" as percent,
        /// Where a picture bullet is: a path within the package or an IRI outside it.
        href = XLINK "href",
        ..numeral_attributes,
        ..affix_attributes,
    };
    /// A level of a list style whose items are marked with a character.
    ListLevelStyleBullet(ListLevelStyleNumber) = "list-level-style-bullet";
    /// A level of a list style whose items are marked with a picture.
    ListLevelStyleImage(ListLevelStyleNumber) = "list-level-style-image";
    /// The numbering of the headings at one outline level.
    OutlineLevelStyle(ListLevelStyleNumber) = "outline-level-style";
    /// How the footnotes, or the endnotes, are numbered, styled and placed.
    NotesConfiguration = "notes-configuration" {
        /// Whether the settings are for footnotes or for endnotes.
        note_class: NoteClass = "note-class",
        /// The value at which the notes' numbering starts.
        start_value: Option<u32> = "start-value" => Some(1),
        /// Where the numbering starts again.
        start_numbering_at: NoteRestart = "start-numbering-at",
        /// Where the footnotes are gathered.
        footnotes_position: FootnotesPosition = "footnotes-position",
        /// The name of the text style for the mark in the note.
        citation_style_name = "citation-style-name",
        /// The name of the text style for the mark in the text.
        citation_body_style_name = "citation-body-style-name",
        /// The name of the paragraph style for new notes.
        default_style_name = "default-style-name",
        /// The name of the master page for notes at the end of the document.
        master_page_name = "master-page-name",
        ..numeral_attributes,
        ..affix_attributes,
    };
    /// The text shown where a footnote breaks off, to go on overleaf.
    NoteContinuationNoticeForward = "note-continuation-notice-forward";
    /// The text shown where a footnote resumes from the page before.
    NoteContinuationNoticeBackward = "note-continuation-notice-backward";
    /// How citations are bracketed and numbered, and how the bibliography is sorted.
    BibliographyConfiguration = "bibliography-configuration" {
        /// The text before each citation, such as a bracket.
        prefix = "prefix",
        /// The text after each citation.
        suffix = "suffix",
        /// Whether citations show a number in place of their identifier.
        numbered_entries: bool = "numbered-entries" => false,
        /// Whether the entries are in the order of citing, and not sorted by keys.
        sort_by_position: bool = "sort-by-position" => true,
        ..locale_attributes,
    };
    /// One detail of the cited works that the bibliography is sorted by, and in which direction.
    SortKey = "sort-key" {
        /// The detail to sort by.
        key: BibliographyField = "key",
        /// Whether the least value comes first.
        sort_ascending: bool = "sort-ascending" => true,
    };
    /// Whether and how lines are numbered in the margin.
    LinenumberingConfiguration = "linenumbering-configuration" {
        /// Whether lines are numbered.
        number_lines: bool = "number-lines" => true,
        /// The name of the text style for the numbers.
        style_name = "style-name",
        /// Only the lines whose number is a multiple of this show it.
        increment: u32 = "increment",
        /// The margin that the numbers stand in.
        number_position: NumberPosition = "number-position" => NumberPosition::Left,
        /// The distance of the numbers from the text.
        offset: Length = "offset",
        /// Whether empty lines are counted.
        count_empty_lines: bool = "count-empty-lines" => true,
        /// Whether the lines of text boxes are counted.
        count_in_text_boxes: bool = "count-in-text-boxes" => false,
        /// Whether the count starts again on each page.
        restart_on_page: bool = "restart-on-page" => false,
        ..numeral_attributes,
    };
    /// The text shown at intervals beside lines that get no number.
    LinenumberingSeparator = "linenumbering-separator" {
        /// Only the lines whose number is a multiple of this show the separator.
        increment: u32 = "increment",
    };
    /// The geometry of a page and of its header and footer, for master pages to use. Its type also serves the
    /// other page layouts and the data styles.
    PageLayout = STYLE "page-layout" {
        /// The name by which the layout or data style is referred to; the default page layout has none.
        name = STYLE "name",
        /// The pages that a page layout is for; without it, all.
        page_usage: PageUsage = STYLE "page-usage",
        /// The name shown to the user, where it differs from `name`.
        display_name = STYLE "display-name",
        /// The title of a data style.
        title = NUMBER "title",
        /// The language of a data style, as an ISO 639 code such as `en`.
        language = NUMBER "language",
        /// The country of a data style, as an ISO 3166 code such as `US`.
        country = NUMBER "country",
        /// Whether a data style is kept even if nothing uses it.
        volatile: bool = STYLE "volatile",
        /// Whether the locale may reorder the parts of a date or an amount of money.
        automatic_order: bool = NUMBER "automatic-order",
        /// What decides whether the parts of a date or time are short or long.
        format_source: FormatSource = NUMBER "format-source",
        /// Whether the hours of a time style wrap at 24; without it they do.
        truncate_on_overflow: bool = NUMBER "truncate-on-overflow",
    };
    /// The page properties that apply wherever a page layout does not set them.
    DefaultPageLayout(PageLayout) = STYLE "default-page-layout";
    /// An arrangement of placeholders for new slides.
    PresentationPageLayout(PageLayout) = STYLE "presentation-page-layout";
    /// A data style that formats plain numbers, with the parts of the format as its children.
    NumberStyle(PageLayout) = NUMBER "number-style";
    /// A data style that formats amounts of money.
    CurrencyStyle(PageLayout) = NUMBER "currency-style";
    /// A data style that formats numbers as percentages.
    PercentageStyle(PageLayout) = NUMBER "percentage-style";
    /// A data style that formats dates, with or without a time of day.
    DateStyle(PageLayout) = NUMBER "date-style";
    /// A data style that formats times and durations.
    TimeStyle(PageLayout) = NUMBER "time-style";
    /// A data style that formats truth values.
    BooleanStyle(PageLayout) = NUMBER "boolean-style";
    /// A data style that formats strings, and is no style for characters.
    TextStyle(PageLayout) = NUMBER "text-style";
    /// The part of a page layout that formats the header.
    HeaderStyle = STYLE "header-style";
    /// The part of a page layout that formats the footer.
    FooterStyle = STYLE "footer-style";
    /// Stands for a decimal number in a data style. Its type also serves all other parts of a data style.
    NumberNumber = NUMBER "number" {
        /// The number of digits after the decimal separator, in a number or in seconds.
        decimal_places: u32 = NUMBER "decimal-places",
        /// The number of digits to which a number's whole part is padded with zeros.
        min_integer_digits: u32 = NUMBER "min-integer-digits",
        /// Whether a number's whole part has the locale's thousands separators.
        grouping: bool = NUMBER "grouping",
        /// The form of a part of a date or time.
        length: PartLength = NUMBER "style"; was style,
        /// The fewest digits after the decimal separator.
        min_decimal_places: u32 = NUMBER "min-decimal-places",
        /// The text that stands for the decimals of a whole number, such as a dash.
        decimal_replacement = NUMBER "decimal-replacement",
        /// What a number is divided by before it is shown.
        display_factor: f64 = NUMBER "display-factor",
        /// The fewest digits of an exponent.
        min_exponent_digits: u32 = NUMBER "min-exponent-digits",
        /// The fewest digits of a fraction's numerator.
        min_numerator_digits: u32 = NUMBER "min-numerator-digits",
        /// The fewest digits of a fraction's denominator.
        min_denominator_digits: u32 = NUMBER "min-denominator-digits",
        /// The denominator that a fraction must have.
        denominator_value: u32 = NUMBER "denominator-value",
        /// How many digits left of the decimal separator embedded text stands.
        position: i32 = NUMBER "position",
        /// Whether a month is shown by name.
        textual: bool = NUMBER "textual",
        /// The name of the calendar for a part of a date, such as `gregorian` or `hijri`.
        calendar = NUMBER "calendar",
    };
    /// Stands for a number with an exponent in a data style.
    NumberScientificNumber(NumberNumber) = NUMBER "scientific-number";
    /// Stands for a number written as a common fraction in a data style.
    NumberFraction(NumberNumber) = NUMBER "fraction";
    /// Literal text that a data style puts between the digits of a number.
    NumberEmbeddedText(NumberNumber) = NUMBER "embedded-text";
    /// The currency sign in a data style.
    NumberCurrencySymbol(NumberNumber) = NUMBER "currency-symbol";
    /// Literal text in a data style, such as the separator between day and month.
    NumberText(NumberNumber) = NUMBER "text";
    /// Stands for the string value in a data style.
    NumberTextContent(NumberNumber) = NUMBER "text-content";
    /// A character that a data style repeats to fill the available width.
    NumberFillCharacter(NumberNumber) = NUMBER "fill-character";
    /// Stands for the word for true or false in a data style.
    NumberBoolean(NumberNumber) = NUMBER "boolean";
    /// Stands for the day of the month in a data style.
    NumberDay(NumberNumber) = NUMBER "day";
    /// Stands for the month's number or name in a data style.
    NumberMonth(NumberNumber) = NUMBER "month";
    /// Stands for the year in a data style.
    NumberYear(NumberNumber) = NUMBER "year";
    /// Stands for the calendar's era in a data style.
    NumberEra(NumberNumber) = NUMBER "era";
    /// Stands for the name of the weekday in a data style.
    NumberDayOfWeek(NumberNumber) = NUMBER "day-of-week";
    /// Stands for the week number in a data style.
    NumberWeekOfYear(NumberNumber) = NUMBER "week-of-year";
    /// Stands for the quarter of the year in a data style.
    NumberQuarter(NumberNumber) = NUMBER "quarter";
    /// Stands for the hours in a data style.
    NumberHours(NumberNumber) = NUMBER "hours";
    /// Stands for the minutes in a data style.
    NumberMinutes(NumberNumber) = NUMBER "minutes";
    /// Stands for the seconds in a data style.
    NumberSeconds(NumberNumber) = NUMBER "seconds";
    /// Stands for AM or PM in a data style, and puts its hours on the 12-hour clock.
    NumberAmPm(NumberNumber) = NUMBER "am-pm";
    /// A named blend of colours for filling shapes. Its type also serves the other named drawing definitions.
    Gradient = DRAW "gradient" {
        /// The name by which styles or shapes refer to the definition.
        name = DRAW "name",
        /// The name shown to the user, where it differs from `name`.
        display_name = DRAW "display-name",
        /// The colour at which a gradient starts.
        start_color: Color = DRAW "start-color",
        /// The colour at which a gradient ends.
        end_color: Color = DRAW "end-color",
        /// The colour of a hatch's lines.
        color: Color = DRAW "color",
        /// Where a fill image is: a path within the package or an IRI outside it.
        href = XLINK "href",
    };
    /// A named SVG gradient whose colours change along a line.
    LinearGradient(Gradient) = SVG "linearGradient";
    /// A named SVG gradient whose colours change outwards from a point.
    RadialGradient(Gradient) = SVG "radialGradient";
    /// A named pattern of straight lines for filling shapes.
    Hatch(Gradient) = DRAW "hatch";
    /// A named bitmap for filling shapes.
    FillImage(Gradient) = DRAW "fill-image";
    /// A named outline, such as an arrowhead, for the ends of lines.
    Marker(Gradient) = DRAW "marker";
    /// A named pattern of dashes and dots for lines.
    StrokeDash(Gradient) = DRAW "stroke-dash";
    /// A named gradient of transparency for fills.
    Opacity(Gradient) = DRAW "opacity";
    /// A named layer, whose shapes are shown, printed or locked together.
    Layer(Gradient) = DRAW "layer";
    /// The colour at one point of an SVG gradient.
    Stop = SVG "stop";
    /// The declarations of the layers that shapes can be put on.
    LayerSet = DRAW "layer-set";
    /// A page style, which joins a page layout to the content of headers and footers. Its type also serves
    /// the handout master, which gives only a layout.
    MasterPage = STYLE "master-page" {
        /// The name by which styles and other master pages refer to it.
        name = STYLE "name",
        /// The name shown to the user, where it differs from `name`.
        display_name = STYLE "display-name",
        /// The name of the page layout that gives the size and margins.
        page_layout_name = STYLE "page-layout-name",
        /// The name of the master page for the page that follows; without it this one goes on.
        next_style_name = STYLE "next-style-name",
        /// The name of the drawing page style that gives the background.
        style_name = DRAW "style-name",
    };
    /// The template for a presentation's printed handouts.
    HandoutMaster(MasterPage) = STYLE "handout-master";
    /// The content of a master page's header, on pages that have no special one. Its type also serves all
    /// other headers and footers.
    Header = STYLE "header" {
        /// Whether the header or footer is shown.
        display: bool = STYLE "display" => true,
    };
    /// The content of the header on left-hand pages, where those have their own.
    HeaderLeft(Header) = STYLE "header-left";
    /// The content of the header on the first of a run of pages in this master page.
    HeaderFirst(Header) = STYLE "header-first";
    /// The content of a master page's footer, on pages that have no special one.
    Footer(Header) = STYLE "footer";
    /// The content of the footer on left-hand pages, where those have their own.
    FooterLeft(Header) = STYLE "footer-left";
    /// The content of the footer on the first of a run of pages in this master page.
    FooterFirst(Header) = STYLE "footer-first";
    /// The left part of a header or footer that is divided in three.
    RegionLeft = STYLE "region-left";
    /// The middle part of a header or footer that is divided in three.
    RegionCenter = STYLE "region-center";
    /// The right part of a header or footer that is divided in three.
    RegionRight = STYLE "region-right";

    // Metadata, settings and scripts
    /// The document's metadata, with one child for each property.
    Meta = OFFICE "meta";
    /// The name and version of the program that last wrote the file.
    Generator = META "generator";
    /// The document's title, in its metadata.
    DcTitle = DC "title";
    /// A summary of the document or comments on it, in its metadata.
    DcDescription = DC "description";
    /// The document's topic, in its metadata.
    DcSubject = DC "subject";
    /// Who last modified the document or, within a comment or tracked change, its author.
    DcCreator = DC "creator";
    /// When the document was last modified, or a comment or tracked change was made, as an ISO 8601 date and
    /// time.
    DcDate = DC "date";
    /// The document's main language, as a tag such as `en-US`.
    DcLanguage = DC "language";
    /// One keyword of the document; there may be several.
    MetaKeyword = META "keyword";
    /// The name of the person who started the document.
    MetaInitialCreator = META "initial-creator";
    /// The name of the person who last printed the document.
    MetaPrintedBy = META "printed-by";
    /// When the document was started, as an ISO 8601 date and time.
    MetaCreationDate = META "creation-date";
    /// When the document was last printed, as an ISO 8601 date and time.
    MetaPrintDate = META "print-date";
    /// The document's revision count, which starts at 1 and rises as it is saved.
    MetaEditingCycles = META "editing-cycles";
    /// How long the document has been worked on in all, as an ISO 8601 duration such as `PT1H30M`.
    MetaEditingDuration = META "editing-duration";
    /// The template that the document was made from.
    MetaTemplate = META "template" {
        /// The IRI of the template.
        href = XLINK "href",
        /// The template's name for display.
        title = XLINK "title",
        /// When the template had last been modified before it was used.
        modified_at: DateTime = META "date"; was date,
        ..link_attributes,
    };
    /// Asks a viewer to load the document again, or another in its place, after a delay.
    AutoReload = META "auto-reload" {
        /// The IRI of the document to load; without it this one is reloaded.
        href = XLINK "href",
        /// How long to wait.
        wait: Period = META "delay"; was delay,
        ..link_attributes,
    };
    /// Where the document's links open unless they say otherwise.
    HyperlinkBehaviour = META "hyperlink-behaviour" {
        /// The frame in which the target opens: `_self`, `_blank`, `_parent`, `_top` or a frame's name.
        target_frame_name = OFFICE "target-frame-name",
        /// Whether a target opens in a window of its own or in place of the document.
        opens: LinkShow = XLINK "show"; was show,
    };
    /// Counts of the document's contents, made by the producer by its own rules.
    DocumentStatistic = META "document-statistic" {
        /// The number of pages in the producer's layout.
        page_count: u32 = META "page-count",
        /// The number of tables.
        table_count: u32 = META "table-count",
        /// The number of drawn shapes.
        draw_count: u32 = META "draw-count",
        /// The number of pictures.
        image_count: u32 = META "image-count",
        /// The number of embedded objects in formats other than OpenDocument.
        ole_object_count: u32 = META "ole-object-count",
        /// The number of embedded OpenDocument objects.
        object_count: u32 = META "object-count",
        /// The number of paragraphs.
        paragraph_count: u32 = META "paragraph-count",
        /// The number of words.
        word_count: u32 = META "word-count",
        /// The number of characters, white space included.
        character_count: u32 = META "character-count",
        /// The number of text boxes.
        frame_count: u32 = META "frame-count",
        /// The number of sentences.
        sentence_count: u32 = META "sentence-count",
        /// The number of syllables.
        syllable_count: u32 = META "syllable-count",
        /// The number of characters other than white space.
        non_whitespace_character_count: u32 = META "non-whitespace-character-count",
        /// The number of lines of text, not of table rows.
        row_count: u32 = META "row-count",
        /// The number of table cells.
        cell_count: u32 = META "cell-count",
    };
    /// A custom property of the document, whose value is the character data.
    MetaUserDefined = META "user-defined" {
        /// The name that the user gave the property.
        name = META "name",
        /// How to read the value: as a float, a date, a time (an ISO 8601 duration), a Boolean or a string.
        value_type: ValueType = META "value-type" => ValueType::String,
    };
    /// The producer's own settings for the document, such as its view and compatibility options.
    Settings = OFFICE "settings";
    /// One setting, whose value is the character data. Its type also serves the containers of settings.
    ConfigItem = CONFIG "config-item" {
        /// The producer's name for the setting or container; an entry of an indexed map needs none.
        name = CONFIG "name",
        /// The type of a single setting's value.
        value_type: SettingKind = CONFIG "type"; was kind,
    };
    /// A named group of settings in no particular order.
    ConfigItemSet(ConfigItem) = CONFIG "config-item-set";
    /// A list of groups of settings that are told apart by position.
    ConfigItemMapIndexed(ConfigItem) = CONFIG "config-item-map-indexed";
    /// A list of groups of settings that are told apart by name.
    ConfigItemMapNamed(ConfigItem) = CONFIG "config-item-map-named";
    /// One group of settings in an indexed or named map.
    ConfigItemMapEntry(ConfigItem) = CONFIG "config-item-map-entry";
    /// The document's scripts, and the bindings of its own events to them.
    Scripts = OFFICE "scripts";
    /// The bindings of the parent element's events to macros or actions.
    EventListeners = OFFICE "event-listeners";
    /// A script or macro library that is stored with the document. Its type also serves scripts in the text.
    Script = OFFICE "script" {
        /// The name of the scripting language, usually with a namespace prefix, such as `ooo:Basic`.
        language = SCRIPT "language",
        /// The IRI of the source code, for a script in the text that does not hold its code itself.
        href = XLINK "href",
    };
    /// A script placed in the text, whose character data is code and is not shown.
    ScriptField(Script) = "script";
    /// Has a macro run when an event occurs.
    EventListener = SCRIPT "event-listener" {
        /// The event, usually with a namespace prefix, such as `dom:click`.
        event_name = SCRIPT "event-name",
        /// The name of the macro's language, usually with a namespace prefix, such as `ooo:script`.
        language = SCRIPT "language",
        /// The name of the macro to run, in the syntax of its language.
        macro_name = SCRIPT "macro-name",
        /// The IRI of the macro to run, as an alternative to its name.
        href = XLINK "href",
        ..link_attributes,
    };

    // Fields, whose character data is the text shown. They come last: see `Element::is_field`
    /// A field that shows the current date or a stored one.
    Date = "date" {
        /// Whether the field keeps its stored value instead of being brought up to date.
        fixed: bool = "fixed" => false,
        /// The name of the data style that formats the date.
        data_style_name = STYLE "data-style-name",
        /// The stored date; without it the current date applies.
        date: DateTime = "date-value"; was date_value,
        /// What is added to the date.
        adjustment: Period = "date-adjust"; was date_adjust,
    };
    /// A field that shows the current time of day or a stored one.
    Time = "time" {
        /// Whether the field keeps its stored value instead of being brought up to date.
        fixed: bool = "fixed" => false,
        /// The name of the data style that formats the time.
        data_style_name = STYLE "data-style-name",
        /// The stored time, with or without a date; without it the current time applies.
        time: DateTime = "time-value"; was time_value,
        /// What is added to the time, in whole minutes.
        adjustment: Period = "time-adjust"; was time_adjust,
    };
    /// A field that shows the number of its page or of one nearby.
    PageNumber = "page-number" {
        /// Whether the field keeps its stored value instead of being brought up to date.
        fixed: bool = "fixed" => false,
        /// The page whose number is shown.
        page: SelectPage = "select-page"; was select_page,
        /// The number of pages added to the page number; nothing is shown if there is no such page.
        page_adjust: i32 = "page-adjust" => 0,
        ..numeral_attributes,
    };
    /// A field that shows a notice, such as "continued", only if there is a page before or after its own.
    PageContinuation = "page-continuation" {
        /// The page that must exist: the previous one or the next.
        page: SelectPage = "select-page"; was select_page,
        /// The notice, where it is not taken from the character data.
        string_value = "string-value",
    };
    /// A field that shows the number or title of the chapter that it is in.
    Chapter = "chapter" {
        /// What is shown of the chapter.
        shows: ChapterDisplay = "display"; was display,
        /// The deepest heading level that counts as a chapter, where 1 is the top.
        outline_level: u32 = "outline-level",
    };
    /// A field whose text is hidden while a condition holds. Its type also serves the field that hides a
    /// paragraph.
    HiddenText = "hidden-text" {
        /// The formula that hides the text or paragraph when true, usually after a prefix that names its
        /// syntax, such as `ooow:`.
        condition = "condition",
        /// The text that a hidden-text field shows while the condition is false.
        string_value = "string-value",
        /// Whether the condition held when the producer last evaluated it, which real files sometimes get
        /// wrong.
        is_hidden: bool = "is-hidden",
    };
    /// A field that hides the whole paragraph around it while a condition holds.
    HiddenParagraph(HiddenText) = "hidden-paragraph";
    /// A cross-reference to a reference mark. Its type also serves cross-references to bookmarks, notes and
    /// sequence fields.
    ReferenceRef = "reference-ref" {
        /// The target: the name of a reference mark or bookmark, the identifier of a note, or the reference
        /// name of a sequence field.
        ref_name = "ref-name",
        /// What is shown of the target.
        shows: ReferenceFormat = "reference-format"; was reference_format,
        /// Whether the target of a note reference is a footnote or an endnote.
        note_class: NoteClass = "note-class",
    };
    /// A cross-reference to a bookmark.
    BookmarkRef(ReferenceRef) = "bookmark-ref";
    /// A cross-reference to a footnote or endnote.
    NoteRef(ReferenceRef) = "note-ref";
    /// A cross-reference to a sequence field, such as the number in a caption.
    SequenceRef(ReferenceRef) = "sequence-ref";
    /// A field that gives a simple variable its value from here on, and may show it. Its type also serves the
    /// other variable, formula and DDE fields.
    VariableSet = "variable-set" {
        ..variable_attributes,
    };
    /// A field that shows the value last given to a simple variable.
    VariableGet(VariableSet) = "variable-get";
    /// A field that asks the user for a simple variable's new value.
    VariableInput(VariableSet) = "variable-input";
    /// A field that shows a user variable.
    UserFieldGet(VariableSet) = "user-field-get";
    /// A field that shows a user variable and lets the user change it.
    UserFieldInput(VariableSet) = "user-field-input";
    /// A field that advances a counter and shows it, such as the number in a figure's caption.
    Sequence(VariableSet) = "sequence";
    /// A field that shows the result of a formula.
    Expression(VariableSet) = "expression";
    /// A field that turns an alternative page count on or off, and sets its offset from the page number.
    PageVariableSet(VariableSet) = "page-variable-set";
    /// A field that shows the alternative page count.
    PageVariableGet(VariableSet) = "page-variable-get";
    /// A deprecated field that shows the result of a formula over a table's cells.
    TableFormula(VariableSet) = "table-formula";
    /// A field that shows the data last received over a declared Dynamic Data Exchange (DDE) connection.
    DdeConnection(VariableSet) = "dde-connection";
    /// A field that shows the author's full name. Its type also serves the metadata, sender, count, input,
    /// database and other simple fields.
    AuthorName = "author-name" {
        ..simple_field_attributes,
    };
    /// A field that shows the author's initials.
    AuthorInitials(AuthorName) = "author-initials";
    /// A field that shows the document's title.
    Title(AuthorName) = "title";
    /// A field that shows the document's subject.
    Subject(AuthorName) = "subject";
    /// A field that shows the document's keywords.
    Keywords(AuthorName) = "keywords";
    /// A field that shows the document's description.
    Description(AuthorName) = "description";
    /// A field that shows who started the document.
    InitialCreator(AuthorName) = "initial-creator";
    /// A field that shows who last modified the document.
    Creator(AuthorName) = "creator";
    /// A field that shows the date on which the document was started.
    CreationDate(AuthorName) = "creation-date";
    /// A field that shows the time of day at which the document was started.
    CreationTime(AuthorName) = "creation-time";
    /// A field that shows the date on which the document was last modified.
    ModificationDate(AuthorName) = "modification-date";
    /// A field that shows the time of day at which the document was last modified.
    ModificationTime(AuthorName) = "modification-time";
    /// A field that shows the date on which the document was last printed.
    PrintDate(AuthorName) = "print-date";
    /// A field that shows the time of day at which the document was last printed.
    PrintTime(AuthorName) = "print-time";
    /// A field that shows who last printed the document.
    PrintedBy(AuthorName) = "printed-by";
    /// A field that shows the document's revision count.
    EditingCycles(AuthorName) = "editing-cycles";
    /// A field that shows how long the document has been worked on in all.
    EditingDuration(AuthorName) = "editing-duration";
    /// A field that shows a custom property from the document's metadata.
    UserDefined(AuthorName) = "user-defined";
    /// A field that shows the name or path of the document's file.
    FileName(AuthorName) = "file-name";
    /// A field that shows the name, path or category of the document's template.
    TemplateName(AuthorName) = "template-name";
    /// A field that shows the name of the current sheet of a spreadsheet.
    SheetName(AuthorName) = "sheet-name";
    /// A field in a dimension line's text that shows the measured value or its unit.
    MeasureField(AuthorName) = "measure";
    /// A field that holds a place for the user to fill with text, a table, a text box, a picture or an
    /// object.
    Placeholder(AuthorName) = "placeholder";
    /// A field that shows one of two strings, as a condition decides.
    ConditionalText(AuthorName) = "conditional-text";
    /// A field for text that the user is prompted to type.
    TextInput(AuthorName) = "text-input";
    /// A field whose text the user picks from a list.
    DropDown(AuthorName) = "drop-down";
    /// A field that runs a macro when it is activated.
    ExecuteMacro(AuthorName) = "execute-macro";
    /// A field that shows the first name of the sender, the person who is editing the document.
    SenderFirstname(AuthorName) = "sender-firstname";
    /// A field that shows the sender's last name.
    SenderLastname(AuthorName) = "sender-lastname";
    /// A field that shows the sender's initials.
    SenderInitials(AuthorName) = "sender-initials";
    /// A field that shows the sender's personal title.
    SenderTitle(AuthorName) = "sender-title";
    /// A field that shows the sender's position at work.
    SenderPosition(AuthorName) = "sender-position";
    /// A field that shows the sender's email address.
    SenderEmail(AuthorName) = "sender-email";
    /// A field that shows the sender's telephone number at home.
    SenderPhonePrivate(AuthorName) = "sender-phone-private";
    /// A field that shows the sender's fax number.
    SenderFax(AuthorName) = "sender-fax";
    /// A field that shows the name of the sender's employer.
    SenderCompany(AuthorName) = "sender-company";
    /// A field that shows the sender's telephone number at work.
    SenderPhoneWork(AuthorName) = "sender-phone-work";
    /// A field that shows the street of the sender's address.
    SenderStreet(AuthorName) = "sender-street";
    /// A field that shows the city of the sender's address.
    SenderCity(AuthorName) = "sender-city";
    /// A field that shows the postal code of the sender's address.
    SenderPostalCode(AuthorName) = "sender-postal-code";
    /// A field that shows the country of the sender's address.
    SenderCountry(AuthorName) = "sender-country";
    /// A field that shows the state or province of the sender's address.
    SenderStateOrProvince(AuthorName) = "sender-state-or-province";
    /// A field that shows how many pages the document has.
    PageCount(AuthorName) = "page-count";
    /// A field that shows how many paragraphs the document has.
    ParagraphCount(AuthorName) = "paragraph-count";
    /// A field that shows how many words the document has.
    WordCount(AuthorName) = "word-count";
    /// A field that shows how many characters the document has.
    CharacterCount(AuthorName) = "character-count";
    /// A field that shows how many tables the document has.
    TableCount(AuthorName) = "table-count";
    /// A field that shows how many pictures the document has.
    ImageCount(AuthorName) = "image-count";
    /// A field that shows how many embedded objects the document has.
    ObjectCount(AuthorName) = "object-count";
    /// A field that shows one column of the current database row, as in a mail merge.
    DatabaseDisplay(AuthorName) = "database-display";
    /// A field that moves on to the next database row, if its condition holds.
    DatabaseNext(AuthorName) = "database-next";
    /// A field that moves to the database row with a given number, if its condition holds.
    DatabaseRowSelect(AuthorName) = "database-row-select";
    /// A field that shows the number of the current database row.
    DatabaseRowNumber(AuthorName) = "database-row-number";
    /// A field that shows the names of the database and table in use.
    DatabaseName(AuthorName) = "database-name";
}
