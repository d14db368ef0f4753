//! TIFF's LZW. The crate `weezl` is not used: it rebuilds its table at each clear code, so data that is all such codes
//! takes it a hundred times as long as any picture.

use alloc::vec::Vec;

const CLEAR: usize = 256;
const FIRST_STRING: usize = 258;
const MAX_CODE_WIDTH: u32 = 12;

/// Fills all of `rows`, unless the data is damaged or short.
pub(super) fn decode(stored: &[u8], rows: &mut [u8]) -> Option<()> {
    // The data starts with a clear code. Before TIFF 5.0 was final, libtiff wrote the low bits first, and widened the
    // codes one later.
    let is_old = matches!(stored, [0, second, ..] if second & 1 == 1);
    // The output offset of each code since the last clear. Table entry `n` is the string of the `n`th of these codes,
    // plus the byte after it.
    let mut starts = Vec::new();
    let (mut read, mut written) = (0, 0);
    while written < rows.len() {
        let width = ((FIRST_STRING + starts.len() - usize::from(is_old)).ilog2() + 1).min(MAX_CODE_WIDTH);
        stored.get((read + width as usize - 1) / 8)?;
        let ahead = [0, 1, 2, 3].map(|next| stored.get(read / 8 + next).copied().unwrap_or(0));
        let code = if is_old {
            u32::from_le_bytes(ahead) >> (read % 8) & ((1 << width) - 1)
        } else {
            u32::from_be_bytes(ahead) << (read % 8) >> (32 - width)
        } as usize;
        read += width as usize;
        if code == CLEAR {
            starts.clear();
            continue;
        }
        if starts.len() < 1 << MAX_CODE_WIDTH {
            starts.push(written);
        }
        if code < CLEAR {
            rows[written] = code as u8;
            written += 1;
            continue;
        }
        let &[start, last] = starts.get(code.checked_sub(FIRST_STRING)?..)?.first_chunk()?;
        let len = (last - start).min(rows.len() - written);
        rows.copy_within(start..start + len, written);
        // The last byte may be the first one that has just been copied.
        if written + len < rows.len() {
            rows[written + len] = rows[last];
        }
        written += len + 1;
    }
    Some(())
}
