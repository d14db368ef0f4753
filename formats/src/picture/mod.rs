//! Telling a picture's type by its first bytes, and making a PNG of one that browsers cannot show.

#[cfg_attr(not(feature = "pictures"), path = "no_convert.rs")]
mod convert;
#[cfg(feature = "pictures")]
mod folder;
#[cfg(feature = "pictures")]
mod tiff;

use alloc::vec::Vec;

pub(crate) use self::convert::to_png;
#[cfg(feature = "pictures")]
pub(crate) use self::folder::{Loaded, PictureFolder};

/// What [`to_png`] has come to.
#[derive(Default)]
pub(crate) struct Converted {
    pub(crate) png: Option<Vec<u8>>,
    /// The bytes of pixels that it took on, also if it failed.
    pub(crate) work: u64,
}

pub(crate) struct Picture {
    pub(crate) media_type: &'static str,
    #[cfg_attr(not(feature = "std"), allow(dead_code, reason = "only files have one"))]
    pub(crate) extension: &'static str,
    /// Browsers can show it.
    pub(crate) is_for_web: bool,
}

pub(crate) fn sniff(bytes: &[u8]) -> Option<Picture> {
    let is_svg = || memchr::memmem::find(&bytes[..bytes.len().min(1024)], b"<svg").is_some();
    let (media_type, extension, is_for_web) = match bytes {
        [0x89, b'P', b'N', b'G', ..] => ("image/png", "png", true),
        [0xFF, 0xD8, ..] => ("image/jpeg", "jpg", true),
        [b'G', b'I', b'F', b'8', ..] => ("image/gif", "gif", true),
        [b'B', b'M', ..] => ("image/bmp", "bmp", true),
        [b'R', b'I', b'F', b'F', _, _, _, _, b'W', b'E', b'B', b'P', ..] => ("image/webp", "webp", true),
        [b'I', b'I', 42, 0, ..] | [b'M', b'M', 0, 42, ..] => ("image/tiff", "tif", false),
        [0xD7, 0xCD, 0xC6, 0x9A, ..] => ("image/wmf", "wmf", false),
        [b'V', b'C', b'L', b'M', b'T', b'F', ..] => ("image/x-svm", "svm", false),
        [b'%', b'P', b'D', b'F', ..] => ("application/pdf", "pdf", false),
        _ if is_svg() => ("image/svg+xml", "svg", true),
        _ => return None,
    };
    Some(Picture { media_type, extension, is_for_web })
}
