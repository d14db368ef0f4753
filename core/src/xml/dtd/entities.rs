//! Declares and expands entities.
//!
//! An entity's record is its length, its type (internal, external or unparsed), whether a parameter entity declared it,
//! and the replacement text.

use super::super::machine::{Context, Flow, Machine};
use super::declarations::{DeclarationError, syntax};
use super::{GENERAL, MAP, MAX_ENTITY_DEPTH, OpenEntity, PARAMETER, end_node};
use crate::base::buffer::{Appender, span, word};
use crate::base::map::Map;
use crate::base::raw_error::RawError;
use crate::base::{ErrorKind, Limit};
use crate::syntax::chars::{self, Reference, byte_at};
use crate::syntax::declarations::identifiers;
use crate::syntax::lexer::Lexer;
use crate::token::raw::Kind;

const INTERNAL: u8 = 0;
const EXTERNAL: u8 = 1;
const UNPARSED: u8 = 2;

pub(in super::super) struct Entity {
    entity_type: u8,
    start: usize,
    end: usize,
}

#[cfg(feature = "fast")]
impl Entity {
    /// The replacement text, if the entity is internal and has no `<`, `&` or `]`.
    pub(in super::super) fn plain_text<'a>(&self, store: &'a [u8]) -> Option<&'a [u8]> {
        let text = span(store, 0, self.end);
        let skipped = crate::scan::skip_to(text, self.start, *b"<&]", crate::scan::Controls::None);
        let is_plain = !span(text, skipped, self.end).iter().any(|byte| matches!(byte, b'<' | b'&' | b']'));
        (self.entity_type == INTERNAL && is_plain).then(|| span(text, self.start, self.end))
    }
}

impl Machine {
    /// Reads what follows `<!ENTITY `. Returns where that starts if the entity is external.
    pub(super) fn entity(
        &mut self,
        context: &Context<'_>,
        lexer: &mut Lexer<'_>,
        out: &mut Appender<'_>,
    ) -> Result<Option<usize>, DeclarationError> {
        let start = lexer.at();
        let is_parameter = lexer.eat("%");
        syntax((!is_parameter || lexer.spaces()).then_some(()))?;
        let name = syntax(lexer.ncname())?;
        syntax(lexer.required_spaces())?;
        let record = self.dtd.begin_node(out, if is_parameter { PARAMETER } else { GENERAL }, name);
        let mut entity_type =
            if syntax(identifiers(lexer, false))? == (None, None) { INTERNAL } else { EXTERNAL };
        if entity_type == EXTERNAL && !is_parameter && lexer.spaces() && lexer.eat("NDATA") {
            syntax(lexer.required_spaces().and_then(|()| lexer.ncname()))?;
            entity_type = UNPARSED;
        }
        out.push(&[entity_type, self.in_entity().into()]);
        if entity_type == INTERNAL {
            let start = self.at + lexer.at() + 1;
            let end = start + syntax(lexer.literal())?.len();
            self.replacement_text(span(context.text, 0, end), start, out)?;
        }
        end_node(out, record);
        Ok((entity_type != INTERNAL).then_some(start))
    }

    /// Appends an entity's replacement text. Character references are replaced now, and entity references only when the
    /// entity is used.
    fn replacement_text(&self, text: &[u8], mut at: usize, out: &mut Appender<'_>) -> Result<(), RawError> {
        while let Some(&byte) = text.get(at) {
            let mut next = at + 1;
            match byte {
                b'%' => return Err(RawError::quoting(ErrorKind::InvalidDtd, at, text.len())),
                b'\r' if !self.in_entity() && byte_at(text, next) == b'\n' => {}
                b'\r' if !self.in_entity() => out.push(b"\n"),
                b'&' => {
                    let reference;
                    (reference, next) = chars::reference(text, at)?;
                    match reference {
                        Reference::Character(character) if byte_at(text, at + 1) == b'#' => {
                            out.push_char(character)
                        }
                        _ => out.push(span(text, at, next)),
                    }
                }
                _ => out.push(&[byte]),
            }
            at = next;
        }
        Ok(())
    }

    fn look_up(&self, context: &Context<'_>, space: u32, name: &[u8]) -> Option<Entity> {
        let store = context.declarations;
        let record = Map::record(store, MAP.find(store, space, name)?);
        // A standalone document may not rely on what a parameter entity declares.
        let is_visible =
            !self.standalone || byte_at(store, record + 5) == 0 || self.dtd.in_subset && self.in_entity();
        is_visible.then(|| Entity {
            entity_type: byte_at(store, record + 4),
            start: record + 6,
            end: record + word(store, record),
        })
    }

