//! Streams of bzip2, which AbiWord saves as `.bzabw`. The decoder needs about 4 MiB of heap.

use alloc::boxed::Box;
use core::fmt;
use core::ops::Range;

use ::bzip2::{Decompress, Status};
use pulldoc_core::{Error, ErrorKind, Limits, Source};

use super::deflate::{corrupt, truncated};
use super::is_padding;
use crate::budget::Decompression;

/// The work of starting a stream, in inflated bytes. The decoder sets up megabytes of tables, even for an empty stream.
const STREAM_COST: u64 = 64 << 10;

pub(super) fn is_start(head: &[u8]) -> bool {
    matches!(head, [b'B', b'Z', b'h', b'1'..=b'9', ..])
}

pub(super) struct Bzip2 {
    /// `None` between two concatenated streams.
    stream: Option<Decompress>,
    /// Whether the first stream has been started. Only later ones are charged [`STREAM_COST`].
    has_begun: bool,
    input: [u8; 16 << 10],
    unread: Range<usize>,
    /// An error that is deferred until the bytes decoded ahead of it have been returned.
    failure: Option<Error>,
    /// More than padding has been found after the last stream.
    pub(super) has_trailing_data: bool,
}

impl Bzip2 {
    pub(super) fn new() -> Box<Self> {
        Box::new(Self {
            stream: None,
            has_begun: false,
            input: [0; _],
            unread: 0..0,
            failure: None,
            has_trailing_data: false,
        })
    }

    /// Runs the decoder once, and returns how many bytes it wrote, which may be 0. Returns `None` at the end.
    pub(super) fn decode(
        &mut self,
        source: &mut impl Source,
        buffer: &mut [u8],
        meter: &mut Decompression,
        limits: &Limits,
    ) -> Result<Option<usize>, Error> {
        if let Some(failure) = &self.failure {
            return Err(failure.clone());
        }
        if self.unread.is_empty() {
            self.unread = 0..source.read(&mut self.input)?;
        }
        let input = &self.input[self.unread.clone()];
        if self.stream.is_none() && input.first() != Some(&b'B') {
            self.has_trailing_data |= !input.iter().all(is_padding);
            self.unread = 0..0;
            return Ok((!input.is_empty() && !self.has_trailing_data).then_some(0));
        }
        if self.stream.is_none() && core::mem::replace(&mut self.has_begun, true) {
            meter.add_work(STREAM_COST, limits).inspect_err(|error| self.failure = Some(error.clone()))?;
        }
        let stream = self.stream.get_or_insert_with(|| Decompress::new(false));
        let before = (stream.total_in(), stream.total_out());
        let status = stream.decompress(input, buffer);
        let read = stream.total_in() - before.0;
        let written = stream.total_out() - before.1;
        self.unread.start += read as usize;
        meter.read += read;
        meter.written += written;
        match status {
            Ok(Status::StreamEnd) => self.stream = None,
            Ok(Status::MemNeeded) => {
                self.failure = Some(Error::new(ErrorKind::Io).with_message("out of memory"))
            }
            Ok(_) if read + written > 0 => {}
            Ok(_) if input.is_empty() => self.failure = Some(truncated()),
            _ => self.failure = Some(corrupt()),
        }
        Ok(Some(written as usize))
    }
}

impl fmt::Debug for Bzip2 {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Bzip2").finish_non_exhaustive()
    }
}
