//! Presents the folder of an unpacked document as a tar archive, so that higher layers need not know of folders.

use std::fs::File;
use std::path::{Path, PathBuf};
use std::string::String;
use std::vec::Vec;
use std::{format, vec};

use pulldoc_core::Error;

use super::read_at::SharedFile;
use super::tar::{BLOCK, CHECKSUM, FILE, KIND, LONG_NAME, SIZE, SYMBOLIC_LINK, checksum};
use super::{ReadAt, at_most};

#[derive(Debug)]
struct FolderEntry {
    path: PathBuf,
    start: u64,
    header: Vec<u8>,
    size: u64,
}

#[derive(Debug)]
pub(super) struct Folder {
    entries: Vec<FolderEntry>,
    size: u64,
    /// The file read last, by its index.
    open: Option<(usize, SharedFile)>,
}

impl Folder {
    pub(super) fn open(root: &Path) -> Result<Self, Error> {
        let mut files = Vec::new();
        let mut folders = vec![(root.to_path_buf(), String::new())];
        while let Some((folder, prefix)) = folders.pop() {
            for entry in folder.read_dir()? {
                let entry = entry?;
                // Links are not followed: they could lead out of the document.
                let name = format!("{prefix}{}", entry.file_name().to_string_lossy());
                let metadata = entry.metadata()?;
                if metadata.is_dir() {
                    folders.push((entry.path(), name + "/"));
                } else if metadata.is_file() {
                    files.push((name, entry.path(), FILE, metadata.len()));
                } else if metadata.is_symlink() {
                    files.push((name, entry.path(), SYMBOLIC_LINK, 0));
                }
            }
        }
        files.sort();
        let mut folder = Self { entries: Vec::new(), size: 0, open: None };
        for (name, path, kind, size) in files {
            let mut header = tar_header(LONG_NAME, name.len() as u64).to_vec();
            header.extend(name.as_bytes());
            header.resize(header.len().next_multiple_of(BLOCK), 0);
            header.extend(tar_header(kind, size));
            let start = folder.size;
            folder.size += header.len() as u64 + size.next_multiple_of(BLOCK as u64);
            folder.entries.push(FolderEntry { path, start, header, size });
        }
        Ok(folder)
    }
}

impl ReadAt for Folder {
    fn read_at(&mut self, offset: u64, buffer: &mut [u8]) -> Result<usize, Error> {
        let index = self.entries.partition_point(|entry| entry.start <= offset).wrapping_sub(1);
        let Some(entry) = self.entries.get_mut(index).filter(|_| offset < self.size) else { return Ok(0) };
        let Some(within) = (offset - entry.start).checked_sub(entry.header.len() as u64) else {
            return entry.header.read_at(offset - entry.start, buffer);
        };
        if within >= entry.size {
            let padding = at_most(buffer, entry.size.next_multiple_of(BLOCK as u64) - within);
            padding.fill(0);
            return Ok(padding.len());
        }
        let file = match self.open.take() {
            Some((open, file)) if open == index => file,
            _ => SharedFile(File::open(&entry.path)?),
        };
        self.open.insert((index, file)).1.read_at(within, at_most(buffer, entry.size - within))
    }

    fn size(&mut self) -> Result<u64, Error> {
        Ok(self.size)
    }
}

/// A header that has only what the tar reader needs.
fn tar_header(kind: u8, size: u64) -> [u8; BLOCK] {
    let mut block = [0; BLOCK];
    block[0] = b'_';
    block[KIND] = kind;
    // The high bit marks a size in binary.
    block[SIZE.start] = 0x80;
    block[SIZE.end - 8..SIZE.end].copy_from_slice(&size.to_be_bytes());
    let sum = format!("{:07o}\0", checksum(&block));
    block[CHECKSUM].copy_from_slice(sum.as_bytes());
    block
}
