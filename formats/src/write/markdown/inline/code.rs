//! Whether a paragraph is a part of a program listing.

use super::{DELETED, INSERTED, Inline, STRUCK, SUBSCRIPT, SUPERSCRIPT, Span};

/// A line that is longer than this, and not indented, is running text.
const MAX_CODE_LINE_LEN: usize = 160;

/// Tells pasted code from a document that is typed in a font of fixed pitch.
#[derive(Debug, Default)]
pub(in super::super) struct CodeDetector {
    /// By how many bytes the running text in other fonts outweighs that in such a font.
    balance: i64,
}

impl CodeDetector {
    /// Takes each paragraph that cannot be code. Headings and the like count only until other fonts prevail.
    pub(in super::super) fn count_prose(&mut self, inline: &Inline) {
        if self.balance <= 0 && !inline.is_monospace() {
            self.balance += inline.text.len() as i64;
        }
    }

    /// Takes each paragraph that could be code by where it stands. `follows_code` is whether code comes just before it.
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
        // Until there is running text, only a font that differs from its paragraph's marks code.
        self.balance > 0 || self.balance == 0 && !inline.style().is_monospace
    }
}

impl Inline {
    /// Whether all of its text is in a font of fixed pitch, and on the line.
    #[inline]
    pub(in super::super) fn is_monospace(&self) -> bool {
        let is_code = |span: &Span| {
            span.style.is_monospace && span.style.marks & (SUPERSCRIPT | SUBSCRIPT | 1 << STRUCK) == 0
        };
        let is_blank = |span: &Span| self.text[span.range.clone()].trim_start().is_empty();
        self.spans.iter().all(|span| is_code(span) || is_blank(span))
    }

    /// The width of the white space that it starts with.
    pub(in super::super) fn indentation(&self) -> usize {
        let white = self.text.bytes().take(MAX_CODE_LINE_LEN).take_while(|byte| matches!(byte, b' ' | b'\t'));
        white.map(|byte| if byte == b'\t' { 4 } else { 1 }).sum::<usize>().min(MAX_CODE_LINE_LEN)
    }

    /// The text, if a block of code would lose nothing but emphasis. An address that is a link to itself may be in it.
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
