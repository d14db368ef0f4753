//! Finds a zip's central directory by the end-of-central-directory record.

use pulldoc_core::{Error, ErrorKind, Source};

use super::{CENTRAL, CentralDirectory, END, END_64, END_64_LOCATOR, number};
use crate::container::read_at::RangeReader;
use crate::container::{ReadAt, fill, is_padding};

/// How far from the end of the file the end record may lie: a comment has up to 64 KiB.
const MAX_END_DISTANCE: u64 = 66 << 10;
/// The most bytes that may follow an archive which does not start its file, unless all are white space. With more, the
/// archive is taken to be embedded in another file.
const MAX_TRAILING_LEN: u64 = 28;

impl<R: ReadAt> RangeReader<R> {
    /// Whether every byte from `at` on satisfies `predicate`. Reading stops soon after the first that does not.
    #[inline(never)]
    fn is_all(&mut self, at: u64, predicate: fn(&u8) -> bool) -> Result<bool, Error> {
        let mut chunk = [0; 64];
        self.select(at, u64::MAX);
        loop {
            match self.read(&mut chunk)? {
                0 => return Ok(true),
                len if !chunk[..len].iter().all(predicate) => return Ok(false),
                _ => {}
            }
        }
    }
}

impl CentralDirectory {
    /// Looks for the end record. Unless the file [starts](super::is_start) as an archive, it must end as one.
    pub(in crate::container) fn find<R: ReadAt>(
        file: &mut RangeReader<R>,
        size: u64,
        starts_as_zip: bool,
    ) -> Result<Option<Self>, Error> {
        let mut chunk = [0; 256];
        let mut end = size;
        while end >= 4 && size - end <= MAX_END_DISTANCE {
            let start = end.saturating_sub(chunk.len() as u64);
            let len = fill(file.select(start, end), &mut chunk)?;
            for index in memchr::memrchr_iter(END[0], &chunk[..len])
                .filter(|&index| chunk[index..len].starts_with(END))
            {
                if let Some(directory) =
                    Self::from_end_record(file, start + index as u64, size, starts_as_zip)?
                {
                    return Ok(Some(directory));
                }
            }
            end = if start == 0 { 0 } else { start + 3 };
        }
        Ok(None)
    }

    /// The directory that the end record at `at` describes, if one is really there.
    fn from_end_record<R: ReadAt>(
        file: &mut RangeReader<R>,
        at: u64,
        size: u64,
        starts_as_zip: bool,
    ) -> Result<Option<Self>, Error> {
        let Some(record) = file.array::<22>(at)? else { return Ok(None) };
        let after = at + 22 + number(&record, 20, 2);
        let mut disk = number(&record, 4, 2);
        let mut len = number(&record, 12, 4);
        let mut start = number(&record, 16, 4);
        let mut end = at;
        if let Some(locator) =
            file.array::<20>(at.saturating_sub(20))?.filter(|bytes| bytes.starts_with(END_64_LOCATOR))
        {
            // The locator's offset is wrong if the archive has been shifted.
            for zip64_at in [at.saturating_sub(20 + 56), number(&locator, 8, 8)] {
                if let Some(record) = file.array::<56>(zip64_at)?.filter(|bytes| bytes.starts_with(END_64)) {
                    disk = number(&record, 16, 4);
                    len = number(&record, 40, 8);
                    start = number(&record, 48, 8);
                    end = zip64_at;
                    break;
                }
            }
        }
        let Some(gap) = start.checked_add(len).and_then(|declared_end| end.checked_sub(declared_end)) else {
            return Ok(None);
        };
        for shift in [gap, 0] {
            let start = start + shift;
            if at != 0 && file.array(start)?.as_ref() != Some(CENTRAL) {
                continue;
            }
            let is_outermost = if starts_as_zip {
                // A shifted archive must follow a split marker or a whole archive. Otherwise it is a member of a
                // truncated one.
                shift <= 4 || file.array(shift.saturating_sub(22))?.as_ref() == Some(END)
            } else {
                size.abs_diff(after) <= MAX_TRAILING_LEN || file.is_all(after, u8::is_ascii_whitespace)?
            };
            if !is_outermost {
                continue;
            }
            if disk != 0 && !starts_as_zip {
                return Err(Error::new(ErrorKind::Unsupported)
                    .with_message("the last part of a split zip archive: join the parts first"));
            }
            let has_trailing_data = after < size && !file.is_all(after, is_padding)?;
            let range = Some((start, start + len));
            return Ok(Some(Self { range, is_corrupt: false, shift, has_trailing_data, next: start }));
        }
        Ok(None)
    }
}
