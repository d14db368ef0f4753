//! The pages of the main text: where each starts and why, and the layout that its master page gives it.

use pulldoc_core::StartTag;

use super::super::vocabulary::{self as odt, Element, FO, STYLE, TEXT};
use super::page_floats::{self, PageFloats, Reach};
use super::pages::{self, Master};
use super::{MASTER_LAYOUTS, Mapper, OPEN_ROWS, PAGE_LAYOUTS, layout_properties, objects};
use crate::build::terms::*;
use crate::event::TagEnd;
use crate::event::layout::{Break, PageCause};
use crate::event::properties::{BREAK_BEFORE, Properties};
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
    pub(super) has_started: bool,
    /// Nothing depends on the next block, unless its style has a break.
    is_idle: bool,
    /// `text:use-soft-page-breaks`: the file stores where every page starts.
    pub(super) has_soft_breaks: bool,
    /// The page that the content being read is on. In a cell, that can be before the builder's latest page.
    page: u32,
    /// The latest block has asked for a page break after it.
    has_pending_break: bool,
    /// A soft break has come between blocks. It waits for the next, since Word also stores one ahead of a forced break.
    has_pending_soft_break: bool,
    /// How many paragraphs have started since the first page or the latest forced break, if no soft break has followed
    /// it.
    paragraphs_since_forced: Option<u8>,
    pub(super) floats: PageFloats,
}

impl Pages {
    /// Whether a paragraph in this style has to be passed to [`Mapper::break_before_block`].
    #[inline(always)]
    pub(super) fn must_see(&self, style: &Style) -> bool {
        !self.is_idle || style.has(StyleFlags::PAGE_BREAKS)
    }

    /// The current page, if the file tells.
    pub(super) fn known_page(&self) -> Option<u32> {
        self.has_soft_breaks.then_some(self.page.max(1))
    }

    /// Starts a page with the given master page, or else with the one that follows the current one.
    fn start_page(&mut self, cause: PageCause, master: Option<Id<Master>>, out: &mut Builder<'_>) {
        out.new_page(cause);
        self.page = out.page();
        self.floats.start_page();
        let next = self.master.and_then(|master| pages::next_master(master, out));
        self.use_master(master.or(next), out);
    }

    fn use_master(&mut self, master: Option<Id<Master>>, out: &mut Builder<'_>) {
        if let Some(id) = master.filter(|_| master != self.master && out.wanted().layout()) {
            self.master = master;
            out.page_layout(&out.stored_layout(out.store().look_up(MASTER_LAYOUTS, &id).flatten()));
        }
    }

    #[inline(never)]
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

    fn start_row(&mut self, out: &mut Builder<'_>) {
        OPEN_ROWS.push(&RowPages { first: self.page, last: self.page }, out);
    }

    /// Goes back to the page on which the open row starts.
    fn start_cell(&mut self, out: &mut Builder<'_>) {
        if let Some(row) = OPEN_ROWS.last(out) {
            OPEN_ROWS.set_last(&RowPages { last: row.last.max(self.page), ..row }, out);
            self.page = row.first;
        }
    }

    fn end_row(&mut self, out: &mut Builder<'_>) {
        if let Some(row) = OPEN_ROWS.pop(out) {
            self.page = self.page.max(row.last);
        }
    }
}

impl Mapper {
    /// Whether soft breaks and rows are being followed, to know the current page.
    #[inline(always)]
    pub(super) fn counts_pages(&self, out: &Builder<'_>) -> bool {
        out.wanted().layout() || self.has_waiting_floats()
    }

    /// Sees each start tag but those of paragraphs and spans, while pages are counted.
    #[inline]
    pub(super) fn start_on_page(&mut self, element: Element, tag: &StartTag<'_>, out: &mut Builder<'_>) {
        let pages = &mut self.layout.pages;
        match element {
            _ if self.styles.is_reading() => {}
            Element::OfficeText if out.scope().flow_level() == 0 => {
                pages.has_soft_breaks = attribute(tag, TEXT, &["use-soft-page-breaks"]) == Some(true)
            }
            Element::SoftPageBreak => pages.soft_break(out),
            Element::TableRow => pages.start_row(out),
            Element::TableCell => pages.start_cell(out),
            _ => {}
        }
    }

