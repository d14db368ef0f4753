//! Writes lists and their labels, and closes a list around a heading.

use alloc::string::String;
use core::fmt::Write;

use super::super::escape::push_attribute;
use super::Html;
use crate::event::TagEnd;
use crate::event::nodes::{Item, Numbering};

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
    /// Returns an item's start tag, and updates its list's numbering.
    pub(super) fn item(&mut self, item: &Item<'_>) -> String {
        let mut start = String::from("<li");
        let Some(list) = self.open.last_mut() else { return start + ">" };
        if list.end.is_empty() {
            // A heading has ended the list, so it starts again.
            let (list_start, list_end) = tags(list.numbering);
            list.start = list_start.into();
            list.end = list_end;
            list.number = 1;
        }
        if let Some(number) = item.number()
            && core::mem::replace(&mut list.number, number.saturating_add(1)) != number
        {
            let _ = write!(start, " value=\"{number}\"");
        }
        match item.label() {
            Some(label) if !is_default_label(label, item.number(), list.numbering) => {
                push_attribute(&mut start, "data-label", label)
            }
            None if item.number().is_none() => {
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
                open.end = "";
            }
            self.open.append(&mut lists);
        }
        if starts_item { core::mem::take(&mut self.item_label) } else { String::new() }
    }
}
