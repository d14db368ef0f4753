//! False headings: paragraphs that have an outline level, but are plainly body text or a listing.
//!
//! To lose a real heading is worse than to keep a false one. So a paragraph must both look and read like body text.

use super::Builder;
use crate::event::TagEnd;
use crate::event::style::{Style, StyleFlags};
use crate::tape::Piece;
use crate::value::Alignment;

/// The largest type of body text, in points.
const MAX_BODY_SIZE: f32 = 14.5;
/// The highest channel of a colour that passes for black.
const MAX_BLACK: u8 = 0x40;
/// In plain type, a sentence of this many characters is no heading, whatever its style is called. Nor is any text of
/// twice as many.
const LONG_SENTENCE: usize = 200;
/// The same length, if the paragraph's named style is one for body text.
const SENTENCE: usize = 80;
/// Few outlines have this many levels. In a style for body text, such a level has been set by accident.
const DEEP_LEVEL: u8 = 7;

/// What a heading's text is like. The numbers count characters.
#[derive(Default)]
struct HeadingText {
    len: usize,
    prominent: usize,
    monospace: usize,
    first: Option<u8>,
    /// The last three bytes that are not white space.
    ending: [u8; 3],
    /// It has an equals sign or a line break.
    has_statements: bool,
    has_parenthesis: bool,
}

fn is_prominent(style: &Style) -> bool {
    let emphasis = StyleFlags::BOLD | StyleFlags::ITALIC | StyleFlags::UNDERLINE | StyleFlags::SMALL_CAPS;
    style.has(emphasis)
        || style.letter_case().is_some()
        || style.color().is_some_and(|color| color.red.max(color.green).max(color.blue) > MAX_BLACK)
        || style.size().is_some_and(|size| size.points() > MAX_BODY_SIZE)
}

impl HeadingText {
    fn add(&mut self, piece: Piece<'_>) {
        let Piece::Text(text, style) = piece else { return self.has_statements = true };
        let len = text.iter().filter(|&&byte| !matches!(byte, 0x80..0xC0)).count();
        self.len += len;
        self.prominent += if is_prominent(&style) { len } else { 0 };
        self.monospace += if style.has(StyleFlags::MONOSPACE) { len } else { 0 };
        self.first = self.first.or(text.first().copied());
        self.has_statements |= text.contains(&b'=');
        self.has_parenthesis |= text.contains(&b'(');
        let visible = text.trim_ascii_end();
        for &byte in &visible[visible.len().saturating_sub(self.ending.len())..] {
            self.ending = [self.ending[1], self.ending[2], byte];
        }
    }

    fn ends_sentence(&self) -> bool {
        matches!(self.ending, [.., b'.' | b':' | b';' | b'!']) || self.ending == "。".as_bytes()
    }

    fn is_listing(&self) -> bool {
        let is_indented = matches!(self.first, Some(b' ' | b'\t'));
        let ends_as_code =
            matches!(self.ending, [.., b';' | b'{'] | [0 | b' ' | b'\t', 0 | b' ' | b'\t', b'}']);
        if 2 * self.monospace > self.len {
            ends_as_code || self.has_statements || is_indented
        } else {
            ends_as_code && (self.has_statements || self.has_parenthesis || is_indented)
        }
    }

    fn is_body_text(&self, level: u8, style: &Style) -> bool {
        if 2 * self.prominent >= self.len || style.alignment() == Some(Alignment::Center) {
            return false;
        }
        if self.len >= if self.ends_sentence() { LONG_SENTENCE } else { 2 * LONG_SENTENCE } {
            return true;
        }
        // A heading whose number has been typed may well be long, and end in a full stop.
        let is_numbered = self.first.is_some_and(|first| first.is_ascii_digit());
        style.has(StyleFlags::OWN_LEVEL)
            && (style.has(StyleFlags::PREFORMATTED)
                || self.is_listing()
                || !is_numbered && (level >= DEEP_LEVEL || self.len >= SENTENCE && self.ends_sentence()))
    }
}

impl Builder<'_> {
    /// Makes the heading that is ending a paragraph, if it is a false one. Returns the tag that it has then.
    #[inline(never)]
    pub(super) fn review_heading(&mut self) -> TagEnd {
        // Without its runs, it is not known how a heading looks.
        let may_review = self.wanted().inline_tags && !self.has_failed();
        let is_false = may_review
            && self.tape.open_paragraph(&self.store).is_some_and(|(start, pieces)| {
                let is_labelled = start.string(0).is_some();
                !is_labelled && {
                    let mut text = HeadingText::default();
                    pieces.for_each(|piece| text.add(piece));
                    text.is_body_text(start.node().detail, &start.style())
                }
            });
        if !is_false {
            return TagEnd::Heading;
        }
        self.tape.demote_heading(&mut self.store.arena);
        TagEnd::Paragraph
    }
}
