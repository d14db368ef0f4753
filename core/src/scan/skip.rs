//! Vector skips that speed up the byte loops of the state machines.
//!
//! Each function skips bytes that its caller would skip anyway, and may stop early: without vectors it does not move at
//! all. So the caller must still test the byte at the returned offset, and that test decides in every build.

/// Which control characters (bytes below 0x20) end a skip.
#[derive(Clone, Copy)]
pub(crate) enum Controls {
    None,
    /// The control characters that XML forbids, and carriage return.
    ExceptTabAndLf,
    All,
}

/// Expands to the first offset from `$at` on whose bit is set in `$bits`, or to `$at` if it cannot tell.
macro_rules! skip {
    ($text:ident, $at:ident, |$vector:ident| $bits:expr) => {
        skip!($text, $at, overlap 0, |$vector| $bits)
    };
    ($text:ident, $at:ident, overlap $overlap:literal, |$vector:ident| $bits:expr) => {{
        #[cfg(all(
            feature = "fast",
            any(
                all(target_arch = "x86_64", target_feature = "sse2"),
                all(target_arch = "aarch64", target_feature = "neon", target_endian = "little"),
                all(target_arch = "wasm32", target_feature = "simd128")
            )
        ))]
        let $at = {
            use super::Baseline;
            use super::vector::Vector;
            super::vector::first_set($text, $at, $overlap, |$vector: Baseline| $bits)
        };
        $at
    }};
}

/// Skips toward the first byte that is `wanted` or among the `controls`.
#[inline(always)]
#[allow(unused_variables, reason = "only vectors skip")]
pub(crate) fn skip_to<const N: usize>(text: &[u8], at: usize, wanted: [u8; N], controls: Controls) -> usize {
    skip!(text, at, |vector| {
        let controls = match controls {
            Controls::None => Baseline::splat(0),
            Controls::ExceptTabAndLf => vector.within(0, 0x1F).minus(vector.within(b'\t', b'\n')),
            Controls::All => vector.within(0, 0x1F),
        };
        wanted.iter().fold(controls, |found, &byte| found.or(vector.is(byte))).bits()
    })
}

/// Skips ASCII letters, digits, `-`, `.` and `_`.
#[inline(always)]
#[allow(unused_variables, reason = "only vectors skip")]
pub(crate) fn skip_name(text: &[u8], at: usize) -> usize {
    skip!(text, at, |vector| {
        let letters = vector.or(Baseline::splat(0x20)).within(b'a', b'z');
        let others = vector.within(b'0', b'9').or(vector.within(b'-', b'.')).or(vector.is(b'_'));
        letters.or(others).bits() ^ 0xFFFF
    })
}

/// Skips what [`skip_name`] does, and every byte that is not ASCII.
#[inline(always)]
#[allow(unused_variables, reason = "only vectors skip")]
pub(crate) fn skip_name_in_any_script(text: &[u8], at: usize) -> usize {
    skip!(text, at, |vector| {
        let letters = vector.or(Baseline::splat(0x20)).within(b'a', b'z').or(vector.within(0x80, 0xFF));
        let others = vector.within(b'0', b'9').or(vector.within(b'-', b'.')).or(vector.is(b'_'));
        letters.or(others).bits() ^ 0xFFFF
    })
}

/// Skips XML's white space.
#[inline(always)]
#[allow(unused_variables, reason = "only vectors skip")]
pub(crate) fn skip_spaces(text: &[u8], at: usize) -> usize {
    skip!(text, at, |vector| vector.is(b' ').or(vector.within(b'\t', b'\n')).or(vector.is(b'\r')).bits()
        ^ 0xFFFF)
}

/// Skips printable ASCII from `at` on, and returns the new offset. It may stop early, or not move at all.
#[inline(always)]
#[allow(unused_variables, reason = "only vectors skip")]
pub fn skip_printable(text: &[u8], at: usize) -> usize {
    skip!(text, at, |vector| vector.within(b' ', b'~').bits() ^ 0xFFFF)
}

/// Skips from `at` toward the first control character or pair of spaces, and returns the new offset. It may stop early,
/// or not move at all.
#[inline(always)]
#[allow(unused_variables, reason = "only vectors skip")]
pub fn skip_single_spaced(text: &[u8], at: usize) -> usize {
    skip!(text, at, overlap 1, |vector| {
        let spaces = vector.is(b' ').bits();
        vector.within(0, 0x1F).bits() | spaces & spaces >> 1
    })
}

#[cfg(all(test, feature = "fast"))]
mod tests {
    use super::*;
    use crate::scan::Backend;

    /// Puts every byte value at every index of a run of `filler`.
    fn check(filler: u8, skip: fn(&[u8], usize) -> usize, stops: fn(u8) -> bool) {
        let has_vectors = Backend::detect() != Backend::Portable;
        for (index, byte) in (0..40).flat_map(|index| (0..=255).map(move |byte| (index, byte))) {
            let mut text = [filler; 40];
            text[index] = byte;
            for at in [0, 3, 30, 40] {
                let end = if stops(byte) && index >= at { index } else { 40 };
                assert_eq!(
                    skip(&text, at),
                    if has_vectors { end } else { at },
                    "{byte} at {index} from {at}"
                );
            }
        }
        assert_eq!(skip(&[filler; 15], 2), 2);
        assert_eq!(skip(&[filler; 20], 21), 21);
    }

    #[test]
    fn each_skip_stops_where_it_should() {
        check(b'a', |text, at| skip_to(text, at, *b"<\xEF", Controls::None), |byte| b"<\xEF".contains(&byte));
        check(b'a', |text, at| skip_to(text, at, *b"&", Controls::All), |byte| byte == b'&' || byte < 0x20);
        check(
            b'a',
            |text, at| skip_to(text, at, [], Controls::ExceptTabAndLf),
            |byte| matches!(byte, 0..9 | 11..0x20),
        );
        check(0xC3, skip_name_in_any_script, |byte| {
            byte.is_ascii() && !byte.is_ascii_alphanumeric() && !b"-._".contains(&byte)
        });
        check(b'a', skip_name, |byte| !byte.is_ascii_alphanumeric() && !b"-._".contains(&byte));
        check(b'a', skip_printable, |byte| !matches!(byte, b' '..=b'~'));
        check(b'a', skip_single_spaced, |byte| byte < b' ');
        check(b' ', skip_spaces, |byte| !b" \t\n\r".contains(&byte));
    }
}
