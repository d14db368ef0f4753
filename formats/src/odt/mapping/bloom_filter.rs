//! A set of names that may answer yes for one that it lacks, and is far quicker to ask than the store.

const WORDS: usize = if cfg!(feature = "fast") { 32 } else { 1 };

#[derive(Default)]
pub(super) struct Sieve {
    bits: [u32; WORDS],
    has_any: bool,
}

/// Names of styles differ mostly in their last letters.
#[inline(always)]
fn bit(name: &str) -> usize {
    let ending = name.as_bytes().last_chunk().map_or(0, |&ending| u16::from_le_bytes(ending));
    let mixed = (u32::from(ending) | (name.len() as u32) << 16).wrapping_mul(0x9E37_79B1);
    (mixed >> 22) as usize % (32 * WORDS)
}

impl Sieve {
    #[inline(always)]
    pub(super) fn is_empty(&self) -> bool {
        !self.has_any
    }

    pub(super) fn add(&mut self, name: &str) {
        let bit = bit(name);
        self.bits[bit / 32] |= 1 << (bit % 32);
        self.has_any = true;
    }

    #[inline(always)]
    pub(super) fn may_hold(&self, name: &str) -> bool {
        let bit = bit(name);
        self.bits[bit / 32] & 1 << (bit % 32) != 0
    }
}
