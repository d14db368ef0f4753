//! The parsers. Each visits every name, attribute and text, sums their lengths, and panics unless it reaches the end.

use std::hint::black_box;

use pulldoc::xml::{Backend, StartTag, Token, Tokenizer, TokenizerOptions};
use pulldoc::{Document, Format, Io, Reader, Source, abiword, kword, odt, sdl, sdxml};
use quick_xml::events::Event as Quick;

/// Parses one input.
pub(crate) type Contender = fn(&[u8]) -> usize;

/// Every XML parser, by name.
pub(crate) const TOKENIZERS: [(&str, Contender); 6] = [
    ("pulldoc", slice),
    ("pulldoc-stream", stream),
    ("pulldoc-portable", portable),
    ("quick-xml", quick_xml),
    ("simdxml", simdxml),
    ("xmlparser", xmlparser),
];

#[inline(always)]
fn visit(tag: &StartTag<'_>) -> usize {
    let attributes = tag.attributes().map(|attribute| attribute.name.as_str().len() + attribute.value.len());
    tag.name().as_str().len() + attributes.sum::<usize>()
}

fn tokens(source: impl Source, tokenizer: Tokenizer<'_>) -> usize {
    let (mut reader, mut sum) = (Reader::new(source, tokenizer), 0);
    while let Some(token) = reader.next_event().unwrap() {
        sum += match token {
            Token::Start(tag) => visit(&tag),
            Token::End(name) => name.as_str().len(),
            Token::Text(text) => text.len(),
            _ => 0,
        };
    }
    sum
}

/// pulldoc's tokenizer on a slice.
pub(crate) fn slice(bytes: &[u8]) -> usize {
    tokens(bytes, Tokenizer::new())
}

/// pulldoc's tokenizer on a `std::io::Read`, through a lent window of 64 KiB.
pub(crate) fn stream(bytes: &[u8]) -> usize {
    let (mut window, mut scratch) = (vec![0; 64 << 10], vec![0; 16 << 10]);
    tokens(Io(bytes), Tokenizer::lent(&mut window, &mut scratch))
}

/// pulldoc's tokenizer without vector instructions.
pub(crate) fn portable(bytes: &[u8]) -> usize {
    let mut options = TokenizerOptions::default();
    options.backend = Backend::Portable;
    tokens(bytes, Tokenizer::new().with_options(options))
}

/// quick-xml's borrowing reader with its default checks.
pub(crate) fn quick_xml(bytes: &[u8]) -> usize {
    let (mut reader, mut sum) = (quick_xml::Reader::from_reader(bytes), 0);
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
            Quick::Text(text) => text.len(),
            Quick::Eof => return sum,
            _ => 0,
        };
    }
}

/// simdxml's `parse`, which indexes the tags and visits nothing.
pub(crate) fn simdxml(bytes: &[u8]) -> usize {
    black_box(simdxml::parse(bytes).unwrap());
    bytes.len()
}

/// xmlparser, with the UTF-8 validation that it needs first.
pub(crate) fn xmlparser(bytes: &[u8]) -> usize {
    xmlparser::Tokenizer::from(str::from_utf8(bytes).unwrap()).map(|token| token.unwrap().span().len()).sum()
}

macro_rules! typed {
    ($format:ident) => {
        |bytes| {
            let (mut reader, mut sum) = (Reader::new(bytes, $format::Parser::new()), 0);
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
    let (mut document, mut count) = (Document::new(bytes).unwrap(), 0);
    while black_box(document.next_event().unwrap()).is_some() {
        count += 1;
    }
    count
}
