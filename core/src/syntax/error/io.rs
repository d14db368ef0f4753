//! From the standard library's I/O errors, and back to them.

use std::boxed::Box;
use std::io;
use std::panic::AssertUnwindSafe;
use std::sync::Arc;

use super::{Cause, Error, Message};
use crate::base::ErrorKind;

#[derive(Clone)]
pub(super) struct IoCause {
    pub(super) message: Message,
    /// The copies of an [`Error`] share it. Nothing changes it, so a panic cannot leave it broken.
    source: Arc<AssertUnwindSafe<io::Error>>,
}

impl PartialEq for IoCause {
    fn eq(&self, other: &Self) -> bool {
        self.message == other.message
            && self.source.kind() == other.source.kind()
            && self.source.raw_os_error() == other.source.raw_os_error()
    }
}

impl Eq for IoCause {}

impl Error {
    pub(super) fn io_source(&self) -> Option<&io::Error> {
        if let Cause::Io(cause) = &self.cause { Some(&cause.source) } else { None }
    }

    /// The kind of the I/O error that this was made from.
    pub fn io_kind(&self) -> Option<io::ErrorKind> {
        (self.kind == ErrorKind::Io).then(|| self.io_source().map_or(io::ErrorKind::Other, io::Error::kind))
    }
}

impl From<io::Error> for Error {
    fn from(error: io::Error) -> Self {
        let described = Self::new(ErrorKind::Io).with_detail(&error);
        let cause = IoCause { message: Message::GENERAL, source: Arc::new(AssertUnwindSafe(error)) };
        Self { cause: Cause::Io(Box::new(cause)), ..described }
    }
}

/// An I/O failure has its own kind again, and bad input is mostly `InvalidData`. The [`Error`] is inside.
impl From<Error> for io::Error {
    fn from(error: Error) -> Self {
        let kind = error.io_kind().unwrap_or(match error.kind {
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
