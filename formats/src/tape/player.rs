//! The player, which reads the tape in reading order by following its calls.

use core::num::NonZeroU32;

use pulldoc_core::internal::as_text;
use pulldoc_core::{Error, ErrorKind, Limit};

use super::operations::{Call, Code, END_LEN, HEADER, Operation, Recording};
use super::{Tape, position};
use crate::event::layout::NewPage;
use crate::event::view::{Leaf, Node, View};
use crate::event::{Event, Tag, TagEnd, nodes};
use crate::store::{Id, Lane, Record, Stack, Store, records};

const CALLERS: Stack<TapeRange> = Stack::new(Lane::Calls);

/// The most bytes of tape that a writer is given between two charges. Running text flushes the tape well before this.
const CHARGE_INTERVAL: u32 = 128 << 10;

records! {
    /// A range of the tape that is being played.
    struct TapeRange {
        at: u32,
        start: u32,
        end: u32,
        /// How many more times the range is played after this time.
        extra_times: u32,
        recording: Option<Id<Recording>>,
        /// Whether the range has been played before. If so, each operation is charged as expansion.
        is_repeated: bool,
    }
}

records! {
    /// A note that has several references. Each reference stores the id of this record in `numbers[1]` of its node.
    pub(crate) struct PlayedNote {
        /// The note's number, or 0 until its first reference has been played.
        number: u32,
    }
}

impl PlayedNote {
    fn named_by(node: Node) -> Option<Id<Self>> {
        NonZeroU32::new(node.numbers[1]).map(Id::at)
    }
}

impl TapeRange {
    fn left(&self) -> u32 {
        self.end.saturating_sub(self.at)
    }
}

/// Turns operations into events.
///
/// Invariant: each [`TapeRange`] starts and ends at an operation boundary.
#[derive(Debug)]
pub(crate) struct Player {
    range: TapeRange,
    /// Whether each event must be measured, because it may refer to a long string or be too long for the writer.
    measures_events: bool,
    /// The longest event that the writer has memory for, if the writer buffers events.
    longest_event: Option<u32>,
    /// The offset at which the writer is next charged. This is the end of the range, so that no cost is left unreported
    /// after the last event, or 0 if the writer may have been given more than a [`CHARGE_INTERVAL`].
    next_charge: u32,
    current: Operation,
    notes: u32,
}

impl Player {
    pub(crate) fn new() -> Self {
        let current = Operation { code: Code::Skip, start: 0, end: 0 };
        Self {
            range: TapeRange::default(),
            measures_events: false,
            longest_event: None,
            next_charge: 0,
            current,
            notes: 0,
        }
    }

    /// Queues everything that has been written since the last call, and returns its length in bytes.
    pub(crate) fn load(&mut self, tape: &mut Tape, store: &mut Store<'_>) -> u32 {
        self.range.end = tape.begin_playing(&mut store.arena);
        self.measures_events = store.has_long_strings();
        self.measure_if_long();
        self.range.left()
    }

    fn measure_if_long(&mut self) {
        self.measures_events |= self.longest_event.is_some() && self.range.left() > CHARGE_INTERVAL;
    }

    #[cfg(feature = "alloc")]
    #[inline(always)]
    pub(crate) fn is_charge_due(&self) -> bool {
        self.range.at >= self.next_charge
    }

    #[cfg(feature = "alloc")]
    pub(crate) fn note_charge(&mut self, longest_event: Option<u64>) {
        self.next_charge = self.range.end;
        self.longest_event =
            longest_event.map(|len| u32::try_from(len).unwrap_or(u32::MAX).max(CHARGE_INTERVAL));
    }

    /// Moves to the next loaded event. Returns false if there is none.
    #[inline(always)]
    pub(crate) fn advance(
        &mut self,
        tape: &mut Tape,
        store: &mut Store<'_>,
        warn: impl FnMut(Error),
    ) -> bool {
        if self.range.at < self.range.end && !(self.range.is_repeated | self.measures_events) {
            let operation = Operation::at(self.range.at, &store.arena);
            if matches!(operation.code, Code::End | Code::Text | Code::Start) {
                self.step_onto(operation);
                return true;
            }
        }
        self.advance_slowly(tape, store, warn)
    }

