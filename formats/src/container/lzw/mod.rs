//! The compression of SDL volumes: pieces of Unix `.Z` data, each after a zero byte and a 24-bit length.

#[cfg_attr(not(feature = "fast"), path = "no_fast.rs")]
mod fast;

use crate::budget::Decompression;
use pulldoc_core::internal::Buffer;
use pulldoc_core::{BufferName, Error, ErrorKind, Limits, Source};

pub(super) const MAGIC: [u8; 2] = [0x1F, 0x9D];
const INPUT: usize = if cfg!(feature = "std") { 2048 } else { 64 };
const CLEAR: u32 = 256;
/// An entry is its prefix's code and its last byte.
const ENTRY: usize = 3;
/// Room for every entry, and for the longest string that they can spell.
const MOST: usize = (ENTRY + 1) << 16;

/// Expands a compressed SDL volume. A plain one, or a plain page between compressed ones, passes through.
#[derive(Debug)]
pub struct Lzw<'m, S> {
    pub(super) source: S,
    /// The table grows up from the start; the string being given out lies at the end.
    pub(super) table: Buffer<'m>,
    pub(super) limits: Limits,
    pub(super) is_enabled: bool,
    input: [u8; INPUT],
    unread: (usize, usize),
    /// The source's offset after the input.
    offset: u64,
    ratio: Decompression,
    piece: Option<Piece>,
    follows_piece: bool,
    /// How much of the string has yet to be given out.
    pending: usize,
    /// An error that waits until the bytes before it have been given out.
    failure: Option<(ErrorKind, u64)>,
}

