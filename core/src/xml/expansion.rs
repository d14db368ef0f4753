//! Counts the bytes that tokens show beyond those of the input, and work out of proportion to it, against the limit
//! on expansion.

use crate::base::limits::LONG_STRING;
use crate::base::raw_error::RawError;
use crate::base::{ErrorKind, Limit, Limits};

/// The names of a tag, as far as their number and length make work.
#[derive(Clone, Copy, Default)]
pub(super) struct NameWork {
    pub(super) count: usize,
    pub(super) prefix_bytes: usize,
    pub(super) uri_bytes: usize,
}

#[derive(Clone, Copy, Default)]
struct Counter {
    total: u64,
    /// The total before the current step.
    committed: u64,
}

/// It takes no room where nothing [is counted](Self::IS_COUNTED).
#[derive(Default)]
pub(super) struct Expansion([Counter; Self::IS_COUNTED as usize]);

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
    ) -> Result<(), RawError> {
        let Some(count) = self.0.first_mut() else { return Ok(()) };
        // Even an empty entity takes time.
        count.total += bytes as u64 + 8;
        match limits.allows_expansion(count.total, consumed) {
            true => Ok(()),
            false => Err(RawError::new(ErrorKind::Limit(Limit::Expansion), at)),
        }
    }

    pub(super) fn total(&self) -> u64 {
        self.0.first().map_or(0, |count| count.total)
    }

    /// What one use of a namespace costs. A short prefix can stand for a URI of any length.
    pub(super) fn cost_of(uri: &[u8]) -> usize {
        if Self::IS_COUNTED && uri.len() > LONG_STRING { uri.len() } else { 0 }
    }

    /// What the names of a tag cost: the steps of resolving and comparing them, beyond a few for each of its bytes.
    #[inline]
    pub(super) fn cost_of_names(names: NameWork, bindings: usize, tag_len: usize) -> usize {
        if !Self::IS_COUNTED {
            return 0;
        }
        let lookups = bindings.saturating_mul(names.count + names.prefix_bytes / 32);
        let steps = lookups.saturating_add(12 * names.count + names.uri_bytes / 8);
        // Many names are sorted, and those that hash alike are resolved at each comparison.
        let rounds = (names.count | 1).ilog2().saturating_sub(4).max(1);
        steps.saturating_mul(rounds as usize).saturating_sub(2 * tag_len + 64)
    }

    /// Completes a step. One that failed will be run again or never, so it does not count.
    pub(super) fn end_step(&mut self, succeeded: bool) {
        for count in &mut self.0 {
            count.total = if succeeded { count.total } else { count.committed };
            count.committed = count.total;
        }
    }
}
