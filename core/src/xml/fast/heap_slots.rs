//! The name cache's overflow slots, for when those inside the tokenizer are full.

use alloc::vec::Vec;

pub(super) struct HeapSlots<T> {
    slots: Vec<T>,
    may_allocate: bool,
}

impl<T> HeapSlots<T> {
    #[inline(always)]
    pub(super) fn new(may_allocate: bool) -> Self {
        Self { slots: Vec::new(), may_allocate }
    }

    #[inline(always)]
    pub(super) fn slots(&self) -> &[T] {
        &self.slots
    }

    pub(super) fn clear(&mut self) {
        self.slots.clear();
    }

    /// Adds a slot, and returns whether it did. Fails if there are `most` already, or if it cannot allocate.
    #[inline(always)]
    pub(super) fn push(&mut self, slot: T, most: usize) -> bool {
        let len = self.slots.len();
        // There are only two capacities, so that a reused tokenizer soon stops allocating.
        let capacity = if len < most / 4 { most / 4 } else { most };
        let has_capacity =
            self.may_allocate && len < most && self.slots.try_reserve_exact(capacity - len).is_ok();
        if has_capacity {
            self.slots.push(slot);
        }
        has_capacity
    }
}
