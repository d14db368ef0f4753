//! The slow path for comments, CDATA sections and processing instructions, which are together called sections.
//!
//! This path yields the same pieces as the state machine, apart from where they are split. Which section is open is
//! kept in the state machine's state, so either path can continue a section that the other began.

use super::super::machine::State;
use super::BatchJob;
use crate::base::buffer::{rest, span};
use crate::scan::{Controls, skip_to};
use crate::syntax::chars;
use crate::token::raw::{Kind, RawToken};

impl BatchJob<'_> {
    /// Reads a section from its `<`, as far as the structural index reaches.
    #[inline(never)]
    pub(super) fn open_section(&mut self) -> Option<()> {
        match self.context.text.get(self.machine.at..)?.first_chunk::<9>()? {
            [_, b'?', ..] => {
                self.target()?;
                self.section()
            }
            [_, b'!', b'-', b'-', ..] => {
                self.machine.state = State::Comment;
                self.machine.at += "<!--".len();
                self.pieces(Kind::Comment, b"-->")
            }
            b"<![CDATA[" => {
                self.machine.state = State::CData;
                self.machine.at += "<![CDATA[".len();
                self.pieces(Kind::CData, b"]]>")
            }
            _ => None,
        }
    }

    /// Yields the target of a processing instruction.
    fn target(&mut self) -> Option<()> {
        let text = self.context.text;
        let start = self.machine.at + "<?".len();
        let end = chars::ncname_end(text, start).ok()?;
        let data = chars::spaces_end(text, end);
        let is_delimited = if data > end { data < text.len() } else { rest(text, end).starts_with(b"?>") };
        if !is_delimited || span(text, start, end).eq_ignore_ascii_case(b"xml") {
            return None;
        }
        self.path.batch.push(RawToken::new(Kind::Instruction, start, end));
        self.machine.state = State::Instruction;
        self.machine.at = data;
        Some(())
    }

    /// Continues the section that is open.
    #[inline(never)]
    pub(super) fn section(&mut self) -> Option<()> {
        match self.machine.state {
            State::Comment => self.pieces(Kind::Comment, b"-->"),
            State::CData => self.pieces(Kind::CData, b"]]>"),
            _ => self.pieces(Kind::InstructionData, b"?>"),
        }
    }

    /// Yields a section's pieces up to its end, or up to the last indexed structural character that the batch has free
    /// space for.
    #[inline(always)]
    fn pieces<const N: usize>(&mut self, kind: Kind, terminator: &[u8; N]) -> Option<()> {
        let text = self.window;
        let batch = &mut self.path.batch;
        let mut start = self.machine.at;
        // Each structural character may end a piece, and two more pieces may follow.
        let structurals = self.path.structurals.remaining();
        let structurals = structurals.get(..structurals.len().min(batch.free_tokens().checked_sub(2)?))?;
        let limit = start.max(*structurals.last()? as usize);
        let mut end = limit;
        let mut searched = start;
        let mut consumed = 0;
        while let Some(structural) = structurals.get(consumed).map(|&structural| structural as usize) {
            // The `]]>` of CDATA starts with a structural character. The other terminators must be searched for, but
            // only up to the next structural character, since that may end the batch.
            if kind != Kind::CData && structural > searched {
                searched = find_terminator_start(text, searched, structural, terminator);
                if searched < structural {
                    end = searched;
                    break;
                }
            }
            match text.get(structural..).and_then(<[u8]>::first_chunk::<3>) {
                _ if structural == limit => break,
                Some([b'<' | b'&', ..]) => {}
                _ if structural < start => {}
                Some([b'\r', b'\n', _]) => {
                    *batch.next() = RawToken::new(kind, start, structural);
                    batch.token_count += u8::from(structural > start);
                    start = structural + 1;
                }
                Some(ahead @ [b']', ..]) if kind != Kind::CData || ahead != b"]]>" => {}
                Some([0xEF, ..]) if !chars::is_forbidden(text, structural) => {}
                _ => {
                    end = structural;
                    break;
                }
            }
            consumed += 1;
        }
        self.path.structurals.advance(consumed);
        if end > start {
            batch.push(RawToken::new(kind, start, end));
        }
        if text.get(end..).and_then(<[u8]>::first_chunk) != Some(terminator) {
            self.machine.at = end;
            return (end == limit && end < text.len()).then_some(());
        }
        *batch.next() = RawToken::new(kind, end, end);
        batch.next().header.set_flag(true);
        batch.count_next();
        self.machine.at = end + N;
        self.machine.leave_section();
        Some(())
    }
}

/// The first offset from `at` on and before `limit` that has the first two bytes of `terminator`, or its first byte at
/// the end of `text`. Returns `limit` if there is none.
#[inline(always)]
fn find_terminator_start(text: &[u8], mut at: usize, limit: usize, terminator: &[u8]) -> usize {
    let searchable = span(text, 0, limit);
    loop {
        at = skip_to(searchable, at, [terminator[0]], Controls::None);
        match searchable.get(at) {
            None => return limit,
            Some(&byte)
                if byte == terminator[0] && text.get(at + 1).is_none_or(|&next| next == terminator[1]) =>
            {
                return at;
            }
            Some(_) => at += 1,
        }
    }
}
