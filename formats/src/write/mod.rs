//! Writers of plain text, Markdown and HTML. A [`Writer`] sees only document events, so it works the same for
//! every format.
//!
//! ```
//! # #[cfg(all(feature = "alloc", feature = "abiword"))] {
//! use pulldoc::write::{Markdown, Writer};
//!
//! let source = br#"<abiword><section><p style="Heading 1">Hello</p></section></abiword>"#;
//! let mut markdown = String::new();
//! Markdown::new(&mut markdown).write_document(&mut pulldoc::Document::new(source.as_slice())?)?;
//! assert_eq!(markdown, "# Hello\n");
//! # }
//! # Ok::<(), pulldoc::Error>(())
//! ```
//!
//! With these writers, a document's text cannot inject anything: control characters are dropped, markup is escaped, and
//! a link that could run a script loses its target. A writer of your own gets text and targets unfiltered.
//!
//! For JSON, turn on the feature `serde`, and serialize the events.

#[cfg(feature = "alloc")]
mod deferred;
#[cfg(feature = "alloc")]
mod escape;
#[cfg(feature = "std")]
mod extract;
#[cfg(feature = "alloc")]
mod html;
#[cfg(feature = "alloc")]
mod labels;
#[cfg(feature = "alloc")]
mod markdown;
#[cfg(feature = "alloc")]
mod media;
#[cfg(feature = "alloc")]
mod names;
#[cfg(feature = "alloc")]
mod outline;
#[cfg(feature = "alloc")]
mod position;
#[cfg(feature = "alloc")]
pub(crate) mod record;
mod text;

use core::fmt;

#[cfg(feature = "std")]
pub use extract::Extractor;
#[cfg(feature = "alloc")]
pub use html::Html;
#[cfg(feature = "alloc")]
pub use markdown::Markdown;
use pulldoc_core::Error;
#[cfg(feature = "std")]
pub use pulldoc_core::IoWriter;
pub use text::Text;

#[cfg(feature = "alloc")]
pub use crate::budget::Budget;
#[cfg(feature = "alloc")]
use crate::budget::ENTRY_SIZE;
use crate::container::ReadAt;
use crate::event::Event;
use crate::read::Document;
#[cfg(feature = "alloc")]
use crate::read::info::Info;
use crate::value::bulk::{has_no_controls, is_printable};

/// The factor by which an event's size may grow in the buffers of Markdown or HTML, through escapes and copies.
#[cfg(feature = "alloc")]
const MAX_EVENT_GROWTH: u64 = 32;

/// The work of ending a paragraph in Markdown or HTML, in bytes of output that would take as long.
#[cfg(feature = "alloc")]
const PARAGRAPH_WORK: usize = 30;

/// The capacity that an emptied buffer keeps for reuse. It is not charged to the budget.
#[cfg(feature = "alloc")]
const RETAINED_CAPACITY: usize = 1 << 20;

