//! Several growing byte vectors in one buffer.
//!
//! When a lane is full, all lanes move to share out the free space again. Offsets within a lane never change.
//! A write that finds no room does nothing, and the owner reports [`Arena::failure`] before it goes on.

use bytemuck::Pod;
use pulldoc_core::internal::{Buffer, as_text};
use pulldoc_core::{BufferName, ErrorKind};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Lane {
    /// What is open in the builder.
    Frames,
    /// Calls that wait for the end of their paragraph.
    Asides,
    /// The state of paragraphs that an aside interrupts, and above it any short-lived stack.
    Lines,
    /// The player's return addresses.
    Calls,
    /// For each column of the open tables, the row down to which a span covers it.
    Grid,
    /// Recordings to play at the end, unless they have been by then.
    Leftovers,
    /// A label being composed.
    Label,
    /// Three lanes for a format to use as it likes.
    Text,
    Records,
    Extra,
    /// Strings, styles and whatever else is looked up by name.
    Store,
    /// The events.
    Tape,
}

const LANES: usize = Lane::Tape as usize + 1;

/// A range of a lane.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Pod, bytemuck::Zeroable)]
#[repr(C)]
pub(crate) struct Span {
    pub(crate) start: u32,
    pub(crate) end: u32,
}

impl Span {
    pub(crate) fn len(self) -> u32 {
        self.end.saturating_sub(self.start)
    }

    pub(crate) fn is_empty(self) -> bool {
        self.len() == 0
    }
}

#[derive(Debug)]
pub(crate) struct Arena<'m> {
    buffer: Buffer<'m>,
    /// Where each lane starts, and after them the end of the space shared out.
    starts: [u32; LANES + 1],
    ends: [u32; LANES],
    pub(crate) limit: usize,
    pub(crate) failure: Option<ErrorKind>,
}

impl<'m> Arena<'m> {
    pub(crate) fn new(buffer: Buffer<'m>, limit: usize) -> Self {
        Self { buffer, starts: [0; LANES + 1], ends: [0; LANES], limit, failure: None }
    }

