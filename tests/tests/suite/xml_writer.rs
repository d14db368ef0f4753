//! The XML writer: what it takes is read back, and what it refuses leaves no trace.

use std::fmt;

use proptest::prelude::*;
use pulldoc::xml::{Leniency, Token, Tokenizer, TokenizerOptions, XmlWriter, escape};
use pulldoc::{BufferName, Error, ErrorKind, Reader};
use pulldoc_tests::configuration::worded;
#[cfg(not(feature = "full"))]
use pulldoc_tests::no_heap::*;
use pulldoc_tests::read::Trickle;
use pulldoc_tests::rewrite::{check_any_selection, rewrite};
use pulldoc_tests::samples;

type Writer = XmlWriter<'static, String>;

fn in_root() -> Writer {
    let mut writer = XmlWriter::new(String::new());
    writer.start("r", []).unwrap();
    writer
}

/// The root's first value, and all text, comments and instruction data, joined.
fn read_back(xml: &str) -> String {
    let mut reader = Reader::from_str(xml);
    let mut found = String::new();
    while let Some(token) = reader.next_event().unwrap() {
        match token {
            Token::Start(tag) => found.extend(tag.attributes().map(|attribute| attribute.value)),
            Token::Text(text) => found += text,
            Token::CData(piece) | Token::Comment(piece) | Token::InstructionData(piece) => {
                found += piece.text
            }
            _ => {}
        }
    }
    found
}

fn is_xml_text(text: &str) -> bool {
    !text.contains(|c: char| c < ' ' && !"\t\n\r".contains(c) || c == '\u{FFFE}' || c == '\u{FFFF}')
}

fn awkward_text() -> impl Strategy<Value = String> {
    prop_oneof![
        4 => "([a <>&\"'\t\n\r?;#\\]\\-\u{85}\u{2028}\u{FFFD}𝄞]|]]>|&amp;|a long run of plain letters){0,12}",
        1 => "[a\0\u{1}\u{FFFE}\u{FFFF}]{0,40}",
        1 => any::<String>(),
    ]
}

proptest! {
    #![proptest_config(crate::seeded(2000))]

    #[test]
    fn any_text_or_value_survives_or_is_refused(first in awkward_text(), second in awkward_text()) {
        type Call = fn(&mut Writer, &str) -> Result<(), Error>;
        let takes_any: [Call; 3] = [Writer::text, Writer::cdata, |writer, value| writer.empty("e", [("a", value)])];
        let takes_some: [Call; 2] = [Writer::comment, |writer, data| writer.instruction("p", data)];
        for (index, call) in takes_any.iter().chain(&takes_some).enumerate() {
            let mut writer = in_root();
            let mut taken = String::new();
            for text in [&first, &second] {
                let is_taken = call(&mut writer, text).is_ok();
                prop_assert!(is_taken == is_xml_text(text) || !is_taken && index >= takes_any.len());
                taken += if is_taken { text } else { "" };
            }
            prop_assert_eq!(read_back(&writer.finish().unwrap()), taken);
        }
        match escape(&first) {
            Ok(text) => prop_assert_eq!(read_back(&format!("<r a='{text}' b=\"{text}\">{text}</r>")), first.repeat(3)),
            Err(_) => prop_assert!(!is_xml_text(&first)),
        }
    }

    #[test]
    fn any_names_give_a_well_formed_tag_or_none(
        names in prop::collection::vec("(xmlns|xml|p|q|é|1|)(:(p|q|xml|xmlns|))?[ a>]?", 1..5),
        value in "(u||http://www.w3.org/XML/1998/namespace)",
    ) {
        let mut writer = XmlWriter::new(String::new());
        writer.start("r", [("xmlns:p", "u")]).unwrap();
        let attributes = names[1..].iter().map(|name| (name.as_str(), value.as_str()));
        let is_taken = writer.empty(&names[0], attributes).is_ok();
        prop_assert_eq!(read_back(&writer.finish().unwrap()).len(), 1 + usize::from(is_taken) * value.len() * (names.len() - 1));
    }

    #[cfg(feature = "full")]
    #[test]
    fn any_selection_of_tokens_is_well_formed(dropped in prop::collection::vec(0..60usize, 0..8)) {
        let mut options = TokenizerOptions::default();
        options.leniency = Leniency::ALL;
        for source in [samples::XML, DECLARING.as_bytes(), b"<r a='1' a='2'><p:x>&#1;</p:x></r>"] {
            check_any_selection(source, options, |number| !dropped.contains(&number));
        }
    }
}

