//! Text and whatever else lies inside a paragraph, with white space, hiding and tracked changes.

use super::builder::{Builder, Kind, NOWHERE, Str};
use crate::arena::Lane;
use crate::event::TagEnd;
use crate::event::style::Style;
use crate::event::tape::{HEADER, Leaf, Node, op};
use crate::setup::Changes;
use crate::value::Length;

const MARKS: u16 = Style::HIDDEN | Style::CONCEALED | Style::INSERTED | Style::DELETED;

fn is_space(byte: u8) -> bool {
    matches!(byte, b' ' | b'\t' | b'\n' | b'\r')
}

/// Whether there is no control character and no two spaces in a row.
#[inline(always)]
fn needs_no_collapsing(text: &[u8]) -> bool {
    const ONES: u64 = u64::MAX / 255;
    let is_clean = |word: &[u8; 8]| {
        let word = u64::from_le_bytes(*word);
        let below = |bound: u64| !(((word & (ONES * 0x7F)) + ONES * (0x80 - bound)) | word) & (ONES * 0x80);
        below(0x20) | below(0x21) & below(0x21) >> 8 == 0
    };
    match text.last_chunk() {
        // Words overlap by a byte, so that each pair of neighbours lies within one.
        Some(last) => {
            let mut rest = text;
            while let Some(word) = rest.first_chunk() {
                if !is_clean(word) {
                    return false;
                }
                rest = &rest[7..];
            }
            is_clean(last)
        }
        None => {
            is_clean(&text.iter().fold(ONES * 0x78, |word, &byte| word << 8 | u64::from(byte)).to_le_bytes())
        }
    }
}

