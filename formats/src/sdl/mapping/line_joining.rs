//! Line ends in filled text. Japanese and Chinese have no spaces, so one between two of their characters is nothing.

use crate::build::terms::*;

#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(super) enum Joint {
    #[default]
    Ordinary,
    /// The last character is of those scripts.
    AfterWide,
    /// A line end has followed that.
    Open,
}

/// Korean, which has spaces, is not among these.
fn is_wide(letter: char) -> bool {
    matches!(letter, '\u{2E80}'..='\u{312F}' | '\u{3190}'..='\u{9FFF}' | '\u{F900}'..='\u{FAFF}' | '\u{FF01}'..='\u{FF9F}' | '\u{20000}'..='\u{3FFFF}')
}

impl Joint {
    /// Something comes that is, or is not, a character of those scripts.
    #[inline]
    pub(super) fn close(&mut self, next: Option<char>, out: &mut Builder<'_>) {
        if core::mem::take(self) == Self::Open && !next.is_some_and(is_wide) {
            out.collapsed(" ");
        }
    }

    #[inline]
    pub(super) fn fill(&mut self, text: &str, out: &mut Builder<'_>) {
        if *self == Self::Ordinary && text.is_ascii() {
            return out.collapsed(text);
        }
        for (index, line) in text.split('\n').enumerate() {
            match *self {
                _ if index == 0 => {}
                Self::Ordinary => out.collapsed(" "),
                Self::AfterWide | Self::Open => *self = Self::Open,
            }
            if !line.is_empty() {
                self.close(line.chars().next(), out);
                out.collapsed(line);
                *self = if line.ends_with(is_wide) { Self::AfterWide } else { Self::Ordinary };
            }
        }
    }
}
