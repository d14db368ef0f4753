//! Blocks and forms. Each cell is recorded, and played when its form ends, in the place that the grid gives it.
//!
//! The open forms keep their children and grids in [`Lane::Records`]: a word for each, in file order.

use pulldoc_core::{Error, ErrorKind, StartTag};

use super::super::parser::id;
use super::super::values::{BlockClass, Timing};
use super::super::vocabulary::{self as sdl, Element};
use super::{LEVEL, Mapper, scope, space, toss};
use crate::arena::{Lane, Span, records};
use crate::event::TagEnd;
use crate::event::nodes::Numbering;
use crate::event::style::Style;
use crate::event::tape::Recording;
use crate::mapping::{Builder, Kind, Str};
use crate::value::strip_prefix_ignoring_case as after;

// The top two bits of a word in the lane say what it is; the rest is a cell's node, or a row's number of cells.
const CHILD: u32 = 0;
const PLACE: u32 = 1 << 30;
const ROW: u32 = 2 << 30;
const HEADER_ROW: u32 = 3 << 30;
const NODE: u32 = PLACE - 1;

// The marks of a cell's recording.
const OPEN: u8 = 1;
const PLACED: u8 = 2;
const TABLE_CELL: u8 = 4;
const ASYNC: u8 = 8;

records! {
    struct Cell {
        recording: Recording,
        text: CellText,
    }

    /// The start of a cell's text without white space: enough to tell a list's marker.
    pub(super) struct CellText {
        bytes: [u8; 11],
        /// Above the array's length if there is more.
        len: u8,
    }
}

impl CellText {
    pub(super) fn add(&mut self, text: &str) {
        for byte in text.bytes().filter(|byte| !byte.is_ascii_whitespace()) {
            match self.bytes.get_mut(usize::from(self.len)) {
                Some(slot) => (*slot, self.len) = (byte, self.len + 1),
                None => return self.add_picture(),
            }
        }
    }

    pub(super) fn add_picture(&mut self) {
        self.len = u8::MAX;
    }

    /// The text, if it is a bullet or a number with its punctuation.
    fn marker(&self) -> Option<&str> {
        let text = str::from_utf8(self.bytes.get(..self.len.into())?).ok()?;
        let number = text.trim_start_matches('(').strip_suffix(['.', ')']);
        (number.is_some_and(|number| read_number(number, Numbering::Decimal).is_some())
            || !text.contains(char::is_alphanumeric))
        .then_some(text)
    }
}

/// The value of `3`, `c` or `iii`. A single letter is Roman only in a list that has been so far.
fn read_number(text: &str, so_far: Numbering) -> Option<(Numbering, u32)> {
    let is_upper = text.starts_with(char::is_uppercase);
    let digit = |letter: u8| {
        b"ivx".iter().position(|&known| known == letter.to_ascii_lowercase()).map(|index| [1, 5, 10][index])
    };
    let is_roman = text.len() > 1
        || matches!(so_far, Numbering::LowerRoman | Numbering::UpperRoman)
        || so_far == Numbering::Bullet && text.eq_ignore_ascii_case("i");
    match text.as_bytes() {
        [] => None,
        [b'0'..=b'9', ..] => Some((Numbering::Decimal, text.parse().ok()?)),
        [letter] if letter.is_ascii_alphabetic() && !(is_roman && digit(*letter).is_some()) => Some((
            if is_upper { Numbering::UpperLetter } else { Numbering::LowerLetter },
            u32::from(letter % 32),
        )),
        letters => {
            let sum = letters.iter().rev().try_fold((0i32, 0), |(sum, most), &letter| {
                digit(letter)
                    .map(|value| (if value < most { sum - value } else { sum + value }, value.max(most)))
            })?;
            Some((if is_upper { Numbering::UpperRoman } else { Numbering::LowerRoman }, sum.0.unsigned_abs()))
        }
    }
}

/// The cells that one row vector names.
#[derive(Clone, Copy)]
struct Row {
    cells: Span,
    is_header: bool,
}

impl Row {
    /// Copies the rows of the form whose words start at `start` to the end of the lane, without the children
    /// between them, so that finding the next row takes one step. Returns the first.
    fn gather(start: u32, out: &mut Builder<'_>) -> Option<Self> {
        let end = out.arena.len(Lane::Records);
        for at in (start..end).step_by(4) {
            let word: u32 = out.arena.get(Lane::Records, at);
            if word >= PLACE {
                out.arena.push_record(Lane::Records, &word);
            }
        }
        Self::at(end, out)
    }

