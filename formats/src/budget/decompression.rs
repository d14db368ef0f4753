//! The decompression meter, which bounds a decoder's output by a multiple of its input.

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

    /// Charges work that produces no output. `bytes` is how much could be inflated in the same time.
    pub(crate) fn add_work(&mut self, bytes: u64, limits: &Limits) -> Result<(), Error> {
        self.check(limits)?;
        self.written = self.written.saturating_add(bytes);
        self.check(limits).map_err(|_| super::work::exceeded(Limit::Decompression))
    }
}
