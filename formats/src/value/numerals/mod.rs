//! Numbering systems for the labels of items, headings and notes.

#[cfg_attr(not(feature = "symbols"), path = "no_native.rs")]
mod native;

use core::fmt::{self, Write};

/// The most repeats of a letter in a numeral such as `aaa`. A larger number is written in digits.
const MAX_REPEATS: u32 = 40;

/// A numbering system. A number that it cannot express is written in decimal digits.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, bytemuck::Pod, bytemuck::Zeroable)]
#[repr(transparent)]
pub(crate) struct Numerals(u8);

const LOWER: &str = "abcdefghijklmnopqrstuvwxyz";
const UPPER: &str = "ABCDEFGHIJKLMNOPQRSTUVWXYZ";

/// What comes after the last letter of an alphabet.
#[derive(Clone, Copy)]
enum Overflow {
    /// aa, ab, ac.
    Pairs,
    /// aa, bb, cc.
    Doubles,
}

impl Numerals {
    pub(crate) const DECIMAL: Self = Self(0);
    pub(crate) const LOWER_ROMAN: Self = Self(1);
    pub(crate) const UPPER_ROMAN: Self = Self(2);
    pub(crate) const LOWER_LETTERS: Self = Self(3);
    pub(crate) const UPPER_LETTERS: Self = Self(4);
    pub(crate) const LOWER_DOUBLES: Self = Self(5);
    pub(crate) const UPPER_DOUBLES: Self = Self(6);
    const FIRST_NATIVE: u8 = 7;

    /// The numerals that office suites name by their first few, as in `①, ②, ③, ...`.
    pub(crate) fn named(name: &str) -> Option<Self> {
        native::find(name).map(|index| Self(Self::FIRST_NATIVE + index))
    }

    pub(crate) fn write(self, number: u32, out: &mut dyn Write) -> fmt::Result {
        let written = match self {
            _ if number == 0 => None,
            Self::DECIMAL => None,
            Self::LOWER_ROMAN | Self::UPPER_ROMAN => roman(number, self == Self::UPPER_ROMAN, out),
            Self::LOWER_LETTERS => letters(number, LOWER, Overflow::Pairs, out),
            Self::UPPER_LETTERS => letters(number, UPPER, Overflow::Pairs, out),
            Self::LOWER_DOUBLES => letters(number, LOWER, Overflow::Doubles, out),
            Self::UPPER_DOUBLES => letters(number, UPPER, Overflow::Doubles, out),
            Self(byte) => native::write(byte - Self::FIRST_NATIVE, number, out),
        };
        written.unwrap_or_else(|| write!(out, "{number}"))
    }
}

// The functions below take a number above 0. They return `None`, having written nothing, if they cannot express it.

fn letters(number: u32, alphabet: &str, overflow: Overflow, out: &mut dyn Write) -> Option<fmt::Result> {
    if let Some(letter) = alphabet.chars().nth(number as usize - 1) {
        return Some(out.write_char(letter));
    }
    let len = alphabet.chars().count() as u32;
    let rounds = (number - 1) / len;
    let last = alphabet.chars().nth(((number - 1) % len) as usize)?;
    let prefix = match overflow {
        Overflow::Pairs => letters(rounds, alphabet, overflow, out)?,
        Overflow::Doubles if rounds < MAX_REPEATS => (0..rounds).try_for_each(|_| out.write_char(last)),
        Overflow::Doubles => return None,
    };
    Some(prefix.and_then(|()| out.write_char(last)))
}

fn roman(number: u32, is_upper: bool, out: &mut dyn Write) -> Option<fmt::Result> {
    /// The spelling of each decimal digit, where 0, 1 and 2 stand for the symbols for one, five and ten in its place.
    const DIGITS: [&[u8]; 10] = [b"", b"0", b"00", b"000", b"01", b"1", b"10", b"100", b"1000", b"02"];
    let symbols = if is_upper { b"IVXLCDM" } else { b"ivxlcdm" };
    let mut places =
        [(6, number / 1000), (4, number / 100 % 10), (2, number / 10 % 10), (0, number % 10)].into_iter();
    (number < 4000).then(|| {
        places.try_for_each(|(one, digit)| {
            let symbol = |step: &u8| char::from(symbols[one + usize::from(step - b'0')]);
            DIGITS[digit as usize].iter().try_for_each(|step| out.write_char(symbol(step)))
        })
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    pub(super) fn written<const N: usize>(numerals: Numerals, numbers: [u32; N]) -> heapless::String<200> {
        let mut text = heapless::String::new();
        for number in numbers {
            numerals.write(number, &mut text).unwrap();
            text.push(' ').unwrap();
        }
        text.pop();
        text
    }

    #[test]
    fn letters_go_on_in_pairs_or_doubles() {
        let numbers = [0, 1, 26, 27, 28, 53, u32::MAX];
        assert_eq!(written(Numerals::LOWER_LETTERS, numbers), "0 a z aa ab ba mwlqkwu");
        assert_eq!(written(Numerals::UPPER_DOUBLES, numbers), "0 A Z AA BB AAA 4294967295");
    }

    #[test]
    fn roman_numerals_end_at_3999() {
        assert_eq!(written(Numerals::LOWER_ROMAN, [4, 49, 1994, 4000]), "iv xlix mcmxciv 4000");
        assert_eq!(written(Numerals::UPPER_ROMAN, [3888, 3999]), "MMMDCCCLXXXVIII MMMCMXCIX");
    }
}
