//! Enforces the limit on expansion. It counts the bytes that tokens have beyond those of the input, such as an entity's
//! text, and also work on names that is out of proportion to the input.

use crate::base::limits::LONG_STRING;
use crate::base::raw_error::RawError;
use crate::base::{ErrorKind, Limit, Limits};

/// The number and lengths of a tag's names, from which the work of resolving them is estimated.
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

/// The meter of expansion. It has size zero in a build where nothing [is counted](Self::IS_COUNTED).
#[derive(Default)]
pub(super) struct Expansion([Counter; Self::IS_COUNTED as usize]);

impl Expansion {
    /// Firmware without a DTD has nothing to count: its small window bounds a namespace's length.
    pub(super) const IS_COUNTED: bool = cfg!(any(feature = "dtd", feature = "fast", feature = "alloc"));

    /// Charges `bytes` of expansion. Fails at offset `at` if the total is too much for `consumed` bytes of input.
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

    /// The charge for one use of a namespace: the length of a very long URI, since a short prefix can stand for it.
    pub(super) fn cost_of(uri: &[u8]) -> usize {
        if Self::IS_COUNTED && uri.len() > LONG_STRING { uri.len() } else { 0 }
    }

    /// The charge for a tag's names: the estimated steps to resolve and compare them, less an allowance of 64 and two
    /// for each byte of the tag.
    #[inline]
    pub(super) fn cost_of_names(names: NameWork, bindings: usize, tag_len: usize) -> usize {
        if !Self::IS_COUNTED {
            return 0;
        }
        let lookups = bindings.saturating_mul(names.count + names.prefix_bytes / 32);
        let steps = lookups.saturating_add(12 * names.count + names.uri_bytes / 8);
        // A tag with many names has them sorted, and names with equal hashes are resolved at each comparison.
        let rounds = (names.count | 1).ilog2().saturating_sub(4).max(1);
        steps.saturating_mul(rounds as usize).saturating_sub(2 * tag_len + 64)
    }

    /// Commits the charges of a step that succeeded. Those of a failed step are rolled back, since it is either retried
    /// or fatal.
    pub(super) fn end_step(&mut self, succeeded: bool) {
        for count in &mut self.0 {
            count.total = if succeeded { count.total } else { count.committed };
            count.committed = count.total;
        }
    }
}
