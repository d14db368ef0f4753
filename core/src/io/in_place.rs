//! Readers that tokenize XML in memory in place, without copying it to a window.

use super::{Reader, Source};
use crate::syntax::Error;
use crate::xml::{Tokenizer, WholeInput};

/// The source of a [`Reader`] whose tokenizer borrows the whole input. It has no bytes of its own.
#[derive(Debug)]
#[non_exhaustive]
pub struct InPlace;

impl Source for InPlace {
    fn read(&mut self, _: &mut [u8]) -> Result<usize, Error> {
        Ok(0)
    }
}

impl<'a> Reader<InPlace, Tokenizer<'a>> {
    /// Reads XML in place, and counts lines only when a position is asked for.
    ///
    /// The tokens, positions and errors are those of a stream of the same bytes. Input that is not UTF-8 is decoded
    /// through a window, as a stream is.
    ///
    /// ```
    /// use pulldoc_core::{Reader, Token};
    ///
    /// let mut reader = Reader::from_slice(b"<tide height='4.2'/>");
    /// let Some(Token::Start(tide)) = reader.next_event()? else { panic!() };
    /// assert_eq!(tide.attribute("height"), Some("4.2"));
    /// # Ok::<(), pulldoc_core::Error>(())
    /// ```
    #[inline(always)]
    pub fn from_slice(bytes: &'a [u8]) -> Self {
        Self::of(WholeInput::Bytes(bytes))
    }

    /// As [`from_slice`](Self::from_slice), without validating the UTF-8 again.
    ///
    /// A `str` has been decoded already. An encoding that its declaration names is checked as in a stream, but the
    /// text is not decoded a second time.
    #[allow(clippy::should_implement_trait, reason = "`FromStr` cannot borrow its input")]
    #[inline(always)]
    pub fn from_str(text: &'a str) -> Self {
        Self::of(WholeInput::Text(text))
    }

    #[inline(always)]
    fn of(whole: WholeInput<'a>) -> Self {
        let mut reader = Self::new(InPlace, Tokenizer::new());
        reader.parser.load(whole);
        reader
    }

    /// After a start tag, reads to the end of its element and returns all of it as it is written. After any other token,
    /// returns that token's [markup](crate::Placed).
    ///
    /// UTF-8 input is borrowed, and other encodings are decoded into a new string.
    ///
    /// ```
    /// use pulldoc_core::Reader;
    ///
    /// let mut reader = Reader::from_str("<menu><dish id='1'>fish &amp; <b>chips</b></dish></menu>");
    /// reader.next_event()?;
    /// reader.next_event()?;
    /// assert_eq!(reader.read_markup()?, "<dish id='1'>fish &amp; <b>chips</b></dish>");
    /// # Ok::<(), pulldoc_core::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// The errors of [`next_event`](Self::next_event). Also
    /// [`UnsupportedEncoding`](crate::ErrorKind::UnsupportedEncoding) in a multi-byte legacy encoding, and
    /// [`Undecodable`](crate::ErrorKind::Undecodable) if undecodable bytes have been replaced.
    #[cfg(feature = "places")]
    pub fn read_markup(&mut self) -> Result<alloc::borrow::Cow<'a, str>, Error> {
        let crate::xml::Placed { token, mut range, position, .. } = self.parser.placed();
        if let crate::token::Token::Start(_) = token {
            self.skip_element()?;
            range.end = self.parser.placed().range.end;
        }
        self.parser.excerpt(range).map_err(|kind| Error::new(kind).at(position))
    }

    /// Starts on another document, keeping the buffers and the options.
    ///
    /// For inputs that do not all outlive the reader, see [`Tokenizer::reset`].
    pub fn reset(&mut self, bytes: &'a [u8]) {
        self.parser.reset();
        self.parser.load(WholeInput::Bytes(bytes));
    }
}
