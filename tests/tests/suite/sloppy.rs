//! References that XML forbids, and NUL.

use pulldoc::xml::{Leniency, TokenizerOptions, html_entity};
use pulldoc::{ErrorKind, Memory, Options};
use pulldoc_tests::{agreement, generate, read};
use serde_json::json;

fn with(leniency: Leniency) -> TokenizerOptions {
    let mut options = TokenizerOptions::default();
    options.leniency = leniency;
    options
}

/// What `written` comes to in a value and in text, and how many warnings the text gives.
#[track_caller]
fn check(options: TokenizerOptions, written: &str, expected: &str, warnings: usize) {
    let document = format!("<a b='{written}'>{written}</a>{:70}", "");
    let trace = read::xml(document.as_bytes(), options, &[1]);
    assert_eq!(trace.error, None, "{written}");
    assert_eq!(trace.named("warning").len(), warnings + warnings.min(1), "{written}");
    let trace = trace.without(&["warning"]);
    assert_eq!(trace.fields("start", "attributes"), json!([{"b": expected}]));
    assert_eq!(trace.fields("text", "text"), json!([expected]));
    for size in 1..document.len() {
        agreement::check(document.as_bytes(), options, &[size, 1000]);
    }
    assert!(read::xml(document.as_bytes(), TokenizerOptions::default(), &[9]).error.is_some(), "{written}");
}

#[test]
fn a_bare_ampersand_stays_text() {
    let options = with(Leniency::BARE_AMPERSAND);
    for written in
        ["salt & pepper", "AT&T", "x&", "&;", "&#;", "&#x;", "&#xZ;", "&#12 ", "&a:b;", "&1;", "&é "]
    {
        check(options, written, written, 1);
    }
    check(options, "?a=1&b=2&amp;c&&", "?a=1&b=2&c&&", 3);
}

#[test]
fn an_undeclared_entity_stays_as_it_is_written() {
    check(with(Leniency::UNDECLARED_ENTITY), "R&D; &lt;&nbsp;", "R&D; <&nbsp;", 2);
}

#[test]
fn html_entities_warn_only_with_the_leniency() {
    for (leniency, warnings) in [(Leniency::NONE, 0), (Leniency::UNDECLARED_ENTITY, 2)] {
        let mut options = with(leniency);
        options.entity_table = Some(html_entity);
        options.entities = &[("copy", "(c)")];
        check(options, "caf&eacute;&copy;&LT;", "café(c)<", warnings);
    }
}

#[test]
fn a_declared_entity_wins_over_the_table() {
    let mut options = with(Leniency::ALL);
    options.entity_table = Some(html_entity);
    let trace = read::xml(b"<!DOCTYPE a [<!ENTITY nbsp '~'>]><a>&nbsp;</a>", options, &[99]);
    assert_eq!((trace.fields("text", "text"), trace.named("warning").len()), (json!(["~"]), 0));
}

#[test]
fn a_forbidden_reference_is_read_past() {
    let options = with(Leniency::FORBIDDEN_REFERENCE);
    check(options, "bell&#7;&#x1F;", "bell\u{7}\u{1F}", 2);
    check(options, "&#0;&#xFFFE;&#x110000;&#99999999999;", &"\u{FFFD}".repeat(4), 4);
    check(options, "&#55357;&#56832;&#xD83D;&#xde00;", "😀😀", 2);
    check(options, "&#xD83D;&#65;&#xDE00;&#xD83D;", "\u{FFFD}A\u{FFFD}\u{FFFD}", 3);
}

#[test]
fn a_run_of_nul_is_dropped_with_one_warning() {
    let options = with(Leniency::NUL);
    check(options, "low\0\0\0 water\0", "low water", 2);
    let padded = read::xml(b"<a><![CDATA[b\0c]]></a>\n\0\0\0\0", options, &[1]);
    assert_eq!((padded.named("warning").len(), &padded.error), (2, &None));
    assert_eq!(padded.without(&["warning"]).fields("cdata", "text"), json!(["bc"]));
}

#[test]
fn each_leniency_excuses_only_its_own_fault() {
    let faults = [
        (Leniency::BARE_AMPERSAND, "a & b", ErrorKind::InvalidReference),
        (Leniency::UNDECLARED_ENTITY, "&b;", ErrorKind::UndeclaredEntity),
        (Leniency::FORBIDDEN_REFERENCE, "&#1;", ErrorKind::InvalidCharacter),
        (Leniency::NUL, "b\0", ErrorKind::InvalidCharacter),
        (Leniency::CONTROL_CHARACTER, "\u{1}", ErrorKind::InvalidCharacter),
    ];
    for (leniency, ..) in faults {
        for (needed, fault, kind) in faults {
            for document in [format!("<a>{fault}</a>"), format!("<a b='{fault}'/>")] {
                let error = read::xml(document.as_bytes(), with(leniency), &[99]).error;
                assert_eq!(error.map(|error| error.kind()), (needed != leniency).then_some(kind), "{fault}");
            }
        }
    }
}

#[test]
fn a_document_is_recovered_whole_and_its_check_fails() {
    let bytes = generate::odt("", "<text:p>Bread & butter&hellip; R&D;&#0;</text:p><text:p>The end</text:p>");
    let mut options = Options::default();
    options.recover = true;
    assert_eq!(read::try_text(&bytes, &options), ("Bread & butter… R&D;\u{FFFD}\nThe end\n".into(), Ok(())));
    let messages = [
        "malformed XML reference (a literal ampersand is written &amp;): &",
        "undeclared XML entity: hellip",
        "undeclared XML entity: D",
        "character not allowed in XML: &#0;",
    ];
    assert_eq!(read::events(&bytes[..], &options).fields("warning", "message"), json!(messages));
    let checked = pulldoc::check(&bytes[..], Memory::new(), &options);
    assert_eq!(checked.map_err(|error| error.kind()), Err(ErrorKind::InvalidReference));
}
