//! Records looked up by name. A node is the offset of an entry in its lane; 0 is no node.

use bytemuck::Pod;
use pulldoc_core::internal::{LONG_STRING, Map};

use super::builder::{Builder, Str};
use crate::arena::{Arena, Lane, Span};

/// The space of plain strings. A format numbers its own from 1 to 63, and may use a node as a space too.
const STRINGS: u32 = 0;

/// A map in one lane.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Store {
    lane: Lane,
    map: Map,
}

impl Store {
    pub(crate) fn new(lane: Lane, capacity: usize) -> Self {
        Self { lane, map: Map::new(if capacity >= 256 << 10 { 10 } else { 4 }) }
    }

    #[inline]
    pub(crate) fn find(self, arena: &Arena<'_>, space: u32, key: &[u8]) -> u32 {
        self.map.find(arena.bytes(self.lane), space, key).unwrap_or(0) as u32
    }

    pub(crate) fn key(self, arena: &Arena<'_>, node: u32) -> Span {
        match node {
            0 => Span::default(),
            _ => Span { start: node + Map::HEADER as u32, end: self.record(arena, node) },
        }
    }

    #[inline]
    fn record(self, arena: &Arena<'_>, node: u32) -> u32 {
        Map::record(arena.bytes(self.lane), node as usize) as u32
    }

    #[inline]
    pub(crate) fn get<T: Pod>(self, arena: &Arena<'_>, node: u32) -> T {
        if node == 0 { T::zeroed() } else { arena.get(self.lane, self.record(arena, node)) }
    }

    pub(crate) fn update<T: Pod>(self, arena: &mut Arena<'_>, node: u32, change: impl FnOnce(&mut T)) {
        if node != 0 {
            let mut record = self.get(arena, node);
            change(&mut record);
            arena.set(self.lane, self.record(arena, node), &record);
        }
    }

    /// The node whose key is these parts joined. A new one has a record of `len` zeros.
    pub(crate) fn entry(self, out: &mut Builder<'_>, space: u32, key: &[Str<'_>], len: usize) -> u32 {
        let lane = self.lane;
        if out.arena.len(lane) == 0 {
            out.arena.extend(lane, self.map.table_len()).unwrap_or_default().fill(0);
        }
        let node = out.arena.len(lane);
        out.arena.push(lane, &[0; Map::HEADER]);
        key.iter().for_each(|&part| out.append(lane, part));
        let key_len = (out.arena.len(lane) - node).saturating_sub(Map::HEADER as u32);
        out.has_long_strings |= key_len as usize > LONG_STRING;
        out.arena.set(lane, node, &Map::header(space, key_len as usize));
        out.arena.extend(lane, len).unwrap_or_default().fill(0);
        let holder = match out.arena.failure {
            Some(_) => 0,
            None => match self.map.link(out.arena.bytes_mut(lane), node as usize) {
                Ok(()) => return node,
                Err(holder) => holder as u32,
            },
        };
        out.arena.truncate(lane, node);
        holder
    }
}

/// Shorthands for the main store.
impl Builder<'_> {
    #[inline]
    pub(crate) fn find(&self, space: u32, key: &str) -> u32 {
        self.store.find(&self.arena, space, key.as_bytes())
    }

    pub(crate) fn entry<T: Pod>(&mut self, space: u32, key: &[Str<'_>]) -> u32 {
        self.store.entry(self, space, key, size_of::<T>())
    }

    /// The node of a number.
    pub(crate) fn numbered_entry<T: Pod>(&mut self, space: u32, number: u32) -> u32 {
        self.entry::<T>(
            space,
            &[Str::Given(pulldoc_core::internal::as_text(&number_key(number)).unwrap_or_default())],
        )
    }

    pub(crate) fn find_numbered(&self, space: u32, number: u32) -> u32 {
        self.store.find(&self.arena, space, &number_key(number))
    }

    #[inline]
    pub(crate) fn get<T: Pod>(&self, node: u32) -> T {
        self.store.get(&self.arena, node)
    }

    pub(crate) fn update<T: Pod>(&mut self, node: u32, change: impl FnOnce(&mut T)) {
        self.store.update(&mut self.arena, node, change);
    }

    /// Keeps one copy of a string, for [`Str::Stored`]. The empty string is node 0.
    pub(crate) fn intern(&mut self, text: &str) -> u32 {
        match self.find(STRINGS, text) {
            0 if !text.is_empty() => self.intern_parts(&[text.into()]),
            node => node,
        }
    }

    pub(crate) fn intern_parts(&mut self, parts: &[Str<'_>]) -> u32 {
        self.entry::<u32>(STRINGS, parts)
    }

    /// Makes a node whose record starts with a free word read as another string, even in events already written.
    pub(crate) fn redirect(&mut self, node: u32, to: u32) {
        self.update(node, |alias: &mut u32| *alias = to);
    }

    /// Whether a node's key is the empty string. Unlike [`Self::key`], it does not read a long one.
    pub(crate) fn has_empty_key(&self, node: u32) -> bool {
        self.store.key(&self.arena, node).is_empty()
    }

    /// The text of a node's key.
    pub(crate) fn key(&self, node: u32) -> &str {
        self.arena.text(Lane::Store, self.store.key(&self.arena, node))
    }
}

/// Seven bits to a byte, so that a key is always text.
fn number_key(number: u32) -> [u8; 5] {
    [0, 7, 14, 21, 28].map(|shift| (number >> shift) as u8 & 0x7F)
}
