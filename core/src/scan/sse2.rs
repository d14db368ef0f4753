//! 16-byte vectors on x86-64. The module is compiled only where SSE2 is enabled.

use core::arch::x86_64::*;

use super::vector::{Vector, operations};

#[derive(Clone, Copy)]
pub(super) struct Sse2(__m128i);

impl Vector for Sse2 {
    const LEN: usize = 16;

    operations!(equals = _mm_cmpeq_epi8, min = _mm_min_epu8, minus = _mm_sub_epi8, or = _mm_or_si128);

    #[inline(always)]
    fn load(bytes: &[u8]) -> Self {
        // SAFETY: the slice holds the 16 bytes read, at any alignment.
        Self(unsafe { _mm_loadu_si128(bytes[..16].as_ptr().cast()) })
    }

    #[inline(always)]
    fn splat(byte: u8) -> Self {
        // SAFETY: SSE2 is enabled for the whole build.
        Self(unsafe { _mm_set1_epi8(byte as i8) })
    }

    #[inline(always)]
    fn bits(self) -> u32 {
        // SAFETY: SSE2 is enabled for the whole build.
        unsafe { _mm_movemask_epi8(self.0) as u32 }
    }

    #[inline(always)]
    fn sum(self) -> usize {
        // SAFETY: SSE2 is enabled for the whole build, and any 16 bytes are two valid `u64`.
        let sums: [u64; 2] = unsafe { core::mem::transmute(_mm_sad_epu8(self.0, _mm_setzero_si128())) };
        (sums[0] + sums[1]) as usize
    }
}
