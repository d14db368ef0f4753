//! Loads a document's pictures from a folder that the user has named, and never from outside it.

use std::collections::HashSet;
use std::fs::File;
use std::io::Read;
use std::path::{Component, Path, PathBuf};
use std::string::String;
use std::vec::Vec;

use pulldoc_core::{Error, ErrorKind};

use super::{sniff, to_png};
use crate::budget::Headroom;

const MAX_FILE_LEN: u64 = 32 << 20;
/// The expansion charged for looking up a file, which takes as long as reading this many bytes.
const LOOKUP_COST: u64 = 4096;

#[derive(Debug)]
pub(crate) struct PictureFolder {
    /// The folder's canonical path, free of symbolic links.
    root: PathBuf,
    loaded: HashSet<String>,
    failed: HashSet<String>,
}

pub(crate) enum Loaded {
    /// The bytes of a picture that browsers show.
    New(Vec<u8>),
    Failed(Error),
    /// The name has been loaded before, successfully if `is_loaded`.
    Known {
        is_loaded: bool,
    },
}

impl PictureFolder {
    pub(crate) fn open(path: &Path) -> Result<Self, Error> {
        let root = path.canonicalize().ok().filter(|root| root.is_dir());
        let missing = || {
            Error::new(ErrorKind::NotFound)
                .with_message("there is no such folder of pictures")
                .with_detail(path.display())
        };
        Ok(Self { root: root.ok_or_else(missing)?, loaded: HashSet::new(), failed: HashSet::new() })
    }

    /// Forgets which pictures have been loaded.
    pub(crate) fn rewind(&mut self) {
        self.loaded.clear();
        self.failed.clear();
    }

    /// Loads a picture, converting it if browsers cannot show it. Deducts the work of decoding from `headroom`, and
    /// adds the bytes read to `expansion`.
    pub(crate) fn load(&mut self, name: &str, headroom: &mut Headroom, expansion: &mut u64) -> Loaded {
        if self.loaded.contains(name) || self.failed.contains(name) {
            return Loaded::Known { is_loaded: self.loaded.contains(name) };
        }
        *expansion += LOOKUP_COST + name.len() as u64;
        let skipped = |message| Error::new(ErrorKind::PassedOver).with_message(message).with_detail(name);
        let result = self.read(name).map_err(skipped).and_then(|bytes| {
            *expansion += bytes.len() as u64;
            if sniff(&bytes).is_some_and(|picture| picture.is_web_safe) {
                return Ok(bytes);
            }
            to_png(&bytes, headroom).map_err(|reason| reason.warning(name))
        });
        if result.is_ok() { &mut self.loaded } else { &mut self.failed }.insert(name.into());
        result.map_or_else(Loaded::Failed, Loaded::New)
    }

    /// Reads a file. A path outside the folder is reported as missing, so that a document cannot probe for other files.
    fn read(&self, name: &str) -> Result<Vec<u8>, &'static str> {
        const MISSING: &str = "a picture is not in the folder of pictures";
        let is_descending =
            Path::new(name).components().all(|step| matches!(step, Component::Normal(_) | Component::CurDir));
        let path = is_descending.then(|| self.root.join(name).canonicalize().ok()).flatten();
        let path = path.filter(|path| path.starts_with(&self.root) && path.is_file()).ok_or(MISSING)?;
        let mut bytes = Vec::new();
        let read = File::open(path).and_then(|file| file.take(MAX_FILE_LEN + 1).read_to_end(&mut bytes));
        match read {
            Ok(len) if len as u64 <= MAX_FILE_LEN => Ok(bytes),
            Ok(_) => Err("a picture is too large"),
            Err(_) => Err("a picture cannot be read"),
        }
    }
}
