//! The C functions that read XML as tokens.

use pulldoc::Reader;
use pulldoc::xml::{Attribute, Attributes, Leniency, Name, Piece, Token, Tokenizer, TokenizerOptions};

use crate::abi::{Growable, Slot};
use crate::error::{Failure, PulldocCode, PulldocError, conclude, report};
use crate::event::PulldocString;
use crate::setup::{Input, PulldocMemory, PulldocOptions, PulldocSource};

/// A reader of XML tokens. It lies in the buffer `state`.
pub struct PulldocXml {
    reader: Reader<Input, Tokenizer<'static>>,
    /// The remaining attributes of the latest start tag. They borrow from the reader, which stays untouched until
    /// this is `None`.
    attributes: Option<Attributes<'static>>,
}

/// What a token is. Later releases may add kinds.
#[repr(u32)]
#[derive(Clone, Copy)]
pub enum PulldocTokenKind {
    /// A start tag, with `name`, `local` and `uri`. An empty element has an end too.
    PulldocTokenStart,
    /// An attribute of the latest start tag, with `name`, `local`, `uri`, and its value as `text`.
    PulldocTokenAttribute,
    /// An end tag, with `name`, `local` and `uri`.
    PulldocTokenEnd,
    /// A piece of `text`, with its references resolved. One run of text may come in any number of pieces.
    PulldocTokenText,
    /// A piece of a CDATA section, with `text` and `is_last`.
    PulldocTokenCdata,
    /// A piece of a comment, with `text` and `is_last`.
    PulldocTokenComment,
    /// A processing instruction, whose target is `name`.
    PulldocTokenInstruction,
    /// A piece of a processing instruction's data, with `text` and `is_last`.
    PulldocTokenInstructionData,
    /// The document type declaration, with `name`, the public identifier as `text`, and the system identifier as
    /// `uri`.
    PulldocTokenDoctype,
    /// A reference to the entity `name`, whose text lies outside the file and is not read.
    PulldocTokenSkippedEntity,
    /// A problem that did not stop the reading. The call's `error` describes it.
    PulldocTokenWarning,
}

/// One XML token. A field is empty unless the comment on the token's kind names it.
#[repr(C)]
pub struct PulldocToken {
    /// Set it to `sizeof(PulldocToken)`.
    pub size: usize,
    /// The kind of token.
    pub kind: PulldocTokenKind,
    /// Whether this piece ends its section, comment or instruction.
    pub is_last: bool,
    /// The name as it is written, with any prefix.
    pub name: PulldocString,
    /// The name without its prefix.
    pub local: PulldocString,
    /// The namespace.
    pub uri: PulldocString,
    /// The characters.
    pub text: PulldocString,
}

// SAFETY: it starts with its size, and 0 is a kind.
unsafe impl Growable for PulldocToken {}

impl PulldocToken {
    fn new(kind: PulldocTokenKind) -> Self {
        let empty = PulldocString::from("");
        Self { size: 0, kind, is_last: false, name: empty, local: empty, uri: empty, text: empty }
    }

    fn named(kind: PulldocTokenKind, name: Name<'_>) -> Self {
        Self {
            name: name.as_str().into(),
            local: name.local().into(),
            uri: name.namespace().into(),
            ..Self::new(kind)
        }
    }

    fn piece(kind: PulldocTokenKind, piece: Piece<'_>) -> Self {
        Self { text: piece.text.into(), is_last: piece.is_last, ..Self::new(kind) }
    }

