//! [`AsyncReader`], and the async sources that it reads from.

use core::borrow::{Borrow, BorrowMut};

use super::blocking::deliver;
use super::gather::{self, LentText};
use crate::syntax::{Error, Position};
use crate::token::{Parser, Step, Token};
use crate::xml::{Tokenizer, TokenizerOptions};

/// An async forward stream of bytes.
///
/// The future of `read` need not be `Send`, as on a microcontroller it seldom is. Generic code that spawns a task
/// should take a [`SendSource`] instead.
pub trait AsyncSource {
    /// Reads into the start of `buffer`, and returns the number of bytes read. 0 means the end of the input.
    ///
    /// # Errors
    ///
    /// As for [`Source::read`](crate::Source::read).
    fn read(&mut self, buffer: &mut [u8]) -> impl Future<Output = Result<usize, Error>>;
}

/// As [`AsyncSource`], with a future that can move between threads. Wrap it in [`Sendable`].
pub trait SendSource: Send {
    /// Reads into the start of `buffer`, and returns the number of bytes read. 0 means the end of the input.
    ///
    /// # Errors
    ///
    /// As for [`Source::read`](crate::Source::read).
    fn read_into(&mut self, buffer: &mut [u8]) -> impl Future<Output = Result<usize, Error>> + Send;
}

/// Makes a source of a [`SendSource`], so that code which is generic over sources can spawn its reader.
///
/// ```
/// # #[cfg(feature = "alloc")] {
/// use pulldoc_core::{AsyncReader, Error, SendSource, Sendable, Tokenizer};
///
/// fn check(source: impl SendSource) -> impl Future<Output = Result<(), Error>> + Send {
///     async {
///         let mut reader = AsyncReader::new(Sendable(source), Tokenizer::new());
///         while reader.next_event().await?.is_some() {}
///         Ok(())
///     }
/// }
/// # }
/// ```
#[derive(Debug)]
pub struct Sendable<S>(pub S);

impl<S: SendSource> AsyncSource for Sendable<S> {
    async fn read(&mut self, buffer: &mut [u8]) -> Result<usize, Error> {
        self.0.read_into(buffer).await
    }
}

#[cfg(feature = "embedded-io-async")]
impl<R: embedded_io_async::Read> AsyncSource for super::EmbeddedIo<R> {
    async fn read(&mut self, buffer: &mut [u8]) -> Result<usize, Error> {
        self.0.read(buffer).await.map_err(super::embedded_error)
    }
}

/// Makes a source of a `tokio::io::AsyncRead`.
#[cfg(feature = "tokio")]
#[derive(Debug)]
pub struct Tokio<R>(pub R);

#[cfg(feature = "tokio")]
impl<R: tokio::io::AsyncRead + Unpin> AsyncSource for Tokio<R> {
    async fn read(&mut self, buffer: &mut [u8]) -> Result<usize, Error> {
        let mut buffer = tokio::io::ReadBuf::new(buffer);
        core::future::poll_fn(|task| core::pin::Pin::new(&mut self.0).poll_read(task, &mut buffer)).await?;
        Ok(buffer.filled().len())
    }
}

#[cfg(feature = "tokio")]
impl<R: tokio::io::AsyncRead + Unpin + Send> SendSource for Tokio<R> {
    async fn read_into(&mut self, buffer: &mut [u8]) -> Result<usize, Error> {
        self.read(buffer).await
    }
}

/// Pulls events from a [`Parser`], awaiting an [`AsyncSource`] whenever it asks.
///
/// ```
/// # #[cfg(feature = "alloc")] {
/// use pulldoc_core::{AsyncReader, AsyncSource, Error, Token, Tokenizer};
///
/// async fn count_elements(source: impl AsyncSource) -> Result<usize, Error> {
///     let mut reader = AsyncReader::new(source, Tokenizer::new());
///     let mut count = 0;
///     while let Some(token) = reader.next_event().await? {
///         count += usize::from(matches!(token, Token::Start(_)));
///     }
///     Ok(count)
/// }
/// # }
/// # Ok::<(), pulldoc_core::Error>(())
/// ```
#[derive(Debug)]
pub struct AsyncReader<S, P> {
    source: S,
    parser: P,
}

impl<S: AsyncSource, P: Parser> AsyncReader<S, P> {
    /// Joins a source and a parser.
    pub fn new(source: S, parser: P) -> Self {
        Self { source, parser }
    }

