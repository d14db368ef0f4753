//! The format events of a file whose format is not known in advance.

use pulldoc_core::{Error, ErrorKind, Parser, Tokenizer};

use crate::container::{Package, ReadAt, advance};
use crate::format::Format;
use crate::setup::{Memory, Options};

/// Declares the two enums with a variant for each XML format, and the code that tells them apart.
macro_rules! formats {
    ($($variant:ident $module:ident $feature:literal,)*) => {
        /// An event of one of the formats. In JSON it is that event's own object.
        #[derive(Clone, Copy, Debug)]
        #[non_exhaustive]
        pub enum FormatEvent<'a> {
            /// The events that follow are from the archive member with this name.
            Part(&'a str),
            $(#[doc = concat!("An event of [`crate::", $feature, "`].")]
            #[cfg(feature = $feature)]
            $variant(crate::$module::Event<'a>),)*
            /// An event of [`crate::sdl`].
            #[cfg(feature = "sdl")]
            Sdl(crate::sdl::Event<'a>),
            /// Damage that [`Options::recover`] has read past.
            Warning(&'a Error),
        }

        impl<'a> FormatEvent<'a> {
            /// The warning, at whichever level it is.
            pub fn warning(&self) -> Option<&'a Error> {
                match *self {
                    $(#[cfg(feature = $feature)]
                    Self::$variant(crate::$module::Event::Warning(warning)) => Some(warning),)*
                    #[cfg(feature = "sdl")]
                    Self::Sdl(crate::sdl::Event::Warning(warning)) => Some(warning),
                    Self::Warning(warning) => Some(warning),
                    _ => None,
                }
            }
        }

        #[cfg(feature = "serde")]
        impl serde::Serialize for FormatEvent<'_> {
            fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
                match self {
                    Self::Part(name) => serializer.collect_map([("event", "part"), ("name", *name)]),
                    $(#[cfg(feature = $feature)]
                    Self::$variant(event) => event.serialize(serializer),)*
                    #[cfg(feature = "sdl")]
                    Self::Sdl(event) => event.serialize(serializer),
                    Self::Warning(warning) => crate::event::Event::Warning(warning).serialize(serializer),
                }
            }
        }

        #[derive(Debug)]
        #[allow(clippy::large_enum_variant, reason = "there may be no heap to box it on")]
        enum AnyParser<'m> {
            $(#[cfg(feature = $feature)] $variant(crate::$module::Parser<'m>),)*
            /// Keeps the lifetime in use when no XML format is built.
            #[allow(dead_code)]
            None(core::marker::PhantomData<Memory<'m>>),
        }

        impl<'m> AnyParser<'m> {
            fn new(format: Format, memory: Memory<'m>, options: &Options) -> Self {
                match format {
                    $(#[cfg(feature = $feature)]
                    Format::$variant => Self::$variant(crate::$module::Parser::with_memory(memory, options)),)*
                    _ => Self::None(core::marker::PhantomData),
                }
            }

            fn reset(&mut self) {
                match self {
                    $(#[cfg(feature = $feature)] Self::$variant(parser) => parser.reset(),)*
                    Self::None(_) => {}
                }
            }

            /// Returns whether there is an event.
            fn advance<R: ReadAt>(&mut self, package: &mut Package<'_, R>) -> Result<bool, Error> {
                match self {
                    $(#[cfg(feature = $feature)] Self::$variant(parser) => advance(package, parser),)*
                    Self::None(_) => Ok(false),
                }
            }

            fn event(&self) -> Option<FormatEvent<'_>> {
                match self {
                    $(#[cfg(feature = $feature)] Self::$variant(parser) => Some(FormatEvent::$variant(parser.event())),)*
                    Self::None(_) => None,
                }
            }
        }
    };
}

formats! {
    Odt odt "odt",
    Kword kword "kword",
    Abiword abiword "abiword",
    Sdxml sdxml "sdxml",
}

#[derive(Debug)]
#[allow(clippy::large_enum_variant, reason = "there may be no heap to box it on")]
enum Reading<'m, R> {
    Xml(Parts<'m, R>),
    #[cfg(feature = "sdl")]
    Sdl(crate::sdl::Volume<'m, R>),
}

#[derive(Debug)]
struct Parts<'m, R> {
    package: Package<'m, R>,
    parser: AnyParser<'m>,
    /// The members still to be read, before the main one.
    others: &'static [&'static str],
    main: Option<&'static str>,
    is_in_part: bool,
    is_verified: bool,
}

enum Reached {
    Event,
    Part,
    End,
}

impl<R: ReadAt> Parts<'_, R> {
    fn advance(&mut self) -> Result<Reached, Error> {
        loop {
            if core::mem::take(&mut self.is_in_part) {
                match self.parser.advance(&mut self.package) {
                    Ok(true) => {
                        self.is_in_part = true;
                        return Ok(Reached::Event);
                    }
                    Err(error) if error.kind() != ErrorKind::Empty => {
                        return Err(self.package.explain(error).in_member(self.package.member()));
                    }
                    _ => {}
                }
            }
            self.is_in_part = match (self.others.split_off_first(), &mut self.main) {
                (Some(name), _) => self.package.open_part(name) == Ok(true),
                (None, main @ Some(_)) => self.package.open_part(main.take().unwrap_or_default())?,
                _ if core::mem::replace(&mut self.is_verified, true) => return Ok(Reached::End),
                _ => self.package.verify_rest().map(|()| false)?,
            };
            self.parser.reset();
            if self.is_in_part && self.package.is_archive() {
                return Ok(Reached::Part);
            }
        }
    }
}

/// Detects a file's format, and gives the format events of each of its XML parts in turn.
#[derive(Debug)]
pub struct FormatReader<'m, R> {
    reading: Reading<'m, R>,
    format: Format,
    options: Options,
    /// The error that ended the reading, or the latest that was recovered from.
    damage: Option<Error>,
}

#[cfg(feature = "alloc")]
impl<R: ReadAt> FormatReader<'static, R> {
    /// Detects the format of `source`, with memory from the heap and the default options.
    pub fn new(source: R) -> Result<Self, Error> {
        Self::with_memory(source, Memory::new(), &Options::default())
    }
}

