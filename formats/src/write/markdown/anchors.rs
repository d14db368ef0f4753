//! Tracks the targets of links within the document, and decides which of them need an HTML anchor.
//!
//! A renderer gives each heading an id, its slug. Any other target needs an HTML element, which is written only for a
//! name that an author has given or that a link uses.

use alloc::collections::BTreeMap;
use alloc::string::String;
use alloc::vec::Vec;
use core::ops::{Deref, Range};

use pulldoc_core::internal::LONG_STRING;

use super::super::deferred::Placeholder;
use super::super::escape::{find, push_attribute, push_printable, table_of};
use super::super::names::{ByDigest, DIGEST_ENTRY_SIZE, Digest, Ids, StringPool};
use super::super::outline::Outline;
use super::escape::{push_destination, push_fragment};
use crate::event::slug;
use crate::value::percent_decode;

/// Word processors generate bookmarks with these prefixes, for their own references. A citation manager keeps a whole
/// record in such a name.
const GENERATED_PREFIXES: [&str; 18] = [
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
    "DDE_LINK",
    "docs-internal-guid-",
    "ZOTERO_",
    "ADDIN ",
    "Mendeley_",
    "JR_cite",
    "JABREF_",
];

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
enum AnchorState {
    /// A link uses the name, but no bookmark or section has had it so far.
    #[default]
    Absent,
    /// The name is defined, and will be attached to the next block.
    Pending,
    /// The anchor's placeholder is in the output.
    Undecided,
    /// The anchor has an id, and its element has been or will be written.
    Emitted,
    /// No element is written. Links lead to the heading above instead.
    Dropped,
}

/// A link's destination: its final text, or a placeholder for it.
#[derive(Debug, PartialEq, Eq)]
pub(super) enum Address {
    Known(String),
    Deferred(heapless::String<{ Placeholder::LEN }>),
}

impl Address {
    /// Appends what follows a link's text.
    #[inline(always)]
    pub(super) fn push_to(&self, out: &mut String) {
        match self {
            Self::Known(address) => push_destination(out, address),
            Self::Deferred(placeholder) => out.extend(["](", placeholder, ")"]),
        }
    }
}

impl Deref for Address {
    type Target = str;

    fn deref(&self) -> &str {
        match self {
            Self::Known(address) => address,
            Self::Deferred(placeholder) => placeholder,
        }
    }
}

#[derive(Debug, Default)]
struct Anchor {
    /// The name from the document, replaced by the id if that has to differ.
    name: Range<usize>,
    state: AnchorState,
    is_authored: bool,
    is_linked: bool,
    /// A link has already been written with this name, so the anchor must be written too.
    is_name_written: bool,
    /// The last heading at or before the anchor.
    heading: Option<usize>,
    /// The anchor lies in `heading`, whose slug is unambiguous and can serve in its place.
    has_slug: bool,
}

#[derive(Debug, Default)]
pub(super) struct Anchors {
    pub(super) is_html_disabled: bool,
    names: StringPool,
    anchors: Vec<Anchor>,
    by_name: ByDigest<usize>,
    pending: Vec<usize>,
    pub(super) ids: Ids,
    outline: Outline,
    /// For each heading whose slug renderers may disagree on, the index of the anchor that replaces the slug.
    ambiguous: BTreeMap<usize, usize>,
}

/// Appends GitHub's id for a heading, and returns whether renderers are sure to agree on it.
fn push_slug(id: &mut String, text: &str) -> bool {
    let mut is_unambiguous = true;
    for letter in text.chars() {
        match letter {
            'a'..='z' | 'A'..='Z' | '0'..='9' | '-' | '_' => id.push(letter.to_ascii_lowercase()),
            ' ' => id.push('-'),
            '\0'..='\x7F' | '\u{A0}' | '§' | '©' | '«' | '®' | '»' | '¿' | '\u{2010}'..='\u{2027}' => {}
            '、' | '。' | '（' | '）' | '，' | '：' => {}
            _ if letter.is_alphabetic() => id.extend(letter.to_lowercase()),
            _ => is_unambiguous = false,
        }
    }
    is_unambiguous
}

impl Anchors {
    fn find_or_add(&mut self, name: &str) -> usize {
        *self.by_name.entry(Digest::of(name)).or_insert_with(|| {
            self.anchors.push(Anchor { name: self.names.push(name), ..Anchor::default() });
            self.anchors.len() - 1
        })
    }

