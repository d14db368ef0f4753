//! What goes wrong is said: no error is taken for an absence, and no warning is lost.

use pulldoc::{Document, Event, Memory, Options};
use pulldoc_tests::{generate, read};
use serde_json::json;

#[test]
fn warnings_that_find_no_room_are_counted() {
    let anchor = "<PARAGRAPH><TEXT>#</TEXT><FORMATS><FORMAT id='6' pos='0' len='1'>\
        <ANCHOR type='frameset' instance='f'/></FORMAT></FORMATS></PARAGRAPH>";
    let bytes =
        generate::kword(anchor, &format!("<FRAMESET name='f'><FRAME/>{}</FRAMESET>", anchor.repeat(5)));
    let cycle = "content is anchored in itself: f";
    assert_eq!(
        read::events(&bytes[..], &Options::default()).fields("warning", "message"),
        json!([cycle, cycle, "further warnings at this place: 3"])
    );
}

#[test]
fn bad_base64_gives_the_bytes_before_it_however_it_is_cut() {
    let mut options = Options::everything();
    options.resources = true;
    for (digits, expected) in [("YWJjZGVm*Z2hp", "abcdef"), ("YWJjZGV*m", "abcde"), ("YWJj*", "abc")] {
        let bytes = format!("<abiword><data><d name='p'>{digits}</d></data></abiword>");
        for size in 1..bytes.len() {
            let sizes = [size];
            let source = read::Trickle::new(bytes.as_bytes(), &sizes);
            let mut document = Document::with_memory(source, Memory::new(), &options).unwrap();
            let mut decoded = Vec::new();
            let mut warnings = 0;
            read::visit(&mut document, |event| match event {
                Event::Bytes(piece) => decoded.extend_from_slice(piece),
                Event::Warning(_) => warnings += 1,
                _ => {}
            })
            .unwrap();
            assert_eq!((&decoded[..], warnings), (expected.as_bytes(), 1), "{digits} in reads of {size}");
        }
    }
}

#[test]
fn a_damaged_formula_is_a_warning() {
    let bytes =
        "<abiword><section><p><math latexid='l'/></p></section><data><d name='l'>YWJj*</d></data></abiword>";
    let trace = read::events(bytes.as_bytes(), &Options::everything());
    assert_eq!(trace.fields("warning", "message"), json!(["invalid base64 data"]));
    assert_eq!(trace.fields("formula", "tex"), json!([]));
}
