//! The keyword index. The file has it ahead of the pages, but it is emitted after them, once their titles are known.

use super::super::parser::normalize_id;
use super::super::vocabulary as sdl;
use super::ids::{self, IdProperty};
use super::{ID_PROPERTIES, INDEX_ENTRIES, TEXT, VOLUME_TEXT};
use crate::build::terms::*;

records! {
    pub(super) struct KeywordEntry {
        depth: u32,
        words: StrSpan,
        /// The ids that the entry points to, each followed by a space. `synonyms` has the ids of other entries
        /// likewise.
        locations: StrSpan,
        synonyms: StrSpan,
    }
}

#[derive(Default)]
pub(super) struct KeywordIndex {
    /// The index's title, or `None` if the volume has no index or the options leave it out.
    title: Option<StrSpan>,
    /// Where the words that are being collected start in [`TEXT`].
    collecting: Option<u32>,
    /// The id of the open entry.
    name: StrSpan,
}

fn store_ids<'a>(lists: impl IntoIterator<Item = Option<&'a str>>, out: &mut Builder<'_>) -> StrSpan {
    let names = lists.into_iter().flatten().flat_map(str::split_ascii_whitespace);
    names.fold(StrSpan::default(), |stored, name| {
        let stored = VOLUME_TEXT.extend(stored, &normalize_id(Some(name)), out);
        VOLUME_TEXT.extend(stored, " ", out)
    })
}

fn take_id(names: &mut StrSpan, out: &Builder<'_>) -> Option<StrSpan> {
    let len = memchr::memchr(b' ', out.store().read_bytes(*names))? as u32;
    let name = names.part(0, len);
    *names = names.part(len + 1, names.len());
    Some(name)
}

impl KeywordIndex {
    pub(super) fn is_wanted(&self) -> bool {
        self.title.is_some()
    }

    pub(super) fn start(&mut self, tag: &sdl::Index<'_>, out: &mut Builder<'_>) {
        self.title = Some(VOLUME_TEXT.extend(StrSpan::default(), tag.head().unwrap_or("Index"), out));
    }

    pub(super) fn start_entry(&mut self, tag: &sdl::IndexEntry<'_>, out: &mut Builder<'_>) {
        self.end_entry(out);
        for name in [tag.main(), tag.locations()].into_iter().flatten().flat_map(str::split_ascii_whitespace)
        {
            ids::mark_referenced(&normalize_id(Some(name)), out);
        }
        let locations = store_ids([tag.main(), tag.locations()], out);
        let synonyms = store_ids([tag.synonyms()], out);
        INDEX_ENTRIES
            .push(&KeywordEntry { depth: out.depth(), words: StrSpan::default(), locations, synonyms }, out);
        self.name = VOLUME_TEXT.push(&normalize_id(tag.id()), out);
        self.begin_collecting(out);
    }

    /// Starts collecting the words of an entry, or the title of a page.
    pub(super) fn begin_collecting(&mut self, out: &mut Builder<'_>) {
        if self.is_wanted() {
            self.collecting = Some(TEXT.all(out).len());
        }
    }

    #[inline]
    pub(super) fn add(&self, text: &str, out: &mut Builder<'_>) {
        if self.collecting.is_some() {
            TEXT.extend(StrSpan::default(), text, out);
        }
    }

    fn take_words(&mut self, out: &mut Builder<'_>) -> Option<StrSpan> {
        let all = TEXT.all(out);
        let words = out.store().trimmed(all.part(self.collecting.take()?.min(all.len()), all.len()));
        Some(VOLUME_TEXT.push_joined(&[words.into()], out))
    }

    pub(super) fn end_entry(&mut self, out: &mut Builder<'_>) {
        let Some(words) = self.take_words(out) else { return };
        let last = INDEX_ENTRIES.len(out).saturating_sub(1);
        if let Some(entry) = INDEX_ENTRIES.get(last, out) {
            INDEX_ENTRIES.fill(last..last + 1, &KeywordEntry { words, ..entry }, out);
        }
        if !self.name.is_empty() {
            ID_PROPERTIES.insert(
                IdProperty::Entry,
                &normalize_id(Some(out.store().read(self.name))),
                &words,
                out,
            );
        }
        TEXT.clear(out);
    }

    pub(super) fn abandon_title(&mut self) {
        self.collecting = None;
    }

    pub(super) fn end_title(&mut self, page: &str, out: &mut Builder<'_>) {
        if let Some(title) = self.take_words(out) {
            ID_PROPERTIES.insert(IdProperty::Title, page, &title, out);
        }
    }

    pub(super) fn emit(&mut self, out: &mut Builder<'_>) {
        let Some(title) = self.title.take().filter(|_| INDEX_ENTRIES.len(out) > 0) else { return };
        out.generated_list(Some(title.into()));
        for index in 0..INDEX_ENTRIES.len(out) {
            if let Some(entry) = INDEX_ENTRIES.get(index, out).filter(|entry| !entry.words.is_empty()) {
                out.generated_list_entry(entry.depth, |out| emit_entry(entry, out));
            }
        }
    }
}

/// Emits an entry with links to its pages. Many entries name ids that the volume lacks; those ids are left out, as
/// CDE's viewer leaves them out.
fn emit_entry(mut entry: KeywordEntry, out: &mut Builder<'_>) {
    out.generated(entry.words.into());
    let mut separator = ": ";
    let mut last_title = None;
    while let Some(name) = take_id(&mut entry.locations, out) {
        let Some(title) = ids::page_title_of(out.store().read(name), out) else { continue };
        if last_title.replace(title) != Some(title) && out.charge().scan(title.len().into()) {
            out.generated(core::mem::replace(&mut separator, "; ").into());
            out.as_child(|out| {
                let target = out.label_mut().set(&["#".into(), name.into()]);
                out.link(Link::to(target));
                out.generated(title.into());
            });
        }
    }
    while let Some(name) = take_id(&mut entry.synonyms, out) {
        if let Some(words) = ID_PROPERTIES
            .get(IdProperty::Entry, out.store().read(name), out)
            .filter(|words| out.charge().scan(words.len().into()))
        {
            out.generated(" → ".into());
            out.generated(words.into());
        }
    }
}
