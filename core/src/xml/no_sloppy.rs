//! The stub of `sloppy.rs` without that feature: bad references and NUL are always errors.

use super::machine::{Context, Flow, Machine};
use crate::base::ErrorKind;
use crate::base::raw_error::RawError;
use crate::syntax::chars::{Reference, quote_char};

pub(super) const DROPS_NUL: bool = false;

impl Machine {
    #[inline(always)]
    pub(super) fn recover_reference(
        &mut self,
        _: &Context<'_>,
        _text: &[u8],
        _is_whole: bool,
        _at: usize,
        error: RawError,
    ) -> Result<(Reference, usize), RawError> {
        Err(error)
    }

    #[inline(always)]
    pub(super) fn entity_from_table(
        &mut self,
        _: &Context<'_>,
        _text: &[u8],
        _start: usize,
        _end: usize,
    ) -> Result<Option<&'static str>, RawError> {
        Ok(None)
    }

    #[inline(always)]
    pub(super) fn tolerate_undeclared(&mut self, _: &Context<'_>, error: RawError) -> Result<(), RawError> {
        Err(error)
    }

    #[inline(always)]
    pub(super) fn tolerate_nul(&mut self, context: &Context<'_>, at: usize) -> Result<(), RawError> {
        Err(quote_char(ErrorKind::InvalidCharacter, context.text, at))
    }

    #[inline(always)]
    pub(super) fn drop_nuls(&mut self, _: &Context<'_>) -> Option<Result<Flow, RawError>> {
        None
    }
}
