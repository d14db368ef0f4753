//! ODF's list styles, and the numbering of lists and headings.
//!
//! A frame's `list` holds the list style, the counters' node, and the depth from 1.

use pulldoc_core::StartTag;

use super::super::vocabulary::{self as odt, Element};
use super::styles::Styles;
use super::{Mapper, scope, space};
use crate::arena::records;
use crate::event::TagEnd;
use crate::event::nodes::Numbering;
use crate::event::style::Style;
use crate::mapping::{Builder, Counters, ListItem, Str};

/// The key of the outline style, which no name can be.
const OUTLINE: &str = "\0";

records! {
    struct ListStyle {
        /// The counters of the last list in this style, for the next to continue.
        last_counters: u32,
    }

    /// One level of a list style. Its space is the style's node.
    struct Level {
        prefix: u32,
        suffix: u32,
        /// Where counting starts, or the bullet.
        start: u32,
        numbering: u16,
        shown_levels: u16,
    }

    /// What an `xml:id` names: the counters of a list, which may be another's.
    struct ListId {
        counters: u32,
        style: u32,
    }
}

/// An item is opened at its first child, which may be a sublist or bring the list's style.
#[derive(Clone, Copy)]
pub(super) struct PendingItem {
    depth: u32,
    is_header: bool,
    start: Option<u32>,
    style: u32,
}

pub(super) fn list_style(name: &str, out: &mut Builder<'_>) -> u32 {
    out.entry::<ListStyle>(space::LIST_STYLES, &[name.into()])
}

fn level(style: u32, index: u32, out: &Builder<'_>) -> Level {
    let node = if style == 0 { 0 } else { out.find_numbered(style, index.min(Counters::LEVELS as u32 - 1)) };
    out.get(node)
}

impl Level {
    fn numbering(&self) -> Numbering {
        Numbering::from_byte(self.numbering as u8)
    }
}

/// Counts an item and composes its label.
fn count(style: u32, index: u32, forced: Option<u32>, counters: &mut Counters, out: &mut Builder<'_>) -> u32 {
    let own = level(style, index, out);
    let number = counters.count(index, own.start, forced);
    out.clear_label();
    if own.numbering() == Numbering::Bullet {
        out.add_bullet_to_label(char::from_u32(own.start));
        return number;
    }
    out.add_to_label(Str::Stored(own.prefix));
    for above in index.saturating_sub(u32::from(own.shown_levels.max(1)) - 1)..index {
        let outer = level(style, above, out);
        if outer.numbering().is_ordered() && own.numbering().is_ordered() {
            out.add_number_to_label(outer.numbering(), counters.get(above).unwrap_or(outer.start));
            out.add_to_label(".".into());
        }
    }
    out.add_number_to_label(own.numbering(), number);
    out.add_to_label(Str::Stored(own.suffix));
    number
}

fn count_in(node: u32, style: u32, index: u32, forced: Option<u32>, out: &mut Builder<'_>) -> u32 {
    let mut counters = out.get(node);
    let number = count(style, index, forced, &mut counters, out);
    out.update(node, |stored| *stored = counters);
    number
}

impl Styles {
    pub(super) fn start_list(&mut self, element: Element, tag: &StartTag<'_>, out: &mut Builder<'_>) {
        match element {
            Element::ListStyle => {
                self.list_style = list_style(odt::ListStyle(*tag).name().unwrap_or_default(), out)
            }
            Element::OutlineStyle => self.list_style = list_style(OUTLINE, out),
            _ if self.list_style == 0 => out.skip(),
            _ => {
                let tag = odt::ListLevelStyleNumber(*tag);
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
                    numbering: numbering as u16,
                    shown_levels: tag.display_levels().min(Counters::LEVELS as u32) as u16,
                };
                let node = out.numbered_entry::<Level>(self.list_style, tag.level().saturating_sub(1));
                out.update(node, |stored| *stored = level);
                out.skip();
            }
        }
    }
}

impl Mapper {
    pub(super) fn heading(&mut self, tag: &odt::Heading<'_>, mut style: Style, out: &mut Builder<'_>) {
        let given = crate::format::attribute::<u32>(tag.raw(), odt::TEXT, &["outline-level"])
            .filter(|&level| level > 0);
        style.outline = given.map_or(style.heading_level().unwrap_or(1), |level| level.min(10) as u8);
        let (outline, index) = (out.find(space::LIST_STYLES, OUTLINE), u32::from(style.outline - 1));
        // A heading in a list has the item's number, and a style may opt out with an empty list style.
        let is_numbered = out.top.list[2] == 0
            && !tag.is_list_header()
            && (style.link == 0 || !out.has_empty_key(style.link));
        out.clear_label();
        if is_numbered && level(outline, index, out).numbering().is_ordered() {
            let forced = tag
                .restart_numbering()
                .then(|| tag.start_value().unwrap_or(level(outline, index, out).start));
            count(outline, index, forced, &mut self.outline, out);
        }
        out.labelled_paragraph(&style, &[out.label()]);
    }

