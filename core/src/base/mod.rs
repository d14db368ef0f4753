//! Memory, limits and the causes of failure: what even scanning needs.

pub(crate) mod buffer;
mod cause;
pub(crate) mod limits;
pub(crate) mod map;

pub use cause::{BufferName, ErrorKind};
pub use limits::{Limit, Limits};
