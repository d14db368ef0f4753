//! The test oracle: the passages that a reader must find in a model, and the check of a converter's words against them.

use std::collections::HashMap;
use std::fmt;

use crate::model::{Block, Capabilities, Inline, List, Presence, Span, Table, marker_words};

/// The flow of text that a passage belongs to.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Flow {
    /// The body.
    #[default]
    Main,
    /// A footnote or an endnote.
    Note,
    /// A text box.
    Frame,
}

/// A cell of a table. Rows and columns count from 0.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct CellPlace {
    /// The cell's first row.
    pub row: usize,
    /// The cell's first column.
    pub column: usize,
    /// How many rows the cell covers.
    pub row_span: usize,
    /// How many columns the cell covers.
    pub column_span: usize,
}

/// The first cell, without spans.
impl Default for CellPlace {
    fn default() -> Self {
        Self { row: 0, column: 0, row_span: 1, column_span: 1 }
    }
}

/// An item of a list.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct ItemPlace {
    /// Whether the item's list is numbered.
    pub is_ordered: bool,
    /// The item's number in a numbered list, from 1. `None` for a bullet, and in the older dialects of SD-XML, which do
    /// not say where counting starts.
    pub number: Option<u32>,
}

/// Where a passage is in the document's structure. Inside a note or a frame, the cells and items around its anchor do
/// not count.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Place {
    /// The flow that the passage belongs to.
    pub flow: Flow,
    /// The level, from 1, if the passage is a heading.
    pub heading: Option<u8>,
    /// The enclosing table cells, outermost first.
    pub cells: Vec<CellPlace>,
    /// The enclosing list items within the innermost cell, outermost first.
    pub items: Vec<ItemPlace>,
}

/// A paragraph or a heading that has some visible text.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Passage {
    /// Where the passage is in the document's structure.
    pub place: Place,
    /// The passage's text, in runs of one style. No span is empty.
    pub spans: Vec<Span>,
}

impl Passage {
    /// The text of all the spans, joined.
    pub fn text(&self) -> String {
        self.spans.iter().map(|span| span.text.as_str()).collect()
    }
}

/// How a converter's output differs from the words of its document. Each variant holds the word concerned.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Mismatch {
    /// The word is missing.
    Lost(String),
    /// The word is hidden, deleted, or not in this document.
    Unexpected(String),
    /// The word occurs more than once.
    Repeated(String),
    /// The word precedes a word of the body that it should follow.
    OutOfOrder(String),
}

impl fmt::Display for Mismatch {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Lost(word) => write!(f, "the word {word} is lost"),
            Self::Unexpected(word) => write!(f, "the word {word} should not be shown"),
            Self::Repeated(word) => write!(f, "the word {word} comes twice"),
            Self::OutOfOrder(word) => write!(f, "the word {word} comes too early"),
        }
    }
}

impl std::error::Error for Mismatch {}

pub(crate) fn check_words(passages: &[Passage], text: &str) -> Result<(), Mismatch> {
    let mut found = HashMap::new();
    for (index, word) in marker_words(text).enumerate() {
        if found.insert(word, index).is_some() {
            return Err(Mismatch::Repeated(word.into()));
        }
    }
    let mut last = None;
    for passage in passages {
        for word in passage.spans.iter().flat_map(|span| marker_words(&span.text)) {
            let index = found.remove(word).ok_or_else(|| Mismatch::Lost(word.into()))?;
            if passage.place.flow == Flow::Main && last.replace(index) > Some(index) {
                return Err(Mismatch::OutOfOrder(word.into()));
            }
        }
    }
    found
        .into_iter()
        .min_by_key(|&(_, index)| index)
        .map_or(Ok(()), |(word, _)| Err(Mismatch::Unexpected(word.into())))
}

/// Collects passages in reading order.
pub(crate) struct PassageCollector {
    pub(crate) left_out: &'static [Presence],
    pub(crate) capabilities: Capabilities,
    pub(crate) passages: Vec<Passage>,
}

/// Stands for the anchor of a note or a frame, so that the spaces on its two sides are not collapsed into one.
const ANCHOR: char = '\u{FFFC}';

