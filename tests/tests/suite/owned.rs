//! Tokens and events that are compared, kept, and sent to a thread.

use pulldoc::xml::{Leniency, OwnedToken, Token, TokenizerOptions};
use pulldoc::{Document, ErrorKind, Event, FormatReader, Memory, Options, Reader};
use pulldoc_tests::samples;
use serde_json::to_value;

fn owned_tokens(xml: &[u8]) -> Vec<OwnedToken> {
    let mut options = TokenizerOptions::default();
    options.leniency = Leniency::ALL;
    let mut reader = Reader::from_slice(xml).with_options(options);
    let mut tokens = Vec::new();
    while let Some(token) = reader.next_event().unwrap() {
        tokens.push(token.into_owned());
        assert_eq!(tokens.last().unwrap().as_token(), token);
    }
    tokens
}

#[test]
fn an_owned_token_equals_its_token_and_no_other() {
    for xml in [samples::XML, samples::EVERYDAY_XML, b"<p:r q:a='1' b='\"&#9;' b=''><xml:e xmlns=''/>&</p:r>"]
    {
        let tokens = owned_tokens(xml);
        assert_eq!(std::thread::spawn(move || tokens).join().unwrap(), owned_tokens(xml));
    }
    assert_ne!(owned_tokens(b"<r xmlns:p='u'><p:e/></r>")[1], owned_tokens(b"<r xmlns:p='v'><p:e/></r>")[1]);
}

#[test]
fn an_owned_tag_resolves_the_prefixes_that_it_uses() {
    let tokens = owned_tokens(b"<r xmlns='d' xmlns:p='u' xmlns:q='v'><p:e type='q:int'/></r>");
    let Token::Start(tag) = tokens[1].as_token() else { panic!() };
    assert_eq!(["", "p", "q"].map(|prefix| tag.namespace_of(prefix)), [Some("d"), Some("u"), Some("v")]);
}

#[test]
fn an_owned_format_event_answers_every_getter_as_its_event_did() {
    for (name, bytes) in samples::all() {
        let mut reader = FormatReader::with_memory(&bytes[..], Memory::new(), &Options::default()).unwrap();
        let mut kept = Vec::new();
        let mut expected = Vec::new();
        while let Some(event) = reader.next_event().unwrap() {
            kept.push(event.into_owned());
            expected.push(to_value(event).unwrap());
            assert_eq!(kept.last().unwrap().as_event(), event, "{name}");
        }
        for (index, pair) in kept.windows(2).enumerate() {
            assert!(pair[0] != pair[1] || expected[index] == expected[index + 1], "{name}: {pair:?}");
        }
        let read = move || kept.iter().map(|event| to_value(event.as_event()).unwrap()).collect::<Vec<_>>();
        assert_eq!(std::thread::spawn(read).join().unwrap(), expected, "{name}");
    }
}

#[test]
fn an_owned_document_event_answers_every_getter_as_its_event_did() {
    let mut options = pulldoc_tests::read::with_layout(Options::everything());
    options.resources = true;
    for (name, bytes) in samples::all() {
        let mut document = Document::with_options(&bytes[..], &options).unwrap();
        let mut kept = Vec::new();
        let mut expected = Vec::new();
        while let Some(event) = document.next_event().unwrap() {
            kept.push(event.into_owned());
            expected.push(to_value(event).unwrap());
            assert_eq!(kept.last().unwrap().as_event(), event, "{name}");
        }
        for (one, json) in kept.iter().zip(&expected) {
            let mut others = kept.iter().zip(&expected);
            assert!(others.all(|(other, its_json)| one != other || json == its_json), "{name}: {one:?}");
        }
        let iterated = Document::with_options(&bytes[..], &options).unwrap().into_owned_events();
        assert_eq!(iterated.collect::<Result<Vec<_>, _>>().unwrap(), kept, "{name}");
        let read = move || kept.iter().map(|event| to_value(event.as_event()).unwrap()).collect::<Vec<_>>();
        assert_eq!(std::thread::spawn(read).join().unwrap(), expected, "{name}");
    }
}

#[test]
fn with_options_applies_them() {
    let file = b"<abiword><section><p><c props='display:none'>secret</c></p></section></abiword>".as_slice();
    let has_secret = |options| {
        let mut events = Document::with_options(file, &options).unwrap().into_owned_events();
        events.any(|event| event.unwrap().as_event() == Event::Text("secret"))
    };
    assert_eq!([Options::default(), Options::everything()].map(has_secret), [false, true]);
}

#[test]
fn the_iterator_gives_the_text_then_the_error_once_and_then_ends() {
    let document = Document::new(b"<abiword><section><p>Low wa".as_slice()).unwrap();
    let mut items: Vec<_> = document.into_owned_events().take(100).collect();
    assert_eq!(items.pop().unwrap().unwrap_err().kind(), ErrorKind::UnexpectedEnd);
    let events: Vec<_> = items.into_iter().map(Result::unwrap).collect();
    assert!(events.iter().any(|event| event.as_event() == Event::Text("Low wa")));
}
