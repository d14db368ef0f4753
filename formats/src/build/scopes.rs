//! Opening, closing and querying scopes.

use super::Builder;
use super::blocks::OpenParagraph;
use super::cursor::Cursor;
use super::lists::FlatList;
use super::nesting::{InheritedState, Scope, ScopeFlags, ScopeState, scope_states};
use super::recordings::{OpenAside, OpenRecording, OpenRepeat};
use super::tables::{GridRow, OpenTable};
use crate::event::TagEnd;
use crate::event::style::Style;
use crate::setup::HAS_FIDELITY;

// The builder's own states. A mapping's are numbered from 16.
scope_states!(from 1; OpenParagraph, OpenTable, GridRow, FlatList, OpenAside, OpenRecording, OpenRepeat,);

impl Builder<'_> {
    /// Opens a scope that closes with the current element.
    #[inline]
    pub(super) fn push(&mut self, tag: Option<TagEnd>) -> &mut Scope {
        debug_assert!(!self.changes.is_open(), "{tag:?} is opened inside a change");
        self.nesting.push(tag, self.cursor.depth(), &mut self.store.arena)
    }

    /// Opens a scope that emits no events.
    pub(crate) fn group(&mut self) {
        self.close_change();
        self.push(None);
    }

    /// Like [`Self::group`], for an element that contains only elements, so that white space in it is ignored.
    pub(crate) fn element_group(&mut self) {
        self.group();
        self.set_flags(ScopeFlags::ELEMENT_CONTENT, true);
    }

    /// Opens a scope that has a state and emits no events.
    #[inline]
    pub(crate) fn open(&mut self, state: impl ScopeState) {
        self.group();
        self.attach(state);
    }

    /// Attaches a state to the innermost scope, or replaces one of the same type. A paragraph or a table cannot take
    /// one, because the builder has attached its own.
    #[inline]
    pub(crate) fn attach(&mut self, state: impl ScopeState) {
        self.nesting.top_mut().set_state(state);
    }

    /// Applies a style over that of the innermost scope, for the content that follows in it.
    pub(crate) fn restyle(&mut self, style: &Style) {
        let scope = self.nesting.top_mut();
        scope.style = scope.resolve(style);
    }

    /// Turns flags of the innermost scope on or off, for what follows in it.
    #[inline(always)]
    pub(crate) fn set_flags(&mut self, flags: ScopeFlags, on: bool) {
        self.nesting.top_mut().flags.set(flags, on);
    }

    /// Sets the inherited state of the innermost scope. Scopes that are opened inside it start with a copy.
    #[inline]
    pub(crate) fn set_inherited(&mut self, inherited: impl InheritedState) {
        self.nesting.top_mut().set_inherited(inherited);
    }

    /// Lets the innermost scope outlive the current element. See [`ScopeFlags::IMPLICIT`].
    pub(crate) fn make_implicit(&mut self) {
        self.nesting.make_implicit(&self.store.arena);
    }

    /// Closes the innermost scope. Returns false if none is open, or if the builder has failed.
    pub(crate) fn close(&mut self) -> bool {
        if !self.scope().is_anything_open() || self.has_failed() {
            return false;
        }
        self.close_change();
        if let Some(mut tag) = self.scope().tag() {
            if HAS_FIDELITY && tag == TagEnd::Heading {
                tag = self.review_heading();
            }
            self.tape.write_end(tag, &mut self.store.arena);
        }
        if let Some(paragraph) = self.scope().state() {
            self.end_paragraph(paragraph);
        } else if self.scope().tag().is_none_or(|tag| tag == TagEnd::Table) {
            self.end_other();
        }
        self.nesting.pop(&mut self.store.arena);
        true
    }

    fn end_other(&mut self) {
        if let Some(table) = self.scope().state() {
            self.end_table(table);
        } else if let Some(aside) = self.scope().state() {
            self.end_aside(aside);
        } else if let Some(recording) = self.scope().state() {
            self.end_recording(recording);
        } else if let Some(repeat) = self.scope().state() {
            self.end_repeat(repeat);
        }
    }

    /// Closes the scopes that the current element has opened.
    #[inline(always)]
    pub(crate) fn close_element(&mut self) {
        while self.nesting.top().owner() >= self.depth() && self.close() {}
    }

    /// Closes everything, at the end of a pass.
    pub(super) fn close_all(&mut self) {
        self.cursor = Cursor::default();
        self.wants_pass_ended = false;
        self.close_element();
        self.end_insertion();
        self.tape.end_pauses(&self.store.arena);
    }
}

