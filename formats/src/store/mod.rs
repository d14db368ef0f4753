//! All that is kept while a document is read.

mod arena;
mod lanes;
mod record;

pub(crate) use lanes::*;
pub(crate) use record::*;
