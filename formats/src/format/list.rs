//! The list of formats, and what follows from it alone.

use core::fmt;

use pulldoc_core::Error;

use super::Signature;

/// Hands the list of formats to a macro: for each its variant, its module and its feature.
///
/// The order is that of [`Format`], and an archive that holds several main parts is taken for the first.
macro_rules! each_format {
    ($declare:ident) => {
        $declare! {
            Odt odt "odt" "OpenDocument Text",
            Kword kword "kword" "KWord",
            Abiword abiword "abiword" "AbiWord",
            Sdl sdl "sdl" "CDE SDL",
            Sdxml sdxml "sdxml" "SMASHDOCs SD-XML",
        }
    };
}
pub(crate) use each_format;

macro_rules! declare {
    ($($variant:ident $module:ident $feature:literal $title:literal,)*) => {
        /// Each format's `signature.rs`. It is built without the format's feature too, so that a file can be
        /// refused by name.
        #[path = ".."]
        pub(crate) mod signatures {
            $(mod $module {
                pub(super) mod signature;
            }
            pub(crate) use $module::signature::$variant;)*
        }

        /// A document format.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        #[non_exhaustive]
        pub enum Format {
            $(#[doc = concat!($title, ".")] $variant,)*
        }
        crate::value::serialize_by_name!(Format { $($variant)* });

        impl Format {
            /// The name of the format's module and Cargo feature, as JSON gives it.
            pub const fn name(self) -> &'static str {
                [$($feature),*][self as usize]
            }

            /// The format that a file's name suggests, by its extension or as the main part of an unpacked document.
            /// Readers go by content alone.
            ///
            /// ```
            /// use pulldoc::Format;
            ///
            /// assert_eq!(Format::suggested_by("Minutes.ODT"), Some(Format::Odt));
            /// assert_eq!(Format::suggested_by("maindoc.xml"), Some(Format::Kword));
            /// assert_eq!(Format::suggested_by("notes.xml"), None);
            /// ```
            pub fn suggested_by(file_name: &str) -> Option<Self> {
                let (_, extension) = crate::value::split_at_last(file_name, b'.')?;
                let is_among = |known: &[&str]| known.iter().any(|known| known.eq_ignore_ascii_case(extension));
                $(if signatures::$variant::MAIN_PART == Some(file_name) || is_among(signatures::$variant::EXTENSIONS) {
                    return Some(Self::$variant);
                })*
                None
            }

            /// The member that holds the body, if the format has a packaged form.
            pub const fn main_part(self) -> Option<&'static str> {
                MAIN_PARTS[self as usize]
            }

            pub(crate) const fn is_built(self) -> bool {
                [$(cfg!(feature = $feature)),*][self as usize]
            }
        }

        impl fmt::Display for Format {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                f.write_str([$($title),*][*self as usize])
            }
        }

        /// Whether any format that is XML is built.
        pub(super) const READS_XML: bool = $(cfg!(feature = $feature) && signatures::$variant::IS_XML)||*;

        /// The members that make an archive a document, best first.
        pub(crate) const MAIN_PARTS: &[Option<&str>] = &[$(signatures::$variant::MAIN_PART),*];

        /// The members that go with each format's main part.
        pub(super) const COMPANIONS: &[&[&str]] = &[$(signatures::$variant::COMPANIONS),*];

        /// The first format whose signature the question finds an answer in.
        #[inline(always)]
        pub(super) fn find_format<Q: SignatureQuery>(query: &Q) -> Result<Option<(Format, Q::Answer)>, Error> {
            $(if let Some(answer) = query.run::<signatures::$variant>()? {
                return Ok(Some((Format::$variant, answer)));
            })*
            Ok(None)
        }
    };
}
each_format!(declare);

/// Something to ask of each format in turn. A table of functions would keep them all in every firmware.
pub(super) trait SignatureQuery {
    type Answer;

    fn run<S: Signature>(&self) -> Result<Option<Self::Answer>, Error>;
}
