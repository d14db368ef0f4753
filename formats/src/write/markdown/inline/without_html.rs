//! Substitutes for HTML's inline elements, for Markdown that must contain no HTML.

use alloc::vec::Vec;

use super::delimiters::{is_boundary, is_word};
use super::{Inline, InlineToken, STRUCK, SUBSCRIPT, SUPERSCRIPT, push_text};
use crate::event::TagEnd;

/// Dropping a mark can spoil a delimiter beside it, and so on. After this many rounds, all are dropped.
const MAX_ROUNDS: usize = 3;

#[derive(Clone, Copy)]
struct Side<'a> {
    text: &'a str,
    marks: u16,
}

/// Whether a superscript or subscript after a number is an exponent or an index, and not an ordinal's ending as in
/// `1st` or `2e`.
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
        // Without a space the tildes would not render, and struck-out text would read as valid.
        if !is_word(inner) && !is_boundary(outer) {
            return Some(' ');
        }
    }
    match later.marks & (SUPERSCRIPT | SUBSCRIPT) {
        _ if changed & (SUPERSCRIPT | SUBSCRIPT) == 0 || !last.is_ascii_digit() => None,
        0 => first.is_ascii_digit().then_some(' '),
        position => is_exponent(later.text).then_some(if position == SUPERSCRIPT { '^' } else { '_' }),
    }
}

impl Inline {
    /// Marks a tracked change as plain text does.
    pub(super) fn write_change_marker(&mut self, kind: TagEnd, of_insertion: &str, of_deletion: &str) {
        match kind {
            TagEnd::Insertion if self.is_html_disabled => self.text(of_insertion),
            TagEnd::Deletion if self.is_html_disabled => self.text(of_deletion),
            _ => {}
        }
    }

    /// Inserts `^`, `_` or a space between two spans that would be misread once their marks are dropped, as `10²`
    /// would.
    pub(super) fn separate_spans(&mut self) {
        if self.spans.iter().all(|span| span.style.marks & (SUPERSCRIPT | SUBSCRIPT | 1 << STRUCK) == 0) {
            return;
        }
        let text = core::mem::take(&mut self.text);
        let mut earlier = None;
        for span in &mut self.spans {
            let start = self.text.len();
            let later = Side { text: &text[span.range.clone()], marks: span.style.marks };
            let later = (!span.is_markup).then_some(later);
            self.text.extend(earlier.zip(later).and_then(|(earlier, later)| separator(earlier, later)));
            self.text.push_str(&text[span.range.clone()]);
            span.range = start..self.text.len();
            earlier = later;
        }
    }

    /// Drops each mark that has no delimiter.
    pub(super) fn drop_elements(&self, tokens: &mut Vec<InlineToken>) {
        let is_element =
            |token: &InlineToken| matches!(token, InlineToken::Open(_, "") | InlineToken::Close(_, ""));
        for round in 0..=MAX_ROUNDS {
            if !tokens.iter().any(is_element) {
                return;
            }
            for token in core::mem::take(tokens) {
                match token {
                    InlineToken::Text(range) => push_text(tokens, range),
                    InlineToken::Open(..) | InlineToken::Close(..)
                        if round == MAX_ROUNDS || is_element(&token) => {}
                    token => tokens.push(token),
                }
            }
            self.choose_delimiters(tokens);
        }
    }
}
