//! Borrowing tokens from a tokenizer's buffers.

use super::Tokenizer;
use crate::token::Token;
use crate::token::raw::{Lender, Origin, Raw};
use crate::token::tag::Stack;

impl Tokenizer<'_> {
    #[inline(always)]
    pub(super) fn token(&self) -> Token<'_> {
        let token = self.current();
        token.borrow(Lender { text: self.text_of(token, || self.input.text()), ..self.lender() })
    }

    #[inline(always)]
    pub(super) fn lender(&self) -> Lender<'_> {
        Lender {
            text: self.input.text(),
            stack: Stack(&self.scratch, self.machine.stack_start() as u32),
            records: self.records(),
            attributes_end: self.machine.attributes_end,
            bindings: self.machine.scope.bindings,
            warning: &self.error,
        }
    }

    #[inline(always)]
    pub(super) fn text_of<'a>(&'a self, token: &Raw, window: impl FnOnce() -> &'a str) -> &'a str {
        if token.facts.is_from(Origin::Scratch) { self.lent_text() } else { window() }
    }
}
