//! Holds the readers and the writers to what a generated document is known to say.

mod events;
mod page;
mod tokens;

use pulldoc::{Changes, Options};
use pulldoc_fuzzing::{Flow, Passage, Place, Sample, Span};
pub use tokens::check_xml;

use crate::read;

/// A character other than white space, with its style.
#[derive(Clone, Debug, Default, PartialEq)]
struct Letter {
    character: char,
    is_bold: bool,
    is_italic: bool,
    link: Option<String>,
}

/// A paragraph, or the part of one between two line breaks. It has at least one letter.
#[derive(Clone, Debug, Default, PartialEq)]
struct Line {
    place: Place,
    letters: Vec<Letter>,
}

impl Line {
    fn text(&self) -> String {
        self.letters.iter().map(|letter| letter.character).collect()
    }
}

/// Collects lines as some reading of a document goes by.
#[derive(Default)]
struct Lines {
    lines: Vec<Line>,
    is_open: bool,
}

impl Lines {
    fn of(passages: &[Passage]) -> Vec<Line> {
        let mut lines = Self::default();
        for Passage { place, spans, .. } in passages {
            for span in spans {
                if span.text == "\n" { lines.break_at(place) } else { lines.add(&span.text, span, place) }
            }
            lines.end();
        }
        lines.lines
    }

    fn add(&mut self, text: &str, style: &Span, place: &Place) {
        let is_bold = style.is_bold && place.heading.is_none();
        for character in text.chars().filter(|character| !character.is_whitespace()) {
            if !std::mem::replace(&mut self.is_open, true) {
                self.lines.push(Line { place: place.clone(), letters: Vec::new() });
            }
            let letter = Letter { character, is_bold, is_italic: style.is_italic, link: style.link.clone() };
            self.lines.last_mut().unwrap().letters.push(letter);
        }
    }

    /// A heading in Markdown has only one line.
    fn break_at(&mut self, place: &Place) {
        self.is_open &= place.heading.is_some();
    }

    fn end(&mut self) {
        self.is_open = false;
    }
}

#[track_caller]
fn must_agree(found: &Line, expected: &Line, output: &str) {
    assert_eq!((found.text(), &found.place), (expected.text(), &expected.place), "in {output}");
    let differing = found.letters.iter().zip(&expected.letters).find(|(found, expected)| found != expected);
    assert_eq!(differing, None, "in {} of {output}", expected.text());
}

/// Panics unless the events and all three writers give a sample's words and structure.
pub fn check(sample: &Sample) {
    let bytes = sample.bytes();
    assert_eq!(read::text(bytes), sample.text());
    for (changes, passages) in
        [(Changes::Accept, sample.passages()), (Changes::Reject, sample.passages_before_changes())]
    {
        let mut options = Options::default();
        options.changes = changes;
        let [found, expected] = [events::lines(bytes, &options), Lines::of(&passages)];
        found.iter().zip(&expected).for_each(|(found, expected)| must_agree(found, expected, "the events"));
        assert_eq!(found.len(), expected.len());
    }

    let html = read::html(bytes);
    sample.check_html(&html).unwrap_or_else(|mismatch| panic!("{mismatch} in {html}"));
    check_page(sample, &html, |_, _| {});
    let options = pulldown_cmark::Options::ENABLE_TABLES
        | pulldown_cmark::Options::ENABLE_FOOTNOTES
        | pulldown_cmark::Options::ENABLE_STRIKETHROUGH
        | pulldown_cmark::Options::ENABLE_MATH
        | pulldown_cmark::Options::ENABLE_TASKLISTS;
    let markdown = read::markdown(bytes);
    let mut rendered = String::new();
    pulldown_cmark::html::push_html(&mut rendered, pulldown_cmark::Parser::new_ext(&markdown, options));
    check_page(sample, &rendered, excuse_markdown);
    sample.check_words(&read::pure_markdown(bytes)).unwrap();
}

/// Markdown has no frames. A list in a cell may be only lines that start with their labels, and a label such as `1.1.`
/// comes after a bullet.
fn excuse_markdown(found: &mut Place, expected: &Place) {
    if expected.flow == Flow::Frame {
        found.clone_from(expected);
    } else if !expected.cells.is_empty() && found.lists.is_empty() {
        found.lists.clone_from(&expected.lists);
    }
    found.lists.iter_mut().zip(&expected.lists).for_each(|(is_ordered, expected)| *is_ordered |= expected);
}

/// A page has its notes elsewhere, and a line may have a label ahead of it.
fn check_page(sample: &Sample, html: &str, excuse: fn(&mut Place, &Place)) {
    let lines = page::lines(html);
    let texts: Vec<_> = lines.iter().map(Line::text).collect();
    sample.check_words(&texts.join("\n")).unwrap_or_else(|mismatch| panic!("{mismatch} in {html}"));
    for expected in Lines::of(&sample.passages()) {
        let text = expected.text();
        let index = texts
            .iter()
            .position(|found| found.ends_with(&text))
            .unwrap_or_else(|| panic!("{text} is not in {html}"));
        let mut found = lines[index].clone();
        let mut label = found.letters.drain(..found.letters.len() - expected.letters.len());
        let may_have_label = expected.place.heading.is_some() || !expected.place.lists.is_empty();
        assert!(
            label.all(|letter| may_have_label && "0123456789.•".contains(letter.character)),
            "{text} has more in {html}"
        );
        drop(label);
        excuse(&mut found.place, &expected.place);
        must_agree(&found, &expected, html);
    }
}

/// What is open in a reading: each element has the place and the style of what is inside it.
#[derive(Clone, Default)]
struct Level {
    place: Place,
    style: Span,
    /// How many rows or cells it has had.
    children: usize,
}

struct Nesting(Vec<Level>);

impl Nesting {
    fn new() -> Self {
        Self(vec![Level::default()])
    }

    fn top(&mut self) -> &mut Level {
        self.0.last_mut().unwrap()
    }

    fn open(&mut self) -> &mut Level {
        let inner = Level { children: 0, ..self.top().clone() };
        self.0.push(inner);
        self.top()
    }

    fn open_flow(&mut self, flow: Flow) {
        *self.open() = Level::default();
        self.top().place.flow = flow;
    }

    fn open_row(&mut self) {
        self.top().children += 1;
        self.open();
    }

    fn open_cell(&mut self, row_span: usize, column_span: usize) {
        let [.., table, row] = &mut self.0[..] else { panic!("a cell is in no row") };
        let mut cell = pulldoc_fuzzing::CellPlace::default();
        cell.row = table.children - 1;
        cell.index = row.children;
        cell.row_span = row_span;
        cell.column_span = column_span;
        row.children += 1;
        self.open().place.cells.push(cell);
    }

    fn close(&mut self) {
        self.0.pop();
    }
}
