//! Typed getters for the properties in a `props` attribute.

use super::props::Props;
use super::values::*;
use crate::value::{Alignment, Color, DateTime, FromAttribute, Items, Length};

/// The properties of an element that AbiWord defines, each with a getter of its type.
///
/// A getter gives `None` if this element does not set the property, which a style or an enclosing element still may.
/// Each call scans the attribute. [`Props`] has every property as text.
#[derive(Clone, Copy, Debug)]
pub struct Formatting<'a>(Props<'a>);

impl<'a> FromAttribute<'a> for Formatting<'a> {
    fn from_attribute(text: &'a str) -> Option<Self> {
        Some(Self(Props::new(text)))
    }
}

/// Declares the getters, as `getters!` does for attributes. The JSON form finds all properties in one scan.
macro_rules! properties {
    ($($(#[$meta:meta])+ $getter:ident: $type:ty = $name:literal $(as $parse:path)?,)*) => {
        impl<'a> Formatting<'a> {$(
            $(#[$meta])*
            #[doc = concat!("\n\nThe property `", $name, "`.")]
            pub fn $getter(&self) -> Option<$type> {
                self.0.read($name)$(.and_then($parse))?
            }
        )*}

        #[cfg(feature = "serde")]
        impl<'a> serde::Serialize for Formatting<'a> {
            fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
                let [$($getter),*] = self.0.pick([$($name),*]);
                let mut map = serializer.serialize_map(None)?;
                $(
                    let value: Option<$type> = $getter.and_then(FromAttribute::from_attribute)$(.and_then($parse))?;
                    crate::value::json::field(&mut map, stringify!($getter), value)?;
                )*
                serde::ser::SerializeMap::end(map)
            }
        }
    };
}

properties! {
    // Characters
    /// The name of the font family.
    font_family: &'a str = "font-family",
    /// The size of the font.
    font_size: Length = "font-size",
    /// Whether the text is bold.
    font_weight: FontWeight = "font-weight",
    /// Whether the text is italic.
    font_style: FontStyle = "font-style",
    /// Whether lower case is drawn as small capitals.
    font_variant: FontVariant = "font-variant",
    /// The letter case in which the text is shown.
    text_transform: TextTransform = "text-transform",
    /// The lines along the text.
    text_decoration: Items<'a, Decoration> = "text-decoration",
    /// Whether the text is a superscript or a subscript.
    text_position: TextPosition = "text-position",
    /// The colour of the characters.
    color: Color = "color",
    /// The colour behind the characters; `None` for `transparent`.
    highlight: Color = "bgcolor",
    /// The language, as a tag such as `en-US`, or `-none-`.
    language: &'a str = "lang",
    /// Whether the text is shown.
    display: Display = "display",
    /// The direction that is forced on the characters.
    direction_override: Direction = "dir-override",

    // Paragraphs
    /// The main direction of a paragraph, a section or the document.
    direction: Direction = "dom-dir",
    /// How the lines are aligned.
    text_align: Alignment = "text-align",
    /// The first line's indent beyond the other lines', negative if it hangs.
    text_indent: Length = "text-indent",
    /// The paragraph's indent on the left.
    margin_left: Length = "margin-left",
    /// The paragraph's indent on the right.
    margin_right: Length = "margin-right",
    /// The space above the paragraph.
    margin_top: Length = "margin-top",
    /// The space below the paragraph.
    margin_bottom: Length = "margin-bottom",
    /// The height of the lines.
    line_height: LineHeight = "line-height",
    /// The tab stops.
    tab_stops: Items<'a, TabStop> = "tabstops" as Items::split::<','>,
    /// The interval between default tab stops.
    default_tab_interval: Length = "default-tab-interval",
    /// Whether all lines must be in one column.
    keep_together: bool = "keep-together",
    /// Whether the paragraph must be in the same column as the start of the next.
    keep_with_next: bool = "keep-with-next",
    /// The fewest lines of a split paragraph that may stand at the top of a column.
    widows: u32 = "widows",
    /// The fewest lines of a split paragraph that may stand at the foot of a column.
    orphans: u32 = "orphans",
    /// The kind of numeral or bullet that marks a list item.
    list_style: ListKind = "list-style",
    /// The number of a list's first item.
    start_value: u32 = "start-value",
    /// The pattern of an item's label, in which `%L` stands for the number.
    list_template: &'a str = "list-delim",
    /// The text between the parent list's number and this one's.
    list_separator: &'a str = "list-decimal",
    /// The font family of a list label, or `NULL`.
    field_font: &'a str = "field-font",

    // Sections
    /// How many columns the text is set in.
    columns: u32 = "columns",
    /// The gap between two columns.
    column_gap: Length = "column-gap",
    /// Whether a line is drawn between the columns.
    column_line: bool = "column-line" as on_or_off,
    /// The space between the left edge of the page and the body.
    page_margin_left: Length = "page-margin-left",
    /// The space between the right edge of the page and the body.
    page_margin_right: Length = "page-margin-right",
    /// The space between the top edge of the page and the body.
    page_margin_top: Length = "page-margin-top",
    /// The space between the bottom edge of the page and the body.
    page_margin_bottom: Length = "page-margin-bottom",
    /// The space between the top edge of the page and the header.
    page_margin_header: Length = "page-margin-header",
    /// The margin that places the footer below the body.
    page_margin_footer: Length = "page-margin-footer",
    /// The space below the section.
    section_space_after: Length = "section-space-after",
    /// The greatest height of a column, or 0 for no limit.
    section_max_column_height: Length = "section-max-column-height",
    /// Whether the page numbers start again in this section.
    section_restart: bool = "section-restart",
    /// The number that they start from.
    section_restart_value: u32 = "section-restart-value",

    // Tables, cells and frames
    /// The widths of a table's columns.
    column_widths: Items<'a, Length> = "table-column-props" as Items::split::<'/'>,
    /// The heights of a table's rows.
    row_heights: Items<'a, Length> = "table-row-heights" as Items::split::<'/'>,
    /// The offset of a table's left edge.
    table_left: Length = "table-column-leftpos",
    /// The space between a table's columns.
    column_spacing: Length = "table-col-spacing",
    /// The space between a table's rows.
    row_spacing: Length = "table-row-spacing",
    /// The thickness of a table's lines.
    table_line_thickness: Length = "table-line-thickness",
    /// The grid line at the left of a cell, counted from 0.
    left_attach: u32 = "left-attach",
    /// The grid line at the right of a cell, counted from 0.
    right_attach: u32 = "right-attach",
    /// The grid line at the top of a cell, counted from 0.
    top_attach: u32 = "top-attach",
    /// The grid line at the bottom of a cell, counted from 0.
    bottom_attach: u32 = "bot-attach",
    /// The pattern of the left border.
    left_style: LineStyle = "left-style",
    /// The thickness of the left border.
    left_thickness: Length = "left-thickness",
    /// The colour of the left border.
    left_color: Color = "left-color",
    /// The pattern of the right border.
    right_style: LineStyle = "right-style",
    /// The thickness of the right border.
    right_thickness: Length = "right-thickness",
    /// The colour of the right border.
    right_color: Color = "right-color",
    /// The pattern of the top border.
    top_style: LineStyle = "top-style",
    /// The thickness of the top border.
    top_thickness: Length = "top-thickness",
    /// The colour of the top border.
    top_color: Color = "top-color",
    /// The pattern of the bottom border.
    bottom_style: LineStyle = "bot-style",
    /// The thickness of the bottom border.
    bottom_thickness: Length = "bot-thickness",
    /// The colour of the bottom border.
    bottom_color: Color = "bot-color",
    /// The colour behind a cell, a table, a frame or a section; `None` for `transparent`.
    background_color: Color = "background-color",
    /// Whether the background colour is drawn.
    is_filled: bool = "bg-style",
    /// What a frame holds.
    frame_kind: FrameKind = "frame-type",
    /// What a frame is placed against, and so which of its three positions counts.
    position_to: FrameOrigin = "position-to",
    /// How text makes way for a frame.
    wrap_mode: WrapMode = "wrap-mode",
    /// Whether text follows the outline of a frame's picture.
    tight_wrap: bool = "tight-wrap",
    /// The distance that text keeps from a frame.
    bounding_space: Length = "bounding-space",
    /// A frame's horizontal offset from its paragraph.
    x: Length = "xpos",
    /// A frame's vertical offset from its paragraph.
    y: Length = "ypos",
    /// A frame's horizontal offset from its column.
    column_x: Length = "frame-col-xpos",
    /// A frame's vertical offset from its column.
    column_y: Length = "frame-col-ypos",
    /// A frame's horizontal offset from its page.
    page_x: Length = "frame-page-xpos",
    /// A frame's vertical offset from its page.
    page_y: Length = "frame-page-ypos",
    /// The width of a frame.
    frame_width: Length = "frame-width",
    /// The height of a frame.
    frame_height: Length = "frame-height",
    /// The least height of a frame that grows with its text.
    frame_min_height: Length = "frame-min-height",
    /// The space between a frame's sides and its content.
    x_padding: Length = "xpad",
    /// The space between a frame's top and bottom and its content.
    y_padding: Length = "ypad",

    // Pictures
    /// The width of a picture, a formula or an embedded object.
    width: Length = "width",
    /// The height of a picture, a formula or an embedded object.
    height: Length = "height",
    /// What is cut from the left of a picture.
    crop_left: Length = "cropl",
    /// What is cut from the right of a picture.
    crop_right: Length = "cropr",
    /// What is cut from the top of a picture.
    crop_top: Length = "cropt",
    /// What is cut from the bottom of a picture.
    crop_bottom: Length = "cropb",

    // Notes, comments and the table of contents
    /// The numerals of footnotes.
    footnote_numbering: NoteNumbering = "document-footnote-type",
    /// The number of the first footnote.
    first_footnote: u32 = "document-footnote-initial",
    /// Whether footnotes are numbered afresh in each section.
    footnotes_restart_in_section: bool = "document-footnote-restart-section",
    /// The numerals of endnotes.
    endnote_numbering: NoteNumbering = "document-endnote-type",
    /// The number of the first endnote.
    first_endnote: u32 = "document-endnote-initial",
    /// Whether endnotes are numbered afresh in each section.
    endnotes_restart_in_section: bool = "document-endnote-restart-section",
    /// Whether footnotes are numbered afresh on each page.
    footnotes_restart_on_page: bool = "document-footnote-restart-page",
    /// Whether endnotes stand at the end of their section.
    endnotes_end_section: bool = "document-endnote-place-endsection",
    /// Whether endnotes stand at the end of the document.
    endnotes_end_document: bool = "document-endnote-place-enddoc",
    /// Who wrote a comment.
    annotation_author: &'a str = "annotation-author",
    /// The title of a comment.
    annotation_title: &'a str = "annotation-title",
    /// When a comment was written.
    annotation_date: DateTime = "annotation-date" as month_day_year,
    /// Whether a table of contents shows its heading.
    toc_has_heading: bool = "toc-has-heading",
    /// The text of that heading.
    toc_heading: &'a str = "toc-heading",
    /// The name of that heading's style.
    toc_heading_style: &'a str = "toc-heading-style",
}
