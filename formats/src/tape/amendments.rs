//! Changes to the start tags of paragraphs. They are possible as long as a tag has not been played.

use core::ops::Range;

use super::operations::{Call, Code, HEADER, Operation};
use super::{Tape, extend_to_end, next_offset, position, set_code};
use crate::event::TagEnd;
use crate::event::style::Style;
use crate::event::view::{Leaf, Node, View};
use crate::store::{Arena, Lane, Record, Store, first_bytes};
use crate::value::Alignment;

/// A part of the open paragraph.
pub(crate) enum Piece<'a> {
    /// Text, and its style.
    Text(&'a [u8], Style),
    LineBreak,
}

impl Tape {
    /// The open paragraph's start tag, and its content so far. Text that follows a run within another run is given with
    /// the paragraph's style.
    pub(crate) fn open_paragraph<'a>(
        &self,
        store: &'a Store<'_>,
    ) -> Option<(View<'a>, impl Iterator<Item = Piece<'a>>)> {
        let arena = &store.arena;
        let view = |operation: Operation| View {
            bytes: arena.slice(Lane::Tape, operation.body()),
            strings: store.strings(),
        };
        let head = Operation::at(self.line.head?.start(), arena);
        let next = |last: &Operation| (last.end < position(arena)).then(|| Operation::at(last.end, arena));
        let mut style = view(head).style();
        let pieces = core::iter::successors(Some(head), next).filter_map(move |operation| {
            match operation.code {
                Code::Text | Code::TrimmedText => return Some(Piece::Text(view(operation).bytes, style)),
                Code::Leaf if view(operation).node().leaf() == Leaf::LineBreak => {
                    return Some(Piece::LineBreak);
                }
                Code::Start if view(operation).node().tag() == TagEnd::Run => style = view(operation).style(),
                Code::End if arena.read::<TagEnd>(Lane::Tape, operation.start + 1) == TagEnd::Run => {
                    style = view(head).style()
                }
                _ => {}
            }
            None
        });
        Some((view(head), pieces))
    }

    /// Turns the start tag of the open heading into that of a paragraph.
    pub(crate) fn demote_heading(&mut self, arena: &mut Arena<'_>) {
        debug_assert!(self.line.head.is_some(), "the heading has been played");
        if let Some(head) = self.line.head {
            let node: Node = arena.read(Lane::Tape, head.body());
            arena.overwrite(Lane::Tape, head.body(), &node.demoted());
        }
    }

    /// Aligns the paragraphs in a range that have no alignment, those of the skipped operations in it too. So the range
    /// must not have an [erased](Self::erase_line) line, whose skips hold no operations.
    pub(crate) fn align_paragraphs(
        &mut self,
        mut range: Range<u32>,
        alignment: Alignment,
        arena: &mut Arena<'_>,
    ) {
        while !range.is_empty() {
            let operation = Operation::at(range.start, arena);
            range.start = if operation.code == Code::Skip { operation.body().start } else { operation.end };
            if operation.code != Code::Start || operation.body().len() < Node::SIZE + Style::SIZE {
                continue;
            }
            let style_at = operation.body().start + Node::SIZE as u32;
            let mut style: Style = arena.read(Lane::Tape, style_at);
            let node: Node = arena.read(Lane::Tape, operation.body().start);
            if node.tag().is_paragraph() && style.alignment().is_none() {
                style.set_alignment(Some(alignment));
                arena.overwrite(Lane::Tape, style_at, &style);
            }
        }
    }

    /// Has the operations in a range of another lane played ahead of the paragraph. Returns false if it is too late,
    /// or memory runs out.
    ///
    /// The paragraph's start tag is replaced with a call to those operations and a copy of the tag.
    pub(crate) fn play_ahead(&mut self, lane: Lane, operations: Range<u32>, arena: &mut Arena<'_>) -> bool {
        let Some(head) = self.line.head.take().filter(|&head| !self.precedes_pause(head)) else {
            return false;
        };
        let tag = Operation::at(head.start(), arena);
        debug_assert!(tag.code == Code::Start || arena.has_failed());
        if arena.reserve(Lane::Tape, operations.len() + (HEADER + tag.end - tag.start) as usize).is_none() {
            return false;
        }
        let skip = next_offset(arena);
        self.write(Code::Skip, 0, arena);
        arena.push_copy(Lane::Tape, lane, operations);
        arena.push_copy(Lane::Tape, Lane::Tape, tag.start..tag.end);
        extend_to_end(skip, arena);
        let mut call = [0; Call::SIZE];
        Call::Aside { start: skip.body(), end: position(arena), order: 0 }.write(&mut call);
        const { assert!(Call::ASIDE_RANGE_LEN <= Node::SIZE) };
        set_code(head, Code::Call, arena);
        arena.overwrite::<[u8; Call::ASIDE_RANGE_LEN]>(Lane::Tape, head.body(), &first_bytes(&call));
        true
    }
}
