//! Assigns the page's unique ids, and resolves the links that lead to them.

use alloc::borrow::Cow;
use alloc::format;
use alloc::string::String;

use super::super::deferred::Placeholder;
use super::super::escape::{push_attribute, push_html, safe_target};
use super::super::names::Ids;
use super::super::outline::Outline;
use crate::event::nodes::Link;
use crate::event::slug;

#[derive(Debug, Default)]
pub(super) struct Targets {
    pub(super) ids: Ids,
    outline: Outline,
}

/// Appends `_` to a name from the document if it could clash with a note's id, such as `note-1` or `note-ref-1`.
fn avoid_note_ids(name: &str) -> Cow<'_, str> {
    let number = name.strip_prefix("note-").map(|rest| rest.strip_prefix("ref-").unwrap_or(rest));
    if number.is_some_and(|number| number.parse::<u32>().is_ok()) {
        format!("{name}_").into()
    } else {
        name.into()
    }
}

impl Targets {
    /// Appends the attribute `id` unless the page has that id, and returns whether it did.
    pub(super) fn push_id(&mut self, html: &mut String, name: &str) -> bool {
        let id = avoid_note_ids(name);
        let is_free = self.ids.claim(&id);
        if is_free {
            push_attribute(html, "id", &id);
        }
        is_free
    }

    pub(super) fn push_heading_id(&mut self, html: &mut String, level: u8, label: &str, title: &str) {
        let words: String = slug(title.trim()).take(200).collect();
        let mut id =
            avoid_note_ids(if words.is_empty() && !title.trim().is_empty() { "heading" } else { &words })
                .into_owned();
        if !id.is_empty() {
            self.ids.claim_unique(&mut id);
            push_attribute(html, "id", &id);
        }
        self.outline.add(level, label, title, &id);
    }

    pub(super) fn push_href(&mut self, html: &mut String, link: &Link<'_>) {
        if let Some(heading) = link.heading() {
            html.push_str(" href=\"");
            Placeholder::Heading(self.outline.add_reference(heading, link.target())).push_to(html);
            return html.push('"');
        }
        match safe_target(link.target()) {
            Some(address) if address.starts_with("#note-") => {
                push_attribute(html, "href", &["#", &avoid_note_ids(&address[1..])].concat())
            }
            Some(address) => push_attribute(html, "href", &address),
            None => {}
        }
    }

    pub(super) fn may_emit_placeholders(&self) -> bool {
        self.outline.has_references()
    }

    pub(super) fn fill(&mut self, placeholder: Placeholder, is_at_end: bool, html: &mut String) {
        let Placeholder::Heading(reference) = placeholder else { return };
        html.push('#');
        match self.outline.resolve(reference, is_at_end) {
            Ok(heading) => push_html(html, self.outline.id(heading)),
            Err(target) => push_html(html, target.trim_start_matches('#')),
        }
    }

    pub(super) fn size(&self) -> usize {
        self.ids.size() + self.outline.size()
    }
}
