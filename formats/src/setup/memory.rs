//! The buffers that a reader works in.

use pulldoc_core::Error;
use pulldoc_core::internal::Buffer;

use crate::container::inflate::Inflater;
use crate::container::{Package, ReadAt};
use crate::setup::Options;

/// The buffers that a reader works in: lent by the caller, or grown on the heap.
///
/// Lend only what the input needs. A buffer that is missing or too small gives
/// [`ErrorKind::OutOfMemory`](crate::ErrorKind), which names it.
///
/// ```
/// let mut window = [0; 4096];
/// let mut scratch = [0; 4096];
/// let mut content = [0; 16384];
/// let memory = pulldoc::Memory::lent(&mut window, &mut scratch).with_content(&mut content);
/// ```
#[derive(Debug)]
pub struct Memory<'m> {
    pub(crate) window: Buffer<'m>,
    pub(crate) scratch: Buffer<'m>,
    pub(crate) content: Buffer<'m>,
    pub(crate) lzw: Buffer<'m>,
    pub(crate) inflater: Inflater<'m>,
}

#[cfg(feature = "alloc")]
impl Memory<'static> {
    /// Buffers that grow on the heap, up to the [`Limits`](crate::Limits).
    pub fn new() -> Self {
        let empty = || Buffer::Owned(alloc::vec::Vec::new());
        Self { window: empty(), scratch: empty(), content: empty(), lzw: empty(), inflater: Inflater::heap() }
    }

    /// Empty buffers, with the same permission to use a thread as `self`.
    pub(crate) fn unused(&self) -> Self {
        let may_use_thread = matches!(self.inflater, Inflater::Heap { may_use_thread: true, .. });
        Self { inflater: Inflater::Heap { engine: None, may_use_thread }, ..Self::new() }
    }

    /// Lets a second thread inflate long streams ahead of the parser. For a [`Document`](crate::Document), that thread
    /// also tokenizes them. The events and errors stay the same.
    ///
    /// This saves time when a core is idle. No thread starts for a small file, or on a machine with one core.
    #[cfg(feature = "std")]
    #[must_use]
    pub fn with_inflate_thread(mut self) -> Self {
        self.inflater = Inflater::threaded();
        self
    }
}

#[cfg(feature = "alloc")]
impl Default for Memory<'static> {
    fn default() -> Self {
        Self::new()
    }
}

impl<'m> Memory<'m> {
    /// The two buffers of a tokenizer: the longest tag must fit `window`, and the open elements and
    /// namespace bindings must fit `scratch`.
    pub fn lent(window: &'m mut [u8], scratch: &'m mut [u8]) -> Self {
        Self {
            window: Buffer::lent(window),
            scratch: Buffer::lent(scratch),
            content: Buffer::default(),
            lzw: Buffer::default(),
            inflater: Inflater::Missing,
        }
    }

    /// An unopened package, to which the inflate and LZW buffers are moved.
    #[inline]
    pub(crate) fn package<R: ReadAt>(&mut self, source: R, options: &Options) -> Package<'m, R> {
        Package::unopened(
            source,
            core::mem::take(&mut self.inflater),
            core::mem::take(&mut self.lzw),
            options.limits,
        )
    }

    /// Adds the content buffer. A [`Document`](crate::Document) keeps its styles there, and content that waits for its
    /// place in the reading order. KWord's parser keeps a paragraph's text there.
    #[must_use]
    pub fn with_content(mut self, content: &'m mut [u8]) -> Self {
        self.content = Buffer::lent(content);
        self
    }

    /// Adds the state for deflated zip members and gzip.
    #[cfg(any(feature = "zip", feature = "gzip"))]
    #[must_use]
    pub fn with_inflate(mut self, inflate: &'m mut crate::container::InflateMemory) -> Self {
        self.inflater = Inflater::Lent(inflate);
        self
    }

    /// Adds the table for compressed SDL volumes: three bytes for each code in use, 256 KiB at the very most.
    #[cfg(feature = "lzw")]
    #[must_use]
    pub fn with_lzw(mut self, table: &'m mut [u8]) -> Self {
        self.lzw = Buffer::lent(table);
        self
    }
}

impl<'m, R: ReadAt> Package<'m, R> {
    /// Opens a package. Of `memory` it uses only the inflate and LZW buffers, and of `options` the limits.
    ///
    /// # Errors
    ///
    /// As [`Package::new`].
    #[inline]
    pub fn with_memory(source: R, mut memory: Memory<'m>, options: &Options) -> Result<Self, Error> {
        let mut package = memory.package(source, options);
        package.identify().map(|()| package)
    }
}
