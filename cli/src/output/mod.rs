//! Where results go.

mod json;

use std::fs::{self, File};
use std::io::{self, Write};
use std::path::{Path, PathBuf};

pub(crate) use json::json_line;
use tempfile::NamedTempFile;

/// Standard output, or a file that changes only when everything has gone well.
pub(crate) enum Output {
    Standard(io::StdoutLock<'static>),
    /// Something that cannot be replaced, such as a device or a pipe.
    Direct(File),
    Replacing(NamedTempFile, PathBuf),
}

/// Adds the path to an error.
pub(crate) fn naming(path: &Path) -> impl Fn(io::Error) -> io::Error {
    move |error| io::Error::new(error.kind(), format!("{}: {error}", path.display()))
}

impl Output {
    pub(crate) fn open(path: Option<&Path>) -> io::Result<Self> {
        let Some(path) = path.filter(|&path| path != "-") else {
            return Ok(Self::Standard(io::stdout().lock()));
        };
        let existing = path.metadata().ok();
        if existing.as_ref().is_some_and(|existing| !existing.is_file()) {
            return File::create(path).map(Self::Direct).map_err(naming(path));
        }
        // A symbolic link keeps pointing at the file.
        let target = fs::canonicalize(path).or_else(|_| std::path::absolute(path))?;
        let folder = target.parent().unwrap_or(&target);
        let file = tempfile::Builder::new()
            .prefix(".pulldoc-")
            .make_in(folder, |path| File::create_new(path))
            .map_err(naming(path))?;
        existing.map_or(Ok(()), |existing| file.as_file().set_permissions(existing.permissions()))?;
        Ok(Self::Replacing(file, target))
    }

    pub(crate) fn commit(mut self) -> io::Result<()> {
        self.flush()?;
        if let Self::Replacing(file, target) = self {
            file.as_file().sync_all()?;
            file.persist(&target).map_err(|failure| naming(&target)(failure.error))?;
        }
        Ok(())
    }

    fn writer(&mut self) -> &mut dyn Write {
        match self {
            Self::Standard(out) => out,
            Self::Direct(file) => file,
            Self::Replacing(file, _) => file,
        }
    }
}

impl Write for Output {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.writer().write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        self.writer().flush()
    }
}
