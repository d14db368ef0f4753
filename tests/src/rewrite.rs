//! Copies a document through the reader and the writer.

use pulldoc::xml::{Token, TokenizerOptions, XmlWriter};
use pulldoc::{Error, ErrorKind, Reader};

#[cfg(not(feature = "full-core"))]
use crate::no_heap::*;

/// The copy, as the example `rewrite` makes it.
pub fn rewrite(bytes: &[u8]) -> Result<String, Error> {
    let mut reader = Reader::from_slice(bytes);
    let mut writer = XmlWriter::new(String::new());
    while let Some(token) = reader.next_event()? {
        match writer.token(token) {
            Err(error) if error.kind() == ErrorKind::UndeclaredEntity => {}
            result => result?,
        }
    }
    writer.finish()
}

/// Gives the writer each token that `keeps` chooses by its number, whether or not it is refused. If the writer can
/// finish, a strict reader must accept what it wrote, with all the elements and text that it took.
pub fn check_any_selection(bytes: &[u8], options: TokenizerOptions, keeps: impl Fn(usize) -> bool) {
    let mut reader = Reader::from_slice(bytes).with_options(options);
    let mut writer = XmlWriter::new(String::new());
    let mut taken = Content::default();
    for number in 0.. {
        let Ok(Some(token)) = reader.next_event() else { break };
        let len = writer.get_mut().len();
        match keeps(number).then(|| writer.token(token)) {
            Some(Ok(())) => taken.add(token),
            _ => assert_eq!(writer.get_mut().len(), len, "a refusal wrote something"),
        }
    }
    let Ok(written) = writer.finish() else { return };
    let mut reader = Reader::from_str(&written);
    let mut read = Content::default();
    loop {
        match reader.next_event() {
            Ok(Some(token)) => read.add(token),
            Ok(None) => break assert_eq!(read.seen, taken.seen, "in {written}"),
            Err(error) if matches!(error.kind(), ErrorKind::Limit(_)) => break,
            Err(error) => panic!("{error} in {written}"),
        }
    }
}

/// The start tags and text inside the root, without namespace declarations.
#[derive(Default)]
struct Content {
    seen: String,
    depth: usize,
}

impl Content {
    fn add(&mut self, token: Token<'_>) {
        match token {
            Token::Start(tag) => {
                self.depth += 1;
                self.seen += &format!("<{}", tag.name());
                for attribute in tag.attributes().filter(|found| !found.name.as_str().starts_with("xmlns")) {
                    self.seen += &format!(" {}={:?}", attribute.name, attribute.value);
                }
            }
            Token::End(_) => self.depth -= 1,
            Token::Text(text) if self.depth > 0 => self.seen += text,
            Token::CData(piece) => self.seen += piece.text,
            _ => {}
        }
    }
}
