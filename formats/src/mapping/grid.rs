//! Tables whose cells say where they lie, instead of coming in rows.

use super::builder::Builder;
use crate::arena::Lane;
use crate::event::TagEnd;

/// Columns beyond this are neither padded nor tracked.
const COLUMNS: u32 = 1000;

impl Builder<'_> {
    /// Opens the cell at this row and column of the open table. Cells must come in reading order; gaps that
    /// no span covers are filled with empty cells.
    pub(crate) fn cell_at(
        &mut self,
        [row, column]: [u32; 2],
        [rows, columns]: [u32; 2],
        is_header: bool,
        background: u32,
    ) {
        // A row's frame holds where its table's columns start in the lane, its own number, and the next column.
        let in_row = |out: &Self| out.top.kind == TagEnd::Row as u8 && out.top.is_implicit != 0;
        if !in_row(self) && self.top.kind != TagEnd::Table as u8 {
            return self.cell(is_header, columns, rows, background);
        }
        let mut current = in_row(self).then_some(self.top.own[1]);
        let base = self.top.own[0];
        while current != Some(row) && self.expand(32) {
            // A row in which no cell starts is kept if a span reaches through it.
            let next = current.map_or(row, |current| current.saturating_add(1));
            let is_covered = self
                .arena
                .slice(Lane::Grid, self.arena.since(Lane::Grid, base))
                .as_chunks()
                .0
                .iter()
                .any(|end| u32::from_ne_bytes(*end) > next);
            let next = if is_covered && next < row { next } else { row };
            if in_row(self) {
                self.pop();
            }
            self.block(TagEnd::Row, is_header.into(), [0; 2], &[]);
            self.make_implicit();
            (self.top.own, current) = ([base, next, 0], Some(next));
        }
        for gap in self.top.own[2]..column.min(COLUMNS) {
            if self.arena.get::<u32>(Lane::Grid, base + 4 * gap) <= row && self.expand(32) {
                self.cell(is_header, 1, 1, 0);
                self.pop();
            }
        }
        let end = column.saturating_add(columns.max(1));
        self.top.own[2] = self.top.own[2].max(end);
        if rows > 1 {
            let missing = (base + 4 * end.min(COLUMNS)).saturating_sub(self.arena.len(Lane::Grid));
            self.arena.extend(Lane::Grid, missing as usize).unwrap_or_default().fill(0);
            (column..end.min(COLUMNS))
                .for_each(|column| self.arena.set(Lane::Grid, base + 4 * column, &row.saturating_add(rows)));
        }
        self.cell(is_header, columns, rows, background);
    }

    /// The row and column after the last cell of the open table.
    pub(crate) fn next_cell_place(&self) -> [u32; 2] {
        if self.top.kind == TagEnd::Row as u8 { [self.top.own[1], self.top.own[2]] } else { [0; 2] }
    }
}
