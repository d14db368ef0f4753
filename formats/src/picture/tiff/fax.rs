//! The fax codings of ITU-T T.4 and T.6. The crate `fax` supplies the code tables; its own decoder can take quadratic
//! time on one line.

use alloc::vec::Vec;

use fax::BitReader;
use fax::maps::{Mode, black, mode, white};

#[derive(Clone, Copy)]
pub(super) enum Coding {
    /// Each line is run lengths, and starts at a byte boundary.
    ModifiedHuffman,
    /// Each line follows an EOL code. In two-dimensional coding, the next bit says how the line is coded.
    Group3 { is_two_dimensional: bool },
    /// Each line is coded as its differences from the line above.
    Group4,
}

struct BitCursor<'a> {
    bytes: &'a [u8],
    at: usize,
}

impl BitReader for BitCursor<'_> {
    type Error = ();

    /// Pads the input with zeros, since a table lookup peeks further ahead than the shortest code.
    fn peek(&self, bits: u8) -> Option<u16> {
        let byte = |index| self.bytes.get(self.at / 8 + index).copied().unwrap_or(0);
        let ahead = u32::from_be_bytes([0, 1, 2, 3].map(byte)) << (self.at % 8);
        Some(ahead.unbounded_shr(32 - u32::from(bits)) as u16)
    }

    fn consume(&mut self, bits: u8) -> Result<(), ()> {
        self.at += usize::from(bits);
        if self.at.div_ceil(8) <= self.bytes.len() { Ok(()) } else { Err(()) }
    }

    fn bits_to_byte_boundary(&self) -> u8 {
        (self.at.next_multiple_of(8) - self.at) as u8
    }
}

impl BitCursor<'_> {
    fn next_bit(&mut self) -> Option<bool> {
        let bit = self.peek(1)? == 1;
        self.consume(1).ok().map(|()| bit)
    }

    /// EOL is eleven zeros or more, and a one.
    fn skip_eol(&mut self) -> Option<()> {
        if self.peek(11)? == 0 {
            while !self.next_bit()? {}
        }
        Some(())
    }
}

/// A line, as the columns at which its colour changes. Every line starts white.
///
/// Invariant: `changes` ascends, and no column is beyond `width`.
struct Scanline {
    changes: Vec<usize>,
    width: usize,
}

impl Scanline {
    /// Adds a colour change and returns its column, or `None` if that would break the invariant.
    fn change_at(&mut self, column: usize) -> Option<usize> {
        match self.changes.last() {
            Some(&last) if last == column => _ = self.changes.pop(),
            Some(&last) if last > column => return None,
            _ if column > self.width => return None,
            _ => self.changes.push(column),
        }
        Some(column)
    }

    /// Reads a run of the current colour from a column on, and returns its end.
    fn read_run(&mut self, bits: &mut BitCursor<'_>, mut column: usize) -> Option<usize> {
        /// A code for this many pixels or more is followed by another.
        const MAKE_UP: u16 = 64;
        let is_white = self.changes.len().is_multiple_of(2);
        loop {
            let len = if is_white { white::decode(bits) } else { black::decode(bits) }?;
            column += usize::from(len);
            if len < MAKE_UP || column > self.width {
                return self.change_at(column);
            }
        }
    }

    fn read_1d(&mut self, bits: &mut BitCursor<'_>) -> Option<()> {
        let mut column = 0;
        while column < self.width {
            column = self.read_run(bits, column)?;
        }
        Some(())
    }

    /// Decodes a line against the `reference` line above it. The names `a0`, `b1` and `b2` are those of T.4, section
    /// 4.2.1.3.1.
    fn read_2d(&mut self, bits: &mut BitCursor<'_>, reference: &Self) -> Option<()> {
        // `None` is the position ahead of the first pixel.
        let mut a0 = None;
        let mut passed = 0;
        while a0 < Some(self.width) {
            passed += reference.changes[passed..].iter().take_while(|&&change| Some(change) <= a0).count();
            let to_other_color = passed + (passed + self.changes.len()) % 2;
            let [b1, b2] =
                [0, 1].map(|next| *reference.changes.get(to_other_color + next).unwrap_or(&reference.width));
            let start = a0.unwrap_or(0);
            a0 = Some(match mode::decode(bits)? {
                Mode::Pass => b2,
                Mode::Vertical(by) => {
                    self.change_at(b1.checked_add_signed(by.into()).filter(|&a1| a1 >= start)?)?
                }
                Mode::Horizontal => self.read_run(bits, start).and_then(|a1| self.read_run(bits, a1))?,
                Mode::Extension | Mode::EOF => return None,
            });
        }
        Some(())
    }

    /// Packs the line into `row`, a bit for each pixel, with 1 for black.
    fn draw(&self, row: &mut [u8]) {
        row.fill(0);
        for run in self.changes.chunks(2) {
            let (start, end) = (run[0], *run.get(1).unwrap_or(&self.width));
            // Set all bits from `start` up to the byte of `end`, and then clear those from `end` on.
            row[start.div_ceil(8)..end.div_ceil(8)].fill(0xFF);
            if let Some(first) = row.get_mut(start / 8) {
                *first |= 0xFF >> (start % 8);
            }
            if let Some(last) = row.get_mut(end / 8) {
                *last &= !(0xFF >> (end % 8));
            }
        }
    }
}

pub(super) fn decode(coding: Coding, stored: &[u8], width: usize, rows: &mut [u8]) -> Option<()> {
    let mut bits = BitCursor { bytes: stored, at: 0 };
    let [mut line, mut reference] = [(); 2].map(|()| Scanline { changes: Vec::new(), width });
    for row in rows.chunks_exact_mut(width.div_ceil(8)) {
        let is_1d = match coding {
            Coding::ModifiedHuffman => bits.consume(bits.bits_to_byte_boundary()).is_ok(),
            Coding::Group3 { is_two_dimensional } => {
                bits.skip_eol()?;
                !is_two_dimensional || bits.next_bit()?
            }
            Coding::Group4 => false,
        };
        line.changes.clear();
        if is_1d { line.read_1d(&mut bits) } else { line.read_2d(&mut bits, &reference) }?;
        line.draw(row);
        core::mem::swap(&mut line, &mut reference);
    }
    Some(())
}
