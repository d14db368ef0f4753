//! The encoding of operations on the tape. It is private and never persisted, so it is free to change.
//!
//! An operation is a one-byte [`Code`], a four-byte length, and a body of that length. An end is only a code and a tag.

use core::num::NonZeroU32;
use core::ops::Range;

use crate::store::{Arena, Fields, Id, Lane, Record, first_bytes, records};

/// The size of an operation's code and length.
pub(super) const HEADER: u32 = 5;
/// The size of an end operation, which has a one-byte tag in place of the length.
pub(super) const END_LEN: u32 = 2;

records! {
    /// The first byte of an operation.
    pub(super) enum Code {
        End,
        Text,
        /// The [`Node`](crate::event::view::Node) of a start tag.
        Start,
        /// Text whose last byte, a space, ends its paragraph and is dropped.
        TrimmedText,
        Bytes,
        /// Operations that are played only when called.
        Skip,
        /// The node of an event that has no end.
        Leaf,
        /// A [`Call`].
        Call,
    }

    /// Content that is kept on the tape to be played elsewhere, at most once. An inline part is followed by blocks.
    pub(crate) struct Recording {
        pub(super) start: u32,
        /// The end of the inline part, and the start of the blocks.
        pub(super) middle: u32,
        /// The end of the blocks, or 0 until the recording is complete.
        pub(super) end: u32,
        pub(super) has_played_inline: bool,
        pub(super) has_played_blocks: bool,
        /// How many of the two parts are being played now. This detects content that is anchored in itself.
        pub(super) playing: u8,
    }
}

impl Recording {
    pub(crate) fn is_recorded(&self) -> bool {
        self.end != 0
    }

    pub(crate) fn is_unplayed(&self) -> bool {
        !self.has_played_inline && !self.has_played_blocks
    }

    pub(crate) fn inline(&self) -> Range<u32> {
        self.start..self.middle
    }

    pub(crate) fn blocks(&self) -> Range<u32> {
        self.middle..self.end
    }

    pub(crate) fn set_parts(&mut self, inline: Range<u32>, blocks: Range<u32>) {
        debug_assert_eq!(inline.end, blocks.start);
        self.start = inline.start;
        self.middle = blocks.start;
        self.end = blocks.end;
    }

    /// Marks the recording as played, so that it never is.
    #[cfg_attr(not(feature = "default"), allow(dead_code, reason = "not every format discards a recording"))]
    pub(crate) fn discard(&mut self) {
        self.has_played_inline = true;
        self.has_played_blocks = true;
    }
}

/// The position on the tape of an operation that has a header, which is any but an end.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct OperationOffset {
    /// The offset of the length field. It follows the code and so is never 0, which keeps an `Option` at 4 bytes.
    len_at: NonZeroU32,
}

impl OperationOffset {
    #[inline(always)]
    pub(super) fn at(start: u32) -> Self {
        Self { len_at: NonZeroU32::new(start.wrapping_add(1)).unwrap_or(NonZeroU32::MAX) }
    }

    #[inline(always)]
    pub(super) fn start(self) -> u32 {
        self.len_at.get() - 1
    }

    /// The offset of the operation's body.
    #[inline(always)]
    pub(crate) fn body(self) -> u32 {
        self.start() + HEADER
    }
}

impl Record for OperationOffset {
    const SIZE: usize = 4;

    fn read(bytes: &[u8]) -> Self {
        Self::at(u32::read(bytes))
    }

    fn write(&self, bytes: &mut [u8]) {
        self.start().write(bytes);
    }
}

impl Record for Option<OperationOffset> {
    const SIZE: usize = 4;

    fn read(bytes: &[u8]) -> Self {
        Some(OperationOffset { len_at: <Option<NonZeroU32>>::read(bytes)? })
    }

    fn write(&self, bytes: &mut [u8]) {
        self.map(|offset| offset.len_at).write(bytes);
    }
}

/// A decoded header: an operation's code, and its range on the tape including the header.
#[derive(Clone, Copy, Debug)]
pub(super) struct Operation {
    pub(super) code: Code,
    pub(super) start: u32,
    pub(super) end: u32,
}

