//! Tells a document's format from its content.

use core::fmt;

use pulldoc_core::{Error, ErrorKind, Leniency, Reader, Source, StartTag, Token, Tokenizer};

use crate::container::{Container, Package, ReadAt, fill};
use crate::setup::Options;
use crate::value::contains_ignoring_case;

pub(crate) const OFFICE_URI: &str = "urn:oasis:names:tc:opendocument:xmlns:office:1.0";

/// A document format.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Format {
    /// OpenDocument Text.
    Odt,
    /// KWord 1.x.
    Kword,
    /// AbiWord.
    Abiword,
    /// CDE's Semantic Delivery Language.
    Sdl,
    /// SMASHDOCs SD-XML.
    Sdxml,
}
crate::value::serialize_by_name!(Format { Odt Kword Abiword Sdl Sdxml });

impl Format {
    /// The name of the format's module and Cargo feature, as JSON gives it.
    pub const fn name(self) -> &'static str {
        ["odt", "kword", "abiword", "sdl", "sdxml"][self as usize]
    }

    const fn is_built(self) -> bool {
        [
            cfg!(feature = "odt"),
            cfg!(feature = "kword"),
            cfg!(feature = "abiword"),
            cfg!(feature = "sdl"),
            cfg!(feature = "sdxml"),
        ][self as usize]
    }
}

impl fmt::Display for Format {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(["OpenDocument Text", "KWord", "AbiWord", "CDE SDL", "SMASHDOCs SD-XML"][*self as usize])
    }
}

pub(crate) fn unsupported(message: &'static str) -> Error {
    Error::new(ErrorKind::Unsupported).with_message(message)
}

pub(crate) fn no_pages(format: Format) -> Error {
    unsupported("only an SDL help volume has pages to select; this document is").with_detail(format)
}

/// The format, and the part that holds the body: empty if the file is no archive.
#[inline(never)]
pub(crate) fn detect<R: ReadAt>(
    package: &mut Package<'_, R>,
    tokenizer: &mut Tokenizer<'_>,
    options: &Options,
) -> Result<(Format, &'static str), Error> {
    let reads_xml = cfg!(any(feature = "odt", feature = "kword", feature = "abiword", feature = "sdxml"));
    let (format, main) = if reads_xml && package.is_archive() {
        let Some(main) = package.find_main_part()? else { return Err(foreign_archive(package)) };
        let is_text = match package.open_part("mimetype") {
            Ok(true) => declared_type(package)?,
            _ => false,
        };
        package.open_part(main)?;
        match root_format(package, tokenizer, options, is_text)
            .map_err(|error| error.in_member(package.member()))
        {
            Err(_) if is_encrypted(package) => return Err(ErrorKind::Encrypted.into()),
            format => (format?, main),
        }
    } else if is_sdl(package)? {
        (Format::Sdl, "")
    } else if reads_xml {
        (root_format(package, tokenizer, options, false)?, "")
    } else {
        return Err(ErrorKind::Unsupported.into());
    };
    if format.is_built() {
        Ok((format, main))
    } else {
        Err(unsupported("this build lacks the feature").with_detail(format.name()))
    }
}

/// Looks at the start of a file that is no archive, and rewinds it. Fails on what is plainly not markup.
#[inline(never)]
pub(crate) fn is_sdl<R: ReadAt>(package: &mut Package<'_, R>) -> Result<bool, Error> {
    if package.container() == Container::Lzw {
        return Ok(true);
    }
    let mut head = [0; 64];
    let len = fill(package, &mut head).unwrap_or(0);
    package.rewind()?;
    let start = head[..len].strip_prefix(b"\xEF\xBB\xBF").unwrap_or(&head[..len]).trim_ascii_start();
    let starts =
        |prefix: &[u8]| start.get(..prefix.len()).is_some_and(|start| start.eq_ignore_ascii_case(prefix));
    Err(unsupported(match start {
        _ if starts(b"<sdldoc") || starts(b"<!sgml") || starts(b"<!doctype sdldoc") => return Ok(true),
        [] | [b'<' | 0 | 0xFE | 0xFF, ..] | [_, 0, ..] => return Ok(false),
        _ if starts(b"%PDF") => "a PDF file, which is not a supported format",
        _ if starts(b"{\\rtf") => "an RTF file, which is not a supported format",
        _ if starts(b"\xD0\xCF\x11\xE0") => {
            "a Microsoft Office file (.doc, or a password-protected .docx), which is not a supported format"
        }
        _ if starts(b"BZh") => "a bzip2 file, which is not supported: unpack it first",
        _ => "not a supported document format: the file starts with no markup or archive",
    }))
}

/// Why an archive that has no main part is refused.
fn foreign_archive<R: ReadAt>(package: &mut Package<'_, R>) -> Error {
    let known = [
        ("word/document.xml", "a Microsoft Word .docx file, which is not a supported format"),
        ("xl/workbook.xml", "a Microsoft Excel spreadsheet (.xlsx), not a text document"),
        ("ppt/presentation.xml", "a Microsoft PowerPoint presentation (.pptx), not a text document"),
        ("[Content_Types].xml", "a Microsoft Office file such as .docx, which is not a supported format"),
        ("META-INF/container.xml", "an EPUB book, which is not a supported format"),
    ];
    if package.open("encrypted-package") == Ok(true) {
        return ErrorKind::Encrypted.into();
    }
    match known.into_iter().find(|(member, _)| package.open(member) == Ok(true)) {
        Some((_, message)) => unsupported(message),
        None => package
            .check_directory()
            .err()
            .unwrap_or(unsupported("an archive that holds no supported document")),
    }
}

