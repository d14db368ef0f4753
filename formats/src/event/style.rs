//! The properties of text and paragraphs, as every format's styles are reduced to them.

use core::num::NonZeroU32;

use super::nodes::LetterCase;
use crate::store::{Id, StoredStr, plain_records, records};
use crate::value::script::Script;
use crate::value::symbols::SymbolFont;
use crate::value::{Alignment, Color, FromAttribute, Length};

/// What is 0 or `None`, and a flag that is not in `set`, is inherited.
///
/// It is plain bytes behind typed getters, as each paragraph and run copies it several times.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, bytemuck::Pod, bytemuck::Zeroable)]
#[repr(C)]
pub(crate) struct Style {
    flags: u32,
    set: u32,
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
plain_records!(Style);

records! {
    /// The part of a [`Style`] that is on or off.
    pub(crate) struct Flags {
        on: u32,
        set: u32,
    }
}

impl From<Style> for Flags {
    fn from(style: Style) -> Self {
        Self { on: style.flags, set: style.set }
    }
}

impl From<Flags> for Style {
    fn from(flags: Flags) -> Self {
        Self { flags: flags.on, set: flags.set, ..Self::default() }
    }
}

/// The one record of a format that a paragraph style may be numbered by.
pub(crate) trait StyleNumbering {}

const ALIGNMENTS: [Alignment; 6] = {
    use Alignment::*;
    [Start, End, Left, Right, Center, Justify]
};

impl Style {
    pub(crate) const BOLD: u32 = 1;
    pub(crate) const ITALIC: u32 = 1 << 1;
    pub(crate) const UNDERLINE: u32 = 1 << 2;
    pub(crate) const STRIKE: u32 = 1 << 3;
    pub(crate) const SUPERSCRIPT: u32 = 1 << 4;
    pub(crate) const SUBSCRIPT: u32 = 1 << 5;
    pub(crate) const MONOSPACE: u32 = 1 << 6;
    pub(crate) const SMALL_CAPS: u32 = 1 << 7;
    pub(crate) const HIDDEN: u32 = 1 << 8;
    pub(crate) const RIGHT_TO_LEFT: u32 = 1 << 9;
    pub(crate) const PREFORMATTED: u32 = 1 << 10;
    pub(crate) const QUOTE: u32 = 1 << 11;
    /// Hidden by something around it, which no style inside can undo.
    pub(crate) const CONCEALED: u32 = 1 << 12;
    pub(crate) const INSERTED: u32 = 1 << 13;
    pub(crate) const DELETED: u32 = 1 << 14;
    /// White space here only lays out the markup.
    pub(crate) const ELEMENTS_ONLY: u32 = 1 << 15;
    /// It is the style of a level of the outline, and not only named like one.
    pub(crate) const OUTLINED: u32 = 1 << 16;
    /// The number of a [`SymbolFont`].
    pub(crate) const SYMBOLS: u32 = 7 << 17;
    /// The number of a [`LetterCase`].
    const LETTER_CASE: u32 = 3 << 20;
    /// In its scripts, each of these four takes the place of [`Self::BOLD`] or [`Self::ITALIC`], once it is set.
    pub(crate) const ASIAN_BOLD: u32 = 1 << 22;
    pub(crate) const ASIAN_ITALIC: u32 = 1 << 23;
    pub(crate) const COMPLEX_BOLD: u32 = 1 << 24;
    pub(crate) const COMPLEX_ITALIC: u32 = 1 << 25;
    /// Some script is bold or italic where others are not.
    pub(crate) const VARIED: u32 = 1 << 26;
    pub(crate) const IN_NOTE: u32 = 1 << 27;
    /// In any other block outside the main flow.
    pub(crate) const IN_FRAME: u32 = 1 << 28;
    /// Letters run this way whatever their script.
    pub(crate) const FORCED_LEFT_TO_RIGHT: u32 = 1 << 29;
    pub(crate) const FORCED_RIGHT_TO_LEFT: u32 = 1 << 30;

    const RELATIVE: u16 = 1 << 15;
    /// 12 points, which word processors give text that has no size.
    const USUAL_SIZE: u32 = 240;
    const BODY_TEXT: u8 = u8::MAX;
    const AUTOMATIC_COLOR: u32 = 2 << 24;

    /// A style that turns these flags on.
    pub(crate) fn with(flags: u32) -> Self {
        Self { flags, set: flags, ..Self::default() }
    }

    /// A style that turns these flags off.
    pub(crate) fn without(flags: u32) -> Self {
        Self { set: flags, ..Self::default() }
    }

    pub(crate) fn flags(&self) -> u32 {
        self.flags
    }

    /// Turns flags off in a style that has all it inherits.
    #[inline(always)]
    pub(crate) fn clear(&mut self, flags: u32) {
        self.flags &= !flags;
    }

    /// Makes these the only flags of a style that has all it inherits.
    pub(crate) fn replace_flags(&mut self, flags: u32) {
        self.flags = flags;
    }

