//! The stub of `places.rs` without that feature: no position is saved for a token's range.

use super::Tokenizer;

#[derive(Default)]
pub(super) struct Bookmark {}

impl Tokenizer<'_> {
    #[inline(always)]
    pub(super) fn bookmark_token(&mut self) {}

    #[inline(always)]
    pub(super) fn note_replacement(&mut self) {}
}
