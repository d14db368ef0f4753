//! From the standard library's I/O errors, and back to them.

use std::io;

use super::{Error, FIRST_KIND_CODE};
use crate::base::ErrorKind;

/// The kinds that a program can give an error of its own. An index takes no more room than the system's code.
const KINDS: &[io::ErrorKind] = {
    use io::ErrorKind::*;
    &[
        NotFound,
        PermissionDenied,
        ConnectionRefused,
        ConnectionReset,
        HostUnreachable,
        NetworkUnreachable,
        ConnectionAborted,
        NotConnected,
        AddrInUse,
        AddrNotAvailable,
        NetworkDown,
        BrokenPipe,
        AlreadyExists,
        WouldBlock,
        NotADirectory,
        IsADirectory,
        DirectoryNotEmpty,
        ReadOnlyFilesystem,
        StaleNetworkFileHandle,
        InvalidInput,
        InvalidData,
        TimedOut,
        WriteZero,
        StorageFull,
        NotSeekable,
        QuotaExceeded,
        FileTooLarge,
        ResourceBusy,
        ExecutableFileBusy,
        Deadlock,
        CrossesDevices,
        TooManyLinks,
        InvalidFilename,
        ArgumentListTooLong,
        Interrupted,
        Unsupported,
        UnexpectedEof,
        OutOfMemory,
    ]
};

impl Error {
    /// The kind of the I/O error that this was made from.
    pub fn io_kind(&self) -> Option<io::ErrorKind> {
        let kind = match self.raw_os_error() {
            Some(code) => io::Error::from_raw_os_error(code).kind(),
            None => KINDS
                .get(self.os_code.abs_diff(FIRST_KIND_CODE) as usize)
                .copied()
                .unwrap_or(io::ErrorKind::Other),
        };
        (self.kind == ErrorKind::Io).then_some(kind)
    }
}

impl From<io::Error> for Error {
    fn from(error: io::Error) -> Self {
        let of_kind = || Some(FIRST_KIND_CODE + KINDS.iter().position(|&kind| kind == error.kind())? as i32);
        let os_code = error.raw_os_error().or_else(of_kind).unwrap_or(0);
        Self { os_code, ..Self::new(ErrorKind::Io).with_detail(error) }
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
