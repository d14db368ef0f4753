//! The list of formats, and the [`Format`] enum and constants that are generated from it.

use core::fmt;

use pulldoc_core::Error;

use super::Signature;

/// Invokes a macro with the list of formats. Each entry is a variant name, a module, a feature and a display name.
///
/// The order is that of [`Format`]. If an archive has several main parts in one folder, the first format wins.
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
        /// Each format's `signature.rs`. These are compiled even without the format's feature, so that the error for
        /// such a file can name the missing feature.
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
            /// The format's name in JSON, which is also the name of its module and its Cargo feature.
            pub const fn name(self) -> &'static str {
                [$($feature),*][self as usize]
            }

            /// The format that a file name suggests, by its extension or by being the main part of an unpacked
            /// document. The readers do not use this: they detect the format from the content.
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

            /// The name of the archive member that holds the body, if the format has a packaged form.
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

        /// Whether any XML format is enabled in this build.
        pub(super) const READS_XML: bool = $(cfg!(feature = $feature) && signatures::$variant::IS_XML)||*;

        /// Each format's main part, in order of preference.
        pub(crate) const MAIN_PARTS: &[Option<&str>] = &[$(signatures::$variant::MAIN_PART),*];

        /// Each format's [`Signature::COMPANIONS`].
        pub(super) const COMPANIONS: &[&[&str]] = &[$(signatures::$variant::COMPANIONS),*];

        /// Runs a query on each format's signature, and returns the first format that matches, with the answer.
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

/// A test to run on each format's [`Signature`]. This is static dispatch, because a table of function pointers would
/// link every signature's functions into every firmware.
pub(super) trait SignatureQuery {
    type Answer;

    fn run<S: Signature>(&self) -> Result<Option<Self::Answer>, Error>;
}
