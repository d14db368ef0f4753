//! Decides whether a monospace paragraph should become part of a code block.

use super::{DELETED, INSERTED, Inline, STRUCK, SUBSCRIPT, SUPERSCRIPT, Span};

/// A line that is longer than this, and not indented, is running text.
const MAX_CODE_LINE_LEN: usize = 160;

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
    pub(in super::super) fn is_code(&mut self, inline: &Inline, follows_code: bool) -> bool {
        let text = &inline.text;
        if !inline.is_monospace() {
            self.balance += text.len() as i64;
            return false;
        }
        if follows_code || inline.is_blank() {
            return follows_code;
        }
        if text.split('\n').any(|line| line.len() > MAX_CODE_LINE_LEN && !line.starts_with([' ', '\t'])) {
            self.balance -= text.len() as i64;
            return false;
        }
        // Before any prose, a paragraph is code only if its runs are monospace and its own style is not.
        self.balance > 0 || self.balance == 0 && !inline.style().is_monospace
    }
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

    /// The width of the leading white space, with a tab as four.
    pub(in super::super) fn indentation(&self) -> usize {
        let white = self.text.bytes().take(MAX_CODE_LINE_LEN).take_while(|byte| matches!(byte, b' ' | b'\t'));
        white.map(|byte| if byte == b'\t' { 4 } else { 1 }).sum::<usize>().min(MAX_CODE_LINE_LEN)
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
