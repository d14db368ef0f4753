//! What a format declares. Detection and the readers follow from it.

use pulldoc_core::internal::{Buffer, XmlInternals as _};
use pulldoc_core::{Error, StartTag, Tokenizer};

use super::parts::XmlParts;
use super::vocabulary::Dialect;
use crate::build::{AnyTokenizer, Driver, Mapping};
use crate::container::{Container, Package, ReadAt};
use crate::setup::{Memory, Options};

/// How sure a root element makes its format.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Claim {
    Certain,
    /// Unless the first child of the root's `body` names another kind of document.
    ByBody,
}

/// How a format's files are told from others, and which members they have.
#[cfg_attr(not(feature = "std"), allow(dead_code, reason = "folders need `std`"))]
pub(crate) trait Signature {
    /// What the names of its files end in, after a dot. They only tell of a document that is passed over.
    const EXTENSIONS: &'static [&'static str] = &[];
    /// The member that holds the body, if the format has a packaged form.
    const MAIN_PART: Option<&'static str> = None;
    /// The members whose format events come ahead of the main part's.
    const OTHER_PARTS: &'static [&'static str] = &[];
    /// The members of which any, beside the main part, shows that a folder is one unpacked document.
    const COMPANIONS: &'static [&'static str] = &[];
    /// Whether to open the main part of an unpacked document is to open all of it.
    const MAIN_PART_STANDS_FOR_FOLDER: bool = false;
    /// For a format that is no XML, how its files start, in any case.
    const STARTS: &'static [&'static [u8]] = &[];
    /// A container that only this format uses.
    const CONTAINER: Option<Container> = None;
    const IS_XML: bool = Self::STARTS.is_empty();

    /// For XML, whether this root is the format's. `media_type` is what the archive declares, or empty. An error
    /// refuses a file that only looks alike.
    fn claims(_root: &StartTag<'_>, _media_type: &str) -> Result<Option<Claim>, Error> {
        Ok(None)
    }
}

/// How a format that is XML is read. This makes it a [`Spec`].
pub(crate) trait XmlSpec: Signature {
    const DIALECT: Dialect;
    type Mapper: Mapping;
    type Parser<'m>: PartParser<'m>;

    /// `is_package` tells whether the file is an archive, and so may have other parts.
    fn mapper(is_package: bool) -> Self::Mapper;
}

/// The parser of a format's own events. [`parser!`](super::parser) implements it.
pub(crate) trait PartParser<'m>: pulldoc_core::Parser {
    fn create(memory: Memory<'m>, options: &Options) -> Self;

    fn restart(&mut self);
}

/// How any format is read.
pub(crate) trait Spec: Signature {
    type Reading<'m>: Reading<'m>;
    type Events<'m>: Events<'m>;
}

impl<S: XmlSpec> Spec for S {
    type Reading<'m> = XmlReading<S>;
    type Events<'m> = XmlParts<S::Parser<'m>>;
}

/// A format's state in a [`Document`](crate::Document), beside the XML tokenizer that detection has used.
pub(crate) trait Reading<'m> {
    type Tokenizer: AnyTokenizer;
    type Mapper: Mapping;

    /// Whether the XML tokenizer is the one that it reads with.
    fn is_xml(&self) -> bool {
        false
    }

    /// Sets `xml` up, or takes its buffers for another tokenizer.
    fn new(xml: &mut Tokenizer<'m>, is_package: bool, options: &Options) -> Self;

    fn parts<'a>(&'a mut self, xml: &'a mut Tokenizer<'m>)
    -> (&'a mut Self::Tokenizer, &'a mut Self::Mapper);

    /// Gives the window and the scratch space back.
    fn take_buffers(&mut self, xml: &mut Tokenizer<'m>) -> (Buffer<'m>, Buffer<'m>) {
        xml.take_buffers()
    }

    /// What an error names as its member, if that is not the archive's.
    fn member(&self) -> Option<&str> {
        None
    }

    /// Starts the body again at one page. Gives `None`, and changes nothing, if the format has no pages.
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

/// The members of a file whose format events are to be given.
#[derive(Clone, Copy, Debug)]
pub(crate) struct PartNames {
    pub(crate) others: &'static [&'static str],
    /// Empty if the file is no archive.
    pub(crate) main: &'static str,
}

/// One step through a file's format events.
pub(crate) enum PartEvent<E> {
    Event(E),
    /// The package's current member starts.
    Part,
    Warning(&'static Error),
}

/// The format events of a whole file.
pub(crate) trait Events<'m> {
    type Event<'a>
    where
        Self: 'a;

    /// Whether there can be more after an error.
    const CONTINUES_AFTER_ERROR: bool;

    fn new(members: PartNames, memory: Memory<'m>, options: &Options) -> Self;

    fn next(
        &mut self,
        package: &mut Package<'_, impl ReadAt>,
    ) -> Result<Option<PartEvent<Self::Event<'_>>>, Error>;

    /// Goes to one page. Gives `None` if the format has no pages.
    fn go_to_page(
        &mut self,
        _id: &str,
        _package: &mut Package<'_, impl ReadAt>,
    ) -> Option<Result<(), Error>> {
        None
    }
}
