//! A writer that can only produce well-formed XML. Each call checks all of its arguments before it writes anything.

mod buffer;
mod output;
mod prolog;
mod sections;
mod tags;

use core::fmt::{self, Write};

use buffer::WriterBuffer;
pub use output::escape;
use output::{EscapeContext, Output, check_characters};
use prolog::Entities;
use sections::Section;

use super::scope::Scope;
use crate::base::buffer::Buffer;
use crate::base::raw_error::RawError;
use crate::base::{BufferName, ErrorKind};
use crate::syntax::Error;
use crate::syntax::chars::spaces_end;
use crate::token::Token;

/// Writes one XML document, from calls, from a reader's tokens, or from both.
///
/// ```
/// use pulldoc_core::XmlWriter;
///
/// let (mut window, mut scratch) = ([0; 128], [0; 256]);
/// let mut writer = XmlWriter::lent(String::new(), &mut window, &mut scratch);
/// writer.start("menu", [("day", "\"Friday\"")])?;
/// writer.text("fish & chips")?;
/// assert!(writer.start("2 pints", []).is_err());
/// writer.empty("sold-out", [])?;
/// assert_eq!(writer.finish()?, r#"<menu day="&quot;Friday&quot;">fish &amp; chips<sold-out/></menu>"#);
/// # Ok::<(), pulldoc_core::Error>(())
/// ```
///
/// A parser reads text and values back exactly as they were given. A call that would break that, or the rules of XML
/// and its namespaces, fails and writes nothing, and writing can continue.
///
/// The output is text, so its encoding is UTF-8. For a file or a socket, see `IoWriter`, whose `flush` returns the
/// cause of a failed write.
///
/// # Errors
///
/// Besides the errors that each method lists, there are three that they share:
///
/// - [`ErrorKind::Write`] if the destination fails. Every later call then fails too.
/// - [`ErrorKind::OutOfMemory`] if a lent buffer is too small.
/// - [`ErrorKind::InvalidMarkup`] if [`token`](Self::token) has begun a comment, CDATA section or processing
///   instruction, and has not been given its last piece.
pub struct XmlWriter<'m, W> {
    out: Output<W>,
    /// The tag or declaration that is being checked.
    window: WriterBuffer<'m>,
    /// The external entities, and then the open elements with their bindings.
    scratch: WriterBuffer<'m>,
    scope: Scope,
    entities: Entities,
    stage: Stage,
    section: Option<Section>,
}

/// Which part of the document is being written.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Stage {
    Beginning,
    BeforeDoctype,
    /// The document type declaration has been written up to its `[` or `>`.
    InDoctype,
    InSubset,
    BeforeRoot,
    /// The start tag of an element that is expected to be empty has been written up to its `>` or `/>`.
    InTag,
    InRoot,
    AfterRoot,
}

#[cfg(feature = "alloc")]
impl<W: Write> XmlWriter<'static, W> {
    /// A writer whose buffers grow as needed.
    pub fn new(out: W) -> Self {
        Self::with_buffers(out, Buffer::Owned(Default::default()), Buffer::Owned(Default::default()))
    }
}

impl<'m, W: Write> XmlWriter<'m, W> {
    /// A writer that needs no heap. `window` must hold the longest start tag. `scratch` holds the names of the open
    /// elements and the namespaces that they declare.
    pub fn lent(out: W, window: &'m mut [u8], scratch: &'m mut [u8]) -> Self {
        Self::with_buffers(out, Buffer::lent(window), Buffer::lent(scratch))
    }

    fn with_buffers(out: W, window: Buffer<'m>, scratch: Buffer<'m>) -> Self {
        Self {
            out: Output::new(out),
            window: WriterBuffer::new(window, BufferName::Window),
            scratch: WriterBuffer::new(scratch, BufferName::Scratch),
            scope: Scope::default(),
            entities: Entities::default(),
            stage: Stage::Beginning,
            section: None,
        }
    }

