//! The stub for `native.rs` without the feature `symbols`.

use core::fmt::{self, Write};

pub(super) fn find(_name: &str) -> Option<u8> {
    None
}

pub(super) fn write(_index: u8, _number: u32, _out: &mut dyn Write) -> Option<fmt::Result> {
    None
}
