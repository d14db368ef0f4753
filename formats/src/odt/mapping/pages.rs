//! Master pages, which are ODF's page styles. Their headers and footers are recorded, and played when the body first
//! uses that master page.

use pulldoc_core::StartTag;

use super::super::vocabulary::{self as odt, Element};
use super::styles::Family;
use super::{HEADERS_FOOTERS, MASTERS, Mapper, PARAGRAPH_MASTERS, TABLE_MASTERS};
use crate::build::terms::*;
use crate::event::TagEnd;

/// The key of a dummy master page whose `next` is the first one defined. No real name contains a NUL.
const FIRST_MASTER_KEY: &str = "\0";
/// Bounds the walk up a style's parents, which may form a cycle. No real style has more ancestors.
pub(super) const MAX_ANCESTORS: usize = 16;

const HEADERS: [Element; 3] = [Element::HeaderFirst, Element::Header, Element::HeaderLeft];
const FOOTERS: [Element; 3] = [Element::FooterFirst, Element::Footer, Element::FooterLeft];

records! {
    pub(super) struct Master {
        /// `style:next-style-name`: the master page of the following page.
        next: Option<Id<Master>>,
        is_defined: bool,
        is_used: bool,
    }

    /// Identifies one header or footer of a master page.
    pub(super) struct HeaderFooterKey {
        master: Id<Master>,
        is_footer: bool,
        /// An index into [`HEADERS`] or [`FOOTERS`].
        index: u8,
    }

    pub(super) struct OpenMaster {
        master: Id<Master>,
    }
}

pub(super) fn start_master(tag: &odt::MasterPage<'_>, out: &mut Builder<'_>) -> Id<Master> {
    let master = out.store_mut().entry(MASTERS, tag.name().unwrap_or_default());
    let next = tag.next_style_name().map(|name| out.store_mut().entry(MASTERS, name));
    out.store_mut().update(master, |master| *master = Master { next, is_defined: true, ..*master });
    let first = out.store_mut().entry(MASTERS, FIRST_MASTER_KEY);
    out.store_mut().update(first, |first| first.next = first.next.or(Some(master)));
    out.open(OpenMaster { master });
    out.set_flags(ScopeFlags::ELEMENT_CONTENT, true);
    master
}

pub(super) fn is_defined(master: Id<Master>, out: &Builder<'_>) -> bool {
    out.store().get(master).is_defined
}

/// The master page of the page after one of `master`, if that names one.
pub(super) fn next_master(master: Id<Master>, out: &Builder<'_>) -> Option<Id<Master>> {
    out.store().get(master).next.filter(|&next| is_defined(next, out))
}

/// The master page of the first page: the one that its first block asks for, or else `Standard`, or else the first.
pub(super) fn first_master(requested: Option<Id<Master>>, out: &Builder<'_>) -> Option<Id<Master>> {
    let named = [requested, out.store().find(MASTERS, "Standard")]
        .into_iter()
        .flatten()
        .find(|&id| is_defined(id, out));
    named.or_else(|| out.store().look_up(MASTERS, FIRST_MASTER_KEY)?.next)
}

pub(super) fn start_header_footer(element: Element, tag: &StartTag<'_>, out: &mut Builder<'_>) {
    let open = out
        .scope()
        .state::<OpenMaster>()
        .filter(|_| out.wanted().headers_footers && odt::Header(*tag).display());
    let Some(OpenMaster { master }) = open else { return out.skip() };
    let is_footer = FOOTERS.contains(&element);
    let index =
        HEADERS.iter().chain(&FOOTERS).position(|&known| known == element).unwrap_or(0) % HEADERS.len();
    let recording =
        out.store_mut().entry(HEADERS_FOOTERS, &HeaderFooterKey { master, is_footer, index: index as u8 });
    if out.store().get(recording).is_recorded() {
        return out.skip();
    }
    out.tape().record(recording);
    out.block(if is_footer { TagEnd::Footer } else { TagEnd::Header });
}

/// Stores a style's `style:master-page-name`. `id` is the paragraph style's id, or `None` for a table style.
pub(super) fn define_page_break(tag: &odt::Style<'_>, id: Option<Id<NamedStyle>>, out: &mut Builder<'_>) {
    let Some(Some(name)) =
        (out.wanted().headers_footers || out.wanted().layout()).then(|| tag.master_page_name())
    else {
        return;
    };
    let master = (!name.is_empty()).then(|| out.store_mut().entry(MASTERS, name));
    match id {
        Some(id) => out.store_mut().insert(PARAGRAPH_MASTERS, &id, &master),
        None => out.store_mut().insert(TABLE_MASTERS, tag.name().unwrap_or_default(), &master),
    };
}

impl Mapper {
    /// The master page that a paragraph or table in this style switches to.
    pub(super) fn requested_master(
        &self,
        element: Element,
        style_name: Option<&str>,
        out: &Builder<'_>,
    ) -> Option<Id<Master>> {
        match element {
            Element::Table => out.store().look_up(TABLE_MASTERS, style_name.unwrap_or_default()).flatten(),
            _ => core::iter::successors(
                self.styles.find_or_defaults(Family::Paragraph, style_name, out),
                |&id| out.styles().parent(id),
            )
            .take(MAX_ANCESTORS)
            .find_map(|id| out.store().look_up(PARAGRAPH_MASTERS, &id))
            .flatten(),
        }
    }

    /// Plays the headers and footers of the master page that a paragraph or table switches to. Also called at the end
    /// of the body, so that a document with neither still gets its first page's.
    #[inline(never)]
    pub(super) fn apply_master_page(
        &mut self,
        element: Element,
        style_name: Option<&str>,
        out: &mut Builder<'_>,
    ) {
        let is_top_level = matches!(out.scope().container(), None | Some(TagEnd::Section));
        if out.scope().flow_level() > 0
            || !(is_top_level || matches!(out.scope().container(), Some(TagEnd::List | TagEnd::Item)))
        {
            return;
        }
        let mut next = self.requested_master(element, style_name, out);
        if !core::mem::replace(&mut self.has_first_page, true) {
            next = first_master(next, out);
        }
        // The number of pages is unknown, so every master page in the chain of `next` counts as used.
        while let Some(id) = next.filter(|&id| !out.store().get(id).is_used && !out.has_failed()) {
            out.store_mut().update(id, |master| master.is_used = true);
            play_headers_footers(id, is_top_level, out);
            next = out.store().get(id).next;
        }
    }
}

/// Plays headers here if `is_top_level`, and otherwise at the end of the document. Footers always go at the end.
fn play_headers_footers(master: Id<Master>, is_top_level: bool, out: &mut Builder<'_>) {
    for is_footer in [false, true] {
        for index in 0..HEADERS.len() as u8 {
            match out.store().find(HEADERS_FOOTERS, &HeaderFooterKey { master, is_footer, index }) {
                Some(header) if is_top_level && !is_footer => out.tape().play(header),
                Some(recording) => out.tape().play_last(recording),
                None => {}
            }
        }
    }
}
