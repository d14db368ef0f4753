//! TIFF, XPM and XBM as PNG.
//!
//! No decoder is trusted to bound itself. What a picture will cost is worked out from its header, and taken from the
//! budget first.

use alloc::vec::Vec;

use super::{Refusal, tiff, x11};
use crate::budget::Spare;

/// How far into a file its first line is looked for. The decoders allow no comment ahead of that.
const LONGEST_PREAMBLE: usize = 4096;

pub(crate) fn to_png(bytes: &[u8], spare: &mut Spare) -> Result<Vec<u8>, Refusal> {
    let from = |first_words: &[u8]| {
        memchr::memmem::find(&bytes[..bytes.len().min(LONGEST_PREAMBLE)], first_words).map(|at| &bytes[at..])
    };
    let raster = if super::is_tiff(bytes) {
        tiff::decode(bytes, spare)
    } else if let Some(xpm) = from(b"/* XPM") {
        x11::decode_xpm(xpm, spare)
    } else {
        x11::decode_xbm(from(b"#define").ok_or(Refusal::Unsupported)?, spare)
    };
    raster?.encode(spare).ok_or(Refusal::Damaged)
}
