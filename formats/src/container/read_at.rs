//! Sources that can be read at any offset.

use pulldoc_core::{Error, Source};

use super::at_most;

/// Bytes that can be read at any offset: a slice, a file, a card. A zip needs this, and so do document events.
pub trait ReadAt {
    /// Fills the start of `buffer` from `offset`, and returns how many bytes were read; 0 means the end.
    ///
    /// # Errors
    ///
    /// [`ErrorKind::Io`](crate::ErrorKind::Io) if the bytes cannot be read.
    fn read_at(&mut self, offset: u64, buffer: &mut [u8]) -> Result<usize, Error>;

    /// The length in bytes.
    ///
    /// # Errors
    ///
    /// [`ErrorKind::Io`](crate::ErrorKind::Io) if the length cannot be found.
    fn size(&mut self) -> Result<u64, Error>;
}

macro_rules! behind_pointer {
    ($($(#[$meta:meta])* $pointer:ty),*) => {$(
        $(#[$meta])*
        impl<R: ReadAt + ?Sized> ReadAt for $pointer {
            fn read_at(&mut self, offset: u64, buffer: &mut [u8]) -> Result<usize, Error> {
                R::read_at(self, offset, buffer)
            }

            fn size(&mut self) -> Result<u64, Error> {
                R::size(self)
            }
        }
    )*};
}
behind_pointer!(&mut R, #[cfg(feature = "alloc")] alloc::boxed::Box<R>);

macro_rules! in_memory {
    ($($(#[$meta:meta])* $bytes:ty),*) => {$(
        $(#[$meta])*
        impl ReadAt for $bytes {
            fn read_at(&mut self, offset: u64, buffer: &mut [u8]) -> Result<usize, Error> {
                usize::try_from(offset).ok().and_then(|offset| self.get(offset..)).unwrap_or_default().read(buffer)
            }

            fn size(&mut self) -> Result<u64, Error> {
                Ok(self.len() as u64)
            }
        }
    )*};
}
in_memory!(&[u8], #[cfg(feature = "alloc")] alloc::vec::Vec<u8>);

#[cfg(feature = "std")]
impl<R: std::io::Read + std::io::Seek> ReadAt for pulldoc_core::Io<R> {
    fn read_at(&mut self, offset: u64, buffer: &mut [u8]) -> Result<usize, Error> {
        self.0.seek(std::io::SeekFrom::Start(offset))?;
        self.read(buffer)
    }

    fn size(&mut self) -> Result<u64, Error> {
        Ok(self.0.seek(std::io::SeekFrom::End(0))?)
    }
}

/// A file that is read with positioned reads where the system has them, since a forked process shares the file's
/// cursor.
#[cfg(feature = "std")]
#[derive(Debug)]
pub(super) struct SharedFile(pub(super) std::fs::File);

#[cfg(feature = "std")]
impl ReadAt for SharedFile {
    fn read_at(&mut self, offset: u64, buffer: &mut [u8]) -> Result<usize, Error> {
        #[cfg(unix)]
        loop {
            match std::os::unix::fs::FileExt::read_at(&self.0, buffer, offset) {
                Err(error) if error.kind() == std::io::ErrorKind::Interrupted => {}
                result => return Ok(result?),
            }
        }
        #[cfg(not(unix))]
        pulldoc_core::Io(&self.0).read_at(offset, buffer)
    }

    /// Seeks to the end, because the metadata of a device has no length.
    fn size(&mut self) -> Result<u64, Error> {
        let size = pulldoc_core::Io(&self.0).size()?;
        std::io::Seek::rewind(&mut self.0)?;
        Ok(size)
    }
}

#[cfg(feature = "embedded-io")]
impl<R: embedded_io::Read + embedded_io::Seek> ReadAt for pulldoc_core::EmbeddedIo<R> {
    fn read_at(&mut self, offset: u64, buffer: &mut [u8]) -> Result<usize, Error> {
        self.0.seek(embedded_io::SeekFrom::Start(offset)).map_err(seek_error)?;
        self.read(buffer)
    }

    fn size(&mut self) -> Result<u64, Error> {
        self.0.seek(embedded_io::SeekFrom::End(0)).map_err(seek_error)
    }
}

#[cfg(feature = "embedded-io")]
fn seek_error(error: impl embedded_io::Error) -> Error {
    Error::new(pulldoc_core::ErrorKind::Io).with_message("cannot seek").with_detail(error.kind())
}

/// A range of a [`ReadAt`] as a forward stream.
#[derive(Debug)]
pub(super) struct RangeReader<R> {
    pub(super) source: R,
    pub(super) at: u64,
    pub(super) end: u64,
}

impl<R: ReadAt> RangeReader<R> {
    pub(super) fn select(&mut self, at: u64, end: u64) -> &mut Self {
        self.at = at;
        self.end = end;
        self
    }
}

impl<R: ReadAt> Source for RangeReader<R> {
    fn read(&mut self, buffer: &mut [u8]) -> Result<usize, Error> {
        if self.at >= self.end {
            return Ok(0);
        }
        let len = self.source.read_at(self.at, at_most(buffer, self.end - self.at))?;
        self.at += len as u64;
        Ok(len)
    }
}
