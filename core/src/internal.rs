//! The items that the `pulldoc` crate uses beyond the public API.
//!
//! Private methods of a public type are exposed through an extension trait, so they stay out of that type's own API.

use crate::base::Limits;
use crate::base::buffer::span;
pub use crate::base::buffer::{Buffer, is_same};
pub use crate::base::limits::LONG_STRING;
pub use crate::base::map::Map;
pub use crate::scan::{as_text, skip_printable, skip_single_spaced};
#[cfg(feature = "sgml")]
use crate::sgml::{Dialect, SgmlTokenizer};
use crate::token::checker::Violation;
pub use crate::token::namespaces::{Classify, NamespaceCode};
use crate::token::{Name, StartTag};
#[cfg(all(feature = "std", feature = "fast"))]
pub use crate::xml::TokenChunk;
#[cfg(feature = "fast")]
pub use crate::xml::{BatchView, Visitor};
use crate::xml::{Leniency, Tokenizer, TokenizerOptions};

/// The leniency that reads the label ISO-8859-1 as Windows-1252, as browsers do.
pub const WINDOWS_TEXT: Leniency = Leniency::WINDOWS_TEXT;

/// Whether `limits` allow `produced` bytes of expansion after `input` bytes of input.
#[inline(always)]
pub fn allows_expansion(limits: &Limits, produced: u64, input: u64) -> bool {
    limits.allows_expansion(produced, input)
}

/// Checks an invariant of an event stream.
///
/// # Errors
///
/// A [`Violation`] with the message `otherwise`, unless the invariant `holds`.
#[inline(always)]
pub fn ensure(holds: bool, otherwise: &'static str) -> Result<(), Violation> {
    Violation::unless(holds, otherwise)
}

/// Makes a tokenizer give the listed namespace URIs their `codes`, and number each element with `classify`.
#[inline(always)]
pub fn set_vocabulary(
    options: &mut TokenizerOptions,
    codes: &'static [(&'static str, NamespaceCode)],
    classify: Classify,
) {
    options.namespace_codes = codes;
    options.classify = Some(classify);
}

/// The value of the first attribute whose local name has `len` bytes and which `matches`.
///
/// On a tag from the fast path, attributes of any other length are skipped without a call to `matches`.
#[inline(always)]
pub fn find_value<'a>(tag: &StartTag<'a>, len: usize, matches: impl Fn(Name<'a>) -> bool) -> Option<&'a str> {
    tag.find_value(len, matches)
}

/// The length in bytes of an SGML tag's attributes, which each look-up of one of them parses again.
pub fn attributes_len(tag: &StartTag<'_>) -> u32 {
    tag.attributes_end.saturating_sub(tag.name.start + tag.name.len)
}

/// The parts of a [`Name`] that a format's vocabulary looks it up by.
pub trait NameInternals<'a> {
    /// The code of the name's namespace.
    fn namespace_code(&self) -> NamespaceCode;

    /// The number that [`Classify`] gave an element, or 0.
    fn symbol(&self) -> u16;

    /// The part after the colon, without the boundary checks of slicing a `str`.
    fn local_bytes(&self) -> &'a [u8];
}

impl<'a> NameInternals<'a> for Name<'a> {
    #[inline(always)]
    fn namespace_code(&self) -> NamespaceCode {
        self.binding.code
    }

    #[inline(always)]
    fn symbol(&self) -> u16 {
        self.symbol
    }

    #[inline(always)]
    fn local_bytes(&self) -> &'a [u8] {
        let start = self.start as usize;
        span(self.text.as_bytes(), start + self.prefix_len as usize, start + self.len as usize)
    }
}

/// The private methods of [`Tokenizer`] that the document readers need.
pub trait XmlInternals<'m> {
    /// A tokenizer over lent or growing buffers.
    fn from_buffers(window: Buffer<'m>, scratch: Buffer<'m>) -> Self;

    /// Resets the tokenizer, and takes back its window and scratch.
    fn take_buffers(&mut self) -> (Buffer<'m>, Buffer<'m>);

    /// Resets the tokenizer, and gives it a new window and scratch.
    #[cfg(all(feature = "std", feature = "fast"))]
    fn replace_buffers(&mut self, window: Buffer<'m>, scratch: Buffer<'m>);

    /// Moves the buffers and options to a new tokenizer that can be sent to another thread, and resets this one.
    /// Returns `None` if a buffer is lent.
    #[cfg(all(feature = "std", feature = "fast"))]
    fn move_to_heap(&mut self) -> Option<alloc::boxed::Box<Tokenizer<'static>>>;

    /// The size of scratch in bytes.
    fn scratch_len(&self) -> usize;

    /// The options, to be changed between documents.
    fn options_mut(&mut self) -> &mut TokenizerOptions;

    /// Bytes of UTF-8 text before the latest token.
    fn consumed(&self) -> u64;

    /// The most bytes of UTF-8 that `len` bytes in the document's encoding can decode to.
    fn most_decoded(&self, len: usize) -> usize;

    /// Bytes of expansion since the start of the document.
    fn expanded(&self) -> u64;

    /// Sets the most that [`expanded`](Self::expanded) may reach, in place of the ratio and floor in the limits.
    fn allow_expansion(&mut self, bytes: u64);

    /// The number that [`Classify`] gave the latest token, or 0 if it is no tag.
    fn symbol(&self) -> u16;

    /// Skips the rest of the batch, for a caller that only wants to know whether the document is well-formed.
    fn skip_batch(&mut self);

    /// The latest token and the rest of its batch.
    #[cfg(feature = "fast")]
    fn batch_view(&self) -> BatchView<'_>;

    /// Skips tokens of the batch, so that `unread` remain after the latest token.
    #[cfg(feature = "fast")]
    fn set_unread(&mut self, unread: usize);
}

