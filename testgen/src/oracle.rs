//! What a reader must give for a model.

use std::collections::HashMap;
use std::fmt;

use crate::model::{Block, Capabilities, Inline, List, Presence, Span, Table, marker_words};

/// Which text a passage belongs to.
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
    /// The row that it starts in.
    pub row: usize,
    /// The column that it starts in.
    pub column: usize,
    /// How many rows it covers.
    pub row_span: usize,
    /// How many columns it covers.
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
    /// Whether its list is numbered.
    pub is_ordered: bool,
    /// Its number in such a list, from 1. The older dialects of SD-XML do not say where counting starts, and have none.
    pub number: Option<u32>,
}

/// What is around a passage. A note or a frame starts afresh.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Place {
    /// The text that it belongs to.
    pub flow: Flow,
    /// Its level from 1, if it is a heading.
    pub heading: Option<u8>,
    /// The cells around it, the outermost first.
    pub cells: Vec<CellPlace>,
    /// The items around it within its cell, the outermost first.
    pub items: Vec<ItemPlace>,
}

/// A paragraph or a heading that shows something.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Passage {
    /// What is around it.
    pub place: Place,
    /// What it shows. Each span has some text.
    pub spans: Vec<Span>,
}

impl Passage {
    /// The text of all its spans.
    pub fn text(&self) -> String {
        self.spans.iter().map(|span| span.text.as_str()).collect()
    }
}

/// How a text differs from the words of its document.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Mismatch {
    /// This word is missing.
    Lost(String),
    /// It is hidden, deleted, or not of this document.
    Unexpected(String),
    /// It comes more than once.
    Repeated(String),
    /// It comes ahead of a word of the body that it should follow.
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

/// Stands for a note's anchor, which keeps the spaces on its two sides apart.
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
