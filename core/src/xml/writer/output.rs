//! The writer's destination, and the escaping of text on its way there.

use core::fmt::{self, Write};

use crate::base::ErrorKind;
use crate::scan::{Controls, skip_to};
use crate::syntax::Error;
use crate::syntax::chars::is_forbidden;

/// Escapes text for use between tags, or between either kind of quotes. A parser reads it back exactly as it is given.
///
/// ```
/// assert_eq!(pulldoc_core::escape("Tom & <Jerry>")?.to_string(), "Tom &amp; &lt;Jerry&gt;");
/// assert!(pulldoc_core::escape("\u{1}").is_err());
/// # Ok::<(), pulldoc_core::Error>(())
/// ```
///
/// # Errors
///
/// [`ErrorKind::InvalidCharacter`] if the text contains a character that XML forbids even as a reference, such as NUL.
pub fn escape(text: &str) -> Result<impl fmt::Display + '_, Error> {
    check_characters(text)?;
    Ok(Escaped(text))
}

struct Escaped<'a>(&'a str);

impl fmt::Display for Escaped<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write_escaped(f, self.0, EscapeContext::Anywhere)
    }
}

/// Where text is written, which decides what must be escaped.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum EscapeContext {
    Content,
    DoubleQuotes,
    Anywhere,
}

pub(super) fn check_characters(text: &str) -> Result<(), Error> {
    let bytes = text.as_bytes();
    let mut at = 0;
    while at < bytes.len() {
        at = skip_to(bytes, at, [0xEF], Controls::ExceptTabAndLf);
        if is_forbidden(bytes, at) {
            let character = text.get(at..).and_then(|from| from.chars().next());
            return Err(Error::new(ErrorKind::InvalidCharacter).with_detail(character.unwrap_or_default()));
        }
        at += 1;
    }
    Ok(())
}

#[inline]
fn write_escaped(out: &mut impl Write, text: &str, context: EscapeContext) -> fmt::Result {
    let bytes = text.as_bytes();
    let is_value = context != EscapeContext::Content;
    let mut written = 0;
    let mut at = 0;
    loop {
        at = match context {
            EscapeContext::Content => skip_to(bytes, at, *b"&<>\r", Controls::None),
            _ => skip_to(bytes, at, *b"&<>\"'", Controls::All),
        };
        let reference = match bytes.get(at) {
            None => return out.write_str(text.get(written..).unwrap_or_default()),
            Some(b'&') => "&amp;",
            Some(b'<') => "&lt;",
            // `>` is always escaped, since a `]]>` may be split between two calls.
            Some(b'>') => "&gt;",
            // A reader would turn these into a line feed or a space.
            Some(b'\r') => "&#13;",
            Some(b'\n') if is_value => "&#10;",
            Some(b'\t') if is_value => "&#9;",
            Some(b'"') if is_value => "&quot;",
            Some(b'\'') if context == EscapeContext::Anywhere => "&apos;",
            Some(_) => {
                at += 1;
                continue;
            }
        };
        out.write_str(text.get(written..at).unwrap_or_default())?;
        out.write_str(reference)?;
        at += 1;
        written = at;
    }
}

/// A destination that accepts nothing more once it has failed, since its output may end in the middle of a tag.
pub(super) struct Output<W> {
    pub(super) destination: W,
    has_failed: bool,
}

impl<W: Write> Output<W> {
    pub(super) fn new(destination: W) -> Self {
        Self { destination, has_failed: false }
    }

    #[inline]
    pub(super) fn put<const N: usize>(&mut self, parts: [&str; N]) {
        self.has_failed =
            self.has_failed || parts.iter().any(|part| self.destination.write_str(part).is_err());
    }

    #[inline]
    pub(super) fn put_escaped(&mut self, text: &str, context: EscapeContext) {
        self.has_failed = self.has_failed || write_escaped(&mut self.destination, text, context).is_err();
    }

    #[inline]
    pub(super) fn result(&self) -> Result<(), Error> {
        if self.has_failed { Err(ErrorKind::Write.into()) } else { Ok(()) }
    }
}
