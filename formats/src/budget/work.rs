//! The work meter, which bounds processor time. Most constants here are weights: the steps charged for one unit.
//!
//! Limits on bytes alone would not bound time: `<p/>` takes a hundred times as long as four letters, and a short
//! element may stand for a string that a writer must escape. So time is estimated, in steps of about a nanosecond. No
//! clock is read, so a file is refused on every machine or on none.
//!
//! The weights are fitted to `benches/bombs.py`: its worst file should use up the allowance in about the time that
//! the steps stand for.

use pulldoc_core::{Error, ErrorKind, Limit, Limits};

/// A byte of XML or SGML, in each pass over it. A long name that is not ASCII takes this long. XML that is not in
/// UTF-8 counts as the most that it can be decoded to.
const INPUT_BYTE: u64 = 8;
/// A byte of input that is also decoded from bzip2. This weight replaces [`INPUT_BYTE`].
const BZIP2_BYTE: u64 = 26;
const EXPANDED_BYTE: u64 = 8;
/// A byte that the tokenizer generates, as from an entity. The fast path reads none of these bytes.
const TOKENIZED_BYTE: u64 = 16;
const ELEMENT: u64 = 50;
/// A piece of text.
const TEXT: u64 = 20;
/// Inserting a record into the store, even if its key is there already.
const ENTRY: u64 = 50;
/// Any other token, such as a comment, or an escaped character of SGML.
const OTHER_TOKEN: u64 = 120;
/// A warning. Computing its line and column takes as long as several elements.
pub(super) const WARNING: u64 = 600;
/// A byte of the tape, or of a string that an event refers to.
const EVENT_BYTE: u64 = 3;
/// A byte of Markdown or HTML.
#[cfg(feature = "alloc")]
pub(super) const OUTPUT_BYTE: u64 = 5;
/// Moving the lanes of a large buffer goes at the speed of main memory.
#[cfg(feature = "alloc")]
const MOVED_BYTES_PER_STEP: u64 = 4;

/// Steps allowed for each byte of the decompression floor, the decompression ratio and the expansion floor. The largest
/// product is the allowance. With the default limits each comes to 3.2 seconds for a file of 1 MB.
const PER_BYTE_OF_FLOOR: u64 = 24;
const PER_BYTE_OF_RATIO: u64 = 16;
const PER_BYTE_OF_EXPANSION: u64 = 32;
/// The lowest ratio that the allowance is computed from. With it, a file that does not inflate or expand is never
/// refused, even if each byte is a warning in three passes.
const MIN_RATIO: u64 = 200;

/// Steps that the player and the writer may spend beyond the allowance, to emit what was read before it ran out.
const GRACE: u64 = 100_000_000;

/// The error for exhausted work. Work has no limit of its own, so the kind is the limit that raises the allowance.
#[cold]
#[inline(never)]
pub(super) fn exceeded(limit: Limit) -> Error {
    Error::new(ErrorKind::Limit(limit)).with_message("work limit exceeded")
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Work {
    allowance: u64,
    /// Steps spent in all passes so far.
    spent: u64,
    /// Steps that a prescan must leave for the passes after it.
    reserved: u64,
    #[cfg(feature = "alloc")]
    spent_on_pictures: u64,
    /// The limit that errors name: decompression for a compressed file, and otherwise expansion.
    reported_limit: Limit,
    is_bzip2: bool,
    is_exhausted: bool,
}

/// How a file is compressed, which decides the weight of its bytes and the limit that an error names.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Packing {
    Uncompressed,
    Compressed,
    Bzip2,
}

impl Work {
    /// The largest allowance. It is far below `u64::MAX`, so that adding to `spent` needs no overflow check.
    const MAX_STEPS: u64 = u64::MAX / 4;

    pub(super) const UNBOUNDED: Self = Self {
        allowance: Self::MAX_STEPS,
        spent: 0,
        reserved: 0,
        #[cfg(feature = "alloc")]
        spent_on_pictures: 0,
        reported_limit: Limit::Expansion,
        is_bzip2: false,
        is_exhausted: false,
    };

    /// A meter for a file of `size` bytes. `limits.expansion_floor` must already include the expansion ratio.
    pub(super) fn new(limits: &Limits, size: u64, packing: Packing) -> Self {
        let ratio = u64::from(limits.decompression).max(MIN_RATIO);
        let allowance = (limits.decompression_floor.saturating_mul(PER_BYTE_OF_FLOOR))
            .max(size.saturating_mul(ratio * PER_BYTE_OF_RATIO))
            .max(limits.expansion_floor.saturating_mul(PER_BYTE_OF_EXPANSION));
        Self {
            allowance: allowance.min(Self::MAX_STEPS),
            reported_limit: if packing == Packing::Uncompressed {
                Limit::Expansion
            } else {
                Limit::Decompression
            },
            is_bzip2: cfg!(feature = "std") && packing == Packing::Bzip2,
            ..Self::UNBOUNDED
        }
    }

