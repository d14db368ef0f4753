//! Tables. KWord has no table element: each cell is a frameset of its own, anywhere in the file. So the cells are
//! recorded, and assembled into tables after the recording pass.

use super::super::vocabulary as kword;
use super::POSITIONED_CELLS;
use crate::build::terms::*;

records! {
    pub(super) struct RecordedTable: Recording as recording {
        has_cells: bool,
    }
}

/// Records the current frameset as a cell of a table.
pub(super) fn record_cell(
    table: Id<RecordedTable>,
    tag: &kword::Frameset<'_>,
    out: &mut Builder<'_>,
) -> Id<RecordedCell> {
    if !out.store().get(table).has_cells {
        out.store_mut().update(table, |table| table.has_cells = true);
        out.tape().play_last(table.base());
    }
    let cell =
        Cell { is_header: tag.removable(), rows: tag.rows(), columns: tag.columns(), background: None };
    POSITIONED_CELLS.record_cell(
        table.base(),
        CellPosition { row: tag.row(), column: tag.column() },
        cell,
        out,
    )
}
