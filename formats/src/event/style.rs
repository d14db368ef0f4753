//! The formatting of text and paragraphs, to which every format's styles are reduced.

use core::num::NonZeroU32;

use super::flags::flags;
use super::nodes::LetterCase;
use crate::setup::HAS_FIDELITY;
use crate::store::{Id, StoredStr, plain_records, records};
use crate::value::script::Script;
use crate::value::symbols::SymbolFont;
use crate::value::{Alignment, Color, FromAttribute, Length};

flags! {
    /// The formatting that is either on or off, and two small numbers that are inherited in the same way.
    pub(crate) struct StyleFlags(u32) {
        pub(crate) BOLD = 1,
        pub(crate) ITALIC = 1 << 1,
        pub(crate) UNDERLINE = 1 << 2,
        pub(crate) STRIKE = 1 << 3,
        pub(crate) SUPERSCRIPT = 1 << 4,
        pub(crate) SUBSCRIPT = 1 << 5,
        pub(crate) MONOSPACE = 1 << 6,
        pub(crate) SMALL_CAPS = 1 << 7,
        pub(crate) HIDDEN = 1 << 8,
        pub(crate) RIGHT_TO_LEFT = 1 << 9,
        pub(crate) PREFORMATTED = 1 << 10,
        pub(crate) QUOTE = 1 << 11,
        /// The style is explicitly assigned to an outline level, and not merely named like a heading.
        pub(crate) OUTLINED = 1 << 12,
        /// Three bits for the number of a [`SymbolFont`].
        pub(crate) SYMBOLS = 7 << 13,
        /// Two bits for the number of a [`LetterCase`].
        LETTER_CASE = 3 << 16,
        /// Once specified, each of these four replaces [`Self::BOLD`] or [`Self::ITALIC`] for letters of its scripts.
        pub(crate) ASIAN_BOLD = 1 << 18,
        pub(crate) ASIAN_ITALIC = 1 << 19,
        pub(crate) COMPLEX_BOLD = 1 << 20,
        pub(crate) COMPLEX_ITALIC = 1 << 21,
        /// These two override the natural direction of the text's script.
        pub(crate) FORCED_LEFT_TO_RIGHT = 1 << 22,
        pub(crate) FORCED_RIGHT_TO_LEFT = 1 << 23,
        /// A paragraph or table starts or ends a page, or switches to another page style, which starts one too.
        pub(crate) BREAK_BEFORE = 1 << 24,
        pub(crate) BREAK_AFTER = 1 << 25,
        pub(crate) NEW_PAGE_STYLE = 1 << 26,
        pub(crate) PAGE_BREAKS = 7 << 24,
        /// The heading level is the paragraph's own, and its named style is not meant for headings.
        pub(crate) OWN_LEVEL = 1 << 27,
        /// The content is inside a link. This is kept only with the feature `fidelity`.
        pub(crate) IN_LINK = 1 << 28,
    }
}

/// The formatting of text or a paragraph. A field that is 0 or `None`, or a flag that is not `specified`, is inherited.
///
/// A style is plain bytes behind typed getters, because each paragraph and run copies one several times.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, bytemuck::Pod, bytemuck::Zeroable)]
#[repr(C)]
pub(crate) struct Style {
    flags: StyleFlags,
    specified: StyleFlags,
    /// Twentieths of a point, or a percentage of the inherited size with [`Style::RELATIVE`].
    size: u16,
    alignment: u8,
    /// The heading level, or [`Style::BODY_TEXT`].
    outline: u8,
    color: u32,
    background: u32,
    font: Option<NonZeroU32>,
    language: Option<NonZeroU32>,
    name: Option<NonZeroU32>,
    numbering: Option<NonZeroU32>,
}
plain_records!(Style, StyleFlags);

records! {
    /// The flags of a [`Style`] alone, which is all that a reader of words only has to store.
    pub(crate) struct FlagsOnly {
        flags: StyleFlags,
        specified: StyleFlags,
    }
}

impl From<Style> for FlagsOnly {
    fn from(Style { flags, specified, .. }: Style) -> Self {
        Self { flags, specified }
    }
}

