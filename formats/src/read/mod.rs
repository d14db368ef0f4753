//! The readers that take a file of any format.

mod any;
mod check;
mod document;
mod format_reader;
#[cfg(feature = "alloc")]
pub(crate) mod info;
#[cfg(feature = "alloc")]
mod owned;

pub use any::FormatEvent;
pub use check::check;
pub use document::Document;
#[cfg(all(feature = "alloc", feature = "places"))]
pub use document::{PlacedDocument, PlacedEvent};
#[cfg(feature = "std")]
pub use document::{open, open_with};
pub use format_reader::FormatReader;
#[cfg(feature = "alloc")]
pub use owned::OwnedFormatEvent;
