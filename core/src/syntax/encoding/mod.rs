//! Decoders from the input's encoding to UTF-8.

#[cfg_attr(not(feature = "encodings"), path = "no_legacy.rs")]
mod legacy;
#[cfg(feature = "encodings")]
mod vendor;

use crate::base::buffer::{copy, rest, span};
use crate::base::{ErrorKind, LEAN};
use crate::scan::valid_prefix;
use crate::syntax::position::Width;

/// A character encoding.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Encoding {
    Utf8,
    Utf16 {
        big_endian: bool,
    },
    Latin1,
    /// Windows-1252, which text labelled ISO-8859-1 often really is. It has printing characters from 0x80 to 0x9F.
    Windows1252,
    Ascii,
    Legacy(legacy::LegacyEncoding),
}

/// The built-in encodings' labels, in lower case and without punctuation. They are not left to encoding_rs, which
/// follows the web in reading the Latin-1 and ASCII labels as windows-1252. XML does not.
const LABELS: [(&[u8], Encoding); 4] = [
    (b"utf8", Encoding::Utf8),
    (b"utf16 utf16le utf16be ucs2 iso10646ucs2", Encoding::Utf16 { big_endian: false }),
    (b"iso88591 latin1 l1", Encoding::Latin1),
    (b"usascii ascii", Encoding::Ascii),
];

/// Windows-1252's characters for the bytes from 0x80 to 0x9F. All other bytes are as in ISO-8859-1.
const WINDOWS_1252: [u16; 32] = [
    0x20AC, 0x0081, 0x201A, 0x0192, 0x201E, 0x2026, 0x2020, 0x2021, 0x02C6, 0x2030, 0x0160, 0x2039, 0x0152,
    0x008D, 0x017D, 0x008F, 0x0090, 0x2018, 0x2019, 0x201C, 0x201D, 0x2022, 0x2013, 0x2014, 0x02DC, 0x2122,
    0x0161, 0x203A, 0x0153, 0x009D, 0x017E, 0x0178,
];

impl Encoding {
    /// Replaces Latin-1 with [Windows-1252](Self::Windows1252) if `latin1_is_windows`.
    pub(crate) fn or_windows_1252(self, latin1_is_windows: bool) -> Self {
        if latin1_is_windows && self == Self::Latin1 { Self::Windows1252 } else { self }
    }

    /// The encoding that `label` names. UTF-16's byte order comes from [`sniff`](Self::sniff), not from the label.
    pub(crate) fn for_label(label: &[u8]) -> Option<Self> {
        if cfg!(feature = "fast") && matches!(label, b"UTF-8" | b"utf-8") {
            return Some(Self::Utf8);
        }
        let is = |names: &[u8]| {
            let bare = label.iter().filter(|byte| byte.is_ascii_alphanumeric()).map(u8::to_ascii_lowercase);
            names.split(|&byte| byte == b' ').any(|name| bare.clone().eq(name.iter().copied()))
        };
        if let Some((_, encoding)) = LABELS.iter().find(|(names, _)| is(names)) {
            return Some(*encoding);
        }
        legacy::LegacyEncoding::for_label(label, is).map(Self::Legacy)
    }

    /// As [`Self::for_label`], but a lean build knows only `UTF-8`.
    #[inline(always)]
    pub(crate) fn for_xml_label(label: &[u8]) -> Option<Self> {
        if !LEAN {
            return Self::for_label(label);
        }
        matches!(label, [b'U' | b'u', b'T' | b't', b'F' | b'f', b'-', b'8']).then_some(Self::Utf8)
    }

    /// The length of the byte order mark, and the encoding that the first four bytes indicate.
    #[inline]
    pub(crate) fn sniff(bytes: &[u8]) -> Result<(usize, Self), ErrorKind> {
        Ok(match bytes {
            [0, 0, ..] | [_, _, 0, 0, ..] if !LEAN => return Err(ErrorKind::UnsupportedEncoding),
            [0xEF, 0xBB, 0xBF, ..] => (3, Self::Utf8),
            [0 | 0xFE | 0xFF, ..] | [_, 0, ..] if LEAN => return Err(ErrorKind::UnsupportedEncoding),
            _ if LEAN => (0, Self::Utf8),
            [0xFF, 0xFE, ..] => (2, Self::Utf16 { big_endian: false }),
            [0xFE, 0xFF, ..] => (2, Self::Utf16 { big_endian: true }),
            [1..0x80, 0, ..] => (0, Self::Utf16 { big_endian: false }),
            [0, ..] => (0, Self::Utf16 { big_endian: true }),
            _ => (0, Self::Utf8),
        })
    }

    /// Whether the encoding is ASCII-compatible, so that markup can be found without decoding.
    #[cfg(feature = "sgml")]
    pub(crate) fn keeps_ascii(self) -> bool {
        match self {
            Self::Utf16 { .. } => false,
            Self::Legacy(table) => table.is_ascii_compatible(),
            _ => true,
        }
    }

    pub(crate) fn width(self) -> Width {
        match self {
            Self::Utf8 => Width::Utf8,
            Self::Utf16 { .. } => Width::Utf16,
            Self::Latin1 | Self::Windows1252 | Self::Ascii => Width::Single,
            Self::Legacy(table) => table.width(),
        }
    }
}

