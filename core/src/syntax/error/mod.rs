//! The one error type of every layer.

use core::fmt::{self, Write};

use crate::base::buffer::{copy, span};
use crate::base::{ErrorKind, LEAN};
use crate::scan::as_text;
use crate::syntax::Position;

#[cfg(feature = "std")]
mod io;

/// What went wrong and where. An error that the parser recovers from arrives as a `Warning` event with this same type.
///
/// An error displays as `member:line:column: cause: detail`, leaving out what is unknown.
///
/// ```
/// # #[cfg(feature = "alloc")] {
/// use pulldoc_core::{ErrorKind, Reader};
///
/// let mut reader = Reader::from_str("<tide>\n</time>");
/// reader.next_event()?;
/// let error = reader.skip_element().unwrap_err();
/// assert_eq!(error.kind(), ErrorKind::MismatchedEndTag);
/// assert_eq!(error.to_string(), "2:1: mismatched end tag: </time> inside <tide>");
/// # }
/// # Ok::<(), pulldoc_core::Error>(())
/// ```
#[derive(Clone, PartialEq, Eq)]
pub struct Error {
    kind: ErrorKind,
    cause: Cause,
    position: Position,
    detail: Excerpt,
    member: Excerpt,
}

/// An error's message, or a box with the message and an I/O error. Sharing the space keeps [`Error`] under 128 bytes,
/// the size at which Clippy warns of each function that returns one.
#[derive(Clone, PartialEq, Eq)]
enum Cause {
    Own(Message),
    #[cfg(feature = "std")]
    Io(std::boxed::Box<io::IoCause>),
}

impl Cause {
    fn message(&self) -> Message {
        match self {
            Self::Own(message) => *message,
            #[cfg(feature = "std")]
            Self::Io(cause) => cause.message,
        }
    }
}

impl Error {
    /// An error without a position. A [`Reader`](crate::Reader) adds one to errors from its source.
    pub const fn new(kind: ErrorKind) -> Self {
        let detail = Excerpt::EMPTY;
        let member = Excerpt::EMPTY;
        Self { kind, cause: Cause::Own(Message::GENERAL), position: Position::UNKNOWN, detail, member }
    }

    /// Replaces the kind's default message.
    #[must_use]
    pub const fn with_message(mut self, message: &'static str) -> Self {
        match &mut self.cause {
            Cause::Own(old) => *old = Message([message; _]),
            #[cfg(feature = "std")]
            Cause::Io(cause) => cause.message = Message([message; _]),
        }
        self
    }

    /// Adds the offending name or value. Only its first 40 bytes are kept.
    #[must_use]
    pub fn with_detail(mut self, detail: impl fmt::Display) -> Self {
        self.detail = Excerpt::EMPTY;
        if !LEAN {
            let _ = write!(self.detail, "{detail}");
        }
        self
    }

    /// Sets the position, unless one is known.
    #[must_use]
    pub fn at(mut self, position: Position) -> Self {
        if self.position().is_none() {
            self.position = position;
        }
        self
    }

    /// Sets the archive member, unless one is known. Only its first 40 bytes are kept.
    #[must_use]
    pub fn in_member(mut self, member: &str) -> Self {
        if !LEAN && self.member().is_none() {
            self.member.push(member.as_bytes());
        }
        self
    }

    /// The kind of error.
    pub fn kind(&self) -> ErrorKind {
        self.kind
    }

    /// The position in the text being parsed, after any decompression.
    pub fn position(&self) -> Option<Position> {
        (self.position != Position::UNKNOWN).then_some(self.position)
    }

    /// The archive member, or the page of an SDL volume, that was being read.
    pub fn member(&self) -> Option<&str> {
        self.member.get()
    }

    /// The offending name or value.
    pub fn detail(&self) -> Option<&str> {
        self.detail.get()
    }

    /// The operating system's code for an I/O error.
    pub fn raw_os_error(&self) -> Option<i32> {
        #[cfg(feature = "std")]
        return self.io_source()?.raw_os_error();
        #[cfg(not(feature = "std"))]
        None
    }

