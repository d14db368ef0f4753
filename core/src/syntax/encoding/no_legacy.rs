//! The stub of `legacy.rs` without the `encodings` feature: no label names a legacy encoding.

use super::Decoded;
use crate::syntax::position::Width;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum LegacyEncoding {}

impl LegacyEncoding {
    pub(super) fn for_label(_: &[u8], _is: impl Fn(&[u8]) -> bool) -> Option<Self> {
        None
    }

    #[cfg(feature = "sgml")]
    pub(super) fn is_ascii_compatible(self) -> bool {
        match self {}
    }

    pub(super) fn width(self) -> Width {
        match self {}
    }
}

pub(super) struct LegacyDecoder;

impl LegacyDecoder {
    pub(super) const IDLE: Self = Self;

    pub(super) fn decode(&mut self, from: LegacyEncoding, _: &[u8], _: &mut [u8], _last: bool) -> Decoded {
        match from {}
    }
}