/// Something that turns document events into text of some kind.
pub trait Writer {
    /// Takes the next event.
    ///
    /// # Errors
    ///
    /// [`fmt::Error`] if the output fails.
    fn write(&mut self, event: &Event<'_>) -> fmt::Result;

    /// Writes whatever is buffered, and closes whatever is open. Call it once, after an error too.
    ///
    /// # Errors
    ///
    /// [`fmt::Error`] if the output fails.
    fn finish(&mut self) -> fmt::Result;

    /// Reports the writer's memory and work to the document's [`Budget`]. It is called periodically between events, and
    /// after the last. A writer that wraps another must forward the call.
    #[cfg(feature = "alloc")]
    #[inline(always)]
    fn charge(&mut self, _budget: &mut Budget<'_>) {}

    /// [Charges](Self::charge) the writer to the document's budget, if a charge is due. If that exceeds a limit, the
    /// document's next event is the error.
    ///
    /// [`write_document`](Self::write_document) calls it before each event. A loop of your own must call it too, to be
    /// safe on untrusted files.
    #[inline(always)]
    fn account(&mut self, _document: &mut Document<'_, impl ReadAt>)
    where
        Self: Sized,
    {
        #[cfg(feature = "alloc")]
        _document.charge_if_due(
            #[inline(always)]
            |budget| self.charge(budget),
        );
    }

    /// Writes the rest of a document, and calls [`finish`](Self::finish). If the document is damaged, the output is
    /// still well formed, and contains all that could be read. Warnings are ignored.
    ///
    /// # Errors
    ///
    /// Any error of [`Document::next_event`], or [`ErrorKind::Write`](crate::ErrorKind::Write) if the output fails.
    fn write_document(&mut self, document: &mut Document<'_, impl ReadAt>) -> Result<(), Error>
    where
        Self: Sized,
    {
        self.write_document_reporting(document, |_| {})
    }

    /// As [`write_document`](Self::write_document), and passes each warning to `report` as it comes.
    ///
    /// ```
    /// # #[cfg(all(feature = "alloc", feature = "abiword"))] {
    /// use pulldoc::write::{Text, Writer};
    ///
    /// let source = b"<abiword><section>stray<p>Hello</p></section></abiword>";
    /// let mut text = String::new();
    /// let mut warnings = Vec::new();
    /// let mut document = pulldoc::Document::new(source.as_slice())?;
    /// Text::new(&mut text).write_document_reporting(&mut document, |warning| warnings.push(warning.to_string()))?;
    /// assert_eq!(text, "Hello\n");
    /// assert_eq!(warnings, ["1:19: text outside any paragraph is left out"]);
    /// # }
    /// # Ok::<(), pulldoc::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// As [`write_document`](Self::write_document).
    #[inline]
    fn write_document_reporting(
        &mut self,
        document: &mut Document<'_, impl ReadAt>,
        mut report: impl FnMut(&Error),
    ) -> Result<(), Error>
    where
        Self: Sized,
    {
        loop {
            self.account(document);
            if cfg!(feature = "fast")
                && let Some(written) = document.take_plain_event(
                    #[inline(always)]
                    |event| self.write(event),
                )
            {
                written?;
                continue;
            }
            match document.next_event() {
                Ok(Some(event)) => {
                    if let Event::Warning(warning) = event {
                        report(warning);
                    }
                    self.write(&event)?;
                }
                ended => {
                    let finished = self.finish();
                    return ended.and(finished.map_err(Error::from));
                }
            }
        }
    }
}

/// Implements [`Writer`] for pointers to `dyn Writer`, so that they have the methods that require `Self: Sized`.
macro_rules! forward {
    ($($pointer:ty),*) => {$(
        impl Writer for $pointer {
            fn write(&mut self, event: &Event<'_>) -> fmt::Result {
                (**self).write(event)
            }

            #[cfg(feature = "alloc")]
            fn charge(&mut self, budget: &mut Budget<'_>) {
                (**self).charge(budget);
            }

            fn finish(&mut self) -> fmt::Result {
                (**self).finish()
            }
        }
    )*};
}

// An implementation for every `&mut W` would clash with one that a user has written.
forward!(&mut (dyn Writer + '_), &mut (dyn Writer + Send + '_));
#[cfg(feature = "alloc")]
forward!(alloc::boxed::Box<dyn Writer + '_>, alloc::boxed::Box<dyn Writer + Send + '_>);

/// Collects the summary from events, so that an [`Info`] can be filled by [`Writer::write_document`].
#[cfg(feature = "alloc")]
impl Writer for Info {
    fn write(&mut self, event: &Event<'_>) -> fmt::Result {
        self.add(event);
        Ok(())
    }

    fn charge(&mut self, budget: &mut Budget<'_>) {
        self.report(budget);
    }

    fn finish(&mut self) -> fmt::Result {
        Ok(())
    }
}

/// Passes `text` to `write` in pieces, dropping every control character but the tab. A line end becomes a space.
#[inline(always)]
fn printable<E>(text: &str, mut write: impl FnMut(&str) -> Result<(), E>) -> Result<(), E> {
    if is_printable(text.as_bytes()) { write(text) } else { printable_slow(text, write) }
}

#[inline(never)]
fn printable_slow<E>(text: &str, mut write: impl FnMut(&str) -> Result<(), E>) -> Result<(), E> {
    if cfg!(feature = "fast") && has_no_controls(text.as_bytes()) {
        return write(text);
    }
    let mut start = 0;
    for (at, character) in
        text.char_indices().filter(|&(_, character)| character.is_control() && character != '\t')
    {
        write(text.get(start..at).unwrap_or_default())?;
        if matches!(character, '\n'..='\r' | '\u{85}') {
            write(" ")?;
        }
        start = at + character.len_utf8();
    }
    text.get(start..).filter(|rest| !rest.is_empty()).map_or(Ok(()), write)
}

/// Gives an XML token the JSON form of `pulldoc events --xml`. The other events implement `Serialize` themselves.
#[cfg(feature = "serde")]
#[derive(Clone, Copy, Debug)]
pub struct JsonToken<'a>(pub pulldoc_core::Token<'a>);

#[cfg(feature = "serde")]
impl serde::Serialize for JsonToken<'_> {
    fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut map = serializer.serialize_map(None)?;
        crate::value::json::JsonFields::fields(&self.0, &mut map)?;
        serde::ser::SerializeMap::end(map)
    }
}