    /// The next event, or `None` at the end of a complete document. It is as safe to cancel as the source is.
    ///
    /// # Errors
    ///
    /// The errors of [`Parser::advance`] for bad input, and those of [`AsyncSource::read`] if the source fails.
    // `E` is always `P::Event`. With that spelled out in the result, rustc cannot prove the future `Send`.
    pub async fn next_event<'a, E>(&'a mut self) -> Result<Option<E>, Error>
    where
        P: Parser<Event<'a> = E>,
    {
        Ok(self.advance().await?.then(|| self.parser.event()))
    }

    async fn advance(&mut self) -> Result<bool, Error> {
        loop {
            match self.parser.advance()? {
                Step::Event => return Ok(true),
                Step::Finished => return Ok(false),
                Step::NeedInput => {
                    let read = self.source.read(self.parser.input_buffer()).await;
                    deliver(&mut self.parser, read)?;
                }
            }
        }
    }

    /// Where the latest event starts.
    pub fn position(&mut self) -> Position {
        self.parser.position()
    }

    /// Returns the source and the parser.
    pub fn into_parts(self) -> (S, P) {
        (self.source, self.parser)
    }
}

#[cfg(feature = "tokio")]
impl<R: tokio::io::AsyncRead + Unpin> AsyncReader<Tokio<R>, Tokenizer<'static>> {
    /// Reads XML from a `tokio::io::AsyncRead`. It needs no `BufReader`.
    pub fn from_tokio(read: R) -> Self {
        Self::new(Tokio(read), Tokenizer::new())
    }
}

impl<S> AsyncReader<S, Tokenizer<'_>> {
    /// Replaces the default options.
    #[must_use]
    pub fn with_options(mut self, options: TokenizerOptions) -> Self {
        *self.parser.options_mut() = options;
        self
    }
}

/// Each of these methods does the same as the [`Reader`](crate::Reader) method of that name. If one that reads a whole
/// element is cancelled, what it has read so far is lost.
impl<'m, S: AsyncSource, P: Parser + BorrowMut<Tokenizer<'m>>> AsyncReader<S, P> {
    /// The next token with its place.
    ///
    /// # Errors
    ///
    /// As for [`next_event`](Self::next_event).
    #[cfg(feature = "places")]
    pub async fn next_placed<'a>(&'a mut self) -> Result<Option<crate::xml::Placed<'a>>, Error>
    where
        'm: 'a,
    {
        Ok(self.advance().await?.then(|| self.parser.borrow_mut().placed()))
    }

    /// Reads to the end of the element, and returns its text and that of all the elements in it.
    ///
    /// # Errors
    ///
    /// As for [`Reader::read_text`](crate::Reader::read_text).
    #[cfg(feature = "alloc")]
    pub async fn read_text(&mut self) -> Result<alloc::string::String, Error> {
        let mut text = gather::OwnedText::new(self.parser.borrow().limits().scratch);
        self.for_each_inside(|token| text.add(token)).await?;
        text.finish().map_err(|error| error.at(self.position()))
    }

    /// As `read_text`, into a lent buffer.
    ///
    /// # Errors
    ///
    /// As for [`Reader::read_text_into`](crate::Reader::read_text_into).
    pub async fn read_text_into<'b>(&mut self, buffer: &'b mut [u8]) -> Result<&'b str, Error> {
        let mut text = LentText::new(buffer);
        self.for_each_inside(|token| text.add(token)).await?;
        text.finish().map_err(|error| error.at(self.position()))
    }

    /// Reads to the end of the element.
    ///
    /// # Errors
    ///
    /// As for [`next_event`](Self::next_event).
    pub async fn skip_element(&mut self) -> Result<(), Error> {
        self.for_each_inside(|_| {}).await
    }

    /// Reads to the end of the element, and passes each token before its end tag to `visit`.
    ///
    /// # Errors
    ///
    /// As for [`next_event`](Self::next_event).
    pub async fn for_each_inside(&mut self, visit: impl FnMut(Token<'_>)) -> Result<(), Error> {
        let mut visit = gather::until_end(visit);
        let mut is_inside = self.depth() > 0;
        while is_inside && self.advance().await? {
            is_inside = self.parser.borrow_mut().visit_batch(&mut visit).is_continue();
        }
        Ok(())
    }

    /// How many elements are open after the latest token.
    pub fn depth(&mut self) -> usize {
        self.parser.borrow_mut().depth()
    }

    /// The URI that a prefix stands for at the latest token.
    pub fn namespace_of<'a>(&'a self, prefix: &str) -> Option<&'a str>
    where
        'm: 'a,
    {
        Borrow::<Tokenizer<'m>>::borrow(&self.parser).namespace_of(prefix)
    }
}
