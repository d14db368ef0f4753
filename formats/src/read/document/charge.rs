//! Charging a writer to the document's budget.

use super::Document;
use crate::budget::Budget;
use crate::container::ReadAt;

impl<R: ReadAt> Document<'_, R> {
    /// Calls `report` for a writer's cost and charges it, if enough has been played since the last charge.
    #[inline(always)]
    pub(crate) fn charge_if_due(&mut self, report: impl FnOnce(&mut Budget<'_>)) {
        if self.driver.is_charge_due() {
            let mut budget = Budget::new(self.driver.meters(), &mut self.writer_warnings);
            report(&mut budget);
            if let Some(cost) = budget.into_cost() {
                self.driver.charge_writer(cost);
            }
        }
    }

    /// Charges expansion, without changing the cost that a writer has reported.
    #[cfg(feature = "std")]
    pub(crate) fn charge_repetition(&mut self, bytes: u64) {
        if let Err(kind) = self.driver.meters().charge_repetition(bytes) {
            self.driver.stop(kind);
        }
    }

    pub(crate) fn has_large_buffers(&mut self) -> bool {
        self.driver.meters().memory.has_large_buffers()
    }
}
