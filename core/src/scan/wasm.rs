//! 16-byte vectors in WebAssembly. The module is compiled only where `simd128` is enabled.

use core::arch::wasm32::*;

use super::vector::{Vector, operations};

#[derive(Clone, Copy)]
pub(super) struct Simd128(v128);

impl Vector for Simd128 {
    const LEN: usize = 16;

    operations!(equals = u8x16_eq, min = u8x16_min, minus = u8x16_sub, or = v128_or);

    #[inline(always)]
    fn load(bytes: &[u8]) -> Self {
        // SAFETY: the slice holds the 16 bytes read, at any alignment.
        Self(unsafe { v128_load(bytes[..16].as_ptr().cast()) })
    }

    #[inline(always)]
    fn splat(byte: u8) -> Self {
        Self(u8x16_splat(byte))
    }

    #[inline(always)]
    fn bits(self) -> u32 {
        u8x16_bitmask(self.0).into()
    }

    #[inline(always)]
    fn sum(self) -> usize {
        let sums = u32x4_extadd_pairwise_u16x8(u16x8_extadd_pairwise_u8x16(self.0));
        let low = u32x4_extract_lane::<0>(sums) + u32x4_extract_lane::<1>(sums);
        (low + u32x4_extract_lane::<2>(sums) + u32x4_extract_lane::<3>(sums)) as usize
    }
}
