//! Where choices come from: a fuzzer's bytes, or a seed.

use arbitrary::Unstructured;

/// A fuzzer's bytes give 0 once they run out, so 0 must be the simplest choice, and one that ends.
pub(crate) trait Dice {
    /// A number under `bound`, which is from 1 to 256.
    fn below(&mut self, bound: usize) -> usize;

    fn one_in(&mut self, count: usize) -> bool {
        self.below(count) == count - 1
    }

    fn pick<T: Copy>(&mut self, choices: &[T]) -> T {
        choices[self.below(choices.len())]
    }
}

impl Dice for Unstructured<'_> {
    fn below(&mut self, bound: usize) -> usize {
        debug_assert!((1..=256).contains(&bound));
        usize::from(self.arbitrary::<u8>().unwrap_or(0)) % bound
    }
}

/// SplitMix64. It is written out so that no update of a dependency changes what a seed gives.
pub(crate) struct Seeded(pub(crate) u64);

impl Seeded {
    pub(crate) fn next(&mut self) -> u64 {
        self.0 = self.0.wrapping_add(0x9E37_79B9_7F4A_7C15);
        let mixed = (self.0 ^ self.0 >> 30).wrapping_mul(0xBF58_476D_1CE4_E5B9);
        let mixed = (mixed ^ mixed >> 27).wrapping_mul(0x94D0_49BB_1331_11EB);
        mixed ^ mixed >> 31
    }

    pub(crate) fn shuffle<T>(&mut self, items: &mut [T]) {
        for index in 1..items.len() {
            items.swap(index, self.below(index + 1));
        }
    }
}

impl Dice for Seeded {
    fn below(&mut self, bound: usize) -> usize {
        (self.next() % bound as u64) as usize
    }
}
