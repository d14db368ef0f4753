//! Comments, CDATA sections and processing instructions. Their pieces are those that the machine would give, apart
//! from where they are split, and the machine's state says which is open.

use super::super::chars::{self, byte_at};
use super::super::machine::State;
use super::Run;
use crate::buffer::{rest, span};
use crate::raw::{Kind, Raw};

impl Run<'_> {
    /// Reads a section from its `<`, as far as the stops have been listed.
    pub(super) fn open_section(&mut self) -> Option<()> {
        let at = self.machine.at;
        match rest(self.context.text, at) {
            [_, b'?', ..] => self.target()?,
            ahead if ahead.starts_with(b"<!--") => _ = self.machine.enter(State::Comment, "<!--".len()),
            ahead if ahead.starts_with(b"<![CDATA[") => {
                _ = self.machine.enter(State::CData, "<![CDATA[".len())
            }
            _ => return None,
        }
        self.section()
    }

    /// Yields the target of a processing instruction.
    fn target(&mut self) -> Option<()> {
        let text = self.context.text;
        let start = self.machine.at + "<?".len();
        let end = chars::plain_name_end(text, start).ok()?;
        let data = chars::spaces_end(text, end);
        let is_delimited = if data > end { data < text.len() } else { rest(text, end).starts_with(b"?>") };
        if !is_delimited || span(text, start, end).eq_ignore_ascii_case(b"xml") {
            return None;
        }
        self.path.batch.push(Raw::new(Kind::Instruction, start, end));
        self.machine.state = State::Instruction;
        self.machine.at = data;
        Some(())
    }

    /// Yields the open section up to its end, or to the last stop that is listed and has room in the batch.
    #[inline(never)]
    pub(super) fn section(&mut self) -> Option<()> {
        let (kind, terminator): (_, &[u8]) = match self.machine.state {
            State::Comment => (Kind::Comment, b"-->"),
            State::CData => (Kind::CData, b"]]>"),
            _ => (Kind::InstructionData, b"?>"),
        };
        let text = self.window;
        let batch = &mut self.path.batch;
        let mut start = self.machine.at;
        // Each stop may end a piece, and two more pieces may follow.
        let stops = self.path.stops.ahead();
        let stops = &stops[..stops.len().min(batch.room().checked_sub(2)?)];
        let reach = start.max(*stops.last()? as usize);
        let mut end = first_doubt(text, start, reach, terminator);
        let mut passed = 0;
        for stop in stops.iter().map(|&stop| stop as usize) {
            if stop >= end {
                break;
            }
            match rest(text, stop) {
                [b'<' | b'&' | b']', ..] => {}
                _ if stop < start => {}
                [b'\r', b'\n', ..] => {
                    if stop > start {
                        batch.push(Raw::new(kind, start, stop));
                    }
                    start = stop + 1;
                }
                [0xEF, ..] if !chars::is_forbidden(text, stop) => {}
                _ => {
                    end = stop;
                    break;
                }
            }
            passed += 1;
        }
        self.path.stops.pass(passed);
        if end > start {
            batch.push(Raw::new(kind, start, end));
        }
        self.machine.at = end;
        if rest(text, end).starts_with(terminator) {
            let mut last = Raw::new(kind, end, end);
            last.facts.set_flag(true);
            batch.push(last);
            self.machine.at += terminator.len();
            self.machine.leave_section();
            return Some(());
        }
        (end == reach && end < text.len()).then_some(())
    }
}

/// The first place before `reach` where a section ends, may end, or breaks the rule on hyphens; or else `reach`.
#[inline(always)]
fn first_doubt(text: &[u8], mut at: usize, reach: usize, terminator: &[u8]) -> usize {
    let mark = byte_at(terminator, 0);
    let telling = if mark == b'-' { &terminator[..2] } else { terminator };
    while let Some(len) = memchr::memchr(mark, span(text, at, reach)) {
        at += len;
        if rest(text, at).iter().zip(telling).all(|(a, b)| a == b) {
            return at;
        }
        at += 1;
    }
    reach
}
