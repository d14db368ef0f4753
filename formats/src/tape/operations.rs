//! How operations lie on the tape. The encoding is private and never stored.

use core::num::NonZeroU32;
use core::ops::Range;

use crate::store::{Arena, Fields, Id, Lane, Record, first_bytes, records};

/// Bytes of an operation's code and length.
pub(super) const HEADER: u32 = 5;
/// Bytes of an end, which has its tag in place of a length.
pub(super) const END_LEN: u32 = 2;

records! {
    /// The first byte of an operation.
    pub(super) enum Code {
        End,
        Text,
        /// A node.
        Start,
        /// Text whose last byte, a space, ends its paragraph and is dropped.
        TrimmedText,
        Bytes,
        /// Operations that are played only when called.
        Skip,
        /// A node.
        Leaf,
        /// A [`Call`].
        Call,
    }

    /// Content that is kept on the tape to be played elsewhere, once. It has an inline part and then blocks.
    pub(crate) struct Recording {
        pub(super) start: u32,
        /// Where the blocks start.
        pub(super) middle: u32,
        /// 0 until it has been recorded.
        pub(super) end: u32,
        pub(super) has_played_inline: bool,
        pub(super) has_played_blocks: bool,
        /// How many of its two parts are being played.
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

    /// Keeps it from ever being played.
    #[cfg_attr(not(feature = "default"), allow(dead_code, reason = "it is one of the verbs"))]
    pub(crate) fn discard(&mut self) {
        self.has_played_inline = true;
        self.has_played_blocks = true;
    }
}

/// Where an operation that has a length lies.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct OperationOffset {
    /// The offset of the length. As it follows the code it is never 0, so an `Option` costs nothing.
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

    /// Where its content starts.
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

/// An operation's code, and where it lies with its header.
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

/// Plays another part of the tape, and returns.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Call {
    Aside {
        start: u32,
        end: u32,
    },
    /// Plays again what has been played where it stands.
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
            CallKind::Aside => Self::Aside { start: fields.read(), end: fields.read() },
            CallKind::Repeat => {
                Self::Repeat { start: fields.read(), end: fields.read(), times: fields.read() }
            }
            CallKind::Inline => Self::Inline(fields.read()),
            CallKind::Blocks => Self::Blocks(fields.read()),
        }
    }

    fn write(&self, bytes: &mut [u8]) {
        let (kind, words) = match *self {
            Self::Aside { start, end } => (CallKind::Aside, [start, end, 0]),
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
    /// Appends it as an operation to the tape, or to a lane that is copied there later.
    pub(crate) fn append_to(self, lane: Lane, arena: &mut Arena<'_>) {
        if let Some(body) = begin_operation(Code::Call, Self::SIZE, lane, arena) {
            self.write(body);
        }
    }
}

/// Appends an operation's header to a lane, and returns the `len` bytes after it.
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
