//! Names, references and character classes, over bytes that are known to be UTF-8.

use xmlparser::{XmlByteExt, XmlCharExt};

use crate::base::buffer::{rest, span};
use crate::base::raw_error::RawError;
use crate::base::{ErrorKind, LEAN};
use crate::scan::{Controls, skip_name, skip_spaces, skip_to};
use crate::syntax::name_table::{NameRole, role};
use crate::syntax::predefined::{PREDEFINED_BYTES, predefined};

pub(crate) fn byte_at(text: &[u8], at: usize) -> u8 {
    text.get(at).copied().unwrap_or(0)
}

/// The character at `at` and its length; NUL past the end.
#[cfg_attr(feature = "fast", inline(always))]
fn char_at(text: &[u8], at: usize) -> (char, usize) {
    let first = byte_at(text, at);
    if first.is_ascii() {
        return (first.into(), 1);
    }
    // Decoding two- and three-byte characters with constant lengths halves the time to check a non-ASCII name.
    match *rest(text, at) {
        _ if !cfg!(feature = "fast") => {}
        [..0xE0, second, ..] => return (from_bits(first & 0x1F, &[second]), 2),
        [..0xF0, second, third, ..] => return (from_bits(first & 0x0F, &[second, third]), 3),
        _ => {}
    }
    let len = 2 + usize::from(first >= 0xE0) + usize::from(first >= 0xF0);
    (from_bits(first & (0x7F >> len), span(text, at + 1, at + len)), len)
}

/// The character whose UTF-8 has the bits `lead` in its first byte, and then these continuation bytes.
#[inline(always)]
fn from_bits(lead: u8, continuation: &[u8]) -> char {
    let code = continuation.iter().fold(u32::from(lead), |code, byte| code << 6 | u32::from(byte & 0x3F));
    char::from_u32(code).unwrap_or_default()
}

/// Where the name characters from `at` on end.
#[inline(never)]
pub(crate) fn name_characters_end(text: &[u8], mut at: usize) -> usize {
    loop {
        // The vector skip handles only ASCII. It is tried only ahead of eight ASCII bytes, so that it is not wasted on
        // a letter or two inside a non-ASCII name.
        if rest(text, at).first_chunk::<8>().is_some_and(|ahead| ahead.is_ascii()) {
            at = skip_name(text, at);
        }
        match char_at(text, at) {
            (character, len) if is_name(character) => at += len,
            _ => return at,
        }
    }
}

#[inline(never)]
fn starts_name(text: &[u8], at: usize) -> bool {
    let character = char_at(text, at).0;
    if LEAN { role(character) == NameRole::Start } else { character.is_xml_name_start() }
}

#[inline(always)]
fn is_name(character: char) -> bool {
    if LEAN { role(character) != NameRole::None } else { character.is_xml_name() }
}

/// Whether a byte of UTF-8 can be part of a name.
#[inline(always)]
pub(crate) fn may_be_in_name(byte: u8) -> bool {
    !byte.is_ascii() || if LEAN { is_name(byte.into()) } else { byte.is_xml_name() }
}

/// Where the name at `at` ends.
pub(crate) fn name_end(text: &[u8], at: usize) -> Result<usize, RawError> {
    if starts_name(text, at) {
        Ok(name_characters_end(text, at))
    } else {
        Err(quote_char(ErrorKind::InvalidName, text, at))
    }
}

/// Where the NCName (a name without a colon) at `at` ends.
pub(crate) fn ncname_end(text: &[u8], at: usize) -> Result<usize, RawError> {
    match qualified_name(text, at)? {
        (local, end) if local == at => Ok(end),
        (_, end) => Err(RawError::quoting(ErrorKind::InvalidName, at, end)),
    }
}

/// Where the local part of the qualified name at `at` starts, and where it ends.
#[cfg_attr(feature = "fast", inline)]
pub(crate) fn qualified_name(text: &[u8], at: usize) -> Result<(usize, usize), RawError> {
    match cfg!(feature = "fast").then(|| simple_qualified_name(text, at)) {
        Some(Some(found)) => Ok(found),
        _ => any_qualified_name(text, at),
    }
}

/// A one-pass shortcut for [`qualified_name`]. Returns `None` unless the name is ASCII, its parts start with letters,
/// and a delimiter follows.
#[inline(always)]
fn simple_qualified_name(text: &[u8], at: usize) -> Option<(usize, usize)> {
    let part_end = |start| byte_at(text, start).is_ascii_alphabetic().then(|| skip_name(text, start));
    let mut local = at;
    let mut end = part_end(at)?;
    if byte_at(text, end) == b':' {
        local = end + 1;
        end = part_end(local)?;
    }
    matches!(byte_at(text, end), 0..=b' ' | b'/' | b';'..=b'?').then_some((local, end))
}

