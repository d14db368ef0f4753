//! pulldoc against roxmltree.

use pulldoc::Reader;
use pulldoc::xml::Token;
use pulldoc_tests::memory::Buffers;

#[derive(Debug, PartialEq)]
enum Item {
    /// The namespace and local name, and those of each attribute with its value.
    Start(String, Vec<String>),
    Text(String),
}

fn expanded(namespace: Option<&str>, local: &str) -> String {
    format!("{{{}}}{local}", namespace.unwrap_or_default())
}

fn add_text(items: &mut Vec<Item>, text: &str) {
    // roxmltree turns some carriage returns that are spelled as references into line feeds, and keeps some raw ones.
    let text = text.replace(['\r', '\n'], "");
    match items.last_mut() {
        Some(Item::Text(last)) => last.push_str(&text),
        _ if text.is_empty() => {}
        _ => items.push(Item::Text(text)),
    }
}

/// `None` for what pulldoc refuses, and for what roxmltree does not read as the specification says: a DTD, or
/// another encoding.
fn ours(text: &str) -> Option<Vec<Item>> {
    let mut buffers = Buffers::default();
    let mut reader = Reader::new(text.as_bytes(), buffers.tokenizer());
    let mut items = Vec::new();
    while let Some(token) = reader.next_event().ok()? {
        match token {
            Token::Start(tag) => {
                let attributes = tag
                    .attributes()
                    .filter(|found| found.name.namespace() != Some("http://www.w3.org/2000/xmlns/"));
                let attributes = attributes
                    .map(|found| expanded(found.name.namespace(), found.name.local()) + "=" + found.value);
                items.push(Item::Start(
                    expanded(tag.name().namespace(), tag.name().local()),
                    attributes.collect(),
                ));
            }
            Token::Text(text) => add_text(&mut items, text),
            Token::CData(piece) => add_text(&mut items, piece.text),
            Token::Doctype(_) => return None,
            Token::Declaration(declared) if declared.encoding.is_some_and(|name| name != "UTF-8") => {
                return None;
            }
            _ => {}
        }
    }
    Some(items)
}

/// roxmltree checks less, so whatever pulldoc accepts it must accept too, and read the same.
pub fn differential(data: &[u8]) {
    // Zero bytes make it UTF-16. roxmltree takes any attribute whose local name is `xmlns` for a declaration,
    // and refuses the `xml` prefix on an element.
    let is_comparable = |text: &&str| !["\0", ":xmlns", "<xml:"].iter().any(|part| text.contains(part));
    let Some((text, ours)) =
        str::from_utf8(data).ok().filter(is_comparable).and_then(|text| Some((text, ours(text)?)))
    else {
        return;
    };
    let document = roxmltree::Document::parse(text).unwrap();
    let mut theirs = Vec::new();
    for node in document.descendants() {
        if node.is_element() {
            let attributes = node
                .attributes()
                .map(|found| expanded(found.namespace(), found.name()) + "=" + found.value());
            theirs.push(Item::Start(
                expanded(node.tag_name().namespace(), node.tag_name().name()),
                attributes.collect(),
            ));
        } else if node.is_text() {
            add_text(&mut theirs, node.text().unwrap_or_default());
        }
    }
    assert_eq!(ours, theirs);
}
