//! The XML declaration and the head of the document type declaration.

use super::chars::byte_at;
use super::lexer::Lexer;
use super::machine::{Context, Flow, Machine, State};
use crate::buffer::span;
use crate::encoding::Encoding;
use crate::raw::{Fault, Kind};
use crate::scan::as_text;
use crate::{Declaration, ErrorKind, ExternalId, Leniency};

/// Parses what follows `<?xml`. Returns the offset of the fault too, if there is one.
#[inline(never)]
pub(crate) fn declaration(text: &str) -> (Declaration<'_>, Option<usize>) {
    if let Some(Some(usual)) = cfg!(feature = "fast").then(|| usual_declaration(text)) {
        return (usual, None);
    }
    let mut found = Declaration { version: "", encoding: None, standalone: None };
    let mut lexer = Lexer::new(text);
    let fault = read_declaration(&mut lexer, &mut found).is_none();
    (found, fault.then(|| lexer.at()))
}

/// The declaration, if it is spelled as nearly every program spells it.
fn usual_declaration(text: &str) -> Option<Declaration<'_>> {
    let (label, end) = text.strip_prefix(" version=\"1.0\" encoding=\"")?.split_at_checked("UTF-8".len())?;
    let standalone = match end {
        "\"?>" => None,
        "\" standalone=\"yes\"?>" => Some(true),
        "\" standalone=\"no\"?>" => Some(false),
        _ => return None,
    };
    matches!(label, "UTF-8" | "utf-8").then_some(Declaration {
        version: "1.0",
        encoding: Some(label),
        standalone,
    })
}

fn read_declaration<'a>(lexer: &mut Lexer<'a>, found: &mut Declaration<'a>) -> Option<()> {
    let mut values = [None; 3];
    let mut spaced = lexer.spaces();
    for (name, value) in ["version", "encoding", "standalone"].into_iter().zip(&mut values) {
        if spaced && lexer.eat(name) {
            lexer.spaces();
            lexer.expect("=")?;
            lexer.spaces();
            *value = Some(lexer.literal()?);
            spaced = lexer.spaces();
        }
    }
    (found.version, found.encoding) = (values[0]?, values[1]);
    found.standalone = match values[2] {
        None => None,
        Some("yes") => Some(true),
        Some("no") => Some(false),
        Some(_) => return None,
    };
    let [b'1', b'.', minor @ ..] = found.version.as_bytes() else { return None };
    let label = found.encoding.unwrap_or("x").as_bytes();
    let well_formed = !minor.is_empty()
        && minor.iter().all(u8::is_ascii_digit)
        && byte_at(label, 0).is_ascii_alphabetic()
        && label.iter().all(|byte| byte.is_ascii_alphanumeric() || matches!(byte, b'.' | b'_' | b'-'));
    well_formed.then_some(())?;
    lexer.expect("?>")
}

/// The name and identifiers that `text` starts with. It has been checked before.
#[inline(never)]
pub(crate) fn external_id_of(text: &str) -> ExternalId<'_> {
    let mut lexer = Lexer::new(text);
    let name = lexer.name().unwrap_or_default();
    lexer.spaces();
    let (public_id, system_id) = identifiers(&mut lexer, true).unwrap_or_default();
    ExternalId { name, public_id, system_id }
}

/// The public and system identifiers, both `None` if neither keyword comes next.
#[inline(never)]
pub(super) fn identifiers<'a>(
    lexer: &mut Lexer<'a>,
    public_may_stand_alone: bool,
) -> Option<(Option<&'a str>, Option<&'a str>)> {
    let mut public_id = None;
    if lexer.eat("PUBLIC") {
        lexer.required_spaces()?;
        let allowed = |byte: u8| {
            matches!(byte, b'\n' | b'\r' | b' '..=b'z')
                && !matches!(byte, b'"' | b'&' | b'<' | b'>' | b'['..=b'^' | b'`')
        };
        public_id = Some(lexer.literal().filter(|id| id.bytes().all(allowed))?);
    } else if !lexer.eat("SYSTEM") {
        return Some((None, None));
    }
    let spaced = lexer.spaces();
    if public_id.is_some() && public_may_stand_alone && !matches!(lexer.peek(), b'"' | b'\'') {
        return Some((public_id, None));
    }
    spaced.then_some(())?;
    Some((public_id, Some(lexer.literal()?)))
}

