//! Layouts, styles, character formats and counters.

use pulldoc_core::StartTag;

use super::super::values::{
    Capitalization, CounterKind, Direction, FlowAlignment, LineKind, NumberingKind, VerticalPosition,
};
use super::super::vocabulary::{self as kword, Element};
use super::{COUNTERS, STYLES};
use crate::build::terms::*;
use crate::event::nodes::Numbering;
use crate::value::{Alignment, FromAttribute};

records! {
    pub(super) struct Counter {
        /// A layout or style may have none.
        pub(super) is_given: bool,
        pub(super) depth: u8,
        /// Where counting starts, or the bullet.
        start: u32,
        left: Option<Id<Text>>,
        right: Option<Id<Text>>,
        numbering: Numbering,
        pub(super) is_chapter: bool,
        restarts: bool,
        shown_levels: u8,
    }
}

sole!(for super::Mapper { Numbers: Counter });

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
            is_given: true,
            depth: tag.depth().min(Counters::LEVELS as u32 - 1) as u8,
            start: bullet.or(u32::from_attribute(start)).or(letter).unwrap_or(1),
            left: intern(tag.left_text()),
            right: intern(tag.right_text()),
            numbering,
            is_chapter: tag.numbering() == NumberingKind::Chapter,
            restarts: tag.restart(),
            shown_levels: tag
                .display_levels()
                .unwrap_or(tag.depth().saturating_add(1))
                .clamp(1, Counters::LEVELS as u32) as u8,
        }
    }

    /// How it marks a paragraph, if it does.
    pub(super) fn numbering(&self) -> Option<Numbering> {
        Some(self.numbering).filter(|&numbering| self.is_given && numbering != Numbering::None)
    }
}

/// The counters of one kind of numbering, and how each level was last numbered.
#[derive(Default)]
pub(super) struct Tally {
    counters: Counters,
    numberings: [Option<Numbering>; Counters::LEVELS],
}

impl Tally {
    /// Counts a paragraph and composes its label.
    pub(super) fn count(&mut self, counter: &Counter, out: &mut Builder<'_>) -> u32 {
        debug_assert!(counter.is_given && counter.shown_levels > 0);
        let depth = u32::from(counter.depth);
        let before = self.numberings[depth as usize].replace(counter.numbering);
        if before != Some(counter.numbering) || counter.restarts {
            self.counters.restart(depth);
        }
        let number = self.counters.count(depth, counter.start, None);
        out.clear_label();
        if counter.numbering == Numbering::Bullet {
            out.add_bullet_to_label(char::from_u32(counter.start));
            return number;
        }
        out.add_to_label(counter.left.into());
        for above in (depth + 1).saturating_sub(counter.shown_levels.into())..depth {
            if let Some(outer) = self.numberings[above as usize].filter(|outer| outer.is_ordered())
                && let Some(number) = self.counters.get(above)
            {
                out.add_number_to_label(outer, number);
                out.add_to_label(".".into());
            }
        }
        out.add_number_to_label(counter.numbering, number);
        out.add_to_label(counter.right.into());
        number
    }
}

/// What a `LAYOUT` or `STYLE` says.
#[derive(Default)]
pub(super) struct Layout {
    pub(super) style: Style,
    pub(super) name: Option<Id<NamedStyle>>,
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
                self.name = Some(out.entry(STYLES, kword::Name(*tag).value().unwrap_or_default()))
            }
            Element::Counter => self.counter = Counter::read(&kword::Counter(*tag), out),
            Element::HardBreak => self.breaks_before = kword::HardBreak(*tag).frame(),
            Element::PageBreaking => {
                let breaking = kword::PageBreaking(*tag);
                self.breaks_before = breaking.hard_frame_break();
                self.breaks_after = breaking.hard_frame_break_after();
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

    /// Defines the style that has been read.
    pub(super) fn define(mut self, syntax: u32, out: &mut Builder<'_>) {
        let Some(id) = self.name else { return };
        let name = out.read(out.key(id));
        let counts_chapters = self.counter.is_chapter && self.counter.numbering().is_some();
        if self.is_outline.unwrap_or(syntax < 3 && counts_chapters) {
            let counted_level = self.counter.is_chapter.then_some(self.counter.depth + 1);
            self.style.set_heading_level(counted_level.or(named_heading_level(name)).or(Some(1)));
        } else if self.is_outline.is_none() {
            self.style.set_heading_level(named_heading_level(name));
        }
        self.style.infer_from_name(name);
        self.style.set_name(Some(id.base()));
        self.style.set_numbering(Some(out.insert(COUNTERS, &id, &self.counter)));
        out.define_style(id, None, &self.style);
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
        Element::TextColor => style.set_color(kword::TextColor(*tag).color()),
        Element::TextBackgroundColor => style.set_background(kword::TextColor(*tag).color()),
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
