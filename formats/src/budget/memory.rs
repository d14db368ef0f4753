//! The memory meter, which the reader's heap buffers and the writer share. Lent buffers are not metered.

use pulldoc_core::Limits;

/// The allowance is `Limits::scratch` plus this many times the file's size, since a large file may need more memory for
/// its pictures or its text.
const ALLOWED_PER_BYTE: u64 = 32;
/// The reader's buffers may grow by this much uncounted, so that a low limit bounds each buffer and not their sum.
const UNCOUNTED: u64 = 16 << 20;

/// The estimated overhead of an entry in a collection, beside the bytes of its strings.
pub(crate) const ENTRY_SIZE: usize = 128;

#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct MemoryMeter {
    allowance: u64,
    /// The size of the reader's buffers when the document was opened. This document is not charged for it.
    inherited: u64,
    /// How far the reader's buffers have grown beyond `inherited` and [`UNCOUNTED`].
    grown: u64,
    /// The bytes that the writer had buffered at its last charge.
    buffered: u64,
}

impl MemoryMeter {
    pub(super) fn allow_for_file(&mut self, limits: &Limits, size: u64) {
        self.allowance = size.saturating_mul(ALLOWED_PER_BYTE).saturating_add(limits.scratch as u64);
    }

    pub(crate) fn inherit_buffers(&mut self, len: usize) {
        self.inherited = len as u64;
    }

    /// Records the size of the reader's buffers, and returns whether it is within the allowance.
    #[inline]
    pub(crate) fn set_buffers(&mut self, len: usize) -> bool {
        self.grown = (len as u64).saturating_sub(self.inherited + UNCOUNTED);
        self.grown <= self.allowance
    }

    /// How large the content buffer may grow beside the tokenizer's `scratch` and the writer.
    #[inline]
    pub(crate) fn for_content(&self, scratch: usize) -> u64 {
        let all = self.allowance.saturating_add(self.inherited + UNCOUNTED);
        all.saturating_sub(self.buffered.saturating_add(scratch as u64))
    }

    /// How many bytes the writer may buffer in all.
    pub(super) fn for_writer(&self) -> u64 {
        self.allowance.saturating_sub(self.grown)
    }

    pub(super) fn headroom(&self) -> u64 {
        self.for_writer().saturating_sub(self.buffered)
    }

    /// Records what the writer has buffered. Returns how much more it may buffer, or `None` if it is over the
    /// allowance.
    pub(super) fn set_buffered(&mut self, bytes: u64) -> Option<u64> {
        self.buffered = bytes;
        self.for_writer().checked_sub(bytes)
    }

    pub(crate) fn has_large_buffers(&self) -> bool {
        self.grown > 0
    }
}
