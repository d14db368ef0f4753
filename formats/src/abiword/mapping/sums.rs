//! The fields that add up a table's column or row.

use core::fmt::Write;
use core::num::NonZeroU32;

use super::AMOUNTS;
use super::tables::InCell;
use crate::build::terms::*;

/// Amounts are counted in millionths.
const UNIT: i64 = 1_000_000;

records! {
    /// A cell of a held table, or a sum in one.
    pub(super) struct Amount {
        start: Place,
        end: Place,
        value: i64,
        /// The string that the sum shows, once it is known.
        sum: Option<Id<Text>>,
        adds_column: bool,
    }
}

/// The text of the innermost cell so far, while it could be a number.
#[derive(Default)]
pub(super) struct CellText(Option<heapless::String<32>>);

impl CellText {
    pub(super) fn begin(&mut self) {
        self.0 = Some(heapless::String::new());
    }

    #[inline]
    pub(super) fn add(&mut self, text: &str) {
        self.0.take_if(|digits| digits.push_str(text).is_err());
    }

    /// Takes the end of a cell.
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

/// A whole number has no decimals, and any other at least two.
fn write_number(value: i64) -> heapless::String<32> {
    let mut text = heapless::String::new();
    let sign = if value < 0 { "-" } else { "" };
    let _ = write!(text, "{sign}{}.{:06}", (value / UNIT).abs(), (value % UNIT).abs());
    let zeros = text.len() - text.trim_end_matches('0').len();
    text.truncate(text.len() - if value % UNIT == 0 { ".000000".len() } else { zeros.min(4) });
    text
}

fn current(out: &Builder<'_>) -> Option<(u32, Amount)> {
    let index = out.context::<InCell>().amount?.get() - 1;
    Some((index, AMOUNTS.get(index, out)?))
}

pub(super) fn count(out: &Builder<'_>) -> u32 {
    AMOUNTS.len(out)
}

/// Returns its index plus one.
pub(super) fn add_cell(start: Place, cell: Cell, out: &mut Builder<'_>) -> Option<NonZeroU32> {
    let end =
        Place { row: start.row.saturating_add(cell.rows), column: start.column.saturating_add(cell.columns) };
    AMOUNTS.push(&Amount { start, end, ..Amount::default() }, out);
    NonZeroU32::new(count(out))
}

/// Gives a sum of all the other cells in the column or row. Returns whether there is a table to add up.
pub(super) fn give(adds_column: bool, out: &mut Builder<'_>) -> bool {
    let Some((_, cell)) = current(out) else { return false };
    let sum = out.anonymous();
    AMOUNTS.push(&Amount { sum: Some(sum), adds_column, value: 0, ..cell }, out);
    out.generated(sum.into());
    true
}

/// Works out the sums from `first` on, in order, so that a total takes in those before it. Drops those amounts.
pub(super) fn work_out(first: u32, out: &mut Builder<'_>) {
    let indices = first..count(out);
    for index in indices.clone() {
        let Some(own @ Amount { sum: Some(sum), .. }) = AMOUNTS.get(index, out) else { continue };
        if !out.go_over(8 * indices.len() as u64) {
            break;
        }
        let is_added = |other: &Amount| match own.adds_column {
            _ if other.start == own.start => false,
            true => (other.start.column..other.end.column).contains(&own.start.column),
            false => (other.start.row..other.end.row).contains(&own.start.row),
        };
        let others = indices.clone().filter_map(|other| AMOUNTS.get(other, out)).filter(is_added);
        let value = others.fold(0i64, |value, other| value.saturating_add(other.value));
        AMOUNTS.fill(index..index + 1, &Amount { value, ..own }, out);
        let text = out.intern_parts(&[write_number(value).as_str().into()]);
        out.redirect(sum, text);
    }
    AMOUNTS.resize(first, out);
}
