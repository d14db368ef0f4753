//! The label: a temporary string for composing list markers, link targets and the like. There is only one, so composing
//! another overwrites it.

use core::fmt;

use super::Builder;
use crate::event::nodes::Numbering;
use crate::store::{Id, Lane, StoredStr, Str, StrLane, StrSpan};
use crate::value::numerals::Numerals;

const LABEL: StrLane = StrLane::new(Lane::Label);

impl Builder<'_> {
    pub(crate) fn label(&self) -> Str<'static> {
        self.label_span().into()
    }

    pub(crate) fn label_span(&self) -> StrSpan {
        LABEL.all(self)
    }
}

/// Composes the label.
pub(crate) struct LabelMut<'a, 'm> {
    out: &'a mut Builder<'m>,
}

impl<'m> Builder<'m> {
    #[inline(always)]
    pub(crate) fn label_mut(&mut self) -> LabelMut<'_, 'm> {
        LabelMut { out: self }
    }
}

impl LabelMut<'_, '_> {
    pub(crate) fn clear(self) {
        LABEL.clear(self.out);
    }

    pub(crate) fn push(self, part: Str<'_>) {
        LABEL.append(part, self.out);
    }

    pub(crate) fn push_char(self, character: char) {
        self.out.label_mut().push(Str::Borrowed(character.encode_utf8(&mut [0; 4])));
    }

    /// Replaces each line end in the label with a space.
    pub(crate) fn join_lines(self) {
        LABEL.replace(b'\n', b' ', self.out);
        LABEL.replace(b'\r', b' ', self.out);
    }

    /// Replaces the label with the concatenation of `parts`, and returns it.
    pub(crate) fn set(self, parts: &[Str<'_>]) -> Str<'static> {
        self.out.label_mut().clear();
        parts.iter().for_each(|&part| self.out.label_mut().push(part));
        self.out.label()
    }

    /// Interns the label, so that it can be used after the label is overwritten.
    pub(crate) fn intern(self) -> Id<StoredStr> {
        let label = self.out.label();
        self.out.store_mut().intern_parts(&[label])
    }

    /// Appends a bullet. A missing, control or private-use character becomes `•`, since it has no meaning without its
    /// font.
    pub(crate) fn push_bullet(self, bullet: Option<char>) {
        let bullet =
            bullet.filter(|bullet| !bullet.is_control() && !('\u{E000}'..='\u{F8FF}').contains(bullet));
        self.out.label_mut().push_char(bullet.unwrap_or('•'));
    }

    /// Appends a number in this numbering. Does nothing for an unordered list.
    pub(crate) fn push_number(self, numbering: Numbering, number: u32) {
        if let Some(numerals) = numbering.numerals() {
            self.out.label_mut().push_numeral(numerals, number);
        }
    }

    pub(crate) fn push_numeral(self, numerals: Numerals, number: u32) {
        let written = numerals.write(number, &mut LabelWriter(self.out));
        debug_assert!(written.is_ok());
    }
}

struct LabelWriter<'a, 'm>(&'a mut Builder<'m>);

impl fmt::Write for LabelWriter<'_, '_> {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        self.0.label_mut().push(text.into());
        Ok(())
    }
}
