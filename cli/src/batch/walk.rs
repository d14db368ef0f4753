//! Walks the files under some paths, in an order that depends only on their names.

use std::ffi::OsString;
use std::io;
use std::path::{Path, PathBuf};

use pulldoc::container::Input;
use pulldoc::{Error, ErrorKind, Record};

use super::unpacked;
use crate::output::FileId;

pub(super) struct Entry {
    pub(super) path: PathBuf,
    /// Why the path will not be opened.
    pub(super) error: Option<Error>,
}

impl Entry {
    pub(super) fn name(&self) -> String {
        Record::name_of(&self.path)
    }
}

/// Walks depth first, with each folder's entries sorted by name. An unpacked document counts as one file.
pub(super) struct Walk {
    /// Each open folder, and its names in reverse order. The first holds the paths given.
    folders: Vec<(PathBuf, Vec<OsString>)>,
    /// The output file, which is skipped.
    output: Option<FileId>,
}

impl Walk {
    pub(super) fn new(paths: &[PathBuf], output: Option<FileId>) -> Self {
        Self { folders: vec![(PathBuf::new(), paths.iter().rev().map(Into::into).collect())], output }
    }

    /// Returns whether the path gets a record. A folder of documents is pushed for walking, and may be a document too.
    fn visit(&mut self, path: &Path) -> Result<bool, Error> {
        let metadata = path.metadata()?;
        if metadata.is_file() {
            return Ok(self.output.is_none() || FileId::of(path, &metadata) != self.output);
        }
        if !metadata.is_dir() {
            return Err(Error::new(ErrorKind::Unsupported).with_message("neither a file nor a folder"));
        }
        let is_document = Input::is_unpacked_document(path);
        let is_followed = self.folders.len() == 1 || !path.is_symlink();
        if is_document && !(is_followed && unpacked::contains_another_document(path)) {
            return Ok(true);
        }
        if !is_followed {
            return Err(
                Error::new(ErrorKind::Unsupported).with_message("a link to a folder, which is not followed")
            );
        }
        let mut names =
            path.read_dir()?.map(|entry| Ok(entry?.file_name())).collect::<io::Result<Vec<_>>>()?;
        names.retain(|name| !(is_document && unpacked::is_main_part(name.as_ref())));
        names.sort_unstable_by(|a, b| b.cmp(a));
        self.folders.push((path.into(), names));
        Ok(is_document)
    }
}

impl Iterator for Walk {
    type Item = Entry;

    fn next(&mut self) -> Option<Entry> {
        loop {
            let (folder, names) = self.folders.last_mut()?;
            let Some(path) = names.pop().map(|name| folder.join(name)) else {
                self.folders.pop();
                continue;
            };
            match self.visit(&path) {
                Ok(false) => {}
                visited => return Some(Entry { path, error: visited.err() }),
            }
        }
    }
}
