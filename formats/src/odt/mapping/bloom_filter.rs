//! A Bloom filter of style names, with one hash function. It may give false positives, but is far quicker than a lookup
//! in the store.

const WORDS: usize = if cfg!(feature = "fast") { 32 } else { 1 };

#[derive(Default)]
pub(super) struct BloomFilter {
    bits: [u32; WORDS],
    has_any: bool,
}

/// Hashes only the length and the last two bytes, since style names differ mostly at the end (`T1`, `T2`).
#[inline(always)]
fn bit_index(name: &str) -> usize {
    let suffix = name.as_bytes().last_chunk().map_or(0, |&suffix| u16::from_le_bytes(suffix));
    let mixed = (u32::from(suffix) | (name.len() as u32) << 16).wrapping_mul(0x9E37_79B1);
    (mixed >> 22) as usize % (32 * WORDS)
}

impl BloomFilter {
    #[inline(always)]
    pub(super) fn is_empty(&self) -> bool {
        !self.has_any
    }

    pub(super) fn insert(&mut self, name: &str) {
        let bit = bit_index(name);
        self.bits[bit / 32] |= 1 << (bit % 32);
        self.has_any = true;
    }

    #[inline(always)]
    pub(super) fn may_contain(&self, name: &str) -> bool {
        let bit = bit_index(name);
        self.bits[bit / 32] & 1 << (bit % 32) != 0
    }
}
