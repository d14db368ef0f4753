//! Tar archives: old-style, ustar, GNU long names and pax paths.

use pulldoc_core::{Error, ErrorKind, Source};

use super::name::{MemberName, set_name};
use super::{at_most, discard, fill};

pub(super) const BLOCK: usize = 512;
pub(super) const LONG_NAME: u8 = b'L';
pub(super) const SIZE: core::ops::Range<usize> = 124..136;
pub(super) const CHECKSUM: core::ops::Range<usize> = 148..156;
pub(super) const KIND: usize = 156;

/// Reads the files of a tar archive in order. As a [`Source`] it gives the current one.
#[derive(Debug)]
pub struct Tar<S> {
    pub(super) source: S,
    pub(super) name: MemberName,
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
        Self { source, name: MemberName::new(), left: Some(0), padding: 0 }
    }

    /// Moves to the next file and returns its name, or `None` at the end.
    pub fn next_member(&mut self) -> Result<Option<&str>, Error> {
        let mut block = [0; BLOCK];
        let mut is_named = false;
        loop {
            let left = self.left.replace(0).unwrap_or(0);
            let skipped = left + core::mem::take(&mut self.padding);
            if skipped > 0 && discard(&mut self.source, skipped)? < left {
                return Err(ErrorKind::Truncated.into());
            }
            let len = fill(&mut self.source, &mut block)?;
            if block[..len].iter().all(|&byte| byte == 0) {
                // KOffice leaves out the closing blocks. Reading on lets a gzip around them check its CRC.
                return discard(&mut self.source, u64::MAX).map(|_| None);
            }
            if len < BLOCK {
                return Err(ErrorKind::Truncated.into());
            }
            let size = number(&block[SIZE]).filter(|_| is_header(&block));
            let size = size.ok_or(Error::new(ErrorKind::Corrupt).with_message("a tar header is corrupt"))?;
            self.left = Some(size);
            self.padding = size.next_multiple_of(BLOCK as u64) - size;
            match block[KIND] {
                kind @ (LONG_NAME | b'x') => {
                    let len = fill(self, &mut block)?;
                    let record = |line: &'_ [u8]| memchr::memmem::find(line, b" path=").map(|at| at + 6);
                    let name = match kind {
                        LONG_NAME => Some(until_nul(&block[..len])),
                        _ => block[..len]
                            .split(|&byte| byte == b'\n')
                            .find_map(|line| Some(&line[record(line)?..])),
                    };
                    if let Some(name) = name {
                        set_name(&mut self.name, &[name]);
                        is_named = true;
                    }
                }
                0 | b'0' | b'7' => {
                    let folder =
                        if block[257..].starts_with(b"ustar\0") { until_nul(&block[345..500]) } else { &[] };
                    if !is_named {
                        set_name(
                            &mut self.name,
                            &[folder, &b"/"[..folder.len().min(1)], until_nul(&block[..100])],
                        );
                    }
                    if !self.name.ends_with('/') {
                        return Ok(Some(&self.name));
                    }
                    is_named = false;
                }
                _ => is_named = false,
            }
        }
    }
}

impl<S: Source> Source for Tar<S> {
    fn read(&mut self, buffer: &mut [u8]) -> Result<usize, Error> {
        match self.left {
            None => self.source.read(buffer),
            Some(0) => Ok(0),
            Some(left) => match self.source.read(at_most(buffer, left))? {
                0 if !buffer.is_empty() => Err(ErrorKind::Truncated.into()),
                len => {
                    self.left = Some(left - len as u64);
                    Ok(len)
                }
            },
        }
    }
}
