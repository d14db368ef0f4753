//! The output of a command: standard output, a stream, or a file that is replaced atomically.

mod atomic;
mod guard;
mod identity;
mod json;
mod target;

use std::fs::File;
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use atomic::AtomicFile;
pub(crate) use guard::refuse_overwrite;
pub(crate) use identity::FileId;
pub(crate) use json::json_line;
pub(crate) use target::OutputTarget;

/// Standard output, a stream, or a file that changes only on [`commit`](Self::commit).
pub(crate) enum Output {
    Standard(io::StdoutLock<'static>),
    Stream(File),
    Replacing { atomic: AtomicFile, name: PathBuf },
}

/// Adds the path to an error.
pub(crate) fn with_path(path: &Path) -> impl Fn(io::Error) -> io::Error {
    move |error| io::Error::new(error.kind(), format!("{}: {error}", path.display()))
}

impl Output {
    /// Opens `name`, or standard output for `None`. Refuses an output that is one of the inputs.
    pub(crate) fn open(name: Option<&Path>, inputs: &[PathBuf]) -> io::Result<Self> {
        let name = name.unwrap_or(Path::new("-"));
        let resolved = OutputTarget::of(name).map_err(with_path(name))?;
        if let Some(output) = resolved.file_id() {
            inputs.iter().try_for_each(|input| refuse_overwrite(input, &output).map_err(with_path(input)))?;
        }
        Ok(match resolved {
            OutputTarget::StandardOutput => Self::Standard(io::stdout().lock()),
            OutputTarget::Stream(stream) => Self::Stream(stream),
            OutputTarget::File(target) => Self::Replacing {
                atomic: AtomicFile::new(target).map_err(with_path(name))?,
                name: name.into(),
            },
        })
    }

    /// The name of the file that will be written, unless this is a stream.
    pub(crate) fn target(&self) -> Option<&Path> {
        match self {
            Self::Replacing { name, .. } => Some(name),
            Self::Standard(_) | Self::Stream(_) => None,
        }
    }

    pub(crate) fn commit(mut self) -> io::Result<()> {
        self.flush()?;
        match self {
            Self::Replacing { atomic, name } => atomic.commit().map_err(with_path(&name)),
            Self::Standard(_) | Self::Stream(_) => Ok(()),
        }
    }

    fn writer(&mut self) -> &mut dyn Write {
        match self {
            Self::Standard(out) => out,
            Self::Stream(stream) => stream,
            Self::Replacing { atomic, .. } => &mut atomic.file,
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
