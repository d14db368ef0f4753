//! The XML tokenizer's scratch in a `fast` build. Text that tokens borrow from it is validated once for a whole batch.

use core::ops::{Deref, DerefMut, Range};

use super::as_text;
use crate::base::buffer::Buffer;

/// A buffer that remembers one range as valid UTF-8. Any mutable access forgets the range.
#[derive(Default)]
pub(crate) struct ScratchBuffer<'m> {
    buffer: Buffer<'m>,
    valid: Range<usize>,
}

impl ScratchBuffer<'_> {
    /// Validates `part`, and makes it what [`text`](Self::text) returns. If it is not UTF-8, the text is empty.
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