    /// The same allowance with nothing spent.
    pub(super) fn renewed(&self) -> Self {
        Self {
            allowance: self.allowance,
            reported_limit: self.reported_limit,
            is_bzip2: self.is_bzip2,
            ..Self::UNBOUNDED
        }
    }

    /// A prescan may use half of what is left, so that the body pass can still emit the text ahead of a bomb.
    pub(crate) fn begin_pass(&mut self, is_prescan: bool) {
        self.reserved = if is_prescan { self.allowance.saturating_sub(self.spent) / 2 } else { 0 };
    }

    pub(crate) fn add(&mut self, steps: u64) {
        self.spent = self.spent.saturating_add(steps).min(2 * Self::MAX_STEPS);
    }

    pub(super) fn add_input(&mut self, bytes: usize) {
        self.spent += bytes as u64 * if self.is_bzip2 { BZIP2_BYTE } else { INPUT_BYTE };
    }

    pub(super) fn add_expansion(&mut self, bytes: u64) {
        self.add(bytes.min(Self::MAX_STEPS / EXPANDED_BYTE) * EXPANDED_BYTE);
    }

    pub(super) fn add_tokenized(&mut self, bytes: u64) {
        self.add(bytes.min(Self::MAX_STEPS / TOKENIZED_BYTE) * TOKENIZED_BYTE);
    }

    #[inline(always)]
    pub(crate) fn add_element(&mut self) {
        self.spent += ELEMENT;
    }

    #[inline(always)]
    pub(crate) fn add_text(&mut self) {
        self.spent += TEXT;
    }

    #[inline(always)]
    pub(crate) fn add_entry(&mut self) {
        self.spent += ENTRY;
    }

    #[inline(always)]
    pub(crate) fn add_other_token(&mut self) {
        self.spent += OTHER_TOKEN;
    }

    pub(crate) fn add_warning(&mut self) {
        self.spent += WARNING;
    }

    #[inline]
    pub(crate) fn add_events(&mut self, bytes: u32) {
        self.spent += u64::from(bytes) * EVENT_BYTE;
    }

    #[inline(always)]
    pub(crate) fn is_over_allowance(&self) -> bool {
        self.spent + self.reserved > self.allowance
    }

    /// Fails if the current pass has used up its share of the allowance.
    pub(crate) fn check(&mut self) -> Result<(), Error> {
        if self.is_over_allowance() {
            self.is_exhausted = true;
            return Err(exceeded(self.reported_limit));
        }
        Ok(())
    }

    /// Fails once [`GRACE`] is used up too, after which not even buffered events are emitted.
    pub(crate) fn check_with_grace(&mut self) -> Result<(), ErrorKind> {
        if self.spent > self.allowance + GRACE {
            self.is_exhausted = true;
            return Err(ErrorKind::Limit(self.reported_limit));
        }
        Ok(())
    }

    /// Rebuilds an error from its stored kind, with the message for exhausted work if that was the cause.
    #[inline(never)]
    pub(crate) fn error(&self, kind: ErrorKind) -> Error {
        if self.is_exhausted && kind == ErrorKind::Limit(self.reported_limit) {
            exceeded(self.reported_limit)
        } else {
            kind.into()
        }
    }
}

#[cfg(feature = "alloc")]
impl Work {
    /// Pictures may use half of the allowance, so that the text still has the rest.
    pub(super) fn for_pictures(&self) -> u64 {
        (self.allowance / 2)
            .saturating_sub(self.spent_on_pictures)
            .min(self.allowance.saturating_sub(self.spent))
    }

    pub(crate) fn add_picture(&mut self, steps: u64) {
        self.spent_on_pictures = self.spent_on_pictures.saturating_add(steps);
        self.add(steps);
    }

    /// Charges bytes moved within the content buffer, and returns how many more may be moved.
    #[inline]
    pub(crate) fn add_moves(&mut self, bytes: u64) -> u64 {
        self.spent += bytes / MOVED_BYTES_PER_STEP;
        self.allowance.saturating_sub(self.spent) * MOVED_BYTES_PER_STEP
    }

    pub(super) fn reported_limit(&self) -> Limit {
        self.reported_limit
    }
}
