//! The format events of a file whose format is not known in advance.

use pulldoc_core::internal::XmlInternals as _;
use pulldoc_core::{Error, Tokenizer};

use super::any::{AnyEvents, FormatEvent};
use crate::container::{Package, ReadAt};
use crate::format::detect::{Detected, detect};
use crate::format::{Format, refusals};
use crate::setup::{Memory, Options};

/// Detects a file's format, and gives the format events of each of its XML parts in turn.
///
/// ```
/// # #[cfg(all(feature = "alloc", feature = "abiword"))] {
/// use pulldoc::{FormatEvent, FormatReader, abiword};
///
/// let mut reader = FormatReader::new(br#"<abiword version="3.0.5"/>"#.as_slice())?;
/// let Some(FormatEvent::Abiword(abiword::Event::Abiword(root))) = reader.next_event()? else { panic!() };
/// assert_eq!(root.version(), Some("3.0.5"));
/// # }
/// # Ok::<(), pulldoc::Error>(())
/// ```
#[derive(Debug)]
pub struct FormatReader<'m, R> {
    package: Package<'m, R>,
    events: AnyEvents<'m>,
    found: Detected,
    /// The latest warning about the archive, which the returned event borrows.
    archive_warning: Option<Error>,
    options: Options,
    /// The error that ended the reading, or the latest that was recovered from.
    damage: Option<Error>,
}

#[cfg(feature = "alloc")]
impl<R: ReadAt> FormatReader<'static, R> {
    /// Detects the format of `source`, with memory from the heap and the default options.
    ///
    /// # Errors
    ///
    /// As for [`Self::with_memory`].
    pub fn new(source: R) -> Result<Self, Error> {
        Self::with_memory(source, Memory::new(), &Options::default())
    }
}

impl<'m, R: ReadAt> FormatReader<'m, R> {
    /// Detects the format of `source`. With lent memory, the reader never allocates.
    ///
    /// # Errors
    ///
    /// - [`ErrorKind::Unsupported`](crate::ErrorKind::Unsupported) if the format is unknown, or not enabled in this
    ///   build.
    /// - [`ErrorKind::Encrypted`](crate::ErrorKind::Encrypted) if the document is password-protected.
    /// - The errors of [`Self::next_event`], for the part of the file that detection reads.
    pub fn with_memory(source: R, mut memory: Memory<'m>, options: &Options) -> Result<Self, Error> {
        let mut package = memory.package(source, options);
        package.identify()?;
        let options = &options.for_file(package.size());
        let mut tokenizer = Tokenizer::from_buffers(memory.window, memory.scratch);
        let found = detect(&mut package, &mut tokenizer, options)?;
        (memory.window, memory.scratch) = tokenizer.take_buffers();
        let events = AnyEvents::new(found, memory, options)?;
        Ok(Self { package, events, found, archive_warning: None, options: *options, damage: None })
    }

    /// The format that was detected.
    pub fn format(&self) -> Format {
        self.found.format
    }

    /// Moves to one page of a help volume, so that the events that follow are that page's. `id` is matched as in
    /// [`Document::select_page`](crate::Document::select_page).
    ///
    /// # Errors
    ///
    /// - [`ErrorKind::Unsupported`](crate::ErrorKind::Unsupported) if the document is not an SDL volume.
    /// - [`ErrorKind::NotFound`](crate::ErrorKind::NotFound) if no page has the id.
    /// - The errors of [`Self::next_event`], for what is read during the search.
    pub fn select_page(&mut self, id: &str) -> Result<(), Error> {
        self.damage = None;
        self.events
            .go_to_page(id, &mut self.package)
            .unwrap_or_else(|| Err(refusals::no_pages(self.found.format)))
    }

    /// The next event, or `None` at the end.
    ///
    /// # Errors
    ///
    /// Fails if the source cannot be read, the file is damaged or malformed, a limit is exceeded, or a lent buffer is
    /// too small. Every later call returns the same error. With [`Options::recover`], damage is a
    /// [`FormatEvent::Warning`] instead.
    pub fn next_event(&mut self) -> Result<Option<FormatEvent<'_>>, Error> {
        if let Some(error) = self.damage.as_ref().filter(|error| !self.options.recovers_from(error)) {
            return Err(error.clone());
        }
        if self.damage.is_some() && !self.events.continues_after_error() {
            return Ok(None);
        }
        let archive_warnings = &mut self.found.archive_warnings;
        let archive_warning = if archive_warnings.is_empty() {
            Ok(None)
        } else {
            archive_warnings.next(&mut self.package, self.found.main_part)
        };
        let event = match archive_warning {
            Ok(Some(archive_warning)) => {
                Ok(Some(FormatEvent::Warning(self.archive_warning.insert(archive_warning))))
            }
            Ok(None) => self.events.next(&mut self.package),
            Err(error) => Err(error),
        };
        let error = match event {
            Ok(event) => return Ok(event),
            Err(error) => self.damage.insert(error),
        };
        if self.options.recovers_from(error) {
            Ok(Some(FormatEvent::Warning(error)))
        } else {
            Err(error.clone())
        }
    }
}
