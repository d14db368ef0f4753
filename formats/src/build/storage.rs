//! A mapping's access to the store: records, interned strings and its own lanes. [`crate::store`] defines the types.

use core::ops::Range;

use super::Builder;
use crate::store::{Dictionary, Id, Key, LookupTable, Record, Stack, StoredStr, Str, StrLane, StrSpan};

/// Reads the records and strings that a mapping has stored.
#[derive(Clone, Copy)]
pub(crate) struct StoreView<'a, 'm> {
    out: &'a Builder<'m>,
}

impl<'m> Builder<'m> {
    #[inline(always)]
    pub(crate) fn store(&self) -> StoreView<'_, 'm> {
        StoreView { out: self }
    }
}

impl<'a> StoreView<'a, '_> {
    #[inline]
    pub(crate) fn find<K: Key + ?Sized, T>(self, table: LookupTable<K, T>, key: &K) -> Option<Id<T>> {
        self.out.store.find(table, key)
    }

    /// The record that has this key, if there is one.
    #[inline]
    pub(crate) fn look_up<K: Key + ?Sized, T: Record>(self, table: LookupTable<K, T>, key: &K) -> Option<T> {
        Some(self.out.store().get(self.out.store().find(table, key)?))
    }

    #[inline]
    pub(crate) fn get<T: Record>(self, id: Id<T>) -> T {
        self.out.store.get(id)
    }

    /// The key of a record whose table is keyed by name.
    #[inline]
    pub(crate) fn key<T>(self, id: Id<T>) -> StrSpan {
        self.out.store.key(id)
    }

    pub(crate) fn read(self, span: StrSpan) -> &'a str {
        self.out.store.arena.span_str(span)
    }

    /// The text of any [`Str`]. For a stored string this is the key, and ignores any redirection.
    pub(super) fn read_str(self, string: Str<'a>) -> &'a str {
        match string {
            Str::Borrowed(text) => text,
            Str::Span(span) => self.out.store().read(span),
            Str::Stored(id) => id.map_or("", |id| self.out.store().read(self.out.store().key(id))),
        }
    }

    /// Like [`Self::read`], for a span that may start or end inside a character.
    #[inline]
    pub(crate) fn read_bytes(self, span: StrSpan) -> &'a [u8] {
        self.out.store.arena.span_bytes(span)
    }

    /// Removes the first character from a span, and returns it.
    pub(crate) fn take_char(self, text: &mut StrSpan) -> Option<char> {
        let start = self.out.store().read_bytes(text.part(0, text.len().min(4)));
        let first = start.utf8_chunks().next()?.valid().chars().next()?;
        *text = text.part(first.len_utf8() as u32, text.len());
        Some(first)
    }

    /// The span without leading and trailing ASCII white space.
    pub(crate) fn trimmed(self, span: StrSpan) -> StrSpan {
        self.out.store.arena.trimmed(span)
    }
}

/// Stores records and strings.
pub(crate) struct StoreViewMut<'a, 'm> {
    out: &'a mut Builder<'m>,
}

impl<'m> Builder<'m> {
    #[inline(always)]
    pub(crate) fn store_mut(&mut self) -> StoreViewMut<'_, 'm> {
        StoreViewMut { out: self }
    }
}

impl StoreViewMut<'_, '_> {
    /// Finds the record with this key, or inserts a blank one.
    #[inline]
    pub(crate) fn entry<K: Key + ?Sized, T: Record>(self, table: LookupTable<K, T>, key: &K) -> Id<T> {
        self.out.store.entry(table, key)
    }

