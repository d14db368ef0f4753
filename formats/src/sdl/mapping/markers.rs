//! Recognises the markers of list items. SDL stores a bullet or number as the ordinary text of a row's first cell.

use crate::build::terms::*;
use crate::event::nodes::Numbering;

records! {
    /// The start of a cell's text, without white space. That is enough to recognise a list marker.
    pub(super) struct CellPrefix {
        bytes: [u8; 11],
        /// The number of bytes used, or `u8::MAX` if the cell cannot be a marker.
        len: u8,
    }
}

impl CellPrefix {
    pub(super) fn add(&mut self, text: &str) {
        for byte in text.bytes().filter(|byte| !byte.is_ascii_whitespace()) {
            match self.bytes.get_mut(usize::from(self.len)) {
                Some(slot) => *slot = byte,
                None => return self.rule_out_marker(),
            }
            self.len += 1;
        }
    }

    /// Notes that the cell is no marker: its text is too long, or it contains a picture, a text item or a form.
    pub(super) fn rule_out_marker(&mut self) {
        self.len = u8::MAX;
    }

    /// The text, if it is a bullet or a number with its punctuation.
    pub(super) fn marker(&self) -> Option<&str> {
        let text = str::from_utf8(self.bytes.get(..self.len.into())?).ok()?;
        let number = text.trim_start_matches('(').strip_suffix(['.', ')']);
        (number.is_some_and(|number| read_number(number, Numbering::Decimal).is_some())
            || !text.contains(char::is_alphanumeric))
        .then_some(text)
    }
}

/// The numbering and value of a numeral such as `3`, `c` or `iii`. `so_far` is the list's numbering, or `Bullet` for
/// its first item. A single letter is read as Roman only in a Roman list, or if it is an `i` after `Bullet`.
pub(super) fn read_number(text: &str, so_far: Numbering) -> Option<(Numbering, u32)> {
    let is_upper = text.starts_with(char::is_uppercase);
    let digit = |letter: u8| {
        b"ivx".iter().position(|&known| known == letter.to_ascii_lowercase()).map(|index| [1, 5, 10][index])
    };
    let is_roman = text.len() > 1
        || matches!(so_far, Numbering::LowerRoman | Numbering::UpperRoman)
        || so_far == Numbering::Bullet && text.eq_ignore_ascii_case("i");
    match text.as_bytes() {
        [] => None,
        [b'0'..=b'9', ..] => Some((Numbering::Decimal, text.parse().ok()?)),
        [letter] if letter.is_ascii_alphabetic() && !(is_roman && digit(*letter).is_some()) => Some((
            if is_upper { Numbering::UpperLetter } else { Numbering::LowerLetter },
            u32::from(letter % 32),
        )),
        letters => {
            let sum = letters.iter().rev().try_fold((0i32, 0), |(sum, largest), &letter| {
                digit(letter).map(|value| {
                    (if value < largest { sum - value } else { sum + value }, value.max(largest))
                })
            })?;
            Some((if is_upper { Numbering::UpperRoman } else { Numbering::LowerRoman }, sum.0.unsigned_abs()))
        }
    }
}
