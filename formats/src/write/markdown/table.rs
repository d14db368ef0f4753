//! Writes tables: with pipes if every cell fits a line and has no span, and otherwise in HTML.
//!
//! Without HTML every table has pipes, and empty cells stand where a span reaches.

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;

use super::cell::CellLine;
use super::flow::{BlockFlow, MAX_PREFIX_LEN};

/// A larger table is not buffered whole. It is streamed as HTML, which needs no lookahead, or else in parts.
const MAX_BUFFERED: usize = 1 << 20;
/// Beyond this column, no empty cells are added for spans.
const MAX_COLUMNS: usize = 1000;

#[derive(Debug, Default)]
struct TableCell {
    is_header: bool,
    columns: u32,
    rows: u32,
    line: String,
    /// The content as blocks, or `None` if `line` says the same or HTML is off.
    blocks: Option<String>,
}

#[derive(Debug, Default)]
pub(super) struct TableWriter {
    has_html: bool,
    rows: Vec<Vec<TableCell>>,
    /// An upper bound on the rendered size of the buffered rows.
    pub(super) buffered: usize,
    /// Bytes of empty cells that stand for spans, since this was last taken.
    pub(super) repeated: usize,
    /// The size of the buffered cells, which is compared with [`MAX_BUFFERED`].
    cells_size: usize,
    /// The estimated size of a row or a cell beside its content.
    markup: usize,
    needs_html: bool,
    /// How many rows have ended.
    row: u32,
    /// For each column, the first row that no span reaches.
    free_from: Vec<u32>,
    /// Set once the table's start has been written: the number of columns of a pipe table, or 0 for HTML.
    started: Option<usize>,
}

impl TableWriter {
    pub(super) fn new(nesting: usize, has_html: bool) -> Self {
        // In HTML a cell may take five lines.
        Self {
            has_html,
            markup: size_of::<TableCell>() + 5 * (nesting - 1) * MAX_PREFIX_LEN,
            ..Self::default()
        }
    }

    pub(super) fn is_in_first_row(&self) -> bool {
        self.row == 0
    }

    pub(super) fn begin_row(&mut self) {
        self.buffered += self.markup;
        self.rows.push(Vec::new());
    }

    pub(super) fn begin_cell(&mut self, cell: &crate::event::nodes::Cell<'_>) {
        let Some(row) = self.rows.last_mut() else { return };
        row.push(TableCell {
            is_header: cell.is_header(),
            columns: cell.column_span(),
            rows: cell.row_span(),
            ..TableCell::default()
        });
    }

    pub(super) fn end_cell(&mut self, content: BlockFlow, line: CellLine) {
        let Some(cell) = self.rows.last_mut().and_then(|row| row.last_mut()) else { return };
        self.buffered += content.size() + line.text.len() + self.markup;
        cell.blocks = (self.has_html && (line.differs || line.needs_blocks)).then(|| content.finish());
        cell.line = line.text;
        self.cells_size += cell.blocks.as_ref().unwrap_or(&cell.line).len() + size_of::<TableCell>();
        self.needs_html |= line.needs_blocks || cell.columns > 1 || cell.rows > 1;
    }

    pub(super) fn end_row(&mut self, flow: &mut BlockFlow) {
        if !self.has_html && self.needs_html {
            self.fill_spans();
        }
        self.row = self.row.saturating_add(1);
        let is_large =
            self.cells_size > MAX_BUFFERED || self.rows.len() > MAX_BUFFERED / size_of::<TableCell>();
        self.needs_html |= is_large;
        if self.has_html && self.needs_html {
            self.write_html(flow);
        } else if is_large {
            self.write_pipes(flow);
        }
    }

    /// Inserts an empty cell into the last row for each column that a span covers ahead of one of its cells.
    fn fill_spans(&mut self) {
        let Some(row) = self.rows.last_mut() else { return };
        let cells = core::mem::take(row);
        let own_len = cells.len();
        let mut end = 0;
        for cell in cells {
            while self.free_from.get(end).is_some_and(|&free_from| free_from > self.row) {
                end += 1;
            }
            row.resize_with(row.len().max(end), TableCell::default);
            let start = end;
            end = start.saturating_add(cell.columns as usize).min(MAX_COLUMNS);
            if cell.rows > 1 {
                self.free_from.resize(self.free_from.len().max(end), 0);
                self.free_from[start..end].fill(self.row.saturating_add(cell.rows));
                self.repeated += end - start;
            }
            row.push(cell);
        }
        let added = row.len() - own_len;
        self.repeated += 3 * added;
        self.buffered += added * self.markup;
        self.cells_size += added * size_of::<TableCell>();
    }

    fn write_html(&mut self, flow: &mut BlockFlow) {
        self.buffered = 0;
        if self.started.replace(0).is_none() {
            flow.block("<table>");
        }
        for row in self.rows.drain(..) {
            flow.lines("<tr>");
            for TableCell { is_header, columns, rows, line, blocks } in row {
                let name = if is_header { "th" } else { "td" };
                let span = |name, span| if span > 1 { format!(" {name}=\"{span}\"") } else { String::new() };
                // Between blank lines, the content of a cell is Markdown again.
                let is_plain =
                    blocks.is_none() && !line.contains(['\\', '<', '&', '*', '_', '`', '[', '~', '$']);
                let separator = if is_plain { "" } else { "\n\n" };
                let markdown = blocks.unwrap_or(line);
                flow.lines(&format!(
                    "<{name}{}{}>{separator}{markdown}{separator}</{name}>",
                    span("colspan", columns),
                    span("rowspan", rows)
                ));
            }
            flow.lines("</tr>");
        }
    }

    /// Writes the buffered rows as a pipe table. The header row fixes the number of columns. Shorter rows are allowed
    /// below it, and longer ones start a new table.
    fn write_pipes(&mut self, flow: &mut BlockFlow) {
        let line = |row: &[TableCell], columns: usize| {
            let cells = (0..columns.max(1)).map(|column| row.get(column).map_or("", |cell| &cell.line));
            cells.fold(String::from("|"), |line, cell| line + " " + cell + " |")
        };
        let columns = self.rows.iter().map(Vec::len).max().unwrap_or(0);
        self.buffered = 0;
        self.cells_size = 0;
        let mut rows = self.rows.drain(..);
        if columns > self.started.unwrap_or(0) {
            self.started = Some(columns);
            flow.block(&line(&rows.next().unwrap_or_default(), columns));
            flow.lines(&format!("|{}", " --- |".repeat(columns)));
        }
        if self.started.is_some() {
            rows.for_each(|row| flow.lines(&line(&row, row.len())));
        }
    }

    pub(super) fn finish(mut self, flow: &mut BlockFlow) {
        if self.has_html && self.started.is_some() { flow.lines("</table>") } else { self.write_pipes(flow) }
    }
}
