//! What stands in for the tight loop without the `fast` feature.

use core::ops::Range;

use super::{Lzw, Piece};

pub(super) struct Recent;

impl Recent {
    pub(super) fn new() -> Self {
        Self
    }

    pub(super) fn note(&mut self, _: Range<u32>, _: usize) {}
}

impl<S> Lzw<'_, S> {
    pub(super) fn expand_usual(&mut self, _: &mut Piece, _: &mut Recent, _: &mut [u8], _: &mut usize) {}
}
