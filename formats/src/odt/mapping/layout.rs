//! The layout of paragraphs, sections, frames and tables, resolved from what [`super::layout_styles`] has stored.
//! [`super::page_breaks`] has that of pages.

use pulldoc_core::StartTag;

use super::super::vocabulary::{self as odt, DRAW, Element, TABLE, TEXT};
use super::labels::{LevelRef, ListStyle};
use super::layout_cache::{LayoutCache, LayoutKey};
use super::layout_styles::{Definitions, IndentSource, ListIndentMode};
use super::styles::Family;
use super::{FRAME_LAYOUT, Mapper, TABLE_COLUMNS, drawing, frames, layout_properties, page_breaks};
use crate::build::terms::*;
use crate::event::TagEnd;
use crate::event::layout::{Anchor, Distance};
use crate::event::properties::*;
use crate::format::vocabulary::attribute;
use crate::value::Length;

/// The most columns that a table describes, as in the builder's grid.
const MAX_COLUMNS: u32 = 1000;
/// The bytes of expansion that are charged for each repetition of a column.
const COLUMN_COST: u64 = 32;

records! {
    /// A `table:table-column`. It waits for the first row, since its share depends on the other columns.
    pub(super) struct PendingColumn {
        style: Option<Id<NamedStyle>>,
        repeat_count: u32,
    }
}

/// The outermost open `draw:g`. Its shapes have no anchor, origin or wrapping of their own.
#[derive(Clone, Copy)]
struct Group {
    depth: u32,
    flow_level: u8,
}

#[derive(Default)]
pub(super) struct LayoutState {
    pub(super) definitions: Definitions,
    cache: LayoutCache,
    group: Option<Group>,
    /// The record by which the open group's layout is stored.
    group_owner: Option<Id<()>>,
    /// Whether a table has started, and none of its rows has.
    awaits_columns: bool,
    /// The setting `TabsRelativeToIndent` is false, as it is in files that began in Word.
    pub(super) are_tabs_from_margin: bool,
    pub(super) pages: page_breaks::Pages,
    /// The place of the latest frame or shape, if that floats.
    pub(super) placement: Option<frames::Placement>,
    pub(super) has_warned_of_shapes: bool,
}

fn points(distance: Option<Distance>) -> f32 {
    distance.and_then(Distance::length).map_or(0.0, Length::points)
}

fn distance(points: f32) -> Distance {
    Length::from_points(points).into()
}

fn flag<T: Record>(layout: &Properties) -> Option<T> {
    layout.get(MAPPING_FLAG).map(|byte| T::read(&[byte]))
}

impl Mapper {
    /// Sees each start tag but those of paragraphs and spans. Returns whether it has handled the element completely.
    #[inline(never)]
    pub(super) fn start_layout(
        &mut self,
        element: Element,
        tag: &StartTag<'_>,
        out: &mut Builder<'_>,
    ) -> bool {
        if self.styles.is_reading() {
            return self.start_layout_definition(element, tag, out);
        }
        match element {
            Element::MasterStyles if !out.wanted().headers_footers => {
                self.read_only_for_layout(out);
                return true;
            }
            Element::MasterPage if out.wanted().headers_footers => {
                self.start_master_with_layout(tag, out);
                return true;
            }
            Element::TableColumn if self.layout.awaits_columns && TABLE_COLUMNS.len(out) < MAX_COLUMNS => {
                let style =
                    self.styles.find_or_defaults(Family::Column, attribute(tag, TABLE, &["style-name"]), out);
                TABLE_COLUMNS
                    .push(&PendingColumn { style, repeat_count: odt::TableColumn(*tag).repeated() }, out);
            }
            Element::TableHeaderRows | Element::TableRow => self.emit_columns(out),
            Element::Group if self.layout.group.is_none() => {
                let layout = self.frame_layout(tag, out);
                let owner = *self.layout.group_owner.get_or_insert_with(|| out.store_mut().anonymous());
                out.store_layout(owner, &layout);
                self.layout.group = Some(Group { depth: out.depth(), flow_level: out.scope().flow_level() });
            }
            _ => {}
        }
        false
    }

    /// Sees each end tag but those of paragraphs and spans.
    #[inline(never)]
    pub(super) fn end_layout(&mut self, element: Element, out: &mut Builder<'_>) {
        self.end_layout_definition(out);
        match element {
            Element::Group => _ = self.layout.group.take_if(|group| group.depth == out.depth()),
            Element::Table => self.emit_columns(out),
            Element::Styles | Element::AutomaticStyles | Element::ConfigItem => {
                self.layout.cache = LayoutCache::default()
            }
            _ => {}
        }
    }

    fn resolve_layout(&self, family: Family, name: Option<&str>, out: &mut Builder<'_>) -> Properties {
        let id = self.styles.find_or_defaults(family, name, out);
        out.styles_mut().resolve_layout(id)
    }

