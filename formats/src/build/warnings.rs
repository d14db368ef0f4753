//! The warnings that wait to be given.

use pulldoc_core::{Error, ErrorKind};

use super::Builder;
use crate::store::Str;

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
    /// Reports a fault that is read past. The place is added later.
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

    /// Warns that some content is not read, unless it would not be shown anyway.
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
