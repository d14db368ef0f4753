//! Tracked changes. Deleted text is stored ahead of the body and played at its mark; inserted text stays in
//! place between two marks.

use pulldoc_core::StartTag;

use super::super::vocabulary::{self as odt, Element};
use super::{Mapper, scope, space};
use crate::arena::{Lane, records};
use crate::event::TagEnd;
use crate::event::style::Style;
use crate::mapping::{Builder, Str};
use crate::setup::Changes as Wanted;

records! {
    struct Region {
        author: u32,
        is_insertion: u32,
        /// The recording of a deletion.
        deleted: u32,
    }
}

#[derive(Default)]
pub(super) struct Changes {
    /// The region being read.
    pub(super) region: u32,
    open_insertions: u32,
    /// The paragraph break just passed was inserted, and is being rejected.
    pub(super) joins_next: bool,
}

impl Mapper {
    pub(super) fn start_change(&mut self, element: Element, tag: &StartTag<'_>, out: &mut Builder<'_>) {
        let marked =
            || out.get::<Region>(out.find(space::CHANGES, odt::Change(*tag).change_id().unwrap_or_default()));
        match element {
            _ if out.options.changes == Wanted::Accept => out.skip(),
            Element::ChangedRegion => {
                let region = odt::ChangedRegion(*tag);
                self.changes.region =
                    out.entry::<Region>(space::CHANGES, &[region.id().or(region.xml_id()).into()]);
            }
            Element::Insertion => {
                out.update(self.changes.region, |region: &mut Region| region.is_insertion = 1)
            }
            Element::Deletion => {
                let deleted = out.recording(space::DELETIONS, Str::Stored(self.changes.region));
                out.update(self.changes.region, |region: &mut Region| region.deleted = deleted);
                out.record_inline(deleted);
                out.scope(scope::DELETION, &Style::with(Style::DELETED | Style::ELEMENTS_ONLY));
            }
            Element::Change => {
                let Region { deleted, .. } = marked();
                if deleted != 0 {
                    self.open_item(None, out);
                    out.play_inline(deleted);
                }
            }
            Element::ChangeStart | Element::ChangeEnd => {
                let Region { author, is_insertion: 1.., .. } = marked() else { return };
                let open = &mut self.changes.open_insertions;
                *open = if element == Element::ChangeStart {
                    open.saturating_add(1)
                } else {
                    open.saturating_sub(1)
                };
                out.inserting = (*open > 0).then_some(author);
            }
            Element::RemovedContent | Element::Merge => out.change(Style::DELETED, 0),
            _ => {}
        }
    }

    /// The comment on a change is no text of the document.
    pub(super) fn is_in_change_info(&self, out: &Builder<'_>) -> bool {
        self.changes.region != 0 && out.top.kind == scope::CHANGE_INFO
    }

    pub(super) fn note_author(&mut self, out: &mut Builder<'_>) {
        let author = out.intern_parts(&[Str::Held(Lane::Text, out.captured())]);
        if out.top.kind == scope::CHANGE_INFO {
            out.update(self.changes.region, |region: &mut Region| region.author = author);
        } else {
            self.captured[0] = out.captured();
        }
    }

    /// Whether a paragraph that starts here goes on with the open one instead.
    #[inline]
    pub(super) fn continues_paragraph(&mut self, out: &mut Builder<'_>) -> bool {
        if let Some(deletion) = out.parent(scope::DELETION) {
            let is_first = core::mem::replace(&mut deletion.own[0], 1) == 0;
            out.top.author = out.get::<Region>(self.changes.region).author;
            if is_first {
                out.keep_leading_space()
            } else {
                out.line_break()
            }
            return true;
        }
        core::mem::take(&mut self.changes.joins_next) && out.in_implicit_paragraph()
    }

    pub(super) fn end_inserted_paragraph(&mut self, out: &mut Builder<'_>) {
        if out.options.changes == Wanted::Reject && out.top.owner == out.depth {
            if out.top.kind <= TagEnd::Caption as u8 {
                out.make_implicit();
            }
            self.changes.joins_next = true;
        }
    }
}
