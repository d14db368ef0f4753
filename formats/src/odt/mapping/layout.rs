//! The layout of paragraphs, sections, frames and tables: storing that of each style, and resolving it for the content.
//! [`super::page_breaks`] has that of pages.

use pulldoc_core::StartTag;

use super::super::values::StyleFamily;
use super::super::vocabulary::{self as odt, DRAW, Element, FO, TABLE, TEXT};
use super::labels::{LevelRef, ListStyle};
use super::styles::{self, Family};
use super::{
    DEFINED_LAYOUT, FRAME_LAYOUT, Mapper, PAGE_LAYOUTS, TABLE_COLUMNS, drawing, layout_properties, objects,
    page_breaks,
};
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
    /// An element such as `style:paragraph-properties`, whose attributes and children are being read as layout.
    pub(super) struct OpenProperties {}

    /// A `table:table-column`. It waits for the first row, since its share depends on the other columns.
    pub(super) struct PendingColumn {
        style: Option<Id<NamedStyle>>,
        repeat_count: u32,
    }

    /// Where a paragraph style's indents come from, which decides whether a list's indents replace them. The nearest
    /// ancestor that has indents or names a list style decides. This is stored as its `MAPPING_FLAG`.
    enum IndentSource { List, CommonStyle, AutomaticStyle }

    /// How a list level's indents combine with a paragraph's. This is stored as its `MAPPING_FLAG`.
    enum ListIndentMode {
        /// They are added, as before ODF 1.2.
        Added,
        /// They are used in place of the paragraph's, if [`IndentSource`] allows.
        Replacing,
    }
}

/// A record whose layout is being defined, and the element that will give it.
#[derive(Clone, Copy)]
struct Definition {
    owner: Id<()>,
    element: Element,
}

/// The outermost open `draw:g`. Its shapes have no anchor, origin or wrapping of their own.
#[derive(Clone, Copy)]
struct Group {
    depth: u32,
    flow_level: u8,
}

#[derive(Default)]
pub(super) struct LayoutState {
    definition: Option<Definition>,

    group: Option<Group>,
    /// The record by which the open group's layout is stored.
    group_owner: Option<Id<()>>,
    /// How many `style:column`s are still to add their indent to the gap between the first two.
    gap_parts: u8,
    /// Whether a table has started, and none of its rows has.
    awaits_columns: bool,
    /// The setting `TabsRelativeToIndent` is false, as it is in files that began in Word.
    pub(super) are_tabs_from_margin: bool,
    pub(super) pages: page_breaks::Pages,
}

impl LayoutState {
    fn define<T>(&mut self, owner: Option<Id<T>>, element: Element) {
        self.definition = owner.map(|owner| Definition { owner: Id::at(owner.offset()), element });
    }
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
            Element::MasterStyles | Element::MasterPage | Element::OfficeText | Element::SoftPageBreak => {
                return self.start_page_element(element, tag, out);
            }
            _ if out.scope().is::<page_breaks::OpenMasterStyles>() => {
                out.skip();
                return true;
            }
            Element::TableColumn if self.layout.awaits_columns && TABLE_COLUMNS.len(out) < MAX_COLUMNS => {
                let style =
                    self.styles.find_layout(Family::Column, attribute(tag, TABLE, &["style-name"]), out);
                TABLE_COLUMNS
                    .push(&PendingColumn { style, repeat_count: odt::TableColumn(*tag).repeated() }, out);
            }
            Element::TableHeaderRows => self.emit_columns(out),
            Element::TableRow => {
                self.emit_columns(out);
                self.layout.pages.start_row(out);
            }

            Element::TableCell => self.layout.pages.start_cell(out),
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

