//! Double buffering for the helper thread: a spare window replaces the one that has been tokenized, so that a token
//! chunk can take the old one without copying it.

use core::mem;
use core::ops::Range;

use super::Input;
use crate::base::buffer::{Buffer, copy, rest, span};
use crate::scan::TextBuffer;
use crate::syntax::position::PositionTracker;

/// The second window, before and after it is swapped with the one in use.
#[derive(Default)]
pub(super) enum SpareWindow<'m> {
    #[default]
    Absent,
    /// A buffer that becomes the window the next time that text is discarded.
    Waiting(Buffer<'m>),
    /// The old window, after the swap.
    Retired(TextBuffer<'m>),
}

impl<'m> SpareWindow<'m> {
    /// Drops the first `len` bytes of the window's text, by swapping windows if a spare one is waiting. The `raw` bytes
    /// after the text stay at their offsets.
    #[inline]
    pub(super) fn discard(&mut self, window: &mut TextBuffer<'m>, len: usize, raw: Range<usize>) {
        match mem::take(self) {
            Self::Waiting(mut buffer) if len > 0 => {
                // With the same capacity, the input is split at the same offsets as without a spare window.
                if let Buffer::Owned(bytes) = &mut buffer {
                    bytes.resize(window.capacity(), 0);
                }
                let valid = window.text().len();
                let kept = copy(&mut buffer, rest(window.text().as_bytes(), len));
                let free = buffer.get_mut(raw.start..).unwrap_or_default();
                copy(free, span(window.spare(), raw.start - valid, raw.end - valid));
                let mut next = TextBuffer::new(buffer);
                next.accept(kept, true);
                debug_assert_eq!(next.text().len(), valid - len);
                *self = Self::Retired(mem::replace(window, next));
            }
            other => {
                *self = other;
                window.discard(len, 0);
            }
        }
    }
}

impl<'m> Input<'m> {
    pub(in super::super) fn set_spare_window(&mut self, buffer: Buffer<'m>) {
        debug_assert!(buffer.can_grow() && self.window.can_grow() && self.slice.whole().is_none());
        self.spare_window = SpareWindow::Waiting(buffer);
    }

    pub(in super::super) fn has_retired_window(&self) -> bool {
        matches!(self.spare_window, SpareWindow::Retired(_))
    }

    /// The window that has been retired, or else a copy of the first `len` bytes of the text.
    pub(in super::super) fn take_read_window(&mut self, len: usize) -> TextBuffer<'m> {
        match mem::take(&mut self.spare_window) {
            SpareWindow::Retired(window) => window,
            SpareWindow::Waiting(mut buffer) => {
                if let Buffer::Owned(bytes) = &mut buffer {
                    bytes.resize(len.max(bytes.len()), 0);
                }
                let len = copy(&mut buffer, span(self.text().as_bytes(), 0, len));
                let mut window = TextBuffer::new(buffer);
                window.accept(len, true);
                window
            }
            SpareWindow::Absent => TextBuffer::default(),
        }
    }

    pub(in super::super) fn capacity(&self) -> usize {
        self.window.capacity()
    }

    /// The tracker, and how many bytes of the text it has counted.
    pub(in super::super) fn tracked(&self) -> (PositionTracker, usize) {
        (self.tracker, self.counted)
    }
}
