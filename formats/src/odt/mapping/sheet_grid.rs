//! The row and column of each cell of an embedded sheet or chart, and the emphasis that its styles give it.

use core::num::NonZeroU32;

use pulldoc_core::StartTag;

use super::super::vocabulary::{self as odt, Element, TABLE};
use super::{COLUMN_EMPHASIS, Mapper};
use crate::build::terms::*;
use crate::format::vocabulary::attribute;

/// How many columns of a sheet give their cells a default style. Sheets list over a thousand, which are mostly empty.
const MAX_STYLED_COLUMNS: u32 = 64;

records! {
    pub(super) struct Grid {
        /// The indices of the next row, and of the next cell in the current row.
        pub(super) next_row: u32,
        pub(super) next_column: u32,
        /// How many columns have an entry in [`COLUMN_EMPHASIS`].
        styled_columns: u32,
        /// Whether the current row has a default cell style, and the emphasis of that.
        has_row_style: bool,
        row_emphasis: StyleFlags,
        /// The emphasis of the current cell.
        pub(super) emphasis: StyleFlags,
        /// The current cell is left empty if it holds this number. So its paragraphs are captured, in `CONTROL_TEXT`
        /// from `text_start` on.
        pub(super) undrawn_number: Option<NonZeroU32>,
        pub(super) text_start: u32,
    }
}

impl Mapper {
    /// Counts rows and columns, and finds the emphasis of each cell: from its own style, or else from the default of
    /// its row or its column.
    pub(super) fn follow_grid(
        &self,
        element: Element,
        tag: &StartTag<'_>,
        grid: &mut Grid,
        out: &mut Builder<'_>,
    ) {
        let mut emphasis = |attribute_name| {
            let name = attribute(tag, TABLE, &[attribute_name]).filter(|_| out.wanted().details)?;
            Some(self.styles.emphasis(name, out))
        };
        match element {
            Element::TableColumn => {
                let emphasis = emphasis("default-cell-style-name").unwrap_or_default();
                let end = grid.styled_columns.saturating_add(odt::TableColumn(*tag).repeated());
                while grid.styled_columns < end.min(MAX_STYLED_COLUMNS) && out.wanted().details {
                    out.store_mut().insert(COLUMN_EMPHASIS, &grid.styled_columns, &emphasis);
                    grid.styled_columns += 1;
                }
            }
            Element::TableRow => {
                let emphasis = emphasis("default-cell-style-name");
                (grid.has_row_style, grid.row_emphasis) = (emphasis.is_some(), emphasis.unwrap_or_default());
                grid.next_row = grid.next_row.saturating_add(odt::TableRow(*tag).repeated());
                grid.next_column = 0;
            }
            Element::TableCell | Element::CoveredTableCell => {
                let own = emphasis("style-name").or(grid.has_row_style.then_some(grid.row_emphasis));
                let column = Some(grid.next_column).filter(|&column| column < grid.styled_columns);
                grid.emphasis =
                    own.or_else(|| out.store().look_up(COLUMN_EMPHASIS, &column?)).unwrap_or_default();
                grid.next_column = grid.next_column.saturating_add(odt::TableCell(*tag).repeated());
            }
            _ => {}
        }
    }
}
