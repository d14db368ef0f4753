//! Classifies characters into the three groups of scripts for which word processors have separate fonts.

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Script {
    /// Latin, Greek, Cyrillic, and every script that is in neither other group.
    #[default]
    Latin,
    Asian,
    Complex,
}

impl Script {
    /// A character's group. `None` for a space, a mark or a symbol, which takes the group of the letters before it.
    pub(crate) fn of(character: char) -> Option<Self> {
        match u32::from(character) {
            0..0x80 => character.is_ascii_alphanumeric().then_some(Self::Latin),
            0x80..0xC0 | 0x2B0..0x370 | 0x2000..0x2C00 | 0xFE00..0xFE10 | 0x1F000..0x20000 => None,
            0x590..0x10A0 | 0x1200..0x13A0 | 0x1780..0x18B0 | 0xFB1D..0xFE00 | 0xFE70..0xFF00 => {
                Some(Self::Complex)
            }
            0x1100..0x1200 | 0x2E80..0xA4D0 | 0xAC00..0xD800 | 0xF900..0xFB00 | 0xFE30..0xFE50 => {
                Some(Self::Asian)
            }
            0xFF00..0xFFF0 | 0x20000..0x40000 => Some(Self::Asian),
            _ => Some(Self::Latin),
        }
    }
}
