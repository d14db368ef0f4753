//! Where results go.

mod atomic;
mod guard;
mod identity;
mod json;
mod target;

use std::fs::File;
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use atomic::Pending;
pub(crate) use guard::spare;
pub(crate) use identity::Identity;
pub(crate) use json::json_line;
pub(crate) use target::Place;

/// Standard output, a stream, or a file that changes only when everything has gone well.
pub(crate) enum Output {
    Standard(io::StdoutLock<'static>),
    Stream(File),
    Replacing { pending: Pending, name: PathBuf },
}

/// Adds the path to an error.
pub(crate) fn naming(path: &Path) -> impl Fn(io::Error) -> io::Error {
    move |error| io::Error::new(error.kind(), format!("{}: {error}", path.display()))
}

impl Output {
    /// Refuses an output that is one of the inputs.
    pub(crate) fn open(name: Option<&Path>, inputs: &[PathBuf]) -> io::Result<Self> {
        let name = name.unwrap_or(Path::new("-"));
        let place = Place::of(name).map_err(naming(name))?;
        if let Some(output) = place.identity() {
            inputs.iter().try_for_each(|input| spare(input, &output).map_err(naming(input)))?;
        }
        Ok(match place {
            Place::StandardOutput => Self::Standard(io::stdout().lock()),
            Place::Stream(stream) => Self::Stream(stream),
            Place::File(target) => {
                Self::Replacing { pending: Pending::new(target).map_err(naming(name))?, name: name.into() }
            }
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
            Self::Replacing { pending, name } => pending.commit().map_err(naming(&name)),
            Self::Standard(_) | Self::Stream(_) => Ok(()),
        }
    }

    fn writer(&mut self) -> &mut dyn Write {
        match self {
            Self::Standard(out) => out,
            Self::Stream(stream) => stream,
            Self::Replacing { pending, .. } => &mut pending.file,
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
