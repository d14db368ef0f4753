//! The fields `sum_rows` and `sum_cols`, which add up a table's column or row.
//!
//! A sum may precede the cells that it adds, so it is emitted as an empty string and filled in at the table's end.

use core::fmt::Write;
use core::num::NonZeroU32;

use super::tables::InCell;
use super::{AMOUNTS, TOTALS};
use crate::build::terms::*;

/// Amounts are fixed-point numbers, in millionths.
const SCALE: i64 = 1_000_000;

records! {
    /// The value of a cell in a buffered table, or a sum field in such a cell.
    pub(super) struct Amount {
        start: CellPosition,
        end: CellPosition,
        value: i64,
        /// For a sum, the string that was emitted for it, which is redirected to the result. `None` for a cell.
        sum: Option<Id<StoredStr>>,
        adds_column: bool,
        /// For a sum, the index of its cell in [`AMOUNTS`].
        cell: u32,
    }
}

/// The text of the innermost cell so far, or `None` once it is too long to be a number.
#[derive(Default)]
pub(super) struct NumericText(Option<heapless::String<32>>);

impl NumericText {
    pub(super) fn begin(&mut self) {
        self.0 = Some(heapless::String::new());
    }

    #[inline]
    pub(super) fn add(&mut self, text: &str, out: &Builder<'_>) {
        if out.scope().inherited::<InCell>().amount.is_some() && !out.is_suppressed() {
            self.0.take_if(|digits| digits.push_str(text).is_err());
        }
    }

    /// At the end of a cell, stores its value. Text that is not a number counts as 0.
    pub(super) fn end(&mut self, out: &mut Builder<'_>) {
        let value = self.0.take().and_then(|text| read_number(text.trim_ascii()));
        if let Some((index, amount)) = current(out) {
            AMOUNTS.fill(index..index + 1, &Amount { value: value.unwrap_or(0), ..amount }, out);
        }
    }
}

fn read_number(text: &str) -> Option<i64> {
    let digits = text.strip_prefix(['-', '+']).unwrap_or(text);
    let (whole, fraction) = digits.split_once('.').unwrap_or((digits, ""));
    let mut millionths = whole.chars().chain(fraction.chars().chain(core::iter::repeat('0')).take(6));
    let value = millionths
        .try_fold(0i64, |value, digit| value.checked_mul(10)?.checked_add(digit.to_digit(10)?.into()))?;
    Some(if text.starts_with('-') { -value } else { value })
}

/// Formats an amount: a whole number without decimals, and any other with at least two.
fn write_number(value: i64) -> heapless::String<32> {
    let mut text = heapless::String::new();
    let sign = if value < 0 { "-" } else { "" };
    let _ = write!(text, "{sign}{}.{:06}", (value / SCALE).abs(), (value % SCALE).abs());
    let zeros = text.len() - text.trim_end_matches('0').len();
    text.truncate(text.len() - if value % SCALE == 0 { ".000000".len() } else { zeros.min(4) });
    text
}

fn current(out: &Builder<'_>) -> Option<(u32, Amount)> {
    let index = out.scope().inherited::<InCell>().amount?.get() - 1;
    Some((index, AMOUNTS.get(index, out)?))
}

pub(super) fn count(out: &Builder<'_>) -> u32 {
    AMOUNTS.len(out)
}

/// Adds a cell to [`AMOUNTS`], and returns its index plus one.
pub(super) fn add_cell(start: CellPosition, cell: Cell, out: &mut Builder<'_>) -> Option<NonZeroU32> {
    let end = CellPosition {
        row: start.row.saturating_add(cell.rows),
        column: start.column.saturating_add(cell.columns),
    };
    AMOUNTS.push(&Amount { start, end, ..Amount::default() }, out);
    NonZeroU32::new(count(out))
}

/// Emits a placeholder for the sum of the other cells in the column or row. Returns false outside a buffered table.
pub(super) fn emit(adds_column: bool, out: &mut Builder<'_>) -> bool {
    let Some((index, cell)) = current(out) else { return false };
    let sum = out.store_mut().anonymous();
    AMOUNTS.push(&Amount { sum: Some(sum), adds_column, value: 0, cell: index, ..cell }, out);
    out.generated(sum.into());
    true
}

/// The work charged for adding to one total.
const TOTAL_STEPS: u64 = 30;

/// The index in [`TOTALS`] of the total of a row or a column.
fn slot(line: u32, is_column: bool) -> u32 {
    line.saturating_mul(2).saturating_add(is_column.into())
}

/// Adds a value to the totals of the rows and columns that a cell covers. Those beyond the end of [`TOTALS`] are needed
/// by no sum, and are skipped.
fn add_to_totals(cell: &Amount, value: i64, out: &mut Builder<'_>) {
    for (lines, is_column) in
        [(cell.start.row..cell.end.row, false), (cell.start.column..cell.end.column, true)]
    {
        for slot in lines.map(|line| slot(line, is_column)) {
            let Some(total) = TOTALS.get(slot, out).filter(|_| out.charge().work(TOTAL_STEPS)) else { break };
            TOTALS.fill(slot..slot + 1, &total.saturating_add(value), out);
        }
    }
}

impl Amount {
    /// For a sum, the index in [`TOTALS`] of the row or column that it adds up.
    fn slot(&self) -> Option<u32> {
        self.sum.map(|_| {
            slot(if self.adds_column { self.start.column } else { self.start.row }, self.adds_column)
        })
    }
}

/// Evaluates the sums from index `first` on, then drops those amounts. Sums are evaluated in document order, so each
/// includes the results of earlier ones.
pub(super) fn evaluate(first: u32, out: &mut Builder<'_>) {
    let indices = first..count(out);
    let slots = indices.clone().filter_map(|index| AMOUNTS.get(index, out)?.slot());
    let len = slots.max().map_or(0, |last| last.saturating_add(1));
    if len > 0 && out.charge().scan(8 * u64::from(len)) {
        TOTALS.resize(len, out);
        for index in indices.clone() {
            AMOUNTS.get(index, out).into_iter().for_each(|cell| add_to_totals(&cell, cell.value, out));
        }
        indices.for_each(|index| _ = evaluate_one(index, out));
        TOTALS.clear(out);
    }
    AMOUNTS.resize(first, out);
}

/// Evaluates the amount at `index` and fills in its string. Returns `None` if the amount is not a sum.
fn evaluate_one(index: u32, out: &mut Builder<'_>) -> Option<()> {
    let own = AMOUNTS.get(index, out)?;
    let cell = AMOUNTS.get(own.cell, out)?;
    let value = TOTALS.get(own.slot()?, out)?.saturating_sub(cell.value);
    add_to_totals(&cell, value, out);
    AMOUNTS.fill(own.cell..own.cell + 1, &Amount { value: cell.value.saturating_add(value), ..cell }, out);
    let text = out.store_mut().intern_parts(&[write_number(value).as_str().into()]);
    out.store_mut().redirect(own.sum?, text);
    Some(())
}