const DECLARING: &str = r#"<?xml version="1.0" encoding="UTF-8" standalone="no"?>
<!DOCTYPE r PUBLIC "-//Tides//EN" 'a"b.dtd' [
<!--inside-->
<?inside too?>
<!NOTATION gif PUBLIC "GIF">
<!ENTITY map SYSTEM "map.gif" NDATA gif>
<!ENTITY part SYSTEM "part.xml">
<!ENTITY % more SYSTEM "more.dtd">
%more;
]>
<?outside?><r xmlns:p="u"><p:e p:a="1"/><e></e>&part;&elsewhere;<![CDATA[<]]></r><!--after-->"#;

#[test]
#[cfg_attr(not(feature = "full-core"), ignore = "needs `dtd`")]
fn a_document_in_the_writers_own_spelling_is_copied_exactly_however_it_is_cut() {
    for size in [1, 2, 1000] {
        let sizes = [size];
        let mut reader = Reader::new(Trickle::new(DECLARING.as_bytes(), &sizes), Tokenizer::new());
        let mut writer = XmlWriter::new(String::new());
        while let Some(token) = reader.next_event().unwrap() {
            writer.token(token).unwrap();
        }
        assert_eq!(writer.finish().unwrap(), DECLARING);
    }
}

#[test]
#[cfg_attr(not(feature = "full-core"), ignore = "needs `dtd`")]
fn a_copy_is_in_utf8_with_entities_and_defaults_spelled_out() {
    let source = b"<?xml version='1.0' encoding='latin1'?><!DOCTYPE r [<!ENTITY e '\xE9'><!ATTLIST r a CDATA 'b'>]><r>&e;</r>";
    assert_eq!(
        rewrite(source).unwrap(),
        "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<!DOCTYPE r>\n<r a=\"b\">é</r>"
    );
}

#[test]
fn a_copied_element_keeps_its_namespaces_in_other_surroundings() {
    let source = "<r xmlns:p='u' xmlns:q='v' xmlns:idle='w'><e p:type='q:int' xml:lang='en'><p:e/></e></r>";
    let mut reader = Reader::from_str(source);
    let mut writer = XmlWriter::new(String::new());
    writer.start("other", [("xmlns", "x"), ("xmlns:p", "y")]).unwrap();
    reader.next_event().unwrap();
    reader.for_each_inside(|token| writer.token(token).unwrap()).unwrap();
    assert_eq!(
        writer.finish().unwrap(),
        r#"<other xmlns="x" xmlns:p="y"><e p:type="q:int" xml:lang="en" xmlns="" xmlns:p="u" xmlns:q="v"><p:e/></e></other>"#
    );
}

#[test]
fn a_closer_that_comes_in_two_pieces_does_not_close() {
    let mut reader = Reader::from_str("<r><![CDATA[x]]></r>");
    reader.next_event().unwrap();
    let Some(Token::CData(mut piece)) = reader.next_event().unwrap() else { panic!() };
    let mut write = |opener: Option<Token<'_>>, token: fn(_) -> _, texts: [&'static str; 3]| {
        let mut writer = in_root();
        opener.into_iter().try_for_each(|opener| writer.token(opener)).unwrap();
        for (index, text) in texts.into_iter().enumerate() {
            piece.text = text;
            piece.is_last = index == 2;
            writer.token(token(piece)).map_err(|error| error.kind())?;
        }
        writer.finish().map_err(|error| error.kind())
    };
    assert_eq!(write(None, Token::CData, ["a]", "]", ">"]).unwrap(), "<r><![CDATA[a]]]]><![CDATA[>]]></r>");
    assert_eq!(write(None, Token::Comment, ["a-", "", "-b"]), Err(ErrorKind::InvalidComment));
    assert_eq!(write(None, Token::Comment, ["a", "-", ""]), Err(ErrorKind::InvalidComment));
    let target = Some(Token::Instruction("p"));
    assert_eq!(write(target, Token::InstructionData, ["a?", "", ">"]), Err(ErrorKind::InvalidInstruction));
}

