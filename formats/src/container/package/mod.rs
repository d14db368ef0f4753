//! [`Package`], which detects a file's container from its content and iterates over the members.

#[cfg(all(feature = "std", feature = "fast"))]
mod fork;
mod links;
mod parts;

use pulldoc_core::internal::Buffer;
use pulldoc_core::{Error, ErrorKind, Limits, Source};

pub(crate) use self::parts::{ArchiveLayout, RootFolder};
use super::deflate::{Decoder, GZIP_MAGIC, Method};
use super::inflate::Inflater;
use super::lzw::{self, Lzw};
use super::read_at::RangeReader;
use super::tar::{self, Content, Tar};
use super::zip::{self, CentralDirectory, ZipEntry};
use super::{ReadAt, defer_error, discard, fill, is_padding};
use crate::budget::Decompression;

/// How a file is packed.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Container {
    /// Neither archived nor compressed.
    Plain,
    /// One gzipped file.
    Gzip,
    /// A zip archive.
    Zip,
    /// A tar archive, or an unpacked folder.
    Tar,
    /// A gzipped tar archive.
    TarGzip,
    /// A compressed SDL volume.
    Lzw,
    /// One file in bzip2, which needs the feature `std` and memory from the heap.
    Bzip2,
}
crate::value::serialize_by_name!(Container { Plain Gzip Zip Tar TarGzip Lzw Bzip2 });

/// A file of any [`Container`], as a list of members. As a [`Source`] it yields the current member's bytes.
///
/// A file that is no archive has one member, whose name is empty, and it is current from the start.
#[derive(Debug)]
pub struct Package<'m, R> {
    /// The stack of decoders. Each layer passes bytes through unchanged unless the container uses it.
    stream: Lzw<'m, Tar<Decoder<'m, RangeReader<R>>>>,
    container: Container,
    size: u64,
    directory: CentralDirectory,
    /// Whether other bytes precede a zip archive.
    has_leading_data: bool,
    /// A zip member whose data has yet to be located.
    entry: Option<ZipEntry>,
    /// The current member's number, from 1, or 0 before the first.
    member_number: u32,
    /// The link's `member_number`, while the target of a hard link is read in its place.
    link: Option<u32>,
    /// The work of following hard links, in inflated bytes.
    link_work: u64,
    /// The decompression meter for the zip members that will not be read again. Each restart resumes from this count,
    /// so that all members share one limit.
    committed: Decompression,
    layout: ArchiveLayout,
}

#[cfg(feature = "alloc")]
impl<R: ReadAt> Package<'static, R> {
    /// Opens a package with memory from the heap and the default limits.
    ///
    /// # Errors
    ///
    /// [`ErrorKind::Empty`] for an empty file, [`ErrorKind::Io`] if reading fails, and [`ErrorKind::Unsupported`] for
    /// the last part of a split zip or a container whose feature this build lacks.
    pub fn new(source: R) -> Result<Self, Error> {
        let mut package = Self::unopened(
            source,
            Inflater::heap(),
            Buffer::Owned(alloc::vec::Vec::new()),
            Limits::default(),
        );
        package.identify().map(|()| package)
    }
}

impl<'m, R: ReadAt> Package<'m, R> {
    #[inline]
    pub(crate) fn unopened(source: R, inflater: Inflater<'m>, table: Buffer<'m>, limits: Limits) -> Self {
        let decoder = Decoder::new(RangeReader { source, at: 0, end: 0 }, inflater, limits);
        let stream = Lzw::with_table(Tar::new(decoder), table).with_limits(limits);
        Self {
            stream,
            container: Container::Plain,
            size: 0,
            directory: CentralDirectory::default(),
            has_leading_data: false,
            entry: None,
            member_number: 0,
            link: None,
            link_work: 0,
            committed: Decompression::default(),
            layout: ArchiveLayout::default(),
        }
    }

    pub(crate) fn into_buffers(self) -> (Inflater<'m>, Buffer<'m>) {
        (self.stream.source.source.inflater, self.stream.table)
    }

