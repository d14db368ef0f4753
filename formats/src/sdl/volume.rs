//! [`Volume`], and seeking to one page by the offsets in the volume's list of ids (`loids`).

use pulldoc_core::internal::SgmlInternals as _;
use pulldoc_core::{Error, ErrorKind, Parser as _, SgmlTokenizer, Token};

use super::parser::{Parser, RESERVED_PREFIX, SdlId, element, normalize_id};
use super::values::IdKind;
use super::vocabulary::{Element, Event, IdEntry, Virpage};
use crate::container::{Package, ReadAt, advance, defer_error};
use crate::format::detect::sniff;
use crate::format::refusals::unsupported;
use crate::format::{Events, Format, PartEvent, PartNames};
use crate::setup::{Memory, Options};
use crate::value::strip_prefix_ignoring_case;

fn page_started(tokenizer: &SgmlTokenizer<'_>) -> Option<SdlId> {
    match tokenizer.event() {
        Token::Start(tag) if element(tag.name()) == Element::Virpage => Some(normalize_id(Virpage(tag).id())),
        _ => None,
    }
}

/// Where a token lies that [`seek_page`] reads on its way to the wanted page.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum SeekPosition {
    FrontMatter,
    OtherPage,
}

/// Rewinds the volume, and passes `visit` every token ahead of the first page.
fn read_front_matter<R: ReadAt>(
    package: &mut Package<'_, R>,
    tokenizer: &mut SgmlTokenizer<'_>,
    visit: &mut dyn FnMut(&Token<'_>) -> Result<(), Error>,
) -> Result<(), Error> {
    package.rewind()?;
    tokenizer.reset();
    let mut has_structure = false;
    loop {
        match advance(package, tokenizer) {
            Ok(true) if page_started(tokenizer).is_none() => {}
            // An error after the end of `vstruct` is ignored, since it lies in some page that need not be the wanted
            // one. An I/O error is never ignored.
            Err(error) if !has_structure || error.kind() == ErrorKind::Io => return Err(error),
            _ => return Ok(()),
        }
        has_structure |= matches!(tokenizer.event(), Token::End(name) if element(name) == Element::Structure);
        visit(&tokenizer.event())?;
    }
}

/// Whether an id is the one that a name such as `_hometopic` is short for.
fn is_reserved_for(id: &str, short: &str) -> bool {
    let rests = strip_prefix_ignoring_case(id, RESERVED_PREFIX).zip(short.strip_prefix('_'));
    rests.is_some_and(|(of_id, of_short)| of_id.eq_ignore_ascii_case(of_short))
}

/// Leaves the tokenizer on the start tag of the page that has the id `wanted`, or contains an element with that id.
/// Tries the offset in the list of ids first, and scans the volume if that fails. `visit` gets the tokens on the way.
pub(super) fn seek_page<R: ReadAt>(
    package: &mut Package<'_, R>,
    tokenizer: &mut SgmlTokenizer<'_>,
    wanted: &str,
    visit: &mut dyn FnMut(&Token<'_>, SeekPosition) -> Result<(), Error>,
) -> Result<(), Error> {
    // Before version 1.1 of the DTD, the standard pages are known by their `ssi`.
    let is_wanted = |name: Option<&str>, ssi: Option<&str>| {
        name.is_some_and(|name| name.eq_ignore_ascii_case(wanted) || is_reserved_for(name, wanted))
            || wanted.starts_with('_') && ssi.is_some_and(|ssi| ssi.eq_ignore_ascii_case(wanted))
    };
    let mut page = normalize_id(Some(wanted));
    let mut offset = None;
    let mut is_exact = false;
    let mut last_page = SdlId::new();
    read_front_matter(package, tokenizer, &mut |token| {
        if let Token::Start(tag) = token
            && element(tag.name()) == Element::IdEntry
        {
            let entry = IdEntry(*tag);
            let is_page = entry.kind() == Some(IdKind::Virpage);
            if is_page {
                last_page = normalize_id(entry.id());
            }
            if is_wanted(entry.id(), entry.ssi()) && !is_exact && (is_page || offset.is_none()) {
                page = last_page.clone();
                offset = entry.offset();
                is_exact = is_page;
            }
        }
        visit(token, SeekPosition::FrontMatter)
    })?;
    if let Some(offset) = offset {
        package.seek(offset)?;
        tokenizer.restart(offset);
        if defer_error(advance(package, tokenizer))? == Some(true)
            && page_started(tokenizer).as_ref() == Some(&page)
        {
            return Ok(());
        }
    }
    package.rewind()?;
    tokenizer.reset();
    while advance(package, tokenizer)? {
        if let (Some(started), Token::Start(tag)) = (page_started(tokenizer), tokenizer.event())
            && (started == page || is_wanted(Some(&started), Virpage(tag).ssi()))
        {
            return Ok(());
        }
        visit(&tokenizer.event(), SeekPosition::OtherPage)?;
    }
    Err(Error::new(ErrorKind::NotFound)
        .with_message("the volume has no page with the id")
        .with_detail(wanted))
}

/// A line of a volume's table of contents.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct ContentsEntry<'a> {
    /// The page's id.
    pub id: &'a str,
    /// The page's depth in the table of contents. Level 0 is front matter.
    pub level: u32,
    /// The byte offset at which the page starts in the file.
    pub offset: u64,
}

/// Whether one page is selected, and how far it has been read.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum PageSelection {
    Whole,
    /// The tokenizer is on the selected page's start tag, which has not been returned yet.
    PageStart,
    Page,
    Ended,
}

/// The format events of a volume or of one page. The caller owns the package, and passes it to each call.
#[derive(Debug)]
pub(crate) struct VolumeEvents<'m> {
    parser: Parser<'m>,
    selection: PageSelection,
}

