//! The canonical form that the W3C conformance suite gives its expected output in.

use std::collections::BTreeMap;

use pulldoc::xml::Token;
use pulldoc::{Error, Reader};

use crate::memory::Buffers;

fn escape(text: &str) -> String {
    let named = text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;").replace('"', "&quot;");
    named.replace('\t', "&#9;").replace('\n', "&#10;").replace('\r', "&#13;")
}

/// The canonical form of an XML document.
pub fn canonical(bytes: &[u8]) -> Result<String, Error> {
    let mut buffers = Buffers::default();
    let mut reader = Reader::new(bytes, buffers.tokenizer());
    let mut out = String::new();
    let mut notations = BTreeMap::new();
    while let Some(token) = reader.next_event()? {
        match token {
            Token::Notation(id) => {
                let keyword = if id.public_id.is_some() { "PUBLIC" } else { "SYSTEM" };
                let literals: String = [id.public_id, id.system_id]
                    .iter()
                    .flatten()
                    .map(|literal| format!(" '{literal}'"))
                    .collect();
                notations
                    .entry(id.name.to_owned())
                    .or_insert(format!("<!NOTATION {} {keyword}{literals}>\n", id.name));
            }
            Token::Start(tag) => {
                if !notations.is_empty() {
                    out += &format!(
                        "<!DOCTYPE {} [\n{}]>\n",
                        tag.name(),
                        std::mem::take(&mut notations).into_values().collect::<String>()
                    );
                }
                let sorted: BTreeMap<_, _> =
                    tag.attributes().map(|found| (found.name.as_str(), found.value)).collect();
                let attributes: String =
                    sorted.iter().map(|(name, value)| format!(" {name}=\"{}\"", escape(value))).collect();
                out += &format!("<{}{attributes}>", tag.name());
            }
            Token::End(name) => out += &format!("</{name}>"),
            Token::Text(text) => out += &escape(text),
            Token::CData(piece) => out += &escape(piece.text),
            Token::Instruction(target) => out += &format!("<?{target} "),
            Token::InstructionData(piece) => out.extend([piece.text, if piece.is_last { "?>" } else { "" }]),
            _ => {}
        }
    }
    Ok(out)
}
