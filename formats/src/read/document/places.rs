//! Where in the file each document event comes from.
//!
//! Tokens are read one at a time, and a table beside the tape notes which one wrote each part of it. A program that
//! does not ask pays nothing.

use alloc::boxed::Box;
use alloc::vec::Vec;
use core::fmt;
use core::ops::Range;

use pulldoc_core::{Error, ErrorKind, Limit, Position};

use super::{Document, Produced, Stage};
use crate::container::ReadAt;
use crate::event::Event;

/// A document event and where it comes from.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct PlacedEvent<'a> {
    /// The event.
    pub event: Event<'a>,
    /// The archive member, or the page of an SDL volume, as in [`Error::member`].
    pub member: Option<&'a str>,
    /// The start of the tag or text that gave it, after any decompression. A note or frame that has been moved keeps
    /// its own place. What can be given only once its element is complete, such as a paragraph of KWord, is placed at
    /// that element's end tag, and the end of a paragraph may be placed at the tag after it. The bytes of a member have no position.
    pub position: Option<Position>,
}

/// A [`Document`] whose events come with their places.
pub struct PlacedDocument<'m, R> {
    document: Document<'m, R>,
    members: OffsetMap<Box<str>>,
    positions: OffsetMap<Option<Position>>,
    /// How far the tape is being played.
    loaded: Option<u32>,
}

impl<'m, R: ReadAt> Document<'m, R> {
    /// Has each event tell its member and position. Call it ahead of the first event.
    ///
    /// This way of reading is slower, and keeps the places on the heap even where the other memory is lent.
    ///
    /// ```
    /// # #[cfg(feature = "abiword")] {
    /// use pulldoc::{Document, Event};
    ///
    /// let source = b"<abiword><section>\n<p>Ebb</p></section></abiword>";
    /// let mut document = Document::new(source.as_slice())?.with_places();
    /// while let Some(placed) = document.next_event()? {
    ///     if placed.event == Event::Text("Ebb") {
    ///         assert_eq!(placed.position.unwrap().to_string(), "2:4");
    ///     }
    /// }
    /// # }
    /// # Ok::<(), pulldoc::Error>(())
    /// ```
    pub fn with_places(mut self) -> PlacedDocument<'m, R> {
        self.helper.forbid();
        let loaded = Some(self.driver.player().ahead().end).filter(|&end| end > 0);
        PlacedDocument {
            document: self,
            members: OffsetMap(Vec::new()),
            positions: OffsetMap(Vec::new()),
            loaded,
        }
    }
}

impl<R: ReadAt> PlacedDocument<'_, R> {
    /// As [`Document::next_event`].
    pub fn next_event(&mut self) -> Result<Option<PlacedEvent<'_>>, Error> {
        while !self.advance() {
            match self.step()? {
                Some(Produced::Events) => self.loaded = Some(self.document.driver.player().ahead().end),
                Some(Produced::Warning) => {
                    let warning = &self.document.warning;
                    let event = Event::Warning(warning);
                    return Ok(Some(PlacedEvent {
                        event,
                        member: warning.member(),
                        position: warning.position(),
                    }));
                }
                Some(Produced::End) => return Ok(None),
                None => {}
            }
        }
        let driver = &self.document.driver;
        let start = driver.player().current_start();
        Ok(Some(PlacedEvent {
            event: driver.event(),
            member: self.members.at(start).map(|member| &**member).filter(|member| !member.is_empty()),
            position: self.positions.at(start).copied().flatten(),
        }))
    }

    fn advance(&mut self) -> bool {
        let driver = &mut self.document.driver;
        let old_len = driver.tape_len();
        if driver.advance() {
            return true;
        }
        if let Some(end) = self.loaded.take() {
            let played = driver.player().ahead().start..end;
            let len = driver.tape_len();
            self.members.forget(played.clone(), old_len, len);
            self.positions.forget(played, old_len, len);
        }
        false
    }

    /// Takes a step, and notes the place of what that has written.
    fn step(&mut self) -> Result<Option<Produced>, Error> {
        let document = &mut self.document;
        let start = document.driver.tape_len();
        let stage = document.stage;
        let produced = document.step::<true>()?;
        if document.driver.tape_len() > start {
            let is_in_pass = matches!(stage, Stage::Pass(_));
            let position = if is_in_pass { document.position() } else { None };
            let has_member = is_in_pass || matches!(stage, Stage::Resources { .. });
            let member = if has_member { document.member() } else { "" };
            self.positions.insert(start, position);
            if self.members.at(start).is_none_or(|last| **last != *member) {
                self.members.insert(start, member.into());
            }
            if self.positions.size() > document.driver.options().limits.scratch {
                document.driver.fail(ErrorKind::Limit(Limit::Scratch));
            }
        }
        Ok(produced)
    }
}

impl<R> fmt::Debug for PlacedDocument<'_, R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.document.fmt(f)
    }
}

/// Values that each hold from an offset of the tape up to the next one's. Invariant: the offsets ascend.
struct OffsetMap<T>(Vec<OffsetEntry<T>>);

struct OffsetEntry<T> {
    from: u32,
    value: T,
}

impl<T> OffsetMap<T> {
    fn count_before(&self, offset: u32) -> usize {
        self.0.partition_point(|entry| entry.from < offset)
    }

    fn at(&self, offset: u32) -> Option<&T> {
        self.0[..self.count_before(offset.saturating_add(1))].last().map(|entry| &entry.value)
    }

    fn size(&self) -> usize {
        size_of_val(&self.0[..])
    }

    fn insert(&mut self, from: u32, value: T) {
        self.0.truncate(self.count_before(from));
        self.0.push(OffsetEntry { from, value });
    }

    /// Follows the tape as it drops what has been `played`. The end of that may be kept, and what comes after is.
    fn forget(&mut self, played: Range<u32>, old_len: u32, len: u32) {
        let first = self.count_before(played.start);
        let later = self.count_before(played.end).max(first);
        for entry in &mut self.0[later..] {
            entry.from = entry.from.saturating_sub(old_len - len);
        }
        if later > first {
            self.0[later - 1].from = played.start;
            self.0.drain(first..later - 1);
        }
        self.0.truncate(self.count_before(len));
        debug_assert!(self.0.is_sorted_by_key(|entry| entry.from));
    }
}
