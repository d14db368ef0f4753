//! Errors as codes, with a message and a position.

use core::ffi::c_char;
use core::fmt::{self, Write};

use pulldoc::{BufferName, Error, ErrorKind};

use crate::abi::{Growable, Slot};

/// How a call has ended. Every error is negative, and later releases may add some.
#[repr(i32)]
#[derive(Clone, Copy)]
pub enum PulldocCode {
    /// The call has succeeded.
    PulldocOk = 0,
    /// There is no further token or event.
    PulldocEnd = 1,
    /// A pointer is null, two buffers overlap, or a size or a flag is wrong.
    PulldocErrorArgument = -1,
    /// The buffer `state` is too small.
    PulldocErrorState = -2,
    /// The buffer `window` is too small.
    PulldocErrorWindow = -3,
    /// The buffer `scratch` is too small.
    PulldocErrorScratch = -4,
    /// The buffer `content` is too small.
    PulldocErrorContent = -5,
    /// The buffer `inflate` is too small.
    PulldocErrorInflate = -6,
    /// The buffer `lzw` is too small.
    PulldocErrorLzw = -7,
    /// The callback `read_at` has failed.
    PulldocErrorRead = -8,
    /// The callback `write` has failed.
    PulldocErrorWrite = -9,
    /// The file is of a kind, or in an encoding, that this build does not read.
    PulldocErrorUnsupported = -10,
    /// The document has a password.
    PulldocErrorEncrypted = -11,
    /// The file is empty, or ends too soon.
    PulldocErrorTruncated = -12,
    /// The archive or its compressed data is damaged.
    PulldocErrorCorrupt = -13,
    /// The markup or its bytes break a rule.
    PulldocErrorMalformed = -14,
    /// The file exceeds a limit, as on depth or expansion.
    PulldocErrorLimit = -15,
    /// A page or a part is missing.
    PulldocErrorNotFound = -16,
    /// Some content is skipped.
    PulldocErrorPassedOver = -17,
}

/// An error, or a warning of a problem that did not stop the reading.
#[repr(C)]
pub struct PulldocError {
    /// Set it to `sizeof(PulldocError)`.
    pub size: usize,
    /// The cause.
    pub code: PulldocCode,
    /// The line, from 1, or 0 if the error has no position in the text.
    pub line: u32,
    /// The character in that line, from 1.
    pub column: u32,
    /// Bytes ahead of the error, after any decompression.
    pub offset: u64,
    /// The cause in words: UTF-8, with a NUL after it.
    pub message: [c_char; 160],
    /// The archive's member or the volume's page that was being read, in the same form. It may be empty.
    pub member: [c_char; 48],
}

// SAFETY: 0 is a code, and the rest is numbers.
unsafe impl Growable for PulldocError {}

pub(crate) enum Failure {
    Argument(&'static str),
    State,
    Reading(Error),
}

impl Failure {
    pub(crate) const NULL: Self = Self::Argument("a pointer is null");

    fn code(&self) -> PulldocCode {
        match self {
            Self::Argument(_) => PulldocCode::PulldocErrorArgument,
            Self::State => PulldocCode::PulldocErrorState,
            Self::Reading(error) => code_of(error.kind()),
        }
    }
}

impl From<Error> for Failure {
    fn from(error: Error) -> Self {
        Self::Reading(error)
    }
}

fn code_of(kind: ErrorKind) -> PulldocCode {
    use PulldocCode::*;
    match kind {
        ErrorKind::OutOfMemory(BufferName::Window) => PulldocErrorWindow,
        ErrorKind::OutOfMemory(BufferName::Scratch) => PulldocErrorScratch,
        ErrorKind::OutOfMemory(BufferName::Inflate) => PulldocErrorInflate,
        ErrorKind::OutOfMemory(BufferName::Lzw) => PulldocErrorLzw,
        ErrorKind::OutOfMemory(_) => PulldocErrorContent,
        ErrorKind::Io => PulldocErrorRead,
        ErrorKind::Write => PulldocErrorWrite,
        ErrorKind::Unsupported | ErrorKind::UnsupportedEncoding => PulldocErrorUnsupported,
        ErrorKind::Encrypted => PulldocErrorEncrypted,
        ErrorKind::Empty | ErrorKind::Truncated | ErrorKind::UnexpectedEnd => PulldocErrorTruncated,
        ErrorKind::Corrupt | ErrorKind::Checksum => PulldocErrorCorrupt,
        ErrorKind::Limit(_) => PulldocErrorLimit,
        ErrorKind::NotFound => PulldocErrorNotFound,
        ErrorKind::PassedOver | ErrorKind::SkippedEntity => PulldocErrorPassedOver,
        _ => PulldocErrorMalformed,
    }
}

/// Writes whole characters into a zeroed buffer, and leaves at least one zero as the terminator.
struct Terminated<'a>(&'a mut [c_char]);

impl Write for Terminated<'_> {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        let len = text.floor_char_boundary(self.0.len().saturating_sub(1));
        let room = self.0.split_off_mut(..len).unwrap_or_default();
        room.iter_mut().zip(text.bytes()).for_each(|(to, from)| *to = from as c_char);
        if len == text.len() { Ok(()) } else { Err(fmt::Error) }
    }
}

impl PulldocError {
    pub(crate) fn of(failure: &Failure) -> Self {
        let mut described = Self { size: size_of::<Self>(), code: failure.code(), ..Self::zeroed() };
        let mut message = Terminated(&mut described.message);
        // A long text is only cut short.
        let _ = match failure {
            Failure::Argument(reason) => message.write_str(reason),
            Failure::State => message.write_str("the state buffer is too small"),
            Failure::Reading(error) => {
                if let Some(position) = error.position() {
                    described.line = position.line;
                    described.column = position.column;
                    described.offset = position.offset;
                }
                let _ = Terminated(&mut described.member).write_str(error.member().unwrap_or_default());
                write!(message, "{}", error.reason())
            }
        };
        described
    }
}

/// Describes a failure in `*error` unless that is null, and returns its code.
///
/// # Safety
///
/// `error` is as [`Slot::at`] asks.
#[inline(never)]
pub(crate) unsafe fn report(failure: &Failure, error: *mut PulldocError) -> PulldocCode {
    // SAFETY: the caller's promise.
    if let Ok(slot) = unsafe { Slot::at(error) } {
        slot.fill(&PulldocError::of(failure));
    }
    failure.code()
}

/// Runs the body of an exported function, and reports its failure through `error`.
///
/// # Safety
///
/// As [`report`].
#[inline(always)]
pub(crate) unsafe fn conclude(
    error: *mut PulldocError,
    body: impl FnOnce() -> Result<PulldocCode, Failure>,
) -> PulldocCode {
    // SAFETY: the caller's promise.
    body().unwrap_or_else(|failure| unsafe { report(&failure, error) })
}