    /// Converts a token. The XML declaration and the DTD's declarations have already been applied, and yield `None`.
    fn of(token: Token<'_>) -> Option<Self> {
        use PulldocTokenKind::*;
        Some(match token {
            Token::Start(tag) => Self::named(PulldocTokenStart, tag.name()),
            Token::End(name) => Self::named(PulldocTokenEnd, name),
            Token::Text(text) => Self { text: text.into(), ..Self::new(PulldocTokenText) },
            Token::CData(piece) => Self::piece(PulldocTokenCdata, piece),
            Token::Comment(piece) => Self::piece(PulldocTokenComment, piece),
            Token::Instruction(target) => Self { name: target.into(), ..Self::new(PulldocTokenInstruction) },
            Token::InstructionData(piece) => Self::piece(PulldocTokenInstructionData, piece),
            Token::Doctype(id) => Self {
                name: id.name.into(),
                text: id.public_id.into(),
                uri: id.system_id.into(),
                ..Self::new(PulldocTokenDoctype)
            },
            Token::SkippedEntity(name) => Self { name: name.into(), ..Self::new(PulldocTokenSkippedEntity) },
            Token::Warning(_) => Self::new(PulldocTokenWarning),
            _ => return None,
        })
    }
}

#[cfg(feature = "sloppy")]
const RECOVERY: Leniency = Leniency::ALL;
#[cfg(not(feature = "sloppy"))]
const RECOVERY: Leniency = Leniency::UNDECLARED_PREFIX
    .with(Leniency::CONTROL_CHARACTER)
    .with(Leniency::DUPLICATE_ATTRIBUTE)
    .with(Leniency::STRAY_END_TAG)
    .with(Leniency::LEADING_SPACE)
    .with(Leniency::ENCODING_MISMATCH)
    .with(Leniency::UNDECODABLE);

/// Opens plain XML. Sets `*xml`, to null on failure. Only `state`, `window` and `scratch` of `memory` are used, and
/// only `PULLDOC_OPTION_RECOVER` of `options`, which may be null.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pulldoc_xml_open(
    xml: *mut *mut PulldocXml,
    source: *const PulldocSource,
    memory: *const PulldocMemory,
    options: *const PulldocOptions,
    error: *mut PulldocError,
) -> PulldocCode {
    // SAFETY: the header's rules hold for each pointer, and the state is written only where it has been found to fit.
    unsafe {
        conclude(error, || {
            let handle = xml.as_mut().ok_or(Failure::NULL)?;
            *handle = core::ptr::null_mut();
            let input = Input::take(source)?;
            let memory = PulldocMemory::take(memory)?;
            let mut settings = TokenizerOptions::default();
            if PulldocOptions::take(options)?.recover {
                settings.leniency = RECOVERY;
            }
            let place = memory.state.place::<PulldocXml>().ok_or(Failure::State)?;
            let tokenizer =
                Tokenizer::lent(memory.window.lend(), memory.scratch.lend()).with_options(settings);
            place.write(PulldocXml { reader: Reader::new(input, tokenizer), attributes: None });
            *handle = place;
            Ok(PulldocCode::PulldocOk)
        })
    }
}

/// Fills in the next token, or returns `PULLDOC_END`. The document is checked in full as it is read.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pulldoc_xml_next(
    xml: *mut PulldocXml,
    token: *mut PulldocToken,
    error: *mut PulldocError,
) -> PulldocCode {
    // SAFETY: the header's rules hold for each pointer. The two fields are borrowed separately, and the reader only
    // once the attributes that borrow from it are gone.
    unsafe {
        conclude(error, || {
            let slot = Slot::at(token)?;
            if xml.is_null() {
                return Err(Failure::NULL);
            }
            let attributes = &mut (*xml).attributes;
            if let Some(Attribute { name, value, .. }) = attributes.as_mut().and_then(Iterator::next) {
                let named = PulldocToken::named(PulldocTokenKind::PulldocTokenAttribute, name);
                slot.fill(&PulldocToken { text: value.into(), ..named });
                return Ok(PulldocCode::PulldocOk);
            }
            *attributes = None;
            while let Some(next) = (*xml).reader.next_event()? {
                match next {
                    Token::Start(tag) => *attributes = Some(tag.attributes()),
                    Token::Warning(warning) => _ = report(&warning.clone().into(), error),
                    _ => {}
                }
                if let Some(found) = PulldocToken::of(next) {
                    slot.fill(&found);
                    return Ok(PulldocCode::PulldocOk);
                }
            }
            Ok(PulldocCode::PulldocEnd)
        })
    }
}
