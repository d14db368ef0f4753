//! HTML's named entities, in a hash table that is built at compile time. The table has no pointers, so it needs no
//! relocations when a program starts.

use entities::ENTITIES;

use crate::base::buffer::rest;
use crate::scan::as_text;

const SLOTS: usize = 4096;
/// The terminator of each record. This byte never occurs in UTF-8.
const END: u8 = 0xFF;

struct EntityTable<const LEN: usize> {
    /// The offset of each slot's record, or 0 for an empty slot. Collisions are resolved by linear probing.
    slots: [u16; SLOTS],
    /// Each record is a name, a semicolon, the text, and [`END`].
    records: [u8; LEN],
    len: usize,
}

static TABLE: EntityTable<{ EntityTable::<0>::new().len }> = EntityTable::new();

const fn first_slot(name: &[u8]) -> usize {
    let mut hash = 0u32;
    let mut at = 0;
    while at < name.len() {
        hash = (hash ^ name[at] as u32).wrapping_mul(0x0100_0193);
        at += 1;
    }
    (hash >> 8) as usize % SLOTS
}

impl<const LEN: usize> EntityTable<LEN> {
    /// Builds the table. Records that do not fit in `LEN` are only counted, so a table with a `LEN` of 0 measures the
    /// size.
    const fn new() -> Self {
        let mut table = Self { slots: [0; SLOTS], records: [END; LEN], len: 1 };
        let mut index = 0;
        while index < ENTITIES.len() {
            // Skips the forms without a semicolon, which HTML allows for some entities.
            if let [b'&', name @ .., b';'] = ENTITIES[index].entity.as_bytes() {
                let mut slot = first_slot(name);
                while table.slots[slot] != 0 {
                    slot = (slot + 1) % SLOTS;
                }
                assert!(table.len <= u16::MAX as usize);
                table.slots[slot] = table.len as u16;
                table.push(name);
                table.push(b";");
                table.push(ENTITIES[index].characters.as_bytes());
                table.push(&[END]);
            }
            index += 1;
        }
        table
    }

    const fn push(&mut self, bytes: &[u8]) {
        if self.len + bytes.len() <= LEN {
            self.records.split_at_mut(self.len).1.split_at_mut(bytes.len()).0.copy_from_slice(bytes);
        }
        self.len += bytes.len();
    }
}

/// The text of one of HTML's 2,125 named entities, for [`TokenizerOptions::entity_table`](crate::TokenizerOptions).
///
/// ```
/// assert_eq!(pulldoc_core::html_entity("hellip"), Some("…"));
/// assert_eq!(pulldoc_core::html_entity("tide"), None);
/// ```
pub fn html_entity(name: &str) -> Option<&'static str> {
    let starts = (first_slot(name.as_bytes())..).map(|slot| usize::from(TABLE.slots[slot % SLOTS]));
    let text = starts
        .take_while(|&start| start > 0)
        .find_map(|start| rest(&TABLE.records, start).strip_prefix(name.as_bytes())?.strip_prefix(b";"))?;
    as_text(text.split(|&byte| byte == END).next()?).filter(|text| !text.is_empty())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_entity_is_found() {
        let mut count = 0;
        for entity in &ENTITIES {
            if let Some(name) = entity.entity[1..].strip_suffix(';') {
                assert_eq!(html_entity(name), Some(entity.characters), "{name}");
                count += 1;
            }
        }
        assert_eq!(count, 2125);
    }

    #[test]
    fn names_are_exact() {
        assert_eq!(["", "nbs", "nbsp;", "NBSP", "semi;"].map(html_entity), [None; 5]);
        assert_eq!(["semi", "NotEqualTilde"].map(html_entity), [Some(";"), Some("\u{2242}\u{338}")]);
    }
}
