//! The tape: document events encoded as operations. The builder writes them and the [`Player`] reads them.

mod amendments;
mod flush;
mod line;
mod operations;
mod player;

pub(crate) use amendments::Piece;
use flush::FlushState;
pub(crate) use line::Gap;
use line::Line;
pub(crate) use operations::{Call, OperationOffset, Recording};
use operations::{Code, Operation, begin_operation};
pub(crate) use player::{PlayedNote, Player};

use crate::event::TagEnd;
use crate::event::properties::{Entry, Properties};
use crate::event::style::Style;
use crate::event::view::{Node, STORED};
use crate::setup::ForLayout;
use crate::store::{Arena, Lane, Record, Store, Str, StrSpan};

/// The write side of the tape. The bytes themselves are in [`Lane::Tape`].
///
/// Invariant: the tape consists of whole operations, and each [`OperationOffset`] kept here is the start of one.
pub(crate) struct Tape {
    /// The last operation on the tape, if it is text that further text can be appended to.
    last_text: Option<OperationOffset>,
    /// The latest start or leaf, to which a layout can be added.
    last_node: ForLayout<Option<OperationOffset>>,
    line: Line,
    flush: FlushState,
}

impl Tape {
    pub(crate) fn new(arena: &Arena<'_>) -> Self {
        Self {
            last_text: None,
            last_node: ForLayout::default(),
            line: Line::default(),
            flush: FlushState::new(arena.capacity()),
        }
    }

    #[inline(always)]
    fn write<'a>(&mut self, code: Code, len: usize, arena: &'a mut Arena<'_>) -> Option<&'a mut [u8]> {
        self.last_text = None;
        begin_operation(code, len, Lane::Tape, arena)
    }

