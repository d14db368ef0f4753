//! The compression of SDL volumes: chunks of Unix `.Z` data, each after a zero byte and a 24-bit length.
//!
//! This module decodes any code. `fast.rs` handles the common ones in a tight loop.

#[cfg_attr(not(feature = "fast"), path = "no_fast.rs")]
mod fast;

use crate::budget::Decompression;
use pulldoc_core::internal::Buffer;
use pulldoc_core::{BufferName, Error, ErrorKind, Limits, Source};

pub(super) const MAGIC: [u8; 2] = [0x1F, 0x9D];
const INPUT_LEN: usize = if cfg!(feature = "std") { 2048 } else { 64 };
const CLEAR: u32 = 256;
/// The size of a table entry: its prefix's code in two bytes, and its last byte.
const ENTRY_LEN: usize = 3;
/// Capacity for every entry, and for the longest string that the entries can spell.
const MAX_TABLE_LEN: usize = (ENTRY_LEN + 1) << 16;

/// Decompresses an SDL volume. An uncompressed volume, or an uncompressed page between compressed ones, passes through.
#[derive(Debug)]
pub struct Lzw<'m, S> {
    pub(super) source: S,
    /// The entries grow up from the start of this buffer. The string being returned lies at its end.
    pub(super) table: Buffer<'m>,
    pub(super) limits: Limits,
    pub(super) is_enabled: bool,
    input: [u8; INPUT_LEN],
    unread: (usize, usize),
    /// The source's offset at the end of `input`.
    offset: u64,
    meter: Decompression,
    chunk: Option<LzwChunk>,
    follows_chunk: bool,
    /// How many bytes of the string at the end of `table` have yet to be returned.
    pending: usize,
    /// An error and its chunk's offset, deferred until the bytes before it have been returned.
    failure: Option<(ErrorKind, u64)>,
}

/// The decoder's state within one compressed chunk.
#[derive(Clone, Copy, Debug, Default)]
struct LzwChunk {
    start: u64,
    left: u32,
    bits: u32,
    bit_count: u32,
    width: u32,
    max_width: u32,
    has_clear: bool,
    /// Codes read since the width was set. They come in groups of eight.
    codes: u32,
    next_free: u32,
    previous: Option<u32>,
    first_byte: u8,
}

#[cfg(feature = "alloc")]
impl<S: Source> Lzw<'static, S> {
    /// A decoder that works on the heap.
    pub fn new(source: S) -> Self {
        Self::with_table(source, Buffer::Owned(alloc::vec::Vec::new()))
    }
}

impl<'m, S: Source> Lzw<'m, S> {
    /// A decoder that never allocates. The table takes three bytes for each code in use, 256 KiB at the very most.
    pub fn lent(source: S, table: &'m mut [u8]) -> Self {
        Self::with_table(source, Buffer::lent(table))
    }

    /// Replaces the default limits.
    #[must_use]
    pub fn with_limits(mut self, limits: Limits) -> Self {
        self.limits = limits;
        self
    }

    pub(super) fn with_table(source: S, table: Buffer<'m>) -> Self {
        Self {
            source,
            table,
            limits: Limits::default(),
            is_enabled: true,
            input: [0; _],
            unread: (0, 0),
            offset: 0,
            meter: Decompression::default(),
            chunk: None,
            follows_chunk: false,
            pending: 0,
            failure: None,
        }
    }

    /// Resets the decoder after the source has been moved to `offset`, which must lie between chunks.
    pub(super) fn restart(&mut self, offset: u64) {
        self.unread = (0, 0);
        self.offset = offset;
        self.meter = Decompression::default();
        self.chunk = None;
        self.follows_chunk = false;
        self.pending = 0;
        self.failure = None;
    }

    #[inline]
    fn peek(&mut self) -> Result<Option<u8>, Error> {
        if self.unread.0 == self.unread.1 {
            self.unread = (0, self.source.read(&mut self.input)?);
            self.offset += self.unread.1 as u64;
            self.meter.read += self.unread.1 as u64;
        }
        Ok(self.input[self.unread.0..self.unread.1].first().copied())
    }

    #[inline]
    fn byte(&mut self) -> Result<u8, Error> {
        let byte = self.peek()?.ok_or(ErrorKind::Truncated)?;
        self.unread.0 += 1;
        Ok(byte)
    }

    fn begin_chunk(&mut self, chunk: &mut LzwChunk) -> Result<(), Error> {
        let mut header = [0; 7];
        for byte in &mut header {
            *byte = self.byte()?;
        }
        let len = u32::from_be_bytes([0, header[1], header[2], header[3]]);
        chunk.max_width = u32::from(header[6] & 0x1F);
        chunk.has_clear = header[6] & 0x80 != 0;
        if header[4..6] != MAGIC || len < 3 || !(9..=16).contains(&chunk.max_width) {
            return Err(ErrorKind::Corrupt.into());
        }
        if self.table.can_grow() && self.table.len() < MAX_TABLE_LEN {
            self.table.grow(MAX_TABLE_LEN, BufferName::Lzw, MAX_TABLE_LEN)?;
        }
        chunk.left = len - 3;
        chunk.width = 9;
        chunk.next_free = CLEAR + u32::from(chunk.has_clear);
        Ok(())
    }

    /// Reads the next code, or returns `None` at the end of the chunk.
    #[inline]
    fn code(&mut self, chunk: &mut LzwChunk) -> Result<Option<u32>, Error> {
        while chunk.bit_count < chunk.width {
            if chunk.left == 0 {
                return Ok(None);
            }
            chunk.bits |= u32::from(self.byte()?) << chunk.bit_count;
            chunk.bit_count += 8;
            chunk.left -= 1;
        }
        let code = chunk.bits & ((1 << chunk.width) - 1);
        chunk.bits >>= chunk.width;
        chunk.bit_count -= chunk.width;
        chunk.codes += 1;
        Ok(Some(code))
    }

