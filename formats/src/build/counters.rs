//! The counters of a list or an outline.

use crate::store::plain_records;

/// The current number at each level. Levels beyond the tenth share the last counter.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, bytemuck::Pod, bytemuck::Zeroable)]
#[repr(C)]
pub(crate) struct Counters {
    numbers: [u32; Counters::LEVELS],
    /// One bit for each level that has had an item since a shallower level last did.
    started: u32,
}
plain_records!(Counters);

impl Counters {
    pub(crate) const LEVELS: usize = 10;

    /// Counts an item at a zero-based level, restarts the deeper levels, and returns the item's number. `first` is the
    /// level's start value, and `forced` overrides the count.
    pub(crate) fn count(&mut self, level: u32, first: u32, forced: Option<u32>) -> u32 {
        let level = level.min(Self::LEVELS as u32 - 1);
        let next = self.get(level).map_or(first, |number| number.saturating_add(1));
        self.numbers[level as usize] = forced.unwrap_or(next);
        self.started = self.started & ((1 << level) - 1) | 1 << level;
        self.numbers[level as usize]
    }

    /// The number of the latest item, at any level.
    pub(crate) fn latest(&self) -> Option<u32> {
        self.get(self.started.checked_ilog2()?)
    }

    pub(crate) fn get(&self, level: u32) -> Option<u32> {
        let level = level.min(Self::LEVELS as u32 - 1);
        (self.started >> level & 1 != 0).then_some(self.numbers[level as usize])
    }

    /// Restarts a level and all deeper ones.
    pub(crate) fn restart(&mut self, level: u32) {
        self.started &= (1 << level.min(Self::LEVELS as u32)) - 1;
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn numbers(counters: &Counters) -> [Option<u32>; 3] {
        [0, 1, 2].map(|level| counters.get(level))
    }

    #[test]
    fn an_item_starts_the_deeper_levels_again_and_leaves_the_others() {
        let mut counters = Counters::default();
        assert_eq!(counters.count(2, 5, None), 5);
        assert_eq!(counters.count(2, 5, None), 6);
        assert_eq!(numbers(&counters), [None, None, Some(6)]);
        counters.count(0, 1, Some(9));
        counters.count(1, 1, None);
        assert_eq!(numbers(&counters), [Some(9), Some(1), None]);
    }

    #[test]
    fn a_restart_reaches_down_and_not_up() {
        let mut counters = Counters::default();
        (0..3).for_each(|level| _ = counters.count(level, 4, None));
        counters.restart(1);
        assert_eq!(numbers(&counters), [Some(4), None, None]);
    }
}
