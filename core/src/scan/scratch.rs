//! Scratch space that tokens borrow text from, validated once however many they are.

use core::ops::{Deref, DerefMut, Range};

use super::as_text;
use crate::base::buffer::Buffer;

/// A buffer of which one part is known to be UTF-8, until anything in it is written.
#[derive(Default)]
pub(crate) struct ScratchBuffer<'m> {
    buffer: Buffer<'m>,
    valid: Range<usize>,
}

impl ScratchBuffer<'_> {
    /// Makes this part the text. If it is not UTF-8, the text is empty.
    #[inline]
    pub(crate) fn set_text(&mut self, part: Range<usize>) {
        let is_valid = self.buffer.get(part.clone()).and_then(as_text).is_some();
        debug_assert!(is_valid);
        self.valid = if is_valid { part } else { 0..0 };
    }

    #[inline(always)]
    pub(crate) fn text(&self) -> &str {
        // SAFETY: `set_text` has found this range in the buffer and validated it. The buffer can change only through
        // `deref_mut`, which empties the range.
        unsafe { str::from_utf8_unchecked(self.buffer.get_unchecked(self.valid.clone())) }
    }
}

impl<'m> From<Buffer<'m>> for ScratchBuffer<'m> {
    #[inline(always)]
    fn from(buffer: Buffer<'m>) -> Self {
        Self { buffer, valid: 0..0 }
    }
}

impl<'m> Deref for ScratchBuffer<'m> {
    type Target = Buffer<'m>;

    #[inline(always)]
    fn deref(&self) -> &Buffer<'m> {
        &self.buffer
    }
}

impl<'m> DerefMut for ScratchBuffer<'m> {
    #[inline(always)]
    fn deref_mut(&mut self) -> &mut Buffer<'m> {
        self.valid = 0..0;
        &mut self.buffer
    }
}
