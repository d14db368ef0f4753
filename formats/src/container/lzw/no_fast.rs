//! The stub for `fast.rs` without the feature `fast`.

use core::ops::Range;

use super::{Lzw, LzwChunk};

pub(super) struct RecentEntries;

impl RecentEntries {
    pub(super) fn new() -> Self {
        Self
    }

    pub(super) fn add(&mut self, _: Range<u32>, _: usize) {}
}

impl<S> Lzw<'_, S> {
    pub(super) fn expand_fast(
        &mut self,
        _: &mut LzwChunk,
        _: &mut RecentEntries,
        _: &mut [u8],
        _: &mut usize,
    ) {
    }
}
