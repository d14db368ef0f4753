//! The unread tokens of a batch, wherever that is kept.

use core::ops::ControlFlow;

use crate::base::buffer::rarely;
use crate::token::Token;
use crate::token::raw::{Lender, Origin, Raw};

/// The current token and those that have been checked with it, with all that they borrow.
pub struct Ready<'a> {
    pub(super) tokens: &'a [Raw],
    pub(super) lender: Lender<'a>,
    /// The text of the tokens that differ from how they are written.
    pub(super) copies: &'a str,
}

impl<'a> Ready<'a> {
    /// Shows `visit` the tokens until it breaks. Also returns how many come after the one that it was shown last.
    #[inline(always)]
    pub fn visit<B>(self, mut visit: impl FnMut(Token<'a>) -> ControlFlow<B>) -> (ControlFlow<B>, usize) {
        let mut tokens = self.tokens.iter();
        let mut flow = ControlFlow::Continue(());
        while let (ControlFlow::Continue(()), Some(token)) = (&flow, tokens.as_slice().first()) {
            let mut text = self.lender.text;
            if token.facts.is_from(Origin::Scratch) {
                rarely();
                text = self.copies;
            }
            flow = visit(token.borrow(Lender { text, ..self.lender }));
            tokens.next();
        }
        (flow, tokens.len())
    }
}
