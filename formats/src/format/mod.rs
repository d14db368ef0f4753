//! What every format is declared with, and which format a file is.

pub(crate) mod detect;
mod parsers;
mod vocabulary;

pub use detect::Format;
pub(crate) use parsers::{base64_parser, parser};
pub(crate) use vocabulary::*;
