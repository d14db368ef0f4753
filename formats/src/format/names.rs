//! A hash table from element names to element numbers, built at compile time.

use pulldoc_core::internal::{NamespaceCode, is_same};

/// One spelling of an element: its namespace, its local name and the element's number.
pub(crate) type Spelling = (NamespaceCode, &'static str, u16);

/// The size of an entry's header: the namespace, the name's length and the element's number.
const HEADER: usize = 4;

/// The entries are packed end to end, bucket by bucket. Pointers to the names would take more flash than the names do.
pub(crate) struct NameTable<const BUCKETS: usize, const LEN: usize> {
    /// Where each bucket starts and ends in `entries`.
    buckets: [[u16; 2]; BUCKETS],
    entries: [u8; LEN],
}

pub(crate) const fn buckets(spellings: &[Spelling]) -> usize {
    (if cfg!(feature = "fast") { 2 * spellings.len() } else { spellings.len() / 6 }).next_power_of_two()
}

pub(crate) const fn len(spellings: &[Spelling]) -> usize {
    let mut len = 0;
    let mut index = 0;
    while index < spellings.len() {
        len += HEADER + spellings[index].1.len();
        index += 1;
    }
    len
}

const fn hash(name: &[u8]) -> usize {
    let mut hash = 0u32;
    let mut at = 0;
    // Hash at most 32 bytes. A hostile name can have a million, and known names differ early.
    while at < name.len() && at < 32 {
        hash = (hash ^ name[at] as u32).wrapping_mul(0x0100_0193);
        at += 1;
    }
    (hash >> 8) as usize
}

impl<const BUCKETS: usize, const LEN: usize> NameTable<BUCKETS, LEN> {
    pub(crate) const fn new(spellings: &[Spelling]) -> Self {
        assert!(LEN <= u16::MAX as usize);
        let mut names = Self { buckets: Self::empty_buckets(spellings), entries: [0; LEN] };
        let mut index = 0;
        while index < spellings.len() {
            let (namespace, name, number) = spellings[index];
            assert!(name.len() <= u8::MAX as usize);
            let [_, end] = &mut names.buckets[hash(name.as_bytes()) % BUCKETS];
            let (header, rest) = names.entries.split_at_mut(*end as usize).1.split_at_mut(HEADER);
            let [low, high] = number.to_le_bytes();
            header.copy_from_slice(&[namespace.0, name.len() as u8, low, high]);
            rest.split_at_mut(name.len()).0.copy_from_slice(name.as_bytes());
            *end += (HEADER + name.len()) as u16;
            index += 1;
        }
        names
    }

    /// Empty buckets, spaced so that each is followed by exactly the space that its entries need.
    const fn empty_buckets(spellings: &[Spelling]) -> [[u16; 2]; BUCKETS] {
        let mut lens = [0; BUCKETS];
        let mut index = 0;
        while index < spellings.len() {
            let name = spellings[index].1.as_bytes();
            lens[hash(name) % BUCKETS] += (HEADER + name.len()) as u16;
            index += 1;
        }
        let mut buckets = [[0; 2]; BUCKETS];
        let mut bucket = 1;
        while bucket < BUCKETS {
            buckets[bucket] = [buckets[bucket - 1][0] + lens[bucket - 1]; 2];
            bucket += 1;
        }
        buckets
    }

    /// The number of the element with this name, or 0 if it is unknown.
    pub(crate) fn find(&self, namespace: NamespaceCode, name: &[u8]) -> u16 {
        let [start, end] = self.buckets[hash(name) % BUCKETS];
        let mut at = usize::from(start);
        while at < end.into()
            && let Some(&[code, len, low, high]) = self.entries.get(at..at + HEADER)
        {
            let known = at + HEADER..at + HEADER + usize::from(len);
            at = known.end;
            if code == namespace.0 && self.entries.get(known).is_some_and(|known| is_same(known, name)) {
                return u16::from_le_bytes([low, high]);
            }
        }
        0
    }
}
