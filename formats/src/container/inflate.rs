//! What a deflate engine does, and the one that works in lent memory: miniz_oxide.

use core::fmt;

use pulldoc_core::{BufferName, Error, ErrorKind};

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

    /// Where compressed bytes wait.
    fn input(&mut self) -> &mut [u8];

    /// Inflates from this range of [`input`](Self::input).
    fn inflate(&mut self, start: usize, end: usize, output: &mut [u8]) -> Inflated;
}

#[derive(Default)]
pub(crate) enum Inflater<'m> {
    #[default]
    Missing,
    Lent(&'m mut (dyn Engine + Send + Sync)),
    /// Allocated when first needed.
    #[cfg(feature = "alloc")]
    Heap(Option<alloc::boxed::Box<dyn Engine + Send + Sync>>),
}

impl Inflater<'_> {
    #[cfg(feature = "alloc")]
    pub(crate) fn heap() -> Self {
        Self::Heap(None)
    }

    #[cfg(feature = "std")]
    pub(crate) fn threaded() -> Self {
        Self::Heap(Some(alloc::boxed::Box::new(super::zlib::Zlib::new(true))))
    }

    pub(super) fn engine(&mut self) -> Result<&mut dyn Engine, Error> {
        match self {
            Self::Lent(engine) => Ok(*engine),
            #[cfg(feature = "std")]
            Self::Heap(engine) => {
                Ok(&mut **engine.get_or_insert_with(|| alloc::boxed::Box::new(super::zlib::Zlib::new(false))))
            }
            #[cfg(all(feature = "alloc", not(feature = "std"), any(feature = "zip", feature = "gzip")))]
            Self::Heap(engine) => {
                Ok(&mut **engine.get_or_insert_with(|| alloc::boxed::Box::new(InflateMemory::new())))
            }
            _ => Err(ErrorKind::OutOfMemory(BufferName::Inflate).into()),
        }
    }
}

impl fmt::Debug for Inflater<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("Inflater")
    }
}

/// Continues a CRC-32.
pub(super) fn crc32(crc: u32, bytes: &[u8]) -> u32 {
    #[cfg(feature = "std")]
    return zlib_rs::crc32::crc32(crc, bytes);
    #[cfg(all(not(feature = "std"), any(feature = "zip", feature = "gzip")))]
    {
        static CRC: crc::Crc<u32> = crc::Crc::<u32>::new(&crc::CRC_32_ISO_HDLC);
        // The crate takes an initial value unreflected and before the final inversion.
        let mut digest = CRC.digest_with_initial((!crc).reverse_bits());
        digest.update(bytes);
        return digest.finalize();
    }
    #[allow(unreachable_code)]
    0
}

#[cfg(any(feature = "zip", feature = "gzip"))]
pub use lent::InflateMemory;

#[cfg(any(feature = "zip", feature = "gzip"))]
mod lent {
    use miniz_oxide::inflate::TINFLStatus;
    use miniz_oxide::inflate::core::inflate_flags::TINFL_FLAG_HAS_MORE_INPUT;
    use miniz_oxide::inflate::core::{DecompressorOxide, decompress_with_limit};

    use super::{Engine, Inflated, Outcome};

    const HISTORY: usize = 32 << 10;

    /// The 43 KiB that inflating takes: deflate's 32 KiB of history, and its code tables.
    pub struct InflateMemory {
        state: DecompressorOxide,
        history: [u8; HISTORY],
        input: [u8; 256],
        at: usize,
    }

    impl InflateMemory {
        /// Memory to lend through [`Memory::with_inflate`](crate::Memory::with_inflate).
        ///
        /// Making it takes 11 KiB of stack for a moment, so on a small stack make the other buffers in a
        /// function that is called afterwards.
        #[inline(never)]
        pub fn new() -> Self {
            Self { state: DecompressorOxide::new(), history: [0; HISTORY], input: [0; 256], at: 0 }
        }
    }

    impl Default for InflateMemory {
        fn default() -> Self {
            Self::new()
        }
    }

    impl core::fmt::Debug for InflateMemory {
        fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
            f.write_str("InflateMemory")
        }
    }

    impl Engine for InflateMemory {
        fn reset(&mut self) {
            self.state.init();
            // A corrupt stream may reach back before its own start, and must not find an earlier document there.
            self.history.fill(0);
            self.at = 0;
        }

        fn input(&mut self) -> &mut [u8] {
            &mut self.input
        }

        fn inflate(&mut self, start: usize, end: usize, output: &mut [u8]) -> Inflated {
            let (input, most, flags) = (&self.input[start..end], output.len(), TINFL_FLAG_HAS_MORE_INPUT);
            let (status, read, written) =
                decompress_with_limit(&mut self.state, input, &mut self.history, self.at, most, flags);
            output[..written].copy_from_slice(&self.history[self.at..self.at + written]);
            self.at = (self.at + written) % HISTORY;
            let outcome = match status {
                TINFLStatus::Done => Outcome::Done,
                TINFLStatus::NeedsMoreInput | TINFLStatus::HasMoreOutput => Outcome::More,
                _ => Outcome::Corrupt,
            };
            Inflated { read, written, outcome }
        }
    }
}