fn any_qualified_name(text: &[u8], at: usize) -> Result<(usize, usize), RawError> {
    let end = name_end(text, at)?;
    let mut local = at;
    for index in skip_to(span(text, 0, end), at, *b":", Controls::None)..end {
        if byte_at(text, index) == b':' {
            if index == at || local != at || !starts_name(text, index + 1) {
                return Err(RawError::quoting(ErrorKind::InvalidName, at, end));
            }
            local = index + 1;
        }
    }
    Ok((local, end))
}

#[cfg_attr(feature = "fast", inline)]
pub(crate) fn spaces_end(text: &[u8], mut at: usize) -> usize {
    while byte_at(text, at).is_xml_space() {
        at += 1;
        if cfg!(feature = "fast") && byte_at(text, at) <= b' ' {
            at = skip_spaces(text, at);
        }
    }
    at
}

/// An error that quotes the character at `at`.
#[cfg_attr(feature = "fast", inline(never))]
#[cfg_attr(not(feature = "fast"), inline(always))]
pub(crate) fn quote_char(kind: ErrorKind, text: &[u8], at: usize) -> RawError {
    RawError::quoting(kind, at, at + char_at(text, at).1)
}

/// Whether XML forbids the character at `at`.
#[inline]
pub(crate) fn is_forbidden(text: &[u8], at: usize) -> bool {
    match rest(text, at) {
        [byte @ ..0x20, ..] => !byte.is_xml_space(),
        [0xEF, 0xBF, 0xBE | 0xBF, ..] => true,
        _ => false,
    }
}

pub(crate) enum Reference {
    Character(char),
    /// A reference to an entity, whose name lies between the `&` and the `;`.
    Entity,
}

/// The character and the end of the reference at `at`, if that is a valid character reference of at most 10 bytes.
#[inline]
pub(crate) fn short_character_reference(text: &[u8], at: usize) -> Option<(char, usize)> {
    let (digits, radix, start): (&[u8], _, _) = match text.get(at..)?.first_chunk::<10>()? {
        [b'&', b'#', b'x', digits @ ..] => (digits, 16, at + "&#x".len()),
        [b'&', b'#', digits @ ..] => (digits, 10, at + "&#".len()),
        _ => return None,
    };
    let mut code = 0;
    for (index, &digit) in digits.iter().enumerate() {
        if digit == b';' {
            return char::from_u32(code)
                .filter(XmlCharExt::is_xml_char)
                .map(|found| (found, start + index + 1));
        }
        code = code * radix + char::from(digit).to_digit(radix)?;
    }
    None
}

/// The reference whose `&` is at `at`, and where it ends.
pub(crate) fn reference(text: &[u8], at: usize) -> Result<(Reference, usize), RawError> {
    if let Some((index, len)) = predefined(rest(text, at + 1)) {
        let character = byte_at(PREDEFINED_BYTES, index).into();
        return Ok((Reference::Character(character), at + 1 + len));
    }
    if cfg!(feature = "fast")
        && let Some((character, end)) = short_character_reference(text, at)
    {
        return Ok((Reference::Character(character), end));
    }
    if cfg!(feature = "fast")
        && let Ok(end) = ncname_end(text, at + 1)
        && byte_at(text, end) == b';'
    {
        return Ok((Reference::Entity, end + 1));
    }
    let numeric = byte_at(text, at + 1) == b'#';
    let start = at + 1 + usize::from(numeric);
    let end = name_characters_end(text, start);
    let invalid = RawError::quoting(ErrorKind::InvalidReference, at, end);
    if byte_at(text, end) != b';' || end == start {
        return Err(invalid);
    }
    if !numeric {
        return ncname_end(text, start).map(|_| (Reference::Entity, end + 1));
    }
    let (digits, radix) = match span(text, start, end) {
        [b'x', digits @ ..] => (digits, 16),
        digits => (digits, 10),
    };
    let mut code = 0;
    for &digit in digits {
        code = (code * radix + char::from(digit).to_digit(radix).ok_or(invalid)?).min(0x11_0000);
    }
    match char::from_u32(code).filter(XmlCharExt::is_xml_char) {
        Some(character) => Ok((Reference::Character(character), end + 1)),
        None => Err(RawError::quoting(ErrorKind::InvalidCharacter, at, end + 1)),
    }
}
