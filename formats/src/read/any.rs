//! The enums with one variant for each format. They are generated from the list of formats, so that no other code in
//! this layer names a format.

use core::convert::Infallible;
use core::marker::PhantomData;

use pulldoc_core::{Error, Tokenizer};

use crate::container::{Package, ReadAt};
use crate::format::detect::Detected;
use crate::format::{Events, Format, PartEvent, PartNames, Reading, Spec, each_format, signatures};
use crate::setup::{Memory, Options};

macro_rules! declare {
    ($($variant:ident $module:ident $feature:literal $title:literal,)*) => {
        /// A format event of any format. A format's event has the same JSON here as it has alone.
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        #[non_exhaustive]
        pub enum FormatEvent<'a> {
            /// The events that follow are from the archive member with this name.
            Part(&'a str),
            $(#[doc = concat!("An event of [`crate::", $feature, "`].")]
            #[cfg(feature = $feature)]
            $variant(crate::$module::Event<'a>),)*
            /// Damage that [`Options::recover`] has read past, or a warning about the archive, such as another document
            /// in it.
            Warning(&'a Error),
        }

        impl<'a> FormatEvent<'a> {
            /// The warning, if this is a [`FormatEvent::Warning`] or a format's own `Warning` event.
            pub fn warning(&self) -> Option<&'a Error> {
                match *self {
                    Self::Part(_) => None,
                    $(#[cfg(feature = $feature)]
                    Self::$variant(event) => match event {
                        crate::$module::Event::Warning(warning) => Some(warning),
                        _ => None,
                    },)*
                    Self::Warning(warning) => Some(warning),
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
                    Self::Warning(warning) => crate::event::Event::Warning(warning).serialize(serializer),
                }
            }
        }

        /// The format-specific state of a [`Document`](crate::Document).
        #[allow(clippy::large_enum_variant, reason = "there may be no heap to box it on")]
        pub(super) enum AnyReading<'m> {
            Undetected(PhantomData<Memory<'m>>),
            $(#[cfg(feature = $feature)] $variant(<signatures::$variant as Spec>::Reading<'m>),)*
        }

        impl<'m> AnyReading<'m> {
            /// Initializes the state for a format. It is built in place, to avoid a large temporary on the stack.
            #[inline(always)]
            pub(super) fn begin(
                &mut self,
                format: Format,
                xml: &mut Tokenizer<'m>,
                is_package: bool,
                options: &Options,
            ) -> Result<(), Error> {
                match format {
                    $(#[cfg(feature = $feature)]
                    Format::$variant => {
                        *self = Self::$variant(Reading::new(xml, is_package, options));
                        Ok(())
                    }
                    #[cfg(not(feature = $feature))]
                    Format::$variant => Err(crate::format::refusals::not_built(format)),)*
                }
            }
        }

        /// Evaluates to `Some($body)`, with `$reading` bound to the detected format's [`Reading`], or to `None` before
        /// detection.
        macro_rules! with_reading {
            ($any:expr, |$reading:ident| $body:expr) => {
                match $any {
                    AnyReading::Undetected(_) => None,
                    $(#[cfg(feature = $feature)] AnyReading::$variant($reading) => Some($body),)*
                }
            };
        }
        pub(super) use with_reading;

        /// The format-specific state of a [`FormatReader`](crate::FormatReader).
        #[derive(Debug)]
        #[allow(clippy::large_enum_variant, reason = "there may be no heap to box it on")]
        pub(super) enum AnyEvents<'m> {
            $(#[cfg(feature = $feature)] $variant(<signatures::$variant as Spec>::Events<'m>),)*
            /// Keeps the lifetime in use when no format is built.
            _Never(Infallible, PhantomData<Memory<'m>>),
        }

        impl<'m> AnyEvents<'m> {
            pub(super) fn new(found: Detected, memory: Memory<'m>, options: &Options) -> Result<Self, Error> {
                match found.format {
                    $(#[cfg(feature = $feature)]
                    Format::$variant => {
                        Ok(Self::$variant(events::<signatures::$variant>(found.main_part, memory, options)))
                    }
                    #[cfg(not(feature = $feature))]
                    Format::$variant => Err(crate::format::refusals::not_built(found.format)),)*
                }
            }

            #[inline]
            pub(super) fn next<'a>(
                &'a mut self,
                package: &'a mut Package<'_, impl ReadAt>,
            ) -> Result<Option<FormatEvent<'a>>, Error> {
                match self {
                    $(#[cfg(feature = $feature)]
                    Self::$variant(events) => Ok(match events.next(package)? {
                        Some(PartEvent::Event(event)) => Some(FormatEvent::$variant(event)),
                        Some(PartEvent::Part) => Some(FormatEvent::Part(package.member())),
                        Some(PartEvent::Warning(warning)) => Some(FormatEvent::Warning(warning)),
                        None => None,
                    }),)*
                    Self::_Never(never, _) => match *never {},
                }
            }

            pub(super) fn continues_after_error(&self) -> bool {
                match self {
                    $(#[cfg(feature = $feature)]
                    Self::$variant(_) => <signatures::$variant as Spec>::Events::CONTINUES_AFTER_ERROR,)*
                    Self::_Never(never, _) => match *never {},
                }
            }

            pub(super) fn go_to_page(
                &mut self,
                id: &str,
                package: &mut Package<'_, impl ReadAt>,
            ) -> Option<Result<(), Error>> {
                match self {
                    $(#[cfg(feature = $feature)] Self::$variant(events) => events.go_to_page(id, package),)*
                    Self::_Never(never, _) => match *never {},
                }
            }
        }

        /// Reads a file of a non-XML format to its end, discarding the events.
        pub(super) fn read_through(
            format: Format,
            package: &mut Package<'_, impl ReadAt>,
            memory: Memory<'_>,
            options: &Options,
        ) -> Result<(), Error> {
            match format {
                $(#[cfg(feature = $feature)]
                Format::$variant => drain::<signatures::$variant>(package, memory, options),
                #[cfg(not(feature = $feature))]
                Format::$variant => Err(crate::format::refusals::not_built(format)),)*
            }
        }
    };
}
each_format!(declare);

fn events<'m, S: Spec>(main: &'static str, memory: Memory<'m>, options: &Options) -> S::Events<'m> {
    let others = if main.is_empty() { &[] } else { S::OTHER_PARTS };
    Events::new(PartNames { others, main }, memory, options)
}

fn drain<S: Spec>(
    package: &mut Package<'_, impl ReadAt>,
    memory: Memory<'_>,
    options: &Options,
) -> Result<(), Error> {
    debug_assert!(!S::IS_XML);
    // Testing the constant keeps the XML formats' parsers out of a program that only calls `check`.
    if !S::IS_XML {
        let mut events = events::<S>("", memory, options);
        while events.next(package)?.is_some() {}
    }
    Ok(())
}
