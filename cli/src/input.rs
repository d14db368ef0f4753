//! Opening what the user names: a file, a folder, or a pipe.

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

use pulldoc::container::{Input, ReadAt};
use pulldoc::{Error, Format, Io};

/// A pipe longer than this is spooled to a temporary file.
const MOST_IN_MEMORY: usize = 2 << 20;

pub(crate) type Source = Box<dyn ReadAt + Send>;

pub(crate) fn open(path: &Path) -> Result<Source, Error> {
    if path == "-" {
        return spool(io::stdin().lock());
    }
    let metadata = path.metadata()?;
    if metadata.is_file() || metadata.is_dir() {
        Ok(Box::new(Input::open(path)?))
    } else {
        spool(File::open(path)?)
    }
}

/// The folder of the unpacked document that a path is, or may stand for.
pub(crate) fn folder_of(path: &Path) -> Option<&Path> {
    if path.is_dir() {
        return Input::open(path).is_ok().then_some(path);
    }
    let folder = path.parent().map(|folder| if folder == "" { Path::new(".") } else { folder })?;
    (path.ends_with(Format::Kword.main_part()?) && Input::is_unpacked_document(folder)).then_some(folder)
}

/// A zip is read from its end, and most formats more than once.
fn spool(mut pipe: impl Read) -> Result<Source, Error> {
    let mut spool = tempfile::spooled_tempfile(MOST_IN_MEMORY);
    io::copy(&mut io::BufReader::with_capacity(64 << 10, &mut pipe), &mut spool)?;
    Ok(Box::new(Io(spool)))
}
