//! The stack of open scopes.

use core::num::NonZeroU32;

use crate::event::TagEnd;
use crate::event::flags::flags;
use crate::event::style::{Style, StyleFlags};
use crate::store::{Arena, Id, Lane, Record, Stack, StoredStr, plain_records};

/// A record that can be attached to an open scope. [`scope_states!`] implements this trait.
pub(crate) trait ScopeState: Record {
    const NUMBER: u8;
}

/// Declares and numbers all the [`ScopeState`]s of a mapping. A second declaration for the same mapping does not
/// compile.
macro_rules! scope_states {
    (for $owner:ty { $($scope:ty),* $(,)? }) => {
        impl $owner {
            const FIRST_STATE: u8 = 16;
        }
        $crate::build::terms::scope_states!(from <$owner>::FIRST_STATE; $($scope,)*);
    };
    (from $number:expr;) => {};
    (from $number:expr; $first:ty, $($rest:ty,)*) => {
        impl $crate::build::terms::ScopeState for $first {
            const NUMBER: u8 = $number;
        }
        $crate::build::terms::scope_states!(from $number + 1; $($rest,)*);
    };
}
pub(crate) use scope_states;

/// A mapping's record that each scope inherits from its parent. It is reset to blank in a cell, an aside or a
/// recording. [`unique_impl!`] implements this trait.
pub(crate) trait InheritedState: Record {}

/// Implements [`InheritedState`] or [`StyleNumbering`](super::terms::StyleNumbering) for a record. Both are stored
/// without a type tag, so a second implementation for the same mapping does not compile.
macro_rules! unique_impl {
    (for $owner:ty { $role:ident: $record:ty }) => {
        impl $role for $record {}

        impl $owner {
            #[allow(dead_code, non_upper_case_globals, reason = "it is there to clash with a second")]
            const $role: () = ();
        }
    };
}
pub(crate) use unique_impl;

const SCOPES: Stack<Scope> = Stack::new(Lane::Scopes);
const NO_TAG: u8 = u8::MAX;
const NO_STATE: u8 = 0;

flags! {
    /// A scope's state apart from its formatting. Inner scopes inherit every flag but [`Self::IMPLICIT`].
    pub(crate) struct ScopeFlags(u8) {
        /// An enclosing element hides the content, which no inner style can undo. The style is then hidden too.
        pub(super) FORCED_HIDDEN = 1,
        pub(super) INSERTED = 1 << 1,
        pub(crate) DELETED = 1 << 2,
        /// The element holds only elements, so white space in it merely indents the markup.
        pub(crate) ELEMENT_CONTENT = 1 << 3,
        /// Letters of some script are bold or italic where Latin ones are not, or the reverse.
        pub(super) VARIES_BY_SCRIPT = 1 << 4,
        pub(crate) IN_NOTE = 1 << 5,
        /// In a frame, a comment, a header or a footer.
        pub(crate) IN_FRAME = 1 << 6,
        /// The scope outlives the element that opened it. It closes with its parent scope, or when content arrives that
        /// cannot be inside it.
        IMPLICIT = 1 << 7,
    }
}

/// One level of nesting in the builder. A scope may have a tag, which is emitted as events, a state, both or neither.
///
/// The struct is plain bytes, so that opening or closing a scope is a single copy.
#[derive(Clone, Copy, bytemuck::Pod, bytemuck::Zeroable)]
#[repr(C)]
pub(super) struct Scope {
    pub(super) style: Style,
    /// The depth of the element whose end closes this scope.
    owner: u32,
    author: Option<NonZeroU32>,
    state: [u8; 12],
    inherited: [u8; 11],
    tag: u8,
    state_type: u8,
    container: u8,
    pub(super) flags: ScopeFlags,
    level: u8,
}
plain_records!(Scope);

impl Scope {
    #[inline(always)]
    pub(super) fn tag(&self) -> Option<TagEnd> {
        TagEnd::from_byte(self.tag)
    }

    /// The tag of the innermost block. The inline part of a recording counts as a paragraph.
    #[inline(always)]
    pub(super) fn container(&self) -> Option<TagEnd> {
        TagEnd::from_byte(self.container)
    }

    #[inline(always)]
    pub(super) fn is_paragraph(&self) -> bool {
        matches!(self.tag(), Some(tag) if tag.is_paragraph())
    }

    #[inline(always)]
    pub(super) fn in_paragraph(&self) -> bool {
        matches!(self.container(), Some(tag) if tag.is_paragraph())
    }

    #[inline(always)]
    pub(super) fn owner(&self) -> u32 {
        self.owner
    }

    #[inline(always)]
    pub(super) fn is_implicit(&self) -> bool {
        self.flags.has(ScopeFlags::IMPLICIT)
    }

    pub(super) fn set_implicit(&mut self, is_implicit: bool) {
        self.flags.set(ScopeFlags::IMPLICIT, is_implicit);
    }

    /// The resolved style of content in this scope whose own style is `own`.
    #[inline(always)]
    pub(super) fn resolve(&self, own: &Style) -> Style {
        let mut style = own.over(&self.style);
        if self.flags.has(ScopeFlags::FORCED_HIDDEN) {
            style.set(StyleFlags::HIDDEN, true);
        }
        style
    }

