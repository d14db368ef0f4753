//! Decodes the first picture of a TIFF.
//!
//! The crate `tiff` is not used, because it allocates and decodes by sizes from the file that its limits do not cover.

mod codecs;
mod directory;
mod fax;
mod jpeg;
mod layout;
mod lzw;

use alloc::vec;
use alloc::vec::Vec;

use self::directory::{Ifd, TiffTag};
use self::layout::{Alpha, Chunk, Photometric, TiffLayout};
use super::SkipReason::{self, Damaged, TooLarge};
use super::raster::{MAX_BYTES, Raster};
use crate::budget::Headroom;

/// Steps of work to look up all the tags, for each byte that the IFD could have.
const IFD_BYTE_STEPS: u64 = 15;
const MAX_IFD_LEN: usize = 20 << 16;
/// Steps for a row of a chunk.
const ROW_STEPS: u64 = 30;
/// Steps for a sample that is moved or changed on its own.
const SAMPLE_STEPS: u64 = 3;

pub(super) fn decode(file: &[u8], headroom: &mut Headroom) -> Result<Raster, SkipReason> {
    headroom.take_work(IFD_BYTE_STEPS * file.len().min(MAX_IFD_LEN) as u64)?;
    let tags = Ifd::first(file).ok_or(Damaged)?;
    let layout = TiffLayout::read(file, &tags)?;
    let palette =
        (layout.photometric == Photometric::Palette).then(|| palette(&tags, layout.bits)).transpose()?;
    charge(&layout, headroom)?;
    let mut raster =
        Raster::blank(layout.width, layout.height, layout.channels(), layout.bits.min(8), headroom)?;
    let mut buffer = vec![0; layout.chunk_row_len() * layout.chunk_height.min(layout.height)];
    let mut reversed = Vec::new();
    for chunk in layout.chunks() {
        if layout.is_reversed {
            reversed.clear();
            reversed.extend(chunk.stored.iter().map(|byte| byte.reverse_bits()));
        }
        let rows = &mut buffer[..layout.chunk_row_len() * chunk.rows];
        codecs::decode(&layout, if layout.is_reversed { &reversed } else { chunk.stored }, rows)
            .ok_or(Damaged)?;
        copy_chunk(&layout, &chunk, rows, &mut raster);
    }
    drop(buffer);
    convert_colors(&layout, &mut raster);
    raster.palette = palette;
    raster.oriented(tags.number(TiffTag::Orientation).unwrap_or(1), headroom)
}

/// Deducts the cost of decoding every chunk. Padding counts, and data that several chunks share counts for each.
fn charge(layout: &TiffLayout<'_>, headroom: &mut Headroom) -> Result<(), SkipReason> {
    let weights = layout.codec.weights();
    let chunks = layout.chunk_count();
    let chunk_len = layout.chunk_row_len() as u64 * layout.chunk_height as u64;
    let decoded = chunks.saturating_mul(chunk_len);
    if chunk_len > MAX_BYTES || decoded > 4 * MAX_BYTES {
        return Err(TooLarge);
    }
    let matches_png = layout.bits <= 8 && layout.chunk_samples == layout.channels();
    let passes = [
        !matches_png,
        layout.has_predictor,
        layout.alpha == Some(Alpha::Associated),
        layout.photometric == Photometric::Cmyk,
    ];
    let per_byte = weights.decoded_byte + SAMPLE_STEPS * passes.map(u64::from).iter().sum::<u64>();
    headroom
        .take_work(chunks * (weights.chunk + ROW_STEPS * layout.chunk_height as u64) + decoded * per_byte)?;
    let byte_counts = layout.chunks().map(|chunk| chunk.stored.len() as u64);
    let (stored, longest) =
        byte_counts.fold((0, 0), |(sum, most), len| (len.saturating_add(sum), len.max(most)));
    // A decoder may make one copy each of a chunk's input and output.
    headroom.check_memory(2 * (chunk_len + longest))?;
    Ok(headroom.take_work(stored.saturating_mul(weights.stored_byte))?)
}

