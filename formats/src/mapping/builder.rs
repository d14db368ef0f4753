//! The builder's state: the stack of what is open, and the writing of operations.

use pulldoc_core::internal::{Buffer, LONG_STRING};
use pulldoc_core::{Error, ErrorKind, Limit};

use super::Store;
use crate::arena::{Arena, Lane, Span, records};
use crate::event::TagEnd;
use crate::event::style::Style;
use crate::event::tape::{HEADER, Leaf, Node, STORED, op};
use crate::setup::Options;

/// The kinds of frame that are no [`TagEnd`].
pub(crate) struct Kind;

impl Kind {
    /// The document, and the top of an aside.
    pub(crate) const ROOT: u8 = 32;
    pub(super) const ASIDE: u8 = 33;
    pub(super) const RECORDING: u8 = 34;
    pub(super) const REPEAT: u8 = 35;
    /// A frame that gives no events. A format may number its own from here.
    pub(crate) const SCOPE: u8 = 64;
}

/// An offset that nothing has.
pub(super) const NOWHERE: u32 = u32::MAX;

records! {
    /// Something that is open.
    pub(crate) struct Frame {
        pub(crate) style: Style,
        /// The depth of the element whose end closes it.
        pub(crate) owner: u32,
        /// Free for whoever opened it.
        pub(crate) own: [u32; 3],
        /// A format's note of the list around it. Cells and asides start afresh.
        pub(crate) list: [u32; 3],
        /// The author of the change around it, in the store.
        pub(crate) author: u32,
        pub(crate) kind: u8,
        /// The kind of the innermost block.
        pub(crate) container: u8,
        /// It outlives its element, and closes when something comes that cannot be inside it.
        pub(crate) is_implicit: u8,
        /// How many cells and asides are around it.
        pub(crate) nesting: u8,
    }

    /// The state of the paragraph being written.
    pub(super) struct Line {
        /// The first of its operations that has not been played.
        pub(super) start: u32,
        /// The text operation that ends with a collapsible space, if nothing visible follows.
        pub(super) trailing_space: u32,
        /// A collapsible space would be dropped here.
        pub(super) drops_space: u32,
    }
}

/// A string for an event.
#[derive(Clone, Copy)]
pub(crate) enum Str<'a> {
    Given(&'a str),
    Held(Lane, Span),
    /// A node of the store, looked at when the event is read. 0 is the empty string.
    Stored(u32),
}

impl<'a> From<&'a str> for Str<'a> {
    fn from(text: &'a str) -> Self {
        Self::Given(text)
    }
}

impl<'a> From<Option<&'a str>> for Str<'a> {
    fn from(text: Option<&'a str>) -> Self {
        Self::Given(text.unwrap_or_default())
    }
}

pub(crate) struct Builder<'m> {
    pub(crate) arena: Arena<'m>,
    pub(crate) options: Options,
    pub(crate) store: Store,
    pub(crate) top: Frame,
    pub(super) line: Line,
    /// The depth of the current element; the root's is 1.
    pub(crate) depth: u32,
    /// The depth of the element whose content the mapping is not shown, or 0.
    pub(crate) skipped: u32,
    pub(super) is_capturing: bool,
    capture_start: u32,
    /// The text operation that ends the tape.
    pub(super) last_text: u32,
    /// The open insertion or deletion that was begun for the last text.
    pub(super) open_change: Option<(TagEnd, u32)>,
    /// The author of an insertion that is open regardless of elements.
    pub(crate) inserting: Option<u32>,
    /// While above 0, the tape may not be played.
    pub(super) holds: u32,
    /// How long the tape was when the first hold began.
    pub(super) held_from: u32,
    /// The tape is kept up to here, for its recordings.
    pub(super) floor: u32,
    /// A tape longer than this is played as soon as it may be.
    pub(super) play_after: u32,
    pub(super) batch: u32,
    pub(crate) warnings: heapless::Deque<Error, 2>,
    has_stray_text: bool,
    pub(crate) wants_pass_ended: bool,
    /// The tokenizer's warnings will come again in a later pass.
    pub(crate) is_survey: bool,
    /// The store has a string whose every use counts as expansion.
    pub(super) has_long_strings: bool,
    /// Bytes read in this pass, in the longest earlier one, and made up by repetition in all.
    pub(crate) input: u64,
    earlier_input: u64,
    expanded: u64,
}

impl<'m> Builder<'m> {
    #[inline]
    pub(crate) fn new(content: Buffer<'m>, options: &Options) -> Self {
        let arena = Arena::new(content, options.limits.scratch);
        let batch = (arena.capacity() / 16).min(8 << 10) as u32;
        Self {
            store: Store::new(Lane::Store, arena.capacity()),
            arena,
            options: *options,
            top: Frame { kind: Kind::ROOT, container: Kind::ROOT, ..Frame::default() },
            line: Line { trailing_space: NOWHERE, ..Line::default() },
            depth: 0,
            skipped: 0,
            is_capturing: false,
            capture_start: 0,
            last_text: NOWHERE,
            open_change: None,
            inserting: None,
            holds: 0,
            held_from: 0,
            floor: 0,
            play_after: 4 * batch,
            batch,
            warnings: heapless::Deque::new(),
            has_stray_text: false,
            wants_pass_ended: false,
            is_survey: false,
            has_long_strings: false,
            input: 0,
            earlier_input: 0,
            expanded: 0,
        }
    }

