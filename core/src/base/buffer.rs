//! Memory that is either lent by the caller or grown on the heap, and helpers that read and write byte slices.

use core::ops::{Deref, DerefMut};

use crate::base::{BufferName, ErrorKind, LEAN, Limit};

/// Working memory: a window, scratch or a content buffer.
#[derive(Debug)]
pub enum Buffer<'m> {
    /// The caller's memory, which is fixed in size.
    Lent(&'m mut [u8]),
    /// Heap memory, which grows on demand.
    #[cfg(feature = "alloc")]
    Owned(alloc::vec::Vec<u8>),
}

/// The largest buffer. Offsets are stored as `u32`, and need spare bits for flags and sentinels.
pub(crate) const MAX_LEN: usize = if LEAN { 1 << 23 } else { (1 << 31) - 1 };
/// The size that a growing window reaches on a long input. It grows further only for a tag that does not fit.
pub(crate) const DEFAULT_WINDOW: usize = 64 << 10;

impl<'m> Buffer<'m> {
    /// Wraps the caller's memory. Bytes past the largest supported size are not used.
    pub fn lent(bytes: &'m mut [u8]) -> Self {
        let len = bytes.len().min(MAX_LEN);
        Self::Lent(&mut bytes[..len])
    }

    /// Enlarges the buffer to at least `needed` bytes. `limit` is the most that a growing buffer may reach.
    ///
    /// # Errors
    ///
    /// [`ErrorKind::OutOfMemory`] if the buffer is lent or allocation fails, and [`ErrorKind::Limit`] if `needed`
    /// exceeds `limit`.
    #[cfg_attr(not(feature = "alloc"), allow(unused_variables))]
    pub fn grow(&mut self, needed: usize, name: BufferName, limit: usize) -> Result<(), ErrorKind> {
        let exceeded = if name == BufferName::Window { Limit::TagSize } else { Limit::Scratch };
        match self {
            Self::Lent(_) => Err(ErrorKind::OutOfMemory(name)),
            #[cfg(feature = "alloc")]
            Self::Owned(bytes) => {
                let limit = limit.min(MAX_LEN);
                if needed > limit {
                    return Err(ErrorKind::Limit(exceeded));
                }
                let least = if name == BufferName::Window { DEFAULT_WINDOW } else { 4 << 10 };
                let len = needed.max(bytes.len() + bytes.len() / 2).max(least).min(limit).max(bytes.len());
                bytes.try_reserve_exact(len - bytes.len()).map_err(|_| ErrorKind::OutOfMemory(name))?;
                bytes.resize(len, 0);
                Ok(())
            }
        }
    }

    /// Enlarges a heap buffer to `len` bytes if it can. A failure is ignored: [`grow`](Self::grow) reports one when the
    /// space is really needed.
    #[cfg_attr(not(feature = "alloc"), allow(unused_variables))]
    #[inline]
    pub(crate) fn try_grow_to(&mut self, len: usize) {
        match self {
            Self::Lent(_) => {}
            #[cfg(feature = "alloc")]
            Self::Owned(bytes) => {
                if len > bytes.len() && bytes.try_reserve_exact(len - bytes.len()).is_ok() {
                    bytes.resize(len, 0);
                }
            }
        }
    }

    /// Whether [`grow`](Self::grow) can succeed.
    #[inline(always)]
    pub fn can_grow(&self) -> bool {
        !matches!(self, Self::Lent(_))
    }
}

impl Default for Buffer<'_> {
    fn default() -> Self {
        Self::Lent(&mut [])
    }
}

impl Deref for Buffer<'_> {
    type Target = [u8];

    #[inline(always)]
    fn deref(&self) -> &[u8] {
        match self {
            Self::Lent(bytes) => bytes,
            #[cfg(feature = "alloc")]
            Self::Owned(bytes) => bytes,
        }
    }
}

impl DerefMut for Buffer<'_> {
    #[inline(always)]
    fn deref_mut(&mut self) -> &mut [u8] {
        match self {
            Self::Lent(bytes) => bytes,
            #[cfg(feature = "alloc")]
            Self::Owned(bytes) => bytes,
        }
    }
}

/// The bytes from `start` to `end`, or an empty slice if that is out of range.
#[cfg_attr(feature = "fast", inline)]
#[cfg_attr(not(feature = "fast"), inline(never))]
pub(crate) fn span(bytes: &[u8], start: usize, end: usize) -> &[u8] {
    bytes.get(start..end).unwrap_or_else(empty_slice)
}

/// The bytes from `start` on, or an empty slice if that is out of range.
#[cfg_attr(feature = "fast", inline)]
#[cfg_attr(not(feature = "fast"), inline(never))]
pub(crate) fn rest(bytes: &[u8], start: usize) -> &[u8] {
    bytes.get(start..).unwrap_or_else(empty_slice)
}

/// An empty slice. Marking this cold turns the caller's range check into a branch, which is cheaper than a conditional
/// move between two slices.
#[cfg_attr(feature = "fast", cold)]
fn empty_slice<'a>() -> &'a [u8] {
    &[]
}

