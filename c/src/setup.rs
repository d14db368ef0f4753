//! What the caller gives a reader: the file, the buffers and the options.

use core::ffi::c_void;

#[cfg(any(feature = "zip", feature = "gzip"))]
use pulldoc::container::InflateMemory;
use pulldoc::container::ReadAt;
use pulldoc::{Changes, Error, ErrorKind, Memory, Options, Source};

use crate::abi::{Given, Growable, take};
use crate::document::PulldocDocument;
use crate::error::Failure;
use crate::xml::PulldocXml;

/// Bytes of `state` that suffice in a build without the feature `fast`.
pub const PULLDOC_STATE_SIZE: usize = 4096;
/// Bytes of `inflate` that suffice.
pub const PULLDOC_INFLATE_SIZE: usize = 44032;

/// Produce only what text without labels needs, which takes far less of `content`. Resources are left out too. A
/// build with the feature `words-only` implies this flag, and accepts no other but `PULLDOC_OPTION_RECOVER`.
pub const PULLDOC_OPTION_WORDS_ONLY: u64 = 1 << 0;
/// Salvage a damaged file, and report its errors as warnings.
pub const PULLDOC_OPTION_RECOVER: u64 = 1 << 1;
/// Include page headers and footers.
pub const PULLDOC_OPTION_HEADERS_FOOTERS: u64 = 1 << 2;
/// Include comments.
pub const PULLDOC_OPTION_COMMENTS: u64 = 1 << 3;
/// Include hidden text.
pub const PULLDOC_OPTION_HIDDEN_TEXT: u64 = 1 << 4;
/// Include formulas.
pub const PULLDOC_OPTION_FORMULAS: u64 = 1 << 5;
/// Include the contents and indexes that a viewer generates.
pub const PULLDOC_OPTION_GENERATED_LISTS: u64 = 1 << 6;
/// Include the bytes of pictures and attachments.
pub const PULLDOC_OPTION_RESOURCES: u64 = 1 << 7;
/// Reject tracked changes, where the default accepts them.
pub const PULLDOC_OPTION_REJECT_CHANGES: u64 = 1 << 8;
/// Show both insertions and deletions.
pub const PULLDOC_OPTION_SHOW_CHANGES: u64 = 1 << 9;
/// Include pages and layout, for `pulldoc_document_next_with_layout`. It needs the feature `layout`.
pub const PULLDOC_OPTION_LAYOUT: u64 = 1 << 10;

/// A file.
#[repr(C)]
pub struct PulldocSource {
    /// Set it to `sizeof(PulldocSource)`.
    pub size: usize,
    /// Passed to `read_at`.
    pub context: *mut c_void,
    /// Reads from 1 to `len` bytes at `offset`, and returns how many. Any other number is a failure. The callback is
    /// never asked for bytes past `length`.
    pub read_at:
        Option<unsafe extern "C" fn(context: *mut c_void, offset: u64, buffer: *mut u8, len: usize) -> isize>,
    /// How many bytes the file has.
    pub length: u64,
}

/// A buffer that the caller lends. It may have any alignment, and need not be cleared.
#[repr(C)]
#[derive(Clone, Copy)]
pub struct PulldocBuffer {
    /// The buffer's start, which may be null if `len` is 0.
    pub bytes: *mut c_void,
    /// The buffer's length in bytes.
    pub len: usize,
}

/// The buffers of one reader. Lend only those that the file needs.
#[repr(C)]
pub struct PulldocMemory {
    /// Set it to `sizeof(PulldocMemory)`.
    pub size: usize,
    /// The reader itself, which takes `pulldoc_state_size()` bytes.
    pub state: PulldocBuffer,
    /// Decoded input, which must fit the longest tag.
    pub window: PulldocBuffer,
    /// The open elements and their namespaces.
    pub scratch: PulldocBuffer,
    /// For a document: its styles, and content that is buffered until its turn in the reading order.
    pub content: PulldocBuffer,
    /// For a zip or gzip: `PULLDOC_INFLATE_SIZE` bytes.
    pub inflate: PulldocBuffer,
    /// For a compressed help volume. 256 KiB is enough for any.
    pub lzw: PulldocBuffer,
}

