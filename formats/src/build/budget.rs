//! What a mapping charges to the budget, and asks of the memory that is left.

use super::Builder;
use crate::store::Lane;

impl Builder<'_> {
    /// Whether so much of the content buffer is taken that what can be done without should be. The rest is for
    /// the body, whose styles take little of it if only words are wanted.
    pub(crate) fn is_short_of_memory(&self) -> bool {
        let arena = &self.store.arena;
        let thirds = if self.wanted().details { 1 } else { 2 };
        arena.len(Lane::Entries) as usize + arena.len(Lane::Tape) as usize > arena.capacity() / 3 * thirds
    }

    /// Whether this much may be held for the sake of a better order. It is little, so that memory stays flat.
    pub(crate) fn may_buffer(&self, bytes: u32) -> bool {
        bytes as usize <= (self.store.arena.capacity() / 8).min(4 << 20)
    }

    /// Whether memory or a limit has run out. The verbs then do nothing, and the reading ends after this token.
    #[inline(always)]
    pub(crate) fn has_failed(&self) -> bool {
        self.store.arena.has_failed()
    }
}

/// Charges the budget. Each method returns whether the limits allow the charge; if not, the builder has failed.
pub(crate) struct Charges<'a, 'm> {
    out: &'a mut Builder<'m>,
}

impl<'m> Builder<'m> {
    #[inline(always)]
    pub(crate) fn charge(&mut self) -> Charges<'_, 'm> {
        Charges { out: self }
    }
}

impl Charges<'_, '_> {
    /// Counts bytes made up by repetition, and tells whether the limit allows them.
    pub(crate) fn expansion(self, bytes: u64) -> bool {
        self.out.store.expand(bytes)
    }

    /// Counts work that makes nothing up, in steps of about a nanosecond, and tells whether the limit allows it.
    pub(crate) fn work(self, steps: u64) -> bool {
        self.out.store.work(steps)
    }

    /// Counts a pass over held bytes, and tells whether the limit allows it.
    pub(crate) fn scan(self, bytes: u64) -> bool {
        self.out.store.charge_scan(bytes)
    }
}
