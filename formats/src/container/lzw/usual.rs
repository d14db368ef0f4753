//! The usual codes in a tight loop: those that are in hand, already defined and short.

use core::ops::Range;

use super::{CLEAR, ENTRY, Lzw, Piece};

/// The longest string that the loop gives. Each is copied at this length, and counted at its own.
const SHORT: usize = 32;
const REMEMBERED: usize = 4096;

/// Where the latest entries of the table lie in the output of one read, which spares following their links.
///
/// An entry is one string and the first byte of the next, so the starts of the strings tell it all.
pub(super) struct Recent {
    /// For each entry from `first` on, the start of the string that gave it its last byte.
    starts: [u16; REMEMBERED],
    first: u32,
    len: usize,
}

impl Recent {
    #[inline(always)]
    pub(super) fn new() -> Self {
        Self { starts: [0; REMEMBERED], first: 0, len: 0 }
    }

    /// Starts again unless `entry` follows those that are remembered.
    #[inline(always)]
    fn expect(&mut self, entry: u32) {
        if self.first + self.len as u32 != entry {
            self.first = entry;
            self.len = 0;
        }
    }

    /// Notes that a string at `start` has defined these entries: one, or none.
    #[inline(always)]
    pub(super) fn note(&mut self, entries: Range<u32>, start: usize) {
        if entries.len() == 1 {
            self.expect(entries.start);
            self.push(start);
        }
    }

    /// Once one is left out, so are all until [`expect`](Self::expect) starts again.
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

/// Spells a short string at the start of `room` by its links, and returns its length.
#[inline(always)]
fn follow_links(table: &[u8], mut link: u32, room: &mut [u8]) -> Option<usize> {
    let mut string = [0; 2 * SHORT];
    let mut at = SHORT - 1;
    while link >= CLEAR {
        let &[low, high, byte] = table.get((link - CLEAR) as usize * ENTRY..)?.first_chunk()?;
        string[at] = byte;
        at = at.checked_sub(1)?;
        link = u16::from_le_bytes([low, high]).into();
    }
    string[at] = link as u8;
    room[..SHORT].copy_from_slice(&string[at..at + SHORT]);
    Some(SHORT - at)
}

impl<S> Lzw<'_, S> {
    /// Adds strings to the `len` bytes of `buffer` while the codes are usual and of one width. It leaves room for more.
    #[inline(never)]
    pub(super) fn expand_usual(
        &mut self,
        shared: &mut Piece,
        recent: &mut Recent,
        buffer: &mut [u8],
        len: &mut usize,
    ) {
        let mut piece = *shared;
        let Some(mut previous) = piece.previous else { return };
        let in_hand = &self.input[self.unread.0..self.unread.1];
        let input = &in_hand[..in_hand.len().min(piece.left as usize)];
        let table = &mut *self.table;
        let mut read = 0;
        let mut written = *len;
        recent.expect(piece.next_free);
        while (piece.next_free < 1 << piece.width || piece.width == piece.max_width)
            && written + SHORT < buffer.len()
            && let Some(&[low, high]) = input.get(read..read + 2)
        {
            debug_assert!(piece.bit_count < 8);
            let bits = piece.bits | u32::from(u16::from_le_bytes([low, high])) << piece.bit_count;
            let code = bits & ((1 << piece.width) - 1);
            let entry = (piece.next_free - CLEAR) as usize * ENTRY;
            if code >= piece.next_free || code == CLEAR || entry + ENTRY + SHORT > table.len() {
                break;
            }
            let string_len = if code < CLEAR {
                buffer[written] = code as u8;
                1
            } else if let Some(string) = recent.find(code).filter(|string| string.len() <= SHORT) {
                buffer.copy_within(string.start..string.start + SHORT, written);
                string.len()
            } else {
                let Some(len) = follow_links(table, code, &mut buffer[written..]) else { break };
                len
            };
            piece.first_byte = buffer[written];
            if piece.next_free < 1 << piece.width {
                let [low, high, ..] = previous.to_le_bytes();
                table[entry..entry + ENTRY].copy_from_slice(&[low, high, piece.first_byte]);
                piece.next_free += 1;
                recent.push(written);
            }
            previous = code;
            written += string_len;

            let taken = (piece.width - piece.bit_count).div_ceil(8);
            piece.bit_count = piece.bit_count + 8 * taken - piece.width;
            piece.bits = (bits >> piece.width) & ((1 << piece.bit_count) - 1);
            piece.codes += 1;
            read += taken as usize;
        }
        self.unread.0 += read;
        *len = written;
        *shared = Piece { left: piece.left - read as u32, previous: Some(previous), ..piece };
    }
}
