//! Whether a paragraph is a part of a program listing.

use super::{DELETED, INSERTED, Inline, LOWERED, Piece, RAISED, STRUCK};

/// A line that is longer than this, and not indented, is running text.
const LONGEST_LINE: usize = 160;

/// Tells pasted code from a document that is typed in a font of fixed pitch.
#[derive(Debug, Default)]
pub(in super::super) struct Listing {
    /// By how many bytes the running text in other fonts outweighs that in such a font.
    balance: i64,
}

impl Listing {
    /// Takes each paragraph that cannot be code. Headings and the like count only until other fonts prevail.
    pub(in super::super) fn weigh(&mut self, inline: &Inline) {
        if self.balance <= 0 && !inline.is_fixed() {
            self.balance += inline.text.len() as i64;
        }
    }

    /// Takes each paragraph that could be code by where it stands. `goes_on` is whether code comes just before it.
    pub(in super::super) fn takes(&mut self, inline: &Inline, goes_on: bool) -> bool {
        let text = &inline.text;
        if !inline.is_fixed() {
            self.balance += text.len() as i64;
            return false;
        }
        if goes_on || inline.is_blank() {
            return goes_on;
        }
        if text.split('\n').any(|line| line.len() > LONGEST_LINE && !line.starts_with([' ', '\t'])) {
            self.balance -= text.len() as i64;
            return false;
        }
        // Until there is running text, only a font that differs from its paragraph's marks code.
        self.balance > 0 || self.balance == 0 && !inline.look().is_fixed
    }
}

impl Inline {
    /// Whether all of its text is in a font of fixed pitch, and on the line.
    #[inline]
    pub(in super::super) fn is_fixed(&self) -> bool {
        let is_code =
            |piece: &Piece| piece.look.is_fixed && piece.look.marks & (RAISED | LOWERED | 1 << STRUCK) == 0;
        let is_blank = |piece: &Piece| self.text[piece.range.clone()].trim_start().is_empty();
        self.pieces.iter().all(|piece| is_code(piece) || is_blank(piece))
    }

    /// The width of the white space that it starts with.
    pub(in super::super) fn indentation(&self) -> usize {
        let white = self.text.bytes().take(LONGEST_LINE).take_while(|byte| matches!(byte, b' ' | b'\t'));
        white.map(|byte| if byte == b'\t' { 4 } else { 1 }).sum::<usize>().min(LONGEST_LINE)
    }

    /// The text, if a block of code would lose nothing but emphasis. An address that is a link to itself may be in it.
    pub(in super::super) fn as_code(&self, may_hold_addresses: bool) -> Option<&str> {
        let is_plain = |piece: &Piece| {
            let shows_address =
                |link: usize| may_hold_addresses && *self.links[link] == self.text[piece.range.clone()];
            !piece.is_markup
                && piece.look.link.checked_sub(1).is_none_or(shows_address)
                && piece.look.marks & (INSERTED | DELETED) == 0
        };
        self.pieces.iter().all(is_plain).then(|| self.text.trim_end())
    }
}
