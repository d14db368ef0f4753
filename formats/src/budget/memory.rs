//! The meter of memory, which the reader's buffers and the writer share. Lent buffers need none.

use pulldoc_core::Limits;

/// A large file may need more than the limit on scratch space, for its pictures or its text: this many times its size.
const ALLOWED_PER_BYTE: u64 = 32;
/// What the reader's buffers may grow by without counting, so that a low limit still bounds each of them alone.
const UNCOUNTED: u64 = 16 << 20;

/// What an entry of a collection takes beside the bytes of its strings.
pub(crate) const ENTRY_SIZE: usize = 128;

#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct MemoryMeter {
    allowance: u64,
    /// The size that the reader's buffers had from the start, which is not this document's doing.
    inherited: u64,
    /// By how much they have grown beyond that and [`UNCOUNTED`].
    grown: u64,
    /// By the writer, when it was last charged.
    buffered: u64,
}

impl MemoryMeter {
    pub(super) fn allow_for_file(&mut self, limits: &Limits, size: u64) {
        self.allowance = size.saturating_mul(ALLOWED_PER_BYTE).saturating_add(limits.scratch as u64);
    }

    pub(crate) fn inherit_buffers(&mut self, len: usize) {
        self.inherited = len as u64;
    }

    /// Takes note of the size of the reader's buffers, and tells whether the limit allows it.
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

    /// How much the writer may hold in all.
    pub(super) fn for_writer(&self) -> u64 {
        self.allowance.saturating_sub(self.grown)
    }

    pub(super) fn headroom(&self) -> u64 {
        self.for_writer().saturating_sub(self.buffered)
    }

    /// Takes note of what the writer holds, and gives how much more it may, unless that is too much.
    pub(super) fn set_buffered(&mut self, bytes: u64) -> Option<u64> {
        self.buffered = bytes;
        self.for_writer().checked_sub(bytes)
    }

    pub(crate) fn has_large_buffers(&self) -> bool {
        self.grown > 0
    }
}