/// Interleaves the colour map. TIFF lists all reds, then greens, then blues; PNG lists RGB triples.
fn palette(tags: &Ifd<'_>, bits: usize) -> Result<Vec<u8>, SkipReason> {
    let len = 1 << bits;
    let map = Some(tags.values(TiffTag::ColorMap)).filter(|map| map.len() == 3 * len).ok_or(Damaged)?;
    // Some writers put values of 8 bits where 16 are due.
    let shift = if map.iter().any(|value| value > 255) { 8 } else { 0 };
    let values = (0..len).flat_map(|index| [0, 1, 2].map(|channel| map.get(channel * len + index)));
    Ok(values.flatten().map(|value| (value >> shift) as u8).collect())
}

/// Undoes horizontal differencing, which stores each sample as its difference from that of the pixel to its left.
fn undo_predictor(layout: &TiffLayout<'_>, row: &mut [u8]) {
    let back = layout.chunk_samples;
    if layout.bits == 8 {
        return (back..row.len()).for_each(|at| row[at] = row[at].wrapping_add(row[at - back]));
    }
    let swap = if layout.is_big_endian { u16::to_be } else { u16::to_le };
    let (samples, _) = row.as_chunks_mut();
    for at in back..samples.len() {
        let [own, left] = [at, at - back].map(|at| swap(u16::from_ne_bytes(samples[at])));
        samples[at] = swap(own.wrapping_add(left)).to_ne_bytes();
    }
}

/// Copies the visible part of a chunk into the picture. A 16-bit sample is reduced to its high byte.
fn copy_chunk(layout: &TiffLayout<'_>, chunk: &Chunk<'_>, rows: &mut [u8], raster: &mut Raster) {
    let channels = layout.channels();
    let start = chunk.left * channels * raster.bits / 8;
    let size = layout.bits / 8;
    let high_byte = usize::from(size == 2 && !layout.is_big_endian);
    for (row, line) in rows.chunks_exact_mut(layout.chunk_row_len()).zip(raster.rows_mut().skip(chunk.top)) {
        if layout.has_predictor {
            undo_predictor(layout, row);
        }
        let line = &mut line[start..];
        if layout.bits <= 8 && layout.chunk_samples == channels {
            let len = row.len().min(line.len());
            line[..len].copy_from_slice(&row[..len]);
            continue;
        }
        for (stored, pixel) in
            row.chunks_exact(layout.chunk_samples * size).zip(line.chunks_exact_mut(channels))
        {
            let samples = stored.chunks_exact(size).zip(&mut pixel[chunk.plane..]);
            samples.for_each(|(sample, channel)| *channel = sample[high_byte]);
        }
    }
}

/// Converts the samples to a colour type of PNG: undoes premultiplied alpha, inverts grey, or turns CMYK into RGB.
fn convert_colors(layout: &TiffLayout<'_>, raster: &mut Raster) {
    let (colors, channels) = (layout.photometric.channels(), layout.channels());
    let bytes = &mut raster.bytes;
    if layout.alpha == Some(Alpha::Associated) {
        for pixel in bytes.chunks_exact_mut(channels).filter(|pixel| matches!(pixel[colors], 1..=254)) {
            let alpha = u16::from(pixel[colors]);
            pixel[..colors]
                .iter_mut()
                .for_each(|color| *color = (u16::from(*color) * 255 / alpha).min(255) as u8);
        }
    }
    match layout.photometric {
        Photometric::WhiteIsZero => bytes.iter_mut().step_by(channels).for_each(|gray| *gray = !*gray),
        Photometric::Cmyk => {
            let pixels = bytes.len() / channels;
            raster.channels -= 1;
            for index in 0..pixels {
                let (from, to) = (index * channels, index * raster.channels);
                let light = u16::from(!bytes[from + 3]);
                (0..3).for_each(|ink| bytes[to + ink] = (u16::from(!bytes[from + ink]) * light / 255) as u8);
                if layout.alpha.is_some() {
                    bytes[to + 3] = bytes[from + 4];
                }
            }
            bytes.truncate(pixels * raster.channels);
        }
        _ => {}
    }
}
