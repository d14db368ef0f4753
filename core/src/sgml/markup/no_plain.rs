//! What stands in for the one pass over plain tags without the `fast` feature: no tag is plain.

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
