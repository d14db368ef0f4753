//! Makes a second [`Package`] for the same file, with which the helper thread reads the current member.

use alloc::vec::Vec;

use pulldoc_core::Error;
use pulldoc_core::internal::Buffer;

use super::{Container, Package};
use crate::container::ReadAt;
use crate::container::inflate::Inflater;

impl<R: ReadAt> Package<'_, R> {
    /// The approximate compressed size of the member that has just been opened, or 0 if it is not compressed.
    pub(crate) fn compressed_len(&self) -> u64 {
        match self.container {
            Container::Zip => self.entry.map_or(0, |entry| entry.compressed_len()),
            Container::Gzip | Container::TarGzip | Container::Bzip2 => self.size,
            Container::Plain | Container::Tar | Container::Lzw => 0,
        }
    }

    /// A package that reads the same bytes from `source`, and the member number to pass to its
    /// [`reopen_current`](Self::reopen_current).
    pub(crate) fn fork<S: ReadAt>(&self, source: S) -> (Package<'static, S>, u32) {
        let limits = self.stream.source.source.limits;
        let mut fork = Package::unopened(source, Inflater::heap(), Buffer::Owned(Vec::new()), limits);
        fork.container = self.container;
        fork.size = self.size;
        fork.entry = self.entry;
        fork.committed = self.committed;
        fork.link_work = self.link_work;
        fork.stream.source.name.clone_from(&self.stream.source.name);
        (fork, self.member_number)
    }

    /// In the second package, opens the member that was current in the first.
    pub(crate) fn reopen_current(&mut self, member_number: u32) -> Result<(), Error> {
        let entry = self.entry;
        let name = self.stream.source.name.clone();
        self.restart()?;
        if self.container != Container::Zip {
            return self.advance_to(member_number);
        }
        self.entry = entry;
        self.stream.source.name = name;
        Ok(())
    }

    /// Reads the file's raw bytes, bypassing the decoders.
    pub(crate) fn read_file(&mut self, offset: u64, buffer: &mut [u8]) -> Result<usize, Error> {
        self.decoder().source.source.read_at(offset, buffer)
    }

    /// Whether more than padding has been found after a gzip or bzip2 stream.
    pub(crate) fn has_trailing_data(&self) -> bool {
        self.stream.source.source.has_trailing_data
    }

    pub(crate) fn set_trailing_data(&mut self, has_trailing_data: bool) {
        self.decoder().has_trailing_data |= has_trailing_data;
    }
}
