//! The whole output for each format's `everything` sample, against the files in `tests/expected`.
//!
//! After a change that is meant, `UPDATE_EXPECTED=1 cargo test exact` writes them again. Read the difference.

use std::path::Path;

use pulldoc::Options;
use pulldoc_tests::{read, samples};
use serde_json::Value;

fn compare(name: &str, found: &str) {
    let path = Path::new(env!("CARGO_MANIFEST_DIR")).join("expected").join(name);
    if std::env::var_os("UPDATE_EXPECTED").is_some() {
        std::fs::write(&path, found).unwrap();
    }
    let expected = std::fs::read_to_string(&path).unwrap();
    for (index, (found, expected)) in found.lines().zip(expected.lines()).enumerate() {
        assert_eq!(found, expected, "{name}:{}", index + 1);
    }
    assert_eq!(found, expected, "{name}");
}

/// An event's fields, with those of its style among them.
fn fields(event: &Value) -> String {
    let field = |(name, value): (&String, &Value)| match (name.as_str(), value) {
        ("event", _) => String::new(),
        ("style", style) => fields(style),
        (_, Value::Bool(true)) => format!(" {name}"),
        _ => format!(" {name}={value}"),
    };
    event.as_object().unwrap().iter().map(field).collect()
}

/// Document events as markup, with a line for each paragraph and for whatever lies outside one.
fn outline(events: &[Value]) -> String {
    let is_paragraph = |name: &Value| ["paragraph", "heading", "caption"].iter().any(|kind| name == kind);
    let mut out = String::new();
    let mut in_paragraph = false;
    for event in events {
        out += &match event["event"].as_str().unwrap() {
            "text" => event["text"].as_str().unwrap().into(),
            "end" => format!("</{}>", event["of"].as_str().unwrap()),
            name => format!("<{name}{}>", fields(event)),
        };
        in_paragraph = is_paragraph(&event["event"]) || in_paragraph && !is_paragraph(&event["of"]);
        if !in_paragraph {
            out.push('\n');
        }
    }
    out
}

#[test]
fn document_events() {
    for (name, bytes) in samples::EVERYTHING {
        let mut options = Options::everything();
        options.resources = true;
        compare(&format!("{name}.events"), &outline(&read::events(bytes, &options).events));
    }
}

#[test]
fn markdown() {
    for (name, bytes) in samples::EVERYTHING {
        compare(&format!("{name}.md"), &read::markdown(bytes));
    }
}

#[test]
fn html() {
    for (name, bytes) in samples::EVERYTHING {
        let page = read::html(bytes);
        compare(&format!("{name}.html"), page.split_once("</head>\n").unwrap().1);
    }
}