    fn decoder(&mut self) -> &mut Decoder<'m, RangeReader<R>> {
        &mut self.stream.source.source
    }

    #[inline(never)]
    pub(crate) fn identify(&mut self) -> Result<(), Error> {
        let needs = |is_built: bool, feature: &'static str| {
            let missing = || {
                Error::new(ErrorKind::Unsupported)
                    .with_message("this build lacks the feature")
                    .with_detail(feature)
            };
            if is_built { Ok(()) } else { Err(missing()) }
        };
        let size = self.decoder().source.source.size()?;
        let mut head = [0; tar::BLOCK];
        let mut len = fill(self.decoder().source.select(0, size), &mut head)?;
        self.size = size;
        if len == 0 {
            return Err(ErrorKind::Empty.into());
        }
        if zip::is_start(&head) {
            needs(cfg!(feature = "zip"), "zip")?;
            let directory = CentralDirectory::find(&mut self.decoder().source, size, true)?;
            self.directory = directory.unwrap_or_default();
            self.has_leading_data = self.directory.is_shifted();
            self.container = Container::Zip;
            return self.rewind();
        }
        #[cfg(feature = "std")]
        if super::bzip2::is_start(&head) && matches!(self.decoder().inflater, Inflater::Heap { .. }) {
            self.container = Container::Bzip2;
            return self.rewind();
        }
        if head.starts_with(&GZIP_MAGIC) {
            needs(cfg!(feature = "gzip"), "gzip")?;
            self.container = Container::Gzip;
            self.rewind()?;
            len = defer_error(fill(self.decoder(), &mut head))?.unwrap_or(0);
        }
        if tar::is_header(&head[..len]) {
            needs(cfg!(feature = "tar"), "tar")?;
            self.container =
                if self.container == Container::Gzip { Container::TarGzip } else { Container::Tar };
        } else if head[0] == 0 && head[4..].starts_with(&lzw::MAGIC) && self.container == Container::Plain {
            needs(cfg!(feature = "lzw"), "lzw")?;
            self.container = Container::Lzw;
        } else if cfg!(feature = "zip") && self.container == Container::Plain {
            // A web server's error message may precede a zip. A file that ends in `>` is markup, so skip the search.
            let len = fill(self.decoder().source.select(size.saturating_sub(16), size), &mut head)?;
            if head[..len].iter().rfind(|byte| !is_padding(byte)) != Some(&b'>')
                && let Some(directory) = CentralDirectory::find(&mut self.decoder().source, size, false)?
            {
                self.directory = directory;
                self.has_leading_data = true;
                self.container = Container::Zip;
            }
        }
        self.rewind()
    }

    /// How the file is packed.
    pub fn container(&self) -> Container {
        self.container
    }

    pub(crate) fn is_archive(&self) -> bool {
        // The constant keeps all that concerns members out of firmware that reads no archive.
        cfg!(any(feature = "zip", feature = "tar"))
            && matches!(self.container, Container::Zip | Container::Tar | Container::TarGzip)
    }

    /// Goes back to before the first member.
    ///
    /// # Errors
    ///
    /// None at present: nothing is read until the next member is asked for.
    pub fn rewind(&mut self) -> Result<(), Error> {
        self.link_work = 0;
        self.committed = Decompression::default();
        self.restart()
    }

    /// As [`Self::rewind`], but keeps the costs that earlier passes have committed.
    pub(crate) fn restart(&mut self) -> Result<(), Error> {
        let container = self.container;
        let size = self.size;
        self.directory.rewind();
        self.entry = None;
        self.member_number = 0;
        self.link = None;
        self.stream.restart(0);
        self.stream.is_enabled = container == Container::Lzw;
        let tar = &mut self.stream.source;
        tar.name.clear();
        tar.content = Content::Here;
        tar.left = matches!(container, Container::Tar | Container::TarGzip).then_some(0);
        tar.padding = 0;
        tar.source.source.select(0, if container == Container::Zip { 0 } else { size });
        tar.source.meter = self.committed;
        let method = match container {
            Container::Gzip | Container::TarGzip => Method::MaybeGzip,
            #[cfg(feature = "std")]
            Container::Bzip2 => Method::Bzip2,
            _ => Method::Stored,
        };
        tar.source.begin(method, None)
    }

    /// Commits the decompression since the last restart, for members that will not be read again.
    pub(crate) fn commit_decompression(&mut self) {
        // A gzip is one stream, which every pass inflates from its start.
        if self.container == Container::Zip {
            self.committed = self.decoder().meter;
        }
    }

    /// The length of the file.
    pub(crate) fn size(&self) -> u64 {
        self.size
    }

    /// Moves to the next file and returns its name, or `None` at the end.
    ///
    /// A hard link is read as its target, and a symbolic link is skipped. A zip that has lost its directory yields the
    /// members that remain, and then an error.
    ///
    /// # Errors
    ///
    /// [`ErrorKind::Truncated`], [`ErrorKind::Corrupt`] or [`ErrorKind::Checksum`] for a damaged archive,
    /// [`ErrorKind::Limit`] if a gzipped tar inflates too much, and [`ErrorKind::Io`] if reading fails.
    pub fn next_member(&mut self) -> Result<Option<&str>, Error> {
        while self.advance()? {
            if !matches!(self.stream.source.content, Content::Unreadable(_)) {
                return Ok(Some(self.member()));
            }
        }
        self.check_directory().map(|()| None)
    }

    /// Moves to the next member, readable or not, and returns whether there is one.
    fn advance(&mut self) -> Result<bool, Error> {
        if cfg!(feature = "tar") {
            self.return_from_link()?;
        }
        let has_moved = self.step()?;
        self.member_number = self.member_number.saturating_add(has_moved.into());
        Ok(has_moved)
    }

    fn step(&mut self) -> Result<bool, Error> {
        let tar = &mut self.stream.source;
        match self.container {
            Container::Zip if cfg!(feature = "zip") => loop {
                self.entry = self.directory.next(&mut tar.source.source, &mut tar.name)?;
                tar.is_name_complete = self.entry.is_none_or(|entry| entry.is_name_complete);
                if self.entry.is_none() || !tar.name.ends_with('/') {
                    tar.source.source.select(0, 0);
                    return tar.source.begin(Method::Stored, None).map(|()| self.entry.is_some());
                }
            },
            Container::Tar | Container::TarGzip if cfg!(feature = "tar") => {
                let rest = tar.source.source.at.saturating_add(tar.left.unwrap_or(0));
                if tar.source.is_copying() && rest <= self.size {
                    tar.source.source.at = rest;
                    tar.left = Some(0);
                }
                // Every search for a member parses the extended headers again, which is slower than inflating them.
                tar.step(|decoder, len| {
                    if decoder.is_copying() {
                        Ok(())
                    } else {
                        decoder.meter.add_work(len.saturating_mul(3), &decoder.limits)
                    }
                })
            }
            _ => Ok(self.member_number == 0),
        }
    }

    /// The current member's name.
    pub fn member(&self) -> &str {
        &self.stream.source.name
    }

    fn check_directory(&self) -> Result<(), Error> {
        if self.container == Container::Zip { self.directory.check() } else { Ok(()) }
    }

    /// A warning if the file has other bytes before or after its container. Trailing bytes are known only once an
    /// archive has been listed, or a gzip has been read to its end.
    pub(crate) fn extra_data_warning(&self) -> Option<&'static Error> {
        const PASSED_OVER: Error = Error::new(ErrorKind::PassedOver);
        static LEADING_DATA: Error =
            PASSED_OVER.with_message("bytes ahead of the zip archive are passed over");
        static TRAILING_DATA: Error =
            PASSED_OVER.with_message("bytes after the end of the archive or gzip are passed over");
        let tar = &self.stream.source;
        let has_trailing_data =
            self.directory.has_trailing_data || tar.has_trailing_data || tar.source.has_trailing_data;
        if self.has_leading_data { Some(&LEADING_DATA) } else { has_trailing_data.then_some(&TRAILING_DATA) }
    }

    /// As [`Self::extra_data_warning`], but only for a bare gzip or bzip2, where listing the members cannot find the trailing
    /// bytes.
    pub(crate) fn stream_extra_data_warning(&self) -> Option<&'static Error> {
        let is_stream = matches!(self.container, Container::Gzip | Container::Bzip2);
        self.extra_data_warning().filter(|_| cfg!(any(feature = "gzip", feature = "std")) && is_stream)
    }

    /// Finds the root cause of a markup error. Corrupt compressed data first shows as bad markup, so this reads the
    /// rest of the member, and returns the decoder's error if there is one.
    pub(crate) fn root_cause(&mut self, error: Error) -> Error {
        use ErrorKind::*;
        let is_checked = matches!(
            self.container,
            Container::Zip | Container::Gzip | Container::TarGzip | Container::Bzip2
        );
        if !is_checked
            || matches!(
                error.kind(),
                Limit(_) | OutOfMemory(_) | Io | Truncated | Corrupt | Checksum | Encrypted | Unsupported
            )
        {
            return error;
        }
        match (discard(self, u64::MAX), error.position()) {
            (Err(cause), Some(position)) if matches!(cause.kind(), Corrupt | Checksum) => cause.at(position),
            _ => error,
        }
    }

    /// Seeks in a file that is not an archive. In a compressed volume, an LZW chunk must start at `offset`.
    #[cfg(feature = "sdl")]
    pub(crate) fn seek(&mut self, offset: u64) -> Result<(), Error> {
        self.rewind()?;
        self.stream.restart(offset);
        if self.decoder().is_copying() {
            self.decoder().source.at = offset;
        } else if offset > 0 {
            discard(self.decoder(), offset)?;
        }
        Ok(())
    }

    fn read_member(&mut self, buffer: &mut [u8]) -> Result<usize, Error> {
        if cfg!(feature = "tar") && self.stream.source.content != Content::Here {
            self.follow_link()?;
        }
        if let (true, Some(entry)) = (cfg!(feature = "zip"), self.entry) {
            let size = self.size;
            let decoder = self.decoder();
            let data = entry.data(&mut decoder.source)?;
            decoder.source.select(data.start, data.end);
            if matches!(data.method, Method::Stored) {
                decoder.meter.read += data.end.min(size).saturating_sub(data.start);
            }
            // Members may overlap. Input beyond the file's size earns no allowance, and is charged as work eight times
            // over, since a stream of empty blocks is far slower to inflate than any text.
            let overlap = decoder.meter.read.saturating_sub(size);
            decoder.meter.read -= overlap;
            decoder.meter.add_work(8 * overlap, &decoder.limits)?;
            decoder.begin(data.method, data.expected)?;
            self.entry = None;
        }
        self.stream.read(buffer)
    }
}

impl<R: ReadAt> Source for Package<'_, R> {
    fn read(&mut self, buffer: &mut [u8]) -> Result<usize, Error> {
        self.read_member(buffer).map_err(|error| error.in_member(self.member()))
    }
}
