//! Several documents, or content with no root, in one stream.

use pulldoc::xml::{Leniency, Token, TokenizerOptions};
use pulldoc::{ErrorKind, Reader};
use pulldoc_tests::agreement;

fn options() -> TokenizerOptions {
    let mut options = TokenizerOptions::default();
    options.fragments = true;
    options
}

/// The tokens in brief, and then the error. Every way of reading must agree on them.
fn brief_with(options: TokenizerOptions, bytes: &[u8]) -> String {
    for size in [1, 2, 7, 100] {
        agreement::check(bytes, options, &[size]);
    }
    let mut reader = Reader::from_slice(bytes).with_options(options);
    let mut brief = String::new();
    loop {
        brief += &match reader.next_event() {
            Ok(Some(Token::Start(tag))) => format!("{tag:?}"),
            Ok(Some(Token::End(_))) => "/".into(),
            Ok(Some(Token::Text(text))) => text.into(),
            Ok(Some(Token::CData(piece))) => piece.text.into(),
            Ok(Some(Token::Declaration(_))) => "?".into(),
            Ok(Some(Token::Doctype(_))) => "!".into(),
            Ok(Some(Token::Warning(warning))) => format!("({:?})", warning.kind()),
            Ok(Some(_)) => String::new(),
            Ok(None) => return brief,
            Err(error) => return format!("{brief} {error}"),
        };
    }
}

fn brief(text: impl AsRef<[u8]>) -> String {
    brief_with(options(), text.as_ref())
}

#[test]
fn content_needs_no_root() {
    assert_eq!(brief("low <b>tide</b> <i/>&amp;<![CDATA[<]]>]"), "low <b>tide/ <i/>/&<]");
    assert_eq!([brief(""), brief("\n"), brief("<!---->")], ["", "", ""]);
}

#[test]
fn documents_follow_each_other() {
    let document = "<?xml version='1.0' encoding='UTF-8'?>\n<a xmlns='u'>one</a>\n";
    assert_eq!(brief(format!("\n{}<a/>", document.repeat(2))).matches("?\n<{u}a").count(), 2);
    assert_eq!(
        brief("<a xmlns:p='u'/><p:b/>").rsplit_once("/ ").unwrap().1,
        "1:18: undeclared XML namespace prefix: p:b"
    );
}

#[test]
fn each_document_has_its_own_dtd() {
    let with = |text| format!("<!DOCTYPE a [<!ENTITY e '{text}'><!ATTLIST a b CDATA '{text}'>]><a>&e;</a>");
    let stream = format!("{}{}<?xml version='1.0'?><a></a>&e;{:70}", with("1"), with("2"), "");
    assert_eq!(brief(stream), "!<a b=\"1\">1/!<a b=\"2\">2/?<a>/ 1:158: undeclared XML entity: e");
}

#[test]
fn faults_are_still_faults() {
    assert_eq!(brief("<a/></a>"), "<a/>/ 1:5: content outside the root element: </a>");
    assert_eq!(
        brief("<a/><b>"),
        "<a/>/<b> 1:8: unexpected end of input: the document is truncated: inside <b>"
    );
    assert_eq!(brief("<a/><b"), "<a/>/ 1:7: unexpected end of input: the document is truncated");
    assert_eq!(brief("<a><?xml version='1.0'?>"), "<a> 1:4: the XML declaration is not at the very start");
    assert_eq!(brief("<a><!DOCTYPE a>"), "<a> 1:4: malformed document type declaration");
}

#[test]
fn a_stream_keeps_its_encoding() {
    let latin = b"<?xml version='1.0' encoding='ISO-8859-1'?><a>\xE9</a>";
    assert_eq!(brief(latin.repeat(2)), "?<a>é/?<a>é/");
    let mixed = [latin, "<?xml version='1.0'?><a>é</a>".as_bytes()].concat();
    assert_eq!(agreement::check(&mixed, options(), &[5]).unwrap().kind(), ErrorKind::EncodingMismatch);
    let mut lenient = options();
    lenient.leniency = Leniency::ENCODING_MISMATCH;
    assert_eq!(brief_with(lenient, &mixed), "?<a>é/(EncodingMismatch)?<a>Ã©/");
    let wide: Vec<_> =
        "\u{FEFF}<a/><?xml version='1.0'?><b/>".encode_utf16().flat_map(u16::to_le_bytes).collect();
    assert_eq!(brief(wide), "<a/>/?<b/>/");
}

#[test]
fn a_long_stream_needs_no_more_memory() {
    let stream = "<?xml version='1.0'?><!DOCTYPE a [<!ENTITY e 'x'>]><a xmlns='u'>&e;</a>\n".repeat(3000);
    let mut options = options();
    options.limits.scratch = 400;
    assert_eq!(agreement::check(stream.as_bytes(), options, &[999]), None);
}
