//! Reads the layout of the page, of paragraphs and of frames. A table's is put together from the frames of its cells.

use pulldoc_core::StartTag;

use super::super::values::{
    self, FillPattern, LineSpacingKind, Processing, Runaround, RunaroundSide, TabFilling, TabKind,
};
use super::super::vocabulary::{self as kword, Element};
use crate::build::terms::*;
use crate::event::layout::{Anchor, Break, HorizontalAlignment, LineSpacing, Origin, TabStop, Wrap};
use crate::event::properties::*;
use crate::value::{Border, BorderStyle, Color, Length};

/// The long side of A3 in millimetres. A page of so few points would be a postcard.
const LARGEST_PAPER_MM: f32 = 420.0;

/// The layout of the pages, which is the same throughout a document.
#[derive(Default)]
pub(super) struct Paper {
    /// The record by which the layout is stored.
    owner: Option<Id<()>>,
    height: Option<Length>,
    has_columns: bool,
    /// The author has placed the frames of the main text, so they need not be one to a page.
    pub(super) is_page_layout: bool,
    pub(super) tab_interval: Option<Length>,
    /// The file is of 1998, and gives the page in millimetres.
    is_metric: bool,
}

impl Paper {
    pub(super) fn read(&mut self, element: Element, tag: &StartTag<'_>, syntax: u32, out: &mut Builder<'_>) {
        if element == Element::Attributes {
            self.tab_interval = kword::Attributes(*tag).tab_stop_value();
            self.is_page_layout = kword::Attributes(*tag).processing() == Processing::PageLayout;
        }
        if !matches!(element, Element::Paper | Element::PaperBorders) {
            return;
        }
        let paper = kword::Paper(*tag);
        if element == Element::Paper {
            self.is_metric = syntax == 0
                && tag.attribute("ptWidth").is_none()
                && paper.height().is_some_and(|height| height.points() <= LARGEST_PAPER_MM);
        }
        let scale = if self.is_metric { 72.0 / 25.4 } else { 1.0 };
        let scaled =
            |length: Option<Length>| length.map(|length| Length::from_points(length.points() * scale));
        let mut layout = out.stored_layout(self.owner);
        if element == Element::Paper {
            self.height = scaled(paper.height());
            self.has_columns = paper.columns() > 1;
            layout.update(WIDTH, scaled(paper.width()));
            layout.update(HEIGHT, self.height);
            layout.set(COLUMNS, paper.columns().max(1));
            layout.update(COLUMN_GAP, scaled(paper.column_spacing()));
        } else {
            let margins = kword::PaperBorders(*tag);
            for (side, margin) in
                Side::ALL.into_iter().zip([margins.top(), margins.right(), margins.bottom(), margins.left()])
            {
                layout.update(MARGIN.of(side), scaled(margin));
            }
        }
        let owner = *self.owner.get_or_insert_with(|| out.store_mut().anonymous());
        out.store_layout(owner, &layout);
    }

    pub(super) fn emit(&self, out: &mut Builder<'_>) {
        if self.owner.is_some() {
            out.page_layout(&out.stored_layout(self.owner));
        }
    }

    /// What a forced break in the main text leads to.
    pub(super) fn forced_break(&self) -> Break {
        if self.has_columns || self.is_page_layout { Break::Column } else { Break::Page }
    }

    /// Completes the layout of a frame with its anchor and its page. The file has the pages one below the other.
    pub(super) fn place(&self, frame: &mut Properties, is_anchored: bool) {
        frame.set(ANCHOR, if is_anchored { Anchor::Inline } else { Anchor::Page });
        frame.set(HORIZONTAL_ORIGIN, Origin::Page);
        frame.set(VERTICAL_ORIGIN, Origin::Page);
        if is_anchored {
            frame.remove(WRAP);
        }
        if let Some((top, height)) = frame.get(Y).zip(self.height.filter(|height| height.points() > 0.0)) {
            // The margin allows for a frame at the very top of a page whose height was rounded.
            let pages_before = ((top.points() + 0.01) / height.points()) as u32;
            frame.set(PAGE, pages_before.saturating_add(1));
            frame.set(Y, Length::from_points(top.points() - pages_before as f32 * height.points()));
        }
    }
}