    /// Writes a token from a reader.
    ///
    /// A start tag gains the declaration of each namespace that it uses and that is not in scope, so part of a document
    /// can be copied on its own.
    ///
    /// A warning writes nothing, so report it yourself. In particular, [`ErrorKind::SkippedEntity`] warns of an
    /// attribute value that refers to an entity which was not read, and that reference is copied as literal text.
    ///
    /// ```
    /// # #[cfg(feature = "alloc")] {
    /// use pulldoc_core::{Reader, Token, XmlWriter};
    ///
    /// let mut reader = Reader::from_str("<feed xmlns='urn:news'><entry>Tide <b>turns</b></entry></feed>");
    /// let mut writer = XmlWriter::new(String::new());
    /// reader.next_event()?;
    /// while let Some(token) = reader.next_event()? {
    ///     if !matches!(token, Token::End(name) if name == "feed") {
    ///         writer.token(token)?;
    ///     }
    /// }
    /// assert_eq!(writer.finish()?, r#"<entry xmlns="urn:news">Tide <b>turns</b></entry>"#);
    /// # }
    /// # Ok::<(), pulldoc_core::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// The errors of the method for that kind of token. Also [`ErrorKind::MismatchedEndTag`] for the wrong end tag,
    /// [`ErrorKind::InvalidDtd`] for a malformed or misplaced declaration, and [`ErrorKind::UndeclaredEntity`] or
    /// [`ErrorKind::ForbiddenEntity`] for a skipped entity that the output may not refer to.
    pub fn token(&mut self, token: Token<'_>) -> Result<(), Error> {
        match token {
            Token::Start(tag) => self.start_token(tag),
            Token::End(name) => self.end_token(name.as_str()),
            Token::Text(text) => self.text(text),
            Token::CData(piece) => self.cdata_piece(piece),
            Token::Comment(piece) => self.comment_piece(piece),
            Token::Instruction(target) => self.target(target),
            Token::InstructionData(piece) => self.instruction_piece(piece),
            Token::Declaration(declaration) => self.declare(declaration.standalone),
            Token::Doctype(id) => self.doctype(id.name, id.public_id, id.system_id),
            Token::Notation(id) => self.notation(id),
            Token::ExternalEntity(id) => self.external_entity(id),
            Token::SkippedEntity(name) => self.reference(name),
            Token::Escaped(character) => self.text(character.encode_utf8(&mut [0; 4])),
            Token::Warning(_) => self.out.result(),
        }
    }

    /// Writes character data, escaped. Outside the root element, only white space is allowed.
    ///
    /// # Errors
    ///
    /// [`ErrorKind::InvalidCharacter`] for a character that XML forbids, [`ErrorKind::OutsideRoot`] for other text than
    /// white space outside the root, and [the shared errors](Self#errors).
    pub fn text(&mut self, text: &str) -> Result<(), Error> {
        self.expect_no_section()?;
        check_characters(text)?;
        if text.is_empty() {
            return self.out.result();
        }
        if self.is_in_root() {
            self.close_pending();
            self.out.put_escaped(text, EscapeContext::Content);
        } else if spaces_end(text.as_bytes(), 0) == text.len() {
            self.close_pending();
            self.out.put([text]);
        } else {
            return Err(Error::new(ErrorKind::OutsideRoot).with_detail(text));
        }
        self.out.result()
    }

    /// The destination, to flush it or to take what it has so far. Whatever is written to it here is not checked.
    pub fn get_mut(&mut self) -> &mut W {
        &mut self.out.destination
    }

    /// Closes the elements that are open, and returns the destination.
    ///
    /// # Errors
    ///
    /// [`ErrorKind::NoRoot`] if no element has been written, and [the shared errors](Self#errors).
    pub fn finish(mut self) -> Result<W, Error> {
        self.expect_no_section()?;
        while self.is_in_root() {
            self.end()?;
        }
        if self.stage != Stage::AfterRoot {
            return Err(ErrorKind::NoRoot.into());
        }
        self.out.result().map(|()| self.out.destination)
    }

    fn is_in_root(&self) -> bool {
        debug_assert_eq!(self.scope.depth > 0, matches!(self.stage, Stage::InTag | Stage::InRoot));
        self.scope.depth > 0
    }

    /// Closes a start tag or document type declaration that was left open, because something else is about to be
    /// written.
    fn close_pending(&mut self) {
        let (closer, next) = match self.stage {
            Stage::Beginning => ("", Stage::BeforeDoctype),
            Stage::InDoctype => (">\n", Stage::BeforeRoot),
            Stage::InSubset => ("\n]>\n", Stage::BeforeRoot),
            Stage::InTag => (">", Stage::InRoot),
            _ => return,
        };
        self.out.put([closer]);
        self.stage = next;
    }
}

impl<W> fmt::Debug for XmlWriter<'_, W> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("XmlWriter").field("depth", &self.scope.depth).finish_non_exhaustive()
    }
}

/// Checks that the whole of `name` is a name, according to `end_of`, which finds where a name ends.
fn check_name(name: &str, end_of: impl Fn(&[u8], usize) -> Result<usize, RawError>) -> Result<(), Error> {
    match end_of(name.as_bytes(), 0) {
        Ok(end) if end == name.len() => Ok(()),
        _ => Err(Error::new(ErrorKind::InvalidName).with_detail(name)),
    }
}
