//! Namespace bindings, stored as a linked list on the element stack, and the look-up of a prefix in that list.

use super::tag::AttributeOffsets;
use crate::base::buffer::{Appender, rest, span, word};

pub(crate) const XML_URI: &[u8] = b"http://www.w3.org/XML/1998/namespace";
pub(crate) const XMLNS_URI: &[u8] = b"http://www.w3.org/2000/xmlns/";

// The layout of a binding: three 32-bit words (the previous binding, the lengths of prefix and URI), the code in one
// byte, and then the prefix and the URI.
const PREFIX_LEN: usize = 4;
const URI_LEN: usize = 8;
const CODE: usize = 12;
const BINDING_HEADER: usize = 13;

/// A namespace as a small number, for table look-ups.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct NamespaceCode(pub u8);

impl NamespaceCode {
    /// No namespace.
    pub const NONE: Self = Self(0);
    /// The namespace of `xml:`.
    pub const XML: Self = Self(1);
    /// Any namespace that has no code of its own, or an undeclared prefix.
    pub const OTHER: Self = Self(2);
    /// The first code that is free for a vocabulary to assign.
    pub const FIRST_FREE: u8 = 3;
}

/// Numbers an element by its namespace, whether it has a prefix, and its local name.
pub type Classify = fn(NamespaceCode, bool, &[u8]) -> u16;

/// The namespace of a name.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Binding {
    /// The offset of the binding's record on the stack, plus one. 0 means no binding, and the two highest values are
    /// the built-in `xml` and `xmlns`.
    pub(crate) at: u32,
    pub(crate) code: NamespaceCode,
}

impl Binding {
    pub(crate) const NONE: Self = Self { at: 0, code: NamespaceCode::NONE };
    pub(crate) const UNDECLARED: Self = Self { at: 0, code: NamespaceCode::OTHER };
    pub(crate) const XML: Self = Self { at: u32::MAX, code: NamespaceCode::XML };
    pub(crate) const XMLNS: Self = Self { at: u32::MAX - 1, code: NamespaceCode::OTHER };

    /// Whether the binding has a record on a stack, rather than being built in or absent.
    #[cfg(feature = "alloc")]
    pub(crate) fn has_record(self) -> bool {
        self.at != 0 && self != Self::XML && self != Self::XMLNS
    }

    pub(crate) fn uri(self, stack: &[u8]) -> &[u8] {
        match self {
            Self { at: 0, .. } => &[],
            Self::XML => XML_URI,
            Self::XMLNS => XMLNS_URI,
            Self { at, .. } => {
                let record = rest(stack, at as usize - 1);
                let start = BINDING_HEADER + word(record, PREFIX_LEN);
                span(record, start, start + word(record, URI_LEN))
            }
        }
    }
}

/// Whether `bytes` start with `prefix`. A plain loop suits short prefixes, which mostly differ in the first byte, and
/// keeps `memcmp` out of firmware.
#[inline(always)]
fn starts_with(bytes: &[u8], prefix: &[u8]) -> bool {
    if cfg!(any(feature = "fast", feature = "alloc")) && prefix.len() > 8 {
        return bytes.starts_with(prefix);
    }
    prefix.iter().zip(bytes).all(|(a, b)| a == b)
}

/// The bindings in scope, as the innermost one's [`Binding::at`].
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Bindings(pub(crate) u32);

impl Bindings {
    /// The binding of a prefix, or the default namespace for an empty one.
    #[inline(never)]
    pub(crate) fn find(self, stack: &[u8], prefix: &[u8]) -> Option<Binding> {
        match prefix {
            b"xml" => return Some(Binding::XML),
            b"xmlns" => return Some(Binding::XMLNS),
            _ => {}
        }
        let mut at = self.0;
        while let Some((header, after)) =
            rest(stack, (at as usize).wrapping_sub(1)).split_first_chunk::<BINDING_HEADER>()
        {
            // Many prefixes have the same length, so comparing the first letter rejects most of them sooner.
            let may_start = !cfg!(feature = "fast") || prefix.is_empty() || after.first() == prefix.first();
            if may_start && word(header, PREFIX_LEN) == prefix.len() && starts_with(after, prefix) {
                return Some(Binding { at, code: NamespaceCode(header[CODE]) });
            }
            at = word(header, 0) as u32;
        }
        prefix.is_empty().then_some(Binding::NONE)
    }

    /// Each prefix and its binding, the innermost first.
    #[cfg(feature = "fast")]
    pub(crate) fn iter(self, stack: &[u8]) -> impl Iterator<Item = (&[u8], Binding)> {
        let mut next = self.0;
        core::iter::from_fn(move || {
            let record = rest(stack, (next as usize).wrapping_sub(1));
            let (header, after) = record.split_first_chunk::<BINDING_HEADER>()?;
            let at = core::mem::replace(&mut next, word(header, 0) as u32);
            Some((
                span(after, 0, word(header, PREFIX_LEN)),
                Binding { at, code: NamespaceCode(header[CODE]) },
            ))
        })
    }

    #[cfg_attr(feature = "fast", inline)]
    pub(crate) fn of_attribute(
        self,
        stack: &[u8],
        text: &[u8],
        offsets: &AttributeOffsets,
    ) -> Option<Binding> {
        if offsets.local > offsets.start {
            self.find(stack, span(text, offsets.start, offsets.local - 1))
        } else if span(text, offsets.start, offsets.end) == b"xmlns" {
            Some(Binding::XMLNS)
        } else {
            Some(Binding::NONE)
        }
    }

    /// Bytes that [`Self::push`] appends.
    #[cfg(feature = "alloc")]
    pub(crate) fn record_len(prefix: &[u8], uri: &[u8]) -> usize {
        BINDING_HEADER + prefix.len() + uri.len()
    }

    /// Appends a binding to the stack.
    #[cfg_attr(feature = "fast", inline)]
    pub(crate) fn push(&mut self, out: &mut Appender<'_>, prefix: &[u8], uri: &[u8], code: NamespaceCode) {
        let at = out.len;
        out.push_word(self.0 as usize);
        out.push_word(prefix.len());
        out.push_word(uri.len());
        out.push(&[code.0]);
        out.push(prefix);
        out.push(uri);
        self.0 = (at as u32).wrapping_add(1);
    }
}
