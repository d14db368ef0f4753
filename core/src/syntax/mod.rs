//! The layer below tokens: character classes, encodings, the syntax of declarations, positions and [`Error`].

pub(crate) mod chars;
pub(crate) mod declarations;
pub(crate) mod encoding;
mod error;
#[cfg(feature = "sloppy")]
pub(crate) mod html;
pub(crate) mod lexer;
mod name_table;
pub(crate) mod position;
pub(crate) mod predefined;

pub use declarations::{Declaration, ExternalId};
pub use error::Error;
pub use position::Position;
