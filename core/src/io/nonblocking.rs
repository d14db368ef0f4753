//! Sources that are awaited.

use super::blocking::deliver;
use crate::syntax::{Error, Position};
use crate::token::{Parser, Step};

/// A forward stream of bytes that is awaited.
pub trait AsyncSource {
    /// Fills the start of `buffer` and returns how many bytes that took; 0 means the end.
    fn read(&mut self, buffer: &mut [u8]) -> impl Future<Output = Result<usize, Error>>;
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

/// Pulls events from a [`Parser`], awaiting an [`AsyncSource`] whenever it asks.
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

    /// Gives back the source and the parser.
    pub fn into_parts(self) -> (S, P) {
        (self.source, self.parser)
    }
}
