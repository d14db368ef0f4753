//! Sources of random choices: a fuzzer's bytes, or a seed.

use arbitrary::Unstructured;

/// A source of choices. [`FuzzerRng`] returns 0 once its bytes run out, so generators must make 0 the simplest choice,
/// and one that does not recurse.
pub(crate) trait Rng {
    /// A number less than `bound`, which must not be 0.
    fn below(&mut self, bound: usize) -> usize;

    fn one_in(&mut self, count: usize) -> bool {
        self.below(count) == count - 1
    }

    fn pick<T: Copy>(&mut self, choices: &[T]) -> T {
        choices[self.below(choices.len())]
    }
}

/// A generator that mixes in one of the fuzzer's bytes every [`CHOICES_PER_BYTE`] choices. Changing a byte keeps the
/// choices before it, and changes all that follow.
///
/// With a byte for each choice, most mutations would change one word, and a fuzzer would seldom reach a new structure.
pub(crate) struct FuzzerRng<'a, 'b> {
    bytes: &'a mut Unstructured<'b>,
    rng: SplitMix64,
    /// How many choices remain until the next byte.
    choices_left: usize,
}

const CHOICES_PER_BYTE: usize = 64;

impl<'a, 'b> FuzzerRng<'a, 'b> {
    pub(crate) fn new(bytes: &'a mut Unstructured<'b>) -> Self {
        Self { bytes, rng: SplitMix64(0), choices_left: 0 }
    }
}

impl Rng for FuzzerRng<'_, '_> {
    fn below(&mut self, bound: usize) -> usize {
        if self.choices_left == 0 {
            let Ok(&[byte]) = self.bytes.bytes(1) else { return 0 };
            self.rng = SplitMix64(self.rng.next() ^ u64::from(byte));
            self.choices_left = CHOICES_PER_BYTE;
        }
        self.choices_left -= 1;
        self.rng.below(bound)
    }
}

/// The SplitMix64 generator. It is implemented here so that updating a dependency cannot change what a seed produces.
pub(crate) struct SplitMix64(pub(crate) u64);

impl SplitMix64 {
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

impl Rng for SplitMix64 {
    fn below(&mut self, bound: usize) -> usize {
        (self.next() % bound as u64) as usize
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_byte_decides_the_choices_from_its_own_on() {
        let choices = |bytes: &[u8]| {
            let mut bytes = Unstructured::new(bytes);
            let mut rng = FuzzerRng::new(&mut bytes);
            [(); 4].map(|()| [(); CHOICES_PER_BYTE].map(|()| rng.below(100)))
        };
        let one = choices(&[0, 0, 0]);
        let other = choices(&[0, 1, 0]);
        assert_eq!(one[0], other[0]);
        assert_ne!(one[1], other[1]);
        assert_ne!(one[2], other[2]);
        assert_eq!(one[3], [0; CHOICES_PER_BYTE]);
    }
}
