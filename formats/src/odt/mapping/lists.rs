//! Lists and headings, and the counters that each uses. [`super::labels`] turns the counts into labels.

use pulldoc_core::StartTag;

use super::super::vocabulary::{self as odt, Element};
use super::labels::{LevelRef, ListStyle};
use super::pages::MAX_ANCESTORS;
use super::{LIST_IDS, LIST_STYLES, Mapper, NAMED_COUNTERS, SHARED_COUNTERS};
use crate::build::terms::*;

use crate::event::nodes::Numbering;

/// The key of the outline's counters, whose NUL sets it apart from any id. Headings in notes and in frames are counted
/// separately from the body's.
fn outline_key(out: &Builder<'_>) -> &'static str {
    if out.scope().has(ScopeFlags::IN_NOTE) {
        "\0note"
    } else if out.scope().has(ScopeFlags::IN_FRAME) {
        "\0frame"
    } else {
        "\0"
    }
}

records! {
    /// The list that an `xml:id` names. If it continues another list, the two share their counters.
    pub(super) struct NamedList {
        counters: Option<Id<Counters>>,
        style: Option<Id<ListStyle>>,
    }

    /// The key by which lists without an id share counters. It includes the flow level, so that a list in a cell or a
    /// note does not reset the lists around it.
    pub(super) struct SharedCountersKey {
        style: Option<Id<ListStyle>>,
        flow_level: u8,
    }

    /// A list that has had no item yet.
    pub(super) struct OpenList {}

    /// The list around the current element.
    struct InList {
        style: Option<Id<ListStyle>>,
        counters: Option<Id<Counters>>,
        /// 0 outside any list.
        depth: u16,
    }
}

unique_impl!(for Mapper { InheritedState: InList });

/// A list item that is not yet open. It is opened at its first child, since a sublist there leaves the item without a
/// label, and a paragraph there may supply the list style.
#[derive(Clone, Copy)]
pub(super) struct PendingItem {
    depth: u32,
    is_header: bool,
    start: Option<u32>,
    style: Option<Id<ListStyle>>,
}

impl Mapper {
    pub(super) fn heading(&mut self, tag: &odt::Heading<'_>, mut style: Style, out: &mut Builder<'_>) {
        let level = heading_level(tag, &style);
        style.set_heading_level(Some(level));
        if HAS_FIDELITY
            && !style.has(StyleFlags::OUTLINED)
            && let Some(name) = style.name()
        {
            // A style's name is the first field of its record.
            style.set(StyleFlags::OWN_LEVEL, !is_for_headings(Id::at(name.offset()), out));
        }
        let level_ref = LevelRef { style: self.styles.outline, index: u32::from(level - 1) };
        let is_numbered = is_in_outline(level_ref, &style, out) && !tag.is_list_header();
        out.label_mut().clear();
        if is_numbered {
            let forced =
                tag.restart_numbering().then(|| tag.start_value().unwrap_or(level_ref.level(out).start));
            let key = outline_key(out);
            let counters = out.store_mut().entry(NAMED_COUNTERS.of(self.styles.document), key);
            level_ref.count(Some(counters), forced, out);
        }
        out.labelled_paragraph(&style, out.label());
    }

    /// The level of the outline that applies to a heading, if any does.
    pub(super) fn outline_level(
        &self,
        tag: &StartTag<'_>,
        style: &Style,
        out: &Builder<'_>,
    ) -> Option<LevelRef> {
        let tag = odt::Heading(*tag);
        let level_ref =
            LevelRef { style: self.styles.outline, index: u32::from(heading_level(&tag, style) - 1) };
        is_in_outline(level_ref, style, out).then_some(level_ref)
    }

    /// The level of the list that the current element is in.
    pub(super) fn list_level(out: &Builder<'_>) -> Option<LevelRef> {
        let list: InList = out.scope().inherited();
        Some(LevelRef { style: list.style, index: list.depth.checked_sub(1)?.into() })
    }

    /// Whether the paragraph that is about to be opened has a list's label before it.
    pub(super) fn starts_labelled_item(&self, out: &Builder<'_>) -> bool {
        // A `text:numbered-paragraph` has a scope without a tag, inside an item that is open already.
        self.pending_item.map_or(out.scope().tag().is_none(), |item| !item.is_header)
    }

    pub(super) fn start_list(&mut self, element: Element, tag: &StartTag<'_>, out: &mut Builder<'_>) {
        self.changes.joins_next_paragraph = false;
        let opens_item = self.pending_item.is_some();
        if let Some(item) = self.pending_item.as_mut().filter(|_| element == Element::List) {
            item.is_header = true;
        }
        match element {
            Element::List => {
                self.before_block(None, out);
                self.open_list(&odt::List(*tag), opens_item, out);
            }
            Element::NumberedParagraph => self.numbered_paragraph(&odt::NumberedParagraph(*tag), out),
            _ => {
                self.before_block(None, out);
                let item = odt::ListItem(*tag);
                self.pending_item = Some(PendingItem {
                    depth: out.depth(),
                    is_header: element == Element::ListHeader,
                    start: item.start_value(),
                    style: item
                        .style_override()
                        .and_then(|name| out.store().find(LIST_STYLES.of(self.styles.document), name)),
                });
            }
        }
    }

    fn numbered_paragraph(&self, tag: &odt::NumberedParagraph<'_>, out: &mut Builder<'_>) {
        if !out.wanted().details {
            out.label_mut().clear();
            out.flat_item(FlatItem { level: 0, list: 0, numbering: Numbering::None, number: 0 });
            return out.group();
        }
        let name = tag.list_id().or(tag.style_name()).unwrap_or_default();
        let list = out.store_mut().entry(LIST_IDS.of(self.styles.document), name);
        let counters = Some(out.store_mut().entry(NAMED_COUNTERS.of(self.styles.document), name));
        let style = tag.style_name().map_or(out.store().get(list).style, |name| {
            out.store().find(LIST_STYLES.of(self.styles.document), name)
        });
        out.store_mut().set(list, &NamedList { counters, style });
        let level_ref = LevelRef { style, index: tag.level().saturating_sub(1) };
        let number = level_ref.count(counters, tag.start_value(), out);
        let numbering = level_ref.level(out).numbering;
        out.flat_item(FlatItem { level: level_ref.index, list: list.offset().get(), numbering, number });
        out.group();
        out.set_inherited(InList { style, counters, depth: tag.level().clamp(1, u16::MAX.into()) as u16 });
    }

    /// Drops the item if it is still pending: an empty item is neither emitted nor counted.
    pub(super) fn end_item(&mut self) {
        self.pending_item = None;
    }

    /// Opens the pending item, if any. `paragraph` is the style of the item's first paragraph.
    pub(super) fn open_item(&mut self, paragraph: Option<&Style>, out: &mut Builder<'_>) {
        let Some(item) = self.pending_item.take() else { return };
        if !out.wanted().details {
            return open_blank_item(item, out);
        }
        let mut list: InList = out.scope().inherited();
        list.style = list.style.or(paragraph.and_then(Style::numbering));
        out.set_inherited(list);
        let level_ref =
            LevelRef { style: item.style.or(list.style), index: list.depth.saturating_sub(1).into() };
        let numbering = level_ref.level(out).numbering;
        out.at_depth(item.depth, |out| {
            begin_list(numbering, out);
            out.label_mut().clear();
            let number = (!item.is_header).then(|| level_ref.count(list.counters, item.start, out));
            out.item(Item { number: number.filter(|_| numbering.is_ordered()), label: out.label() });
        });
    }

    fn open_list(&mut self, tag: &odt::List<'_>, opens_item: bool, out: &mut Builder<'_>) {
        out.aside();
        if !out.wanted().details {
            return out.open(OpenList {});
        }
        let outer: InList = out.scope().inherited();
        let style = tag
            .style_name()
            .map(|name| out.store_mut().entry(LIST_STYLES.of(self.styles.document), name))
            .or(outer.style);
        let list = if outer.depth == 0 {
            self.outermost_list(tag, style, out)
        } else {
            NamedList { counters: outer.counters, style }
        };
        // A sublist that is not its item's first child restarts its numbering, unless it asks to continue.
        if let Some(counters) = outer.counters.filter(|_| !opens_item && !tag.continue_numbering()) {
            out.store_mut().update(counters, |counters| counters.restart(outer.depth.into()));
        }
        if let Some(id) = tag.xml_id() {
            out.store_mut().insert(LIST_IDS.of(self.styles.document), id, &list);
        }
        out.open(OpenList {});
        out.set_inherited(InList {
            style: list.style,
            counters: list.counters,
            depth: outer.depth.saturating_add(1),
        });
    }

    /// Finds the list that this one continues, or starts its counters.
    fn outermost_list(
        &mut self,
        tag: &odt::List<'_>,
        style: Option<Id<ListStyle>>,
        out: &mut Builder<'_>,
    ) -> NamedList {
        let continued = tag
            .continue_list()
            .map(|id| out.store().look_up(LIST_IDS.of(self.styles.document), id).unwrap_or_default());
        let style = style.or(continued.and_then(|list| list.style));
        let last_counters = style.and_then(|style| out.store().get(style).last_counters);
        let follows_same_style = core::mem::replace(&mut self.last_list_style, style) == style;
        let is_outline = style.is_some() && style == self.styles.outline;
        let counters = match continued {
            Some(list) => list.counters,
            None if tag.continue_numbering() && (follows_same_style || self.continues_across_lists) => {
                last_counters
            }
            None => None,
        };
        let counters = counters.unwrap_or_else(|| {
            if is_outline && (last_counters.is_none() || tag.xml_id().is_none() || tag.continue_numbering()) {
                let key = outline_key(out);
                return out.store_mut().entry(NAMED_COUNTERS.of(self.styles.document), key);
            }
            // A list that has an id may be continued at any time; the others reuse their style's counters.
            let counters = match tag.xml_id() {
                Some(id) => out.store_mut().entry(NAMED_COUNTERS.of(self.styles.document), id),
                None => {
                    let key = SharedCountersKey { style, flow_level: out.scope().flow_level().min(15) };
                    out.store_mut().entry(SHARED_COUNTERS, &key)
                }
            };
            out.store_mut().set(counters, &Counters::default());
            counters
        });
        if let Some(style) = style {
            out.store_mut().update(style, |style| style.last_counters = Some(counters));
        }
        NamedList { counters: Some(counters), style }
    }
}

/// Whether a common style has an outline level, or is based on `Heading`, as LibreOffice's headings are.
fn is_for_headings(style: Id<NamedStyle>, out: &mut Builder<'_>) -> bool {
    let has_level = out.styles_mut().resolve(Some(style)).heading_level().is_some();
    let mut ancestors =
        core::iter::successors(Some(style), |&id| out.styles().parent(id)).take(MAX_ANCESTORS);
    has_level || ancestors.any(|id| out.store().read_bytes(out.store().key(id)).starts_with(b"Heading"))
}

#[inline(always)]
fn heading_level(tag: &odt::Heading<'_>, style: &Style) -> u8 {
    let explicit_level =
        crate::format::vocabulary::attribute::<u32>(tag.raw(), odt::TEXT, &["outline-level"])
            .filter(|&level| level > 0);
    explicit_level.map_or(style.heading_level().unwrap_or(1), |level| level.min(10) as u8)
}

/// Whether a level of the outline applies to a heading. A heading in a list has the item's number, and one whose style
/// names another list style has none.
#[inline(always)]
fn is_in_outline(level_ref: LevelRef, style: &Style, out: &Builder<'_>) -> bool {
    out.scope().inherited::<InList>().depth == 0
        && style.numbering().is_none_or(|list| Some(list) == level_ref.style)
        && level_ref.is_defined(out)
}

/// Opens the list, unless it is open already. This waits for the first item, which determines the numbering.
#[inline]
fn begin_list(numbering: Numbering, out: &mut Builder<'_>) {
    if out.scope().is::<OpenList>() {
        out.list(numbering);
        out.make_implicit();
    }
}

fn open_blank_item(item: PendingItem, out: &mut Builder<'_>) {
    out.at_depth(item.depth, |out| {
        begin_list(Numbering::None, out);
        out.item(Item { number: None, label: Str::EMPTY });
    });
}

/// Whether, in files from this producer, `text:continue-numbering` continues a list even after lists in other styles.
/// It does for Word, and did before ODF 1.2.
pub(super) fn continues_across_lists(producer: &str) -> bool {
    ["Microsoft", "OpenOffice.org/1", "OpenOffice.org/2", "StarOffice/8", "NeoOffice/2"]
        .iter()
        .any(|name| producer.starts_with(name))
}
