//! The places that links lead to, and which of them need an anchor.
//!
//! A renderer gives each heading an id, its slug. Any other place needs an HTML element, which is written only
//! for a name that an author has given or that a link uses.

use alloc::collections::BTreeMap;
use alloc::string::String;
use alloc::vec::Vec;
use core::ops::{Deref, Range};

use pulldoc_core::internal::LONG_STRING;

use super::super::deferred::Gap;
use super::super::escape::{find, push_attribute, push_printable, table_of};
use super::super::names::{ByDigest, DIGEST_ENTRY_SIZE, Digest, Ids, Pool};
use super::super::outline::Outline;
use super::escape::{push_destination, push_fragment};
use crate::event::slug;
use crate::value::percent_decode;

/// Word and LibreOffice make up bookmarks that start so, for their own references.
const MADE_UP: [&str; 11] = [
    "__Ref",
    "_Toc",
    "_Ref",
    "_Hlk",
    "_Hlt",
    "_GoBack",
    "__DdeLink",
    "__Fieldmark",
    "__UnoMark",
    "OLE_LINK",
    "WWSetBkmk",
];

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
enum Anchor {
    /// No place has this name so far.
    #[default]
    Absent,
    /// It waits for the next block.
    Waiting,
    /// Its gap is in the output.
    Undecided,
    /// It has an id, and is written or is going to be.
    Kept,
    Dropped,
}

/// Where a link leads, as text.
#[derive(Debug, PartialEq, Eq)]
pub(super) enum Address {
    Known(String),
    Deferred(heapless::String<{ Gap::LEN }>),
}

impl Address {
    /// Appends what follows a link's text.
    #[inline(always)]
    pub(super) fn push_to(&self, out: &mut String) {
        match self {
            Self::Known(address) => push_destination(out, address),
            Self::Deferred(gap) => out.extend(["](", gap, ")"]),
        }
    }
}

impl Deref for Address {
    type Target = str;

    fn deref(&self) -> &str {
        match self {
            Self::Known(address) => address,
            Self::Deferred(gap) => gap,
        }
    }
}

#[derive(Debug, Default)]
struct Place {
    /// Its name, and later its id.
    name: Range<usize>,
    anchor: Anchor,
    is_authored: bool,
    is_linked: bool,
    /// A link has been written with its name.
    is_promised: bool,
    /// The last heading up to it.
    heading: Option<usize>,
    /// It is in that heading, whose slug is beyond doubt.
    has_slug: bool,
}

#[derive(Debug, Default)]
pub(super) struct Anchors {
    pub(super) lacks_html: bool,
    names: Pool,
    places: Vec<Place>,
    by_name: ByDigest<usize>,
    waiting: Vec<usize>,
    pub(super) ids: Ids,
    outline: Outline,
    /// For each heading whose slug is in doubt, the place that stands for it.
    doubtful: BTreeMap<usize, usize>,
}

/// Appends GitHub's id for a heading, and tells whether renderers are sure to agree on it.
fn push_slug(id: &mut String, text: &str) -> bool {
    let mut is_sure = true;
    for letter in text.chars() {
        match letter {
            'a'..='z' | 'A'..='Z' | '0'..='9' | '-' | '_' => id.push(letter.to_ascii_lowercase()),
            ' ' => id.push('-'),
            '\0'..='\x7F' | '\u{A0}' | '§' | '©' | '«' | '®' | '»' | '¿' | '\u{2010}'..='\u{2027}' => {}
            '、' | '。' | '（' | '）' | '，' | '：' => {}
            _ if letter.is_alphabetic() => id.extend(letter.to_lowercase()),
            _ => is_sure = false,
        }
    }
    is_sure
}

impl Anchors {
    fn place(&mut self, name: &str) -> usize {
        *self.by_name.entry(Digest::of(name)).or_insert_with(|| {
            self.places.push(Place { name: self.names.keep(name), ..Place::default() });
            self.places.len() - 1
        })
    }