impl Operation {
    #[inline(always)]
    pub(super) fn at(start: u32, arena: &Arena<'_>) -> Self {
        let rest = arena.bytes(Lane::Tape).get(start as usize..).unwrap_or_default();
        // Only an end is shorter than a header.
        let header = rest.first_chunk::<{ HEADER as usize }>().copied().unwrap_or([Code::End as u8; _]);
        let code = Code::read(&header);
        let len = if code == Code::End { END_LEN } else { HEADER + u32::read(&header[1..]) };
        debug_assert!(len as usize <= rest.len(), "the {code:?} at {start} overruns the tape");
        Self { code, start, end: start + len }
    }

    pub(super) fn body(self) -> Range<u32> {
        self.start + HEADER..self.end
    }
}

/// An operation that plays another range of the tape, and then returns.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Call {
    Aside {
        start: u32,
        end: u32,
        /// The asides of a paragraph are played from the lowest order up, and a negative one ahead of the paragraph.
        order: i32,
    },
    /// Replays a range that has already been played in place, `times` more times.
    Repeat {
        start: u32,
        end: u32,
        times: u32,
    },
    Inline(Id<Recording>),
    Blocks(Id<Recording>),
}

records! {
    enum CallKind { Aside, Repeat, Inline, Blocks }
}

impl Record for Call {
    const SIZE: usize = 16;

    fn read(bytes: &[u8]) -> Self {
        let bytes: [u8; Self::SIZE] = first_bytes(bytes);
        let mut fields = Fields::of::<Self>(&bytes);
        match fields.read() {
            CallKind::Aside => Self::Aside { start: fields.read(), end: fields.read(), order: fields.read() },
            CallKind::Repeat => {
                Self::Repeat { start: fields.read(), end: fields.read(), times: fields.read() }
            }
            CallKind::Inline => Self::Inline(fields.read()),
            CallKind::Blocks => Self::Blocks(fields.read()),
        }
    }

    fn write(&self, bytes: &mut [u8]) {
        let (kind, words) = match *self {
            Self::Aside { start, end, order } => (CallKind::Aside, [start, end, order.cast_unsigned()]),
            Self::Repeat { start, end, times } => (CallKind::Repeat, [start, end, times]),
            Self::Inline(id) => (CallKind::Inline, [id.offset().get(), 0, 0]),
            Self::Blocks(id) => (CallKind::Blocks, [id.offset().get(), 0, 0]),
        };
        let mut fields = Fields::of_mut::<Self>(bytes);
        fields.write(&kind);
        words.iter().for_each(|word| fields.write(word));
    }
}

impl Call {
    /// The size of a call as an operation.
    pub(crate) const OPERATION_LEN: usize = HEADER as usize + Self::SIZE;
    /// The bytes of a [`Call::Aside`] that the player needs, which are its kind and its range.
    pub(super) const ASIDE_RANGE_LEN: usize = 9;

    /// The order of the call in this operation. Only an aside's can be other than 0.
    pub(crate) fn order_of(operation: &[u8; Self::OPERATION_LEN]) -> i32 {
        if let Self::Aside { order, .. } = Self::read(&operation[HEADER as usize..]) { order } else { 0 }
    }

    /// Appends the call as an operation, to the tape or to a lane that is moved to the tape later.
    pub(crate) fn append_to(self, lane: Lane, arena: &mut Arena<'_>) {
        if let Some(body) = begin_operation(Code::Call, Self::SIZE, lane, arena) {
            self.write(body);
        }
    }
}

/// Appends an operation to a lane, and returns its body of `len` bytes for the caller to fill.
#[inline(always)]
pub(super) fn begin_operation<'a>(
    code: Code,
    len: usize,
    lane: Lane,
    arena: &'a mut Arena<'_>,
) -> Option<&'a mut [u8]> {
    debug_assert_ne!(code, Code::End);
    let (header, body) =
        arena.extend(lane, HEADER as usize + len)?.split_first_chunk_mut::<{ HEADER as usize }>()?;
    code.write(header);
    (len as u32).write(&mut header[1..]);
    Some(body)
}
