//! Borrows the latest token from the tokenizer's buffers, and reports the depth and the namespaces at that token.

use super::Tokenizer;
use crate::token::Token;
use crate::token::raw::{Kind, Origin, RawToken, TokenBuffers};
use crate::token::tag::Stack;

impl Tokenizer<'_> {
    #[inline(always)]
    pub(super) fn token(&self) -> Token<'_> {
        let token = self.current();
        token.borrow(TokenBuffers { text: self.text_of(token, || self.input.text()), ..self.buffers() })
    }

    /// How many elements are open after the latest token: 1 at the root's start tag, and 0 at its end tag.
    #[inline]
    pub fn depth(&mut self) -> usize {
        self.depth_in_batch().unwrap_or(self.machine.depth())
    }

    /// The URI that a prefix stands for at the latest token, or the default namespace for an empty one.
    ///
    /// An element's declarations apply up to and including its end tag. While a start tag is borrowed, ask [the
    /// tag](crate::StartTag::namespace_of) instead.
    pub fn namespace_of(&self, prefix: &str) -> Option<&str> {
        let has_closed = self.start_in_batch().is_none() && self.machine.token.header.is(Kind::End);
        let bindings = if has_closed { self.machine.closed_bindings } else { self.bindings() };
        self.buffers().stack.namespace_of(bindings, prefix)
    }

    #[inline(always)]
    pub(super) fn buffers(&self) -> TokenBuffers<'_> {
        TokenBuffers {
            text: self.input.text(),
            stack: Stack(&self.scratch, self.machine.stack_start() as u32),
            records: self.records(),
            attributes_end: self.machine.attributes_end,
            bindings: self.bindings(),
            warning: &self.error,
        }
    }

    #[inline(always)]
    pub(super) fn text_of<'a>(&'a self, token: &RawToken, window: impl FnOnce() -> &'a str) -> &'a str {
        if token.header.is_from(Origin::Scratch) { self.scratch_text() } else { window() }
    }
}
