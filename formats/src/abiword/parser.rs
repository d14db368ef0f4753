//! Format events for AbiWord.

use pulldoc_core::internal::NamespaceCode;
use pulldoc_core::{Error, Leniency, Parser as _, Step, Tokenizer};

use super::vocabulary::{DataItem, Element, Event};
use crate::base64::Follower;
use crate::vocabulary::{ANY, Dialect, OWN, is_own, parser};
use crate::{Memory, Options};

const NAMESPACES: &[(&str, NamespaceCode)] =
    &[("http://www.abisource.com/awml.dtd", OWN), ("http://www.abisource.com/2003/", OWN)];

pub(crate) const DIALECT: Dialect = Dialect {
    namespaces: NAMESPACES,
    classify: |namespace, has_prefix, name| {
        if is_own(namespace, has_prefix) { Element::number(ANY, name) } else { 0 }
    },
    leniency: Leniency::UNDECLARED_PREFIX,
};

/// Turns a document into [`Event`]s. It does no I/O: see [`Parser`](crate::Parser).
#[derive(Debug)]
pub struct Parser<'m> {
    tokenizer: Tokenizer<'m>,
    base64: Follower,
}

parser!(Abiword);

impl<'m> Parser<'m> {
    /// A parser that works in the window and scratch space of `memory`.
    pub fn with_memory(memory: Memory<'m>, options: &Options) -> Self {
        let tokenizer = Tokenizer::with_buffers(memory.window, memory.scratch);
        Self {
            tokenizer: tokenizer.with_options(DIALECT.tokenizer_options(options)),
            base64: Follower::default(),
        }
    }

    /// Gets ready for another document, keeping the buffers.
    pub fn reset(&mut self) {
        self.tokenizer.reset();
        self.base64 = Follower::default();
    }

    #[inline(always)]
    fn step(&mut self) -> Result<Step, Error> {
        let step = self.tokenizer.advance()?;
        if step == Step::Event
            && (self.base64.is_active() || self.tokenizer.symbol() == Element::DataItem as u16)
        {
            self.base64.follow(&self.tokenizer, |tag| {
                tag.name().symbol() == Element::DataItem as u16 && DataItem(*tag).is_base64()
            });
        }
        Ok(step)
    }

    #[inline(always)]
    fn current(&self) -> Event<'_> {
        match Event::from_token(self.tokenizer.event(), |name| Element::from_number(name.symbol())) {
            Event::Text(text) if self.base64.is_active() => Event::Base64(self.base64.piece(text)),
            event => event,
        }
    }
}
