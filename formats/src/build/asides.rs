//! Queues of calls to asides, which are written to the tape when their paragraph or table ends.

use crate::store::{Arena, Lane, records};
use crate::tape::{Call, Tape};

/// How many asides of one paragraph are sorted. Any others follow in the file's order, so that time stays linear.
const MAX_SORTED: usize = 256;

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

    /// Sorts the calls by their order, and has those of negative order played ahead of the paragraph that is ending, if
    /// `may_go_ahead`. Calls of equal order stay as the file has them.
    #[inline(never)]
    pub(super) fn sort(self, may_go_ahead: bool, tape: &mut Tape, arena: &mut Arena<'_>) {
        let queue = arena.bytes_mut(Lane::Asides).get_mut(self.start as usize..).unwrap_or_default();
        let calls = queue.as_chunks_mut::<{ Call::OPERATION_LEN }>().0;
        // An insertion sort is stable and needs no heap.
        for index in 1..calls.len().min(MAX_SORTED) {
            let order = Call::order_of(&calls[index]);
            let place = calls[..index].partition_point(|call| Call::order_of(call) <= order);
            calls[place..=index].rotate_right(1);
        }
        let ahead = calls.iter().take_while(|call| Call::order_of(call) < 0).count() * Call::OPERATION_LEN;
        let end = self.start + ahead as u32;
        if may_go_ahead && ahead > 0 && tape.play_ahead(Lane::Asides, self.start..end, arena) {
            arena.bytes_mut(Lane::Asides).copy_within(end as usize.., self.start as usize);
            arena.truncate(Lane::Asides, arena.len(Lane::Asides) - ahead as u32);
        }
    }

    #[inline(always)]
    pub(super) fn is_empty(self, arena: &Arena<'_>) -> bool {
        self.start >= arena.len(Lane::Asides)
    }

    /// Moves the calls to the tape.
    #[inline]
    pub(super) fn flush(self, tape: &mut Tape, arena: &mut Arena<'_>) {
        debug_assert!(self.start <= arena.len(Lane::Asides), "an outer queue has ended first");
        if !self.is_empty(arena) {
            tape.take_from(Lane::Asides, self.start, arena);
        }
    }

    pub(super) fn discard(self, arena: &mut Arena<'_>) {
        arena.truncate(Lane::Asides, self.start);
    }
}
