//! What a writer is charged.

use pulldoc_core::{Error, ErrorKind, Limit};

use super::Document;
use crate::container::ReadAt;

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

impl<R: ReadAt> Document<'_, R> {
    pub(crate) fn has_large_buffers(&mut self) -> bool {
        self.driver.meters().memory.has_large_buffers()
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
        self.driver.meters().memory.set_held(cost.held);
        let room = self.driver.meters().memory.spare();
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