fn border(width: Option<Length>, style: Option<values::BorderStyle>, color: Option<Color>) -> Option<Border> {
    let style = match style.unwrap_or(values::BorderStyle::Solid) {
        values::BorderStyle::Solid => BorderStyle::Solid,
        values::BorderStyle::Dash => BorderStyle::Dashed,
        values::BorderStyle::Dot => BorderStyle::Dotted,
        values::BorderStyle::DashDot => BorderStyle::DashDot,
        values::BorderStyle::DashDotDot => BorderStyle::DashDotDot,
        values::BorderStyle::Double => BorderStyle::Double,
    };
    Some(Border { width: width?, style, color })
}

/// Applies a child of a `LAYOUT` or a `STYLE`.
pub(super) fn read_paragraph(element: Element, tag: &StartTag<'_>, layout: &mut Properties) {
    let old_length = kword::SpaceBefore(*tag).length();
    let mut set_border = |side| {
        let tag = kword::LeftBorder(*tag);
        layout.set_border(side, border(Some(tag.width()), Some(tag.style()), tag.color()));
    };
    match element {
        Element::TopBorder => set_border(Side::Top),
        Element::RightBorder => set_border(Side::Right),
        Element::BottomBorder => set_border(Side::Bottom),
        Element::LeftBorder => set_border(Side::Left),
        Element::Indents => {
            let indents = kword::Indents(*tag);
            layout.set(FIRST_LINE_INDENT, indents.first().into());
            layout.set(MARGIN.of(Side::Left), indents.left().into());
            layout.set(MARGIN.of(Side::Right), indents.right().into());
        }
        Element::Offsets => {
            layout.set(MARGIN.of(Side::Top), kword::Offsets(*tag).before().into());
            layout.set(MARGIN.of(Side::Bottom), kword::Offsets(*tag).after().into());
        }
        Element::SpaceBefore => layout.set(MARGIN.of(Side::Top), old_length.into()),
        Element::SpaceAfter => layout.set(MARGIN.of(Side::Bottom), old_length.into()),
        Element::FirstIndent => layout.set(FIRST_LINE_INDENT, old_length.into()),
        Element::LeftIndent => layout.set(MARGIN.of(Side::Left), old_length.into()),
        Element::LineSpace => layout.set(LINE_SPACING, LineSpacing::Leading(old_length)),
        Element::LineSpacing => layout.update(LINE_SPACING, line_spacing(&kword::LineSpacing(*tag))),
        Element::Tabulator => {
            tab_stop(&kword::Tabulator(*tag)).into_iter().for_each(|stop| layout.add_tab_stop(stop))
        }
        Element::PageBreaking => {
            layout.set(KEEPS_TOGETHER, kword::PageBreaking(*tag).lines_together());
            // The DTD only plans this attribute, but KOffice's import filters write it.
            layout.set(KEEPS_WITH_NEXT, tag.attribute("keepWithNext") == Some("true"));
        }
        _ => {}
    }
}

fn line_spacing(tag: &kword::LineSpacing<'_>) -> Option<LineSpacing> {
    let length = tag.amount().map(Length::from_points);
    match tag.kind().unwrap_or(LineSpacingKind::Custom) {
        LineSpacingKind::Single => Some(LineSpacing::Percent(100.0)),
        LineSpacingKind::OneAndHalf => Some(LineSpacing::Percent(150.0)),
        LineSpacingKind::Double => Some(LineSpacing::Percent(200.0)),
        LineSpacingKind::Multiple => tag.amount().map(LineSpacing::of_factor),
        LineSpacingKind::Custom => length.map(LineSpacing::Leading),
        LineSpacingKind::AtLeast => length.map(LineSpacing::AtLeast),
        LineSpacingKind::Fixed => length.map(LineSpacing::Exact),
    }
}

fn tab_stop(tag: &kword::Tabulator<'_>) -> Option<TabStop> {
    let alignment = match tag.kind() {
        TabKind::Left => HorizontalAlignment::Left,
        TabKind::Center => HorizontalAlignment::Center,
        TabKind::Right => HorizontalAlignment::Right,
        TabKind::Character => HorizontalAlignment::Decimal,
    };
    let leader = match tag.filling() {
        TabFilling::Blank => None,
        TabFilling::Dots => Some('.'),
        TabFilling::Line => Some('_'),
        TabFilling::Dash | TabFilling::DashDot | TabFilling::DashDotDot => Some('-'),
    };
    Some(TabStop { position: tag.position()?, alignment, leader })
}

