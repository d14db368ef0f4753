//! The warnings that wait to be given.

use pulldoc_core::{Error, ErrorKind};

/// Invariant: each warning is given, or counted in one that is.
#[derive(Default)]
pub(super) struct Warnings {
    queue: heapless::Deque<Error, 2>,
    /// It is asked after every token, and the queue takes longer to tell.
    are_waiting: bool,
    /// The kind of the first warning that found the queue full, and how many have.
    overflow: Option<(ErrorKind, u32)>,
}

impl Warnings {
    #[inline(always)]
    pub(super) fn are_waiting(&self) -> bool {
        debug_assert_ne!(self.are_waiting, self.queue.is_empty());
        self.are_waiting
    }

    #[cold]
    pub(super) fn push(&mut self, warning: Error) {
        self.are_waiting = true;
        if let Err(warning) = self.queue.push_back(warning) {
            let (_, count) = self.overflow.get_or_insert((warning.kind(), 0));
            *count = count.saturating_add(1);
        }
    }

    pub(super) fn pop(&mut self) -> Option<Error> {
        let warning = self.queue.pop_front()?;
        self.are_waiting = !self.queue.is_empty();
        if let Some((kind, count)) = self.overflow.take() {
            self.push(Error::new(kind).with_message("further warnings at this place").with_detail(count));
        }
        Some(warning)
    }
}
