//! Decodes base64 that arrives in pieces of any length, as the text tokens of an element do.

use ::base64::engine::{DecodePaddingMode, GeneralPurpose, GeneralPurposeConfig};
use ::base64::{Engine, alphabet};
use pulldoc_core::{Error, ErrorKind, Parser, Piece, StartTag, Token, Tokenizer};

static ENGINE: GeneralPurpose = GeneralPurpose::new(
    &alphabet::STANDARD,
    GeneralPurposeConfig::new()
        .with_decode_allow_trailing_bits(true)
        .with_decode_padding_mode(DecodePaddingMode::RequireNone),
);

fn is_digit(byte: u8) -> bool {
    (byte > b' ') & (byte != b'=')
}

fn is_in_alphabet(digit: &u8) -> bool {
    digit.is_ascii_alphanumeric() || matches!(digit, b'+' | b'/')
}

/// The digits of an unfinished group of four.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Carry {
    digits: [u8; 3],
    len: u8,
}

impl Carry {
    /// The carry that remains after `text`.
    pub(crate) fn after(self, text: &str) -> Self {
        let count = |chunk: &[u8]| {
            usize::from(chunk.iter().fold(0u8, |sum, &byte| sum.wrapping_add(is_digit(byte).into())))
        };
        let len = (usize::from(self.len) + count(text.as_bytes())) % 4;
        let all =
            self.digits[..self.len.into()].iter().copied().chain(text.bytes().filter(|&byte| is_digit(byte)));
        let mut digits = [0; 3];
        digits[..len].iter_mut().rev().zip(all.rev()).for_each(|(slot, digit)| *slot = digit);
        Self { digits, len: len as u8 }
    }
}

/// A piece of base64 text, decoded on demand. The pieces of one element decode to its bytes, in order.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Base64<'a> {
    pub(crate) carry: Carry,
    pub(crate) text: &'a str,
}

impl<'a> Base64<'a> {
    /// The text as stored, white space included.
    pub fn as_str(&self) -> &'a str {
        self.text
    }

    /// Passes the decoded bytes to `sink`, up to 192 at a time.
    ///
    /// # Errors
    ///
    /// [`ErrorKind::Corrupt`] at a character that is not base64. The bytes before it have been passed to `sink`.
    pub fn decode(&self, mut sink: impl FnMut(&[u8])) -> Result<(), Error> {
        let mut digits = [0; 256];
        let mut bytes = [0; 192];
        let mut len = usize::from(self.carry.len);
        digits[..3].copy_from_slice(&self.carry.digits);
        // The previous piece has already emitted the whole bytes of the carried digits.
        let mut already_emitted = len.saturating_sub(1);
        let mut flush = |digits: &[u8]| {
            let mut decode = |digits: &[u8]| {
                let whole = &digits[..digits.len() - usize::from(digits.len() % 4 == 1)];
                ENGINE.decode_slice(whole, &mut bytes).map(|len| {
                    if len > already_emitted {
                        sink(&bytes[core::mem::take(&mut already_emitted)..len]);
                    }
                })
            };
            // A last digit on its own is not decoded, so the engine would not see that it is wrong.
            if digits.last().is_none_or(is_in_alphabet) && decode(digits).is_ok() {
                return Ok(());
            }
            let decoded = decode(&digits[..digits.iter().take_while(|digit| is_in_alphabet(digit)).count()]);
            debug_assert!(decoded.is_ok());
            Err(Error::new(ErrorKind::Corrupt).with_message("invalid base64 data"))
        };
        for byte in self.text.bytes() {
            digits[len % 256] = byte;
            len += usize::from(is_digit(byte));
            if len == digits.len() {
                flush(&digits)?;
                len = 0;
            }
        }
        flush(&digits[..len])
    }
}

/// Tracks the carry across the tokens of an element that contains base64, so that each piece can be decoded alone.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Base64Tracker {
    /// Inside a base64 element: the digits left over before the latest token, and after it.
    carries: Option<(Carry, Carry)>,
}

impl Base64Tracker {
    #[inline(always)]
    pub(crate) fn is_active(&self) -> bool {
        self.carries.is_some()
    }

    #[inline(never)]
    pub(crate) fn follow(
        &mut self,
        tokenizer: &Tokenizer<'_>,
        holds_base64: impl FnOnce(&StartTag<'_>) -> bool,
    ) {
        let carry = self.carries.unwrap_or_default().1;
        self.carries = match tokenizer.event() {
            Token::Start(tag) => holds_base64(&tag).then(Default::default),
            Token::End(_) => None,
            Token::Text(text) | Token::CData(Piece { text, .. }) => Some((carry, carry.after(text))),
            _ => Some((carry, carry)),
        };
    }

    pub(crate) fn piece<'a>(&self, text: &'a str) -> Base64<'a> {
        Base64 { carry: self.carries.unwrap_or_default().0, text }
    }
}
