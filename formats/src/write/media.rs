//! Finding the resource that an address names.

use alloc::collections::BTreeMap;
use alloc::string::String;

use crate::value::percent_decode;

/// What is kept for the resource at an address. That is an IRI, though some programs write the plain name.
pub(super) fn find<'a, T>(resources: &'a BTreeMap<String, T>, address: &str) -> Option<&'a T> {
    if resources.is_empty() {
        return None;
    }
    let name = address.trim_start_matches("./");
    resources.get(address).or_else(|| resources.get(name)).or_else(|| {
        let mut decoded = String::new();
        percent_decode(name, |piece| decoded.push_str(piece));
        resources.get(&decoded)
    })
}
