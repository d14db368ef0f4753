//! What one document may cost.

mod decompression;
mod expansion;
mod work;

pub(crate) use self::decompression::Decompression;
pub(crate) use self::expansion::Expansion;
pub(crate) use self::work::Work;
