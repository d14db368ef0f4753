//! The label: a string that is composed from parts, and lasts until the next one is.

use core::fmt::Write;

use super::Builder;
use crate::event::nodes::Numbering;
use crate::store::{Lane, Shelf, Str};

const LABEL: Shelf = Shelf::new(Lane::Label);

impl Builder<'_> {
    pub(crate) fn clear_label(&mut self) {
        LABEL.clear(self);
    }

    pub(crate) fn add_to_label(&mut self, part: Str<'_>) {
        LABEL.append(part, self);
    }

    pub(crate) fn label(&self) -> Str<'static> {
        LABEL.all(self).into()
    }

    /// Composes the label from these parts, and returns it.
    pub(crate) fn join(&mut self, parts: &[Str<'_>]) -> Str<'static> {
        self.clear_label();
        parts.iter().for_each(|&part| self.add_to_label(part));
        self.label()
    }

    /// Adds a bullet. One from a symbol font would mean nothing without that font.
    pub(crate) fn add_bullet_to_label(&mut self, bullet: Option<char>) {
        let bullet =
            bullet.filter(|bullet| !bullet.is_control() && !('\u{E000}'..='\u{F8FF}').contains(bullet));
        self.add_to_label(Str::Given(bullet.unwrap_or('•').encode_utf8(&mut [0; 4])));
    }

    pub(crate) fn add_number_to_label(&mut self, numbering: Numbering, number: u32) {
        const ROMAN: [(u32, &str); 13] = [
            (1000, "m"),
            (900, "cm"),
            (500, "d"),
            (400, "cd"),
            (100, "c"),
            (90, "xc"),
            (50, "l"),
            (40, "xl"),
            (10, "x"),
            (9, "ix"),
            (5, "v"),
            (4, "iv"),
            (1, "i"),
        ];
        // The longest is 3888 in Roman numerals, of 15 letters.
        let mut text = heapless::String::<16>::new();
        let mut left = number;
        match numbering {
            Numbering::Bullet | Numbering::None => {}
            Numbering::LowerLetter | Numbering::UpperLetter if number > 0 => {
                while left > 0 {
                    let _ = text.insert(0, char::from(b'a' + ((left - 1) % 26) as u8));
                    left = (left - 1) / 26;
                }
            }
            Numbering::LowerRoman | Numbering::UpperRoman if (1..4000).contains(&number) => {
                while let Some((value, letters)) = ROMAN.into_iter().find(|(value, _)| *value <= left) {
                    let _ = text.push_str(letters);
                    left -= value;
                }
            }
            _ => {
                let _ = write!(text, "{number}");
            }
        }
        if matches!(numbering, Numbering::UpperLetter | Numbering::UpperRoman) {
            text.make_ascii_uppercase();
        }
        self.add_to_label(Str::Given(&text));
    }
}
