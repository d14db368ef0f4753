//! How much a document may make up by repetition.

use pulldoc_core::Limits;
use pulldoc_core::internal::allows_expansion;

/// Invariant: the allowance never shrinks, though a document is read in several passes.
#[derive(Debug)]
pub(super) struct Budget {
    /// [`Limits::expansion`] and its floor.
    ratio: u32,
    floor: u64,
    /// Bytes read in this pass.
    input: u64,
    /// Bytes read in the longest pass, this one included.
    longest_input: u64,
    /// Bytes made up in all passes.
    expanded: u64,
}

impl Budget {
    #[inline]
    pub(super) fn new(limits: &Limits) -> Self {
        Self {
            ratio: limits.expansion,
            floor: limits.expansion_floor,
            input: 0,
            longest_input: 0,
            expanded: 0,
        }
    }

    pub(super) fn begin_pass(&mut self) {
        debug_assert!(self.input <= self.longest_input);
        self.input = 0;
    }

    pub(super) fn add_input(&mut self, bytes: u64) {
        self.input += bytes;
        self.longest_input = self.longest_input.max(self.input);
    }

    /// Counts bytes that are made up, and tells whether the limits allow them.
    pub(super) fn expand(&mut self, bytes: u64) -> bool {
        self.expanded = self.expanded.saturating_add(bytes);
        let mut limits = Limits::default();
        limits.expansion = self.ratio;
        limits.expansion_floor = self.floor;
        allows_expansion(&limits, self.expanded, self.longest_input)
    }
}
