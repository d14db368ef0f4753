//! The files under some paths, in an order that depends only on their names.

use std::ffi::OsString;
use std::io;
use std::path::{Path, PathBuf};

use pulldoc::container::Input;
use pulldoc::{Error, ErrorKind};

pub(super) struct Entry {
    pub(super) path: PathBuf,
    /// Why it will not be opened.
    pub(super) error: Option<Error>,
}

impl Entry {
    pub(super) fn name(&self) -> String {
        self.path.to_string_lossy().into_owned()
    }
}

/// Goes depth first, with each folder's entries sorted by name. An unpacked document counts as one file.
pub(super) struct Walk {
    /// Each open folder, and its names in reverse order. The first holds the paths given.
    folders: Vec<(PathBuf, Vec<OsString>)>,
    output: Option<PathBuf>,
}

impl Walk {
    pub(super) fn new(paths: &[PathBuf], output: &Path) -> Self {
        Self {
            folders: vec![(PathBuf::new(), paths.iter().rev().map(Into::into).collect())],
            output: output.canonicalize().ok(),
        }
    }

    /// Whether the path is a document. A folder of them is opened.
    fn visit(&mut self, path: &Path) -> Result<bool, Error> {
        let metadata = path.metadata()?;
        if metadata.is_file() {
            let is_output = |output: &PathBuf| {
                output.file_name() == path.file_name()
                    && path.canonicalize().is_ok_and(|path| path == *output)
            };
            return Ok(!self.output.as_ref().is_some_and(is_output));
        }
        if !metadata.is_dir() {
            return Err(Error::new(ErrorKind::Unsupported).with_message("neither a file nor a folder"));
        }
        if Input::is_unpacked_document(path) {
            return Ok(true);
        }
        if self.folders.len() > 1 && path.is_symlink() {
            return Err(
                Error::new(ErrorKind::Unsupported).with_message("a link to a folder, which is not followed")
            );
        }
        let mut names =
            path.read_dir()?.map(|entry| Ok(entry?.file_name())).collect::<io::Result<Vec<_>>>()?;
        names.sort_unstable_by(|a, b| b.cmp(a));
        self.folders.push((path.into(), names));
        Ok(false)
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
