//! Where in the file each document event comes from.
//!
//! Tokens are read one at a time, and a table beside the tape records which token wrote each range of it. This costs
//! nothing unless [`Document::with_places`] is called.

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
    /// The start of the tag or text that produced the event, counted after any decompression.
    ///
    /// A note or frame that is moved into reading order keeps its original position. Content that can be emitted only
    /// once its element is complete, such as a KWord paragraph, has the position of that element's end tag. The end of
    /// a paragraph may have the position of the tag after it. A resource that is an archive member has no position.
    pub position: Option<Position>,
}

/// A [`Document`] whose events come with their member and position. [`Document::with_places`] creates one.
pub struct PlacedDocument<'m, R> {
    document: Document<'m, R>,
    members: OffsetMap<Box<str>>,
    positions: OffsetMap<Option<Position>>,
    /// The end of the range of the tape that is being played.
    loaded: Option<u32>,
}

impl<'m, R: ReadAt> Document<'m, R> {
    /// Returns a reader that gives the member and position of each event. Call this before reading the first event.
    ///
    /// That reader is slower, and keeps the positions on the heap even if the other memory is lent.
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
    /// The next event with its member and position, or `None` at the end.
    ///
    /// # Errors
    ///
    /// As for [`Document::next_event`]. The table of positions is also bounded by the `scratch` limit.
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

    /// Runs one step of the document, and records the member and position for whatever that wrote to the tape.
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

/// A map from tape offsets to values. Each value applies from its offset up to the next entry's.
///
/// Invariant: the offsets ascend.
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

    /// Updates the offsets after the tape has dropped `played`, and shrunk from `old_len` to `len`. The last entry in
    /// `played` is kept, because the tape may keep a trailing space from it.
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
