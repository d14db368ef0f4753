//! The interface that the tokenizers and every format reader share.

use crate::base::buffer::copy;
use crate::syntax::{Error, Position};

/// What [`Parser::advance`] reached.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Step {
    /// [`Parser::event`] has a new event.
    Event,
    /// Supply more bytes, or call [`Parser::finish`].
    NeedInput,
    /// The document is complete.
    Finished,
}

/// What [`Parser::pull`] reached.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Pull<E> {
    /// The next event.
    Event(E),
    /// Supply more bytes, or call [`Parser::finish`].
    NeedInput,
    /// The document is complete.
    Finished,
}

/// A state machine that turns bytes into events and does no I/O.
///
/// How the input is split into chunks never changes the events, except for where text is split. After an error, every
/// later call returns the same error.
///
/// ```
/// use pulldoc_core::{Parser, Pull, Token, Tokenizer};
///
/// let mut window = [0; 64];
/// let mut scratch = [0; 128];
/// let mut tokenizer = Tokenizer::lent(&mut window, &mut scratch);
/// let mut unread: &[u8] = b"<a><b/><b/></a>";
/// let mut elements = 0;
/// loop {
///     match tokenizer.pull()? {
///         Pull::Event(Token::Start(_)) => elements += 1,
///         Pull::Event(_) => {}
///         Pull::NeedInput if unread.is_empty() => tokenizer.finish(),
///         Pull::NeedInput => unread = &unread[tokenizer.feed(unread)..],
///         Pull::Finished => break,
///     }
/// }
/// assert_eq!(elements, 3);
/// # Ok::<(), pulldoc_core::Error>(())
/// ```
pub trait Parser {
    /// What the parser yields. It borrows from the parser's buffers.
    type Event<'a>
    where
        Self: 'a;

    /// Moves to the next event without borrowing it.
    ///
    /// # Errors
    ///
    /// An error of syntax or encoding, such as [`MismatchedEndTag`](crate::ErrorKind::MismatchedEndTag) or
    /// [`Undecodable`](crate::ErrorKind::Undecodable), if the input is damaged. [`Limit`](crate::ErrorKind::Limit) if
    /// it exceeds a limit, and [`OutOfMemory`](crate::ErrorKind::OutOfMemory) if a lent buffer is too small.
    fn advance(&mut self) -> Result<Step, Error>;

    /// The event that [`advance`](Self::advance) has just reached. At other times the value is unspecified.
    fn event(&self) -> Self::Event<'_>;

    /// The free space to write more input to. It is never empty after [`Step::NeedInput`], but may have any other
    /// length.
    ///
    /// Bytes that have not been committed by the next [`advance`](Self::advance) are lost.
    fn input_buffer(&mut self) -> &mut [u8];

    /// Declares the first `len` bytes of [`input_buffer`](Self::input_buffer) filled.
    fn commit(&mut self, len: usize);

    /// Declares the end of the input.
    fn finish(&mut self);

    /// Where the latest event starts, or how far the parser has read if there is no event.
    fn position(&mut self) -> Position;

    /// Copies in as much of `chunk` as fits, and returns that number of bytes.
    #[must_use = "the rest of the chunk must be fed again"]
    fn feed(&mut self, chunk: &[u8]) -> usize {
        let len = copy(self.input_buffer(), chunk);
        self.commit(len);
        len
    }

    /// Moves to the next event and returns it.
    ///
    /// # Errors
    ///
    /// As for [`advance`](Self::advance).
    #[inline]
    fn pull(&mut self) -> Result<Pull<Self::Event<'_>>, Error> {
        Ok(match self.advance()? {
            Step::Event => Pull::Event(self.event()),
            Step::NeedInput => Pull::NeedInput,
            Step::Finished => Pull::Finished,
        })
    }
}

impl<P: Parser> Parser for &mut P {
    type Event<'a>
        = P::Event<'a>
    where
        Self: 'a;

    #[inline(always)]
    fn advance(&mut self) -> Result<Step, Error> {
        P::advance(self)
    }

    #[inline(always)]
    fn event(&self) -> P::Event<'_> {
        P::event(self)
    }

    fn input_buffer(&mut self) -> &mut [u8] {
        P::input_buffer(self)
    }

    fn commit(&mut self, len: usize) {
        P::commit(self, len);
    }

    fn finish(&mut self) {
        P::finish(self);
    }

    fn position(&mut self) -> Position {
        P::position(self)
    }

    fn feed(&mut self, chunk: &[u8]) -> usize {
        P::feed(self, chunk)
    }
}
