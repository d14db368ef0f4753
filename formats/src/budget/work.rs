//! The meter of work.
//!
//! Limits on bytes alone would not bound time: `<p/>` takes a hundred times as long as four letters, and a short
//! element may stand for a string that a writer must escape. So work is weighed too, in the bytes that a usual
//! document would have for it.

use pulldoc_core::{ErrorKind, Limit, Limits};

const ELEMENT: u64 = 8;
/// Finding a warning's place takes as long as several elements.
pub(super) const WARNING: u64 = 64;
/// How many bytes of events, with their strings, weigh as much as one.
const EVENT_BYTES: u64 = 4;

/// The work of making Markdown or HTML.
#[cfg(feature = "alloc")]
pub(super) fn of_output(bytes: u64) -> u64 {
    bytes / 3
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Work {
    /// What is left after the earlier passes.
    allowed: u64,
    /// In this pass.
    spent: u64,
    /// What has made the file larger than it is.
    cause: Limit,
}

impl Work {
    pub(super) const UNBOUNDED: Self = Self { allowed: u64::MAX, spent: 0, cause: Limit::Expansion };

    /// `limits` are those for a file of this size.
    pub(super) fn new(limits: &Limits, size: u64, is_compressed: bool) -> Self {
        // A file that does not grow at all is never refused.
        let ratio = u64::from(limits.decompression).max(2 * WARNING);
        let inflated = limits.decompression_floor.max(size.saturating_mul(ratio));
        let allowed = inflated.max(limits.expansion_floor.saturating_mul(2));
        Self { allowed, spent: 0, cause: if is_compressed { Limit::Decompression } else { Limit::Expansion } }
    }

    #[inline(always)]
    pub(crate) fn add_element(&mut self) {
        self.spent += ELEMENT;
    }

    pub(crate) fn add_warning(&mut self) {
        self.spent += WARNING;
    }

    pub(crate) fn add_events(&mut self, bytes: u64) {
        self.spent += bytes / EVENT_BYTES;
    }

    #[cfg(feature = "alloc")]
    pub(super) fn charge_writer(&mut self, steps: u64) -> Result<(), ErrorKind> {
        self.spent = self.spent.saturating_add(steps).min(u64::MAX / 2);
        // What had been read when the limit was met may still be written.
        Self { allowed: self.allowed.saturating_add(4 << 20), ..*self }.check()
    }

    pub(crate) fn check(&self) -> Result<(), ErrorKind> {
        if self.spent > self.allowed { Err(ErrorKind::Limit(self.cause)) } else { Ok(()) }
    }

    /// A pass that `comes_again` is paid for then.
    pub(super) fn end_pass(&mut self, comes_again: bool) {
        let spent = core::mem::take(&mut self.spent);
        self.allowed = self.allowed.saturating_sub(if comes_again { 0 } else { spent });
    }
}
