//! The kinds of error, and their messages. [`Error`](crate::Error) adds the position and the detail.

use core::fmt;

use super::limits::Limit;

macro_rules! error_kinds {
    ($($kind:ident = $message:literal,)*) => {
        /// The cause of an [`Error`](crate::Error).
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        #[non_exhaustive]
        pub enum ErrorKind {
            $(#[doc = concat!("`", $message, "`")] $kind,)*
            /// One of the [`Limits`](crate::Limits) was exceeded.
            Limit(Limit),
            /// A lent buffer is too small.
            OutOfMemory(BufferName),
        }

        // Converts the kinds that a tokenizer can report to and from a number, which `lean_raw_error.rs` packs in 6
        // bits.
        #[allow(dead_code, reason = "only a lean build packs a kind")]
        impl ErrorKind {
            const ALL: &[Self] = &[
                $(Self::$kind,)*
                Self::OutOfMemory(BufferName::Window),
                Self::OutOfMemory(BufferName::Scratch),
                Self::Limit(Limit::Depth),
                Self::Limit(Limit::TagSize),
                Self::Limit(Limit::Attributes),
                Self::Limit(Limit::Namespaces),
                Self::Limit(Limit::Scratch),
                Self::Limit(Limit::Expansion),
                Self::Limit(Limit::Decompression),
                Self::Limit(Limit::EntityDepth),
            ];
            pub(crate) const COUNT: usize = Self::ALL.len();

            #[inline(always)]
            pub(crate) fn number(self) -> u8 {
                enum Number { $($kind,)* Buffers }
                match self {
                    $(Self::$kind => Number::$kind as u8,)*
                    Self::OutOfMemory(buffer) => Number::Buffers as u8 + u8::from(buffer != BufferName::Window),
                    Self::Limit(limit) => Number::Buffers as u8 + 2 + limit as u8,
                }
            }

            pub(crate) fn from_number(number: u8) -> Self {
                debug_assert!(usize::from(number) < Self::COUNT);
                Self::ALL.get(usize::from(number)).copied().unwrap_or(Self::Corrupt)
            }
        }

        impl ErrorKind {
            pub(crate) const fn message(self) -> &'static str {
                match self {
                    $(Self::$kind => $message,)*
                    Self::Limit(limit) => limit.message(),
                    Self::OutOfMemory(buffer) => buffer.message(),
                }
            }
        }
    };
}

error_kinds! {
    InvalidCharacter = "character not allowed in XML",
    InvalidName = "invalid XML name",
    InvalidTag = "malformed tag",
    InvalidAttribute = "malformed XML attribute",
    DuplicateAttribute = "duplicate XML attribute",
    InvalidReference = "malformed XML reference (a literal ampersand is written &amp;)",
    InvalidComment = "double hyphen inside an XML comment",
    InvalidInstruction = "malformed XML processing instruction",
    InvalidDeclaration = "malformed XML declaration",
    MisplacedDeclaration = "the XML declaration is not at the very start",
    InvalidDtd = "malformed document type declaration",
    InvalidMarkup = "malformed XML markup",
    MismatchedEndTag = "mismatched end tag",
    OutsideRoot = "content outside the root element",
    UndeclaredPrefix = "undeclared XML namespace prefix",
    InvalidNamespace = "forbidden XML namespace declaration",
    UndeclaredEntity = "undeclared XML entity",
    RecursiveEntity = "XML entity refers to itself",
    ForbiddenEntity = "external or unparsed entity not allowed here",
    UnbalancedEntity = "markup starts and ends in different entities",
    SkippedEntity = "entity defined outside the document was not read",
    UnexpectedEnd = "unexpected end of input: the document is truncated",
    NoRoot = "no root element",
    Empty = "the file is empty",
    Undecodable = "bytes that are not valid in the encoding",
    UnsupportedEncoding = "unsupported encoding",
    EncodingMismatch = "the declared encoding contradicts the bytes",
    Io = "cannot read",
    Write = "cannot write",
    Unsupported = "not a supported kind of file",
    Encrypted = "the document is password-protected (encrypted)",
    Truncated = "the archive is truncated",
    Corrupt = "the data is corrupt",
    Checksum = "wrong checksum (CRC): the data is corrupt",
    NotFound = "not found",
    Cycle = "a definition refers to itself",
    PassedOver = "a part of the file is passed over",
}

impl fmt::Display for ErrorKind {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.message())
    }
}

/// Names a lent buffer in [`ErrorKind::OutOfMemory`], so that the caller knows which one to enlarge.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum BufferName {
    /// Holds input; a whole tag or DTD declaration must fit.
    Window,
    /// Holds the open elements, namespace bindings and the DTD.
    Scratch,
    /// Holds a format reader's state: styles, a paragraph, a page. Also names the buffer lent for an element's text.
    Content,
    /// The state of a deflate decoder.
    Inflate,
    /// The table of an LZW decoder.
    Lzw,
}

impl BufferName {
    const fn message(self) -> &'static str {
        match self {
            Self::Window => "the window buffer is too small",
            Self::Scratch => "the scratch buffer is too small",
            Self::Content => "the content buffer is too small",
            Self::Inflate => "the inflate buffer was not lent",
            Self::Lzw => "the LZW buffer is too small",
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_number_leads_back_to_its_kind() {
        for &kind in ErrorKind::ALL {
            assert_eq!(ErrorKind::from_number(kind.number()), kind);
        }
    }
}
