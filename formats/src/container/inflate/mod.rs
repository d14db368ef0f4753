//! The interface of a deflate engine, and the choice among zlib-rs, miniz_oxide and none.

#[cfg(any(feature = "zip", feature = "gzip"))]
mod lent;
/// The build's checksum, and its engine on the heap.
#[cfg_attr(feature = "std", path = "zlib.rs")]
#[cfg_attr(all(not(feature = "std"), any(feature = "zip", feature = "gzip")), path = "portable.rs")]
#[cfg_attr(not(any(feature = "std", feature = "zip", feature = "gzip")), path = "no_engine.rs")]
mod native;

use core::fmt;

#[cfg(any(feature = "zip", feature = "gzip"))]
pub use lent::InflateMemory;
pub(super) use native::crc32;
#[cfg(all(feature = "std", feature = "fast"))]
pub(crate) use native::has_second_core;
use pulldoc_core::{BufferName, Error, ErrorKind};

const MISSING: ErrorKind = ErrorKind::OutOfMemory(BufferName::Inflate);

#[cfg(feature = "alloc")]
type BoxedEngine = alloc::boxed::Box<dyn Engine + Send + Sync>;

/// What one call of [`Engine::inflate`] did.
pub(crate) struct Inflated {
    pub(super) read: usize,
    pub(super) written: usize,
    pub(super) outcome: Outcome,
}

#[derive(PartialEq, Eq)]
pub(super) enum Outcome {
    More,
    Done,
    Corrupt,
}

pub(crate) trait Engine {
    fn reset(&mut self);

    /// The buffer that the caller fills with compressed bytes.
    fn input(&mut self) -> &mut [u8];

    /// Inflates from this range of [`input`](Self::input).
    fn inflate(&mut self, start: usize, end: usize, output: &mut [u8]) -> Inflated;
}

/// The engine that a decoder uses, by where its memory comes from.
#[derive(Default)]
pub(crate) enum Inflater<'m> {
    #[default]
    Missing,
    Lent(&'m mut (dyn Engine + Send + Sync)),
    #[cfg(feature = "alloc")]
    Heap {
        /// Allocated when first needed.
        engine: Option<BoxedEngine>,
        may_use_thread: bool,
    },
}

impl Inflater<'_> {
    #[cfg(feature = "alloc")]
    pub(crate) fn heap() -> Self {
        Self::Heap { engine: None, may_use_thread: false }
    }

    pub(super) fn engine(&mut self) -> Result<&mut dyn Engine, Error> {
        match self {
            Self::Lent(engine) => Ok(*engine),
            #[cfg(feature = "alloc")]
            Self::Heap { engine, may_use_thread } => {
                if engine.is_none() {
                    *engine = native::on_heap(*may_use_thread);
                }
                Ok(&mut **engine.as_mut().ok_or(MISSING)?)
            }
            Self::Missing => Err(MISSING.into()),
        }
    }
}

impl fmt::Debug for Inflater<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("Inflater")
    }
}
