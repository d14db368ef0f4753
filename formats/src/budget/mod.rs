//! What one document may cost. Every layer charges these four meters, and keeps no count of its own.
//!
//! | meter | counts | is charged by |
//! | --- | --- | --- |
//! | [`Decompression`] | what the file inflates to | the decoders of `container` |
//! | [`Expansion`] | bytes made up by repetition | the tokenizer, the builder, the player and the writer |
//! | [`Work`] | time | the driver, the builder, the picture decoders and the writer |
//! | `MemoryMeter` | buffers on the heap | the reader and the writer |

mod decompression;
mod expansion;
#[cfg(feature = "alloc")]
mod headroom;
#[cfg(feature = "alloc")]
mod memory;
mod work;
#[cfg(feature = "alloc")]
mod writer;

use pulldoc_core::{ErrorKind, Limit, Limits};

pub(crate) use self::decompression::Decompression;
use self::expansion::Expansion;
#[cfg(feature = "alloc")]
pub(crate) use self::headroom::{Headroom, Meter};
#[cfg(feature = "alloc")]
pub(crate) use self::memory::ENTRY_SIZE;
pub(crate) use self::work::Packing;
use self::work::Work;
#[cfg(feature = "alloc")]
pub use self::writer::Budget;
#[cfg(feature = "alloc")]
pub(crate) use self::writer::Cost;

/// The meters of one document. Each decoder holds its own [`Decompression`], as it may run on another thread or
/// without a document.
#[derive(Debug)]
pub(crate) struct Meters {
    pub(crate) expansion: Expansion,
    pub(crate) work: Work,
    #[cfg(feature = "alloc")]
    pub(crate) memory: memory::MemoryMeter,
}

impl Meters {
    /// Meters for a file whose size is not known yet.
    #[inline]
    pub(crate) fn new(limits: &Limits) -> Self {
        Self {
            expansion: Expansion::new(limits.expansion_floor),
            work: Work::UNBOUNDED,
            #[cfg(feature = "alloc")]
            memory: memory::MemoryMeter::default(),
        }
    }

    /// Meters with the default limits, for a writer that is given events but never charged.
    #[cfg(feature = "alloc")]
    pub(crate) fn with_default_limits(size: u64) -> Self {
        let mut limits = Limits::default();
        limits.expansion_floor = limits.expansion_floor.max(size.saturating_mul(limits.expansion.into()));
        limits.expansion = 0;
        let mut meters = Self::new(&limits);
        meters.allow_for_file(&limits, size, Packing::Compressed);
        meters
    }

    /// Sets the allowances. The floor of expansion in `limits` is all that a file of this size may have.
    pub(crate) fn allow_for_file(&mut self, limits: &Limits, size: u64, packing: Packing) {
        debug_assert_eq!(limits.expansion, 0);
        self.expansion = Expansion::new(limits.expansion_floor);
        self.work = Work::new(limits, size, packing);
        #[cfg(feature = "alloc")]
        self.memory.allow_for_file(limits, size);
    }

    pub(crate) fn add_input(&mut self, bytes: usize) {
        self.expansion.add_input(bytes);
        self.work.add_input(bytes);
    }

    /// Counts bytes that are made up, which takes work too.
    pub(crate) fn expand(&mut self, bytes: u64) -> Result<(), ErrorKind> {
        if !self.expansion.expand(bytes) {
            return Err(ErrorKind::Limit(Limit::Expansion));
        }
        self.work.add_expansion(bytes);
        self.work.check_with_grace()
    }

    /// Takes note of what the tokenizer has made up in this pass.
    pub(crate) fn set_tokenized(&mut self, bytes: u64) {
        self.work.add_tokenized(bytes.saturating_sub(self.expansion.replace_tokenized(bytes)));
    }

    /// Takes over from `earlier`, for a reading that starts again at another page.
    pub(crate) fn continue_from(&mut self, earlier: &Self) {
        self.work = earlier.work.renewed();
        #[cfg(feature = "alloc")]
        {
            self.memory = earlier.memory;
        }
    }
}
