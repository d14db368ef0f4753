//! Tar archives: old-style, ustar, GNU long names and pax headers.

use pulldoc_core::{Error, ErrorKind, Source};

use super::name::{LegacyEncoding, MemberName, NameHash, RawName, read_name, set_name};
use super::pax::{self, PaxRecord};
use super::{at_most, discard, fill, is_padding};

pub(super) const BLOCK: usize = 512;
pub(super) const SIZE: core::ops::Range<usize> = 124..136;
pub(super) const CHECKSUM: core::ops::Range<usize> = 148..156;
pub(super) const KIND: usize = 156;
const NAME: core::ops::Range<usize> = 0..100;
const LINK_NAME: core::ops::Range<usize> = 157..257;
const MAGIC: usize = 257;
const PREFIX: core::ops::Range<usize> = 345..500;

// The kinds of header.
pub(super) const FILE: u8 = b'0';
const HARD_LINK: u8 = b'1';
pub(super) const SYMBOLIC_LINK: u8 = b'2';
const CONTIGUOUS_FILE: u8 = b'7';
const SPARSE_FILE: u8 = b'S';
pub(super) const LONG_NAME: u8 = b'L';
const LONG_LINK_NAME: u8 = b'K';
const EXTENDED: u8 = b'x';

/// Where a member's bytes are.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Content {
    Here,
    /// In the latest member with this name.
    Linked(NameHash),
    /// The bytes cannot be read, for this reason.
    Unreadable(&'static str),
}

/// What the GNU and pax headers ahead of a member's own header override.
#[derive(Default)]
struct Overrides {
    is_named: bool,
    link: Option<NameHash>,
    size: Option<u64>,
    is_extended: bool,
    is_sparse: bool,
}

/// Reads the files of a tar archive in order. As a [`Source`] it yields the current file's bytes.
///
/// A `Tar` cannot go back to a link's target, so it skips links. A [`Package`](super::Package) follows hard links.
#[derive(Debug)]
pub struct Tar<S> {
    pub(super) source: S,
    pub(super) name: MemberName,
    pub(super) is_name_complete: bool,
    pub(super) content: Content,
    /// More than padding follows the end: another archive, or the members after a header that has been zeroed.
    pub(super) has_trailing_data: bool,
    /// Bytes of the member not yet read; `None` passes the whole source through.
    pub(super) left: Option<u64>,
    pub(super) padding: u64,
}

fn number(field: &[u8]) -> Option<u64> {
    if field[0] == 0x80 {
        return Some(u64::from_be_bytes(*field.last_chunk()?)).filter(|&number| number < 1 << 62);
    }
    let digits = until_nul(field).trim_ascii();
    digits.iter().try_fold(0, |number, &digit| {
        matches!(digit, b'0'..=b'7').then(|| number * 8 + u64::from(digit - b'0'))
    })
}

fn until_nul(field: &[u8]) -> &[u8] {
    field.split(|&byte| byte == 0).next().unwrap_or_default()
}

pub(super) fn checksum(block: &[u8]) -> u64 {
    block
        .iter()
        .enumerate()
        .map(|(at, &byte)| u64::from(if CHECKSUM.contains(&at) { b' ' } else { byte }))
        .sum()
}

pub(super) fn is_header(block: &[u8]) -> bool {
    block.len() == BLOCK && number(&block[CHECKSUM]) == Some(checksum(block))
}

impl<S: Source> Tar<S> {
    /// An archive that starts where `source` does.
    pub fn new(source: S) -> Self {
        Self {
            source,
            name: MemberName::new(),
            is_name_complete: true,
            content: Content::Here,
            has_trailing_data: false,
            left: Some(0),
            padding: 0,
        }
    }

    /// Moves to the next file and returns its name, or `None` at the end.
    ///
    /// # Errors
    ///
    /// [`ErrorKind::Truncated`] if the archive ends inside a header or a member, [`ErrorKind::Corrupt`] for an invalid
    /// header, and any error of the source.
    pub fn next_member(&mut self) -> Result<Option<&str>, Error> {
        while self.step(|_, _| Ok(()))? {
            if self.content == Content::Here {
                return Ok(Some(&self.name));
            }
        }
        Ok(None)
    }

    /// Moves to the next file or link, and returns whether there is one. `charge` is called with the source and the
    /// data size of each GNU or pax header.
    pub(super) fn step(&mut self, charge: impl Fn(&mut S, u64) -> Result<(), Error>) -> Result<bool, Error> {
        let mut block = [0; BLOCK];
        let mut overrides = Overrides::default();
        self.content = Content::Here;
        while let Some(size) = self.read_header(&mut block)? {
            let kind = block[KIND];
            if matches!(kind, LONG_NAME | LONG_LINK_NAME | EXTENDED) {
                self.begin_data(size);
                charge(&mut self.source, size)?;
                self.read_overrides(&mut block, &mut overrides)?;
                continue;
            }
            let Overrides { is_named, link, size: pax_size, is_extended, is_sparse } =
                core::mem::take(&mut overrides);
            // Old archives give a link the size of its file. Only pax lets it have data.
            let has_data = !matches!(kind, HARD_LINK..CONTIGUOUS_FILE) || kind == HARD_LINK && is_extended;
            let size = if has_data { pax_size.unwrap_or(size) } else { 0 };
            self.begin_data(size);
            let content = match if is_sparse { SPARSE_FILE } else { kind } {
                HARD_LINK if size == 0 => {
                    Content::Linked(link.unwrap_or_else(|| hash_of(until_nul(&block[LINK_NAME]))))
                }
                0 | FILE | CONTIGUOUS_FILE | HARD_LINK => Content::Here,
                SYMBOLIC_LINK => Content::Unreadable("a symbolic link, which is not followed"),
                SPARSE_FILE => Content::Unreadable("a sparse file, which is not supported"),
                _ => continue,
            };
            if !is_named {
                self.take_name(&block);
            }
            if !self.name.ends_with('/') {
                self.content = content;
                return Ok(true);
            }
        }
        Ok(false)
    }

