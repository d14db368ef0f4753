//! Replaces `raw_error.rs` in a lean build. The error is packed in one word and quotes nothing, so it is returned in a
//! register, which shortens every function that can fail.

use core::num::NonZeroU32;

use crate::base::buffer::MAX_LEN;
use crate::base::{BufferName, ErrorKind};

/// Tells [`LEAN`](super::LEAN) which of the two files was compiled.
pub(super) const IS_LEAN: bool = true;

/// The bit that marks a warning. The six bits below it are the kind's number.
const WARNING: u32 = 1 << 6;
const OFFSET_SHIFT: u32 = 8;
/// A bit that is always set, so that a `Result` can use zero as its niche.
const MARK: NonZeroU32 = NonZeroU32::new(1 << 7).unwrap();

const _: () = assert!(ErrorKind::COUNT <= WARNING as usize && MAX_LEN <= (u32::MAX >> OFFSET_SHIFT) as usize);

#[derive(Clone, Copy, Debug)]
pub(crate) struct RawError(NonZeroU32);

impl RawError {
    #[inline(always)]
    pub(crate) fn new(kind: ErrorKind, at: usize) -> Self {
        Self(MARK | (at as u32) << OFFSET_SHIFT | u32::from(kind.number()))
    }

    #[inline(always)]
    pub(crate) fn quoting(kind: ErrorKind, start: usize, _end: usize) -> Self {
        Self::new(kind, start)
    }

    #[inline(always)]
    pub(crate) fn scratch_full(at: usize) -> Self {
        Self::new(ErrorKind::OutOfMemory(BufferName::Scratch), at)
    }

    pub(crate) fn kind(self) -> ErrorKind {
        ErrorKind::from_number((self.0.get() % WARNING) as u8)
    }

    pub(crate) fn range(self) -> core::ops::Range<usize> {
        let at = (self.0.get() >> OFFSET_SHIFT) as usize;
        at..at
    }

    pub(crate) fn is_warning(self) -> bool {
        self.0.get() & WARNING != 0
    }

    #[inline(always)]
    pub(crate) fn with_kind(self, kind: ErrorKind) -> Self {
        Self(MARK | self.0.get() & !(WARNING - 1) | u32::from(kind.number()))
    }

    pub(crate) fn with_warning(self, is_warning: bool) -> Self {
        Self(MARK | self.0.get() & !WARNING | if is_warning { WARNING } else { 0 })
    }

    pub(crate) fn moved_to(self, start: usize, _end: usize) -> Self {
        Self(MARK | (self.0.get() % (1 << OFFSET_SHIFT))).within(start)
    }

    pub(crate) fn within(self, start: usize) -> Self {
        Self(MARK | self.0.get().wrapping_add((start as u32) << OFFSET_SHIFT))
    }
}