impl Builder<'_> {
    /// Whether the options leave out what is written here.
    pub(crate) fn is_suppressed(&self) -> bool {
        let (style, changes) = (&self.top.style, self.options.changes);
        style.has(Style::HIDDEN | Style::CONCEALED) && !self.options.hidden
            || (style.has(Style::INSERTED) || self.inserting.is_some()) && changes == Changes::Reject
            || style.has(Style::DELETED) && changes == Changes::Accept
    }

    #[inline(always)]
    fn is_plain(&self) -> bool {
        self.in_paragraph()
            && !self.top.style.has(MARKS | Style::ELEMENTS_ONLY)
            && self.inserting.is_none()
            && self.open_change.is_none()
    }

    /// Whether an inline tag that hides nothing may be passed over here.
    #[inline(always)]
    pub(crate) fn omits_inline_tags(&self) -> bool {
        !self.options.inline_tags && self.is_plain()
    }

    /// Gets ready for visible inline content, and tells whether it is wanted.
    pub(super) fn begin_visible(&mut self) -> bool {
        if self.is_suppressed() {
            return false;
        }
        self.ensure_paragraph();
        let change = match self.top.style {
            _ if self.options.changes != Changes::Show => None,
            style if style.has(Style::DELETED) => Some((TagEnd::Deletion, self.top.author)),
            style if style.has(Style::INSERTED) => Some((TagEnd::Insertion, self.top.author)),
            _ => self.inserting.map(|author| (TagEnd::Insertion, author)),
        };
        if change != self.open_change {
            self.close_change();
            if let Some((kind, author)) = change {
                self.write_node(
                    op::START,
                    Node { kind: kind as u8, ..Node::default() },
                    None,
                    &[Str::Stored(author)],
                );
            }
            self.open_change = change;
        }
        (self.line.trailing_space, self.line.drops_space) = (NOWHERE, 0);
        true
    }

    /// Changes enclose only text and leaves, since their ranges need not nest with anything else.
    #[inline(always)]
    pub(super) fn close_change(&mut self) {
        if let Some((kind, _)) = self.open_change {
            self.open_change = None;
            self.write_end(kind as u8);
        }
    }

    /// Drops the white space that only lays out markup, up to the first other character.
    fn without_layout<'t>(&mut self, text: &'t str) -> &'t str {
        if self.in_paragraph() && !self.top.style.has(Style::ELEMENTS_ONLY) {
            return text;
        }
        let text = text.trim_ascii_start();
        if !text.is_empty() && self.in_paragraph() {
            self.top.style.flags &= !Style::ELEMENTS_ONLY;
        }
        text
    }

    #[inline(always)]
    fn write_text(&mut self, text: &[u8]) {
        let at = self.last_text;
        if at == NOWHERE {
            let at = self.tape_len();
            if let Some(body) = self.write(op::TEXT, text.len()) {
                body.copy_from_slice(text);
                self.last_text = at;
            }
        } else {
            self.arena.push(Lane::Tape, text);
            self.stretch(at);
        }
    }

    /// Writes text as it is. It holds no line end.
    #[inline]
    pub(crate) fn text(&mut self, text: &str) {
        if !text.is_empty() && (self.is_plain() || self.begin_visible()) {
            self.write_text(text.as_bytes());
            (self.line.trailing_space, self.line.drops_space) = (NOWHERE, 0);
        }
    }

    /// Writes text in which a line end is a line break.
    pub(crate) fn lines(&mut self, mut text: &str) {
        while let Some(at) = memchr::memchr2(b'\n', b'\r', text.as_bytes()) {
            self.text(&text[..at]);
            self.line_break();
            text = &text[at + 1..];
        }
        self.text(text);
    }

    /// Writes a held string, with a space for each line end.
    pub(crate) fn held_text(&mut self, lane: Lane, mut span: crate::arena::Span) {
        if span.is_empty()
            || !self.may_copy(span)
            || !self.begin_visible()
            || self.arena.reserve(Lane::Tape, (HEADER + span.len()) as usize).is_none()
        {
            return;
        }
        self.write_text(&[]);
        let (at, start) = (self.last_text, self.tape_len());
        self.arena.push_copy(Lane::Tape, lane, span);
        if at != NOWHERE {
            self.stretch(at);
        }
        span = self.arena.since(Lane::Tape, start);
        let copy = self.arena.bytes_mut(Lane::Tape).get_mut(span.start as usize..).unwrap_or_default();
        copy.iter_mut().for_each(|byte| *byte = if matches!(*byte, b'\n' | b'\r') { b' ' } else { *byte });
    }

    /// Writes text in which each run of white space is one space, and none at either end of the paragraph.
    #[inline(always)]
    pub(crate) fn collapsed(&mut self, text: &str) {
        let bytes = text.as_bytes();
        match bytes.last() {
            Some(&last)
                if self.is_plain()
                    && (bytes[0] != b' ' || self.line.drops_space == 0)
                    && needs_no_collapsing(bytes) =>
            {
                self.write_text(bytes);
                self.line.drops_space = (last == b' ').into();
                self.line.trailing_space = if last == b' ' { self.last_text } else { NOWHERE };
            }
            _ => self.collapse(text),
        }
    }

    fn collapse(&mut self, text: &str) {
        let mut text = self.without_layout(text);
        while !text.is_empty() {
            let word_len = text.bytes().position(is_space).unwrap_or(text.len());
            self.text(&text[..word_len]);
            let rest = text[word_len..].trim_start_matches([' ', '\t', '\n', '\r']);
            if rest.len() + word_len < text.len()
                && self.in_paragraph()
                && self.line.drops_space == 0
                && self.begin_visible()
            {
                self.write_text(b" ");
                (self.line.trailing_space, self.line.drops_space) = (self.last_text, 1);
            }
            text = rest;
        }
    }

    /// Drops a collapsible space that nothing visible follows.
    #[inline]
    pub(crate) fn trim_line(&mut self) {
        if self.line.trailing_space != NOWHERE {
            self.arena.set(Lane::Tape, self.line.trailing_space, &op::TRIMMED_TEXT);
            (self.line.trailing_space, self.last_text) = (NOWHERE, NOWHERE);
        }
    }

    /// What follows continues a paragraph, so a space at its start counts.
    pub(crate) fn keep_leading_space(&mut self) {
        self.line.drops_space = 0;
    }

    /// Writes spaces that are not collapsed.
    pub(crate) fn spaces(&mut self, count: u32) {
        const SPACES: &str = "                                                                ";
        if count < 2 || self.expand(count.into()) {
            (0..count as usize)
                .step_by(SPACES.len())
                .for_each(|done| self.text(&SPACES[..SPACES.len().min(count as usize - done)]));
        }
    }

    /// Writes a visible leaf. What `detail` and `numbers` mean is in [`crate::nodes`].
    pub(crate) fn leaf(&mut self, leaf: Leaf, detail: u8, numbers: [u32; 2], strings: &[Str<'_>]) {
        if self.begin_visible() {
            self.write_leaf(leaf, detail, numbers, strings);
        }
    }

    pub(crate) fn line_break(&mut self) {
        self.leaf(Leaf::LineBreak, 0, [0; 2], &[]);
    }

    /// A line break with no collapsible space on either side.
    pub(crate) fn tight_line_break(&mut self) {
        if self.in_paragraph() && !self.is_suppressed() {
            self.trim_line();
        }
        self.line_break();
        self.line.drops_space |= u32::from(!self.is_suppressed());
    }

    pub(crate) fn page_break(&mut self) {
        if !self.is_suppressed() {
            self.write_leaf(Leaf::PageBreak, 0, [0; 2], &[]);
        }
    }

    pub(crate) fn bookmark(&mut self, name: Str<'_>, is_implicit: bool) {
        if self.options.inline_tags && !matches!(name, Str::Given("")) {
            self.write_leaf(Leaf::Bookmark, is_implicit.into(), [0; 2], &[name]);
        }
    }

    pub(crate) fn image(&mut self, source: Str<'_>, alternative: Str<'_>, size: [Option<Length>; 2]) {
        let bits = size.map(|length| length.map_or(0.0, Length::points).max(0.0).to_bits());
        self.leaf(Leaf::Image, 0, bits, &[source, alternative]);
    }

    /// Opens a run in this style over the one around it.
    #[inline]
    pub(crate) fn run(&mut self, own: &Style) {
        self.ensure_paragraph();
        self.close_change();
        let mut style = own.over(&self.top.style);
        style.flags &= !Style::ELEMENTS_ONLY;
        self.write_node(op::START, Node { kind: TagEnd::Run as u8, ..Node::default() }, Some(&style), &[]);
        self.push(TagEnd::Run as u8).style = style;
    }

    /// Opens an inline tag other than a run.
    pub(crate) fn inline(&mut self, kind: TagEnd, detail: u8, strings: &[Str<'_>]) {
        self.ensure_paragraph();
        self.close_change();
        self.write_node(op::START, Node { kind: kind as u8, detail, ..Node::default() }, None, strings);
        self.push(kind as u8);
    }

    pub(crate) fn link(&mut self, target: Str<'_>, title: Str<'_>) {
        self.inline(TagEnd::Link, 0, &[target, title]);
    }

    /// Opens a link to a name within the document.
    pub(crate) fn internal_link(&mut self, name: &str) {
        self.arena.clear(Lane::Label);
        self.arena.push(Lane::Label, b"#");
        self.arena.push_text(Lane::Label, name);
        self.link(Str::Held(Lane::Label, self.arena.since(Lane::Label, 0)), "".into());
    }

    /// Marks the current element's content as inserted, deleted or both.
    pub(crate) fn change(&mut self, flags: u16, author: u32) {
        self.scope(Kind::SCOPE, &Style::with(flags)).author = author;
    }

    /// Hides the open paragraph, including what has been written of it.
    pub(crate) fn hide_paragraph(&mut self) {
        let mut at = self.line.start;
        while !self.options.hidden && at < self.tape_len() {
            let (code, len) =
                (self.arena.get::<u8>(Lane::Tape, at), self.arena.get::<u32>(Lane::Tape, at + 1));
            if matches!(code, op::TEXT | op::LEAF) {
                self.arena.set(Lane::Tape, at, &op::SKIP);
            }
            at += if code == op::END { 2 } else { HEADER + len };
        }
        (self.line.start, self.line.trailing_space, self.last_text) = (at, NOWHERE, NOWHERE);
        let mut below = self.arena.len(Lane::Frames);
        let mut frame = self.top;
        self.top.style.set(Style::CONCEALED, true);
        while frame.kind > TagEnd::Caption as u8
            && frame.container <= TagEnd::Caption as u8
            && frame.kind != Kind::RECORDING
            && below > 0
        {
            below -= size_of_val(&frame) as u32;
            frame = self.arena.get(Lane::Frames, below);
            frame.style.set(Style::CONCEALED, true);
            self.arena.set(Lane::Frames, below, &frame);
        }
        if !self.options.hidden && frame.kind <= TagEnd::Caption as u8 {
            self.arena.truncate(Lane::Asides, frame.own[0]);
        }
    }
}
