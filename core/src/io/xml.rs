//! The methods that [`Reader`] has when its parser is the XML tokenizer, whether owned or borrowed.

use core::borrow::{Borrow, BorrowMut};

use super::gather::{self, LentText};
use super::{Reader, Source};
use crate::syntax::Error;
use crate::token::{Parser, Token};
use crate::xml::{Tokenizer, TokenizerOptions};

#[cfg(feature = "std")]
impl Reader<super::Io<std::fs::File>, Tokenizer<'static>> {
    /// Reads an XML file.
    ///
    /// ```no_run
    /// let mut reader = pulldoc_core::Reader::open("feed.xml")?;
    /// while let Some(token) = reader.next_event()? {
    ///     println!("{token:?}");
    /// }
    /// # Ok::<(), pulldoc_core::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// [`Io`](crate::ErrorKind::Io) if the file cannot be opened.
    pub fn open(path: impl AsRef<std::path::Path>) -> Result<Self, Error> {
        Ok(Self::from_reader(std::fs::File::open(path)?))
    }
}

#[cfg(feature = "std")]
impl<R: std::io::Read> Reader<super::Io<R>, Tokenizer<'static>> {
    /// Reads XML from a `File`, a socket or any other [`std::io::Read`]. It needs no `BufReader`.
    #[inline]
    pub fn from_reader(read: R) -> Self {
        Self::new(super::Io(read), Tokenizer::new())
    }
}

#[cfg(feature = "std")]
impl Reader<super::Io<std::io::Cursor<alloc::vec::Vec<u8>>>, Tokenizer<'static>> {
    /// Reads XML that the reader owns. [`from_slice`](Self::from_slice), which borrows it, is quicker.
    #[inline]
    pub fn from_vec(bytes: alloc::vec::Vec<u8>) -> Self {
        Self::from_reader(std::io::Cursor::new(bytes))
    }
}

impl<S> Reader<S, Tokenizer<'_>> {
    /// Replaces the default options.
    #[must_use]
    #[inline(always)]
    pub fn with_options(mut self, options: TokenizerOptions) -> Self {
        *self.parser.options_mut() = options;
        self
    }
}

/// The methods that read an element continue to the end tag of the innermost open element, which after a start tag is
/// that tag's own. Outside every element they read nothing.
impl<'m, S: Source, P: Parser + BorrowMut<Tokenizer<'m>>> Reader<S, P> {
    /// Reads to the end of the element, and returns its text and that of all the elements in it.
    ///
    /// CDATA counts as text, and so does the reference to an entity that was [skipped](Token::SkippedEntity). Warnings
    /// are dropped: use [`for_each_inside`](Self::for_each_inside) to see them.
    ///
    /// ```
    /// use pulldoc_core::{Reader, Token};
    ///
    /// let mut reader = Reader::from_str("<menu><old><dish>eel</dish></old><dish>fish &amp; <b>chips</b></dish></menu>");
    /// let mut dishes = Vec::new();
    /// while let Some(token) = reader.next_event()? {
    ///     match token {
    ///         Token::Start(tag) if tag.name() == "old" => reader.skip_element()?,
    ///         Token::Start(tag) if tag.name() == "dish" => dishes.push(reader.read_text()?),
    ///         _ => {}
    ///     }
    /// }
    /// assert_eq!(dishes, ["fish & chips"]);
    /// # Ok::<(), pulldoc_core::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// The errors of [`next_event`](Self::next_event), and [`Limit`](crate::ErrorKind::Limit) if the text is longer
    /// than [`Limits::scratch`](crate::Limits::scratch).
    #[cfg(feature = "alloc")]
    pub fn read_text(&mut self) -> Result<alloc::string::String, Error> {
        let mut text = gather::OwnedText::new(self.parser.borrow().limits().scratch);
        self.for_each_inside(|token| text.add(token))?;
        text.finish().map_err(|error| error.at(self.position()))
    }

    /// As `read_text`, into a lent buffer.
    ///
    /// # Errors
    ///
    /// The errors of [`next_event`](Self::next_event), and [`OutOfMemory`](crate::ErrorKind::OutOfMemory) if `buffer`
    /// is too small. That error comes once the whole element has been read, so reading can continue.
    pub fn read_text_into<'b>(&mut self, buffer: &'b mut [u8]) -> Result<&'b str, Error> {
        let mut text = LentText::new(buffer);
        self.for_each_inside(|token| text.add(token))?;
        text.finish().map_err(|error| error.at(self.position()))
    }

    /// Reads to the end of the element. Its content is still checked.
    ///
    /// # Errors
    ///
    /// As for [`next_event`](Self::next_event).
    pub fn skip_element(&mut self) -> Result<(), Error> {
        self.for_each_inside(|_| {})
    }

    /// Reads to the end of the element, and passes each token before its end tag to `visit`.
    ///
    /// # Errors
    ///
    /// As for [`next_event`](Self::next_event).
    #[inline]
    pub fn for_each_inside(&mut self, visit: impl FnMut(Token<'_>)) -> Result<(), Error> {
        if self.depth() > 0 {
            self.for_each(gather::until_end(visit))?;
        }
        Ok(())
    }

    /// How many elements are open after the latest token: 1 at the root's start tag, and 0 at its end tag.
    #[inline]
    pub fn depth(&mut self) -> usize {
        self.parser.borrow_mut().depth()
    }

    /// The URI that a prefix stands for at the latest token. See [`Tokenizer::namespace_of`].
    pub fn namespace_of<'a>(&'a self, prefix: &str) -> Option<&'a str>
    where
        'm: 'a,
    {
        Borrow::<Tokenizer<'m>>::borrow(&self.parser).namespace_of(prefix)
    }
}
