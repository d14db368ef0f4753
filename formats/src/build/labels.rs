//! The label: a string that is composed from parts, and lasts until the next one is.

use core::fmt;

use super::Builder;
use crate::event::nodes::Numbering;
use crate::store::{Lane, Str, StrLane, StrSpan};
use crate::value::numerals::Numerals;

const LABEL: StrLane = StrLane::new(Lane::Label);

impl Builder<'_> {
    pub(crate) fn clear_label(&mut self) {
        LABEL.clear(self);
    }

    pub(crate) fn add_to_label(&mut self, part: Str<'_>) {
        LABEL.append(part, self);
    }

    pub(crate) fn add_char_to_label(&mut self, character: char) {
        self.add_to_label(Str::Borrowed(character.encode_utf8(&mut [0; 4])));
    }

    pub(crate) fn put_label_on_one_line(&mut self) {
        LABEL.replace(b'\n', b' ', self);
        LABEL.replace(b'\r', b' ', self);
    }

    pub(crate) fn label(&self) -> Str<'static> {
        self.label_span().into()
    }

    pub(crate) fn label_span(&self) -> StrSpan {
        LABEL.all(self)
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
        self.add_char_to_label(bullet.unwrap_or('•'));
    }

    /// Adds a number, unless the numbering has none.
    pub(crate) fn add_number_to_label(&mut self, numbering: Numbering, number: u32) {
        if let Some(numerals) = numbering.numerals() {
            self.add_numeral_to_label(numerals, number);
        }
    }

    pub(crate) fn add_numeral_to_label(&mut self, numerals: Numerals, number: u32) {
        let written = numerals.write(number, &mut LabelWriter(self));
        debug_assert!(written.is_ok());
    }
}

struct LabelWriter<'a, 'm>(&'a mut Builder<'m>);

impl fmt::Write for LabelWriter<'_, '_> {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        self.0.add_to_label(text.into());
        Ok(())
    }
}
