//! The elements and attributes of SD-XML 2.25.0 and of the flat dialects of 2017 and 2018.

use pulldoc_core::internal::NamespaceCode;

use super::values::*;
use crate::format::vocabulary::{ANY, vocabulary};
use crate::value::{Alignment, Color, Length};

const DEFAULT: NamespaceCode = ANY;

vocabulary! {
    extra {
        /// What the text of a `<_cls>` names. It comes after that text, just before the element's end.
        ClassName(ClassName) = "class_name",
    }

    // The skeleton
    Smashdoc = "smashdoc" { version = "version", id = "id" };
    Document = "document";
    OrderedSections = "ordered-sections";
    AttachedSections = "attached-sections";
    Meta = "meta";
    Title = "title";
    Subtitle = "subtitle";
    Description = "description";
    Footer = "footer";
    Creator = "creator";
    Filename = "filename";
    Tags = "tags";
    OriginIds = "origin_ids";
    Language = "language" { value = "value" };

    // Sections
    Paragraph = "paragraph" {
        id = "id", alignment: Alignment = "alignment", indent: u32 = "indent" => 0, level: u32 = "level",
        is_first_in_current_level: bool = "is-first-in-current-level" | "is_first_in_current_level" => false,
        numbering_value = "numbering-value", xref_numbering_value = "xref-numbering-value",
        external_id = "external_id", supplemental = "supplemental", is_inserted: bool = "ins" => false,
        is_deleted: bool = "del" => false, style_name = "stylename",
    };
    Heading = "heading" {
        id = "id", alignment: Alignment = "alignment", indent: u32 = "indent" => 0, level: u32 = "level",
        is_first_in_current_level: bool = "is-first-in-current-level" | "is_first_in_current_level" => false,
        numbering_value = "numbering-value", xref_numbering_value = "xref-numbering-value",
        external_id = "external_id", supplemental = "supplemental", is_inserted: bool = "ins" => false,
        is_deleted: bool = "del" => false, enumeration: u32 = "enumeration",
    };
    BulletList = "ul" { indent: u32 = "indent" => 0 };
    NumberedList(BulletList) = "ol";
    ListItem = "li" {
        id = "id", alignment: Alignment = "alignment", indent: u32 = "indent" => 0,
        enumeration: u32 = "enumeration", list_id = "list-id",
    };
    BulletItem(ListItem) = "ul-li";
    NumberedItem(ListItem) = "ol-li";
    Image = "image" {
        id = "id", alignment: Alignment = "alignment", indent: u32 = "indent" => 0, level: u32 = "level",
        is_first_in_current_level: bool = "is-first-in-current-level" | "is_first_in_current_level" => false,
        numbering_value = "numbering-value", xref_numbering_value = "xref-numbering-value",
        external_id = "external_id", supplemental = "supplemental", is_inserted: bool = "ins" => false,
        is_deleted: bool = "del" => false, width = "width", caption = "caption",
        is_numbered: bool = "num-enabled" => false,
    };
    Table = "table" {
        id = "id", alignment: Alignment = "alignment", indent: u32 = "indent" => 0, level: u32 = "level",
        is_first_in_current_level: bool = "is-first-in-current-level" | "is_first_in_current_level" => false,
        numbering_value = "numbering-value", xref_numbering_value = "xref-numbering-value",
        external_id = "external_id", supplemental = "supplemental", is_inserted: bool = "ins" => false,
        is_deleted: bool = "del" => false, width = "width", caption = "caption",
        is_numbered: bool = "num-enabled" => false, kind: TableKind = "table-type", name = "table-name",
        border_color: Color = "border-color",
    };
    Formula = "formula" {
        id = "id", alignment: Alignment = "alignment", indent: u32 = "indent" => 0, level: u32 = "level",
        is_first_in_current_level: bool = "is-first-in-current-level" | "is_first_in_current_level" => false,
        numbering_value = "numbering-value", xref_numbering_value = "xref-numbering-value",
        external_id = "external_id", supplemental = "supplemental", is_inserted: bool = "ins" => false,
        is_deleted: bool = "del" => false, is_numbered: bool = "num-enabled" => false,
    };
    PageBreak = "pagebreak";
    Directory = "directory" { id = "id", kind: DirectoryKind = "type", target_id = "target-id" };
    DivisionSeparator = "division-separator" {
        id = "id", name = "name", key = "key", preset_key = "presetKey", has_frame: bool = "frame" => false,
        once_per_document: bool = "oncePerDoc" => false, numbering_rule = "numberingRule",
        numbering_prefix = "numberingPrefix", numbering_suffix = "numberingSuffix",
        numbering_format = "numberingFormat", numbering_position: Alignment = "numberingPosition",
    };
    Latest = "latest";
    Redline = "redline";
    History = "history";
    Version = "version" {
        kind: VersionKind = "type", index: u32 = "idx", author = "author", created_date: u64 = "created_date",
        approval: Approval = "approval_type", is_original: bool = "original" => false,
        from_version = "from_version", to_revision = "to_revision", previous_style = "prev_style",
        new_style = "new_style", is_inserted: bool = "ins" => false, is_deleted: bool = "del" => false,
    };
    Line = "p";
    Caption = "caption";
    Source = "source";
    Tex = "tex";
    ColumnWidth = "column_width";
    ///
    /// A column's width, or a translation of a name.
    Item = "item" { language = "lang" };
    Row = "tr" { min_height: Length = "min-height" };
    Cell = "td" {
        column_span: u32 = "colspan" => 1, row_span: u32 = "rowspan" => 1, row: u32 = "i_r",
        column: u32 = "i_c", cell_type = "cell-type", text_align: Alignment = "text-align",
        vertical_align = "vertical-align", font_size: Length = "font-size",
        background_color: Color = "background-color", border_top = "border-top",
        border_bottom = "border-bottom", border_left = "border-left", border_right = "border-right",
        is_inserted: bool = "ins" => false, is_deleted: bool = "del" => false,
    };
    HeaderCell(Cell) = "th";
    Math = "math" { display = "display" };
    ///
    /// Any other element of the MathML namespace.
    MathElement = "";

    // Inline content
    Bold = "b";
    Italic = "i";
    Underline = "u";
    Strike = "s";
    SmallCaps = "sc" | "sd-sc";
    Subscript = "sub";
    Superscript = "sup";
    Keyboard = "kbd";
    LineBreak = "br";
    InlineStyle = "inl" | "inline" { style_name = "stylename" };
    Font = "font" | "font-size" { size: Length = "size", color: Color = "color" };
    Insertion = "ins" { user = "user" };
    Deletion(Insertion) = "del";
    AcceptedInsertion(Insertion) = "insacc";
    AcceptedDeletion(Insertion) = "delacc";
    NewStyle(Insertion) = "new-style";
    Mention(Insertion) = "mention";
    Link = "a" { href = "href" };
    CrossReference = "xref" {
        href = "href", shows_number: bool = "data-num-enabled" => false,
        shows_content: bool = "data-content-enabled" => false,
        shows_page: bool = "data-pagenumber-enabled" => false,
    };
    Footnote = "footnote" { href = "href", content = "data-content" };
    Sidenote = "sidenote";
    IndexMark = "index" { id = "data-id" };
    CitationLink = "citation-link" { id = "data-id" | "href" | "id" };
    InlineFormula = "inline-formula" { tex = "data-tex" };
    InlineImage = "inline-image" | "img" { source = "src" | "filename", caption = "caption" };
    InlineFile = "inline-file" {
        id = "id", file_id = "data-file-id", name = "name", title = "fileTitle",
        description = "fileDescription", prefix = "filePrefix", hash = "hash", content_type = "content-type",
        created = "created",
    };
    InlineCheckbox = "inline-checkbox" { id = "id", is_checked: bool = "data-state" => false };

    // Comments
    Comments = "comments";
    Comment = "comment";
    SectionId = "section_id";
    CreatorId = "creator_id";
    ReferencedText = "referenced_text";
    Mark = "mark";
    Resolved = "resolved";
    CreatedDate = "created_date";
    Scope = "scope";
    ///
    /// Its text is a [`ClassName`].
    Class = "_cls";
    Users = "users";
    UserId = "user_id";
    IncludeAdmins = "includeAdmins";
    ConversationTypeKey = "conversation_type_key";
    Metadata = "metadata";
    Field = "field" { name = "name" };
    Messages = "messages";
    Message = "message";
    ActorId = "actor_id";
    Content = "content";
    NewValue = "new_value";
    OldValue = "old_value";
    InviteeIds = "invitee_ids";

    // Other lists
    Indexes = "indexes";
    IndexNode = "index-node" {
        id = "id", title = "title", target_reference_id = "target-reference-id", sorting_key = "sorting-key",
    };
    Bibliographies = "bibliographies";
    Bibliography = "bibliography" { id = "id" | "indent", name = "name", style_key = "style_key" };
    Citations = "citations";
    Citation = "citation" { id = "id", citation_type = "citation-type" };
    MetaInformation = "meta-information" { key = "key", value = "value" };
    DivisionSeparators = "division-separators";
    TranslatedName = "translatedName";
    SectionTags = "section-tags";
    SectionTag = "section-tag" { section_id = "section-id", tag_type_key = "tag-type-key" };
    TagField(MetaInformation) = "tag-field";
}