impl From<FlagsOnly> for Style {
    fn from(FlagsOnly { flags, specified }: FlagsOnly) -> Self {
        Self { flags, specified, ..Self::default() }
    }
}

/// The record that describes how a mapping numbers the paragraphs of a style. `unique_impl!` implements this trait.
pub(crate) trait StyleNumbering {}

const ALIGNMENTS: [Alignment; 6] = {
    use Alignment::*;
    [Start, End, Left, Right, Center, Justify]
};

impl Style {
    const RELATIVE: u16 = 1 << 15;
    /// 12 points in twentieths, the size that word processors give to text that specifies none.
    const USUAL_SIZE: u32 = 240;
    const BODY_TEXT: u8 = u8::MAX;
    const AUTOMATIC_COLOR: u32 = 2 << 24;

    /// A style that turns these flags on.
    pub(crate) fn with(flags: StyleFlags) -> Self {
        Self { flags, specified: flags, ..Self::default() }
    }

    pub(crate) fn flags(&self) -> StyleFlags {
        self.flags
    }

    /// Turns every flag off, in a resolved style.
    pub(crate) fn clear_flags(&mut self) {
        self.flags = StyleFlags::default();
    }

    /// Whether any of `flags` is on.
    #[inline(always)]
    pub(crate) fn has(&self, flags: StyleFlags) -> bool {
        self.flags.has(flags)
    }

    pub(crate) fn set(&mut self, flags: StyleFlags, on: bool) {
        self.specified.set(flags, true);
        self.flags.set(flags, on);
    }

    /// Whether both styles agree on hiding text and on the symbol font, whatever they inherit from. They must also
    /// agree on page breaks, which decide where the frames of a page are read.
    pub(crate) fn has_same_effect_on_words(&self, other: &Self) -> bool {
        let differences = (self.flags.0 ^ other.flags.0) | (self.specified.0 ^ other.specified.0);
        let breaks_differ =
            HAS_FIDELITY && StyleFlags(self.flags.0 ^ other.flags.0).has(StyleFlags::PAGE_BREAKS);
        !StyleFlags(differences).has(StyleFlags::HIDDEN | StyleFlags::SYMBOLS) && !breaks_differ
    }

    /// Reads the bit field that `mask` covers.
    fn field(&self, mask: StyleFlags) -> u8 {
        ((self.flags & mask).0 >> mask.0.trailing_zeros()) as u8
    }

    fn set_field(&mut self, mask: StyleFlags, number: u8) {
        self.set(mask, false);
        self.flags.0 |= u32::from(number) << mask.0.trailing_zeros();
    }

    /// This style, with each unspecified property inherited from `parent`.
    #[inline]
    pub(crate) fn over(&self, parent: &Self) -> Self {
        let either = |own, inherited| if own == 0 { inherited } else { own };
        let size = match self.size {
            0 => parent.size,
            own if own & Self::RELATIVE == 0 || parent.size == 0 => own,
            percent => {
                let scaled =
                    u32::from(parent.size & !Self::RELATIVE) * u32::from(percent & !Self::RELATIVE) / 100;
                scaled.clamp(1, u32::from(!Self::RELATIVE)) as u16 | parent.size & Self::RELATIVE
            }
        };
        Self {
            flags: StyleFlags(self.flags.0 & self.specified.0 | parent.flags.0 & !self.specified.0),
            specified: self.specified | parent.specified,
            size,
            alignment: either(self.alignment.into(), parent.alignment.into()) as u8,
            outline: either(self.outline.into(), parent.outline.into()) as u8,
            color: either(self.color, parent.color),
            background: either(self.background, parent.background),
            font: self.font.or(parent.font),
            language: self.language.or(parent.language),
            name: self.name.or(parent.name),
            numbering: self.numbering.or(parent.numbering),
        }
    }

    pub(crate) fn set_size(&mut self, size: Option<Length>) {
        self.size = size.map_or(self.size, |size| (size.points() * 20.0 + 0.5).clamp(0.0, 32767.0) as u16);
    }

