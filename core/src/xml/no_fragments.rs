//! The stub of `fragments.rs` without that feature: the input is one document.

use super::TokenizerOptions;
use super::machine::{Context, Flow, Machine};
use crate::base::raw_error::RawError;
use crate::syntax::encoding::Encoding;

#[derive(Default)]
pub(super) struct FragmentStream {}

impl FragmentStream {
    #[inline(always)]
    pub(super) fn is_asked_for(_: &TokenizerOptions) -> bool {
        false
    }

    #[inline(always)]
    pub(super) fn has_begun(&self) -> bool {
        false
    }

    #[inline(always)]
    pub(super) fn depth(&self) -> usize {
        0
    }
}

impl Machine {
    #[inline(always)]
    pub(super) fn begin_stream(&mut self, _: &Context<'_>, _declared: Option<Encoding>) {}

    pub(super) fn open_stream(&mut self, _: &mut Context<'_>) -> Result<Flow, RawError> {
        debug_assert!(false, "no stream has begun");
        Ok(Flow::Finished)
    }

    #[inline(always)]
    pub(super) fn is_between_fragments(&self) -> bool {
        false
    }

    pub(super) fn end_document(&mut self, _: &Context<'_>) {
        debug_assert!(false, "no stream has begun");
    }

    pub(super) fn check_stream_encoding(
        &mut self,
        _: &Context<'_>,
        _label: Option<&str>,
    ) -> Result<(), RawError> {
        debug_assert!(false, "no stream has begun");
        Ok(())
    }
}
