//! All that is kept while a document is read, in the one content buffer.
//!
//! The buffer is bytes, and its keys have types: a [`Record`] is reached through the [`Id`], [`LookupTable`] or
//! [`Stack`] of its type, so reading it as another does not compile.

mod arena;
mod entries;
mod keys;
mod lanes;
mod record;

pub(crate) use arena::Arena;
#[cfg(feature = "alloc")]
pub(crate) use entries::OwnedStrings;
pub(crate) use entries::Strings;
pub(crate) use keys::*;
pub(crate) use lanes::*;
use pulldoc_core::Limits;
use pulldoc_core::internal::{Buffer, LONG_STRING, Map};
pub(crate) use record::*;

use crate::budget::Meters;

/// A string for an event.
#[derive(Clone, Copy)]
pub(crate) enum Str<'a> {
    Borrowed(&'a str),
    Span(StrSpan),
    /// Looked at when the event is read, so it may yet be redirected.
    Stored(Option<Id<StoredStr>>),
}

impl Str<'_> {
    pub(crate) const EMPTY: Self = Self::Borrowed("");
}

impl Default for Str<'_> {
    fn default() -> Self {
        Self::EMPTY
    }
}

impl<'a> From<&'a str> for Str<'a> {
    fn from(text: &'a str) -> Self {
        Self::Borrowed(text)
    }
}

impl<'a> From<Option<&'a str>> for Str<'a> {
    fn from(text: Option<&'a str>) -> Self {
        Self::Borrowed(text.unwrap_or_default())
    }
}

impl From<StrSpan> for Str<'_> {
    fn from(span: StrSpan) -> Self {
        Self::Span(span)
    }
}

impl From<Id<StoredStr>> for Str<'_> {
    fn from(id: Id<StoredStr>) -> Self {
        Self::Stored(Some(id))
    }
}

impl From<Option<Id<StoredStr>>> for Str<'_> {
    fn from(id: Option<Id<StoredStr>>) -> Self {
        Self::Stored(id)
    }
}

/// The arena, the map of its entries, and the meters that copying within it counts against.
pub(crate) struct Store<'m> {
    pub(crate) arena: Arena<'m>,
    map: Map,
    pub(crate) meters: Meters,
    has_long_strings: bool,
}

impl<'m> Store<'m> {
    #[inline(always)]
    pub(crate) fn new(content: Buffer<'m>, limits: &Limits) -> Self {
        let arena = Arena::new(content, limits.scratch);
        let map = Map::new(if arena.capacity() >= 256 << 10 { 10 } else { 4 });
        Self { arena, map, meters: Meters::new(limits), has_long_strings: false }
    }

    #[inline(always)]
    pub(crate) fn strings(&self) -> Strings<'_> {
        Strings(self.arena.bytes(Lane::Entries))
    }

    /// Whether there is a string whose every use counts as expansion.
    pub(crate) fn has_long_strings(&self) -> bool {
        self.has_long_strings
    }

    /// An event refers to a string, which costs whoever reads it as much as a copy would.
    #[inline]
    pub(crate) fn charge_reference(&mut self, id: Id<StoredStr>) {
        self.meters.work.add_events(self.key(id).len());
    }

    /// Counts bytes made up by repetition, and tells whether the limit allows them. If not, writing stops.
    pub(crate) fn expand(&mut self, bytes: u64) -> bool {
        self.meters.expand(bytes).map_err(|kind| self.arena.fail(kind)).is_ok()
    }

    /// Counts steps of work, and tells whether the limit allows them. If not, writing stops.
    pub(crate) fn work(&mut self, steps: u64) -> bool {
        self.meters.work.add(steps);
        self.meters.work.check_with_grace().map_err(|kind| self.arena.fail(kind)).is_ok()
    }

    /// Counts a copy of a held string, which one short element may ask for again and again.
    pub(crate) fn may_copy(&mut self, span: StrSpan) -> bool {
        span.len() as usize <= LONG_STRING || self.charge_scan(span.len().into())
    }

    /// Counts a pass over held bytes. It is expansion once such passes outgrow the input.
    pub(crate) fn charge_scan(&mut self, bytes: u64) -> bool {
        let bytes = self.meters.expansion.beyond_credit(bytes);
        self.expand(bytes)
    }

    /// Copies a string to the end of a lane. Of a stored one it takes the key, redirected or not.
    pub(crate) fn append(&mut self, lane: Lane, string: Str<'_>) {
        let span = match string {
            Str::Borrowed(text) => return self.arena.push(lane, text.as_bytes()),
            Str::Span(span) => span,
            Str::Stored(Some(id)) => self.key(id),
            Str::Stored(None) => return,
        };
        if self.may_copy(span) {
            self.arena.push_span(lane, span);
        }
    }
}
