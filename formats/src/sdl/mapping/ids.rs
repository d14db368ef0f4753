//! The elements that have an id, and the titles of the pages that they lie in.

use super::{Mapper, PLACES, VOLUME_TEXT};
use crate::build::terms::*;

records! {
    /// What [`PLACES`] holds for a name.
    pub(super) enum Fact {
        /// Something leads to it. Once it has been met, the id of its page.
        Page,
        /// Of the page that has this id.
        Title,
        /// The words of the index entry that has this id.
        Entry,
    }
}

/// Most ids are made up for the cells of forms, and get an anchor only if something leads to them.
fn is_made_up(name: &str) -> bool {
    name.strip_prefix("SDL-RESERVED").is_some_and(|rest| !rest.starts_with('-'))
}

/// Notes that a link leads to an id.
pub(super) fn want(name: &str, out: &mut Builder<'_>) {
    if is_made_up(name) {
        want_page_of(name, out);
    }
}

pub(super) fn want_page_of(name: &str, out: &mut Builder<'_>) {
    if PLACES.get(Fact::Page, name, out).is_none() {
        PLACES.insert(Fact::Page, name, &StrSpan::default(), out);
    }
}

/// The title of the page that an id lies in, or else that page's id. Gives nothing for an id that is not there.
pub(super) fn title_around(name: &str, out: &Builder<'_>) -> Option<StrSpan> {
    let page = PLACES.get(Fact::Page, name, out).filter(|page| !page.is_empty())?;
    Some(
        PLACES
            .get(Fact::Title, out.store().read(page), out)
            .filter(|title| !title.is_empty())
            .unwrap_or(page),
    )
}

impl Mapper {
    /// Notes where an id lies, if the index wants to know.
    pub(super) fn reach(&self, name: &str, out: &mut Builder<'_>) {
        if self.index.is_wanted() && PLACES.get(Fact::Page, name, out).is_some_and(StrSpan::is_empty) {
            let page = VOLUME_TEXT.push(self.page_id(), out);
            PLACES.insert(Fact::Page, name, &page, out);
        }
    }

    pub(super) fn mark_place(&self, name: &str, is_implicit: bool, out: &mut Builder<'_>) {
        if !name.is_empty() {
            self.reach(name, out);
            if is_implicit { out.implicit_bookmark(name.into()) } else { out.bookmark(name.into()) }
        }
    }

    pub(super) fn mark_cell(&self, name: &str, out: &mut Builder<'_>) {
        if !is_made_up(name) || out.wanted().inline_tags && PLACES.get(Fact::Page, name, out).is_some() {
            self.mark_place(name, true, out);
        }
    }
}