/// Settings for reading. Zeros give the visible text.
#[repr(C)]
pub struct PulldocOptions {
    /// Set it to `sizeof(PulldocOptions)`.
    pub size: usize,
    /// The constants that start with `PULLDOC_OPTION_`, joined by `|`.
    pub flags: u64,
}

macro_rules! given {
    ($($name:ty),*) => {$(
        // SAFETY: it starts with its size, and has only numbers and pointers that may be null.
        unsafe impl Growable for $name {}
        // SAFETY: as above.
        unsafe impl Given for $name {}
    )*};
}
given!(PulldocSource, PulldocMemory, PulldocOptions, crate::document::PulldocOutput);

/// Enough bytes for a `T`, wherever they start.
const fn room_for<T>() -> usize {
    size_of::<T>() + align_of::<T>() - 1
}

const STATE_SIZE: usize = {
    let [xml, document] = [room_for::<PulldocXml>(), room_for::<PulldocDocument>()];
    if xml > document { xml } else { document }
};
const _: () = assert!(cfg!(feature = "fast") || STATE_SIZE <= PULLDOC_STATE_SIZE);

/// How many bytes of `state` this build needs.
#[unsafe(no_mangle)]
pub extern "C" fn pulldoc_state_size() -> usize {
    STATE_SIZE
}

impl PulldocBuffer {
    /// The first aligned address for a `T` in the buffer, if the buffer is large enough.
    pub(crate) fn place<T>(self) -> Option<*mut T> {
        // Require space for the worst alignment, so that a program cannot work only by a lucky address.
        let padding = self.bytes.addr().wrapping_neg() % align_of::<T>();
        (self.len >= room_for::<T>()).then(|| self.bytes.wrapping_byte_add(padding).cast())
    }

    /// # Safety
    ///
    /// The buffer has passed [`PulldocMemory::take`], is lent for as long as the result is used, and is taken once.
    pub(crate) unsafe fn lend(self) -> &'static mut [u8] {
        if self.len == 0 {
            return &mut [];
        }
        // SAFETY: the caller's promise.
        unsafe { core::slice::from_raw_parts_mut(self.bytes.cast(), self.len) }
    }
}

impl PulldocMemory {
    /// # Safety
    ///
    /// As [`take`].
    pub(crate) unsafe fn take(pointer: *const Self) -> Result<Self, Failure> {
        // SAFETY: the caller's promise.
        let memory = unsafe { take(pointer) }?;
        let buffers =
            [memory.state, memory.window, memory.scratch, memory.content, memory.inflate, memory.lzw];
        for (index, buffer) in buffers.iter().enumerate().filter(|(_, buffer)| buffer.len > 0) {
            let start = buffer.bytes.addr();
            if start == 0 {
                return Err(Failure::NULL);
            }
            if buffer.len > isize::MAX as usize || start.checked_add(buffer.len).is_none() {
                return Err(Failure::Argument("a buffer is longer than memory"));
            }
            let holds = |outer: &PulldocBuffer, inner: &PulldocBuffer| {
                inner.len > 0 && inner.bytes.addr().wrapping_sub(outer.bytes.addr()) < outer.len
            };
            if buffers[..index].iter().any(|other| holds(buffer, other) || holds(other, buffer)) {
                return Err(Failure::Argument("two buffers overlap"));
            }
        }
        Ok(memory)
    }

    /// Lends every buffer but `state` to a [`Memory`].
    ///
    /// # Safety
    ///
    /// As [`PulldocBuffer::lend`].
    pub(crate) unsafe fn lend(&self) -> Memory<'static> {
        // SAFETY: the caller's promise.
        let memory = unsafe {
            Memory::lent(self.window.lend(), self.scratch.lend()).with_content(self.content.lend())
        };
        #[cfg(feature = "lzw")]
        // SAFETY: the caller's promise.
        let memory = memory.with_lzw(unsafe { self.lzw.lend() });
        #[cfg(any(feature = "zip", feature = "gzip"))]
        if let Some(place) = self.inflate.place::<InflateMemory>() {
            const _: () = assert!(room_for::<InflateMemory>() <= PULLDOC_INFLATE_SIZE);
            // SAFETY: the place is aligned, large enough and lent. A constant is written there without a copy on the
            // stack.
            return memory.with_inflate(unsafe {
                place.write(const { InflateMemory::new() });
                &mut *place
            });
        }
        memory
    }
}

