//! The arena: several growable byte vectors, called lanes, in one buffer.
//!
//! When a lane is full, all lanes are moved to redistribute the free space. Offsets within a lane never change. A write
//! that does not fit does nothing and puts the arena in a failed state, which the reader reports after the current
//! token.

use core::ops::Range;

use pulldoc_core::internal::{Buffer, as_text};
use pulldoc_core::{BufferName, ErrorKind};

use super::lanes::{Lane, Stack, StrLane, StrSpan};
use super::record::{Record, blank_bytes};

const LANES: usize = Lane::COUNT;

/// Counts the bytes that rebalancing moves while the limit keeps the buffer from growing. In a nearly full buffer, two
/// lanes can take the free space from each other at every paragraph, so these moves are charged as work.
#[cfg(feature = "alloc")]
#[derive(Debug)]
pub(crate) struct LaneMoves {
    /// Bytes moved since the work meter was last charged.
    pub(crate) made: u64,
    /// The most bytes that may be moved before the next charge.
    pub(crate) allowed: u64,
}

/// The lanes, and the buffer that they share.
///
/// Invariant: the lanes lie in order within the buffer, and every read is within its lane. A read may be out of range
/// only after a failure, when the write that it depends on was dropped.
#[derive(Debug)]
pub(crate) struct Arena<'m> {
    buffer: Buffer<'m>,
    /// The start of each lane, followed by the end of the last lane's free space.
    starts: [u32; LANES + 1],
    ends: [u32; LANES],
    limit: usize,
    #[cfg(feature = "alloc")]
    pub(crate) moves: LaneMoves,
    failure: Option<ErrorKind>,
}

impl<'m> Arena<'m> {
    pub(crate) fn new(buffer: Buffer<'m>, limit: usize) -> Self {
        Self {
            buffer,
            starts: [0; LANES + 1],
            ends: [0; LANES],
            limit,
            #[cfg(feature = "alloc")]
            moves: LaneMoves { made: 0, allowed: u64::MAX },
            failure: None,
        }
    }

