//! The layout of paragraphs, tables and pictures, from the styles of the toss.
//!
//! A style gives margins to a block or form, for which document events have no tag. So the side margins around a
//! paragraph are added up into its indents, and the greatest vertical margin since the previous paragraph becomes the
//! space before it. The specification combines nested margins in the same two ways.

use pulldoc_core::StartTag;

use super::super::values::{self, BlockClass, Flow, HeadPosition, Justification, VerticalPosition};
use super::super::vocabulary::{self as sdl, Element};
use super::Mapper;
use super::forms::FormCell;
use super::toss::{self, StyleClass};
use crate::build::terms::*;
use crate::event::layout::{Anchor, Distance, HorizontalAlignment, Wrap};
use crate::event::properties::*;
use crate::format::vocabulary::{ANY, attribute};
use crate::value::{Border, BorderStyle, Length, VerticalAlignment};

/// The most columns that a style describes. With its other properties, they fit in one list.
const MAX_COLUMNS: u8 = 48;
/// The viewer draws every border alike, one pixel wide.
const BORDER: Border = Border { width: Length::from_points(0.75), style: BorderStyle::Solid, color: None };
/// The work charged for the layout of an element.
const BOX_STEPS: u64 = 500;

records! {
    /// A page, block, form, paragraph or head that is open.
    struct OpenBox {
        parent: Option<Id<OpenBox>>,
        depth: u32,
        /// The encoded [`Properties`] of the element's own style.
        style: StrSpan,
        /// The sums of the side margins since the page or the innermost table cell, in characters.
        left: i32,
        right: i32,
        /// [`LayoutState::space_before`] where the element starts.
        space_before: i32,
        is_table: bool,
        /// The table cell that this block is, or is part of. A cell is often a form around a block, each with a style.
        cell: Option<Id<FormCell>>,
    }
}

#[derive(Default)]
pub(super) struct LayoutState {
    innermost: Option<Id<OpenBox>>,
    /// The greatest top or bottom margin since the latest paragraph, in lines.
    space_before: i32,
    /// The encoded style of the latest `refitem`.
    graphic: StrSpan,
}

fn alignment(justification: Justification) -> HorizontalAlignment {
    match justification {
        Justification::Left => HorizontalAlignment::Left,
        Justification::Center => HorizontalAlignment::Center,
        Justification::Right => HorizontalAlignment::Right,
        Justification::Numeric => HorizontalAlignment::Decimal,
    }
}

/// Reads the layout of a style in the toss. Each column has its `RELATIVE_WIDTH`, as a share, and its alignment.
pub(super) fn read_style(element: Element, tag: &StartTag<'_>) -> Properties {
    use Side::*;
    let style = sdl::FormStyle(*tag);
    let mut layout = Properties::default();
    layout.update(FIRST_LINE_INDENT, characters(style.first_indent()));
    layout.update(MARGIN.of(Left), characters(style.left_indent()));
    layout.update(MARGIN.of(Right), characters(style.right_indent()));
    layout.update(MARGIN.of(Top), lines(style.space_before()));
    layout.update(MARGIN.of(Bottom), lines(style.space_after()));
    let sides: &[Side] = match style.border() {
        None | Some(values::Border::None) => &[],
        Some(values::Border::Full) => &Side::ALL,
        Some(values::Border::Horizontal) => &[Top, Bottom],
        Some(values::Border::Vertical) => &[Left, Right],
        Some(values::Border::Top) => &[Top],
        Some(values::Border::Bottom) => &[Bottom],
        Some(values::Border::Left) => &[Left],
        Some(values::Border::Right) => &[Right],
    };
    sides.iter().for_each(|&side| layout.set_border(side, Some(BORDER)));
    let vertical = attribute(tag, ANY, &["vjust"]).map(|position| match position {
        VerticalPosition::Top => VerticalAlignment::Top,
        VerticalPosition::Center => VerticalAlignment::Middle,
        VerticalPosition::Bottom => VerticalAlignment::Bottom,
    });
    layout.update(VERTICAL_ALIGNMENT, vertical);
    for (index, column) in (0..MAX_COLUMNS).zip(style.columns().into_iter().flatten()) {
        layout.set(RELATIVE_WIDTH.at(index), column.width as f32);
    }
    for (index, justification) in (0..MAX_COLUMNS).zip(style.column_alignments().into_iter().flatten()) {
        layout.set(HORIZONTAL_ALIGNMENT.at(index), Some(alignment(justification)));
    }
    let head = sdl::HeadStyle(*tag);
    match (element, head.body_flow(), head.position()) {
        (Element::GraphicStyle, ..) => {
            layout.update(HORIZONTAL_ALIGNMENT, attribute(tag, ANY, &["justify"]).map(alignment))
        }
        (Element::HeadStyle, Flow::Wrap, HeadPosition::Left) => {
            float(HorizontalAlignment::Left, Wrap::Right, &mut layout)
        }
        (Element::HeadStyle, Flow::Wrap, HeadPosition::Right) => {
            float(HorizontalAlignment::Right, Wrap::Left, &mut layout)
        }
        _ => {}
    }
    layout
}

