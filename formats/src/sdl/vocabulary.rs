//! The elements and attributes of SDL.

use pulldoc_core::internal::NamespaceCode;

use super::values::*;
use crate::format::vocabulary::{ANY, vocabulary};
use crate::value::Alignment;

const DEFAULT: NamespaceCode = ANY;

vocabulary! {
    extra {
        /// An ASCII character made literal by `&`. A line feed so marked is a forced line break, and a space
        /// or hyphen is one at which no line breaks.
        Escaped(char) = "escaped",
    }

    // The volume and its structure
    Sdldoc = "sdldoc" {
        pub_id = "pub-id", doc_id = "doc-id", timestamp = "timestmp", first_page = "first-page",
        product = "product", part_number = "prodpn", product_version = "prodver", license = "license",
        language = "language", charset = "charset", author = "author", version = "version",
        dtd_version = "sdldtd", source_dtd = "srcdtd",
    };
    Structure = "vstruct" { version = "version", doc_id = "doc-id" };
    Loids = "loids" { count: u32 = "count" };
    Toss(Loids) = "toss";
    Lophrases(Loids) = "lophrases";
    IdEntry = "id" {
        kind: IdKind = "type", id = "rid", ssi = "rssi", level: u32 = "rlevel", offset: u64 = "offset",
    };
    Phrase = "phrase" { text = "text" };
    Index = "index" { head = "head", count: u32 = "count" };
    IndexEntry = "entry" { id = "id", main = "main", locations = "locs", synonyms = "syns", sort = "sort" };
    RelatedDocuments = "rel-docs";
    RelatedFile = "rel-file";
    Notes = "notes";
    KeyStyle = "keystyle" {
        class: KeyClass = "class", ssi = "ssi", level: u32 = "rlevel", phrase = "phrase",
        search_weight: u32 = "srch-wt", point_size: u32 = "pointsz", set_width: u32 = "set-width",
        color = "color", type_style: TypeStyle = "style", spacing: Spacing = "spacing",
        weight: Weight = "weight", slant: Slant = "slant", special: Special = "special", xlfd = "xlfd",
        xlfdi = "xlfdi", xlfdb = "xlfdb", xlfdib = "xlfdib", typenam = "typenam", typenami = "typenami",
        typenamb = "typenamb", typenamib = "typenamib", enter = "enter", exit = "exit",
    };
    HeadStyle = "headstyle" {
        class: HeadClass = "class", ssi = "ssi", level: u32 = "rlevel", phrase = "phrase",
        search_weight: u32 = "srch-wt", point_size: u32 = "pointsz", set_width: u32 = "set-width",
        color = "color", type_style: TypeStyle = "style", spacing: Spacing = "spacing",
        weight: Weight = "weight", slant: Slant = "slant", special: Special = "special", xlfd = "xlfd",
        xlfdi = "xlfdi", xlfdb = "xlfdb", xlfdib = "xlfdib", typenam = "typenam", typenami = "typenami",
        typenamb = "typenamb", typenamib = "typenamib", first_margin = "f-margin", left_margin = "l-margin",
        right_margin = "r-margin", top_margin = "t-margin", bottom_margin = "b-margin",
        border: Border = "border", justify: Alignment = "justify", vertical_justify = "vjust",
        orient = "orient", vorient = "vorient", placement = "placement", width = "headw", stack = "stack",
        flow = "flow",
    };
    FormStyle = "formstyle" {
        class: BlockClass = "class", ssi = "ssi", level: u32 = "rlevel", phrase = "phrase",
        search_weight: u32 = "srch-wt", point_size: u32 = "pointsz", set_width: u32 = "set-width",
        color = "color", type_style: TypeStyle = "style", spacing: Spacing = "spacing",
        weight: Weight = "weight", slant: Slant = "slant", special: Special = "special", xlfd = "xlfd",
        xlfdi = "xlfdi", xlfdb = "xlfdb", xlfdib = "xlfdib", typenam = "typenam", typenami = "typenami",
        typenamb = "typenamb", typenamib = "typenamib", first_margin = "f-margin", left_margin = "l-margin",
        right_margin = "r-margin", top_margin = "t-margin", bottom_margin = "b-margin",
        border: Border = "border", justify: Alignment = "justify", vertical_justify = "vjust",
        column_widths = "colw", column_justification = "colj",
    };
    FormatStyle(FormStyle) = "frmtstyle";
    GraphicStyle = "grphstyle" {
        class: ReferenceClass = "class", ssi = "ssi", level: u32 = "rlevel", phrase = "phrase",
        search_weight: u32 = "srch-wt", first_margin = "f-margin", left_margin = "l-margin",
        right_margin = "r-margin", top_margin = "t-margin", bottom_margin = "b-margin",
        border: Border = "border", justify: Alignment = "justify", vertical_justify = "vjust",
    };

    // Pages
    Virpage = "virpage" {
        id = "id", level: u32 = "level" => 0, version = "version", language = "language", charset = "charset",
        doc_id = "doc-id", ssi = "ssi",
    };
    Head = "head" {
        id = "id", version = "version", class: HeadClass = "class" => HeadClass::Head, language = "language",
        charset = "charset", layout: Layout = "type" => Layout::Dynamic, abbreviation = "abbrev", ssi = "ssi",
    };
    Subhead(Head) = "subhead";
    Block = "block" {
        id = "id", level: u32 = "level", version = "version", class: BlockClass = "class" => BlockClass::Text,
        language = "language", charset = "charset", length: u32 = "length",
        application: Application = "app" => Application::All, timing: Timing = "timing" => Timing::Sync,
        ssi = "ssi",
    };
    Form(Block) = "form";
    FormLayout = "fstyle" { columns: u32 = "ncols" => 1 };
    RowVector = "frowvec" { is_header: bool = "hdr" => false, cells = "cells" => "" };
    FormData = "fdata";
    Paragraph = "p" {
        id = "id", version = "version", layout: Layout = "type" => Layout::Dynamic, ssi = "ssi",
    };
    CharacterParagraph = "cp" {
        id = "id", version = "version", layout: Layout = "type" => Layout::Literal, ssi = "ssi",
    };

    // Inline content
    Key = "key" { class: KeyClass = "class", charset = "charset", ssi = "ssi" };
    SpecialPhrase = "sphrase" { class: PhraseClass = "class", ssi = "ssi" };
    Revision = "rev";
    If = "if";
    Condition = "cond" { interpreter: Interpreter = "interp" };
    Then = "then";
    Else = "else";
    SpecialCharacter = "spc" { name = "name" => "" };
    Anchor = "anchor" { id = "id" };
    Link = "link" {
        target = "rid", button = "button", information = "linkinfo", description = "descript",
        window: Window = "window" => Window::Current, traversal: Traversal = "traversal" => Traversal::Return,
    };
    NotationReference = "snref" { id = "id" };
    ReferenceItem = "refitem" {
        target = "rid", class: ReferenceClass = "class", button = "button", ssi = "ssi",
    };
    AlternativeText = "alttext";

    // The system notation block. Nothing in it is ever opened or run
    NotationBlock = "snb" { version = "version" };
    Graphic = "graphic" { id = "id", external_id = "xid", format = "format", method = "method" };
    Audio(Graphic) = "audio";
    Video(Graphic) = "video";
    Animate(Graphic) = "animate";
    CrossDocument(Graphic) = "crossdoc";
    ManPage(Graphic) = "man-page";
    TextFile = "textfile" { id = "id", external_id = "xid", offset: u64 = "offset", format = "format" };
    TextItem = "text" { id = "id", language = "language", charset = "charset" };
    SystemCommand = "sys-cmd" { id = "id", command = "command" | "xid" };
    Callback = "callback" { id = "id", data = "data" | "xid" };
    Script = "script" { id = "id", interpreter: Interpreter = "interp" };
    Switch = "switch" { id = "id", interpreter: Interpreter = "interp", branches = "branches" };
}
