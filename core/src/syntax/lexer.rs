//! A lexer for the prolog and the DTD. It works on one whole declaration, so it never waits for input.

use xmlparser::{Stream, XmlByteExt};

use super::chars;
use crate::base::buffer::span;
use crate::scan::{Controls, skip_to};

/// A cursor in a declaration. A method that returns `None` leaves the cursor at the syntax error.
///
/// The lexer uses only the methods of [`Stream`] that neither slice a `str` nor build an error. Each of the others
/// would cost firmware kilobytes.
pub(crate) struct Lexer<'a> {
    text: &'a str,
    stream: Stream<'a>,
}

impl<'a> Lexer<'a> {
    pub(crate) fn new(text: &'a str) -> Self {
        Self { text, stream: Stream::from(text) }
    }

    pub(crate) fn at(&self) -> usize {
        self.stream.pos()
    }

    pub(crate) fn at_end(&self) -> bool {
        self.stream.at_end()
    }

    #[cfg(feature = "dtd")]
    pub(crate) fn skip_to_end(&mut self) {
        self.stream.jump_to_end();
    }

    pub(crate) fn peek(&self) -> u8 {
        chars::byte_at(self.text.as_bytes(), self.at())
    }

    /// Skips white space, and tells whether there was any.
    #[inline(never)]
    pub(crate) fn spaces(&mut self) -> bool {
        let any = self.peek().is_xml_space();
        self.stream.advance(chars::spaces_end(self.text.as_bytes(), self.at()) - self.at());
        any
    }

    pub(crate) fn required_spaces(&mut self) -> Option<()> {
        self.spaces().then_some(())
    }

    /// Skips `expected` if it comes next.
    #[inline(never)]
    pub(crate) fn eat(&mut self, expected: &str) -> bool {
        let found = span(self.text.as_bytes(), self.at(), self.at() + expected.len()) == expected.as_bytes();
        if found {
            self.stream.advance(expected.len());
        }
        found
    }

    pub(crate) fn expect(&mut self, expected: &str) -> Option<()> {
        self.eat(expected).then_some(())
    }

    #[inline(never)]
    fn take_until(&mut self, end: usize) -> Option<&'a str> {
        let taken = self.text.get(self.at()..end)?;
        self.stream.advance(taken.len());
        Some(taken)
    }

    pub(crate) fn name(&mut self) -> Option<&'a str> {
        self.take_until(chars::name_end(self.text.as_bytes(), self.at()).ok()?)
    }

    /// A name without a colon, as the namespace rules demand of entities and notations.
    #[cfg(feature = "dtd")]
    pub(crate) fn ncname(&mut self) -> Option<&'a str> {
        self.take_until(chars::ncname_end(self.text.as_bytes(), self.at()).ok()?)
    }

    #[cfg(feature = "dtd")]
    pub(crate) fn name_token(&mut self) -> Option<&'a str> {
        self.take_until(chars::name_characters_end(self.text.as_bytes(), self.at()))
            .filter(|token| !token.is_empty())
    }

    /// Reads a quoted literal, and returns the text between the quotes.
    #[inline(never)]
    pub(crate) fn literal(&mut self) -> Option<&'a str> {
        let quote = self.peek();
        let text = self.text.as_bytes();
        if quote != b'"' && quote != b'\'' {
            return None;
        }
        self.stream.advance(1);
        let end = (skip_to(text, self.at(), [quote, 0xEF], Controls::ExceptTabAndLf)..text.len())
            .find(|&at| chars::byte_at(text, at) == quote || chars::is_forbidden(text, at))?;
        let literal = self.take_until(end)?;
        (self.peek() == quote).then(|| self.stream.advance(1))?;
        Some(literal)
    }
}
