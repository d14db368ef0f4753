//! The methods by which [`Tokenizer`] runs the fast path and reads its batch. `no_fast.rs` has their stubs.

use core::ops::ControlFlow;

use super::super::{Tokenizer, context};
use super::{BatchJob, BatchView, LOOKAHEAD};
use crate::scan::Backend;
use crate::token::namespaces::Bindings;
use crate::token::raw::{Origin, RawToken};
use crate::token::tag::AttributeRecord;
use crate::token::{Step, Token};

/// Scratch of this size or more is not grown just to make batches longer.
const MAX_BATCH_SCRATCH: usize = 128 << 10;

impl Tokenizer<'_> {
    /// Tokenizes a batch if the fast path can. Returns whether the batch has new tokens.
    #[inline(always)]
    pub(in super::super) fn run_fast_path(&mut self) -> bool {
        let Self { input, scratch, machine, options, fast, .. } = self;
        let ahead = input.text().len().saturating_sub(machine.at);
        if !fast.is_worth_running(machine, ahead) || options.backend == Backend::Scalar {
            return false;
        }
        if core::mem::take(&mut fast.wants_scratch) && scratch.len() < MAX_BATCH_SCRATCH {
            let doubled = 2 * scratch.len();
            scratch.try_grow_to(doubled.min(options.limits.scratch));
        }
        if machine.dtd.take_lists_changed() {
            fast.invalidate_names();
        }
        let padding = input.pad::<{ LOOKAHEAD }>();
        if ahead + padding < LOOKAHEAD {
            return false;
        }
        let context = context(input, scratch, machine, options);
        let mut job = BatchJob::new(fast, machine, context, input.padded_text(padding), input.discarded);
        let has_tokens = options.backend.run(&mut job);
        let copies = job.copies();
        if !copies.is_empty() {
            scratch.set_text(copies);
        }
        has_tokens
    }

    /// Makes the state machine's token a batch of one.
    #[inline(always)]
    pub(in super::super) fn adopt_machine_token(&mut self, step: Option<Step>) {
        self.fast.batch.set(self.machine.token, self.machine.scope.bindings);
        if step == Some(Step::Event) && self.machine.token.header.is_from(Origin::Scratch) {
            self.scratch.set_text(self.machine.scratch_range.0..self.machine.scratch_range.1);
        }
    }

    #[inline(always)]
    pub(in super::super) fn advance_in_batch(&mut self) -> bool {
        self.fast.batch.advance()
    }

    #[inline]
    pub(crate) fn skip_batch(&mut self) {
        self.set_unread(0);
    }

    #[inline(always)]
    pub(crate) fn set_unread(&mut self, unread: usize) {
        self.fast.batch.set_unread(unread);
    }

    /// Where the current token starts in the window, if the fast path has read it.
    #[inline]
    pub(in super::super) fn start_in_batch(&self) -> Option<usize> {
        self.fast.batch.token_start()
    }

    #[inline(always)]
    pub(in super::super) fn next_binding_run(&mut self) -> bool {
        self.fast.batch.next_binding_run()
    }

    /// The namespace bindings at the current token.
    #[inline(always)]
    pub(in super::super) fn bindings(&self) -> Bindings {
        self.fast.batch.bindings
    }

    /// How many elements are open after the current token, if the fast path has read it.
    #[inline]
    pub(in super::super) fn depth_in_batch(&mut self) -> Option<usize> {
        self.fast.batch.depth()
    }

    #[inline(always)]
    pub(crate) fn current(&self) -> &RawToken {
        self.fast.batch.token()
    }

    #[inline(always)]
    pub(in super::super) fn records(&self) -> &[AttributeRecord] {
        &self.fast.batch.records
    }

    /// The text that the tokens of origin `Scratch` refer to.
    #[inline(always)]
    pub(in super::super) fn scratch_text(&self) -> &str {
        crate::base::buffer::cold_path();
        self.scratch.text()
    }

    #[inline(always)]
    pub(crate) fn batch_view(&self) -> BatchView<'_> {
        BatchView {
            tokens: self.fast.batch.remaining(),
            buffers: self.buffers(),
            copies: self.scratch.text(),
        }
    }

    /// Passes the current token and the rest of its binding run to `visit`, until it breaks.
    #[inline(always)]
    pub(crate) fn visit_batch<B>(
        &mut self,
        visit: &mut impl FnMut(Token<'_>) -> ControlFlow<B>,
    ) -> ControlFlow<B> {
        let (flow, unread) =
            BatchView { tokens: self.fast.batch.rest_of_binding_run(), ..self.batch_view() }.visit(visit);
        self.fast.batch.set_unread_in_binding_run(unread);
        flow
    }
}