    pub(super) fn start_list(&mut self, element: Element, tag: &StartTag<'_>, out: &mut Builder<'_>) {
        self.changes.joins_next = false;
        if let Some(item) = self.pending_item.as_mut().filter(|_| element == Element::List) {
            item.is_header = true;
        }
        match element {
            Element::List => {
                self.before_block(None, out);
                self.open_list(&odt::List(*tag), out);
            }
            Element::NumberedParagraph => self.numbered_paragraph(&odt::NumberedParagraph(*tag), out),
            _ => {
                self.before_block(None, out);
                let item = odt::ListItem(*tag);
                let style = item.style_override().map_or(0, |name| out.find(space::LIST_STYLES, name));
                let is_header = element == Element::ListHeader;
                self.pending_item =
                    Some(PendingItem { depth: out.depth, is_header, start: item.start_value(), style });
            }
        }
    }

    fn open_list(&mut self, tag: &odt::List<'_>, out: &mut Builder<'_>) {
        out.aside();
        let [outer_style, mut counters, depth] = out.top.list;
        let mut style = tag.style_name().map_or(outer_style, |name| list_style(name, out));
        if depth == 0 {
            let continued = tag.continue_list().map(|id| out.get::<ListId>(out.find(space::LIST_IDS, id)));
            style = continued.filter(|_| style == 0).map_or(style, |list| list.style);
            counters = match continued {
                Some(list) => list.counters,
                None if tag.continue_numbering() => out.get::<ListStyle>(style).last_counters,
                None => 0,
            };
            if counters == 0 {
                // A list that has an id may be continued at any time; the others reuse their style's counters.
                counters = match tag.xml_id() {
                    Some(id) => out.entry::<Counters>(space::COUNTERS, &[id.into()]),
                    None => out.numbered_entry::<Counters>(
                        space::COUNTERS + 1 + u32::from(out.top.nesting.min(15)),
                        style,
                    ),
                };
                out.update(counters, |counters: &mut Counters| counters.restart(0));
            }
            out.update(style, |style: &mut ListStyle| style.last_counters = counters);
        }
        if let Some(id) = tag.xml_id() {
            let node = out.entry::<ListId>(space::LIST_IDS, &[id.into()]);
            out.update(node, |list| *list = ListId { counters, style });
        }
        out.scope(scope::LIST, &Style::default()).list = [style, counters, depth + 1];
    }

    /// `paragraph` is the style of the item's first paragraph.
    pub(super) fn open_item(&mut self, paragraph: Option<&Style>, out: &mut Builder<'_>) {
        let Some(item) = self.pending_item.take() else { return };
        if out.top.list[0] == 0 {
            out.top.list[0] = paragraph.map_or(0, |style| style.link);
        }
        let ([list_style, counters, depth], element_depth) =
            (out.top.list, core::mem::replace(&mut out.depth, item.depth));
        let (style, index) = (if item.style == 0 { list_style } else { item.style }, depth.saturating_sub(1));
        let own = level(style, index, out);
        if out.top.kind == scope::LIST {
            out.block(TagEnd::List, own.numbering() as u8, [0; 2], &[]);
            out.make_implicit();
        }
        out.clear_label();
        let number = (!item.is_header).then(|| count_in(counters, style, index, item.start, out));
        out.item(number.filter(|_| own.numbering().is_ordered()));
        out.depth = element_depth;
    }

    fn numbered_paragraph(&mut self, tag: &odt::NumberedParagraph<'_>, out: &mut Builder<'_>) {
        let id = tag.list_id().or(tag.style_name()).unwrap_or_default();
        let (node, counters) = (
            out.entry::<ListId>(space::LIST_IDS, &[id.into()]),
            out.entry::<Counters>(space::COUNTERS, &[id.into()]),
        );
        let style =
            tag.style_name().map_or(out.get::<ListId>(node).style, |name| out.find(space::LIST_STYLES, name));
        out.update(node, |list| *list = ListId { counters, style });
        let index = tag.level().saturating_sub(1);
        let number = count_in(counters, style, index, tag.start_value(), out);
        out.flat_item(ListItem {
            level: index,
            list: node,
            numbering: level(style, index, out).numbering(),
            number,
        });
        out.scope(crate::mapping::Kind::SCOPE, &Style::default()).list =
            [style, counters, index.saturating_add(1)];
    }
}
