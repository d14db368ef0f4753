//! Every way of reading XML must give the same tokens, positions and errors.

use std::ops::ControlFlow;

use pulldoc::xml::{Backend, Piece, Placed, Token, Tokenizer, TokenizerOptions};
use pulldoc::{Error, ErrorKind, Parser, Position, Reader, Source};

use crate::read::Trickle;

/// The prefixes that the generated documents bind.
const PREFIXES: [&str; 3] = ["", "p", "q"];

/// A token, spelled out with its namespaces.
#[derive(Clone, Debug, PartialEq)]
enum Seen {
    Piece { of: &'static str, text: String, is_last: bool },
    Other(String),
}

impl Seen {
    fn of(token: Token<'_>) -> Self {
        let piece = |of, Piece { text, is_last, .. }| Self::Piece { of, text: text.into(), is_last };
        match token {
            Token::Text(text) => Self::Piece { of: "text", text: text.into(), is_last: false },
            Token::CData(found) => piece("CDATA", found),
            Token::Comment(found) => piece("comment", found),
            Token::InstructionData(found) => piece("instruction", found),
            Token::Start(tag) => {
                let names = tag.attributes().map(|attribute| attribute.name).chain([tag.name()]);
                let parts = names
                    .fold(String::new(), |all, name| format!("{all} {:?} {}", name.prefix(), name.local()));
                Self::Other(format!("{tag:?}{parts} {:?}", PREFIXES.map(|prefix| tag.namespace_of(prefix))))
            }
            _ => Self::Other(format!("{token:?}")),
        }
    }
}

/// What a reader tells of its latest token.
#[derive(Debug, PartialEq)]
struct Whereabouts {
    position: Position,
    start: Position,
    end: u64,
    depth: usize,
    namespaces: [Option<String>; PREFIXES.len()],
}

#[derive(Debug, PartialEq)]
struct Reading {
    tokens: Vec<(Seen, Whereabouts)>,
    error: Option<Error>,
}

impl Reading {
    fn of<'m, P>(mut reader: Reader<impl Source, P>) -> Self
    where
        P: Parser + std::borrow::BorrowMut<Tokenizer<'m>>,
    {
        let mut tokens = Vec::new();
        loop {
            let (seen, start, end, depth) = match reader.next_placed() {
                Ok(Some(Placed { token, position, range, depth, .. })) => {
                    (Seen::of(token), position, range.end, depth)
                }
                ended => return Self { tokens, error: ended.err() },
            };
            let namespaces = PREFIXES.map(|prefix| reader.namespace_of(prefix).map(String::from));
            tokens.push((seen, Whereabouts { position: reader.position(), start, end, depth, namespaces }));
        }
    }

    /// Joins neighbouring pieces, since a reader may split text anywhere. The empty last piece keeps its position.
    fn joined(self) -> Self {
        let mut tokens: Vec<(Seen, Whereabouts)> = Vec::new();
        for (seen, whereabouts) in self.tokens {
            match (tokens.last_mut(), &seen) {
                (
                    Some((Seen::Piece { of, text, is_last: false }, joined)),
                    Seen::Piece { of: next_of, text: more, is_last: false },
                ) if of == next_of => {
                    text.push_str(more);
                    joined.end = whereabouts.end;
                }
                _ => tokens.push((seen, whereabouts)),
            }
        }
        Self { tokens, error: self.error }
    }

    #[track_caller]
    fn must_equal(&self, expected: &Self, way: &str) {
        let differing = self.tokens.iter().zip(&expected.tokens).find(|(found, expected)| found != expected);
        assert_eq!(differing, None, "{way}");
        assert_eq!((self.tokens.len(), &self.error), (expected.tokens.len(), &expected.error), "{way}");
    }
}

/// Reads `bytes` by the state machine alone, and panics unless every other way agrees. A stream is cut into reads of
/// these `sizes`. Returns the error that they end with.
pub fn check(bytes: &[u8], options: TokenizerOptions, sizes: &[usize]) -> Option<Error> {
    let on = |backend| {
        let mut options = options;
        options.backend = backend;
        options
    };
    let machine =
        Reading::of(Reader::new(bytes, Tokenizer::new().with_options(on(Backend::Scalar)))).joined();
    for backend in Backend::available() {
        let in_place = Reading::of(Reader::from_slice(bytes).with_options(on(backend)));
        in_place.joined().must_equal(&machine, &format!("in place on {backend:?}"));
    }

    let mut tokenizer = Tokenizer::new().with_options(options);
    Reading::of(Reader::new(Trickle::new(bytes, sizes), &mut tokenizer)).joined().must_equal(&machine, "cut");
    tokenizer.reset();
    Reading::of(Reader::new(bytes, &mut tokenizer))
        .joined()
        .must_equal(&machine, "by a tokenizer that has been used");

    let mut window = vec![0; 200 + sizes[0] % 4000];
    let mut scratch = vec![0; options.limits.scratch.min(300 + sizes[0].wrapping_mul(31) % 3000)];
    let lent =
        Reading::of(Reader::new(bytes, Tokenizer::lent(&mut window, &mut scratch).with_options(options)));
    if !lent.error.as_ref().is_some_and(|error| matches!(error.kind(), ErrorKind::OutOfMemory(_))) {
        lent.joined().must_equal(&machine, "in lent memory");
    }

    // Bytes are decoded as their declaration says, but a `str` is not.
    let is_decoded = names_another_encoding(&machine) || bytes.iter().take(4).any(|&byte| byte == 0);
    if let (Ok(text), false) = (str::from_utf8(bytes), is_decoded) {
        Reading::of(Reader::from_str(text).with_options(options)).joined().must_equal(&machine, "as a str");
    }
    check_loops(bytes, options, sizes[0]);
    machine.error
}

fn names_another_encoding(reading: &Reading) -> bool {
    reading.tokens.iter().any(|(seen, _)| {
        matches!(seen, Seen::Other(token) if token.starts_with("Declaration") && token.contains("encoding: Some") && !token.contains("\"UTF-8\""))
    })
}

/// `for_each`, stopped after each `stride` tokens, must give what `next_event` gives.
fn check_loops(bytes: &[u8], options: TokenizerOptions, stride: usize) {
    let mut outer = Reader::from_slice(bytes).with_options(options);
    let mut inner = Reader::from_slice(bytes).with_options(options);
    loop {
        let mut count = 0;
        let ended = inner.for_each(|token| {
            assert_eq!(outer.next_event().unwrap().map(Seen::of), Some(Seen::of(token)));
            count += 1;
            if count == stride { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
        });
        if ended != Ok(Some(())) {
            return assert_eq!(outer.next_event().map(|token| token.map(drop)), ended);
        }
        assert_eq!(inner.position(), outer.position());
    }
}
