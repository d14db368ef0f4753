//! Lists a zip's members from its central directory or, if that is lost, from its local headers.

mod end;

use core::ops::Range;

use pulldoc_core::{Error, ErrorKind};

use super::deflate::Method;
use super::inflate::crc32;
use super::name::{LegacyEncoding, MemberName, RawName, read_name, set_name};
use super::read_at::RangeReader;
use super::{ReadAt, fill};

const LOCAL: &[u8; 4] = b"PK\x03\x04";
const CENTRAL: &[u8; 4] = b"PK\x01\x02";
const END: &[u8; 4] = b"PK\x05\x06";
const END_64: &[u8; 4] = b"PK\x06\x06";
const END_64_LOCATOR: &[u8; 4] = b"PK\x06\x07";
const DESCRIPTOR: &[u8; 4] = b"PK\x07\x08";

/// The ids of extra fields.
const ZIP64_FIELD: u64 = 1;
const UNICODE_PATH_FIELD: u64 = 0x7075;

/// What an archive that was written in parts starts with, also when one part was enough.
const SPLIT_MARKERS: [&[u8; 4]; 2] = [DESCRIPTOR, b"PK00"];

/// The methods of compression.
const STORED: u64 = 0;
const DEFLATED: u64 = 8;

const ENCRYPTED: u64 = 1;
const HAS_DESCRIPTOR: u64 = 8;
/// The value of a 32-bit field whose real value is in the zip64 extra field.
const ZIP64_SENTINEL: u64 = 0xFFFF_FFFF;

pub(super) fn is_start(head: &[u8]) -> bool {
    let signature = head.first_chunk();
    let is_marked = signature.is_some_and(|marker| SPLIT_MARKERS.contains(&marker));
    matches!(signature, Some(LOCAL | END)) || is_marked && head[4..].starts_with(LOCAL)
}

/// A little-endian number.
fn number(bytes: &[u8], at: usize, len: usize) -> u64 {
    bytes[at..at + len].iter().rev().fold(0, |number, &byte| number << 8 | u64::from(byte))
}

fn corrupt() -> Error {
    Error::new(ErrorKind::Corrupt).with_message("the zip directory is corrupt")
}

impl<R: ReadAt> RangeReader<R> {
    /// The `N` bytes at `at`, if there are that many.
    fn array<const N: usize>(&mut self, at: u64) -> Result<Option<[u8; N]>, Error> {
        let mut bytes = [0; N];
        Ok((fill(self.select(at, at.saturating_add(N as u64)), &mut bytes)? == N).then_some(bytes))
    }

    /// Where the data of the extra field with this id lies.
    fn extra_field(&mut self, mut extra: Range<u64>, id: u64) -> Result<Option<Range<u64>>, Error> {
        while extra.start + 4 <= extra.end {
            let header = self.array::<4>(extra.start)?.ok_or_else(corrupt)?;
            let data = extra.start + 4..extra.start + 4 + number(&header, 2, 2);
            if number(&header, 0, 2) == id {
                return Ok(Some(data));
            }
            extra.start = data.end;
        }
        Ok(None)
    }

    /// Replaces a name by its spelling in UTF-8, which Info-ZIP and programs for Windows store with the name's CRC.
    fn take_unicode_path(&mut self, extra: Range<u64>, name: &mut RawName) -> Result<(), Error> {
        if let Some(field) = self.extra_field(extra, UNICODE_PATH_FIELD)?
            && field.end > field.start + 5
            && let Some([1, crc @ ..]) = self.array::<5>(field.start)?
            && u32::from_le_bytes(crc) == crc32(0, name)
        {
            read_name(self.select(field.start + 5, field.end), field.end - field.start - 5, name)?;
        }
        Ok(())
    }

    /// The first signature at or after `at`.
    fn find(&mut self, signature: &[u8; 4], mut at: u64) -> Result<Option<u64>, Error> {
        let mut chunk = [0; 256];
        loop {
            let len = fill(self.select(at, u64::MAX), &mut chunk)?;
            match chunk[..len].windows(4).position(|window| window == signature) {
                Some(index) => return Ok(Some(at + index as u64)),
                None if len < chunk.len() => return Ok(None),
                None => at += len as u64 - 3,
            }
        }
    }
}

/// What a header says of a member.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct ZipEntry {
    header_at: u64,
    flags: u64,
    method: u64,
    crc: u32,
    stored_len: u64,
    len: u64,
    /// The lengths come after the data, and there is no directory to tell them.
    is_streamed: bool,
    pub(super) is_name_complete: bool,
}

/// Where a member's bytes lie and how to decode them.
pub(super) struct DataRange {
    pub(super) start: u64,
    pub(super) end: u64,
    pub(super) method: Method,
    pub(super) expected: Option<(u32, u64)>,
}

#[derive(Clone, Copy, Debug, Default)]
pub(super) struct CentralDirectory {
    /// `None` if the directory is lost.
    range: Option<(u64, u64)>,
    /// The directory was found, but cannot be read to its end.
    is_corrupt: bool,
    /// How many bytes have been put ahead of the archive since its offsets were written.
    shift: u64,
    /// More than padding follows the archive.
    pub(super) has_trailing_data: bool,
    next: u64,
}

impl CentralDirectory {
    pub(super) fn is_shifted(&self) -> bool {
        self.shift > 0
    }

    /// Stops using the central directory, and returns whether it was in use.
    pub(super) fn fall_back_to_local_headers(&mut self) -> bool {
        let was_used = self.range.take().is_some();
        self.is_corrupt |= was_used;
        was_used
    }