    /// The fast path for writers: passes the next event to `take` if it is a start, an end or text that need not be
    /// charged. Otherwise does nothing and returns `None`.
    ///
    /// Each kind of event has its own call of `take`, so that an inlined `take` does not match on the kind again.
    #[inline(always)]
    pub(crate) fn take_plain<T>(
        &mut self,
        store: &Store<'_>,
        take: impl FnOnce(&Event<'_>) -> T,
    ) -> Option<T> {
        if self.range.is_repeated | self.measures_events {
            return None;
        }
        let unplayed = store.arena.range(Lane::Tape, self.range.at..self.range.end)?;
        let (&code, rest) = unplayed.split_first()?;
        if code == Code::End as u8 {
            let tag = TagEnd::from_byte(*rest.first()?)?;
            self.range.at += END_LEN;
            return Some(take(&Event::End(tag)));
        }
        let (len, rest) = rest.split_first_chunk::<{ HEADER as usize - 1 }>()?;
        let len = u32::read(len);
        let body = rest.get(..len as usize)?;
        if code == Code::Text as u8 {
            debug_assert!(as_text(body).is_some_and(|text| !text.is_empty()), "text is empty or not UTF-8");
            let text = as_text(body)?;
            self.range.at += HEADER + len;
            return Some(take(&Event::Text(text)));
        }
        if code != Code::Start as u8 {
            return None;
        }
        self.range.at += HEADER + len;
        let view = View { bytes: body, strings: store.strings() };
        Some(take(&Event::Start(Tag::new(view.node().tag(), view))))
    }

    #[inline(always)]
    fn step_onto(&mut self, operation: Operation) {
        debug_assert!(operation.end <= self.range.end, "{operation:?} overruns {:?}", self.range);
        self.current = operation;
        self.range.at = operation.end;
    }

    #[inline(never)]
    fn advance_slowly(
        &mut self,
        tape: &mut Tape,
        store: &mut Store<'_>,
        mut warn: impl FnMut(Error),
    ) -> bool {
        self.next_charge = 0;
        loop {
            if self.range.at >= self.range.end {
                if self.finish_range(tape, store) {
                    continue;
                }
                return false;
            }
            let operation = Operation::at(self.range.at, &store.arena);
            self.step_onto(operation);
            if (self.range.is_repeated | self.measures_events) && !self.count(store) {
                return self.abandon(store);
            }
            match operation.code {
                Code::Skip => {}
                Code::TrimmedText if operation.body().len() < 2 => {}
                Code::Call => {
                    self.call(store.arena.read(Lane::Tape, operation.body().start), store, &mut warn);
                    if store.arena.has_failed() && self.range.at == operation.end {
                        return self.abandon(store);
                    }
                }
                Code::Leaf => {
                    let node = self.view(store).node();
                    match node.leaf() {
                        Leaf::NoteReference => self.number_note(node, store),
                        Leaf::RepeatedNoteReference => self.repeat_note(node, store),
                        _ => {}
                    }
                    return true;
                }
                Code::End | Code::Text | Code::TrimmedText | Code::Start | Code::Bytes => return true,
            }
        }
    }

    /// Gives the next number to a note's reference and body, so that notes are numbered in reading order. The body is
    /// the first node of the aside that follows the reference.
    fn number_note(&mut self, node: Node, store: &mut Store<'_>) {
        self.notes = self.notes.saturating_add(1);
        if let Some(id) = PlayedNote::named_by(node) {
            store.set(id, &PlayedNote { number: self.notes });
        }
        let reference = self.current.body().start;
        let body = self.current.end + 2 * HEADER;
        for at in [reference, body] {
            // The body is missing if memory ran out after the reference.
            if at < position(&store.arena) {
                let node: Node = store.arena.read(Lane::Tape, at);
                debug_assert!(at == reference || node.tag() == TagEnd::Note);
                store.arena.overwrite(Lane::Tape, at, &node.numbered([self.notes, node.numbers[1]]));
            }
        }
    }

    /// Gives a repeated reference its note's number. If the note has not been played yet there is no number, so the
    /// reference becomes generated text with its label.
    fn repeat_note(&self, node: Node, store: &mut Store<'_>) {
        let resolved = match PlayedNote::named_by(node).map_or(0, |id| store.get(id).number) {
            0 => Node::of_leaf(Leaf::Generated),
            number => node.numbered([number, node.numbers[1]]),
        };
        store.arena.overwrite(Lane::Tape, self.current.body().start, &resolved);
    }

    /// Charges the current operation, and returns whether the limits allow it.
    fn count(&self, store: &mut Store<'_>) -> bool {
        let Operation { code, start, end } = self.current;
        let len = u64::from(if code == Code::Skip { HEADER } else { end - start });
        let has_strings = store.has_long_strings() && matches!(code, Code::Start | Code::Leaf);
        let strings = if has_strings { self.view(store).long_strings_len() } else { 0 };
        if self.longest_event.is_some_and(|longest| len + strings > longest.into()) {
            store.arena.fail(ErrorKind::Limit(Limit::Scratch));
            return false;
        }
        let cost = strings + if self.range.is_repeated { len } else { 0 };
        cost == 0 || store.expand(cost)
    }

    /// Drops everything that has not been played. Returns false, for [`Self::advance`] to pass on.
    pub(crate) fn abandon(&mut self, store: &mut Store<'_>) -> bool {
        store.arena.clear(Lane::Calls);
        store.arena.clear(Lane::Tape);
        self.range = TapeRange::default();
        false
    }

    fn call(&mut self, call: Call, store: &mut Store<'_>, warn: &mut impl FnMut(Error)) {
        let mut next = TapeRange { is_repeated: self.range.is_repeated, ..TapeRange::default() };
        let target = match call {
            Call::Aside { start, end, .. } => start..end,
            Call::Repeat { start, end, times } => {
                next.extra_times = times.saturating_sub(1);
                next.is_repeated = true;
                start..end
            }
            Call::Inline(id) | Call::Blocks(id) => {
                let mut recording = store.get(id);
                let wants_blocks = matches!(call, Call::Blocks(_));
                if wants_blocks && recording.playing > 0 {
                    let warning = Error::new(ErrorKind::Cycle).with_message("content is anchored in itself");
                    warn(warning.with_detail(store.arena.span_str(store.key(id))));
                }
                let has_played = if wants_blocks {
                    &mut recording.has_played_blocks
                } else {
                    &mut recording.has_played_inline
                };
                if core::mem::replace(has_played, true) || !recording.is_recorded() {
                    return;
                }
                recording.playing += 1;
                store.set(id, &recording);
                next.recording = Some(id);
                if wants_blocks { recording.blocks() } else { recording.inline() }
            }
        };
        if target.is_empty() || store.arena.reserve(Lane::Calls, TapeRange::SIZE).is_none() {
            return end_call(next, store);
        }
        store.arena.push_record(CALLERS, &self.range);
        self.range = TapeRange { at: target.start, start: target.start, end: target.end, ..next };
        self.measure_if_long();
    }

    /// At the end of a range, repeats it or returns to its caller. Returns whether there is more to play.
    fn finish_range(&mut self, tape: &mut Tape, store: &mut Store<'_>) -> bool {
        if self.range.extra_times > 0 {
            self.range.extra_times -= 1;
            self.range.at = self.range.start;
            return true;
        }
        if let Some(caller) = store.arena.pop(CALLERS) {
            end_call(core::mem::replace(&mut self.range, caller), store);
            return true;
        }
        if self.range.end != 0 {
            self.range.at = tape.forget_played(self.range.end, &mut store.arena);
            self.range.end = 0;
        }
        false
    }

    #[inline(always)]
    fn view<'a>(&self, store: &'a Store<'_>) -> View<'a> {
        View { bytes: store.arena.slice(Lane::Tape, self.current.body()), strings: store.strings() }
    }

    /// The event that [`Self::advance`] has moved to.
    #[inline(always)]
    pub(crate) fn event<'a>(&self, store: &'a Store<'_>) -> Event<'a> {
        let Operation { code, start, end } = self.current;
        match code {
            Code::End => Event::End(store.arena.read(Lane::Tape, start + 1)),
            Code::Text | Code::TrimmedText => {
                let end = end - u32::from(code == Code::TrimmedText);
                let text = as_text(store.arena.slice(Lane::Tape, start + HEADER..end));
                debug_assert!(text.is_some_and(|text| !text.is_empty()), "text is empty or not UTF-8");
                Event::Text(text.unwrap_or_default())
            }
            Code::Start => {
                let view = self.view(store);
                Event::Start(Tag::new(view.node().tag(), view))
            }
            Code::Bytes => Event::Bytes(store.arena.slice(Lane::Tape, self.current.body())),
            Code::Leaf | Code::Skip | Code::Call => {
                debug_assert_eq!(code, Code::Leaf, "the player stands on no event");
                leaf_event(self.view(store))
            }
        }
    }
}

#[cfg(all(feature = "alloc", feature = "places"))]
impl Player {
    /// The offset of the current event on the tape.
    pub(crate) fn current_start(&self) -> u32 {
        self.current.start
    }

