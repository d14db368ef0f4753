//! Directories: tables of contents, lists of figures, indexes and bibliographies. The file has only a placeholder for
//! each, so the passes before the body collect their lines, and this module emits them as generated lists.

use pulldoc_core::StartTag;

use super::super::values::DirectoryKind;
use super::super::vocabulary::{self as sdxml, Element};
use super::{DIRECTORY_LINES, OBJECT_TEXT, TARGETS, TERMS, TargetInfo};
use crate::build::terms::*;
use crate::value::numerals::Numerals;

enum_record!(DirectoryKind { Contents Images Tables Footnotes Links Indexes Sidenotes Bibliography });

/// The work charged for examining one [`DirectoryLine`]. Each directory examines them all.
const LINE_STEPS: u64 = 30;

records! {
    /// A line of any directory but an index.
    pub(super) struct DirectoryLine {
        pub(super) kind: DirectoryKind,
        pub(super) level: u32,
        pub(super) label: Option<Id<StoredStr>>,
        pub(super) title: Option<Id<StoredStr>>,
        /// The section that the line links to, or the citation that it shows.
        pub(super) target: Option<Id<TargetInfo>>,
        /// Where a web link leads, or the id of a citation's bibliography.
        pub(super) address: Option<Id<StoredStr>>,
    }

    /// Orders a term among its siblings.
    #[derive(PartialOrd, Ord)]
    struct TermSortKey {
        /// The start of the term's sorting key or title, in lower case and without Latin-1 accents.
        letters: [u8; 28],
        /// The term's position in the file, from 1, which breaks ties.
        number: u32,
    }

    /// An index node. The derived order is the order of the index: alphabetical for the first three levels, and the
    /// file's order below them.
    #[derive(PartialOrd, Ord)]
    pub(super) struct Term {
        /// The `number` of the top-level node, which is the index that the term belongs to.
        index: u32,
        /// The sort keys of the term's ancestors, and of the term itself, at levels 1 to 3.
        first: TermSortKey,
        second: TermSortKey,
        third: TermSortKey,
        number: u32,
        /// The depth of the node. Level 0 is the index itself.
        level: u32,
        node: Id<TargetInfo>,
        /// For a synonym, the term that it refers the reader to.
        main_term: Option<Id<TargetInfo>>,
    }

    pub(super) struct OpenTerm {
        /// The term's index in [`TERMS`].
        index: u32,
    }
}

/// A bit set of the kinds of directory that the document has. It is empty if the options leave generated lists out.
#[derive(Clone, Copy, Default)]
pub(super) struct DirectoryKinds(u16);

impl DirectoryKinds {
    pub(super) fn add(&mut self, kind: DirectoryKind) {
        self.0 |= 1 << kind as u8;
    }

    pub(super) fn has(self, kind: DirectoryKind) -> bool {
        self.0 >> kind as u8 & 1 != 0
    }

    /// Whether some directory quotes the text, and so needs the titles pass. Indexes and bibliographies do not.
    pub(super) fn need_titles(self) -> bool {
        self.0 & !(1 << DirectoryKind::Indexes as u8 | 1 << DirectoryKind::Bibliography as u8) != 0
    }
}

/// Reads the indexes and bibliographies that follow the body, during the prescan.
#[derive(Default)]
pub(super) struct BackMatter {
    bibliography: Option<Id<StoredStr>>,
    citations: u32,
    citation: Option<DirectoryLine>,
}

impl BackMatter {
    pub(super) fn start(
        &mut self,
        element: Element,
        tag: &StartTag<'_>,
        kinds: DirectoryKinds,
        out: &mut Builder<'_>,
    ) {
        match element {
            Element::IndexNode if kinds.has(DirectoryKind::Indexes) => add_term(&sdxml::IndexNode(*tag), out),
            Element::Bibliography => {
                self.bibliography =
                    out.store_mut().intern(sdxml::Bibliography(*tag).id().unwrap_or_default());
                self.citations = 0;
            }
            Element::Citation => self.start_citation(&sdxml::Citation(*tag), kinds, out),
            Element::MetaInformation if self.citation.is_some() => {
                let value = sdxml::MetaInformation(*tag).value().unwrap_or_default().trim_ascii();
                let is_first = OBJECT_TEXT.all(out).is_empty() || value.is_empty();
                OBJECT_TEXT.append(if is_first { "" } else { ", " }.into(), out);
                OBJECT_TEXT.extend(StrSpan::default(), value, out);
            }
            _ => {}
        }
    }

    fn start_citation(&mut self, tag: &sdxml::Citation<'_>, kinds: DirectoryKinds, out: &mut Builder<'_>) {
        self.citations = self.citations.saturating_add(1);
        let target = tag.id().and_then(|id| out.store().find(TARGETS, id));
        let is_listed = kinds.has(DirectoryKind::Bibliography);
        if target.is_none() && !is_listed {
            return;
        }
        out.label_mut().set(&["[".into()]);
        out.label_mut().push_numeral(Numerals::DECIMAL, self.citations);
        out.label_mut().push("]".into());
        let label = out.label_mut().intern();
        if let Some(id) = target {
            out.store()
                .get(id)
                .title
                .into_iter()
                .for_each(|deferred| out.store_mut().redirect(deferred, label));
            out.store_mut().update(id, |target| target.is_listed = is_listed);
        }
        OBJECT_TEXT.clear(out);
        let kind = DirectoryKind::Bibliography;
        self.citation = is_listed.then(|| DirectoryLine {
            kind,
            label: Some(label),
            target,
            address: self.bibliography,
            ..DirectoryLine::default()
        });
    }

