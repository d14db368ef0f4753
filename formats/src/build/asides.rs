//! Queues of calls to asides, which are written to the tape when their paragraph or table ends.

use crate::store::{Arena, Lane, records};
use crate::tape::{Call, Tape};

records! {
    /// The calls in [`Lane::Asides`] from `start` onward. Each open paragraph, table and recording has a queue.
    ///
    /// Invariant: queues end in the reverse of the order in which they begin.
    pub(super) struct AsideQueue {
        start: u32,
    }
}

impl AsideQueue {
    #[inline(always)]
    pub(super) fn begin(arena: &Arena<'_>) -> Self {
        Self { start: arena.len(Lane::Asides) }
    }

    /// Adds a call to the innermost queue.
    pub(super) fn add(call: Call, arena: &mut Arena<'_>) {
        call.append_to(Lane::Asides, arena);
    }

    /// Moves the calls to the tape.
    #[inline]
    pub(super) fn flush(self, tape: &mut Tape, arena: &mut Arena<'_>) {
        debug_assert!(self.start <= arena.len(Lane::Asides), "an outer queue has ended first");
        if self.start < arena.len(Lane::Asides) {
            tape.take_from(Lane::Asides, self.start, arena);
        }
    }

    pub(super) fn discard(self, arena: &mut Arena<'_>) {
        arena.truncate(Lane::Asides, self.start);
    }
}
