//! Buffered output with placeholders, which are filled in as late as possible.
//!
//! How a link or an anchor is written can depend on what comes later, so the Markdown and HTML writers emit a
//! [`Placeholder`] for it. Output is buffered from the first placeholder on, up to 8 MiB.

use alloc::string::String;
use core::fmt::{self, Write};

use pulldoc_core::internal::as_text;

/// When more than this is buffered, the older half is written out.
const MAX_BUFFERED: usize = 8 << 20;

/// Starts a placeholder. This cannot clash with a document's text, from which the writers drop control characters.
const PLACEHOLDER_START: char = '\u{1}';
/// A placeholder's index has this many digits, each one of the 16 letters from `a`.
const DIGITS: usize = 8;

/// Marks a position in the output whose text is not known yet.
#[derive(Clone, Copy, Debug)]
pub(super) enum Placeholder {
    /// The address of the anchor with this index.
    Address(usize),
    /// The address of the heading that the outline's reference with this index names.
    Heading(usize),
    /// The HTML element of the anchor with this index, or nothing if it is not needed.
    Anchor(usize),
}

impl Placeholder {
    pub(super) const LEN: usize = 2 + DIGITS;

    /// Encodes the placeholder. All but the first byte are letters, so that no escaping changes them.
    pub(super) fn to_text(self) -> heapless::String<{ Self::LEN }> {
        let (kind, index) = match self {
            Self::Address(index) => (b'A', index),
            Self::Heading(index) => (b'H', index),
            Self::Anchor(index) => (b'N', index),
        };
        let mut bytes = [PLACEHOLDER_START as u8; Self::LEN];
        bytes[1] = kind;
        (0..DIGITS).for_each(|place| bytes[2 + place] = b'a' + (index >> (4 * place) & 15) as u8);
        as_text(&bytes).and_then(|text| text.try_into().ok()).unwrap_or_default()
    }

    pub(super) fn push_to(self, out: &mut String) {
        out.push_str(&self.to_text());
    }

    fn read([_, kind, digits @ ..]: &[u8; Self::LEN]) -> Self {
        let index = digits
            .iter()
            .rev()
            .fold(0, |index, digit| index << 4 | usize::from(digit.wrapping_sub(b'a') & 15));
        match kind {
            b'A' => Self::Address(index),
            b'H' => Self::Heading(index),
            _ => Self::Anchor(index),
        }
    }
}

#[derive(Debug)]
pub(super) struct Deferred<W> {
    out: W,
    buffer: String,
    /// Bytes written to `out` since the writer was last charged.
    pub(super) written: usize,
}

impl<W: Write> Deferred<W> {
    pub(super) fn new(out: W) -> Self {
        Self { out, buffer: String::new(), written: 0 }
    }

    /// Writes or buffers `text`, which contains only whole placeholders, and none unless `may_have_placeholders`.
    /// `fill` appends the text that replaces a placeholder.
    pub(super) fn write(
        &mut self,
        text: &str,
        may_have_placeholders: bool,
        mut fill: impl FnMut(Placeholder, &mut String),
    ) -> fmt::Result {
        if self.buffer.is_empty()
            && !(may_have_placeholders && memchr::memchr(PLACEHOLDER_START as u8, text.as_bytes()).is_some())
        {
            self.written = self.written.saturating_add(text.len());
            return self.out.write_str(text);
        }
        if text.len() > MAX_BUFFERED / 2 {
            self.finish(&mut fill)?;
            return self.write_filled(text, fill);
        }
        self.buffer.push_str(text);
        if self.buffer.len() <= MAX_BUFFERED {
            return Ok(());
        }
        let mut buffer = core::mem::take(&mut self.buffer);
        let half = MAX_BUFFERED / 2;
        let end = memchr::memchr(b'\n', &buffer.as_bytes()[half..]).map_or(buffer.len(), |at| half + at);
        self.write_filled(&buffer[..end], fill)?;
        buffer.drain(..end);
        self.buffer = buffer;
        Ok(())
    }

    pub(super) fn finish(&mut self, fill: impl FnMut(Placeholder, &mut String)) -> fmt::Result {
        let buffer = core::mem::take(&mut self.buffer);
        self.write_filled(&buffer, fill)
    }

    fn write_filled(&mut self, text: &str, mut fill: impl FnMut(Placeholder, &mut String)) -> fmt::Result {
        let mut replacement = String::new();
        let mut copied = 0;
        for at in memchr::memchr_iter(PLACEHOLDER_START as u8, text.as_bytes()) {
            let placeholder = text
                .get(at..at + Placeholder::LEN)
                .and_then(|placeholder| placeholder.as_bytes().first_chunk());
            debug_assert!(placeholder.is_some() && at >= copied, "a gap is cut short");
            let Some(placeholder) = placeholder.filter(|_| at >= copied) else { continue };
            replacement.clear();
            fill(Placeholder::read(placeholder), &mut replacement);
            self.out.write_str(&text[copied..at])?;
            self.out.write_str(&replacement)?;
            self.written = self.written.saturating_add(replacement.len());
            copied = at + Placeholder::LEN;
        }
        self.written = self.written.saturating_add(text.len());
        self.out.write_str(&text[copied..])
    }
}
