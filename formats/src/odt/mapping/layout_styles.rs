//! Stores the layout of each style, page layout and list level, for [`super::layout`] to resolve.

use core::num::NonZeroU32;

use pulldoc_core::StartTag;

use super::super::values::StyleFamily;
use super::super::vocabulary::{self as odt, Element, FO, TEXT};
use super::labels::OpenBullet;
use super::styles::Family;
use super::{DEFINED_LAYOUT, Mapper, PAGE_LAYOUTS, Preamble, drawing, layout_properties};
use crate::build::terms::*;
use crate::event::properties::*;
use crate::format::vocabulary::attribute;
use crate::value::Length;

records! {
    /// An element such as `style:paragraph-properties`, whose attributes and children are being read as layout.
    pub(super) struct OpenProperties {}

    /// Where a paragraph style's indents come from, which decides whether a list's indents replace them. The nearest
    /// ancestor that has indents or names a list style decides. This is stored as its `MAPPING_FLAG`.
    pub(super) enum IndentSource { List, CommonStyle, AutomaticStyle }

    /// How a list level's indents combine with a paragraph's. This is stored as its `MAPPING_FLAG`.
    pub(super) enum ListIndentMode {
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

#[derive(Default)]
pub(super) struct Definitions {
    current: Option<Definition>,
    /// The depth of the outermost element of the open [`Preamble::Layout`], and the foreign depth that it has replaced.
    depth: u32,
    outer_foreign_depth: Option<NonZeroU32>,
    /// How many `style:column`s are still to add their indent to the gap between the first two.
    gap_parts: u8,
}

impl Definitions {
    fn define<T>(&mut self, owner: Option<Id<T>>, element: Element) {
        self.current = owner.map(|owner| Definition { owner: Id::at(owner.offset()), element });
    }
}

impl Mapper {
    /// Reads the children of the current element for layout, where it would otherwise be skipped.
    pub(super) fn read_only_for_layout(&mut self, out: &mut Builder<'_>) {
        let outer_foreign_depth = core::mem::replace(&mut self.foreign_depth, NonZeroU32::new(out.depth()));
        if self.preamble.replace(Preamble::Layout).is_none() {
            // In element content no inline element is passed over, so each is seen and skipped.
            out.element_group();
            self.layout.definitions.depth = out.depth();
            self.layout.definitions.outer_foreign_depth = outer_foreign_depth;
        }
    }

    pub(super) fn start_in_layout_only(
        &mut self,
        element: Element,
        tag: &StartTag<'_>,
        out: &mut Builder<'_>,
    ) {
        match element {
            Element::MasterPage if !self.styles.is_reading() => self.start_master_with_layout(tag, out),
            Element::Style | Element::DefaultStyle | Element::PageLayout => {}
            _ if self.styles.is_reading() && self.start_layout_definition(element, tag, out) => return,
            _ => {}
        }
        out.skip();
    }

    pub(super) fn end_layout_only(&mut self, element: Element, out: &mut Builder<'_>) {
        if out.depth() > self.layout.definitions.depth {
            self.foreign_depth = NonZeroU32::new(out.depth() - 1);
            return;
        }
        self.preamble = None;
        self.foreign_depth = self.layout.definitions.outer_foreign_depth;
        if matches!(element, Element::Style | Element::DefaultStyle) {
            self.styles.end(out);
        }
    }

    /// Handles an element among the styles. Returns whether it has handled it completely.
    pub(super) fn start_layout_definition(
        &mut self,
        element: Element,
        tag: &StartTag<'_>,
        out: &mut Builder<'_>,
    ) -> bool {
        if out.scope().is::<OpenProperties>() {
            match element {
                Element::TabStops => {
                    DEFINED_LAYOUT.update(out, Properties::clear_tab_stops);
                    self.read_only_for_layout(out);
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
                    self.layout.definitions.gap_parts =
                        if attribute::<Length>(tag, FO, &["column-gap"]).is_none() { 2 } else { 0 };
                    self.read_only_for_layout(out);
                    return true;
                }
                Element::Column if self.layout.definitions.gap_parts > 0 => {
                    self.layout.definitions.gap_parts -= 1;
                    let is_first = self.layout.definitions.gap_parts == 1;
                    let indent = attribute(tag, FO, &[if is_first { "end-indent" } else { "start-indent" }])
                        .map_or(0.0, Length::points);
                    DEFINED_LAYOUT.update(out, |layout| {
                        let before = layout.get(COLUMN_GAP).filter(|_| !is_first).map_or(0.0, Length::points);
                        layout.set(COLUMN_GAP, Length::from_points(before + indent));
                    });
                }
                Element::ListLevelLabelAlignment => DEFINED_LAYOUT.update(out, |layout| {
                    if layout.get(MAPPING_FLAG) == Some(ListIndentMode::Replacing as u8) {
                        layout_properties::read(tag, layout);
                    }
                }),
                _ => {}
            }
            out.skip();
            return true;
        }
        match (element, self.layout.definitions.current) {
            (Element::PageLayout, _) => {
                let id = out.store_mut().entry(
                    PAGE_LAYOUTS.of(self.styles.document),
                    odt::PageLayout(*tag).name().unwrap_or_default(),
                );
                self.layout.definitions.define(Some(id), Element::PageLayoutProperties);
                self.read_only_for_layout(out);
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
                self.read_only_for_layout(out);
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
            Some(StyleFamily::Table) => (None, Element::TableProperties),
            Some(StyleFamily::TableColumn) => (Some(Family::Column), Element::TableColumnProperties),
            Some(StyleFamily::TableRow) => (Some(Family::Row), Element::TableRowProperties),
            _ => (None, Element::Style),
        };
        // A style that has only layout must not displace one that it is wrongly nested in.
        let outer = self.styles.current();
        match family.filter(|_| outer.is_none()) {
            Some(family) => {
                self.styles.start_layout_style(&style, family, element == Element::DefaultStyle, out);
                self.read_only_for_layout(out);
            }
            None => self.styles.start(element, tag, out),
        }
        let id = self.styles.current().filter(|&id| Some(id) != outer);
        self.layout.definitions.define(id, properties);
        let names_list = style.list_style_name().is_some() || style.default_outline_level().is_some();
        if let Some(id) = id.filter(|_| names_list && properties == Element::ParagraphProperties) {
            let mut layout = Properties::default();
            layout.set(MAPPING_FLAG, IndentSource::List as u8);
            out.store_layout(id, &layout);
        }
    }

    /// Has the next `style:list-level-properties` read as the layout of this level.
    pub(super) fn define_level_layout<T>(
        &mut self,
        element: Element,
        level: Option<Id<T>>,
        out: &mut Builder<'_>,
    ) {
        // A level whose bullet depends on its font is read in any case.
        let is_bullet = out.scope().is::<OpenBullet>() && out.scope().is_of_current_element();
        if !is_bullet && !matches!(element, Element::ListStyle | Element::OutlineStyle) {
            self.read_only_for_layout(out);
        }
        self.layout.definitions.define(level, Element::ListLevelProperties);
    }

    /// Stores the layout at the end of its element of properties.
    pub(super) fn end_layout_definition(&mut self, out: &mut Builder<'_>) {
        if out.scope().is::<OpenProperties>() && out.scope().is_of_current_element() {
            if let Some(Definition { owner, .. }) = self.layout.definitions.current {
                out.store_layout(owner, &DEFINED_LAYOUT.load(out));
            }
        } else if self.styles.is_reading() && !out.scope().is::<OpenProperties>() {
            self.layout.definitions.current = None;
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
    layout.set(MARGIN.of(Side::Left), Length::from_points(before + label).into());
    layout.set(FIRST_LINE_INDENT, Length::from_points(-label).into());
}
