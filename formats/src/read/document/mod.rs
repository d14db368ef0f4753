//! The reader of document events: runs a format's passes over its parts, and plays what they write.

/// Gives `Some($body)`, with the document's tokenizer and mapping, whichever they are.
macro_rules! with_format {
    ($document:ident, |$tokenizer:pat_param, $mapping:pat_param| $body:expr) => {
        with_reading!(&mut $document.reading, |reading| {
            let ($tokenizer, $mapping) = reading.parts(&mut $document.xml);
            $body
        })
    };
}

#[cfg(feature = "alloc")]
mod charge;
mod constructors;
#[cfg_attr(not(all(feature = "std", feature = "fast")), path = "no_helper.rs")]
mod helper;
mod passes;
#[cfg(all(feature = "alloc", feature = "places"))]
mod places;
mod resources;

use core::fmt;

use pulldoc_core::{Error, ErrorKind, Limit, Parser, Position, Tokenizer};

#[cfg(feature = "std")]
pub use self::constructors::{open, open_with};
use self::helper::Helper;
#[cfg(all(feature = "alloc", feature = "places"))]
pub use self::places::{PlacedDocument, PlacedEvent};
use super::any::{AnyReading, with_reading};
use crate::build::{Driver, PassInput};
use crate::container::{Container, Package, ReadAt};
use crate::event::Event;
use crate::format::archive::ArchiveWarnings;
use crate::format::{Format, Reading, refusals};
use crate::setup::Memory;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Stage {
    Unstarted,
    /// Copying the members that are pictures or attachments.
    Resources {
        is_copying: bool,
    },
    BetweenPasses,
    Pass(PassInput),
    /// Playing the recordings that had no anchor, from this index on.
    Unanchored(u32),
    Ended,
}

enum Produced {
    /// The player has events.
    Events,
    Warning,
    End,
}

/// A document of any format, as a stream of [`Event`]s in reading order.
///
/// ```
/// # #[cfg(all(feature = "alloc", feature = "abiword"))] {
/// use pulldoc::{Document, Event, Tag};
///
/// let source = br#"<abiword><section><p style="Heading 2">Neap tides</p></section></abiword>"#;
/// let mut document = Document::new(source.as_slice())?;
/// let mut levels = Vec::new();
/// while let Some(event) = document.next_event()? {
///     if let Event::Start(Tag::Heading(heading)) = event {
///         levels.extend(heading.level());
///     }
/// }
/// assert_eq!(levels, [2]);
/// # }
/// # Ok::<(), pulldoc::Error>(())
/// ```
pub struct Document<'m, R> {
    package: Package<'m, R>,
    xml: Tokenizer<'m>,
    helper: Helper,
    reading: AnyReading<'m>,
    driver: Driver<'m>,
    format: Format,
    main_part: &'static str,
    archive_warnings: ArchiveWarnings,
    stage: Stage,
    passes: u8,
    /// The first damage found. It is reported after all the events that can be read.
    failure: Option<Error>,
    /// A limit that ended a prescan early. It is reported after the body pass, which may not exceed it again.
    prescan_limit: Option<Limit>,
    warning: Error,
    /// The warnings that a writer has reported. They have no position, since the reader is ahead of the writer.
    #[cfg(feature = "alloc")]
    writer_warnings: alloc::collections::VecDeque<Error>,
}

impl<'m, R: ReadAt> Document<'m, R> {
    /// The format that was detected.
    pub fn format(&self) -> Format {
        self.format
    }

    /// How the file is packed.
    pub fn container(&self) -> Container {
        self.package.container()
    }