impl PassageCollector {
    pub(crate) fn blocks(&mut self, blocks: &[Block], place: &Place) {
        for block in blocks {
            match block {
                Block::Paragraph(content) => self.paragraph(content, place.clone()),
                Block::Heading(level, content) => {
                    self.paragraph(content, Place { heading: Some(*level), ..place.clone() })
                }
                Block::List(list) => self.list(list, place),
                Block::Table(table) => self.table(table, place),
            }
        }
    }

    fn list(&mut self, list: &List, place: &Place) {
        let is_ordered = list.is_ordered;
        for (number, item) in (1..).zip(&list.items) {
            let number = (is_ordered && self.capabilities.item_numbers).then_some(number);
            let mut place = place.clone();
            place.items.push(ItemPlace { is_ordered, number });
            self.paragraph(&item.content, place.clone());
            item.sublist.iter().for_each(|sublist| self.list(sublist, &place));
        }
    }

    fn table(&mut self, table: &Table, place: &Place) {
        for (row, cell) in table.cells() {
            let mut place = place.clone();
            place.cells.push(CellPlace {
                row,
                column: cell.column,
                row_span: cell.row_span,
                column_span: cell.column_span,
            });
            self.blocks(&cell.blocks, &place);
        }
    }

    fn paragraph(&mut self, content: &[Inline], place: Place) {
        let plain = |character: char| Span { text: character.into(), ..Span::default() };
        let shown = |inline: &Inline| match inline {
            Inline::Text(_, presence) if self.left_out.contains(presence) => None,
            Inline::Text(span, _) => Some(span.clone()),
            Inline::LineBreak => Some(plain('\n')),
            Inline::Note(_) | Inline::Frame(_) => Some(plain(ANCHOR)),
        };
        let mut spans: Vec<_> = content.iter().filter_map(shown).collect();
        if self.capabilities.collapses_space {
            collapse(&mut spans);
        }
        spans.retain(|span| !span.text.is_empty() && !span.text.starts_with(ANCHOR));
        if !spans.is_empty() {
            self.passages.push(Passage { place, spans });
        }
        for inline in content {
            match inline {
                Inline::Note(blocks) => self.blocks(blocks, &Place { flow: Flow::Note, ..Place::default() }),
                Inline::Frame(blocks) => {
                    self.blocks(blocks, &Place { flow: Flow::Frame, ..Place::default() })
                }
                Inline::Text(..) | Inline::LineBreak => {}
            }
        }
    }
}

/// Collapses each run of spaces and tabs to one space, and removes spaces at either end of a line.
fn collapse(spans: &mut [Span]) {
    let mut drops_space = true;
    for span in spans.iter_mut() {
        span.text = span.text.replace('\t', " ");
        span.text.retain(|character| {
            let is_dropped = drops_space && character == ' ';
            drops_space = matches!(character, ' ' | '\n');
            !is_dropped
        });
    }
    let mut ends_line = true;
    for span in spans.iter_mut().rev() {
        if ends_line && span.text.ends_with(' ') {
            span.text.pop();
        }
        ends_line = span.text == "\n" || ends_line && span.text.is_empty();
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_way_to_garble_words_is_named() {
        let passage = |flow, text: &str| Passage {
            place: Place { flow, ..Place::default() },
            spans: vec![Span { text: text.into(), ..Span::default() }],
        };
        let passages = [
            passage(Flow::Main, "ebb0001 <b>"),
            passage(Flow::Note, "tide0002"),
            passage(Flow::Main, "sand0003"),
        ];
        let check = |text| check_words(&passages, text);
        assert_eq!(check("1. **ebb0001**sand00031 &lt;b> [1]: tide0002"), Ok(()));
        assert_eq!(check("ebb0001 sand0003"), Err(Mismatch::Lost("tide0002".into())));
        assert_eq!(check("sand0003 ebb0001 tide0002"), Err(Mismatch::OutOfOrder("sand0003".into())));
        assert_eq!(check("ebb0001 tide0002 sand0003 tide0002"), Err(Mismatch::Repeated("tide0002".into())));
        assert_eq!(check("ebb0001 tide0002 sand0003 moon0004"), Err(Mismatch::Unexpected("moon0004".into())));
    }
}
