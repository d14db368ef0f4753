//! The stub of `plain.rs` without the `fast` feature: the state machine reads every token.

use super::super::Dialect;
use super::{SgmlContext, SgmlMachine};
use crate::token::tag::AttributeRecord;

#[derive(Clone, Copy)]
pub(in super::super) struct PlainState {
    pub(in super::super) records: [AttributeRecord; 0],
}

impl PlainState {
    pub(in super::super) fn new(_: &Dialect) -> Self {
        Self { records: [] }
    }
}

impl SgmlMachine {
    #[inline(always)]
    pub(super) fn plain_token(&mut self, _: &mut SgmlContext<'_>) -> Option<()> {
        None
    }
}