    pub(crate) fn into_buffer(self) -> Buffer<'m> {
        self.buffer
    }

    /// How many bytes all lanes together may come to.
    pub(crate) fn capacity(&self) -> usize {
        if self.buffer.can_grow() { self.limit } else { self.buffer.len() }
    }

    #[inline(always)]
    pub(crate) fn len(&self, lane: Lane) -> u32 {
        self.ends[lane as usize] - self.starts[lane as usize]
    }

    #[inline(always)]
    pub(crate) fn bytes(&self, lane: Lane) -> &[u8] {
        &self.buffer[self.starts[lane as usize] as usize..self.ends[lane as usize] as usize]
    }

    #[inline(always)]
    pub(crate) fn bytes_mut(&mut self, lane: Lane) -> &mut [u8] {
        &mut self.buffer[self.starts[lane as usize] as usize..self.ends[lane as usize] as usize]
    }

    #[inline]
    pub(crate) fn slice(&self, lane: Lane, span: Span) -> &[u8] {
        self.bytes(lane).get(span.start as usize..span.end as usize).unwrap_or_default()
    }

    pub(crate) fn text(&self, lane: Lane, span: Span) -> &str {
        as_text(self.slice(lane, span)).unwrap_or_default()
    }

    /// The lane from `start` to its present end.
    pub(crate) fn since(&self, lane: Lane, start: u32) -> Span {
        Span { start, end: self.len(lane) }
    }

    /// Like [`Self::since`], without white space at either end.
    pub(crate) fn trimmed(&self, lane: Lane, start: u32) -> Span {
        let text = self.slice(lane, self.since(lane, start));
        let start = self.len(lane) - text.trim_ascii_start().len() as u32;
        Span { start, end: start + text.trim_ascii().len() as u32 }
    }

    #[inline(always)]
    pub(crate) fn truncate(&mut self, lane: Lane, len: u32) {
        self.ends[lane as usize] = self.starts[lane as usize] + len.min(self.len(lane));
    }

    pub(crate) fn clear(&mut self, lane: Lane) {
        self.truncate(lane, 0);
    }

    /// Lengthens the lane, and returns the new bytes with whatever they held.
    #[inline(always)]
    pub(crate) fn extend(&mut self, lane: Lane, len: usize) -> Option<&mut [u8]> {
        self.reserve(lane, len)?;
        let start = self.ends[lane as usize] as usize;
        self.ends[lane as usize] += len as u32;
        self.buffer.get_mut(start..start + len)
    }

    #[inline(always)]
    pub(crate) fn reserve(&mut self, lane: Lane, len: usize) -> Option<()> {
        let room = self.starts[lane as usize + 1] - self.ends[lane as usize];
        if len <= room as usize { Some(()) } else { self.share_out(lane as usize, len) }
    }

    #[inline(always)]
    pub(crate) fn push(&mut self, lane: Lane, bytes: &[u8]) {
        if let Some(room) = self.extend(lane, bytes.len()) {
            room.copy_from_slice(bytes);
        }
    }

    pub(crate) fn push_text(&mut self, lane: Lane, text: &str) -> Span {
        let start = self.len(lane);
        self.push(lane, text.as_bytes());
        self.since(lane, start)
    }

    pub(crate) fn push_copy(&mut self, lane: Lane, from: Lane, span: Span) {
        let len = self.slice(from, span).len();
        if len > 0 && self.extend(lane, len).is_some() {
            let start = (self.starts[from as usize] + span.start) as usize;
            self.buffer.copy_within(start..start + len, self.ends[lane as usize] as usize - len);
        }
    }

    #[inline(always)]
    pub(crate) fn push_record<T: Pod>(&mut self, lane: Lane, record: &T) {
        self.push(lane, bytemuck::bytes_of(record));
    }

    /// The record at offset `at`, or zeros if there is none.
    #[inline(always)]
    pub(crate) fn get<T: Pod>(&self, lane: Lane, at: u32) -> T {
        read(self.bytes(lane), at as usize)
    }

    #[inline(always)]
    pub(crate) fn set<T: Pod>(&mut self, lane: Lane, at: u32, record: &T) {
        if let Some(room) = self.bytes_mut(lane).get_mut(at as usize..at as usize + size_of::<T>()) {
            room.copy_from_slice(bytemuck::bytes_of(record));
        }
    }

    #[inline(always)]
    pub(crate) fn pop<T: Pod>(&mut self, lane: Lane) -> Option<T> {
        let at = self.len(lane).checked_sub(size_of::<T>() as u32)?;
        let record = self.get(lane, at);
        self.ends[lane as usize] -= size_of::<T>() as u32;
        Some(record)
    }

    /// Stops all writing. No lane keeps any room, so that a smaller write cannot succeed in the place of the one
    /// that failed.
    #[cold]
    pub(crate) fn fail(&mut self, kind: ErrorKind) {
        if self.failure.is_none() {
            self.failure = Some(kind);
            self.lay_out(0, 0, 0);
        }
    }

    #[cold]
    #[inline(never)]
    fn share_out(&mut self, wanting: usize, more: usize) -> Option<()> {
        if self.failure.is_some() {
            return None;
        }
        let needed = self.lens().iter().sum::<usize>().saturating_add(more);
        let comfortable = needed.saturating_add(needed / 2 + (16 << 10)).min(self.limit).max(needed);
        if self.buffer.len() < comfortable
            && let Err(kind) = self.buffer.grow(comfortable, BufferName::Content, self.limit)
            && self.buffer.len() < needed
        {
            self.fail(kind);
            return None;
        }
        self.lay_out(wanting, more, self.buffer.len() - needed);
        Some(())
    }

    fn lens(&self) -> [usize; LANES] {
        core::array::from_fn(|lane| (self.ends[lane] - self.starts[lane]) as usize)
    }

    /// Gives `more` and half of the `free` space to the lane that asked, and the rest to all alike.
    #[inline(never)]
    fn lay_out(&mut self, wanting: usize, more: usize, free: usize) {
        let lens = self.lens();
        let mut starts = [0; LANES + 1];
        for lane in 0..LANES {
            let extra = if lane == wanting { more + free / 2 } else { 0 };
            starts[lane + 1] = starts[lane] + (lens[lane] + extra + free / 2 / LANES) as u32;
        }
        let down = (0..LANES).filter(|&lane| starts[lane] < self.starts[lane]);
        let up = (0..LANES).rev().filter(|&lane| starts[lane] > self.starts[lane]);
        for lane in down.chain(up) {
            self.buffer
                .copy_within(self.starts[lane] as usize..self.ends[lane] as usize, starts[lane] as usize);
        }
        self.ends = core::array::from_fn(|lane| starts[lane] + lens[lane] as u32);
        self.starts = starts;
    }
}

/// The record at offset `at`, or zeros if there is none.
#[inline(always)]
pub(crate) fn read<T: Pod>(bytes: &[u8], at: usize) -> T {
    bytes.get(at..at + size_of::<T>()).map_or_else(T::zeroed, bytemuck::pod_read_unaligned)
}

/// Declares structs that are kept in an arena as their bytes. They may have no padding.
macro_rules! records {
    ($($(#[$meta:meta])* $vis:vis struct $name:ident { $($fields:tt)* })*) => {$(
        $(#[$meta])*
        #[derive(Clone, Copy, Debug, Default, PartialEq, Eq, bytemuck::Pod, bytemuck::Zeroable)]
        #[repr(C)]
        $vis struct $name { $($fields)* }
    )*};
}
pub(crate) use records;
