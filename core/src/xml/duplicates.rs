//! Finds an attribute that is given twice, by its namespace and local name.

use crate::base::buffer::{set_word, span, word};
use crate::token::namespaces::Bindings;
use crate::token::tag::AttributeOffsets;

/// Whether attributes may be sorted. Firmware omits the sort to save flash, since its small window bounds their number.
const SORTS: bool = cfg!(any(feature = "fast", feature = "alloc"));
/// With more attributes than this, comparing every pair is too slow, so scratch must have space for the sort table.
const MAX_COMPARED: usize = 64;

// An entry of the sort table has four 32-bit words: a hash, and the name's start, local start and end.
const START: usize = 4;
const LOCAL: usize = 8;
const END: usize = 12;
type Entry = [u8; 16];

/// How many bytes of free scratch [`DuplicateCheck::duplicate`] needs to stay quick on `count` attributes.
#[inline(always)]
pub(super) fn sort_table_len(count: usize) -> usize {
    if SORTS && count > MAX_COMPARED { count * size_of::<Entry>() } else { 0 }
}

/// The attributes of a tag whose syntax has been checked, and the bindings in scope in it.
pub(super) struct DuplicateCheck<'a> {
    pub(super) text: &'a [u8],
    /// Where the element's name ends.
    pub(super) start: usize,
    pub(super) count: usize,
    pub(super) bindings: Bindings,
    pub(super) stack: &'a [u8],
}

impl DuplicateCheck<'_> {
    /// The range of the name of the first attribute that repeats an earlier one. `free` is space for the sort table.
    #[cfg_attr(feature = "fast", inline(never))]
    #[cfg_attr(not(feature = "fast"), inline(always))]
    pub(super) fn duplicate(&self, free: &mut [u8]) -> Option<(usize, usize)> {
        let offsets = match free.as_chunks_mut().0.get_mut(..self.count).filter(|_| SORTS && self.count > 4) {
            Some(table) => self.by_sorting(table),
            None => self.by_comparing(),
        };
        offsets.map(|offsets| (offsets.start, offsets.end))
    }

    #[inline(always)]
    fn by_comparing(&self) -> Option<AttributeOffsets> {
        for later in AttributeOffsets::all(self.text, self.start) {
            for earlier in AttributeOffsets::all(span(self.text, 0, later.start), self.start) {
                if self.local(&earlier) == self.local(&later)
                    && self.namespace(&earlier) == self.namespace(&later)
                {
                    return Some(later);
                }
            }
        }
        None
    }

    /// Sorting, unlike a hash table, cannot be slowed down by names that are made to collide.
    fn by_sorting(&self, table: &mut [Entry]) -> Option<AttributeOffsets> {
        for (entry, offsets) in table.iter_mut().zip(AttributeOffsets::all(self.text, self.start)) {
            let seed = crate::base::map::hash(0, self.namespace(&offsets));
            let hash = crate::base::map::hash(seed, self.local(&offsets)) as usize;
            for (field, value) in
                [(0, hash), (START, offsets.start), (LOCAL, offsets.local), (END, offsets.end)]
            {
                set_word(entry, field, value);
            }
        }
        let name = |entry: &Entry| {
            let [start, local, end] = [START, LOCAL, END].map(|field| word(entry, field));
            AttributeOffsets { start, local, end, value_start: end, value_end: end }
        };
        let order = |a: &Entry, b: &Entry| {
            word(a, 0)
                .cmp(&word(b, 0))
                .then_with(|| self.local(&name(a)).cmp(self.local(&name(b))))
                .then_with(|| self.namespace(&name(a)).cmp(self.namespace(&name(b))))
        };
        table.sort_unstable_by(|a, b| order(a, b).then_with(|| word(a, START).cmp(&word(b, START))));
        let repeats = table.windows(2).filter(|pair| order(&pair[0], &pair[1]).is_eq());
        repeats.map(|pair| name(&pair[1])).min_by_key(|offsets| offsets.start)
    }

    fn local(&self, offsets: &AttributeOffsets) -> &[u8] {
        span(self.text, offsets.local, offsets.end)
    }

    /// The attribute's namespace URI, or its prefix if that is undeclared.
    fn namespace(&self, offsets: &AttributeOffsets) -> &[u8] {
        match self.bindings.of_attribute(self.stack, self.text, offsets) {
            Some(binding) => binding.uri(self.stack),
            None => span(self.text, offsets.start, offsets.local),
        }
    }
}
