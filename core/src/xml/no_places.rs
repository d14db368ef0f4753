//! What stands in for places without their feature.

use super::Tokenizer;

#[derive(Default)]
pub(super) struct Bookmark {}

impl Tokenizer<'_> {
    #[inline(always)]
    pub(super) fn bookmark_token(&mut self) {}

    #[inline(always)]
    pub(super) fn note_replacement(&mut self) {}
}
