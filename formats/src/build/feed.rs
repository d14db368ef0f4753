//! Where a driver's tokens come from.

use pulldoc_core::internal::XmlInternals;
use pulldoc_core::{Error, Parser, Step, Token, Tokenizer};

use super::{Driver, Mapping};

/// A tokenizer, or what stands for one that runs on another thread.
pub(crate) trait TokenFeed {
    fn step(&mut self) -> Result<Step, Error>;

    /// Shows the current token. It may go on with those that are ready, until the driver needs attention.
    fn dispatch(&mut self, driver: &mut Driver<'_>, mapping: &mut impl Mapping);

    /// Bytes that it has made up in this member.
    fn expanded(&self) -> u64 {
        0
    }

    /// Sets the most that those may come to.
    fn allow_expansion(&mut self, _bytes: u64) {}
}

/// Either tokenizer.
pub(crate) trait AnyTokenizer: TokenFeed + Parser {
    /// Gets ready for another member.
    fn start_over(&mut self);

    fn token(&self) -> Token<'_>;

    /// The most text that the tokenizer has to go over for `len` bytes of input.
    fn most_decoded(&self, len: usize) -> usize {
        len
    }

    #[cfg(feature = "alloc")]
    fn scratch_len(&self) -> usize;
}

impl TokenFeed for Tokenizer<'_> {
    #[inline(always)]
    fn step(&mut self) -> Result<Step, Error> {
        self.advance()
    }

    #[cfg(feature = "fast")]
    #[inline(always)]
    fn dispatch(&mut self, driver: &mut Driver<'_>, mapping: &mut impl Mapping) {
        let unread = driver.dispatch_batch(&self.batch_view(), mapping);
        self.set_unread(unread);
    }

    #[cfg(not(feature = "fast"))]
    #[inline(always)]
    fn dispatch(&mut self, driver: &mut Driver<'_>, mapping: &mut impl Mapping) {
        driver.dispatch(&self.event(), mapping);
    }

    fn expanded(&self) -> u64 {
        XmlInternals::expanded(self)
    }

    fn allow_expansion(&mut self, bytes: u64) {
        XmlInternals::allow_expansion(self, bytes);
    }
}

impl AnyTokenizer for Tokenizer<'_> {
    fn start_over(&mut self) {
        self.reset();
    }

    fn token(&self) -> Token<'_> {
        self.event()
    }

    fn most_decoded(&self, len: usize) -> usize {
        XmlInternals::most_decoded(self, len)
    }

    #[cfg(feature = "alloc")]
    fn scratch_len(&self) -> usize {
        XmlInternals::scratch_len(self)
    }
}