    /// Handles an element among the styles.
    fn start_layout_definition(
        &mut self,
        element: Element,
        tag: &StartTag<'_>,
        out: &mut Builder<'_>,
    ) -> bool {
        if out.scope().is::<OpenProperties>() {
            match element {
                Element::TabStops => {
                    DEFINED_LAYOUT.update(out, Properties::clear_tab_stops);
                    return true;
                }
                Element::TabStop => {
                    if let Some(stop) = layout_properties::tab_stop(tag) {
                        DEFINED_LAYOUT.update(out, |layout| layout.add_tab_stop(stop));
                    }
                }
                Element::Columns => {
                    DEFINED_LAYOUT.update(out, |layout| layout_properties::read(tag, layout));
                    // Columns of unequal width have indents in place of a gap.
                    self.layout.gap_parts =
                        if attribute::<Length>(tag, FO, &["column-gap"]).is_none() { 2 } else { 0 };
                    return true;
                }
                Element::Column if self.layout.gap_parts > 0 => {
                    self.layout.gap_parts -= 1;
                    let is_first = self.layout.gap_parts == 1;
                    let indent = attribute(tag, FO, &[if is_first { "end-indent" } else { "start-indent" }])
                        .map_or(0.0, Length::points);
                    DEFINED_LAYOUT.update(out, |layout| {
                        let before = layout.get(COLUMN_GAP).filter(|_| !is_first).map_or(0.0, Length::points);
                        layout.set(COLUMN_GAP, Length::from_points(before + indent));
                    });
                }
                Element::ListLevelLabelAlignment => DEFINED_LAYOUT.update(out, |layout| {
                    if flag(layout) == Some(ListIndentMode::Replacing) {
                        layout_properties::read(tag, layout);
                    }
                }),
                _ => {}
            }
            out.skip();
            return true;
        }
        match (element, self.layout.definition) {
            (Element::PageLayout, _) => {
                let id = out.store_mut().entry(
                    PAGE_LAYOUTS.of(self.styles.document),
                    odt::PageLayout(*tag).name().unwrap_or_default(),
                );
                self.layout.define(Some(id), Element::PageLayoutProperties);
                out.element_group();
            }
            (Element::Style | Element::DefaultStyle, _) => self.start_style_with_layout(element, tag, out),
            (_, Some(definition)) if definition.element == element => {
                let properties = &mut out.stored_layout(Some(definition.owner));
                if element == Element::ListLevelProperties {
                    read_list_level(tag, properties);
                } else {
                    layout_properties::read(tag, properties);
                }
                if element == Element::GraphicProperties {
                    drawing::read(tag, properties);
                } else if element == Element::ParagraphProperties {
                    // The alignment of a paragraph's glyphs on their line is not that of a box.
                    properties.remove(VERTICAL_ALIGNMENT);
                    if properties.get(MARGIN.of(Side::Left)).or(properties.get(FIRST_LINE_INDENT)).is_some() {
                        let is_common = self.styles.is_reading_common();
                        let source =
                            if is_common { IndentSource::CommonStyle } else { IndentSource::AutomaticStyle };
                        properties.set(MAPPING_FLAG, source as u8);
                    }
                }
                DEFINED_LAYOUT.save(properties, out);
                self.styles.read_properties(element, tag, out);
                out.open(OpenProperties {});
            }
            _ => return false,
        }
        true
    }

    fn start_style_with_layout(&mut self, element: Element, tag: &StartTag<'_>, out: &mut Builder<'_>) {
        let style = odt::Style(*tag);
        let (family, properties) = match style.family() {
            Some(StyleFamily::Paragraph) => (None, Element::ParagraphProperties),
            Some(StyleFamily::TableCell) => (None, Element::TableCellProperties),
            Some(StyleFamily::Section) => (Some(Family::Section), Element::SectionProperties),
            Some(StyleFamily::Graphic) => (Some(Family::Graphic), Element::GraphicProperties),
            Some(StyleFamily::Table) => (Some(Family::Table), Element::TableProperties),
            Some(StyleFamily::TableColumn) => (Some(Family::Column), Element::TableColumnProperties),
            Some(StyleFamily::TableRow) => (Some(Family::Row), Element::TableRowProperties),
            _ => (None, Element::Style),
        };
        match family {
            Some(family) => {
                self.styles.start_layout_style(&style, family, element == Element::DefaultStyle, out)
            }
            None => self.styles.start(element, tag, out),
        }
        let id = self.styles.current();
        self.layout.define(id, properties);
        let names_list = style.list_style_name().is_some() || style.default_outline_level().is_some();
        if let Some(id) = id.filter(|_| names_list && properties == Element::ParagraphProperties) {
            let mut layout = Properties::default();
            layout.set(MAPPING_FLAG, IndentSource::List as u8);
            out.store_layout(id, &layout);
        }
    }

