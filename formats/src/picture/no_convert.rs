//! Stands in for the conversion, without the feature `pictures`.

use alloc::vec::Vec;

use super::Refusal;
use crate::budget::Spare;

pub(crate) fn to_png(_: &[u8], _: &mut Spare) -> Result<Vec<u8>, Refusal> {
    Err(Refusal::Unsupported)
}
