//! Control over the input: skipping or capturing an element, and ending a pass early.

use super::Builder;
use super::cursor::{Capture, EndKind};
use crate::store::{StrLane, StrSpan};

impl Builder<'_> {
    /// The depth of the current element. The root's is 1.
    #[inline(always)]
    pub(crate) fn depth(&self) -> u32 {
        self.cursor.depth()
    }

    /// Skips the current element. The mapping sees neither its content nor its end tag.
    pub(crate) fn skip(&mut self) {
        self.cursor.skip();
    }

    /// Appends all the text inside the current element to `strings`, instead of dispatching its content. The mapping
    /// still sees the end tag, where it can call [`Self::captured`].
    pub(crate) fn capture(&mut self, strings: StrLane) {
        self.cursor.skip_and_capture(Capture { strings, start: self.store.arena.len(strings.lane) });
    }

    /// The trimmed text of the captured element that is ending. Anywhere else the span is empty.
    pub(crate) fn captured(&self) -> StrSpan {
        let arena = &self.store.arena;
        self.cursor.capture().map_or_else(StrSpan::default, |Capture { strings, start }| {
            arena.trimmed(arena.span_from(strings, start))
        })
    }

    /// Runs `work` as if inside a child of the current element, and then closes the scopes that it opened.
    #[inline]
    pub(crate) fn as_child(&mut self, work: impl FnOnce(&mut Self)) {
        let cursor = self.cursor;
        self.cursor.enter();
        work(self);
        self.close_element();
        self.cursor = cursor;
    }

    /// Runs `work` as if the open element at `depth` were current, so that new scopes close with that element.
    #[inline]
    pub(crate) fn at_depth(&mut self, depth: u32, work: impl FnOnce(&mut Self)) {
        debug_assert!(depth <= self.depth(), "the element has ended");
        let own_depth = self.cursor.move_to(depth);
        work(self);
        self.cursor.move_to(own_depth);
    }

    /// Handles the end tag of the current element.
    #[inline(always)]
    pub(super) fn leave_element(&mut self, ending: EndKind) {
        if !matches!(ending, EndKind::InsideSkipped) {
            self.cursor.resume();
            self.close_element();
        }
        self.cursor.leave();
    }

    /// Closes the current element without its end tag, and makes its parent current. This is for use after an error.
    pub(crate) fn abandon_element(&mut self) {
        self.cursor.resume();
        self.close_element();
        self.cursor.leave();
    }

    /// Stops reading the current member after this token.
    pub(crate) fn end_pass(&mut self) {
        self.wants_pass_ended = true;
    }
}
