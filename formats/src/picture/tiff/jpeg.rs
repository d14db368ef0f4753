//! A strip or tile in JPEG (TIFF Technical Note 2).

use alloc::vec;

use zune_jpeg::JpegDecoder;
use zune_jpeg::zune_core::bytestream::ZCursor;
use zune_jpeg::zune_core::colorspace::ColorSpace;
use zune_jpeg::zune_core::options::DecoderOptions;

use super::layout::{Photometric, TiffLayout};

const START_OF_IMAGE: &[u8] = b"\xFF\xD8";
const END_OF_IMAGE: &[u8] = b"\xFF\xD9";

/// Whether the stream is sequential, with one frame and one scan. The decoder processes the whole chunk for each scan,
/// so several would cost more than was charged.
fn is_single_scan(jpeg: &[u8]) -> bool {
    let (mut frames, mut scans, mut at) = (0, 0, START_OF_IMAGE.len());
    while let Some(found) = jpeg.get(at..).and_then(|rest| memchr::memchr(0xFF, rest)) {
        at += found + 1;
        match jpeg.get(at) {
            // Stuffing, a restart, or fill.
            Some(0 | 0xD0..=0xD7 | 0xFF) => continue,
            None | Some(0xD9) => break,
            Some(0xC0 | 0xC1) => frames += 1,
            Some(0xDA) => scans += 1,
            // Tables, the restart interval, application data, or a comment.
            Some(0xC4 | 0xDB | 0xDD | 0xE0..=0xEF | 0xFE) => {}
            Some(_) => return false,
        }
        let Some(&[high, low]) = jpeg.get(at + 1..at + 3) else { return false };
        at += 1 + usize::from(u16::from_be_bytes([high, low]));
    }
    (frames, scans) == (1, 1)
}

pub(super) fn decode(layout: &TiffLayout<'_>, tables: &[u8], stored: &[u8], rows: &mut [u8]) -> Option<()> {
    let head = tables.strip_suffix(END_OF_IMAGE).unwrap_or(START_OF_IMAGE);
    let jpeg = [head, stored.strip_prefix(START_OF_IMAGE)?].concat();
    is_single_scan(&jpeg).then_some(())?;
    let options = DecoderOptions::new_safe()
        .set_strict_mode(true)
        .set_max_width(layout.chunk_width)
        .set_max_height(layout.chunk_height);
    let mut decoder = JpegDecoder::new_with_options(ZCursor::new(&jpeg), options);
    decoder.decode_headers().ok()?;
    // The TIFF's tag says what the samples are, whatever the decoder guesses.
    let guessed = decoder.input_colorspace()?;
    let wanted = if layout.photometric == Photometric::YCbCr { ColorSpace::RGB } else { guessed };
    decoder.set_options(options.jpeg_set_out_colorspace(wanted));
    let (width, height) = decoder.dimensions()?;
    let len = layout.chunk_row_len() * height;
    let fits = width == layout.chunk_width && guessed.num_components() == layout.chunk_samples;
    (fits && decoder.output_buffer_size() == Some(len)).then_some(())?;
    let mut pixels = vec![0; len];
    decoder.decode_into(&mut pixels).ok()?;
    pixels.get(..rows.len()).map(|pixels| rows.copy_from_slice(pixels))
}
