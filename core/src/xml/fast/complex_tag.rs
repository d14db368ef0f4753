//! The slow path for start tags that the inner loop has parsed but cannot finish: the root, and tags with namespace
//! declarations, long names, possible duplicate attributes or values to rewrite.

use super::super::duplicates::sort_table_len;
use super::super::expansion::{Expansion, NameWork};
use super::super::scope::{Scope, declared_namespace};
use super::BatchJob;
use super::name_cache::{TagFlags, uncharged_binding};
use super::plain::ComplexTag;
use crate::base::buffer::{Appender, span};
use crate::syntax::chars::byte_at;
use crate::token::namespaces::Binding;
use crate::token::raw::{HEADER_LEN, Kind, TokenHeader};
use crate::token::tag::AttributeRecord;
use crate::xml::TokenizerOptions;

/// The most pairs of attributes with equal name hashes that are compared. A tag with more goes to the state machine.
const MAX_COLLISIONS: usize = 16;

impl BatchJob<'_> {
    /// Completes the checks of `tag`, and adds it to the batch. `None` leaves the tag to the state machine.
    #[inline(never)]
    pub(super) fn complex_tag(&mut self, tag: ComplexTag) -> Option<()> {
        self.attempt(|job| job.finish_tag(tag))
    }

    #[inline(always)]
    fn finish_tag(&mut self, mut tag: ComplexTag) -> Option<()> {
        let start = self.machine.at + "<".len();
        let name = self.window.get(start..start + self.path.batch.next().header.len())?;
        let copy = self.rewrite(&mut tag, start, name)?;
        // Require as much scratch as the state machine would, so that no tag passes here on which it would run out. The
        // state machine copies every tag that has an attribute list.
        let uncopied = if tag.flags.has(TagFlags::HAS_ATTLIST) { tag.close - start } else { 0 };
        let copied = copy.map_or(uncopied, |copy| self.copies.len - copy);
        if copied + sort_table_len(tag.records.len()) > self.copies.bytes.len() {
            self.path.wants_scratch = true;
            return None;
        }
        let outer = self.machine.scope;
        let mut inner = outer;
        if tag.flags.has(TagFlags::UNRESOLVED) || tag.flags.has(TagFlags::MAY_HAVE_DUPLICATE) {
            inner = self.check_names(&tag, name, copy.is_some())?;
        }
        let binds = inner.bindings != outer.bindings;

        let batch = &mut self.path.batch;
        let token = batch.next();
        token.header.set_flag(binds || outer.depth == 0);
        let mut stack = Appender { bytes: self.context.stack, len: inner.top };
        outer.write_frame(&mut stack, self.resolver.text.get(start..)?, &token.header);
        if stack.overflowed() {
            self.path.wants_scratch = true;
            return None;
        }
        let is_empty = byte_at(self.window, tag.close - 1) == b'/';
        token.header.set_flag(is_empty);
        token.first_record = tag.records.start;
        token.records = tag.records.end - tag.records.start;
        token.header.set_kind(Kind::Start);
        if let Some(copy) = copy {
            batch.redirect_next(copy, self.machine.at)?;
        }
        if binds {
            batch.rebind_next(inner.bindings)?;
        }
        batch.count_next();
        batch.record_count = tag.records.end;
        if is_empty {
            // The frame ends with the header of the end tag.
            let end = batch.next();
            end.header.0.copy_from_slice(stack.bytes.get(stack.len - HEADER_LEN..stack.len)?);
            end.header.set_flag(true);
            end.start = start as u32;
            batch.count_next();
            self.must_end = binds;
            if binds {
                self.machine.binding_changes.record_top(inner.top);
            }
        } else {
            self.machine.open_scope(Scope { top: stack.len, depth: outer.depth + 1, ..inner });
        }
        self.machine.seen_root = true;
        self.machine.at = tag.close + 1;
        Some(())
    }

    /// Resolves a tag's names under its own namespace declarations, and checks for duplicate attributes. Returns the
    /// scope with those declarations added.
    #[inline(never)]
    fn check_names(&mut self, tag: &ComplexTag, name: &[u8], is_copied: bool) -> Option<Scope> {
        let text = if is_copied { &*self.copies.bytes } else { self.window };
        let batch = &mut self.path.batch;
        let indices = usize::from(tag.records.start)..usize::from(tag.records.end);
        let options = self.context.options;
        let mut scope = self.machine.scope;
        if tag.flags.has(TagFlags::UNRESOLVED) {
            let records = batch.records.get_mut(indices.clone())?;
            let mut stack = Appender { bytes: self.context.stack, len: scope.top };
            declare(&mut scope, &mut stack, text, records, options)?;
            scope.top = stack.len;
            self.path.wants_scratch |= stack.overflowed();
            let stack = stack.bytes.get(..scope.top)?;
            resolve(&scope, stack, text, records)?;
            let prefix_bytes: usize = records.iter().map(|record| usize::from(record.name.prefix_len)).sum();
            let element = &mut batch.next().header;
            let prefix = name.get(..element.prefix_len().saturating_sub(1))?;
            let binding = uncharged_binding(scope.bindings, stack, prefix)?;
            *element = TokenHeader::of_element(name, element.prefix_len(), binding, options.classify);
            let work = NameWork {
                count: indices.len() + 1,
                prefix_bytes: prefix_bytes + prefix.len(),
                uri_bytes: 0,
            };
            let cost = Expansion::cost_of_names(work, scope.binding_count, tag.close - self.machine.at);
            if cost > 0 {
                self.machine.charge(&self.context, cost, 0).ok()?;
            }
        }
        let records = batch.records.get(indices.clone())?;
        let has_duplicate = tag.flags.has(TagFlags::MAY_HAVE_DUPLICATE)
            && has_duplicate(text, records, &batch.name_hashes[indices], self.context.stack);
        (!has_duplicate).then_some(scope)
    }
}

