//! The document model, which is independent of any format.

mod capabilities;
mod generate;
#[cfg(feature = "proptest")]
mod shrink;

use arbitrary::{Arbitrary, Unstructured};
pub(crate) use capabilities::Capabilities;
pub(crate) use generate::{DECOY, marker_words};

use crate::rng::{FuzzerRng, SplitMix64};

/// A small document: paragraphs, headings, styled runs, lists, tables with spans, notes, frames, links, tracked
/// changes and hidden text.
///
/// Each word is a unique marker, such as `ebb0017`. The text between the words is chosen to be awkward for some format:
/// markup characters, characters outside the Basic Multilingual Plane, and odd white space.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Model {
    pub(crate) blocks: Vec<Block>,
}

impl Model {
    /// Generates a model from a seed. A later release may generate a different model from the same seed.
    pub fn from_seed(seed: u64) -> Self {
        generate::model(&mut SplitMix64(seed))
    }
}

/// Thirty bytes are enough to generate most documents in full. Changing a byte keeps the document up to that point, and
/// regenerates the rest.
impl Arbitrary<'_> for Model {
    fn arbitrary(bytes: &mut Unstructured<'_>) -> arbitrary::Result<Self> {
        Ok(generate::model(&mut FuzzerRng::new(bytes)))
    }
}

/// Text in one style.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Span {
    /// The characters. In a [`Passage`](crate::Passage), a line feed is a line break.
    pub text: String,
    /// Whether the text is bold. Never true in a heading, which a reader may make bold anyway.
    pub is_bold: bool,
    /// Whether the text is italic.
    pub is_italic: bool,
    /// The target, if the text is a link. In SDL it is `man:` followed by the name of a manual page.
    pub link: Option<String>,
}

/// Whether text is ordinary, part of a tracked change, or hidden.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Presence {
    Plain,
    Inserted,
    Deleted,
    Hidden,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Inline {
    Text(Span, Presence),
    LineBreak,
    /// A note contains only paragraphs, and no further note or frame.
    Note(Vec<Block>),
    /// A frame contains no note or frame.
    Frame(Vec<Block>),
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Block {
    Paragraph(Vec<Inline>),
    /// A heading occurs only at the top level of the document. Its level is from 1 to 4.
    Heading(u8, Vec<Inline>),
    List(List),
    Table(Table),
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct List {
    pub(crate) is_ordered: bool,
    /// Never empty.
    pub(crate) items: Vec<Item>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Item {
    /// Starts with [`Presence::Plain`] text, and contains no frame.
    pub(crate) content: Vec<Inline>,
    pub(crate) sublist: Option<List>,
}

/// Invariant: the cells cover the grid exactly, and one starts in each row.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Table {
    /// At least 2.
    pub(crate) columns: usize,
    /// The cells that start in each row, from left to right.
    pub(crate) rows: Vec<Vec<Cell>>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Cell {
    pub(crate) column: usize,
    pub(crate) column_span: usize,
    pub(crate) row_span: usize,
    pub(crate) blocks: Vec<Block>,
}

impl Table {
    /// Each cell with its row, in reading order.
    pub(crate) fn cells(&self) -> impl Iterator<Item = (usize, &Cell)> {
        self.rows.iter().enumerate().flat_map(|(row, cells)| cells.iter().map(move |cell| (row, cell)))
    }

    /// The index in [`Self::cells`] of the cell that covers this position.
    pub(crate) fn covering(&self, row: usize, column: usize) -> usize {
        let covers = |(first, cell): (usize, &Cell)| {
            (first..first + cell.row_span).contains(&row)
                && (cell.column..cell.column + cell.column_span).contains(&column)
        };
        self.cells().position(covers).expect("the cells cover the grid")
    }
}
