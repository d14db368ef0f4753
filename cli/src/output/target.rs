//! Resolves the name of an output to standard output, a stream or a regular file.

use std::fs::File;
use std::io;
use std::path::{Path, PathBuf};

use super::FileId;

/// Linux follows no more links than this.
const MAX_LINKS: usize = 40;

pub(crate) enum OutputTarget {
    StandardOutput,
    /// Standard error, another open descriptor, a device or a pipe. Such a stream can be neither replaced nor read
    /// back.
    Stream(File),
    /// A regular file, which need not exist yet. The path is absolute, and does not end in a link.
    File(PathBuf),
}

impl OutputTarget {
    /// Follows links as the shell's `>` does, also to a file that does not exist yet.
    pub(crate) fn of(name: &Path) -> io::Result<Self> {
        if name == "-" {
            return Ok(Self::StandardOutput);
        }
        let mut path = std::path::absolute(name)?;
        for _ in 0..=MAX_LINKS {
            #[cfg(unix)]
            if let Some(resolved) = descriptor(&path)? {
                return Ok(resolved);
            }
            match path.symlink_metadata() {
                Ok(found) if found.is_symlink() => path = path.with_file_name(path.read_link()?),
                Ok(found) if !found.is_file() => return File::create(path).map(Self::Stream),
                Err(error) if error.kind() != io::ErrorKind::NotFound => return Err(error),
                _ => return Ok(Self::File(path)),
            }
        }
        Err(io::Error::other("too many levels of symbolic links"))
    }

    /// The identity of the regular file that the output leads to now, if there is one.
    pub(crate) fn file_id(&self) -> Option<FileId> {
        match self {
            Self::StandardOutput => FileId::of_stream(io::stdout()),
            Self::Stream(stream) => FileId::of_stream(stream),
            Self::File(path) => FileId::of_path(path),
        }
    }
}

/// The open descriptor that a path such as `/dev/fd/1` names. The shell goes on using that file, so it must not be
/// replaced.
#[cfg(unix)]
fn descriptor(path: &Path) -> io::Result<Option<OutputTarget>> {
    use std::os::fd::AsFd;

    let folder = path.parent().map(Path::canonicalize);
    let lists_descriptors = |folder: &Path| {
        ["/dev/fd", "/proc/self/fd"]
            .iter()
            .any(|list| std::fs::canonicalize(list).is_ok_and(|list| list == folder))
    };
    if !matches!(folder, Some(Ok(folder)) if lists_descriptors(&folder)) {
        return Ok(None);
    }
    Ok(Some(if path.ends_with("1") {
        OutputTarget::StandardOutput
    } else if path.ends_with("2") {
        OutputTarget::Stream(io::stderr().as_fd().try_clone_to_owned()?.into())
    } else {
        OutputTarget::Stream(File::options().append(true).open(path)?)
    }))
}
