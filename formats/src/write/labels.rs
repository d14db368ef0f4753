//! Decides which labels of list items are left to a renderer's own markers, and which are written as text.

use crate::event::nodes::{Item, Numbering};

/// Bullets that mean yes or no, and so are kept as text.
const TICKS: [&str; 6] = ["☑", "☒", "✓", "✔", "✗", "✘"];

/// The item's number, if its label is no more than that number, as `3`, `3.` and `3)` are.
pub(super) fn plain_number(item: &Item<'_>, numbering: Numbering) -> Option<u32> {
    let number = item.number().filter(|&number| number < 1_000_000_000)?;
    let digits = item.label().map(str::trim).map(|label| label.strip_suffix(['.', ')']).unwrap_or(label));
    let is_plain =
        |digits: &str| digits.parse() == Ok(number) && digits.len() == number.max(1).ilog10() as usize + 1;
    digits.map_or(numbering == Numbering::Decimal, is_plain).then_some(number)
}

/// The item's label, unless it is a bullet that means nothing.
pub(super) fn meaningful<'a>(item: &Item<'a>, numbering: Numbering) -> Option<&'a str> {
    let has_meaning =
        |label: &&str| numbering != Numbering::Bullet || item.number().is_some() || TICKS.contains(label);
    item.label().map(str::trim).filter(has_meaning)
}
