//! What every format's mapping onto document events is made with.
//!
//! A [`Mapping`] is shown tokens and tells a [`Builder`] what they mean. The builder keeps the nesting valid and
//! writes operations to a tape; the [`Player`] reads the tape in reading order.

mod batches;
mod blocks;
mod builder;
mod grid;
mod inline;
mod lists;
mod math;
mod player;
mod recordings;
mod store;
mod styles;

pub(crate) use builder::{Builder, Kind, Str};
pub(crate) use lists::{Counters, ListItem};
pub(crate) use math::MATHML_URI;
pub(crate) use player::Player;
use pulldoc_core::{Error, ErrorKind, Name, Parser, StartTag, Step, Token};
pub(crate) use store::Store;

pub(crate) use crate::build::{Part, Tokens};

pub(crate) trait Mapping {
    /// Gets ready for pass `index`, counted from 0. [`Part::Body`] is the last.
    fn begin_pass(&mut self, index: u8, out: &mut Builder<'_>) -> Option<Part>;

    /// A member of [`Part::Each`] starts.
    fn begin_member(&mut self, _name: &str, _out: &mut Builder<'_>) {}

    fn start(&mut self, tag: &StartTag<'_>, out: &mut Builder<'_>);

    /// Whatever the element opened in the builder is closed afterwards.
    fn end(&mut self, name: Name<'_>, out: &mut Builder<'_>);

    fn text(&mut self, text: &str, out: &mut Builder<'_>);

    fn escaped(&mut self, _character: char, _out: &mut Builder<'_>) {}

    /// The input is damaged here: give out whatever is being held.
    fn interrupt(&mut self, _out: &mut Builder<'_>) {}
}

/// Shows tokens to a mapping until the builder needs attention ([`Step::Event`]) or the tokenizer does.
#[inline(never)]
pub(crate) fn pump<P, M>(tokenizer: &mut P, mapping: &mut M, out: &mut Builder<'_>) -> Result<Step, Error>
where
    P: Tokens,
    M: Mapping,
{
    while !out.needs_attention() {
        match tokenizer.advance()? {
            Step::Event => show(&tokenizer.token(), mapping, out),
            step => return Ok(step),
        }
    }
    Ok(Step::Event)
}

#[inline(always)]
pub(crate) fn show(token: &Token<'_>, mapping: &mut impl Mapping, out: &mut Builder<'_>) {
    match *token {
        Token::Start(ref tag) => {
            out.depth += 1;
            if out.skipped == 0 {
                mapping.start(tag, out);
            }
        }
        Token::End(name) => {
            if out.skipped == 0 || out.skipped == out.depth {
                if core::mem::take(&mut out.skipped) == 0 || core::mem::take(&mut out.is_capturing) {
                    mapping.end(name, out);
                }
                out.close_element();
            }
            out.depth -= 1;
        }
        Token::Text(text) | Token::CData(pulldoc_core::Piece { text, .. }) => match out.skipped {
            0 => mapping.text(text, out),
            _ => out.capture_text(text),
        },
        Token::Escaped(character) if out.skipped == 0 => mapping.escaped(character, out),
        Token::Escaped(character) => out.capture_text(character.encode_utf8(&mut [0; 4])),
        _ if out.is_survey => {}
        Token::Warning(warning) => out.warn(warning.clone()),
        Token::SkippedEntity(name) if out.depth > 0 => {
            out.warn(Error::new(ErrorKind::SkippedEntity).with_detail(name))
        }
        _ => {}
    }
}

