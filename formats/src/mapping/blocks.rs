//! Opening blocks. Whatever the input does, they end up nested as [`Tag`](crate::Tag) promises.

use super::builder::{Builder, Frame, Kind, Line, NOWHERE, Str};
use crate::arena::Lane;
use crate::event::TagEnd::{self, Caption, Cell, Heading, Item, List, Paragraph, Row, Table};
use crate::event::nodes::{NoteKind, SectionKind};
use crate::event::style::Style;
use crate::event::tape::{Leaf, Node, op};

impl Builder<'_> {
    #[inline(always)]
    pub(crate) fn in_paragraph(&self) -> bool {
        self.top.container <= Caption as u8
    }

    /// Whether the top frame is a paragraph that the next block would end.
    pub(crate) fn in_implicit_paragraph(&self) -> bool {
        self.top.kind <= Caption as u8 && self.top.is_implicit != 0
    }

    pub(crate) fn end_implicit_paragraph(&mut self) {
        if self.in_implicit_paragraph() {
            self.pop();
        }
    }

    /// Closes or supplies whatever it takes for a block of this kind to come next.
    #[inline]
    pub(super) fn make_way_for(&mut self, kind: TagEnd) {
        const FREE: u32 = !(1 << Paragraph as u32
            | 1 << Heading as u32
            | 1 << Caption as u32
            | 1 << List as u32
            | 1 << Table as u32
            | 1 << Row as u32);
        if matches!(kind, Item | Row | Cell) || FREE >> self.top.container.min(31) & 1 == 0 {
            self.repair_for(kind);
        }
    }

    fn repair_for(&mut self, kind: TagEnd) {
        let parent = match kind {
            Item => Some(List),
            Row => Some(Table),
            Cell => Some(Row),
            _ => None,
        };
        self.end_implicit_paragraph();
        if let Some(parent) = parent {
            let may_close =
                |frame: &Frame| frame.is_implicit != 0 && (kind != Item || frame.kind == Item as u8);
            while self.top.container != parent as u8
                && self.top.container != Table as u8
                && may_close(&self.top)
                && self.pop()
            {}
        }
        self.aside();
        let missing = match TagEnd::from_byte(self.top.container) {
            container if container == parent && parent.is_some() => None,
            Some(Table) if kind == Caption => None,
            Some(List) => Some(Item),
            Some(Table) => Some(Row),
            Some(Row) => Some(Cell),
            _ => parent,
        };
        if let Some(missing) = missing.filter(|_| self.arena.failure.is_none()) {
            self.block(missing, 0, [0; 2], &[]);
            self.make_implicit();
            if parent != Some(missing) {
                self.supply_below(kind);
            }
        }
    }

    /// Goes on from a supplied item, row or cell, without closing it again.
    fn supply_below(&mut self, kind: TagEnd) {
        let supplied = core::mem::take(&mut self.top.is_implicit);
        let at = self.arena.len(Lane::Frames);
        self.repair_for(kind);
        if self.arena.len(Lane::Frames) == at {
            self.top.is_implicit = supplied;
        } else {
            let frame = Frame { is_implicit: supplied, ..self.arena.get(Lane::Frames, at) };
            self.arena.set(Lane::Frames, at, &frame);
        }
    }

    /// Opens a block that is no paragraph. What `detail` and `numbers` mean is in [`crate::nodes`].
    pub(crate) fn block(&mut self, kind: TagEnd, detail: u8, numbers: [u32; 2], strings: &[Str<'_>]) {
        self.styled_block(Node { kind: kind as u8, detail, numbers, ..Node::default() }, kind, None, strings);
    }

    fn styled_block(&mut self, node: Node, kind: TagEnd, style: Option<&Style>, strings: &[Str<'_>]) {
        self.make_way_for(kind);
        self.write_node(op::START, node, style, strings);
        let (grid, asides) = (self.arena.len(Lane::Grid), self.arena.len(Lane::Asides));
        let frame = self.push(kind as u8);
        frame.container = kind as u8;
        match kind {
            Table => frame.own = [grid, asides, 0],
            Cell => (frame.list, frame.nesting) = ([0; 3], frame.nesting.saturating_add(1)),
            _ => {}
        }
    }

    pub(crate) fn plain_block(&mut self, kind: TagEnd) {
        self.block(kind, 0, [0; 2], &[]);
    }

    pub(crate) fn section(&mut self, kind: SectionKind, id: Str<'_>, level: u32) {
        self.block(TagEnd::Section, kind as u8, [level, 0], &[id]);
    }

    /// `background` is packed as in a [`Style`].
    pub(crate) fn cell(&mut self, is_header: bool, columns: u32, rows: u32, background: u32) {
        let node =
            Node { kind: Cell as u8, detail: is_header.into(), numbers: [columns, rows], ..Node::default() };
        let style = Style { background, ..Style::default() };
        self.styled_block(node, Cell, Some(&style).filter(|_| background != 0), &[]);
    }

    /// Opens a paragraph, or a heading if the style has a level.
    #[inline]
    pub(crate) fn paragraph(&mut self, style: &Style) {
        self.labelled_paragraph(style, &[]);
    }

    #[inline]
    pub(crate) fn labelled_paragraph(&mut self, style: &Style, label: &[Str<'_>]) {
        self.open_paragraph(if style.heading_level().is_some() { Heading } else { Paragraph }, style, label);
    }

    pub(crate) fn caption(&mut self, style: &Style) {
        self.open_paragraph(Caption, style, &[]);
    }

    fn open_paragraph(&mut self, kind: TagEnd, own: &Style, label: &[Str<'_>]) {
        self.make_way_for(kind);
        let mut style = own.over(&self.top.style);
        style.flags &= !Style::ELEMENTS_ONLY;
        let detail = if kind == Heading { style.outline } else { 0 };
        self.write_node(op::START, Node { kind: kind as u8, detail, ..Node::default() }, Some(&style), label);
        self.line = Line { start: self.tape_len(), trailing_space: NOWHERE, drops_space: 1 };
        let asides = self.arena.len(Lane::Asides);
        let frame = self.push(kind as u8);
        (frame.style, frame.container, frame.own[0]) = (style, kind as u8, asides);
        self.offer_to_play();
    }

    /// Opens a paragraph for inline content that has none around it.
    #[inline]
    pub(crate) fn ensure_paragraph(&mut self) {
        if !self.in_paragraph() {
            self.paragraph(&Style { outline: self.top.style.outline, ..Style::default() });
            self.make_implicit();
        }
    }

    /// Runs once a paragraph's end is on the tape.
    pub(super) fn end_paragraph(&mut self) {
        self.trim_line();
        // Nothing but rows may follow a table's caption, so its asides wait for the end of the table.
        if self.top.kind != Caption as u8 || self.below().container != Table as u8 {
            self.give_asides(self.top.own[0]);
        }
    }

    /// Runs once a table's end is on the tape.
    pub(super) fn end_table(&mut self) {
        self.arena.truncate(Lane::Grid, self.top.own[0]);
        self.give_asides(self.top.own[1]);
    }

    #[inline]
    fn give_asides(&mut self, start: u32) {
        let waiting = self.arena.since(Lane::Asides, start);
        if !waiting.is_empty() {
            self.arena.push_copy(Lane::Tape, Lane::Asides, waiting);
            self.arena.truncate(Lane::Asides, waiting.start);
        }
    }

    /// Writes a note's reference and opens its body. A note in text that is left out is skipped.
    pub(crate) fn note(&mut self, kind: NoteKind, label: Str<'_>) {
        if !self.begin_visible() {
            return self.skip();
        }
        // The player numbers the note, which starts right after the aside's header.
        self.write_leaf(Leaf::NoteReference, 0, [0; 2], &[label]);
        self.open_aside();
        self.block(TagEnd::Note, kind as u8, [0; 2], &[label]);
    }

    /// Opens a comment, or skips it if comments are not wanted. Returns which.
    pub(crate) fn comment(&mut self, author: Str<'_>, date: Str<'_>) -> bool {
        let is_wanted = self.options.comments && !self.is_suppressed();
        if is_wanted {
            self.aside();
            self.block(TagEnd::Comment, 0, [0; 2], &[author, date]);
        } else {
            self.skip();
        }
        is_wanted
    }

    /// Opens a frame outside the main flow, or skips it if its anchor is left out.
    pub(crate) fn frame(&mut self) {
        if self.is_suppressed() {
            return self.skip();
        }
        self.aside();
        self.plain_block(TagEnd::Frame);
    }

    /// Hides the current element's content: skips it, or marks it if hidden text is wanted. Returns whether
    /// it is to be read.
    pub(crate) fn conceal(&mut self) -> bool {
        if self.options.hidden {
            self.scope(Kind::SCOPE, &Style::with(Style::CONCEALED));
        } else {
            self.skip();
        }
        self.options.hidden
    }
}