    /// Changes the code width, skipping the rest of the current group of eight codes as the `.Z` format requires.
    fn set_width(&mut self, chunk: &mut LzwChunk, width: u32) -> Result<(), Error> {
        while !chunk.codes.is_multiple_of(8) && self.code(chunk)?.is_some() {}
        chunk.width = width;
        chunk.codes = 0;
        Ok(())
    }

    /// Decodes the next code's string into the end of the table. Returns false at the end of the chunk.
    #[inline]
    fn next_string(&mut self, chunk: &mut LzwChunk) -> Result<bool, Error> {
        if chunk.next_free >= 1 << chunk.width && chunk.width < chunk.max_width {
            self.set_width(chunk, chunk.width + 1)?;
        }
        let Some(code) = self.code(chunk)? else { return Ok(false) };
        if code == CLEAR && chunk.has_clear {
            chunk.next_free = CLEAR + 1;
            chunk.previous = None;
            return self.set_width(chunk, 9).map(|()| true);
        }
        let table = &mut *self.table;
        let full = ErrorKind::OutOfMemory(BufferName::Lzw);
        let table_end = (chunk.next_free - CLEAR + 1) as usize * ENTRY_LEN;
        let mut at = table.len();
        let mut prepend = |table: &mut [u8], byte| {
            at = at.checked_sub(1).filter(|&at| at >= table_end).ok_or(full)?;
            table[at] = byte;
            Ok::<(), ErrorKind>(())
        };
        let mut link = match chunk.previous {
            _ if code < chunk.next_free => code,
            // The entry being defined: the previous string and its own first byte.
            Some(previous) if code == chunk.next_free => {
                prepend(table, chunk.first_byte).map(|()| previous)?
            }
            _ => return Err(ErrorKind::Corrupt.into()),
        };
        while link >= CLEAR {
            let [low, high, byte] =
                *table[(link - CLEAR) as usize * ENTRY_LEN..].first_chunk().ok_or(full)?;
            prepend(table, byte)?;
            link = u16::from_le_bytes([low, high]).into();
        }
        chunk.first_byte = link as u8;
        prepend(table, chunk.first_byte)?;
        if let Some(previous) =
            chunk.previous.replace(code).filter(|_| chunk.next_free < 1 << chunk.max_width)
        {
            table[table_end - ENTRY_LEN..table_end].copy_from_slice(&[
                previous as u8,
                (previous >> 8) as u8,
                chunk.first_byte,
            ]);
            chunk.next_free += 1;
        }
        self.pending = table.len() - at;
        Ok(true)
    }

    /// Fills `buffer` from the chunk, adding the bytes written to `len`. Returns whether the chunk has more.
    fn expand(&mut self, chunk: &mut LzwChunk, buffer: &mut [u8], len: &mut usize) -> Result<bool, Error> {
        if chunk.width == 0 {
            self.begin_chunk(chunk)?;
        }
        let mut recent = fast::RecentEntries::new();
        while *len < buffer.len() {
            if self.pending == 0 {
                self.expand_fast(chunk, &mut recent, buffer, len);
                let entry = chunk.next_free;
                if !self.next_string(chunk)? {
                    return Ok(false);
                }
                recent.add(entry..chunk.next_free, *len);
            }
            let start = self.table.len() - self.pending;
            let more = self.pending.min(buffer.len() - *len);
            buffer[*len..*len + more].copy_from_slice(&self.table[start..start + more]);
            *len += more;
            self.pending -= more;
        }
        Ok(true)
    }
}

impl<S: Source> Source for Lzw<'_, S> {
    /// A read never crosses from one compressed chunk into the next.
    fn read(&mut self, buffer: &mut [u8]) -> Result<usize, Error> {
        if !cfg!(feature = "lzw") || !self.is_enabled {
            return self.source.read(buffer);
        }
        let mut len = 0;
        while len == 0 && !buffer.is_empty() {
            if let Some((kind, start)) = self.failure {
                let message = match kind {
                    ErrorKind::Truncated => "a compressed page is truncated",
                    ErrorKind::Corrupt => "a compressed page is corrupt",
                    _ => "",
                };
                return Err(Error::new(kind)
                    .with_message(message)
                    .with_detail(format_args!("at offset {start}")));
            }
            self.meter.check(&self.limits)?;
            if let Some(mut chunk) = self.chunk.take() {
                match self.expand(&mut chunk, buffer, &mut len) {
                    Ok(has_more) => {
                        self.chunk = has_more.then_some(chunk);
                        self.follows_chunk = true;
                    }
                    Err(error) if error.kind() == ErrorKind::Io => return Err(error),
                    Err(error) => self.failure = Some((error.kind(), chunk.start)),
                }
                continue;
            }
            match self.peek()? {
                None => break,
                Some(0xFF) if self.follows_chunk => self.unread.0 += 1,
                Some(0) => {
                    self.chunk = Some(LzwChunk {
                        start: self.offset - (self.unread.1 - self.unread.0) as u64,
                        ..LzwChunk::default()
                    })
                }
                Some(_) => {
                    let plain = &self.input[self.unread.0..self.unread.1];
                    len = memchr::memchr(0, plain).unwrap_or(plain.len()).min(buffer.len());
                    buffer[..len].copy_from_slice(&plain[..len]);
                    self.unread.0 += len;
                    self.follows_chunk = false;
                }
            }
        }
        self.meter.written += len as u64;
        Ok(len)
    }
}
