//! Positions in the input. Lines and columns are counted lazily: as text leaves the window, or on request.

use core::fmt;

use crate::base::buffer::rest;
use crate::scan::TextCounts;

/// A position in the input.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub struct Position {
    /// Bytes before this position. In a multi-byte legacy encoding such as Shift_JIS, each character outside ASCII is
    /// counted as two; the offset of an undecodable byte is exact in every encoding.
    pub offset: u64,
    /// The line, from 1.
    pub line: u32,
    /// The character in that line, from 1. SGML input counts bytes.
    pub column: u32,
}

impl Position {
    pub(crate) const UNKNOWN: Self = Self { offset: 0, line: 0, column: 0 };
    pub(crate) const START: Self = Self { offset: 0, line: 1, column: 1 };
}

impl fmt::Display for Position {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}:{}", self.line, self.column)
    }
}

/// How to convert a length of decoded text in the window back to bytes of input.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Width {
    Utf8,
    Utf16,
    /// One byte a character.
    Single,
    /// One byte for ASCII, two otherwise.
    #[cfg_attr(not(feature = "encodings"), allow(dead_code))]
    Double,
    /// The window holds the input bytes themselves, in any encoding.
    #[cfg_attr(not(feature = "sgml"), allow(dead_code))]
    Raw,
}

/// A position that is advanced over text, piece by piece. A CRLF counts as one line end even across two pieces.
#[derive(Clone, Copy, Debug)]
pub(crate) struct PositionTracker {
    pub(crate) position: Position,
    after_return: bool,
}

impl PositionTracker {
    pub(crate) const START: Self = Self { position: Position::START, after_return: false };

    pub(crate) fn advance(&mut self, text: &[u8], width: Width) {
        if cfg!(feature = "fast") && text.len() > 64 {
            return self.advance_in_bulk(text, width);
        }
        let Position { offset, line, column } = &mut self.position;
        let mut bytes = 0;
        for &byte in text {
            let mut starts_character = !(0x80..0xC0).contains(&byte);
            bytes += match width {
                Width::Utf8 => 1,
                Width::Utf16 => 2 * (usize::from(starts_character) + usize::from(byte >= 0xF0)),
                Width::Single => usize::from(starts_character),
                Width::Double => usize::from(starts_character) + usize::from(byte >= 0xC0),
                Width::Raw => {
                    starts_character = true;
                    1
                }
            };
            if byte == b'\r' || byte == b'\n' {
                *line = line.saturating_add(u32::from(byte == b'\r' || !self.after_return));
                *column = 1;
                starts_character = false;
            }
            *column = column.saturating_add(starts_character.into());
            self.after_return = byte == b'\r';
        }
        *offset += bytes as u64;
    }

    fn advance_in_bulk(&mut self, text: &[u8], width: Width) {
        let is_utf8 = width != Width::Raw;
        let characters =
            |text: &[u8], counts: TextCounts| text.len() - if is_utf8 { counts.continuations } else { 0 };
        let saturated = |count: usize| u32::try_from(count).unwrap_or(u32::MAX);
        let counts = TextCounts::of(text);
        let Position { offset, line, column } = &mut self.position;
        *offset += match width {
            Width::Utf16 => 2 * (characters(text, counts) + count_from(text, 0xF0)),
            Width::Single => characters(text, counts),
            Width::Double => characters(text, counts) + count_from(text, 0xC0),
            _ => text.len(),
        } as u64;
        let last_end = (counts.line_ends > 0).then(|| memchr::memrchr2(b'\n', b'\r', text)).flatten();
        *column = match last_end.map(|end| rest(text, end + 1)) {
            Some(tail) => saturated(characters(tail, TextCounts::of(tail))).saturating_add(1),
            None => saturated(characters(text, counts)).saturating_add(*column),
        };
        let counted_before = usize::from(self.after_return && text.starts_with(b"\n"));
        *line = line.saturating_add(saturated(counts.line_ends - counted_before));
        self.after_return = text.ends_with(b"\r");
    }
}

/// How many bytes of `text` are `least` or more. Byte-wide sums let the compiler vectorize the loop.
fn count_from(text: &[u8], least: u8) -> usize {
    text.chunks(192)
        .map(|chunk| usize::from(chunk.iter().map(|&byte| u8::from(byte >= least)).sum::<u8>()))
        .sum()
}
