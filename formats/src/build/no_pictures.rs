//! The stub for `pictures.rs` when the feature `pictures` is off.

use super::Builder;
use crate::store::Id;
use crate::tape::Recording;

impl Builder<'_> {
    pub(crate) fn loads_pictures(&self) -> bool {
        false
    }

    pub(crate) fn load_picture(&mut self, _: &str, _: &mut Option<Id<Recording>>) -> bool {
        true
    }
}
