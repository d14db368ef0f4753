//! The slow path that applies a DTD's attribute list to a start tag: it adds the default attributes.

use super::super::dtd::AttributeList;
use super::BatchJob;
use super::name_cache::{TagFlags, name_hash};
use super::plain::ComplexTag;
use crate::base::buffer::{rest, span};
use crate::syntax::chars;
use crate::token::namespaces::Binding;
use crate::token::tag::{AttributeName, AttributeRecord};

impl BatchJob<'_> {
    /// Whether `list` may change `tag`: the list has a default, or a value has a space that its type may collapse.
    pub(super) fn may_be_changed_by(&self, list: AttributeList<'_>, tag: &ComplexTag) -> bool {
        let has_space = |index| {
            let offsets = self.path.batch.records[usize::from(index)].offsets();
            span(self.window, offsets.value_start, offsets.value_end).contains(&b' ')
        };
        list.defaults().next().is_some() || tag.records.clone().any(has_space)
    }

    /// Appends the default attributes that `tag` omits to the tag's copy. The tag's own attributes take `written` bytes
    /// of input.
    pub(super) fn add_defaults(
        &mut self,
        list: AttributeList<'_>,
        tag: &mut ComplexTag,
        written: usize,
    ) -> Option<()> {
        let batch = &mut self.path.batch;
        let own = usize::from(tag.records.start)..usize::from(tag.records.end);
        for default in list.defaults() {
            self.machine.charge(&self.context, default.cost(written), 0).ok()?;
            let copy = self.copies.bytes.get(..self.copies.len)?;
            let mut given = batch.records[own.clone()].iter().map(AttributeRecord::offsets);
            if given.any(|offsets| span(copy, offsets.start, offsets.end) == default.name) {
                continue;
            }
            let name_start = self.copies.len;
            self.copies.push(default.name);
            // The quotes and the space are copied too, so that the copy takes as much scratch as the state machine's.
            self.copies.push(b"=\"");
            let (local, _) =
                chars::qualified_name(self.copies.bytes.get(..self.copies.len)?, name_start).ok()?;
            let value_start = self.copies.len;
            self.copies.push(default.value);
            self.copies.push(b"\" ");

            let before_value = u8::try_from(default.name.len() + 2).ok()?;
            let prefix_len = local - name_start;
            let index = usize::from(tag.records.end);
            tag.records.end = tag.records.end.checked_add(1)?;
            batch.records[index] = AttributeRecord {
                value_start: value_start as u32,
                value_len: default.value.len() as u32,
                name: AttributeName {
                    before_value,
                    prefix_len: prefix_len as u8,
                    len: before_value - 2,
                    ..Default::default()
                },
            };
            let name_hash = name_hash(rest(default.name, prefix_len));
            if batch.name_hashes[own.start..index].contains(&name_hash) {
                tag.flags |= TagFlags::MAY_HAVE_DUPLICATE;
            }
            batch.name_hashes[index] = name_hash;
            if default.name.starts_with(b"xml:") {
                batch.records[index].name.binding_at = Binding::XML.at;
                batch.records[index].name.code = Binding::XML.code;
            } else if prefix_len > 0 || default.name == b"xmlns" {
                tag.flags |= TagFlags::UNRESOLVED;
            }
        }
        Some(())
    }
}
