//! The encoding of document events as bytes, between the mapping that writes them and the reader.
//!
//! The format is private and never stored. Numbers are in the machine's own byte order.

use pulldoc_core::internal::{LONG_STRING, Map, as_text};

use super::TagEnd;
use super::style::Style;
use crate::arena::{read, records};
use crate::store::Record;

/// The first byte of each operation.
pub(crate) mod op {
    /// Followed by the tag's kind.
    pub(crate) const END: u8 = 0;
    // These are followed by a length and that many bytes.
    pub(crate) const TEXT: u8 = 1;
    /// Text whose last byte, a space, ends its paragraph and is dropped.
    pub(crate) const TRIMMED_TEXT: u8 = 2;
    pub(crate) const BYTES: u8 = 3;
    /// Operations that are played only when called.
    pub(crate) const SKIP: u8 = 4;
    // These are followed by a length and a node.
    pub(crate) const START: u8 = 5;
    pub(crate) const LEAF: u8 = 6;
    /// Followed by a length and a `Call`.
    pub(crate) const CALL: u8 = 7;
}

/// Bytes of an operation's code and length.
pub(crate) const HEADER: u32 = 5;
/// In a string's length, marks the offset of a node in the store.
pub(crate) const STORED: u32 = 1 << 31;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Leaf {
    LineBreak,
    PageBreak,
    Image,
    NoteReference,
    Bookmark,
    Checkbox,
    Generated,
    Metadata,
}

impl Leaf {
    pub(crate) fn from_byte(byte: u8) -> Option<Self> {
        use Leaf::*;
        [LineBreak, PageBreak, Image, NoteReference, Bookmark, Checkbox, Generated, Metadata]
            .get(usize::from(byte))
            .copied()
    }
}

records! {
    /// The fixed part of a start or a leaf. A style may follow, and then any number of strings.
    pub(crate) struct Node {
        pub(crate) kind: u8,
        pub(crate) has_style: u8,
        /// A small number or an enum. Its meaning, like that of the numbers, is in `nodes`.
        pub(crate) detail: u8,
        pub(crate) unused: u8,
        pub(crate) numbers: [u32; 2],
    }

    /// Plays a range of the tape.
    pub(crate) struct Call {
        pub(crate) start: u32,
        pub(crate) end: u32,
        pub(crate) times: u32,
        /// 0 for an aside and `u32::MAX` for a repeat. Otherwise the store's node of a [`Recording`] to take the
        /// range from: its inline part if `start` is 0, or else its blocks.
        pub(crate) recording: u32,
    }

    /// Content that is kept on the tape to be played elsewhere, once.
    pub(crate) struct Recording {
        pub(crate) start: u32,
        /// Where the inline part ends and the blocks start.
        pub(crate) middle: u32,
        pub(crate) end: u32,
        /// For a format to chain recordings with.
        pub(crate) next: u32,
        pub(crate) played: [u8; 2],
        pub(crate) is_playing: u8,
        /// For a format to use.
        pub(crate) marks: u8,
    }
}

crate::store::plain_records!(Node);
crate::store::enum_record!(Leaf { LineBreak PageBreak Image NoteReference Bookmark Checkbox Generated Metadata });

impl Node {
    #[inline(always)]
    pub(crate) fn of_tag(tag: TagEnd) -> Self {
        Self { kind: tag as u8, ..Self::default() }
    }

    #[inline(always)]
    pub(crate) fn of_leaf(leaf: Leaf) -> Self {
        Self { kind: leaf as u8, ..Self::default() }
    }

    #[inline(always)]
    pub(crate) fn with_detail(self, detail: u8) -> Self {
        Self { detail, ..self }
    }

    #[inline(always)]
    pub(crate) fn numbered(self, numbers: [u32; 2]) -> Self {
        Self { numbers, ..self }
    }

    #[inline(always)]
    pub(crate) fn styled(self, has_style: bool) -> Self {
        Self { has_style: has_style.into(), ..self }
    }

    /// The tag of a start.
    #[inline(always)]
    pub(crate) fn tag(self) -> TagEnd {
        Record::read(&[self.kind])
    }

    /// The kind of a leaf.
    #[inline(always)]
    pub(crate) fn leaf(self) -> Leaf {
        Record::read(&[self.kind])
    }
}

/// A node of the tape, and the store that it may refer to.
#[derive(Clone, Copy)]
pub(crate) struct View<'a> {
    pub(crate) bytes: &'a [u8],
    pub(crate) store: &'a [u8],
}

impl<'a> View<'a> {
    #[inline]
    pub(crate) fn node(self) -> Node {
        read(self.bytes, 0)
    }

    #[inline]
    pub(crate) fn style(self) -> Style {
        if self.node().has_style == 0 { Style::default() } else { read(self.bytes, size_of::<Node>()) }
    }

    /// Each string's bytes, and whether they lie in the store.
    fn raw_strings(self) -> impl Iterator<Item = (&'a [u8], bool)> {
        let mut at = size_of::<Node>() + usize::from(self.node().has_style) * size_of::<Style>();
        core::iter::from_fn(move || {
            let len = u32::from_ne_bytes(*self.bytes.get(at..)?.first_chunk()?);
            at += 4;
            if len & STORED != 0 {
                return Some((stored_bytes(self.store, len & !STORED), true));
            }
            at += len as usize;
            Some((self.bytes.get(at - len as usize..at)?, false))
        })
    }

    pub(crate) fn strings(self) -> impl Iterator<Item = &'a str> {
        self.raw_strings().map(|(bytes, _)| as_text(bytes).unwrap_or_default())
    }

    /// The bytes of the long strings in the store that the node refers to.
    pub(crate) fn long_strings_len(self) -> u64 {
        let Style { font, language, name, .. } = self.style();
        let cost = |bytes: &[u8]| if bytes.len() > LONG_STRING { bytes.len() as u64 } else { 0 };
        let of_style =
            [font, language, name].iter().map(|&node| cost(stored_bytes(self.store, node))).sum::<u64>();
        of_style
            + self
                .raw_strings()
                .map(|(bytes, is_stored)| if is_stored { cost(bytes) } else { 0 })
                .sum::<u64>()
    }

    /// The string at `index`, unless it is empty.
    pub(crate) fn string(self, index: usize) -> Option<&'a str> {
        self.strings().nth(index).filter(|text| !text.is_empty())
    }
}

/// The string that a node of the store stands for: the node that its record names, or else its own key.
pub(crate) fn stored(store: &[u8], node: u32) -> Option<&str> {
    as_text(stored_bytes(store, node)).filter(|_| node != 0)
}

fn stored_bytes(store: &[u8], node: u32) -> &[u8] {
    if node == 0 {
        return &[];
    }
    let node = match read::<u32>(store, Map::record(store, node as usize)) {
        0 => node,
        other => other,
    };
    Map::key(store, node as usize)
}
