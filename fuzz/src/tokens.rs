//! The targets for sloppy XML, streams of fragments, and the XML writer.

use pulldoc::xml::{Leniency, TokenizerOptions, html_entity};
use pulldoc::{ErrorKind, Reader};
use pulldoc_tests::canonical::canonical;
use pulldoc_tests::rewrite::{check_any_selection, rewrite};
use pulldoc_tests::{agreement, read};

use crate::{WHOLE, choice, limits};

fn strict() -> TokenizerOptions {
    let mut options = TokenizerOptions::default();
    options.limits = limits();
    options
}

fn lenient() -> TokenizerOptions {
    let mut options = strict();
    options.leniency = Leniency::ALL;
    options
}

fn sizes(data: &[u8]) -> [usize; 2] {
    [1 + choice(data) % 300, 1 + choice(data) / 300 % 7]
}

/// Every way of reading must agree on sloppy XML, and no leniency may change how sound XML is read.
pub fn sloppy(data: &[u8]) {
    let sound = read::xml(data, strict(), WHOLE);
    let forgiven = read::xml(data, lenient(), WHOLE);
    if sound.error.is_none() {
        assert_eq!(forgiven, sound);
    } else {
        assert!(
            forgiven.error.is_some() || !forgiven.named("warning").is_empty(),
            "a fault passed in silence"
        );
    }
    let mut options = lenient();
    options.entity_table = choice(data).is_multiple_of(2).then_some(html_entity);
    agreement::check(data, options, &sizes(data));
}

/// Every way of reading must agree on a stream, and a sound document is a sound stream.
pub fn fragments(data: &[u8]) {
    let mut options = if choice(data).is_multiple_of(3) { lenient() } else { strict() };
    options.fragments = true;
    agreement::check(data, options, &sizes(data));
    if failure(data, strict()).is_none() {
        // A stream of fragments counts as one level of depth.
        assert!(matches!(failure(data, options), None | Some(ErrorKind::Limit(_))));
    }
}

/// A copy must mean the same, and any choice of tokens must give sound XML or be refused.
pub fn writer(data: &[u8]) {
    if failure(data, strict()).is_none() {
        match rewrite(data) {
            Ok(copy) => assert_eq!(canonical(copy.as_bytes()), canonical(data)),
            // Only an entity can put a carriage return in a comment or an instruction.
            Err(error) => assert!(error.to_string().contains("carriage return"), "{error}"),
        }
    }
    let period = 2 + choice(data) % 23;
    check_any_selection(data, lenient(), |number| number % period != choice(data) / 23 % 32);
}

fn failure(data: &[u8], options: TokenizerOptions) -> Option<ErrorKind> {
    let mut reader = Reader::from_slice(data).with_options(options);
    loop {
        match reader.next_event() {
            Ok(Some(token)) => assert_eq!(token.into_owned().as_token(), token),
            ended => return ended.err().map(|error| error.kind()),
        }
    }
}
