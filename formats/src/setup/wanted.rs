//! What the options ask document events to include.

use core::ops::{Deref, DerefMut};
use core::sync::atomic::{AtomicBool, Ordering::Relaxed};

use super::{Changes, Options};

/// Whether the build has a feature that shows flash to be plentiful. Nothing is then left out to save it.
const HAS_SPARE_FLASH: bool = cfg!(any(feature = "alloc", feature = "fast"));

const HAS_LAYOUT: bool = cfg!(feature = "layout");

/// Whether the build has the rules of the feature `fidelity`. They apply whatever the options are, so that every
/// output has the same reading order. The feature implies `layout`, so their state can be in a [`ForLayout`].
pub(crate) const HAS_FIDELITY: bool = cfg!(feature = "fidelity");

/// Whether the program has opened any document by a constructor other than `Document::words_only`.
///
/// If it never calls one, nothing writes this flag. Link-time optimization then makes [`Wanted::effective`] a constant
/// and drops the code for all but words, about 33 KiB for ODT. A type parameter would do the same, but it would have to
/// be threaded through the builder and every mapping. The flag changes no result, optimized or not.
static MAY_WANT_MORE: AtomicBool = AtomicBool::new(false);

/// The choices of [`Options`] as they take effect together.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Wanted {
    pub(crate) changes: Changes,
    /// Whatever does not alter the words: formatting, labels, pictures and metadata.
    pub(crate) details: bool,
    pub(crate) inline_tags: bool,
    pub(crate) headers_footers: bool,
    pub(crate) comments: bool,
    pub(crate) hidden: bool,
    pub(crate) formulas: bool,
    pub(crate) generated_lists: bool,
    pub(crate) resources: bool,
    #[cfg(feature = "layout")]
    layout: bool,
}

impl Wanted {
    /// Whether the deprecated feature `words-only` is in force. It yields to `alloc` and `fast`.
    pub(crate) const IS_WORDS_ONLY_BUILD: bool = cfg!(feature = "words-only") && !HAS_SPARE_FLASH;

    pub(crate) const WORDS: Self = Self {
        changes: Changes::Accept,
        details: false,
        inline_tags: false,
        headers_footers: false,
        comments: false,
        hidden: false,
        formulas: false,
        generated_lists: false,
        resources: false,
        #[cfg(feature = "layout")]
        layout: false,
    };

    /// Keeps the code for more than words in the program. It must be called before such choices take effect.
    #[inline(always)]
    pub(crate) fn allow_more_than_words() {
        if !HAS_SPARE_FLASH && !Self::IS_WORDS_ONLY_BUILD {
            MAY_WANT_MORE.store(true, Relaxed);
        }
    }

    /// The same choices, in a form that the optimizer knows to be [`Self::WORDS`] where they can be no others.
    #[inline(always)]
    pub(crate) fn effective(self) -> Self {
        if HAS_SPARE_FLASH || !Self::IS_WORDS_ONLY_BUILD && MAY_WANT_MORE.load(Relaxed) {
            return self;
        }
        debug_assert!(self == Self::WORDS);
        Self::WORDS
    }

    /// Whether layout is wanted. Without the feature this is a constant, so that the compiler drops the code for
    /// layout.
    #[inline(always)]
    pub(crate) fn layout(self) -> bool {
        #[cfg(feature = "layout")]
        return self.layout;
        #[cfg(not(feature = "layout"))]
        false
    }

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
            #[cfg(feature = "layout")]
            layout: details && options.layout,
        }
    }
}

/// State that is used only if [`Wanted::layout`] or [`HAS_FIDELITY`] is true. Without the feature `layout` it has no
/// size, so it costs firmware no RAM.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct ForLayout<T>(pub(crate) [T; HAS_LAYOUT as usize]);

impl<T: Default> Default for ForLayout<T> {
    #[inline(always)]
    fn default() -> Self {
        Self(core::array::from_fn(|_| T::default()))
    }
}

impl<T> Deref for ForLayout<T> {
    type Target = T;

    #[inline(always)]
    fn deref(&self) -> &T {
        self.0.first().expect("layout is wanted only with its feature")
    }
}

impl<T> DerefMut for ForLayout<T> {
    #[inline(always)]
    fn deref_mut(&mut self) -> &mut T {
        self.0.first_mut().expect("layout is wanted only with its feature")
    }
}