    fn begin_data(&mut self, size: u64) {
        self.left = Some(size);
        self.padding = size.next_multiple_of(BLOCK as u64) - size;
    }

    /// Skips the rest of the current member, reads the next header, and returns its size field.
    fn read_header(&mut self, block: &mut [u8; BLOCK]) -> Result<Option<u64>, Error> {
        let left = self.left.replace(0).unwrap_or(0);
        let skipped = left + core::mem::take(&mut self.padding);
        if skipped > 0 && discard(&mut self.source, skipped)? < left {
            return Err(ErrorKind::Truncated.into());
        }
        let is_blank = |bytes: &[u8]| bytes.iter().fold(0, |all, byte| all | byte) == 0;
        let len = fill(&mut self.source, block)?;
        // KOffice leaves out the closing blocks.
        if is_blank(&block[..len]) {
            // Reading on also lets a gzip around the archive check its CRC.
            while let len @ 1.. = fill(&mut self.source, block)? {
                self.has_trailing_data = self.has_trailing_data
                    || !is_blank(&block[..len]) && !block[..len].iter().all(is_padding);
            }
            return Ok(None);
        }
        if len < BLOCK {
            return Err(ErrorKind::Truncated.into());
        }
        let size = number(&block[SIZE]).filter(|_| is_header(block));
        size.map(Some).ok_or(Error::new(ErrorKind::Corrupt).with_message("a tar header is corrupt"))
    }

    #[inline(never)]
    fn take_name(&mut self, header: &[u8; BLOCK]) {
        let mut raw = heapless::Vec::<u8, 256>::new();
        let folder = if header[MAGIC..].starts_with(b"ustar\0") { until_nul(&header[PREFIX]) } else { &[] };
        raw.extend(folder.iter().copied());
        raw.extend((!folder.is_empty()).then_some(b'/'));
        raw.extend(until_nul(&header[NAME]).iter().copied());
        self.is_name_complete = set_name(&mut self.name, &raw, LegacyEncoding::Latin1);
    }

    /// Reads the data of a GNU or pax header. `block` contains that header, and is overwritten.
    #[inline(never)]
    fn read_overrides(&mut self, block: &mut [u8; BLOCK], overrides: &mut Overrides) -> Result<(), Error> {
        let Self { source, left, name, is_name_complete, .. } = self;
        let len = left.unwrap_or(0);
        let mut data = MemberReader { source, left };
        overrides.is_extended |= block[KIND] == EXTENDED;
        let mut apply = |record: PaxRecord<'_>| match record {
            PaxRecord::Path(path) => {
                *is_name_complete = set_name(name, path, LegacyEncoding::Latin1);
                overrides.is_named = true;
            }
            PaxRecord::LinkPath(path) => overrides.link = Some(hash_of(path)),
            PaxRecord::Sparse => overrides.is_sparse = true,
            PaxRecord::Size(size) => overrides.size = Some(size),
        };
        if block[KIND] == EXTENDED {
            return pax::read(&mut data, block, apply);
        }
        let mut raw = RawName::new();
        read_name(&mut data, len, &mut raw)?;
        let path = until_nul(&raw);
        apply(if block[KIND] == LONG_NAME { PaxRecord::Path(path) } else { PaxRecord::LinkPath(path) });
        Ok(())
    }
}

#[inline(never)]
fn hash_of(raw: &[u8]) -> NameHash {
    let mut name = MemberName::new();
    set_name(&mut name, raw, LegacyEncoding::Latin1);
    NameHash::of(&name)
}

/// The rest of a member's bytes.
struct MemberReader<'a, S> {
    source: &'a mut S,
    left: &'a mut Option<u64>,
}

impl<S: Source> Source for MemberReader<'_, S> {
    fn read(&mut self, buffer: &mut [u8]) -> Result<usize, Error> {
        match *self.left {
            None => self.source.read(buffer),
            Some(0) => Ok(0),
            Some(left) => match self.source.read(at_most(buffer, left))? {
                0 if !buffer.is_empty() => Err(ErrorKind::Truncated.into()),
                len => {
                    *self.left = Some(left - len as u64);
                    Ok(len)
                }
            },
        }
    }
}

impl<S: Source> Source for Tar<S> {
    fn read(&mut self, buffer: &mut [u8]) -> Result<usize, Error> {
        MemberReader { source: &mut self.source, left: &mut self.left }.read(buffer)
    }
}
