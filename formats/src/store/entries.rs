//! The entries of the store: records that have an [`Id`], and interned strings.

use core::num::NonZeroU32;

use pulldoc_core::internal::{LONG_STRING, Map};

use super::keys::{Id, Key, LookupTable, STRINGS, StoredStr, as_number};
use super::lanes::{Dictionary, Lane, StrSpan};
use super::record::Record;
use super::{Store, Str};

/// The table number of anonymous records, which are not linked into the hash map.
const NO_TABLE: u32 = u32::MAX;

impl Store<'_> {
    #[inline]
    pub(crate) fn find<K: Key + ?Sized, T>(&self, table: LookupTable<K, T>, key: &K) -> Option<Id<T>> {
        key.with_bytes(|key| self.search(Lane::Entries, table.number, key)).map(Id::at)
    }

    #[inline]
    fn search(&self, lane: Lane, table: u32, key: &[u8]) -> Option<NonZeroU32> {
        NonZeroU32::new(self.map.find(self.arena.bytes(lane), table, key)? as u32)
    }

    /// Finds the record with this key, or inserts a blank one.
    #[inline]
    pub(crate) fn entry<K: Key + ?Sized, T: Record>(&mut self, table: LookupTable<K, T>, key: &K) -> Id<T> {
        key.with_bytes(|key| self.find_or_insert(Lane::Entries, table.number, key, &[], T::SIZE))
            .map_or(Id::INVALID, Id::at)
    }

    /// Like [`Self::entry`], for a key that no event can refer to, and so never counts as a long string.
    pub(crate) fn bytes_entry<T: Record>(&mut self, table: LookupTable<[u8], T>, key: &[u8]) -> Id<T> {
        let had_long_strings = self.has_long_strings;
        let id = self.entry(table, key);
        self.has_long_strings = had_long_strings;
        id
    }

    /// Like [`Self::entry`], with the concatenation of `parts` as the key.
    #[inline]
    pub(crate) fn joined_entry<T: Record>(&mut self, table: LookupTable<str, T>, parts: &[Str<'_>]) -> Id<T> {
        self.entry_of_len(table, parts, T::SIZE)
    }

    /// Like [`Self::joined_entry`], but allocates only `len` bytes. The caller must not access the record beyond them.
    #[inline]
    pub(crate) fn entry_of_len<T>(
        &mut self,
        table: LookupTable<str, T>,
        parts: &[Str<'_>],
        len: usize,
    ) -> Id<T> {
        self.find_or_insert(Lane::Entries, table.number, &[], parts, len).map_or(Id::INVALID, Id::at)
    }

    /// Inserts a blank record that has no key.
    #[inline]
    pub(crate) fn anonymous<T: Record>(&mut self) -> Id<T> {
        self.find_or_insert(Lane::Entries, NO_TABLE, &[], &[], T::SIZE).map_or(Id::INVALID, Id::at)
    }

    /// Returns the offset of the map node whose key is `key` followed by `parts`, inserting it with a zeroed record of
    /// `len` bytes if it is new. Returns `None` if the arena has failed.
    fn find_or_insert(
        &mut self,
        lane: Lane,
        table: u32,
        key: &[u8],
        parts: &[Str<'_>],
        len: usize,
    ) -> Option<NonZeroU32> {
        self.meters.work.add_entry();
        if self.arena.len(lane) == 0 {
            self.arena.push_zeros(lane, self.map.table_len());
        }
        let node = self.arena.len(lane);
        self.arena.push_zeros(lane, Map::HEADER);
        self.arena.push(lane, key);
        parts.iter().for_each(|&part| self.append(lane, part));
        let key_len = ((self.arena.len(lane) - node) as usize).saturating_sub(Map::HEADER);
        self.has_long_strings |= key_len > LONG_STRING;
        self.arena.push_zeros(lane, len);
        if self.arena.has_failed() {
            self.arena.truncate(lane, node);
            return None;
        }
        let bytes = self.arena.bytes_mut(lane);
        *bytes.get_mut(node as usize..)?.first_chunk_mut()? = Map::header(table, key_len);
        if table != NO_TABLE
            && let Err(existing) = self.map.link(bytes, node as usize)
        {
            self.arena.truncate(lane, node);
            return NonZeroU32::new(existing as u32);
        }
        NonZeroU32::new(node)
    }

    /// The offset of a map node's record.
    #[inline]
    fn record(&self, lane: Lane, node: NonZeroU32) -> u32 {
        Map::record(self.arena.bytes(lane), node.get() as usize) as u32
    }

    #[inline]
    pub(crate) fn get<T: Record>(&self, id: Id<T>) -> T {
        self.arena.read(Lane::Entries, self.record(Lane::Entries, id.offset()))
    }

    /// Overwrites a record. Does nothing once the arena has failed, so that [`Id::INVALID`] is never stored.
    #[inline]
    pub(crate) fn set<T: Record>(&mut self, id: Id<T>, record: &T) {
        if !self.arena.has_failed() {
            self.arena.overwrite(Lane::Entries, self.record(Lane::Entries, id.offset()), record);
        }
    }

    #[inline]
    pub(crate) fn update<T: Record>(&mut self, id: Id<T>, change: impl FnOnce(&mut T)) {
        let mut record = self.get(id);
        change(&mut record);
        self.set(id, &record);
    }

    /// The key of a record whose table is keyed by name.
    #[inline]
    pub(crate) fn key<T>(&self, id: Id<T>) -> StrSpan {
        let start = id.offset().get() + Map::HEADER as u32;
        StrSpan { lane: Lane::Entries, start, end: self.record(Lane::Entries, id.offset()) }
    }

    /// Interns a string. Returns `None` if it is empty.
    pub(crate) fn intern(&mut self, text: &str) -> Option<Id<StoredStr>> {
        if text.is_empty() {
            return None;
        }
        Some(self.find(STRINGS, text).unwrap_or_else(|| self.entry(STRINGS, text)))
    }

    pub(crate) fn intern_parts(&mut self, parts: &[Str<'_>]) -> Id<StoredStr> {
        self.joined_entry(STRINGS, parts)
    }

    /// Frees all entries, which invalidates every [`Id`].
    pub(crate) fn forget_ids(&mut self) {
        self.arena.clear(Lane::Entries);
    }

    pub(crate) fn dictionary_get<Q: Record, T: Record>(
        &self,
        from: Dictionary<Q, T>,
        qualifier: Q,
        name: &str,
    ) -> Option<T> {
        let node = self.search(from.lane, as_number(qualifier), name.as_bytes())?;
        Some(self.arena.read(from.lane, self.record(from.lane, node)))
    }

    /// Inserts a record, replacing any with the same qualifier and name.
    pub(crate) fn dictionary_insert<Q: Record, T: Record>(
        &mut self,
        into: Dictionary<Q, T>,
        qualifier: Q,
        name: &str,
        record: &T,
    ) {
        debug_assert_ne!(as_number(qualifier), NO_TABLE);
        if let Some(node) =
            self.find_or_insert(into.lane, as_number(qualifier), name.as_bytes(), &[], T::SIZE)
        {
            self.arena.overwrite(into.lane, self.record(into.lane, node), record);
        }
    }
}

/// A read-only view of the entries, through which an event resolves its string ids.
#[derive(Clone, Copy)]
pub(crate) struct Strings<'a>(pub(super) &'a [u8]);

impl<'a> Strings<'a> {
    /// The key of a record.
    #[inline(always)]
    pub(crate) fn key<T>(self, id: Id<T>) -> &'a [u8] {
        Map::key(self.0, id.offset().get() as usize)
    }

    /// The text of a stored string: the key of its redirection if it has one, and otherwise its own key.
    pub(crate) fn bytes(self, id: Id<StoredStr>) -> &'a [u8] {
        let start = Map::record(self.0, id.offset().get() as usize);
        let record = self.0.get(start..start + StoredStr::SIZE);
        debug_assert!(record.is_some(), "an event outlives its string");
        let shown = record.and_then(|record| StoredStr::read(record).redirection).unwrap_or(id);
        self.key(shown)
    }
}

