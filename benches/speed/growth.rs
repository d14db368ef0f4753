//! Inputs that would show quadratic work, made in any size.

use pulldoc::xml::Tokenizer;
use pulldoc::{Parser, Step};
use pulldoc_tests::generate;

use crate::contenders::{self, Contender};

/// A name, what makes the input at a scale, and what reads it.
pub(crate) type Case = (&'static str, fn(usize) -> Vec<u8>, Contender);

/// Every case. A scale of 10 stays within the default limits.
pub(crate) const CASES: [Case; 7] = [
    ("many attributes", attributes, contenders::stream),
    ("many styles", |scale| styles(2000 * scale, |_| 0), contenders::document_events),
    ("long style chains", |scale| styles(2000 * scale, |style| style + 1), contenders::document_events),
    ("many anchors", anchors, contenders::document_events),
    ("many runs", runs, contenders::document_events),
    (
        "one huge text node",
        |scale| generate::abiword(&format!("<p>{}</p>", "word ".repeat(scale << 18))),
        contenders::document_events,
    ),
    (
        "a long tag, a byte at a time",
        |scale| format!("<a b='{}'/>", "v>".repeat(20_000 * scale)).into(),
        byte_by_byte,
    ),
];

fn each(count: usize, make: impl Fn(usize) -> String) -> String {
    (0..count).map(make).collect()
}

fn attributes(scale: usize) -> Vec<u8> {
    let tag = format!("<b {}/>", each(400 * scale, |n| format!("p:a{n}='v' ")));
    format!("<a xmlns:p='u'>{}</a>", tag.repeat(20)).into()
}

fn styles(count: usize, parent: fn(usize) -> usize) -> Vec<u8> {
    let style = |n| {
        let parent = if parent(n) == n { count } else { parent(n) };
        format!(
            "<style:style style:name='s{n}' style:family='paragraph' style:parent-style-name='s{parent}'/>"
        )
    };
    generate::odt(&each(count, style), &each(count, |n| format!("<text:p text:style-name='s{n}'>x</text:p>")))
}

fn anchors(scale: usize) -> Vec<u8> {
    let anchor = |n| {
        let format =
            format!("<FORMAT id='6' pos='0' len='1'><ANCHOR type='frameset' instance='f{n}'/></FORMAT>");
        format!("<PARAGRAPH><TEXT>#</TEXT><FORMATS>{format}</FORMATS></PARAGRAPH>")
    };
    let frameset =
        |n| format!("<FRAMESET name='f{n}'><FRAME/><PARAGRAPH><TEXT>x</TEXT></PARAGRAPH></FRAMESET>");
    generate::kword(&each(1000 * scale, anchor), &each(1000 * scale, frameset))
}

fn runs(scale: usize) -> Vec<u8> {
    let count = 2000 * scale;
    let run = |n| format!("<FORMAT id='1' pos='{}' len='1'><WEIGHT value='75'/></FORMAT>", 2 * n);
    let text = "é ".repeat(count);
    let runs = each(count, run);
    generate::kword(&format!("<PARAGRAPH><TEXT>{text}</TEXT><FORMATS>{runs}</FORMATS></PARAGRAPH>"), "")
}

fn byte_by_byte(mut bytes: &[u8]) -> usize {
    let mut tokenizer = Tokenizer::new();
    let mut count = 0;
    loop {
        match tokenizer.advance().unwrap() {
            Step::Event => count += 1,
            Step::NeedInput if bytes.is_empty() => tokenizer.finish(),
            Step::NeedInput => bytes = &bytes[tokenizer.feed(&bytes[..1])..],
            Step::Finished => return count,
        }
    }
}
