//! The names of an archive's members.

/// A member's name. Longer ones are cut, which no member of a document is.
pub(crate) type MemberName = heapless::String<255>;

/// Sets a name from bytes that are UTF-8 or else taken as Latin-1, with `/` between its parts.
pub(super) fn set_name(name: &mut MemberName, parts: &[&[u8]]) {
    name.clear();
    for chunk in parts.iter().flat_map(|part| part.utf8_chunks()) {
        for character in chunk.valid().chars().chain(chunk.invalid().iter().map(|&byte| byte.into())) {
            let _ = name.push(if character == '\\' { '/' } else { character });
            if name == "./" {
                name.clear();
            }
        }
    }
}

/// Stands for a name where there is no room to keep it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct NameHash(u32);

impl NameHash {
    pub(crate) fn of(name: &str) -> Self {
        let mix = |hash: u32, byte| (hash ^ u32::from(byte)).wrapping_mul(0x0100_0193).rotate_left(5);
        Self(name.bytes().fold(0x811C_9DC5, mix))
    }
}
