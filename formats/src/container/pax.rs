//! The extended header of a tar member: records of the form `LENGTH KEY=VALUE\n`, of any length and in any order.

use pulldoc_core::{Error, ErrorKind, Source};

use super::name::RawName;

/// A pax record that the tar reader uses. Other records are skipped.
pub(super) enum PaxRecord<'a> {
    Path(&'a [u8]),
    LinkPath(&'a [u8]),
    Size(u64),
    /// GNU tar has left out the holes of the file.
    Sparse,
}

/// A buffered source, which can be read a byte at a time.
struct ByteReader<'a, S> {
    source: &'a mut S,
    buffer: &'a mut [u8],
    at: usize,
    len: usize,
}

impl<S: Source> ByteReader<'_, S> {
    /// Takes at least one and at most `max` bytes, or none at the end.
    fn take(&mut self, max: u64) -> Result<&[u8], Error> {
        if self.at == self.len {
            self.len = self.source.read(self.buffer)?;
            self.at = 0;
        }
        let start = self.at;
        self.at += max.min((self.len - start) as u64) as usize;
        Ok(&self.buffer[start..self.at])
    }

    #[inline(always)]
    fn next(&mut self) -> Result<Option<u8>, Error> {
        if let Some(&byte) = self.buffer[..self.len].get(self.at) {
            self.at += 1;
            return Ok(Some(byte));
        }
        Ok(self.take(1)?.first().copied())
    }

    /// Reads a record's length, and returns how much of the record is left. Zeros may follow the last one.
    fn record_len(&mut self) -> Result<Option<u64>, Error> {
        let mut len: u64 = 0;
        for digits in 0..19 {
            match self.next()? {
                Some(digit @ b'0'..=b'9') => len = len * 10 + u64::from(digit - b'0'),
                Some(b' ') if len > digits + 1 => return Ok(Some(len - digits - 1)),
                None | Some(0) if digits == 0 => return Ok(None),
                _ => break,
            }
        }
        Err(corrupt())
    }
}

fn corrupt() -> Error {
    Error::new(ErrorKind::Corrupt).with_message("a tar member's extended header is corrupt")
}

/// Reads a header to its end, through `buffer`.
#[inline(never)]
pub(super) fn read(
    source: &mut impl Source,
    buffer: &mut [u8],
    mut visit: impl FnMut(PaxRecord<'_>),
) -> Result<(), Error> {
    let mut bytes = ByteReader { source, buffer, at: 0, len: 0 };
    let mut value = RawName::new();
    while let Some(mut left) = bytes.record_len()? {
        // One byte more than the longest key that is used.
        let mut key = heapless::Vec::<u8, 16>::new();
        loop {
            // The line feed is still to come.
            let (Some(byte), 2..) = (bytes.next()?, left) else { return Err(corrupt()) };
            left -= 1;
            match byte {
                b'=' => break,
                _ => _ = key.push(byte),
            }
        }
        left -= 1;
        value.clear();
        while left > 0 {
            let piece = bytes.take(left)?;
            if piece.is_empty() {
                return Err(corrupt());
            }
            left -= piece.len() as u64;
            let free = value.capacity() - value.len();
            let _ = value.extend_from_slice(&piece[..piece.len().min(free)]);
        }
        if bytes.next()? != Some(b'\n') {
            return Err(corrupt());
        }
        match &key[..] {
            // An empty value does not override the ordinary header.
            _ if value.is_empty() => {}
            b"GNU.sparse.name" => {
                [PaxRecord::Path(&value), PaxRecord::Sparse].into_iter().for_each(&mut visit)
            }
            key if key.starts_with(b"GNU.sparse.") => visit(PaxRecord::Sparse),
            b"path" => visit(PaxRecord::Path(&value)),
            b"linkpath" => visit(PaxRecord::LinkPath(&value)),
            b"size" => {
                let size = str::from_utf8(&value).ok().and_then(|digits| digits.parse().ok());
                visit(PaxRecord::Size(size.filter(|&size| size < 1 << 62).ok_or_else(corrupt)?));
            }
            _ => {}
        }
    }
    Ok(())
}
