//! Writes the start tags of tables and cells.

use alloc::string::String;
use core::fmt::Write;

use super::style;
use crate::event::nodes::Cell;

pub(super) fn cell_start(cell: &Cell<'_>) -> String {
    let mut start = String::from(if cell.is_header() { "<th" } else { "<td" });
    for (name, span) in [("colspan", cell.column_span()), ("rowspan", cell.row_span())]
        .into_iter()
        .filter(|(_, span)| *span > 1)
    {
        let _ = write!(start, " {name}=\"{span}\"");
    }
    if let Some(background) = cell.background() {
        let _ = write!(
            start,
            " style=\"background:{background}{}\"",
            if style::is_dark(background) { ";color:#fff" } else { "" }
        );
    }
    start + ">"
}
