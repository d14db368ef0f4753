//! The styles that have lately been looked up by name, as they were resolved.

use pulldoc_core::internal::is_same;

use super::styles::NamedStyle;
use crate::event::style::Style;
use crate::store::{Id, Store};

/// Firmware has no room for any.
const SLOTS: usize = if cfg!(feature = "fast") { 64 } else { 0 };

#[derive(Clone, Copy)]
struct Entry {
    /// The number of the space where it was looked for first.
    table: u32,
    /// Its key is the name.
    id: Id<NamedStyle>,
    style: Style,
}

pub(super) struct StyleCache {
    entries: [Option<Entry>; SLOTS],
    /// A bit for each entry that still holds. It has no size where there are none.
    valid: [u64; SLOTS / 64],
}

/// Names of styles differ mostly in their last letters.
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
    pub(super) fn get(&self, table: u32, name: &str, store: &Store<'_>) -> Option<Style> {
        let slot = slot(table, name.as_bytes());
        let entry = self.entries.get(slot)?.as_ref()?;
        let is_hit = self.valid.first()? >> slot & 1 != 0
            && entry.table == table
            && is_same(store.strings().key(entry.id), name.as_bytes());
        is_hit.then_some(entry.style)
    }

    pub(super) fn insert(&mut self, table: u32, name: &str, id: Id<NamedStyle>, style: &Style) {
        let slot = slot(table, name.as_bytes());
        if let (Some(entry), Some(valid)) = (self.entries.get_mut(slot), self.valid.first_mut()) {
            *entry = Some(Entry { table, id, style: *style });
            *valid |= 1 << slot;
        }
    }

    /// A name may have come to mean something else.
    pub(super) fn forget(&mut self) {
        self.valid = [0; _];
    }
}