    /// Takes the buffer out, leaving an empty arena.
    pub(crate) fn take_buffer(&mut self) -> Buffer<'m> {
        core::mem::replace(self, Self::new(Buffer::default(), 0)).buffer
    }

    #[cfg(feature = "alloc")]
    pub(crate) fn buffer_len(&self) -> usize {
        self.buffer.len()
    }

    #[cfg(feature = "alloc")]
    pub(crate) fn can_grow(&self) -> bool {
        self.buffer.can_grow()
    }

    /// Sets the size up to which a heap buffer may grow from now on.
    #[cfg(feature = "alloc")]
    pub(crate) fn set_limit(&mut self, limit: usize) {
        self.limit = limit;
    }

    /// The most bytes that all lanes together can hold.
    pub(crate) fn capacity(&self) -> usize {
        if self.buffer.can_grow() { self.limit } else { self.buffer.len() }
    }

    #[inline(always)]
    pub(crate) fn len(&self, lane: Lane) -> u32 {
        self.ends[lane as usize] - self.starts[lane as usize]
    }

    #[cfg_attr(feature = "fast", inline(always))]
    pub(crate) fn bytes(&self, lane: Lane) -> &[u8] {
        &self.buffer[self.starts[lane as usize] as usize..self.ends[lane as usize] as usize]
    }

    #[cfg_attr(feature = "fast", inline(always))]
    pub(crate) fn bytes_mut(&mut self, lane: Lane) -> &mut [u8] {
        &mut self.buffer[self.starts[lane as usize] as usize..self.ends[lane as usize] as usize]
    }

    /// The cause of the failure, if the arena has failed.
    #[inline(always)]
    pub(crate) fn failure(&self) -> Option<ErrorKind> {
        self.failure
    }

    #[inline(always)]
    pub(crate) fn has_failed(&self) -> bool {
        self.failure.is_some()
    }

    /// Clears the failed state and returns its cause.
    pub(crate) fn take_failure(&mut self) -> Option<ErrorKind> {
        self.failure.take()
    }

    #[cfg_attr(feature = "fast", inline(always))]
    pub(crate) fn truncate(&mut self, lane: Lane, len: u32) {
        debug_assert!(len <= self.len(lane) || self.has_failed(), "{lane:?} is shorter than {len}");
        self.ends[lane as usize] = self.starts[lane as usize] + len.min(self.len(lane));
    }

    pub(crate) fn clear(&mut self, lane: Lane) {
        self.truncate(lane, 0);
    }

    /// Extends the lane by `len` bytes and returns them. They are not zeroed.
    #[cfg_attr(feature = "fast", inline(always))]
    pub(crate) fn extend(&mut self, lane: Lane, len: usize) -> Option<&mut [u8]> {
        self.reserve(lane, len)?;
        let start = self.ends[lane as usize] as usize;
        self.ends[lane as usize] += len as u32;
        self.buffer.get_mut(start..start + len)
    }

    #[inline(always)]
    pub(crate) fn reserve(&mut self, lane: Lane, len: usize) -> Option<()> {
        let slot = self.starts[lane as usize + 1] - self.ends[lane as usize];
        if len <= slot as usize { Some(()) } else { self.rebalance(lane as usize, len) }
    }

    #[cfg_attr(feature = "fast", inline(always))]
    pub(crate) fn push(&mut self, lane: Lane, bytes: &[u8]) {
        if let Some(slot) = self.extend(lane, bytes.len()) {
            slot.copy_from_slice(bytes);
        }
    }

    pub(crate) fn push_zeros(&mut self, lane: Lane, len: usize) {
        if let Some(slot) = self.extend(lane, len) {
            slot.fill(0);
        }
    }

    /// Appends a range of the lane `from` to `lane`. The two may be the same lane.
    pub(crate) fn push_copy(&mut self, lane: Lane, from: Lane, range: Range<u32>) {
        let len = self.slice(from, range.clone()).len();
        if len > 0 && self.extend(lane, len).is_some() {
            let start = (self.starts[from as usize] + range.start) as usize;
            self.buffer.copy_within(start..start + len, self.ends[lane as usize] as usize - len);
        }
    }

    #[inline]
    pub(crate) fn slice(&self, lane: Lane, range: Range<u32>) -> &[u8] {
        let bytes = self.bytes(lane).get(range.start as usize..range.end as usize);
        debug_assert!(bytes.is_some() || self.has_failed(), "{range:?} lies outside {lane:?}");
        bytes.unwrap_or_default()
    }

    /// Like [`Self::slice`], but with one bounds check instead of two. The caller must keep `range` within the lane.
    #[inline(always)]
    pub(crate) fn range(&self, lane: Lane, range: Range<u32>) -> Option<&[u8]> {
        debug_assert!(range.is_empty() || range.end <= self.len(lane), "{range:?} lies outside {lane:?}");
        let start = self.starts[lane as usize] as usize;
        self.buffer.get(start + range.start as usize..start + range.end as usize)
    }

    /// Reads the record at byte offset `at` of a lane.
    #[cfg_attr(feature = "fast", inline(always))]
    pub(crate) fn read<T: Record>(&self, lane: Lane, at: u32) -> T {
        let bytes = self.bytes(lane).get(at as usize..at as usize + T::SIZE);
        debug_assert!(bytes.is_some() || self.has_failed(), "no record lies at {at} of {lane:?}");
        T::read(bytes.unwrap_or(blank_bytes::<T>()))
    }

    #[cfg_attr(feature = "fast", inline(always))]
    pub(crate) fn overwrite<T: Record>(&mut self, lane: Lane, at: u32, record: &T) {
        match self.bytes_mut(lane).get_mut(at as usize..at as usize + T::SIZE) {
            Some(slot) => record.write(slot),
            None => debug_assert!(self.has_failed(), "no record lies at {at} of {lane:?}"),
        }
    }

    /// Puts the arena in the failed state. Every lane loses its free space, so that a smaller write cannot succeed
    /// where a larger one was dropped.
    #[cold]
    pub(crate) fn fail(&mut self, kind: ErrorKind) {
        if self.failure.is_none() {
            self.failure = Some(kind);
            self.lay_out(0, 0, 0);
        }
    }

    /// Makes space for `more` bytes in the lane `requester`, growing the buffer if it can. Fails the arena otherwise.
    #[cold]
    #[inline(never)]
    fn rebalance(&mut self, requester: usize, more: usize) -> Option<()> {
        if self.failure.is_some() {
            return None;
        }
        let needed = self.lens().iter().sum::<usize>().saturating_add(more);
        let target_len = needed.saturating_add(needed / 2 + (16 << 10)).min(self.limit).max(needed);
        if self.buffer.len() < target_len
            && let Err(kind) = self.buffer.grow(target_len, BufferName::Content, self.limit)
            && self.buffer.len() < needed
        {
            self.fail(kind);
            return None;
        }
        let free = self.buffer.len() - needed;
        #[cfg(feature = "alloc")]
        if self.buffer.can_grow() && free < needed / 2 {
            self.moves.made += needed as u64;
            if self.moves.made > self.moves.allowed {
                self.fail(ErrorKind::Limit(pulldoc_core::Limit::Scratch));
                return None;
            }
        }
        self.lay_out(requester, more, free);
        Some(())
    }

    fn lens(&self) -> [usize; LANES] {
        core::array::from_fn(|lane| (self.ends[lane] - self.starts[lane]) as usize)
    }

    /// Moves the lanes to new positions. The requester gets `more` plus half of `free`. A quarter of `free` goes to the
    /// entries and the tape, which are usually the long lanes, and the last quarter is shared equally.
    #[inline(never)]
    fn lay_out(&mut self, requester: usize, more: usize, free: usize) {
        let lens = self.lens();
        let mut starts = [0; LANES + 1];
        for lane in 0..LANES {
            let extra = if lane == requester { more + free / 2 } else { 0 };
            let long_lane_share = if lane >= Lane::Entries as usize { free / 8 } else { 0 };
            starts[lane + 1] =
                starts[lane] + (lens[lane] + extra + long_lane_share + free / 4 / LANES) as u32;
        }
        let down = (0..LANES).filter(|&lane| starts[lane] < self.starts[lane]);
        let up = (0..LANES).rev().filter(|&lane| starts[lane] > self.starts[lane]);
        for lane in down.chain(up) {
            self.buffer
                .copy_within(self.starts[lane] as usize..self.ends[lane] as usize, starts[lane] as usize);
        }
        self.ends = core::array::from_fn(|lane| starts[lane] + lens[lane] as u32);
        self.starts = starts;
        debug_assert!(starts.is_sorted() && starts[LANES] as usize <= self.buffer.len());
    }
}