/// Whether the library is built to read words alone. A C linker cannot drop the rest as Rust's can, so this is a
/// feature.
pub(crate) const IS_WORDS_ONLY_BUILD: bool = cfg!(all(feature = "words-only", not(feature = "fast")));

impl PulldocOptions {
    /// Null gives the defaults.
    ///
    /// # Safety
    ///
    /// As [`take`].
    pub(crate) unsafe fn take(pointer: *const Self) -> Result<Options, Failure> {
        // SAFETY: the caller's promise.
        let flags = if pointer.is_null() { 0 } else { unsafe { take(pointer) }?.flags };
        let has = |flag| flags & flag != 0;
        if flags >= 2 * PULLDOC_OPTION_LAYOUT {
            return Err(Failure::Argument("a flag is unknown"));
        }
        if IS_WORDS_ONLY_BUILD && has(!(PULLDOC_OPTION_WORDS_ONLY | PULLDOC_OPTION_RECOVER)) {
            return Err(Failure::Argument("this build gives only words"));
        }
        if has(PULLDOC_OPTION_LAYOUT) && !cfg!(feature = "layout") {
            return Err(Failure::Argument("this build has no layout"));
        }
        let mut options = Options::default();
        #[cfg(feature = "layout")]
        {
            options.layout = has(PULLDOC_OPTION_LAYOUT);
        }
        options.words_only = IS_WORDS_ONLY_BUILD || has(PULLDOC_OPTION_WORDS_ONLY);
        if IS_WORDS_ONLY_BUILD {
            // Words need no heading levels, and the default function would take flash.
            options.heading_level = |_| None;
        }
        options.recover = has(PULLDOC_OPTION_RECOVER);
        options.headers_footers = has(PULLDOC_OPTION_HEADERS_FOOTERS);
        options.comments = has(PULLDOC_OPTION_COMMENTS);
        options.hidden = has(PULLDOC_OPTION_HIDDEN_TEXT);
        options.formulas = has(PULLDOC_OPTION_FORMULAS);
        options.generated_lists = has(PULLDOC_OPTION_GENERATED_LISTS);
        options.resources = has(PULLDOC_OPTION_RESOURCES);
        options.changes = match (has(PULLDOC_OPTION_REJECT_CHANGES), has(PULLDOC_OPTION_SHOW_CHANGES)) {
            (false, false) => Changes::Accept,
            (true, false) => Changes::Reject,
            (false, true) => Changes::Show,
            (true, true) => return Err(Failure::Argument("changes cannot be both rejected and shown")),
        };
        Ok(options)
    }
}

/// The caller's file.
pub(crate) struct Input {
    source: PulldocSource,
    /// The offset of the next sequential read.
    at: u64,
}

impl Input {
    /// # Safety
    ///
    /// As [`take`], and its callback may be called for as long as the result is used.
    pub(crate) unsafe fn take(pointer: *const PulldocSource) -> Result<Self, Failure> {
        // SAFETY: the caller's promise.
        let source = unsafe { take(pointer) }?;
        if source.read_at.is_none() { Err(Failure::NULL) } else { Ok(Self { source, at: 0 }) }
    }
}

impl ReadAt for Input {
    fn read_at(&mut self, offset: u64, buffer: &mut [u8]) -> Result<usize, Error> {
        let PulldocSource { context, read_at, length, .. } = self.source;
        let len = length.saturating_sub(offset).min(buffer.len() as u64) as usize;
        let Some(read_at) = read_at.filter(|_| len > 0) else { return Ok(0) };
        // SAFETY: the callback may be called, and is given no more than the buffer.
        let read = unsafe { read_at(context, offset, buffer.as_mut_ptr(), len) };
        // Reading 0 bytes before the end is an error, since it would look like a shorter file.
        usize::try_from(read).ok().filter(|read| (1..=len).contains(read)).ok_or(ErrorKind::Io.into())
    }

    fn size(&mut self) -> Result<u64, Error> {
        Ok(self.source.length)
    }
}

impl Source for Input {
    fn read(&mut self, buffer: &mut [u8]) -> Result<usize, Error> {
        self.read_at(self.at, buffer).inspect(|&len| self.at += len as u64)
    }
}
