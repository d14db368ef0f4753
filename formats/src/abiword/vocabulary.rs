//! The elements and attributes of AWML: the 2.0 proposal, and what AbiWord has really written since 1998.

use pulldoc_core::internal::NamespaceCode;

use super::props::Props;
use super::values::*;
use crate::format::vocabulary::{ANY, vocabulary};
use crate::value::{Base64, Length};

const DEFAULT: NamespaceCode = ANY;

vocabulary! {
    extra {
        /// A piece of a data item that is stored as base64.
        Base64(Base64<'a>) = "base64",
    }

    // The document
    Abiword = "abiword" | "awml" | "AWML" {
        file_format = "fileformat", version = "version", is_template: bool = "template" => false,
        styles: StyleLock = "styles", props: Props<'a> = "props",
    };
    Metadata = "metadata";
    Meta = "m" { key = "key" };
    Revisions = "revisions" {
        show: bool = "show", mark: bool = "mark", show_level: u32 = "show-level", auto: bool = "auto",
    };
    Revision = "r" {
        id: u32 = "id", author = "author", time_started: u64 = "time-started", version: u32 = "version",
    };
    History = "history" {
        version: u32 = "version", edit_time: u64 = "edit-time", last_saved: u64 = "last-saved", uid = "uid",
    };
    Version = "version" {
        id: u32 = "id", started: u64 = "started", uid = "uid", auto: bool = "auto", top_xid: u32 = "top-xid",
    };
    Authors = "authors";
    Author = "author" { id: u32 = "id", props: Props<'a> = "props" };
    Rdf = "rdf";
    Triple = "t" { subject = "s", predicate = "p", object_type: u32 = "objecttype", datatype = "xsdtype" };
    Styles = "styles";
    Style = "s" {
        name = "name", kind: StyleKind = "type" => StyleKind::Paragraph, based_on = "basedon",
        followed_by = "followedby", props: Props<'a> = "props",
    };
    IgnoredWords = "ignoredwords";
    IgnoredWord = "iw";
    Lists = "lists";
    List = "l" {
        id: u32 = "id", parent_id: u32 = "parentid" => 0, kind: ListKind = "type" => ListKind::Decimal,
        start_value: u32 = "start-value" => 1, template = "list-delim" => "%L",
        separator = "list-decimal" => ".",
    };
    PageSize = "pagesize" {
        name = "pagetype", orientation: Orientation = "orientation" => Orientation::Portrait,
        width: f32 = "width", height: f32 = "height", units = "units", page_scale: f32 = "page-scale" => 1.0,
    };
    Data = "data";
    DataItem = "d" {
        name = "name", mime_type = "mime-type" => "image/png", is_base64: bool = "base64" => true,
    };

    // Blocks
    Section = "section" | "SECTION" {
        id = "id", kind: SectionKind = "type", header = "header", footer = "footer",
        header_even = "header-even", footer_even = "footer-even", header_first = "header-first",
        footer_first = "footer-first", header_last = "header-last", footer_last = "footer-last",
        columns: u32 = "num_columns" => 1, column_gap: Length = "column_gap", props: Props<'a> = "props",
    };
    ColumnModel = "ColumnModel" | "COLUMNMODEL" | "columnmodel";
    Column = "Column" | "COLUMN" | "column";
    Paragraph = "p" | "P" {
        style = "style" => "Normal", props: Props<'a> = "props", id = "id", list_id: u32 = "listid" => 0,
        parent_id: u32 = "parentid" => 0, level: u32 = "level", revision = "revision", xid: u32 = "xid",
    };
    Table = "table" { props: Props<'a> = "props", revision = "revision", xid: u32 = "xid" };
    Cell(Table) = "cell";
    Frame = "frame" {
        props: Props<'a> = "props", image = "strux-image-dataid", title = "title", alt = "alt",
    };
    Contents = "toc" { props: Props<'a> = "props" };

    // Inline content
    Run = "c" | "C" { style = "style", props: Props<'a> = "props", revision = "revision" };
    Link = "a" { href = "href", title = "title" };
    Bookmark = "bookmark" { name = "name", kind: BookmarkKind = "type" => BookmarkKind::Start };
    LineBreak = "br" | "BR";
    ColumnBreak = "cbr";
    PageBreak = "pbr";
    Field = "field" | "f" {
        kind: FieldKind = "type", param = "param", footnote_id = "footnote-id", endnote_id = "endnote-id",
        style = "style", props: Props<'a> = "props", revision = "revision",
    };
    Image = "image" | "i" {
        data_id = "dataid", alt = "alt", title = "title", props: Props<'a> = "props", revision = "revision",
    };
    Footnote = "foot" { id = "footnote-id" | "endnote-id" };
    Endnote(Footnote) = "endnote";
    Math = "math" {
        data_id = "dataid", latex_id = "latexid", props: Props<'a> = "props", revision = "revision",
    };
    Embed(Image) = "embed";
    AnnotatedText = "ann" { id = "annotation" };
    Annotation = "annotate" { id = "annotation-id", props: Props<'a> = "props" };
    TextMeta = "textmeta" { id = "id" };
}