    /// Has the next `style:list-level-properties` read as the layout of this level.
    pub(super) fn define_level_layout<T>(&mut self, level: Option<Id<T>>) {
        self.layout.define(level, Element::ListLevelProperties);
    }

    /// Sees each end tag but those of paragraphs and spans.
    #[inline(never)]
    pub(super) fn end_layout(&mut self, element: Element, out: &mut Builder<'_>) {
        if out.scope().is::<OpenProperties>() && out.scope().is_of_current_element() {
            if let Some(Definition { owner, .. }) = self.layout.definition {
                out.store_layout(owner, &DEFINED_LAYOUT.load(out));
            }
        } else if self.styles.is_reading() && !out.scope().is::<OpenProperties>() {
            self.layout.definition = None;
        }
        match element {
            Element::Group => _ = self.layout.group.take_if(|group| group.depth == out.depth()),
            Element::Table => self.emit_columns(out),
            Element::TableRow if !objects::is_in_sheet(out) => self.layout.pages.end_row(out),
            _ => {}
        }
    }

    fn resolve_layout(&self, family: Family, name: Option<&str>, out: &mut Builder<'_>) -> Properties {
        let id = self.styles.find_layout(family, name, out);
        out.styles_mut().resolve_layout(id)
    }

    #[inline(never)]
    pub(super) fn paragraph_with_layout(
        &mut self,
        tag: &StartTag<'_>,
        style: Style,
        is_heading: bool,
        out: &mut Builder<'_>,
    ) {
        let style_name = styles::style_name(tag);
        let mut layout = self.resolve_layout(Family::Paragraph, style_name, out);
        if !style.has(StyleFlags::HIDDEN) {
            self.break_before_block(Element::Paragraph, style_name, &mut layout, out);
        }
        let starts_item = self.starts_labelled_item(out);
        if !self.open_paragraph(tag, style, is_heading, out) {
            return;
        }
        if let Some(level) = Self::list_level(out) {
            self.indent_for_list(&mut layout, &style, level, starts_item, out);
        } else if is_heading && let Some(level) = self.outline_level(tag, &style, out) {
            self.indent_for_list(&mut layout, &style, level, !odt::Heading(*tag).is_list_header(), out);
        }
        layout.remove(MAPPING_FLAG);
        if !self.layout.are_tabs_from_margin && layout.get(TAB_STOP).is_some() {
            layout.set(TABS_FROM_INDENT, true);
        }
        out.set_layout(&layout);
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
        self.layout.pages.start_frame(out);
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

/// Reads a `style:list-level-properties`. In the newer mode, its child has the indents.
fn read_list_level(tag: &StartTag<'_>, layout: &mut Properties) {
    if attribute(tag, TEXT, &["list-level-position-and-space-mode"]) == Some("label-alignment") {
        return layout.set(MAPPING_FLAG, ListIndentMode::Replacing as u8);
    }
    let [before, label] = ["space-before", "min-label-width"]
        .map(|name| attribute(tag, TEXT, &[name]).map_or(0.0, Length::points));
    layout.set(MAPPING_FLAG, ListIndentMode::Added as u8);
    layout.set(MARGIN.of(Side::Left), distance(before + label));
    layout.set(FIRST_LINE_INDENT, distance(-label));
}
