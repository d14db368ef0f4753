//! The stub of `dtd` without that feature: a document with an internal subset is rejected, so nothing is ever declared.

#![cfg_attr(
    not(feature = "fast"),
    allow(dead_code, reason = "the fast path uses more of it than the machine")
)]

use core::marker::PhantomData;

use super::machine::{Context, Flow, Machine};
use crate::base::ErrorKind;
use crate::base::buffer::Appender;
use crate::base::raw_error::RawError;

/// Makes the types that contain it uninhabited, so that the compiler drops the code that would use them.
#[derive(Clone, Copy)]
enum Never {}

pub(super) struct OpenEntity {
    pub(super) end: u32,
    pub(super) depth: u32,
}

#[derive(Default)]
pub(super) struct Dtd {}

impl Dtd {
    #[inline(always)]
    pub(super) fn len(&self) -> usize {
        0
    }

    #[inline(always)]
    pub(super) fn innermost(&self) -> Option<&OpenEntity> {
        None
    }

    #[cfg(feature = "places")]
    pub(super) fn reference_end(&self) -> Option<usize> {
        None
    }

    pub(super) fn in_subset(&self) -> bool {
        false
    }

    pub(super) fn has_attribute_lists(&self) -> bool {
        false
    }

    pub(super) fn take_lists_changed(&mut self) -> bool {
        false
    }

    pub(super) fn end_step(&mut self, _scratch: &mut [u8]) {}

    #[cfg(feature = "fragments")]
    pub(super) fn forget(&mut self) {}
}

pub(super) struct Entity(Never);

impl Entity {
    pub(super) fn plain_text<'a>(&self, _store: &'a [u8]) -> Option<&'a [u8]> {
        match self.0 {}
    }
}

#[derive(Clone, Copy)]
pub(super) struct AttributeList<'a>(Never, PhantomData<&'a [u8]>);

impl<'a> AttributeList<'a> {
    #[inline(always)]
    pub(super) fn of(_store: &'a [u8], _element: &[u8]) -> Option<Self> {
        None
    }

    pub(super) fn affects_tags(self) -> bool {
        match self.0 {}
    }

    pub(super) fn has_tokenized(&self) -> bool {
        match self.0 {}
    }

    pub(super) fn is_tokenized(self, _name: &[u8]) -> bool {
        match self.0 {}
    }
}

pub(super) fn collapse_spaces(_out: &mut Appender<'_>, _start: usize) {}

impl Machine {
    pub(super) fn begin_subset(&mut self, end: usize) -> Result<(), RawError> {
        Err(RawError::quoting(ErrorKind::Unsupported, self.at, end))
    }

    #[inline(always)]
    pub(super) fn subset(&mut self, _: &mut Context<'_>) -> Result<Flow, RawError> {
        debug_assert!(false, "the subset was not refused");
        Ok(Flow::Finished)
    }

    pub(super) fn leave_entity(&mut self) -> Result<Flow, RawError> {
        debug_assert!(false, "no entity is open");
        Ok(Flow::Finished)
    }

    pub(super) fn declared_entity(&self, _: &Context<'_>, _name: &[u8]) -> Option<Entity> {
        None
    }

    #[inline(always)]
    pub(super) fn general_entity(
        &mut self,
        _: &Context<'_>,
        _start: usize,
        _end: usize,
    ) -> Result<Option<Flow>, RawError> {
        Ok(None)
    }

    #[inline(always)]
    pub(super) fn expand_in_value(
        &mut self,
        _: &Context<'_>,
        _text: &[u8],
        _start: usize,
        _end: usize,
        _nesting: usize,
        _: &mut Appender<'_>,
    ) -> Result<bool, RawError> {
        Ok(false)
    }

    pub(super) fn add_defaults(
        &mut self,
        _: &Context<'_>,
        list: AttributeList<'_>,
        _tag: &[u8],
        _name_end: usize,
        _: &mut Appender<'_>,
    ) -> Result<(), RawError> {
        match list.0 {}
    }
}