/// Marks the style of a head that the text flows around, which is how a volume floats a picture.
fn float(side: HorizontalAlignment, wrap: Wrap, layout: &mut Properties) {
    layout.set(ANCHOR, Anchor::Paragraph);
    layout.set(HORIZONTAL_ALIGNMENT, Some(side));
    layout.set(WRAP, wrap);
}

fn characters(count: i32) -> Option<Distance> {
    (count != 0).then_some(Distance::Characters(count as f32))
}

fn lines(count: i32) -> Option<Distance> {
    (count != 0).then_some(Distance::Lines(count as f32))
}

/// A margin of a style, in characters or lines.
fn margin(style: &Properties, side: Side) -> i32 {
    match style.get(MARGIN.of(side)) {
        Some(Distance::Characters(count) | Distance::Lines(count)) => count as i32,
        _ => 0,
    }
}

fn decode(style: StrSpan, out: &Builder<'_>) -> Properties {
    Properties::from_bytes(out.store().read_bytes(style))
}

impl LayoutState {
    fn innermost(&self, out: &Builder<'_>) -> OpenBox {
        self.innermost.map_or_else(OpenBox::default, |id| out.store().get(id))
    }

    /// Opens the box of the current element. `cell` is its recording, if it is a cell of a table.
    fn open(
        &mut self,
        style: StrSpan,
        is_table: bool,
        cell: Option<Id<FormCell>>,
        out: &mut Builder<'_>,
    ) -> OpenBox {
        out.charge().work(BOX_STEPS);
        let (parent, own) = (self.innermost(out), decode(style, out));
        let sum =
            |outer: i32, side| if cell.is_some() { 0 } else { outer.saturating_add(margin(&own, side)) };
        let open = OpenBox {
            parent: self.innermost,
            depth: out.depth(),
            style,
            left: sum(parent.left, Side::Left),
            right: sum(parent.right, Side::Right),
            space_before: self.space_before,
            is_table,
            cell,
        };
        self.space_before = if cell.is_some() { 0 } else { self.space_before.max(margin(&own, Side::Top)) };
        let id = *self.innermost.insert(out.store_mut().anonymous());
        out.store_mut().set(id, &open);
        open
    }

    /// Starts a page, whose own style gives margins to all that is in it.
    pub(super) fn begin_page(&mut self, ssi: Option<&str>, out: &mut Builder<'_>) {
        *self = Self::default();
        out.set_implicit_paragraph_layout(None);
        self.open(ssi.map(|ssi| toss::of_paragraph(ssi, out).layout()).unwrap_or_default(), false, None, out);
    }

    /// Starts a block or form. `recording` is there if it is in another form's grid.
    pub(super) fn begin_block(
        &mut self,
        class: BlockClass,
        style: StrSpan,
        recording: Option<Id<FormCell>>,
        out: &mut Builder<'_>,
    ) {
        let parent = self.innermost(out);
        let is_table = class == BlockClass::Table;
        let is_cell = class == BlockClass::Cell || parent.is_table && !is_table;
        let cell = parent.cell.or(recording).filter(|_| is_cell);
        self.open(style, is_table, cell, out);
        // Any block in a grid may turn out to be a table's cell, since the grid follows its cells.
        if let Some(id) = cell.or(recording).filter(|_| !is_table) {
            let (own, mut layout) = (decode(style, out), out.stored_layout(Some(id)));
            layout.copy_borders(&own);
            layout.copy(&own, VERTICAL_ALIGNMENT);
            if is_cell {
                layout.update(HORIZONTAL_ALIGNMENT, own.get(HORIZONTAL_ALIGNMENT));
                Side::ALL
                    .into_iter()
                    .for_each(|side| layout.update(PADDING.of(side), own.get(MARGIN.of(side))));
            }
            out.store_layout(id, &layout);
        }
    }

