//! Joins the lines of `dynamic` (wrapped) text. A line end normally becomes a space. Japanese and Chinese are written
//! without spaces, so a line end between two of their characters is dropped.

use crate::build::terms::*;

#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(super) enum LineJoiner {
    #[default]
    Normal,
    /// The last character was Chinese or Japanese.
    AfterCjk,
    /// A line end has followed such a character. The next character decides whether it becomes a space.
    PendingLineEnd,
}

/// Korean is excluded, since it is written with spaces.
fn is_chinese_or_japanese(letter: char) -> bool {
    matches!(letter, '\u{2E80}'..='\u{312F}' | '\u{3190}'..='\u{9FFF}' | '\u{F900}'..='\u{FAFF}' | '\u{FF01}'..='\u{FF9F}' | '\u{20000}'..='\u{3FFFF}')
}

impl LineJoiner {
    /// Resolves a pending line end, which becomes a space unless `next` is Chinese or Japanese. `next` is `None` for
    /// content that is not text.
    #[inline]
    pub(super) fn flush(&mut self, next: Option<char>, out: &mut Builder<'_>) {
        if core::mem::take(self) == Self::PendingLineEnd && !next.is_some_and(is_chinese_or_japanese) {
            out.collapsed(" ");
        }
    }

    #[inline]
    pub(super) fn write(&mut self, text: &str, out: &mut Builder<'_>) {
        if *self == Self::Normal && text.is_ascii() {
            return out.collapsed(text);
        }
        for (index, line) in text.split('\n').enumerate() {
            match *self {
                _ if index == 0 => {}
                Self::Normal => out.collapsed(" "),
                Self::AfterCjk | Self::PendingLineEnd => *self = Self::PendingLineEnd,
            }
            if !line.is_empty() {
                self.flush(line.chars().next(), out);
                out.collapsed(line);
                *self = if line.ends_with(is_chinese_or_japanese) { Self::AfterCjk } else { Self::Normal };
            }
        }
    }
}
