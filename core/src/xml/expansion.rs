//! Counts the bytes that tokens show beyond those of the input, against the limit on expansion.

use crate::base::limits::LONG_STRING;
use crate::base::{ErrorKind, Limit, Limits};
use crate::syntax::fault::Fault;

#[derive(Default)]
pub(super) struct Expansion {
    total: u64,
    /// The total before the current step.
    settled: u64,
}

impl Expansion {
    /// Firmware without a DTD has nothing to count: its small window bounds a namespace's length.
    pub(super) const IS_COUNTED: bool = cfg!(any(feature = "dtd", feature = "fast", feature = "alloc"));

    /// Adds `bytes`, after `consumed` bytes of the document.
    pub(super) fn charge(
        &mut self,
        limits: &Limits,
        consumed: u64,
        bytes: usize,
        at: usize,
    ) -> Result<(), Fault> {
        // Even an empty entity takes time.
        self.total += bytes as u64 + 8;
        match limits.allows_expansion(self.total, consumed) {
            true => Ok(()),
            false => Err(Fault::new(ErrorKind::Limit(Limit::Expansion), at)),
        }
    }

    pub(super) fn total(&self) -> u64 {
        self.total
    }

    /// What one use of a namespace costs. A short prefix can stand for a URI of any length.
    pub(super) fn cost_of(uri: &[u8]) -> usize {
        if Self::IS_COUNTED && uri.len() > LONG_STRING { uri.len() } else { 0 }
    }

    /// Completes a step. One that failed will be run again or never, so it does not count.
    pub(super) fn conclude(&mut self, succeeded: bool) {
        self.total = if succeeded { self.total } else { self.settled };
        self.settled = self.total;
    }
}
