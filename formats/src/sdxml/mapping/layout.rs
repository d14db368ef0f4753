//! The layout of sections and of a table's parts. SD-XML has no page, and its widths and indents are relative.

use pulldoc_core::StartTag;

use super::super::vocabulary as sdxml;
use crate::build::terms::*;
use crate::event::layout::{Anchor, Distance, HorizontalAlignment};
use crate::event::properties::*;
use crate::format::vocabulary::{ANY, attribute};
use crate::value::{Alignment, Border, Color, FromAttribute};

/// The layout of a paragraph, or of the paragraph that holds a picture or formula. `list_indent` is that of the list
/// around an item of the 2017 dialect.
pub(super) fn paragraph(tag: &StartTag<'_>, list_indent: u32) -> Properties {
    let mut layout = Properties::default();
    let indent = sdxml::Paragraph(*tag).indent().max(list_indent);
    layout.update(MARGIN.of(Side::Left), (indent > 0).then_some(Distance::Levels(indent as f32)));
    layout
}

/// The layout of a picture whose width is this percentage of the text's.
pub(super) fn image(percent: Option<f32>) -> Properties {
    let mut layout = Properties::default();
    layout.set(ANCHOR, Anchor::Inline);
    layout.update(RELATIVE_WIDTH, percent);
    layout
}

pub(super) fn table(tag: &StartTag<'_>) -> Properties {
    let mut layout = paragraph(tag, 0);
    layout.set(RELATIVE_WIDTH, sdxml::Table(*tag).width_percent());
    let alignment = sdxml::Image(*tag).alignment().and_then(|alignment| match alignment {
        Alignment::Left | Alignment::Start => Some(HorizontalAlignment::Left),
        Alignment::Center => Some(HorizontalAlignment::Center),
        Alignment::Right | Alignment::End => Some(HorizontalAlignment::Right),
        Alignment::Justify => None,
    });
    layout.update(HORIZONTAL_ALIGNMENT, alignment);
    layout
}

/// Emits the column whose `item` has just been captured.
pub(super) fn end_column(out: &mut Builder<'_>) {
    let mut layout = Properties::default();
    layout
        .update(RELATIVE_WIDTH, f32::from_attribute(out.store().read(out.captured()).trim_end_matches('%')));
    out.column_layout(&layout);
}

pub(super) fn row(row: &sdxml::Row<'_>) -> Properties {
    let mut layout = Properties::default();
    layout.update(MIN_HEIGHT, row.min_height());
    layout
}

/// `border_color` is the table's, for borders that have none of their own.
pub(super) fn cell(cell: &sdxml::Cell<'_>, border_color: Option<Color>) -> Properties {
    let mut layout = Properties::default();
    for (side, border) in Side::ALL.into_iter().zip([
        cell.top_border(),
        cell.right_border(),
        cell.bottom_border(),
        cell.left_border(),
    ]) {
        layout
            .set_border(side, border.map(|border| Border { color: border.color.or(border_color), ..border }));
    }
    layout.set(BACKGROUND, cell.background_color());
    layout.set(VERTICAL_ALIGNMENT, attribute(cell.raw(), ANY, &["vertical-align"]));
    layout
}
