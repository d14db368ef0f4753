//! The stub of `heap_slots.rs` without the `alloc` feature: the name cache has only its inline slots.

pub(super) struct HeapSlots<T>([T; 0]);

impl<T> HeapSlots<T> {
    pub(super) fn new(_may_allocate: bool) -> Self {
        Self([])
    }

    pub(super) fn slots(&self) -> &[T] {
        &self.0
    }

    pub(super) fn clear(&mut self) {}

    pub(super) fn push(&mut self, _: T, _most: usize) -> bool {
        false
    }
}
