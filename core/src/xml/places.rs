//! Where a token lies in the input. Nothing is counted until that is asked.

use core::ops::Range;

use super::Tokenizer;
use crate::base::buffer::{rest, span};
use crate::syntax::Position;
use crate::syntax::chars::{Reference, byte_at, reference};
use crate::syntax::position::PositionTracker;
use crate::token::Token;
use crate::token::raw::{Kind, Origin, RawToken};

/// A token and its place in the input.
///
/// ```text
/// <a b='c'/>   the start and the end    &amp;        its text    <?target data?>
/// ^^^^^^^^^^                            ^^^^^                    ^^^^^^^^ ^^^^^^  the target, and two pieces
/// ```
///
/// The pieces of a comment or CDATA section start after its opening, and the last one is its closing. What an entity
/// holds is placed at the reference to it. A warning has an empty range at the start of the token that it is about.
///
/// Some input is in no token: those openings, the CR of a CRLF in text, white space outside the root, and most of a
/// DTD. To edit a file in place, replace ranges rather than join markup.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Placed<'a> {
    /// The token.
    pub token: Token<'a>,
    /// The bytes of the input that it was read from. In a multi-byte legacy encoding they are counted as
    /// [`Position::offset`] is, so the range may be off, and may pass the end of the input.
    pub range: Range<u64>,
    /// Where it starts.
    pub position: Position,
    /// Those bytes as text, with references as they are written.
    pub markup: &'a str,
    /// How many elements are open after it.
    pub depth: usize,
}

/// A count of lines that stays behind when a warning moves the input's own count past the start of a token.
#[derive(Default)]
pub(super) struct Bookmark {
    counted: Option<TrackedOffset>,
    drift: Drift,
}

/// How far the count of bytes runs ahead of the input, since it takes each U+FFFD for what that has replaced.
#[derive(Default)]
struct Drift {
    before: i64,
    /// Where the latest replacement ends, in bytes of text. `before` holds ahead of the token that it is in.
    boundary: u64,
    /// The same place in the input.
    true_boundary: u64,
    after: i64,
}

impl Drift {
    fn true_offset(&self, counted: u64, text_len: u64) -> u64 {
        if text_len >= self.boundary {
            return counted.saturating_add_signed(-self.after);
        }
        // Text that was taken for a reference may be split between its replacements, where the drift is not known.
        counted.saturating_add_signed(-self.before).min(self.true_boundary)
    }
}

struct TrackedOffset {
    /// Bytes of text that the tracker has passed.
    len: u64,
    tracker: PositionTracker,
}

impl Tokenizer<'_> {
    /// As [`Parser::event`](crate::Parser::event), with the token's place.
    pub fn placed(&mut self) -> Placed<'_> {
        let depth = self.depth();
        let start = self.token_start();
        let end = self.token_end(start);
        let mut tracker = self.tracker_at(start);
        let drift = &self.bookmark.drift;
        let offset = drift.true_offset(tracker.position.offset, self.input.discarded + start as u64);
        let position = Position { offset, ..tracker.position };
        let markup = self.input.text().get(start..end).unwrap_or_default();
        tracker.advance(markup.as_bytes(), self.input.width());
        let end_offset = drift.true_offset(tracker.position.offset, self.input.discarded + end as u64);
        Placed { token: self.token(), range: offset..end_offset.max(offset), position, markup, depth }
    }

    /// Undecodable bytes are about to be replaced.
    pub(super) fn note_replacement(&mut self) {
        const REPLACEMENT: &str = "\u{FFFD}";
        let text_len = self.input.text().len();
        let mut tracker = self.input.tracker_at(text_len);
        tracker.advance(REPLACEMENT.as_bytes(), self.input.width());
        let drift = &mut self.bookmark.drift;
        if self.input.discarded + self.token_start as u64 >= drift.boundary {
            drift.before = drift.after;
        }
        drift.boundary = self.input.discarded + (text_len + REPLACEMENT.len()) as u64;
        drift.true_boundary = self.input.decoded_len();
        drift.after = tracker.position.offset.wrapping_sub(drift.true_boundary) as i64;
    }

    /// A fault is about to be located.
    pub(super) fn bookmark_token(&mut self) {
        let tracker = self.tracker_at(self.token_start);
        self.bookmark.counted =
            Some(TrackedOffset { len: self.input.discarded + self.token_start as u64, tracker });
    }

    fn tracker_at(&mut self, offset: usize) -> PositionTracker {
        let input = &mut self.input;
        let Some(counted) = self.bookmark.counted.as_mut().filter(|counted| counted.len >= input.discarded)
        else {
            return input.tracker_at(offset);
        };
        let passed = span(input.text().as_bytes(), (counted.len - input.discarded) as usize, offset);
        counted.tracker.advance(passed, input.width());
        counted.len += passed.len() as u64;
        counted.tracker
    }

    fn token_end(&self, start: usize) -> usize {
        let token = self.current();
        if self.start_in_batch().is_some() {
            let is_copied = token.header.is(Kind::Text) && token.header.is_from(Origin::Scratch);
            let copy = if is_copied { token.text(self.scratch_text()) } else { "" };
            return start + markup_len(token, rest(self.input.text().as_bytes(), start), copy);
        }
        if token.header.is(Kind::Warning) {
            return start;
        }
        self.machine.dtd.reference_end().unwrap_or(self.machine.at)
    }
}

/// The fast path notes only where a token starts, so its end is found again in the `ahead` text. A text that differs
/// from how it is written has a `copy`.
fn markup_len(token: &RawToken, ahead: &[u8], copy: &str) -> usize {
    let header = &token.header;
    let references_len =
        |count: usize| memchr::memchr_iter(b';', ahead).nth(count.saturating_sub(1)).map_or(0, |at| at + 1);
    match header.kind() {
        Kind::Start | Kind::End => tag_len(ahead),
        Kind::Instruction => "<?".len() + header.len(),
        Kind::InstructionData if header.flag() => "?>".len(),
        Kind::Comment | Kind::CData if header.flag() => "-->".len(),
        Kind::SkippedEntity => references_len(1),
        _ if header.is_from(Origin::Window) => header.len(),
        _ if byte_at(ahead, 0) == b'\r' => 1,
        // References to characters are joined into one piece.
        _ if matches!(reference(ahead, 0), Ok((Reference::Character(_), _))) => {
            references_len(copy.chars().count())
        }
        _ => references_len(1),
    }
}

fn tag_len(ahead: &[u8]) -> usize {
    let mut quote = None;
    for at in memchr::memchr3_iter(b'>', b'"', b'\'', ahead) {
        match (quote, ahead[at]) {
            (None, b'>') => return at + 1,
            (None, opening) => quote = Some(opening),
            (Some(opening), byte) if byte == opening => quote = None,
            _ => {}
        }
    }
    debug_assert!(false, "a checked tag has no end");
    0
}
