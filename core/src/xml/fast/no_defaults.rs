//! The stub of `defaults.rs` without the `dtd` feature: no tag has an attribute list.

use super::super::dtd::AttributeList;
use super::BatchJob;
use super::plain::ComplexTag;

impl BatchJob<'_> {
    pub(super) fn may_be_changed_by(&self, _: AttributeList<'_>, _: &ComplexTag) -> bool {
        false
    }

    pub(super) fn add_defaults(
        &mut self,
        _: AttributeList<'_>,
        _: &mut ComplexTag,
        _written: usize,
    ) -> Option<()> {
        None
    }
}