/// Whether two names are equal. Most names are so short that a call to `memcmp` would take longer than the comparison.
#[inline(always)]
pub fn is_same(a: &[u8], b: &[u8]) -> bool {
    fn ends_agree<const N: usize>(a: &[u8], b: &[u8]) -> bool {
        a.first_chunk::<N>() == b.first_chunk() && a.last_chunk::<N>() == b.last_chunk()
    }
    match a.len() {
        _ if !cfg!(feature = "fast") => a == b,
        len if len != b.len() => false,
        8..=16 => ends_agree::<8>(a, b),
        4..8 => ends_agree::<4>(a, b),
        2..4 => ends_agree::<2>(a, b),
        _ => a == b,
    }
}

/// The little-endian 32-bit number at `at`, or 0 if that is out of range.
#[inline]
pub(crate) fn word(bytes: &[u8], at: usize) -> usize {
    rest(bytes, at).first_chunk().map_or(0, |word| u32::from_le_bytes(*word) as usize)
}

/// Stores a little-endian 32-bit number at `at`, unless that is out of range.
#[inline]
pub(crate) fn set_word(bytes: &mut [u8], at: usize, value: usize) {
    if let Some(word) = bytes.get_mut(at..).and_then(<[u8]>::first_chunk_mut) {
        *word = (value as u32).to_le_bytes();
    }
}

/// Copies as much of `from` as fits to the start of `to`, and returns that length.
pub(crate) fn copy(to: &mut [u8], from: &[u8]) -> usize {
    let len = to.len().min(from.len());
    if cfg!(feature = "fast") {
        to[..len].copy_from_slice(&from[..len]);
    } else {
        to.iter_mut().zip(from).for_each(|(to, from)| *to = *from);
    }
    len
}

/// Moves `len` bytes within a buffer. Small builds use a plain loop, as `memmove` is 1 KiB of flash.
pub(crate) fn shift(bytes: &mut [u8], from: usize, to: usize, len: usize) {
    if cfg!(feature = "fast") {
        return bytes.copy_within(from..from + len, to);
    }
    for step in 0..len {
        let index = if to < from { step } else { len - 1 - step };
        if let (Some(&byte), Some(slot)) =
            (bytes.get(from + index).copied().as_ref(), bytes.get_mut(to + index))
        {
            *slot = byte;
        }
    }
}

/// Appends to a slice. Bytes past its end are counted, not stored, so one check at the end suffices.
pub(crate) struct Appender<'a> {
    pub(crate) bytes: &'a mut [u8],
    pub(crate) len: usize,
}

impl Appender<'_> {
    #[cfg_attr(feature = "fast", inline)]
    #[cfg_attr(not(feature = "fast"), inline(never))]
    pub(crate) fn push(&mut self, more: &[u8]) {
        let free = self.bytes.get_mut(self.len..).and_then(|free| free.get_mut(..more.len()));
        if let (true, Some(free)) = (cfg!(feature = "fast"), free) {
            // Once this is inlined the length is often a constant, so the copy needs no call.
            free.copy_from_slice(more);
            self.len += more.len();
        } else {
            self.push_what_fits(more);
        }
    }

    #[cfg_attr(feature = "fast", cold, inline(never))]
    fn push_what_fits(&mut self, more: &[u8]) {
        copy(self.bytes.get_mut(self.len..).unwrap_or_default(), more);
        self.len = self.len.saturating_add(more.len());
    }

    /// Appends the first `len` bytes of `text`. It may overwrite the free bytes after them.
    #[inline(always)]
    pub(crate) fn push_start(&mut self, text: &[u8], len: usize) {
        // A copy of fixed length is two instructions, where one of any length is a call.
        let free = self.bytes.get_mut(self.len..).and_then(<[u8]>::first_chunk_mut::<32>);
        match (free, text.first_chunk()) {
            (Some(free), Some(block)) if cfg!(feature = "fast") && len <= block.len() => {
                *free = *block;
                self.len += len;
            }
            _ => self.push(span(text, 0, len)),
        }
    }

    #[cfg_attr(feature = "fast", inline(always))]
    pub(crate) fn push_word(&mut self, value: usize) {
        let word = (value as u32).to_le_bytes();
        match self.bytes.get_mut(self.len..).and_then(<[u8]>::first_chunk_mut) {
            Some(free) if cfg!(feature = "fast") => {
                *free = word;
                self.len += word.len();
            }
            _ => self.push(&word),
        }
    }

    #[cfg_attr(feature = "fast", inline)]
    pub(crate) fn push_char(&mut self, character: char) {
        match self.bytes.get_mut(self.len..).and_then(<[u8]>::first_chunk_mut::<4>) {
            Some(free) if cfg!(feature = "fast") => self.len += character.encode_utf8(free).len(),
            _ => self.push(character.encode_utf8(&mut [0; 4]).as_bytes()),
        }
    }

    pub(crate) fn overflowed(&self) -> bool {
        self.len > self.bytes.len()
    }
}

/// Tells the compiler that a branch is seldom taken.
#[cfg(feature = "fast")]
#[cold]
pub(crate) fn cold_path() {}
