//! The text of one paragraph, sliced by UTF-16 units as KWord counts them.

use core::ops::Range;

use pulldoc_core::ErrorKind;
use pulldoc_core::internal::{Buffer, as_text};

use crate::store::{Arena, Record, Stack, StrLane, lanes};

/// Bytes of text between two entries of the index.
const STRIDE: usize = 128;

lanes!(for IndexedText<'static> {
    TEXT: StrLane,
    /// The number of UTF-16 units from the start of the text to the end of each whole stride.
    INDEX: Stack<u32>,
});

/// How many UTF-16 units the character that starts with this byte takes; 0 inside a character.
pub(super) fn utf16_units(byte: u8) -> u32 {
    u32::from(byte & 0xC0 != 0x80) + u32::from(byte >= 0xF0)
}

/// A paragraph's text with a sparse index from UTF-16 units to bytes. The index makes slicing equally fast in whatever
/// order the runs come.
#[derive(Debug)]
pub(super) struct IndexedText<'m> {
    arena: Arena<'m>,
}

impl<'m> IndexedText<'m> {
    pub(super) fn new(buffer: Buffer<'m>, limit: usize) -> Self {
        Self { arena: Arena::new(buffer, limit) }
    }

    /// The length of the text in bytes.
    pub(super) fn len(&self) -> u32 {
        self.arena.len(TEXT.lane)
    }

    #[inline(always)]
    pub(super) fn failure(&self) -> Option<ErrorKind> {
        self.arena.failure()
    }

    pub(super) fn fail(&mut self, kind: ErrorKind) {
        self.arena.fail(kind);
    }

    pub(super) fn clear(&mut self) {
        self.arena.clear(TEXT.lane);
        self.arena.clear(INDEX.lane);
        self.arena.take_failure();
    }

    pub(super) fn add(&mut self, text: &str) {
        self.arena.push(TEXT.lane, text.as_bytes());
        while !self.arena.has_failed() {
            let start = self.arena.count(INDEX) as usize * STRIDE;
            let Some(stride) = self.arena.bytes(TEXT.lane).get(start..start + STRIDE) else { return };
            let total = stride
                .iter()
                .fold(self.arena.last(INDEX).unwrap_or(0), |total, &byte| total + utf16_units(byte));
            self.arena.push_record(INDEX, &total);
        }
    }

    /// The characters that start within these units.
    pub(super) fn slice(&self, units: Range<u32>) -> &str {
        let text = self
            .arena
            .bytes(TEXT.lane)
            .get(self.offset(units.start)..self.offset(units.end))
            .and_then(as_text);
        debug_assert!(text.is_some());
        text.unwrap_or_default()
    }

    /// The byte offset of the first character that starts at or after a UTF-16 unit.
    fn offset(&self, unit: u32) -> usize {
        let index = self.arena.records::<_, { u32::SIZE }>(INDEX);
        let text = self.arena.bytes(TEXT.lane);
        let strides = index.partition_point(|total| u32::read(total) <= unit);
        let mut reached = strides.checked_sub(1).map_or(0, |last| u32::read(&index[last]));
        let found = text[strides * STRIDE..].iter().position(|&byte| {
            let is_found = reached >= unit && utf16_units(byte) > 0;
            reached += utf16_units(byte);
            is_found
        });
        found.map_or(text.len(), |within| strides * STRIDE + within)
    }
}
