//! What a caller gives every reader: settings and memory.

mod memory;
mod options;

pub use memory::Memory;
pub use options::{Changes, Options};