#[derive(Clone, Copy, Debug, Default)]
struct Piece {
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
            ratio: Decompression::default(),
            piece: None,
            follows_piece: false,
            pending: 0,
            failure: None,
        }
    }

    /// The source now stands at `offset`, between pieces.
    pub(super) fn restart(&mut self, offset: u64) {
        self.unread = (0, 0);
        self.offset = offset;
        self.ratio = Decompression::default();
        self.piece = None;
        self.follows_piece = false;
        self.pending = 0;
        self.failure = None;
    }

    #[inline]
    fn peek(&mut self) -> Result<Option<u8>, Error> {
        if self.unread.0 == self.unread.1 {
            self.unread = (0, self.source.read(&mut self.input)?);
            self.offset += self.unread.1 as u64;
            self.ratio.read += self.unread.1 as u64;
        }
        Ok(self.input[self.unread.0..self.unread.1].first().copied())
    }

    #[inline]
    fn byte(&mut self) -> Result<u8, Error> {
        let byte = self.peek()?.ok_or(ErrorKind::Truncated)?;
        self.unread.0 += 1;
        Ok(byte)
    }

    fn begin_piece(&mut self, piece: &mut Piece) -> Result<(), Error> {
        let mut header = [0; 7];
        for byte in &mut header {
            *byte = self.byte()?;
        }
        let len = u32::from_be_bytes([0, header[1], header[2], header[3]]);
        piece.max_width = u32::from(header[6] & 0x1F);
        piece.has_clear = header[6] & 0x80 != 0;
        if header[4..6] != MAGIC || len < 3 || !(9..=16).contains(&piece.max_width) {
            return Err(ErrorKind::Corrupt.into());
        }
        if self.table.can_grow() && self.table.len() < MOST {
            self.table.grow(MOST, BufferName::Lzw, MOST)?;
        }
        piece.left = len - 3;
        piece.width = 9;
        piece.next_free = CLEAR + u32::from(piece.has_clear);
        Ok(())
    }

    /// `None` at the end of the piece.
    #[inline]
    fn code(&mut self, piece: &mut Piece) -> Result<Option<u32>, Error> {
        while piece.bit_count < piece.width {
            if piece.left == 0 {
                return Ok(None);
            }
            piece.bits |= u32::from(self.byte()?) << piece.bit_count;
            piece.bit_count += 8;
            piece.left -= 1;
        }
        let code = piece.bits & ((1 << piece.width) - 1);
        piece.bits >>= piece.width;
        piece.bit_count -= piece.width;
        piece.codes += 1;
        Ok(Some(code))
    }

    /// A change of width drops the rest of the group.
    fn set_width(&mut self, piece: &mut Piece, width: u32) -> Result<(), Error> {
        while !piece.codes.is_multiple_of(8) && self.code(piece)?.is_some() {}
        piece.width = width;
        piece.codes = 0;
        Ok(())
    }

    /// Spells the next code's string at the end of the table. Returns false at the end of the piece.
    #[inline]
    fn next_string(&mut self, piece: &mut Piece) -> Result<bool, Error> {
        if piece.next_free >= 1 << piece.width && piece.width < piece.max_width {
            self.set_width(piece, piece.width + 1)?;
        }
        let Some(code) = self.code(piece)? else { return Ok(false) };
        if code == CLEAR && piece.has_clear {
            piece.next_free = CLEAR + 1;
            piece.previous = None;
            return self.set_width(piece, 9).map(|()| true);
        }
        let table = &mut *self.table;
        let full = ErrorKind::OutOfMemory(BufferName::Lzw);
        let table_end = (piece.next_free - CLEAR + 1) as usize * ENTRY;
        let mut at = table.len();
        let mut prepend = |table: &mut [u8], byte| {
            at = at.checked_sub(1).filter(|&at| at >= table_end).ok_or(full)?;
            table[at] = byte;
            Ok::<(), ErrorKind>(())
        };
        let mut link = match piece.previous {
            _ if code < piece.next_free => code,
            // The entry being defined: the previous string and its own first byte.
            Some(previous) if code == piece.next_free => {
                prepend(table, piece.first_byte).map(|()| previous)?
            }
            _ => return Err(ErrorKind::Corrupt.into()),
        };
        while link >= CLEAR {
            let [low, high, byte] = *table[(link - CLEAR) as usize * ENTRY..].first_chunk().ok_or(full)?;
            prepend(table, byte)?;
            link = u16::from_le_bytes([low, high]).into();
        }
        piece.first_byte = link as u8;
        prepend(table, piece.first_byte)?;
        if let Some(previous) =
            piece.previous.replace(code).filter(|_| piece.next_free < 1 << piece.max_width)
        {
            table[table_end - ENTRY..table_end].copy_from_slice(&[
                previous as u8,
                (previous >> 8) as u8,
                piece.first_byte,
            ]);
            piece.next_free += 1;
        }
        self.pending = table.len() - at;
        Ok(true)
    }

    /// Fills `buffer` from the piece, counting in `len`. Returns whether the piece goes on.
    fn expand(&mut self, piece: &mut Piece, buffer: &mut [u8], len: &mut usize) -> Result<bool, Error> {
        if piece.width == 0 {
            self.begin_piece(piece)?;
        }
        let mut recent = fast::Recent::new();
        while *len < buffer.len() {
            if self.pending == 0 {
                self.expand_usual(piece, &mut recent, buffer, len);
                let entry = piece.next_free;
                if !self.next_string(piece)? {
                    return Ok(false);
                }
                recent.note(entry..piece.next_free, *len);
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
    /// A read never crosses from one piece into the next.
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
            self.ratio.check(&self.limits)?;
            if let Some(mut piece) = self.piece.take() {
                match self.expand(&mut piece, buffer, &mut len) {
                    Ok(goes_on) => {
                        self.piece = goes_on.then_some(piece);
                        self.follows_piece = true;
                    }
                    Err(error) if error.kind() == ErrorKind::Io => return Err(error),
                    Err(error) => self.failure = Some((error.kind(), piece.start)),
                }
                continue;
            }
            match self.peek()? {
                None => break,
                Some(0xFF) if self.follows_piece => self.unread.0 += 1,
                Some(0) => {
                    self.piece = Some(Piece {
                        start: self.offset - (self.unread.1 - self.unread.0) as u64,
                        ..Piece::default()
                    })
                }
                Some(_) => {
                    let plain = &self.input[self.unread.0..self.unread.1];
                    len = memchr::memchr(0, plain).unwrap_or(plain.len()).min(buffer.len());
                    buffer[..len].copy_from_slice(&plain[..len]);
                    self.unread.0 += len;
                    self.follows_piece = false;
                }
            }
        }
        self.ratio.written += len as u64;
        Ok(len)
    }
}
