//! What the options ask document events to include.

use super::{Changes, Options};

/// The choices of [`Options`] as they take effect together.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Wanted {
    pub(crate) changes: Changes,
    /// Whatever does not alter the words.
    pub(crate) details: bool,
    pub(crate) inline_tags: bool,
    pub(crate) headers_footers: bool,
    pub(crate) comments: bool,
    pub(crate) hidden: bool,
    pub(crate) formulas: bool,
    pub(crate) generated_lists: bool,
    pub(crate) resources: bool,
}

impl Wanted {
    /// All that this build can give, if the feature `words-only` holds. It gives way to those that show there is
    /// room, as features must add up.
    pub(crate) const FIXED: Option<Self> =
        if cfg!(all(feature = "words-only", not(any(feature = "alloc", feature = "fast")))) {
            Some(Self::WORDS)
        } else {
            None
        };

    const WORDS: Self = Self {
        changes: Changes::Accept,
        details: false,
        inline_tags: false,
        headers_footers: false,
        comments: false,
        hidden: false,
        formulas: false,
        generated_lists: false,
        resources: false,
    };

    pub(crate) fn by(options: &Options) -> Self {
        let details = !options.words_only;
        Self {
            changes: options.changes,
            details,
            inline_tags: details && options.inline_tags,
            headers_footers: options.headers_footers,
            comments: options.comments,
            hidden: options.hidden,
            formulas: options.formulas,
            generated_lists: options.generated_lists,
            resources: details && options.resources,
        }
    }
}
