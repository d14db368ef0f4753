//! Parses the DTD's markup declarations. Element and notation declarations are checked here, and not stored.

use super::super::machine::{Context, Flow, Machine};
use crate::base::ErrorKind;
use crate::base::buffer::{Appender, span};
use crate::base::raw_error::RawError;
use crate::scan::as_text;
use crate::syntax::declarations::identifiers;
use crate::syntax::lexer::Lexer;
use crate::token::raw::Kind;

/// Why a declaration is malformed.
pub(super) enum DeclarationError {
    /// A syntax error at the lexer's position.
    Syntax,
    Other(RawError),
}

impl From<RawError> for DeclarationError {
    fn from(error: RawError) -> Self {
        Self::Other(error)
    }
}

pub(super) fn syntax<T>(parsed: Option<T>) -> Result<T, DeclarationError> {
    parsed.ok_or(DeclarationError::Syntax)
}

impl Machine {
    pub(super) fn declaration(&mut self, context: &mut Context<'_>) -> Result<Flow, RawError> {
        let start = self.at;
        let end = self.markup_end(context, b'>')?;
        let mut lexer = Lexer::new(as_text(span(context.text, start, end - 1)).unwrap_or_default());
        // No element is open, so the whole stack is free for new nodes.
        let mut out = Appender { bytes: core::mem::take(&mut context.stack), len: 0 };
        let result = self.parse_declaration(context, &mut lexer, &mut out);
        let written = out.len;
        let overflowed = out.overflowed();
        context.stack = out.bytes;
        let report = match result {
            Ok(report) => report,
            Err(DeclarationError::Syntax) => {
                return Err(RawError::quoting(ErrorKind::InvalidDtd, start + lexer.at(), end));
            }
            Err(DeclarationError::Other(error)) => return Err(error),
        };
        if overflowed {
            return Err(RawError::scratch_full(start));
        }
        let reported = report.map_or(0..0, |(_, text_at)| start + text_at..end - 1);
        let copy_len = self.copy_with_line_feeds(context, reported.clone(), written)?;
        if !self.dtd.ignores_declarations {
            self.dtd.unlinked = written;
        }
        Ok(match (report, copy_len) {
            (Some((kind, _)), Some(len)) => self.emit_from_stack(kind, written, len, end),
            (Some((kind, _)), None) => self.emit(kind, reported.start, reported.end, end),
            (None, _) => self.skip_to(end),
        })
    }

    /// Returns the kind of token to yield, if any, and where its text starts.
    fn parse_declaration(
        &mut self,
        context: &Context<'_>,
        lexer: &mut Lexer<'_>,
        out: &mut Appender<'_>,
    ) -> Result<Option<(Kind, usize)>, DeclarationError> {
        syntax(lexer.expect("<!"))?;
        let keyword =
            syntax(["ELEMENT", "ATTLIST", "ENTITY", "NOTATION"].into_iter().find(|word| lexer.eat(word)))?;
        syntax(lexer.required_spaces())?;
        let report = match keyword {
            "ELEMENT" => syntax(element(lexer, out)).map(|()| None)?,
            "ATTLIST" => self.attribute_list(context, lexer, out).map(|()| None)?,
            "ENTITY" => self.entity(context, lexer, out)?.map(|start| (Kind::ExternalEntity, start)),
            _ => Some((Kind::Notation, syntax(notation(lexer))?)),
        };
        lexer.spaces();
        syntax(lexer.at_end().then_some(report))
    }
}

fn notation(lexer: &mut Lexer<'_>) -> Option<usize> {
    let name_at = lexer.at();
    lexer.ncname()?;
    lexer.required_spaces()?;
    (identifiers(lexer, true)? != (None, None)).then_some(name_at)
}

fn element(lexer: &mut Lexer<'_>, out: &mut Appender<'_>) -> Option<()> {
    lexer.name()?;
    lexer.required_spaces()?;
    if lexer.eat("EMPTY") || lexer.eat("ANY") {
        return Some(());
    }
    lexer.expect("(")?;
    lexer.spaces();
    if lexer.eat("#PCDATA") { mixed_content(lexer) } else { children(lexer, out) }
}

fn mixed_content(lexer: &mut Lexer<'_>) -> Option<()> {
    let mut has_names = false;
    loop {
        lexer.spaces();
        if lexer.eat(")") {
            return (lexer.eat("*") || !has_names).then_some(());
        }
        lexer.expect("|")?;
        lexer.spaces();
        lexer.name()?;
        has_names = true;
    }
}

/// Checks a content model after its first `(`. `groups` holds each open group's separator, and is left empty
/// unless it overflows.
fn children(lexer: &mut Lexer<'_>, groups: &mut Appender<'_>) -> Option<()> {
    groups.push(&[0]);
    loop {
        lexer.spaces();
        if groups.overflowed() {
            lexer.skip_to_end();
            return Some(());
        }
        if lexer.eat("(") {
            groups.push(&[0]);
            continue;
        }
        lexer.name()?;
        loop {
            let _ = lexer.eat("?") || lexer.eat("*") || lexer.eat("+");
            if groups.len == 0 {
                return Some(());
            }
            lexer.spaces();
            if !lexer.eat(")") {
                break;
            }
            groups.len -= 1;
        }
        let separator = lexer.peek();
        let expected = groups.bytes.get_mut(groups.len - 1)?;
        (*expected == 0 || *expected == separator).then_some(())?;
        (lexer.eat("|") || lexer.eat(",")).then_some(())?;
        *expected = separator;
    }
}
