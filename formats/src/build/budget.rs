//! What a mapping charges to the budget, and asks of the memory that is left.

use super::Builder;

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
