//! An error before it has a position.

use crate::base::ErrorKind;

/// An error as the state machines pass it around: small, and located by an offset in the text at hand.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Fault {
    pub(crate) at: u32,
    pub(crate) kind: ErrorKind,
    /// How many bytes at that offset to quote.
    pub(crate) len: u8,
    pub(crate) is_warning: bool,
}

impl Fault {
    pub(crate) fn new(kind: ErrorKind, at: usize) -> Self {
        Self { at: at as u32, kind, len: 0, is_warning: false }
    }

    pub(crate) fn quoting(kind: ErrorKind, start: usize, end: usize) -> Self {
        Self { len: end.saturating_sub(start).min(64) as u8, ..Self::new(kind, start) }
    }

    /// Asks the tokenizer to enlarge scratch space and try the same step again.
    pub(crate) fn no_room(at: usize) -> Self {
        Self::new(ErrorKind::OutOfMemory(crate::base::BufferName::Scratch), at)
    }
}
