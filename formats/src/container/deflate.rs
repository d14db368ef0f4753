//! Decodes a stream that is stored, deflated, gzipped or in bzip2, and verifies its checksum.

use pulldoc_core::{Error, ErrorKind, Limits, Source};

use super::inflate::{Inflater, Outcome, crc32};
use super::{fill, is_padding};
use crate::budget::Decompression;

pub(super) const GZIP_MAGIC: [u8; 2] = [0x1F, 0x8B];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Method {
    Stored,
    Deflate,
    /// Gzip if it starts like it, and otherwise stored.
    MaybeGzip,
    #[cfg(feature = "std")]
    Bzip2,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum DecoderState {
    Sniffing,
    /// This many of the two sniffed bytes are still to be returned.
    Replaying(u8),
    Copying,
    Inflating,
    #[cfg(feature = "std")]
    Bzip2,
    /// After a deflate stream's last block.
    Trailer,
    Corrupt,
    Ended,
}

/// Decodes one stream at a time from a source.
#[derive(Debug)]
pub(super) struct Decoder<'m, S> {
    pub(super) source: S,
    pub(super) inflater: Inflater<'m>,
    pub(super) limits: Limits,
    pub(super) meter: Decompression,
    state: DecoderState,
    is_gzip: bool,
    /// More than padding has been found after a gzip.
    pub(super) has_trailing_data: bool,
    sniffed: [u8; 2],
    /// The unread part of the engine's input.
    unread: (usize, usize),
    crc: u32,
    len: u64,
    /// The checksum and length that the zip's header declares.
    expected: Option<(u32, u64)>,
    #[cfg(feature = "std")]
    bzip2: Option<alloc::boxed::Box<super::bzip2::Bzip2>>,
}

impl<'m, S: Source> Decoder<'m, S> {
    pub(super) fn new(source: S, inflater: Inflater<'m>, limits: Limits) -> Self {
        let meter = Decompression::default();
        let state = DecoderState::Sniffing;
        Self {
            source,
            inflater,
            limits,
            meter,
            state,
            is_gzip: false,
            has_trailing_data: false,
            sniffed: [0; 2],
            unread: (0, 0),
            crc: 0,
            len: 0,
            expected: None,
            #[cfg(feature = "std")]
            bzip2: None,
        }
    }

    /// Starts a new stream at the source's current position.
    pub(super) fn begin(&mut self, method: Method, expected: Option<(u32, u64)>) -> Result<(), Error> {
        self.is_gzip = false;
        self.unread = (0, 0);
        self.crc = 0;
        self.len = 0;
        self.expected = expected;
        self.state = match method {
            Method::Stored => DecoderState::Copying,
            Method::MaybeGzip => DecoderState::Sniffing,
            #[cfg(feature = "std")]
            Method::Bzip2 => {
                self.bzip2 = None;
                DecoderState::Bzip2
            }
            Method::Deflate => {
                self.inflater.engine().map(|engine| engine.reset()).map(|()| DecoderState::Inflating)?
            }
        };
        Ok(())
    }

    /// Whether the output is the source's bytes, unchecked, so that the caller may seek in the source to skip them.
    pub(super) fn is_copying(&self) -> bool {
        self.state == DecoderState::Copying && self.expected.is_none()
    }

    /// Reads more input if none is buffered, and returns whether there is any.
    fn refill(&mut self) -> Result<bool, Error> {
        if self.unread.0 == self.unread.1 {
            self.unread = (0, self.source.read(self.inflater.engine()?.input())?);
        }
        Ok(self.unread.0 < self.unread.1)
    }

    fn byte(&mut self) -> Result<Option<u8>, Error> {
        if !self.refill()? {
            return Ok(None);
        }
        self.unread.0 += 1;
        Ok(Some(self.inflater.engine()?.input()[self.unread.0 - 1]))
    }

    /// Reads a little-endian number of `len` bytes.
    fn number(&mut self, len: u32) -> Result<u32, Error> {
        (0..len)
            .try_fold(0, |number, at| Ok(number | u32::from(self.byte()?.ok_or_else(truncated)?) << (8 * at)))
    }

    /// Reads the rest of a gzip header, after its magic bytes.
    fn gzip_header(&mut self) -> Result<(), Error> {
        const FHCRC: u32 = 2;
        const FEXTRA: u32 = 4;
        const FNAME_AND_FCOMMENT: [u32; 2] = [8, 16];
        let method = self.number(1)?;
        let flags = self.number(1)?;
        if method != 8 || flags >= 32 {
            return Err(Error::new(ErrorKind::Corrupt).with_message("the gzip header is corrupt"));
        }
        (0..6).try_for_each(|_| self.number(1).map(drop))?;
        if flags & FEXTRA != 0 {
            (0..self.number(2)?).try_for_each(|_| self.number(1).map(drop))?;
        }
        for flag in FNAME_AND_FCOMMENT {
            while flags & flag != 0 && self.number(1)? != 0 {}
        }
        self.number(flags & FHCRC)?;
        self.inflater.engine()?.reset();
        self.state = DecoderState::Inflating;
        self.is_gzip = true;
        self.crc = 0;
        self.len = 0;
        Ok(())
    }

