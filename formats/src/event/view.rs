//! The encoding of nodes, and the [`View`] that the public getters decode them through. A node is a start tag, or a
//! *leaf*: an event such as an image, which has no end.
//!
//! The encoding is private and never persisted. Numbers are in native byte order.

use core::num::NonZeroU32;

use pulldoc_core::internal::{LONG_STRING, as_text};

use super::TagEnd;
use super::layout::Layout;
use super::properties::Entry;
use super::style::Style;
use crate::store::{Id, Record, StoredStr, Strings, plain_records, records};

/// Set in the length field of a node's string, this bit means that the other bits are the id of a stored string.
pub(crate) const STORED: u32 = 1 << 31;

records! {
    pub(crate) enum Leaf {
        LineBreak, PageBreak, Image, NoteReference, RepeatedNoteReference, Bookmark, Checkbox, Generated, Metadata,
        NewPage, PageLayout, FrameLayout, TableLayout, ColumnLayout,
    }
}

/// The fixed part of a start or a leaf. A style may follow, then any number of strings, and then a layout.
///
/// The meaning of `detail` and `numbers` depends on the kind. The builder sets them, and [`super::nodes`] has the
/// getters.
#[derive(Clone, Copy, Debug, Default, bytemuck::Pod, bytemuck::Zeroable)]
#[repr(C)]
pub(crate) struct Node {
    kind: u8,
    has_style: u8,
    pub(crate) detail: u8,
    /// How many entries the layout has.
    layout_len: u8,
    pub(crate) numbers: [u32; 2],
}
plain_records!(Node);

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

    /// The start of a heading, as that of a plain paragraph.
    pub(crate) fn demoted(self) -> Self {
        debug_assert_eq!(self.tag(), TagEnd::Heading);
        Self { kind: TagEnd::Paragraph as u8, detail: 0, ..self }
    }

    pub(crate) fn with_layout(self, entries: usize) -> Self {
        debug_assert!(self.layout_len == 0, "the node has a layout already");
        Self { layout_len: entries as u8, ..self }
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

/// The bytes of a node, and the stored strings that it may refer to.
#[derive(Clone, Copy)]
pub(crate) struct View<'a> {
    pub(crate) bytes: &'a [u8],
    pub(crate) strings: Strings<'a>,
}

/// A resolved style, and the stored strings that it refers to.
#[derive(Clone, Copy)]
pub(crate) struct StyleView<'a> {
    pub(super) style: Style,
    strings: Strings<'a>,
}

impl<'a> StyleView<'a> {
    pub(super) fn text(self, id: Option<Id<StoredStr>>) -> Option<&'a str> {
        Some(text(self.strings.bytes(id?)))
    }
}

/// One of a node's strings, either inline or resolved from the store.
struct RawString<'a> {
    bytes: &'a [u8],
    is_stored: bool,
}

fn text(bytes: &[u8]) -> &str {
    let text = as_text(bytes);
    debug_assert!(text.is_some(), "an event's string is not UTF-8");
    text.unwrap_or_default()
}

impl<'a> View<'a> {
    #[inline]
    pub(crate) fn node(self) -> Node {
        Node::read(self.bytes)
    }

    /// Decodes the node's `detail` byte as an enum or a `bool`.
    #[inline]
    pub(super) fn detail<T: Record>(self) -> T {
        T::read(&[self.node().detail])
    }

    #[inline]
    pub(crate) fn style(self) -> Style {
        match self.bytes.get(Node::SIZE..) {
            Some(style) if self.node().has_style != 0 => Style::read(style),
            _ => Style::default(),
        }
    }

    #[inline]
    pub(super) fn style_view(self) -> StyleView<'a> {
        StyleView { style: self.style(), strings: self.strings }
    }

    /// The offset at which the strings end and the layout starts.
    #[inline]
    fn layout_start(self) -> usize {
        let entries = if cfg!(feature = "layout") { self.node().layout_len } else { 0 };
        self.bytes.len().saturating_sub(usize::from(entries) * size_of::<Entry>())
    }

    pub(crate) fn layout(self) -> Layout<'a> {
        Layout(self.bytes[self.layout_start()..].as_chunks().0)
    }

    fn raw_strings(self) -> impl Iterator<Item = RawString<'a>> {
        let start = Node::SIZE + usize::from(self.node().has_style) * Style::SIZE;
        let mut rest = self.bytes.get(start..self.layout_start()).unwrap_or_default();
        core::iter::from_fn(move || {
            let (head, after) = rest.split_first_chunk()?;
            let head = u32::from_ne_bytes(*head);
            rest = after;
            if head & STORED != 0 {
                let id = Id::at(NonZeroU32::new(head & !STORED)?);
                return Some(RawString { bytes: self.strings.bytes(id), is_stored: true });
            }
            debug_assert!(head as usize <= rest.len(), "a string overruns its node");
            Some(RawString { bytes: rest.split_off(..head as usize)?, is_stored: false })
        })
    }

    pub(super) fn strings(self) -> impl Iterator<Item = &'a str> {
        self.raw_strings().map(|string| text(string.bytes))
    }

    /// The total length of the stored strings over [`LONG_STRING`] bytes that the node and its style refer to.
    pub(crate) fn long_strings_len(self) -> u64 {
        let style = self.style();
        let cost = |bytes: &[u8]| if bytes.len() > LONG_STRING { bytes.len() as u64 } else { 0 };
        let of_style = [style.font(), style.language(), style.name()].into_iter().flatten();
        let own = self.raw_strings().filter(|string| string.is_stored);
        of_style.map(|id| cost(self.strings.bytes(id))).sum::<u64>()
            + own.map(|string| cost(string.bytes)).sum::<u64>()
    }

    /// The string at `index`, unless it is empty.
    #[cfg_attr(feature = "fast", inline)]
    pub(crate) fn string(self, index: usize) -> Option<&'a str> {
        self.raw_strings()
            .nth(index)
            .filter(|string| !string.bytes.is_empty())
            .map(|string| text(string.bytes))
    }
}
