//! What a chart shows beyond its titles and its table, and what it does not show of that table. The elements of charts
//! are not in the vocabulary, so they are matched by name.

use pulldoc_core::StartTag;

use super::super::vocabulary::{self as odt, Element, TABLE};
use super::{Mapper, TREND_NAMES};
use crate::build::terms::*;
use crate::format::vocabulary::{ANY, attribute};

records! {
    /// Where the table of a scatter or bubble chart has its categories. Such a chart does not draw them.
    enum UndrawnCategories { None, InFirstColumn, InHeaderRow }

    pub(super) struct Chart {
        undrawn: UndrawnCategories,
        /// Some axis names the categories, and so they may be more than the numbers of the rows.
        has_categories: bool,
    }
}

/// What to do with a cell of a chart's table.
pub(super) enum ChartCell {
    Read,
    /// Leave it out, as all of its row or column.
    Omit,
    /// Leave it empty if it holds only this number.
    EmptyIf(u32),
}

impl Chart {
    /// `row` and `column` count from 0, which is the header.
    pub(super) fn cell(self, row: u32, column: u32) -> ChartCell {
        let number = match self.undrawn {
            UndrawnCategories::InFirstColumn if column == 0 => row,
            UndrawnCategories::InHeaderRow if row == 0 => column,
            _ => return ChartCell::Read,
        };
        if self.has_categories { ChartCell::EmptyIf(number) } else { ChartCell::Omit }
    }
}

/// Whether a range such as `local-table.$B$2:.$B$4` lies in one column.
fn is_vertical(range: &str) -> bool {
    let mut columns = range.split(':').map(|cell| {
        cell.rsplit('.').next().unwrap_or_default().trim_matches(|letter: char| !letter.is_ascii_alphabetic())
    });
    let first = columns.next();
    columns.all(|column| Some(column) == first)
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
            (Element::Unknown, "categories") => chart.has_categories = true,
            (Element::Unknown, "domain") => {
                let is_vertical = attribute(tag, TABLE, &["cell-range-address"]).is_none_or(is_vertical);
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