    /// The address of a link to `#fragment`. A long one is not looked up each time that it is written.
    pub(super) fn address(&mut self, fragment: &str) -> Address {
        let mut name = String::new();
        if find(&const { table_of(b"%") }, fragment.as_bytes(), 0).is_some() {
            percent_decode(fragment, |piece| name.push_str(piece));
        }
        // The name may itself hold what looks like an escape.
        let is_decoded = !name.is_empty() && !self.by_name.contains_key(&Digest::of(fragment));
        let index = self.place(if is_decoded { &name } else { fragment });
        self.places[index].is_linked = true;
        if fragment.len() <= LONG_STRING {
            return Address::Deferred(Gap::Address(index).to_text());
        }
        self.places[index].is_promised = true;
        let mut address = String::from("#");
        push_printable(&mut address, fragment);
        Address::Known(address)
    }

    pub(super) fn address_of_heading(&mut self, heading: &str, target: &str) -> Address {
        Address::Deferred(Gap::Heading(self.outline.refer(heading, target)).to_text())
    }

    /// Names the place that the next block has. Of several places with one name, the first keeps it.
    pub(super) fn add(&mut self, name: &str, is_authored: bool) {
        let index = self.place(name);
        let place = &mut self.places[index];
        place.is_authored |= is_authored
            && !(name.starts_with(['_', 'O', 'W']) && MADE_UP.iter().any(|start| name.starts_with(start)));
        if place.anchor == Anchor::Absent {
            place.anchor = Anchor::Waiting;
            self.waiting.push(index);
        }
    }

    /// Names the top of the page, which needs no anchor.
    pub(super) fn add_top(&mut self, name: &str) {
        let index = self.place(name);
        self.places[index].anchor = Anchor::Dropped;
    }

    /// Appends the gaps for the anchors of a block that starts with text.
    #[inline]
    pub(super) fn push_waiting(&mut self, out: &mut String) {
        if !self.waiting.is_empty() {
            self.settle_waiting(out, false, |_| true);
        }
    }

    /// The same for a block that cannot hold them. They get a line of their own, which must not come out empty.
    pub(super) fn take_needed(&mut self) -> String {
        let mut line = String::new();
        self.settle_waiting(&mut line, false, |place| place.is_authored || place.is_linked);
        line
    }

    fn settle_waiting(&mut self, out: &mut String, has_slug: bool, may_be_kept: fn(&Place) -> bool) {
        for index in self.waiting.drain(..) {
            let place = &mut self.places[index];
            place.heading = self.outline.last();
            place.has_slug = has_slug;
            place.anchor = Anchor::Dropped;
            if !self.lacks_html && may_be_kept(place) {
                place.anchor = Anchor::Undecided;
                Gap::Anchor(index).push_to(out);
            }
        }
    }

    /// Notes a heading, and appends the gaps for its anchors.
    pub(super) fn push_heading(&mut self, heading: &Heading<'_>, out: &mut String) {
        let Heading { level, words, shown, label_len, is_plain, is_marked } = *heading;
        let (label, title) = words.split_at_checked(label_len).unwrap_or(("", words));
        let mut id = String::with_capacity(shown.len());
        let is_sure =
            is_marked && push_slug(&mut id, shown) && is_plain && (1..=LONG_STRING).contains(&id.len());
        if is_marked {
            self.ids.take_like(&mut id);
        }
        let usable = match self.outline.last() {
            _ if is_marked && id.len() <= LONG_STRING => id,
            last => last.map_or("", |last| self.outline.id(last)).into(),
        };
        let index = self.outline.add(level, label.trim(), title.trim(), &usable);
        if !is_sure || self.outline.has_references() {
            let name: String = slug(title.trim()).take(LONG_STRING / 4).collect();
            if !is_sure && !self.lacks_html {
                self.doubtful.insert(index, self.places.len());
                self.waiting.push(self.places.len());
                let name = self.names.keep(if name.is_empty() { "heading" } else { &name });
                self.places.push(Place { name, anchor: Anchor::Waiting, ..Place::default() });
            }
            // A link that could not wait for this heading has been written with that name.
            if self.by_name.get(&Digest::of(&name)).is_some_and(|&place| self.places[place].is_promised) {
                self.add(&name, false);
            }
        }
        self.settle_waiting(out, is_sure, |_| true);
    }

    /// It is not written, but has a place in the outline.
    pub(super) fn count_empty_heading(&mut self, level: u8) {
        let id = String::from(self.outline.last().map_or("", |last| self.outline.id(last)));
        self.outline.add(level, "", "", &id);
    }

