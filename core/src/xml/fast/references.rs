//! The slow path for references in text, other than the five predefined entities that the inner loop reads.

use super::BatchJob;
use crate::base::buffer::span;
use crate::syntax::chars::{self, Reference};
use crate::token::raw::{Kind, RawToken};

impl BatchJob<'_> {
    #[inline(never)]
    pub(super) fn reference(&mut self) -> Option<()> {
        self.attempt(|job| {
            job.machine.at = match chars::reference(job.context.text, job.machine.at).ok()? {
                (Reference::Character(first), end) => job.characters(first, end)?,
                (Reference::Entity, end) => job.entity(end).map(|()| end)?,
            };
            Some(())
        })
    }

    /// Yields `first`, and the character references that directly follow it at `end`, as one text token. Returns where
    /// the last one ends.
    fn characters(&mut self, first: char, mut end: usize) -> Option<usize> {
        let text = self.context.text;
        let start = self.copies.len;
        self.copies.push_char(first);
        while self.copies.len + char::MAX.len_utf8() <= self.copies.bytes.len()
            && let Some((character, next)) = chars::short_character_reference(text, end)
        {
            self.copies.push_char(character);
            end = next;
        }
        self.yield_copy(start).map(|()| end)
    }

    /// Yields the text of the entity whose reference ends at `end`. Fails if that text contains markup.
    fn entity(&mut self, end: usize) -> Option<()> {
        let start = self.machine.at + "&".len();
        let name = span(self.window, start, end - 1);
        if let Some(entity) = self.machine.declared_entity(&self.context, name) {
            let text = entity.plain_text(self.context.declarations)?;
            self.machine.charge(&self.context, text.len(), 0).ok()?;
            return self.yield_text(text);
        }
        if let Some(text) = self.machine.supplied_entity(&self.context, self.window, start, end - 1).ok()? {
            return self.yield_text(text.as_bytes());
        }
        self.machine.may_be_declared_elsewhere(start, end - 1).ok()?;
        self.path.batch.push(RawToken::new(Kind::SkippedEntity, start, end - 1));
        Some(())
    }

    fn yield_text(&mut self, text: &[u8]) -> Option<()> {
        let start = self.copies.len;
        self.copies.push(text);
        self.yield_copy(start)
    }

    /// Yields what has been copied since `start` as a text token, unless it is empty.
    fn yield_copy(&mut self, start: usize) -> Option<()> {
        if self.copies.overflowed() {
            return None;
        }
        if self.copies.len > start {
            let batch = &mut self.path.batch;
            *batch.next() = RawToken::new(Kind::Text, start, self.copies.len);
            batch.redirect_next(start, self.machine.at)?;
            batch.count_next();
        }
        Some(())
    }
}
