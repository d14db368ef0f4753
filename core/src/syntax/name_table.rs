//! XML's name characters as a table, for lean builds. It takes less flash than a comparison with each range.

/// Where in a name a character is allowed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum NameRole {
    None,
    Inner,
    /// Anywhere, including the start.
    Start,
}

/// The last character of each range in the basic plane, and the role of that range.
const RANGES: [(u16, NameRole); 37] = {
    use NameRole::*;
    [
        (0x2C, None),
        (0x2E, Inner),
        (0x2F, None),
        (0x39, Inner),
        (0x3A, Start),
        (0x40, None),
        (0x5A, Start),
        (0x5E, None),
        (0x5F, Start),
        (0x60, None),
        (0x7A, Start),
        (0xB6, None),
        (0xB7, Inner),
        (0xBF, None),
        (0xD6, Start),
        (0xD7, None),
        (0xF6, Start),
        (0xF7, None),
        (0x2FF, Start),
        (0x36F, Inner),
        (0x37D, Start),
        (0x37E, None),
        (0x1FFF, Start),
        (0x200B, None),
        (0x200D, Start),
        (0x203E, None),
        (0x2040, Inner),
        (0x206F, None),
        (0x218F, Start),
        (0x2BFF, None),
        (0x2FEF, Start),
        (0x3000, None),
        (0xD7FF, Start),
        (0xF8FF, None),
        (0xFDCF, Start),
        (0xFDEF, None),
        (0xFFFD, Start),
    ]
};

#[inline(never)]
pub(super) fn role(character: char) -> NameRole {
    let code = u32::from(character);
    let beyond = if (0x1_0000..0xF_0000).contains(&code) { NameRole::Start } else { NameRole::None };
    RANGES.iter().find(|&&(last, _)| code <= last.into()).map_or(beyond, |&(_, role)| role)
}

#[cfg(test)]
mod tests {
    use xmlparser::XmlCharExt;

    use super::*;

    #[test]
    fn every_character_has_the_role_that_xml_gives_it() {
        for character in ('\0'..='\u{1_0001}').chain('\u{E_FFFE}'..='\u{F_0001}').chain([char::MAX]) {
            let found = (role(character) == NameRole::Start, role(character) != NameRole::None);
            assert_eq!(found, (character.is_xml_name_start(), character.is_xml_name()), "{character:?}");
        }
    }
}