    /// Starts a paragraph or head, and returns its layout.
    pub(super) fn begin_paragraph(&mut self, style: StrSpan, out: &mut Builder<'_>) -> Properties {
        let block = self.innermost(out);
        let open = self.open(style, false, None, out);
        let mut layout = Properties::default();
        let own = decode(style, out);
        let of_block = decode(block.style, out);
        layout.update(MARGIN.of(Side::Top), lines(core::mem::take(&mut self.space_before)));
        layout.update(MARGIN.of(Side::Right), characters(open.right));
        layout.update(MARGIN.of(Side::Bottom), own.get(MARGIN.of(Side::Bottom)));
        layout.update(MARGIN.of(Side::Left), characters(open.left));
        layout.update(FIRST_LINE_INDENT, own.get(FIRST_LINE_INDENT).or(of_block.get(FIRST_LINE_INDENT)));
        if block.cell.is_none() && !block.is_table {
            layout.copy_borders(&of_block);
        }
        layout.copy_borders(&own);
        layout
    }

    /// Gives the table that has just been opened its layout. Its border is on any of the table forms around it.
    pub(super) fn lay_out_table(&self, columns: u32, out: &mut Builder<'_>) {
        let form = self.innermost(out);
        let mut layout = Properties::default();
        let mut space_before = 0;
        let outer = |open: &OpenBox| Some(out.store().get(open.parent?)).filter(|outer| outer.is_table);
        // Volumes nest three forms, and the bound keeps the walk short.
        for open in core::iter::successors(Some(form), outer).take(8) {
            let style = decode(open.style, out);
            layout.copy_borders(&style);
            space_before = space_before.max(open.space_before).max(margin(&style, Side::Top));
        }
        layout.update(MARGIN.of(Side::Top), lines(space_before));
        layout.update(MARGIN.of(Side::Right), characters(form.right));
        layout.update(MARGIN.of(Side::Left), characters(form.left));
        out.set_layout(&layout);
        self.lay_out_columns(columns, out);
    }

    /// Describes the columns of the open form. The last width of its style also serves any further columns.
    pub(super) fn lay_out_columns(&self, columns: u32, out: &mut Builder<'_>) {
        let style = decode(self.innermost(out).style, out);
        let last = style.last_index(RELATIVE_WIDTH);
        let share = |column: u32| {
            last.and_then(|last| style.get(RELATIVE_WIDTH.at(column.min(last.into()) as u8))).unwrap_or(1.0)
        };
        let total: f32 = (0..columns).map(share).sum();
        for column in 0..columns {
            let mut layout = Properties::default();
            layout.set(RELATIVE_WIDTH, 100.0 * share(column) / total);
            layout.update(
                HORIZONTAL_ALIGNMENT,
                u8::try_from(column).ok().and_then(|column| style.get(HORIZONTAL_ALIGNMENT.at(column))),
            );
            out.column_layout(&layout);
        }
    }

    pub(super) fn begin_reference_item(&mut self, item: &sdl::ReferenceItem<'_>, out: &Builder<'_>) {
        let style = item.class().map(|class| toss::find(StyleClass::Graphic(class), item.ssi(), out));
        self.graphic = style.unwrap_or_default().layout();
    }

    /// The layout of the picture of the latest `refitem`.
    pub(super) fn picture(&self, out: &Builder<'_>) -> Properties {
        let mut layout = decode(self.graphic, out);
        layout.set(ANCHOR, Anchor::Inline);
        let head = decode(self.innermost(out).style, out);
        if head.get(WRAP).is_some() {
            layout.apply(&head);
        }
        layout
    }
}

impl Mapper {
    /// Closes the box of the element that is ending, if it has one.
    pub(super) fn end_box(&mut self, element: Element, out: &mut Builder<'_>) {
        let open = self.layout.innermost(out);
        if open.depth != out.depth() {
            return;
        }
        let layout = &mut *self.layout;
        layout.innermost = open.parent;
        match element {
            Element::Paragraph | Element::CharacterParagraph => out.set_implicit_paragraph_layout(None),
            Element::Block | Element::Form if open.cell.is_some() => layout.space_before = 0,
            // A list's marker becomes a label, so the space above it is left for the item's text.
            Element::Block
                if out.scope().state::<super::forms::OpenBlock>().is_some_and(|block| block.is_cell())
                    && self.cell_prefix.marker().is_some() =>
            {
                layout.space_before = open.space_before
            }
            Element::Block | Element::Form => {
                layout.space_before = layout.space_before.max(margin(&decode(open.style, out), Side::Bottom))
            }
            _ => {}
        }
    }
}
