//! The tables of a text document. [`super::sheets`] handles those of embedded spreadsheets and charts.

use pulldoc_core::StartTag;

use super::super::vocabulary::{self as odt, Element};
use super::styles::Family;
use super::{HeaderRow, HeaderRows, Mapper, frames, page_breaks};
use crate::build::terms::*;
use crate::event::TagEnd;

impl Mapper {
    #[inline]
    pub(super) fn start_table_part(&mut self, element: Element, tag: &StartTag<'_>, out: &mut Builder<'_>) {
        use Element::*;
        match element {
            Table if !frames::claim_frame(out) => {}
            Table => {
                if out.wanted().headers_footers {
                    self.apply_master_page(element, odt::Table(*tag).style_name(), out);
                }
                let mut layout =
                    out.wanted().layout().then(|| self.table_part_layout(Family::Table, tag, out));
                if page_breaks::are_read(out) {
                    let style_name = odt::Table(*tag).style_name();
                    let style = self.styles.of_table(style_name, out);
                    self.break_before_block(element, style_name, &style, out);
                    layout.iter_mut().for_each(|layout| page_breaks::lay_out_break(&style, layout, out));
                }
                out.implicit_bookmark(odt::Table(*tag).name().into());
                out.block(TagEnd::Table);
                if let Some(layout) = &layout {
                    out.set_layout(layout);
                    self.begin_columns(out);
                }
            }
            TableHeaderRows => out.open(HeaderRows {}),
            TableRow => {
                Self::row(&odt::TableRow(*tag), out);
                self.lay_out(Family::Row, tag, out);
            }
            TableCell => {
                let cell = self.cell(&odt::TableCell(*tag), out);
                out.tape().repeat(TagEnd::Cell, odt::TableCell(*tag).repeated());
                out.cell(cell);
                self.lay_out(Family::Cell, tag, out);
            }
            CoveredTableCell => _ = out.hide_element(),
            _ => debug_assert!(false, "{element:?} has another topic"),
        }
    }

    /// Gives the row or cell that has just been opened its layout, if that is wanted.
    #[inline(always)]
    fn lay_out(&self, family: Family, tag: &StartTag<'_>, out: &mut Builder<'_>) {
        if out.wanted().layout() {
            let layout = self.table_part_layout(family, tag, out);
            out.set_layout(&layout);
        }
    }

    fn row(tag: &odt::TableRow<'_>, out: &mut Builder<'_>) {
        let is_header = out.scope().is::<HeaderRows>();
        out.tape().repeat(TagEnd::Row, tag.repeated());
        out.row(Row { is_header });
        if is_header {
            out.attach(HeaderRow {});
        }
    }

    pub(super) fn cell(&self, tag: &odt::TableCell<'_>, out: &mut Builder<'_>) -> Cell {
        Cell {
            is_header: out.scope().is::<HeaderRow>(),
            rows: tag.row_span(),
            columns: tag.column_span(),
            background: self.styles.background(tag, out),
        }
    }
}
