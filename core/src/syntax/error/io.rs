//! From the standard library's I/O errors, and back to them.

use std::io;
use std::panic::AssertUnwindSafe;
use std::sync::Arc;

use super::{Cause, Error, Excerpt};
use crate::base::ErrorKind;

/// An I/O error that the copies of an [`Error`] share. Nothing changes it, so a panic cannot leave it broken.
#[derive(Clone)]
pub(super) struct Source(Arc<AssertUnwindSafe<io::Error>>);

impl PartialEq for Source {
    fn eq(&self, other: &Self) -> bool {
        (self.0.kind(), self.0.raw_os_error()) == (other.0.kind(), other.0.raw_os_error())
    }
}

impl Eq for Source {}

impl Error {
    pub(super) fn io_source(&self) -> Option<&io::Error> {
        if let Cause::Io { source, .. } = &self.cause { Some(&source.0) } else { None }
    }

    /// The kind of the I/O error that this was made from.
    pub fn io_kind(&self) -> Option<io::ErrorKind> {
        (self.kind() == ErrorKind::Io).then(|| self.io_source().map_or(io::ErrorKind::Other, io::Error::kind))
    }
}

impl From<io::Error> for Error {
    fn from(error: io::Error) -> Self {
        let error = Arc::new(AssertUnwindSafe(error));
        let cause = Cause::Io {
            source: Source(error.clone()),
            detail: Excerpt::EMPTY.into(),
            member: Excerpt::EMPTY,
        };
        Self { cause, ..Self::new(ErrorKind::Io) }.with_detail(&error.0)
    }
}

/// An I/O failure has its own kind again, and bad input is mostly `InvalidData`. The [`Error`] is inside.
impl From<Error> for io::Error {
    fn from(error: Error) -> Self {
        let kind = error.io_kind().unwrap_or(match error.kind() {
            ErrorKind::UnexpectedEnd | ErrorKind::Truncated | ErrorKind::Empty => {
                io::ErrorKind::UnexpectedEof
            }
            ErrorKind::OutOfMemory(_) => io::ErrorKind::OutOfMemory,
            ErrorKind::Write => io::ErrorKind::Other,
            _ => io::ErrorKind::InvalidData,
        });
        Self::new(kind, error)
    }
}
