//! Converts TIFF, XPM and XBM to PNG.
//!
//! No decoder is trusted to bound itself. A picture's cost is computed from its header, and deducted from the budget
//! before decoding.

use alloc::vec::Vec;

use super::{SkipReason, tiff, x11};
use crate::budget::Headroom;

/// How far into a file to search for the start of an XPM or XBM. The decoders reject a comment ahead of that start.
const MAX_PREAMBLE_LEN: usize = 4096;

pub(crate) fn to_png(bytes: &[u8], headroom: &mut Headroom) -> Result<Vec<u8>, SkipReason> {
    let from = |signature: &[u8]| {
        memchr::memmem::find(&bytes[..bytes.len().min(MAX_PREAMBLE_LEN)], signature).map(|at| &bytes[at..])
    };
    let raster = if super::is_tiff(bytes) {
        tiff::decode(bytes, headroom)
    } else if let Some(xpm) = from(b"/* XPM") {
        x11::decode_xpm(xpm, headroom)
    } else {
        x11::decode_xbm(from(b"#define").ok_or(SkipReason::Unsupported)?, headroom)
    };
    raster?.encode(headroom).ok_or(SkipReason::Damaged)
}
