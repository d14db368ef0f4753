//! The tokens that both tokenizers yield, and the [`Parser`] trait that they implement.

pub(crate) mod checker;
pub(crate) mod namespaces;
#[cfg(feature = "alloc")]
mod owned;
mod parser;
pub(crate) mod raw;
pub(crate) mod tag;

#[cfg(feature = "alloc")]
pub use owned::OwnedToken;
pub use parser::{Parser, Pull, Step};
pub use tag::{Attribute, Attributes, Name, StartTag};

use crate::syntax::{Declaration, Error, ExternalId};

/// One step through a document. All text has its references resolved and its line ends normalized.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub enum Token<'a> {
    /// A start tag. An empty element yields `Start` and then `End`.
    Start(StartTag<'a>),
    /// An end tag.
    End(Name<'a>),
    /// A piece of character data, never empty. One run of text may come in any number of pieces.
    Text(&'a str),
    /// A piece of a CDATA section.
    CData(Piece<'a>),
    /// A piece of a comment.
    Comment(Piece<'a>),
    /// The target of a processing instruction. At least one [`Token::InstructionData`] follows.
    Instruction(&'a str),
    /// A piece of a processing instruction's data.
    InstructionData(Piece<'a>),
    /// The XML declaration.
    Declaration(Declaration<'a>),
    /// The start of the document type declaration. The external subset is never opened.
    Doctype(ExternalId<'a>),
    /// A notation declared in the internal subset.
    Notation(ExternalId<'a>),
    /// An external entity declared in the internal subset. It is never opened.
    ExternalEntity(ExternalId<'a>),
    /// The name in a reference to an entity whose text lies outside the document.
    SkippedEntity(&'a str),
    /// SGML only: an ASCII character made literal by `&`.
    Escaped(char),
    /// An error in the input that the tokenizer recovered from.
    Warning(&'a Error),
}

/// Two names are equal if they are spelled the same and have the same namespace. Text may be split into pieces
/// anywhere, so join the pieces before comparing two documents.
impl PartialEq for Token<'_> {
    fn eq(&self, other: &Self) -> bool {
        match (self, other) {
            (Self::Start(a), Self::Start(b)) => a == b,
            (Self::End(a), Self::End(b)) => a.is_same(b),
            (Self::Text(a), Self::Text(b))
            | (Self::Instruction(a), Self::Instruction(b))
            | (Self::SkippedEntity(a), Self::SkippedEntity(b)) => a == b,
            (Self::CData(a), Self::CData(b))
            | (Self::Comment(a), Self::Comment(b))
            | (Self::InstructionData(a), Self::InstructionData(b)) => a == b,
            (Self::Declaration(a), Self::Declaration(b)) => a == b,
            (Self::Doctype(a), Self::Doctype(b))
            | (Self::Notation(a), Self::Notation(b))
            | (Self::ExternalEntity(a), Self::ExternalEntity(b)) => a == b,
            (Self::Escaped(a), Self::Escaped(b)) => a == b,
            (Self::Warning(a), Self::Warning(b)) => a == b,
            _ => false,
        }
    }
}

impl Eq for Token<'_> {}

/// Part of a comment, CDATA section or processing instruction, which may be longer than the window.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Piece<'a> {
    /// The text. The last piece may be empty.
    pub text: &'a str,
    /// Whether the construct ends here.
    pub is_last: bool,
    /// Whether the piece lies in the internal DTD subset.
    pub in_dtd: bool,
}
