//! Memory, limits and the causes of failure: what even scanning needs.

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

/// Whether the feature `lean` holds. It gives way to those that show there is room, as features must add up.
pub(crate) const LEAN: bool = raw_error::IS_LEAN;
