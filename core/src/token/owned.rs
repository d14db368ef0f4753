//! [`OwnedToken`]: a copy of a token on the heap, which borrows nothing from the tokenizer.

use alloc::boxed::Box;
use alloc::string::String;
use alloc::vec::Vec;
use core::fmt;

use super::namespaces::{Binding, Bindings};
use super::tag::Stack;
use super::{Name, Piece, StartTag, Token};
use crate::base::buffer::Appender;
use crate::syntax::{Declaration, Error, ExternalId};

/// A [`Token`] that can be kept, or sent to another thread.
///
/// ```
/// use pulldoc_core::{Reader, Token};
///
/// let mut reader = Reader::from_str("<tide high='6:12'/>");
/// let mut tokens = Vec::new();
/// while let Some(token) = reader.next_event()? {
///     tokens.push(token.into_owned());
/// }
/// let Token::Start(tide) = tokens[0].as_token() else { panic!() };
/// assert_eq!(tide.attribute("high"), Some("6:12"));
/// # Ok::<(), pulldoc_core::Error>(())
/// ```
///
/// An owned start tag does not keep every binding in scope. It keeps the default namespace, the prefixes of its names,
/// and the prefixes of values that look like qualified names.
#[derive(Clone)]
pub struct OwnedToken(OwnedKind);

#[derive(Clone)]
enum OwnedKind {
    Start { tag: OwnedTag, is_empty: bool },
    End(OwnedTag),
    Text(Box<str>),
    CData(OwnedPiece),
    Comment(OwnedPiece),
    Instruction(Box<str>),
    InstructionData(OwnedPiece),
    Declaration { version: Box<str>, encoding: Option<Box<str>>, standalone: Option<bool> },
    Doctype(Box<OwnedExternalId>),
    Notation(Box<OwnedExternalId>),
    ExternalEntity(Box<OwnedExternalId>),
    SkippedEntity(Box<str>),
    Escaped(char),
    Warning(Box<Error>),
}

impl Token<'_> {
    /// Copies the token to the heap.
    pub fn into_owned(self) -> OwnedToken {
        OwnedToken(match self {
            Self::Start(tag) => OwnedKind::Start { tag: OwnedTag::of_start(tag), is_empty: tag.is_empty },
            Self::End(name) => OwnedKind::End(OwnedTag::of_name(name)),
            Self::Text(text) => OwnedKind::Text(text.into()),
            Self::CData(piece) => OwnedKind::CData(OwnedPiece::of(piece)),
            Self::Comment(piece) => OwnedKind::Comment(OwnedPiece::of(piece)),
            Self::Instruction(target) => OwnedKind::Instruction(target.into()),
            Self::InstructionData(piece) => OwnedKind::InstructionData(OwnedPiece::of(piece)),
            Self::Declaration(Declaration { version, encoding, standalone }) => OwnedKind::Declaration {
                version: version.into(),
                encoding: encoding.map(Into::into),
                standalone,
            },
            Self::Doctype(id) => OwnedKind::Doctype(OwnedExternalId::of(id)),
            Self::Notation(id) => OwnedKind::Notation(OwnedExternalId::of(id)),
            Self::ExternalEntity(id) => OwnedKind::ExternalEntity(OwnedExternalId::of(id)),
            Self::SkippedEntity(name) => OwnedKind::SkippedEntity(name.into()),
            Self::Escaped(character) => OwnedKind::Escaped(character),
            Self::Warning(warning) => OwnedKind::Warning(warning.clone().into()),
        })
    }
}

impl OwnedToken {
    /// Borrows the copy as a [`Token`].
    pub fn as_token(&self) -> Token<'_> {
        match &self.0 {
            OwnedKind::Start { tag, is_empty } => Token::Start(StartTag {
                name: tag.name(),
                is_empty: *is_empty,
                records: &[],
                attributes_end: tag.text.len() as u32,
                bindings: tag.bindings,
            }),
            OwnedKind::End(tag) => Token::End(tag.name()),
            OwnedKind::Text(text) => Token::Text(text),
            OwnedKind::CData(piece) => Token::CData(piece.borrowed()),
            OwnedKind::Comment(piece) => Token::Comment(piece.borrowed()),
            OwnedKind::Instruction(target) => Token::Instruction(target),
            OwnedKind::InstructionData(piece) => Token::InstructionData(piece.borrowed()),
            OwnedKind::Declaration { version, encoding, standalone } => Token::Declaration(Declaration {
                version,
                encoding: encoding.as_deref(),
                standalone: *standalone,
            }),
            OwnedKind::Doctype(id) => Token::Doctype(id.borrowed()),
            OwnedKind::Notation(id) => Token::Notation(id.borrowed()),
            OwnedKind::ExternalEntity(id) => Token::ExternalEntity(id.borrowed()),
            OwnedKind::SkippedEntity(name) => Token::SkippedEntity(name),
            OwnedKind::Escaped(character) => Token::Escaped(*character),
            OwnedKind::Warning(warning) => Token::Warning(warning),
        }
    }
}

