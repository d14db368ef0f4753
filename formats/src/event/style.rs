//! The properties of text and paragraphs, as every format's styles are reduced to them.

use core::num::NonZeroU32;

use crate::arena::records;
use crate::store::{Id, Text, plain_records};
use crate::value::{Alignment, Color, Length, contains_ignoring_case};

records! {
    /// A field that is 0, and a flag that is not in `set`, is inherited.
    pub(crate) struct Style {
        pub(crate) flags: u16,
        pub(crate) set: u16,
        /// Twentieths of a point, or a percentage of the inherited size with [`Style::RELATIVE`].
        pub(crate) size: u16,
        pub(crate) alignment: u8,
        /// The heading level, or [`Style::BODY_TEXT`].
        pub(crate) outline: u8,
        pub(crate) color: u32,
        pub(crate) background: u32,
        // Strings in the store.
        pub(crate) font: u32,
        pub(crate) language: u32,
        pub(crate) name: u32,
        /// For a paragraph style, whatever the format needs to number it. For a run, the author of its change.
        pub(crate) link: u32,
    }
}

plain_records!(Style);

/// The one record of a format that a paragraph style may be numbered by.
pub(crate) trait Numbers {}

const ALIGNMENTS: [Alignment; 6] = {
    use Alignment::*;
    [Start, End, Left, Right, Center, Justify]
};

impl Style {
    pub(crate) const BOLD: u16 = 1;
    pub(crate) const ITALIC: u16 = 1 << 1;
    pub(crate) const UNDERLINE: u16 = 1 << 2;
    pub(crate) const STRIKE: u16 = 1 << 3;
    pub(crate) const SUPERSCRIPT: u16 = 1 << 4;
    pub(crate) const SUBSCRIPT: u16 = 1 << 5;
    pub(crate) const MONOSPACE: u16 = 1 << 6;
    pub(crate) const SMALL_CAPS: u16 = 1 << 7;
    pub(crate) const HIDDEN: u16 = 1 << 8;
    pub(crate) const RIGHT_TO_LEFT: u16 = 1 << 9;
    pub(crate) const PREFORMATTED: u16 = 1 << 10;
    pub(crate) const QUOTE: u16 = 1 << 11;
    /// Hidden by something around it, which no style inside can undo.
    pub(crate) const CONCEALED: u16 = 1 << 12;
    pub(crate) const INSERTED: u16 = 1 << 13;
    pub(crate) const DELETED: u16 = 1 << 14;
    /// White space here only lays out the markup.
    pub(crate) const ELEMENTS_ONLY: u16 = 1 << 15;

    pub(crate) const RELATIVE: u16 = 1 << 15;
    pub(crate) const BODY_TEXT: u8 = u8::MAX;
    const AUTOMATIC_COLOR: u32 = 2 << 24;

    /// A style that turns these flags on.
    pub(crate) fn with(flags: u16) -> Self {
        Self { flags, set: flags, ..Self::default() }
    }

    /// A style that turns these flags off.
    pub(crate) fn without(flags: u16) -> Self {
        Self { set: flags, ..Self::default() }
    }

    pub(crate) fn flags(&self) -> u16 {
        self.flags
    }

    /// Turns flags off in a style that has all it inherits.
    #[inline(always)]
    pub(crate) fn clear(&mut self, flags: u16) {
        self.flags &= !flags;
    }

    /// Makes these the only flags of a style that has all it inherits.
    pub(crate) fn replace_flags(&mut self, flags: u16) {
        self.flags = flags;
    }

    #[inline(always)]
    pub(crate) fn has(&self, flags: u16) -> bool {
        self.flags & flags != 0
    }

    pub(crate) fn set(&mut self, flags: u16, on: bool) {
        self.set |= flags;
        self.flags = if on { self.flags | flags } else { self.flags & !flags };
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
            font: either(self.font, parent.font),
            language: either(self.language, parent.language),
            name: either(self.name, parent.name),
            link: either(self.link, parent.link),
        }
    }

    pub(crate) fn set_size(&mut self, size: Option<Length>) {
        self.size = size.map_or(self.size, |size| (size.points() * 20.0 + 0.5).clamp(0.0, 32767.0) as u16);
    }

    /// Sets the size as a percentage of the inherited one.
    pub(crate) fn set_relative_size(&mut self, percent: f32) {
        self.size = percent.clamp(1.0, 10_000.0) as u16 | Self::RELATIVE;
    }

    pub(crate) fn size(&self) -> Option<Length> {
        (1..Self::RELATIVE).contains(&self.size).then(|| Length::from_points(f32::from(self.size) / 20.0))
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

    pub(crate) fn font(&self) -> Option<Id<Text>> {
        id(self.font)
    }

    pub(crate) fn set_font(&mut self, font: Option<Id<Text>>) {
        self.font = number(font);
    }

    pub(crate) fn language(&self) -> Option<Id<Text>> {
        id(self.language)
    }

    pub(crate) fn set_language(&mut self, language: Option<Id<Text>>) {
        self.language = number(language);
    }

    pub(crate) fn name(&self) -> Option<Id<Text>> {
        id(self.name)
    }

    pub(crate) fn set_name(&mut self, name: Option<Id<Text>>) {
        self.name = number(name);
    }

    /// What the format numbers paragraphs of this style by.
    pub(crate) fn numbering<T: Numbers>(&self) -> Option<Id<T>> {
        id(self.link)
    }

    pub(crate) fn set_numbering<T: Numbers>(&mut self, numbering: Option<Id<T>>) {
        self.link = number(numbering);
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

    pub(crate) fn pack(color: Option<Color>) -> u32 {
        color.map_or(Self::AUTOMATIC_COLOR, |Color { red, green, blue }| {
            u32::from_be_bytes([1, red, green, blue])
        })
    }

    pub(crate) fn unpack(color: u32) -> Option<Color> {
        let [kind, red, green, blue] = color.to_be_bytes();
        (kind == 1).then_some(Color { red, green, blue })
    }

    /// Whether a font is known by its name to have a fixed pitch.
    pub(crate) fn is_monospace(font: &str) -> bool {
        let words =
            ["courier", "mono", "consol", "fixed", "typewriter", "terminal", "menlo", "monaco", "cumberland"];
        words.iter().any(|word| contains_ignoring_case(font, word))
            && !contains_ignoring_case(font, "monotype")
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

fn id<T>(number: u32) -> Option<Id<T>> {
    NonZeroU32::new(number).map(Id::at)
}

fn number<T>(id: Option<Id<T>>) -> u32 {
    id.map_or(0, |id| id.offset().get())
}