    #[inline]
    pub(crate) fn write_start(
        &mut self,
        node: Node,
        style: Option<&Style>,
        strings: &[Str<'_>],
        store: &mut Store<'_>,
    ) -> OperationOffset {
        self.write_node(Code::Start, node, style, strings, store)
    }

    pub(crate) fn write_leaf(&mut self, node: Node, strings: &[Str<'_>], store: &mut Store<'_>) {
        self.write_node(Code::Leaf, node, None, strings, store);
    }

    #[inline]
    fn write_node(
        &mut self,
        code: Code,
        node: Node,
        style: Option<&Style>,
        strings: &[Str<'_>],
        store: &mut Store<'_>,
    ) -> OperationOffset {
        let offset = next_offset(&store.arena);
        if cfg!(feature = "layout") {
            *self.last_node = Some(offset);
        }
        let len = Node::SIZE + style.map_or(0, |_| Style::SIZE);
        let Some(body) = self.write(code, len, &mut store.arena) else { return offset };
        let (fixed, rest) = body.split_at_mut(Node::SIZE);
        node.styled(style.is_some()).write(fixed);
        if let Some(style) = style {
            style.write(rest);
        }
        strings.iter().for_each(|&string| self.add_string(offset, string, store));
        offset
    }

    /// Appends a string to `node`, which must be the last operation. If the string does not fit, the node becomes a
    /// skip, so that no incomplete event is played.
    pub(crate) fn add_string(&mut self, node: OperationOffset, string: Str<'_>, store: &mut Store<'_>) {
        debug_assert!(ends_tape(node, &store.arena));
        let head = match string {
            Str::Borrowed(text) => text.len() as u32,
            Str::Span(span) => span.len(),
            Str::Stored(id) => id.map_or(0, |id| id.offset().get() | STORED),
        };
        store.arena.push(Lane::Tape, &head.to_ne_bytes());
        match string {
            Str::Stored(id) => id.into_iter().for_each(|id| store.charge_reference(id)),
            _ if head == 0 => {}
            _ => store.append(Lane::Tape, string),
        }
        extend_to_end(node, &mut store.arena);
        if store.arena.has_failed() {
            set_code(node, Code::Skip, &mut store.arena);
        }
    }

    /// Appends a layout to the last operation, which must be a start or a leaf that has all its strings. If the layout
    /// does not fit, the node has none.
    pub(crate) fn add_layout(&mut self, layout: &Properties, arena: &mut Arena<'_>) {
        self.add_layout_with(arena, |arena| arena.push(Lane::Tape, layout.as_bytes()));
    }

    /// Like [`Self::add_layout`], for the bytes of a layout that are in the store.
    pub(crate) fn add_stored_layout(&mut self, layout: StrSpan, arena: &mut Arena<'_>) {
        self.add_layout_with(arena, |arena| arena.push_span(Lane::Tape, layout));
    }

    #[inline]
    fn add_layout_with(&mut self, arena: &mut Arena<'_>, push: impl FnOnce(&mut Arena<'_>)) {
        let Some(offset) = self.last_node.take() else { return };
        debug_assert!(ends_tape(offset, arena));
        let start = position(arena);
        push(arena);
        if !arena.has_failed() {
            let entries = (position(arena) - start) as usize / size_of::<Entry>();
            let node: Node = arena.read(Lane::Tape, offset.body());
            arena.overwrite(Lane::Tape, offset.body(), &node.with_layout(entries));
            extend_to_end(offset, arena);
        }
    }

    #[inline]
    pub(crate) fn write_end(&mut self, tag: TagEnd, arena: &mut Arena<'_>) {
        arena.push(Lane::Tape, &[Code::End as u8, tag as u8]);
        self.last_text = None;
    }

    #[inline(always)]
    fn append_text(&mut self, text: &[u8], arena: &mut Arena<'_>) {
        if let Some(last) = self.last_text {
            debug_assert!(ends_tape(last, arena));
            arena.push(Lane::Tape, text);
            extend_to_end(last, arena);
        } else {
            let offset = next_offset(arena);
            if let Some(body) = self.write(Code::Text, text.len(), arena) {
                body.copy_from_slice(text);
                self.last_text = Some(offset);
            }
        }
    }

    /// Writes a stored span as text, replacing each line end with a space.
    pub(crate) fn write_span(&mut self, text: StrSpan, arena: &mut Arena<'_>) {
        if arena.reserve(Lane::Tape, (operations::HEADER + text.len()) as usize).is_none() {
            return;
        }
        self.append_text(&[], arena);
        let start = arena.len(Lane::Tape) as usize;
        arena.push_span(Lane::Tape, text);
        if let Some(last) = self.last_text {
            extend_to_end(last, arena);
        }
        for byte in arena.bytes_mut(Lane::Tape).iter_mut().skip(start) {
            *byte = if matches!(*byte, b'\n' | b'\r') { b' ' } else { *byte };
            self.set_last_byte(*byte);
        }
    }

    /// Ends the current text operation, so that further text starts a new event.
    pub(crate) fn end_text(&mut self) {
        self.last_text = None;
    }

    pub(crate) fn write_bytes(&mut self, bytes: &[u8], arena: &mut Arena<'_>) {
        if let Some(body) = self.write(Code::Bytes, bytes.len(), arena) {
            body.copy_from_slice(bytes);
        }
    }

    pub(crate) fn write_call(&mut self, call: Call, arena: &mut Arena<'_>) {
        call.append_to(Lane::Tape, arena);
        self.last_text = None;
    }

    /// Moves the operations that another lane holds from `start` onward to the tape.
    pub(crate) fn take_from(&mut self, lane: Lane, start: u32, arena: &mut Arena<'_>) {
        arena.push_copy(Lane::Tape, lane, start..arena.len(lane));
        arena.truncate(lane, start);
        self.last_text = None;
    }

    /// Begins a range of operations that the player skips unless they are called. The range has its own line state, and
    /// playback is paused until [`Self::end_skipped`].
    pub(crate) fn begin_skipped(&mut self, arena: &mut Arena<'_>) -> OperationOffset {
        let offset = next_offset(arena);
        self.pause_playback(arena);
        self.write(Code::Skip, 0, arena);
        self.suspend_line(arena);
        offset
    }

    pub(crate) fn end_skipped(&mut self, offset: OperationOffset, arena: &mut Arena<'_>) {
        extend_to_end(offset, arena);
        self.resume_line(arena);
        self.last_text = None;
        self.resume_playback(arena);
    }
}

/// The length of the tape, which is the offset of the next operation.
#[inline(always)]
pub(crate) fn position(arena: &Arena<'_>) -> u32 {
    arena.len(Lane::Tape)
}

#[inline(always)]
fn next_offset(arena: &Arena<'_>) -> OperationOffset {
    OperationOffset::at(position(arena))
}

fn ends_tape(offset: OperationOffset, arena: &Arena<'_>) -> bool {
    arena.has_failed() || Operation::at(offset.start(), arena).end == position(arena)
}

/// Updates an operation's length so that it reaches the end of the tape.
#[inline(always)]
fn extend_to_end(offset: OperationOffset, arena: &mut Arena<'_>) {
    arena.overwrite(Lane::Tape, offset.start() + 1, &position(arena).saturating_sub(offset.body()));
}

fn set_code(offset: OperationOffset, code: Code, arena: &mut Arena<'_>) {
    arena.overwrite(Lane::Tape, offset.start(), &code);
}