impl<'m, R: ReadAt> FormatReader<'m, R> {
    /// Detects the format of `source`. With lent memory, nothing is ever allocated.
    pub fn with_memory(source: R, mut memory: Memory<'m>, options: &Options) -> Result<Self, Error> {
        let mut package = memory.package(source, options);
        package.identify()?;
        let mut tokenizer = Tokenizer::with_buffers(memory.window, memory.scratch);
        let (format, main) = crate::format::detect::detect(&mut package, &mut tokenizer, options)?;
        (memory.window, memory.scratch) = tokenizer.take_buffers();
        let others: &[&str] = match format {
            _ if !package.is_archive() => &[],
            Format::Odt => &["meta.xml", "settings.xml", "styles.xml"],
            Format::Kword => &["documentinfo.xml"],
            _ => &[],
        };
        let reading = match format {
            #[cfg(feature = "sdl")]
            Format::Sdl => Reading::Sdl(crate::sdl::Volume::from_parts(
                package,
                crate::sdl::Parser::with_memory(memory, options),
            )),
            _ => {
                let parser = AnyParser::new(format, memory, options);
                Reading::Xml(Parts {
                    package,
                    parser,
                    others,
                    main: Some(main),
                    is_in_part: false,
                    is_verified: false,
                })
            }
        };
        Ok(Self { reading, format, options: *options, damage: None })
    }

    /// The format that was detected.
    pub fn format(&self) -> Format {
        self.format
    }

    /// Makes the events that follow those of one page of a help volume, as [`Document`](crate::Document) does.
    pub fn select_page(&mut self, id: &str) -> Result<(), Error> {
        self.damage = None;
        match &mut self.reading {
            #[cfg(feature = "sdl")]
            Reading::Sdl(volume) => volume.select_page(id),
            Reading::Xml(_) => Err(crate::format::detect::no_pages(self.format)),
        }
    }

    /// The next event, or `None` at the end. After an error, every call gives it again.
    pub fn next_event(&mut self) -> Result<Option<FormatEvent<'_>>, Error> {
        if let Some(error) = self.damage.as_ref().filter(|error| !self.options.recovers_from(error)) {
            return Err(error.clone());
        }
        let error = match &mut self.reading {
            #[cfg(feature = "sdl")]
            Reading::Sdl(_) if self.damage.is_some() => return Ok(None),
            #[cfg(feature = "sdl")]
            Reading::Sdl(volume) => match volume.next_event() {
                Ok(event) => return Ok(event.map(FormatEvent::Sdl)),
                Err(error) => error,
            },
            Reading::Xml(parts) => match parts.advance() {
                Ok(Reached::Event) => return Ok(parts.parser.event()),
                Ok(Reached::Part) => return Ok(Some(FormatEvent::Part(parts.package.member()))),
                Ok(Reached::End) => return Ok(None),
                Err(error) => error,
            },
        };
        let error = self.damage.insert(error);
        if self.options.recovers_from(error) {
            Ok(Some(FormatEvent::Warning(error)))
        } else {
            Err(error.clone())
        }
    }
}