impl<'m> VolumeEvents<'m> {
    fn whole(memory: Memory<'m>, options: &Options) -> Self {
        Self { parser: Parser::with_memory(memory, options), selection: PageSelection::Whole }
    }

    fn select_page(&mut self, id: &str, package: &mut Package<'_, impl ReadAt>) -> Result<(), Error> {
        self.selection = PageSelection::Ended;
        seek_page(package, &mut self.parser.tokenizer, id, &mut |_, _| Ok(()))?;
        self.parser.page = page_started(&self.parser.tokenizer).unwrap_or_default();
        self.selection = PageSelection::PageStart;
        Ok(())
    }

    #[inline]
    fn next_event(&mut self, package: &mut Package<'_, impl ReadAt>) -> Result<Option<Event<'_>>, Error> {
        match self.selection {
            PageSelection::PageStart => self.selection = PageSelection::Page,
            PageSelection::Ended => return Ok(None),
            PageSelection::Whole | PageSelection::Page => {
                if !advance(package, &mut self.parser).map_err(|error| error.in_member(&self.parser.page))? {
                    return Ok(None);
                }
            }
        }
        let event = self.parser.event();
        if self.selection == PageSelection::Page && matches!(event, Event::End(Element::Virpage)) {
            self.selection = PageSelection::Ended;
        }
        Ok(Some(event))
    }
}

impl<'m> Events<'m> for VolumeEvents<'m> {
    type Event<'a>
        = Event<'a>
    where
        Self: 'a;

    const CONTINUES_AFTER_ERROR: bool = false;

    fn new(_: PartNames, memory: Memory<'m>, options: &Options) -> Self {
        Self::whole(memory, options)
    }

    #[inline]
    fn next(
        &mut self,
        package: &mut Package<'_, impl ReadAt>,
    ) -> Result<Option<PartEvent<Event<'_>>>, Error> {
        Ok(self.next_event(package)?.map(PartEvent::Event))
    }

    fn go_to_page(&mut self, id: &str, package: &mut Package<'_, impl ReadAt>) -> Option<Result<(), Error>> {
        Some(self.select_page(id, package))
    }
}

/// The format events of a volume, plain or compressed, or of one of its pages.
#[derive(Debug)]
pub struct Volume<'m, R> {
    package: Package<'m, R>,
    events: VolumeEvents<'m>,
}

#[cfg(feature = "alloc")]
impl<R: ReadAt> Volume<'static, R> {
    /// Opens a volume with memory from the heap and the default options.
    ///
    /// # Errors
    ///
    /// As for [`with_memory`](Self::with_memory).
    pub fn new(source: R) -> Result<Self, Error> {
        Self::with_memory(source, Memory::new(), &Options::default())
    }
}

impl<'m, R: ReadAt> Volume<'m, R> {
    /// Opens a volume that is read in the window, scratch space and LZW table of `memory`.
    ///
    /// # Errors
    ///
    /// [`ErrorKind::Unsupported`] if the source is not an SDL volume or its compression needs a feature that this build
    /// lacks, [`ErrorKind::Empty`] if it has no bytes, and [`ErrorKind::Io`] if it cannot be read.
    pub fn with_memory(source: R, mut memory: Memory<'m>, options: &Options) -> Result<Self, Error> {
        let mut package = memory.package(source, options);
        package.identify()?;
        if package.is_archive() || sniff(&mut package)? != Some(Format::Sdl) {
            return Err(unsupported("not an SDL volume"));
        }
        Ok(Self { package, events: VolumeEvents::whole(memory, options) })
    }

    /// Lists the pages in order, without reading them. Events then start from the beginning again.
    ///
    /// # Errors
    ///
    /// As for [`next_event`](Self::next_event). After the end of `vstruct`, which holds the list of ids, only
    /// [`ErrorKind::Io`] is reported.
    pub fn contents(&mut self, mut visit: impl FnMut(ContentsEntry<'_>)) -> Result<(), Error> {
        read_front_matter(&mut self.package, &mut self.events.parser.tokenizer, &mut |token| {
            if let Token::Start(tag) = token
                && element(tag.name()) == Element::IdEntry
                && IdEntry(*tag).kind() == Some(IdKind::Virpage)
            {
                let entry = IdEntry(*tag);
                visit(ContentsEntry {
                    id: entry.id().unwrap_or_default(),
                    level: entry.level().unwrap_or(0),
                    offset: entry.offset().unwrap_or(0),
                });
            }
            Ok(())
        })?;
        self.events.parser.reset();
        self.events.selection = PageSelection::Whole;
        self.package.rewind()
    }

    /// Restricts the events that follow to one page: the one that has this id, or contains an element that has it. Case
    /// is ignored. No other page is read, unless the list of ids is wrong.
    ///
    /// # Errors
    ///
    /// [`ErrorKind::NotFound`] if no page has the id, and the errors of [`next_event`](Self::next_event) for what is
    /// read on the way to the page. After an error, no events follow.
    pub fn select_page(&mut self, id: &str) -> Result<(), Error> {
        self.events.select_page(id, &mut self.package)
    }

    /// The next event, or `None` at the end of the volume or of the selected page.
    ///
    /// # Errors
    ///
    /// - A syntax or encoding error, such as [`ErrorKind::InvalidTag`] or [`ErrorKind::UnsupportedEncoding`].
    /// - [`ErrorKind::Corrupt`] or [`ErrorKind::Truncated`] for damaged compressed data, and [`ErrorKind::Io`].
    /// - [`ErrorKind::Limit`] if a limit is exceeded, and [`ErrorKind::OutOfMemory`] if a lent buffer is too small.
    pub fn next_event(&mut self) -> Result<Option<Event<'_>>, Error> {
        self.events.next_event(&mut self.package)
    }
}
