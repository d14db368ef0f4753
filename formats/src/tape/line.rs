//! The line: the part of the open paragraph that has not been played, and so can still be amended. White space is
//! collapsed and trimmed here.

use super::operations::{Code, Operation, OperationOffset};
use super::{Tape, position, set_code};
use crate::setup::HAS_FIDELITY;
use crate::store::{Arena, Lane, Stack, records};

const SUSPENDED: Stack<Line> = Stack::new(Lane::Lines);

records! {
    /// The separator to insert between two words that would otherwise run together.
    #[derive(PartialOrd, Ord)]
    pub(crate) enum Gap { Nothing, GeneratedSpace, Space }

    /// The white space state of the open paragraph.
    ///
    /// Invariant: `trailing_space` points to a text operation whose last byte is a space.
    pub(super) struct Line {
        /// The paragraph's start tag, until that has been played. It is kept only with the feature `fidelity`.
        pub(super) head: Option<OperationOffset>,
        /// The offset of the paragraph's first operation that has not been played.
        pub(super) start: u32,
        /// The text operation that ends with a collapsible space, if nothing visible has followed it.
        pub(super) trailing_space: Option<OperationOffset>,
        /// Whether a collapsible space would be dropped: at the start of a line, or after another such space.
        drops_space: bool,
        /// The last byte of text written, or 0 at the start of a line.
        last_byte: u8,
        /// The separator to write before the next text, if that would otherwise join the previous word.
        gap: Gap,
    }
}

impl Tape {
    #[inline(always)]
    pub(crate) fn begin_line(&mut self, head: Option<OperationOffset>, arena: &Arena<'_>) {
        self.line = Line {
            head: head.filter(|_| HAS_FIDELITY),
            start: position(arena),
            trailing_space: None,
            drops_space: true,
            last_byte: 0,
            gap: Gap::Nothing,
        };
    }

    pub(super) fn suspend_line(&mut self, arena: &mut Arena<'_>) {
        arena.push_record(SUSPENDED, &self.line);
        self.begin_line(None, arena);
    }

    pub(super) fn resume_line(&mut self, arena: &mut Arena<'_>) {
        let line = arena.pop(SUSPENDED);
        debug_assert!(line.is_some(), "no line was suspended");
        self.line = line.unwrap_or_default();
    }

    /// Whether a collapsible space would be dropped here.
    #[inline(always)]
    pub(crate) fn drops_space(&self) -> bool {
        self.line.drops_space
    }

    /// Whether the paragraph has had nothing visible, nor a formula or the like that is left out.
    pub(crate) fn is_line_empty(&self) -> bool {
        self.line.drops_space && self.line.last_byte == 0 && !self.has_pending_gap()
    }

    pub(crate) fn drop_next_space(&mut self) {
        self.line.drops_space = true;
    }

    pub(crate) fn keep_next_space(&mut self) {
        self.line.drops_space = false;
    }

    pub(crate) fn last_byte(&self) -> u8 {
        self.line.last_byte
    }

    pub(crate) fn set_last_byte(&mut self, byte: u8) {
        self.line.last_byte = byte;
    }

    #[inline(always)]
    pub(crate) fn has_pending_gap(&self) -> bool {
        self.line.gap != Gap::Nothing
    }

    pub(crate) fn add_pending_gap(&mut self, gap: Gap) {
        self.line.gap = self.line.gap.max(gap);
    }

    pub(crate) fn take_gap(&mut self) -> Gap {
        core::mem::replace(&mut self.line.gap, Gap::Nothing)
    }

    /// Records that visible content comes next, so the space before it is no longer trailing.
    #[inline(always)]
    pub(crate) fn note_visible(&mut self) {
        self.line.trailing_space = None;
        self.line.drops_space = false;
    }

    /// Writes text in which every space is significant.
    #[inline(always)]
    pub(crate) fn write_text(&mut self, text: &str, arena: &mut Arena<'_>) {
        self.append_text(text.as_bytes(), arena);
        self.line.last_byte = text.as_bytes().last().copied().unwrap_or_default();
        self.note_visible();
    }

    /// Writes text that is already collapsed. A final space is dropped later, unless something visible follows it.
    #[inline(always)]
    pub(crate) fn write_collapsed_text(&mut self, text: &str, arena: &mut Arena<'_>) {
        self.append_text(text.as_bytes(), arena);
        self.line.last_byte = text.as_bytes().last().copied().unwrap_or_default();
        if self.line.last_byte == b' ' {
            self.line.trailing_space = self.last_text;
            self.line.drops_space = true;
        } else {
            self.note_visible();
        }
    }

    /// Drops the trailing collapsible space, if there is one.
    #[inline]
    pub(crate) fn trim_line(&mut self, arena: &mut Arena<'_>) {
        if let Some(text) = self.line.trailing_space {
            debug_assert!(ends_with_space(text, arena));
            set_code(text, Code::TrimmedText, arena);
            self.line.trailing_space = None;
            self.last_text = None;
        }
    }

    /// Turns the line's unplayed text and leaves into skips. Starts and ends stay, so that the nesting is intact.
    pub(crate) fn erase_line(&mut self, arena: &mut Arena<'_>) {
        while self.line.start < position(arena) {
            let operation = Operation::at(self.line.start, arena);
            if matches!(operation.code, Code::Text | Code::Leaf) {
                set_code(OperationOffset::at(operation.start), Code::Skip, arena);
            }
            self.line.start = operation.end;
        }
    }

    /// Makes the line's text final: a trailing space is kept, and further text starts a new operation.
    pub(crate) fn freeze_line(&mut self) {
        self.line.trailing_space = None;
        self.last_text = None;
    }
}

pub(super) fn ends_with_space(text: OperationOffset, arena: &Arena<'_>) -> bool {
    arena.has_failed() || {
        let operation = Operation::at(text.start(), arena);
        operation.code == Code::Text && arena.slice(Lane::Tape, operation.body()).ends_with(b" ")
    }
}
