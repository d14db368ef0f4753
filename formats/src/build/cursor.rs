//! The builder's position in the input's element tree, and whether the current element is skipped or captured.

use core::num::NonZeroU32;

use crate::store::StrLane;

/// The lane in which a captured element's text is collected, and the offset at which that text starts.
#[derive(Clone, Copy)]
pub(super) struct Capture {
    pub(super) strings: StrLane,
    pub(super) start: u32,
}

/// The depth of the current element, and the state of skipping.
///
/// Invariant: a skipped element is still open, and text is captured only inside a skipped element.
#[derive(Clone, Copy, Default)]
pub(super) struct Cursor {
    /// The depth of the current element; the root's is 1.
    depth: u32,
    /// The depth of the element whose content is skipped.
    skipped: Option<NonZeroU32>,
    capture: Option<Capture>,
}

/// How the element that an end tag closes was treated.
#[derive(Clone, Copy)]
pub(super) enum EndKind {
    Dispatched,
    Captured,
    Skipped,
    /// A descendant of a skipped or captured element.
    InsideSkipped,
}

impl Cursor {
    #[inline(always)]
    pub(super) fn depth(&self) -> u32 {
        self.depth
    }

    #[inline(always)]
    pub(super) fn is_skipping(&self) -> bool {
        self.skipped.is_some()
    }

    #[inline(always)]
    pub(super) fn capture(&self) -> Option<Capture> {
        self.capture
    }

    #[inline(always)]
    pub(super) fn enter(&mut self) {
        self.depth += 1;
    }

    #[inline(always)]
    pub(super) fn end_kind(&self) -> EndKind {
        match self.skipped {
            None => EndKind::Dispatched,
            Some(depth) if depth.get() != self.depth => EndKind::InsideSkipped,
            Some(_) if self.capture.is_some() => EndKind::Captured,
            Some(_) => EndKind::Skipped,
        }
    }

    /// Moves to the parent. If the current element was skipped, [`Self::resume`] must have been called.
    #[inline(always)]
    pub(super) fn leave(&mut self) {
        debug_assert!(self.skipped.map_or(0, NonZeroU32::get) < self.depth, "a skipped element is left open");
        debug_assert!(self.capture.is_none() || self.is_skipping());
        self.depth -= 1;
    }

    pub(super) fn skip(&mut self) {
        self.skipped = NonZeroU32::new(self.depth);
    }

    pub(super) fn skip_and_capture(&mut self, capture: Capture) {
        self.skip();
        self.capture = Some(capture);
    }

    #[inline(always)]
    pub(super) fn resume(&mut self) {
        self.skipped = None;
        self.capture = None;
    }

    /// Makes the open element at `depth` the current one, and returns the previous depth.
    pub(super) fn move_to(&mut self, depth: u32) -> u32 {
        core::mem::replace(&mut self.depth, depth)
    }
}
