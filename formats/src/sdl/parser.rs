//! Format events for SDL, and the tokenizer's setup and the handling of ids, which the mapping shares.

use pulldoc_core::internal::{Buffer, NameInternals as _, SgmlInternals as _};
use pulldoc_core::{Dialect, Error, Name, Parser as _, SgmlTokenizer, Step, Token};

use super::vocabulary::{Element, Event, Virpage};
use crate::format::parsers::parser;
use crate::format::vocabulary::ANY;
use crate::setup::{Memory, Options};

/// An id in upper case, since SDL ignores case in ids. It is cut to 64 bytes; SDL allows 64 characters.
pub(super) type SdlId = heapless::String<64>;

pub(super) fn normalize_id(text: Option<&str>) -> SdlId {
    let text = text.unwrap_or_default();
    let mut id = SdlId::new();
    let _ = id.push_str(&text[..text.floor_char_boundary(id.capacity())]);
    id.make_ascii_uppercase();
    id
}

/// What the ids of the standard pages start with.
pub(super) const RESERVED_PREFIX: &str = "SDL-RESERVED-";

/// Normalizes an id, and expands the short form of a reserved one: `_hometopic` becomes `SDL-RESERVED-HOMETOPIC`.
pub(super) fn expand_id(name: &str) -> SdlId {
    let Some(rest) = name.strip_prefix('_') else { return normalize_id(Some(name)) };
    let mut id = normalize_id(Some(RESERVED_PREFIX));
    let _ = normalize_id(Some(rest)).chars().try_for_each(|letter| id.push(letter));
    id
}

pub(super) fn element(name: Name<'_>) -> Element {
    Element::from_number(Element::number(ANY, name.local_bytes()))
}

pub(super) fn tokenizer<'m>(window: Buffer<'m>, scratch: Buffer<'m>, options: &Options) -> SgmlTokenizer<'m> {
    let mut dialect = Dialect::default();
    dialect.empty = &[
        "id",
        "frowvec",
        "spc",
        "anchor",
        "graphic",
        "crossdoc",
        "man-page",
        "sys-cmd",
        "callback",
        "keystyle",
        "headstyle",
        "formstyle",
        "frmtstyle",
        "grphstyle",
        "audio",
        "video",
        "animate",
        "textfile",
        "phrase",
        "rel-docs",
        "rel-file",
        "notes",
    ];
    dialect.cdata = &["cp", "alttext", "cond", "script", "switch"];
    dialect.charset_attribute = "charset";
    let mut tokenizer = SgmlTokenizer::from_buffers(dialect, window, scratch);
    tokenizer.configure(options.limits, options.recover);
    tokenizer
}

/// Turns an uncompressed volume into [`Event`]s. It does no I/O: see [`Parser`](crate::Parser).
///
/// An error inside a page has the page's id as its [`member`](Error::member).
#[derive(Debug)]
pub struct Parser<'m> {
    pub(super) tokenizer: SgmlTokenizer<'m>,
    pub(super) page: SdlId,
}

parser!(Sdl);

impl<'m> Parser<'m> {
    /// A parser that works in the window and scratch space of `memory`.
    pub fn with_memory(memory: Memory<'m>, options: &Options) -> Self {
        Self { tokenizer: tokenizer(memory.window, memory.scratch, options), page: SdlId::new() }
    }

    /// Gets ready for another volume, keeping the buffers.
    pub fn reset(&mut self) {
        self.tokenizer.reset();
        self.page.clear();
    }

    #[inline]
    fn step(&mut self) -> Result<Step, Error> {
        let step = self.tokenizer.advance().map_err(|error| error.in_member(&self.page))?;
        if step == Step::Event && self.tokenizer.is_tag("virpage") {
            self.page = match self.tokenizer.event() {
                Token::Start(tag) => normalize_id(Virpage(tag).id()),
                _ => SdlId::new(),
            };
        }
        Ok(step)
    }

    #[inline]
    fn current(&self) -> Event<'_> {
        match self.tokenizer.event() {
            Token::Escaped(character) => Event::Escaped(character),
            token => Event::from_token(token, element),
        }
    }
}
