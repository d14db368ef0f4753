//! [`Input`]: a file with a small page cache, or a folder, as a [`ReadAt`].

use std::fs::File;
use std::path::Path;
use std::vec::Vec;

use pulldoc_core::Error;

use super::ReadAt;
use super::folder::Folder;
use super::read_at::SharedFile;

/// Reads shorter than this go through a cache, as a zip's directory takes two for each member.
const PAGE_LEN: usize = 16 << 10;
/// The cache has several pages, because reads alternate between a zip's directory and its members.
const MAX_PAGES: usize = 6;

/// A file, or the folder of an unpacked document.
#[derive(Debug)]
pub struct Input(InputKind);

#[derive(Debug)]
enum InputKind {
    File(CachedFile),
    Folder(Folder),
}

#[derive(Debug)]
struct CachedFile {
    file: SharedFile,
    /// The cached pages, least recently used first.
    pages: Vec<Page>,
}

#[derive(Debug)]
struct Page {
    start: u64,
    bytes: Vec<u8>,
}

impl Page {
    fn contains(&self, offset: u64) -> bool {
        offset.checked_sub(self.start).is_some_and(|within| within < self.bytes.len() as u64)
    }
}

impl CachedFile {
    /// Reads the page that starts at `offset`, evicting the least recently used one if the cache is full.
    #[inline(never)]
    fn load(&mut self, offset: u64) -> Result<(), Error> {
        let mut bytes = if self.pages.len() == MAX_PAGES { self.pages.remove(0).bytes } else { Vec::new() };
        bytes.resize(PAGE_LEN, 0);
        let len = self.file.read_at(offset, &mut bytes)?;
        bytes.truncate(len);
        self.pages.push(Page { start: offset, bytes });
        Ok(())
    }

    fn read_at(&mut self, offset: u64, buffer: &mut [u8]) -> Result<usize, Error> {
        match self.pages.iter().rposition(|page| page.contains(offset)) {
            Some(index) if index + 1 == self.pages.len() => {}
            Some(index) => self.pages[index..].rotate_left(1),
            None if buffer.len() >= PAGE_LEN => return self.file.read_at(offset, buffer),
            None => self.load(offset)?,
        }
        self.pages.last().map_or(Ok(0), |page| page.bytes.as_slice().read_at(offset - page.start, buffer))
    }
}

impl Input {
    pub(crate) fn folder(path: &Path) -> Result<Self, Error> {
        Ok(Self(InputKind::Folder(Folder::open(path)?)))
    }
}

impl From<File> for Input {
    fn from(file: File) -> Self {
        Self(InputKind::File(CachedFile { file: SharedFile(file), pages: Vec::new() }))
    }
}

impl ReadAt for Input {
    fn read_at(&mut self, offset: u64, buffer: &mut [u8]) -> Result<usize, Error> {
        match &mut self.0 {
            InputKind::File(file) => file.read_at(offset, buffer),
            InputKind::Folder(folder) => folder.read_at(offset, buffer),
        }
    }

    fn size(&mut self) -> Result<u64, Error> {
        match &mut self.0 {
            InputKind::File(cached) => cached.file.size(),
            InputKind::Folder(folder) => folder.size(),
        }
    }
}
