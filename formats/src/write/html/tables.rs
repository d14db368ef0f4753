//! Writes the start tags of tables and cells. A table that comes with its layout has the document's widths and borders.
//! Any other gets a plain grid from the style sheet.

use alloc::string::String;
use alloc::vec::Vec;
use core::fmt::Write;

use super::layout::{self, TextArea};
use super::{Html, OpenBlock};
use crate::event::TagEnd;
use crate::event::layout::Layout;
use crate::event::nodes::Cell;
use crate::value::{Length, VerticalAlignment};

/// The layout of the table whose first row is still to come.
#[derive(Debug, Default)]
pub(super) struct PendingTable {
    /// The declarations of the table but for its width. `None` if it has no layout.
    css: Option<String>,
    /// The width as a percentage of the space available.
    width: Option<f32>,
    /// The table has a layout, and has had no row. Its columns may come after its caption.
    takes_columns: bool,
    /// Each column's width in points or in percent, or 0 if it has none.
    columns: Vec<f32>,
    /// The sum of the widths that are in points.
    columns_width: f32,
}

/// A table of more columns is left to the browser.
const MAX_COLUMNS: usize = 1000;

impl PendingTable {
    pub(super) fn set_layout(&mut self, table: &Layout<'_>, area: TextArea) {
        let mut css = String::new();
        layout::push_borders(&mut css, table);
        layout::push_side(&mut css, area.side_of(table));
        let width = table.relative_width().or(table.width().map(|width| 100.0 * width.points() / area.width));
        *self = Self { css: Some(css), width, takes_columns: true, ..Self::default() };
    }

    pub(super) fn add_column(&mut self, column: &Layout<'_>) {
        if self.takes_columns && self.columns.len() <= MAX_COLUMNS {
            let width = column.width().map(Length::points);
            self.columns.push(column.relative_width().or(width).unwrap_or(0.0));
            self.columns_width += width.unwrap_or(0.0);
        }
    }

    fn push_columns(&self, html: &mut String) {
        let total: f32 = self.columns.iter().sum();
        if (2..=MAX_COLUMNS).contains(&self.columns.len())
            && total.is_finite()
            && self.columns.iter().all(|&width| width > 0.0)
        {
            html.push_str("<colgroup>");
            for width in &self.columns {
                let _ =
                    write!(html, "<col style=\"width:{}%\">", ((width / total * 100.0 + 0.5) as u32).max(1));
            }
            html.push_str("</colgroup>\n");
        }
    }
}

impl<W: Write> Html<W> {
    /// Gives the innermost table its start tag, if it has a layout. This waits until all its columns are known.
    pub(super) fn lay_out_table(&mut self) {
        let Some(mut css) = self.table.css.take() else { return };
        let is_nested = self.open.iter().rev().nth(1).is_some_and(|parent| parent.kind == TagEnd::Cell);
        let of_columns = Some(100.0 * self.table.columns_width / self.text_area.width);
        if let Some(width) = self.table.width.or(of_columns).filter(|&width| width > 0.0) {
            // The width of a cell is not known, and a table in one seldom leaves much of it.
            let _ = write!(
                css,
                "width:{}%;",
                if is_nested { 100 } else { (width + 0.5).clamp(1.0, 100.0) as u32 }
            );
        }
        if let Some(table @ OpenBlock { kind: TagEnd::Table, .. }) = self.open.last_mut() {
            debug_assert!(!table.start.is_empty(), "the table has begun");
            table.start = "<div class=\"table\"><table".into();
            layout::push_style(&mut table.start, &css);
            table.start.push_str(">\n");
            table.end = "</table></div>\n";
        }
    }

    /// A row's start tag. The first also has the table's columns, which must follow any caption.
    pub(super) fn row_start(&mut self) -> String {
        self.lay_out_table();
        let mut start = String::new();
        self.table.push_columns(&mut start);
        self.table = PendingTable::default();
        start + "<tr>"
    }
}

pub(super) fn cell_start(cell: &Cell<'_>) -> String {
    let mut start = String::from(if cell.is_header() { "<th" } else { "<td" });
    for (name, span) in [("colspan", cell.column_span()), ("rowspan", cell.row_span())]
        .into_iter()
        .filter(|(_, span)| *span > 1)
    {
        let _ = write!(start, " {name}=\"{span}\"");
    }
    let mut css = String::new();
    cell.background().into_iter().for_each(|color| layout::push_background(&mut css, color));
    layout::push_borders(&mut css, &cell.layout());
    css.push_str(match cell.layout().vertical_alignment() {
        Some(VerticalAlignment::Middle) => "vertical-align:middle;",
        Some(VerticalAlignment::Bottom) => "vertical-align:bottom;",
        _ => "",
    });
    layout::push_style(&mut start, &css);
    start + ">"
}