    /// The unplayed part of the current range. Once everything is played, its start is where the tape was truncated.
    pub(crate) fn ahead(&self) -> core::ops::Range<u32> {
        self.range.at..self.range.end
    }
}

fn end_call(range: TapeRange, store: &mut Store<'_>) {
    if let Some(id) = range.recording {
        store.update(id, |recording| recording.playing = recording.playing.saturating_sub(1));
    }
}

#[inline(always)]
fn leaf_event(view: View<'_>) -> Event<'_> {
    match view.node().leaf() {
        Leaf::LineBreak => Event::LineBreak,
        Leaf::PageBreak => Event::PageBreak,
        Leaf::Image => Event::Image(nodes::Image(view)),
        Leaf::NoteReference => Event::NoteReference(nodes::NoteReference(view)),
        Leaf::RepeatedNoteReference => Event::RepeatedNoteReference(nodes::NoteReference(view)),
        Leaf::Bookmark => Event::Bookmark(nodes::Bookmark(view)),
        Leaf::Checkbox => Event::Checkbox(view.node().detail != 0),
        Leaf::Generated => Event::Generated(view.string(0).unwrap_or_default()),
        Leaf::Metadata => Event::Metadata(nodes::Metadata(view)),
        // Without the feature no other leaf is written, and this arm saves the flash of those below.
        _ if !cfg!(feature = "layout") => Event::LineBreak,
        Leaf::NewPage => Event::NewPage(NewPage(view)),
        Leaf::PageLayout => Event::PageLayout(view.layout()),
        Leaf::FrameLayout => Event::FrameLayout(view.layout()),
        Leaf::TableLayout => Event::TableLayout(view.layout()),
        Leaf::ColumnLayout => Event::ColumnLayout(view.layout()),
    }
}
