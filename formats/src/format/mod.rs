//! The traits and macros that a format is declared with, the list of formats, and format detection.

pub(crate) mod archive;
pub(crate) mod detect;
#[cfg_attr(
    not(feature = "default"),
    allow(unused_imports, unused_macros, reason = "no one format uses all of it")
)]
pub(crate) mod getters;
mod list;
pub(crate) mod names;
#[cfg_attr(not(feature = "default"), allow(unused_imports, unused_macros, reason = "there may be no format"))]
pub(crate) mod owned;
#[cfg_attr(
    not(feature = "default"),
    allow(dead_code, unused_imports, unused_macros, reason = "no one format uses all of it")
)]
pub(crate) mod parsers;
mod parts;
#[cfg(feature = "std")]
pub(crate) mod paths;
pub(crate) mod refusals;
mod spec;
#[cfg_attr(
    not(feature = "default"),
    allow(dead_code, unused_imports, unused_macros, reason = "no one format uses all of it")
)]
pub(crate) mod vocabulary;

pub use list::Format;
pub(crate) use list::{MAIN_PARTS, each_format, signatures};
pub(crate) use spec::*;
