//! Format events for SD-XML.

use pulldoc_core::internal::{NamespaceCode, XmlInternals as _};
use pulldoc_core::{Error, Leniency, Parser as _, Step, Token, Tokenizer};

use super::values::ClassName;
use super::vocabulary::{Element, Event};
use crate::format::parsers::parser;
use crate::format::vocabulary::{ANY, Dialect, is_own, namespace};
use crate::setup::{Memory, Options};

const MATHML: NamespaceCode = namespace(1);

pub(super) const DIALECT: Dialect = Dialect {
    namespaces: &[(crate::build::terms::MATHML_URI, MATHML)],
    classify: |namespace, has_prefix, name| match namespace {
        MATHML if name == b"math" => Element::Math as u16,
        MATHML => Element::MathElement as u16,
        _ if is_own(namespace, has_prefix) => Element::number(ANY, name),
        _ => 0,
    },
    leniency: Leniency::NONE,
};

/// Turns `sd.xml` into [`Event`]s. It does no I/O: see [`Parser`](crate::Parser).
#[derive(Debug)]
pub struct Parser<'m> {
    tokenizer: Tokenizer<'m>,
    /// The text of the open `_cls`, without white space.
    class_text: Option<heapless::String<48>>,
    /// Set while the current event is the `ClassName` of a `_cls`. That element's end tag is the next event.
    class_name: Option<ClassName>,
}

parser!(Sdxml);

impl<'m> Parser<'m> {
    /// A parser that works in the window and scratch space of `memory`.
    pub fn with_memory(memory: Memory<'m>, options: &Options) -> Self {
        let tokenizer = Tokenizer::from_buffers(memory.window, memory.scratch);
        Self {
            tokenizer: tokenizer.with_options(DIALECT.tokenizer_options(options)),
            class_text: None,
            class_name: None,
        }
    }

    /// Gets ready for another document, keeping the buffers.
    pub fn reset(&mut self) {
        self.tokenizer.reset();
        self.class_text = None;
        self.class_name = None;
    }

    #[inline(always)]
    fn step(&mut self) -> Result<Step, Error> {
        if self.class_name.take().is_some() {
            return Ok(Step::Event);
        }
        let step = self.tokenizer.advance()?;
        if step == Step::Event
            && (self.class_text.is_some() || self.tokenizer.symbol() == Element::Class as u16)
        {
            self.track_class();
        }
        Ok(step)
    }

    #[cold]
    fn track_class(&mut self) {
        match (self.tokenizer.event(), &mut self.class_text) {
            (Token::Start(_), class_text) => *class_text = class_text.is_none().then(heapless::String::new),
            (Token::End(_), class_text) => {
                self.class_name = class_text.take().and_then(|text| ClassName::from_text(&text))
            }
            (Token::Text(text) | Token::CData(pulldoc_core::Piece { text, .. }), Some(class_text)) => {
                // Overflow is ignored: a text that fills the buffer is longer than any class name, and so matches none.
                let _ = text
                    .chars()
                    .filter(|letter| !letter.is_ascii_whitespace())
                    .try_for_each(|letter| class_text.push(letter));
            }
            _ => {}
        }
    }

    #[inline(always)]
    fn current(&self) -> Event<'_> {
        match self.class_name {
            Some(name) => Event::ClassName(name),
            None => Event::from_token(self.tokenizer.event(), Element::of),
        }
    }
}

#[cfg(feature = "serde")]
impl crate::value::json::JsonFields for ClassName {
    fn fields<M: serde::ser::SerializeMap>(&self, out: &mut M) -> Result<(), M::Error> {
        out.serialize_entry("name", self)
    }
}
