//! The deflate engine that works in lent memory: miniz_oxide.

use miniz_oxide::inflate::TINFLStatus;
use miniz_oxide::inflate::core::inflate_flags::TINFL_FLAG_HAS_MORE_INPUT;
use miniz_oxide::inflate::core::{DecompressorOxide, decompress_with_limit};

use super::{Engine, Inflated, Outcome};

const HISTORY: usize = 32 << 10;

/// The 43 KiB that inflating takes: deflate's 32 KiB of history, and its code tables.
pub struct InflateMemory {
    tables: Tables,
    history: [u8; HISTORY],
    input: [u8; 256],
    at: usize,
}

/// The decoder's state cannot be made in a constant, so it is made at first use.
///
/// `Uninit` is all zeros, so that a `static` takes no flash; a bare `None` is not, and would. The inner `Option` lets
/// the state be constructed in place. Every other way that was tried takes 10 KiB of stack or more.
#[repr(u8)]
#[allow(clippy::large_enum_variant, reason = "there may be no heap to box it on")]
enum Tables {
    Uninit,
    InUse(Option<DecompressorOxide>),
}

impl InflateMemory {
    /// Memory to lend through [`Memory::with_inflate`](crate::Memory::with_inflate). It may lie in a `static`.
    pub const fn new() -> Self {
        Self { tables: Tables::Uninit, history: [0; HISTORY], input: [0; 256], at: 0 }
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
        if let Tables::Uninit = self.tables {
            self.tables = Tables::InUse(None);
        }
        if let Tables::InUse(state) = &mut self.tables {
            state.get_or_insert_default().init();
        }
        // A corrupt stream may reach back before its own start, and must not find an earlier document there.
        self.history.fill(0);
        self.at = 0;
    }

    fn input(&mut self) -> &mut [u8] {
        &mut self.input
    }

    fn inflate(&mut self, start: usize, end: usize, output: &mut [u8]) -> Inflated {
        let Tables::InUse(Some(state)) = &mut self.tables else {
            debug_assert!(false, "a stream starts with a reset");
            return Inflated { read: 0, written: 0, outcome: Outcome::Corrupt };
        };
        let input = &self.input[start..end];
        let max = output.len();
        let flags = TINFL_FLAG_HAS_MORE_INPUT;
        let (status, read, written) =
            decompress_with_limit(state, input, &mut self.history, self.at, max, flags);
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
