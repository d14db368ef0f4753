//! Tracks which positions of a table are covered by a row span from above.

use core::ops::Range;

use crate::store::{Arena, Lane, Stack, records};

/// Columns beyond this are neither padded nor tracked.
pub(super) const COLUMNS: u32 = 1000;

/// For each column, the first row that no span covers.
const FREE_FROM: Stack<u32> = Stack::new(Lane::Grid);

records! {
    /// The columns of one table.
    ///
    /// Invariant: only the innermost open table's grid is used, and its columns are at the end of the lane.
    pub(super) struct Grid {
        first_column: u32,
    }
}

impl Grid {
    pub(super) fn begin(arena: &Arena<'_>) -> Self {
        Self { first_column: arena.count(FREE_FROM) }
    }

    pub(super) fn end(self, arena: &mut Arena<'_>) {
        self.check(arena);
        arena.resize(FREE_FROM, self.first_column);
    }

    fn check(self, arena: &Arena<'_>) {
        debug_assert!(self.first_column <= arena.count(FREE_FROM), "an outer table has ended first");
    }

    pub(super) fn covers(self, row: u32, column: u32, arena: &Arena<'_>) -> bool {
        arena.get(FREE_FROM, self.first_column + column).is_some_and(|free_from| free_from > row)
    }

    pub(super) fn covers_any(self, row: u32, arena: &Arena<'_>) -> bool {
        self.check(arena);
        (0..arena.count(FREE_FROM).saturating_sub(self.first_column))
            .any(|column| self.covers(row, column, arena))
    }

    /// Marks `columns` as covered in the rows before `free_from`.
    pub(super) fn cover(self, columns: Range<u32>, free_from: u32, arena: &mut Arena<'_>) {
        self.check(arena);
        let start = self.first_column + columns.start.min(COLUMNS);
        let end = self.first_column + columns.end.min(COLUMNS);
        arena.resize(FREE_FROM, end.max(arena.count(FREE_FROM)));
        arena.fill(FREE_FROM, start..end, &free_from);
    }
}