    pub(super) fn force_hidden(&mut self) {
        self.flags.set(ScopeFlags::FORCED_HIDDEN, true);
        self.style.set(StyleFlags::HIDDEN, true);
    }

    /// Clears the flags that a new MathML scope has inherited, since none of them applies inside a formula.
    pub(super) fn start_math(&mut self) {
        self.style.clear_flags();
        self.flags = ScopeFlags::ELEMENT_CONTENT;
    }

    /// The author of the enclosing tracked change.
    pub(super) fn author(&self) -> Option<Id<StoredStr>> {
        self.author.map(Id::at)
    }

    pub(super) fn set_author(&mut self, author: Option<Id<StoredStr>>) {
        self.author = author.map(Id::offset);
    }

    /// How many cells, asides and recordings enclose this scope.
    pub(super) fn level(&self) -> u8 {
        self.level
    }

    /// Makes this scope the start of a separate text flow, such as a cell, with a blank inherited state.
    pub(super) fn start_new_flow(&mut self, container: Option<TagEnd>) {
        self.container = container.map_or(NO_TAG, |tag| tag as u8);
        self.inherited = [0; _];
        self.level = self.level.saturating_add(1);
    }

    #[inline(always)]
    pub(super) fn is<S: ScopeState>(&self) -> bool {
        self.state_type == S::NUMBER
    }

    #[inline(always)]
    pub(super) fn state<S: ScopeState>(&self) -> Option<S> {
        if self.is::<S>() { Some(S::read(&self.state)) } else { None }
    }

    #[inline(always)]
    pub(super) fn set_state<S: ScopeState>(&mut self, state: S) {
        const { assert!(S::SIZE <= 12 && S::NUMBER != NO_STATE) };
        debug_assert!(self.state_type == NO_STATE || self.is::<S>(), "the scope has a state of another type");
        self.state_type = S::NUMBER;
        state.write(&mut self.state);
    }

    #[inline(always)]
    pub(super) fn inherited<C: InheritedState>(&self) -> C {
        C::read(&self.inherited)
    }

    #[inline(always)]
    pub(super) fn set_inherited<C: InheritedState>(&mut self, inherited: C) {
        const { assert!(C::SIZE <= 11) };
        inherited.write(&mut self.inherited);
    }
}

/// The open scopes.
///
/// Invariant: their tags nest as [`Tag`](crate::Tag) documents.
pub(super) struct Nesting {
    /// The innermost scope. The others are in the arena, with the document's root scope at the bottom.
    top: Scope,
}

impl Nesting {
    pub(super) fn new() -> Self {
        Self { top: Scope { tag: NO_TAG, container: NO_TAG, ..bytemuck::Zeroable::zeroed() } }
    }

    #[inline(always)]
    pub(super) fn top(&self) -> &Scope {
        &self.top
    }

    #[inline(always)]
    pub(super) fn top_mut(&mut self) -> &mut Scope {
        &mut self.top
    }

    /// How many scopes are open, not counting the root scope.
    #[inline(always)]
    pub(super) fn height(&self, arena: &Arena<'_>) -> u32 {
        arena.count(SCOPES)
    }

    /// Opens a scope that closes with the element at depth `owner`.
    #[inline]
    pub(super) fn push(&mut self, tag: Option<TagEnd>, owner: u32, arena: &mut Arena<'_>) -> &mut Scope {
        debug_assert!(
            tag.is_none_or(|tag| tag.fits_in(self.top.container())) || arena.has_failed(),
            "{tag:?} is opened in {:?}",
            self.top.container()
        );
        arena.push_record(SCOPES, &self.top);
        self.top.tag = tag.map_or(NO_TAG, |tag| tag as u8);
        if tag.is_some_and(TagEnd::is_block) {
            self.top.container = self.top.tag;
        }
        self.top.owner = owner;
        self.top.state_type = NO_STATE;
        self.top.set_implicit(false);
        &mut self.top
    }

    #[inline(always)]
    pub(super) fn pop(&mut self, arena: &mut Arena<'_>) {
        match arena.pop(SCOPES) {
            Some(below) => self.top = below,
            None => debug_assert!(false, "the root scope is closed"),
        }
    }

    /// The parent of the innermost scope.
    pub(super) fn below(&self, arena: &Arena<'_>) -> Option<Scope> {
        arena.last(SCOPES)
    }

    /// Makes the innermost scope implicit, so that it lives as long as its parent scope.
    pub(super) fn make_implicit(&mut self, arena: &Arena<'_>) {
        self.top.owner = self.below(arena).map_or(0, |below| below.owner);
        self.top.set_implicit(true);
    }

    /// Changes the scope at `height`, where the root scope is at 0, and returns its new value.
    pub(super) fn update_at(
        &mut self,
        height: u32,
        arena: &mut Arena<'_>,
        change: impl FnOnce(&mut Scope),
    ) -> Scope {
        let Some(mut scope) = arena.get(SCOPES, height) else {
            debug_assert_eq!(height, self.height(arena), "no scope is at this height");
            change(&mut self.top);
            return self.top;
        };
        change(&mut scope);
        arena.overwrite(Lane::Scopes, height * Scope::SIZE as u32, &scope);
        scope
    }
}
