//! The reader of document events: runs a format's passes over its parts, and plays what they write.

#[cfg(feature = "alloc")]
mod charge;
#[cfg_attr(not(all(feature = "std", feature = "fast")), path = "no_helper.rs")]
mod helper;
#[cfg(all(feature = "alloc", feature = "places"))]
mod places;
mod resources;

use core::fmt;
use core::marker::PhantomData;

use pulldoc_core::internal::XmlInternals as _;
use pulldoc_core::{Error, ErrorKind, Limit, Parser, Position, Step, Tokenizer};

use self::helper::Helper;
#[cfg(all(feature = "alloc", feature = "places"))]
pub use self::places::{PlacedDocument, PlacedEvent};
use super::any::{AnyReading, with_reading};
use crate::budget::Packing;
use crate::build::{AnyTokenizer, Driver, PassInput};
use crate::container::{Container, Package, ReadAt, refill};
use crate::event::Event;
use crate::format::archive::ArchiveWarnings;
use crate::format::detect::{Detected, detect};
use crate::format::{Format, Reading, refusals};
use crate::setup::{Memory, Options, Wanted};

/// Opens a document of any format, told by its content, with the default options.
///
/// ```no_run
/// let mut document = pulldoc::open("report.odt")?;
/// while let Some(event) = document.next_event()? {
///     println!("{event:?}");
/// }
/// # Ok::<(), pulldoc::Error>(())
/// ```
#[cfg(feature = "std")]
pub fn open(path: impl AsRef<std::path::Path>) -> Result<Document<'static, crate::container::Input>, Error> {
    open_with(path, &Options::default())
}

/// Opens a document of any format, told by its content.
#[cfg(feature = "std")]
pub fn open_with(
    path: impl AsRef<std::path::Path>,
    options: &Options,
) -> Result<Document<'static, crate::container::Input>, Error> {
    Document::with_memory(crate::container::Input::open(path)?, Memory::new(), options)
}

