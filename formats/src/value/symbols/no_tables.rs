//! The stub for `tables.rs` without the feature `symbols`.

pub(super) fn to_unicode(_font: super::SymbolFont, _character: char) -> Option<char> {
    None
}