impl Machine {
    /// Looks for the XML declaration, which decides the encoding.
    pub(super) fn beginning(&mut self, context: &mut Context<'_>) -> Result<Flow, Fault> {
        let text = context.text;
        let blank_end = super::chars::spaces_end(text, self.at);
        if blank_end > self.at {
            self.leading_space = true;
            return Ok(self.skip_to(blank_end));
        }
        if !(self.looking_at(context, b"<?xml")? && self.peek(context, 5)? <= b' ') {
            self.state = State::Content;
            return Ok(Flow::Undeclared);
        }
        if self.leading_space {
            self.excuse(
                context,
                Leniency::LEADING_SPACE,
                Fault::new(ErrorKind::MisplacedDeclaration, self.at),
            )?;
        }
        let (start, end) = (self.at + 5, self.markup_end(context, b'>')?);
        let body = as_text(span(text, start, end)).unwrap_or_default();
        let (found, fault) = declaration(body);
        if let Some(at) = fault {
            return Err(Fault::new(ErrorKind::InvalidDeclaration, start + at));
        }
        let mut switch_to = None;
        if let Some(label) = found.encoding {
            let at = label.as_ptr() as usize - text.as_ptr() as usize;
            let fault = |kind| Fault::quoting(kind, at, at + label.len());
            let declared = Encoding::for_label(label.as_bytes());
            match (context.marked_encoding, declared) {
                (Some(Encoding::Utf8), Some(Encoding::Utf8)) => {}
                (Some(Encoding::Utf16 { .. }), Some(Encoding::Utf16 { .. })) => {}
                (Some(_), _) | (None, Some(Encoding::Utf16 { .. })) => {
                    self.excuse(context, Leniency::ENCODING_MISMATCH, fault(ErrorKind::EncodingMismatch))?;
                }
                (None, _) => switch_to = Some(declared.ok_or(fault(ErrorKind::UnsupportedEncoding))?),
            }
        }
        (self.standalone, self.state) = (found.standalone == Some(true), State::Content);
        self.emit(Kind::Declaration, start, end, end);
        Ok(Flow::Declared(switch_to))
    }

    /// Reads from `<!DOCTYPE` to the `[` or `>`.
    pub(super) fn doctype(&mut self, context: &mut Context<'_>) -> Result<Flow, Fault> {
        if self.seen_doctype || self.seen_root {
            return Err(Fault::new(ErrorKind::InvalidDtd, self.at));
        }
        let (start, end) = (self.at + 9, self.markup_end(context, b'[')?);
        let mut lexer = Lexer::new(as_text(span(context.text, start, end - 1)).unwrap_or_default());
        let spaced = lexer.spaces();
        let name_start = start + lexer.at();
        let found = lexer.name().and_then(|_| {
            lexer.spaces();
            identifiers(&mut lexer, false)
        });
        lexer.spaces();
        let (Some((_, system_id)), true) = (found, spaced && lexer.at_end()) else {
            return Err(Fault::new(ErrorKind::InvalidDtd, start + lexer.at()));
        };
        if byte_at(context.text, end - 1) == b'[' {
            #[cfg(not(feature = "dtd"))]
            return Err(Fault::quoting(ErrorKind::Unsupported, self.at, end));
            #[cfg(feature = "dtd")]
            {
                (self.state, self.in_subset) = (State::Subset, true);
            }
        }
        (self.seen_doctype, self.dtd_is_partial) = (true, system_id.is_some());
        Ok(self.emit(Kind::Doctype, name_start, end - 1, end))
    }
}
