//! Tokens as offsets into the tokenizer's buffers. The state machines and the fast path produce a [`RawToken`], and a
//! [`Token`] is borrowed from it only when the caller asks.

use super::namespaces::{Binding, Bindings, Classify, NamespaceCode};
use super::tag::{AttributeRecord, Name, Stack, StartTag};
use super::{Piece, Token};
use crate::base::buffer::{rest, set_word, word};
use crate::scan::substr;
use crate::syntax::predefined::PREDEFINED;
use crate::syntax::{Error, declarations};

/// The size of a [`TokenHeader`].
pub(crate) const HEADER_LEN: usize = 16;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Kind {
    #[default]
    Text,
    Start,
    End,
    CData,
    Comment,
    Instruction,
    InstructionData,
    Declaration,
    Doctype,
    Notation,
    ExternalEntity,
    SkippedEntity,
    Escaped,
    Warning,
}

/// Each kind at the index of its discriminant.
const KINDS: [Kind; 14] = {
    use Kind::*;
    [
        Text,
        Start,
        End,
        CData,
        Comment,
        Instruction,
        InstructionData,
        Declaration,
        Doctype,
        Notation,
        ExternalEntity,
        SkippedEntity,
        Escaped,
        Warning,
    ]
};

/// Which text a raw token's offsets refer to.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Origin {
    #[default]
    Window,
    /// [`PREDEFINED`], with the header's length as the index.
    Predefined,
    /// The range of scratch that the tokenizer has marked as text.
    Scratch,
}

/// Everything about a token except where it starts. The stack frame of an open element ends with the header of its end
/// tag.
///
/// The header is a byte array rather than fields, so that moving it between a frame and a token is one instruction.
#[derive(Clone, Copy, Debug, Default)]
#[cfg_attr(not(feature = "fast"), repr(align(4)))]
pub(crate) struct TokenHeader(pub(crate) [u8; HEADER_LEN]);

const LEN: usize = 0;
const KIND: usize = 4;
const ORIGIN: usize = 5;
const FLAG: usize = 6;
const CODE: usize = 7;
/// Shares a byte with the namespace code, which a [`Piece`] does not have.
const IN_DTD: usize = CODE;
const BINDING: usize = 8;
const SYMBOL: usize = 12;
const PREFIX_LEN: usize = 14;

impl TokenHeader {
    /// A header of this `kind`. `len` is the length of the text, or of a tag's name.
    #[inline(always)]
    pub(crate) fn new(kind: Kind, len: usize) -> Self {
        Self((u128::from(len as u32) | u128::from(kind as u8) << (8 * KIND)).to_le_bytes())
    }

    /// The header of a token whose text is the entry at `index` of [`PREDEFINED`].
    #[inline(always)]
    pub(crate) fn predefined(kind: Kind, index: usize) -> Self {
        let mut header = Self::new(kind, index);
        header.set_origin(Origin::Predefined);
        header
    }

    /// The header of an element's end tag. `prefix_len` includes the colon.
    pub(crate) fn of_element(
        name: &[u8],
        prefix_len: usize,
        binding: Binding,
        classify: Option<Classify>,
    ) -> Self {
        let symbol =
            classify.map_or(0, |classify| classify(binding.code, prefix_len > 0, rest(name, prefix_len)));
        let mut header = Self::new(Kind::End, name.len());
        set_word(&mut header.0, BINDING, binding.at as usize);
        set_word(&mut header.0, SYMBOL, usize::from(symbol) | prefix_len << 16);
        header.0[CODE] = binding.code.0;
        header
    }

    #[inline(always)]
    pub(crate) fn len(&self) -> usize {
        word(&self.0, LEN)
    }

    #[inline(always)]
    fn u16_at(&self, at: usize) -> u16 {
        u16::from_le_bytes([self.0[at], self.0[at + 1]])
    }

    #[inline(always)]
    pub(crate) fn is(&self, kind: Kind) -> bool {
        self.0[KIND] == kind as u8
    }

    #[inline(always)]
    pub(crate) fn symbol(&self) -> u16 {
        self.u16_at(SYMBOL)
    }

    /// The length of an element's prefix and colon.
    #[inline(always)]
    pub(crate) fn prefix_len(&self) -> usize {
        self.u16_at(PREFIX_LEN).into()
    }

    pub(crate) fn kind(&self) -> Kind {
        KINDS.get(usize::from(self.0[KIND])).copied().unwrap_or_default()
    }

    #[inline(always)]
    pub(crate) fn set_kind(&mut self, kind: Kind) {
        self.0[KIND] = kind as u8;
    }

    #[inline(always)]
    pub(crate) fn is_from(&self, origin: Origin) -> bool {
        self.0[ORIGIN] == origin as u8
    }

    #[inline(always)]
    pub(crate) fn set_origin(&mut self, origin: Origin) {
        self.0[ORIGIN] = origin as u8;
    }

    /// A flag whose meaning depends on where the header is:
    ///
    /// - In a start or end tag, the element is empty (`<br/>`).
    /// - In a piece of a comment, CDATA section or processing instruction, the piece is the last.
    /// - In a stack frame, a saved scope lies below the element's name, and is restored when the element closes.
    ///
    /// So whoever copies a header between a frame and a token must see that the flag is right for its new place.
    #[inline(always)]
    pub(crate) fn flag(&self) -> bool {
        self.0[FLAG] != 0
    }

