//! Where in the file's elements the reading stands, and what the mapping is not shown.

use core::num::NonZeroU32;

use crate::store::StrLane;

/// Where a skipped element's text is collected.
#[derive(Clone, Copy)]
pub(super) struct Capture {
    pub(super) strings: StrLane,
    pub(super) start: u32,
}

/// Invariant: a skipped element is open, and text is captured only inside one.
#[derive(Clone, Copy, Default)]
pub(super) struct Cursor {
    /// The depth of the current element; the root's is 1.
    depth: u32,
    /// The depth of the element whose content is skipped.
    skipped: Option<NonZeroU32>,
    capture: Option<Capture>,
}

/// What an end tag ends.
#[derive(Clone, Copy)]
pub(super) enum EndKind {
    Dispatched,
    Captured,
    Skipped,
    /// Something inside a skipped element.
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

    /// Goes up to the parent. An element that was skipped must have been [resumed](Self::resume).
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

    /// Makes the element at another depth the current one, and returns the depth until now.
    pub(super) fn move_to(&mut self, depth: u32) -> u32 {
        core::mem::replace(&mut self.depth, depth)
    }
}
