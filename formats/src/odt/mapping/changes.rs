//! Tracked changes. ODF stores deleted text ahead of the body, so it is recorded there and played at its `text:change`
//! mark. Inserted text stays in place, between `text:change-start` and `text:change-end`.

use pulldoc_core::StartTag;

use super::super::vocabulary::{self as odt, Element};
use super::{CHANGED_REGIONS, DELETIONS, Mapper};
use crate::build::terms::*;
use crate::event::TagEnd;
use crate::setup::Changes;

records! {
    /// What a `text:changed-region` declares.
    pub(super) struct TrackedChange {
        author: Option<Id<StoredStr>>,
        is_insertion: bool,
        deleted: Option<Id<Recording>>,
    }

    pub(super) struct OpenDeletion {
        has_paragraph: bool,
    }

    pub(super) struct OpenChangeInfo {}
}

#[derive(Default)]
pub(super) struct ChangeTracker {
    /// The `text:changed-region` being read.
    pub(super) region: Option<Id<TrackedChange>>,
    open_insertions: u32,
    /// The last paragraph break is part of a rejected insertion, so the next paragraph continues the open one.
    pub(super) joins_next_paragraph: bool,
}

impl ChangeTracker {
    fn update_region(&self, out: &mut Builder<'_>, change: impl FnOnce(&mut TrackedChange)) {
        if let Some(region) = self.region {
            out.store_mut().update(region, change);
        }
    }

    /// Makes the captured text the author of the region being read.
    pub(super) fn set_author(&self, out: &mut Builder<'_>) {
        let author = out.captured();
        let author = out.store_mut().intern_parts(&[author.into()]);
        self.update_region(out, |region| region.author = Some(author));
    }
}

impl Mapper {
    pub(super) fn start_change(&mut self, element: Element, tag: &StartTag<'_>, out: &mut Builder<'_>) {
        let document = self.styles.document;
        let marked_change = || {
            out.store()
                .look_up(CHANGED_REGIONS.of(document), odt::Change(*tag).change_id().unwrap_or_default())
        };
        match element {
            Element::ChangeInfo => {
                out.open(OpenChangeInfo {});
                out.set_flags(ScopeFlags::ELEMENT_CONTENT, true);
            }
            _ if out.wanted().changes == Changes::Accept => out.skip(),
            Element::ChangedRegion => {
                let region = odt::ChangedRegion(*tag);
                self.changes.region = Some(out.store_mut().entry(
                    CHANGED_REGIONS.of(document),
                    region.id().or(region.xml_id()).unwrap_or_default(),
                ));
            }
            Element::Insertion => self.changes.update_region(out, |region| region.is_insertion = true),
            Element::Deletion => {
                let name = self.changes.region.map_or(Str::EMPTY, |region| out.store().key(region).into());
                let named = out.store_mut().joined_entry(DELETIONS.of(document), &[name]);
                // If the id is reused, make a new recording. Earlier marks then keep their text, whether or not they
                // have been played yet.
                let deleted =
                    if out.store().get(named).is_recorded() { out.store_mut().anonymous() } else { named };
                self.changes.update_region(out, |region| region.deleted = Some(deleted));
                out.tape().record_inline(deleted);
                out.open(OpenDeletion { has_paragraph: false });
                out.set_flags(ScopeFlags::DELETED | ScopeFlags::ELEMENT_CONTENT, true);
            }
            Element::Change => {
                if let Some(deleted) = marked_change().and_then(|region| region.deleted) {
                    self.open_item(None, out);
                    out.tape().play_inline(deleted);
                }
            }
            Element::ChangeStart | Element::ChangeEnd => {
                let Some(TrackedChange { author, is_insertion: true, .. }) = marked_change() else { return };
                let step = if element == Element::ChangeStart { 1 } else { -1 };
                self.changes.open_insertions = self.changes.open_insertions.saturating_add_signed(step);
                if self.changes.open_insertions > 0 {
                    out.begin_insertion(author)
                } else {
                    out.end_insertion()
                }
            }
            Element::RemovedContent | Element::Merge => {
                out.change(Change { is_deleted: true, ..Change::default() })
            }
            _ => {}
        }
    }

    /// Whether the current element is inside `office:change-info`, whose paragraphs are a comment on the change and not
    /// document text.
    pub(super) fn is_in_change_info(&self, out: &Builder<'_>) -> bool {
        self.changes.region.is_some() && out.scope().is::<OpenChangeInfo>()
    }

    /// Whether the paragraph that starts here continues the open one. That is so inside a deletion, which is played
    /// inline, and after a rejected paragraph break.
    #[inline]
    pub(super) fn continues_paragraph(&mut self, out: &mut Builder<'_>) -> bool {
        if let Some(OpenDeletion { has_paragraph }) = out.scope().parent_state() {
            out.attach(OpenDeletion { has_paragraph: true });
            out.set_change_author(self.changes.region.and_then(|region| out.store().get(region).author));
            if has_paragraph {
                out.line_break()
            } else {
                out.keep_leading_space()
            }
            return true;
        }
        core::mem::take(&mut self.changes.joins_next_paragraph) && out.scope().is_implicit_paragraph()
    }

    /// Handles the end of a paragraph inside an insertion. If changes are rejected, the paragraph stays open.
    pub(super) fn end_inserted_paragraph(&mut self, out: &mut Builder<'_>) {
        if out.wanted().changes == Changes::Reject && out.scope().is_of_current_element() {
            if out.scope().tag().is_some_and(TagEnd::is_paragraph) {
                out.make_implicit();
            }
            self.changes.joins_next_paragraph = true;
        }
    }
}