/// Answers questions about the innermost open scope.
#[derive(Clone, Copy)]
pub(crate) struct ScopeView<'a, 'm> {
    out: &'a Builder<'m>,
}

impl<'m> Builder<'m> {
    #[inline(always)]
    pub(crate) fn scope(&self) -> ScopeView<'_, 'm> {
        ScopeView { out: self }
    }
}

impl ScopeView<'_, '_> {
    /// The state of the innermost scope, if it is of this type.
    #[inline(always)]
    pub(crate) fn state<S: ScopeState>(self) -> Option<S> {
        self.out.nesting.top().state()
    }

    #[inline(always)]
    pub(crate) fn is<S: ScopeState>(self) -> bool {
        self.out.nesting.top().is::<S>()
    }

    /// Like [`Self::state`], but only if the current element's parent opened the scope.
    #[inline(always)]
    pub(crate) fn parent_state<S: ScopeState>(self) -> Option<S> {
        if self.out.nesting.top().owner() + 1 == self.out.depth() { self.out.scope().state() } else { None }
    }

    /// Whether the innermost scope closes with the current element.
    #[inline(always)]
    pub(crate) fn is_of_current_element(self) -> bool {
        self.out.nesting.top().owner() == self.out.depth()
    }

    #[inline]
    pub(crate) fn inherited<C: InheritedState>(self) -> C {
        self.out.nesting.top().inherited()
    }

    /// The tag of the innermost scope, if it has one.
    #[inline(always)]
    pub(crate) fn tag(self) -> Option<TagEnd> {
        self.out.nesting.top().tag()
    }

    /// The tag of the innermost block in the current text flow.
    #[inline(always)]
    pub(crate) fn container(self) -> Option<TagEnd> {
        self.out.nesting.top().container()
    }

    /// How many cells, asides and recordings are open. This is 0 in the main flow.
    pub(crate) fn flow_level(self) -> u8 {
        self.out.nesting.top().level()
    }

    pub(crate) fn is_anything_open(self) -> bool {
        self.out.nesting.height(&self.out.store.arena) > 0
    }

    /// Whether the innermost scope is [implicit](ScopeFlags::IMPLICIT).
    #[inline(always)]
    pub(crate) fn is_implicit(self) -> bool {
        self.out.nesting.top().is_implicit()
    }

    #[inline(always)]
    pub(crate) fn in_paragraph(self) -> bool {
        self.out.nesting.top().in_paragraph()
    }

    /// Whether the innermost scope is an implicit paragraph, which the next block would close.
    pub(crate) fn is_implicit_paragraph(self) -> bool {
        self.out.nesting.top().is_paragraph() && self.out.scope().is_implicit()
    }

    /// Whether the innermost scope has any of these flags.
    pub(crate) fn has(self, flags: ScopeFlags) -> bool {
        self.out.nesting.top().flags.has(flags)
    }

    #[inline]
    pub(crate) fn in_formula(self) -> bool {
        matches!(self.out.scope().tag(), Some(TagEnd::Formula | TagEnd::Math))
    }

    #[inline(always)]
    pub(crate) fn in_resource(self) -> bool {
        self.out.scope().tag() == Some(TagEnd::Resource)
    }
}
