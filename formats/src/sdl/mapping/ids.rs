//! The elements that have an id, and the titles of the pages that they lie in.

use super::{ID_PROPERTIES, Mapper, VOLUME_TEXT};
use crate::build::terms::*;

records! {
    /// What [`ID_PROPERTIES`] holds for a name.
    pub(super) enum IdProperty {
        /// Something leads to it. Once it has been met, the id of its page.
        Page,
        /// Of the page that has this id.
        Title,
        /// The words of the index entry that has this id.
        Entry,
    }
}

/// Most ids are made up for the cells of forms, and get an anchor only if something leads to them.
fn is_generated(name: &str) -> bool {
    name.strip_prefix("SDL-RESERVED").is_some_and(|rest| !rest.starts_with('-'))
}

/// Notes that a link leads to an id.
pub(super) fn mark_linked(name: &str, out: &mut Builder<'_>) {
    if is_generated(name) {
        mark_referenced(name, out);
    }
}

pub(super) fn mark_referenced(name: &str, out: &mut Builder<'_>) {
    if ID_PROPERTIES.get(IdProperty::Page, name, out).is_none() {
        ID_PROPERTIES.insert(IdProperty::Page, name, &StrSpan::default(), out);
    }
}

/// The title of the page that an id lies in, or else that page's id. Gives nothing for an id that is not there.
pub(super) fn page_title_of(name: &str, out: &Builder<'_>) -> Option<StrSpan> {
    let page = ID_PROPERTIES.get(IdProperty::Page, name, out).filter(|page| !page.is_empty())?;
    Some(
        ID_PROPERTIES
            .get(IdProperty::Title, out.store().read(page), out)
            .filter(|title| !title.is_empty())
            .unwrap_or(page),
    )
}

impl Mapper {
    /// Notes where an id lies, if the index wants to know.
    pub(super) fn store_page_of(&self, name: &str, out: &mut Builder<'_>) {
        if self.index.is_wanted()
            && ID_PROPERTIES.get(IdProperty::Page, name, out).is_some_and(StrSpan::is_empty)
        {
            let page = VOLUME_TEXT.push(self.page_id(), out);
            ID_PROPERTIES.insert(IdProperty::Page, name, &page, out);
        }
    }

    pub(super) fn bookmark_id(&self, name: &str, is_implicit: bool, out: &mut Builder<'_>) {
        if !name.is_empty() {
            self.store_page_of(name, out);
            if is_implicit { out.implicit_bookmark(name.into()) } else { out.bookmark(name.into()) }
        }
    }

    pub(super) fn bookmark_cell(&self, name: &str, out: &mut Builder<'_>) {
        if !is_generated(name)
            || out.wanted().inline_tags && ID_PROPERTIES.get(IdProperty::Page, name, out).is_some()
        {
            self.bookmark_id(name, true, out);
        }
    }
}
