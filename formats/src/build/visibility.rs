//! Hidden text and tracked changes, which the options may leave out.

use super::Builder;
use super::blocks::OpenParagraph;
use super::changes::ChangeTag;
use super::nesting::{Scope, ScopeFlags};
use super::recordings::OpenRecording;
use crate::event::TagEnd;
use crate::event::style::StyleFlags;
use crate::setup::Changes;
use crate::store::{Id, StoredStr};
use crate::value::script::Script;

/// The tracked changes that apply to some content.
#[derive(Clone, Copy, Default)]
pub(crate) struct Change {
    pub(crate) is_inserted: bool,
    pub(crate) is_deleted: bool,
    pub(crate) author: Option<Id<StoredStr>>,
}

impl Change {
    /// Whether the content is left out under this treatment of tracked changes.
    pub(crate) fn removes(&self, changes: Changes) -> bool {
        match changes {
            Changes::Accept => self.is_deleted,
            Changes::Reject => self.is_inserted,
            Changes::Show => false,
        }
    }
}

impl Builder<'_> {
    /// Whether the options leave out content at this point, because it is hidden, deleted or inserted.
    pub(crate) fn is_suppressed(&self) -> bool {
        let Scope { style, flags, .. } = self.nesting.top();
        let change = Change {
            is_inserted: flags.has(ScopeFlags::INSERTED) || self.is_inserting(),
            is_deleted: flags.has(ScopeFlags::DELETED),
            author: None,
        };
        style.has(StyleFlags::HIDDEN) && !self.wanted().hidden || change.removes(self.wanted().changes)
    }

    /// Whether text can be copied straight to the tape. This is the test for the fast path of [`Self::text`].
    #[inline(always)]
    pub(super) fn can_copy_text(&self) -> bool {
        let special = ScopeFlags::INSERTED
            | ScopeFlags::DELETED
            | ScopeFlags::ELEMENT_CONTENT
            | ScopeFlags::VARIES_BY_SCRIPT;
        self.scope().in_paragraph()
            && !self.scope().has(special)
            && !self.nesting.top().style.has(StyleFlags::HIDDEN | StyleFlags::SYMBOLS)
            && !self.is_inserting()
            && !self.changes.is_open()
            && !self.tape.has_pending_gap()
    }

    /// Whether the mapping may ignore an inline element here, provided that the element hides nothing.
    #[inline(always)]
    pub(crate) fn omits_inline_tags(&self) -> bool {
        !self.wanted().inline_tags && self.can_copy_text()
    }

    /// Prepares for visible inline content, by opening a paragraph and a change tag as needed. Returns false, and does
    /// nothing, if the content is suppressed.
    pub(super) fn begin_visible(&mut self) -> bool {
        self.begin_visible_in(Script::Latin)
    }

    /// Like [`Self::begin_visible`], for text in this script.
    pub(super) fn begin_visible_in(&mut self, script: Script) -> bool {
        if self.is_suppressed() {
            return false;
        }
        self.ensure_paragraph();
        let scope = self.nesting.top();
        let change = match scope.flags {
            _ if self.wanted().changes != Changes::Show => None,
            flags if flags.has(ScopeFlags::DELETED) => {
                Some(ChangeTag { tag: TagEnd::Deletion, author: scope.author() })
            }
            flags if flags.has(ScopeFlags::INSERTED) => {
                Some(ChangeTag { tag: TagEnd::Insertion, author: scope.author() })
            }
            _ => self.changes.insertion(),
        };
        if change.is_none() && script != Script::Latin {
            self.changes.switch_to_script(script, &scope.style, &mut self.tape, &mut self.store);
        } else {
            self.changes.switch_to(change, &mut self.tape, &mut self.store);
        }
        self.tape.note_visible();
        true
    }

    #[inline(always)]
    pub(super) fn close_change(&mut self) {
        self.changes.close(&mut self.tape, &mut self.store.arena);
    }

    /// Marks the current element's content as inserted, deleted or both. Does nothing if `change` is neither.
    pub(crate) fn change(&mut self, change: Change) {
        if change.is_inserted || change.is_deleted {
            self.group();
            if change.is_inserted {
                self.set_flags(ScopeFlags::INSERTED, true);
            }
            if change.is_deleted {
                self.set_flags(ScopeFlags::DELETED, true);
            }
            self.set_change_author(change.author);
        }
    }

    /// Sets the author of the tracked change that encloses the innermost scope.
    pub(crate) fn set_change_author(&mut self, author: Option<Id<StoredStr>>) {
        self.nesting.top_mut().set_author(author);
    }

    /// Marks all that follows as inserted, regardless of elements, until [`Self::end_insertion`].
    pub(crate) fn begin_insertion(&mut self, author: Option<Id<StoredStr>>) {
        self.changes.set_insertion(Some(ChangeTag { tag: TagEnd::Insertion, author }));
    }

    pub(crate) fn end_insertion(&mut self) {
        self.changes.set_insertion(None);
    }

    #[inline(always)]
    pub(crate) fn is_inserting(&self) -> bool {
        self.changes.insertion().is_some()
    }

    /// Hides the current element's content. If hidden text is wanted, marks it and returns true. Otherwise skips it.
    pub(crate) fn hide_element(&mut self) -> bool {
        if self.wanted().hidden {
            self.group();
            self.nesting.top_mut().force_hidden();
        } else {
            self.skip();
        }
        self.wanted().hidden
    }

    /// Hides the open paragraph. If hidden text is unwanted, this also erases its text that has not been played yet.
    pub(crate) fn hide_paragraph(&mut self) {
        debug_assert!(self.scope().in_paragraph());
        let is_left_out = !self.wanted().hidden;
        let arena = &mut self.store.arena;
        if is_left_out {
            self.tape.erase_line(arena);
        }
        self.tape.freeze_line();
        let top = self.nesting.height(arena);
        for height in (0..=top).rev() {
            let scope = self.nesting.update_at(height, arena, Scope::force_hidden);
            if let Some(OpenParagraph { asides }) = scope.state().filter(|_| is_left_out) {
                asides.discard(arena);
            }
            if scope.is_paragraph() || scope.is::<OpenRecording>() {
                // Charge for the walk, since one short element can request it any number of times.
                self.charge().work(10 * u64::from(top - height));
                return;
            }
        }
    }
}
