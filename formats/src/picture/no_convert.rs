//! The stub for `convert.rs` without the feature `pictures`.

use alloc::vec::Vec;

use super::SkipReason;
use crate::budget::Headroom;

pub(crate) fn to_png(_: &[u8], _: &mut Headroom) -> Result<Vec<u8>, SkipReason> {
    Err(SkipReason::Unsupported)
}
