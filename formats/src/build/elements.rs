//! The verbs that steer the reading.

use super::Builder;
use super::cursor::{Capture, EndKind};
use crate::store::{StrLane, StrSpan};

impl Builder<'_> {
    /// The depth of the current element. The root's is 1.
    #[inline(always)]
    pub(crate) fn depth(&self) -> u32 {
        self.cursor.depth()
    }

    /// Passes over the current element's content and end.
    pub(crate) fn skip(&mut self) {
        self.cursor.skip();
    }

    /// Passes over the current element's content, and adds all its text to a shelf.
    pub(crate) fn capture(&mut self, strings: StrLane) {
        self.cursor.skip_and_capture(Capture { strings, start: self.store.arena.len(strings.lane) });
    }

    /// At the end of a captured element, its text without white space around it. Elsewhere it is empty.
    pub(crate) fn captured(&self) -> StrSpan {
        let arena = &self.store.arena;
        self.cursor.capture().map_or_else(StrSpan::default, |Capture { strings, start }| {
            arena.trimmed(arena.span_from(strings, start))
        })
    }

    /// Works as if inside a child of the current element, and closes what that opens.
    #[inline]
    pub(crate) fn as_child(&mut self, work: impl FnOnce(&mut Self)) {
        let cursor = self.cursor;
        self.cursor.enter();
        work(self);
        self.close_element();
        self.cursor = cursor;
    }

    /// Works as if the open element at this depth were the current one, so that its end closes what is opened.
    #[inline]
    pub(crate) fn at_depth(&mut self, depth: u32, work: impl FnOnce(&mut Self)) {
        debug_assert!(depth <= self.depth(), "the element has ended");
        let own_depth = self.cursor.move_to(depth);
        work(self);
        self.cursor.move_to(own_depth);
    }

    /// Takes the end of the current element.
    #[inline(always)]
    pub(super) fn leave_element(&mut self, ending: EndKind) {
        if !matches!(ending, EndKind::InsideSkipped) {
            self.cursor.resume();
            self.close_element();
        }
        self.cursor.leave();
    }

    /// Closes the current element, whose end will not come, and goes on with its parent.
    pub(crate) fn abandon_element(&mut self) {
        self.cursor.resume();
        self.close_element();
        self.cursor.leave();
    }

    /// Reads no more of this member.
    pub(crate) fn end_pass(&mut self) {
        self.wants_pass_ended = true;
    }
}
