//! The portable back end: the operations of [`Scanner`] in safe code, on eight bytes at a time (SWAR).

use super::{BLOCK, Scanner};

const ONES: u64 = u64::MAX / 255;
const HIGH_BITS: u64 = ONES * 0x80;

#[derive(Clone, Copy)]
pub(super) struct Portable;

#[inline(always)]
fn words(bytes: &[u8]) -> impl Iterator<Item = (usize, u64)> {
    bytes.as_chunks().0.iter().enumerate().map(|(index, word)| (index * 8, u64::from_le_bytes(*word)))
}

/// Sets the top bit of each seven-bit byte that is `least` or more. No carry leaves a byte.
#[inline(always)]
fn at_least(low: u64, least: u8) -> u64 {
    low + ONES * u64::from(0x80 - least)
}

/// Sets the top bit of each seven-bit byte that is not `byte`.
#[inline(always)]
fn not_equal(low: u64, byte: u8) -> u64 {
    at_least(low ^ (ONES * u64::from(byte)), 1)
}

/// Packs the top bits of eight bytes into one.
#[inline(always)]
fn pack(high_bits: u64) -> u64 {
    (high_bits & HIGH_BITS).wrapping_mul(0x0002_0408_1020_4081) >> 56
}

impl Scanner for Portable {
    #[inline(always)]
    fn structurals(self, bytes: &[u8; 64]) -> u64 {
        let mut flags = [0; 64];
        for (flag, &byte) in flags.iter_mut().zip(bytes) {
            let markup = (byte == b'<') | (byte == b'&') | (byte == b']') | (byte == 0xEF);
            *flag = u8::from(markup | (byte < 0x20) & (byte != b'\t') & (byte != b'\n')) << 7;
        }
        words(&flags).fold(0, |structurals, (at, word)| structurals | pack(word) << at)
    }

    #[inline(always)]
    fn delimiter(self, bytes: &[u8; 64]) -> usize {
        for (at, word) in words(bytes) {
            let low = word & !HIGH_BITS;
            let found =
                !((not_equal(low, b'"') & not_equal(low, b'\'') & not_equal(low, b'>')) | word) & HIGH_BITS;
            if found != 0 {
                return at + found.trailing_zeros() as usize / 8;
            }
        }
        64
    }

    #[inline(always)]
    fn value(self, bytes: &[u8; BLOCK], quote: u8) -> usize {
        for (at, word) in words(bytes) {
            let low = word & !HIGH_BITS;
            let ends = !((not_equal(low, quote) & at_least(low, 0x20)) | word) & HIGH_BITS;
            if ends != 0 {
                return at + ends.trailing_zeros() as usize / 8;
            }
        }
        BLOCK
    }

    #[inline(always)]
    fn same<const N: usize>(self, a: &[u8; N], b: &[u8; N], len: usize) -> bool {
        for ((at, a), (_, b)) in words(a).zip(words(b)) {
            if a != b || at + 8 >= len {
                return at + (a ^ b).trailing_zeros() as usize / 8 >= len;
            }
        }
        true
    }
}