    #[inline(always)]
    pub(crate) fn has(&self, flags: u32) -> bool {
        self.flags & flags != 0
    }

    pub(crate) fn set(&mut self, flags: u32, on: bool) {
        self.set |= flags;
        self.flags = if on { self.flags | flags } else { self.flags & !flags };
    }

    /// Whether the two hide text alike, and draw the same characters for it, inside any other style.
    pub(crate) fn treats_words_as(&self, other: &Self) -> bool {
        ((self.flags ^ other.flags) | (self.set ^ other.set)) & (Self::HIDDEN | Self::SYMBOLS) == 0
    }

    /// The number that neighbouring flags hold.
    fn field(&self, flags: u32) -> u8 {
        ((self.flags & flags) >> flags.trailing_zeros()) as u8
    }

    fn set_field(&mut self, flags: u32, number: u8) {
        self.set(flags, false);
        self.flags |= u32::from(number) << flags.trailing_zeros();
    }

    /// This style, with what it leaves open taken from `parent`.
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
            flags: self.flags & self.set | parent.flags & !self.set,
            set: self.set | parent.set,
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

    /// Sets the size by a length, or by a percentage of the inherited one.
    pub(crate) fn set_written_size(&mut self, text: &str) {
        match text.trim_ascii_end().strip_suffix('%').and_then(f32::from_attribute) {
            Some(percent) => self.size = percent.clamp(1.0, 10_000.0) as u16 | Self::RELATIVE,
            None => self.set_size(Length::from_attribute(text)),
        }
    }

    pub(crate) fn size(&self) -> Option<Length> {
        // A percentage that is left has found no size to inherit.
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
        self.set(Self::SUPERSCRIPT, is_superscript);
        self.set(Self::SUBSCRIPT, is_subscript);
    }

    pub(crate) fn heading_level(&self) -> Option<u8> {
        (1..Self::BODY_TEXT).contains(&self.outline).then_some(self.outline)
    }

    /// `None` leaves the level to be inherited.
    pub(crate) fn set_heading_level(&mut self, level: Option<u8>) {
        self.outline = level.unwrap_or(0);
    }

    /// Makes it no heading, whatever it inherits from.
    pub(crate) fn set_body_text(&mut self) {
        self.outline = Self::BODY_TEXT;
    }

    /// Whether it says neither that it is a heading nor that it is none.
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
        SymbolFont::from_number(self.field(Self::SYMBOLS))
    }

    pub(crate) fn set_symbols(&mut self, font: Option<SymbolFont>) {
        self.set_field(Self::SYMBOLS, SymbolFont::number(font));
    }

    pub(crate) fn letter_case(&self) -> Option<LetterCase> {
        let cases = [LetterCase::Upper, LetterCase::Lower, LetterCase::Capitalized];
        cases.get(usize::from(self.field(Self::LETTER_CASE)).checked_sub(1)?).copied()
    }

    /// Sets it by a value of `text-transform`, as CSS spells them.
    pub(crate) fn set_letter_case(&mut self, transform: &str) {
        let index = ["uppercase", "lowercase", "capitalize"].iter().position(|&known| known == transform);
        self.set_field(Self::LETTER_CASE, index.map_or(0, |index| index as u8 + 1));
    }

    /// Whether letters of some script differ from Latin ones in weight or slant.
    #[inline(always)]
    pub(crate) fn varies_by_script(&self) -> bool {
        let latin = self.flags & (Self::BOLD | Self::ITALIC);
        let alike = latin * (Self::ASIAN_BOLD | Self::COMPLEX_BOLD);
        (self.flags ^ alike) & self.set & (15 * Self::ASIAN_BOLD) != 0
    }

    /// The style that letters of this script have.
    pub(crate) fn in_script(mut self, script: Script) -> Self {
        let (bold, italic) = match script {
            Script::Latin => return self,
            Script::Asian => (Self::ASIAN_BOLD, Self::ASIAN_ITALIC),
            Script::Complex => (Self::COMPLEX_BOLD, Self::COMPLEX_ITALIC),
        };
        for (own, shown) in [(bold, Self::BOLD), (italic, Self::ITALIC)] {
            if self.set & own != 0 {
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

    /// What the format numbers paragraphs of this style by.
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
        // One pass, since some formats name the font in every run.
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

    /// Adds what the usual name of a paragraph style says of its purpose.
    pub(crate) fn infer_from_name(&mut self, name: &str) {
        match name {
            "Title" | "Document Title" if self.outline == 0 => self.outline = 1,
            "Preformatted_20_Text" | "Preformatted Text" | "Source_20_Code" | "Plain Text" => {
                self.set(Self::PREFORMATTED, true)
            }
            "Quotations" | "Quote" | "Block Text" | "Block_20_Text" => self.set(Self::QUOTE, true),
            _ => {}
        }
    }
}
