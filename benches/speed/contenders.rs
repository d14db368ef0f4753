//! The parsers. Each visits every name, attribute and text, sums their lengths, and panics unless it reaches the end.

use std::cell::RefCell;
use std::hint::black_box;
use std::ops::ControlFlow;

use pulldoc::xml::{Backend, StartTag, Token, Tokenizer, TokenizerOptions};
use pulldoc::{Document, Format, Io, Reader, abiword, kword, odt, sdl, sdxml};
use quick_xml::events::Event as Quick;

/// Parses one input.
pub(crate) type Contender = fn(&[u8]) -> usize;

/// A column of the tables: its name, and what it runs.
pub(crate) type Column = (&'static str, Contender);

pub(crate) const STREAM: Column = ("pulldoc", stream);
pub(crate) const IN_PLACE: Column = ("in place", in_place);
pub(crate) const FOR_EACH: Column = ("`for_each`", for_each);
pub(crate) const LENT: Column = ("lent", lent);
pub(crate) const PORTABLE: Column = ("portable", portable);
pub(crate) const REUSED: Column = ("reused", reused);
pub(crate) const QUICK_XML: Column = ("quick-xml", quick_xml);
pub(crate) const SIMDXML: Column = ("simdxml", simdxml);
pub(crate) const XMLPARSER: Column = ("xmlparser", xmlparser);

/// Every XML parser.
pub(crate) const TOKENIZERS: [Column; 8] =
    [STREAM, IN_PLACE, FOR_EACH, LENT, PORTABLE, QUICK_XML, SIMDXML, XMLPARSER];

#[inline(always)]
fn visit(tag: &StartTag<'_>) -> usize {
    let attributes = tag.attributes().map(|attribute| attribute.name.as_str().len() + attribute.value.len());
    tag.name().as_str().len() + attributes.sum::<usize>()
}

#[inline(always)]
fn visit_token(token: Token<'_>) -> usize {
    match token {
        Token::Start(tag) => visit(&tag),
        Token::End(name) => name.as_str().len(),
        Token::Text(text) => text.len(),
        Token::CData(piece) | Token::Comment(piece) => piece.text.len(),
        _ => 0,
    }
}

macro_rules! tokens {
    ($reader:expr) => {{
        let mut reader = $reader;
        let mut sum = 0;
        while let Some(token) = reader.next_event().unwrap() {
            sum += visit_token(token);
        }
        sum
    }};
}

/// `Reader::new` and `next_event`, with a new tokenizer.
pub(crate) fn stream(bytes: &[u8]) -> usize {
    tokens!(Reader::new(bytes, Tokenizer::new()))
}

/// `Reader::from_slice` and `next_event`.
fn in_place(bytes: &[u8]) -> usize {
    tokens!(Reader::from_slice(bytes))
}

/// `Reader::from_slice` and `for_each`.
fn for_each(bytes: &[u8]) -> usize {
    let mut sum = 0;
    let visit = |token: Token<'_>| {
        sum += visit_token(token);
        ControlFlow::<()>::Continue(())
    };
    Reader::from_slice(bytes).for_each(visit).unwrap();
    sum
}

/// A `std::io::Read`, through a lent window of 64 KiB.
fn lent(bytes: &[u8]) -> usize {
    let mut window = vec![0; 64 << 10];
    let mut scratch = vec![0; 16 << 10];
    tokens!(Reader::new(Io(bytes), Tokenizer::lent(&mut window, &mut scratch)))
}

/// As [`stream`], on the back end that any processor has.
fn portable(bytes: &[u8]) -> usize {
    let mut options = TokenizerOptions::default();
    options.backend = Backend::Portable;
    tokens!(Reader::new(bytes, Tokenizer::new().with_options(options)))
}

/// As [`stream`], with one tokenizer that is reset each time.
fn reused(bytes: &[u8]) -> usize {
    thread_local!(static TOKENIZER: RefCell<Tokenizer<'static>> = RefCell::default());
    TOKENIZER.with_borrow_mut(|tokenizer| {
        tokenizer.reset();
        tokens!(Reader::new(bytes, tokenizer))
    })
}

/// quick-xml's borrowing reader with its default checks.
pub(crate) fn quick_xml(bytes: &[u8]) -> usize {
    let mut reader = quick_xml::Reader::from_reader(bytes);
    let mut sum = 0;
    loop {
        sum += match reader.read_event().unwrap() {
            Quick::Start(tag) | Quick::Empty(tag) => {
                let attributes = tag.attributes().map(Result::unwrap);
                tag.name().as_ref().len()
                    + attributes
                        .map(|attribute| attribute.key.as_ref().len() + attribute.value.len())
                        .sum::<usize>()
            }
            Quick::End(tag) => tag.name().as_ref().len(),
            Quick::Text(text) | Quick::Comment(text) => text.len(),
            Quick::CData(text) => text.len(),
            Quick::Eof => return sum,
            _ => 0,
        };
    }
}

/// simdxml's `parse`, which indexes the tags and visits nothing.
fn simdxml(bytes: &[u8]) -> usize {
    black_box(simdxml::parse(bytes).unwrap());
    bytes.len()
}

/// xmlparser, with the UTF-8 validation that it needs first.
fn xmlparser(bytes: &[u8]) -> usize {
    xmlparser::Tokenizer::from(str::from_utf8(bytes).unwrap()).map(|token| token.unwrap().span().len()).sum()
}

macro_rules! typed {
    ($format:ident) => {
        |bytes| {
            let mut reader = Reader::new(bytes, $format::Parser::new());
            let mut sum = 0;
            while let Some(event) = reader.next_event().unwrap() {
                sum += match event {
                    $format::Event::Text(text) => text.len(),
                    $format::Event::End(element) => element as usize,
                    _ => event.start().map_or(0, |(element, tag)| element as usize + visit(tag)),
                };
            }
            sum
        }
    };
}

/// The typed events of one format.
pub(crate) fn format_events(format: Format) -> Contender {
    match format {
        Format::Odt => typed!(odt),
        Format::Kword => typed!(kword),
        Format::Abiword => typed!(abiword),
        Format::Sdl => typed!(sdl),
        _ => typed!(sdxml),
    }
}

/// Document events of any format.
pub(crate) fn document_events(bytes: &[u8]) -> usize {
    let mut document = Document::new(bytes).unwrap();
    let mut count = 0;
    while black_box(document.next_event().unwrap()).is_some() {
        count += 1;
    }
    count
}