    /// Parses and sets the size, which is a length or a percentage of the inherited size.
    pub(crate) fn set_written_size(&mut self, text: &str) {
        match text.trim_ascii_end().strip_suffix('%').and_then(f32::from_attribute) {
            Some(percent) => self.size = percent.clamp(1.0, 10_000.0) as u16 | Self::RELATIVE,
            None => self.set_size(Length::from_attribute(text)),
        }
    }

    pub(crate) fn size(&self) -> Option<Length> {
        // A size that is still a percentage had no absolute size to inherit.
        let twentieths = match u32::from(self.size & !Self::RELATIVE) {
            percent if self.size & Self::RELATIVE != 0 => percent * Self::USUAL_SIZE / 100,
            twentieths => twentieths,
        };
        (twentieths > 0).then(|| Length::from_points(twentieths as f32 / 20.0))
    }

    pub(crate) fn set_alignment(&mut self, alignment: Option<Alignment>) {
        self.alignment = alignment.map_or(self.alignment, |alignment| alignment as u8 + 1);
    }

    pub(crate) fn alignment(&self) -> Option<Alignment> {
        ALIGNMENTS.get(usize::from(self.alignment).wrapping_sub(1)).copied()
    }

    pub(crate) fn set_position(&mut self, is_superscript: bool, is_subscript: bool) {
        self.set(StyleFlags::SUPERSCRIPT, is_superscript);
        self.set(StyleFlags::SUBSCRIPT, is_subscript);
    }

    pub(crate) fn heading_level(&self) -> Option<u8> {
        (1..Self::BODY_TEXT).contains(&self.outline).then_some(self.outline)
    }

    /// `None` leaves the level to be inherited.
    pub(crate) fn set_heading_level(&mut self, level: Option<u8>) {
        self.outline = level.unwrap_or(0);
    }

    /// Marks the style as body text, which overrides an inherited heading level.
    pub(crate) fn set_body_text(&mut self) {
        self.outline = Self::BODY_TEXT;
    }

    /// Whether the style specifies neither a heading level nor body text.
    pub(crate) fn inherits_level(&self) -> bool {
        self.outline == 0
    }

    pub(crate) fn font(&self) -> Option<Id<StoredStr>> {
        self.font.map(Id::at)
    }

    pub(crate) fn set_font(&mut self, font: Option<Id<StoredStr>>) {
        self.font = font.map(Id::offset);
    }

    pub(crate) fn symbols(&self) -> Option<SymbolFont> {
        SymbolFont::from_number(self.field(StyleFlags::SYMBOLS))
    }

    pub(crate) fn set_symbols(&mut self, font: Option<SymbolFont>) {
        self.set_field(StyleFlags::SYMBOLS, SymbolFont::number(font));
    }

    pub(crate) fn letter_case(&self) -> Option<LetterCase> {
        let cases = [LetterCase::Upper, LetterCase::Lower, LetterCase::Capitalized];
        cases.get(usize::from(self.field(StyleFlags::LETTER_CASE)).checked_sub(1)?).copied()
    }

    /// Sets the letter case from a value of CSS's `text-transform`.
    pub(crate) fn set_letter_case(&mut self, transform: &str) {
        let index = ["uppercase", "lowercase", "capitalize"].iter().position(|&known| known == transform);
        self.set_field(StyleFlags::LETTER_CASE, index.map_or(0, |index| index as u8 + 1));
    }

    /// Whether letters of some script differ from Latin ones in weight or slant.
    #[inline(always)]
    pub(crate) fn varies_by_script(&self) -> bool {
        // The multiplication copies the two Latin bits to the Asian and the complex pair.
        let latin = self.flags & (StyleFlags::BOLD | StyleFlags::ITALIC);
        let as_latin = latin.0 * (StyleFlags::ASIAN_BOLD | StyleFlags::COMPLEX_BOLD).0;
        let of_scripts = StyleFlags::ASIAN_BOLD
            | StyleFlags::ASIAN_ITALIC
            | StyleFlags::COMPLEX_BOLD
            | StyleFlags::COMPLEX_ITALIC;
        StyleFlags(self.flags.0 ^ as_latin).has(self.specified & of_scripts)
    }

