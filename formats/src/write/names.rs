//! Tracks the ids and heading slugs of a page, and stores names compactly.

use alloc::string::String;
use core::fmt::Write;
use core::ops::Range;

/// A 64-bit hash that represents a name. A crafted collision can only send a link to the wrong target.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct Digest(u64);

impl Digest {
    pub(super) fn of(name: &str) -> Self {
        let mix = |state: u64, word: u64| {
            let product = u128::from(state ^ word) * 0x9E37_79B9_7F4A_7C15;
            (product >> 64) as u64 ^ product as u64
        };
        let (words, rest) = name.as_bytes().as_chunks();
        let state = mix(0x243F_6A88_85A3_08D3, name.len() as u64);
        let state = words.iter().fold(state, |state, word| mix(state, u64::from_le_bytes(*word)));
        let last = name.as_bytes().last_chunk().map(|&last| u64::from_le_bytes(last));
        Self(mix(
            state,
            last.unwrap_or_else(|| rest.iter().fold(0, |word, &byte| word << 8 | u64::from(byte))),
        ))
    }
}

/// A hash table keyed by names; a tree takes several times as long to search. The table's seed comes from memory
/// addresses, so a document can predict it only where those are not randomized.
pub(super) type ByDigest<T> = hashbrown::HashMap<Digest, T>;

/// The most memory that an entry of a [`ByDigest`] takes, which is just after the table has grown.
pub(super) const DIGEST_ENTRY_SIZE: usize = 40;

/// The work of making an id and looking it up. A table of millions does not fit in the processor's cache.
const ID_STEPS: u64 = 300;

#[derive(Debug, Default)]
pub(super) struct Ids {
    /// The ids in use, each with how many suffixed ids have been derived from it.
    claimed: ByDigest<u32>,
    /// Steps of work since the writer was last charged.
    pub(super) work: u64,
}

impl Ids {
    /// Claims an id, and returns whether it was free.
    pub(super) fn claim(&mut self, id: &str) -> bool {
        self.work += ID_STEPS;
        let len = self.claimed.len();
        self.claimed.entry(Digest::of(id)).or_default();
        self.claimed.len() > len
    }

    /// Claims an id, after adding `-1`, `-2` and so on to it until it is free, as GitHub does for headings.
    pub(super) fn claim_unique(&mut self, id: &mut String) {
        let len = id.len();
        let original = Digest::of(id);
        while !self.claim(id) {
            let count = self.claimed.entry(original).or_default();
            *count += 1;
            id.truncate(len);
            let _ = write!(id, "-{count}");
        }
    }

    pub(super) fn size(&self) -> usize {
        self.claimed.len() * DIGEST_ENTRY_SIZE
    }
}

/// Many short strings in one allocation.
#[derive(Debug, Default)]
pub(super) struct StringPool(String);

impl StringPool {
    pub(super) fn push(&mut self, text: &str) -> Range<usize> {
        self.0.push_str(text);
        self.0.len() - text.len()..self.0.len()
    }

    pub(super) fn get(&self, range: &Range<usize>) -> &str {
        &self.0[range.clone()]
    }

    pub(super) fn size(&self) -> usize {
        self.0.capacity()
    }
}
