//! What stands in for HTML's inline elements, where there may be none.

use alloc::vec::Vec;

use super::{Inline, LOWERED, RAISED, Token, push_text};
use crate::event::TagEnd;

/// Dropping a mark can spoil a delimiter beside it, and so on. After this many rounds, all are dropped.
const MOST_ROUNDS: usize = 3;

impl Inline {
    /// Marks a tracked change as plain text does.
    pub(super) fn spell_change(&mut self, kind: TagEnd, of_insertion: &str, of_deletion: &str) {
        match kind {
            TagEnd::Insertion if self.lacks_html => self.text(of_insertion),
            TagEnd::Deletion if self.lacks_html => self.text(of_deletion),
            _ => {}
        }
    }

    /// Keeps an exponent or an index from becoming a part of the number ahead of it.
    pub(super) fn spell_position(&mut self, text: &str) {
        let position = self.look().marks & (RAISED | LOWERED);
        let starts_here = self.pieces.last().is_some_and(|last| last.look.marks & position == 0);
        if position != 0
            && starts_here
            && self.text.ends_with(|last: char| last.is_ascii_digit())
            && text.starts_with(|first| matches!(first, '0'..='9' | '-' | '−'))
        {
            self.add(false, |out| out.push(if position == RAISED { '^' } else { '_' }));
        }
    }

    /// Drops each mark that has no delimiter.
    pub(super) fn drop_elements(&self, tokens: &mut Vec<Token>) {
        let is_element = |token: &Token| matches!(token, Token::Open(_, "") | Token::Close(_, ""));
        for round in 0..=MOST_ROUNDS {
            if !tokens.iter().any(is_element) {
                return;
            }
            for token in core::mem::take(tokens) {
                match token {
                    Token::Text(range) => push_text(tokens, range),
                    Token::Open(..) | Token::Close(..) if round == MOST_ROUNDS || is_element(&token) => {}
                    token => tokens.push(token),
                }
            }
            self.choose_delimiters(tokens);
        }
    }
}
