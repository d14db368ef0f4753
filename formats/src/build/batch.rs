//! The loop over a batch of XML tokens.

use pulldoc_core::internal::{BatchView, Visitor};
use pulldoc_core::{Name, StartTag, Token};

use super::{Driver, Mapping};

struct Showing<'a, 'm, M> {
    driver: &'a mut Driver<'m>,
    mapping: &'a mut M,
}

impl<M: Mapping> Visitor for Showing<'_, '_, M> {
    #[inline(always)]
    fn start(&mut self, tag: StartTag<'_>) {
        self.driver.show_start(&tag, self.mapping);
    }

    #[inline(always)]
    fn end(&mut self, name: Name<'_>) {
        self.driver.show_end(name, self.mapping);
    }

    #[inline(always)]
    fn text(&mut self, text: &str) {
        self.driver.show_text(text, self.mapping);
    }

    #[inline(always)]
    fn other(&mut self, token: Token<'_>) {
        self.driver.show_rare(&token, self.mapping);
    }

    #[inline(always)]
    fn is_done(&self) -> bool {
        self.driver.needs_attention()
    }
}

impl Driver<'_> {
    /// Shows tokens until the builder needs attention, and returns how many are left.
    #[inline(never)]
    pub(crate) fn dispatch_batch(&mut self, batch: &BatchView<'_>, mapping: &mut impl Mapping) -> usize {
        batch.accept(&mut Showing { driver: self, mapping })
    }

    #[inline(never)]
    fn show_rare(&mut self, token: &Token<'_>, mapping: &mut impl Mapping) {
        self.show(token, mapping);
    }
}
