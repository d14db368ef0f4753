//! The meter of decompression: what a decoder gives for what it takes.

use pulldoc_core::{Error, ErrorKind, Limit, Limits};

#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Decompression {
    pub(crate) read: u64,
    pub(crate) written: u64,
}

impl Decompression {
    pub(crate) fn check(&self, limits: &Limits) -> Result<(), Error> {
        let allowed = limits.decompression_floor.max(self.read.saturating_mul(limits.decompression.into()));
        if self.written > allowed { Err(ErrorKind::Limit(Limit::Decompression).into()) } else { Ok(()) }
    }
}
