//! What a caller can set on any reader.

use pulldoc_core::internal::WINDOWS_TEXT;
use pulldoc_core::{Error, ErrorKind, Leniency, Limits, TokenizerOptions};

/// What to do with tracked changes.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Changes {
    /// Keep insertions and drop deletions.
    #[default]
    Accept,
    /// Drop insertions and keep deletions.
    Reject,
    /// Keep both, inside [`Tag::Insertion`](crate::Tag) and [`Tag::Deletion`](crate::Tag).
    Show,
}

/// Settings for reading. Start from `default()`, which gives the visible text, and assign to the fields.
///
/// `limits`, `recover`, `entities` and `backend` apply to every reader. The other fields choose what document events
/// include.
///
/// ```
/// # #[cfg(all(feature = "alloc", feature = "abiword"))] {
/// use pulldoc::{Changes, Document, Options};
///
/// let mut options = Options::default();
/// options.changes = Changes::Show;
/// options.limits.depth = 100;
/// let document = Document::with_options(b"<abiword/>".as_slice(), &options)?;
/// # }
/// # Ok::<(), pulldoc::Error>(())
/// ```
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Options {
    /// The most memory and work that an input may take.
    pub limits: Limits,
    /// Salvage a damaged file: undecodable bytes become U+FFFD, and damage that ends the reading, such as a malformed
    /// tag, is a warning instead of an error. With the feature `sloppy`, every [`Leniency`] and HTML's entities apply
    /// too.
    pub recover: bool,
    /// Further XML entities as name and text, such as `("nbsp", "\u{a0}")`.
    pub entities: &'static [(&'static str, &'static str)],
    /// What to do with tracked changes.
    pub changes: Changes,
    /// Include runs, links, fields and bookmarks. On by default. When it is off, the reader may leave out these tags,
    /// but never their text, which is faster.
    pub inline_tags: bool,
    /// Give only the events that [`Text`](crate::write::Text) needs when it writes no labels, which takes far less
    /// memory. The words, their spaces and their order stay the same. Styles, labels, generated text, pictures and
    /// metadata may be left out, and `inline_tags`, `resources` and `layout` count as off. See also
    /// [`Document::words_only`](crate::Document::words_only).
    pub words_only: bool,
    /// Include page headers and footers.
    pub headers_footers: bool,
    /// Include comments.
    pub comments: bool,
    /// Include hidden text.
    pub hidden: bool,
    /// Include formulas.
    pub formulas: bool,
    /// Include the lists that a viewer generates and the file does not store: contents, indexes, a bibliography.
    pub generated_lists: bool,
    /// Include the bytes of pictures and attachments, each ahead of the first image that shows it.
    pub resources: bool,
    /// Include [layout](crate::layout): pages, indents, the places of frames, and the widths of columns. The other
    /// events stay the same, except that a page break may split a piece of text.
    #[cfg(feature = "layout")]
    pub layout: bool,
    /// The heading level of an SD-XML style name. The default is [`Options::default_heading_level`].
    pub heading_level: fn(&str) -> Option<u8>,
    /// The vector instructions to scan XML with. The default is the best set that the processor has.
    #[cfg(feature = "fast")]
    pub backend: pulldoc_core::Backend,
}

impl Options {
    /// Options that leave nothing out but layout and the bytes of resources, and show tracked changes.
    pub fn everything() -> Self {
        let changes = Changes::Show;
        Self {
            changes,
            headers_footers: true,
            comments: true,
            hidden: true,
            formulas: true,
            generated_lists: true,
            ..Self::default()
        }
    }

    /// The default options with [`words_only`](Self::words_only).
    pub fn words() -> Self {
        Self { words_only: true, ..Self::default() }
    }

    /// The digit after a word for "heading" in one of several languages: 2 for `quick_heading_2_numbered`.
    pub fn default_heading_level(style: &str) -> Option<u8> {
        let words = ["heading", "headline", "head", "berschrift", "titre", "titolo", "tulo", "kop", "rubrik"];
        let digit_at = style.bytes().position(|byte| matches!(byte, b'1'..=b'9'))?;
        let before = style[..digit_at].trim_end_matches([' ', '_', '-']).as_bytes();
        let ends_with = |word: &&str| {
            before.len() >= word.len()
                && before[before.len() - word.len()..].eq_ignore_ascii_case(word.as_bytes())
        };
        words.iter().any(ends_with).then(|| style.as_bytes()[digit_at] - b'0')
    }

    /// Whether to read past this error. Recovery is for damage: not for a limit, a small buffer, I/O or a password.
    pub(crate) fn recovers_from(&self, error: &Error) -> bool {
        self.recover
            && !matches!(
                error.kind(),
                ErrorKind::Limit(_) | ErrorKind::OutOfMemory(_) | ErrorKind::Io | ErrorKind::Encrypted
            )
    }

    /// These options, with the expansion that a file of `size` bytes is allowed as a fixed amount. The tokenizer would
    /// apply a ratio to the inflated bytes, which would multiply it by the ratio of decompression.
    pub(crate) fn for_file(&self, size: u64) -> Self {
        let mut options = *self;
        let Limits { expansion, expansion_floor, .. } = self.limits;
        options.limits.expansion_floor = expansion_floor.max(size.saturating_mul(expansion.into()));
        options.limits.expansion = 0;
        options
    }

    /// Strict tokenizer options with these limits.
    pub(crate) fn strict(&self) -> TokenizerOptions {
        let mut options = TokenizerOptions::default();
        options.limits = self.limits;
        options.entities = self.entities;
        #[cfg(feature = "fast")]
        {
            options.backend = self.backend;
        }
        options
    }

    /// Tokenizer options that tolerate what editors and mailers do to a file, and the leniencies in `more`.
    pub(crate) fn lenient(&self, more: Leniency) -> TokenizerOptions {
        let mut options = self.strict();
        let recovery = if self.recover { RECOVERY } else { Leniency::NONE };
        options.leniency =
            more | recovery | WINDOWS_TEXT | Leniency::LEADING_SPACE | Leniency::ENCODING_MISMATCH;
        #[cfg(feature = "sloppy")]
        if self.recover {
            options.entity_table = Some(pulldoc_core::html_entity);
        }
        options
    }
}

#[cfg(feature = "sloppy")]
const RECOVERY: Leniency = Leniency::ALL;
#[cfg(not(feature = "sloppy"))]
const RECOVERY: Leniency = Leniency::UNDECODABLE;

impl Default for Options {
    fn default() -> Self {
        Self {
            limits: Limits::default(),
            recover: false,
            entities: &[],
            changes: Changes::Accept,
            inline_tags: true,
            words_only: false,
            headers_footers: false,
            comments: false,
            hidden: false,
            formulas: false,
            generated_lists: false,
            resources: false,
            #[cfg(feature = "layout")]
            layout: false,
            heading_level: if super::Wanted::IS_WORDS_ONLY_BUILD {
                |_| None
            } else {
                Self::default_heading_level
            },
            #[cfg(feature = "fast")]
            backend: Default::default(),
        }
    }
}