    pub(crate) fn reset(&mut self) {
        let arena = core::mem::replace(&mut self.arena, Arena::new(Buffer::default(), 0));
        *self = Self::new(arena.into_buffer(), &self.options);
    }

    #[inline(always)]
    pub(crate) fn tape_len(&self) -> u32 {
        self.arena.len(Lane::Tape)
    }

    /// Reports a fault that is read past. The place is added later.
    #[cold]
    pub(crate) fn warn(&mut self, warning: Error) {
        let _ = self.warnings.push_back(warning);
    }

    /// Warns, once, that text outside any paragraph is left out.
    #[cold]
    pub(crate) fn warn_of_stray_text(&mut self) {
        if !core::mem::replace(&mut self.has_stray_text, true) {
            self.warn(
                Error::new(ErrorKind::OutsideRoot).with_message("text outside any paragraph is left out"),
            );
        }
    }

    /// A pass starts on a member.
    pub(crate) fn begin_input(&mut self) {
        self.earlier_input = self.earlier_input.max(core::mem::take(&mut self.input));
    }

    /// Counts a copy of a held string, which one short element may ask for again and again.
    pub(super) fn may_copy(&mut self, span: Span) -> bool {
        span.len() as usize <= LONG_STRING || self.expand(span.len().into())
    }

    /// Counts bytes made up by repetition, and tells whether the limit allows them.
    pub(crate) fn expand(&mut self, bytes: u64) -> bool {
        self.expanded = self.expanded.saturating_add(bytes);
        let is_allowed =
            self.options.limits.allows_expansion(self.expanded, self.input.max(self.earlier_input));
        if !is_allowed {
            self.arena.fail(ErrorKind::Limit(Limit::Expansion));
        }
        is_allowed
    }

    /// Passes over the current element's content and end.
    pub(crate) fn skip(&mut self) {
        self.skipped = self.depth;
    }

    /// Collects the current element's text at the end of [`Lane::Text`], for [`Self::captured`] at its end.
    pub(crate) fn capture(&mut self) {
        (self.skipped, self.is_capturing, self.capture_start) =
            (self.depth, true, self.arena.len(Lane::Text));
    }

    pub(super) fn capture_text(&mut self, text: &str) {
        if self.is_capturing {
            self.arena.push_text(Lane::Text, text);
        }
    }

    /// What was captured, without white space around it.
    pub(crate) fn captured(&self) -> Span {
        self.arena.trimmed(Lane::Text, self.capture_start)
    }

    /// Opens a frame for the current element.
    #[inline]
    pub(super) fn push(&mut self, kind: u8) -> &mut Frame {
        self.arena.push_record(Lane::Frames, &self.top);
        (self.top.kind, self.top.owner, self.top.own, self.top.is_implicit) = (kind, self.depth, [0; 3], 0);
        &mut self.top
    }

    /// Opens a frame that gives no events, in this style. `kind` is [`Kind::SCOPE`] or above.
    pub(crate) fn scope(&mut self, kind: u8, style: &Style) -> &mut Frame {
        self.close_change();
        let frame = self.push(kind);
        frame.style = style.over(&frame.style);
        frame
    }

    /// Lets the top frame outlive its element.
    pub(crate) fn make_implicit(&mut self) {
        (self.top.owner, self.top.is_implicit) = (self.below().owner, 1);
    }

    /// The frame under the top one.
    pub(super) fn below(&self) -> Frame {
        self.arena.get(Lane::Frames, self.arena.len(Lane::Frames).saturating_sub(size_of::<Frame>() as u32))
    }

    /// The top frame, if it is of this kind and belongs to the current element's parent.
    pub(crate) fn parent(&mut self, kind: u8) -> Option<&mut Frame> {
        (self.top.kind == kind && self.top.owner + 1 == self.depth).then_some(&mut self.top)
    }

    /// Closes what the current element opened.
    #[inline(always)]
    pub(crate) fn close_element(&mut self) {
        while self.top.owner >= self.depth && self.pop() {}
    }

    /// Closes everything, at the end of a pass.
    pub(crate) fn close_all(&mut self) {
        (self.depth, self.skipped, self.is_capturing, self.wants_pass_ended) = (0, 0, false, false);
        self.close_element();
        self.inserting = None;
        if self.arena.failure.is_none() {
            self.holds = 0;
        }
    }

    /// Closes the top frame. Returns false if there is none, or if memory has run out.
    pub(crate) fn pop(&mut self) -> bool {
        if self.top.kind == Kind::ROOT || self.arena.failure.is_some() {
            return false;
        }
        self.close_change();
        match self.top.kind {
            Kind::ASIDE => self.end_aside(),
            Kind::RECORDING => self.end_recording(),
            Kind::REPEAT => self.end_repeat(),
            Kind::SCOPE.. => {}
            kind => {
                self.write_end(kind);
                if kind <= TagEnd::Caption as u8 {
                    self.end_paragraph();
                } else if kind == TagEnd::Table as u8 {
                    self.end_table();
                }
            }
        }
        self.arena.pop(Lane::Frames).map(|below| self.top = below).is_some()
    }

