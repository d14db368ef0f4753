//! Bookmarks for elements that have an id, and what the keyword index needs to know about those ids: the page that each
//! lies in, and that page's title.

use super::{ID_PROPERTIES, Mapper, VOLUME_TEXT};
use crate::build::terms::*;

records! {
    /// Which property of an id an entry of [`ID_PROPERTIES`] holds.
    pub(super) enum IdProperty {
        /// The id of the page that contains the id. The entry is made, empty, when a link or the index refers to the
        /// id. It is filled in when the id is met, if the index is wanted.
        Page,
        /// The title of the page that has this id.
        Title,
        /// The words of the index entry that has this id.
        Entry,
    }
}

/// Whether the help compiler generated an id. Most ids are generated, for the cells of forms, and such a cell gets a
/// bookmark only if something refers to it.
fn is_generated(name: &str) -> bool {
    name.strip_prefix("SDL-RESERVED").is_some_and(|rest| !rest.starts_with('-'))
}

/// Notes that a link refers to an id. Only generated ids need that, since all others get a bookmark anyway.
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

/// The title of the page that contains an id, or else that page's id. Returns `None` if the id has not been met.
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
    /// Notes that an id lies in the open page, if the index is wanted and something has referred to the id.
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
