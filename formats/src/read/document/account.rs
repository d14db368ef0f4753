//! The memory that a document may take, and what a writer is charged.

use pulldoc_core::{Error, ErrorKind, Limit, Limits};

use super::Document;
use crate::build::Tokens;
use crate::container::ReadAt;

/// A large file may need more than the limit on scratch space, for its pictures or its text: this many times its size.
const ROOM_PER_BYTE: u64 = 32;
/// What the reader's buffers may grow by without counting, so that a low limit still bounds each of them alone.
const UNCOUNTED: u64 = 16 << 20;

/// What an entry of a collection takes beside the bytes of its strings.
pub(crate) const ENTRY_SIZE: usize = 128;

/// What a writer has cost.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Cost {
    /// Bytes that it holds, or is going to when it writes them.
    pub(crate) held: u64,
    /// Bytes that it has repeated since it was last charged.
    pub(crate) repeated: u64,
    /// Bytes that it has written since then.
    pub(crate) written: u64,
    /// How many times its size the next event may add to what is held, or 0.
    pub(crate) growth: u64,
}

/// What a writer may still spend.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Spare {
    pub(crate) room: u64,
    pub(crate) repetition: u64,
}

/// The memory that the reader's buffers and the writer share.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Room {
    whole: u64,
    /// The size that the reader's buffers had from the start, which is not this document's doing.
    inherited: u64,
    grown: u64,
    /// By the writer, when it was last charged.
    held: u64,
}

impl<R: ReadAt> Document<'_, R> {
    pub(super) fn measure_room(&mut self, limits: &Limits) {
        let whole = self.package.size().saturating_mul(ROOM_PER_BYTE).saturating_add(limits.scratch as u64);
        let inherited = (self.xml.scratch_len() + self.driver.buffer_len()) as u64;
        self.room = Room { whole, inherited, grown: 0, held: 0 };
    }

    /// Takes note of how the reader's buffers have grown. `scratch` is the size of the tokenizer's.
    #[inline]
    pub(super) fn check_room(&mut self, scratch: usize) {
        let buffers = (scratch + self.driver.buffer_len()) as u64;
        self.room.grown = buffers.saturating_sub(self.room.inherited + UNCOUNTED);
        let Room { whole, inherited, grown, held } = self.room;
        if grown > whole {
            self.driver.fail(ErrorKind::Limit(Limit::Scratch));
        }
        // One token can ask for all of it.
        self.driver
            .limit_buffer(whole.saturating_add(inherited + UNCOUNTED).saturating_sub(scratch as u64 + held));
    }

    pub(crate) fn has_large_buffers(&self) -> bool {
        self.room.grown > 0
    }

    /// Whether enough may have been written since the last charge for another to be worth its time.
    #[inline(always)]
    pub(crate) fn is_charge_due(&self) -> bool {
        self.driver.is_charge_due()
    }

    /// Counts a writer's cost. If that passes a limit, the next event is the error.
    #[inline(never)]
    pub(crate) fn charge(&mut self, cost: Cost) -> Option<Spare> {
        if let Err(kind) = self.driver.add_output(cost.written) {
            self.driver.stop(kind);
            return None;
        }
        self.room.held = cost.held;
        let room = self.room.whole.saturating_sub(self.room.grown).checked_sub(cost.held);
        self.driver.note_charge(room.and_then(|room| room.checked_div(cost.growth)));
        if room.is_none() {
            self.driver.stop(ErrorKind::Limit(Limit::Scratch));
        }
        Some(Spare { room: room?, repetition: self.charge_repetition(cost.repeated)? })
    }

    /// Gives how much more may be repeated, unless that was too much.
    pub(crate) fn charge_repetition(&mut self, bytes: u64) -> Option<u64> {
        let spare = self.driver.repeat(bytes);
        if spare.is_none() {
            self.driver.stop(ErrorKind::Limit(Limit::Expansion));
        }
        spare
    }

    /// Gives a writer's warning among the events, after those that are ready.
    pub(crate) fn warn(&mut self, warning: Error) {
        self.driver.warn(warning);
    }
}
