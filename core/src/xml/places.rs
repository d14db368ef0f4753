//! The byte range, position and markup of a token. They are computed only on request, so other tokens cost nothing.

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
/// The pieces of a comment or CDATA section start after its opening delimiter, and the last piece is its closing
/// delimiter. The tokens of an entity are placed at the reference to it. A warning has an empty range at the start of
/// the token that it is about.
///
/// Some input is in no token: those opening delimiters, the CR of a CRLF in text, white space outside the root, and
/// most of a DTD. So to edit a file, replace ranges of it rather than join the tokens' markup.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Placed<'a> {
    /// The token.
    pub token: Token<'a>,
    /// The bytes of the input that the token was read from. In a multi-byte legacy encoding they are counted as
    /// [`Position::offset`] is, so the range may be off, and may pass the end of the input.
    pub range: Range<u64>,
    /// Where the token starts.
    pub position: Position,
    /// The bytes of `range` as text, with references as they are written.
    pub markup: &'a str,
    /// How many elements are open after the token.
    pub depth: usize,
}

/// A saved position at the start of a token. Locating a warning moves the input's tracker past that start, and a
/// tracker cannot move back.
#[derive(Default)]
pub(super) struct Bookmark {
    counted: Option<TrackedOffset>,
    drift: Drift,
}

/// How far the tracker's byte offset is ahead of the true offset. The tracker counts each U+FFFD at its own length, not
/// at that of the undecodable bytes that it replaced.
#[derive(Default)]
struct Drift {
    before: i64,
    /// Where the latest replacement ends, in bytes of text. `after` applies from here on, and `before` applies ahead of
    /// the token that contains the replacement.
    boundary: u64,
    /// The offset of `boundary` in the input.
    true_boundary: u64,
    after: i64,
}

impl Drift {
    fn true_offset(&self, counted: u64, text_len: u64) -> u64 {
        if text_len >= self.boundary {
            return counted.saturating_add_signed(-self.after);
        }
        // Text that was first read as a reference may be split between two replacements. The drift there is not known,
        // so the offset is capped.
        counted.saturating_add_signed(-self.before).min(self.true_boundary)
    }
}

struct TrackedOffset {
    /// Bytes of text that the tracker has counted.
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

    /// Updates the drift, just before undecodable bytes are replaced with U+FFFD.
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

    /// Saves the position of the token's start, just before a warning inside the token is located.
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

/// The length of the markup of a token from the fast path, which records only where a token starts. `ahead` is the
/// window from that start on, and `copy` is the token's text if that was rewritten in scratch.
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
        // The fast path joins consecutive character references into one token, with one character for each.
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
