//! Content that is played somewhere else than where it is written.
//!
//! An aside is written in the middle of its paragraph and played after it. A recording is played wherever it
//! is called for, even if that comes first in the file. A repeat is played several times.

use super::Builder;
use super::asides::AsideQueue;
use super::nesting::{Scope, ScopeFlags};
use crate::event::TagEnd;
use crate::event::style::{Style, StyleFlags};
use crate::store::{Id, Lane, Stack, records};
use crate::tape::{Call, OperationOffset, Recording, position};

const UNANCHORED: Stack<Id<Recording>> = Stack::new(Lane::Unanchored);

records! {
    pub(super) struct OpenAside {
        skip: OperationOffset,
        /// The change that encloses a note's reference. It ends after the aside, which is skipped there.
        change: Option<TagEnd>,
    }

    pub(super) struct OpenRecording {
        skip: OperationOffset,
        asides: AsideQueue,
        recording: Id<Recording>,
    }

    pub(super) struct OpenRepeat {
        start: u32,
        extra_times: u32,
    }
}

impl Builder<'_> {
    /// If a paragraph is open, sends the blocks of the current element to after it.
    pub(crate) fn aside(&mut self) {
        if self.in_paragraph() {
            self.close_change();
            self.open_aside();
        }
    }

    pub(super) fn open_aside(&mut self) {
        let change = self.changes.take_unclosed();
        let skip = self.open_skipped(None);
        self.attach(OpenAside { skip, change });
    }

    /// Opens a flow of its own. Of the style around it, it keeps only what hides or changes it.
    fn open_skipped(&mut self, container: Option<TagEnd>) -> OperationOffset {
        let skip = self.tape.begin_skipped(&mut self.store.arena);
        let scope = self.push(None);
        let is_hidden = scope.style.has(StyleFlags::HIDDEN);
        scope.style = Style::default();
        scope.flags = scope.flags & (ScopeFlags::INSERTED | ScopeFlags::DELETED);
        if is_hidden {
            scope.force_hidden();
        }
        scope.start_new_flow(container);
        skip
    }

    pub(super) fn end_aside(&mut self, aside: OpenAside) {
        let arena = &mut self.store.arena;
        self.tape.end_skipped(aside.skip, arena);
        if position(arena) > aside.skip.body() {
            AsideQueue::add(Call::Aside { start: aside.skip.body(), end: position(arena) }, arena);
        }
        if let Some(change) = aside.change {
            self.tape.write_end(change, arena);
        }
    }

    /// Records the current element's content, as if inside a paragraph.
    pub(crate) fn record_inline(&mut self, recording: Id<Recording>) {
        self.close_change();
        let skip = self.open_skipped(Some(TagEnd::Paragraph));
        self.attach(OpenRecording { skip, asides: AsideQueue::begin(&self.store.arena), recording });
    }

    /// Records the current element's content, which is blocks.
    pub(crate) fn record(&mut self, recording: Id<Recording>) {
        let Scope { style, flags, .. } = *self.nesting.top();
        self.record_inline(recording);
        self.open_aside();
        let scope = self.nesting.top_mut();
        scope.style = style;
        scope.flags = flags;
        scope.set_implicit(false);
    }

    pub(super) fn end_recording(&mut self, open: OpenRecording) {
        let arena = &mut self.store.arena;
        let inline = open.skip.body()..position(arena);
        open.asides.flush(&mut self.tape, arena);
        let blocks = inline.end..position(arena);
        self.tape.end_skipped(open.skip, arena);
        self.tape.keep_recordings(arena);
        self.update(open.recording, |recording| recording.set_parts(inline, blocks));
    }

    /// Plays a recording at this place in a paragraph, with its blocks after the paragraph.
    pub(crate) fn play_inline(&mut self, recording: Id<Recording>) {
        if self.begin_visible() {
            self.close_change();
            self.tape.write_call(Call::Inline(recording), &mut self.store.arena);
            self.play_after_paragraph(recording);
        }
    }

    /// Plays the blocks of a recording after the open paragraph.
    pub(crate) fn play_after_paragraph(&mut self, recording: Id<Recording>) {
        self.ensure_paragraph();
        AsideQueue::add(Call::Blocks(recording), &mut self.store.arena);
        self.tape.end_text();
    }

    /// Plays the blocks of a recording here.
    pub(crate) fn play(&mut self, recording: Id<Recording>) {
        self.prepare_for_block(TagEnd::Section);
        self.tape.write_call(Call::Blocks(recording), &mut self.store.arena);
    }

    /// Has a recording played at the very end, if nothing has played it by then.
    pub(crate) fn play_last(&mut self, recording: Id<Recording>) {
        self.store.arena.push_record(UNANCHORED, &recording);
    }

    /// Writes the leftover at `index` unless it has been played. Returns whether there is one.
    pub(super) fn write_unanchored(&mut self, index: u32) -> bool {
        let Some(id) = self.store.arena.get(UNANCHORED, index) else { return false };
        let recording = self.get(id);
        if recording.is_untouched() && !recording.inline().is_empty() {
            self.play_inline(id);
        } else if recording.is_untouched() && !recording.blocks().is_empty() {
            self.play(id);
        }
        self.close_all();
        true
    }

    /// Plays the current element's blocks, which are of this kind, this many times.
    pub(crate) fn repeat(&mut self, kind: TagEnd, times: u32) {
        if times > 1 {
            self.prepare_for_block(kind);
            self.pause_playback();
            self.push(None);
            self.attach(OpenRepeat { start: position(&self.store.arena), extra_times: times - 1 });
        }
    }

    pub(super) fn end_repeat(&mut self, repeat: OpenRepeat) {
        self.resume_playback();
        let arena = &mut self.store.arena;
        self.tape.write_call(
            Call::Repeat { start: repeat.start, end: position(arena), times: repeat.extra_times },
            arena,
        );
        if repeat.extra_times > 100 {
            // If this passes the limit on expansion, the error then has its place.
            self.tape.play_soon();
        }
    }

    /// Keeps events from being read until [`Self::resume_playback`], so that their strings can still be redirected.
    pub(crate) fn pause_playback(&mut self) {
        self.tape.pause_playback(&self.store.arena);
    }

    pub(crate) fn resume_playback(&mut self) {
        self.tape.resume_playback(&self.store.arena);
    }

    /// Has the events read, after which no recording that there is now can be played.
    pub(crate) fn forget_recordings(&mut self) {
        self.tape.forget_recordings();
        self.tape.play_soon();
    }
}