    /// The style that letters of this script have.
    pub(crate) fn in_script(mut self, script: Script) -> Self {
        let (bold, italic) = match script {
            Script::Latin => return self,
            Script::Asian => (StyleFlags::ASIAN_BOLD, StyleFlags::ASIAN_ITALIC),
            Script::Complex => (StyleFlags::COMPLEX_BOLD, StyleFlags::COMPLEX_ITALIC),
        };
        for (own, shown) in [(bold, StyleFlags::BOLD), (italic, StyleFlags::ITALIC)] {
            if self.specified.has(own) {
                self.set(shown, self.has(own));
            }
        }
        self
    }

    pub(crate) fn language(&self) -> Option<Id<StoredStr>> {
        self.language.map(Id::at)
    }

    pub(crate) fn set_language(&mut self, language: Option<Id<StoredStr>>) {
        self.language = language.map(Id::offset);
    }

    pub(crate) fn name(&self) -> Option<Id<StoredStr>> {
        self.name.map(Id::at)
    }

    pub(crate) fn set_name(&mut self, name: Option<Id<StoredStr>>) {
        self.name = name.map(Id::offset);
    }

    /// The record by which the mapping numbers paragraphs of this style.
    pub(crate) fn numbering<T: StyleNumbering>(&self) -> Option<Id<T>> {
        self.numbering.map(Id::at)
    }

    pub(crate) fn set_numbering<T: StyleNumbering>(&mut self, numbering: Option<Id<T>>) {
        self.numbering = numbering.map(Id::offset);
    }

    pub(crate) fn color(&self) -> Option<Color> {
        Self::unpack(self.color)
    }

    /// `None` is the automatic colour, which overrides an inherited one.
    pub(crate) fn set_color(&mut self, color: Option<Color>) {
        self.color = Self::pack(color);
    }

    pub(crate) fn background(&self) -> Option<Color> {
        Self::unpack(self.background)
    }

    /// `None` is no colour, which overrides an inherited one.
    pub(crate) fn set_background(&mut self, color: Option<Color>) {
        self.background = Self::pack(color);
    }

    fn pack(color: Option<Color>) -> u32 {
        color.map_or(Self::AUTOMATIC_COLOR, |Color { red, green, blue }| {
            u32::from_be_bytes([1, red, green, blue])
        })
    }

    fn unpack(color: u32) -> Option<Color> {
        let [kind, red, green, blue] = color.to_be_bytes();
        (kind == 1).then_some(Color { red, green, blue })
    }

    /// Whether a font is known by its name to have a fixed pitch.
    pub(crate) fn is_monospace(font: &str) -> bool {
        let mut is_monospace = false;
        // Scan the name only once, since some formats name the font in every run.
        for (at, letter) in font.bytes().enumerate() {
            let words: &[&str] = match letter.to_ascii_lowercase() {
                b'c' => &["courier", "consol", "cumberland"],
                b'f' => &["fixed"],
                b'm' => &["monotype", "mono", "menlo", "monaco"],
                b't' => &["typewriter", "terminal"],
                _ => continue,
            };
            let starts_here = |word: &&&str| {
                font.as_bytes()
                    .get(at..at + word.len())
                    .is_some_and(|found| found.eq_ignore_ascii_case(word.as_bytes()))
            };
            match words.iter().find(starts_here) {
                Some(&"monotype") => return false,
                found => is_monospace |= found.is_some(),
            }
        }
        is_monospace
    }

    /// Marks the style as a title, preformatted text or a quotation, if it has the conventional name for one.
    pub(crate) fn infer_from_name(&mut self, name: &str) {
        match name {
            "Title" | "Document Title" if self.outline == 0 => self.outline = 1,
            "Preformatted_20_Text" | "Preformatted Text" | "Source_20_Code" | "Plain Text" => {
                self.set(StyleFlags::PREFORMATTED, true)
            }
            "Quotations" | "Quote" | "Block Text" | "Block_20_Text" => self.set(StyleFlags::QUOTE, true),
            _ => {}
        }
    }
}
