//! Content that is played somewhere else than where it is written.
//!
//! An aside is written in the middle of its paragraph and played after it. A recording is played wherever it
//! is called for, even if that comes first in the file. A repeat is played several times.

use super::builder::{Builder, Kind, Line, NOWHERE};
use crate::arena::Lane;
use crate::event::TagEnd;
use crate::event::style::Style;
use crate::event::tape::{Call, HEADER, Recording, op};

impl Builder<'_> {
    /// If a paragraph is open, sends the blocks of the current element to after it.
    pub(crate) fn aside(&mut self) {
        if self.in_paragraph() {
            self.close_change();
            self.open_aside();
        }
    }

    pub(super) fn open_aside(&mut self) {
        // A change that encloses a note's reference stays open around the aside, which is skipped there.
        let change = self.open_change.take();
        self.open_skipped(Kind::ASIDE, Kind::ROOT);
        self.top.own[2] = change.map_or(0, |(kind, _)| kind as u32);
    }

    fn open_skipped(&mut self, kind: u8, container: u8) {
        let start = self.tape_len();
        self.hold();
        self.write(op::SKIP, 0);
        let (asides, line) = (self.arena.len(Lane::Asides), self.line);
        let frame = self.push(kind);
        let hidden = if frame.style.has(Style::HIDDEN) { Style::CONCEALED } else { 0 };
        frame.style =
            Style::with(frame.style.flags & (Style::CONCEALED | Style::INSERTED | Style::DELETED) | hidden);
        (frame.own, frame.list) = ([start, asides, 0], [0; 3]);
        (frame.container, frame.nesting) = (container, frame.nesting.saturating_add(1));
        self.arena.push_record(Lane::Lines, &line);
        self.line = Line { start: self.tape_len(), trailing_space: NOWHERE, drops_space: 1 };
    }

    /// Returns where the skipped operations start.
    fn close_skipped(&mut self) -> u32 {
        self.stretch(self.top.own[0]);
        (self.line, self.last_text) = (self.arena.pop(Lane::Lines).unwrap_or_default(), NOWHERE);
        self.unhold();
        self.top.own[0] + HEADER
    }

    fn write_call(&mut self, lane: Lane, call: Call) {
        if self.arena.reserve(lane, HEADER as usize + size_of::<Call>()).is_some() {
            self.arena.push(lane, &[op::CALL]);
            self.arena.push_record(lane, &(size_of::<Call>() as u32));
            self.arena.push_record(lane, &call);
        }
        self.last_text = NOWHERE;
    }

    pub(super) fn end_aside(&mut self) {
        let start = self.close_skipped();
        if self.tape_len() > start {
            self.write_call(Lane::Asides, Call { start, end: self.tape_len(), times: 1, recording: 0 });
        }
        if self.top.own[2] != 0 {
            self.write_end(self.top.own[2] as u8);
        }
    }

    /// The node of the recording with this key, which may be made later or never.
    pub(crate) fn recording(&mut self, space: u32, key: super::Str<'_>) -> u32 {
        self.entry::<Recording>(space, &[key])
    }

    /// Records the current element's content, as if inside a paragraph.
    pub(crate) fn record_inline(&mut self, node: u32) {
        self.close_change();
        self.open_skipped(Kind::RECORDING, TagEnd::Paragraph as u8);
        self.top.own[2] = node;
    }

    /// Records the current element's content, which is blocks.
    pub(crate) fn record(&mut self, node: u32) {
        let style = self.top.style;
        self.record_inline(node);
        self.open_aside();
        self.top.style = style;
    }

    pub(super) fn end_recording(&mut self) {
        let [_, asides, node] = self.top.own;
        let middle = self.tape_len();
        self.arena.push_copy(Lane::Tape, Lane::Asides, self.arena.since(Lane::Asides, asides));
        self.arena.truncate(Lane::Asides, asides);
        let (start, end) = (self.close_skipped(), self.tape_len());
        self.update(node, |recording: &mut Recording| {
            (recording.start, recording.middle, recording.end) = (start, middle, end)
        });
        self.floor = end;
    }

    /// Plays a recording at this place in a paragraph, with its blocks after the paragraph.
    pub(crate) fn play_inline(&mut self, recording: u32) {
        if self.begin_visible() {
            self.close_change();
            self.write_call(Lane::Tape, Call { start: 0, end: 0, times: 1, recording });
            self.play_after_paragraph(recording);
        }
    }

    /// Plays the blocks of a recording after the open paragraph.
    pub(crate) fn play_after_paragraph(&mut self, recording: u32) {
        self.ensure_paragraph();
        self.write_call(Lane::Asides, Call { start: 1, end: 0, times: 1, recording });
    }

    /// Plays the blocks of a recording here.
    pub(crate) fn play(&mut self, recording: u32) {
        self.make_way_for(TagEnd::Section);
        self.write_call(Lane::Tape, Call { start: 1, end: 0, times: 1, recording });
    }

    /// Has a recording played at the very end, if nothing has played it by then.
    pub(crate) fn play_last(&mut self, recording: u32) {
        self.arena.push_record(Lane::Leftovers, &recording);
    }

    /// Writes the leftover at `index` unless it has been played. Returns whether there is one.
    pub(crate) fn write_leftover(&mut self, index: u32) -> bool {
        let node = self.arena.get(Lane::Leftovers, index * 4);
        let recording: Recording = self.get(node);
        self.depth = 1;
        match recording {
            Recording { played: [0, 0], start, middle, .. } if middle > start => self.play_inline(node),
            Recording { played: [0, 0], start, end, .. } if end > start => self.play(node),
            _ => {}
        }
        self.close_all();
        node != 0
    }

    /// Plays the current element's blocks this many times.
    pub(crate) fn repeat(&mut self, kind: TagEnd, times: u32) {
        if times > 1 {
            self.make_way_for(kind);
            let start = self.tape_len();
            self.hold();
            self.push(Kind::REPEAT).own = [start, times - 1, 0];
        }
    }

    pub(super) fn end_repeat(&mut self) {
        let [start, times, _] = self.top.own;
        self.unhold();
        self.write_call(Lane::Tape, Call { start, end: self.tape_len(), times, recording: NOWHERE });
        if times > 100 {
            // If this passes the limit on expansion, the error then has its place.
            self.play_soon();
        }
    }

    /// Keeps the tape from being played until [`Self::unhold`].
    pub(crate) fn hold(&mut self) {
        if self.holds == 0 {
            self.held_from = self.tape_len();
        }
        self.holds += 1;
    }

    pub(crate) fn unhold(&mut self) {
        if self.arena.failure.is_none() {
            self.holds = self.holds.saturating_sub(1);
        }
    }

    /// Ends a hold, and has the tape played and its recordings forgotten.
    pub(crate) fn release(&mut self) {
        self.unhold();
        self.floor = 0;
        self.play_soon();
    }
}
