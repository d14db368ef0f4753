//! Lists the headings of a page, and resolves links that name one by its title or its outline number, such as `2.1`.

use alloc::collections::BTreeMap;
use alloc::string::String;
use alloc::vec::Vec;
use core::fmt::Write;
use core::ops::Range;

use super::ENTRY_SIZE;
use super::names::{Digest, StringPool};
use crate::event::{slug, without_outline_number};

/// Only this many bytes of a title or a label are compared.
const MAX_TITLE_LEN: usize = 200;
const LEVELS: usize = 10;

#[derive(Debug)]
struct OutlineEntry {
    level: u8,
    label: Range<usize>,
    title: Range<usize>,
    id: Range<usize>,
}

/// The ways in which a link can match a heading, the best first. The order is LibreOffice's.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum MatchKey {
    NumberAndTitle(Digest, Digest),
    /// The number from counting heading levels, for a heading whose label shows a different one.
    CountAndTitle(Digest, Digest),
    /// The label and the title together.
    Whole(Digest),
    Title(Digest),
    /// The letters and digits of the title.
    Words(Digest),
    Number(Digest),
}

#[derive(Debug, Default)]
pub(super) struct Outline {
    strings: StringPool,
    headings: Vec<OutlineEntry>,
    /// For each link, the heading that it names and its fallback target.
    references: Vec<[Range<usize>; 2]>,
    /// How many of `references` [`Self::take_new_references`] has returned.
    taken: usize,
    /// The first heading for each key. Few documents have such links, so it is filled only when one is resolved.
    index: BTreeMap<MatchKey, usize>,
    indexed: usize,
    /// The outline number of the last heading in `index`.
    counts: [u32; LEVELS],
}

fn truncated(text: &str) -> &str {
    &text[..text.floor_char_boundary(MAX_TITLE_LEN)]
}

fn keys(number: &str, count: &str, title: &str, whole: &str) -> [MatchKey; 6] {
    let exact = |text: &str| Digest::of(&text.split_whitespace().collect::<String>());
    let [number, count] = [number, count].map(|numbers| Digest::of(numbers.trim_matches(['.', ' '])));
    let title = without_outline_number(title.trim_start());
    let words: String = slug(title).filter(|&letter| letter != '-').collect();
    // Titles without a letter or digit would all match each other, so compare those exactly.
    let words = if words.is_empty() { exact(title) } else { Digest::of(&words) };
    let title = exact(title);
    [
        MatchKey::NumberAndTitle(number, title),
        MatchKey::CountAndTitle(count, title),
        MatchKey::Whole(exact(whole)),
        MatchKey::Title(title),
        MatchKey::Words(words),
        MatchKey::Number(number),
    ]
}

impl Outline {
    /// Returns the heading's index.
    pub(super) fn add(&mut self, level: u8, label: &str, title: &str, id: &str) -> usize {
        let [label, title, id] = [truncated(label), truncated(title), id].map(|text| self.strings.push(text));
        self.headings.push(OutlineEntry { level, label, title, id });
        self.headings.len() - 1
    }

    pub(super) fn last(&self) -> Option<usize> {
        self.headings.len().checked_sub(1)
    }

    pub(super) fn id(&self, heading: usize) -> &str {
        self.strings.get(&self.headings[heading].id)
    }

    /// Records a link's [`heading`](crate::nodes::Link::heading) and target, and returns its index.
    pub(super) fn add_reference(&mut self, heading: &str, target: &str) -> usize {
        let ranges = [heading, target]
            .map(|text| self.strings.push(&text[..text.floor_char_boundary(2 * MAX_TITLE_LEN)]));
        self.references.push(ranges);
        self.references.len() - 1
    }

    /// The links that have been recorded since the last call.
    pub(super) fn take_new_references(&mut self) -> Range<usize> {
        core::mem::replace(&mut self.taken, self.references.len())..self.references.len()
    }

    pub(super) fn has_references(&self) -> bool {
        !self.references.is_empty()
    }

    /// The heading that a link refers to, among those so far, or else the link's target. A match by number alone is
    /// accepted only at the end of the document.
    pub(super) fn resolve(&mut self, reference: usize, is_at_end: bool) -> Result<usize, &str> {
        self.index_headings();
        let [named, target] = self.references.get(reference).ok_or("#")?;
        let named = self.strings.get(named);
        let title = without_outline_number(named);
        let number = &named[..named.len() - title.len()];
        let keys = keys(number, number, truncated(title), truncated(named));
        let found = keys[..if is_at_end { 6 } else { 5 }].iter().find_map(|key| self.index.get(key));
        found.copied().ok_or(self.strings.get(target))
    }

    fn index_headings(&mut self) {
        for (index, heading) in self.headings.iter().enumerate().skip(self.indexed) {
            let level = usize::from(heading.level).clamp(1, LEVELS);
            self.counts[level - 1] += 1;
            self.counts[level..].fill(0);
            let mut number = String::new();
            for count in &mut self.counts[..level] {
                *count = 1.max(*count);
                let _ = write!(number, "{count}.");
            }
            let [label, title] = [&heading.label, &heading.title].map(|text| self.strings.get(text));
            // Prefer a numeric label to the count: it reflects restarts and unnumbered headings.
            let is_numeric =
                !label.is_empty() && label.bytes().all(|byte| matches!(byte, b'0'..=b'9' | b'.' | b' '));
            for key in
                keys(if is_numeric { label } else { &number }, &number, title, &[label, title].concat())
            {
                self.index.entry(key).or_insert(index);
            }
        }
        self.indexed = self.headings.len();
    }

    pub(super) fn size(&self) -> usize {
        let per_heading =
            2 * size_of::<OutlineEntry>() + if self.has_references() { 5 * ENTRY_SIZE } else { 0 };
        self.strings.size() + self.headings.len() * per_heading + self.references.len() * ENTRY_SIZE / 2
    }
}
