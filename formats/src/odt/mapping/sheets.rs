//! The tables of embedded sheets and charts.
//!
//! A sheet lists its empty cells out to the edge of the grid, so a table, a row and a cell are each opened only once
//! they get some content.

use core::num::NonZeroU32;

use pulldoc_core::StartTag;

use super::super::vocabulary::{self as odt, Element, OFFICE};
use super::objects::{EmbeddedDocument, innermost, update_innermost};
use super::sheet_grid::Grid;
use super::{CONTROL_TEXT, Mapper};
use crate::build::terms::*;
use crate::event::TagEnd;
use crate::format::vocabulary::attribute;

/// A longer run of empty cells between two others is cut to this length.
const MAX_GAP: u32 = 1000;

records! {
    /// A table, row or cell whose start has been read but not yet emitted.
    struct PendingElement {
        /// The element's depth, or `None` if nothing is pending.
        depth: Option<NonZeroU32>,
        repeat_count: u32,
    }

    pub(super) struct Sheet {
        table: PendingElement,
        row: PendingElement,
        cell: PendingElement,
        cell_properties: Cell,
        in_header: bool,
        /// The number of empty cells to emit before the next cell that has content.
        gap: u32,
        /// How many rows, from the current one on, are covered by a cell that has been emitted.
        spanned_rows: u32,
        grid: ForLayout<Grid>,
    }
}

impl PendingElement {
    fn here(repeat_count: u32, out: &Builder<'_>) -> Self {
        Self { depth: NonZeroU32::new(out.depth()), repeat_count }
    }

    fn open(&mut self, kind: TagEnd, out: &mut Builder<'_>, open: impl FnOnce(&mut Builder<'_>)) {
        if let Some(depth) = self.depth.take() {
            out.at_depth(depth.get(), |out| {
                out.tape().repeat(kind, self.repeat_count);
                open(out);
            });
        }
    }
}

impl Sheet {
    fn open_row(&mut self, out: &mut Builder<'_>) {
        self.table.open(TagEnd::Table, out, |out| out.block(TagEnd::Table));
        let is_header = self.in_header;
        self.row.open(TagEnd::Row, out, |out| out.row(Row { is_header }));
    }

    fn open_cell(&mut self, out: &mut Builder<'_>) {
        if self.cell.depth.is_none() {
            return;
        }
        self.open_row(out);
        let cell = self.cell_properties;
        if let gap @ 1.. = core::mem::take(&mut self.gap) {
            out.as_child(|out| {
                out.tape().repeat(TagEnd::Cell, gap.min(MAX_GAP));
                out.cell(Cell { is_header: cell.is_header, ..Cell::default() });
            });
        }
        self.spanned_rows = self.spanned_rows.max(cell.rows);
        self.cell.open(TagEnd::Cell, out, |out| {
            out.cell(cell);
            if HAS_FIDELITY {
                out.restyle(&Style::with(self.grid.emphasis));
            }
        });
    }

    fn end_cell(&mut self, out: &mut Builder<'_>) {
        if HAS_FIDELITY && let Some(number) = self.grid.undrawn_number.take() {
            let all = CONTROL_TEXT.all(out);
            let start = self.grid.text_start.min(all.len());
            let text = out.store().trimmed(all.part(start, all.len()));
            if out.store().read(text).parse() == Ok(number) {
                out.label_mut().clear();
            } else if !text.is_empty() {
                self.open_cell(out);
                out.text_from_span(text);
            }
            CONTROL_TEXT.truncate(start, out);
        }
        if self.cell.depth.is_some() && !out.label_span().is_empty() {
            self.open_cell(out);
            out.text_from_span(out.label_span());
        } else if self.cell.depth.take().is_some() {
            self.gap = self.gap.saturating_add(self.cell.repeat_count);
        }
    }

    fn end_row(&mut self, out: &mut Builder<'_>) {
        self.row.repeat_count = self.row.repeat_count.min(self.spanned_rows);
        if self.row.repeat_count > 0 {
            self.open_row(out);
        }
        self.spanned_rows -= self.row.repeat_count;
        self.row = PendingElement::default();
    }
}

impl Mapper {
    /// Intercepts each start tag of a sheet or chart. Returns false if the element is left to the normal handling.
    pub(super) fn start_in_sheet(
        &mut self,
        element: Element,
        tag: &StartTag<'_>,
        mut embedded: EmbeddedDocument,
        out: &mut Builder<'_>,
    ) -> bool {
        if HAS_FIDELITY && self.start_in_chart(element, tag, &mut embedded.chart, out) {
            return true;
        }
        let sheet = &mut embedded.sheet;
        if HAS_FIDELITY && element == Element::Paragraph && sheet.grid.undrawn_number.is_some() {
            CONTROL_TEXT.push(" ", out);
            out.capture(CONTROL_TEXT);
            return true;
        }
        if !(matches!(element, Element::Unknown | Element::Detective)
            || element == Element::Annotation && !out.wanted().comments)
        {
            sheet.open_cell(out);
        }
        let mut is_handled = true;
        if HAS_FIDELITY {
            if element == Element::TableCell && self.preamble.is_none() {
                let Grid { next_row, next_column, .. } = *sheet.grid;
                sheet.grid.undrawn_number =
                    embedded.chart.undrawn_number(next_row.saturating_sub(1), next_column);
                sheet.grid.text_start = CONTROL_TEXT.all(out).len();
            }
            self.follow_grid(element, tag, &mut sheet.grid, out);
        }
        match element {
            Element::Table if !super::frames::claim_frame(out) => {}
            Element::Table => *sheet = Sheet { table: PendingElement::here(1, out), ..Sheet::default() },
            Element::TableHeaderRows => sheet.in_header = true,
            Element::TableRow => {
                sheet.row = PendingElement::here(odt::TableRow(*tag).repeated(), out);
                sheet.gap = 0;
            }
            Element::TableCell => self.start_sheet_cell(&odt::TableCell(*tag), sheet, out),
            _ => is_handled = false,
        }
        update_innermost(&embedded, out);
        is_handled
    }

    fn start_sheet_cell(&self, tag: &odt::TableCell<'_>, sheet: &mut Sheet, out: &mut Builder<'_>) {
        let cell = Cell { is_header: sheet.in_header, ..self.cell(tag, out) };
        sheet.cell = PendingElement::here(tag.repeated(), out);
        sheet.cell_properties = cell;
        // Keep the value in the builder's label, to emit if the cell has no paragraph.
        let values = ["string-value", "value", "date-value", "time-value", "boolean-value"];
        let value = attribute::<&str>(tag.raw(), OFFICE, &values);
        out.label_mut().set(&[value.into()]);
        if cell.rows > 1 || cell.columns > 1 {
            sheet.open_cell(out);
        } else if value == Some("NaN") && tag.string_value().is_none() {
            // Charts write NaN for a missing value.
            out.label_mut().clear();
            sheet.end_cell(out);
            out.skip();
        }
    }
}

/// Handles the end of a table, its header rows, a row or a cell in an embedded document.
#[inline(never)]
pub(super) fn end(element: Element, out: &mut Builder<'_>) {
    let Some(mut embedded) = innermost(out).filter(|embedded| !embedded.is_text) else { return };
    let sheet = &mut embedded.sheet;
    match element {
        Element::TableCell => sheet.end_cell(out),
        Element::TableRow => sheet.end_row(out),
        Element::TableHeaderRows => sheet.in_header = false,
        _ => *sheet = Sheet::default(),
    }
    update_innermost(&embedded, out);
}
