//! Each trait here adds to a public type what only the `pulldoc` crate calls.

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

/// Has the label ISO-8859-1 mean Windows-1252.
pub const WINDOWS_TEXT: Leniency = Leniency::WINDOWS_TEXT;

/// Whether `produced` bytes of expansion are allowed after `input` bytes.
#[inline(always)]
pub fn allows_expansion(limits: &Limits, produced: u64, input: u64) -> bool {
    limits.allows_expansion(produced, input)
}

/// A violation with this message, unless the promise `holds`.
#[inline(always)]
pub fn ensure(holds: bool, otherwise: &'static str) -> Result<(), Violation> {
    Violation::unless(holds, otherwise)
}

/// Has a tokenizer give these namespace URIs their codes, and number each element.
#[inline(always)]
pub fn set_vocabulary(
    options: &mut TokenizerOptions,
    codes: &'static [(&'static str, NamespaceCode)],
    classify: Classify,
) {
    options.namespace_codes = codes;
    options.classify = Some(classify);
}

/// The value of the first attribute whose local name has `len` bytes and which `matches`. Others cost next to nothing.
#[inline(always)]
pub fn find_value<'a>(tag: &StartTag<'a>, len: usize, matches: impl Fn(Name<'a>) -> bool) -> Option<&'a str> {
    tag.find_value(len, matches)
}

/// How many bytes of attributes a tag of SGML has. Each look for one of them parses these again.
pub fn attributes_len(tag: &StartTag<'_>) -> u32 {
    tag.attributes_end.saturating_sub(tag.name.start + tag.name.len)
}

/// What a vocabulary looks a name up by.
pub trait NameInternals<'a> {
    /// The code of its namespace.
    fn namespace_code(&self) -> NamespaceCode;

    /// The number that [`Classify`] gave an element, or 0.
    fn symbol(&self) -> u16;

    /// The part after the colon, without the cost of a `str`.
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

/// What a reader that keeps an XML tokenizer needs of it.
pub trait XmlInternals<'m> {
    /// A tokenizer over lent or growing buffers.
    fn from_buffers(window: Buffer<'m>, scratch: Buffer<'m>) -> Self;

    /// Takes back the window and the scratch space.
    fn take_buffers(&mut self) -> (Buffer<'m>, Buffer<'m>);

    /// Starts again, in these buffers.
    #[cfg(all(feature = "std", feature = "fast"))]
    fn replace_buffers(&mut self, window: Buffer<'m>, scratch: Buffer<'m>);

    /// A tokenizer that has taken its buffers and options, for another thread. Lent buffers cannot go there.
    #[cfg(all(feature = "std", feature = "fast"))]
    fn move_to_heap(&mut self) -> Option<alloc::boxed::Box<Tokenizer<'static>>>;

    /// The size of the scratch space.
    fn scratch_len(&self) -> usize;

    /// The options, to be changed between documents.
    fn options_mut(&mut self) -> &mut TokenizerOptions;

    /// Bytes of UTF-8 text before the latest token.
    fn consumed(&self) -> u64;

    /// The most UTF-8 that `len` bytes in the document's encoding can be decoded to.
    fn most_decoded(&self, len: usize) -> usize;

    /// Bytes of expansion since the start of the document.
    fn expanded(&self) -> u64;

    /// Sets the most that [`expanded`](Self::expanded) may come to, in place of the limits.
    fn allow_expansion(&mut self, bytes: u64);

    /// The number that [`Classify`] gave the latest token, or 0 if it is no tag.
    fn symbol(&self) -> u16;

    /// Passes over the tokens that have been checked already, for a caller that wants only the verdict.
    fn skip_batch(&mut self);

    /// The latest token and those that have been checked with it.
    #[cfg(feature = "fast")]
    fn batch_view(&self) -> BatchView<'_>;

    /// Passes over some of those, so that `unread` come after the latest token.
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

/// What a reader that keeps an SGML tokenizer needs of it.
#[cfg(feature = "sgml")]
pub trait SgmlInternals<'m> {
    /// A tokenizer over lent or growing buffers.
    fn from_buffers(dialect: Dialect, window: Buffer<'m>, scratch: Buffer<'m>) -> Self;

    /// Takes back the window and the scratch space.
    fn take_buffers(&mut self) -> (Buffer<'m>, Buffer<'m>);

    /// The size of the scratch space.
    fn scratch_len(&self) -> usize;

    /// Sets the limits, and whether bytes that cannot be decoded become U+FFFD. ISO-8859-1 then means Windows-1252.
    fn configure(&mut self, limits: Limits, replaces_undecodable: bool);

    /// Gets ready for an element that lies at `offset` of the same document, in the root's character set.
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
