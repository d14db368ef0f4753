//! The stub for the helper thread, unless both the features `std` and `fast` are on.

use pulldoc_core::{Error, Position, Step, Tokenizer};

use crate::build::{Driver, Mapping};
use crate::container::{Package, ReadAt};
use crate::setup::Memory;

pub(super) struct Helper;

pub(super) enum Pipeline {}

impl Helper {
    #[inline(always)]
    pub(super) fn new(_: &mut Memory<'_>) -> Self {
        Self
    }

    #[cfg(all(feature = "alloc", feature = "places"))]
    pub(super) fn forbid(&mut self) {}

    pub(super) fn give_back(&self, _: &mut Memory<'_>) {}

    pub(super) fn begin(&mut self, _: &Package<'_, impl ReadAt>, _: &mut Tokenizer<'_>) {}

    pub(super) fn stop(&mut self) {}

    pub(super) fn end(&mut self, _: &mut Tokenizer<'_>) {}

    #[inline(always)]
    pub(super) fn pipeline(&mut self) -> Option<&mut Pipeline> {
        None
    }
}

impl Pipeline {
    pub(super) fn pump(
        &mut self,
        _: &mut Package<'_, impl ReadAt>,
        _: &mut Driver<'_>,
        _: &mut impl Mapping,
    ) -> Result<Step, Error> {
        match *self {}
    }

    pub(super) fn position(&mut self) -> Position {
        match *self {}
    }

    #[cfg(feature = "alloc")]
    pub(super) fn scratch_len(&self) -> usize {
        match *self {}
    }
}
