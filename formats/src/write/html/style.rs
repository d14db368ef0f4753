//! Maps a text style to HTML elements and inline CSS. No string of the document is copied into the CSS.

use alloc::string::String;
use core::fmt::Write;

use crate::event::nodes::{LetterCase, TextStyle};
use crate::value::Color;

const ELEMENTS: [&str; 7] = ["strong", "em", "u", "s", "sup", "sub", "code"];
const BOLD: u8 = 1;
const UNDERLINED: u8 = 1 << 2;
const MONOSPACE: u8 = 1 << 6;

fn brightness(color: Color) -> u32 {
    (299 * u32::from(color.red) + 587 * u32::from(color.green) + 114 * u32::from(color.blue)) / 1000
}

pub(super) fn is_dark(color: Color) -> bool {
    brightness(color) < 110
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Direction {
    LeftToRight,
    RightToLeft,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) struct HtmlStyle {
    /// A bit for each of [`ELEMENTS`].
    elements: u8,
    color: Option<Color>,
    background: Option<Color>,
    /// The font size in percent of 12 points, or `None` from 70% to 115%, which counts as body text.
    size: Option<u16>,
    is_small_caps: bool,
    letter_case: Option<LetterCase>,
    /// The direction that the text is forced to run in.
    direction: Option<Direction>,
    is_hidden: bool,
}

impl HtmlStyle {
    /// Converts a text style. `behind` is the colour of the enclosing paragraph, cell or frame, if one has a colour.
    pub(super) fn of(style: &TextStyle<'_>, behind: Option<Color>) -> Self {
        let flags = [
            style.is_bold(),
            style.is_italic(),
            style.is_underlined(),
            style.is_struck(),
            style.is_superscript(),
            style.is_subscript(),
            style.is_monospace(),
        ];
        let background = style.background().filter(|&color| brightness(color) < 255);
        let backdrop = background.or(behind).map_or(255, brightness);
        // Text may have stood on a background that the events do not carry, and must stay legible without it.
        let color =
            style.color().filter(|&color| brightness(color).abs_diff(backdrop) > 40 && brightness(color) > 0);
        let on_dark =
            background.filter(|&color| is_dark(color)).map(|_| Color { red: 255, green: 255, blue: 255 });
        let size = style
            .size()
            .map(|size| (size.points() / 12.0 * 100.0) as u16)
            .filter(|size| !(70..=115).contains(size));
        Self {
            elements: flags.into_iter().zip(0..).map(|(is_on, bit)| u8::from(is_on) << bit).sum(),
            color: color.or(on_dark),
            background,
            size: size.map(|size| size.clamp(70, 300)),
            is_small_caps: style.is_small_caps(),
            letter_case: style.letter_case(),
            direction: match (style.is_forced_left_to_right(), style.is_forced_right_to_left()) {
                (true, _) => Some(Direction::LeftToRight),
                (_, true) => Some(Direction::RightToLeft),
                _ => None,
            },
            is_hidden: style.is_hidden(),
        }
    }

    pub(super) fn is_monospace(&self) -> bool {
        self.elements & MONOSPACE != 0
    }

    pub(super) fn is_underlined(&self) -> bool {
        self.elements & UNDERLINED != 0
    }

    /// Drops what the style sheet gives a heading or a listing anyway.
    pub(super) fn within(mut self, paragraph: &Self, is_heading: bool) -> Self {
        self.elements &= !(paragraph.elements & MONOSPACE | if is_heading { BOLD } else { 0 });
        self.size = self.size.filter(|_| !is_heading);
        self
    }

    /// Drops the underline and the colour, which a link has anyway. A colour on a background of its own stays.
    pub(super) fn in_link(self) -> Self {
        Self {
            elements: self.elements & !UNDERLINED,
            color: self.color.filter(|_| self.background.is_some()),
            ..self
        }
    }

    fn has_rules(&self) -> bool {
        Self { elements: 0, ..*self } != Self::default()
    }

    fn elements(&self) -> impl DoubleEndedIterator<Item = &'static str> {
        ELEMENTS
            .into_iter()
            .enumerate()
            .filter(|(bit, _)| self.elements >> bit & 1 != 0)
            .map(|(_, name)| name)
    }

    pub(super) fn open(&self, out: &mut String) {
        if self.has_rules() {
            out.push_str(if self.is_hidden {
                "<span class=\"concealed\" style=\""
            } else {
                "<span style=\""
            });
            let _ = self.color.map(|color| write!(out, "color:{color};"));
            let _ = self.background.map(|color| write!(out, "background:{color};"));
            let _ = self.size.map(|size| {
                write!(out, "font-size:{size}%;{}", if size > 100 { "line-height:1.25;" } else { "" })
            });
            out.push_str(match self.letter_case {
                Some(LetterCase::Upper) => "text-transform:uppercase;",
                Some(LetterCase::Lower) => "text-transform:lowercase;",
                Some(LetterCase::Capitalized) => "text-transform:capitalize;",
                None => "",
            });
            out.push_str(match self.direction {
                Some(Direction::LeftToRight) => "unicode-bidi:bidi-override;direction:ltr;",
                Some(Direction::RightToLeft) => "unicode-bidi:bidi-override;direction:rtl;",
                None => "",
            });
            out.push_str(if self.is_small_caps { "font-variant:small-caps\">" } else { "\">" });
        }
        self.elements().for_each(|name| out.extend(["<", name, ">"]));
    }

    pub(super) fn close(&self, out: &mut String) {
        self.elements().rev().for_each(|name| out.extend(["</", name, ">"]));
        out.push_str(if self.has_rules() { "</span>" } else { "" });
    }
}
