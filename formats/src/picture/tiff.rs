//! The first picture of a TIFF.

use alloc::vec;
use alloc::vec::Vec;
use std::io::Cursor;

use png::{BitDepth, ColorType};
use tiff::decoder::{Decoder, Limits};
use tiff::tags::Tag;

use super::convert::{MOST_BYTES, Raster, narrowed};

/// The decoder refuses a palette. So a picture that has one is declared grey, which makes it give the indices.
/// Returns `None` for any other.
fn declared_grey(bytes: &[u8]) -> Option<Vec<u8>> {
    const ENTRY_LEN: usize = 12;
    const INTERPRETATION: u32 = 262;
    const PALETTE: u32 = 3;
    const BLACK_IS_ZERO: u8 = 1;
    let is_big_endian = bytes.starts_with(b"MM");
    let number = |at: usize, len: usize| {
        let field = bytes.get(at..at.checked_add(len)?)?.iter();
        let add = |number: u32, byte: &u8| number << 8 | u32::from(*byte);
        Some(if is_big_endian { field.fold(0, add) } else { field.rev().fold(0, add) })
    };
    let directory = number(4, 4)? as usize;
    let mut entries = (0..number(directory, 2)? as usize).map(|index| directory + 2 + index * ENTRY_LEN);
    let value = entries.find(|&entry| number(entry, 2) == Some(INTERPRETATION))? + 8;
    (number(value, 2)? == PALETTE).then(|| {
        let mut grey = bytes.to_vec();
        grey[value + usize::from(is_big_endian)] = BLACK_IS_ZERO;
        grey
    })
}

/// TIFF lists all the reds, greens and blues in turn, and PNG each colour whole.
fn interleaved(map: &[u16]) -> Vec<u8> {
    let len = map.len() / 3;
    // Some writers put values of 8 bits where 16 are due.
    let shift = if map.iter().any(|&value| value > 255) { 8 } else { 0 };
    (0..len).flat_map(|index| [0, 1, 2].map(|channel| (map[channel * len + index] >> shift) as u8)).collect()
}

pub(super) fn decode(bytes: &[u8], work: &mut u64) -> Option<Raster> {
    let grey = declared_grey(bytes);
    let mut limits = Limits::default();
    limits.decoding_buffer_size = MOST_BYTES;
    limits.intermediate_buffer_size = MOST_BYTES;
    let mut decoder = Decoder::new(Cursor::new(grey.as_deref().unwrap_or(bytes))).ok()?.with_limits(limits);
    let (width, height) = decoder.dimensions().ok()?;
    let (color, bits) = match decoder.colortype().ok()? {
        tiff::ColorType::Gray(bits @ ..=8) if grey.is_some() => (ColorType::Indexed, bits),
        tiff::ColorType::Gray(bits) if grey.is_none() => (ColorType::Grayscale, bits),
        tiff::ColorType::GrayA(bits) => (ColorType::GrayscaleAlpha, bits),
        tiff::ColorType::RGB(bits) => (ColorType::Rgb, bits),
        tiff::ColorType::RGBA(bits) => (ColorType::Rgba, bits),
        _ => return None,
    };
    let depth = BitDepth::from_u8(bits)?;
    let layout =
        decoder.image_buffer_layout().ok().filter(|layout| layout.planes == 1 && layout.len <= MOST_BYTES)?;
    *work = layout.len as u64;
    let mut rows = vec![0; layout.len];
    decoder.read_image_bytes(&mut rows).ok()?;
    let palette = match grey {
        Some(_) => Some(interleaved(
            &decoder.get_tag_u16_vec(Tag::ColorMap).ok().filter(|map| map.len() == 3 << bits)?,
        )),
        None => None,
    };
    Some(match depth {
        BitDepth::Sixteen => {
            Raster { width, height, color, depth: BitDepth::Eight, palette, rows: narrowed(&rows) }
        }
        _ => Raster { width, height, color, depth, palette, rows },
    })
}
