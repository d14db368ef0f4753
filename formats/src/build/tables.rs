//! Table rows and cells, opened either in sequence or by their coordinates.

use super::Builder;
use super::asides::AsideQueue;
use super::grid::{COLUMNS, Grid};
use crate::event::TagEnd;
use crate::event::style::Style;
use crate::event::view::Node;
use crate::store::records;
use crate::value::Color;

/// The bytes of expansion that are charged for a row or cell that the file only implies.
const IMPLIED_COST: u64 = 32;

#[derive(Clone, Copy, Default)]
pub(crate) struct Row {
    pub(crate) is_header: bool,
}

records! {
    pub(crate) struct Cell {
        pub(crate) is_header: bool,
        /// The row span. For this and `columns`, 0 counts as 1.
        pub(crate) rows: u32,
        pub(crate) columns: u32,
        pub(crate) background: Option<Color>,
    }

    /// The zero-based row and column at which a cell starts. Positions sort in reading order.
    #[derive(PartialOrd, Ord)]
    pub(crate) struct CellPosition {
        pub(crate) row: u32,
        pub(crate) column: u32,
    }

    pub(super) struct OpenTable {
        pub(super) grid: Grid,
        pub(super) asides: AsideQueue,
    }

    /// The scope state of a row that [`Builder::cell_at`] has opened.
    pub(super) struct GridRow {
        grid: Grid,
        /// The position after the row's last cell.
        next: CellPosition,
    }
}

impl Builder<'_> {
    pub(crate) fn row(&mut self, row: Row) {
        self.open_block(Node::of_tag(TagEnd::Row).with_detail(row.is_header.into()), None, &[]);
    }

    pub(crate) fn cell(&mut self, cell: Cell) {
        let node =
            Node::of_tag(TagEnd::Cell).with_detail(cell.is_header.into()).numbered([cell.columns, cell.rows]);
        let mut style = Style::default();
        style.set_background(cell.background);
        self.open_block(node, cell.background.map(|_| &style), &[]);
    }

    /// Opens the cell at `position` in the open table, and its row if needed. Cells must come in reading order. Gaps
    /// that no span covers are filled with empty cells.
    pub(crate) fn cell_at(&mut self, position: CellPosition, cell: Cell) {
        let Some(GridRow { grid, next }) = self.open_row_at(position.row, Row { is_header: cell.is_header })
        else {
            return self.cell(cell);
        };
        for gap in next.column..position.column.min(COLUMNS) {
            let is_covered = grid.covers(position.row, gap, &self.store.arena);
            if self.charge().expansion(if is_covered { 1 } else { IMPLIED_COST }) && !is_covered {
                self.cell(Cell { is_header: cell.is_header, ..Cell::default() });
                self.close();
            }
        }
        if self.has_failed() {
            return;
        }
        let end = position.column.saturating_add(cell.columns.max(1));
        self.attach(GridRow { grid, next: CellPosition { column: next.column.max(end), ..next } });
        if cell.rows > 1 {
            grid.cover(position.column..end, position.row.saturating_add(cell.rows), &mut self.store.arena);
        }
        self.cell(cell);
    }

    /// Opens row `number`, unless it is open already. Returns `None` if there is no table to put it in.
    fn open_row_at(&mut self, number: u32, row: Row) -> Option<GridRow> {
        let mut open = self.grid_row();
        let grid =
            open.map(|open| open.grid).or(self.scope().state::<OpenTable>().map(|table| table.grid))?;
        while open.is_none_or(|open| open.next.row != number) && self.charge().expansion(IMPLIED_COST) {
            // A row in which no cell starts is kept if a span reaches through it.
            let below = open.map_or(number, |open| open.next.row.saturating_add(1));
            let is_kept = below < number && grid.covers_any(below, &self.store.arena);
            if open.is_some() {
                self.close();
            }
            let state =
                GridRow { grid, next: CellPosition { row: if is_kept { below } else { number }, column: 0 } };
            self.row(row);
            self.make_implicit();
            self.attach(state);
            open = Some(state);
        }
        open
    }

    /// The state of the open row, if that is implicit. A row that was opened for stray content counts as row 0.
    fn grid_row(&self) -> Option<GridRow> {
        let implied = || GridRow { grid: Grid::begin(&self.store.arena), next: CellPosition::default() };
        (self.scope().tag() == Some(TagEnd::Row) && self.scope().is_implicit())
            .then(|| self.scope().state().unwrap_or_else(implied))
    }

    /// The position after the last cell of the open table.
    pub(crate) fn next_cell_position(&self) -> CellPosition {
        self.scope().state::<GridRow>().map_or_else(CellPosition::default, |row| row.next)
    }

    /// Frees a table's grid and writes the calls to its asides. Its end must already be on the tape.
    pub(super) fn end_table(&mut self, table: OpenTable) {
        table.grid.end(&mut self.store.arena);
        table.asides.flush(&mut self.tape, &mut self.store.arena);
    }
}