/// What one call of [`Decoder::decode`] did.
#[derive(Default)]
pub(crate) struct Decoded {
    pub(crate) read: usize,
    pub(crate) written: usize,
    /// If not 0, decoding stopped at a malformed sequence that began this many bytes before `read`.
    pub(crate) malformed: usize,
}

pub(crate) struct Decoder {
    pub(crate) encoding: Encoding,
    legacy: legacy::LegacyDecoder,
}

impl Decoder {
    pub(crate) const fn new(encoding: Encoding) -> Self {
        Self { encoding, legacy: legacy::LegacyDecoder::IDLE }
    }

    /// Whether the decoder may consume the first bytes of a character and buffer them for the next call.
    #[cfg(feature = "sgml")]
    pub(crate) fn keeps_state(&self) -> bool {
        matches!(self.encoding, Encoding::Legacy(table) if table.width() != Width::Single)
    }

    /// Decodes as much as fits. An incomplete character at the end may be left unread, unless this is the
    /// `last` input.
    pub(crate) fn decode(&mut self, input: &[u8], output: &mut [u8], last: bool) -> Decoded {
        if let Encoding::Legacy(table) = self.encoding {
            return self.legacy.decode(table, input, output, last);
        }
        if self.encoding == Encoding::Utf8 {
            let fitting = span(input, 0, input.len().min(output.len()));
            let (valid, malformed) = valid_prefix(fitting, last && fitting.len() == input.len());
            return Decoded {
                read: valid + malformed,
                written: copy(output, span(input, 0, valid)),
                malformed,
            };
        }
        let mut done = Decoded::default();
        if cfg!(feature = "fast")
            && !matches!(self.encoding, Encoding::Utf16 { .. })
            && input.len() + 4 <= output.len()
            && input.is_ascii()
        {
            return Decoded { read: input.len(), written: copy(output, input), malformed: 0 };
        }
        let mut follows_ascii = true;
        while done.read < input.len() {
            if cfg!(feature = "fast") && follows_ascii {
                self.copy_ascii(input, output, &mut done);
                if done.read == input.len() {
                    break;
                }
            }
            let (len, character) = self.first_character(rest(input, done.read));
            let free = output.get_mut(done.written..).and_then(<[u8]>::first_chunk_mut::<4>);
            let (Some(free), true) = (free, last || done.read + len <= input.len()) else { break };
            let len = len.min(input.len() - done.read);
            done.read += len;
            follows_ascii = character.is_some_and(|character| character.is_ascii());
            match character {
                Some(character) => done.written += character.encode_utf8(free).len(),
                None => return Decoded { malformed: len, ..done },
            }
        }
        done
    }

    /// Copies the run of ASCII at `done.read`, 16 characters at a time, while both buffers have a whole block left.
    #[inline(always)]
    fn copy_ascii(&self, input: &[u8], output: &mut [u8], done: &mut Decoded) {
        const BLOCK: usize = 16;
        let unit_len = if matches!(self.encoding, Encoding::Utf16 { .. }) { 2 } else { 1 };
        while let Some(units) = input.get(done.read..done.read + unit_len * BLOCK)
            && let Some(free) = output.get_mut(done.written..).and_then(<[u8]>::first_chunk_mut::<BLOCK>)
        {
            if let Encoding::Utf16 { big_endian } = self.encoding {
                for (byte, &pair) in free.iter_mut().zip(units.as_chunks().0) {
                    let unit = if big_endian { u16::from_be_bytes(pair) } else { u16::from_le_bytes(pair) };
                    *byte = unit.min(0x80) as u8;
                }
            } else {
                free.copy_from_slice(units);
            }
            let tops = u128::from_le_bytes(*free) & (u128::MAX / 255 * 0x80);
            let ascii = tops.trailing_zeros() as usize / 8;
            done.read += unit_len * ascii;
            done.written += ascii;
            if tops != 0 {
                break;
            }
        }
    }

    /// The length that the first character needs, and that character if it is whole and valid.
    fn first_character(&self, input: &[u8]) -> (usize, Option<char>) {
        let Encoding::Utf16 { big_endian } = self.encoding else {
            let character = input.first().and_then(|&byte| match (byte, self.encoding) {
                (0x80.., Encoding::Ascii) => None,
                (0x80..0xA0, Encoding::Windows1252) => {
                    char::from_u32(WINDOWS_1252[usize::from(byte - 0x80)].into())
                }
                _ => Some(byte.into()),
            });
            return (1, character);
        };
        let unit = |at| {
            let pair = u16::from_le_bytes(*rest(input, at).first_chunk()?);
            Some(u32::from(if big_endian { pair.swap_bytes() } else { pair }))
        };
        match (unit(0), unit(2)) {
            (Some(high @ 0xD800..0xDC00), Some(low @ 0xDC00..0xE000)) => {
                (4, char::from_u32(0x10000 + ((high - 0xD800) << 10) + (low - 0xDC00)))
            }
            (Some(0xD800..0xDC00), None) => (4, None),
            (first, _) => (2, first.and_then(char::from_u32)),
        }
    }
}
