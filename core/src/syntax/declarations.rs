//! Parses the XML declaration, and the public and system identifiers of external entities, notations and DTDs.

use super::chars::byte_at;
use super::lexer::Lexer;

/// `<?xml version="1.0" encoding="UTF-8" standalone="yes"?>`
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Declaration<'a> {
    /// The XML version. Any 1.x is read by the rules of 1.0.
    pub version: &'a str,
    /// The declared encoding.
    pub encoding: Option<&'a str>,
    /// The standalone declaration.
    pub standalone: Option<bool>,
}

/// A declared name with its public and system identifiers: a document type, a notation or an external entity.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct ExternalId<'a> {
    /// The name being declared.
    pub name: &'a str,
    /// The public identifier.
    pub public_id: Option<&'a str>,
    /// The system identifier.
    pub system_id: Option<&'a str>,
    /// Whether this is a parameter entity.
    pub is_parameter: bool,
    /// The notation of an unparsed entity.
    pub notation: Option<&'a str>,
}

/// Parses what follows `<?xml`. Also returns the offset of the syntax error, if there is one.
#[inline(never)]
pub(crate) fn declaration(text: &str) -> (Declaration<'_>, Option<usize>) {
    if let Some(Some(common)) = cfg!(feature = "fast").then(|| common_declaration(text)) {
        return (common, None);
    }
    let mut found = Declaration { version: "", encoding: None, standalone: None };
    let mut lexer = Lexer::new(text);
    let error = read_declaration(&mut lexer, &mut found).is_none();
    (found, error.then(|| lexer.at()))
}

/// A shortcut for the declarations that nearly every program writes: version 1.0 and UTF-8, in double quotes.
fn common_declaration(text: &str) -> Option<Declaration<'_>> {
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
    for (name, value) in ["version", "encoding", "standalone"].iter().zip(&mut values) {
        if spaced && lexer.eat(name) {
            lexer.spaces();
            lexer.expect("=")?;
            lexer.spaces();
            *value = Some(lexer.literal()?);
            spaced = lexer.spaces();
        }
    }
    found.version = values[0]?;
    found.encoding = values[1];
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

/// Parses the name and identifiers at the start of `text`, which the tokenizer has already checked.
#[inline(never)]
pub(crate) fn external_id_of(text: &str) -> ExternalId<'_> {
    let mut lexer = Lexer::new(text);
    let is_parameter = cfg!(feature = "dtd") && lexer.eat("%") && lexer.spaces();
    let name = lexer.name().unwrap_or_default();
    lexer.spaces();
    let (public_id, system_id) = identifiers(&mut lexer, true).unwrap_or_default();
    let is_unparsed = cfg!(feature = "dtd") && lexer.spaces() && lexer.eat("NDATA") && lexer.spaces();
    let notation = if is_unparsed { lexer.name() } else { None };
    ExternalId { name, public_id, system_id, is_parameter, notation }
}

/// The public and system identifiers, both `None` if neither keyword comes next.
#[inline(never)]
pub(crate) fn identifiers<'a>(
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