    /// Fails if the central directory is missing or corrupt.
    pub(super) fn check(&self) -> Result<(), Error> {
        match self.range {
            Some(_) => Ok(()),
            None if self.is_corrupt => Err(corrupt()),
            None => Err(Error::new(ErrorKind::Truncated)
                .with_message("the zip archive is truncated: its directory is missing")),
        }
    }

    pub(super) fn rewind(&mut self) {
        self.next = self.range.map_or(0, |(start, _)| start);
    }

    pub(super) fn next<R: ReadAt>(
        &mut self,
        file: &mut RangeReader<R>,
        name: &mut MemberName,
    ) -> Result<Option<ZipEntry>, Error> {
        let Some((_, end)) = self.range else { return self.next_local(file, name) };
        // The directory's length may be given too short, as unzip allows.
        if self.next >= end {
            match file.array(self.next)?.as_ref() {
                Some(CENTRAL) => {}
                Some(END | END_64) => return Ok(None),
                _ if self.next == end => return Ok(None),
                _ => return Err(corrupt()),
            }
        }
        let header =
            file.array::<46>(self.next)?.filter(|header| header.starts_with(CENTRAL)).ok_or_else(corrupt)?;
        let (mut entry, after) =
            ZipEntry::read(file, &header[8..], number(&header, 42, 4), self.next + 46, name)?;
        entry.header_at = entry.header_at.saturating_add(self.shift);
        self.next = after + number(&header, 32, 2);
        Ok(Some(entry))
    }

    fn next_local<R: ReadAt>(
        &mut self,
        file: &mut RangeReader<R>,
        name: &mut MemberName,
    ) -> Result<Option<ZipEntry>, Error> {
        let Some(at) = file.find(LOCAL, self.next)? else { return Ok(None) };
        let Some(header) = file.array::<30>(at)? else { return Ok(None) };
        let (mut entry, data_at) = ZipEntry::read(file, &header[6..], at, at + 30, name)?;
        entry.is_streamed = entry.flags & HAS_DESCRIPTOR != 0 && entry.stored_len == 0;
        self.next = data_at.saturating_add(entry.stored_len);
        Ok(Some(entry))
    }
}

impl ZipEntry {
    /// Reads the fields that both kinds of header share, from the flags on, and the name and extra field at
    /// `name_at`. Returns the offset after those too.
    fn read<R: ReadAt>(
        file: &mut RangeReader<R>,
        fields: &[u8],
        header_at: u64,
        name_at: u64,
        name: &mut MemberName,
    ) -> Result<(Self, u64), Error> {
        let mut entry = Self {
            header_at,
            flags: number(fields, 0, 2),
            method: number(fields, 2, 2),
            crc: number(fields, 8, 4) as u32,
            stored_len: number(fields, 12, 4),
            len: number(fields, 16, 4),
            is_streamed: false,
            is_name_complete: true,
        };
        let name_end = name_at + number(fields, 20, 2);
        let extra = name_end..name_end + number(fields, 22, 2);
        let mut raw = RawName::new();
        read_name(file.select(name_at, name_end), name_end - name_at, &mut raw)?;
        if cfg!(feature = "std") && !extra.is_empty() && str::from_utf8(&raw).is_err() {
            file.take_unicode_path(extra.clone(), &mut raw)?;
        }
        entry.is_name_complete = set_name(name, &raw, LegacyEncoding::CodePage437);
        if [entry.len, entry.stored_len, entry.header_at].contains(&ZIP64_SENTINEL)
            && let Some(field) = file.extra_field(extra.clone(), ZIP64_FIELD)?
        {
            let values = [&mut entry.len, &mut entry.stored_len, &mut entry.header_at];
            for (value, index) in values.into_iter().filter(|value| **value == ZIP64_SENTINEL).zip(0..) {
                *value = u64::from_le_bytes(file.array(field.start + 8 * index)?.ok_or_else(corrupt)?);
            }
        }
        Ok((entry, extra.end))
    }

    /// The member's deflated size, or 0 if it is not deflated.
    #[cfg(all(feature = "std", feature = "fast"))]
    pub(super) fn compressed_len(&self) -> u64 {
        if self.method == DEFLATED { self.stored_len } else { 0 }
    }

    pub(super) fn data<R: ReadAt>(&self, file: &mut RangeReader<R>) -> Result<DataRange, Error> {
        if self.flags & ENCRYPTED != 0 {
            return Err(ErrorKind::Encrypted.into());
        }
        let method = match self.method {
            STORED => Method::Stored,
            DEFLATED => Method::Deflate,
            other => {
                return Err(Error::new(ErrorKind::Unsupported)
                    .with_message("unsupported zip compression method")
                    .with_detail(other));
            }
        };
        let header = file.array::<30>(self.header_at)?.filter(|header| header.starts_with(LOCAL));
        let header =
            header.ok_or(Error::new(ErrorKind::Corrupt).with_message("a zip member's header is corrupt"))?;
        let start = self.header_at + 30 + number(&header, 26, 2) + number(&header, 28, 2);
        let end = match method {
            _ if !self.is_streamed => start.saturating_add(self.stored_len),
            Method::Stored => file.find(DESCRIPTOR, start)?.unwrap_or(u64::MAX),
            _ => u64::MAX,
        };
        Ok(DataRange { start, end, method, expected: (!self.is_streamed).then_some((self.crc, self.len)) })
    }
}
