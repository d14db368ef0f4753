//! Layouts, styles, character formats and counters.

use pulldoc_core::StartTag;

use super::super::values::{
    Capitalization, CounterKind, Direction, FlowAlignment, LineKind, NumberingKind, VerticalPosition,
};
use super::super::vocabulary::{self as kword, Element};
use super::space;
use crate::arena::records;
use crate::event::nodes::Numbering;
use crate::event::style::Style;
use crate::mapping::{Builder, Counters, Str};
use crate::value::{Alignment, FromAttribute};

records! {
    pub(super) struct Counter {
        pub(super) depth: u32,
        /// Where counting starts, or the bullet.
        start: u32,
        left: u32,
        right: u32,
        numbering: u8,
        pub(super) is_chapter: u8,
        restarts: u8,
        /// 0 where there is no counter at all.
        shown_levels: u8,
    }
}

impl Counter {
    fn read(tag: &kword::Counter<'_>, out: &mut Builder<'_>) -> Self {
        let (numbering, bullet) = match tag.kind() {
            _ if !matches!(tag.numbering(), NumberingKind::List | NumberingKind::Chapter) => {
                (Numbering::None, None)
            }
            CounterKind::None => (Numbering::None, None),
            CounterKind::Decimal | CounterKind::Custom => (Numbering::Decimal, None),
            CounterKind::LowerLetter => (Numbering::LowerLetter, None),
            CounterKind::UpperLetter => (Numbering::UpperLetter, None),
            CounterKind::LowerRoman => (Numbering::LowerRoman, None),
            CounterKind::UpperRoman => (Numbering::UpperRoman, None),
            // Early files wrote the bullet as a signed byte.
            CounterKind::CustomBullet => (
                Numbering::Bullet,
                Some(tag.bullet().map_or(0, |code| if code < 0 { code & 0xFF } else { code }) as u32),
            ),
            CounterKind::Circle => (Numbering::Bullet, Some('◦'.into())),
            CounterKind::Square => (Numbering::Bullet, Some('▪'.into())),
            CounterKind::Box => (Numbering::Bullet, Some('□'.into())),
            CounterKind::Disc => (Numbering::Bullet, Some('•'.into())),
        };
        let start = tag.start().unwrap_or_default();
        let letter =
            start.bytes().next().filter(u8::is_ascii_alphabetic).map(|letter| u32::from(letter % 32));
        let letter = letter.filter(|_| matches!(numbering, Numbering::LowerLetter | Numbering::UpperLetter));
        let mut intern =
            |text: Option<&str>| out.intern(text.filter(|&text| text != "(null)").unwrap_or_default());
        Self {
            depth: tag.depth().min(Counters::LEVELS as u32 - 1),
            start: bullet.or(u32::from_attribute(start)).or(letter).unwrap_or(1),
            left: intern(tag.left_text()),
            right: intern(tag.right_text()),
            numbering: numbering as u8,
            is_chapter: (tag.numbering() == NumberingKind::Chapter).into(),
            restarts: tag.restart().into(),
            shown_levels: tag
                .display_levels()
                .unwrap_or(tag.depth().saturating_add(1))
                .clamp(1, Counters::LEVELS as u32) as u8,
        }
    }

    pub(super) fn is_given(&self) -> bool {
        self.shown_levels != 0
    }

    /// How it marks a paragraph, if it does.
    pub(super) fn numbering(&self) -> Option<Numbering> {
        Some(Numbering::from_byte(self.numbering))
            .filter(|&numbering| self.is_given() && numbering != Numbering::None)
    }
}

/// The counters of one kind of numbering, and how each level was last numbered.
#[derive(Default)]
pub(super) struct Tally {
    counters: Counters,
    numberings: [u8; Counters::LEVELS],
}

impl Tally {
    /// Counts a paragraph and composes its label.
    pub(super) fn count(&mut self, counter: &Counter, out: &mut Builder<'_>) -> u32 {
        let (depth, numbering) = (counter.depth, Numbering::from_byte(counter.numbering));
        if core::mem::replace(&mut self.numberings[depth as usize], counter.numbering) != counter.numbering
            || counter.restarts != 0
        {
            self.counters.restart(depth);
        }
        let number = self.counters.count(depth, counter.start, None);
        out.clear_label();
        if numbering == Numbering::Bullet {
            out.add_bullet_to_label(char::from_u32(counter.start));
            return number;
        }
        out.add_to_label(Str::Stored(counter.left));
        for above in depth.saturating_sub(u32::from(counter.shown_levels) - 1)..depth {
            let outer = Numbering::from_byte(self.numberings[above as usize]);
            if let Some(number) = self.counters.get(above).filter(|_| outer.is_ordered()) {
                out.add_number_to_label(outer, number);
                out.add_to_label(".".into());
            }
        }
        out.add_number_to_label(numbering, number);
        out.add_to_label(Str::Stored(counter.right));
        number
    }
}