/// Operations on a [`Stack`]. Indices count records, not bytes.
impl Arena<'_> {
    #[inline(always)]
    pub(crate) fn count<T: Record>(&self, stack: Stack<T>) -> u32 {
        self.len(stack.lane) / T::SIZE as u32
    }

    #[cfg_attr(feature = "fast", inline(always))]
    pub(crate) fn push_record<T: Record>(&mut self, stack: Stack<T>, record: &T) {
        if let Some(slot) = self.extend(stack.lane, T::SIZE) {
            record.write(slot);
        }
    }

    #[cfg_attr(feature = "fast", inline(always))]
    pub(crate) fn pop<T: Record>(&mut self, stack: Stack<T>) -> Option<T> {
        let record = self.last(stack)?;
        self.ends[stack.lane as usize] -= T::SIZE as u32;
        Some(record)
    }

    #[cfg_attr(feature = "fast", inline(always))]
    pub(crate) fn last<T: Record>(&self, stack: Stack<T>) -> Option<T> {
        let bytes = self.bytes(stack.lane);
        Some(T::read(&bytes[bytes.len().checked_sub(T::SIZE)?..]))
    }

    #[cfg_attr(feature = "fast", inline(always))]
    pub(crate) fn get<T: Record>(&self, stack: Stack<T>, index: u32) -> Option<T> {
        let start = (index as usize).checked_mul(T::SIZE)?;
        self.bytes(stack.lane).get(start..)?.get(..T::SIZE).map(T::read)
    }

    /// Overwrites the records at `indices` with `record`.
    pub(crate) fn fill<T: Record>(&mut self, stack: Stack<T>, indices: Range<u32>, record: &T) {
        debug_assert!(indices.is_empty() || indices.end <= self.count(stack) || self.has_failed());
        let range = indices.start as usize * T::SIZE..indices.end as usize * T::SIZE;
        let bytes = self.bytes_mut(stack.lane).get_mut(range).unwrap_or_default();
        bytes.chunks_exact_mut(T::SIZE).for_each(|slot| record.write(slot));
    }

    /// Drops records, or adds blank ones, until there are `count`.
    pub(crate) fn resize<T: Record>(&mut self, stack: Stack<T>, count: u32) {
        let len = (count as usize).saturating_mul(T::SIZE);
        match len.checked_sub(self.len(stack.lane) as usize) {
            Some(missing) => self.push_zeros(stack.lane, missing),
            None => self.truncate(stack.lane, len as u32),
        }
    }

    /// The stack's records as byte arrays. `SIZE` must be `T::SIZE`.
    pub(crate) fn records<T: Record, const SIZE: usize>(&self, stack: Stack<T>) -> &[[u8; SIZE]] {
        const { assert!(SIZE == T::SIZE) };
        self.bytes(stack.lane).as_chunks().0
    }

    pub(crate) fn sort_from<T: Record + Ord, const SIZE: usize>(&mut self, stack: Stack<T>, first: u32) {
        const { assert!(SIZE == T::SIZE) };
        let records = self.bytes_mut(stack.lane).as_chunks_mut::<SIZE>().0;
        records.get_mut(first as usize..).unwrap_or_default().sort_unstable_by_key(|bytes| T::read(bytes));
    }
}