/// Gives `Some($body)`, with the document's tokenizer and mapping, whichever they are.
macro_rules! with_format {
    ($document:ident, |$tokenizer:pat_param, $mapping:pat_param| $body:expr) => {
        with_reading!(&mut $document.reading, |reading| {
            let ($tokenizer, $mapping) = reading.parts(&mut $document.xml);
            $body
        })
    };
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Stage {
    Unstarted,
    /// Copying the members that are pictures or attachments.
    Resources {
        is_copying: bool,
    },
    BetweenPasses,
    Pass(PassInput),
    /// Giving the recordings that nothing has played, from this index.
    Unanchored(u32),
    Ended,
}

enum Produced {
    /// The player has been loaded.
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
    /// The first damage met. It is reported once everything else has been given.
    failure: Option<Error>,
    /// A limit that has cut a survey short. The body pass need not meet it again.
    prescan_limit: Option<Limit>,
    warning: Error,
    /// They have no place, since the reader is ahead of the writer.
    #[cfg(feature = "alloc")]
    writer_warnings: alloc::collections::VecDeque<Error>,
}

#[cfg(feature = "alloc")]
impl<R: ReadAt> Document<'static, R> {
    /// Detects the format of `source`, with memory from the heap and the default options.
    pub fn new(source: R) -> Result<Self, Error> {
        Self::with_memory(source, Memory::new(), &Options::default())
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
    ///
    /// ```
    /// # #[cfg(feature = "abiword")] {
    /// use pulldoc::write::{Text, Writer};
    /// use pulldoc::{Document, Memory, Options};
    ///
    /// let file: &[u8] = b"<abiword><section><p>Neap <c>tides</c></p></section></abiword>";
    /// let (mut window, mut scratch, mut content) = ([0; 1024], [0; 1024], [0; 4096]);
    /// let memory = Memory::lent(&mut window, &mut scratch).with_content(&mut content);
    /// let mut document = Document::words_only(file, memory, &Options::default())?;
    ///
    /// let mut text = String::new();
    /// Text::new(&mut text).write_document(&mut document)?;
    /// assert_eq!(text, "Neap tides\n");
    /// # }
    /// # Ok::<(), pulldoc::Error>(())
    /// ```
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

    /// Has a help volume's graphics loaded from this folder, and given as [resources](crate::Tag::Resource). TIFF, XPM
    /// and XBM become PNG. No name or link leads out of the folder, and a picture that cannot be had is a warning.
    ///
    /// Call it ahead of [`Self::select_page`] and the first event. Other formats have no use for it.
    #[cfg(feature = "pictures")]
    pub fn load_pictures_from(&mut self, folder: impl AsRef<std::path::Path>) -> Result<(), Error> {
        crate::picture::PictureFolder::open(folder.as_ref())
            .map(|folder| self.driver.load_pictures_from(folder))
    }

    /// Starts again with the metadata and one page of a help volume: the page with this id, in any case, or
    /// with an element that has it. No other page is read, unless the volume's list of ids is wrong.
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
    /// Damage gives an error only after everything that could be read, and then again on every call.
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

    /// Shows `take` the next event if it is a start, an end or text that takes no more than reading.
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

    /// Does the next piece of work, once the player has nothing left. `BY_TOKEN` has it read one token at most.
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

    /// Memory or a limit has run out. If it had before, that stays the cause.
    #[cold]
    fn end_with(&mut self, kind: ErrorKind) {
        self.helper.stop();
        if self.stage != Stage::Ended || self.failure.is_none() {
            if let Stage::Unanchored(_) | Stage::Ended = self.stage {
                // The last events are given once the body has been read, so its end is the nearest place.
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

    /// Keeps the first damage for the end. When recovering, each is a warning at once.
    fn note_damage(&mut self, error: Error) {
        if self.driver.options().recovers_from(&error) {
            self.driver.warn(error);
        } else {
            self.failure.get_or_insert(error);
        }
    }

    #[inline(never)]
    fn begin_pass(&mut self) {
        let index = self.passes;
        self.passes += 1;
        let Some(part) = with_format!(self, |_, mapping| self.driver.begin_pass(index, mapping)).flatten()
        else {
            return;
        };
        let opened = match part {
            PassInput::Prescan | PassInput::Body => self.package.open_part(self.main_part),
            PassInput::Named(name) | PassInput::Optional(name) => self.package.open_part(name),
            PassInput::Each(suffix) | PassInput::EachAgain(suffix) => {
                self.package.restart().and_then(|()| self.open_next(suffix))
            }
        };
        self.enter(part, opened);
    }

    fn enter(&mut self, part: PassInput, opened: Result<bool, Error>) {
        match opened {
            Ok(true) => self.begin_member(part),
            Ok(false) if part != PassInput::Body => {}
            Err(error) if part != PassInput::Body => self.note_damage(error),
            failed => self.end_member(part, failed.and(Err(ErrorKind::NotFound.into()))),
        }
    }

    fn open_next(&mut self, suffix: &str) -> Result<bool, Error> {
        while self.package.advance_in_layout()? {
            if let Some(name) = self.package.part().filter(|name| name.ends_with(suffix))
                && with_format!(self, |_, mapping| self.driver.name_member(name, mapping)) == Some(true)
            {
                return Ok(true);
            }
        }
        Ok(false)
    }

    fn begin_member(&mut self, part: PassInput) {
        self.helper.end(&mut self.xml);
        let _: Option<()> = with_format!(self, |tokenizer, _| tokenizer.start_over());
        if matches!(part, PassInput::Prescan | PassInput::Body)
            && with_reading!(&self.reading, |reading| reading.is_xml()) == Some(true)
        {
            self.helper.begin(&self.package, &mut self.xml);
        }
        self.stage = Stage::Pass(part);
        self.driver.begin_input(part);
    }

    fn continue_pass<const BY_TOKEN: bool>(&mut self, part: PassInput) {
        if self.driver.wants_pass_ended() {
            return self.end_member(part, Ok(()));
        }
        let Self { driver, package, helper, .. } = self;
        let step = with_format!(self, |tokenizer, mapping| match helper.pipeline() {
            Some(pipeline) => pipeline.pump(package, driver, mapping),
            None => driver.pump_stepwise::<BY_TOKEN>(tokenizer, mapping).and_then(|step| {
                if step == Step::NeedInput {
                    let len = refill(package, tokenizer)?;
                    driver.add_input(AnyTokenizer::most_decoded(tokenizer, len));
                }
                Ok(step)
            }),
        });
        #[cfg(feature = "alloc")]
        if let Some(scratch) = with_format!(self, |tokenizer, _| AnyTokenizer::scratch_len(tokenizer)) {
            let on_helper = self.helper.pipeline().map_or(0, |pipeline| pipeline.scratch_len());
            self.driver.charge_buffers(usize::saturating_add(scratch, on_helper));
        }
        match step.unwrap_or(Ok(Step::Finished)) {
            Ok(Step::Event | Step::NeedInput) => {}
            ended => self.end_member(part, ended.map(drop)),
        }
    }

    #[inline(never)]
    fn end_member(&mut self, part: PassInput, result: Result<(), Error>) {
        self.helper.stop();
        let prescan_limit = self.prescan_limit.filter(|_| part == PassInput::Body);
        let explain = |limit| self.driver.meters().work.error(ErrorKind::Limit(limit));
        if let Some(error) = result.err().or(prescan_limit.map(explain)) {
            let error = if part == PassInput::Prescan { error } else { self.package.root_cause(error) };
            let error = self.locate(error);
            let _: Option<()> = with_format!(self, |_, mapping| self.driver.interrupt(mapping));
            match part {
                PassInput::Prescan if error.kind() != ErrorKind::Io => {
                    if let ErrorKind::Limit(limit) = error.kind() {
                        self.prescan_limit = Some(limit);
                    }
                }
                // Some producers store an empty member where they have nothing to say.
                PassInput::Named(_) | PassInput::Optional(_) | PassInput::Each(_)
                    if error.kind() == ErrorKind::Empty => {}
                PassInput::EachAgain(_) if !matches!(error.kind(), ErrorKind::Limit(_) | ErrorKind::Io) => {}
                PassInput::Optional(_) | PassInput::Each(_)
                    if !matches!(error.kind(), ErrorKind::Limit(_) | ErrorKind::Io) =>
                {
                    self.driver.warn(error)
                }
                _ => self.note_damage(error),
            }
        }
        if part != PassInput::Prescan {
            self.package.commit_decompression();
        }
        self.driver.end_input();
        self.driver.close_all();
        self.driver.play_soon();
        self.stage = Stage::BetweenPasses;
        match part {
            PassInput::Each(suffix) | PassInput::EachAgain(suffix) if self.failure.is_none() => {
                let opened = self.open_next(suffix);
                self.enter(part, opened);
            }
            PassInput::Body => {
                self.stage = Stage::Unanchored(0);
                if let Err(error) = self.package.verify_list() {
                    self.note_damage(error);
                }
                if let Some(warning) = self.package.stream_extra_data_warning() {
                    self.driver.warn(warning.clone());
                }
            }
            _ => {}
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
