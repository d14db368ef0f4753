//! What stands in for the leniencies of the `sloppy` feature without it: each fault stands.

use super::machine::{Context, Flow, Machine};
use crate::base::ErrorKind;
use crate::base::raw_error::Fault;
use crate::syntax::chars::{Reference, quote_char};

pub(super) const DROPS_NUL: bool = false;

impl Machine {
    #[inline(always)]
    pub(super) fn mend_reference(
        &mut self,
        _: &Context<'_>,
        _text: &[u8],
        _is_whole: bool,
        _at: usize,
        fault: Fault,
    ) -> Result<(Reference, usize), Fault> {
        Err(fault)
    }

    #[inline(always)]
    pub(super) fn tabled_entity(
        &mut self,
        _: &Context<'_>,
        _text: &[u8],
        _start: usize,
        _end: usize,
    ) -> Result<Option<&'static str>, Fault> {
        Ok(None)
    }

    #[inline(always)]
    pub(super) fn excuse_undeclared(&mut self, _: &Context<'_>, fault: Fault) -> Result<(), Fault> {
        Err(fault)
    }

    #[inline(always)]
    pub(super) fn excuse_nul(&mut self, context: &Context<'_>, at: usize) -> Result<(), Fault> {
        Err(quote_char(ErrorKind::InvalidCharacter, context.text, at))
    }

    #[inline(always)]
    pub(super) fn drop_nuls(&mut self, _: &Context<'_>) -> Option<Result<Flow, Fault>> {
        None
    }
}
