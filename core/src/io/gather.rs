//! Helpers that read to the end of an element and collect its text, shared by the blocking and the async reader.

use core::ops::ControlFlow;

use crate::base::buffer::{Appender, span};
use crate::base::{BufferName, ErrorKind};
use crate::scan::as_text;
use crate::syntax::Error;
use crate::token::Token;

/// Wraps `visit` in a visitor that passes tokens on to it, and breaks at the end tag of the enclosing element.
#[inline(always)]
pub(super) fn until_end(mut visit: impl FnMut(Token<'_>)) -> impl FnMut(Token<'_>) -> ControlFlow<()> {
    let mut open = 0usize;
    move |token| {
        match token {
            Token::Start(_) => open += 1,
            Token::End(_) if open == 0 => return ControlFlow::Break(()),
            Token::End(_) => open -= 1,
            _ => {}
        }
        visit(token);
        ControlFlow::Continue(())
    }
}

/// Passes `take` the characters that a token adds to an element's text.
#[inline(always)]
fn characters(token: Token<'_>, mut take: impl FnMut(&str)) {
    match token {
        Token::Text(text) => take(text),
        Token::CData(piece) => take(piece.text),
        // The entity's text was not read, so the reference is kept as it is written, as in an attribute value.
        Token::SkippedEntity(name) => ["&", name, ";"].into_iter().for_each(take),
        _ => {}
    }
}

/// An element's text in a lent buffer.
pub(super) struct LentText<'b>(Appender<'b>);

impl<'b> LentText<'b> {
    pub(super) fn new(buffer: &'b mut [u8]) -> Self {
        Self(Appender { bytes: buffer, len: 0 })
    }

    pub(super) fn add(&mut self, token: Token<'_>) {
        characters(token, |text| self.0.push(text.as_bytes()));
    }

    pub(super) fn finish(self) -> Result<&'b str, Error> {
        if self.0.overflowed() {
            let kind = ErrorKind::OutOfMemory(BufferName::Content);
            return Err(Error::new(kind).with_message("the buffer for the element's text is too small"));
        }
        let text = as_text(span(self.0.bytes, 0, self.0.len));
        debug_assert!(text.is_some(), "a piece is not whole characters");
        Ok(text.unwrap_or_default())
    }
}

/// An element's text on the heap.
#[cfg(feature = "alloc")]
pub(super) struct OwnedText {
    /// `None` once the text has exceeded the limit.
    text: Option<alloc::string::String>,
    limit: usize,
}

#[cfg(feature = "alloc")]
impl OwnedText {
    pub(super) fn new(limit: usize) -> Self {
        Self { text: Some(Default::default()), limit }
    }

    #[inline]
    pub(super) fn add(&mut self, token: Token<'_>) {
        characters(token, |more| match &mut self.text {
            Some(text) if more.len() <= self.limit - text.len() => text.push_str(more),
            _ => self.text = None,
        });
    }

    pub(super) fn finish(self) -> Result<alloc::string::String, Error> {
        self.text.ok_or_else(|| ErrorKind::Limit(crate::base::Limit::Scratch).into())
    }
}
