//! When the tape is handed to the player, and what is kept of it afterwards.

use super::line::ends_with_space;
use super::operations::{Code, HEADER, Operation, OperationOffset};
use super::{Tape, position, set_code};
use crate::store::{Arena, Lane};

/// Invariant: nothing that is still referred to is forgotten. The tape is played only when no hold and no
/// waiting aside points into it, and is kept up to its last recording.
pub(super) struct FlushState {
    /// How many reasons there are not to play.
    pauses: u32,
    /// How long the tape was when the first hold began.
    paused_at: u32,
    /// The tape is kept up to here, for its recordings.
    retained: u32,
    /// A tape longer than this is played as soon as it may be.
    play_after: u32,
    /// Bytes that are worth playing.
    size: u32,
}

impl FlushState {
    pub(super) fn new(capacity: usize) -> Self {
        let size = (capacity / 16).min(8 << 10) as u32;
        Self { pauses: 0, paused_at: 0, retained: 0, play_after: 4 * size, size }
    }
}

impl Tape {
    /// Keeps the tape from being played until [`Self::resume_playback`].
    pub(crate) fn pause_playback(&mut self, arena: &Arena<'_>) {
        if self.flush.pauses == 0 {
            self.flush.paused_at = position(arena);
        }
        self.flush.pauses += 1;
    }

    /// After a failure the hold stays, since what it covers is incomplete.
    pub(crate) fn resume_playback(&mut self, arena: &Arena<'_>) {
        debug_assert!(self.flush.pauses > 0, "the tape is not held");
        if !arena.has_failed() {
            self.flush.pauses = self.flush.pauses.saturating_sub(1);
        }
    }

    /// Ends the holds that a damaged file has left.
    pub(crate) fn end_pauses(&mut self, arena: &Arena<'_>) {
        if !arena.has_failed() {
            self.flush.pauses = 0;
        }
    }

    /// Keeps all that is on the tape, even once it has been played.
    pub(crate) fn keep_recordings(&mut self, arena: &Arena<'_>) {
        self.flush.retained = position(arena);
    }

    pub(crate) fn forget_recordings(&mut self) {
        self.flush.retained = 0;
    }

    /// Memory or a limit has run out. Whatever is complete on the tape can still be played.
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

    /// A paragraph has just started. Playing here leaves the whole of most paragraphs open to amendment.
    #[inline]
    pub(crate) fn offer_to_play(&mut self, arena: &Arena<'_>) {
        if position(arena) > self.flush.retained + self.flush.size && self.may_play(arena) {
            self.play_soon();
        }
    }

    pub(crate) fn play_soon(&mut self) {
        self.flush.play_after = 0;
    }

    /// Returns how far the tape may be played. A space that may yet turn out to end its paragraph is kept back,
    /// with whatever invisible follows it, unless that is as much as a picture.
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

    /// The tape has been played up to `end`. Returns where the next operation to play starts.
    pub(super) fn forget_played(&mut self, end: u32, arena: &mut Arena<'_>) -> u32 {
        let retained = self.flush.retained;
        let mut len = retained;
        if self.line.trailing_space.is_some() {
            // The space that was kept back becomes a text of its own, ahead of what followed it.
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
        self.flush.play_after = retained.saturating_add(4 * self.flush.size).max(len);
        retained
    }
}
