//! Reads the tape in reading order, following its calls.

use pulldoc_core::internal::as_text;
use pulldoc_core::{Error, ErrorKind};

use super::builder::{Builder, NOWHERE};
use crate::arena::{Arena, Lane, Span, read, records};
use crate::event::tape::{Call, HEADER, Leaf, Node, Recording, View, op};
use crate::event::{Event, Tag, TagEnd, nodes};

records! {
    /// A range being played.
    struct Range {
        at: u32,
        call: Call,
        /// What in it counts as expansion: [`REPEATED`] and [`LONG_STRINGS`].
        counted: u32,
    }
}

/// Every operation, as the range is played for a second time or more.
const REPEATED: u32 = 1;
/// The long strings of the store that its events show.
const LONG_STRINGS: u32 = 2;

#[derive(Debug, Default)]
pub(crate) struct Player {
    range: Range,
    /// The current event: its operation's code, and where the body lies.
    code: u8,
    body: (u32, u32),
    notes: u32,
}

impl Player {
    /// Takes on everything that has been written since the last time.
    pub(crate) fn load(&mut self, out: &mut Builder<'_>) {
        self.range.call.end = out.begin_playing();
        self.range.counted |= if out.has_long_strings { LONG_STRINGS } else { 0 };
    }

    /// Moves to the next event of what was loaded, if there is one and the builder needs no attention.
    #[inline(always)]
    pub(crate) fn advance(&mut self, out: &mut Builder<'_>) -> bool {
        let at = self.range.at;
        if let (true, 0) = (at < self.range.call.end, self.range.counted) {
            let [code, a, b, c, d]: [u8; HEADER as usize] = out.arena.header(at);
            if matches!(code, op::END | op::TEXT | op::START) {
                let end =
                    if code == op::END { at + 2 } else { at + HEADER + u32::from_ne_bytes([a, b, c, d]) };
                (self.code, self.body, self.range.at) = (code, (at, end), end);
                return true;
            }
        }
        self.advance_slowly(out)
    }

    fn advance_slowly(&mut self, out: &mut Builder<'_>) -> bool {
        loop {
            let at = self.range.at;
            if at >= self.range.call.end {
                if self.finish_range(out) {
                    continue;
                }
                return false;
            }
            let [code, a, b, c, d]: [u8; HEADER as usize] = out.arena.header(at);
            let len = u32::from_ne_bytes([a, b, c, d]);
            let end = if code == op::END { at + 2 } else { at + HEADER + len };
            (self.code, self.body, self.range.at) = (code, (at, end), end);
            if self.range.counted != 0 && !self.count(out) {
                return self.abandon(out);
            }
            match code {
                op::SKIP => {}
                op::TRIMMED_TEXT if len < 2 => {}
                op::CALL => {
                    self.call(out.arena.get(Lane::Tape, at + HEADER), out);
                    if out.arena.failure.is_some() && self.range.at == end {
                        return self.abandon(out);
                    }
                }
                op::LEAF
                    if out.arena.get::<Node>(Lane::Tape, at + HEADER).kind == Leaf::NoteReference as u8 =>
                {
                    self.notes = self.notes.saturating_add(1);
                    for node in [at + HEADER, end + 2 * HEADER] {
                        out.arena.set(
                            Lane::Tape,
                            node + core::mem::offset_of!(Node, numbers) as u32,
                            &self.notes,
                        );
                    }
                    return true;
                }
                _ => return true,
            }
        }
    }

    /// Counts the current operation against the limit on expansion, and tells whether that allows it.
    fn count(&self, out: &mut Builder<'_>) -> bool {
        let ((at, end), mut cost) = (self.body, 0);
        if self.range.counted & REPEATED != 0 {
            cost = u64::from(if self.code == op::SKIP { HEADER } else { end - at });
        }
        if self.range.counted & LONG_STRINGS != 0 && matches!(self.code, op::START | op::LEAF) {
            let bytes = out.arena.slice(Lane::Tape, Span { start: at + HEADER, end });
            cost += View { bytes, store: out.arena.bytes(Lane::Store) }.long_strings_len();
        }
        cost == 0 || out.expand(cost)
    }

    fn abandon(&mut self, out: &mut Builder<'_>) -> bool {
        out.arena.clear(Lane::Calls);
        out.arena.clear(Lane::Tape);
        self.range = Range::default();
        false
    }