    pub(super) fn end_citation(&mut self, out: &mut Builder<'_>) {
        if let Some(citation) = self.citation.take() {
            let title = OBJECT_TEXT.all(out);
            let title = Some(out.store_mut().intern_parts(&[title.into()]));
            DIRECTORY_LINES.push(&DirectoryLine { title, ..citation }, out);
        }
    }
}

/// Maps a lower-case letter of Latin-1 to its ASCII base letter, for sorting.
fn without_accent(letter: char) -> char {
    let plain = b"saaaaaaaceeeeiiiidnooooo/ouuuuyty";
    (letter as usize)
        .checked_sub('ß' as usize)
        .and_then(|index| plain.get(index))
        .map_or(letter, |&plain| plain.into())
}

fn add_term(tag: &sdxml::IndexNode<'_>, out: &mut Builder<'_>) {
    let index = TERMS.len(out);
    let number = index + 1;
    let key = tag.sorting_key().filter(|key| !key.is_empty()).or(tag.title()).unwrap_or_default();
    let mut sort_key = TermSortKey { letters: [0; _], number };
    let bytes = key.chars().flat_map(char::to_lowercase).map(without_accent).flat_map(|letter| {
        let mut bytes = [0; 4];
        let len = letter.encode_utf8(&mut bytes).len();
        bytes.into_iter().take(len)
    });
    sort_key.letters.iter_mut().zip(bytes).for_each(|(slot, byte)| *slot = byte);
    let node = match tag.id() {
        Some(id) => out.store_mut().entry(TARGETS, id),
        None => out.store_mut().anonymous(),
    };
    out.label_mut().clear();
    out.label_mut().push(tag.title().into());
    out.label_mut().join_lines();
    let title = Some(out.label_mut().intern());
    out.store_mut().update(node, |node| node.label = title);
    let main_term = tag.target_reference_id().map(|id| out.store_mut().entry(TARGETS, id));
    let parent = out.scope().state::<OpenTerm>().and_then(|parent| TERMS.get(parent.index, out));
    let none = TermSortKey::default();
    let mut term = match parent {
        Some(parent) => Term { number, node, main_term, level: parent.level + 1, ..parent },
        None => {
            Term { number, node, main_term, level: 0, index: number, first: none, second: none, third: none }
        }
    };
    match term.level {
        1 => term.first = sort_key,
        2 => term.second = sort_key,
        3 => term.third = sort_key,
        _ => {}
    }
    TERMS.push(&term, out);
    out.open(OpenTerm { index });
}

pub(super) fn sort_terms(out: &mut Builder<'_>) {
    TERMS.sort_from::<{ Term::SIZE }>(0, out);
}

fn link_to(target: Id<TargetInfo>, out: &mut Builder<'_>) {
    let name = out.store().key(target);
    let address = out.label_mut().set(&["#".into(), name.into()]);
    out.link(Link::to(address));
}

fn emit_term(term: Term, out: &mut Builder<'_>) {
    let node = out.store().get(term.node);
    out.as_child(|out| {
        if node.is_listed {
            link_to(term.node, out);
        } else if term.level == 0 {
            out.run(&Style::with(StyleFlags::BOLD));
        }
        out.generated(node.label.into());
    });
    if let Some(main_term) = term.main_term.and_then(|main_term| out.store().get(main_term).label) {
        out.generated(" → ".into());
        out.generated(main_term.into());
    }
}

fn emit_line(line: DirectoryLine, out: &mut Builder<'_>) {
    let label = line.label.filter(|&label| !out.store().key(label).is_empty());
    match (line.kind, line.target) {
        (DirectoryKind::Bibliography, Some(citation)) => {
            out.implicit_bookmark(out.store().key(citation).into())
        }
        (DirectoryKind::Links, _) => out.link(Link::to(line.address.into())),
        (_, Some(section)) => link_to(section, out),
        (DirectoryKind::Contents, None) => {
            out.label_mut().set(&[line.title.into()]);
            out.heading_link(Str::EMPTY);
        }
        _ => {}
    }
    label.into_iter().for_each(|label| out.generated(label.into()));
    if let Some(title) = line.title {
        label.into_iter().for_each(|_| out.generated(" ".into()));
        out.generated(title.into());
    }
}

pub(super) fn emit(tag: &sdxml::Directory<'_>, out: &mut Builder<'_>) {
    let Some(kind) = tag.kind() else {
        return out
            .warn()
            .passed_over("a directory of an unknown type is left out", tag.raw().attribute("type").into());
    };
    out.generated_list(None);
    if kind == DirectoryKind::Indexes {
        for index in 0..TERMS.len(out) {
            let Some(term) = TERMS.get(index, out).filter(|_| !out.has_failed()) else { return };
            out.generated_list_entry(term.level, |out| emit_term(term, out));
        }
        return;
    }
    let bibliography = tag
        .target_id()
        .filter(|_| kind == DirectoryKind::Bibliography)
        .and_then(|id| out.store_mut().intern(id));
    for index in 0..DIRECTORY_LINES.len(out) {
        let Some(line) = DIRECTORY_LINES.get(index, out).filter(|_| out.charge().work(LINE_STEPS)) else {
            return;
        };
        let has_words =
            line.title.is_some() || line.label.is_some_and(|label| !out.store().key(label).is_empty());
        if line.kind == kind && has_words && bibliography.is_none_or(|id| line.address == Some(id)) {
            out.generated_list_entry(line.level, |out| emit_line(line, out));
        }
    }
}