#[test]
fn each_refusal_names_its_cause_and_writing_goes_on() {
    let kind = |result: Result<(), Error>| result.unwrap_err().kind();
    let mut writer = XmlWriter::new(String::new());
    assert_eq!(kind(writer.text("x")), ErrorKind::OutsideRoot);
    assert_eq!(kind(writer.end()), ErrorKind::OutsideRoot);
    assert_eq!(kind(writer.doctype("r", Some("alone"), None)), ErrorKind::InvalidDtd);
    assert_eq!(kind(writer.doctype("r", None, Some("'\""))), ErrorKind::InvalidDtd);
    writer.declaration().unwrap();
    assert_eq!(kind(writer.declaration()), ErrorKind::MisplacedDeclaration);
    writer.start("r", [("xmlns:p", "u"), ("xmlns:q", "u")]).unwrap();
    assert_eq!(kind(writer.start("s:e", [])), ErrorKind::UndeclaredPrefix);
    assert_eq!(kind(writer.start("e", [("p:a", ""), ("q:a", "")])), ErrorKind::DuplicateAttribute);
    assert_eq!(kind(writer.start("e", [("xmlns:p", "")])), ErrorKind::InvalidNamespace);
    assert_eq!(kind(writer.instruction("XML", "")), ErrorKind::InvalidInstruction);
    assert_eq!(kind(writer.token(Token::SkippedEntity("nbsp"))), ErrorKind::UndeclaredEntity);
    assert_eq!(
        writer.text("a\u{1}").unwrap_err().to_string(),
        worded(ErrorKind::InvalidCharacter, "character not allowed in XML: U+0001")
    );
    writer.end().unwrap();
    assert_eq!(kind(writer.empty("second", [])), ErrorKind::OutsideRoot);
    assert!(writer.finish().unwrap().ends_with("?>\n<r xmlns:p=\"u\" xmlns:q=\"u\"></r>"));
    assert_eq!(XmlWriter::new(String::new()).finish().unwrap_err().kind(), ErrorKind::NoRoot);
}

#[test]
fn a_small_buffer_is_named() {
    let mut window = [0; 16];
    let mut scratch = [0; 60];
    let mut writer = XmlWriter::lent(String::new(), &mut window, &mut scratch);
    let long = writer.start("r", [("a", "a value that is too long")]);
    assert_eq!(long.unwrap_err().kind(), ErrorKind::OutOfMemory(BufferName::Window));
    let deep = (0..9).try_for_each(|_| writer.start("r", []));
    assert_eq!(deep.unwrap_err().kind(), ErrorKind::OutOfMemory(BufferName::Scratch));
    assert_eq!(read_back(&writer.finish().unwrap()), "");
}

#[test]
fn nothing_follows_a_failed_write() {
    struct FailsOnce(String);
    impl fmt::Write for FailsOnce {
        fn write_str(&mut self, text: &str) -> fmt::Result {
            self.0 += text;
            if text == "boom" { Err(fmt::Error) } else { Ok(()) }
        }
    }
    let mut writer = XmlWriter::new(FailsOnce(String::new()));
    assert_eq!(writer.start("r", [("a", "boom")]).unwrap_err().kind(), ErrorKind::Write);
    assert_eq!(writer.text("more").unwrap_err().kind(), ErrorKind::Write);
    assert_eq!(writer.get_mut().0, "<r a=\"boom");
}

#[cfg(feature = "full")]
#[test]
fn a_comment_or_instruction_can_end_after_a_piece_of_it_is_refused() {
    let mut options = TokenizerOptions::default();
    options.leniency = Leniency::ALL;
    let mut reader = Reader::from_str("<a><!--x-\u{1}y--><?p d?\u{1}?>z</a>").with_options(options);
    let mut writer = XmlWriter::new(String::new());
    let mut refusals = 0;
    while let Some(token) = reader.next_event().unwrap() {
        refusals += usize::from(writer.token(token).is_err());
    }
    assert_eq!((writer.finish().unwrap().as_str(), refusals), ("<a><!--x- --><?p d??>z</a>", 2));
}
