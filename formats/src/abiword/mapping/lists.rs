//! AbiWord's lists. Each sublist has an id and a counter of its own.

use super::super::values::ListKind;
use super::super::vocabulary as abiword;
use super::{LISTS, PUNCTUATIONS};
use crate::build::terms::*;
use crate::event::nodes::Numbering;
use crate::value::FromAttribute;
use crate::value::numerals::Numerals;

records! {
    /// The `list-delim` and `list-decimal` of a paragraph or its style, which override those of its list.
    pub(super) struct Punctuation {
        before: Option<Id<StoredStr>>,
        after: Option<Id<StoredStr>>,
        separator: Option<Id<StoredStr>>,
    }

    pub(super) struct PunctuationKey {
        template: Option<Id<StoredStr>>,
        separator: Option<Id<StoredStr>>,
    }

    /// The definition of a list, from its `l` element, and its counter.
    pub(super) struct ListState {
        parent: Option<Id<ListState>>,
        /// The text before and after the number, and the separator between the parent's number and this list's.
        before: Option<Id<StoredStr>>,
        after: Option<Id<StoredStr>>,
        separator: Option<Id<StoredStr>>,
        next_number: u32,
        /// The parent's `next_number` when this list last had an item. If that has changed, this list restarts.
        parent_number: u32,
        start: u32,
        bullet: Option<char>,
        numbering: Numbering,
        numerals: Numerals,
        /// The list is Arabic or Hebrew. Its labels have neither the parent's number nor any text after their own.
        has_native_numerals: bool,
        is_defined: bool,
    }
}

unique_impl!(for super::Mapper { StyleNumbering: Punctuation });

impl Punctuation {
    fn new(template: &str, separator: &str, out: &mut Builder<'_>) -> Self {
        let (before, after) = template.split_once("%L").unwrap_or_default();
        let separator = if separator == "NULL" { "" } else { separator };
        Self {
            before: out.store_mut().intern(before),
            after: out.store_mut().intern(after),
            separator: out.store_mut().intern(separator),
        }
    }

    pub(super) fn intern(template: &str, separator: Option<&str>, out: &mut Builder<'_>) -> Id<Self> {
        let punctuation = Self::new(template, separator.unwrap_or("."), out);
        let key =
            PunctuationKey { template: out.store_mut().intern(template), separator: punctuation.separator };
        out.store_mut().insert(PUNCTUATIONS, &key, &punctuation)
    }
}

impl ListState {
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
        let bullet = "•–■▲♦✳⇒✓☐☞♥➣".chars().nth((kind as usize).wrapping_sub(ListKind::Bullet as usize));
        let numerals = match kind {
            ListKind::LowerLetter => Some(Numerals::LOWER_DOUBLES),
            ListKind::UpperLetter => Some(Numerals::UPPER_DOUBLES),
            ListKind::Arabic => Numerals::named("١, ٢, ٣, ..."),
            ListKind::Hebrew => Numerals::named("א, י, ק, ..."),
            _ => numbering.numerals(),
        };
        let has_native_numerals = matches!(kind, ListKind::Arabic | ListKind::Hebrew);
        Self {
            next_number: start,
            start,
            bullet,
            numbering,
            numerals: numerals.unwrap_or_default(),
            has_native_numerals,
            is_defined: true,
            ..Self::default()
        }
    }

    fn parent(&self, out: &Builder<'_>) -> Option<Self> {
        Some(out.store().get(self.parent?))
    }

    /// Composes the label of the list's latest item.
    fn compose_label(&self, out: &mut Builder<'_>) {
        if self.numbering == Numbering::Bullet {
            return out.label_mut().push_bullet(self.bullet);
        }
        let shown_parent =
            |list: &Self| list.parent(out).filter(|_| !list.has_native_numerals && list.separator.is_some());
        let chain: heapless::Vec<Self, { Counters::LEVELS }> =
            core::iter::successors(Some(*self), shown_parent)
                .take_while(|list| list.numbering.is_ordered())
                .take(Counters::LEVELS)
                .collect();
        for (index, list) in chain.iter().enumerate().rev() {
            out.label_mut().push(list.before.into());
            out.label_mut().push_numeral(list.numerals, list.next_number.saturating_sub(1).max(list.start));
            if !list.has_native_numerals && (index == 0 || list.after != list.separator) {
                out.label_mut().push(list.after.into());
            }
            out.label_mut().push(index.checked_sub(1).and_then(|inner| chain[inner].separator).into());
        }
    }
}

pub(super) fn define(tag: &abiword::List<'_>, out: &mut Builder<'_>) {
    let Punctuation { before, after, separator } = Punctuation::new(tag.template(), tag.separator(), out);
    let list = ListState {
        parent: (tag.parent_id() != 0).then(|| out.store_mut().entry(LISTS, &tag.parent_id())),
        before,
        after,
        separator,
        ..ListState::new(tag.kind(), tag.start_value())
    };
    out.store_mut().insert(LISTS, &tag.id().unwrap_or(0), &list);
}

/// If the paragraph is a list item, counts it and composes its label.
pub(super) fn count(
    tag: &abiword::Paragraph<'_>,
    style_name: &str,
    style: &Style,
    out: &mut Builder<'_>,
) -> Option<FlatItem> {
    out.label_mut().clear();
    let key = Some(tag.list_id()).filter(|&key| key != 0)?;
    let id = out.store_mut().entry(LISTS, &key);
    let mut list = out.store().get(id);
    if !list.is_defined {
        let props = tag.props().unwrap_or_default();
        let kind = props
            .read("list-style")
            .or(ListKind::from_attribute(style_name))
            .filter(|&kind| kind != ListKind::None);
        list = ListState::new(kind.unwrap_or(ListKind::Bullet), props.read("start-value").unwrap_or(1));
    }
    if let Some(Punctuation { before, after, separator }) = style.numbering().map(|id| out.store().get(id)) {
        list = ListState { before, after, separator, ..list };
    }
    let parent_number = list.parent(out).map_or(0, |parent| parent.next_number);
    let continues = parent_number == list.parent_number || list.parent == Some(id);
    let number = if continues { list.next_number } else { list.start };
    list.next_number = number.saturating_add(1);
    list.parent_number = parent_number;
    out.store_mut().set(id, &list);
    list.compose_label(out);
    Some(FlatItem { level: tag.level().unwrap_or(1), list: key, numbering: list.numbering, number })
}
