//! Decodes X11's picture formats, XPM and XBM, both of which are C source.

use alloc::vec;
use alloc::vec::Vec;

use image::ImageDecoder;
use image_extras::xbm::XbmDecoder;
use image_extras::xpm::XpmDecoder;

use super::SkipReason::{self, Damaged, TooLarge, Unsupported};
use super::raster::{MAX_BYTES, Raster};
use crate::budget::Headroom;

/// Steps of work for a byte of the source. Each pixel of an XPM needs a search among its colours.
const SOURCE_BYTE_STEPS: u64 = 40;
/// Peak memory as a multiple of the source's size: its copy, and the colour table of an XPM that is all colours.
const COPIES: u64 = 5;

/// Deducts the cost of decoding, and copies the source with its line ends changed to LF, as the decoders need.
fn with_line_feeds(source: &[u8], headroom: &mut Headroom) -> Result<Vec<u8>, SkipReason> {
    if source.len() as u64 > MAX_BYTES / 2 {
        return Err(TooLarge);
    }
    headroom.check_memory(COPIES * source.len() as u64)?;
    headroom.take_work(SOURCE_BYTE_STEPS * source.len() as u64)?;
    let mut source = source.to_vec();
    source.dedup_by(|next, byte| (*byte, *next) == (b'\r', b'\n'));
    source.iter_mut().filter(|byte| **byte == b'\r').for_each(|byte| *byte = b'\n');
    Ok(source)
}

/// Allocates a picture of the size in the header. Fails above `max_pixels`, the most that the source could describe.
fn blank(
    decoder: &impl ImageDecoder,
    channels: usize,
    max_pixels: usize,
    headroom: &mut Headroom,
) -> Result<Raster, SkipReason> {
    let (width, height) = decoder.dimensions();
    if u64::from(width) * u64::from(height) > max_pixels as u64 {
        return Err(Damaged);
    }
    Raster::blank(width as usize, height as usize, channels, 8, headroom)
}

pub(super) fn decode_xpm(source: &[u8], headroom: &mut Headroom) -> Result<Raster, SkipReason> {
    let mut source = with_line_feeds(source, headroom)?;
    // X11 reads a backslash as a colour's code, but the decoder as an escape. Swap it for an unused character.
    let unused =
        (b'#'..=b'~').find(|&sign| memchr::memchr(sign, &source).is_none() && !b"*/".contains(&sign));
    source.iter_mut().filter(|byte| **byte == b'\\').for_each(|byte| *byte = unused.unwrap_or(0x7F));
    // The decoder rejects `const` in the array's declaration, so blank it out.
    let declaration = memchr::memchr(b'{', &source).unwrap_or(0);
    for word in source[..declaration].split_mut(|byte| b" \t\n*".contains(byte)) {
        if word == b"const" {
            word.fill(b' ');
        }
    }
    let decoder = XpmDecoder::new(&source[..]).map_err(|_| Damaged)?;
    let mut raster = blank(&decoder, 4, source.len(), headroom)?;
    // The decoder gives samples of 16 bits.
    let mut wide = vec![0; 2 * raster.bytes.len()];
    (decoder.total_bytes() == wide.len() as u64 && decoder.read_image(&mut wide).is_ok())
        .then_some(())
        .ok_or(Damaged)?;
    for (narrow, &sample) in raster.bytes.iter_mut().zip(wide.as_chunks().0) {
        *narrow = (u16::from_ne_bytes(sample) >> 8) as u8;
    }
    Ok(raster)
}

pub(super) fn decode_xbm(source: &[u8], headroom: &mut Headroom) -> Result<Raster, SkipReason> {
    let source = with_line_feeds(source, headroom)?;
    // PostScript and other text may have a `#define` too.
    let decoder = XbmDecoder::new(&source[..]).map_err(|_| Unsupported)?;
    let mut raster = blank(&decoder, 1, 8 * source.len(), headroom)?;
    let fits = decoder.total_bytes() == raster.bytes.len() as u64;
    if fits && decoder.read_image(&mut raster.bytes).is_ok() { Ok(raster) } else { Err(Damaged) }
}
