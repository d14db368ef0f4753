//! What is left of the budget for a picture. A picture that would exceed it is skipped with a warning, and the text
//! continues.

use pulldoc_core::Limit;

use super::Meters;

/// The meter that has too little left.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Meter {
    Memory,
    Expansion,
    /// The work meter. The `Limit` is the one that a user can raise to get more work.
    Work(Limit),
}

/// A snapshot of what the meters have left. Code that spends from it must charge the real meters afterwards.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Headroom {
    pub(crate) memory: u64,
    pub(crate) expansion: u64,
    /// Steps for decoding pictures.
    pub(crate) work: u64,
    work_limit: Limit,
}

impl Meters {
    pub(crate) fn headroom(&self) -> Headroom {
        Headroom {
            memory: self.memory.headroom(),
            expansion: self.expansion.headroom(),
            work: self.work.for_pictures(),
            work_limit: self.work.reported_limit(),
        }
    }
}

#[cfg_attr(not(feature = "pictures"), allow(dead_code, reason = "nothing is decoded"))]
impl Headroom {
    pub(crate) fn take_work(&mut self, steps: u64) -> Result<(), Meter> {
        self.work = self.work.checked_sub(steps).ok_or(Meter::Work(self.work_limit))?;
        Ok(())
    }

    /// Checks that a temporary allocation fits. Nothing is deducted, as it is freed before the next event.
    pub(crate) fn check_memory(&self, bytes: u64) -> Result<(), Meter> {
        if bytes <= self.memory { Ok(()) } else { Err(Meter::Memory) }
    }
}
