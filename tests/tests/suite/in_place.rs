//! Reading a slice in place, `for_each`, and the start of a reader.

use std::ops::ControlFlow;

use pulldoc::xml::{Leniency, Token, Tokenizer, TokenizerOptions};
use pulldoc::{ErrorKind, Parser, Pull, Reader, Source, Step, odt};

fn text(reader: &mut Reader<impl Source, Tokenizer<'_>>) -> String {
    let mut text = String::new();
    while let Some(token) = reader.next_event().unwrap() {
        if let Token::Text(piece) = token {
            text.push_str(piece);
        }
    }
    text
}

#[test]
fn tokens_point_into_the_slice() {
    let xml = format!("\u{FEFF}<a>{}</a>", "<b c='d'>é</b>".repeat(20_000));
    let range = xml.as_bytes().as_ptr_range();
    for mut reader in [Reader::from_slice(xml.as_bytes()), Reader::from_str(&xml)] {
        let mut inside = 0;
        while let Some(token) = reader.next_event().unwrap() {
            if let Token::Text(piece) = token {
                inside += usize::from(range.contains(&piece.as_ptr()));
            }
        }
        assert_eq!(inside, 20_000);
    }
}

#[test]
fn bytes_are_decoded_as_declared_and_a_str_is_not_decoded_again() {
    let head = "<?xml version='1.0' encoding='ISO-8859-1'?>";
    assert_eq!(text(&mut Reader::from_slice(&[head.as_bytes(), b"<a>\xE9</a>"].concat())), "é");
    assert_eq!(text(&mut Reader::from_str(&format!("{head}<a>é</a>"))), "é");
    let error = Reader::from_str("<?xml version='1.0' encoding='UTF-16'?><a/>").next_event().unwrap_err();
    assert_eq!(error.kind(), ErrorKind::EncodingMismatch);
    assert_eq!(Reader::from_str("<\0a\0/\0>\0").next_event().unwrap_err().kind(), ErrorKind::InvalidName);
}

#[test]
fn the_inner_loop_stops_at_a_break_and_can_be_followed() {
    let mut reader = Reader::from_str("<a>one<b/>\ntwo<b/>three</a>");
    let mut to_next_b = || {
        let found = reader.for_each(|token| match token {
            Token::End(name) if name == "b" => ControlFlow::Break(name.to_string()),
            _ => ControlFlow::Continue(()),
        });
        (found.unwrap(), reader.position().to_string())
    };
    assert_eq!(to_next_b(), (Some("b".into()), "1:7".into()));
    assert_eq!(to_next_b(), (Some("b".into()), "2:4".into()));
    assert_eq!(text(&mut reader), "three");
    assert_eq!(reader.for_each(|_| ControlFlow::Break(())), Ok(None));
}

#[test]
fn a_reset_forgets_the_last_documents_declarations() {
    let documents = [
        ("<r xmlns:p='one'><p:a/></r>", "<{one}p:a/>"),
        ("<!DOCTYPE r [<!ATTLIST p:a b CDATA 'c'>]><r xmlns:p='two'><p:a/></r>", "<{two}p:a b=\"c\"/>"),
        ("<r xmlns:p='six'><p:a/></r>", "<{six}p:a/>"),
        ("<r xmlns:q='six'><p:a/></r>", "UndeclaredPrefix"),
    ];
    let mut reader = Reader::from_slice(b"");
    for (xml, expected) in documents {
        let xml = format!("{xml}{:99}", "").leak();
        reader.reset(xml.as_bytes());
        let found = reader.for_each(|token| match token {
            Token::Start(tag) if tag.is_empty() => ControlFlow::Break(format!("{tag:?}")),
            _ => ControlFlow::Continue(()),
        });
        assert_eq!(found.map_or_else(|error| format!("{:?}", error.kind()), Option::unwrap), expected);
    }
}

#[test]
fn a_new_parser_takes_a_first_chunk_of_16_kib_whole() {
    let chunk = [b' '; 16 << 10];
    assert_eq!(Tokenizer::new().feed(&chunk), chunk.len());
    assert_eq!(odt::Parser::new().feed(&chunk), chunk.len());
    let mut tokenizer = Tokenizer::new();
    assert!(chunk.chunks(512).all(|part| tokenizer.feed(part) == part.len()));
}

#[test]
fn a_fed_parser_has_its_whole_window_for_each_chunk() {
    let chunk = "<b>text</b>".repeat(1400);
    let mut tokenizer = Tokenizer::new();
    for chunk in ["<a>"].into_iter().chain([chunk.as_str(); 20]) {
        assert_eq!(tokenizer.feed(chunk.as_bytes()), chunk.len());
        while tokenizer.advance().unwrap() == Step::Event {}
    }
}

#[test]
fn a_chunk_that_grows_the_window_loses_no_byte_that_waits_for_its_encoding() {
    let mut options = TokenizerOptions::default();
    options.leniency = Leniency::LEADING_SPACE;
    let mut tokenizer = Tokenizer::new().with_options(options);
    let first = b" <?xml version='1.0' encoding='ISO-8859-1'?><a>caf\xE9 noir";
    assert_eq!(tokenizer.feed(first), first.len());
    assert!(matches!(tokenizer.pull(), Ok(Pull::Event(Token::Warning(_)))));
    let second = format!("{:2000}</a>", "");
    let taken = tokenizer.feed(second.as_bytes());
    assert_eq!(text(&mut Reader::new(&second.as_bytes()[taken..], tokenizer)).trim_end(), "café noir");
}
