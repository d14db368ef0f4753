//! The lowest layer: buffers, a map that needs no heap, limits, and errors that have no position yet.

pub(crate) mod buffer;
mod error_kind;
pub(crate) mod limits;
pub(crate) mod map;
#[cfg_attr(
    all(feature = "lean", not(any(feature = "alloc", feature = "fast", feature = "encodings"))),
    path = "lean_raw_error.rs"
)]
pub(crate) mod raw_error;

pub use error_kind::{BufferName, ErrorKind};
pub use limits::{Limit, Limits};

/// Whether this is a lean build: `lean` is on, and `alloc`, `fast` and `encodings` are all off.
///
/// The last three override `lean` because Cargo features must be additive, and each shows that there is memory to
/// spare. The condition is written once, where `raw_error` is chosen above.
pub(crate) const LEAN: bool = raw_error::IS_LEAN;
