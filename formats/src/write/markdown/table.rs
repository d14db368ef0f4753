//! Tables: with pipes if every cell is one line without a span, and otherwise in HTML.

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;

use super::flow::{Flow, WIDEST_PREFIX};

/// A table larger than this is written in HTML, which needs no look ahead.
const MOST_HELD: usize = 1 << 20;

#[derive(Debug)]
struct Cell {
    name: &'static str,
    spans: [u32; 2],
    markdown: String,
    is_one_line: bool,
}

#[derive(Debug, Default)]
pub(super) struct Table {
    rows: Vec<Vec<Cell>>,
    /// The most that the rows come to.
    pub(super) held: usize,
    /// The size of their cells, by which the form is chosen.
    cells_size: usize,
    /// What a row or a cell takes beside its content.
    markup: usize,
    needs_html: bool,
    has_started: bool,
}

impl Table {
    pub(super) fn new(nesting: usize) -> Self {
        // In HTML a cell may take five lines.
        Self { markup: size_of::<Cell>() + 5 * (nesting - 1) * WIDEST_PREFIX, ..Self::default() }
    }

    pub(super) fn begin_row(&mut self) {
        self.held += self.markup;
        self.rows.push(Vec::new());
    }

    pub(super) fn begin_cell(&mut self, cell: &crate::event::nodes::Cell<'_>) {
        let name = if cell.is_header() { "th" } else { "td" };
        let spans = [cell.column_span(), cell.row_span()];
        self.rows
            .last_mut()
            .into_iter()
            .for_each(|row| row.push(Cell { name, spans, markdown: String::new(), is_one_line: true }));
    }

    pub(super) fn end_cell(&mut self, content: Flow) {
        let Some(cell) = self.rows.last_mut().and_then(|row| row.last_mut()) else { return };
        cell.is_one_line = content.is_one_line();
        self.held += content.size() + self.markup;
        cell.markdown = content.finish();
        self.cells_size += cell.markdown.len() + size_of::<Cell>();
        self.needs_html |= !cell.is_one_line || cell.spans != [1, 1];
    }

    pub(super) fn end_row(&mut self, flow: &mut Flow) {
        self.needs_html |= self.cells_size > MOST_HELD || self.rows.len() > MOST_HELD / size_of::<Cell>();
        if !self.needs_html {
            return;
        }
        self.held = 0;
        if !core::mem::replace(&mut self.has_started, true) {
            flow.block("<table>");
        }
        for row in self.rows.drain(..) {
            flow.lines("<tr>");
            for Cell { name, spans, markdown, is_one_line } in row {
                let span = |name, span| if span > 1 { format!(" {name}=\"{span}\"") } else { String::new() };
                // Between blank lines, the content of a cell is Markdown again.
                let is_plain =
                    is_one_line && !markdown.contains(['\\', '<', '&', '*', '_', '`', '[', '~', '$']);
                let gap = if is_plain { "" } else { "\n\n" };
                flow.lines(&format!(
                    "<{name}{}{}>{gap}{markdown}{gap}</{name}>",
                    span("colspan", spans[0]),
                    span("rowspan", spans[1])
                ));
            }
            flow.lines("</tr>");
        }
    }

    pub(super) fn finish(mut self, flow: &mut Flow) {
        let columns = self.rows.iter().map(Vec::len).max().unwrap_or(0);
        if self.has_started {
            return flow.lines("</table>");
        }
        if columns == 0 {
            return;
        }
        // The header row settles the number of columns, and shorter rows are allowed below it.
        let first = core::mem::take(&mut self.rows[0]);
        let line = |row: &[Cell], columns: usize| {
            let cells = (0..columns.max(1)).map(|column| row.get(column).map_or("", |cell| &cell.markdown));
            cells.fold(String::from("|"), |line, cell| line + " " + cell + " |")
        };
        flow.block(&line(&first, columns));
        flow.lines(&format!("|{}", " --- |".repeat(columns)));
        self.rows[1..].iter().for_each(|row| flow.lines(&line(row, row.len())));
    }
}
