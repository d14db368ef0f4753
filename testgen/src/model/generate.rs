//! Generates a random model.

use super::{Block, Cell, Inline, Item, List, Model, Presence, Span, Table};
use crate::rng::Rng;

const STEMS: [&str; 8] = ["ebb", "tide", "sand", "moon", "reef", "gull", "mast", "kelp"];
const DIGITS: usize = 4;
/// A marker word that is in no model. It is written where a reader must find no text, such as in an XML comment.
pub(crate) const DECOY: &str = "ebb0000";
/// After this many words no new structure is started, so that each word's number fits in [`DIGITS`] digits.
const MAX_WORDS: usize = 600;
const MAX_DEPTH: usize = 3;

const SPACES: [&str; 8] = [" ", "  ", "\t", " \t ", "\u{A0}", "     ", "\u{2003}", "\u{3000}"];
const AWKWARD: [&str; 48] = [
    "&",
    "<",
    ">",
    "\"",
    "'",
    "&amp;",
    "&#38;",
    "<b>",
    "</p>",
    "]]>",
    "<!--",
    "-->",
    "<?",
    "*",
    "**",
    "_",
    "`",
    "~~",
    "#",
    "# ",
    "[",
    "](",
    "![",
    "[^1]",
    "|",
    "\\",
    "$",
    "- ",
    "+ ",
    "1. ",
    "> ",
    "---",
    "===",
    ":",
    "%20",
    "{+",
    ";",
    ",",
    "é",
    "ß",
    "ÿ",
    "’",
    "潮汐",
    "שלום",
    "e\u{301}",
    "\u{1F30A}",
    "\u{1D11E}",
    "\u{2000B}",
];

/// The marker words in `text`, in order. Each is one of the [`STEMS`] followed by [`DIGITS`] digits.
pub(crate) fn marker_words(text: &str) -> impl Iterator<Item = &str> {
    text.char_indices().filter_map(|(at, _)| {
        let rest = &text[at..];
        let stem = STEMS.iter().find(|stem| rest.starts_with(**stem))?;
        let word = rest.get(..stem.len() + DIGITS)?;
        word.bytes().skip(stem.len()).all(|byte| byte.is_ascii_digit()).then_some(word)
    })
}

pub(super) fn model(rng: &mut impl Rng) -> Model {
    let count = 1 + rng.below(8);
    let mut generator = ModelGenerator { rng, words: 0 };
    Model {
        blocks: generator.several(count, |generator| generator.block(Nesting { depth: 0, is_aside: false })),
    }
}

#[derive(Clone, Copy)]
struct Nesting {
    /// How many tables, lists, notes and frames enclose the content being generated.
    depth: usize,
    is_aside: bool,
}

impl Nesting {
    fn deeper(self) -> Self {
        Self { depth: self.depth + 1, ..self }
    }
}

struct ModelGenerator<'a, D> {
    rng: &'a mut D,
    words: usize,
}

