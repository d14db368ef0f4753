//! What every format is declared with, the list of them, and which one a file is.

pub(crate) mod detect;
mod list;
mod parsers;
mod parts;
#[cfg(feature = "std")]
pub(crate) mod paths;
pub(crate) mod refusals;
mod spec;
mod vocabulary;

pub use list::Format;
pub(crate) use list::{MAIN_PARTS, each_format, signatures};
pub(crate) use parsers::*;
pub(crate) use spec::*;
pub(crate) use vocabulary::*;
