//! Checks the readers and the writers against the known content of a generated document.

mod events;
mod nesting;
#[cfg(feature = "full")]
mod page;
#[cfg(feature = "full")]
mod tokens;

use pulldoc::{Changes, ErrorKind, Options};
#[cfg(feature = "full")]
use pulldoc_fuzzing::{Flow, ItemPlace};
use pulldoc_fuzzing::{Passage, Place, Sample, Span};
#[cfg(feature = "full")]
pub use tokens::check_xml;

use crate::configuration::IS_LEAN;
use crate::read;

/// A character other than white space, with its style.
#[derive(Clone, Debug, Default, PartialEq)]
struct Letter {
    character: char,
    /// Whether white space stands between this letter and the one before.
    follows_space: bool,
    is_bold: bool,
    is_italic: bool,
    link: Option<String>,
}

/// A paragraph, or the part of one between two line breaks. It has at least one letter.
#[derive(Clone, Debug, Default, PartialEq)]
struct Line {
    place: Place,
    letters: Vec<Letter>,
    /// Whether this line follows a line break within its paragraph.
    follows_break: bool,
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
    follows_space: bool,
    follows_break: bool,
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
        for character in text.chars() {
            if character.is_whitespace() {
                self.follows_space = true;
                continue;
            }
            let follows_space = std::mem::take(&mut self.follows_space) && self.is_open;
            if !std::mem::replace(&mut self.is_open, true) {
                self.lines.push(Line {
                    place: place.clone(),
                    letters: Vec::new(),
                    follows_break: self.follows_break,
                });
            }
            let letter = Letter {
                character,
                follows_space,
                is_bold,
                is_italic: style.is_italic,
                link: style.link.clone(),
            };
            self.lines.last_mut().unwrap().letters.push(letter);
        }
    }

    /// A heading in Markdown has only one line.
    fn break_at(&mut self, place: &Place) {
        self.is_open &= place.heading.is_some();
        self.follows_space = true;
        self.follows_break = true;
    }

    fn end(&mut self) {
        self.is_open = false;
        self.follows_break = false;
    }
}

#[track_caller]
fn must_agree(found: &Line, expected: &Line, output: &str) {
    let mut place = found.place.clone();
    for (item, _) in
        place.items.iter_mut().zip(&expected.place.items).filter(|(_, expected)| expected.number.is_none())
    {
        item.number = None;
    }
    assert_eq!((found.text(), &place), (expected.text(), &expected.place), "in {output}");
    let differing = found.letters.iter().zip(&expected.letters).find(|(found, expected)| found != expected);
    assert_eq!(differing, None, "in {} of {output}", expected.text());
}

/// Panics unless the events and the writers give a sample's words and structure.
pub fn check(sample: &Sample) {
    let bytes = sample.bytes();
    let error = || read::try_text(bytes, &Options::default()).1.err();
    // A lean build refuses the samples in UTF-16 and ISO-8859-1.
    if IS_LEAN && error().is_some_and(|error| error.kind() == ErrorKind::UnsupportedEncoding) {
        return;
    }
    assert_eq!(read::text(bytes), sample.text());
    let mut options = Options::default();
    check_events(bytes, &options, &sample.passages());
    options.changes = Changes::Reject;
    check_events(bytes, &options, &sample.passages_before_changes());
    options.changes = Changes::Accept;
    options.hidden = true;
    check_events(bytes, &options, &sample.passages_with_hidden_text());
    #[cfg(feature = "full")]
    check_pages(sample);
}

#[cfg(feature = "full")]
fn check_pages(sample: &Sample) {
    let bytes = sample.bytes();
    let html = read::html(bytes);
    sample.check_html(&html).unwrap_or_else(|mismatch| panic!("{mismatch} in {html}"));
    check_page(sample, &html, |_, _, _| {});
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

fn check_events(bytes: &[u8], options: &Options, passages: &[Passage]) {
    let found = events::lines(bytes, options);
    let expected = Lines::of(passages);
    found.iter().zip(&expected).for_each(|(found, expected)| must_agree(found, expected, "the events"));
    assert_eq!(found.len(), expected.len());
}

/// Markdown has no frames, so their content stands in the cells around their anchor. An item is told only by its label
/// in the one list of a cell, and where that label is like `1.1.`.
#[cfg(feature = "full")]
fn excuse_markdown(found: &mut Place, expected: &Line, label: &str) {
    if found.items.is_empty() && expected.place.items.len() == 1 && !found.cells.is_empty() {
        found.items.push(ItemPlace::default());
    }
    if expected.place.flow == Flow::Frame {
        found.flow = Flow::Frame;
        found.cells.drain(..found.cells.len().saturating_sub(expected.place.cells.len()));
    }
    // Each item is checked on its first line, which has the label.
    let mut items = found.items.iter_mut().zip(&expected.place.items);
    if !expected.follows_break
        && let Some((item, _)) = items.next_back()
        && let Some(numbers) = label.strip_suffix('.')
    {
        item.is_ordered = true;
        item.number = numbers.rsplit('.').next().and_then(|number| number.parse().ok());
    }
    items.for_each(|(found, expected)| *found = *expected);
}

/// A page has its notes elsewhere, and a line may have a label ahead of it.
#[cfg(feature = "full")]
fn check_page(sample: &Sample, html: &str, excuse: fn(&mut Place, &Line, &str)) {
    let lines = page::lines(html);
    let texts: Vec<_> = lines.iter().map(Line::text).collect();
    sample.check_words(&texts.join("\n")).unwrap_or_else(|mismatch| panic!("{mismatch} in {html}"));
    for expected in Lines::of(&sample.passages()) {
        let text = expected.text();
        let (index, label) = texts
            .iter()
            .enumerate()
            .find_map(|(index, found)| Some((index, found.strip_suffix(&text)?)))
            .unwrap_or_else(|| panic!("{text} is not in {html}"));
        let may_have_label = expected.place.heading.is_some() || !expected.place.items.is_empty();
        assert!(
            label.chars().all(|letter| may_have_label && "0123456789.•".contains(letter)),
            "{text} has more in {html}"
        );
        let mut found = lines[index].clone();
        found.letters.drain(..label.chars().count());
        assert_eq!(
            std::mem::take(&mut found.letters[0].follows_space),
            !label.is_empty(),
            "{text} in {html}"
        );
        excuse(&mut found.place, &expected, label);
        must_agree(&found, &expected, html);
    }
}