    #[inline(always)]
    pub(crate) fn set_flag(&mut self, flag: bool) {
        self.0[FLAG] = flag.into();
    }

    #[inline(always)]
    fn is_in_dtd(&self) -> bool {
        cfg!(feature = "dtd") && self.0[IN_DTD] != 0
    }

    /// Marks a piece as lying in the internal subset.
    #[inline(always)]
    pub(crate) fn set_in_dtd(&mut self) {
        self.0[IN_DTD] = 1;
    }

    /// Copies the name's length, namespace and symbol from `element`, and sets the flag to `is_empty`. The kind and the
    /// origin stay.
    pub(crate) fn copy_name_from(&mut self, element: Self, is_empty: bool) {
        let kind = self.0[KIND];
        let origin = self.0[ORIGIN];
        *self = element;
        self.0[KIND] = kind;
        self.0[ORIGIN] = origin;
        self.0[FLAG] = is_empty.into();
    }
}

/// A token that borrows nothing: its header, its start, and for a start tag its range of attribute records.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct RawToken {
    pub(crate) header: TokenHeader,
    /// Where the text, or a tag's name, starts.
    pub(crate) start: u32,
    pub(crate) first_record: u8,
    pub(crate) records: u8,
    /// The token's index in its batch's `sources`, if its text is a copy in scratch.
    #[cfg(feature = "fast")]
    pub(crate) copy: u16,
}

/// The buffers that tokens borrow from.
#[derive(Clone, Copy)]
pub(crate) struct TokenBuffers<'a> {
    pub(crate) text: &'a str,
    pub(crate) stack: Stack<'a>,
    pub(crate) records: &'a [AttributeRecord],
    /// Where a start tag's attributes end, if the tag has no records and must be parsed again.
    pub(crate) attributes_end: u32,
    pub(crate) bindings: Bindings,
    pub(crate) warning: &'a Error,
}

impl RawToken {
    #[inline(always)]
    pub(crate) fn new(kind: Kind, start: usize, end: usize) -> Self {
        Self { header: TokenHeader::new(kind, end - start), start: start as u32, ..Self::default() }
    }

    #[inline(always)]
    pub(crate) fn name<'a>(&self, buffers: TokenBuffers<'a>) -> Name<'a> {
        let header = &self.header;
        Name {
            text: buffers.text,
            start: self.start,
            prefix_len: header.prefix_len() as u32,
            len: header.len() as u32,
            binding: Binding { at: word(&header.0, BINDING) as u32, code: NamespaceCode(header.0[CODE]) },
            symbol: header.symbol(),
            stack: buffers.stack,
        }
    }

    #[inline(always)]
    pub(crate) fn start_tag<'a>(&self, buffers: TokenBuffers<'a>) -> StartTag<'a> {
        let TokenBuffers { records, attributes_end, bindings, .. } = buffers;
        let records =
            records.get(self.first_record.into()..).and_then(|from| from.get(..self.records.into()));
        let records = records.unwrap_or_default();
        StartTag { name: self.name(buffers), is_empty: self.header.flag(), records, attributes_end, bindings }
    }

    /// The text of a token other than a tag. `text` is the buffer that the token's offsets refer to.
    #[inline(always)]
    pub(crate) fn text<'a>(&self, text: &'a str) -> &'a str {
        if self.header.is_from(Origin::Predefined) {
            PREDEFINED[self.header.len() % 8]
        } else {
            substr(text, self.start, self.header.len() as u32)
        }
    }

    /// The public token, borrowed from `buffers`.
    #[inline(always)]
    pub(crate) fn borrow<'a>(&self, buffers: TokenBuffers<'a>) -> Token<'a> {
        let header = &self.header;
        if header.is(Kind::Start) {
            return Token::Start(self.start_tag(buffers));
        }
        if header.is(Kind::End) {
            return Token::End(self.name(buffers));
        }
        let text = self.text(buffers.text);
        if header.is(Kind::Text) {
            return Token::Text(text);
        }
        let piece = Piece { text, is_last: header.flag(), in_dtd: header.is_in_dtd() };
        if cfg!(feature = "fast") && header.is(Kind::CData) {
            return Token::CData(piece);
        }
        if cfg!(feature = "fast") && header.is(Kind::Comment) {
            return Token::Comment(piece);
        }
        match header.kind() {
            Kind::CData => Token::CData(piece),
            Kind::Comment => Token::Comment(piece),
            Kind::Instruction => Token::Instruction(text),
            Kind::InstructionData => Token::InstructionData(piece),
            Kind::Declaration => Token::Declaration(declarations::declaration(text).0),
            Kind::Doctype => Token::Doctype(declarations::external_id_of(text)),
            Kind::Notation => Token::Notation(declarations::external_id_of(text)),
            Kind::ExternalEntity => Token::ExternalEntity(declarations::external_id_of(text)),
            Kind::SkippedEntity => Token::SkippedEntity(text),
            Kind::Escaped => Token::Escaped(text.chars().next().unwrap_or_default()),
            Kind::Start | Kind::End | Kind::Text | Kind::Warning => Token::Warning(buffers.warning),
        }
    }
}
