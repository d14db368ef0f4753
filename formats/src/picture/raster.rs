//! Decoded pixels in PNG's layout, and their encoding. The TIFF and X11 decoders fill a [`Raster`].

use alloc::vec;
use alloc::vec::Vec;

use png::{BitDepth, ColorType, Compression, DeflateCompression, Encoder, Filter};

use super::SkipReason;
use crate::budget::Headroom;

/// The largest width or height in pixels. Browsers show nothing larger.
pub(super) const MAX_SIDE: usize = 65_535;
/// The most bytes that the pixels may take. This bounds the time between two events, whatever the budget.
pub(super) const MAX_BYTES: u64 = 64 << 20;
/// Peak memory as a multiple of the pixels' size: the pixels, and their PNG, which the encoder copies once as its
/// buffer grows.
const COPIES: u64 = 4;

/// Steps of work to allocate and encode a picture, a row of it, and a byte of it.
const PICTURE_STEPS: u64 = 20_000;
const ROW_STEPS: u64 = 50;
const BYTE_STEPS: u64 = 5;
/// Further steps for the slower, better compression: for each byte, and to set it up.
const DEFLATE_BYTE_STEPS: u64 = 30;
const DEFLATE_SETUP_STEPS: u64 = 100_000;
/// Steps to move one pixel when a picture is rotated or mirrored.
const REORIENT_PIXEL_STEPS: u64 = 25;

/// Invariant: `bytes` is `height` rows, each padded to a whole byte. If `bits` is under 8, `channels` is 1.
pub(super) struct Raster {
    width: usize,
    height: usize,
    /// 1 for grey or a palette index, 2 for grey with alpha, 3 for RGB, and 4 for RGB with alpha.
    pub(super) channels: usize,
    pub(super) bits: usize,
    pub(super) palette: Option<Vec<u8>>,
    pub(super) bytes: Vec<u8>,
}

impl Raster {
    /// Allocates a zeroed picture, after deducting the cost of allocating and encoding it from `headroom`.
    pub(super) fn blank(
        width: usize,
        height: usize,
        channels: usize,
        bits: usize,
        headroom: &mut Headroom,
    ) -> Result<Self, SkipReason> {
        debug_assert!(bits == 8 || channels == 1);
        if width == 0 || height == 0 {
            return Err(SkipReason::Damaged);
        }
        if width.max(height) > MAX_SIDE {
            return Err(SkipReason::TooLarge);
        }
        let mut raster = Self { width, height, channels, bits, palette: None, bytes: Vec::new() };
        let len = raster.row_len() as u64 * height as u64;
        if len > MAX_BYTES {
            return Err(SkipReason::TooLarge);
        }
        headroom.check_memory(COPIES * len)?;
        headroom.take_work(PICTURE_STEPS + ROW_STEPS * height as u64 + BYTE_STEPS * len)?;
        raster.bytes = vec![0; len as usize];
        Ok(raster)
    }

    fn row_len(&self) -> usize {
        (self.width * self.channels * self.bits).div_ceil(8)
    }

    pub(super) fn rows_mut(&mut self) -> core::slice::ChunksExactMut<'_, u8> {
        let len = self.row_len();
        self.bytes.chunks_exact_mut(len)
    }

    /// Rotates or mirrors the picture upright. `orientation` is the value of TIFF's tag of that name.
    pub(super) fn oriented(self, orientation: usize, headroom: &mut Headroom) -> Result<Self, SkipReason> {
        if !(2..=8).contains(&orientation) {
            return Ok(self);
        }
        headroom.take_work(REORIENT_PIXEL_STEPS * self.width as u64 * self.height as u64)?;
        let is_transposed = orientation >= 5;
        let is_mirrored = matches!(orientation, 2 | 3 | 7 | 8);
        let is_upside_down = matches!(orientation, 3 | 4 | 6 | 7);
        let (width, height) =
            if is_transposed { (self.height, self.width) } else { (self.width, self.height) };
        let mut upright = Self::blank(width, height, self.channels, self.bits, headroom)?;
        let Self { channels, bits, .. } = self;
        for (y, row) in upright.rows_mut().enumerate() {
            for x in 0..width {
                let (column, line) = if is_transposed { (y, x) } else { (x, y) };
                let column = if is_mirrored { self.width - 1 - column } else { column };
                let line = if is_upside_down { self.height - 1 - line } else { line };
                let from = &self.bytes[line * self.row_len() + column * channels * bits / 8..];
                if bits == 8 {
                    row[x * channels..][..channels].copy_from_slice(&from[..channels]);
                } else {
                    let sample = from[0] << (column * bits % 8) & !(0xFF >> bits);
                    row[x * bits / 8] |= sample >> (x * bits % 8);
                }
            }
        }
        Ok(Self { palette: self.palette, ..upright })
    }

    pub(super) fn encode(self, headroom: &mut Headroom) -> Option<Vec<u8>> {
        let mut png = Vec::new();
        let mut encoder = Encoder::new(&mut png, self.width as u32, self.height as u32);
        encoder.set_depth(BitDepth::from_u8(self.bits as u8)?);
        encoder.set_color(match self.channels {
            1 if self.palette.is_some() => ColorType::Indexed,
            1 => ColorType::Grayscale,
            2 => ColorType::GrayscaleAlpha,
            3 => ColorType::Rgb,
            _ => ColorType::Rgba,
        });
        encoder.set_compression(Compression::Fast);
        // Compress harder only if that takes at most 1/32 of the work left, which other pictures may need.
        let steps = DEFLATE_SETUP_STEPS + DEFLATE_BYTE_STEPS * self.bytes.len() as u64;
        if steps <= (headroom.work / 32).min(DEFLATE_BYTE_STEPS * MAX_BYTES / 8)
            && headroom.take_work(steps).is_ok()
        {
            encoder.set_deflate_compression(DeflateCompression::Level(2));
            // PNG's filters only hide the runs in palette indices, and in bytes that pack several pixels.
            encoder.set_filter(if self.palette.is_some() || self.bits < 8 {
                Filter::NoFilter
            } else {
                Filter::Adaptive
            });
        }
        self.palette.into_iter().for_each(|palette| encoder.set_palette(palette));
        let mut writer = encoder.write_header().ok()?;
        writer.write_image_data(&self.bytes).and_then(|()| writer.finish()).ok()?;
        Some(png)
    }
}