/// Operations on a [`StrLane`].
impl Arena<'_> {
    pub(crate) fn push_str(&mut self, strings: StrLane, text: &str) -> StrSpan {
        let start = self.len(strings.lane);
        self.push(strings.lane, text.as_bytes());
        self.span_from(strings, start)
    }

    /// The span from `start` to the current end of the lane.
    pub(crate) fn span_from(&self, strings: StrLane, start: u32) -> StrSpan {
        let end = self.len(strings.lane);
        debug_assert!(start <= end, "{strings:?} was cleared while in use");
        StrSpan { lane: strings.lane, start: start.min(end), end }
    }

    #[inline]
    pub(crate) fn span_bytes(&self, span: StrSpan) -> &[u8] {
        self.slice(span.lane, span.start..span.end)
    }

    pub(crate) fn span_str(&self, span: StrSpan) -> &str {
        let text = as_text(self.span_bytes(span));
        debug_assert!(text.is_some(), "{span:?} is no text");
        text.unwrap_or_default()
    }

    pub(crate) fn push_span(&mut self, lane: Lane, span: StrSpan) {
        self.push_copy(lane, span.lane, span.start..span.end);
    }

    /// The span without leading and trailing ASCII white space.
    pub(crate) fn trimmed(&self, span: StrSpan) -> StrSpan {
        let bytes = self.span_bytes(span);
        let start = (bytes.len() - bytes.trim_ascii_start().len()) as u32;
        span.part(start, start + bytes.trim_ascii().len() as u32)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    const NUMBERS: Stack<u32> = Stack::new(Lane::First);
    const WORDS: StrLane = StrLane::new(Lane::Second);

    #[test]
    fn lanes_share_the_buffer_to_its_last_byte() {
        let mut buffer = [0; 50];
        let mut arena = Arena::new(Buffer::lent(&mut buffer), 0);
        for number in 0..10 {
            arena.push_record(NUMBERS, &number);
            arena.push_str(WORDS, "x");
        }
        assert_eq!(arena.failure(), None);
        assert_eq!(arena.span_str(arena.span_from(WORDS, 0)), "xxxxxxxxxx");
        assert_eq!([0, 9, 10].map(|index| arena.get(NUMBERS, index)), [Some(0), Some(9), None]);
    }

    #[test]
    fn no_write_succeeds_after_one_has_failed() {
        let mut buffer = [0; 50];
        let mut arena = Arena::new(Buffer::lent(&mut buffer), 0);
        arena.push_record(NUMBERS, &1);
        arena.resize(NUMBERS, 13);
        arena.push_record(NUMBERS, &2);
        assert_eq!(arena.failure(), Some(ErrorKind::OutOfMemory(BufferName::Content)));
        assert_eq!(arena.count(NUMBERS), 1);
    }

    #[test]
    #[cfg(feature = "alloc")]
    fn a_nearly_full_buffer_moves_only_as_much_as_it_is_allowed_to() {
        let fill = |allowed| {
            let mut arena = Arena::new(Buffer::Owned(alloc::vec::Vec::new()), 50_000);
            arena.moves.allowed = allowed;
            for number in 0..9900 {
                arena.push_record(NUMBERS, &number);
                arena.push_str(WORDS, "x");
            }
            (arena.moves.made, arena.failure())
        };
        let (made, failure) = fill(u64::MAX);
        assert_eq!((failure, fill(made).1), (None, None));
        assert_eq!(fill(made - 1).1, Some(ErrorKind::Limit(pulldoc_core::Limit::Scratch)));
    }

    #[test]
    #[cfg(debug_assertions)]
    #[should_panic(expected = "lies outside")]
    fn a_string_read_after_its_lane_was_cleared_stops_a_test() {
        let mut buffer = [0; 50];
        let mut arena = Arena::new(Buffer::lent(&mut buffer), 0);
        let word = arena.push_str(WORDS, "word");
        arena.clear(WORDS.lane);
        arena.span_str(word);
    }
}