impl<D: Rng> ModelGenerator<'_, D> {
    /// Makes `count` values, or fewer once the document has [`MAX_WORDS`] words, but always at least one.
    fn several<T>(&mut self, count: usize, mut make: impl FnMut(&mut Self) -> T) -> Vec<T> {
        (0..count).map_while(|index| (index == 0 || self.words < MAX_WORDS).then(|| make(self))).collect()
    }

    fn may_nest(&self, nesting: Nesting) -> bool {
        nesting.depth < MAX_DEPTH && self.words < MAX_WORDS
    }

    fn blocks(&mut self, nesting: Nesting) -> Vec<Block> {
        let count = self.rng.pick(&[1, 1, 1, 2, 2, 3]);
        self.several(count, |generator| generator.block(nesting))
    }

    fn block(&mut self, nesting: Nesting) -> Block {
        match self.rng.below(8 << nesting.depth) {
            1 | 2 if nesting.depth == 0 => {
                let level = self.rng.pick(&[1, 2, 3, 4]);
                let mut content = self.content(nesting, false);
                for inline in &mut content {
                    if let Inline::Text(span, _) = inline {
                        span.is_bold = false;
                    }
                }
                Block::Heading(level, content)
            }
            3 | 4 if self.may_nest(nesting) => Block::List(self.list(nesting.deeper())),
            5 if self.may_nest(nesting) => Block::Table(self.table(nesting.deeper())),
            6 if self.rng.one_in(3) => Block::Paragraph(Vec::new()),
            _ => Block::Paragraph(self.content(nesting, true)),
        }
    }

    fn list(&mut self, nesting: Nesting) -> List {
        let is_ordered = self.rng.one_in(2);
        let count = 1 + self.rng.below(3);
        let items = self.several(count, |generator| {
            let mut content = generator.content(nesting, false);
            if let Some(Inline::Text(_, presence)) = content.first_mut() {
                *presence = Presence::Plain;
            }
            let has_sublist = generator.may_nest(nesting) && generator.rng.one_in(3);
            Item { content, sublist: has_sublist.then(|| generator.list(nesting.deeper())) }
        });
        List { is_ordered, items }
    }

    fn table(&mut self, nesting: Nesting) -> Table {
        let columns = 2 + self.rng.below(2);
        let height = 1 + self.rng.below(3);
        let has_spans = self.rng.one_in(2);
        // Reserve one column in each row that no span from above may cover, so that a cell starts in every row.
        let reserved_columns: Vec<_> = (0..height).map(|_| self.rng.below(columns)).collect();
        let mut is_covered = vec![vec![false; columns]; height];
        let mut rows = vec![Vec::new(); height];
        for (row, column) in (0..height).flat_map(|row| (0..columns).map(move |column| (row, column))) {
            if is_covered[row][column] {
                continue;
            }
            let free = is_covered[row][column..].iter().take_while(|&&is_covered| !is_covered).count();
            let column_span = if has_spans && self.rng.one_in(3) { 1 + self.rng.below(free) } else { 1 };
            let covered = column..column + column_span;
            let below =
                reserved_columns[row + 1..].iter().take_while(|reserved| !covered.contains(reserved)).count();
            let row_span = if has_spans { 1 + self.rng.below(1 + below) } else { 1 };
            is_covered[row..row + row_span]
                .iter_mut()
                .for_each(|squares| squares[covered.clone()].fill(true));
            rows[row].push(Cell { column, column_span, row_span, blocks: self.blocks(nesting) });
        }
        Table { columns, rows }
    }

    /// The inline content of a paragraph, which always starts with text.
    fn content(&mut self, nesting: Nesting, may_have_frame: bool) -> Vec<Inline> {
        let aside = Nesting { is_aside: true, ..nesting.deeper() };
        let mut content = vec![self.text()];
        for _ in 0..self.rng.below(if nesting.depth == 0 { 6 } else { 3 }) {
            let may_have_aside = !nesting.is_aside && self.may_nest(nesting);
            content.push(match self.rng.below(16) {
                1 => Inline::LineBreak,
                2 | 3 if may_have_aside => {
                    let count = self.rng.pick(&[1, 1, 2]);
                    Inline::Note(
                        self.several(count, |generator| Block::Paragraph(generator.content(aside, false))),
                    )
                }
                4 if may_have_aside && may_have_frame => Inline::Frame(self.blocks(aside)),
                _ => self.text(),
            });
        }
        content
    }

    fn text(&mut self) -> Inline {
        let mut text = self.filler("");
        for index in 0..1 + self.rng.below(3) {
            if index > 0 {
                text += &self.filler(" ");
            }
            self.words += 1;
            text += &format!("{}{:0DIGITS$}", STEMS[self.words * 5 % STEMS.len()], self.words);
        }
        let default_end = self.rng.pick(&["", " ", " "]);
        text += &self.filler(default_end);
        let link = self.rng.one_in(8).then(|| format!("https://example.org/{}?a=1&b=2", self.words));
        let span = Span { text, is_bold: self.rng.one_in(4), is_italic: self.rng.one_in(4), link };
        let presence = match self.rng.below(16) {
            1 => Presence::Inserted,
            2 => Presence::Deleted,
            3 => Presence::Hidden,
            _ => Presence::Plain,
        };
        Inline::Text(span, presence)
    }

    /// The characters before or after a word: usually `default`, otherwise odd white space or awkward characters.
    fn filler(&mut self, default: &str) -> String {
        let count = self.rng.pick(&[0, 0, 0, 0, 0, 1, 1, 3]);
        if count == 0 {
            return default.into();
        }
        (0..count)
            .map(|_| if self.rng.one_in(3) { self.rng.pick(&SPACES) } else { self.rng.pick(&AWKWARD) })
            .collect()
    }
}