/// The layout of a `FRAME`. Until [`Paper::place`], its `Y` is from the top of the first page.
pub(super) fn frame(tag: &kword::Frame<'_>) -> Properties {
    let mut layout = Properties::default();
    let between =
        |from: Option<Length>, to: Option<Length>| Some(Length::from_points(to?.points() - from?.points()));
    layout.update(X, tag.left());
    layout.update(Y, tag.top());
    layout.update(WIDTH, between(tag.left(), tag.right()));
    layout.update(HEIGHT, between(tag.top(), tag.bottom()));
    layout.update(MIN_HEIGHT, tag.min_height());
    layout.update(Z_INDEX, tag.z_index());
    layout.set(BACKGROUND, tag.background().filter(|_| tag.fill_pattern() != Some(FillPattern::None)));
    let [left, right, top, bottom] = tag.border_colors();
    let borders = [
        border(tag.top_border_width(), tag.top_border_style(), top),
        border(tag.right_border_width(), tag.right_border_style(), right),
        border(tag.bottom_border_width(), tag.bottom_border_style(), bottom),
        border(tag.left_border_width(), tag.left_border_style(), left),
    ];
    let padding = [tag.top_padding(), tag.right_padding(), tag.bottom_padding(), tag.left_padding()];
    let gaps = [tag.runaround_top(), tag.runaround_right(), tag.runaround_bottom(), tag.runaround_left()];
    for (index, side) in Side::ALL.into_iter().enumerate() {
        layout.set_border(side, borders[index]);
        layout.update(PADDING.of(side), padding[index]);
        layout.update(MARGIN.of(side), gaps[index].or(tag.runaround_gap()));
    }
    let wrap = tag.runaround().map(|runaround| match (runaround, tag.runaround_side()) {
        (Runaround::Through, _) => Wrap::InFront,
        (Runaround::Skip, _) => Wrap::TopAndBottom,
        (Runaround::Around, RunaroundSide::Left) => Wrap::Left,
        (Runaround::Around, RunaroundSide::Right) => Wrap::Right,
        (Runaround::Around, RunaroundSide::Biggest) => Wrap::Largest,
    });
    layout.update(WRAP, wrap);
    layout
}

/// Stores the layout of a cell, and widens its table's to include it. `frame` has been placed.
pub(super) fn add_cell(
    table: Id<Recording>,
    cell: Id<RecordedCell>,
    tag: &kword::Frameset<'_>,
    frame: &Properties,
    out: &mut Builder<'_>,
) {
    let mut layout = out.stored_layout(Some(table));
    if layout.get(ANCHOR).is_none() || (tag.row(), tag.column()) == (0, 0) {
        layout.copy(frame, ANCHOR);
        layout.copy(frame, PAGE);
        layout.copy(frame, Y);
        layout.copy(frame, HORIZONTAL_ORIGIN);
        layout.copy(frame, VERTICAL_ORIGIN);
        layout.copy(frame, WRAP);
    }
    let edges = |layout: &Properties| {
        let left = layout.get(X)?.points();
        Some((left, left + layout.get(WIDTH)?.points()))
    };
    if let Some((left, right)) = edges(frame) {
        let (table_left, table_right) = edges(&layout).unwrap_or((left, right));
        layout.set(X, Length::from_points(left.min(table_left)));
        layout.set(WIDTH, Length::from_points(right.max(table_right) - left.min(table_left)));
    }
    if let Ok(column) = u8::try_from(tag.column())
        && tag.columns() <= 1
        && layout.get(COLUMN_WIDTH.at(column)).is_none()
    {
        layout.update(COLUMN_WIDTH.at(column), frame.get(WIDTH));
    }
    out.store_layout(table, &layout);
    let mut layout = Properties::default();
    layout.copy_borders(frame);
    layout.copy(frame, PADDING);
    layout.copy(frame, BACKGROUND);
    out.store_layout(cell, &layout);
}
