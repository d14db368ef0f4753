//! Generates well-formed XML, together with the tokens that a parser must report for it.

mod dtd;
mod elements;
mod text;

use std::fmt;

use arbitrary::{Arbitrary, Unstructured};

use crate::markup::Encoding;
use crate::rng::{FuzzerRng, Rng, SplitMix64};

/// A token that a parser must report. There are no tokens for the DTD, or for white space outside the root.
///
/// No variant will ever gain a field, so a harness can convert its parser's tokens to this type and compare them.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum XmlToken {
    /// A start tag. An empty-element tag gives both a start and an end.
    Start {
        /// The name as written, with any prefix.
        name: String,
        /// The namespace URI, if any.
        namespace: Option<String>,
        /// The attributes as written, then the defaults from the DTD. Namespace declarations are not included.
        attributes: Vec<XmlAttribute>,
    },
    /// An end tag.
    End {
        /// The name as written, with any prefix.
        name: String,
    },
    /// All the text and CDATA up to the next other token, with references resolved and line ends normalized.
    Text(String),
    /// A comment.
    Comment(String),
    /// A processing instruction.
    Instruction {
        /// The instruction's target.
        target: String,
        /// The text after the target, without leading white space.
        data: String,
    },
}

/// An attribute of an [`XmlToken::Start`].
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct XmlAttribute {
    /// The name as written, with any prefix.
    pub name: String,
    /// The namespace URI, if any.
    pub namespace: Option<String>,
    /// The normalized value.
    pub value: String,
}

/// A namespace-well-formed XML document, and the tokens that a parser must report for it.
///
/// It may have an internal DTD subset, with entities of text and of markup, parameter entities, defaults, and
/// attributes whose values are tokens. It is in UTF-8, UTF-16, ISO-8859-1 or ASCII.
///
/// The parser must accept the names of XML 1.0's fifth edition, and expand internal parameter entities. Expat rejects
/// some of those names, and expands parameter entities only on request.
#[derive(Clone)]
pub struct XmlSample {
    source: String,
    bytes: Vec<u8>,
    tokens: Vec<XmlToken>,
}

impl XmlSample {
    /// Generates a document from a seed. A later release may generate a different one from the same seed.
    pub fn from_seed(seed: u64) -> Self {
        Self::new(&mut SplitMix64(seed))
    }

    fn new(rng: &mut impl Rng) -> Self {
        let encoding = rng.pick(Encoding::ALL);
        let mut generator = XmlGenerator { rng, encoding, dtd: dtd::Dtd::default(), elements: 0 };
        let Fragment { source, tokens } = generator.document();
        Self { bytes: encoding.encode(&source), source, tokens }
    }

    /// The encoded document.
    pub fn bytes(&self) -> &[u8] {
        &self.bytes
    }

    /// The expected tokens, in order.
    pub fn tokens(&self) -> &[XmlToken] {
        &self.tokens
    }
}

impl Arbitrary<'_> for XmlSample {
    fn arbitrary(bytes: &mut Unstructured<'_>) -> arbitrary::Result<Self> {
        Ok(Self::new(&mut FuzzerRng::new(bytes)))
    }
}

impl fmt::Debug for XmlSample {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("XmlSample").field(&self.source).finish()
    }
}

/// Some markup, and its tokens.
#[derive(Clone, Default)]
struct Fragment {
    source: String,
    tokens: Vec<XmlToken>,
}

impl Fragment {
    fn push(&mut self, token: XmlToken) {
        match (self.tokens.last_mut(), token) {
            (_, XmlToken::Text(text)) if text.is_empty() => {}
            (Some(XmlToken::Text(last)), XmlToken::Text(text)) => *last += &text,
            (_, token) => self.tokens.push(token),
        }
    }
}

struct XmlGenerator<'a, D> {
    rng: &'a mut D,
    encoding: Encoding,
    dtd: dtd::Dtd,
    elements: usize,
}

impl<D: Rng> XmlGenerator<'_, D> {
    fn document(&mut self) -> Fragment {
        let mut document = Fragment::default();
        let must_declare = matches!(self.encoding, Encoding::Latin1);
        if must_declare || self.rng.one_in(2) {
            let [quote, space] = [self.rng.pick(&["\"", "'"]), self.space()];
            let label = self.encoding.label();
            let standalone = self.rng.pick(&["", " standalone='no'", " standalone=\"yes\" "]);
            document.source =
                format!("<?xml version={quote}1.0{quote}{space}encoding={quote}{label}{quote}{standalone}?>");
        }
        let root = self.local_name();
        self.misc(&mut document);
        if self.rng.one_in(2) {
            let is_standalone = document.source.contains("standalone=\"yes\"");
            document.source += &self.doctype(root, is_standalone);
            self.misc(&mut document);
        }
        self.element(Some(root), &elements::ElementScope::default(), &mut document);
        self.misc(&mut document);
        document
    }

    /// XML's `Misc` production: the white space, comments and processing instructions allowed outside the root.
    fn misc(&mut self, out: &mut Fragment) {
        for _ in 0..self.rng.below(3) {
            match self.rng.below(3) {
                0 => out.source += self.space(),
                1 => self.comment(out),
                _ => self.instruction(out),
            }
        }
    }

    fn space(&mut self) -> &'static str {
        self.rng.pick(&[" ", " ", " ", "\n", "\t", "\r\n  "])
    }
}
