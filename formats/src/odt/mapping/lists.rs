//! ODF's list styles, and the numbering of lists and headings.

use pulldoc_core::StartTag;

use super::super::vocabulary::{self as odt, Element};
use super::styles::Styles;
use super::{LEVELS, LIST_IDS, LIST_STYLES, Mapper, NAMED_COUNTERS, SHARED_COUNTERS};
use crate::build::terms::*;
use crate::event::nodes::Numbering;

/// The key of the outline style, which no name can be.
const OUTLINE: &str = "\0";
const DEEPEST: u32 = Counters::LEVELS as u32 - 1;

records! {
    pub(super) struct ListStyle {
        /// The counters of the last list in this style, for the next to continue.
        last_counters: Option<Id<Counters>>,
    }

    pub(super) struct LevelKey {
        style: Id<ListStyle>,
        index: u8,
    }

    /// One level of a list style.
    pub(super) struct Level {
        prefix: Option<Id<Text>>,
        suffix: Option<Id<Text>>,
        /// Where counting starts, or the bullet.
        start: u32,
        numbering: Numbering,
        shown_levels: u8,
    }

    /// What an `xml:id` names: the counters of a list, which may be another's.
    pub(super) struct NamedList {
        counters: Option<Id<Counters>>,
        style: Option<Id<ListStyle>>,
    }

    /// Lists without an id share counters by this, so that one in a cell or note leaves those around it alone.
    pub(super) struct SharedKey {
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

sole!(for Mapper { Context: InList });
sole!(for Mapper { Numbers: ListStyle });

/// An item is opened at its first child, which may be a sublist or bring the list's style.
#[derive(Clone, Copy)]
pub(super) struct PendingItem {
    depth: u32,
    is_header: bool,
    start: Option<u32>,
    style: Option<Id<ListStyle>>,
}

/// A level of a list style, counted from 0.
#[derive(Clone, Copy)]
struct Position {
    style: Option<Id<ListStyle>>,
    index: u32,
}

impl Position {
    /// A level that is not defined has bullets.
    fn level(self, out: &Builder<'_>) -> Level {
        let index = self.index.min(DEEPEST) as u8;
        self.style.and_then(|style| out.look_up(LEVELS, &LevelKey { style, index })).unwrap_or_default()
    }

    /// Counts an item and composes its label.
    fn count(self, forced: Option<u32>, counters: &mut Counters, out: &mut Builder<'_>) -> u32 {
        let own = self.level(out);
        let number = counters.count(self.index, own.start, forced);
        out.clear_label();
        if own.numbering == Numbering::Bullet {
            out.add_bullet_to_label(char::from_u32(own.start));
            return number;
        }
        out.add_to_label(own.prefix.into());
        for index in self.index.saturating_sub(u32::from(own.shown_levels.max(1)) - 1)..self.index {
            let outer = Self { index, ..self }.level(out);
            if outer.numbering.is_ordered() && own.numbering.is_ordered() {
                out.add_number_to_label(outer.numbering, counters.get(index).unwrap_or(outer.start));
                out.add_to_label(".".into());
            }
        }
        out.add_number_to_label(own.numbering, number);
        out.add_to_label(own.suffix.into());
        number
    }

    /// As [`Self::count`], with the counters of a list. An item outside any list is the first.
    fn count_in(self, list: Option<Id<Counters>>, forced: Option<u32>, out: &mut Builder<'_>) -> u32 {
        let mut counters = list.map_or_else(Counters::default, |list| out.get(list));
        let number = self.count(forced, &mut counters, out);
        if let Some(list) = list {
            out.set(list, &counters);
        }
        number
    }
}

impl Styles {
    pub(super) fn start_list(&mut self, element: Element, tag: &StartTag<'_>, out: &mut Builder<'_>) {
        match element {
            Element::ListStyle => {
                self.list_style =
                    Some(out.entry(LIST_STYLES, odt::ListStyle(*tag).name().unwrap_or_default()))
            }
            Element::OutlineStyle => self.list_style = Some(out.entry(LIST_STYLES, OUTLINE)),
            _ => {
                if let Some(style) = self.list_style {
                    define_level(style, element, &odt::ListLevelStyleNumber(*tag), out);
                }
                out.skip();
            }
        }
    }
}

fn define_level(
    style: Id<ListStyle>,
    element: Element,
    tag: &odt::ListLevelStyleNumber<'_>,
    out: &mut Builder<'_>,
) {
    let numbering = match tag.num_format() {
        _ if matches!(element, Element::ListLevelStyleBullet | Element::ListLevelStyleImage) => {
            Numbering::Bullet
        }
        None | Some("") => Numbering::None,
        Some("a") => Numbering::LowerLetter,
        Some("A") => Numbering::UpperLetter,
        Some("i") => Numbering::LowerRoman,
        Some("I") => Numbering::UpperRoman,
        Some(_) => Numbering::Decimal,
    };
    let bullet = tag.bullet_char().and_then(|bullet| bullet.chars().next()).unwrap_or_default();
    let level = Level {
        prefix: out.intern(tag.num_prefix().unwrap_or_default()),
        suffix: out.intern(tag.num_suffix().unwrap_or_default()),
        start: if numbering == Numbering::Bullet { bullet.into() } else { tag.start_value() },
        numbering,
        shown_levels: tag.display_levels().min(DEEPEST + 1) as u8,
    };
    if let index @ ..=DEEPEST = tag.level().saturating_sub(1) {
        out.insert(LEVELS, &LevelKey { style, index: index as u8 }, &level);
    }
}

impl Mapper {
    pub(super) fn heading(&mut self, tag: &odt::Heading<'_>, mut style: Style, out: &mut Builder<'_>) {
        let given = crate::format::vocabulary::attribute::<u32>(tag.raw(), odt::TEXT, &["outline-level"])
            .filter(|&level| level > 0);
        let level = given.map_or(style.heading_level().unwrap_or(1), |level| level.min(10) as u8);
        style.set_heading_level(Some(level));
        let position = Position { style: out.find(LIST_STYLES, OUTLINE), index: u32::from(level - 1) };
        // A heading in a list has the item's number, and a style may opt out with an empty list style.
        let is_numbered = out.context::<InList>().depth == 0
            && !tag.is_list_header()
            && style.numbering::<ListStyle>().is_none_or(|list| !out.key(list).is_empty());
        out.clear_label();
        if is_numbered && position.level(out).numbering.is_ordered() {
            let forced =
                tag.restart_numbering().then(|| tag.start_value().unwrap_or(position.level(out).start));
            position.count(forced, &mut self.outline, out);
        }
        out.labelled_paragraph(&style, out.label());
    }

    pub(super) fn start_list(&mut self, element: Element, tag: &StartTag<'_>, out: &mut Builder<'_>) {
        self.changes.joins_next = false;
        if let Some(item) = self.pending_item.as_mut().filter(|_| element == Element::List) {
            item.is_header = true;
        }
        match element {
            Element::List => {
                self.before_block(None, out);
                open_list(&odt::List(*tag), out);
            }
            Element::NumberedParagraph => numbered_paragraph(&odt::NumberedParagraph(*tag), out),
            _ => {
                self.before_block(None, out);
                let item = odt::ListItem(*tag);
                self.pending_item = Some(PendingItem {
                    depth: out.depth(),
                    is_header: element == Element::ListHeader,
                    start: item.start_value(),
                    style: item.style_override().and_then(|name| out.find(LIST_STYLES, name)),
                });
            }
        }
    }

    /// `paragraph` is the style of the item's first paragraph.
    pub(super) fn open_item(&mut self, paragraph: Option<&Style>, out: &mut Builder<'_>) {
        let Some(item) = self.pending_item.take() else { return };
        let mut list: InList = out.context();
        list.style = list.style.or(paragraph.and_then(Style::numbering));
        out.set_context(list);
        let position =
            Position { style: item.style.or(list.style), index: list.depth.saturating_sub(1).into() };
        let numbering = position.level(out).numbering;
        out.on_behalf_of(item.depth, |out| {
            if out.is_in::<OpenList>() {
                out.list(numbering);
                out.make_implicit();
            }
            out.clear_label();
            let number = (!item.is_header).then(|| position.count_in(list.counters, item.start, out));
            out.item(Item { number: number.filter(|_| numbering.is_ordered()), label: out.label() });
        });
    }
}

fn open_list(tag: &odt::List<'_>, out: &mut Builder<'_>) {
    out.aside();
    let outer: InList = out.context();
    let style = tag.style_name().map(|name| out.entry(LIST_STYLES, name)).or(outer.style);
    let list = if outer.depth == 0 {
        outermost_list(tag, style, out)
    } else {
        NamedList { counters: outer.counters, style }
    };
    if let Some(id) = tag.xml_id() {
        out.insert(LIST_IDS, id, &list);
    }
    out.open(OpenList {}, &Style::default());
    out.set_context(InList {
        style: list.style,
        counters: list.counters,
        depth: outer.depth.saturating_add(1),
    });
}

/// Finds the list that this one continues, or starts its counters.
fn outermost_list(tag: &odt::List<'_>, style: Option<Id<ListStyle>>, out: &mut Builder<'_>) -> NamedList {
    let continued = tag.continue_list().map(|id| out.look_up(LIST_IDS, id).unwrap_or_default());
    let style = style.or(continued.and_then(|list| list.style));
    let counters = match continued {
        Some(list) => list.counters,
        None if tag.continue_numbering() => style.and_then(|style| out.get(style).last_counters),
        None => None,
    };
    let counters = counters.unwrap_or_else(|| {
        // A list that has an id may be continued at any time; the others reuse their style's counters.
        let counters = match tag.xml_id() {
            Some(id) => out.entry(NAMED_COUNTERS, id),
            None => out.entry(SHARED_COUNTERS, &SharedKey { style, flow_level: out.flow_level().min(15) }),
        };
        out.set(counters, &Counters::default());
        counters
    });
    if let Some(style) = style {
        out.set(style, &ListStyle { last_counters: Some(counters) });
    }
    NamedList { counters: Some(counters), style }
}

fn numbered_paragraph(tag: &odt::NumberedParagraph<'_>, out: &mut Builder<'_>) {
    let name = tag.list_id().or(tag.style_name()).unwrap_or_default();
    let list = out.entry(LIST_IDS, name);
    let counters = Some(out.entry(NAMED_COUNTERS, name));
    let style = tag.style_name().map_or(out.get(list).style, |name| out.find(LIST_STYLES, name));
    out.set(list, &NamedList { counters, style });
    let position = Position { style, index: tag.level().saturating_sub(1) };
    let number = position.count_in(counters, tag.start_value(), out);
    let numbering = position.level(out).numbering;
    out.flat_item(FlatItem { level: position.index, list: list.offset().get(), numbering, number });
    out.group(&Style::default());
    out.set_context(InList { style, counters, depth: tag.level().clamp(1, u16::MAX.into()) as u16 });
}
