//! 16-byte vectors on AArch64. The module is compiled only where NEON is enabled.

use core::arch::aarch64::*;

use super::vector::{Vector, operations};

#[derive(Clone, Copy)]
pub(super) struct Neon(uint8x16_t);

impl Vector for Neon {
    const LEN: usize = 16;

    operations!(equals = vceqq_u8, min = vminq_u8, minus = vsubq_u8, or = vorrq_u8);

    #[inline(always)]
    fn load(bytes: &[u8]) -> Self {
        // SAFETY: the slice holds the 16 bytes read.
        Self(unsafe { vld1q_u8(bytes[..16].as_ptr()) })
    }

    #[inline(always)]
    fn splat(byte: u8) -> Self {
        // SAFETY: NEON is enabled for the whole build.
        Self(unsafe { vdupq_n_u8(byte) })
    }

    /// NEON has no movemask instruction. Each byte is 0 or 0xFF, so masking it with its bit's weight and adding the
    /// bytes gives the same result.
    #[inline(always)]
    fn bits(self) -> u32 {
        let weights = Self::load(&[1, 2, 4, 8, 16, 32, 64, 128, 1, 2, 4, 8, 16, 32, 64, 128]);
        // SAFETY: NEON is enabled for the whole build.
        unsafe {
            let weighted = vandq_u8(self.0, weights.0);
            u32::from(vaddv_u8(vget_low_u8(weighted))) | u32::from(vaddv_u8(vget_high_u8(weighted))) << 8
        }
    }

    #[inline(always)]
    fn sum(self) -> usize {
        // SAFETY: NEON is enabled for the whole build.
        unsafe { vaddlvq_u8(self.0) }.into()
    }
}
