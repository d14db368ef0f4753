//! The heading levels and numbers of sections. The prescan, the titles pass and the body pass each count the sections
//! with this code.

use pulldoc_core::StartTag;

use super::super::vocabulary::{self as sdxml, Element};
use crate::build::terms::*;
use crate::event::nodes::Numbering;
use crate::format::vocabulary::{ANY, attribute};
use crate::value::strip_prefix_ignoring_case;

#[derive(Default)]
pub(super) struct SectionNumbers {
    headings: Counters,
    images: u32,
    tables: u32,
    formulas: u32,
}

pub(super) fn style_name<'a>(tag: &StartTag<'a>) -> &'a str {
    sdxml::Paragraph(*tag).style_name().filter(|&name| name != "null").unwrap_or_default()
}

pub(super) fn heading_level(element: Element, tag: &StartTag<'_>, out: &Builder<'_>) -> Option<u8> {
    let heading = sdxml::Heading(*tag);
    match element {
        Element::Heading => Some(heading.enumeration().or(heading.level()).unwrap_or(0).min(8) as u8 + 1),
        _ => (out.options().heading_level)(style_name(tag)),
    }
}

/// Whether the section disappears when tracked changes are accepted or rejected, as the options ask.
pub(super) fn is_removed(tag: &StartTag<'_>, out: &Builder<'_>) -> bool {
    let section = sdxml::Paragraph(*tag);
    let change =
        Change { is_inserted: section.is_inserted(), is_deleted: section.is_deleted(), author: None };
    change.removes(out.wanted().changes)
}

/// The list numbering that a style's name implies, by words such as "numbered", "list" or "bullet".
pub(super) fn numbering_by_name(name: &str) -> Option<Numbering> {
    if name.is_empty() {
        return None;
    }
    let has = |known: &[&str], is_whole: bool| {
        name.split(|letter: char| !letter.is_alphabetic()).any(|word| {
            known.iter().any(|known| {
                strip_prefix_ignoring_case(word, known).is_some_and(|rest| rest.is_empty() || !is_whole)
            })
        })
    };
    if has(&["numbered"], true) && !has(&["no", "non", "not", "un"], true) {
        return Some(Numbering::Decimal);
    }
    (has(&["list", "liste"], true) || has(&["bullet", "aufz", "listbullet"], false))
        .then_some(Numbering::Bullet)
}

impl SectionNumbers {
    /// Counts a section, and sets the builder's label to its number. A number saved in the file wins over the count.
    pub(super) fn compose(&mut self, element: Element, tag: &StartTag<'_>, out: &mut Builder<'_>) {
        let section = sdxml::Image(*tag);
        out.label_mut().clear();

        let count = match element {
            Element::Paragraph if enumeration(element, tag).is_some() && !is_removed(tag, out) => {
                return self.compose_heading(tag, out);
            }
            Element::Paragraph | Element::ListItem | Element::BulletItem | Element::NumberedItem => {
                return section
                    .numbering_value()
                    .into_iter()
                    .for_each(|number| out.label_mut().push(number.into()));
            }
            _ if is_removed(tag, out) => return,
            Element::Image => &mut self.images,
            Element::Table => &mut self.tables,
            Element::Formula => &mut self.formulas,
            _ => return self.compose_heading(tag, out),
        };
        *count = count.saturating_add(asks_for_number(tag, out).into());
        match section.numbering_value() {
            Some(number) => out.label_mut().push(number.into()),
            None if asks_for_number(tag, out) => out.label_mut().push_number(Numbering::Decimal, *count),
            None => {}
        }
    }

    /// Counts a heading or a numbered paragraph. They are levels of one outline.
    fn compose_heading(&mut self, tag: &StartTag<'_>, out: &mut Builder<'_>) {
        let heading = sdxml::Heading(*tag);
        out.label_mut().push(heading.numbering_value().into());
        let Some(depth) = heading.enumeration().map(|depth| depth.min(8)) else {
            return;
        };
        self.headings.count(depth, 1, heading.restarts_numbering().then_some(1));
        for level in (0..=depth).filter(|_| heading.numbering_value().is_none()) {
            out.label_mut().push_number(Numbering::Decimal, self.headings.get(level).unwrap_or(1));
            out.label_mut().push(".".into());
        }
    }
}

/// The level of a numbered paragraph of 2018.
pub(super) fn enumeration(element: Element, tag: &StartTag<'_>) -> Option<u32> {
    (element == Element::Paragraph).then(|| sdxml::Paragraph(*tag).enumeration())?
}

/// Whether a picture, table or formula is numbered. That is the default in the flat dialects, whose sections are
/// children of `document`. Version 2.25.0 states no default, so there a section that does not say gets no number.
pub(super) fn asks_for_number(tag: &StartTag<'_>, out: &Builder<'_>) -> bool {
    const FLAT_DEPTH: u32 = 3;
    attribute(tag, ANY, &["num-enabled"]).unwrap_or(out.depth() == FLAT_DEPTH)
}