impl PartialEq for OwnedToken {
    fn eq(&self, other: &Self) -> bool {
        self.as_token() == other.as_token()
    }
}

impl Eq for OwnedToken {}

impl fmt::Debug for OwnedToken {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.as_token().fmt(f)
    }
}

/// A tag in the tokenizer's rewritten form (with NUL for quotes), and a stack of only the bindings that it uses.
#[derive(Clone)]
struct OwnedTag {
    text: String,
    stack: Vec<u8>,
    bindings: Bindings,
    prefix_len: u32,
    name_len: u32,
    binding: Binding,
    symbol: u16,
}

impl OwnedTag {
    fn of_name(name: Name<'_>) -> Self {
        let mut tag = Self {
            text: name.as_str().into(),
            stack: Vec::new(),
            bindings: Bindings::default(),
            prefix_len: name.prefix_len,
            name_len: name.len,
            binding: name.binding,
            symbol: name.symbol,
        };
        tag.binding = tag.bind(name.prefix().unwrap_or_default(), name.binding, name.stack);
        tag
    }

    fn of_start(source: StartTag<'_>) -> Self {
        let mut tag = Self::of_name(source.name);
        for attribute in source.attributes() {
            debug_assert!(!attribute.value.contains('\0'));
            tag.text.extend([" ", attribute.name.as_str(), "=\0", attribute.value, "\0"]);
        }
        let stack = source.name.stack;
        for prefix in source.used_namespaces().map(|(prefix, _)| prefix).chain([""]) {
            let is_bound = tag.bindings.find(&tag.stack, prefix.as_bytes()).is_some_and(Binding::has_record);
            if let Some(binding) =
                source.bindings.find(stack.bytes(), prefix.as_bytes()).filter(|_| !is_bound)
            {
                tag.bind(prefix, binding, stack);
            }
        }
        tag
    }

    /// Copies `binding` from the stack `from` to this tag's stack, and returns the copy.
    fn bind(&mut self, prefix: &str, binding: Binding, from: Stack<'_>) -> Binding {
        if !binding.has_record() {
            return binding;
        }
        let uri = binding.uri(from.bytes());
        let len = self.stack.len();
        self.stack.resize(len + Bindings::record_len(prefix.as_bytes(), uri), 0);
        let mut out = Appender { bytes: &mut self.stack, len };
        self.bindings.push(&mut out, prefix.as_bytes(), uri, binding.code);
        debug_assert_eq!(out.len, out.bytes.len());
        Binding { at: self.bindings.0, code: binding.code }
    }

    fn name(&self) -> Name<'_> {
        Name {
            text: &self.text,
            start: 0,
            prefix_len: self.prefix_len,
            len: self.name_len,
            binding: self.binding,
            symbol: self.symbol,
            stack: Stack(&self.stack, 0),
        }
    }
}

#[derive(Clone)]
struct OwnedPiece {
    text: Box<str>,
    is_last: bool,
    in_dtd: bool,
}

impl OwnedPiece {
    fn of(Piece { text, is_last, in_dtd }: Piece<'_>) -> Self {
        Self { text: text.into(), is_last, in_dtd }
    }

    fn borrowed(&self) -> Piece<'_> {
        Piece { text: &self.text, is_last: self.is_last, in_dtd: self.in_dtd }
    }
}

#[derive(Clone)]
struct OwnedExternalId {
    name: Box<str>,
    public_id: Option<Box<str>>,
    system_id: Option<Box<str>>,
    is_parameter: bool,
    notation: Option<Box<str>>,
}

impl OwnedExternalId {
    fn of(id: ExternalId<'_>) -> Box<Self> {
        Box::new(Self {
            name: id.name.into(),
            public_id: id.public_id.map(Into::into),
            system_id: id.system_id.map(Into::into),
            is_parameter: id.is_parameter,
            notation: id.notation.map(Into::into),
        })
    }

    fn borrowed(&self) -> ExternalId<'_> {
        ExternalId {
            name: &self.name,
            public_id: self.public_id.as_deref(),
            system_id: self.system_id.as_deref(),
            is_parameter: self.is_parameter,
            notation: self.notation.as_deref(),
        }
    }
}
