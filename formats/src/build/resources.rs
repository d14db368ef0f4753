//! Content apart from the text: metadata, and the bytes of pictures and attachments.

use super::Builder;
use crate::event::TagEnd;
use crate::event::view::{Leaf, Node};
#[cfg(feature = "alloc")]
use crate::store::RESOURCES;
use crate::store::Str;
use crate::value::base64::{Base64, Carry};

#[derive(Clone, Copy, Default)]
pub(crate) struct Resource<'a> {
    pub(crate) name: Str<'a>,
    pub(crate) media_type: Str<'a>,
}

impl Builder<'_> {
    /// Writes a metadata event, unless the value is empty or only words are wanted.
    pub(crate) fn metadata(&mut self, key: Str<'_>, value: Str<'_>) {
        let is_empty =
            matches!(value, Str::Borrowed("")) || matches!(value, Str::Span(span) if span.is_empty());
        if self.wanted().details && !is_empty {
            self.write_leaf(Node::of_leaf(Leaf::Metadata), &[key, value]);
        }
    }

    /// Writes the [captured](Self::captured) text as metadata.
    pub(crate) fn captured_metadata(&mut self, key: Str<'_>) {
        self.metadata(key, self.captured().into());
    }

    pub(crate) fn resource(&mut self, resource: Resource<'_>) {
        #[cfg(feature = "alloc")]
        if self.lists_resources() {
            self.store_mut().joined_entry(RESOURCES, &[resource.name]);
        }
        self.close_change();
        let strings = [resource.name, resource.media_type];
        self.tape.write_start(Node::of_tag(TagEnd::Resource), None, &strings, &mut self.store);
        self.push(Some(TagEnd::Resource));
    }

    /// Writes a piece of the open resource.
    pub(crate) fn bytes(&mut self, bytes: &[u8]) {
        debug_assert!(self.scope().in_resource());
        self.tape.write_bytes(bytes, &mut self.store.arena);
    }

    /// Decodes and writes a piece of the open resource. On invalid base64 it warns, and skips the rest of the element.
    pub(crate) fn base64(&mut self, carry: &mut Carry, text: &str) {
        let piece = Base64 { carry: *carry, text };
        *carry = carry.after(text);
        if let Err(warning) = piece.decode(|bytes| self.bytes(bytes)) {
            self.warn().of(warning);
            self.skip();
        }
    }
}

#[cfg(feature = "alloc")]
impl Builder<'_> {
    /// Whether to remember the names of resources. In lent memory this is not done, to leave the space for styles.
    fn lists_resources(&self) -> bool {
        self.wanted().resources && self.store.arena.can_grow()
    }

    /// Warns, once per name, if a picture or attachment has not been emitted as a resource.
    pub(crate) fn expect_resource(&mut self, source: Str<'_>, warning: &'static str) {
        if !self.lists_resources() || self.is_suppressed() {
            return;
        }
        let source = match source {
            Str::Stored(Some(id)) => self.store().get(id).redirection.unwrap_or(id).into(),
            _ => source,
        };
        let address = self.store().read_str(source);
        let len = address.len() as u64;
        let is_known =
            crate::value::find_resource(address, |name| self.store().find(RESOURCES, name)).is_some();
        // Charge for the lookup, since one short element can refer to a long stored address.
        if self.charge().work(10 * len) && !is_known {
            self.warn().passed_over(warning, source);
            self.store_mut().joined_entry(RESOURCES, &[source]);
        }
    }
}
