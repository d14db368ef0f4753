//! Checks the tokenizer against the known tokens of generated XML.

use pulldoc::Reader;
use pulldoc::xml::{Attribute, Token, TokenizerOptions};
use pulldoc_fuzzing::{XmlAttribute, XmlSample, XmlToken};

use crate::agreement;

const XMLNS_URI: &str = "http://www.w3.org/2000/xmlns/";

fn owned(Attribute { name, value, .. }: Attribute<'_>) -> XmlAttribute {
    XmlAttribute { name: name.to_string(), namespace: name.namespace().map(Into::into), value: value.into() }
}

/// Panics unless every way of reading gives a sample's tokens.
pub fn check_xml(sample: &XmlSample) {
    let mut reader = Reader::from_slice(sample.bytes());
    let mut found = Vec::new();
    let mut pieces = String::new();
    let mut target = String::new();
    while let Some(token) = reader.next_event().unwrap() {
        match token {
            Token::Start(tag) => found.push(XmlToken::Start {
                name: tag.name().to_string(),
                namespace: tag.name().namespace().map(Into::into),
                attributes: tag
                    .attributes()
                    .filter(|found| found.name.namespace() != Some(XMLNS_URI))
                    .map(owned)
                    .collect(),
            }),
            Token::End(name) => found.push(XmlToken::End { name: name.to_string() }),
            Token::Text(text) => add_text(text, &mut found),
            Token::CData(piece) => add_text(piece.text, &mut found),
            Token::Instruction(name) => target = name.into(),
            Token::Comment(piece) | Token::InstructionData(piece) if !piece.in_dtd => {
                pieces += piece.text;
                if piece.is_last {
                    let data = std::mem::take(&mut pieces);
                    let is_comment = matches!(token, Token::Comment(_));
                    found.push(if is_comment {
                        XmlToken::Comment(data)
                    } else {
                        XmlToken::Instruction { target: target.clone(), data }
                    });
                }
            }
            Token::Warning(_) | Token::SkippedEntity(_) => panic!("{token:?}"),
            _ => {}
        }
    }
    assert_eq!(found.iter().zip(sample.tokens()).find(|(found, expected)| found != expected), None);
    assert_eq!(found.len(), sample.tokens().len());
    agreement::check(sample.bytes(), TokenizerOptions::default(), &[1 + sample.bytes().len() % 300, 7]);
}

fn add_text(text: &str, found: &mut Vec<XmlToken>) {
    match found.last_mut() {
        Some(XmlToken::Text(last)) => *last += text,
        _ if text.is_empty() => {}
        _ => found.push(XmlToken::Text(text.into())),
    }
}
