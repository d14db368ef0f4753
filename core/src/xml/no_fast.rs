//! The stub of `fast` without that feature: the state machine reads every token.

use core::ops::ControlFlow;

use super::Tokenizer;
use crate::base::buffer::{Buffer, span};
use crate::scan::as_text;
use crate::token::namespaces::Bindings;
use crate::token::raw::RawToken;
use crate::token::tag::AttributeRecord;
use crate::token::{Step, Token};

pub(super) type Scratch<'m> = Buffer<'m>;

pub(super) struct FastPath;

impl FastPath {
    pub(super) fn new(_may_allocate: bool) -> Self {
        Self
    }

    pub(super) fn reset(&mut self) {}

    pub(super) fn invalidate_index(&mut self) {}

    pub(super) fn invalidate_names(&mut self) {}
}

#[derive(Default)]
pub(super) struct BindingChanges {}

impl BindingChanges {
    pub(super) fn record(&mut self, _bindings: usize, _top: usize) {}
}

impl Tokenizer<'_> {
    #[inline(always)]
    pub(super) fn run_fast_path(&mut self) -> bool {
        false
    }

    pub(super) fn adopt_machine_token(&mut self, _: Option<Step>) {}

    #[inline(always)]
    pub(super) fn advance_in_batch(&mut self) -> bool {
        false
    }

    pub(crate) fn skip_batch(&mut self) {}

    #[inline(always)]
    pub(super) fn start_in_batch(&self) -> Option<usize> {
        None
    }

    #[inline(always)]
    pub(super) fn next_binding_run(&mut self) -> bool {
        false
    }

    #[inline(always)]
    pub(super) fn bindings(&self) -> Bindings {
        self.machine.scope.bindings
    }

    #[inline(always)]
    pub(super) fn depth_in_batch(&mut self) -> Option<usize> {
        None
    }

    #[inline(always)]
    pub(crate) fn current(&self) -> &RawToken {
        &self.machine.token
    }

    #[inline(always)]
    pub(super) fn records(&self) -> &[AttributeRecord] {
        &[]
    }

    #[inline(never)]
    pub(super) fn scratch_text(&self) -> &str {
        let (start, end) = self.machine.scratch_range;
        as_text(span(&self.scratch, start, end)).unwrap_or_default()
    }

    #[inline(always)]
    pub(crate) fn visit_batch<B>(
        &mut self,
        visit: &mut impl FnMut(Token<'_>) -> ControlFlow<B>,
    ) -> ControlFlow<B> {
        visit(self.token())
    }
}