impl<'m> XmlInternals<'m> for Tokenizer<'m> {
    #[inline(always)]
    fn from_buffers(window: Buffer<'m>, scratch: Buffer<'m>) -> Self {
        Self::with_buffers(window, scratch)
    }

    #[inline(always)]
    fn take_buffers(&mut self) -> (Buffer<'m>, Buffer<'m>) {
        Self::take_buffers(self)
    }

    #[inline(always)]
    fn scratch_len(&self) -> usize {
        Self::scratch_len(self)
    }

    #[cfg(all(feature = "std", feature = "fast"))]
    fn replace_buffers(&mut self, window: Buffer<'m>, scratch: Buffer<'m>) {
        Self::replace_buffers(self, window, scratch);
    }

    #[cfg(all(feature = "std", feature = "fast"))]
    fn move_to_heap(&mut self) -> Option<alloc::boxed::Box<Tokenizer<'static>>> {
        Self::move_to_heap(self)
    }

    #[inline(always)]
    fn options_mut(&mut self) -> &mut TokenizerOptions {
        Self::options_mut(self)
    }

    #[inline(always)]
    fn consumed(&self) -> u64 {
        Self::consumed(self)
    }

    #[inline(always)]
    fn most_decoded(&self, len: usize) -> usize {
        Self::most_decoded(self, len)
    }

    #[inline(always)]
    fn expanded(&self) -> u64 {
        Self::expanded(self)
    }

    #[inline(always)]
    fn allow_expansion(&mut self, bytes: u64) {
        Self::allow_expansion(self, bytes);
    }

    #[inline(always)]
    fn symbol(&self) -> u16 {
        self.current().header.symbol()
    }

    #[inline(always)]
    fn skip_batch(&mut self) {
        Self::skip_batch(self);
    }

    #[cfg(feature = "fast")]
    #[inline(always)]
    fn batch_view(&self) -> BatchView<'_> {
        Self::batch_view(self)
    }

    #[cfg(feature = "fast")]
    #[inline(always)]
    fn set_unread(&mut self, unread: usize) {
        Self::set_unread(self, unread);
    }
}

/// The private methods of [`SgmlTokenizer`] that the document readers need.
#[cfg(feature = "sgml")]
pub trait SgmlInternals<'m> {
    /// A tokenizer over lent or growing buffers.
    fn from_buffers(dialect: Dialect, window: Buffer<'m>, scratch: Buffer<'m>) -> Self;

    /// Resets the tokenizer, and takes back its window and scratch.
    fn take_buffers(&mut self) -> (Buffer<'m>, Buffer<'m>);

    /// The size of scratch in bytes.
    fn scratch_len(&self) -> usize;

    /// Sets the limits, and whether undecodable bytes become U+FFFD. From then on, ISO-8859-1 is read as Windows-1252.
    fn configure(&mut self, limits: Limits, replaces_undecodable: bool);

    /// Resets the tokenizer to read an element at `offset` of the same document, in the root's character set.
    fn restart(&mut self, offset: u64);

    /// Whether the latest token is a start or end tag with this name.
    fn is_tag(&self, name: &str) -> bool;
}

#[cfg(feature = "sgml")]
impl<'m> SgmlInternals<'m> for SgmlTokenizer<'m> {
    #[inline(always)]
    fn from_buffers(dialect: Dialect, window: Buffer<'m>, scratch: Buffer<'m>) -> Self {
        Self::with_buffers(dialect, window, scratch)
    }

    #[inline(always)]
    fn take_buffers(&mut self) -> (Buffer<'m>, Buffer<'m>) {
        Self::take_buffers(self)
    }

    #[inline(always)]
    fn scratch_len(&self) -> usize {
        Self::scratch_len(self)
    }

    #[inline(always)]
    fn configure(&mut self, limits: Limits, replaces_undecodable: bool) {
        Self::configure(self, limits, replaces_undecodable);
    }

    #[inline(always)]
    fn restart(&mut self, offset: u64) {
        Self::restart(self, offset);
    }

    #[inline(always)]
    fn is_tag(&self, name: &str) -> bool {
        Self::is_tag(self, name)
    }
}