/// Whether the ODF manifest says that members are encrypted.
pub(crate) fn is_encrypted<R: ReadAt>(package: &mut Package<'_, R>) -> bool {
    const MARK: &[u8] = b"encryption-data";
    let (mut chunk, mut kept) = ([0; 128], 0);
    if package.open_part("META-INF/manifest.xml") == Ok(true) {
        while let Ok(len @ 1..) = fill(package, &mut chunk[kept..]) {
            if chunk[..kept + len].windows(MARK.len()).any(|window| window == MARK) {
                return true;
            }
            chunk.copy_within(128 - MARK.len().., 0);
            kept = MARK.len();
        }
    }
    false
}

/// Reads a `mimetype` member.
fn declared_type(source: &mut impl Source) -> Result<bool, Error> {
    let mut bytes = [0; 80];
    let len = fill(source, &mut bytes).unwrap_or(0);
    check_kind(str::from_utf8(&bytes[..len]).unwrap_or_default())
}

/// Refuses a media type or body element that is no text document, and tells whether it is ODF's for text.
fn check_kind(name: &str) -> Result<bool, Error> {
    let others = [
        ("kspread", "a KSpread spreadsheet, not a text document"),
        ("kpresenter", "a KPresenter presentation, not a text document"),
        ("sun.xml", "an OpenOffice.org 1.x file, which is not a supported format"),
        ("spreadsheet", "a spreadsheet, not a text document"),
        ("presentation", "a presentation, not a text document"),
        ("graphics", "a drawing, not a text document"),
        ("drawing", "a drawing, not a text document"),
        ("chart", "a chart, not a text document"),
        ("formula", "a formula, not a text document"),
        ("base", "a database, not a text document"),
        ("image", "an image, not a text document"),
    ];
    match others.into_iter().find(|(word, _)| contains_ignoring_case(name, word)) {
        Some((_, message)) => Err(unsupported(message)),
        None => Ok(name.contains("opendocument.text")),
    }
}

/// Reads up to the root element, or for ODF that has not said what it is, up to the body's child.
fn root_format(
    source: &mut impl Source,
    tokenizer: &mut Tokenizer<'_>,
    options: &Options,
    is_text: bool,
) -> Result<Format, Error> {
    let any = Leniency::UNDECLARED_PREFIX | Leniency::DUPLICATE_ATTRIBUTE | Leniency::CONTROL_CHARACTER;
    *tokenizer.options_mut() = options.lenient(any);
    tokenizer.reset();
    let (mut reader, mut depth, mut in_body) = (Reader::new(source, tokenizer), 0, false);
    loop {
        match reader.next_event() {
            Ok(Some(Token::Start(root))) if depth == 0 => match format_of(&root)? {
                Format::Odt
                    if !is_text
                        && !check_kind(root.attribute_ns(OFFICE_URI, "mimetype").unwrap_or_default())? =>
                {
                    depth = 1
                }
                format => return Ok(format),
            },
            Ok(Some(Token::Start(tag))) if in_body => {
                return check_kind(tag.name().local()).map(|_| Format::Odt);
            }
            Ok(Some(Token::Start(tag))) => {
                (depth, in_body) = (depth + 1, depth == 1 && tag.name().local() == "body")
            }
            Ok(Some(Token::End(_))) if depth > 1 => (depth, in_body) = (depth - 1, false),
            Ok(Some(_)) => {}
            Err(error) if depth == 0 => return Err(error),
            // The reader meets the damage again, after the text before it.
            _ => return Ok(Format::Odt),
        }
    }
}

fn format_of(root: &StartTag<'_>) -> Result<Format, Error> {
    let (name, namespace) = (root.name().local(), root.name().namespace().unwrap_or_default());
    match name {
        "document" | "document-content" if namespace == OFFICE_URI => Ok(Format::Odt),
        "abiword" | "awml" | "AWML" => Ok(Format::Abiword),
        "smashdoc" => Ok(Format::Sdxml),
        "DOC" | "spreadsheet" => match root.attribute("mime") {
            Some(mime) if mime.ends_with("kword") => Ok(Format::Kword),
            Some(mime) => {
                check_kind(mime).and(Err(unsupported("a KOffice file that is not KWord's").with_detail(mime)))
            }
            None if name == "DOC"
                && ["editor", "syntaxVersion"].iter().any(|name| root.attribute(name).is_some()) =>
            {
                Ok(Format::Kword)
            }
            None => check_kind(name).and(Err(unsupported("a DOC element that does not say it is KWord's"))),
        },
        _ if namespace.starts_with("http://openoffice.org/2000") => {
            check_kind("sun.xml").map(|_| Format::Odt)
        }
        _ => Err(unsupported("XML that is not a supported document format; its root element is")
            .with_detail(root.name())),
    }
}
