//! The documents in `samples/`, bare and in every container.

use pulldoc::Format;

use crate::configuration::HAS_FULL_CORE;
use crate::pack;

/// A file's name and bytes.
pub type Sample = (&'static str, &'static [u8]);

macro_rules! samples {
    ($($name:literal),*) => { [$(($name, include_bytes!(concat!("../samples/", $name)))),*] };
}

/// The order of [`TIDES`] and [`EVERYTHING`].
pub const FORMATS: [Format; 5] = [Format::Odt, Format::Kword, Format::Abiword, Format::Sdl, Format::Sdxml];
/// One short document, written in each format.
pub const TIDES: [Sample; 5] = samples!("tides.fodt", "tides.kwd", "tides.abw", "tides.sdl", "tides.sd.xml");
/// Each format's elements, with text that says what it is testing.
pub const EVERYTHING: [Sample; 5] = {
    let mut all: [Sample; 5] = samples!(
        "everything.fodt",
        "everything.kwd",
        "everything.abw",
        "everything.sdl",
        "everything.sd.xml"
    );
    if !HAS_FULL_CORE {
        all[3].1 = &LATIN_SDL;
    }
    all
};
/// Every construct of XML.
pub const XML: &[u8] = include_bytes!("../samples/everything.xml");
/// [`XML`], or in a build without `dtd` a document with every construct but the internal subset.
pub const READABLE_XML: &[u8] = if HAS_FULL_CORE { XML } else { include_bytes!("../samples/no-subset.xml") };
/// What everyday XML is made of, each more than once.
pub const EVERYDAY_XML: &[u8] = include_bytes!("../samples/everyday.xml");
/// `tides.fodt` as LibreOffice 7.4 saves it.
pub const LIBREOFFICE_ODT: &[u8] = include_bytes!("../samples/tides.odt");
/// The start of a PNG file, which is all that any reader looks at.
pub const PICTURE: &[u8] = b"\x89PNG\r\n\x1a\n and the rest";

const INFORMATION: &[u8] =
    b"<document-info><author><title>Pilot</title></author><about><title><![CDATA[Everything]]></title></about></document-info>";

/// `everything.sdl` with its page in ISO-8859-7 declared as ISO-8859-1, for a build without `encodings`.
const LATIN_SDL: [u8; include_bytes!("../samples/everything.sdl").len()] = {
    let mut bytes = *include_bytes!("../samples/everything.sdl");
    let mut at = 0;
    while !matches!(bytes.split_at(at).1, [b'8', b'8', b'5', b'9', b'-', b'7', ..]) {
        at += 1;
    }
    bytes[at + 5] = b'1';
    bytes
};

/// The sample of this format from one of the two sets.
pub fn of(set: [Sample; 5], format: Format) -> &'static [u8] {
    FORMATS.iter().zip(set).find(|(known, _)| **known == format).map_or(&[], |(_, (_, bytes))| bytes)
}

/// Samples in each container.
pub fn packed() -> Vec<(&'static str, Vec<u8>)> {
    let every = |format| of(EVERYTHING, format);
    let kword = [
        ("maindoc.xml", every(Format::Kword)),
        ("documentinfo.xml", INFORMATION),
        ("pictures/picture1.png", PICTURE),
    ];
    let sdox = [
        ("sd.xml", every(Format::Sdxml)),
        ("images/dots.png", PICTURE),
        ("inline-files/notes.txt", b"notes"),
    ];
    vec![
        ("tides.odt", LIBREOFFICE_ODT.into()),
        ("zipped.kwd", pack::zip(&kword)),
        ("everything.sdox", pack::zip(&sdox)),
        ("tarred.kwd", pack::gzip(&pack::tar(&kword))),
        ("everything.tar", pack::tar(&kword)),
        ("everything.zabw", pack::gzip(every(Format::Abiword))),
        ("compressed.sdl", pack::compress_volume(every(Format::Sdl))),
    ]
}

/// Every sample document.
pub fn all() -> Vec<(&'static str, Vec<u8>)> {
    TIDES.into_iter().chain(EVERYTHING).map(|(name, bytes)| (name, bytes.into())).chain(packed()).collect()
}
