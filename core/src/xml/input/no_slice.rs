//! The stub of `slice.rs` without the `alloc` feature: all input comes through the window.

use core::marker::PhantomData;

use super::super::TokenizerOptions;
use super::{Input, Refill};
use crate::base::ErrorKind;
use crate::syntax::Position;
use crate::syntax::encoding::Encoding;

pub(super) enum WholeInput {}

#[derive(Default)]
pub(super) struct Slice<'m>(PhantomData<&'m str>);

impl<'m> Slice<'m> {
    #[inline(always)]
    pub(super) fn whole(&self) -> Option<WholeInput> {
        None
    }

    #[inline(always)]
    pub(super) fn visible(&self) -> Option<&'m str> {
        None
    }

    #[inline(always)]
    pub(super) fn switches_to(&mut self, _declared: Encoding, _offset: usize) -> bool {
        true
    }
}

impl Input<'_> {
    pub(super) fn position_in_slice(&mut self, _offset: usize) -> Position {
        debug_assert!(false, "no slice is shown");
        self.tracker.position
    }

    pub(super) fn refill_from(
        &mut self,
        whole: WholeInput,
        _consumed: &mut usize,
        _: &TokenizerOptions,
    ) -> Result<Refill, ErrorKind> {
        match whole {}
    }
}
