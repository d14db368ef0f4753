//! Tests and searches of the bytes of a text, a word or a vector at a time. Without the feature `fast` they go
//! byte by byte, since firmware has no 64-bit words.

use pulldoc_core::internal::{skip_printable, skip_single_spaced};

const ONES: u64 = u64::MAX / 255;
const HIGH_BITS: u64 = ONES * 0x80;

/// Packs a text of under eight bytes into a word, by repeating bytes or padding with `x`. Adjacent bytes stay adjacent.
/// Bytes that were not adjacent meet only between the word's two halves.
#[inline(always)]
fn short_word(text: &[u8]) -> u64 {
    let letters = ONES * u64::from(b'x');
    match *text {
        [a, b, c, d, ..] => {
            let last = text.last_chunk().map_or(0, |&last| u32::from_le_bytes(last));
            u64::from(u32::from_le_bytes([a, b, c, d])) | u64::from(last) << 32
        }
        [a, b, c] => letters << 24 | u64::from(u32::from_le_bytes([a, b, c, 0])),
        [a, b] => letters << 16 | u64::from(u16::from_le_bytes([a, b])),
        [a] => letters << 8 | u64::from(a),
        [] => letters,
    }
}

/// The high bit of each byte that is under `bound`.
#[inline(always)]
fn below(word: u64, bound: u8) -> u64 {
    !(((word & !HIGH_BITS) + ONES * u64::from(0x80 - bound)) | word) & HIGH_BITS
}

/// The offset of the first `wanted` byte. In a few words, this finds it before `memchr` has started.
#[cfg(feature = "abiword")]
#[inline]
pub(crate) fn position(text: &[u8], wanted: u8) -> Option<usize> {
    let words: &[[u8; 8]] = if cfg!(feature = "fast") { text.as_chunks().0 } else { &[] };
    for (index, &word) in words.iter().enumerate() {
        let matches = below(u64::from_le_bytes(word) ^ (ONES * u64::from(wanted)), 1);
        if matches != 0 {
            return Some(8 * index + matches.trailing_zeros() as usize / 8);
        }
    }
    (8 * words.len()..text.len()).find(|&at| text[at] == wanted)
}

/// Whether there is no control character and no two spaces in a row.
#[inline(always)]
pub(crate) fn needs_no_collapsing(text: &[u8]) -> bool {
    if !cfg!(feature = "fast") {
        let is_clean = |last, &byte: &u8| (byte > b' ' || byte == b' ' && last != b' ').then_some(byte);
        return text.iter().try_fold(0, is_clean).is_some();
    }
    // `pairs` has the high bit of each byte whose successor in the word is also its successor in the text.
    let is_clean =
        |word: u64, pairs: u64| below(word, b' ') | below(word, b'!') & below(word, b'!') >> 8 & pairs == 0;
    let Some(&last) = text.last_chunk() else { return is_clean(short_word(text), !(0x80 << 24)) };
    let mut rest = text.get(skip_single_spaced(text, 0)..).unwrap_or_default();
    if rest.is_empty() {
        return true;
    }
    // Words overlap by a byte, so that each pair of neighbours lies within one.
    while let Some(&word) = rest.first_chunk() {
        if !is_clean(u64::from_le_bytes(word), HIGH_BITS) {
            return false;
        }
        rest = &rest[7..];
    }
    is_clean(u64::from_le_bytes(last), HIGH_BITS)
}

/// Whether every byte is printable ASCII.
#[inline(always)]
pub(crate) fn is_printable(text: &[u8]) -> bool {
    if !cfg!(feature = "fast") {
        return text.iter().all(|byte| matches!(byte, b' '..=b'~'));
    }
    let is_clean =
        |word: u64| (word | word.wrapping_sub(ONES * 0x20) | word.wrapping_add(ONES)) & HIGH_BITS == 0;
    let Some(&last) = text.last_chunk() else { return is_clean(short_word(text)) };
    let rest = text.get(skip_printable(text, 0)..).unwrap_or_default();
    rest.is_empty()
        || is_clean(u64::from_le_bytes(last))
            && rest.as_chunks().0.iter().all(|&word| is_clean(u64::from_le_bytes(word)))
}

/// Whether UTF-8 has no control character but the tab.
#[inline]
pub(crate) fn has_no_controls(text: &[u8]) -> bool {
    let is_ascii_control = |byte: u8| (byte < b' ') & (byte != b'\t') | (byte == 0x7F);
    let pairs = text.iter().zip(text.get(1..).unwrap_or_default());
    !text.iter().fold(false, |any, &byte| any | is_ascii_control(byte))
        && !pairs.fold(false, |any, (&byte, &next)| any | (byte == 0xC2) & (next < 0xA0))
}

#[cfg(test)]
mod tests {
    use super::*;

    const MAX_LEN: usize = 52;

    #[test]
    fn each_pair_is_judged_alike_in_any_place() {
        let bytes = [0, b'\t', 0x1F, b' ', b'!', b'~', 0x7F, 0x80, 0x9F, 0xA0, 0xC2, 0xFF];
        for len in 2..MAX_LEN {
            for at in 0..len - 1 {
                for pair in bytes.iter().flat_map(|&first| bytes.map(|second| [first, second])) {
                    let mut text = [b'a'; MAX_LEN];
                    text[at..at + 2].copy_from_slice(&pair);
                    let is_clean = pair != *b"  " && pair.iter().all(|&byte| byte >= b' ');
                    assert_eq!(needs_no_collapsing(&text[..len]), is_clean, "{pair:?} at {at} of {len}");
                }
            }
        }
    }

    #[test]
    fn spaces_that_are_apart_need_no_collapsing() {
        for len in 3..MAX_LEN {
            for (first, second) in
                (0..len).flat_map(|first| (first + 2..len).map(move |second| (first, second)))
            {
                let mut text = [b'a'; MAX_LEN];
                text[first] = b' ';
                text[second] = b' ';
                assert!(needs_no_collapsing(&text[..len]), "{first} and {second} of {len}");
            }
        }
    }

    #[test]
    fn each_byte_is_judged_alike_in_any_place() {
        for len in 1..MAX_LEN {
            for at in 0..len {
                for byte in 0..=u8::MAX {
                    let mut text = [b'a'; MAX_LEN];
                    text[at] = byte;
                    assert_eq!(
                        is_printable(&text[..len]),
                        matches!(byte, b' '..=b'~'),
                        "{byte} at {at} of {len}"
                    );
                }
            }
        }
    }

    #[cfg(feature = "abiword")]
    #[test]
    fn the_first_of_a_byte_is_found_in_any_place() {
        for other in (0..=u8::MAX).filter(|&other| other != b';') {
            for at in 0..20 {
                let mut text = [other; 20];
                text[at..].fill(b';');
                assert_eq!((position(&text, b';'), position(&text[..at], b';')), (Some(at), None), "{other}");
            }
        }
    }

    #[test]
    fn controls_are_told_by_their_bytes() {
        for letter in '\0'..'\u{900}' {
            let is_control = letter.is_control() && letter != '\t';
            assert_eq!(
                has_no_controls(letter.encode_utf8(&mut [0; 4]).as_bytes()),
                !is_control,
                "{letter:?}"
            );
        }
    }
}
