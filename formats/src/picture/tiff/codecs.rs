//! Decompresses one strip or tile. A decoder sees only that chunk's bytes, and fills a buffer whose size has already
//! been charged to the budget.

use zlib_rs::{Inflate, InflateFlush};

use super::fax::{self, Coding};
use super::layout::TiffLayout;
use super::{jpeg, lzw};

#[derive(Clone, Copy)]
pub(super) enum Codec<'a> {
    None,
    PackBits,
    Lzw,
    Deflate,
    Fax(Coding),
    Jpeg { tables: &'a [u8] },
}

/// A codec's worst-case steps of work: for each chunk, each compressed byte and each decoded byte.
pub(super) struct Weights {
    pub(super) chunk: u64,
    pub(super) stored_byte: u64,
    pub(super) decoded_byte: u64,
}

impl Codec<'_> {
    pub(super) fn weights(self) -> Weights {
        let (chunk, stored_byte, decoded_byte) = match self {
            Self::None => (100, 1, 0),
            Self::PackBits => (100, 5, 1),
            Self::Lzw => (1_000, 15, 1),
            // A deflate block of a dozen bytes can force new Huffman tables to be built.
            Self::Deflate => (5_000, 150, 1),
            Self::Fax(_) => (500, 150, 1),
            Self::Jpeg { tables } => (50_000 + 150 * tables.len() as u64, 150, 10),
        };
        Weights { chunk, stored_byte, decoded_byte }
    }
}

/// Fills all of `rows`, unless the data is damaged or short.
pub(super) fn decode(layout: &TiffLayout<'_>, stored: &[u8], rows: &mut [u8]) -> Option<()> {
    match layout.codec {
        Codec::None => stored.get(..rows.len()).map(|bytes| rows.copy_from_slice(bytes)),
        Codec::PackBits => unpack_bits(stored, rows),
        Codec::Lzw => lzw::decode(stored, rows),
        Codec::Deflate => {
            let mut inflate = Inflate::new(true, 15);
            inflate.decompress(stored, rows, InflateFlush::NoFlush).ok()?;
            (inflate.total_out() == rows.len() as u64).then_some(())
        }
        Codec::Fax(coding) => fax::decode(coding, stored, layout.chunk_width, rows),
        Codec::Jpeg { tables } => jpeg::decode(layout, tables, stored, rows),
    }
}

fn unpack_bits(mut stored: &[u8], mut rows: &mut [u8]) -> Option<()> {
    while !rows.is_empty() {
        let header = stored.split_off_first()?.cast_signed();
        let len = (usize::from(header.unsigned_abs()) + 1).min(rows.len());
        match header {
            i8::MIN => {}
            -127..0 => rows.split_off_mut(..len)?.fill(*stored.split_off_first()?),
            0.. => rows.split_off_mut(..len)?.copy_from_slice(stored.split_off(..len)?),
        }
    }
    Some(())
}
