//! Opening what the user names: a file, a folder, or a pipe.

use std::fs::File;
use std::io::{self, BufRead, BufReader, Read};
use std::path::Path;

use pulldoc::container::{Input, ReadAt};
use pulldoc::{Error, Format, Io};

/// A pipe longer than this is spooled to a temporary file.
const MOST_IN_MEMORY: usize = 2 << 20;

pub(crate) type Source = Box<dyn ReadAt + Send>;

/// What has been opened to be read as it is written.
pub(crate) enum Followed {
    /// A pipe of text, which may never end.
    Pipe(Box<dyn Read>),
    Whole(Source),
}

pub(crate) fn open(path: &Path) -> Result<Source, Error> {
    match open_pipe(path)? {
        Some(pipe) => spool(pipe),
        None => Ok(Box::new(Input::open(path)?)),
    }
}

pub(crate) fn follow(path: &Path) -> Result<Followed, Error> {
    let Some(pipe) = open_pipe(path)? else { return open(path).map(Followed::Whole) };
    let mut pipe = BufReader::new(pipe);
    let head = pipe.fill_buf()?;
    // A zip, a gzip and a tar have such a control code among their first bytes.
    let is_packed = head.starts_with(b"BZh") || head.iter().take(512).any(|&byte| byte < b'\t');
    if is_packed { spool(pipe).map(Followed::Whole) } else { Ok(Followed::Pipe(Box::new(pipe))) }
}

/// Opens the path, unless it is a file or a folder.
fn open_pipe(path: &Path) -> io::Result<Option<Box<dyn Read>>> {
    if path == "-" {
        return Ok(Some(Box::new(io::stdin().lock())));
    }
    let metadata = path.metadata()?;
    Ok(if metadata.is_file() || metadata.is_dir() { None } else { Some(Box::new(File::open(path)?)) })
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
    io::copy(&mut BufReader::with_capacity(64 << 10, &mut pipe), &mut spool)?;
    Ok(Box::new(Io(spool)))
}
