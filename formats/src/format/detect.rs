//! Detects a document's format from its content, using each format's [`Signature`].

use pulldoc_core::internal::{XmlInternals as _, as_text};
use pulldoc_core::{Error, ErrorKind, Leniency, Reader, Source, StartTag, Token, Tokenizer};

use super::archive::{ArchiveWarnings, MEDIA_TYPE, find_main_part};
use super::list::{READS_XML, SignatureQuery, find_format};
use super::refusals::{self, check_kind};
use super::{Claim, Format, Signature};
use crate::container::{Container, Package, ReadAt, defer_error, fill};
use crate::setup::Options;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Detected {
    pub(crate) format: Format,
    /// The part that holds the body, or empty if the file is not an archive.
    pub(crate) main_part: &'static str,
    pub(crate) archive_warnings: ArchiveWarnings,
}

/// Detects the format of a package. Fails if the format is unknown, or not enabled in this build.
#[inline(never)]
pub(crate) fn detect<R: ReadAt>(
    package: &mut Package<'_, R>,
    tokenizer: &mut Tokenizer<'_>,
    options: &Options,
) -> Result<Detected, Error> {
    let mut main_part = "";
    let mut archive_warnings = ArchiveWarnings::default();
    let format = if READS_XML && package.is_archive() {
        (main_part, archive_warnings) =
            find_main_part(package)?.ok_or_else(|| refusals::foreign_archive(package))?;
        let mut declared = [0; 80];
        let media_type = media_type(package, &mut declared)?;
        archive_warnings.has_damaged_type = media_type.is_none();
        let media_type = media_type.unwrap_or_default();
        check_kind(media_type)?;
        package.open_part(main_part)?;
        match root_format(package, tokenizer, options, media_type)
            .map_err(|error| error.in_member(package.member()))
        {
            Err(_) if refusals::is_encrypted(package)? => return Err(ErrorKind::Encrypted.into()),
            format => format?,
        }
    } else if let Some(format) = sniff(package)? {
        format
    } else if READS_XML {
        root_format(package, tokenizer, options, "")?
    } else {
        return Err(ErrorKind::Unsupported.into());
    };
    if format.is_built() {
        Ok(Detected { format, main_part, archive_warnings })
    } else {
        Err(refusals::not_built(format))
    }
}

impl SignatureQuery for Container {
    type Answer = ();

    fn run<S: Signature>(&self) -> Result<Option<()>, Error> {
        Ok((S::CONTAINER == Some(*self)).then_some(()))
    }
}

/// The first bytes of a file, after any byte order mark and white space.
struct FileHead<'a>(&'a [u8]);

impl SignatureQuery for FileHead<'_> {
    type Answer = ();

    fn run<S: Signature>(&self) -> Result<Option<()>, Error> {
        Ok(S::STARTS.iter().any(|start| refusals::starts_with(self.0, start)).then_some(()))
    }
}

/// Detects a non-XML format from the container or the first bytes, and leaves the package rewound. Returns `None` if
/// the file may be XML, and fails if it is clearly not markup.
#[inline(never)]
pub(crate) fn sniff<R: ReadAt>(package: &mut Package<'_, R>) -> Result<Option<Format>, Error> {
    if let Some((format, ())) = find_format(&package.container())? {
        return Ok(Some(format));
    }
    const HEAD: usize = 64;
    let mut head = [0; HEAD];
    let len = defer_error(fill(package, &mut head))?.unwrap_or(0);
    package.rewind()?;
    let head = head[..len].strip_prefix(b"\xEF\xBB\xBF").unwrap_or(&head[..len]).trim_ascii_start();
    // In UTF-16 and UTF-32, a byte order mark and zero bytes can precede the first `<`.
    let first = head.iter().find(|byte| !(matches!(byte, 0 | 0xFE | 0xFF) || byte.is_ascii_whitespace()));
    // A head that has only those bytes is not XML. A disk image can start that way.
    let is_filler = head.len() == HEAD && head.iter().all(|byte| matches!(byte, 0 | 0xFE | 0xFF));
    match (find_format(&FileHead(head))?, first) {
        (Some((format, ())), _) => Ok(Some(format)),
        (None, None | Some(b'<')) if !is_filler => Ok(None),
        (None, _) => Err(refusals::foreign_start(head)),
    }
}

/// Reads the start of the `mimetype` member. Returns an empty string if it is missing, and `None` if it is damaged.
fn media_type<'a, R: ReadAt>(
    package: &mut Package<'_, R>,
    buffer: &'a mut [u8],
) -> Result<Option<&'a str>, Error> {
    let len = if package.open_part(MEDIA_TYPE)? { defer_error(fill(package, buffer))? } else { Some(0) };
    Ok(len.map(|len| (0..=len).rev().find_map(|len| as_text(buffer.get(..len)?)).unwrap_or_default()))
}

struct RootElement<'a> {
    tag: StartTag<'a>,
    media_type: &'a str,
}

impl SignatureQuery for RootElement<'_> {
    type Answer = Claim;

    fn run<S: Signature>(&self) -> Result<Option<Claim>, Error> {
        S::claims(&self.tag, self.media_type)
    }
}

/// The size of the first read, which covers the root start tag of nearly any document.
const FIRST_READ: usize = 3 << 10;

/// A source whose reads start short and then double, so that detection inflates little more than it inspects.
struct SlowStartSource<S> {
    source: S,
    max_read: usize,
}

impl<S: Source> Source for SlowStartSource<S> {
    fn read(&mut self, buffer: &mut [u8]) -> Result<usize, Error> {
        let len = buffer.len().min(self.max_read);
        self.max_read = self.max_read.saturating_mul(2);
        self.source.read(&mut buffer[..len])
    }
}

/// Detects an XML format from its root element, and for [`Claim::ByBody`] from its body too.
fn root_format(
    source: &mut impl Source,
    tokenizer: &mut Tokenizer<'_>,
    options: &Options,
    media_type: &str,
) -> Result<Format, Error> {
    let any = Leniency::UNDECLARED_PREFIX | Leniency::DUPLICATE_ATTRIBUTE | Leniency::CONTROL_CHARACTER;
    *tokenizer.options_mut() = options.lenient(any);
    tokenizer.reset();
    let mut reader = Reader::new(SlowStartSource { source, max_read: FIRST_READ }, tokenizer);
    let (format, claim) = loop {
        if let Token::Start(tag) = reader.next_event()?.ok_or(ErrorKind::Empty)? {
            break find_format(&RootElement { tag, media_type })?
                .ok_or_else(|| refusals::foreign_root(&tag))?;
        }
    };
    if claim == Claim::ByBody {
        check_body(&mut reader)?;
    }
    Ok(format)
}

/// Reads from the root to the first child of its `body`, and fails if that names another kind of document.
fn check_body(reader: &mut Reader<impl Source, &mut Tokenizer<'_>>) -> Result<(), Error> {
    let mut depth = 1;
    let mut in_body = false;
    while let Some(Some(token)) = defer_error(reader.next_event())? {
        match token {
            Token::Start(tag) if in_body => return check_kind(tag.name().local()),
            Token::Start(tag) => {
                in_body = depth == 1 && tag.name().local() == "body";
                depth += 1;
            }
            Token::End(_) => {
                in_body = false;
                depth -= 1;
            }
            _ => {}
        }
    }
    Ok(())
}