    fn verify(&mut self) -> Result<(), Error> {
        self.state = DecoderState::Ended;
        let expected = match self.expected {
            _ if self.is_gzip => (self.number(4)?, self.len & !0xFFFF_FFFF | u64::from(self.number(4)?)),
            Some((_, len)) if self.len < len => return Err(truncated()),
            Some(expected) => expected,
            None => return Ok(()),
        };
        if expected != (self.crc, self.len) {
            return Err(ErrorKind::Checksum.into());
        }
        if cfg!(feature = "gzip") && self.is_gzip { self.read_after_gzip() } else { Ok(()) }
    }

    fn read_after_gzip(&mut self) -> Result<(), Error> {
        let mut next = self.byte()?;
        // Gzip streams may be concatenated.
        if next == Some(GZIP_MAGIC[0]) && self.byte()? == Some(GZIP_MAGIC[1]) {
            return self.gzip_header();
        }
        while next.as_ref().is_some_and(is_padding) {
            next = self.byte()?;
        }
        self.has_trailing_data |= next.is_some();
        Ok(())
    }

    #[cfg(feature = "std")]
    #[inline(never)]
    fn decode_bzip2(&mut self, buffer: &mut [u8]) -> Result<usize, Error> {
        self.meter.check(&self.limits)?;
        let bzip2 = self.bzip2.get_or_insert_with(super::bzip2::Bzip2::new);
        let written = bzip2.decode(&mut self.source, buffer, &mut self.meter, &self.limits)?;
        self.has_trailing_data |= bzip2.has_trailing_data;
        if written.is_none() {
            self.state = DecoderState::Ended;
        }
        Ok(written.unwrap_or(0))
    }

    fn inflate(&mut self, buffer: &mut [u8]) -> Result<usize, Error> {
        self.meter.check(&self.limits)?;
        let has_input = self.refill()?;
        let done = self.inflater.engine()?.inflate(self.unread.0, self.unread.1, buffer);
        self.unread.0 += done.read;
        self.meter.read += done.read as u64;
        self.meter.written += done.written as u64;
        match done.outcome {
            Outcome::Done => self.state = DecoderState::Trailer,
            Outcome::More if !has_input && done.written == 0 => return Err(truncated()),
            Outcome::More if done.read + done.written > 0 => {}
            _ => self.state = DecoderState::Corrupt,
        }
        Ok(done.written)
    }
}

pub(super) fn corrupt() -> Error {
    Error::new(ErrorKind::Corrupt).with_message("the compressed data is corrupt")
}

pub(super) fn truncated() -> Error {
    Error::new(ErrorKind::Truncated).with_message("the compressed or archived data is truncated")
}

impl<S: Source> Source for Decoder<'_, S> {
    fn read(&mut self, buffer: &mut [u8]) -> Result<usize, Error> {
        let inflates = cfg!(any(feature = "zip", feature = "gzip"));
        while let Some(first) = buffer.first_mut() {
            let len = match self.state {
                DecoderState::Sniffing => {
                    let len = fill(&mut self.source, &mut self.sniffed)?;
                    if cfg!(feature = "gzip") && self.sniffed[..len] == GZIP_MAGIC {
                        self.gzip_header()?;
                    } else {
                        self.sniffed.rotate_right(2 - len);
                        self.state = DecoderState::Replaying(len as u8);
                    }
                    0
                }
                DecoderState::Replaying(0) => {
                    self.state = DecoderState::Copying;
                    0
                }
                DecoderState::Replaying(left) => {
                    *first = self.sniffed[2 - usize::from(left)];
                    self.state = DecoderState::Replaying(left - 1);
                    1
                }
                DecoderState::Copying => match self.source.read(buffer)? {
                    0 if self.expected.is_some() => self.verify().map(|()| 0)?,
                    0 => return Ok(0),
                    len => len,
                },
                DecoderState::Inflating if inflates => self.inflate(buffer)?,
                DecoderState::Trailer if inflates => self.verify().map(|()| 0)?,
                #[cfg(feature = "std")]
                DecoderState::Bzip2 => self.decode_bzip2(buffer)?,
                DecoderState::Corrupt => return Err(corrupt()),
                _ => return Ok(0),
            };
            if len > 0 {
                if self.is_gzip || self.expected.is_some() {
                    self.crc = crc32(self.crc, &buffer[..len]);
                }
                self.len += len as u64;
                return Ok(len);
            }
        }
        Ok(0)
    }
}
