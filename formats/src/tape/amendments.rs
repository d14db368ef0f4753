//! Changes to the start tag of a paragraph that is ending. They are possible as long as that tag has not been played.

use core::ops::Range;

use super::operations::{Call, Code, HEADER, Operation};
use super::{Tape, extend_to_end, next_offset, position, set_code};
use crate::event::view::Node;
use crate::store::{Arena, Lane, Record, first_bytes};

impl Tape {
    /// Has the operations in a range of another lane played ahead of the paragraph. Returns false if it is too late.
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