    #[inline]
    pub(super) fn write_end(&mut self, kind: u8) {
        self.arena.push(Lane::Tape, &[op::END, kind]);
        self.last_text = NOWHERE;
    }

    /// Writes an operation's header, and returns the `len` bytes after it.
    #[inline(always)]
    pub(super) fn write(&mut self, code: u8, len: usize) -> Option<&mut [u8]> {
        self.last_text = NOWHERE;
        let (header, body) = self
            .arena
            .extend(Lane::Tape, HEADER as usize + len)?
            .split_first_chunk_mut::<{ HEADER as usize }>()?;
        header[0] = code;
        header[1..].copy_from_slice(&(len as u32).to_ne_bytes());
        Some(body)
    }

    /// Makes the operation at `at` reach to the end of the tape.
    #[inline(always)]
    pub(super) fn stretch(&mut self, at: u32) {
        self.arena.set(Lane::Tape, at + 1, &self.tape_len().saturating_sub(at + HEADER));
    }

    #[inline]
    pub(super) fn write_node(&mut self, code: u8, node: Node, style: Option<&Style>, strings: &[Str<'_>]) {
        let (at, node) = (self.tape_len(), Node { has_style: style.is_some().into(), ..node });
        let Some(body) = self.write(code, size_of::<Node>() + style.map_or(0, size_of_val)) else { return };
        let (fixed, rest) = body.split_at_mut(size_of::<Node>());
        fixed.copy_from_slice(bytemuck::bytes_of(&node));
        if let Some(style) = style {
            rest.copy_from_slice(bytemuck::bytes_of(style));
        }
        strings.iter().for_each(|&string| self.add_string(at, string));
        if self.arena.failure.is_some() {
            // The node lacks a string, so it is passed over.
            self.arena.set(Lane::Tape, at, &op::SKIP);
        }
    }

    /// Adds a string to the node at `at`, which ends the tape.
    pub(super) fn add_string(&mut self, at: u32, string: Str<'_>) {
        let len = match string {
            Str::Given(text) => text.len() as u32,
            Str::Held(_, span) => span.len(),
            Str::Stored(node) => node | STORED,
        };
        self.arena.push_record(Lane::Tape, &len);
        if !matches!(string, Str::Stored(_)) {
            self.append(Lane::Tape, string);
        }
        self.stretch(at);
    }

    /// Copies a string to the end of a lane.
    pub(crate) fn append(&mut self, lane: Lane, string: Str<'_>) {
        let (from, span) = match string {
            Str::Given(text) => return self.arena.push(lane, text.as_bytes()),
            Str::Held(from, span) => (from, span),
            Str::Stored(node) => (Lane::Store, self.store.key(&self.arena, node)),
        };
        if self.may_copy(span) {
            self.arena.push_copy(lane, from, span);
        }
    }

    /// Writes a leaf where the tape stands, inside a paragraph or not.
    pub(super) fn write_leaf(&mut self, leaf: Leaf, detail: u8, numbers: [u32; 2], strings: &[Str<'_>]) {
        self.write_node(
            op::LEAF,
            Node { kind: leaf as u8, detail, numbers, ..Node::default() },
            None,
            strings,
        );
    }

    pub(crate) fn metadata(&mut self, key: Str<'_>, value: Str<'_>) {
        if !matches!(value, Str::Given("")) && !matches!(value, Str::Held(_, span) if span.is_empty()) {
            self.write_leaf(Leaf::Metadata, 0, [0; 2], &[key, value]);
        }
    }

    /// Gives what was captured as metadata, and drops it.
    pub(crate) fn captured_metadata(&mut self, key: Str<'_>) {
        self.metadata(key, Str::Held(Lane::Text, self.captured()));
        self.arena.clear(Lane::Text);
    }

    /// Opens a resource for the current element.
    pub(crate) fn resource(&mut self, name: Str<'_>, media_type: Str<'_>) {
        self.close_change();
        self.write_node(
            op::START,
            Node { kind: TagEnd::Resource as u8, ..Node::default() },
            None,
            &[name, media_type],
        );
        self.push(TagEnd::Resource as u8);
    }

    pub(crate) fn bytes(&mut self, bytes: &[u8]) {
        if let Some(body) = self.write(op::BYTES, bytes.len()) {
            body.copy_from_slice(bytes);
        }
    }

    /// Decodes a piece of the open resource. Bad base64 is a warning, and ends the resource.
    pub(crate) fn base64(&mut self, carry: &mut crate::value::base64::Carry, text: &str) {
        let piece = crate::value::Base64 { carry: *carry, text };
        *carry = carry.after(text);
        if let Err(warning) = piece.decode(|bytes| self.bytes(bytes)) {
            self.warn(warning);
            self.skip();
        }
    }
}
