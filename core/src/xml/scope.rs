//! The open elements and their namespace bindings, as one stack in scratch space.
//!
//! An element's frame is its name and a footer. If its tag was rewritten or binds prefixes, those come
//! first, followed by the scope to restore when it closes. The root has such a scope in any case, which keeps
//! the fast path from closing it.

use crate::buffer::{Appender, rest, span, word};
use crate::raw::Facts;
use crate::tag::{Found, NamespaceCode};

pub(super) const XML_URI: &[u8] = b"http://www.w3.org/XML/1998/namespace";
pub(super) const XMLNS_URI: &[u8] = b"http://www.w3.org/2000/xmlns/";

// A binding: the previous one, the lengths of prefix and URI, the code; then the prefix and the URI.
const PREFIX_LEN: usize = 4;
const URI_LEN: usize = 8;
const CODE: usize = 12;
const BINDING_HEADER: usize = 13;

/// The fast path copies and compares names in whole vectors.
const NAME_ALIGNMENT: usize = if cfg!(feature = "fast") { 32 } else { 1 };
pub(crate) const FOOTER: usize = 16;

/// The namespace of a name.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Binding {
    /// The record's offset on the stack, plus one.
    pub(crate) at: u32,
    pub(crate) code: NamespaceCode,
}

impl Binding {
    pub(crate) const NONE: Self = Self { at: 0, code: NamespaceCode::NONE };
    pub(crate) const UNDECLARED: Self = Self { at: 0, code: NamespaceCode::OTHER };
    const XML: Self = Self { at: u32::MAX, code: NamespaceCode::XML };
    pub(super) const XMLNS: Self = Self { at: u32::MAX - 1, code: NamespaceCode::OTHER };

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

/// The bindings in scope, as the innermost one's [`Binding::at`].
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Bindings(u32);

impl Bindings {
    /// The binding of a prefix, or the default namespace for an empty one.
    #[inline(never)]
    pub(super) fn find(self, stack: &[u8], prefix: &[u8]) -> Option<Binding> {
        match prefix {
            b"xml" => return Some(Binding::XML),
            b"xmlns" => return Some(Binding::XMLNS),
            _ => {}
        }
        let mut at = self.0;
        while let Some((header, after)) =
            rest(stack, (at as usize).wrapping_sub(1)).split_first_chunk::<BINDING_HEADER>()
        {
            if word(header, PREFIX_LEN) == prefix.len() && prefix.iter().zip(after).all(|(a, b)| a == b) {
                return Some(Binding { at, code: NamespaceCode(header[CODE]) });
            }
            at = word(header, 0) as u32;
        }
        prefix.is_empty().then_some(Binding::NONE)
    }

    pub(crate) fn of_attribute(self, stack: &[u8], text: &[u8], found: &Found) -> Option<Binding> {
        if found.local > found.start {
            self.find(stack, span(text, found.start, found.local - 1))
        } else if span(text, found.start, found.end) == b"xmlns" {
            Some(Binding::XMLNS)
        } else {
            Some(Binding::NONE)
        }
    }

    /// Appends a binding to `out`, which starts at offset `base` of the stack.
    pub(super) fn push(
        &mut self,
        out: &mut Appender<'_>,
        base: usize,
        prefix: &[u8],
        uri: &[u8],
        code: NamespaceCode,
    ) {
        let at = base + out.len;
        for field in [self.0 as usize, prefix.len(), uri.len()] {
            out.push_word(field);
        }
        for bytes in [&[code.0][..], prefix, uri] {
            out.push(bytes);
        }
        self.0 = (at as u32).wrapping_add(1);
    }
}

#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Scope {
    /// The first free byte of the stack.
    pub(super) top: usize,
    pub(super) depth: usize,
    pub(super) bindings: Bindings,
    pub(super) binding_count: usize,
}

impl Scope {
    /// Appends the frame of an element that opens in this scope.
    pub(super) fn write_frame(&self, out: &mut Appender<'_>, name: &[u8], footer: Facts) {
        if footer.flag() {
            for field in [self.top, self.bindings.0 as usize, self.binding_count] {
                out.push_word(field);
            }
        }
        out.push(name);
        out.len += name.len().next_multiple_of(NAME_ALIGNMENT) - name.len();
        out.push(&footer.0);
    }

    /// Where the innermost open element's name starts, and its footer.
    pub(super) fn innermost(&self, stack: &[u8]) -> Option<(usize, Facts)> {
        let footer = Facts(*span(stack, 0, self.top).last_chunk()?);
        Some(((self.top - FOOTER).checked_sub(footer.len().next_multiple_of(NAME_ALIGNMENT))?, footer))
    }

    pub(super) fn innermost_name<'a>(&self, stack: &'a [u8]) -> &'a [u8] {
        self.innermost(stack).map_or(&[], |(at, footer)| span(stack, at, at + footer.len()))
    }

    /// Closes the innermost element. Its bytes stay readable until the next one opens.
    pub(super) fn pop(&mut self, stack: &[u8]) -> Option<Facts> {
        let (at, footer) = self.innermost(stack)?;
        (self.top, self.depth) = (at, self.depth - 1);
        if footer.flag() {
            let saved = rest(stack, at - 12);
            (self.top, self.bindings) = (word(saved, 0), Bindings(word(saved, 4) as u32));
            self.binding_count = word(saved, 8);
        }
        Some(footer)
    }
}
