//! The meter of expansion: what a document makes up by repetition.

/// KWord goes over a paragraph once for its runs, and once for its text.
const COPIES_OF_INPUT: u64 = 2;

/// One allowance for the tokenizer, the mapping, the player and the writer, over all passes.
#[derive(Debug)]
pub(crate) struct Expansion {
    allowance: u64,
    spent: u64,
    /// What the tokenizer has made up in this pass. It keeps that count itself.
    tokenized: u64,
    /// What may be copied for nothing in this pass. A text that is held and then given has not been made up.
    credit: u64,
}

impl Expansion {
    #[inline]
    pub(super) fn new(allowance: u64) -> Self {
        Self { allowance, spent: 0, tokenized: 0, credit: 0 }
    }

    /// Counts bytes that are made up, and tells whether the limits allow them.
    pub(super) fn expand(&mut self, bytes: u64) -> bool {
        self.spent = self.spent.saturating_add(bytes);
        self.spent.saturating_add(self.tokenized) <= self.allowance
    }

    pub(super) fn add_input(&mut self, bytes: usize) {
        self.credit += COPIES_OF_INPUT * bytes as u64;
    }

    /// How much of a copy the credit does not cover.
    pub(crate) fn beyond_credit(&mut self, bytes: u64) -> u64 {
        let covered = bytes.min(self.credit);
        self.credit -= covered;
        bytes - covered
    }

    #[cfg(feature = "alloc")]
    pub(super) fn headroom(&self) -> u64 {
        self.for_tokenizer().saturating_sub(self.tokenized)
    }

    /// The most that the tokenizer's count may come to in this pass.
    pub(crate) fn for_tokenizer(&self) -> u64 {
        self.allowance.saturating_sub(self.spent)
    }

    pub(super) fn replace_tokenized(&mut self, bytes: u64) -> u64 {
        core::mem::replace(&mut self.tokenized, bytes)
    }

    /// A pass that `is_repeated` is paid for then, so that the text before a bomb is still read.
    pub(crate) fn end_pass(&mut self, is_repeated: bool) {
        self.credit = 0;
        let tokenized = core::mem::take(&mut self.tokenized);
        self.spent = self.spent.saturating_add(if is_repeated { 0 } else { tokenized });
    }
}
