//! What stands in for HTML's inline elements, where there may be none.

use alloc::vec::Vec;

use super::delimiters::{is_gap, is_word};
use super::{Inline, LOWERED, RAISED, STRUCK, Token, push_text};
use crate::event::TagEnd;

/// Dropping a mark can spoil a delimiter beside it, and so on. After this many rounds, all are dropped.
const MOST_ROUNDS: usize = 3;

#[derive(Clone, Copy)]
struct Side<'a> {
    text: &'a str,
    marks: u16,
}

/// Whether raised or lowered text after a number is an exponent or an index, and no ending as in `1st` or `2e`.
fn is_exponent(text: &str) -> bool {
    let mut letters = text.chars();
    match letters.next() {
        Some('0'..='9' | '-' | '−' | '+') => true,
        Some('a' | 'e' | 'h' | 'o') | None => false,
        Some(first) => first.is_ascii_alphabetic() && !letters.next().is_some_and(char::is_alphabetic),
    }
}

fn separator(earlier: Side<'_>, later: Side<'_>) -> Option<char> {
    let last = earlier.text.chars().next_back().filter(|last| !last.is_whitespace())?;
    let first = later.text.chars().next().filter(|first| !first.is_whitespace())?;
    let changed = earlier.marks ^ later.marks;
    if changed & 1 << STRUCK != 0 {
        let (inner, outer) = if later.marks & 1 << STRUCK != 0 { (first, last) } else { (last, first) };
        // Tildes would not render here, and what is struck out would seem to hold.
        if !is_word(inner) && !is_gap(outer) {
            return Some(' ');
        }
    }
    match later.marks & (RAISED | LOWERED) {
        _ if changed & (RAISED | LOWERED) == 0 || !last.is_ascii_digit() => None,
        0 => first.is_ascii_digit().then_some(' '),
        position => is_exponent(later.text).then_some(if position == RAISED { '^' } else { '_' }),
    }
}

impl Inline {
    /// Marks a tracked change as plain text does.
    pub(super) fn spell_change(&mut self, kind: TagEnd, of_insertion: &str, of_deletion: &str) {
        match kind {
            TagEnd::Insertion if self.lacks_html => self.text(of_insertion),
            TagEnd::Deletion if self.lacks_html => self.text(of_deletion),
            _ => {}
        }
    }

    /// Adds a sign or a space between two pieces that would be misread if only their marks parted them.
    pub(super) fn keep_pieces_apart(&mut self) {
        if self.pieces.iter().all(|piece| piece.look.marks & (RAISED | LOWERED | 1 << STRUCK) == 0) {
            return;
        }
        let text = core::mem::take(&mut self.text);
        let mut earlier = None;
        for piece in &mut self.pieces {
            let start = self.text.len();
            let later = Side { text: &text[piece.range.clone()], marks: piece.look.marks };
            let later = (!piece.is_markup).then_some(later);
            self.text.extend(earlier.zip(later).and_then(|(earlier, later)| separator(earlier, later)));
            self.text.push_str(&text[piece.range.clone()]);
            piece.range = start..self.text.len();
            earlier = later;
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
