//! Finding the resource that an address names, and telling a picture's type by its first bytes.

use alloc::collections::BTreeMap;
use alloc::string::String;

use crate::value::percent_decode;

/// What is kept for the resource at an address. That is an IRI, though some programs write the plain name.
pub(super) fn find<'a, T>(resources: &'a BTreeMap<String, T>, address: &str) -> Option<&'a T> {
    if resources.is_empty() {
        return None;
    }
    let name = address.trim_start_matches("./");
    resources.get(address).or_else(|| resources.get(name)).or_else(|| {
        let mut decoded = String::new();
        percent_decode(name, |piece| decoded.push_str(piece));
        resources.get(&decoded)
    })
}

pub(super) struct Picture {
    pub(super) media_type: &'static str,
    #[cfg_attr(not(feature = "std"), allow(dead_code, reason = "only files have one"))]
    pub(super) extension: &'static str,
    /// Browsers can show it.
    pub(super) is_for_web: bool,
}

pub(super) fn sniff(bytes: &[u8]) -> Option<Picture> {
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
