//! The insertion, the deletion or the run of another script that is open on the tape.

use crate::event::TagEnd;
use crate::event::style::Style;
use crate::event::view::Node;
use crate::store::{Arena, Id, Store, StoredStr};
use crate::tape::Tape;
use crate::value::script::Script;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct ChangeTag {
    pub(super) tag: TagEnd,
    pub(super) author: Option<Id<StoredStr>>,
}

/// Invariant: a change encloses only text and leaves, since its range need not nest with anything else. It is
/// closed ahead of any other tag, and opened again for the next text.
#[derive(Default)]
pub(super) struct OpenChange {
    open: Option<ChangeTag>,
    /// An insertion that lasts regardless of elements.
    insertion: Option<ChangeTag>,
    /// That of the text, while the open tag is a run.
    script: Script,
}

impl OpenChange {
    #[inline(always)]
    pub(super) fn is_open(&self) -> bool {
        self.open.is_some()
    }

    #[inline(always)]
    pub(super) fn insertion(&self) -> Option<ChangeTag> {
        self.insertion
    }

    pub(super) fn set_insertion(&mut self, insertion: Option<ChangeTag>) {
        self.insertion = insertion;
    }

    /// Makes this the open change.
    pub(super) fn switch_to(&mut self, change: Option<ChangeTag>, tape: &mut Tape, store: &mut Store<'_>) {
        if change == self.open {
            return;
        }
        self.close(tape, &mut store.arena);
        if let Some(ChangeTag { tag, author }) = change {
            debug_assert!(matches!(tag, TagEnd::Insertion | TagEnd::Deletion));
            tape.write_start(Node::of_tag(tag), None, &[author.into()], store);
        }
        self.open = change;
    }

    /// The script of the open run.
    pub(super) fn script(&self) -> Script {
        if self.open.is_some_and(|open| open.tag == TagEnd::Run) { self.script } else { Script::Latin }
    }

    /// Makes a run of this script the open tag. `style` is that of Latin letters.
    pub(super) fn switch_to_script(
        &mut self,
        script: Script,
        style: &Style,
        tape: &mut Tape,
        store: &mut Store<'_>,
    ) {
        if script != self.script() {
            self.close(tape, &mut store.arena);
            tape.write_start(Node::of_tag(TagEnd::Run), Some(&style.in_script(script)), &[], store);
            self.open = Some(ChangeTag { tag: TagEnd::Run, author: None });
            self.script = script;
        }
    }

    #[inline(always)]
    pub(super) fn close(&mut self, tape: &mut Tape, arena: &mut Arena<'_>) {
        if let Some(change) = self.open {
            self.open = None;
            tape.write_end(change.tag, arena);
        }
    }

    /// Leaves it to the caller to write the end of the open change.
    pub(super) fn take_unclosed(&mut self) -> Option<TagEnd> {
        self.open.take().map(|change| change.tag)
    }
}
