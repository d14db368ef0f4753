//! Maps the private-use characters of symbol fonts, such as Wingdings, to Unicode.

#[cfg_attr(not(feature = "symbols"), path = "no_tables.rs")]
mod tables;

use super::contains_ignoring_case;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum SymbolFont {
    Symbol,
    Wingdings,
    Wingdings2,
    Wingdings3,
    Webdings,
    Dingbats,
    OpenSymbol,
}

impl SymbolFont {
    const ALL: [Self; 7] = [
        Self::Symbol,
        Self::Wingdings,
        Self::Wingdings2,
        Self::Wingdings3,
        Self::Webdings,
        Self::Dingbats,
        Self::OpenSymbol,
    ];

    /// The font of this family, which may be quoted or have fallbacks after it.
    pub(crate) fn named(family: &str) -> Option<Self> {
        if !cfg!(feature = "symbols") {
            return None;
        }
        let family = family.split([',', ';']).next()?.trim_matches(['\'', '"', ' ']);
        let has = |word| contains_ignoring_case(family, word);
        if has("symbol") {
            let is_office = has("opensymbol") || has("starsymbol");
            let is_adobe = family.len() <= "Symbol MT".len() || has("standard symbols");
            return if is_office { Some(Self::OpenSymbol) } else { is_adobe.then_some(Self::Symbol) };
        }
        if !has("ding") {
            return has("monotype sorts").then_some(Self::Dingbats);
        }
        let fonts = [
            ("wingdings 2", Self::Wingdings2),
            ("wingdings 3", Self::Wingdings3),
            ("wingdings", Self::Wingdings),
            ("webdings", Self::Webdings),
            ("dingbats", Self::Dingbats),
            ("monotype sorts", Self::Dingbats),
        ];
        fonts.into_iter().find(|(word, _)| has(word)).map(|(_, font)| font)
    }

    /// Packs a font into a number from 1 to 7, or `None` into 0.
    pub(crate) fn number(font: Option<Self>) -> u8 {
        font.map_or(0, |font| font as u8 + 1)
    }

    pub(crate) fn from_number(number: u8) -> Option<Self> {
        Self::ALL.get(usize::from(number).checked_sub(1)?).copied()
    }

    /// The Unicode character that the font draws for a private-use character.
    pub(crate) fn to_unicode(self, character: char) -> Option<char> {
        tables::to_unicode(self, character)
    }
}
