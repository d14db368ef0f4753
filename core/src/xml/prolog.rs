//! The state machine's steps for the XML declaration, and for the document type declaration up to its internal subset.

use super::fragments::FragmentStream;
use super::machine::{Context, Flow, Machine, State};
use crate::base::ErrorKind;
use crate::base::buffer::{Appender, span};
use crate::base::raw_error::RawError;
use crate::scan::as_text;
use crate::syntax::chars::byte_at;
use crate::syntax::declarations::{Declaration, declaration, identifiers};
use crate::syntax::encoding::Encoding;
use crate::syntax::lexer::Lexer;
use crate::token::raw::Kind;
use crate::xml::Leniency;

const OPENER: &[u8] = b"<?xml";

impl Machine {
    /// Looks for the XML declaration, which decides the encoding.
    #[cfg_attr(not(feature = "fast"), inline(never))]
    pub(super) fn beginning(&mut self, context: &mut Context<'_>) -> Result<Flow, RawError> {
        let text = context.text;
        let blank_end = crate::syntax::chars::spaces_end(text, self.at);
        if blank_end > self.at {
            self.leading_space = true;
            return Ok(self.skip_to(blank_end));
        }
        if !self.is_at_declaration(context)? {
            self.state = State::Content;
            self.begin_stream(context, None);
            return Ok(Flow::Undeclared);
        }
        if self.leading_space && !FragmentStream::is_asked_for(context.options) {
            self.tolerate(
                context,
                Leniency::LEADING_SPACE,
                RawError::new(ErrorKind::MisplacedDeclaration, self.at),
            )?;
        }
        let (found, end) = self.read_declaration(context)?;
        let mut switch_to = None;
        if let Some(label) = found.encoding {
            let at = label.as_ptr() as usize - text.as_ptr() as usize;
            let error = |kind| RawError::quoting(kind, at, at + label.len());
            let latin1_is_windows = context.options.leniency.contains(Leniency::WINDOWS_TEXT);
            let declared = Encoding::for_xml_label(label.as_bytes())
                .map(|encoding| encoding.or_windows_1252(latin1_is_windows));
            match (context.sniffed_encoding, declared) {
                (Some(Encoding::Utf8), Some(Encoding::Utf8)) => {}
                (Some(Encoding::Utf16 { .. }), Some(Encoding::Utf16 { .. })) => {}
                (Some(_), _) | (None, Some(Encoding::Utf16 { .. })) => {
                    self.tolerate(context, Leniency::ENCODING_MISMATCH, error(ErrorKind::EncodingMismatch))?;
                }
                (None, _) => switch_to = Some(declared.ok_or(error(ErrorKind::UnsupportedEncoding))?),
            }
        }
        self.begin_stream(context, switch_to);
        self.emit_declaration(found, end);
        Ok(Flow::Declared(switch_to))
    }

    /// Reads the declaration that starts another document of a stream.
    pub(super) fn further_declaration(&mut self, context: &Context<'_>) -> Result<Flow, RawError> {
        let (found, end) = self.read_declaration(context)?;
        self.check_stream_encoding(context, found.encoding)?;
        self.end_document(context);
        Ok(self.emit_declaration(found, end))
    }

    #[inline(always)]
    pub(super) fn is_at_declaration(&self, context: &Context<'_>) -> Result<bool, RawError> {
        Ok(self.looking_at(context, OPENER)? && self.peek(context, OPENER.len())? <= b' ')
    }

    /// The XML declaration that comes next, and where it ends.
    #[inline(always)]
    fn read_declaration<'a>(&mut self, context: &Context<'a>) -> Result<(Declaration<'a>, usize), RawError> {
        let start = self.at + OPENER.len();
        let end = self.markup_end(context, b'>')?;
        match declaration(as_text(span(context.text, start, end)).unwrap_or_default()) {
            (_, Some(at)) => Err(RawError::new(ErrorKind::InvalidDeclaration, start + at)),
            (found, None) => Ok((found, end)),
        }
    }

    #[inline(always)]
    fn emit_declaration(&mut self, found: Declaration<'_>, end: usize) -> Flow {
        self.standalone = found.standalone == Some(true);
        self.state = State::Content;
        self.emit(Kind::Declaration, self.at + OPENER.len(), end, end)
    }

    /// Reads from `<!DOCTYPE` to the `[` or `>`.
    #[cfg_attr(not(feature = "fast"), inline(never))]
    pub(super) fn doctype(&mut self, context: &mut Context<'_>) -> Result<Flow, RawError> {
        if self.is_between_fragments() {
            self.end_document(context);
        } else if self.seen_doctype || self.seen_root {
            return Err(RawError::new(ErrorKind::InvalidDtd, self.at));
        }
        let start = self.at + 9;
        let end = self.markup_end(context, b'[')?;
        let mut lexer = Lexer::new(as_text(span(context.text, start, end - 1)).unwrap_or_default());
        let spaced = lexer.spaces();
        let name_start = start + lexer.at();
        let found = lexer.name().and_then(|_| {
            lexer.spaces();
            identifiers(&mut lexer, false)
        });
        lexer.spaces();
        let (Some((_, system_id)), true) = (found, spaced && lexer.at_end()) else {
            return Err(RawError::new(ErrorKind::InvalidDtd, start + lexer.at()));
        };
        let has_system_id = system_id.is_some();
        let copy_len = self.copy_with_line_feeds(context, name_start..end - 1, 0)?;
        if byte_at(context.text, end - 1) == b'[' {
            self.begin_subset(end)?;
        }
        self.seen_doctype = true;
        self.dtd_is_partial = has_system_id;
        Ok(match copy_len {
            Some(len) => self.emit_from_stack(Kind::Doctype, 0, len, end),
            None => self.emit(Kind::Doctype, name_start, end - 1, end),
        })
    }

    /// If a declaration's text has a carriage return, copies the text to offset `to` of the stack with its line ends
    /// normalized, and returns the length. An entity's text is not copied: a carriage return there came from a
    /// character reference, and must stay.
    pub(super) fn copy_with_line_feeds(
        &self,
        context: &mut Context<'_>,
        range: core::ops::Range<usize>,
        to: usize,
    ) -> Result<Option<usize>, RawError> {
        let text = span(context.text, range.start, range.end);
        if self.in_entity() || text.iter().all(|&byte| byte != b'\r') {
            return Ok(None);
        }
        let mut out = Appender { bytes: context.stack, len: to };
        for (at, &byte) in text.iter().enumerate() {
            if byte != b'\r' || byte_at(text, at + 1) != b'\n' {
                out.push(&[if byte == b'\r' { b'\n' } else { byte }]);
            }
        }
        if out.overflowed() { Err(RawError::scratch_full(self.at)) } else { Ok(Some(out.len - to)) }
    }
}
