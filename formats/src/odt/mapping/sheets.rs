//! The tables of embedded sheets and charts.
//!
//! A sheet lists its empty cells out to the edge of the grid, so a table, a row and a cell are each opened only once
//! they get some content.

use core::num::NonZeroU32;

use pulldoc_core::StartTag;

use super::super::vocabulary::{self as odt, Element, OFFICE, TABLE};
use super::charts::ChartCell;
use super::objects::{EmbeddedDocument, innermost, update_innermost};
use super::{COLUMN_EMPHASIS, Mapper, TEXT};
use crate::build::terms::*;
use crate::event::TagEnd;
use crate::format::vocabulary::attribute;

/// A longer run of empty cells between two others is cut to this length.
const MAX_GAP: u32 = 1000;

/// How many columns of a sheet give their cells a default style. Sheets list over a thousand, which are mostly empty.
const MAX_STYLED_COLUMNS: u32 = 64;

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
        /// The indices of the next row, and of the next cell in the current row.
        next_row: u32,
        next_column: u32,
        /// How many columns have an entry in [`COLUMN_EMPHASIS`].
        styled_columns: u32,
        /// What the default cell style of the current row gives, if it has one, and what the current cell's does.
        has_row_style: bool,
        row_emphasis: StyleFlags,
        emphasis: StyleFlags,
        /// The current cell is captured, and is left empty if it holds this number.
        undrawn_number: Option<NonZeroU32>,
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
                out.restyle(&Style::with(self.emphasis));
            }
        });
    }

    fn end_cell(&mut self, out: &mut Builder<'_>) {
        if HAS_FIDELITY && let Some(number) = self.undrawn_number.take() {
            let text = out.captured();
            let is_number = out.store().read(text).parse() == Ok(number);
            out.label_mut().set(&[if is_number { Str::EMPTY } else { text.into() }]);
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
        if !(matches!(element, Element::Unknown | Element::Detective)
            || element == Element::Annotation && !out.wanted().comments)
        {
            sheet.open_cell(out);
        }
        let mut is_handled = true;
        let (row, column) = (sheet.next_row.saturating_sub(1), sheet.next_column);
        if HAS_FIDELITY {
            self.follow_grid(element, tag, sheet, out);
        }
        match element {
            Element::Table if !super::frames::claim_frame(out) => {}
            Element::Table => *sheet = Sheet { table: PendingElement::here(1, out), ..Sheet::default() },
            Element::TableHeaderRows => sheet.in_header = true,
            Element::TableRow => {
                sheet.row = PendingElement::here(odt::TableRow(*tag).repeated(), out);
                sheet.gap = 0;
            }
            Element::TableCell => match embedded.chart.cell(row, column) {
                ChartCell::Omit if HAS_FIDELITY => out.skip(),
                in_chart => {
                    self.start_sheet_cell(&odt::TableCell(*tag), sheet, out);
                    if HAS_FIDELITY
                        && sheet.cell.depth.is_some()
                        && let ChartCell::EmptyIf(number @ 1..) = in_chart
                    {
                        sheet.undrawn_number = NonZeroU32::new(number);
                        out.capture(TEXT);
                    }
                }
            },
            _ => is_handled = false,
        }
        update_innermost(&embedded, out);
        is_handled
    }

    /// Counts rows and columns, and finds the emphasis of each cell: from its own style, or else from the default of its
    /// row or its column.
    fn follow_grid(&self, element: Element, tag: &StartTag<'_>, sheet: &mut Sheet, out: &mut Builder<'_>) {
        let mut emphasis = |attribute_name| {
            let name = attribute(tag, TABLE, &[attribute_name]).filter(|_| out.wanted().details)?;
            Some(self.styles.emphasis(name, out))
        };
        match element {
            Element::TableColumn => {
                let emphasis = emphasis("default-cell-style-name").unwrap_or_default();
                let end = sheet.styled_columns.saturating_add(odt::TableColumn(*tag).repeated());
                while sheet.styled_columns < end.min(MAX_STYLED_COLUMNS) && out.wanted().details {
                    out.store_mut().insert(COLUMN_EMPHASIS, &sheet.styled_columns, &emphasis);
                    sheet.styled_columns += 1;
                }
            }
            Element::TableRow => {
                let emphasis = emphasis("default-cell-style-name");
                (sheet.has_row_style, sheet.row_emphasis) =
                    (emphasis.is_some(), emphasis.unwrap_or_default());
                sheet.next_row = sheet.next_row.saturating_add(odt::TableRow(*tag).repeated());
                sheet.next_column = 0;
            }
            Element::TableCell | Element::CoveredTableCell => {
                let own = emphasis("style-name").or(sheet.has_row_style.then_some(sheet.row_emphasis));
                let column = Some(sheet.next_column).filter(|&column| column < sheet.styled_columns);
                sheet.emphasis =
                    own.or_else(|| out.store().look_up(COLUMN_EMPHASIS, &column?)).unwrap_or_default();
                sheet.next_column = sheet.next_column.saturating_add(odt::TableCell(*tag).repeated());
            }
            _ => {}
        }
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
