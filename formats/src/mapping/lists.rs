//! List counters, labels, and lists that are stored as a flat run of paragraphs.

use core::fmt::Write;

use super::builder::{Builder, Str};
use crate::arena::{Lane, records};
use crate::event::TagEnd;
use crate::event::nodes::Numbering;

records! {
    /// The number reached at each level. Deeper levels share the last.
    pub(crate) struct Counters {
        numbers: [u32; Counters::LEVELS],
        /// A bit for each level that has been counted since the one above it last was.
        started: u32,
    }
}

impl Counters {
    pub(crate) const LEVELS: usize = 10;

    /// Counts an item at a level, from 0. `first` is where the level starts, and `forced` a number given outright.
    pub(crate) fn count(&mut self, level: u32, first: u32, forced: Option<u32>) -> u32 {
        let level = level.min(Self::LEVELS as u32 - 1);
        let next = self.get(level).map_or(first, |number| number.saturating_add(1));
        self.numbers[level as usize] = forced.unwrap_or(next);
        self.started = self.started & ((1 << level) - 1) | 1 << level;
        self.numbers[level as usize]
    }

    pub(crate) fn get(&self, level: u32) -> Option<u32> {
        let level = level.min(Self::LEVELS as u32 - 1);
        (self.started >> level & 1 != 0).then_some(self.numbers[level as usize])
    }

    /// Makes a level and those below it start again.
    pub(crate) fn restart(&mut self, level: u32) {
        self.started &= (1 << level.min(Self::LEVELS as u32)) - 1;
    }
}

/// A paragraph that says which list it is in.
#[derive(Clone, Copy)]
pub(crate) struct ListItem {
    pub(crate) level: u32,
    /// Neighbours at one level are in the same list if this and the numbering are the same.
    pub(crate) list: u32,
    pub(crate) numbering: Numbering,
    pub(crate) number: u32,
}

impl Builder<'_> {
    pub(crate) fn clear_label(&mut self) {
        self.arena.clear(Lane::Label);
    }

    pub(crate) fn add_to_label(&mut self, part: Str<'_>) {
        self.append(Lane::Label, part);
    }

    pub(crate) fn label(&self) -> Str<'static> {
        Str::Held(Lane::Label, self.arena.since(Lane::Label, 0))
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
        let (mut text, mut left) = (heapless::String::<16>::new(), number);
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

    /// Opens an item with the label that has been composed.
    pub(crate) fn item(&mut self, number: Option<u32>) {
        self.block(TagEnd::Item, number.is_some().into(), [number.unwrap_or(0), 0], &[self.label()]);
    }

    fn in_flat_list(&self) -> bool {
        self.top.is_implicit != 0
            && self.top.own[0] != 0
            && (self.top.kind == TagEnd::List as u8 || self.top.kind == TagEnd::Item as u8)
    }

    /// Opens the item, and the lists around it, for the paragraph that comes next.
    pub(crate) fn flat_item(&mut self, item: ListItem) {
        let own = [item.level.saturating_add(1), item.list, item.numbering as u32];
        self.end_implicit_paragraph();
        while self.in_flat_list()
            && self.top.own[0] >= own[0]
            && (self.top.kind, self.top.own) != (TagEnd::List as u8, own)
            && self.pop()
        {}
        // Deeper lists would only cost memory and stack in whatever reads them.
        let is_too_deep =
            self.arena.len(Lane::Frames) as usize / size_of_val(&self.top) > self.options.limits.depth;
        if !(self.in_flat_list() && (self.top.kind == TagEnd::List as u8 || is_too_deep)) {
            self.block(TagEnd::List, item.numbering as u8, [0; 2], &[]);
            self.make_implicit();
            self.top.own = own;
        }
        self.item(item.numbering.is_ordered().then_some(item.number));
        self.make_implicit();
        self.top.own = own;
    }

    /// Ends the flat lists ahead of a block that is in none.
    #[inline]
    pub(crate) fn end_flat_lists(&mut self) {
        if self.top.is_implicit != 0 {
            self.end_implicit_paragraph();
            while self.in_flat_list() && self.pop() {}
        }
    }
}