    #[inline]
    pub(super) fn end_on_page(&mut self, element: Element, out: &mut Builder<'_>) {
        if element == Element::TableRow && !objects::is_in_sheet(out) {
            self.layout.pages.end_row(out);
        }
        if self.has_waiting_floats() {
            self.measure_block(element, out);
        }
    }

    pub(super) fn start_master_with_layout(&self, tag: &StartTag<'_>, out: &mut Builder<'_>) {
        let master = pages::start_master(&odt::MasterPage(*tag), out);
        let layout = attribute::<&str>(tag, STYLE, &["page-layout-name"])
            .map(|name| out.store_mut().entry(PAGE_LAYOUTS.of(self.styles.document), name));
        out.store_mut().insert(MASTER_LAYOUTS, &master, &layout);
    }

    /// Starts a page ahead of a paragraph or table, if it is the first or a style asks for a break.
    #[inline(never)]
    pub(super) fn break_before_block(
        &mut self,
        element: Element,
        style_name: Option<&str>,
        style: &Style,
        out: &mut Builder<'_>,
    ) {
        if style.has(StyleFlags::HIDDEN) {
            return;
        }
        if out.may_break_page() {
            let has_master = out.wanted().layout() && style.has(StyleFlags::NEW_PAGE_STYLE);
            let master = has_master.then(|| self.requested_master(element, style_name, out)).flatten();
            let pages = &mut self.layout.pages;
            let follows_break =
                core::mem::replace(&mut pages.has_pending_break, style.has(StyleFlags::BREAK_AFTER));
            let follows_soft_break = core::mem::take(&mut pages.has_pending_soft_break);
            if !core::mem::replace(&mut pages.has_started, true) {
                pages.use_master(pages::first_master(master, out), out);
                pages.paragraphs_since_forced = Some(0);
                page_floats::sort(out);
            } else if follows_break || style.has(StyleFlags::BREAK_BEFORE | StyleFlags::NEW_PAGE_STYLE) {
                self.play_floats_before_block(Reach::WholePage, out);
                if HAS_FIDELITY && out.wanted().details && !out.scope().in_paragraph() {
                    out.column_break();
                }
                let pages = &mut self.layout.pages;
                pages.start_page(PageCause::StyleBreak, master.filter(|&id| pages::is_defined(id, out)), out);
                pages.paragraphs_since_forced = Some(0);
            } else if follows_soft_break {
                self.play_floats_before_block(Reach::WholePage, out);
                self.layout.pages.start_page(PageCause::SoftBreak, None, out);
            }
            self.play_floats_before_block(Reach::Text, out);
        }
        let counts_pages = self.counts_pages(out);
        let pages = &mut self.layout.pages;
        if let Some(count) = pages.paragraphs_since_forced.as_mut().filter(|_| element == Element::Paragraph)
        {
            *count = count.saturating_add(1);
        }
        pages.is_idle = pages.has_started && !pages.has_pending_break && !counts_pages;
    }
}

/// Whether the page breaks of styles are read.
#[inline(always)]
pub(super) fn are_read(out: &Builder<'_>) -> bool {
    HAS_FIDELITY || out.wanted().layout()
}

/// Reads the page breaks of a `style:paragraph-properties` or a `style:table-properties`.
#[inline]
pub(super) fn read_breaks(tag: &StartTag<'_>, style: &mut Style, out: &Builder<'_>) {
    if !are_read(out) {
        return;
    }
    for (flag, name) in [(StyleFlags::BREAK_BEFORE, "break-before"), (StyleFlags::BREAK_AFTER, "break-after")]
    {
        if let Some(value) = attribute(tag, FO, &[name]) {
            style.set(flag, layout_properties::forced_break(value) == Some(Break::Page));
        }
    }
}

/// Adds the break that another page style implies to the layout of a paragraph or table.
pub(super) fn lay_out_break(style: &Style, layout: &mut Properties, out: &Builder<'_>) {
    if style.has(StyleFlags::NEW_PAGE_STYLE) && out.may_break_page() && out.page() > 1 {
        layout.set(BREAK_BEFORE, Some(Break::Page));
    }
}
