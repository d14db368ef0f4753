//! Decides when the tape is handed to the player, and what is kept of it afterwards.

use super::line::ends_with_space;
use super::operations::{Code, HEADER, Operation, OperationOffset};
use super::{Tape, position, set_code};
use crate::store::{Arena, Lane};

/// Invariant: no operation is dropped while something refers to it. The tape is played only when playback is not paused
/// and no aside is queued, and it is retained up to the end of its last recording.
pub(super) struct FlushState {
    /// The number of pauses in effect.
    pauses: u32,
    /// The length of the tape when the outermost pause began.
    paused_at: u32,
    /// The length of the prefix that is kept after playing, because it contains recordings.
    retained: u32,
    /// The length beyond which the tape is played at the first opportunity.
    play_after: u32,
    /// The amount that is worth playing: a sixteenth of the arena, and at most 8 KiB. Playing waits for a paragraph to
    /// end, unless four times this much has built up.
    size: u32,
}

/// The value of [`FlushState::play_after`] that [`Tape::offer_to_play`] sets. It is so small that the tape is
/// played at once, and differs from the 0 of [`Tape::play_soon`].
const OFFERED: u32 = 1;

impl FlushState {
    pub(super) fn new(capacity: usize) -> Self {
        let size = (capacity / 16).min(8 << 10) as u32;
        Self { pauses: 0, paused_at: 0, retained: 0, play_after: 4 * size, size }
    }
}

impl Tape {
    /// Keeps the tape from being played until [`Self::resume_playback`]. Pauses nest.
    pub(crate) fn pause_playback(&mut self, arena: &Arena<'_>) {
        if self.flush.pauses == 0 {
            self.flush.paused_at = position(arena);
        }
        self.flush.pauses += 1;
    }

    /// Ends one pause. After a failure the pause stays in effect, since what was written during it is incomplete.
    pub(crate) fn resume_playback(&mut self, arena: &Arena<'_>) {
        debug_assert!(self.flush.pauses > 0, "playback is not paused");
        if !arena.has_failed() {
            self.flush.pauses = self.flush.pauses.saturating_sub(1);
        }
    }

    /// Ends any pauses that a damaged file has left in effect.
    pub(crate) fn end_pauses(&mut self, arena: &Arena<'_>) {
        if !arena.has_failed() {
            self.flush.pauses = 0;
        }
    }

    /// Whether [`Self::discard_incomplete`] could drop the end of the tape and yet keep this operation.
    pub(super) fn precedes_pause(&self, operation: OperationOffset) -> bool {
        self.flush.pauses > 0 && operation.start() < self.flush.paused_at
    }

    /// Retains everything that is now on the tape, even after it has been played.
    pub(crate) fn keep_recordings(&mut self, arena: &Arena<'_>) {
        self.flush.retained = position(arena);
    }

    pub(crate) fn forget_recordings(&mut self) {
        self.flush.retained = 0;
    }

    /// After a failure, drops what was written during an unfinished pause, so that the rest can still be played.
    pub(crate) fn discard_incomplete(&mut self, arena: &mut Arena<'_>) {
        if core::mem::take(&mut self.flush.pauses) > 0 {
            arena.truncate(Lane::Tape, self.flush.paused_at);
        }
        arena.clear(Lane::Asides);
        self.forget_recordings();
        self.freeze_line();
        self.play_soon();
    }

    #[inline(always)]
    pub(crate) fn should_play(&self, arena: &Arena<'_>) -> bool {
        position(arena) > self.flush.play_after && self.may_play(arena)
    }

    #[inline]
    fn may_play(&self, arena: &Arena<'_>) -> bool {
        self.flush.pauses == 0 && arena.len(Lane::Asides) == 0
    }

    /// Schedules playing if enough has built up. This is called at the end of a paragraph, so that most paragraphs
    /// stay on the tape whole and can be amended until they end.
    #[inline]
    pub(crate) fn offer_to_play(&mut self, arena: &Arena<'_>) {
        if position(arena) > self.flush.retained + self.flush.size && self.may_play(arena) {
            self.flush.play_after = self.flush.play_after.min(OFFERED);
        }
    }

    /// Keeps the start of a paragraph on the tape for a while, so that it can be amended. If the previous paragraph has
    /// ended in the same token, its offer stands unless this is a heading.
    #[inline]
    pub(crate) fn hold_paragraph(&mut self, is_heading: bool, arena: &Arena<'_>) {
        let FlushState { retained, size, play_after, .. } = self.flush;
        if play_after > OFFERED {
            self.flush.play_after = play_after.max(position(arena).saturating_add(size));
        } else if play_after == OFFERED && is_heading {
            self.flush.play_after = retained.saturating_add(4 * size);
        }
    }

    pub(crate) fn play_soon(&mut self) {
        self.flush.play_after = 0;
    }

    /// Returns the offset up to which the tape may be played.
    ///
    /// A trailing space may yet be trimmed, so it is withheld, along with the invisible operations after it. If those
    /// exceed twice the flush size, as a picture's bytes can, everything is played and the space stays.
    pub(super) fn begin_playing(&mut self, arena: &mut Arena<'_>) -> u32 {
        debug_assert!(self.may_play(arena) && self.flush.retained <= position(arena));
        if let Some(text) = self.line.trailing_space.filter(|text| text.start() >= self.flush.retained) {
            debug_assert!(ends_with_space(text, arena));
            let end = Operation::at(text.start(), arena).end;
            if position(arena) - end <= 2 * self.flush.size {
                set_code(text, Code::TrimmedText, arena);
                return end;
            }
        }
        self.line.trailing_space = None;
        position(arena)
    }

    /// Drops what has been played, which is everything up to `end` but the retained prefix. Returns the offset of the
    /// next operation to play.
    pub(super) fn forget_played(&mut self, end: u32, arena: &mut Arena<'_>) -> u32 {
        let retained = self.flush.retained;
        let mut len = retained;
        if self.line.trailing_space.is_some() {
            // The withheld space becomes a text operation of its own, ahead of the operations that followed it.
            let space = OperationOffset::at(retained);
            set_code(space, Code::Text, arena);
            arena.overwrite(Lane::Tape, retained + 1, &1u32);
            arena.overwrite(Lane::Tape, space.body(), &b' ');
            self.line.trailing_space = Some(space);
            len += HEADER + 1;
            arena.bytes_mut(Lane::Tape).copy_within(end as usize.., len as usize);
            len += position(arena) - end;
        }
        arena.truncate(Lane::Tape, len);
        self.last_text = None;
        self.line.start = retained;
        self.line.head = None;
        self.flush.play_after = retained.saturating_add(4 * self.flush.size).max(len);
        retained
    }
}
