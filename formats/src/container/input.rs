//! Files and folders.

use std::fs::File;
use std::path::Path;
use std::vec::Vec;

use pulldoc_core::{Error, Io};

use super::ReadAt;
use super::folder::Folder;

/// Reads shorter than this go through a cache, as a zip's directory takes two for each member.
const CACHE_LEN: usize = 16 << 10;

/// A file, or the folder of an unpacked document.
#[derive(Debug)]
pub struct Input {
    kind: Kind,
    cache: Vec<u8>,
    cached_at: u64,
    cached_len: usize,
}

#[derive(Debug)]
enum Kind {
    File(Io<File>),
    Folder(Folder),
}

impl Input {
    pub(crate) fn folder(path: &Path) -> Result<Self, Error> {
        Ok(Self { kind: Kind::Folder(Folder::open(path)?), cache: Vec::new(), cached_at: 0, cached_len: 0 })
    }
}

impl From<File> for Input {
    fn from(file: File) -> Self {
        Self { kind: Kind::File(Io(file)), cache: Vec::new(), cached_at: 0, cached_len: 0 }
    }
}

impl ReadAt for Input {
    fn read_at(&mut self, offset: u64, buffer: &mut [u8]) -> Result<usize, Error> {
        let file = match &mut self.kind {
            Kind::File(file) => file,
            Kind::Folder(folder) => return folder.read_at(offset, buffer),
        };
        if offset.checked_sub(self.cached_at).is_none_or(|within| within >= self.cached_len as u64) {
            if buffer.len() >= CACHE_LEN {
                return file.read_at(offset, buffer);
            }
            self.cache.resize(CACHE_LEN, 0);
            self.cached_len = 0;
            self.cached_at = offset;
            self.cached_len = file.read_at(offset, &mut self.cache)?;
        }
        (&self.cache[..self.cached_len]).read_at(offset - self.cached_at, buffer)
    }

    fn size(&mut self) -> Result<u64, Error> {
        match &mut self.kind {
            Kind::File(file) => file.size(),
            Kind::Folder(folder) => folder.size(),
        }
    }
}