/// Copies of the stored strings that one owned event refers to, in the same layout as the store's.
#[cfg(feature = "alloc")]
#[derive(Clone, Default)]
pub(crate) struct OwnedStrings(alloc::vec::Vec<u8>);

#[cfg(feature = "alloc")]
impl OwnedStrings {
    pub(crate) fn add(&mut self, bytes: &[u8]) -> Id<StoredStr> {
        // Pad, because an id is a nonzero offset.
        self.0.push(0);
        let id = NonZeroU32::new(self.0.len() as u32).map_or(Id::INVALID, Id::at);
        for part in [&Map::header(STRINGS.number, bytes.len())[..], bytes, &[0; StoredStr::SIZE]] {
            self.0.extend_from_slice(part);
        }
        debug_assert_eq!(self.as_strings().bytes(id), bytes);
        id
    }

    pub(crate) fn as_strings(&self) -> Strings<'_> {
        Strings(&self.0)
    }
}

#[cfg(test)]
mod tests {
    use pulldoc_core::Limits;
    use pulldoc_core::internal::Buffer;

    use super::*;

    const BY_NAME: LookupTable<str, u32> = LookupTable::new(1);
    const BY_NUMBER: LookupTable<u8, u32> = LookupTable::new(2);

    #[test]
    fn equal_keys_in_two_tables_are_two_records() {
        let mut buffer = [0; 200];
        let mut store = Store::new(Buffer::lent(&mut buffer), &Limits::default());
        let named = store.entry(BY_NAME, "a");
        store.set(named, &7);
        assert_eq!(store.find(BY_NUMBER, &b'a'), None);
        let numbered = store.entry(BY_NUMBER, &b'a');
        assert_eq!([store.get(named), store.get(numbered)], [7, 0]);
        assert_eq!(store.joined_entry(BY_NAME, &["".into(), "a".into()]), named);
    }

    #[test]
    fn a_record_that_does_not_fit_reads_as_blank_and_is_linked_from_nowhere() {
        let mut buffer = [0; 100];
        let mut store = Store::new(Buffer::lent(&mut buffer), &Limits::default());
        let kept = store.intern_parts(&["kept".into()]);
        let lost = store.intern_parts(&["lost".into()]);
        store.set(kept, &StoredStr { redirection: Some(lost) });
        assert!(store.arena.has_failed());
        assert_eq!(store.get(lost), StoredStr { redirection: None });
        assert_eq!(store.strings().bytes(kept), b"kept");
    }
}
