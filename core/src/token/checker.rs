//! The invariants of a token stream, for fuzzing harnesses.

use core::fmt;

use crate::syntax::Position;
use crate::token::Token;

/// A broken invariant of an event stream. Seeing one is a bug in pulldoc, whatever the input.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Violation(&'static str);

impl Violation {
    pub(crate) fn unless(holds: bool, otherwise: &'static str) -> Result<(), Self> {
        if holds { Ok(()) } else { Err(Self(otherwise)) }
    }
}

impl fmt::Display for Violation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.0)
    }
}

impl core::error::Error for Violation {}

/// Checks that tokens are balanced, that their positions lie within the input, and that they always advance.
#[derive(Debug)]
pub struct TokenChecker {
    input_len: u64,
    depth: u64,
    /// The sum of each open name's hash, seeded with its depth.
    open: u32,
    last: Option<Position>,
    stalled: u64,
}

impl TokenChecker {
    /// How many tokens may share one offset, beyond 100 for each byte of input. The tokens of an entity are all placed
    /// at its reference, and the default limits bound its expansion.
    const MAX_TOKENS_AT_ONE_OFFSET: u64 = 8 << 20;

    /// A checker for an input of this many bytes.
    pub fn new(input_len: usize) -> Self {
        Self { input_len: input_len as u64, depth: 0, open: 0, last: None, stalled: 0 }
    }

    /// Checks the next token.
    ///
    /// # Errors
    ///
    /// A [`Violation`] if the tags are unbalanced, a name is empty, or text is empty or outside every element.
    pub fn check(&mut self, token: &Token<'_>) -> Result<(), Violation> {
        let hash = |depth: u64, name: &str| crate::base::map::hash(depth as u32, name.as_bytes());
        match token {
            Token::Start(tag) => {
                self.depth += 1;
                self.open = self.open.wrapping_add(hash(self.depth, tag.name().as_str()));
                let mut names = tag.attributes().map(|attribute| attribute.name).chain([tag.name()]);
                Violation::unless(names.all(|name| !name.local().is_empty()), "a name is empty")
            }
            Token::End(name) => {
                Violation::unless(self.depth > 0, "an end tag has no start")?;
                self.open = self.open.wrapping_sub(hash(self.depth, name.as_str()));
                self.depth -= 1;
                Violation::unless(self.depth > 0 || self.open == 0, "an end tag differs from its start")
            }
            Token::Text(text) => {
                Violation::unless(!text.is_empty() && self.depth > 0, "text is empty or astray")
            }
            _ => Ok(()),
        }
    }

    /// Checks the position of the latest token or of an error.
    ///
    /// # Errors
    ///
    /// A [`Violation`] if the position lies outside the input, moves backwards, or has not moved for too many tokens.
    pub fn check_position(&mut self, position: Position) -> Result<(), Violation> {
        let last = self.last.replace(position).map_or(0, |last| last.offset);
        self.stalled = if position.offset == last { self.stalled + 1 } else { 0 };
        // A byte of a legacy encoding counts as two at most, and a replaced one as three.
        Violation::unless(position.offset <= 3 * self.input_len, "a position lies outside the input")?;
        Violation::unless(position.offset >= last, "a position moved backwards")?;
        Violation::unless(
            self.stalled <= Self::MAX_TOKENS_AT_ONE_OFFSET + 100 * self.input_len,
            "no progress",
        )
    }

    /// Checks that nothing is left open at a clean end.
    ///
    /// # Errors
    ///
    /// A [`Violation`] if an element is still open.
    pub fn finish(self) -> Result<(), Violation> {
        Violation::unless(self.depth == 0, "an element is never closed")
    }
}
