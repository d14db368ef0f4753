//! Output with gaps in it, which are filled as late as may be.
//!
//! How a link or an anchor is written can depend on what comes later. So a writer leaves a [`Gap`], and its output
//! is held from the first one on, up to a bound.

use alloc::string::String;
use core::fmt::{self, Write};

use pulldoc_core::internal::as_text;

/// When this much is held, the older half is written.
const MOST_HELD: usize = 8 << 20;

/// Starts a gap. Control characters never come from a document.
const GAP: char = '\u{1}';
/// A gap's number has this many digits, each one of the 16 letters from `a`.
const DIGITS: usize = 8;

/// Stands in the output for what is not known yet.
#[derive(Clone, Copy, Debug)]
pub(super) enum Gap {
    /// The address of a named place.
    Address(usize),
    /// The address of a heading that is known by its title.
    Heading(usize),
    /// An anchor, if it is needed.
    Anchor(usize),
}

impl Gap {
    pub(super) const LEN: usize = 2 + DIGITS;

    /// It is letters, but for the first byte, so that no escaping changes it.
    pub(super) fn to_text(self) -> heapless::String<{ Self::LEN }> {
        let (kind, index) = match self {
            Self::Address(index) => (b'A', index),
            Self::Heading(index) => (b'H', index),
            Self::Anchor(index) => (b'N', index),
        };
        let mut bytes = [GAP as u8; Self::LEN];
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
    held: String,
    /// Bytes written since this was last taken.
    pub(super) written: usize,
}

impl<W: Write> Deferred<W> {
    pub(super) fn new(out: W) -> Self {
        Self { out, held: String::new(), written: 0 }
    }

    /// `fill` appends what a gap stands for. `text` has only whole gaps, and none unless it `may_have_gaps`.
    pub(super) fn write(
        &mut self,
        text: &str,
        may_have_gaps: bool,
        mut fill: impl FnMut(Gap, &mut String),
    ) -> fmt::Result {
        if self.held.is_empty() && !(may_have_gaps && memchr::memchr(GAP as u8, text.as_bytes()).is_some()) {
            self.written = self.written.saturating_add(text.len());
            return self.out.write_str(text);
        }
        if text.len() > MOST_HELD / 2 {
            self.finish(&mut fill)?;
            return self.write_filled(text, fill);
        }
        self.held.push_str(text);
        if self.held.len() <= MOST_HELD {
            return Ok(());
        }
        let mut held = core::mem::take(&mut self.held);
        let half = MOST_HELD / 2;
        let end = memchr::memchr(b'\n', &held.as_bytes()[half..]).map_or(held.len(), |at| half + at);
        self.write_filled(&held[..end], fill)?;
        held.drain(..end);
        self.held = held;
        Ok(())
    }

    pub(super) fn finish(&mut self, fill: impl FnMut(Gap, &mut String)) -> fmt::Result {
        let held = core::mem::take(&mut self.held);
        self.write_filled(&held, fill)
    }

    fn write_filled(&mut self, text: &str, mut fill: impl FnMut(Gap, &mut String)) -> fmt::Result {
        let mut filling = String::new();
        let mut copied = 0;
        for at in memchr::memchr_iter(GAP as u8, text.as_bytes()) {
            let gap = text.get(at..at + Gap::LEN).and_then(|gap| gap.as_bytes().first_chunk());
            debug_assert!(gap.is_some() && at >= copied, "a gap is cut short");
            let Some(gap) = gap.filter(|_| at >= copied) else { continue };
            filling.clear();
            fill(Gap::read(gap), &mut filling);
            self.out.write_str(&text[copied..at])?;
            self.out.write_str(&filling)?;
            self.written = self.written.saturating_add(filling.len());
            copied = at + Gap::LEN;
        }
        self.written = self.written.saturating_add(text.len());
        self.out.write_str(&text[copied..])
    }
}
