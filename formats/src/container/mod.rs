//! Readers of archives and compressed streams, which work without a heap.
//!
//! [`Package`] opens any of them by content and needs a [`ReadAt`]. `Gzip`, `Tar` and `Lzw` are the same
//! decoders over a forward [`Source`].

// A `Package` passes through every decoder, so these are built even where their features do not export them.
mod deflate;
#[cfg_attr(not(any(feature = "zip", feature = "gzip")), allow(dead_code))]
pub(crate) mod inflate;
#[cfg_attr(not(feature = "lzw"), allow(dead_code, unreachable_pub))]
mod lzw;
#[cfg_attr(not(feature = "tar"), allow(dead_code, unreachable_pub))]
mod tar;
mod zip;

#[cfg(feature = "std")]
mod bzip2;
#[cfg(feature = "std")]
mod folder;
#[cfg(feature = "gzip")]
mod gzip;
#[cfg(feature = "std")]
mod input;
mod name;
mod package;
mod pax;
mod read_at;

#[cfg(feature = "gzip")]
pub use gzip::Gzip;
#[cfg(any(feature = "zip", feature = "gzip"))]
pub use inflate::InflateMemory;
#[cfg(feature = "std")]
pub use input::Input;
#[cfg(feature = "lzw")]
pub use lzw::Lzw;
pub(crate) use name::NameHash;
pub(crate) use package::{ArchiveLayout, RootFolder};
pub use package::{Container, Package};
use pulldoc_core::{Error, ErrorKind, Parser, Source, Step};
pub use read_at::ReadAt;
#[cfg(feature = "tar")]
pub use tar::Tar;

/// Turns an error met during a lookahead into `None`. The main read will meet the same error again, after emitting all
/// that comes before it. An I/O error may not recur, so it stays an error.
pub(crate) fn defer_error<T>(result: Result<T, Error>) -> Result<Option<T>, Error> {
    match result {
        Err(error) if error.kind() != ErrorKind::Io => Ok(None),
        result => result.map(Some),
    }
}

/// Reads until the buffer is full or the source ends.
pub(crate) fn fill(source: &mut impl Source, buffer: &mut [u8]) -> Result<usize, Error> {
    let mut len = 0;
    while len < buffer.len() {
        match source.read(&mut buffer[len..])? {
            0 => break,
            more => len += more,
        }
    }
    Ok(len)
}

/// Reads once into a parser, and returns how many bytes were read.
pub(crate) fn refill(source: &mut impl Source, parser: &mut impl Parser) -> Result<usize, Error> {
    let len = source.read(parser.input_buffer()).map_err(|error| error.at(parser.position()))?;
    if len == 0 {
        parser.finish()
    } else {
        parser.commit(len)
    }
    Ok(len)
}

/// Moves a parser to its next event, and returns whether there is one.
#[inline]
pub(crate) fn advance(source: &mut impl Source, parser: &mut impl Parser) -> Result<bool, Error> {
    loop {
        match parser.advance()? {
            Step::NeedInput => refill(source, parser).map(drop)?,
            step => return Ok(step == Step::Event),
        }
    }
}

/// Reads and drops up to `len` bytes, and returns how many there were.
pub(crate) fn discard(source: &mut impl Source, len: u64) -> Result<u64, Error> {
    let mut buffer = [0; if cfg!(feature = "std") { 16 << 10 } else { 128 }];
    let mut left = len;
    loop {
        match source.read(at_most(&mut buffer, left))? {
            0 => return Ok(len - left),
            more => left -= more as u64,
        }
        if left == 0 {
            return Ok(len);
        }
    }
}

/// Whether a byte is padding that tape drives, mailers or editors add to the end of a file.
fn is_padding(byte: &u8) -> bool {
    *byte == 0 || *byte == 0x1A || byte.is_ascii_whitespace()
}

fn at_most(buffer: &mut [u8], len: u64) -> &mut [u8] {
    let len = len.min(buffer.len() as u64) as usize;
    &mut buffer[..len]
}