/// Adds the namespaces that these attributes declare to the scope.
#[inline(always)]
fn declare(
    scope: &mut Scope,
    stack: &mut Appender<'_>,
    text: &[u8],
    records: &[AttributeRecord],
    options: &TokenizerOptions,
) -> Option<()> {
    for record in records {
        if let Some((prefix, uri)) = declared_namespace(text, &record.offsets()).ok()? {
            scope.declare(stack, prefix, uri, options)?;
        }
    }
    Some(())
}

/// Looks up the namespace of each attribute. Fails on an undeclared prefix, or a URI so long that it counts as
/// expansion.
#[inline(always)]
fn resolve(scope: &Scope, stack: &[u8], text: &[u8], records: &mut [AttributeRecord]) -> Option<()> {
    for record in records {
        let binding = scope.bindings.of_attribute(stack, text, &record.offsets())?;
        if Expansion::cost_of(binding.uri(stack)) > 0 {
            return None;
        }
        record.name.binding_at = binding.at;
        record.name.code = binding.code;
    }
    Some(())
}

/// Whether two attributes have the same local name and namespace. Also true after [`MAX_COLLISIONS`] equal hashes, so
/// that the state machine sorts the names instead.
#[inline(never)]
fn has_duplicate(text: &[u8], records: &[AttributeRecord], name_hashes: &[u32], stack: &[u8]) -> bool {
    let name = |record: &AttributeRecord| {
        let offsets = record.offsets();
        let binding = Binding { at: record.name.binding_at, code: record.name.code };
        (binding.uri(stack), span(text, offsets.local, offsets.end))
    };
    let mut unchecked = records.iter().zip(name_hashes);
    let mut collisions = 0;
    while let Some((record, name_hash)) = unchecked.next() {
        for (other, _) in unchecked.clone().filter(|(_, other)| name_hash == *other) {
            collisions += 1;
            if collisions > MAX_COLLISIONS || name(record) == name(other) {
                return true;
            }
        }
    }
    false
}
