//! Errors for unsupported files, which say as exactly as possible what the file is instead.

use pulldoc_core::{Error, ErrorKind, StartTag};

use super::Format;
use super::archive::may_be_document;
use crate::container::{Package, ReadAt, defer_error, fill};
use crate::value::contains_ignoring_case;

pub(crate) fn unsupported(message: &'static str) -> Error {
    Error::new(ErrorKind::Unsupported).with_message(message)
}

pub(crate) fn no_pages(format: Format) -> Error {
    unsupported("only an SDL help volume has pages to select; this document is").with_detail(format)
}

pub(crate) fn not_built(format: Format) -> Error {
    unsupported("this build lacks the feature").with_detail(format.name())
}

pub(super) fn starts_with(head: &[u8], prefix: &[u8]) -> bool {
    head.get(..prefix.len()).is_some_and(|start| start.eq_ignore_ascii_case(prefix))
}

/// The error for a file that does not start with markup.
pub(super) fn foreign_start(head: &[u8]) -> Error {
    unsupported(match head {
        _ if starts_with(head, b"%PDF") => "a PDF file, which is not a supported format",
        _ if starts_with(head, b"{\\rtf") => "an RTF file, which is not a supported format",
        _ if starts_with(head, b"\xD0\xCF\x11\xE0") => {
            "a Microsoft Office file (.doc, or a password-protected .docx), which is not a supported format"
        }
        [0xFF, 0xD8, ..]
        | [0x89, b'P', b'N', b'G', ..]
        | [b'G', b'I', b'F', b'8', ..]
        | [b'I', b'I', 42, 0, ..]
        | [b'M', b'M', 0, 42, ..] => "a picture, which is not a supported format",
        _ if starts_with(head, b"BZh") => {
            "a bzip2 file, which takes the feature std and the heap: unpack it first"
        }
        _ => "not a supported document format: the file starts with no markup or archive",
    })
}

/// The error for XML whose root element no format claims.
pub(super) fn foreign_root(root: &StartTag<'_>) -> Error {
    if root.name().namespace().is_some_and(|uri| uri.starts_with("http://openoffice.org/2000")) {
        return unsupported(OPENOFFICE_1);
    }
    unsupported("XML that is not a supported document format; its root element is").with_detail(root.name())
}

const OPENOFFICE_1: &str = "an OpenOffice.org 1.x file, which is not a supported format";

/// The error for an archive that has no main part.
#[inline(never)]
pub(super) fn foreign_archive<R: ReadAt>(package: &mut Package<'_, R>) -> Error {
    let known = [
        ("word/document.xml", "a Microsoft Word .docx file, which is not a supported format"),
        ("xl/workbook.xml", "a Microsoft Excel spreadsheet (.xlsx), not a text document"),
        ("ppt/presentation.xml", "a Microsoft PowerPoint presentation (.pptx), not a text document"),
        ("[Content_Types].xml", "a Microsoft Office file such as .docx, which is not a supported format"),
        ("META-INF/container.xml", "an EPUB book, which is not a supported format"),
    ];
    let mut is_encrypted = false;
    let mut best = known.len();
    let (mut documents, mut has_xml) = (0u32, false);
    let listed = package.list(|name| {
        is_encrypted |= name == "encrypted-package";
        documents = documents.saturating_add(may_be_document(name).into());
        has_xml |= name.ends_with(".xml");
        best = known[..best].iter().position(|(member, _)| *member == name).unwrap_or(best);
    });
    match (listed, known.get(best)) {
        (Err(error), _) => error,
        _ if is_encrypted => ErrorKind::Encrypted.into(),
        (_, Some((_, message))) => unsupported(message),
        _ => package.verify_list().err().unwrap_or(unsupported(match documents {
            0 if has_xml => {
                "an archive of XML files, which is not supported: if they are documents, unpack it first"
            }
            0 => "an archive that holds no supported document",
            1 => "an archive that holds a document as a file, which is not supported: unpack it first",
            _ => "an archive that holds several documents, which is not supported: unpack it first",
        })),
    }
}

/// Whether the ODF manifest declares encrypted members. This is called to explain another error, so a damaged manifest
/// gives false, and the original error stands.
pub(crate) fn is_encrypted<R: ReadAt>(package: &mut Package<'_, R>) -> Result<bool, Error> {
    const MARK: &[u8] = b"encryption-data";
    let mut chunk = [0; 128];
    let mut kept = 0;
    if defer_error(package.open_part("META-INF/manifest.xml"))? == Some(true) {
        while let Some(len @ 1..) = defer_error(fill(package, &mut chunk[kept..]))? {
            if chunk[..kept + len].windows(MARK.len()).any(|window| window == MARK) {
                return Ok(true);
            }
            chunk.copy_within(128 - MARK.len().., 0);
            kept = MARK.len();
        }
    }
    Ok(false)
}

/// Fails if a media type or a body element names something other than a text document.
pub(crate) fn check_kind(name: &str) -> Result<(), Error> {
    let others = [
        ("kspread", "a KSpread spreadsheet, not a text document"),
        ("kpresenter", "a KPresenter presentation, not a text document"),
        ("sun.xml", OPENOFFICE_1),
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
        None => Ok(()),
    }
}
