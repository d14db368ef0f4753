//! Conversions between [`Error`] and [`std::io::Error`].

use std::boxed::Box;
use std::io;
use std::panic::AssertUnwindSafe;
use std::sync::Arc;

use super::{Cause, Error, Message};
use crate::base::ErrorKind;

#[derive(Clone)]
pub(super) struct IoCause {
    pub(super) message: Message,
    /// Shared by the clones of an [`Error`]. It is never mutated, so it is safe to assert that it is unwind-safe.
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

    /// The kind of the underlying I/O error, if this is an [`ErrorKind::Io`] error.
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

/// Wraps the [`Error`]. An I/O failure keeps its original kind, and most errors in the input become `InvalidData`.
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