    /// The message and the detail, without the member and the position.
    pub fn reason(&self) -> impl fmt::Display + '_ {
        Reason(self)
    }

    /// Reinitializes the error in place, which saves a copy on a small stack.
    pub(crate) fn reset(&mut self, kind: ErrorKind, position: Position) {
        self.kind = kind;
        self.position = position;
        self.cause = Cause::Own(Message::GENERAL);
        self.detail.len = 0;
        self.member.len = 0;
    }

    /// [`Self::with_message`] in place, for an error that has just been [reset](Self::reset).
    pub(crate) fn set_message(&mut self, message: &'static str) {
        self.cause = Cause::Own(Message([message; _]));
    }

    pub(crate) fn push_detail(&mut self, detail: &[u8]) {
        self.detail.push(detail);
    }
}

struct Reason<'a>(&'a Error);

impl fmt::Display for Reason<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Error { kind, cause, detail, .. } = self.0;
        let message = cause.message();
        f.write_str(message.0.first().filter(|message| !message.is_empty()).unwrap_or(&kind.message()))?;
        if detail.len > 0 {
            write!(f, ": {detail}")?;
        }
        if LEAN { f.write_str(lean_note(*kind)) } else { Ok(()) }
    }
}

/// What a lean build adds to a message that would otherwise blame the file or the caller. Another crate of the
/// workspace may have turned the feature on, unknown to the reader of the message.
fn lean_note(kind: ErrorKind) -> &'static str {
    match kind {
        ErrorKind::UnsupportedEncoding | ErrorKind::Undecodable => ": the feature lean reads only UTF-8",
        ErrorKind::Unsupported => {
            ", or not with these features and options: the feature lean omits the reason"
        }
        ErrorKind::OutOfMemory(_) => ", or would need more than the 8 MiB that the feature lean can use",
        _ => "",
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.member().is_some() {
            write!(f, "{}:", self.member)?;
        }
        match self.position() {
            Some(position) => write!(f, "{position}: ")?,
            None if self.member().is_some() => f.write_char(' ')?,
            None => {}
        }
        self.reason().fmt(f)
    }
}

impl fmt::Debug for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:?}({self})", self.kind)
    }
}

impl core::error::Error for Error {
    /// The original [`std::io::Error`], if this error was made from one.
    #[cfg(feature = "std")]
    fn source(&self) -> Option<&(dyn core::error::Error + 'static)> {
        Some(self.io_source()?)
    }
}

impl From<ErrorKind> for Error {
    fn from(kind: ErrorKind) -> Self {
        Self::new(kind)
    }
}

impl From<fmt::Error> for Error {
    fn from(_: fmt::Error) -> Self {
        Self::new(ErrorKind::Write)
    }
}

/// A message that replaces the kind's default, or `""` for none. In a lean build the array is empty, so no such message
/// is linked.
#[derive(Clone, Copy, PartialEq, Eq)]
struct Message([&'static str; if LEAN { 0 } else { 1 }]);

impl Message {
    const GENERAL: Self = Self([""; _]);
}

/// The first 40 bytes of a text, stored inline. A lean build stores none.
#[derive(Clone)]
struct Excerpt {
    bytes: [u8; Self::CAPACITY],
    len: u8,
}

impl Excerpt {
    const CAPACITY: usize = if LEAN { 0 } else { 40 };
    const EMPTY: Self = Self { bytes: [0; _], len: 0 };

    fn push(&mut self, more: &[u8]) {
        self.len += copy(self.bytes.get_mut(self.len.into()..).unwrap_or_default(), more) as u8;
    }

    /// The stored text, without a last character that was cut short. `None` if that leaves nothing.
    fn get(&self) -> Option<&str> {
        (1..=self.len.into()).rev().find_map(|len| as_text(span(&self.bytes, 0, len)))
    }
}

impl PartialEq for Excerpt {
    fn eq(&self, other: &Self) -> bool {
        self.get() == other.get()
    }
}

impl Eq for Excerpt {}

impl Write for Excerpt {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        self.push(text.as_bytes());
        Ok(())
    }
}

/// An excerpt comes from the input, so its control characters are spelled out.
impl fmt::Display for Excerpt {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for character in self.get().unwrap_or_default().chars() {
            if character.is_control() || matches!(character, '\u{FFFE}' | '\u{FFFF}') {
                write!(f, "U+{:04X}", u32::from(character))?;
            } else {
                f.write_char(character)?;
            }
        }
        if usize::from(self.len) == self.bytes.len() { f.write_char('…') } else { Ok(()) }
    }
}
