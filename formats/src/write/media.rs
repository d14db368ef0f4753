//! Finding the resource that an address names.

use alloc::collections::BTreeMap;
use alloc::string::String;

use crate::value::find_resource;

/// What is kept for the resource at an address.
pub(super) fn find<'a, T>(resources: &'a BTreeMap<String, T>, address: &str) -> Option<&'a T> {
    if resources.is_empty() { None } else { find_resource(address, |name| resources.get(name)) }
}
