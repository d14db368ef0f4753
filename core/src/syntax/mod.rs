//! Characters, encodings, positions and errors: what is below a token.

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
