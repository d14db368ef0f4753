//! The first pass of the fast path: an index of the structural characters, which are the bytes that may end text.
//!
//! [`Scanner::structurals`] defines the set.

use crate::base::buffer::rest;
use crate::scan::Scanner;

const CAPACITY: usize = 256;
/// A scan ends after the 64-byte block in which the index reaches this many entries.
const SCAN_TARGET: usize = CAPACITY / 2;
/// The index is refilled when fewer entries than this remain.
const REFILL_THRESHOLD: usize = 8;

/// The offsets of the next structural characters in the window, in order. The end of the text counts as one.
pub(super) struct StructuralIndex {
    offsets: [u32; CAPACITY],
    next: usize,
    len: usize,
    /// How far the text has been scanned. Once the end of the text is indexed, this is one past it.
    scanned: usize,
}

/// A range of entries of the index. `last` is inclusive.
#[derive(Clone, Copy)]
pub(super) struct IndexRange {
    pub(super) next: u8,
    pub(super) last: u8,
}

impl StructuralIndex {
    #[inline(always)]
    pub(super) fn new() -> Self {
        Self { offsets: [0; CAPACITY], next: 0, len: 0, scanned: 0 }
    }

    pub(super) fn clear(&mut self) {
        self.next = 0;
        self.len = 0;
        self.scanned = 0;
    }

    #[inline(always)]
    pub(super) fn get(&self, index: u8) -> usize {
        self.offsets[usize::from(index)] as usize
    }

    /// The entries that have not been consumed.
    #[inline(always)]
    pub(super) fn remaining(&self) -> &[u32] {
        self.offsets.get(self.next..self.len).unwrap_or_default()
    }

    #[inline(always)]
    pub(super) fn advance(&mut self, count: usize) {
        self.advance_to((self.next + count) as u8);
    }

    #[inline(always)]
    pub(super) fn advance_to(&mut self, index: u8) {
        self.next = index.into();
        debug_assert!(self.next <= self.len);
    }

    /// Drops the entries before offset `at`, refills the index if it runs low, and returns at most `most` entries.
    #[inline(always)]
    pub(super) fn prepare<S: Scanner>(
        &mut self,
        scanner: S,
        text: &[u8],
        at: usize,
        most: usize,
    ) -> IndexRange {
        self.skip_before(at);
        if self.len - self.next < REFILL_THRESHOLD && self.scanned <= text.len() {
            self.offsets.copy_within(self.next..self.len, 0);
            self.len -= self.next;
            self.next = 0;
            self.scan(scanner, text, self.scanned.max(at));
        }
        IndexRange { next: self.next as u8, last: (self.len.min(self.next + most) - 1) as u8 }
    }

    /// As [`prepare`](Self::prepare), but without a refill. Fails if fewer than two entries are left.
    #[inline(always)]
    pub(super) fn resume(&mut self, at: usize, most: usize) -> Option<IndexRange> {
        self.skip_before(at);
        let end = self.len.min(self.next + most);
        (end >= self.next + 2).then(|| IndexRange { next: self.next as u8, last: (end - 1) as u8 })
    }

    #[inline(always)]
    fn skip_before(&mut self, at: usize) {
        while self.next < self.len && self.get(self.next as u8) < at {
            self.next += 1;
        }
    }

    #[inline(always)]
    fn scan<S: Scanner>(&mut self, scanner: S, text: &[u8], mut at: usize) {
        let (blocks, tail) = rest(text, at).as_chunks();
        let mut len = self.len;
        for block in blocks {
            let bits = scanner.structurals(block);
            at += 64;
            if bits != 0 {
                len = self.push_offsets(len, at - 64, bits);
                if len >= SCAN_TARGET {
                    self.len = len;
                    self.scanned = at;
                    return;
                }
            }
        }
        let mut padded = [b' '; 64];
        padded[..tail.len()].copy_from_slice(tail);
        padded[tail.len()] = 0;
        self.len = self.push_offsets(len, at, scanner.structurals(&padded));
        self.scanned = text.len() + 1;
    }

    /// Writes the offset of each set bit from entry `len` on, and returns the new length. Entries are written four at a
    /// time, even past the last bit, because a loop of exact length would mispredict.
    #[inline(always)]
    fn push_offsets(&mut self, len: usize, base: usize, mut bits: u64) -> usize {
        debug_assert!(len < SCAN_TARGET);
        let end = len + bits.count_ones() as usize;
        for group in self.offsets[len % (CAPACITY / 2)..][..64].as_chunks_mut::<4>().0 {
            for slot in group {
                *slot = base as u32 + bits.trailing_zeros();
                bits &= bits.wrapping_sub(1);
            }
            if bits == 0 {
                break;
            }
        }
        end
    }
}
