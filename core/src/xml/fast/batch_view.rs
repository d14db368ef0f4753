//! A view of a batch's unread tokens, whether the batch is in the tokenizer or in a token chunk.

use core::ops::ControlFlow;

use crate::base::buffer::cold_path;
use crate::token::raw::{Kind, Origin, RawToken, TokenBuffers};
use crate::token::{Name, StartTag, Token};

/// The current token and the rest of its batch, with the buffers that they borrow from.
pub struct BatchView<'a> {
    pub(super) tokens: &'a [RawToken],
    pub(super) buffers: TokenBuffers<'a>,
    /// The text of the tokens that were rewritten in scratch.
    pub(super) copies: &'a str,
}

/// Receives a batch's tokens. Each common kind has its own method, so that no [`Token`] is built in memory for it.
pub trait Visitor {
    /// Receives a start tag. The namespaces of its names are right, but looking up any other prefix is not reliable.
    fn start(&mut self, tag: StartTag<'_>);

    /// Receives an end tag.
    fn end(&mut self, name: Name<'_>);

    /// Receives a piece of text.
    fn text(&mut self, text: &str);

    /// Receives a token of any other kind.
    fn other(&mut self, token: Token<'_>);

    /// Whether to stop dispatching tokens for now. This is asked after each token.
    fn is_done(&self) -> bool;
}

impl<'a> BatchView<'a> {
    #[inline(always)]
    fn buffers_of(&self, token: &RawToken) -> TokenBuffers<'a> {
        if token.header.is_from(Origin::Scratch) {
            cold_path();
            return TokenBuffers { text: self.copies, ..self.buffers };
        }
        self.buffers
    }

    /// Dispatches tokens to `visitor` until it is done, and at least one. Returns how many tokens remain.
    #[inline(always)]
    pub fn accept(&self, visitor: &mut impl Visitor) -> usize {
        let mut tokens = self.tokens.iter();
        for token in &mut tokens {
            if token.header.is(Kind::Text) {
                visitor.text(token.text(self.buffers_of(token).text));
            } else if token.header.is(Kind::Start) {
                visitor.start(token.start_tag(self.buffers_of(token)));
            } else if token.header.is(Kind::End) {
                visitor.end(token.name(self.buffers_of(token)));
            } else {
                cold_path();
                visitor.other(token.borrow(self.buffers_of(token)));
            }
            if visitor.is_done() {
                break;
            }
        }
        tokens.len()
    }

    /// Passes tokens to `visit` until it breaks. Also returns how many tokens remain.
    #[inline(always)]
    pub(super) fn visit<B>(
        self,
        visit: &mut impl FnMut(Token<'a>) -> ControlFlow<B>,
    ) -> (ControlFlow<B>, usize) {
        let mut tokens = self.tokens.iter();
        let mut flow = ControlFlow::Continue(());
        while let (ControlFlow::Continue(()), Some(token)) = (&flow, tokens.as_slice().first()) {
            flow = visit(token.borrow(self.buffers_of(token)));
            tokens.next();
        }
        (flow, tokens.len())
    }
}