    /// The gathered row that starts at `at`.
    fn at(at: u32, out: &Builder<'_>) -> Option<Self> {
        let word: u32 = out.arena.get(Lane::Records, at);
        let cells = Span { start: at + 4, end: at + 4 + 4 * (word & NODE) };
        (word >= ROW && out.arena.failure.is_none()).then_some(Self { cells, is_header: word >= HEADER_ROW })
    }

    fn len(self) -> u32 {
        self.cells.len() / 4
    }

    fn cell(self, column: u32, out: &Builder<'_>) -> u32 {
        if column < self.len() {
            out.arena.get::<u32>(Lane::Records, self.cells.start + 4 * column) & NODE
        } else {
            0
        }
    }
}

fn marks(node: u32, out: &Builder<'_>) -> u8 {
    out.get::<Recording>(node).marks
}

/// Plays a cell, unless it has been placed or holds the form that names it.
fn place(node: u32, out: &mut Builder<'_>) {
    if marks(node, out) & OPEN != 0 {
        let warning = Error::new(ErrorKind::Cycle)
            .with_message("a form is among its own cells")
            .with_detail(out.key(node));
        out.warn(warning);
    } else if marks(node, out) & PLACED == 0 {
        out.update(node, |recording: &mut Recording| recording.marks |= PLACED);
        out.play(node);
    }
}

impl Mapper {
    pub(super) fn start_form_part(&mut self, element: Element, tag: &StartTag<'_>, out: &mut Builder<'_>) {
        match element {
            Element::FormData if out.parent(scope::FORM).is_some() => {
                _ = out.scope(scope::FORM_DATA, &Style::default())
            }
            Element::RowVector if out.top.kind == scope::FORM => {
                let row = sdl::RowVector(*tag);
                let (kind, names) =
                    (if row.is_header() { HEADER_ROW } else { ROW }, row.cells().split_ascii_whitespace());
                out.arena.push_record(Lane::Records, &(kind | names.clone().count() as u32));
                for name in names {
                    let node = out.entry::<Cell>(space::CELLS, &[id(Some(name)).as_str().into()]);
                    out.arena.push_record(Lane::Records, &(PLACE | node));
                }
            }
            Element::Block | Element::Form => {
                self.start_block(&sdl::Block(*tag), element == Element::Form, out)
            }
            _ => {}
        }
    }

    fn start_block(&mut self, tag: &sdl::Block<'_>, is_form: bool, out: &mut Builder<'_>) {
        let (name, list, mut node) = (id(tag.id()), out.top.list, 0);
        if out.parent(scope::FORM_DATA).is_some() {
            node = out.entry::<Cell>(space::CELLS, &[name.as_str().into()]);
            if name.is_empty() || out.get::<Recording>(node).end != 0 || marks(node, out) & OPEN != 0 {
                // Without an id of its own it is in no grid, and comes after the cells that are.
                node = out.numbered_entry::<Cell>(space::CELLS + 32, out.arena.len(Lane::Store));
            }
            let marks = OPEN
                | if tag.class() == BlockClass::Cell { TABLE_CELL } else { 0 }
                | if tag.timing() == Timing::Async { ASYNC } else { 0 };
            out.update(node, |recording: &mut Recording| recording.marks = marks);
            out.arena.push_record(Lane::Records, &(CHILD | node));
            out.record(node);
            self.cell = CellText::default();
        }
        out.end_implicit_paragraph();
        out.aside();
        out.top.list = list;
        if !name.starts_with("SDL-RESERVED") {
            out.bookmark(name.as_str().into(), true);
        }
        let kind = match tag.ssi().unwrap_or_default() {
            _ if tag.class() != BlockClass::List => Numbering::None as u32 + 8,
            ssi if after(ssi, "MARKED").or(after(ssi, "BULLET")).is_some() => Numbering::Bullet as u32,
            ssi if after(ssi, "ORDER").is_some() => Numbering::Decimal as u32,
            _ => Numbering::None as u32,
        };
        let start = out.arena.len(Lane::Records);
        out.scope(Kind::SCOPE, &Style::default()).list[LEVEL] = tag.level().unwrap_or(list[LEVEL]);
        let style = toss::find(self.volume, toss::Class::Form(tag.class()), tag.ssi(), out).style;
        out.scope(if is_form { scope::FORM } else { BLOCK }, &style).own = [node, start, kind];
    }