    fn call(&mut self, mut call: Call, out: &mut Builder<'_>) {
        if !matches!(call.recording, 0 | NOWHERE) {
            let (mut recording, part) = (out.get::<Recording>(call.recording), usize::from(call.start != 0));
            if recording.is_playing != 0 && part == 1 {
                let name = out.store.key(&out.arena, call.recording);
                let warning = Error::new(ErrorKind::Cycle).with_message("content is anchored in itself");
                out.warn(warning.with_detail(out.arena.text(Lane::Store, name)));
            }
            if recording.played[part] != 0 || recording.end == 0 {
                return;
            }
            (recording.played[part], recording.is_playing) = (1, recording.is_playing.saturating_add(1));
            out.update(call.recording, |stored| *stored = recording);
            (call.start, call.end) =
                [(recording.start, recording.middle), (recording.middle, recording.end)][part];
        }
        if call.start < call.end && out.arena.reserve(Lane::Calls, size_of::<Range>()).is_some() {
            out.arena.push_record(Lane::Calls, &self.range);
            self.range = Range {
                at: call.start,
                call,
                counted: self.range.counted | if call.recording == NOWHERE { REPEATED } else { 0 },
            };
        } else {
            Self::leave(call, out);
        }
    }

    fn leave(call: Call, out: &mut Builder<'_>) {
        if !matches!(call.recording, 0 | NOWHERE) {
            out.update(call.recording, |recording: &mut Recording| recording.is_playing -= 1);
        }
    }

    /// Returns whether there is more to play.
    fn finish_range(&mut self, out: &mut Builder<'_>) -> bool {
        if self.range.call.times > 1 {
            (self.range.at, self.range.call.times) = (self.range.call.start, self.range.call.times - 1);
            return true;
        }
        if let Some(caller) = out.arena.pop(Lane::Calls) {
            Self::leave(core::mem::replace(&mut self.range, caller).call, out);
            return true;
        }
        if self.range.call.end != 0 {
            (self.range.at, self.range.call.end) = (out.forget_played(self.range.call.end), 0);
        }
        false
    }

    #[inline(always)]
    pub(crate) fn event<'a>(&self, arena: &'a Arena<'_>) -> Event<'a> {
        let operation =
            arena.bytes(Lane::Tape).get(self.body.0 as usize..self.body.1 as usize).unwrap_or_default();
        if let [op::END, kind] = *operation {
            return Event::End(TagEnd::from_byte(kind).unwrap_or(TagEnd::Run));
        }
        let bytes = operation.get(HEADER as usize..).unwrap_or_default();
        let view = || View { bytes, store: arena.bytes(Lane::Store) };
        match self.code {
            op::TEXT | op::TRIMMED_TEXT => {
                let len = bytes.len().saturating_sub((self.code == op::TRIMMED_TEXT).into());
                Event::Text(as_text(&bytes[..len]).unwrap_or_default())
            }
            op::START => {
                Event::Start(Tag::new(TagEnd::from_byte(read(bytes, 0)).unwrap_or(TagEnd::Run), view()))
            }
            op::BYTES => Event::Bytes(bytes),
            _ => match Leaf::from_byte(read(bytes, 0)) {
                Some(Leaf::LineBreak) | None => Event::LineBreak,
                Some(Leaf::PageBreak) => Event::PageBreak,
                Some(Leaf::Image) => Event::Image(nodes::Image(view())),
                Some(Leaf::NoteReference) => Event::NoteReference(nodes::NoteReference(view())),
                Some(Leaf::Bookmark) => Event::Bookmark(nodes::Bookmark(view())),
                Some(Leaf::Checkbox) => Event::Checkbox(view().node().detail != 0),
                Some(Leaf::Generated) => Event::Generated(view().string(0).unwrap_or_default()),
                Some(Leaf::Metadata) => Event::Metadata(nodes::Metadata(view())),
            },
        }
    }
}

impl Arena<'_> {
    /// The first bytes of the operation at `at`. An end that closes the tape is padded with zeros.
    #[inline(always)]
    fn header(&self, at: u32) -> [u8; HEADER as usize] {
        self.bytes(Lane::Tape)
            .get(at as usize..)
            .and_then(<[u8]>::first_chunk)
            .copied()
            .unwrap_or([op::END; _])
    }
}
