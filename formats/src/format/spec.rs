//! The traits that a format implements. Detection and the readers are generic over them.

use pulldoc_core::internal::{Buffer, XmlInternals as _};
use pulldoc_core::{Error, StartTag, Tokenizer};

use super::parts::XmlParts;
use super::vocabulary::Dialect;
use crate::build::{AnyTokenizer, Driver, Mapping};
use crate::container::{Container, Package, ReadAt};
use crate::setup::{Memory, Options};

/// How certainly a root element identifies a format.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Claim {
    Certain,
    /// The file is of the format unless the first child of the root's `body` names another kind of document.
    ByBody,
}

/// How to recognize a format's files, and which archive members they have.
#[cfg_attr(not(feature = "std"), allow(dead_code, reason = "folders need `std`"))]
pub(crate) trait Signature {
    /// The format's file extensions, without the dot. Detection does not use them. They serve `Format::suggested_by`,
    /// and the messages about other documents in an archive.
    const EXTENSIONS: &'static [&'static str] = &[];
    /// The member that holds the body, if the format has a packaged form.
    const MAIN_PART: Option<&'static str> = None;
    /// The members whose format events come before the main part's.
    const OTHER_PARTS: &'static [&'static str] = &[];
    /// Members that accompany the main part. A folder that has the main part and any of these is one unpacked document.
    const COMPANIONS: &'static [&'static str] = &[];
    /// Whether opening the main part of an unpacked document opens its whole folder.
    const MAIN_PART_STANDS_FOR_FOLDER: bool = false;
    /// For a format that is not XML, the prefixes that its files start with. ASCII case is ignored.
    const STARTS: &'static [&'static [u8]] = &[];
    /// A container that only this format uses.
    const CONTAINER: Option<Container> = None;
    const IS_XML: bool = Self::STARTS.is_empty();

    /// For an XML format, whether `root` is its root element. `media_type` is what the archive declares, or empty.
    /// Returning an error rejects a file that only resembles the format.
    fn claims(_root: &StartTag<'_>, _media_type: &str) -> Result<Option<Claim>, Error> {
        Ok(None)
    }
}

/// How an XML format is read. Implementing this trait also implements [`Spec`].
pub(crate) trait XmlSpec: Signature {
    const DIALECT: Dialect;
    type Mapper: Mapping;
    type Parser<'m>: PartParser<'m>;

    /// Creates the mapping. `is_package` is true if the file is an archive, and so may have other parts.
    fn mapper(is_package: bool) -> Self::Mapper;
}

/// The parser of format events for one XML part. [`parser!`](super::parsers::parser) implements this trait.
pub(crate) trait PartParser<'m>: pulldoc_core::Parser {
    fn create(memory: Memory<'m>, options: &Options) -> Self;

    fn restart(&mut self);
}

/// The types that read a format: one for document events, and one for format events.
pub(crate) trait Spec: Signature {
    type Reading<'m>: Reading<'m>;
    type Events<'m>: Events<'m>;
}

impl<S: XmlSpec> Spec for S {
    type Reading<'m> = XmlReading<S>;
    type Events<'m> = XmlParts<S::Parser<'m>>;
}

/// The format-specific state of a [`Document`](crate::Document): the mapping, and any tokenizer of the format's own.
/// The document owns the XML tokenizer, `xml`, since detection needs it first.
pub(crate) trait Reading<'m> {
    type Tokenizer: AnyTokenizer;
    type Mapper: Mapping;

    /// Whether the format reads with the document's XML tokenizer.
    fn is_xml(&self) -> bool {
        false
    }

    /// Configures `xml` for the format, or takes its buffers for another tokenizer.
    fn new(xml: &mut Tokenizer<'m>, is_package: bool, options: &Options) -> Self;

    fn parts<'a>(&'a mut self, xml: &'a mut Tokenizer<'m>)
    -> (&'a mut Self::Tokenizer, &'a mut Self::Mapper);

    /// Takes back the window and the scratch buffer.
    fn take_buffers(&mut self, xml: &mut Tokenizer<'m>) -> (Buffer<'m>, Buffer<'m>) {
        xml.take_buffers()
    }

    /// The name to report as an error's member instead of the archive member's, such as the id of a page.
    fn member(&self) -> Option<&str> {
        None
    }

    /// Restarts the body pass at one page. Returns `None`, and changes nothing, if the format has no pages.
    fn select_page(
        &mut self,
        _id: &str,
        _package: &mut Package<'_, impl ReadAt>,
        _driver: &mut Driver<'_>,
    ) -> Option<Result<(), Error>> {
        None
    }
}

pub(crate) struct XmlReading<S: XmlSpec>(S::Mapper);

impl<'m, S: XmlSpec> Reading<'m> for XmlReading<S> {
    type Tokenizer = Tokenizer<'m>;
    type Mapper = S::Mapper;

    fn is_xml(&self) -> bool {
        true
    }

    fn new(xml: &mut Tokenizer<'m>, is_package: bool, options: &Options) -> Self {
        *xml.options_mut() = S::DIALECT.tokenizer_options(options);
        Self(S::mapper(is_package))
    }

    #[inline(always)]
    fn parts<'a>(&'a mut self, xml: &'a mut Tokenizer<'m>) -> (&'a mut Tokenizer<'m>, &'a mut S::Mapper) {
        (xml, &mut self.0)
    }
}

/// The archive members whose format events are read.
#[derive(Clone, Copy, Debug)]
pub(crate) struct PartNames {
    pub(crate) others: &'static [&'static str],
    /// The main part, or empty if the file is not an archive.
    pub(crate) main: &'static str,
}

/// An item in the stream of a file's format events.
pub(crate) enum PartEvent<E> {
    Event(E),
    /// A new part starts, which is the package's current member.
    Part,
    Warning(&'static Error),
}

/// Reads the format events of a whole file, across all its parts.
pub(crate) trait Events<'m> {
    type Event<'a>
    where
        Self: 'a;

    /// Whether [`Self::next`] can yield more events after an error.
    const CONTINUES_AFTER_ERROR: bool;

    fn new(members: PartNames, memory: Memory<'m>, options: &Options) -> Self;

    fn next(
        &mut self,
        package: &mut Package<'_, impl ReadAt>,
    ) -> Result<Option<PartEvent<Self::Event<'_>>>, Error>;

    /// Moves to one page. Returns `None` if the format has no pages.
    fn go_to_page(
        &mut self,
        _id: &str,
        _package: &mut Package<'_, impl ReadAt>,
    ) -> Option<Result<(), Error>> {
        None
    }
}
