//! Opens what the user names: a file, a folder, or a pipe.

use std::fs::File;
use std::io::{self, BufRead, BufReader, Read};
use std::path::Path;

use pulldoc::container::{Input, ReadAt};
use pulldoc::{Error, Format, Io};

/// A pipe longer than this is spooled to a temporary file.
const MAX_IN_MEMORY: usize = 2 << 20;

pub(crate) type BoxedSource = Box<dyn ReadAt + Send>;

/// An input opened for `--fragments`, which reads a pipe as it is written.
pub(crate) enum FollowedInput {
    /// A pipe of text, which may never end.
    Pipe(Box<dyn Read>),
    /// A file, a folder, or a spooled pipe that carries an archive or a compressed stream.
    Whole(BoxedSource),
}

pub(crate) fn open(path: &Path) -> Result<BoxedSource, Error> {
    match open_pipe(path)? {
        Some(pipe) => spool(pipe),
        None => Ok(Box::new(Input::open(path)?)),
    }
}

pub(crate) fn follow(path: &Path) -> Result<FollowedInput, Error> {
    let Some(pipe) = open_pipe(path)? else { return open(path).map(FollowedInput::Whole) };
    let mut pipe = BufReader::new(pipe);
    if is_packed(pipe.fill_buf()?) {
        spool(pipe).map(FollowedInput::Whole)
    } else {
        Ok(FollowedInput::Pipe(Box::new(pipe)))
    }
}

/// Whether these first bytes are those of an archive or a compressed stream.
fn is_packed(head: &[u8]) -> bool {
    // Not every form of tar has a signature, so look for NUL-terminated fields and then an octal checksum.
    let is_tar = head.get(148..154).is_some_and(|checksum| {
        head[..148].contains(&0) && checksum.iter().all(|digit| matches!(digit, b'0'..=b'7' | b' '))
    });
    is_tar || matches!(head, [b'P', b'K', ..=8, ..] | [0x1F, 0x8B, ..] | [b'B', b'Z', b'h', b'1'..=b'9', ..])
}

/// Opens the path, unless it is a file or a folder.
fn open_pipe(path: &Path) -> io::Result<Option<Box<dyn Read>>> {
    if path == "-" {
        return Ok(Some(Box::new(io::stdin().lock())));
    }
    let metadata = path.metadata()?;
    Ok(if metadata.is_file() || metadata.is_dir() { None } else { Some(Box::new(File::open(path)?)) })
}

/// The folder of the unpacked document that a path names, either directly or by KWord's main part.
pub(crate) fn folder_of(path: &Path) -> Option<&Path> {
    if path.is_dir() {
        return Input::open(path).is_ok().then_some(path);
    }
    let folder = path.parent().map(|folder| if folder == "" { Path::new(".") } else { folder })?;
    (path.ends_with(Format::Kword.main_part()?) && Input::is_unpacked_document(folder)).then_some(folder)
}

/// Copies a pipe to seekable storage, since a zip is read from its end, and most formats more than once.
fn spool(mut pipe: impl Read) -> Result<BoxedSource, Error> {
    let mut spool = tempfile::spooled_tempfile(MAX_IN_MEMORY);
    io::copy(&mut BufReader::with_capacity(64 << 10, &mut pipe), &mut spool)?;
    Ok(Box::new(Io(spool)))
}
