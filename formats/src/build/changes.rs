//! The tags that the builder opens around text on demand: an insertion, a deletion, or a run for another script.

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

/// The on-demand tag that is open on the tape, if any.
///
/// Invariant: this tag encloses only text and leaves, since a tracked change need not nest with other elements. It is
/// closed before any other tag starts or ends, and reopened for the next text.
#[derive(Default)]
pub(super) struct OpenChange {
    open: Option<ChangeTag>,
    /// An insertion that is delimited by markers, and so is independent of elements.
    insertion: Option<ChangeTag>,
    /// The script of the text, if the open tag is a run.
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

    /// Closes the open tag and opens `change`, unless they are the same.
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

    /// The script of the open run, or Latin if there is none.
    pub(super) fn script(&self) -> Script {
        if self.open.is_some_and(|open| open.tag == TagEnd::Run) { self.script } else { Script::Latin }
    }

    /// Closes the open tag and opens a run for `script`, unless that is open already. `style` is the style for Latin
    /// text.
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

    /// Forgets the open tag and returns it. The caller must write its end.
    pub(super) fn take_unclosed(&mut self) -> Option<TagEnd> {
        self.open.take().map(|change| change.tag)
    }
}