    #[inline(never)]
    pub(super) fn paragraph_with_layout(
        &mut self,
        tag: &StartTag<'_>,
        style_name: Option<&str>,
        style: Style,
        is_heading: bool,
        out: &mut Builder<'_>,
    ) {
        let starts_item = self.starts_labelled_item(out);
        if !self.open_paragraph(tag, style, is_heading, out) {
            return;
        }
        let level = Self::list_level(out).map(|level| (level, starts_item)).or_else(|| {
            let level = is_heading.then(|| self.outline_level(tag, &style, out))??;
            Some((level, !odt::Heading(*tag).is_list_header()))
        });
        let key =
            self.styles.recent_paragraph(style_name, out).filter(|_| !style.has(StyleFlags::NEW_PAGE_STYLE));
        let key = key.map(|style| LayoutKey { style, level });
        if let Some(layout) = key.and_then(|key| self.layout.cache.get(key)) {
            return out.set_stored_layout(layout);
        }
        let mut layout = self.resolve_layout(Family::Paragraph, style_name, out);
        page_breaks::lay_out_break(&style, &mut layout, out);
        if let Some((level, has_label)) = level {
            self.indent_for_list(&mut layout, &style, level, has_label, out);
        }
        layout.remove(MAPPING_FLAG);
        if !self.layout.are_tabs_from_margin && layout.get(TAB_STOP).is_some() {
            layout.set(TABS_FROM_INDENT, true);
        }
        out.set_layout(&layout);
        if let Some(key) = key {
            self.layout.cache.insert(key, out.intern_layout(&layout));
        }
    }

    /// Combines a paragraph's indents with those of its list level. Only a paragraph that has a label has a hanging
    /// indent.
    fn indent_for_list(
        &self,
        layout: &mut Properties,
        style: &Style,
        list: LevelRef,
        has_label: bool,
        out: &Builder<'_>,
    ) {
        let level = out.stored_layout(list.level_id(out));
        let own_list = style.numbering::<ListStyle>().or(self.styles.outline);
        let overrides_list = match flag(layout) {
            Some(IndentSource::AutomaticStyle) => true,
            Some(IndentSource::CommonStyle) => own_list == list.style,
            Some(IndentSource::List) | None => false,
        };
        for (property, applies) in [(MARGIN.of(Side::Left), true), (FIRST_LINE_INDENT, has_label)] {
            let (own, of_level) = (layout.get(property), level.get(property).filter(|_| applies));
            let indent = match flag(&level) {
                Some(ListIndentMode::Added) => distance(points(own) + points(of_level)),
                Some(ListIndentMode::Replacing) => {
                    own.filter(|_| overrides_list).or(of_level).unwrap_or(distance(0.0))
                }
                None => break,
            };
            layout.set(property, indent);
        }
    }

    pub(super) fn lay_out_section(&self, tag: &StartTag<'_>, out: &mut Builder<'_>) {
        let layout = self.resolve_layout(Family::Section, attribute(tag, TEXT, &["style-name"]), out);
        out.set_layout(&layout);
    }

    /// Keeps the layout of a frame or shape for whatever it turns out to hold.
    pub(super) fn begin_frame_layout(&mut self, tag: &StartTag<'_>, out: &mut Builder<'_>) {
        FRAME_LAYOUT.save(&self.frame_layout(tag, out), out);
    }

    /// The layout of a frame or a shape: its own attributes over those of its style.
    fn frame_layout(&self, tag: &StartTag<'_>, out: &mut Builder<'_>) -> Properties {
        let mut layout = self.resolve_layout(Family::Graphic, attribute(tag, DRAW, &["style-name"]), out);
        drawing::resolve(&mut layout);
        layout_properties::read(tag, &mut layout);
        if self.layout.group.is_some_and(|group| group.flow_level == out.scope().flow_level()) {
            let group = out.stored_layout(self.layout.group_owner);
            layout.copy(&group, ANCHOR);
            layout.copy(&group, PAGE);
            layout.copy(&group, HORIZONTAL_ORIGIN);
            layout.copy(&group, VERTICAL_ORIGIN);
            layout.copy(&group, WRAP);
            layout.copy(&group, Z_INDEX);
        }
        // Producers leave a stale page number on a frame that is no longer anchored to its page.
        if layout.get(ANCHOR).is_some_and(|anchor| anchor != Anchor::Page) {
            layout.remove(PAGE);
        }
        if layout.get(PAGE).is_none() {
            layout.update(PAGE, self.layout.pages.known_page());
        }
        layout
    }

    /// The layout of a table, row or cell.
    pub(super) fn table_part_layout(
        &self,
        family: Family,
        tag: &StartTag<'_>,
        out: &mut Builder<'_>,
    ) -> Properties {
        self.resolve_layout(family, attribute(tag, TABLE, &["style-name"]), out)
    }

    /// Starts to collect the columns of the table that has just been opened.
    pub(super) fn begin_columns(&mut self, out: &mut Builder<'_>) {
        TABLE_COLUMNS.clear(out);
        self.layout.awaits_columns = true;
    }

    fn emit_columns(&mut self, out: &mut Builder<'_>) {
        if !core::mem::take(&mut self.layout.awaits_columns) || out.scope().tag() != Some(TagEnd::Table) {
            return;
        }
        // Shares mean nothing unless every column has one.
        let mut total = Some(0.0);
        for index in 0..TABLE_COLUMNS.len(out) {
            let column = TABLE_COLUMNS.get(index, out).unwrap_or_default();
            let share = out.styles_mut().resolve_layout(column.style).get(RELATIVE_WIDTH);
            total = total.zip(share).map(|(total, share)| total + share * column.repeat_count.max(1) as f32);
        }
        let mut left = MAX_COLUMNS;
        for index in 0..TABLE_COLUMNS.len(out) {
            let column = TABLE_COLUMNS.get(index, out).unwrap_or_default();
            let mut layout = out.stored_layout(column.style);
            let percent = layout.get(RELATIVE_WIDTH).zip(total).map(|(share, total)| 100.0 * share / total);
            layout.remove(RELATIVE_WIDTH);
            layout.update(RELATIVE_WIDTH, percent);
            let count = column.repeat_count.max(1).min(left);
            left -= count;
            if out.charge().expansion(u64::from(count.saturating_sub(1)) * COLUMN_COST) {
                (0..count).for_each(|_| out.column_layout(&layout));
            }
        }
    }
}
