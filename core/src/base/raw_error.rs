//! An error before it has a position.

use crate::base::ErrorKind;

pub(super) const IS_LEAN: bool = false;

/// An error as the state machines pass it around: small, and located by an offset in the text at hand.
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

    /// Asks the tokenizer to enlarge scratch space and try the same step again.
    pub(crate) fn scratch_full(at: usize) -> Self {
        Self::new(ErrorKind::OutOfMemory(crate::base::BufferName::Scratch), at)
    }

    pub(crate) fn kind(self) -> ErrorKind {
        self.kind
    }

    /// Where it lies, and what to quote.
    pub(crate) fn range(self) -> core::ops::Range<usize> {
        self.at as usize..self.at as usize + usize::from(self.len)
    }

    pub(crate) fn is_warning(self) -> bool {
        self.is_warning
    }

    pub(crate) fn with_kind(self, kind: ErrorKind) -> Self {
        Self { kind, ..self }
    }

    /// Makes it a warning, or an error.
    pub(crate) fn with_warning(self, is_warning: bool) -> Self {
        Self { is_warning, ..self }
    }

    pub(crate) fn moved_to(self, start: usize, end: usize) -> Self {
        Self::quoting(self.kind, start, end).with_warning(self.is_warning)
    }

    /// The same fault, where the text that it was found in starts at `start`.
    pub(crate) fn within(self, start: usize) -> Self {
        Self { at: self.at + start as u32, ..self }
    }
}
