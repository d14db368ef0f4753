//! The ways to open a [`Document`], and the detection of its format.

use core::marker::PhantomData;

use pulldoc_core::internal::XmlInternals as _;
use pulldoc_core::{Error, ErrorKind, Tokenizer};

use super::helper::Helper;
use super::{Document, Stage};
use crate::budget::Packing;
#[cfg(feature = "alloc")]
use crate::build::AnyTokenizer;
use crate::build::Driver;
use crate::container::{Container, ReadAt};
use crate::format::archive::ArchiveWarnings;
use crate::format::detect::{Detected, detect};
use crate::format::{Format, refusals};
use crate::read::any::AnyReading;
use crate::setup::{Memory, Options, Wanted};

/// Opens a file with the default options. The format is detected from the content, never from the name.
///
/// The path may also be the folder of an unpacked document. It may not be a pipe, since the reader seeks: read a pipe
/// into a `Vec` first, and pass its bytes to [`Document::new`].
///
/// ```no_run
/// let mut document = pulldoc::open("report.odt")?;
/// while let Some(event) = document.next_event()? {
///     println!("{event:?}");
/// }
/// # Ok::<(), pulldoc::Error>(())
/// ```
///
/// # Errors
///
/// [`ErrorKind::Io`] if the file cannot be read, and the errors of [`Document::with_memory`].
#[cfg(feature = "std")]
pub fn open(path: impl AsRef<std::path::Path>) -> Result<Document<'static, crate::container::Input>, Error> {
    open_with(path, &Options::default())
}

/// Opens a file with these options.
///
/// # Errors
///
/// As [`open`].
#[cfg(feature = "std")]
pub fn open_with(
    path: impl AsRef<std::path::Path>,
    options: &Options,
) -> Result<Document<'static, crate::container::Input>, Error> {
    Document::with_options(crate::container::Input::open(path)?, options)
}

#[cfg(feature = "alloc")]
impl<R: ReadAt> Document<'static, R> {
    /// Opens a document, such as a `&[u8]`, with the default options. The format is detected from the content.
    ///
    /// # Errors
    ///
    /// As [`Self::with_memory`].
    pub fn new(source: R) -> Result<Self, Error> {
        Self::with_options(source, &Options::default())
    }

    /// Opens a document with these options.
    ///
    /// # Errors
    ///
    /// As [`Self::with_memory`].
    pub fn with_options(source: R, options: &Options) -> Result<Self, Error> {
        Self::with_memory(source, Memory::new(), options)
    }
}

impl<'m, R: ReadAt> Document<'m, R> {
    /// Opens a document in `memory`. If that is [lent](Memory::lent), nothing is ever allocated.
    ///
    /// # Errors
    ///
    /// - [`ErrorKind::Unsupported`] if `source` is in none of the formats and containers that this build reads.
    /// - [`ErrorKind::Empty`] if it is empty, and [`ErrorKind::Encrypted`] if it has a password.
    /// - Any error of [`Self::next_event`] that comes before the root element, which tells the format.
    #[inline]
    pub fn with_memory(source: R, memory: Memory<'m>, options: &Options) -> Result<Self, Error> {
        Wanted::allow_more_than_words();
        Self::open(source, memory, options)
    }

    /// Opens a document for its words alone, as [`Options::words_only`] describes, so that the linker can drop the rest.
    ///
    /// A program that opens documents in no other way is about 33 KiB smaller for ODT. That takes link-time
    /// optimization, and a build without the features `alloc` and `fast`. The events are the same in any build.
    /// The [tutorial](crate#read-without-a-heap) has an example.
    ///
    /// # Errors
    ///
    /// As [`Self::with_memory`]. Also [`ErrorKind::Unsupported`] if `options` ask for headers and footers, comments,
    /// hidden text, formulas or generated lists, or for tracked changes other than accepted.
    #[inline(always)]
    pub fn words_only(source: R, memory: Memory<'m>, options: &Options) -> Result<Self, Error> {
        let options = Options { words_only: true, heading_level: |_| None, ..*options };
        if Wanted::by(&options) != Wanted::WORDS {
            return Err(refusals::unsupported("the options ask for more than Document::words_only reads"));
        }
        Self::open(source, memory, &options)
    }

    #[inline(always)]
    fn open(source: R, mut memory: Memory<'m>, options: &Options) -> Result<Self, Error> {
        let mut document = Self {
            helper: Helper::new(&mut memory),
            package: memory.package(source, options),
            xml: Tokenizer::from_buffers(memory.window, memory.scratch),
            reading: AnyReading::Undetected(PhantomData),
            driver: Driver::new(memory.content, options),
            format: Format::Odt,
            main_part: "",
            archive_warnings: ArchiveWarnings::default(),
            stage: Stage::Unstarted,
            passes: 0,
            failure: None,
            prescan_limit: None,
            warning: ErrorKind::Empty.into(),
            #[cfg(feature = "alloc")]
            writer_warnings: Default::default(),
        };
        document.detect(options)?;
        Ok(document)
    }

    #[inline(never)]
    fn detect(&mut self, options: &Options) -> Result<(), Error> {
        if Wanted::IS_WORDS_ONLY_BUILD && Wanted::by(options) != Wanted::WORDS {
            return Err(refusals::unsupported(
                "the deprecated feature words-only is on, so a document can be read only with Options::words",
            ));
        }
        self.package.identify()?;
        let options = &options.for_file(self.package.size());
        let packing = match self.package.container() {
            Container::Plain | Container::Tar => Packing::Uncompressed,
            Container::Bzip2 => Packing::Bzip2,
            Container::Gzip | Container::Zip | Container::TarGzip | Container::Lzw => Packing::Compressed,
        };
        self.driver.set_options(options, self.package.size(), packing);
        #[cfg(feature = "alloc")]
        self.driver.inherit_buffers(AnyTokenizer::scratch_len(&self.xml));
        let Detected { format, main_part, archive_warnings } =
            detect(&mut self.package, &mut self.xml, options)?;
        self.format = format;
        self.main_part = main_part;
        self.archive_warnings = archive_warnings;
        self.reading.begin(format, &mut self.xml, self.package.is_archive(), options)
    }
}
