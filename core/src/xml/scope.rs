//! The open elements and their namespace bindings, as one stack in scratch.
//!
//! An element's frame is its name and then the [`TokenHeader`] of its end tag. If the start tag declares namespaces,
//! the frame is preceded by those bindings and by the outer scope, which is restored when the element closes. The root
//! always saves a scope, which keeps the fast path's inner loop from closing it.

use crate::base::ErrorKind;
use crate::base::buffer::{Appender, rest, span, word};
use crate::base::raw_error::RawError;
use crate::token::namespaces::{Bindings, NamespaceCode, XML_URI, XMLNS_URI};
use crate::token::raw::{HEADER_LEN, TokenHeader};
use crate::token::tag::AttributeOffsets;
use crate::xml::TokenizerOptions;

/// Names on the stack are padded to a multiple of this, since the fast path copies and compares them in whole vectors.
const NAME_ALIGNMENT: usize = if cfg!(feature = "fast") { 32 } else { 1 };

/// The top of the element stack, and the depth and namespace bindings there.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Scope {
    /// The first free byte of the stack.
    pub(super) top: usize,
    pub(super) depth: usize,
    pub(super) bindings: Bindings,
    pub(super) binding_count: usize,
}

impl Scope {
    /// Appends a binding to the stack. Fails if that exceeds the limit on namespaces.
    #[inline]
    pub(super) fn declare(
        &mut self,
        out: &mut Appender<'_>,
        prefix: &[u8],
        uri: &[u8],
        options: &TokenizerOptions,
    ) -> Option<()> {
        let known = options.namespace_codes.iter().find(|(known, _)| known.as_bytes() == uri);
        let unknown = if uri.is_empty() { NamespaceCode::NONE } else { NamespaceCode::OTHER };
        self.bindings.push(out, prefix, uri, known.map_or(unknown, |&(_, code)| code));
        self.binding_count += 1;
        (self.binding_count <= options.limits.namespaces).then_some(())
    }

    /// Appends the frame of an element that opens in this scope. `text` starts with the element's name.
    #[cfg_attr(feature = "fast", inline(always))]
    pub(super) fn write_frame(&self, out: &mut Appender<'_>, text: &[u8], header: &TokenHeader) {
        if header.flag() {
            out.push_word(self.top);
            out.push_word(self.bindings.0 as usize);
            out.push_word(self.binding_count);
        }
        let len = header.len();
        out.push_start(text, len);
        out.len += len.next_multiple_of(NAME_ALIGNMENT) - len;
        out.push(&header.0);
    }

    /// Where the innermost open element's name starts, and its header.
    pub(super) fn innermost(&self, stack: &[u8]) -> Option<(usize, TokenHeader)> {
        let header = TokenHeader(*span(stack, 0, self.top).last_chunk()?);
        Some(((self.top - HEADER_LEN).checked_sub(header.len().next_multiple_of(NAME_ALIGNMENT))?, header))
    }

    pub(super) fn innermost_name<'a>(&self, stack: &'a [u8]) -> &'a [u8] {
        self.innermost(stack).map_or(&[], |(at, header)| span(stack, at, at + header.len()))
    }

    /// Closes the innermost element. Its bytes stay readable until the next one opens.
    #[cfg_attr(feature = "fast", inline)]
    pub(super) fn pop(&mut self, stack: &[u8]) -> Option<TokenHeader> {
        let (at, header) = self.innermost(stack)?;
        self.top = at;
        self.depth -= 1;
        if header.flag() {
            let saved = rest(stack, at - 12);
            self.top = word(saved, 0);
            self.bindings = Bindings(word(saved, 4) as u32);
            self.binding_count = word(saved, 8);
        }
        Some(header)
    }
}

type PrefixAndUri<'a> = (&'a [u8], &'a [u8]);

/// The prefix and URI that an attribute binds, if it is a namespace declaration. Fails if XML forbids that binding.
#[inline]
pub(super) fn declared_namespace<'a>(
    tag: &'a [u8],
    offsets: &AttributeOffsets,
) -> Result<Option<PrefixAndUri<'a>>, RawError> {
    let prefix: &[u8] = match span(tag, offsets.start, offsets.end).split_first_chunk() {
        Some((b"xmlns", [])) => &[],
        Some((b"xmlns", [b':', prefix @ ..])) => prefix,
        _ => return Ok(None),
    };
    let uri = span(tag, offsets.value_start, offsets.value_end);
    let reserved = (prefix == b"xml") != (uri == XML_URI) || prefix == b"xmlns" || uri == XMLNS_URI;
    if reserved || uri.is_empty() && !prefix.is_empty() {
        return Err(RawError::quoting(ErrorKind::InvalidNamespace, offsets.start, offsets.end));
    }
    Ok(Some((prefix, uri)))
}
