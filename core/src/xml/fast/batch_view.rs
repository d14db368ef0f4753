//! The unread tokens of a batch, wherever that is kept.

use core::ops::ControlFlow;

use crate::base::buffer::cold_path;
use crate::token::raw::{Kind, Origin, RawToken, TokenBuffers};
use crate::token::{Name, StartTag, Token};

/// The current token and those that have been checked with it, with all that they borrow.
pub struct BatchView<'a> {
    pub(super) tokens: &'a [RawToken],
    pub(super) buffers: TokenBuffers<'a>,
    /// The text of the tokens that differ from how they are written.
    pub(super) copies: &'a str,
}

/// Takes the usual kinds of token apart, so that none of those is ever a whole [`Token`] in memory.
pub trait Visitor {
    /// Takes a start tag. It knows the namespaces of its own names, and of no other prefix.
    fn start(&mut self, tag: StartTag<'_>);

    /// Takes an end tag.
    fn end(&mut self, name: Name<'_>);

    /// Takes a piece of text.
    fn text(&mut self, text: &str);

    /// Takes a token of any other kind.
    fn other(&mut self, token: Token<'_>);

    /// Whether it is to be shown no more for now.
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

    /// Goes over at least one token with `visitor`, and returns how many come after the last.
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

    /// Shows `visit` the tokens until it breaks. Also returns how many come after the one that it was shown last.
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
