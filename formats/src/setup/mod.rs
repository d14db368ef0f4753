//! What a caller gives every reader: settings and memory.

mod memory;
mod options;
mod wanted;

pub use memory::Memory;
pub use options::{Changes, Options};
pub(crate) use wanted::{ForLayout, HAS_FIDELITY, Wanted};
