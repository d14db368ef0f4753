//! Opening a path. This is in the format layer because recognizing an unpacked document needs each format's members.

use std::fs::File;
use std::path::Path;

use pulldoc_core::{Error, Tokenizer};

use super::detect::{Detected, detect};
use super::list::{MAIN_PARTS, SignatureQuery, find_format};
use super::refusals::unsupported;
use super::{Format, Signature};
use crate::container::{Input, Package};
use crate::setup::Options;

/// A query for whether a folder has a format's main part and one of its companions.
struct UnpackedFolder<'a> {
    folder: &'a Path,
    /// The file that the caller named, if the caller did not name the folder itself.
    opened_file: Option<&'a Path>,
}

impl SignatureQuery for UnpackedFolder<'_> {
    type Answer = ();

    fn run<S: Signature>(&self) -> Result<Option<()>, Error> {
        let has = |name: &&str| self.folder.join(name).is_file();
        let is_meant = |main: &&str| {
            self.opened_file.is_none_or(|file| S::MAIN_PART_STANDS_FOR_FOLDER && file.ends_with(main))
        };
        Ok(S::MAIN_PART.filter(|main| is_meant(main) && has(main) && S::COMPANIONS.iter().any(has)).map(drop))
    }
}

impl UnpackedFolder<'_> {
    fn matches(&self) -> bool {
        matches!(find_format(self), Ok(Some(_)))
    }
}

impl Input {
    /// Opens a file, or the folder of an unpacked document. As in KWord, opening a `maindoc.xml` that has a
    /// `documentinfo.xml` beside it opens their folder.
    ///
    /// # Errors
    ///
    /// [`ErrorKind::Io`](crate::ErrorKind::Io) if the path cannot be opened, and
    /// [`ErrorKind::Unsupported`](crate::ErrorKind::Unsupported) for a folder that has no format's main part.
    pub fn open(path: impl AsRef<Path>) -> Result<Self, Error> {
        let path = path.as_ref();
        if path.is_dir() {
            let is_document = MAIN_PARTS.iter().flatten().any(|name| path.join(name).is_file());
            return if is_document {
                Self::folder(path)
            } else {
                Err(unsupported("a folder that holds no unpacked document"))
            };
        }
        let folder = Path::new(".").join(path).with_file_name("");
        if (UnpackedFolder { folder: &folder, opened_file: Some(path) }).matches() {
            return Self::folder(&folder);
        }
        Ok(File::open(path)?.into())
    }

    /// Whether a folder is one unpacked document: it has a format's main part, and another file that belongs to that
    /// format. A folder that merely contains a file with a main part's name is not one.
    pub fn is_unpacked_document(folder: impl AsRef<Path>) -> bool {
        UnpackedFolder { folder: folder.as_ref(), opened_file: None }.matches()
    }
}

/// Opens a file or an unpacked folder at its main part. Fails if its format is not `expected`.
pub(crate) fn open_as(expected: Format, path: &Path) -> Result<Package<'static, Input>, Error> {
    let mut package = Package::new(Input::open(path)?)?;
    let Detected { format, main_part, .. } =
        detect(&mut package, &mut Tokenizer::new(), &Options::default())?;
    if format != expected {
        return Err(unsupported("a document of another format").with_detail(format));
    }
    package.open_part(main_part)?;
    Ok(package)
}
