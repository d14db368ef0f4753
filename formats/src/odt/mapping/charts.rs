//! What a chart shows beyond its titles and its table, and what it does not show of that table. The elements of charts
//! are not in the vocabulary, so they are matched by name.

use core::num::NonZeroU32;

use pulldoc_core::StartTag;

use super::super::vocabulary::{self as odt, Element};
use super::{Mapper, TREND_NAMES};
use crate::build::terms::*;
use crate::format::vocabulary::{ANY, attribute};

records! {
    /// Where the table of a scatter or bubble chart has its categories. Such a chart does not draw them.
    enum UndrawnCategories { None, InFirstColumn, InHeaderRow }

    pub(super) struct Chart {
        undrawn: UndrawnCategories,
        /// Some series has its values in the first column, or in the first row.
        plots_first_column: bool,
        plots_first_row: bool,
    }
}

impl Chart {
    /// The number by which a cell only counts its row or column, if the chart does not draw that cell. `row` and
    /// `column` count from 0, which is the header.
    pub(super) fn undrawn_number(self, row: u32, column: u32) -> Option<NonZeroU32> {
        match self.undrawn {
            UndrawnCategories::InFirstColumn if column == 0 && !self.plots_first_column => {
                NonZeroU32::new(row)
            }
            UndrawnCategories::InHeaderRow if row == 0 && !self.plots_first_row => NonZeroU32::new(column),
            _ => None,
        }
    }

    /// Notes a range of values such as `local-table.$B$2:.$B$4`. Returns whether it lies in one column.
    fn plot(&mut self, range: &str) -> bool {
        let mut cells = range.split(':').map(|cell| {
            let cell = cell.rsplit('.').next().unwrap_or_default().trim_start_matches('$');
            let row = cell.trim_start_matches(char::is_alphabetic);
            (&cell[..cell.len() - row.len()], row.trim_start_matches('$'))
        });
        let (column, row) = cells.next().unwrap_or_default();
        // A range of a sheet outside the chart says nothing of its own table.
        if range.starts_with("local-table.") {
            self.plots_first_column |= column == "A";
            self.plots_first_row |= row == "1";
        }
        cells.all(|(other, _)| other == column)
    }
}

impl Mapper {
    /// Sees each start tag of a sheet or chart. Returns whether it has handled the element completely.
    pub(super) fn start_in_chart(
        &self,
        element: Element,
        tag: &StartTag<'_>,
        chart: &mut Chart,
        out: &mut Builder<'_>,
    ) -> bool {
        let names = TREND_NAMES.of(self.styles.document);
        let get = |name| attribute::<&str>(tag, ANY, &[name]).filter(|value| !value.is_empty());
        match (element, tag.name().local()) {
            // The builder's label keeps the style's name for its properties.
            (Element::Style, _) if get("family") == Some("chart") => {
                out.label_mut().set(&[odt::Style(*tag).name().into()]);
            }
            (Element::ChartProperties, _) => {
                if let Some(name) = get("regression-name") {
                    let style = out.label();
                    let (style, name) =
                        (out.store_mut().joined_entry(names, &[style]), out.store_mut().intern(name));
                    out.store_mut().set(style, &name);
                }
                out.skip();
            }
            (Element::Unknown, "regression-curve") => {
                let name = get("style-name").and_then(|style| out.store().look_up(names, style)?);
                if let Some(name) = name.map(|name| out.store().key(name)) {
                    out.as_child(|out| {
                        out.paragraph(&Style::default());
                        out.text_from_span(name);
                    });
                }
                return false;
            }
            (Element::Unknown, "series") => {
                _ = get("values-cell-range-address").map(|range| chart.plot(range))
            }
            (Element::Unknown, "domain") => {
                let is_vertical = get("cell-range-address").is_none_or(|range| chart.plot(range));
                chart.undrawn = if is_vertical {
                    UndrawnCategories::InFirstColumn
                } else {
                    UndrawnCategories::InHeaderRow
                };
            }
            _ => return false,
        }
        element != Element::Unknown
    }
}
