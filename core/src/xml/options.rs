//! The tokenizer's options, and the leniencies that it can be given.

use core::ops::BitOr;

use crate::base::Limits;
use crate::token::namespaces::{Classify, NamespaceCode};

/// The errors in the input to recover from, each with a [`Token::Warning`](crate::Token::Warning). Combine them with
/// `|`.
///
/// The warning comes before the token that has the error. A tag yields one warning for each kind of error in it.
///
/// ```
/// # #[cfg(all(feature = "alloc", feature = "sloppy"))] {
/// use pulldoc_core::{Leniency, Reader, Token, TokenizerOptions, html_entity};
///
/// let mut options = TokenizerOptions::default();
/// options.leniency = Leniency::BARE_AMPERSAND | Leniency::UNDECLARED_ENTITY;
/// options.entity_table = Some(html_entity);
/// let mut reader = Reader::from_str("<dish>salt & pepper saut&eacute;</dish>").with_options(options);
/// let mut dish = String::new();
/// let mut warnings = 0;
/// while let Some(token) = reader.next_event()? {
///     match token {
///         Token::Text(piece) => dish.push_str(piece),
///         Token::Warning(_) => warnings += 1,
///         _ => {}
///     }
/// }
/// assert_eq!((dish.as_str(), warnings), ("salt & pepper sauté", 2));
/// # }
/// # Ok::<(), pulldoc_core::Error>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Leniency(u16);

impl Leniency {
    /// Strict XML 1.0 with namespaces.
    pub const NONE: Self = Self(0);
    /// A prefix that nothing declares. The name is in no namespace.
    pub const UNDECLARED_PREFIX: Self = Self(1);
    /// A control character other than NUL. It is passed on.
    pub const CONTROL_CHARACTER: Self = Self(2);
    /// An attribute given twice. Both are passed on, and look-ups find the first.
    pub const DUPLICATE_ATTRIBUTE: Self = Self(4);
    /// An end tag after the root element has closed. It is dropped.
    pub const STRAY_END_TAG: Self = Self(8);
    /// White space ahead of the XML declaration.
    pub const LEADING_SPACE: Self = Self(16);
    /// A declared encoding that the first bytes contradict. The bytes win.
    pub const ENCODING_MISMATCH: Self = Self(32);
    /// Bytes that are not valid in the encoding. Each sequence becomes U+FFFD.
    pub const UNDECODABLE: Self = Self(64);
    /// An `&` that starts no reference, in text or in a value. It stays text.
    #[cfg(feature = "sloppy")]
    pub const BARE_AMPERSAND: Self = Self(1 << 10);
    /// A reference to an entity that nothing declares. It stays text as it is written, unless
    /// [`TokenizerOptions::entity_table`] knows it. Either way there is a warning.
    #[cfg(feature = "sloppy")]
    pub const UNDECLARED_ENTITY: Self = Self(1 << 11);
    /// A reference to a character that XML forbids. A control character is passed on, and the two halves of a surrogate
    /// pair are joined. `&#0;` and any other become U+FFFD.
    #[cfg(feature = "sloppy")]
    pub const FORBIDDEN_REFERENCE: Self = Self(1 << 12);
    /// NUL in text, in a value, or around the root element. It is dropped.
    #[cfg(feature = "sloppy")]
    pub const NUL: Self = Self(1 << 13);
    /// Every leniency that there is. Later releases may add to them.
    #[cfg(feature = "sloppy")]
    pub const ALL: Self = Self(!(Self::SKIPPED_ENTITY.0 | Self::NEVER.0 | Self::WINDOWS_TEXT.0));
    /// Always on, as XML allows it: an attribute value that names an entity from the unread part of a DTD.
    pub(crate) const SKIPPED_ENTITY: Self = Self(128);
    /// Never on. Passing it to `tolerate` makes an error fatal.
    pub(crate) const NEVER: Self = Self(256);
    /// For the document readers: the label ISO-8859-1 means Windows-1252, as on the web. This is not an error in the
    /// input, so it gives no warning.
    pub(crate) const WINDOWS_TEXT: Self = Self(512);

    /// Both sets together; `|` for constants.
    #[must_use]
    pub const fn with(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }

    /// Whether all of `other` is in this set.
    pub const fn contains(self, other: Self) -> bool {
        self.0 & other.0 == other.0
    }
}

impl BitOr for Leniency {
    type Output = Self;

    fn bitor(self, other: Self) -> Self {
        self.with(other)
    }
}

/// Settings of a [`Tokenizer`](crate::Tokenizer). Start from `default()` and assign to the fields.
#[derive(Clone, Copy, Debug, Default)]
#[non_exhaustive]
pub struct TokenizerOptions {
    /// The bounds on what an input may cost.
    pub limits: Limits,
    /// The errors in the input to recover from.
    pub leniency: Leniency,
    /// Further entities as name and text, such as `("nbsp", "\u{a0}")`. The text is taken literally, and a
    /// declaration in the document wins.
    pub entities: &'static [(&'static str, &'static str)],
    /// Looks up an entity that neither the document nor `entities` has, as [`html_entity`](crate::html_entity) does.
    /// Using such an entity gives a warning only with [`Leniency::UNDECLARED_ENTITY`].
    #[cfg(feature = "sloppy")]
    pub entity_table: Option<fn(&str) -> Option<&'static str>>,
    /// Read any number of documents, or content with no root. The whole stream is read as if it were inside an element,
    /// so what lies between its elements is text. That implied element counts as one level toward [`Limits::depth`].
    ///
    /// An XML declaration or a DOCTYPE may come between any two top-level elements, and applies until the next. The
    /// stream keeps the encoding that it starts in, and a declaration of another is an error. Set this before reading
    /// the first token.
    #[cfg(feature = "fragments")]
    pub fragments: bool,
    /// The instructions to scan with. One that is not available is replaced by the portable one.
    #[cfg(feature = "fast")]
    pub backend: crate::scan::Backend,
    /// Namespace URIs and the codes to give them.
    pub(crate) namespace_codes: &'static [(&'static str, NamespaceCode)],
    /// Numbers an element by its namespace, whether it has a prefix, and its local name.
    pub(crate) classify: Option<Classify>,
}