    pub(super) fn end_block(&mut self, out: &mut Builder<'_>) {
        while out.top.owner == out.depth && !matches!(out.top.kind, scope::FORM | BLOCK) && out.pop() {}
        if out.top.owner != out.depth {
            return;
        }
        let [node, start, kind] = out.top.own;
        if out.top.kind == scope::FORM {
            // Each row and cell closes what it opens, as if it were an element of its own.
            out.depth += 1;
            let first = Row::gather(start, out);
            match first {
                Some(_) if kind <= Numbering::Decimal as u32 => {
                    give_list(first, kind == Numbering::None as u32, out)
                }
                Some(row)
                    if row.len() > 1
                        || marks(row.cell(0, out), out) & TABLE_CELL != 0 && !is_cell(node, out) =>
                {
                    give_table(row, out)
                }
                _ => each_row(first, out, |row, out| {
                    (0..row.len()).for_each(|column| place(row.cell(column, out), out))
                }),
            }
            out.close_element();
            out.depth -= 1;
            for at in (start..out.arena.len(Lane::Records)).step_by(4) {
                let word: u32 = out.arena.get(Lane::Records, at);
                // An unused marker may yet be named by a later form.
                if word & !NODE == CHILD
                    && (marks(word, out) & ASYNC == 0 || out.get::<Cell>(word).text.marker().is_none())
                {
                    place(word, out);
                }
            }
            out.arena.truncate(Lane::Records, start);
            self.cell.add_picture();
        }
        out.update(node, |cell: &mut Cell| {
            (cell.recording.marks, cell.text) = (cell.recording.marks & !OPEN, self.cell)
        });
    }
}

const BLOCK: u8 = Kind::SCOPE + 5;

fn is_cell(node: u32, out: &Builder<'_>) -> bool {
    marks(node, out) & TABLE_CELL != 0
}

fn each_row(mut row: Option<Row>, out: &mut Builder<'_>, mut visit: impl FnMut(Row, &mut Builder<'_>)) {
    while let Some(current) = row.filter(|_| out.arena.failure.is_none()) {
        visit(current, out);
        row = Row::at(current.cells.end, out);
    }
}

/// In a list of terms the first column is content. Otherwise it is the marker, if it looks like one.
fn give_list(first: Option<Row>, has_terms: bool, out: &mut Builder<'_>) {
    let mut numbering = Numbering::Bullet;
    each_row(first, out, |row, out| {
        let (node, text) = (row.cell(0, out), out.get::<Cell>(row.cell(0, out)).text);
        let marker = text.marker().filter(|_| row.len() > 1 && !has_terms);
        let number = marker.and_then(|marker| read_number(marker.trim_matches(['(', ')', '.']), numbering));
        if out.top.kind != TagEnd::List as u8 {
            numbering = number.map_or(
                if marker.is_some() { Numbering::Bullet } else { Numbering::None },
                |(numbering, _)| numbering,
            );
            out.block(TagEnd::List, numbering as u8, [0; 2], &[]);
        }
        if marker.is_some() {
            out.update(node, |recording: &mut Recording| recording.marks |= PLACED);
        }
        out.block(
            TagEnd::Item,
            number.is_some().into(),
            [number.map_or(0, |(_, value)| value), 0],
            &[Str::from(marker)],
        );
        (0..row.len()).for_each(|column| place(row.cell(column, out), out));
        out.pop();
    });
}

/// A span is one id in neighbouring cells.
fn give_table(first: Row, out: &mut Builder<'_>) {
    out.plain_block(TagEnd::Table);
    out.depth += 1;
    let (mut number, mut above) = (0, None::<Row>);
    each_row(Some(first), out, |row, out| {
        let mut column = 0;
        while column < row.len() {
            let node = row.cell(column, out);
            let columns =
                (column..row.len()).take_while(|&column| row.cell(column, out) == node).count() as u32;
            if above.is_none_or(|above| above.cell(column, out) != node) {
                let below = core::iter::successors(Some(row), |row| Row::at(row.cells.end, out));
                let rows = below.take_while(|row| row.cell(column, out) == node).count() as u32;
                out.cell_at([number, column], [rows, columns], row.is_header, 0);
                place(node, out);
                out.close_element();
            }
            column += columns;
        }
        (number, above) = (number + 1, Some(row));
    });
    out.depth -= 1;
}