    /// Has each link to a heading whose slug is in doubt count as one to its anchor.
    fn link_doubtful(&mut self, is_at_end: bool) {
        if self.doubtful.is_empty() {
            return;
        }
        for reference in self.outline.take_new_references() {
            let heading = self.outline.resolve(reference, is_at_end).ok();
            if let Some(&place) = heading.and_then(|heading| self.doubtful.get(&heading)) {
                self.places[place].is_linked = true;
            }
        }
    }

    pub(super) fn fill(&mut self, gap: Gap, is_at_end: bool, out: &mut String) {
        match gap {
            Gap::Address(index) if index < self.places.len() => self.push_address(index, is_at_end, out),
            Gap::Anchor(index) if index < self.places.len() => {
                self.link_doubtful(is_at_end);
                if self.decide(index) == Anchor::Kept {
                    let mut id = String::new();
                    push_attribute(&mut id, "id", self.names.get(&self.places[index].name));
                    // A bar would end the cell of a table.
                    out.extend(["<a", &id.replace('|', "&#124;"), "></a>"]);
                }
            }
            Gap::Heading(reference) => match self.outline.resolve(reference, is_at_end) {
                Ok(heading) => match self.doubtful.get(&heading) {
                    Some(&index) => {
                        self.places[index].is_linked = true;
                        self.push_address(index, is_at_end, out);
                    }
                    None => push_fragment(out, self.outline.id(heading)),
                },
                Err(target) => {
                    let name = String::from(target.trim_start_matches('#'));
                    let index = self.place(&name);
                    self.push_address(index, is_at_end, out);
                }
            },
            Gap::Address(_) | Gap::Anchor(_) => debug_assert!(false, "no place has this gap"),
        }
    }

    fn push_address(&mut self, index: usize, is_at_end: bool, out: &mut String) {
        let anchor = self.decide(index);
        let place = &mut self.places[index];
        place.is_promised |= matches!(anchor, Anchor::Absent | Anchor::Waiting);
        let id = match anchor {
            // If the anchor was left out before this link came, the heading above is the nearest place.
            Anchor::Dropped => place.heading.map_or("", |heading| self.outline.id(heading)),
            // Without HTML, no anchor can keep that promise.
            Anchor::Absent | Anchor::Waiting if self.lacks_html && !is_at_end => "",
            _ => self.names.get(&place.name),
        };
        push_fragment(out, id);
    }

    fn decide(&mut self, index: usize) -> Anchor {
        let place = &mut self.places[index];
        if place.anchor != Anchor::Undecided {
            return place.anchor;
        }
        let name = self.names.get(&place.name);
        let is_needed = place.is_authored || place.is_promised || place.is_linked && !place.has_slug;
        let is_slug =
            || place.has_slug && place.heading.is_some_and(|heading| self.outline.id(heading) == name);
        place.anchor = if !is_needed || is_slug() {
            Anchor::Dropped
        } else if self.ids.take(name) {
            Anchor::Kept
        } else if place.is_linked && !place.has_slug {
            // Some heading has this name for its slug.
            let mut id = String::from(name);
            self.ids.take_like(&mut id);
            place.name = self.names.keep(&id);
            Anchor::Kept
        } else {
            Anchor::Dropped
        };
        place.anchor
    }

    pub(super) fn size(&self) -> usize {
        let of_place = 2 * size_of::<Place>() + DIGEST_ENTRY_SIZE;
        // The anchors that wait are copied on their way out.
        let waiting = self.waiting.len() * 6 * Gap::LEN;
        self.names.size()
            + (self.places.len() + self.doubtful.len()) * of_place
            + waiting
            + self.ids.size()
            + self.outline.size()
    }
}

#[derive(Clone, Copy)]
pub(super) struct Heading<'a> {
    pub(super) level: u8,
    /// Its label and its title.
    pub(super) words: &'a str,
    /// Those, and the marks of its notes.
    pub(super) shown: &'a str,
    pub(super) label_len: usize,
    /// It holds nothing but text.
    pub(super) is_plain: bool,
    /// It is written as a heading, which it cannot be in a pipe table.
    pub(super) is_marked: bool,
}
