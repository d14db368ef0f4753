//! A tight loop for the common LZW codes: those that are already buffered, already defined, and stand for a short
//! string. Any other code is left to `Lzw::next_string`.

use core::ops::Range;

use super::{CLEAR, ENTRY_LEN, Lzw, LzwChunk};

/// The longest string that the loop decodes. It always copies this many bytes, and then advances by the real length.
const MAX_FAST_LEN: usize = 32;
const RECENT_CAPACITY: usize = 4096;

/// Where the strings of the latest table entries lie in the output of one read, so that they can be copied without
/// following their prefix links.
///
/// An entry is one string and the first byte of the next, so the strings' start offsets determine every entry.
pub(super) struct RecentEntries {
    /// For each entry from `first` on, the start of the string that gave it its last byte.
    starts: [u16; RECENT_CAPACITY],
    first: u32,
    len: usize,
}

impl RecentEntries {
    #[inline(always)]
    pub(super) fn new() -> Self {
        Self { starts: [0; RECENT_CAPACITY], first: 0, len: 0 }
    }

    /// Forgets all entries unless `entry` directly follows the last one.
    #[inline(always)]
    fn resync(&mut self, entry: u32) {
        if self.first + self.len as u32 != entry {
            self.first = entry;
            self.len = 0;
        }
    }

    /// Records that the string at output offset `start` has defined `entries`, which is one entry or none.
    #[inline(always)]
    pub(super) fn add(&mut self, entries: Range<u32>, start: usize) {
        if entries.len() == 1 {
            self.resync(entries.start);
            self.push(start);
        }
    }

    /// Appends a start offset if it fits. Once one has not, no later one does until [`resync`](Self::resync) clears the
    /// list.
    #[inline(always)]
    fn push(&mut self, start: usize) {
        if let (Some(slot), Ok(start)) = (self.starts.get_mut(self.len), u16::try_from(start)) {
            *slot = start;
            self.len += 1;
        }
    }

    #[inline(always)]
    fn find(&self, code: u32) -> Option<Range<usize>> {
        let index = code.wrapping_sub(self.first + 1) as usize;
        let &[start, last] = self.starts.get(..self.len)?.get(index..)?.first_chunk()?;
        Some(usize::from(start)..usize::from(last) + 1)
    }
}

/// Decodes a string to the start of `out` by following prefix links. Returns its length, or `None` if it is too long.
#[inline(always)]
fn follow_links(table: &[u8], mut link: u32, out: &mut [u8]) -> Option<usize> {
    let mut string = [0; 2 * MAX_FAST_LEN];
    let mut at = MAX_FAST_LEN - 1;
    while link >= CLEAR {
        let &[low, high, byte] = table.get((link - CLEAR) as usize * ENTRY_LEN..)?.first_chunk()?;
        string[at] = byte;
        at = at.checked_sub(1)?;
        link = u16::from_le_bytes([low, high]).into();
    }
    string[at] = link as u8;
    out[..MAX_FAST_LEN].copy_from_slice(&string[at..at + MAX_FAST_LEN]);
    Some(MAX_FAST_LEN - at)
}

impl<S> Lzw<'_, S> {
    /// Appends strings to the first `len` bytes of `buffer`, until an uncommon code or a change of width. It stops
    /// short of the end of `buffer`, so the caller can always write one more byte.
    #[inline(never)]
    pub(super) fn expand_fast(
        &mut self,
        shared: &mut LzwChunk,
        recent: &mut RecentEntries,
        buffer: &mut [u8],
        len: &mut usize,
    ) {
        let chunk = *shared;
        let Some(mut previous) = chunk.previous else { return };
        debug_assert!(chunk.bit_count < 8);
        // The leftover bits are reread from the previous input byte. Give up if a refill has overwritten that byte.
        let Some(first_bit) = (8 * self.unread.0).checked_sub(chunk.bit_count as usize) else { return };
        let input = &self.input[..self.unread.1.min(self.unread.0.saturating_add(chunk.left as usize))];
        let table = &mut *self.table;
        let is_full = chunk.next_free >= 1 << chunk.max_width;
        let entries = (table.len().saturating_sub(MAX_FAST_LEN) / ENTRY_LEN) as u32;
        let last_free = (CLEAR + entries).min((1 << chunk.width) + u32::from(is_full));
        let mask = (1 << chunk.width) - 1;
        let mut next_free = chunk.next_free;
        let mut bit = first_bit;
        let mut written = *len;
        let mut last_start = None;
        recent.resync(next_free);
        while next_free < last_free
            && written + MAX_FAST_LEN < buffer.len()
            && let Some(&word) = input.get(bit / 8..).and_then(<[u8]>::first_chunk)
        {
            let code = u32::from_le_bytes(word) >> (bit % 8) & mask;
            let string_len = if code < CLEAR {
                buffer[written] = code as u8;
                1
            } else if let Some(string) = recent.find(code).filter(|string| string.len() <= MAX_FAST_LEN) {
                buffer.copy_within(string.start..string.start + MAX_FAST_LEN, written);
                string.len()
            } else if code != CLEAR
                && code < next_free
                && let Some(len) = follow_links(table, code, &mut buffer[written..])
            {
                len
            } else {
                break;
            };
            if !is_full {
                let [low, high, ..] = previous.to_le_bytes();
                let entry = (next_free - CLEAR) as usize * ENTRY_LEN;
                table[entry..entry + ENTRY_LEN].copy_from_slice(&[low, high, buffer[written]]);
                next_free += 1;
                recent.push(written);
            }
            previous = code;
            last_start = Some(written);
            written += string_len;
            bit += chunk.width as usize;
        }
        let Some(last_start) = last_start else { return };
        let end = bit.div_ceil(8);
        let bit_count = (8 * end - bit) as u32;
        *shared = LzwChunk {
            left: chunk.left - (end - self.unread.0) as u32,
            bits: u32::from(input[end - 1]) >> (8 - bit_count),
            bit_count,
            codes: chunk.codes + (bit - first_bit) as u32 / chunk.width,
            next_free,
            previous: Some(previous),
            first_byte: buffer[last_start],
            ..chunk
        };
        self.unread.0 = end;
        *len = written;
    }
}
