//! The pages of the main text: where each starts and why, and the layout that its master page gives it.

use pulldoc_core::StartTag;

use super::super::vocabulary::{self as odt, Element, STYLE, TEXT};
use super::pages::{self, Master};
use super::{MASTER_LAYOUTS, Mapper, OPEN_ROWS, PAGE_LAYOUTS};
use crate::build::terms::*;
use crate::event::TagEnd;
use crate::event::layout::{Break, PageCause};
use crate::event::properties::{BREAK_AFTER, BREAK_BEFORE, Properties};
use crate::format::vocabulary::attribute;

records! {
    /// The pages that an open table row lies on. A producer stores a break through a row in each of its cells.
    pub(super) struct RowPages {
        first: u32,
        last: u32,
    }
}

#[derive(Default)]
pub(super) struct Pages {
    master: Option<Id<Master>>,
    /// Whether the first page has started.
    has_started: bool,
    /// `text:use-soft-page-breaks`: the file stores where every page starts.
    has_soft_breaks: bool,
    /// The page that the content being read is on. In a cell, that can be before the builder's latest page.
    page: u32,
    /// The latest block has asked for a page break after it.
    has_pending_break: bool,
    /// A soft break has come between blocks. It waits for the next, since Word also stores one ahead of a forced break.
    has_pending_soft_break: bool,
    /// How many paragraphs have started since the first page or the latest forced break, if no soft break has followed
    /// it.
    paragraphs_since_forced: Option<u8>,
}

impl Pages {
    /// The current page, if the file tells.
    pub(super) fn known_page(&self) -> Option<u32> {
        self.has_soft_breaks.then_some(self.page.max(1))
    }

    /// Starts a page with the given master page, or else with the one that follows the current one.
    fn start_page(&mut self, cause: PageCause, master: Option<Id<Master>>, out: &mut Builder<'_>) {
        out.new_page(cause);
        self.page = out.page();
        let next = self.master.and_then(|master| pages::next_master(master, out));
        self.use_master(master.or(next), out);
    }

    fn use_master(&mut self, master: Option<Id<Master>>, out: &mut Builder<'_>) {
        if let Some(id) = master.filter(|_| master != self.master) {
            self.master = master;
            out.page_layout(&out.stored_layout(out.store().look_up(MASTER_LAYOUTS, &id).flatten()));
        }
    }

    fn soft_break(&mut self, out: &mut Builder<'_>) {
        // Word also stores a soft break ahead of the first text of a page that a forced break has started.
        let is_repeated = match self.paragraphs_since_forced.take() {
            Some(1) => out.is_at_line_start() && out.scope().container() != Some(TagEnd::Table),
            count => count == Some(0),
        };
        // Each open row accounts for one level. Any further level is a note, a frame, a header or an embedded document.
        let is_in_main_text = u32::from(out.scope().flow_level()) <= OPEN_ROWS.len(out)
            && !out.scope().has(ScopeFlags::IN_FRAME | ScopeFlags::IN_NOTE);
        if is_repeated || !is_in_main_text {
            return;
        }
        if out.may_break_page()
            && !out.scope().in_paragraph()
            && out.scope().container() != Some(TagEnd::Table)
        {
            self.has_pending_soft_break = true;
            return;
        }
        self.page = self.page.max(1).saturating_add(1);
        if self.page > out.page() {
            self.start_page(PageCause::SoftBreak, None, out);
        }
    }

    /// Notes a frame, which can fill a page that has no text. Frames that are anchored to a page precede the first
    /// paragraph, and get the page that applies unless that paragraph names another.
    pub(super) fn start_frame(&mut self, out: &mut Builder<'_>) {
        if !self.has_started && out.may_break_page() {
            self.use_master(pages::first_master(None, out), out);
        }
        self.paragraphs_since_forced = None;
    }

    pub(super) fn start_row(&mut self, out: &mut Builder<'_>) {
        OPEN_ROWS.push(&RowPages { first: self.page, last: self.page }, out);
    }

    /// Goes back to the page on which the open row starts.
    pub(super) fn start_cell(&mut self, out: &mut Builder<'_>) {
        if let Some(row) = OPEN_ROWS.last(out) {
            OPEN_ROWS.set_last(&RowPages { last: row.last.max(self.page), ..row }, out);
            self.page = row.first;
        }
    }

    pub(super) fn end_row(&mut self, out: &mut Builder<'_>) {
        if let Some(row) = OPEN_ROWS.pop(out) {
            self.page = self.page.max(row.last);
        }
    }
}

impl Mapper {
    /// Handles the elements that concern pages. Returns whether it has handled the element completely.
    pub(super) fn start_page_element(
        &mut self,
        element: Element,
        tag: &StartTag<'_>,
        out: &mut Builder<'_>,
    ) -> bool {
        match element {
            Element::MasterStyles if !out.wanted().headers_footers => self.read_only_for_layout(out),
            Element::MasterPage if out.wanted().headers_footers => self.start_master_with_layout(tag, out),
            Element::OfficeText if out.scope().flow_level() == 0 => {
                self.layout.pages.has_soft_breaks =
                    attribute(tag, TEXT, &["use-soft-page-breaks"]) == Some(true)
            }
            Element::SoftPageBreak => self.layout.pages.soft_break(out),
            _ => return false,
        }
        true
    }

    pub(super) fn start_master_with_layout(&self, tag: &StartTag<'_>, out: &mut Builder<'_>) {
        let master = pages::start_master(&odt::MasterPage(*tag), out);
        let layout = attribute::<&str>(tag, STYLE, &["page-layout-name"])
            .map(|name| out.store_mut().entry(PAGE_LAYOUTS.of(self.styles.document), name));
        out.store_mut().insert(MASTER_LAYOUTS, &master, &layout);
    }

    /// Starts a page ahead of a paragraph or table, if it is the first or a style asks for a break.
    pub(super) fn break_before_block(
        &mut self,
        element: Element,
        style_name: Option<&str>,
        layout: &mut Properties,
        out: &mut Builder<'_>,
    ) {
        if out.may_break_page() {
            let master = self.requested_master(element, style_name, out);
            let pages = &mut self.layout.pages;
            let follows_break = core::mem::replace(
                &mut pages.has_pending_break,
                layout.get(BREAK_AFTER) == Some(Some(Break::Page)),
            );
            let follows_soft_break = core::mem::take(&mut pages.has_pending_soft_break);
            if !core::mem::replace(&mut pages.has_started, true) {
                pages.use_master(pages::first_master(master, out), out);
                pages.paragraphs_since_forced = Some(0);
            } else if follows_break || master.is_some() || layout.get(BREAK_BEFORE) == Some(Some(Break::Page))
            {
                if master.is_some() {
                    layout.set(BREAK_BEFORE, Some(Break::Page));
                }
                pages.start_page(PageCause::StyleBreak, master.filter(|&id| pages::is_defined(id, out)), out);
                pages.paragraphs_since_forced = Some(0);
            } else if follows_soft_break {
                pages.start_page(PageCause::SoftBreak, None, out);
            }
        }
        if let Some(count) =
            self.layout.pages.paragraphs_since_forced.as_mut().filter(|_| element == Element::Paragraph)
        {
            *count = count.saturating_add(1);
        }
    }
}
