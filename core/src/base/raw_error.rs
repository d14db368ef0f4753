//! The error type inside the state machines. A tokenizer turns it into an [`Error`](crate::Error) when it reports it.
//!
//! A lean build uses `lean_raw_error.rs` instead, which has the same methods.

use crate::base::ErrorKind;

/// Tells [`LEAN`](super::LEAN) which of the two files was compiled.
pub(super) const IS_LEAN: bool = false;

/// An error that has no line and column yet. It is small, and located by an offset in the text being read.
#[derive(Clone, Copy, Debug)]
pub(crate) struct RawError {
    at: u32,
    kind: ErrorKind,
    /// How many bytes at that offset to quote.
    len: u8,
    is_warning: bool,
}

impl RawError {
    pub(crate) fn new(kind: ErrorKind, at: usize) -> Self {
        Self { at: at as u32, kind, len: 0, is_warning: false }
    }

    pub(crate) fn quoting(kind: ErrorKind, start: usize, end: usize) -> Self {
        Self { len: end.saturating_sub(start).min(64) as u8, ..Self::new(kind, start) }
    }

    /// The error that makes the tokenizer enlarge scratch and run the same step again.
    pub(crate) fn scratch_full(at: usize) -> Self {
        Self::new(ErrorKind::OutOfMemory(crate::base::BufferName::Scratch), at)
    }

    pub(crate) fn kind(self) -> ErrorKind {
        self.kind
    }

    /// The bytes to quote. The range starts at the error's offset.
    pub(crate) fn range(self) -> core::ops::Range<usize> {
        self.at as usize..self.at as usize + usize::from(self.len)
    }

    pub(crate) fn is_warning(self) -> bool {
        self.is_warning
    }

    pub(crate) fn with_kind(self, kind: ErrorKind) -> Self {
        Self { kind, ..self }
    }

    /// Turns the error into a warning if `is_warning`, and into a fatal error otherwise.
    pub(crate) fn with_warning(self, is_warning: bool) -> Self {
        Self { is_warning, ..self }
    }

    pub(crate) fn moved_to(self, start: usize, end: usize) -> Self {
        Self::quoting(self.kind, start, end).with_warning(self.is_warning)
    }

    /// Adds `start` to the offset, for an error that was found in a slice that begins at `start`.
    pub(crate) fn within(self, start: usize) -> Self {
        Self { at: self.at + start as u32, ..self }
    }
}
