//! Tables. Each cell is a frameset of its own, anywhere in the file.

use super::super::vocabulary as kword;
use super::PLACED_CELLS;
use crate::build::terms::*;
use crate::event::TagEnd;
use crate::value::Color;

records! {
    pub(super) struct Table: Recording as recording {
        has_cells: bool,
    }

    pub(super) struct TableCell: Recording as recording {
        cell: Cell,
    }

    /// These order table by table, and then as they are read.
    #[derive(PartialOrd, Ord)]
    pub(super) struct PlacedCell {
        table: Id<Table>,
        place: Place,
        id: Id<TableCell>,
    }
}

/// Records the current frameset as a cell of a table.
pub(super) fn record_cell(
    table: Id<Table>,
    tag: &kword::Frameset<'_>,
    out: &mut Builder<'_>,
) -> Id<TableCell> {
    let id = out.anonymous();
    let cell =
        Cell { is_header: tag.removable(), rows: tag.rows(), columns: tag.columns(), background: None };
    out.set(id, &TableCell { cell, ..TableCell::default() });
    PLACED_CELLS.push(&PlacedCell { table, place: Place { row: tag.row(), column: tag.column() }, id }, out);
    if !out.get(table).has_cells {
        out.update(table, |table| table.has_cells = true);
        out.play_last(table.base());
    }
    out.record(id.base());
    id
}

pub(super) fn set_background(id: Id<TableCell>, color: Option<Color>, out: &mut Builder<'_>) {
    out.update(id, |stored| stored.cell.background = color);
}

/// Records each table from its cells.
pub(super) fn assemble(out: &mut Builder<'_>) {
    PLACED_CELLS.sort::<{ PlacedCell::SIZE }>(out);
    let mut index = 0;
    while let Some(PlacedCell { table, .. }) = PLACED_CELLS.get(index, out) {
        out.as_child(|out| {
            out.record(table.base());
            out.block(TagEnd::Table);
            while let Some(placed) = PLACED_CELLS.get(index, out).filter(|placed| placed.table == table) {
                out.as_child(|out| {
                    out.cell_at(placed.place, out.get(placed.id).cell);
                    out.play(placed.id.base());
                });
                index += 1;
            }
        });
    }
    PLACED_CELLS.clear(out);
}
