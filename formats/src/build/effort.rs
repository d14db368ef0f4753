//! The work that a compressed file may ask for.
//!
//! A limit on inflated bytes alone would not bound time: `<p/>` takes a hundred times as long as four letters. So
//! markup is also weighed, in bytes that a usual document would have for it, against the same limit.

use pulldoc_core::Limits;

const PER_ELEMENT: u64 = 8;
/// Finding a warning's place takes as long as several elements.
const PER_WARNING: u64 = 64;
/// An event takes this many times its weight on the tape.
const TAPE_BYTES_PER_BYTE: u64 = 4;

#[derive(Clone, Copy, Debug)]
pub(super) struct Effort {
    /// What is left after the earlier passes.
    allowed: u64,
    /// In this pass.
    spent: u64,
}

impl Effort {
    pub(super) const UNBOUNDED: Self = Self { allowed: u64::MAX, spent: 0 };

    pub(super) fn of_compressed(limits: &Limits, size: u64) -> Self {
        // A file that does not inflate at all is never refused.
        let ratio = u64::from(limits.decompression).max(PER_WARNING);
        Self { allowed: limits.decompression_floor.max(size.saturating_mul(ratio)), spent: 0 }
    }

    #[inline(always)]
    pub(super) fn add_element(&mut self) {
        self.spent += PER_ELEMENT;
    }

    pub(super) fn add_warning(&mut self) {
        self.spent += PER_WARNING;
    }

    pub(super) fn add_tape(&mut self, bytes: u32) {
        self.spent += u64::from(bytes) / TAPE_BYTES_PER_BYTE;
    }

    pub(super) fn is_exhausted(&self) -> bool {
        self.spent > self.allowed
    }

    /// A pass that `comes_again` is paid for then.
    pub(super) fn end_pass(&mut self, comes_again: bool) {
        let spent = core::mem::take(&mut self.spent);
        self.allowed = self.allowed.saturating_sub(if comes_again { 0 } else { spent });
    }
}
