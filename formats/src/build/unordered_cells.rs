//! Tables whose cells come in any order. Each cell is recorded, and the table is put together afterwards.

use super::Builder;
use super::tables::{Cell, CellPosition};
use crate::event::TagEnd;
use crate::store::{Id, Record, Stack, records};
use crate::tape::Recording;

records! {
    pub(crate) struct RecordedCell: Recording as recording {
        pub(crate) cell: Cell,
    }

    /// A recorded cell with its table and position. These sort by table, and then in reading order.
    #[derive(PartialOrd, Ord)]
    pub(crate) struct PositionedCell {
        pub(crate) table: Id<Recording>,
        pub(crate) position: CellPosition,
        pub(crate) id: Id<RecordedCell>,
    }
}

impl Stack<PositionedCell> {
    /// Records the current element as a cell of a table.
    pub(crate) fn record_cell(
        self,
        table: Id<Recording>,
        position: CellPosition,
        cell: Cell,
        out: &mut Builder<'_>,
    ) -> Id<RecordedCell> {
        let id = out.store_mut().anonymous();
        out.store_mut().set(id, &RecordedCell { cell, ..RecordedCell::default() });
        self.push(&PositionedCell { table, position, id }, out);
        out.tape().record(id.base());
        id
    }

    /// Sorts the cells from index `first` onward, records each of their tables, and removes them from the stack.
    /// A table or cell gets the layout that was stored for its id.
    pub(crate) fn assemble(self, first: u32, out: &mut Builder<'_>) {
        self.sort_from::<{ PositionedCell::SIZE }>(first, out);
        let mut index = first;
        while let Some(PositionedCell { table, .. }) = self.get(index, out) {
            out.as_child(|out| {
                out.tape().record(table);
                out.block(TagEnd::Table);
                if out.wanted().layout() {
                    out.set_layout(&out.stored_layout(Some(table)));
                }
                while let Some(positioned) =
                    self.get(index, out).filter(|positioned| positioned.table == table)
                {
                    out.as_child(|out| {
                        out.cell_at(positioned.position, out.store().get(positioned.id).cell);
                        if out.wanted().layout() {
                            out.set_layout(&out.stored_layout(Some(positioned.id)));
                        }
                        out.tape().play(positioned.id.base());
                    });
                    index += 1;
                }
            });
        }
        self.resize(first, out);
    }
}