    /// The address of a link to `#fragment`. A long fragment is written as it is, to avoid a lookup at each use.
    pub(super) fn address(&mut self, fragment: &str) -> Address {
        let mut name = String::new();
        if find(&const { table_of(b"%") }, fragment.as_bytes(), 0).is_some() {
            percent_decode(fragment, |piece| name.push_str(piece));
        }
        // The name may itself hold what looks like an escape.
        let is_decoded = !name.is_empty() && !self.by_name.contains_key(&Digest::of(fragment));
        let index = self.find_or_add(if is_decoded { &name } else { fragment });
        self.anchors[index].is_linked = true;
        if fragment.len() <= LONG_STRING {
            return Address::Deferred(Placeholder::Address(index).to_text());
        }
        self.anchors[index].is_name_written = true;
        let mut address = String::from("#");
        push_printable(&mut address, fragment);
        Address::Known(address)
    }

    pub(super) fn address_of_heading(&mut self, heading: &str, target: &str) -> Address {
        Address::Deferred(Placeholder::Heading(self.outline.add_reference(heading, target)).to_text())
    }

    /// Defines an anchor at the next block. If a name is defined twice, the first definition counts.
    pub(super) fn add(&mut self, name: &str, is_authored: bool) {
        let index = self.find_or_add(name);
        let anchor = &mut self.anchors[index];
        anchor.is_authored |= is_authored && !GENERATED_PREFIXES.iter().any(|start| name.starts_with(start));
        if anchor.state == AnchorState::Absent {
            anchor.state = AnchorState::Pending;
            self.pending.push(index);
        }
    }

    /// Names the top of the page, which needs no anchor.
    pub(super) fn add_top(&mut self, name: &str) {
        let index = self.find_or_add(name);
        self.anchors[index].state = AnchorState::Dropped;
    }

    /// Appends the placeholders of the pending anchors, for a block that starts with text.
    #[inline]
    pub(super) fn push_pending(&mut self, out: &mut String) {
        if !self.pending.is_empty() {
            self.attach_pending(out, false, |_| true);
        }
    }

    /// As [`Self::push_pending`], for a block that cannot contain anchors. They get a line of their own, which must not
    /// end up empty, so only those already known to be needed are included.
    pub(super) fn take_needed(&mut self) -> String {
        let mut line = String::new();
        self.attach_pending(&mut line, false, |anchor| anchor.is_authored || anchor.is_linked);
        line
    }

    fn attach_pending(&mut self, out: &mut String, has_slug: bool, may_emit: fn(&Anchor) -> bool) {
        for index in self.pending.drain(..) {
            let anchor = &mut self.anchors[index];
            anchor.heading = self.outline.last();
            anchor.has_slug = has_slug;
            anchor.state = AnchorState::Dropped;
            if !self.is_html_disabled && may_emit(anchor) {
                anchor.state = AnchorState::Undecided;
                Placeholder::Anchor(index).push_to(out);
            }
        }
    }

    /// Adds a heading to the outline, and appends the placeholders of its anchors.
    pub(super) fn push_heading(&mut self, heading: &HeadingText<'_>, out: &mut String) {
        let HeadingText { level, words, shown, label_len, is_plain, is_atx } = *heading;
        let (label, title) = words.split_at_checked(label_len).unwrap_or(("", words));
        let mut id = String::with_capacity(shown.len());
        let is_unambiguous =
            is_atx && push_slug(&mut id, shown) && is_plain && (1..=LONG_STRING).contains(&id.len());
        if is_atx {
            self.ids.claim_unique(&mut id);
        }
        let usable = match self.outline.last() {
            _ if is_atx && id.len() <= LONG_STRING => id,
            last => last.map_or("", |last| self.outline.id(last)).into(),
        };
        let index = self.outline.add(level, label.trim(), title.trim(), &usable);
        if !is_unambiguous || self.outline.has_references() {
            let name: String = slug(title.trim()).take(LONG_STRING / 4).collect();
            if !is_unambiguous && !self.is_html_disabled {
                self.ambiguous.insert(index, self.anchors.len());
                self.pending.push(self.anchors.len());
                let name = self.names.push(if name.is_empty() { "heading" } else { &name });
                self.anchors.push(Anchor { name, state: AnchorState::Pending, ..Anchor::default() });
            }
            // An earlier link to this heading has already been written with `name`, so define that anchor.
            if self
                .by_name
                .get(&Digest::of(&name))
                .is_some_and(|&anchor| self.anchors[anchor].is_name_written)
            {
                self.add(&name, false);
            }
        }
        self.attach_pending(out, is_unambiguous, |_| true);
    }

    /// Adds an empty heading to the outline. It is not written, but it affects the numbers of the others.
    pub(super) fn count_empty_heading(&mut self, level: u8) {
        let id = String::from(self.outline.last().map_or("", |last| self.outline.id(last)));
        self.outline.add(level, "", "", &id);
    }

