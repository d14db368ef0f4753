//! What stands in for default attributes without the `dtd` feature, where no tag has an attribute list.

use super::super::dtd::AttributeList;
use super::Run;
use super::plain::Unfinished;

impl Run<'_> {
    pub(super) fn may_be_changed_by(&self, _: AttributeList<'_>, _: &Unfinished) -> bool {
        false
    }

    pub(super) fn add_defaults(
        &mut self,
        _: AttributeList<'_>,
        _: &mut Unfinished,
        _written: usize,
    ) -> Option<()> {
        None
    }
}
