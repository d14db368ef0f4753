//! The stack of what is open.

use core::num::NonZeroU32;

use crate::event::TagEnd;
use crate::event::style::Style;
use crate::store::{Arena, Id, Lane, Record, Stack, StoredStr, plain_records};

/// The state that a frame has while it is open. [`scopes!`] implements it.
pub(crate) trait Scope: Record {
    const NUMBER: u8;
}

/// Makes these records all the [`Scope`]s of a mapping. A second declaration for it does not compile.
macro_rules! scopes {
    (for $owner:ty { $($scope:ty),* $(,)? }) => {
        impl $owner {
            const FIRST_SCOPE: u8 = 16;
        }
        $crate::build::terms::scopes!(from <$owner>::FIRST_SCOPE; $($scope,)*);
    };
    (from $number:expr;) => {};
    (from $number:expr; $first:ty, $($rest:ty,)*) => {
        impl $crate::build::terms::Scope for $first {
            const NUMBER: u8 = $number;
        }
        $crate::build::terms::scopes!(from $number + 1; $($rest,)*);
    };
}
pub(crate) use scopes;

/// The one record of a format that each frame inherits from the one around it. In a cell, an aside or a
/// recording it starts blank. [`sole!`] implements it.
pub(crate) trait Context: Record {}

/// Makes a record a mapping's one [`Context`], or the one that [`Numbers`](super::terms::Numbers) its styles.
/// Neither is kept with its type, so a second for the same mapping does not compile.
macro_rules! sole {
    (for $owner:ty { $role:ident: $record:ty }) => {
        impl $role for $record {}

        impl $owner {
            #[allow(dead_code, non_upper_case_globals, reason = "it is there to clash with a second")]
            const $role: () = ();
        }
    };
}
pub(crate) use sole;

const FRAMES: Stack<Frame> = Stack::new(Lane::Frames);
const NO_TAG: u8 = u8::MAX;
const NO_SCOPE: u8 = 0;

/// Something that is open: a tag, a scope, both or neither.
///
/// It is plain bytes, so that opening and closing one are each a single copy.
#[derive(Clone, Copy, bytemuck::Pod, bytemuck::Zeroable)]
#[repr(C)]
pub(super) struct Frame {
    pub(super) style: Style,
    /// The depth of the element whose end closes it.
    owner: u32,
    author: Option<NonZeroU32>,
    state: [u8; 12],
    context: [u8; 11],
    tag: u8,
    scope: u8,
    container: u8,
    is_implicit: u8,
    level: u8,
}
plain_records!(Frame);

impl Frame {
    #[inline(always)]
    pub(super) fn tag(&self) -> Option<TagEnd> {
        TagEnd::from_byte(self.tag)
    }

    /// The innermost block. A recording's inline part counts as a paragraph.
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

    /// Whether it outlives its element, and closes when something comes that cannot be inside it.
    #[inline(always)]
    pub(super) fn is_implicit(&self) -> bool {
        self.is_implicit != 0
    }

    pub(super) fn set_implicit(&mut self, is_implicit: bool) {
        self.is_implicit = is_implicit.into();
    }

    /// The author of the change around it.
    pub(super) fn author(&self) -> Option<Id<StoredStr>> {
        self.author.map(Id::at)
    }

    pub(super) fn set_author(&mut self, author: Option<Id<StoredStr>>) {
        self.author = author.map(Id::offset);
    }

    /// How many cells, asides and recordings are around it.
    pub(super) fn level(&self) -> u8 {
        self.level
    }

    /// Starts a flow of its own.
    pub(super) fn start_afresh(&mut self, container: Option<TagEnd>) {
        self.container = container.map_or(NO_TAG, |tag| tag as u8);
        self.context = [0; _];
        self.level = self.level.saturating_add(1);
    }

    #[inline(always)]
    pub(super) fn is<S: Scope>(&self) -> bool {
        self.scope == S::NUMBER
    }

    #[inline(always)]
    pub(super) fn state<S: Scope>(&self) -> Option<S> {
        if self.is::<S>() { Some(S::read(&self.state)) } else { None }
    }

    #[inline(always)]
    pub(super) fn set_state<S: Scope>(&mut self, state: S) {
        const { assert!(S::SIZE <= 12 && S::NUMBER != NO_SCOPE) };
        debug_assert!(self.scope == NO_SCOPE || self.is::<S>(), "the frame has a state of another type");
        self.scope = S::NUMBER;
        state.write(&mut self.state);
    }

    #[inline(always)]
    pub(super) fn context<C: Context>(&self) -> C {
        C::read(&self.context)
    }

    #[inline(always)]
    pub(super) fn set_context<C: Context>(&mut self, context: C) {
        const { assert!(C::SIZE <= 11) };
        context.write(&mut self.context);
    }
}

/// Invariant: the open tags nest as [`Tag`](crate::Tag) promises.
pub(super) struct Nesting {
    /// The others lie in the arena, with the document's own at the bottom.
    top: Frame,
}

impl Nesting {
    pub(super) fn new() -> Self {
        Self { top: Frame { tag: NO_TAG, container: NO_TAG, ..bytemuck::Zeroable::zeroed() } }
    }

    #[inline(always)]
    pub(super) fn top(&self) -> &Frame {
        &self.top
    }

    #[inline(always)]
    pub(super) fn top_mut(&mut self) -> &mut Frame {
        &mut self.top
    }

    /// How many frames are open, beside the document's.
    #[inline(always)]
    pub(super) fn height(&self, arena: &Arena<'_>) -> u32 {
        arena.count(FRAMES)
    }

    /// Opens a frame for the element at a depth.
    #[inline]
    pub(super) fn push(&mut self, tag: Option<TagEnd>, owner: u32, arena: &mut Arena<'_>) -> &mut Frame {
        debug_assert!(
            tag.is_none_or(|tag| tag.fits_in(self.top.container())) || arena.has_failed(),
            "{tag:?} is opened in {:?}",
            self.top.container()
        );
        arena.push_record(FRAMES, &self.top);
        self.top.tag = tag.map_or(NO_TAG, |tag| tag as u8);
        if tag.is_some_and(TagEnd::is_block) {
            self.top.container = self.top.tag;
        }
        self.top.owner = owner;
        self.top.scope = NO_SCOPE;
        self.top.is_implicit = 0;
        &mut self.top
    }

    #[inline(always)]
    pub(super) fn pop(&mut self, arena: &mut Arena<'_>) {
        match arena.pop(FRAMES) {
            Some(below) => self.top = below,
            None => debug_assert!(false, "the document's own frame is closed"),
        }
    }

    /// The frame under the top one.
    pub(super) fn below(&self, arena: &Arena<'_>) -> Option<Frame> {
        arena.last(FRAMES)
    }

    /// Lets the top frame live as long as the one under it.
    pub(super) fn make_implicit(&mut self, arena: &Arena<'_>) {
        self.top.owner = self.below(arena).map_or(0, |below| below.owner);
        self.top.set_implicit(true);
    }

    /// Changes the frame that was the top one at a height, and returns it.
    pub(super) fn amend(
        &mut self,
        height: u32,
        arena: &mut Arena<'_>,
        change: impl FnOnce(&mut Frame),
    ) -> Frame {
        let Some(mut frame) = arena.get(FRAMES, height) else {
            debug_assert_eq!(height, self.height(arena), "no frame lies so high");
            change(&mut self.top);
            return self.top;
        };
        change(&mut frame);
        arena.overwrite(Lane::Frames, height * Frame::SIZE as u32, &frame);
        frame
    }
}
