//! A direct-mapped cache of resolved styles, keyed by name.

use pulldoc_core::internal::is_same;

use super::styles::NamedStyle;
use crate::event::style::Style;
use crate::store::{Id, Store};

/// Without the feature `fast` there is no cache, which saves RAM in firmware.
const SLOTS: usize = if cfg!(feature = "fast") { 64 } else { 0 };

#[derive(Clone, Copy)]
struct Entry {
    /// The number of the lookup table that was searched first.
    table: u32,
    /// The named style, whose key is compared with the name on a lookup.
    id: Id<NamedStyle>,
    style: Style,
}

pub(super) struct StyleCache {
    entries: [Option<Entry>; SLOTS],
    /// One bit for each valid entry. This is an array so that it has no size when there are no slots.
    valid: [u64; SLOTS / 64],
}

/// Hashes a name by its length, its first byte and its last two, where style names such as `P12` mostly differ.
#[inline(always)]
fn slot(table: u32, name: &[u8]) -> usize {
    let ending = name.last_chunk().map_or(0, |&ending| u16::from_le_bytes(ending));
    let first = name.first().copied().unwrap_or_default();
    let key = u32::from(ending) | u32::from(first) << 16 | (name.len() as u32) << 24;
    (key.wrapping_add(table).wrapping_mul(0x9E37_79B1) >> 26) as usize
}

impl StyleCache {
    pub(super) const EMPTY: Self = Self { entries: [None; SLOTS], valid: [0; _] };

    #[inline(always)]
    pub(super) fn get(&self, table: u32, name: &str, store: &Store<'_>) -> Option<(Id<NamedStyle>, Style)> {
        let slot = slot(table, name.as_bytes());
        let entry = self.entries.get(slot)?.as_ref()?;
        let is_hit = self.valid.first()? >> slot & 1 != 0
            && entry.table == table
            && is_same(store.strings().key(entry.id), name.as_bytes());
        is_hit.then_some((entry.id, entry.style))
    }

    pub(super) fn insert(&mut self, table: u32, name: &str, id: Id<NamedStyle>, style: &Style) {
        let slot = slot(table, name.as_bytes());
        if let (Some(entry), Some(valid)) = (self.entries.get_mut(slot), self.valid.first_mut()) {
            *entry = Some(Entry { table, id, style: *style });
            *valid |= 1 << slot;
        }
    }

    /// Invalidates every entry. Call it whenever a name may resolve differently.
    pub(super) fn forget(&mut self) {
        self.valid = [0; _];
    }
}
