//! The whole output for each format's `everything` sample, against the files in `tests/expected`.
//!
//! After a change that is meant, `UPDATE_EXPECTED=1 cargo test exact` writes them again. Read the difference.

use std::path::Path;

use pulldoc::Options;
use pulldoc_tests::configuration::IS_FULL;
use pulldoc_tests::{read, samples};
use serde_json::Value;

fn compare(name: &str, found: &str) {
    let path = Path::new(env!("CARGO_MANIFEST_DIR")).join("expected").join(name);
    if IS_FULL && std::env::var_os("UPDATE_EXPECTED").is_some() {
        std::fs::write(&path, found).unwrap();
    }
    let expected = std::fs::read_to_string(&path).unwrap();
    let [found, expected] = [found, &expected].map(comparable);
    for (index, (found, expected)) in found.lines().zip(expected.lines()).enumerate() {
        assert_eq!(found, expected, "{name}:{}", index + 1);
    }
    assert_eq!(found, expected, "{name}");
}

/// Leaves out what depends on features: a missing picture is noticed only with `alloc`, `lean` words a warning
/// differently, and the sample has Greek letters only with `encodings`.
fn comparable(output: &str) -> String {
    if IS_FULL {
        return output.into();
    }
    let mut pieces = output.split("<warning ");
    let first = pieces.next();
    let kept = first
        .into_iter()
        .chain(pieces.map(|piece| piece.split_once('>').unwrap().1.trim_start_matches('\n')));
    kept.collect::<String>().replace('α', "á")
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

#[cfg(feature = "full")]
#[test]
fn markdown() {
    for (name, bytes) in samples::EVERYTHING {
        compare(&format!("{name}.md"), &read::markdown(bytes));
    }
}

#[cfg(feature = "full")]
#[test]
fn html() {
    for (name, bytes) in samples::EVERYTHING {
        let page = read::html(bytes);
        compare(&format!("{name}.html"), page.split_once("</head>\n").unwrap().1);
    }
}
