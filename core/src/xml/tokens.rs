//! Borrowing tokens from a tokenizer's buffers.

use core::ops::ControlFlow;

use super::Tokenizer;
use crate::token::Token;
use crate::token::raw::{Lender, Origin, Raw};
use crate::token::tag::Stack;

impl Tokenizer<'_> {
    #[inline(always)]
    pub(super) fn token(&self) -> Token<'_> {
        #[cfg(feature = "fast")]
        let token = self.fast.batch.token();
        #[cfg(not(feature = "fast"))]
        let token = &self.machine.token;
        token.borrow(Lender { text: self.text_of(token, || self.input.text()), ..self.lender() })
    }

    /// Shows `visit` the current token and those that have been checked with it, until it breaks.
    #[inline(always)]
    pub(crate) fn visit_ready<B>(
        &mut self,
        visit: &mut impl FnMut(Token<'_>) -> ControlFlow<B>,
    ) -> ControlFlow<B> {
        #[cfg(not(feature = "fast"))]
        return visit(self.token());
        #[cfg(feature = "fast")]
        {
            let lender = self.lender();
            let mut tokens = self.fast.batch.remaining().iter();
            let mut flow = ControlFlow::Continue(());
            while let (ControlFlow::Continue(()), Some(token)) = (&flow, tokens.as_slice().first()) {
                flow = visit(token.borrow(Lender { text: self.text_of(token, || lender.text), ..lender }));
                tokens.next();
            }
            self.fast.batch.leave(tokens.len());
            flow
        }
    }

    #[inline(always)]
    fn lender(&self) -> Lender<'_> {
        Lender {
            text: self.input.text(),
            stack: Stack(&self.scratch, self.machine.stack_start() as u32),
            #[cfg(feature = "fast")]
            records: &self.fast.batch.records,
            #[cfg(not(feature = "fast"))]
            records: &[],
            attributes_end: self.machine.attributes_end,
            bindings: self.machine.scope.bindings,
            warning: &self.error,
        }
    }

    #[inline(always)]
    fn text_of<'a>(&'a self, token: &Raw, window: impl FnOnce() -> &'a str) -> &'a str {
        if token.facts.is_from(Origin::Scratch) { self.lent_text() } else { window() }
    }

    #[cfg(feature = "fast")]
    #[inline(always)]
    fn lent_text(&self) -> &str {
        crate::base::buffer::rarely();
        self.scratch.text()
    }

    #[cfg(not(feature = "fast"))]
    #[inline(never)]
    fn lent_text(&self) -> &str {
        let (start, end) = self.machine.lent;
        crate::scan::as_text(crate::base::buffer::span(&self.scratch, start, end)).unwrap_or_default()
    }
}
