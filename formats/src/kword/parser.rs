//! Format events for KWord. The parser buffers each paragraph's text, so that a run can return its slice of it.

use pulldoc_core::internal::{NameInternals as _, NamespaceCode, XmlInternals as _, allows_expansion};
use pulldoc_core::{Error, Leniency, Parser as _, Step, Token, Tokenizer};

use super::run::{FormatRun, RunText};
use super::text::IndexedText;
use super::vocabulary::{Element, Event};
use crate::format::parsers::parser;
use crate::format::vocabulary::{ANY, Dialect, OWN, is_own};
use crate::setup::{Memory, Options};

const NAMESPACES: &[(&str, NamespaceCode)] =
    &[("http://www.koffice.org/DTD/kword", OWN), ("http://www.koffice.org/DTD/document-info", OWN)];

pub(super) const DIALECT: Dialect = Dialect {
    namespaces: NAMESPACES,
    classify: |namespace, has_prefix, name| {
        if is_own(namespace, has_prefix) { Element::number(ANY, name) } else { 0 }
    },
    leniency: Leniency::CONTROL_CHARACTER
        .with(Leniency::DUPLICATE_ATTRIBUTE)
        .with(Leniency::STRAY_END_TAG)
        .with(Leniency::UNDECLARED_PREFIX),
};

/// Turns one XML part into [`Event`]s. It does no I/O: see [`Parser`](crate::Parser).
#[derive(Debug)]
pub struct Parser<'m> {
    tokenizer: Tokenizer<'m>,
    paragraph: IndexedText<'m>,
    in_text: bool,
    /// How many `FORMATS` are open.
    open_formats: u32,
    /// The UTF-16 units covered by all runs in paragraphs of over 4096 bytes. Overlapping runs can yield the same text
    /// many times, so this counts against the expansion limit.
    run_units: u64,
}

parser!(Kword);

impl<'m> Parser<'m> {
    /// A parser that works in the window, scratch space and content buffer of `memory`.
    pub fn with_memory(memory: Memory<'m>, options: &Options) -> Self {
        let tokenizer = Tokenizer::from_buffers(memory.window, memory.scratch)
            .with_options(DIALECT.tokenizer_options(options));
        Self {
            tokenizer,
            paragraph: IndexedText::new(memory.content, options.limits.scratch),
            in_text: false,
            open_formats: 0,
            run_units: 0,
        }
    }

    /// Gets ready for another part, keeping the buffers.
    pub fn reset(&mut self) {
        self.tokenizer.reset();
        self.paragraph.clear();
        self.in_text = false;
        self.open_formats = 0;
        self.run_units = 0;
    }

    #[inline(always)]
    fn step(&mut self) -> Result<Step, Error> {
        if let Some(kind) = self.paragraph.failure() {
            return Err(Error::new(kind).at(self.tokenizer.position()));
        }
        let step = self.tokenizer.advance()?;
        let tracked = Element::Paragraph as u16..=Element::Format as u16;
        if step == Step::Event && (self.in_text || tracked.contains(&self.tokenizer.symbol())) {
            self.track_paragraph();
        }
        Ok(step)
    }

    #[inline(never)]
    fn track_paragraph(&mut self) {
        match (self.tokenizer.event(), Element::from_number(self.tokenizer.symbol())) {
            (Token::Start(_), Element::Paragraph) => self.paragraph.clear(),
            (Token::Start(_), Element::ParagraphText) => self.in_text = true,
            (Token::End(_), Element::ParagraphText) => self.in_text = false,
            (Token::Start(_), Element::Formats) => self.open_formats += 1,
            (Token::End(_), Element::Formats) => self.open_formats -= 1,
            (Token::Text(text) | Token::CData(pulldoc_core::Piece { text, .. }), _) => {
                self.paragraph.add(text)
            }
            (Token::Start(tag), Element::Format) if self.paragraph.len() > 4096 => {
                self.run_units += u64::from(FormatRun::new(tag).len().min(self.paragraph.len()));
                let consumed = self.tokenizer.consumed();
                if !allows_expansion(
                    &self.tokenizer.options_mut().limits,
                    self.run_units.saturating_sub(consumed),
                    consumed,
                ) {
                    self.paragraph.fail(pulldoc_core::ErrorKind::Limit(pulldoc_core::Limit::Expansion));
                }
            }
            _ => {}
        }
    }

    #[inline(always)]
    fn current(&self) -> Event<'_> {
        // A `FORMAT` inside `FORMATS` is a `FormatRun`, whose element number is one higher. Adding the condition to the
        // number avoids a branch.
        const _: () = assert!(Element::FormatRun as u16 == Element::Format as u16 + 1);
        let mut event = Event::from_token(self.tokenizer.event(), |name| {
            Element::from_number(
                name.symbol() + u16::from(name.symbol() == Element::Format as u16 && self.open_formats > 0),
            )
        });
        if let Event::FormatRun(run) = &mut event {
            run.characters = RunText::InParagraph(&self.paragraph);
        }
        event
    }
}
