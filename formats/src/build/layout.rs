//! Layout, and the pages of the main text. A mapping calls these methods only if [`Wanted::layout`] is true, so that
//! the code is left out of a build without the feature. With the feature `fidelity`, it may count pages in any case.
//!
//! [`Wanted::layout`]: crate::setup::Wanted::layout

use super::Builder;
use super::nesting::ScopeFlags;
use crate::event::TagEnd;
use crate::event::layout::PageCause;
use crate::event::properties::{COLUMN_WIDTH, Entry, Properties, WIDTH};
use crate::event::style::StyleFlags;
use crate::event::view::{Leaf, Node};
use crate::store::{Id, LookupTable, Stack, records};

/// Each distinct layout once, keyed by its bytes. Thousands of styles may share a few.
const DISTINCT_LAYOUTS: LookupTable<[u8], StoredLayout> = LookupTable::shared(2);
/// The layout that belongs to another record, such as a named style or a recorded cell, keyed by that record's id.
const LAYOUTS: LookupTable<Id<()>, Option<Id<StoredLayout>>> = LookupTable::shared(3);

/// The work charged for storing a layout and finding it again, which misses the processor's cache in a large document.
const STORE_STEPS: u64 = 1500;

records! {
    pub(crate) struct StoredLayout {}

    /// The builder's state for layout.
    pub(super) struct LayoutState {
        /// How many pages have ended.
        page_breaks: u32,
        implicit_paragraph: Option<Id<StoredLayout>>,
    }
}

/// A lane that holds one layout while several elements add to it, so that a mapping's own state stays small.
impl Stack<Entry> {
    pub(crate) fn load(self, out: &Builder<'_>) -> Properties {
        Properties::from_bytes(out.store.arena.bytes(self.lane))
    }

    pub(crate) fn save(self, layout: &Properties, out: &mut Builder<'_>) {
        out.store.arena.clear(self.lane);
        out.store.arena.push(self.lane, layout.as_bytes());
    }

    pub(crate) fn update(self, out: &mut Builder<'_>, change: impl FnOnce(&mut Properties)) {
        let mut layout = self.load(out);
        change(&mut layout);
        self.save(&layout, out);
    }
}

impl Builder<'_> {
    /// Gives the block that has just been opened its layout. A table's `COLUMN_WIDTH`s become its columns.
    pub(crate) fn set_layout(&mut self, layout: &Properties) {
        debug_assert!(self.wanted().layout());
        self.charge_layout(layout.entries().len());
        match self.scope().tag() {
            Some(TagEnd::Frame) => self.frame_layout(layout),
            Some(TagEnd::Table) => {
                let mut table = layout.clone();
                table.remove(COLUMN_WIDTH);
                self.write_layout(Leaf::TableLayout, &table);
                for index in layout.last_index(COLUMN_WIDTH).into_iter().flat_map(|last| 0..=last) {
                    let mut column = Properties::default();
                    column.update(WIDTH, layout.get(COLUMN_WIDTH.at(index)));
                    self.column_layout(&column);
                }
            }
            _ => self.tape.add_layout(layout, &mut self.store.arena),
        }
    }

    /// Sets the layout of the paragraphs that the builder supplies from now on.
    pub(crate) fn set_implicit_paragraph_layout(&mut self, layout: Option<&Properties>) {
        self.layout.implicit_paragraph = layout.map(|layout| self.intern_layout(layout));
    }

    pub(super) fn lay_out_implicit_paragraph(&mut self) {
        if let Some(id) = self.layout.implicit_paragraph {
            self.set_stored_layout(id);
        }
    }

    /// Gives the paragraph that has just been opened a layout from [`Self::intern_layout`].
    pub(crate) fn set_stored_layout(&mut self, id: Id<StoredLayout>) {
        if !self.has_failed() {
            let layout = self.store.key(id);
            self.charge_layout(layout.len() as usize / size_of::<Entry>());
            self.tape.add_stored_layout(layout, &mut self.store.arena);
        }
    }

    /// Describes a box that the open frame's text, or else the main text, flows through.
    pub(crate) fn frame_layout(&mut self, layout: &Properties) {
        self.write_layout(Leaf::FrameLayout, layout);
    }

    /// Describes the next column of the open table.
    pub(crate) fn column_layout(&mut self, layout: &Properties) {
        self.write_layout(Leaf::ColumnLayout, layout);
    }

    pub(crate) fn page_layout(&mut self, layout: &Properties) {
        self.write_layout(Leaf::PageLayout, layout);
    }

    fn write_layout(&mut self, leaf: Leaf, layout: &Properties) {
        self.write_leaf(Node::of_leaf(leaf), &[]);
        self.tape.add_layout(layout, &mut self.store.arena);
    }

    /// The number of the current page, from 1.
    pub(crate) fn page(&self) -> u32 {
        self.layout.page_breaks.saturating_add(1)
    }

    /// Whether a forced break at this point starts a page. In a cell, note, frame, header or footer it does not, nor
    /// in hidden or deleted text, even if that is wanted.
    pub(crate) fn may_break_page(&self) -> bool {
        self.scope().flow_level() == 0
            && !self.scope().has(ScopeFlags::IN_FRAME | ScopeFlags::DELETED)
            && !self.nesting.top().style.has(StyleFlags::HIDDEN)
            && !self.is_suppressed()
    }

    /// Counts a page, and writes its event if layout is wanted.
    pub(crate) fn new_page(&mut self, cause: PageCause) {
        self.layout.page_breaks = self.page();
        if self.wanted().layout() {
            let node = Node::of_leaf(Leaf::NewPage).with_detail(cause as u8).numbered([self.page(), 0]);
            self.write_leaf(node, &[]);
        }
    }

    /// Stores a layout for the record `owner`, in place of any earlier one.
    pub(crate) fn store_layout<T>(&mut self, owner: Id<T>, layout: &Properties) {
        self.charge().work(STORE_STEPS);
        self.charge_layout(layout.entries().len());
        let stored = Some(self.intern_layout(layout));
        self.store_mut().insert(LAYOUTS, &Id::at(owner.offset()), &stored);
    }

    /// The layout that was stored for the record `owner`, or an empty one. That of a named style includes what it
    /// inherits, once the style has been resolved.
    pub(crate) fn stored_layout<T>(&self, owner: Option<Id<T>>) -> Properties {
        let stored = owner.and_then(|owner| self.store().look_up(LAYOUTS, &Id::at(owner.offset()))?);
        stored.map_or_else(Properties::default, |id| self.read_layout(id))
    }

    /// Charges for composing or reading a layout, in which each property is compared with those before it.
    #[inline]
    fn charge_layout(&mut self, entries: usize) {
        self.charge().work((entries * entries) as u64);
    }

    pub(crate) fn intern_layout(&mut self, layout: &Properties) -> Id<StoredLayout> {
        self.store.bytes_entry(DISTINCT_LAYOUTS, layout.as_bytes())
    }

    fn read_layout(&self, id: Id<StoredLayout>) -> Properties {
        Properties::from_bytes(if self.has_failed() { &[] } else { self.store.strings().key(id) })
    }
}
