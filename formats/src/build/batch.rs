//! Dispatches a whole batch of fast-path tokens to a mapping, in one loop.

use pulldoc_core::internal::{BatchView, Visitor};
use pulldoc_core::{Name, StartTag, Token};

use super::{Driver, Mapping};

struct Dispatcher<'a, 'm, M> {
    driver: &'a mut Driver<'m>,
    mapping: &'a mut M,
}

impl<M: Mapping> Visitor for Dispatcher<'_, '_, M> {
    #[inline(always)]
    fn start(&mut self, tag: StartTag<'_>) {
        self.driver.dispatch_start(&tag, self.mapping);
    }

    #[inline(always)]
    fn end(&mut self, name: Name<'_>) {
        self.driver.dispatch_end(name, self.mapping);
    }

    #[inline(always)]
    fn text(&mut self, text: &str) {
        self.driver.dispatch_text(text, self.mapping);
    }

    #[inline(always)]
    fn other(&mut self, token: Token<'_>) {
        self.driver.dispatch_out_of_line(&token, self.mapping);
    }

    #[inline(always)]
    fn is_done(&self) -> bool {
        self.driver.should_yield()
    }
}

impl Driver<'_> {
    /// Dispatches tokens until the builder needs the reader's attention. Returns how many are left in the batch.
    #[inline(never)]
    pub(crate) fn dispatch_batch(&mut self, batch: &BatchView<'_>, mapping: &mut impl Mapping) -> usize {
        batch.accept(&mut Dispatcher { driver: self, mapping })
    }

    #[inline(never)]
    fn dispatch_out_of_line(&mut self, token: &Token<'_>, mapping: &mut impl Mapping) {
        self.dispatch(token, mapping);
    }
}
