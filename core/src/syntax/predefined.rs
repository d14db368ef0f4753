//! The five entities that need no declaration.

/// The text of a token that is in no buffer: a predefined entity, or the line feed for a lone carriage return. The
/// table is padded to eight entries, so that an index modulo 8 needs no bounds check.
pub(crate) static PREDEFINED: [&str; 8] = ["<", ">", "&", "'", "\"", "\n", "", ""];

pub(crate) const PREDEFINED_BYTES: &[u8] = b"<>&'\"";
pub(crate) const LINE_FEED: usize = 5;

/// The index in [`PREDEFINED`] of the entity named at the start of `text`, and the length of `name;`.
#[inline]
pub(crate) fn predefined(text: &[u8]) -> Option<(usize, usize)> {
    match text {
        [b'l', b't', b';', ..] => Some((0, 3)),
        [b'g', b't', b';', ..] => Some((1, 3)),
        [b'a', b'm', b'p', b';', ..] => Some((2, 4)),
        [b'a', b'p', b'o', b's', b';', ..] => Some((3, 5)),
        [b'q', b'u', b'o', b't', b';', ..] => Some((4, 5)),
        _ => None,
    }
}

/// As [`predefined`], without a branch on which entity it is.
#[cfg(feature = "fast")]
#[inline(always)]
pub(crate) fn predefined_in(text: &[u8; 8]) -> Option<(usize, usize)> {
    #[derive(Clone, Copy)]
    struct PredefinedEntity {
        spelling: u64,
        mask: u64,
        index: u8,
        len: u8,
    }

    /// A perfect hash of the five names.
    const fn slot(name: &[u8]) -> usize {
        name[0].wrapping_add(name[1]) as usize % 16
    }

    static ENTITIES: [PredefinedEntity; 16] = {
        let names: [&[u8]; 5] = [b"lt;", b"gt;", b"amp;", b"apos;", b"quot;"];
        let mut entities = [PredefinedEntity { spelling: 1, mask: 0, index: 0, len: 0 }; 16];
        let mut index = 0;
        while index < names.len() {
            let name = names[index];
            let mut bytes = [0; 8];
            bytes.split_at_mut(name.len()).0.copy_from_slice(name);
            let mask = (1 << (8 * name.len())) - 1;
            entities[slot(name)] = PredefinedEntity {
                spelling: u64::from_le_bytes(bytes),
                mask,
                index: index as u8,
                len: name.len() as u8,
            };
            index += 1;
        }
        entities
    };

    let entity = &ENTITIES[slot(text)];
    (u64::from_le_bytes(*text) & entity.mask == entity.spelling)
        .then_some((entity.index.into(), entity.len.into()))
}
