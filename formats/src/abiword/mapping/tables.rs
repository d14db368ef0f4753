//! Tables. Most are streamed. A table that has sums or out-of-order cells, which the prescan detects, is buffered until
//! its end.

use core::num::NonZeroU32;

use pulldoc_core::StartTag;

use super::super::props::Props;
use super::super::vocabulary as abiword;
use super::{BUFFERED_TABLES, POSITIONED_CELLS, layout, sums};
use crate::build::terms::*;
use crate::event::TagEnd;
use crate::value::{Color, FromAttribute};

records! {
    pub(super) struct PrescannedTable {
        key: u32,
        /// The position of the table's latest cell.
        position: CellPosition,
    }

    pub(super) struct BufferedTable {
        table: Id<Recording>,
        /// The index of the table's first cell in [`POSITIONED_CELLS`], and of its first entry in [`super::AMOUNTS`].
        first_cell: u32,
        first_amount: u32,
    }

    /// The cell of a buffered table around the current element.
    pub(super) struct InCell {
        /// The cell's index in [`super::AMOUNTS`], plus one.
        pub(super) amount: Option<NonZeroU32>,
    }
}

/// Identifies a table across passes. Tables that share a key are all buffered if one is, which costs only memory.
fn key(tag: &abiword::Table<'_>) -> u32 {
    tag.xid().unwrap_or_default()
}

/// The background of a cell or frame, from its `background-color`, `bgcolor` and `bg-style`.
#[inline]
pub(super) fn background([color, older_color, fill]: [Option<&str>; 3]) -> Option<Color> {
    [color, older_color]
        .into_iter()
        .find_map(|text| Color::from_attribute(text?))
        .filter(|_| fill != Some("0"))
}

/// Reads a cell's position, spans and background. A missing row or column is taken from `next`.
fn read_cell(props: Props<'_>, next: CellPosition) -> (CellPosition, Cell) {
    let names = [
        "top-attach",
        "left-attach",
        "bot-attach",
        "right-attach",
        "background-color",
        "bgcolor",
        "bg-style",
    ];
    let [top, left, bottom, right, color, older_color, fill] = props.pick(names);
    let number = |text: Option<&str>| u32::from_attribute(text?);
    let row = number(top).unwrap_or(next.row);
    let column = number(left).unwrap_or(next.column);
    let span = |end, start: u32| number(end).map_or(1, |end| end.saturating_sub(start).max(1));

    let cell = Cell {
        is_header: false,
        rows: span(bottom, row),
        columns: span(right, column),
        background: background([color, older_color, fill]),
    };
    (CellPosition { row, column }, cell)
}

pub(super) fn prescan_table(tag: &abiword::Table<'_>, out: &mut Builder<'_>) {
    out.open(PrescannedTable { key: key(tag), position: CellPosition::default() });
}

pub(super) fn prescan_cell(tag: &StartTag<'_>, out: &mut Builder<'_>) {
    let Some(table) = out.scope().state::<PrescannedTable>() else { return };
    // Most of a cell's properties are borders, so searching for the `h` of `-attach` is much quicker than parsing them.
    let props = tag.attribute("props").unwrap_or_default();
    let mut position = table.position;
    for at in memchr::memchr_iter(b'h', props.as_bytes()).map(|at| at + 1) {
        let line = match &props[..at] {
            name if name.ends_with("top-attach") => &mut position.row,
            name if name.ends_with("left-attach") => &mut position.column,
            _ => continue,
        };
        let value = props[at..].trim_start_matches([' ', ':']);
        *line = u32::from_attribute(&value[..value.bytes().take_while(u8::is_ascii_digit).count()])
            .unwrap_or(*line);
    }
    if position < table.position {
        mark_for_buffering(out);
    }
    out.attach(PrescannedTable { position, ..table });
}

/// Marks the table being prescanned as one that the body pass must buffer.
pub(super) fn mark_for_buffering(out: &mut Builder<'_>) {
    if let Some(table) = out.scope().state::<PrescannedTable>() {
        out.store_mut().entry(BUFFERED_TABLES, &table.key);
    }
}

pub(super) fn start_table(tag: &abiword::Table<'_>, out: &mut Builder<'_>) {
    if out.store().find(BUFFERED_TABLES, &key(tag)).is_none() {
        out.block(TagEnd::Table);
        if out.wanted().layout() {
            out.set_layout(&layout::table(tag, out));
        }
        return;
    }
    out.end_implicit_paragraph();
    out.aside();
    let buffered = BufferedTable {
        table: out.store_mut().anonymous(),
        first_cell: POSITIONED_CELLS.len(out),
        first_amount: sums::count(out),
    };
    if out.wanted().layout() {
        out.store_layout(buffered.table, &layout::table(tag, out));
    }
    out.open(buffered);
}

pub(super) fn start_cell(props: Props<'_>, out: &mut Builder<'_>) {
    // Stray content between the cells of a buffered table is emitted ahead of the table.
    out.end_flat_lists();
    let Some(buffered) = out.scope().state::<BufferedTable>() else {
        let (position, cell) = read_cell(props, out.next_cell_position());
        out.cell_at(position, cell);
        if out.wanted().layout() {
            out.set_layout(&layout::cell(props));
        }
        return;
    };
    let latest = POSITIONED_CELLS.len(out).checked_sub(1).filter(|&latest| latest >= buffered.first_cell);
    let next = latest.and_then(|latest| POSITIONED_CELLS.get(latest, out)).map_or_else(
        CellPosition::default,
        |latest| CellPosition {
            column: latest.position.column.saturating_add(out.store().get(latest.id).cell.columns),
            ..latest.position
        },
    );
    let (position, cell) = read_cell(props, next);
    let id = POSITIONED_CELLS.record_cell(buffered.table, position, cell, out);
    if out.wanted().layout() {
        out.store_layout(id, &layout::cell(props));
    }
    let amount = sums::add_cell(position, cell, out);
    out.set_inherited(InCell { amount });
}

/// At the end of a table, emits it if it was buffered.
pub(super) fn end_table(out: &mut Builder<'_>) {
    while out.scope().is_of_current_element() && !out.scope().is::<BufferedTable>() && out.close() {}
    let Some(buffered) = out.scope().state::<BufferedTable>().filter(|_| out.scope().is_of_current_element())
    else {
        return;
    };
    sums::evaluate(buffered.first_amount, out);
    POSITIONED_CELLS.assemble(buffered.first_cell, out);
    out.tape().play(buffered.table);
    if buffered.first_cell == 0 {
        out.tape().forget_recordings();
    }
}

/// After an error, emits the buffered tables that are still open.
pub(super) fn interrupt(out: &mut Builder<'_>) {
    while POSITIONED_CELLS.len(out) > 0 && out.depth() > 0 {
        end_table(out);
        out.abandon_element();
    }
}
