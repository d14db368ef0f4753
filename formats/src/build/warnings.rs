//! Warnings: the methods that report them, and the queue in which they wait for the reader.

use pulldoc_core::{Error, ErrorKind};

use super::Builder;
use crate::store::Str;

/// A queue of two warnings, which the reader empties before the next token.
///
/// Invariant: each warning is either delivered, or counted in a summary warning.
#[derive(Default)]
pub(super) struct Warnings {
    queue: heapless::Deque<Error, 2>,
    /// Whether the queue is not empty. This is checked after every token, and a flag is cheaper than asking the queue.
    are_waiting: bool,
    /// The kind of the first warning that did not fit in the queue, and how many did not.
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

/// Reports what is wrong with a file, where reading can go on.
pub(crate) struct Reporter<'a, 'm> {
    out: &'a mut Builder<'m>,
}

impl<'m> Builder<'m> {
    #[inline(always)]
    pub(crate) fn warn(&mut self) -> Reporter<'_, 'm> {
        Reporter { out: self }
    }
}

impl Reporter<'_, '_> {
    /// Reports a warning. The reader adds the member and position.
    #[cold]
    pub(crate) fn of(self, warning: Error) {
        self.out.warnings.push(warning);
    }

    /// Warns, once, that text outside any paragraph is left out.
    #[cold]
    pub(crate) fn stray_text(self) {
        if !core::mem::replace(&mut self.out.has_stray_text, true) {
            self.out.warn().of(
                Error::new(ErrorKind::OutsideRoot).with_message("text outside any paragraph is left out"),
            );
        }
    }

    /// Warns that some content is not read, unless content at this point is suppressed anyway.
    #[cold]
    pub(crate) fn passed_over(self, message: &'static str, name: Str<'_>) {
        if self.out.is_suppressed() {
            return;
        }
        let name = self.out.store().read_str(name);
        let warning = Error::new(ErrorKind::PassedOver).with_message(message);
        let warning = if name.is_empty() { warning } else { warning.with_detail(name) };
        self.out.warn().of(warning);
    }

    /// Warns of a reference to a note that the file lacks.
    pub(crate) fn missing_note(self, name: Str<'_>) {
        self.out.warn().passed_over("a note that is referred to is not in the file", name);
    }
}
