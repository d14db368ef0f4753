//! What is open in a reading, from which the place and the style of each letter follow.

use pulldoc_fuzzing::{CellPlace, Flow, ItemPlace, Place, Span};

/// An open element, with the place and the style of what is inside it.
#[derive(Clone, Default)]
pub(super) struct Level {
    pub(super) place: Place,
    pub(super) style: Span,
    /// For a table, the number of rows so far.
    rows: usize,
    /// For a table, the cells so far.
    cells: Vec<CellPlace>,
    /// For a numbered list, the number of the next item.
    next_number: Option<u32>,
}

pub(super) struct Nesting(Vec<Level>);

impl Nesting {
    pub(super) fn new() -> Self {
        Self(vec![Level::default()])
    }

    #[cfg(feature = "full")]
    pub(super) fn depth(&self) -> usize {
        self.0.len()
    }

    pub(super) fn top(&mut self) -> &mut Level {
        self.0.last_mut().unwrap()
    }

    pub(super) fn open(&mut self) -> &mut Level {
        let Level { place, style, .. } = self.top();
        let inner = Level { place: place.clone(), style: style.clone(), ..Level::default() };
        self.0.push(inner);
        self.top()
    }

    pub(super) fn open_flow(&mut self, flow: Flow) {
        *self.open() = Level::default();
        self.top().place.flow = flow;
    }

    pub(super) fn open_list(&mut self, is_ordered: bool, start: u32) {
        self.open().next_number = is_ordered.then_some(start);
    }

    /// Opens an item. Without a number of its own, it gets the number after the previous item's.
    pub(super) fn open_item(&mut self, number: Option<u32>) {
        let list = self.top();
        let mut item = ItemPlace::default();
        item.is_ordered = list.next_number.is_some();
        item.number = list.next_number.map(|next| number.unwrap_or(next));
        list.next_number = item.number.map(|number| number + 1);
        self.open().place.items.push(item);
    }

    /// Gives the innermost item the number that its label ends with, as `1.2.` does.
    #[cfg(feature = "full")]
    pub(super) fn label_item(&mut self, label: &str) {
        let number =
            label.trim().trim_end_matches('.').rsplit('.').next().and_then(|number| number.parse().ok());
        let depth = self.top().place.items.len();
        for level in self.0.iter_mut().rev().take_while(|level| level.place.items.len() == depth) {
            let item = level.place.items.last_mut().unwrap();
            (item.is_ordered, item.number) = (number.is_some(), number);
        }
    }

    pub(super) fn open_row(&mut self) {
        self.top().rows += 1;
        self.open();
    }

    /// Opens a cell, in the first column of its row that no other cell covers.
    pub(super) fn open_cell(&mut self, row_span: usize, column_span: usize) {
        let [.., table, _row] = &mut self.0[..] else { panic!("a cell is in no row") };
        let mut cell = CellPlace::default();
        cell.row = table.rows - 1;
        cell.row_span = row_span;
        cell.column_span = column_span;
        while table.cells.iter().any(|other| covers(other, &cell)) {
            cell.column += 1;
        }
        table.cells.push(cell);
        self.open().place.cells.push(cell);
    }

    pub(super) fn close(&mut self) {
        self.0.pop();
    }
}

fn covers(earlier: &CellPlace, later: &CellPlace) -> bool {
    later.row < earlier.row + earlier.row_span
        && (earlier.column..earlier.column + earlier.column_span).contains(&later.column)
}
