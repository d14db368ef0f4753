//! Writes lists and their labels, and closes a list around a heading.

use alloc::string::String;
use core::fmt::Write;

use super::{Html, layout};
use crate::event::TagEnd;
use crate::event::nodes::{Item, Numbering, Paragraph};
use crate::write::escape::{push_attribute, push_html};
use crate::write::labels;
use crate::write::position::points;

/// A list's start and end tags.
pub(super) fn tags(numbering: Numbering) -> (&'static str, &'static str) {
    match numbering {
        Numbering::Bullet => ("<ul>\n", "</ul>\n"),
        Numbering::None => ("<ul class=\"unmarked\">\n", "</ul>\n"),
        Numbering::Decimal => ("<ol>\n", "</ol>\n"),
        Numbering::LowerLetter => ("<ol type=\"a\">\n", "</ol>\n"),
        Numbering::UpperLetter => ("<ol type=\"A\">\n", "</ol>\n"),
        Numbering::LowerRoman => ("<ol type=\"i\">\n", "</ol>\n"),
        Numbering::UpperRoman => ("<ol type=\"I\">\n", "</ol>\n"),
    }
}

/// Whether `label` is the marker that a browser would generate for the item anyway.
fn is_default_label(label: &str, number: Option<u32>, numbering: Numbering) -> bool {
    let Some((number, numerals)) = number.zip(numbering.numerals()) else {
        return numbering == Numbering::Bullet && label == "•";
    };
    let mut expected = heapless::String::<16>::new();
    numerals.write(number, &mut expected).is_ok() && label.strip_suffix('.') == Some(&expected)
}

impl<W: Write> Html<W> {
    /// Returns an item's start tag, and updates its list's numbering. A label that is more than a list's usual marker
    /// is put in `text`, so that it can be copied and searched for.
    pub(super) fn item(&mut self, item: &Item<'_>, text: &mut String) -> String {
        let mut start = String::from("<li");
        let Some(list) = self.open.last_mut() else { return start + ">" };
        if list.end.is_empty() {
            // A heading has ended the list, so it starts again.
            let (list_start, list_end) = tags(list.numbering);
            list.start = list_start.into();
            list.end = list_end;
            list.number = 1;
        }
        let is_ordered = list.end == tags(Numbering::Decimal).1;
        let is_default = |label| {
            is_ordered == list.numbering.is_ordered()
                && is_default_label(label, item.number(), list.numbering)
        };
        let own = item.label().filter(|label| !is_default(label));
        let as_text = labels::meaningful(item, list.numbering).filter(|label| {
            !label.is_empty() && own.is_some() && labels::plain_number(item, list.numbering).is_none()
        });
        if as_text.is_some() && !list.start.is_empty() {
            // A converter would put its own numbers ahead of the labels of an ordered list.
            (list.start, list.end) = (tags(Numbering::Bullet).0.into(), tags(Numbering::Bullet).1);
        }
        if let Some(number) = item.number()
            && core::mem::replace(&mut list.number, number.saturating_add(1)) != number
            && list.end == tags(Numbering::Decimal).1
        {
            let _ = write!(start, " value=\"{number}\"");
        }
        match (as_text, own) {
            (Some(label), _) => {
                push_html(text, label);
                start.push_str(" class=\"unmarked\"");
            }
            (_, Some(label)) => push_attribute(&mut start, "data-label", label),
            _ if item.label().is_none() && item.number().is_none() => {
                // A browser counts an unmarked item too, so force an explicit `value` on the next one.
                list.number = 0;
                start.push_str(" class=\"unmarked\"");
            }
            _ => {}
        }
        self.item_label.clear();
        self.item_label
            .push_str(item.label().filter(|_| list.numbering != Numbering::Bullet).unwrap_or_default());
        start + ">"
    }

    /// Indents an outermost list whose first paragraph is set in further than a first level is. Authors do this instead
    /// of nesting the list.
    pub(super) fn indent_list(&mut self, paragraph: &Paragraph<'_>) {
        /// The indent that the browser gives a level, in points.
        const LEVEL: f32 = 36.0;
        let [.., list, item] = &mut self.open[..] else { return };
        if item.kind == TagEnd::Item
            && !list.is_in_item
            && !list.start.is_empty()
            && !list.start.contains("style")
        {
            let extra = points(paragraph.layout().margins().left) - LEVEL;
            if extra >= LEVEL / 4.0 {
                let mut css = String::new();
                layout::push_length(&mut css, "margin-inline-start", extra.min(4.0 * LEVEL));
                list.start.truncate(list.start.len() - ">\n".len());
                layout::push_style(&mut list.start, &css);
                list.start.push_str(">\n");
            }
        }
    }

    /// Ends the lists around a heading. Returns the label of the item that the heading starts, if it starts one.
    pub(super) fn leave_lists(&mut self) -> String {
        let starts_item =
            self.open.last().is_some_and(|open| open.kind == TagEnd::Item && !open.start.is_empty());
        let is_open_list = |open: &&super::OpenBlock| {
            matches!(open.kind, TagEnd::List | TagEnd::Item) && !open.end.is_empty()
        };
        let first = self.open.len() - self.open.iter().rev().take_while(is_open_list).count();
        if first < self.open.len() {
            let mut lists = self.open.split_off(first);
            let buffer = self.buffer();
            for open in lists.iter_mut().rev() {
                buffer.push_str(if open.start.is_empty() { open.end } else { "" });
                open.start.clear();
                open.label.clear();
                open.end = "";
            }
            self.open.append(&mut lists);
        }
        if starts_item { core::mem::take(&mut self.item_label) } else { String::new() }
    }
}
