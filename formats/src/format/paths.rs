//! Opening a path. Whether a folder is a document depends on the members that the formats have.

use std::fs::File;
use std::path::Path;

use pulldoc_core::{Error, Tokenizer};

use super::detect::{Detected, detect};
use super::list::{MAIN_PARTS, SignatureQuery, find_format};
use super::refusals::unsupported;
use super::{Format, Signature};
use crate::container::{Input, Package};
use crate::setup::Options;

/// Asks whether a folder has a format's main part and one of its companions.
struct UnpackedFolder<'a> {
    folder: &'a Path,
    /// The file that was asked for in the folder's place.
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
    /// Opens a file or a folder. A `maindoc.xml` beside a `documentinfo.xml` stands for its folder, as in KWord.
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

    /// Whether a folder is plainly one unpacked document, and not a collection that happens to hold a part of one.
    pub fn is_unpacked_document(folder: impl AsRef<Path>) -> bool {
        UnpackedFolder { folder: folder.as_ref(), opened_file: None }.matches()
    }
}

/// Opens a file or an unpacked folder at its main part, if it is of this format.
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
