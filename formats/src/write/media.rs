//! Finds the resource that a picture or a link refers to.

use alloc::collections::BTreeMap;
use alloc::string::String;

use crate::value::find_resource;

/// The entry for the resource at `address`, under any spelling that [`find_resource`] accepts.
pub(super) fn find<'a, T>(resources: &'a BTreeMap<String, T>, address: &str) -> Option<&'a T> {
    if resources.is_empty() { None } else { find_resource(address, |name| resources.get(name)) }
}
