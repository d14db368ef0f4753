//! Writes the XML declaration, the document type declaration, and references to external entities.

use core::fmt::Write;

use super::{Stage, XmlWriter, check_name};
use crate::base::ErrorKind;
use crate::base::map::Map;
use crate::syntax::chars::{byte_at, name_end, ncname_end};
use crate::syntax::declarations::identifiers;
use crate::syntax::lexer::Lexer;
use crate::syntax::{Error, ExternalId};

/// The map of external entities, at the start of scratch. A record is one byte: whether the entity is unparsed.
const MAP: Map = Map::new(2);

/// The state, beside the [`MAP`], that decides whether a reference to an entity is well-formed.
#[derive(Default)]
pub(super) struct Entities {
    is_standalone: bool,
    /// Part of the DTD lies outside the document, and may declare anything.
    is_partial: bool,
    has_map: bool,
}

impl<W: Write> XmlWriter<'_, W> {
    /// Writes `<?xml version="1.0" encoding="UTF-8"?>` and a line end. Nothing may come before it.
    ///
    /// # Errors
    ///
    /// [`ErrorKind::MisplacedDeclaration`] if anything has been written, and [the shared errors](Self#errors).
    pub fn declaration(&mut self) -> Result<(), Error> {
        self.declare(None)
    }

    /// Writes a document type declaration. A public identifier needs a system identifier.
    ///
    /// # Errors
    ///
    /// [`ErrorKind::InvalidName`] for a bad name, [`ErrorKind::InvalidDtd`] for bad identifiers or if a document type
    /// or an element has been written, and [the shared errors](Self#errors).
    pub fn doctype(
        &mut self,
        name: &str,
        public_id: Option<&str>,
        system_id: Option<&str>,
    ) -> Result<(), Error> {
        self.expect_no_section()?;
        if self.stage > Stage::BeforeDoctype {
            return Err(
                Error::new(ErrorKind::InvalidDtd).with_message("a document type declaration comes too late")
            );
        }
        check_name(name, name_end)?;
        let id = ExternalId { name, public_id, system_id, is_parameter: false, notation: None };
        let len = self.draft_identifiers(id, false)?;
        self.out.put(["<!DOCTYPE ", name, self.window.text(0, len)]);
        self.entities.is_partial = system_id.is_some();
        self.stage = Stage::InDoctype;
        self.out.result()
    }

    pub(super) fn declare(&mut self, standalone: Option<bool>) -> Result<(), Error> {
        self.expect_no_section()?;
        if self.stage != Stage::Beginning {
            return Err(ErrorKind::MisplacedDeclaration.into());
        }
        let more = match standalone {
            None => "",
            Some(true) => " standalone=\"yes\"",
            Some(false) => " standalone=\"no\"",
        };
        self.out.put(["<?xml version=\"1.0\" encoding=\"UTF-8\"", more, "?>\n"]);
        self.entities.is_standalone = standalone == Some(true);
        self.stage = Stage::BeforeDoctype;
        self.out.result()
    }

    pub(super) fn notation(&mut self, id: ExternalId<'_>) -> Result<(), Error> {
        let len = self.draft_declaration(id, true)?;
        self.begin_declaration();
        self.out.put(["<!NOTATION ", id.name, self.window.text(0, len), ">"]);
        self.out.result()
    }

    pub(super) fn external_entity(&mut self, id: ExternalId<'_>) -> Result<(), Error> {
        let mut len = self.draft_declaration(id, false)?;
        if let Some(notation) = id.notation {
            check_name(notation, ncname_end)?;
            if id.is_parameter {
                return Err(Error::new(ErrorKind::InvalidDtd).with_detail(id.name));
            }
            len = self.window.put(len, &[" NDATA ", notation])?;
        }
        self.record_entity(id)?;
        self.begin_declaration();
        let mark = if id.is_parameter { "% " } else { "" };
        self.out.put(["<!ENTITY ", mark, id.name, self.window.text(0, len), ">"]);
        self.out.result()
    }

    /// Writes a reference to an entity that was not read. For a parameter entity, `skipped` starts with `%`.
    pub(super) fn reference(&mut self, skipped: &str) -> Result<(), Error> {
        self.expect_no_section()?;
        let parameter = skipped.strip_prefix('%');
        let name = parameter.unwrap_or(skipped);
        check_name(name, ncname_end)?;
        let is_parameter = parameter.is_some();
        let refuse = |kind| Err(Error::new(kind).with_detail(skipped));
        if is_parameter && !self.is_in_doctype() {
            return refuse(ErrorKind::InvalidDtd);
        }
        if !is_parameter && !self.is_in_root() {
            return refuse(ErrorKind::OutsideRoot);
        }
        let store = &self.scratch.buffer;
        let node =
            self.entities.has_map.then(|| MAP.find(store, is_parameter.into(), name.as_bytes())).flatten();
        let may_be_declared_elsewhere =
            (self.entities.is_partial || is_parameter) && !self.entities.is_standalone;
        match node {
            Some(node) if byte_at(store, Map::record(store, node)) != 0 => {
                return refuse(ErrorKind::ForbiddenEntity);
            }
            None if !may_be_declared_elsewhere => return refuse(ErrorKind::UndeclaredEntity),
            _ => {}
        }
        if is_parameter {
            self.entities.is_partial = true;
            self.begin_declaration();
            self.out.put([skipped, ";"]);
        } else {
            self.close_pending();
            self.out.put(["&", name, ";"]);
        }
        self.out.result()
    }

    pub(super) fn is_in_doctype(&self) -> bool {
        matches!(self.stage, Stage::InDoctype | Stage::InSubset)
    }

    /// Starts a line of the internal subset.
    pub(super) fn begin_declaration(&mut self) {
        debug_assert!(self.is_in_doctype());
        self.out.put([if self.stage == Stage::InDoctype { " [\n" } else { "\n" }]);
        self.stage = Stage::InSubset;
    }

    fn draft_declaration(
        &mut self,
        id: ExternalId<'_>,
        public_may_stand_alone: bool,
    ) -> Result<usize, Error> {
        self.expect_no_section()?;
        check_name(id.name, ncname_end)?;
        if !self.is_in_doctype() || id.public_id.or(id.system_id).is_none() {
            return Err(Error::new(ErrorKind::InvalidDtd).with_detail(id.name));
        }
        self.draft_identifiers(id, public_may_stand_alone)
    }

    /// Puts the identifiers in the window, and checks that they read back. Returns their length.
    fn draft_identifiers(
        &mut self,
        id: ExternalId<'_>,
        public_may_stand_alone: bool,
    ) -> Result<usize, Error> {
        let keyword = id.public_id.map(|_| " PUBLIC").or(id.system_id.map(|_| " SYSTEM"));
        let mut len = self.window.put(0, &[keyword.unwrap_or_default()])?;
        for literal in [id.public_id, id.system_id].into_iter().flatten() {
            let quote = if literal.contains('"') { "'" } else { "\"" };
            len = self.window.put(len, &[" ", quote, literal, quote])?;
        }
        let mut lexer = Lexer::new(self.window.text(0, len));
        lexer.spaces();
        match identifiers(&mut lexer, public_may_stand_alone) {
            Some(read) if read == (id.public_id, id.system_id) => Ok(len),
            _ => Err(Error::new(ErrorKind::InvalidDtd).with_detail(self.window.text(0, len))),
        }
    }

    fn record_entity(&mut self, id: ExternalId<'_>) -> Result<(), Error> {
        debug_assert!(!self.is_in_root(), "the stack lies right after the map");
        let node = self.scope.top.max(MAP.table_len());
        let end = self.scratch.fill(self.scope.top, |out| {
            if !self.entities.has_map {
                out.push(&[0; MAP.table_len()]);
            }
            out.push(&Map::header(id.is_parameter.into(), id.name.len()));
            out.push(id.name.as_bytes());
            out.push(&[id.notation.is_some().into()]);
        })?;
        self.entities.has_map = true;
        // The first declaration of a name wins.
        if MAP.link(&mut self.scratch.buffer, node).is_ok() {
            self.scope.top = end;
        }
        Ok(())
    }
}