    /// Gives the buffers back, for the next document.
    pub fn into_memory(mut self) -> Memory<'m> {
        self.helper.end(&mut self.xml);
        let (window, scratch) = with_reading!(&mut self.reading, |reading| reading
            .take_buffers(&mut self.xml))
        .unwrap_or_default();
        let (inflater, lzw) = self.package.into_buffers();
        let mut memory = Memory { window, scratch, content: self.driver.take_buffer(), lzw, inflater };
        self.helper.give_back(&mut memory);
        memory
    }

    /// Loads a help volume's graphics from `folder`, as [resources](crate::Tag::Resource). TIFF, XPM and XBM become PNG.
    /// No file outside the folder is read, even through a link. A picture that cannot be loaded gives a warning.
    ///
    /// Call this before [`Self::select_page`] and the first event. Other formats ignore the folder.
    ///
    /// # Errors
    ///
    /// [`ErrorKind::NotFound`] if there is no such folder.
    #[cfg(feature = "pictures")]
    pub fn load_pictures_from(&mut self, folder: impl AsRef<std::path::Path>) -> Result<(), Error> {
        crate::picture::PictureFolder::open(folder.as_ref())
            .map(|folder| self.driver.load_pictures_from(folder))
    }

    /// Restarts reading with the metadata and one page of a help volume: the page that has this id, or contains an
    /// element with it. The case of letters is ignored. No other page is read, unless the volume's list of ids is wrong.
    ///
    /// # Errors
    ///
    /// [`ErrorKind::NotFound`] if no page has the id, and [`ErrorKind::Unsupported`] if the document is no help volume.
    /// Damage on the way to the page gives the errors of [`Self::next_event`].
    pub fn select_page(&mut self, id: &str) -> Result<(), Error> {
        let found: Option<Option<Result<(), Error>>> = with_reading!(&mut self.reading, |reading| reading
            .select_page(id, &mut self.package, &mut self.driver));
        let found = found.flatten().ok_or_else(|| refusals::no_pages(self.format))?;
        self.failure = None;
        self.stage = if found.is_ok() { Stage::Pass(PassInput::Body) } else { Stage::Ended };
        found
    }

    /// The next event, or `None` at the end.
    ///
    /// # Errors
    ///
    /// An error comes after all the events that could be read, and again on each later call.
    ///
    /// - [`ErrorKind::Io`] if the source fails.
    /// - [`ErrorKind::Limit`] if the document exceeds one of the [`Limits`](crate::Limits).
    /// - [`ErrorKind::OutOfMemory`] if a lent buffer is too small.
    /// - Another kind if the file is damaged, unless [`Options::recover`](crate::Options::recover) makes that a warning.
    #[inline]
    pub fn next_event(&mut self) -> Result<Option<Event<'_>>, Error> {
        if !self.driver.advance() {
            match self.produce()? {
                Produced::Events => {}
                Produced::Warning => return Ok(Some(Event::Warning(&self.warning))),
                Produced::End => return Ok(None),
            }
        }
        Ok(Some(self.driver.event()))
    }

    /// Turns the document into an iterator of its remaining events, which ends after the first error.
    ///
    /// Each event is copied to the heap, so [`Self::next_event`] is faster.
    ///
    /// ```
    /// # #[cfg(feature = "abiword")] {
    /// use pulldoc::{Document, Event};
    ///
    /// let document = Document::new(b"<abiword><section><p>Hello</p></section></abiword>".as_slice())?;
    /// let events = document.into_owned_events().collect::<Result<Vec<_>, _>>()?;
    /// assert!(events.iter().any(|event| event.as_event() == Event::Text("Hello")));
    /// # }
    /// # Ok::<(), pulldoc::Error>(())
    /// ```
    #[cfg(feature = "alloc")]
    pub fn into_owned_events(
        self,
    ) -> impl core::iter::FusedIterator<Item = Result<crate::event::OwnedEvent, Error>> {
        let mut document = Some(self);
        let next = move || {
            let item = document.as_mut()?.next_event().transpose()?.map(Event::into_owned);
            if item.is_err() {
                document = None;
            }
            Some(item)
        };
        core::iter::from_fn(next).fuse()
    }

    /// The writers' short path: passes the next event to `take` if it is a start, an end or text that the player has ready.
    #[inline(always)]
    pub(crate) fn take_plain_event<T>(&mut self, take: impl FnOnce(&Event<'_>) -> T) -> Option<T> {
        self.driver.take_plain_event(take)
    }

    #[inline(never)]
    fn produce(&mut self) -> Result<Produced, Error> {
        loop {
            match self.step::<false>()? {
                Some(Produced::Events) if !self.driver.advance() => {}
                Some(produced) => return Ok(produced),
                None => {}
            }
        }
    }

    /// Does the next piece of work, once the player has no event left. With `BY_TOKEN`, reads at most one token.
    #[inline(always)]
    fn step<const BY_TOKEN: bool>(&mut self) -> Result<Option<Produced>, Error> {
        #[cfg(feature = "alloc")]
        if let Some(warning) = self.writer_warnings.pop_front() {
            self.warning = warning;
            return Ok(Some(Produced::Warning));
        }
        if let Some(warning) = self.driver.take_warning() {
            self.warning = self.locate(warning);
            return Ok(Some(Produced::Warning));
        }
        if let Some(kind) = self.driver.take_failure() {
            self.end_with(kind);
        }
        if self.driver.should_play() {
            self.driver.load();
            return Ok(Some(Produced::Events));
        }
        match self.stage {
            Stage::Unstarted => self.report_archive_or_begin(),
            Stage::Resources { is_copying }
                if self.package.is_archive() && self.driver.wanted().resources =>
            {
                self.copy_resource(is_copying)
            }
            Stage::Resources { .. } => self.stage = Stage::BetweenPasses,
            Stage::BetweenPasses => self.begin_pass(),
            Stage::Pass(part) => self.continue_pass::<BY_TOKEN>(part),
            Stage::Unanchored(index) => {
                self.stage = if self.driver.write_unanchored(index) {
                    Stage::Unanchored(index + 1)
                } else {
                    Stage::Ended
                };
                self.driver.play_soon();
            }
            Stage::Ended => {
                let Some(failure) = self.failure.clone() else { return Ok(Some(Produced::End)) };
                if !self.driver.options().recovers_from(&failure) {
                    return Err(failure);
                }
                self.warning = failure;
                self.failure = None;
                return Ok(Some(Produced::Warning));
            }
        }
        Ok(None)
    }

    /// Ends the reading because memory or a limit has run out. If it has already ended in an error, that one is kept.
    #[cold]
    fn end_with(&mut self, kind: ErrorKind) {
        self.helper.stop();
        if self.stage != Stage::Ended || self.failure.is_none() {
            if let Stage::Unanchored(_) | Stage::Ended = self.stage {
                // These last events come after the body has been read, so the body's end is the nearest position.
                self.stage = Stage::Pass(PassInput::Body);
            }
            let error = self.driver.meters().work.error(kind);
            self.failure = Some(self.locate(error));
        }
        self.stage = Stage::Ended;
    }

    fn locate(&mut self, mut error: Error) -> Error {
        if !matches!(self.stage, Stage::Pass(_)) {
            return error;
        }
        if let Some(position) = self.position() {
            error = error.at(position);
        }
        error.in_member(self.member())
    }

    #[inline(always)]
    fn position(&mut self) -> Option<Position> {
        match self.helper.pipeline() {
            Some(pipeline) => Some(pipeline.position()),
            None => with_format!(self, |tokenizer, _| tokenizer.position()),
        }
    }

    #[inline(always)]
    fn member(&self) -> &str {
        with_reading!(&self.reading, |reading| reading.member()).flatten().unwrap_or(self.package.member())
    }

    /// Keeps the first damage, to be reported at the end. When recovering, each damage is a warning at once.
    fn note_damage(&mut self, error: Error) {
        if self.driver.options().recovers_from(&error) {
            self.driver.warn(error);
        } else {
            self.failure.get_or_insert(error);
        }
    }
}

impl<R> fmt::Debug for Document<'_, R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Document")
            .field("format", &self.format)
            .field("stage", &self.stage)
            .finish_non_exhaustive()
    }
}
