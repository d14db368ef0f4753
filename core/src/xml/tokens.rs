//! Borrowing the latest token, and what is in scope there, from a tokenizer's buffers.

use super::Tokenizer;
use crate::token::Token;
use crate::token::raw::{Kind, Lender, Origin, Raw};
use crate::token::tag::Stack;

impl Tokenizer<'_> {
    #[inline(always)]
    pub(super) fn token(&self) -> Token<'_> {
        let token = self.current();
        let text = self.text_of(token, || self.input.text());
        let bindings = self.bindings_in_batch().unwrap_or(self.machine.scope.bindings);
        token.borrow(Lender { text, bindings, ..self.lender() })
    }

    /// How many elements are open after the latest token: 1 at the root's start tag, and 0 at its end tag.
    #[inline]
    pub fn depth(&mut self) -> usize {
        self.depth_in_batch().unwrap_or(self.machine.depth())
    }

    /// The URI that a prefix stands for at the latest token, or the default namespace for an empty one.
    ///
    /// What an element declares holds up to and at its end tag. While a start tag is borrowed, ask
    /// [the tag](crate::StartTag::namespace_of).
    pub fn namespace_of(&self, prefix: &str) -> Option<&str> {
        let machine = &self.machine;
        let has_closed = machine.token.facts.is(Kind::End);
        let of_machine = if has_closed { machine.closed_bindings } else { machine.scope.bindings };
        self.lender().stack.namespace_of(self.bindings_in_batch().unwrap_or(of_machine), prefix)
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
            in_dtd: self.machine.dtd.in_subset(),
        }
    }

    #[inline(always)]
    pub(super) fn text_of<'a>(&'a self, token: &Raw, window: impl FnOnce() -> &'a str) -> &'a str {
        if token.facts.is_from(Origin::Scratch) { self.lent_text() } else { window() }
    }
}