    /// Marks as linked the anchor of each heading that has an ambiguous slug and a link to it.
    fn link_ambiguous(&mut self, is_at_end: bool) {
        if self.ambiguous.is_empty() {
            return;
        }
        for reference in self.outline.take_new_references() {
            let heading = self.outline.resolve(reference, is_at_end).ok();
            if let Some(&anchor) = heading.and_then(|heading| self.ambiguous.get(&heading)) {
                self.anchors[anchor].is_linked = true;
            }
        }
    }

    pub(super) fn fill(&mut self, placeholder: Placeholder, is_at_end: bool, out: &mut String) {
        match placeholder {
            Placeholder::Address(index) if index < self.anchors.len() => {
                self.push_address(index, is_at_end, out)
            }
            Placeholder::Anchor(index) if index < self.anchors.len() => {
                self.link_ambiguous(is_at_end);
                if self.decide(index) == AnchorState::Emitted {
                    let mut id = String::new();
                    push_attribute(&mut id, "id", self.names.get(&self.anchors[index].name));
                    // A `|` would end the cell of a table.
                    out.extend(["<a", &id.replace('|', "&#124;"), "></a>"]);
                }
            }
            Placeholder::Heading(reference) => match self.outline.resolve(reference, is_at_end) {
                Ok(heading) => match self.ambiguous.get(&heading) {
                    Some(&index) => {
                        self.anchors[index].is_linked = true;
                        self.push_address(index, is_at_end, out);
                    }
                    None => push_fragment(out, self.outline.id(heading)),
                },
                Err(target) => {
                    let name = String::from(target.trim_start_matches('#'));
                    let index = self.find_or_add(&name);
                    self.push_address(index, is_at_end, out);
                }
            },
            Placeholder::Address(_) | Placeholder::Anchor(_) => debug_assert!(false, "no place has this gap"),
        }
    }

    fn push_address(&mut self, index: usize, is_at_end: bool, out: &mut String) {
        let state = self.decide(index);
        let anchor = &mut self.anchors[index];
        anchor.is_name_written |= matches!(state, AnchorState::Absent | AnchorState::Pending);
        let id = match state {
            // If the anchor was left out before this link came, the heading above is the nearest target.
            AnchorState::Dropped => anchor.heading.map_or("", |heading| self.outline.id(heading)),
            // Without HTML, no anchor can be written later for this link.
            AnchorState::Absent | AnchorState::Pending if self.is_html_disabled && !is_at_end => "",
            _ => self.names.get(&anchor.name),
        };
        push_fragment(out, id);
    }

    fn decide(&mut self, index: usize) -> AnchorState {
        let anchor = &mut self.anchors[index];
        if anchor.state != AnchorState::Undecided {
            return anchor.state;
        }
        let name = self.names.get(&anchor.name);
        let is_needed = anchor.is_authored || anchor.is_name_written || anchor.is_linked && !anchor.has_slug;
        let is_slug =
            || anchor.has_slug && anchor.heading.is_some_and(|heading| self.outline.id(heading) == name);
        anchor.state = if !is_needed || is_slug() {
            AnchorState::Dropped
        } else if self.ids.claim(name) {
            AnchorState::Emitted
        } else if anchor.is_linked && !anchor.has_slug {
            // A heading's slug already uses this name, so add a suffix.
            let mut id = String::from(name);
            self.ids.claim_unique(&mut id);
            anchor.name = self.names.push(&id);
            AnchorState::Emitted
        } else {
            AnchorState::Dropped
        };
        anchor.state
    }

    pub(super) fn size(&self) -> usize {
        let per_anchor = 2 * size_of::<Anchor>() + DIGEST_ENTRY_SIZE;
        // Pending anchors are copied on output.
        let pending = self.pending.len() * 6 * Placeholder::LEN;
        self.names.size()
            + (self.anchors.len() + self.ambiguous.len()) * per_anchor
            + pending
            + self.ids.size()
            + self.outline.size()
    }
}

#[derive(Clone, Copy)]
pub(super) struct HeadingText<'a> {
    pub(super) level: u8,
    /// The label and the title.
    pub(super) words: &'a str,
    /// `words` with the numbers of any note references, from which a renderer makes the slug.
    pub(super) shown: &'a str,
    pub(super) label_len: usize,
    /// The heading contains nothing but text.
    pub(super) is_plain: bool,
    /// The heading is written with `#` marks, which is not possible in a pipe table.
    pub(super) is_atx: bool,
}
