//! The calls that read a whole element, and those that tell what is open and in scope.

use pulldoc::xml::{AsyncReader, EmbeddedIo, Token, Tokenizer, TokenizerOptions};
use pulldoc::{BufferName, ErrorKind, Limit, Reader};
#[cfg(not(feature = "full"))]
use pulldoc_tests::no_heap::*;
use pulldoc_tests::read::Trickle;

const MENU: &str =
    "<menu><old><old>eel</old></old><dish>fish &amp; <b>chi<!--x--></b><![CDATA[ps]]></dish><dish/></menu>";

#[cfg(feature = "full")]
#[test]
fn elements_are_read_or_skipped_however_the_input_is_cut() {
    for size in [1, 3, 200] {
        let sizes = [size];
        let mut reader = Reader::new(Trickle::new(MENU.as_bytes(), &sizes), Tokenizer::new());
        let mut seen = Vec::new();
        while let Some(token) = reader.next_event().unwrap() {
            match token {
                Token::Start(tag) if tag.name() == "old" => reader.skip_element().unwrap(),
                Token::Start(tag) if tag.name() == "dish" => seen.push(reader.read_text().unwrap()),
                token => seen.push(format!("{token:?}")),
            }
        }
        assert_eq!(seen, ["Start(<menu>)", "fish & chips", "", "End(menu)"]);
    }
}

#[cfg(feature = "full")]
#[test]
fn an_awaiting_reader_has_the_same_calls() {
    tokio::runtime::Builder::new_current_thread().build().unwrap().block_on(async {
        let mut reader = AsyncReader::new(EmbeddedIo(MENU.as_bytes()), Tokenizer::new());
        for _ in 0..2 {
            reader.next_event().await.unwrap();
        }
        assert_eq!(reader.depth(), 2);
        reader.skip_element().await.unwrap();
        reader.next_event().await.unwrap();
        assert_eq!(reader.read_text_into(&mut [0; 12]).await, Ok("fish & chips"));
        assert_eq!((reader.read_text().await.unwrap().as_str(), reader.depth()), ("", 0));
    });
}

#[test]
fn reading_goes_on_after_a_text_that_does_not_fit() {
    let mut reader = Reader::from_str("<a><b>sauté</b><b>stew</b></a>");
    let mut buffer = [0; 5];
    for _ in 0..2 {
        reader.next_event().unwrap();
    }
    let error = reader.read_text_into(&mut buffer).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::OutOfMemory(BufferName::Content));
    reader.next_event().unwrap();
    assert_eq!(reader.read_text_into(&mut buffer), Ok("stew"));
}

#[cfg(feature = "full")]
#[test]
fn text_on_the_heap_has_a_limit() {
    let mut options = TokenizerOptions::default();
    options.limits.scratch = 500;
    let mut reader = Reader::from_vec(format!("<a>{:501}</a>", "").into()).with_options(options);
    reader.next_event().unwrap();
    assert_eq!(reader.read_text().unwrap_err().kind(), ErrorKind::Limit(Limit::Scratch));
}

#[test]
fn a_skipped_element_is_still_checked() {
    let mut reader = Reader::from_str("<a><b></c></a>");
    reader.next_event().unwrap();
    assert_eq!(reader.skip_element().unwrap_err().kind(), ErrorKind::MismatchedEndTag);
}

#[cfg(feature = "full")]
#[test]
fn an_unread_entity_stays_in_the_text() {
    let mut reader = Reader::from_str("<!DOCTYPE a SYSTEM 'a.dtd'><a>caf&eacute;</a>");
    while !matches!(reader.next_event(), Ok(Some(Token::Start(_)))) {}
    assert_eq!(reader.read_text().unwrap(), "caf&eacute;");
}

#[test]
fn depth_and_prefixes_are_those_of_the_latest_token() {
    let xml = format!("<a xmlns:p='1'>x<b xmlns:p='2'>y</b><c xmlns:p='3'/>z</a>{:99}", "");
    let mut reader = Reader::from_str(&xml);
    let mut seen = Vec::new();
    while reader.next_event().unwrap().is_some() {
        seen.push(format!("{}:{}", reader.depth(), reader.namespace_of("p").unwrap()));
    }
    assert_eq!(seen.join(" "), "1:1 1:1 2:2 2:2 1:2 2:3 1:3 1:1 0:1");
}

#[cfg(feature = "full")]
#[test]
fn a_reader_opens_a_path() {
    let file = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(&file, MENU).unwrap();
    let mut reader = Reader::open(&file).unwrap();
    reader.next_event().unwrap();
    assert_eq!(reader.read_text().unwrap(), "eelfish & chips");
}
