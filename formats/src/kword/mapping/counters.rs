//! Paragraph counters, and the labels of list items and headings that KWord computes from them.

use super::super::values::{CounterKind, NumberingKind};
use super::super::vocabulary as kword;
use crate::build::terms::*;
use crate::event::nodes::Numbering;
use crate::format::vocabulary::{ANY, attribute};
use crate::value::FromAttribute;
use crate::value::symbols::SymbolFont;

#[derive(Clone, Copy)]
pub(super) struct ParagraphCounter {
    pub(super) depth: u8,
    start: u32,
    bullet: Option<char>,
    left: Option<Id<StoredStr>>,
    right: Option<Id<StoredStr>>,
    /// Only a chapter counter may have `Numbering::None`.
    pub(super) numbering: Numbering,
    pub(super) is_chapter: bool,
    restarts: bool,
    shown_levels: u8,
}

fn custom_bullet(tag: &kword::Counter<'_>) -> Option<char> {
    // Early files wrote the bullet as a signed byte.
    let code = tag.bullet().map(|code| if code < 0 { code & 0xFF } else { code })? as u32;
    match tag.bullet_font().and_then(SymbolFont::named) {
        Some(font) if code < 0x100 => font.to_unicode(char::from_u32(0xF000 + code)?),
        font => {
            char::from_u32(code).map(|bullet| font.and_then(|font| font.to_unicode(bullet)).unwrap_or(bullet))
        }
    }
}

impl ParagraphCounter {
    /// Reads a `COUNTER`. Returns `None` unless it is a chapter counter, or a list counter with a number or bullet.
    pub(super) fn read(tag: &kword::Counter<'_>, out: &mut Builder<'_>) -> Option<Self> {
        let counts = attribute(tag.raw(), ANY, &["numberingtype"]).unwrap_or(NumberingKind::List);
        let is_chapter = counts == NumberingKind::Chapter;
        let (numbering, bullet) = match tag.kind() {
            _ if !is_chapter && counts != NumberingKind::List => return None,
            CounterKind::None if is_chapter => (Numbering::None, None),
            CounterKind::None => return None,
            CounterKind::Decimal | CounterKind::Custom => (Numbering::Decimal, None),
            CounterKind::LowerLetter => (Numbering::LowerLetter, None),
            CounterKind::UpperLetter => (Numbering::UpperLetter, None),
            CounterKind::LowerRoman => (Numbering::LowerRoman, None),
            CounterKind::UpperRoman => (Numbering::UpperRoman, None),
            _ if is_chapter => (Numbering::Decimal, None),
            CounterKind::CustomBullet => (Numbering::Bullet, custom_bullet(tag)),
            CounterKind::Circle => (Numbering::Bullet, Some('◦')),
            CounterKind::Square => (Numbering::Bullet, Some('▪')),
            CounterKind::Box => (Numbering::Bullet, Some('□')),
            CounterKind::Disc => (Numbering::Bullet, Some('•')),
        };
        let start: &str = attribute(tag.raw(), ANY, &["start"]).unwrap_or_default();
        let letter =
            start.bytes().next().filter(u8::is_ascii_alphabetic).map(|letter| u32::from(letter % 32));
        let letter = letter.filter(|_| matches!(numbering, Numbering::LowerLetter | Numbering::UpperLetter));
        let mut intern = |text: Option<&str>| {
            out.store_mut()
                .intern(text.filter(|text| !text.eq_ignore_ascii_case("(null)")).unwrap_or_default())
        };
        let depth = tag.depth().min(Counters::LEVELS as u32 - 1);
        Some(Self {
            depth: depth as u8,
            start: u32::from_attribute(start).or(letter).unwrap_or(1),
            bullet,
            left: intern(tag.left_text()),
            right: intern(tag.right_text()),
            numbering,
            is_chapter,
            restarts: tag.restart(),
            shown_levels: tag.display_levels().unwrap_or(u32::MAX).clamp(1, depth + 1) as u8,
        })
    }
}

/// The counters of lists or of chapters, and how each level was last numbered.
#[derive(Default)]
pub(super) struct CounterState {
    counters: Counters,
    numberings: [Option<Numbering>; Counters::LEVELS],
}

impl CounterState {
    /// Counts a paragraph, composes its label in the builder, and returns its number (0 for a bullet).
    pub(super) fn count(&mut self, counter: &ParagraphCounter, out: &mut Builder<'_>) -> u32 {
        out.label_mut().clear();
        // A bullet does not interrupt the numbering, at any depth.
        if counter.numbering == Numbering::Bullet {
            out.label_mut().push_bullet(counter.bullet);
            return 0;
        }
        let depth = u32::from(counter.depth);
        let before = self.numberings[depth as usize].replace(counter.numbering);
        if before != Some(counter.numbering) || counter.restarts {
            self.counters.restart(depth);
        }
        let number = self.counters.count(depth, counter.start, None);
        out.label_mut().push(counter.left.into());
        // Early files give body text a chapter counter of type "none". Such a counter shows no outer levels either.
        let first =
            if counter.numbering.is_ordered() { depth + 1 - u32::from(counter.shown_levels) } else { depth };
        for above in first..depth {
            match self.counters.get(above).zip(self.numberings[above as usize]) {
                Some((_, Numbering::None)) => continue,
                Some((number, numbering)) => out.label_mut().push_number(numbering, number),
                None => out.label_mut().push("0".into()),
            }
            out.label_mut().push(".".into());
        }
        out.label_mut().push_number(counter.numbering, number);
        out.label_mut().push(counter.right.into());
        if !counter.numbering.is_ordered()
            && !out.store().read(out.label_span()).contains(char::is_alphanumeric)
        {
            out.label_mut().clear();
        }
        number
    }
}