    pub(in super::super) fn declared_entity(&self, context: &Context<'_>, name: &[u8]) -> Option<Entity> {
        self.look_up(context, GENERAL, name)
    }

    /// Handles a reference in content, whose name starts at `start` and whose `;` is just before `end`. Returns `None`
    /// if the entity is not declared.
    pub(in super::super) fn general_entity(
        &mut self,
        context: &Context<'_>,
        start: usize,
        end: usize,
    ) -> Result<Option<Flow>, RawError> {
        let Some(entity) = self.declared_entity(context, span(context.text, start, end - 1)) else {
            return Ok(None);
        };
        match entity.entity_type {
            INTERNAL => self.enter_entity(context, &entity, end).map(Some),
            EXTERNAL => Ok(Some(self.emit(Kind::SkippedEntity, start, end - 1, end))),
            _ => Err(RawError::quoting(ErrorKind::ForbiddenEntity, start, end - 1)),
        }
    }

    pub(super) fn parameter_entity(&mut self, context: &Context<'_>) -> Result<Flow, RawError> {
        let start = self.at + 1;
        let end = self.name_delimiter_end(context)?;
        if chars::ncname_end(context.text, start)? != end - 1 || byte_at(context.text, end - 1) != b';' {
            return Err(RawError::quoting(ErrorKind::InvalidDtd, self.at, end - 1));
        }
        self.dtd_is_partial = true;
        match self.look_up(context, PARAMETER, span(context.text, start, end - 1)) {
            Some(entity) if entity.entity_type == INTERNAL => {
                return self.enter_entity(context, &entity, end);
            }
            Some(_) => {}
            None if self.dtd.ignores_declarations => {}
            None => self.may_be_declared_elsewhere(start, end - 1)?,
        }
        self.dtd.ignores_declarations |= !self.standalone;
        Ok(self.emit(Kind::SkippedEntity, self.at, end - 1, end))
    }

    fn enter_entity(
        &mut self,
        context: &Context<'_>,
        entity: &Entity,
        reference_end: usize,
    ) -> Result<Flow, RawError> {
        let error = |kind| RawError::quoting(kind, self.at, reference_end);
        if self.dtd.open.iter().any(|open| open.end as usize == entity.end) {
            return Err(error(ErrorKind::RecursiveEntity));
        }
        let too_deep = error(ErrorKind::Limit(Limit::EntityDepth));
        self.charge(context, entity.end - entity.start, self.at)?;
        let open = OpenEntity {
            end: entity.end as u32,
            resume_at: reference_end as u32,
            depth: self.scope.depth as u32,
        };
        self.dtd.open.push(open).map_err(|_| too_deep)?;
        Ok(self.skip_to(entity.start))
    }

    pub(in super::super) fn leave_entity(&mut self) -> Result<Flow, RawError> {
        match self.dtd.innermost().copied() {
            Some(entity) if entity.depth as usize == self.scope.depth => {
                self.dtd.open.pop();
                Ok(self.skip_to(entity.resume_at as usize))
            }
            _ => Err(RawError::new(ErrorKind::UnbalancedEntity, self.at)),
        }
    }

    /// Appends the entity named in `text` to an attribute value. Returns whether it is declared.
    pub(in super::super) fn expand_in_value(
        &mut self,
        context: &Context<'_>,
        text: &[u8],
        start: usize,
        end: usize,
        nesting: usize,
        out: &mut Appender<'_>,
    ) -> Result<bool, RawError> {
        let Some(entity) = self.declared_entity(context, span(text, start, end)) else { return Ok(false) };
        let error = |kind| RawError::quoting(kind, start, end);
        if entity.entity_type != INTERNAL {
            return Err(error(ErrorKind::ForbiddenEntity));
        }
        if self.dtd.open.iter().any(|open| open.end as usize == entity.end) {
            return Err(error(ErrorKind::RecursiveEntity));
        }
        if self.dtd.open.len() == MAX_ENTITY_DEPTH {
            return Err(error(ErrorKind::Limit(Limit::EntityDepth)));
        }
        self.charge(context, entity.end - entity.start, start)?;
        let _ = self.dtd.open.push(OpenEntity { end: entity.end as u32, resume_at: 0, depth: 0 });
        let result = self.normalize_part(
            context,
            span(context.declarations, 0, entity.end),
            entity.start,
            nesting + 1,
            out,
        );
        self.dtd.open.pop();
        // An error inside the entity is reported at the reference.
        result.map(|()| true).map_err(|inner| error(inner.kind()).with_warning(inner.is_warning()))
    }
}
