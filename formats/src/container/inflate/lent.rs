//! The deflate engine that works in lent memory: miniz_oxide.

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
        let input = &self.input[start..end];
        let most = output.len();
        let flags = TINFL_FLAG_HAS_MORE_INPUT;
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
