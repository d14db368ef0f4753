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
/// The first three apply to every reader; the others choose what document events include.
///
/// ```
/// # #[cfg(all(feature = "alloc", feature = "abiword"))] {
/// use pulldoc::{Changes, Document, Memory, Options};
///
/// let mut options = Options::default();
/// options.changes = Changes::Show;
/// options.limits.depth = 100;
/// let document = Document::with_memory(b"<abiword/>".as_slice(), Memory::new(), &options)?;
/// # }
/// # Ok::<(), pulldoc::Error>(())
/// ```
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Options {
    /// What an input may cost.
    pub limits: Limits,
    /// Salvage a damaged file: undecodable bytes become U+FFFD, and damage that ends the reading is a
    /// warning instead of an error. With the `sloppy` feature, every [`Leniency`] and HTML's entities apply too.
    pub recover: bool,
    /// Further XML entities as name and text, such as `("nbsp", "\u{a0}")`.
    pub entities: &'static [(&'static str, &'static str)],
    /// What to do with tracked changes.
    pub changes: Changes,
    /// Include runs, links, fields and bookmarks. It is on by default. Turned off, it lets the reader leave out
    /// any of them, though never their text, which is faster where only the words are wanted.
    pub inline_tags: bool,
    /// Give only what [`Text`](crate::write::Text) needs without labels, which takes far less memory. The words, their
    /// spaces and their order stay the same. Styles, labels, generated text, pictures and metadata may be left out,
    /// and `inline_tags` and `resources` count as off.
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
    /// The heading level of an SD-XML style name. The default is [`Options::default_heading_level`].
    pub heading_level: fn(&str) -> Option<u8>,
    /// The instructions to scan XML with.
    #[cfg(feature = "fast")]
    pub backend: pulldoc_core::Backend,
}

impl Options {
    /// Options that leave nothing out but the bytes of resources, and show tracked changes.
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

    /// Whether this error is damage to be read past, and not a limit or the environment's fault.
    pub(crate) fn recovers_from(&self, error: &Error) -> bool {
        self.recover
            && !matches!(
                error.kind(),
                ErrorKind::Limit(_) | ErrorKind::OutOfMemory(_) | ErrorKind::Io | ErrorKind::Encrypted
            )
    }

    /// These options with all the expansion that a file of this size may have as the floor, and no ratio. A ratio
    /// would be taken of the inflated bytes, and so multiply with that of decompression.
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

    /// Tokenizer options that also read past what editors and mailers do to a file, and past `more`.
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
