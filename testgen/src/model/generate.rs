//! Makes a model from choices.

use super::{Block, Cell, Inline, Item, List, Model, Presence, Span, Table};
use crate::rng::Dice;

const STEMS: [&str; 8] = ["ebb", "tide", "sand", "moon", "reef", "gull", "mast", "kelp"];
const DIGITS: usize = 4;
/// A mark that no model has, for what is no text at all, such as an XML comment.
pub(crate) const DECOY: &str = "ebb0000";
/// Past this many words nothing more is started, which keeps their numbers to [`DIGITS`].
const MOST_WORDS: usize = 600;
const DEEPEST: usize = 3;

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

/// Each mark in a text, in order.
pub(crate) fn marks(text: &str) -> impl Iterator<Item = &str> {
    text.char_indices().filter_map(|(at, _)| {
        let rest = &text[at..];
        let stem = STEMS.iter().find(|stem| rest.starts_with(**stem))?;
        let mark = rest.get(..stem.len() + DIGITS)?;
        mark.bytes().skip(stem.len()).all(|byte| byte.is_ascii_digit()).then_some(mark)
    })
}

pub(super) fn model(dice: &mut impl Dice) -> Model {
    let count = 1 + dice.below(8);
    let mut generator = Generator { dice, words: 0 };
    Model {
        blocks: generator.several(count, |generator| generator.block(Setting { depth: 0, is_aside: false })),
    }
}

#[derive(Clone, Copy)]
struct Setting {
    /// How many cells, lists and frames are around it.
    depth: usize,
    is_aside: bool,
}

impl Setting {
    fn deeper(self) -> Self {
        Self { depth: self.depth + 1, ..self }
    }
}

struct Generator<'a, D> {
    dice: &'a mut D,
    words: usize,
}

impl<D: Dice> Generator<'_, D> {
    /// At least one, and fewer than `count` once the document is long.
    fn several<T>(&mut self, count: usize, mut make: impl FnMut(&mut Self) -> T) -> Vec<T> {
        (0..count).map_while(|index| (index == 0 || self.words < MOST_WORDS).then(|| make(self))).collect()
    }

    fn may_nest(&self, setting: Setting) -> bool {
        setting.depth < DEEPEST && self.words < MOST_WORDS
    }

    fn blocks(&mut self, setting: Setting) -> Vec<Block> {
        let count = self.dice.pick(&[1, 1, 1, 2, 2, 3]);
        self.several(count, |generator| generator.block(setting))
    }

    fn block(&mut self, setting: Setting) -> Block {
        match self.dice.below(8 << setting.depth) {
            1 | 2 if setting.depth == 0 => {
                let level = self.dice.pick(&[1, 2, 3, 4]);
                let mut content = self.content(setting, false);
                for inline in &mut content {
                    if let Inline::Text(span, _) = inline {
                        span.is_bold = false;
                    }
                }
                Block::Heading(level, content)
            }
            3 | 4 if self.may_nest(setting) => Block::List(self.list(setting.deeper())),
            5 if self.may_nest(setting) => Block::Table(self.table(setting.deeper())),
            6 if self.dice.one_in(3) => Block::Paragraph(Vec::new()),
            _ => Block::Paragraph(self.content(setting, true)),
        }
    }

    fn list(&mut self, setting: Setting) -> List {
        let is_ordered = self.dice.one_in(2);
        let count = 1 + self.dice.below(3);
        let items = self.several(count, |generator| {
            let mut content = generator.content(setting, false);
            if let Some(Inline::Text(_, presence)) = content.first_mut() {
                *presence = Presence::Plain;
            }
            let has_sublist = generator.may_nest(setting) && generator.dice.one_in(3);
            Item { content, sublist: has_sublist.then(|| generator.list(setting.deeper())) }
        });
        List { is_ordered, items }
    }

    fn table(&mut self, setting: Setting) -> Table {
        let columns = 2 + self.dice.below(2);
        let height = 1 + self.dice.below(3);
        let has_spans = self.dice.one_in(2);
        // No span from above covers this square of each row, so that a cell starts there.
        let kept: Vec<_> = (0..height).map(|_| self.dice.below(columns)).collect();
        let mut is_covered = vec![vec![false; columns]; height];
        let mut rows = vec![Vec::new(); height];
        for (row, column) in (0..height).flat_map(|row| (0..columns).map(move |column| (row, column))) {
            if is_covered[row][column] {
                continue;
            }
            let free = is_covered[row][column..].iter().take_while(|&&is_covered| !is_covered).count();
            let column_span = if has_spans && self.dice.one_in(3) { 1 + self.dice.below(free) } else { 1 };
            let covered = column..column + column_span;
            let below = kept[row + 1..].iter().take_while(|kept| !covered.contains(kept)).count();
            let row_span = if has_spans { 1 + self.dice.below(1 + below) } else { 1 };
            is_covered[row..row + row_span]
                .iter_mut()
                .for_each(|squares| squares[covered.clone()].fill(true));
            rows[row].push(Cell { column, column_span, row_span, blocks: self.blocks(setting) });
        }
        Table { columns, rows }
    }

    /// It starts with text.
    fn content(&mut self, setting: Setting, may_have_frame: bool) -> Vec<Inline> {
        let aside = Setting { is_aside: true, ..setting.deeper() };
        let mut content = vec![self.text()];
        for _ in 0..self.dice.below(if setting.depth == 0 { 6 } else { 3 }) {
            let may_have_aside = !setting.is_aside && self.may_nest(setting);
            content.push(match self.dice.below(16) {
                1 => Inline::LineBreak,
                2 | 3 if may_have_aside => {
                    let count = self.dice.pick(&[1, 1, 2]);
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
        let mut text = self.filling("");
        for index in 0..1 + self.dice.below(3) {
            if index > 0 {
                text += &self.filling(" ");
            }
            self.words += 1;
            text += &format!("{}{:0DIGITS$}", STEMS[self.words * 5 % STEMS.len()], self.words);
        }
        let usual_end = self.dice.pick(&["", " ", " "]);
        text += &self.filling(usual_end);
        let link = self.dice.one_in(8).then(|| format!("https://example.org/{}?a=1&b=2", self.words));
        let span = Span { text, is_bold: self.dice.one_in(4), is_italic: self.dice.one_in(4), link };
        let presence = match self.dice.below(16) {
            1 => Presence::Inserted,
            2 => Presence::Deleted,
            3 => Presence::Hidden,
            _ => Presence::Plain,
        };
        Inline::Text(span, presence)
    }

    /// What stands beside a word.
    fn filling(&mut self, usual: &str) -> String {
        let count = self.dice.pick(&[0, 0, 0, 0, 0, 1, 1, 3]);
        if count == 0 {
            return usual.into();
        }
        (0..count)
            .map(|_| if self.dice.one_in(3) { self.dice.pick(&SPACES) } else { self.dice.pick(&AWKWARD) })
            .collect()
    }
}
