//! Reads, decodes and normalizes the names of an archive's members.

use pulldoc_core::internal::as_text;
use pulldoc_core::{Error, Source};

use super::fill;

/// The longest name in bytes: a file system's limit, or without `std` enough for any member of a document.
pub(super) const MAX_NAME_LEN: usize = if cfg!(feature = "std") { 4096 } else { 255 };

/// A member's name, with `/` between its parts.
pub(super) type MemberName = heapless::String<MAX_NAME_LEN>;

/// A name's bytes as stored. A name that fills this buffer may have been truncated.
pub(super) type RawName = heapless::Vec<u8, MAX_NAME_LEN>;

/// The upper half of code page 437.
const CODE_PAGE_437: &str = "\
    ÇüéâäàåçêëèïîìÄÅÉæÆôöòûùÿÖÜ¢£¥₧ƒ\
    áíóúñÑªº¿⌐¬½¼¡«»░▒▓│┤╡╢╖╕╣║╗╝╜╛┐\
    └┴┬├─┼╞╟╚╔╩╦╠═╬╧╨╤╥╙╘╒╓╫╪┘┌█▄▌▐▀\
    αßΓπΣσµτΦΘΩδ∞φε∩≡±≥≤⌠⌡÷≈°∙·√ⁿ²■\u{A0}";

/// How a name that is not UTF-8 is read.
#[derive(Clone, Copy)]
pub(super) enum LegacyEncoding {
    Latin1,
    CodePage437,
}

impl LegacyEncoding {
    fn decode(self, byte: u8) -> char {
        match self {
            // `Chars::nth` would take 500 bytes more flash on RISC-V.
            Self::CodePage437 if !byte.is_ascii() => CODE_PAGE_437
                .chars()
                .zip(0x80u32..)
                .find(|&(_, code)| code == byte.into())
                .map_or(byte.into(), |(character, _)| character),
            _ => byte.into(),
        }
    }
}

/// Decodes `raw` into `name`, and returns whether all of it fits.
///
/// UTF-8 is tried first: many programs store it without saying so, and few names in other encodings are valid UTF-8.
pub(super) fn set_name(name: &mut MemberName, mut raw: &[u8], legacy: LegacyEncoding) -> bool {
    name.clear();
    let is_complete = raw.len() < MAX_NAME_LEN;
    // Drop a leading `/` or `./`, as unpacking does.
    while let [b'.', b'/' | b'\\', rest @ ..] | [b'/' | b'\\', rest @ ..] = raw {
        raw = rest;
    }
    let mut push = |character| name.push(if character == '\\' { '/' } else { character });
    let pushed = match as_text(raw) {
        Some(text) if cfg!(feature = "fast") && memchr::memchr(b'\\', raw).is_none() => name.push_str(text),
        Some(text) => text.chars().try_for_each(push),
        None => raw.iter().try_for_each(|&byte| push(legacy.decode(byte))),
    };
    is_complete && pushed.is_ok()
}

/// Reads a name of `len` bytes, or as much of it as fits.
pub(super) fn read_name(source: &mut impl Source, len: u64, raw: &mut RawName) -> Result<(), Error> {
    raw.clear();
    let fits = raw.resize(len.min(MAX_NAME_LEN as u64) as usize, 0).is_ok();
    debug_assert!(fits);
    let len = fill(source, raw)?;
    raw.truncate(len);
    Ok(())
}

/// A hash that represents a name where there is no memory to store it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct NameHash(u32);

impl NameHash {
    pub(crate) fn of(name: &str) -> Self {
        let mix = |hash: u32, byte| (hash ^ u32::from(byte)).wrapping_mul(0x0100_0193).rotate_left(5);
        Self(name.bytes().fold(0x811C_9DC5, mix))
    }
}