    /// Like [`Self::entry`], with the concatenation of `parts` as the key.
    #[inline]
    pub(crate) fn joined_entry<T: Record>(self, table: LookupTable<str, T>, parts: &[Str<'_>]) -> Id<T> {
        self.out.store.joined_entry(table, parts)
    }

    /// Inserts a record, replacing any with the same key.
    pub(crate) fn insert<K: Key + ?Sized, T: Record>(
        self,
        table: LookupTable<K, T>,
        key: &K,
        record: &T,
    ) -> Id<T> {
        let id = self.out.store_mut().entry(table, key);
        self.out.store_mut().set(id, record);
        id
    }

    /// Inserts a blank record that has no key. As a [`StoredStr`], it is empty until it is redirected.
    #[inline]
    pub(crate) fn anonymous<T: Record>(self) -> Id<T> {
        self.out.store.anonymous()
    }

    #[inline]
    pub(crate) fn set<T: Record>(self, id: Id<T>, record: &T) {
        self.out.store.set(id, record);
    }

    #[inline]
    pub(crate) fn update<T: Record>(self, id: Id<T>, change: impl FnOnce(&mut T)) {
        self.out.store.update(id, change);
    }

    /// Interns a string. Returns `None` if it is empty.
    pub(crate) fn intern(self, text: &str) -> Option<Id<StoredStr>> {
        self.out.store.intern(text)
    }

    pub(crate) fn intern_parts(self, parts: &[Str<'_>]) -> Id<StoredStr> {
        self.out.store.intern_parts(parts)
    }

    /// Makes `from` read as `to`, even in events that are already written but not yet played.
    pub(crate) fn redirect(self, from: Id<StoredStr>, to: Id<StoredStr>) {
        self.out.store_mut().set(from, &StoredStr { redirection: Some(to) });
    }

    /// Frees all entries, which invalidates every [`Id`]. Events that refer to one must have been played.
    pub(crate) fn forget_ids(self) {
        self.out.style_cache.forget();
        self.out.store.forget_ids();
    }
}

impl StrLane {
    pub(crate) fn push(self, text: &str, out: &mut Builder<'_>) -> StrSpan {
        out.store.arena.push_str(self, text)
    }

    /// Appends the concatenation of `parts`, and returns its span.
    pub(crate) fn push_joined(self, parts: &[Str<'_>], out: &mut Builder<'_>) -> StrSpan {
        let start = out.store.arena.len(self.lane);
        parts.iter().for_each(|&part| self.append(part, out));
        out.store.arena.span_from(self, start)
    }

    /// Appends `text` to the span `start`, replacing each line end or tab with a space, and returns the longer span.
    /// `start` must be empty or at the end of the lane.
    pub(crate) fn extend(self, start: StrSpan, text: &str, out: &mut Builder<'_>) -> StrSpan {
        let from = out.store.arena.len(self.lane).saturating_sub(start.len());
        for (index, piece) in text.split(['\n', '\r', '\t']).enumerate() {
            self.push_joined(&[if index > 0 { " " } else { "" }.into(), piece.into()], out);
        }
        out.store.arena.span_from(self, from)
    }

    pub(crate) fn append(self, string: Str<'_>, out: &mut Builder<'_>) {
        out.store.append(self.lane, string);
    }

    /// Appends bytes that need not be UTF-8. The caller must validate them before an event refers to them.
    pub(crate) fn append_bytes(self, bytes: &[u8], out: &mut Builder<'_>) {
        out.store.arena.push(self.lane, bytes);
    }

    /// Like [`Self::append_bytes`], and returns the span of the bytes.
    pub(crate) fn push_bytes(self, bytes: &[u8], out: &mut Builder<'_>) -> StrSpan {
        let start = out.store.arena.len(self.lane);
        self.append_bytes(bytes, out);
        out.store.arena.span_from(self, start)
    }

    /// Replaces one ASCII character with another, throughout the lane.
    pub(crate) fn replace(self, from: u8, to: u8, out: &mut Builder<'_>) {
        debug_assert!(from.is_ascii() && to.is_ascii());
        out.store
            .arena
            .bytes_mut(self.lane)
            .iter_mut()
            .filter(|byte| **byte == from)
            .for_each(|byte| *byte = to);
    }

    #[inline]
    pub(crate) fn all(self, out: &Builder<'_>) -> StrSpan {
        out.store.arena.span_from(self, 0)
    }

    /// Shortens the lane to `len` bytes.
    pub(crate) fn truncate(self, len: u32, out: &mut Builder<'_>) {
        out.store.arena.truncate(self.lane, len);
    }

    /// Empties the lane, which invalidates every [`StrSpan`] in it.
    pub(crate) fn clear(self, out: &mut Builder<'_>) {
        out.store.arena.clear(self.lane);
    }
}

impl<T: Record> Stack<T> {
    #[inline]
    pub(crate) fn len(self, out: &Builder<'_>) -> u32 {
        out.store.arena.count(self)
    }

    #[inline]
    pub(crate) fn push(self, record: &T, out: &mut Builder<'_>) {
        out.store.arena.push_record(self, record);
    }

    #[inline]
    pub(crate) fn get(self, index: u32, out: &Builder<'_>) -> Option<T> {
        out.store.arena.get(self, index)
    }

    pub(crate) fn last(self, out: &Builder<'_>) -> Option<T> {
        self.get(self.len(out).checked_sub(1)?, out)
    }

    /// Overwrites the last record, if there is one.
    pub(crate) fn set_last(self, record: &T, out: &mut Builder<'_>) {
        let len = self.len(out);
        self.fill(len.saturating_sub(1)..len, record, out);
    }

    pub(crate) fn pop(self, out: &mut Builder<'_>) -> Option<T> {
        out.store.arena.pop(self)
    }

    pub(crate) fn fill(self, indices: Range<u32>, record: &T, out: &mut Builder<'_>) {
        out.store.arena.fill(self, indices, record);
    }

    /// Drops records, or adds blank ones, until there are `len`.
    pub(crate) fn resize(self, len: u32, out: &mut Builder<'_>) {
        out.store.arena.resize(self, len);
    }

    pub(crate) fn clear(self, out: &mut Builder<'_>) {
        self.resize(0, out);
    }

    /// Sorts the records from index `first` onward. `SIZE` must be `T::SIZE`.
    pub(crate) fn sort_from<const SIZE: usize>(self, first: u32, out: &mut Builder<'_>)
    where
        T: Ord,
    {
        out.store.arena.sort_from::<T, SIZE>(self, first);
    }
}

impl<Qualifier: Record, T: Record> Dictionary<Qualifier, T> {
    pub(crate) fn get(self, qualifier: Qualifier, name: &str, out: &Builder<'_>) -> Option<T> {
        out.store.dictionary_get(self, qualifier, name)
    }

    /// Inserts a record, replacing any with the same qualifier and name.
    pub(crate) fn insert(self, qualifier: Qualifier, name: &str, record: &T, out: &mut Builder<'_>) {
        out.store.dictionary_insert(self, qualifier, name, record);
    }
}
