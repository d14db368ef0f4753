//! Line ends in filled text. Japanese and Chinese have no spaces, so one between two of their characters is nothing.

use crate::build::terms::*;

#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(super) enum LineJoiner {
    #[default]
    Normal,
    /// The last character is of those scripts.
    AfterCjk,
    /// A line end has followed that.
    PendingLineEnd,
}

/// Korean, which has spaces, is not among these.
fn is_chinese_or_japanese(letter: char) -> bool {
    matches!(letter, '\u{2E80}'..='\u{312F}' | '\u{3190}'..='\u{9FFF}' | '\u{F900}'..='\u{FAFF}' | '\u{FF01}'..='\u{FF9F}' | '\u{20000}'..='\u{3FFFF}')
}

impl LineJoiner {
    /// Something comes that is, or is not, a character of those scripts.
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
