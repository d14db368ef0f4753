//! Detects a picture's type from its first bytes, and converts TIFF, XPM and XBM, which browsers cannot show, to PNG.

#[cfg_attr(not(feature = "pictures"), path = "no_convert.rs")]
mod convert;
#[cfg(feature = "pictures")]
mod folder;
#[cfg(feature = "pictures")]
mod raster;
mod size;
#[cfg(feature = "pictures")]
mod tiff;
#[cfg(feature = "pictures")]
mod x11;

use pulldoc_core::{Error, ErrorKind, Limit};

pub(crate) use self::convert::to_png;
#[cfg(feature = "pictures")]
pub(crate) use self::folder::{Loaded, PictureFolder};
pub(crate) use self::size::{NaturalSize, natural_size};
use crate::budget::Meter;

/// Why a picture, or an attachment, is left out.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(not(feature = "pictures"), allow(dead_code, reason = "nothing is decoded"))]
pub(crate) enum SkipReason {
    Unsupported,
    Damaged,
    TooLarge,
    Exhausted(Meter),
}

impl From<Meter> for SkipReason {
    fn from(meter: Meter) -> Self {
        Self::Exhausted(meter)
    }
}

impl SkipReason {
    pub(crate) fn message(self) -> &'static str {
        match self {
            Self::Unsupported => "a picture of a type that cannot be shown is left out",
            Self::Damaged => "a damaged picture is left out",
            Self::TooLarge => "a picture with too many pixels is left out",
            Self::Exhausted(Meter::Work(_)) => "the work limit keeps a picture out of the page",
            Self::Exhausted(Meter::Expansion) => {
                "the expansion limit keeps a picture or attachment out of the page"
            }
            Self::Exhausted(Meter::Memory) => {
                "the scratch space limit keeps a picture or attachment out of the page"
            }
        }
    }

    pub(crate) fn warning(self, name: &str) -> Error {
        let kind = match self {
            Self::Exhausted(Meter::Work(limit)) => ErrorKind::Limit(limit),
            Self::Exhausted(Meter::Expansion) => ErrorKind::Limit(Limit::Expansion),
            Self::Exhausted(Meter::Memory) => ErrorKind::Limit(Limit::Scratch),
            Self::Unsupported | Self::Damaged | Self::TooLarge => ErrorKind::PassedOver,
        };
        Error::new(kind).with_message(self.message()).with_detail(name)
    }
}

pub(crate) struct PictureType {
    pub(crate) media_type: &'static str,
    pub(crate) extension: &'static str,
    /// Whether browsers can show this type.
    pub(crate) is_web_safe: bool,
}

fn is_tiff(bytes: &[u8]) -> bool {
    matches!(bytes, [b'I', b'I', 42 | 43, 0, ..] | [b'M', b'M', 0, 42 | 43, ..])
}

pub(crate) fn sniff(bytes: &[u8]) -> Option<PictureType> {
    let is_svg = || memchr::memmem::find(&bytes[..bytes.len().min(1024)], b"<svg").is_some();
    let (media_type, extension, is_web_safe) = match bytes {
        [0x89, b'P', b'N', b'G', ..] => ("image/png", "png", true),
        [0xFF, 0xD8, ..] => ("image/jpeg", "jpg", true),
        [b'G', b'I', b'F', b'8', ..] => ("image/gif", "gif", true),
        [b'B', b'M', ..] => ("image/bmp", "bmp", true),
        [b'R', b'I', b'F', b'F', _, _, _, _, b'W', b'E', b'B', b'P', ..] => ("image/webp", "webp", true),
        _ if is_tiff(bytes) => ("image/tiff", "tif", false),
        [0xD7, 0xCD, 0xC6, 0x9A, ..] => ("image/wmf", "wmf", false),
        [1, 0, 0, 0, ..] if bytes.get(40..44) == Some(b" EMF") => ("image/emf", "emf", false),
        [b'V', b'C', b'L', b'M', b'T', b'F', ..] => ("image/x-svm", "svm", false),
        [b'%', b'P', b'D', b'F', ..] => ("application/pdf", "pdf", false),
        _ if is_svg() => ("image/svg+xml", "svg", true),
        _ => return None,
    };
    Some(PictureType { media_type, extension, is_web_safe })
}
