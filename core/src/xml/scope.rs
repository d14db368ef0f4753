//! The open elements and their namespace bindings, as one stack in scratch space.
//!
//! An element's frame is its name and a footer. If its tag binds prefixes, the bindings come
//! first, followed by the scope to restore when it closes. The root has such a scope in any case, which keeps
//! the fast path from closing it.

use crate::buffer::{Appender, rest, span, word};
use crate::raw::{Facts, Fault};
use crate::tag::{Found, NamespaceCode};
use crate::{ErrorKind, TokenizerOptions};

const XML_URI: &[u8] = b"http://www.w3.org/XML/1998/namespace";
const XMLNS_URI: &[u8] = b"http://www.w3.org/2000/xmlns/";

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
    pub(super) const XML: Self = Self { at: u32::MAX, code: NamespaceCode::XML };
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

    /// Each prefix and its binding, the innermost first.
    #[cfg(feature = "fast")]
    pub(super) fn iter(self, stack: &[u8]) -> impl Iterator<Item = (&[u8], Binding)> {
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
    #[cfg_attr(feature = "fast", inline)]
    fn push(&mut self, out: &mut Appender<'_>, base: usize, prefix: &[u8], uri: &[u8], code: NamespaceCode) {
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
    /// Appends a binding to `out`, which starts at offset `base` of the stack. Fails if that passes the limit.
    #[inline]
    pub(super) fn declare(
        &mut self,
        out: &mut Appender<'_>,
        base: usize,
        prefix: &[u8],
        uri: &[u8],
        options: &TokenizerOptions,
    ) -> Option<()> {
        let known = options.namespace_codes.iter().find(|(known, _)| known.as_bytes() == uri);
        let unknown = if uri.is_empty() { NamespaceCode::NONE } else { NamespaceCode::OTHER };
        self.bindings.push(out, base, prefix, uri, known.map_or(unknown, |&(_, code)| code));
        self.binding_count += 1;
        (self.binding_count <= options.limits.namespaces).then_some(())
    }

    /// Appends the frame of an element that opens in this scope, and whose name `text` starts with.
    #[cfg_attr(feature = "fast", inline(always))]
    pub(super) fn write_frame(&self, out: &mut Appender<'_>, text: &[u8], footer: &Facts) {
        if footer.flag() {
            for field in [self.top, self.bindings.0 as usize, self.binding_count] {
                out.push_word(field);
            }
        }
        let len = footer.len();
        out.push_start(text, len);
        out.len += len.next_multiple_of(NAME_ALIGNMENT) - len;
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
    #[cfg_attr(feature = "fast", inline)]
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

type PrefixAndUri<'a> = (&'a [u8], &'a [u8]);

/// What an attribute binds, if it is a namespace declaration.
#[inline]
pub(super) fn declared_namespace<'a>(
    tag: &'a [u8],
    found: &Found,
) -> Result<Option<PrefixAndUri<'a>>, Fault> {
    let prefix: &[u8] = match span(tag, found.start, found.end).split_first_chunk() {
        Some((b"xmlns", [])) => &[],
        Some((b"xmlns", [b':', prefix @ ..])) => prefix,
        _ => return Ok(None),
    };
    let uri = span(tag, found.value_start, found.value_end);
    let reserved = (prefix == b"xml") != (uri == XML_URI) || prefix == b"xmlns" || uri == XMLNS_URI;
    if reserved || uri.is_empty() && !prefix.is_empty() {
        return Err(Fault::quoting(ErrorKind::InvalidNamespace, found.start, found.end));
    }
    Ok(Some((prefix, uri)))
}
