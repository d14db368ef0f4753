//! Content that is played somewhere other than where it is written.
//!
//! - An *aside* is written in the middle of a paragraph, and played after the paragraph.
//! - A *recording* is played where it is called, even if the call comes earlier in the file.
//! - A *repeat* is played several times in place.

use super::Builder;
use super::asides::AsideQueue;
use super::nesting::{Scope, ScopeFlags};
use crate::event::TagEnd;
use crate::event::style::{Style, StyleFlags};
use crate::store::{Id, Lane, Stack, records};
use crate::tape::{Call, OperationOffset, Recording, position};
use crate::value::Alignment;

const UNANCHORED: Stack<Id<Recording>> = Stack::new(Lane::Unanchored);

records! {
    pub(super) struct OpenAside {
        skip: OperationOffset,
        /// The change tag that encloses a note's reference. Its end is written after the aside, which the player skips
        /// at that point.
        change: Option<TagEnd>,
        /// See [`Call::Aside`].
        pub(super) order: i32,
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
    /// If a paragraph is open, defers the current element's blocks until after that paragraph.
    pub(crate) fn aside(&mut self) {
        if self.scope().in_paragraph() {
            self.close_change();
            self.open_aside();
        }
    }

    pub(super) fn open_aside(&mut self) {
        let change = self.changes.take_unclosed();
        let skip = self.open_skipped(None);
        self.attach(OpenAside { skip, change, order: 0 });
    }

    /// Opens a separate text flow that the player skips. It inherits only whether it is hidden, inserted or deleted.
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
            AsideQueue::add(
                Call::Aside { start: aside.skip.body(), end: position(arena), order: aside.order },
                arena,
            );
        }
        if let Some(change) = aside.change {
            self.tape.write_end(change, arena);
        }
    }

    pub(super) fn end_recording(&mut self, open: OpenRecording) {
        let arena = &mut self.store.arena;
        let inline = open.skip.body()..position(arena);
        open.asides.flush(&mut self.tape, arena);
        let blocks = inline.end..position(arena);
        self.tape.end_skipped(open.skip, arena);
        self.tape.keep_recordings(arena);
        self.store_mut().update(open.recording, |recording| recording.set_parts(inline, blocks));
    }

    /// Writes a call to entry `index` of [`UNANCHORED`], unless that has been played. Returns whether the entry exists.
    pub(super) fn write_unanchored(&mut self, index: u32) -> bool {
        let Some(id) = self.store.arena.get(UNANCHORED, index) else { return false };
        let recording = self.store().get(id);
        if recording.is_unplayed() && !recording.inline().is_empty() {
            self.tape().play_inline(id);
        } else if recording.is_unplayed() && !recording.blocks().is_empty() {
            self.tape().play(id);
        }
        self.close_all();
        true
    }

    pub(super) fn end_repeat(&mut self, repeat: OpenRepeat) {
        self.tape().resume_playback();
        let arena = &mut self.store.arena;
        self.tape.write_call(
            Call::Repeat { start: repeat.start, end: position(arena), times: repeat.extra_times },
            arena,
        );
        if repeat.extra_times > 100 {
            // Play now, so that an error for exceeding the expansion limit has the position of this element.
            self.tape.play_soon();
        }
    }
}

/// Records content, and controls where and when it is played.
pub(crate) struct Recorder<'a, 'm> {
    out: &'a mut Builder<'m>,
}

impl<'m> Builder<'m> {
    #[inline(always)]
    pub(crate) fn tape(&mut self) -> Recorder<'_, 'm> {
        Recorder { out: self }
    }
}

impl Recorder<'_, '_> {
    /// Records the current element's content as inline content.
    pub(crate) fn record_inline(self, recording: Id<Recording>) {
        self.out.close_change();
        let skip = self.out.open_skipped(Some(TagEnd::Paragraph));
        self.out.attach(OpenRecording { skip, asides: AsideQueue::begin(&self.out.store.arena), recording });
    }

    /// Records the current element's content as blocks.
    pub(crate) fn record(self, recording: Id<Recording>) {
        let Scope { style, flags, .. } = *self.out.nesting.top();
        self.out.tape().record_inline(recording);
        self.out.open_aside();
        let scope = self.out.nesting.top_mut();
        scope.style = style;
        scope.flags = flags;
        scope.set_implicit(false);
    }

    /// Plays the inline part of a recording here, and its blocks after the paragraph.
    pub(crate) fn play_inline(self, recording: Id<Recording>) {
        if self.out.begin_visible() {
            self.out.close_change();
            self.out.tape.write_call(Call::Inline(recording), &mut self.out.store.arena);
            self.out.tape().play_after_paragraph(recording);
        }
    }

    /// Plays the blocks of a recording after the open paragraph.
    pub(crate) fn play_after_paragraph(self, recording: Id<Recording>) {
        self.out.ensure_paragraph();
        AsideQueue::add(Call::Blocks(recording), &mut self.out.store.arena);
        self.out.tape.end_text();
    }

    /// Plays the blocks of a recording here.
    pub(crate) fn play(self, recording: Id<Recording>) {
        self.out.prepare_for_block(TagEnd::Section);
        self.out.tape.write_call(Call::Blocks(recording), &mut self.out.store.arena);
    }

    /// Aligns those paragraphs of a recording that have no alignment. It must not have been played.
    pub(crate) fn align(self, recording: Id<Recording>, alignment: Alignment) {
        let recording = self.out.store().get(recording);
        let operations = recording.inline().start..recording.blocks().end;
        if self.out.charge().work(operations.len() as u64) && !self.out.has_failed() {
            self.out.tape.align_paragraphs(operations, alignment, &mut self.out.store.arena);
        }
    }

    /// Plays a recording at the end of the document, unless it has been played by then.
    pub(crate) fn play_last(self, recording: Id<Recording>) {
        self.out.store.arena.push_record(UNANCHORED, &recording);
    }

    /// Plays the current element's blocks `times` times in all. `kind` is the tag of those blocks.
    pub(crate) fn repeat(self, kind: TagEnd, times: u32) {
        if times > 1 {
            self.out.prepare_for_block(kind);
            self.out.tape().pause_playback();
            self.out.push(None);
            self.out.attach(OpenRepeat { start: position(&self.out.store.arena), extra_times: times - 1 });
        }
    }

    /// Withholds events until [`Self::resume_playback`], so that their strings can still be redirected.
    pub(crate) fn pause_playback(self) {
        self.out.tape.pause_playback(&self.out.store.arena);
    }

    pub(crate) fn resume_playback(self) {
        self.out.tape.resume_playback(&self.out.store.arena);
    }

    /// Plays the tape as soon as possible, and then frees all recordings made so far. They must not be called
    /// afterwards.
    pub(crate) fn forget_recordings(self) {
        self.out.tape.forget_recordings();
        self.out.tape.play_soon();
    }
}
