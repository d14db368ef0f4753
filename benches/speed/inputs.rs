//! The benchmark set: real files if the corpus is there, and generated ones if not.

use std::io::{Cursor, Read};
use std::path::Path;

use pulldoc::Format;
use pulldoc_tests::{generate, pack, samples};

use crate::everyday;

const CORPUS: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../../shared/corpus");

/// A name, the format, the file, and the member of it to read.
const REAL: [(&str, Format, &str, &str); 8] = [
    ("ODF 1.4 part 3", Format::Odt, "odt/files/oasis-OpenDocument-v1.4-os-part3-schema.odt", "content.xml"),
    (
        "ODF 1.4 part 4",
        Format::Odt,
        "odt/files/oasis-OpenDocument-v1.4-part4-formula-tracked.odt",
        "content.xml",
    ),
    ("ODF 1.1", Format::Odt, "odt/files/jodconverter-OpenDocument-v1.1.odt", "content.xml"),
    ("KWord mars", Format::Kword, "kword/files/mars-2005-s3-zip-3bf592.kwd", "maindoc.xml"),
    ("AbiWord guadec-4", Format::Abiword, "abiword/files/ts_guadec-4-rtf.abw", ""),
    ("AbiWord guadec-5", Format::Abiword, "abiword/files/ts_guadec-5-rtf.abw", ""),
    ("SD-XML filler-long", Format::Sdxml, "sdxml/files/2017-filler-long.xml", ""),
    ("SDL Textedit", Format::Sdl, "sdl/files/ja_Textedit_u.sdl", ""),
];

/// The files of the corpus's `xml` set, apart from the tiny one.
const EVERYDAY: [&str; 9] = [
    "GObject.gir",
    "cldr-collation-zh.xml",
    "cldr-ru.xml",
    "inkscape.svg",
    "iso_639-3.xml",
    "main.xcd",
    "mime.xml",
    "oakland.osm",
    "sheet.xml",
];
const TINY: &str = "tiny-icon.svg";

/// The markup of one file.
#[derive(Debug)]
pub(crate) struct Input {
    /// The name in reports.
    pub(crate) name: String,
    /// The format, if the input is a document.
    pub(crate) format: Option<Format>,
    /// The unpacked bytes.
    pub(crate) bytes: Vec<u8>,
}

fn from_corpus(file: &str) -> Option<Vec<u8>> {
    let corpus = Path::new(CORPUS);
    corpus.is_dir().then(|| std::fs::read(corpus.join(file)).unwrap())
}

/// One member of a zip, or the bytes themselves if `name` is empty.
pub(crate) fn member(bytes: Vec<u8>, name: &str) -> Vec<u8> {
    if name.is_empty() {
        return bytes;
    }
    let mut unpacked = Vec::new();
    zip::ZipArchive::new(Cursor::new(bytes))
        .unwrap()
        .by_name(name)
        .unwrap()
        .read_to_end(&mut unpacked)
        .unwrap();
    unpacked
}

/// The largest documents.
pub(crate) fn documents() -> Vec<Input> {
    let real = REAL.iter().map(|&(name, format, file, part)| {
        Some(Input { name: name.into(), format: Some(format), bytes: member(from_corpus(file)?, part) })
    });
    let generated = |format| Input {
        name: format!("generated {format}"),
        format: Some(format),
        bytes: generate::long(format, 2 << 20),
    };
    real.collect::<Option<_>>().unwrap_or_else(|| samples::FORMATS.map(generated).into())
}

fn everyday_file(name: &str) -> Option<Input> {
    Some(Input { name: name.into(), format: None, bytes: from_corpus(&format!("xml/files/{name}"))? })
}

/// XML files in none of the document formats, each over 10 KB.
pub(crate) fn everyday() -> Vec<Input> {
    let generated = [
        ("feed", everyday::feed()),
        ("records", everyday::records()),
        ("stylesheet", everyday::stylesheet()),
    ];
    let generated = generated.map(|(kind, text)| Input {
        name: format!("generated {kind}"),
        format: None,
        bytes: text.into(),
    });
    EVERYDAY.into_iter().filter_map(everyday_file).chain(generated).collect()
}

/// A file so short that starting a reader counts.
pub(crate) fn tiny() -> Input {
    everyday_file(TINY).unwrap_or_else(|| Input {
        name: "everyday.xml".into(),
        format: None,
        bytes: samples::EVERYDAY_XML.into(),
    })
}

/// The largest zipped ODT.
pub(crate) fn large_odt() -> Vec<u8> {
    from_corpus(REAL[0].2).unwrap_or_else(|| {
        let content = generate::long(Format::Odt, 8 << 20);
        pack::zip(&[("mimetype", b"application/vnd.oasis.opendocument.text"), ("content.xml", &content)])
    })
}

/// A document as it is stored.
pub(crate) struct Whole {
    pub(crate) name: String,
    pub(crate) file: Vec<u8>,
    /// The size of its main part, unpacked.
    pub(crate) markup_len: usize,
}

pub(crate) fn largest_of_each_format() -> Vec<Whole> {
    let largest = |format| {
        let of_format = REAL.iter().filter(|real| real.1 == format).filter_map(|&(name, _, file, part)| {
            let file = from_corpus(file)?;
            Some(Whole { name: name.into(), markup_len: member(file.clone(), part).len(), file })
        });
        of_format.max_by_key(|whole| whole.markup_len).unwrap_or_else(|| {
            let file = generate::long(format, 2 << 20);
            Whole { name: format!("generated {format}"), markup_len: file.len(), file }
        })
    };
    samples::FORMATS.map(largest).into()
}

/// The documents of under 120 KB.
pub(crate) fn small_documents() -> Vec<Vec<u8>> {
    if !Path::new(CORPUS).is_dir() {
        return samples::all().into_iter().map(|(_, bytes)| bytes).collect();
    }
    let folders = samples::FORMATS.map(|format| Path::new(CORPUS).join(format.name()).join("files"));
    let entries = folders.into_iter().flat_map(|folder| std::fs::read_dir(folder).unwrap());
    let files = entries.filter_map(|entry| std::fs::read(entry.unwrap().path()).ok());
    files.filter(|bytes| bytes.len() < 120_000).collect()
}
