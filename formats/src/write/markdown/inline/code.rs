//! Decides whether a monospace paragraph should become part of a code block.

use super::{CODE, DELETED, INSERTED, Inline, STRUCK, SUBSCRIPT, SUPERSCRIPT, Span};
use crate::write::position::{MAX_SHORT_LINE_LEN, ends_sentence};

/// Distinguishes pasted code from a document that is typed entirely in a monospace font.
#[derive(Debug, Default)]
pub(in super::super) struct CodeDetector {
    /// Bytes of prose in proportional fonts, minus bytes of prose in monospace fonts.
    balance: i64,
}

impl CodeDetector {
    /// Counts a paragraph that cannot be code, such as a heading. It counts only while `balance` is not yet positive.
    pub(in super::super) fn count_prose(&mut self, inline: &Inline) {
        if self.balance <= 0 && !inline.is_monospace() {
            self.balance += inline.text.len() as i64;
        }
    }

    /// Whether a paragraph that could be code by its position is code. `follows_code` is whether code directly precedes
    /// it.
    pub(in super::super) fn is_code(&mut self, inline: &mut Inline, follows_code: bool) -> bool {
        let text = &inline.text;
        if !inline.is_monospace() {
            self.balance += text.len() as i64;
            return false;
        }
        if inline.is_blank() {
            return follows_code;
        }
        let is_long = |line: &str| line.len() > MAX_SHORT_LINE_LEN && !line.starts_with([' ', '\t']);
        if text.len() > MAX_SHORT_LINE_LEN
            && (is_prose(text) || !follows_code && text.split('\n').any(is_long))
        {
            self.balance -= text.len() as i64;
            if self.balance <= 0 || is_prose(text) {
                inline.unmark_code();
            }
            return false;
        }
        // Before any prose, a paragraph is code only if it reads like code, and its runs alone are monospace.
        let is_code = follows_code
            || self.balance > 0
            || self.balance == 0 && !inline.style().is_monospace && text.bytes().any(is_code_sign);
        if !is_code {
            inline.unmark_code();
        }
        is_code
    }
}

fn is_code_sign(byte: u8) -> bool {
    b"{}[]()<>=;|\\/$#_*+\n".contains(&byte)
}

/// Whether text is a long run of sentences, with few of the signs that code has, and is no comment of a program.
fn is_prose(text: &str) -> bool {
    let text = text.trim();
    text.starts_with(|first: char| first.is_alphanumeric() || "\"'“‘«(".contains(first))
        && ends_sentence(text)
        && !text.contains('\n')
        && text.chars().count() > MAX_SHORT_LINE_LEN
        && text.bytes().filter(|&byte| is_code_sign(byte)).count() < text.len() / 30
}

impl Inline {
    /// Whether all visible text is monospace, and none of it is superscript, subscript or struck out.
    #[inline]
    pub(in super::super) fn is_monospace(&self) -> bool {
        let is_code = |span: &Span| {
            span.style.is_monospace && span.style.marks & (SUPERSCRIPT | SUBSCRIPT | 1 << STRUCK) == 0
        };
        let is_blank = |span: &Span| self.text[span.range.clone()].trim_start().is_empty();
        self.spans.iter().all(|span| is_code(span) || is_blank(span))
    }

    /// Drops the marks of code from a paragraph that has only been typed in a monospace font.
    fn unmark_code(&mut self) {
        self.spans.iter_mut().for_each(|span| span.style.marks &= !(1 << CODE));
    }

    /// The text, if a code block would lose nothing but emphasis. With `may_hold_addresses`, a link whose text is its
    /// own URL is allowed too.
    pub(in super::super) fn as_code(&self, may_hold_addresses: bool) -> Option<&str> {
        let is_plain = |span: &Span| {
            let shows_address =
                |link: usize| may_hold_addresses && *self.links[link] == self.text[span.range.clone()];
            !span.is_markup
                && span.style.link.checked_sub(1).is_none_or(shows_address)
                && span.style.marks & (INSERTED | DELETED) == 0
        };
        self.spans.iter().all(is_plain).then(|| self.text.trim_end())
    }
}