/// What a `LAYOUT` or `STYLE` says.
#[derive(Default)]
pub(super) struct Layout {
    pub(super) style: Style,
    /// The node of the style named.
    pub(super) name: u32,
    pub(super) counter: Counter,
    pub(super) breaks_before: bool,
    pub(super) breaks_after: bool,
    pub(super) is_outline: Option<bool>,
}

impl Layout {
    pub(super) fn of_style(is_outline: Option<bool>) -> Self {
        Self { is_outline, ..Self::default() }
    }

    pub(super) fn read(&mut self, element: Element, tag: &StartTag<'_>, out: &mut Builder<'_>) {
        match element {
            Element::Layout => self.is_outline = kword::Layout(*tag).outline(),
            Element::Name => {
                self.name = out.style_node(space::STYLES, kword::Name(*tag).value().unwrap_or_default())
            }
            Element::Counter => self.counter = Counter::read(&kword::Counter(*tag), out),
            Element::HardBreak => self.breaks_before = kword::HardBreak(*tag).frame(),
            Element::PageBreaking => {
                let breaking = kword::PageBreaking(*tag);
                (self.breaks_before, self.breaks_after) =
                    (breaking.hard_frame_break(), breaking.hard_frame_break_after());
            }
            Element::Flow => {
                let flow = kword::Flow(*tag);
                self.style.set_alignment(flow.align().map(|align| match align {
                    FlowAlignment::Auto => Alignment::Start,
                    FlowAlignment::Left => Alignment::Left,
                    FlowAlignment::Right => Alignment::Right,
                    FlowAlignment::Center => Alignment::Center,
                    FlowAlignment::Justify => Alignment::Justify,
                }));
                if let Some(direction) = flow.direction() {
                    self.style.set(Style::RIGHT_TO_LEFT, direction == Direction::RightToLeft);
                }
            }
            _ => read_format(&mut self.style, element, tag, out),
        }
    }

    /// Defines the style that has been read. Its `link` is the node of its counter.
    pub(super) fn define(mut self, syntax: u32, out: &mut Builder<'_>) {
        let counts_chapters = self.counter.is_chapter != 0 && self.counter.numbering().is_some();
        let named_level = named_heading_level(out.key(self.name));
        if self.is_outline.unwrap_or(syntax < 3 && counts_chapters) {
            let counted_level = Some(self.counter.depth as u8 + 1).filter(|_| self.counter.is_chapter != 0);
            self.style.outline = counted_level.or(named_level).unwrap_or(1);
        } else if self.is_outline.is_none() {
            self.style.outline = named_level.unwrap_or(0);
        }
        self.style.infer_from_name(out.key(self.name));
        (self.style.name, self.style.link) =
            (self.name, out.numbered_entry::<Counter>(space::COUNTERS, self.name));
        out.update(self.style.link, |counter| *counter = self.counter);
        out.define_style(self.name, 0, &self.style);
    }
}

/// The level of a style named like `Head 2`.
pub(super) fn named_heading_level(name: &str) -> Option<u8> {
    crate::setup::Options::default_heading_level(name)
        .filter(|_| !crate::value::contains_ignoring_case(name, "contents") && name.len() < 16)
}

/// Reads one property of a character format.
pub(super) fn read_format(style: &mut Style, element: Element, tag: &StartTag<'_>, out: &mut Builder<'_>) {
    match element {
        Element::Weight => style.set(Style::BOLD, kword::Weight(*tag).value() >= 63),
        Element::Italic => style.set(Style::ITALIC, kword::Italic(*tag).value()),
        Element::Underline => style.set(Style::UNDERLINE, kword::Underline(*tag).value() != LineKind::None),
        Element::Strikeout => style.set(Style::STRIKE, kword::Underline(*tag).value() != LineKind::None),
        Element::FontAttribute => {
            style.set(Style::SMALL_CAPS, kword::FontAttribute(*tag).value() == Capitalization::SmallCaps)
        }
        Element::Size => style.set_size(kword::Size(*tag).value()),
        Element::TextColor => style.color = Style::pack(kword::TextColor(*tag).color()),
        Element::TextBackgroundColor => style.background = Style::pack(kword::TextColor(*tag).color()),
        Element::Font => out.set_font(style, kword::Font(*tag).name().unwrap_or_default()),
        Element::Language => out.set_language(style, kword::Language(*tag).value().unwrap_or_default(), None),
        Element::VerticalAlign => {
            let position = kword::VerticalAlign(*tag).value();
            style.set_position(
                position == VerticalPosition::Superscript,
                position == VerticalPosition::Subscript,
            );
        }
        _ => {}
    }
}
