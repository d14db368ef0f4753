//! Paragraphs, sections, notes and other blocks. The builder repairs their nesting, so that it is what
//! [`Tag`](crate::Tag) documents whatever the input is.

use super::Builder;
use super::asides::AsideQueue;
use super::grid::Grid;
use super::nesting::ScopeFlags;
use super::tables::OpenTable;
use crate::event::TagEnd::{self, Caption, Cell, Heading, Item, List, Paragraph, Row, Table};
use crate::event::nodes::{NoteKind, SectionKind};
use crate::event::style::Style;
use crate::event::view::{Leaf, Node};
use crate::setup::HAS_FIDELITY;
use crate::store::{Id, Str, records};
use crate::tape::PlayedNote;

records! {
    pub(super) struct OpenParagraph {
        pub(super) asides: AsideQueue,
    }
}

#[derive(Clone, Copy)]
pub(crate) struct Section<'a> {
    pub(crate) kind: SectionKind,
    pub(crate) id: Str<'a>,
    /// The depth of a page in its volume.
    pub(crate) level: u32,
}

#[derive(Clone, Copy, Default)]
pub(crate) struct Comment<'a> {
    pub(crate) author: Str<'a>,
    pub(crate) date: Str<'a>,
}

impl Builder<'_> {
    pub(crate) fn end_implicit_paragraph(&mut self) {
        if self.scope().is_implicit_paragraph() {
            self.close();
        }
    }

    /// Closes implicit scopes, starts an aside or opens missing parents, as needed for a block of this kind to come
    /// next.
    #[inline]
    pub(super) fn prepare_for_block(&mut self, kind: TagEnd) {
        let is_free =
            !matches!(self.scope().container(), Some(Paragraph | Heading | Caption | List | Table | Row));
        if matches!(kind, Item | Row | Cell) || !is_free {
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
        while parent.is_some()
            && self.scope().container() != parent
            && self.scope().container() != Some(Table)
            && self.scope().is_implicit()
            && (kind != Item || self.scope().tag() == Some(Item))
            && self.close()
        {}
        self.aside();
        let missing = match self.scope().container() {
            container if container == parent && parent.is_some() => None,
            Some(Table) if kind == Caption => None,
            Some(List) => Some(Item),
            Some(Table) => Some(Row),
            Some(Row) => Some(Cell),
            _ => parent,
        };
        if let Some(missing) = missing.filter(|_| !self.has_failed()) {
            self.open_block(Node::of_tag(missing), None, &[]);
            self.make_implicit();
            if parent != Some(missing) {
                self.repair_inside_implied(kind);
            }
        }
    }

    /// Continues the repair inside an item, row or cell that the repair has just opened. That scope is made explicit
    /// meanwhile, so that the repair does not close it again.
    fn repair_inside_implied(&mut self, kind: TagEnd) {
        let height = self.nesting.height(&self.store.arena);
        self.nesting.top_mut().set_implicit(false);
        self.repair_for(kind);
        self.nesting.update_at(height, &mut self.store.arena, |implied| implied.set_implicit(true));
    }

    /// Opens any block but a paragraph, heading or caption.
    pub(super) fn open_block(&mut self, node: Node, style: Option<&Style>, strings: &[Str<'_>]) {
        let kind = node.tag();
        debug_assert!(kind.is_block() && !kind.is_paragraph());
        self.prepare_for_block(kind);
        self.tape.write_start(node, style, strings, &mut self.store);
        self.push(Some(kind));
        let arena = &self.store.arena;
        match kind {
            Table => self.attach(OpenTable { grid: Grid::begin(arena), asides: AsideQueue::begin(arena) }),
            Cell => self.nesting.top_mut().start_new_flow(Some(Cell)),
            TagEnd::Note => self.nesting.top_mut().flags.set(ScopeFlags::IN_NOTE, true),
            TagEnd::Frame | TagEnd::Comment | TagEnd::Header | TagEnd::Footer => {
                self.nesting.top_mut().flags.set(ScopeFlags::IN_FRAME, true)
            }
            _ => {}
        }
    }

    /// Opens a block that has no properties: a table, a frame, a header or a footer.
    pub(crate) fn block(&mut self, kind: TagEnd) {
        debug_assert!(matches!(kind, Table | TagEnd::Frame | TagEnd::Header | TagEnd::Footer));
        self.open_block(Node::of_tag(kind), None, &[]);
    }

    pub(crate) fn section(&mut self, section: Section<'_>) {
        let node = Node::of_tag(TagEnd::Section).with_detail(section.kind as u8).numbered([section.level, 0]);
        self.open_block(node, None, &[section.id]);
    }

    /// Opens a paragraph, or a heading if the style has a heading level.
    #[inline]
    pub(crate) fn paragraph(&mut self, style: &Style) {
        self.open_paragraph(paragraph_kind(style), style, &[]);
    }

    #[inline]
    pub(crate) fn labelled_paragraph(&mut self, style: &Style, label: Str<'_>) {
        self.open_paragraph(paragraph_kind(style), style, &[label]);
    }

    pub(crate) fn caption(&mut self, style: &Style) {
        self.open_paragraph(Caption, style, &[]);
    }

    fn open_paragraph(&mut self, kind: TagEnd, own: &Style, label: &[Str<'_>]) {
        self.prepare_for_block(kind);
        let style = self.nesting.top().resolve(own);
        let level = style.heading_level().filter(|_| kind == Heading);
        let node = Node::of_tag(kind).with_detail(level.unwrap_or(0));
        let head =
            self.tape.write_start(node, self.wanted().details.then_some(&style), label, &mut self.store);
        self.tape.begin_line(Some(head), &self.store.arena);
        if HAS_FIDELITY {
            self.tape.hold_paragraph(kind == Heading, &self.store.arena);
        }
        self.push_text_scope(Some(kind), &style);
        self.attach(OpenParagraph { asides: AsideQueue::begin(&self.store.arena) });
    }

    /// Opens the scope of a paragraph or a run, whose resolved style is `style`.
    #[inline(always)]
    pub(super) fn push_text_scope(&mut self, tag: Option<TagEnd>, style: &Style) {
        let varies = style.varies_by_script() && self.wanted().inline_tags;
        let scope = self.push(tag);
        scope.style = *style;
        scope.flags.set(ScopeFlags::ELEMENT_CONTENT, false);
        scope.flags.set(ScopeFlags::VARIES_BY_SCRIPT, varies);
    }

    /// Opens an implicit paragraph, unless a paragraph is already open.
    #[inline]
    pub(crate) fn ensure_paragraph(&mut self) {
        if !self.scope().in_paragraph() {
            self.open_paragraph(paragraph_kind(&self.nesting.top().style), &Style::default(), &[]);
            self.make_implicit();
            if self.wanted().layout() {
                self.lay_out_implicit_paragraph();
            }
        }
    }

    /// Trims a paragraph and writes the calls to its asides. Its end must already be on the tape.
    pub(super) fn end_paragraph(&mut self, paragraph: OpenParagraph) {
        let arena = &mut self.store.arena;
        self.tape.trim_line(arena);
        // Only rows may follow a table's caption, so the caption's asides wait for the end of the table.
        let is_of_table = self.nesting.top().tag() == Some(Caption)
            && self.nesting.below(arena).is_some_and(|below| below.container() == Some(Table));
        if is_of_table {
            return;
        }
        if HAS_FIDELITY && !paragraph.asides.is_empty(arena) {
            // An item must start with its text, since its label stands before whatever comes first.
            let is_in_item = self.nesting.below(arena).is_some_and(|below| below.container() == Some(Item));
            paragraph.asides.sort(!is_in_item, &mut self.tape, arena);
        }
        paragraph.asides.flush(&mut self.tape, arena);
        self.tape.offer_to_play(arena);
    }

    /// Writes a note's reference and opens its body. In suppressed text it skips the element instead, and returns
    /// false.
    pub(crate) fn note(&mut self, kind: NoteKind, label: Str<'_>) -> bool {
        self.note_with_id(kind, label, None)
    }

    /// Like [`Self::note`], for a note that [`Self::repeat_note`] can refer to by `id`.
    pub(crate) fn note_with_id(
        &mut self,
        kind: NoteKind,
        label: Str<'_>,
        id: Option<Id<PlayedNote>>,
    ) -> bool {
        let is_wanted = self.begin_visible();
        if is_wanted {
            // The player numbers the note, and relies on its node coming right after the aside's header.
            let numbers = [0, id.map_or(0, |id| id.offset().get())];
            self.write_leaf(Node::of_leaf(Leaf::NoteReference).numbered(numbers), &[label]);
            self.open_aside();
            self.open_block(Node::of_tag(TagEnd::Note).with_detail(kind as u8), None, &[label]);
        } else {
            self.skip();
        }
        is_wanted
    }

    /// Writes a further reference to a note.
    pub(crate) fn repeat_note(&mut self, id: Id<PlayedNote>, label: Str<'_>) {
        self.visible_leaf(
            Node::of_leaf(Leaf::RepeatedNoteReference).numbered([0, id.offset().get()]),
            &[label],
        );
    }

    /// Opens a comment as an aside. If it is unwanted or suppressed, skips the element instead and returns false.
    pub(crate) fn comment(&mut self, comment: Comment<'_>) -> bool {
        let is_wanted = self.wanted().comments && !self.is_suppressed();
        if is_wanted {
            self.aside();
            self.comment_block(comment);
        } else {
            self.skip();
        }
        is_wanted
    }

    /// Opens a comment in place, without checking the options.
    pub(crate) fn comment_block(&mut self, comment: Comment<'_>) {
        self.open_block(Node::of_tag(TagEnd::Comment), None, &[comment.author, comment.date]);
    }

    /// Opens a frame as an aside. In suppressed text it skips the element instead, and returns false.
    pub(crate) fn frame(&mut self) -> bool {
        let is_wanted = !self.is_suppressed();
        if is_wanted {
            self.aside();
            self.block(TagEnd::Frame);
        } else {
            self.skip();
        }
        is_wanted
    }
}

#[inline(always)]
fn paragraph_kind(style: &Style) -> TagEnd {
    if style.heading_level().is_some() { Heading } else { Paragraph }
}
