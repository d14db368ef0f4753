//! Gzip as a forward stream.

use pulldoc_core::{Error, Limits, Source};

use super::deflate::Decoder;
use super::inflate::Inflater;

/// Inflates a gzip stream and checks its CRC. Input that is not gzip passes through unchanged.
#[derive(Debug)]
pub struct Gzip<'m, S>(Decoder<'m, S>);

#[cfg(feature = "alloc")]
impl<S: Source> Gzip<'static, S> {
    /// A decoder that works on the heap.
    pub fn new(source: S) -> Self {
        Self(Decoder::new(source, Inflater::heap(), Limits::default()))
    }
}

impl<'m, S: Source> Gzip<'m, S> {
    /// A decoder that never allocates.
    pub fn lent(source: S, memory: &'m mut super::InflateMemory) -> Self {
        Self(Decoder::new(source, Inflater::Lent(memory), Limits::default()))
    }

    /// Replaces the default limits.
    #[must_use]
    pub fn with_limits(mut self, limits: Limits) -> Self {
        self.0.limits = limits;
        self
    }
}

impl<S: Source> Source for Gzip<'_, S> {
    fn read(&mut self, buffer: &mut [u8]) -> Result<usize, Error> {
        self.0.read(buffer)
    }
}
