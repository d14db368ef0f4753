//! AbiWord's lists. Each sublist has an id and a counter of its own.

use super::super::values::ListKind;
use super::super::vocabulary as abiword;
use super::space;
use crate::arena::records;
use crate::event::nodes::Numbering;
use crate::mapping::{Builder, Counters, ListItem, Str};
use crate::value::FromAttribute;

records! {
    struct List {
        parent: u32,
        /// The text around the number, and between it and its parent's.
        before: u32,
        after: u32,
        separator: u32,
        next_number: u32,
        /// The parent's next number when this list last had an item.
        parent_number: u32,
        start: u32,
        bullet: u32,
        numbering: u16,
        is_defined: u16,
    }
}

impl List {
    fn new(kind: ListKind, start: u32) -> Self {
        let numbering = match kind {
            ListKind::Decimal | ListKind::Arabic | ListKind::Hebrew => Numbering::Decimal,
            ListKind::LowerLetter => Numbering::LowerLetter,
            ListKind::UpperLetter => Numbering::UpperLetter,
            ListKind::LowerRoman => Numbering::LowerRoman,
            ListKind::UpperRoman => Numbering::UpperRoman,
            ListKind::None => Numbering::None,
            _ => Numbering::Bullet,
        };
        let bullet = "•–■▲♦✳⇒✓☐☞♥➣"
            .chars()
            .nth((kind as usize).wrapping_sub(ListKind::Bullet as usize))
            .unwrap_or_default();
        Self {
            next_number: start,
            start,
            bullet: bullet.into(),
            numbering: numbering as u16,
            is_defined: 1,
            ..Self::default()
        }
    }

    fn numbering(&self) -> Numbering {
        Numbering::from_byte(self.numbering as u8)
    }
}

pub(super) fn define(tag: &abiword::List<'_>, out: &mut Builder<'_>) {
    let (before, after) = tag.template().split_once("%L").unwrap_or_default();
    let list = List {
        parent: if tag.parent_id() == 0 {
            0
        } else {
            out.numbered_entry::<List>(space::LISTS, tag.parent_id())
        },
        before: out.intern(before),
        after: out.intern(after),
        separator: out.intern(if tag.separator() == "NULL" { "" } else { tag.separator() }),
        ..List::new(tag.kind(), tag.start_value())
    };
    let node = out.numbered_entry::<List>(space::LISTS, tag.id().unwrap_or(0));
    out.update(node, |stored| *stored = list);
}

/// Counts a paragraph that is in a list, and composes its label.
pub(super) fn count(
    tag: &abiword::Paragraph<'_>,
    style_name: &str,
    out: &mut Builder<'_>,
) -> Option<ListItem> {
    out.clear_label();
    let id = Some(tag.list_id()).filter(|&id| id != 0)?;
    let node = out.numbered_entry::<List>(space::LISTS, id);
    let mut list: List = out.get(node);
    if list.is_defined == 0 {
        let props = tag.props().unwrap_or_default();
        let kind = props
            .read("list-style")
            .or(ListKind::from_attribute(style_name))
            .filter(|&kind| kind != ListKind::None);
        list = List {
            after: out.intern("."),
            ..List::new(kind.unwrap_or(ListKind::Bullet), props.read("start-value").unwrap_or(1))
        };
    }
    let parent_number = out.get::<List>(list.parent).next_number;
    let number = if parent_number == list.parent_number || list.parent == node {
        list.next_number
    } else {
        list.start
    };
    (list.next_number, list.parent_number) = (number.saturating_add(1), parent_number);
    out.update(node, |stored| *stored = list);

    let mut chain = heapless::Vec::<List, { Counters::LEVELS }>::new();
    let mut link = list;
    while link.numbering().is_ordered() && chain.push(link).is_ok() && link.separator != 0 {
        link = out.get(link.parent);
    }
    if list.numbering() == Numbering::Bullet {
        out.add_bullet_to_label(char::from_u32(list.bullet));
    } else {
        out.add_to_label(Str::Stored(list.before));
        for (index, link) in chain.iter().enumerate().rev() {
            out.add_number_to_label(link.numbering(), link.next_number.saturating_sub(1).max(link.start));
            out.add_to_label(Str::Stored(if index == 0 { list.after } else { chain[index - 1].separator }));
        }
    }
    Some(ListItem { level: tag.level().unwrap_or(1), list: id, numbering: list.numbering(), number })
}
