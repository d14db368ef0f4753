//! When the tape is handed to the player, and what is kept of it afterwards.

use super::builder::{Builder, NOWHERE};
use crate::arena::Lane;
use crate::event::tape::{HEADER, op};

impl Builder<'_> {
    /// Memory or a limit has run out. Whatever is complete on the tape can still be played.
    pub(crate) fn give_up(&mut self) {
        if core::mem::take(&mut self.holds) > 0 {
            self.arena.truncate(Lane::Tape, self.held_from);
        }
        self.arena.clear(Lane::Asides);
        (self.floor, self.line.trailing_space) = (0, NOWHERE);
        self.play_soon();
    }

    #[inline(always)]
    pub(crate) fn needs_attention(&self) -> bool {
        self.should_play() || self.arena.failure.is_some() | !self.warnings.is_empty() | self.wants_pass_ended
    }

    #[inline(always)]
    pub(crate) fn should_play(&self) -> bool {
        self.tape_len() > self.play_after && self.may_play()
    }

    #[inline]
    pub(crate) fn may_play(&self) -> bool {
        self.holds == 0 && self.arena.len(Lane::Asides) == 0
    }

    /// A paragraph has just started. Playing here leaves the whole of most paragraphs open to amendment.
    #[inline]
    pub(super) fn offer_to_play(&mut self) {
        if self.tape_len() > self.floor + self.batch && self.may_play() {
            self.play_soon();
        }
    }

    pub(crate) fn play_soon(&mut self) {
        self.play_after = 0;
    }

    /// Returns how far the tape may be played. A space that may yet turn out to end its paragraph is kept back,
    /// with whatever invisible follows it, unless that is as much as a picture.
    pub(super) fn begin_playing(&mut self) -> u32 {
        let at = self.line.trailing_space;
        if at != NOWHERE && at >= self.floor {
            let end = at + HEADER + self.arena.get::<u32>(Lane::Tape, at + 1);
            if self.tape_len() - end <= 2 * self.batch {
                self.arena.set(Lane::Tape, at, &op::TRIMMED_TEXT);
                return end;
            }
        }
        self.line.trailing_space = NOWHERE;
        self.tape_len()
    }

    /// The tape has been played up to `end`. Returns where the next operation to play starts.
    pub(super) fn forget_played(&mut self, end: u32) -> u32 {
        let mut len = self.floor;
        if self.line.trailing_space != NOWHERE {
            let [a, b, c, d] = 1u32.to_ne_bytes();
            self.arena.set(Lane::Tape, len, &[op::TEXT, a, b, c, d, b' ']);
            (self.line.trailing_space, len) = (len, len + HEADER + 1);
            self.arena.bytes_mut(Lane::Tape).copy_within(end as usize.., len as usize);
            len += self.tape_len() - end;
        }
        self.arena.truncate(Lane::Tape, len);
        (self.last_text, self.line.start) = (NOWHERE, self.floor);
        self.play_after = self.floor.saturating_add(4 * self.batch).max(len);
        self.floor
    }
}
