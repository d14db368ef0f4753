//! The internal DTD subset. Declarations are stored in a [`Map`] at the start of scratch, below the element stack.

mod attributes;
mod declarations;
mod entities;

pub(super) use attributes::{AttributeList, collapse_spaces};

use super::machine::{Context, Flow, Machine, State};
use crate::base::ErrorKind;
use crate::base::buffer::{Appender, set_word, word};
use crate::base::map::Map;
use crate::base::raw_error::RawError;
use crate::syntax::chars::{self, quote_char};

const MAP: Map = Map::new(4);
const MAX_ENTITY_DEPTH: usize = 64;

// The map's key spaces. The key space of an attribute is the offset of its element's node, which is always larger.
const GENERAL: u32 = 0;
const PARAMETER: u32 = 1;
const ELEMENT: u32 = 2;

/// An entity whose text is being read.
#[derive(Clone, Copy)]
pub(super) struct OpenEntity {
    /// Where the entity's text ends in scratch.
    pub(super) end: u32,
    /// Where the reference to the entity ends, in the text that contains the reference.
    resume_at: u32,
    /// The element depth at the reference.
    pub(super) depth: u32,
}

#[derive(Default)]
pub(super) struct Dtd {
    /// Bytes of scratch that the declarations take.
    len: usize,
    /// Bytes of nodes that the last step wrote after the declarations, and that are not yet in the map.
    unlinked: usize,
    open: heapless::Vec<OpenEntity, MAX_ENTITY_DEPTH>,
    /// Set after a parameter entity that was not read, since it could have overridden any later declaration.
    ignores_declarations: bool,
    has_attribute_lists: bool,
    /// An attribute list has been declared since the fast path last looked.
    lists_have_changed: bool,
    in_subset: bool,
}

impl Dtd {
    #[inline(always)]
    pub(super) fn len(&self) -> usize {
        self.len
    }

    #[inline]
    pub(super) fn in_subset(&self) -> bool {
        self.in_subset
    }

    #[inline]
    pub(super) fn has_attribute_lists(&self) -> bool {
        self.has_attribute_lists
    }

    #[cfg(feature = "fast")]
    #[inline(always)]
    pub(super) fn take_lists_changed(&mut self) -> bool {
        core::mem::take(&mut self.lists_have_changed)
    }

    #[inline]
    pub(super) fn innermost(&self) -> Option<&OpenEntity> {
        self.open.last()
    }

    /// Where the reference to the outermost open entity ends in the window.
    #[cfg(feature = "places")]
    pub(super) fn reference_end(&self) -> Option<usize> {
        self.open.first().map(|outermost| outermost.resume_at as usize)
    }

    /// Drops every declaration, between two documents of a stream.
    #[cfg(feature = "fragments")]
    pub(super) fn forget(&mut self) {
        debug_assert!(self.open.is_empty() && !self.in_subset);
        self.lists_have_changed |= self.has_attribute_lists;
        self.len = 0;
        self.ignores_declarations = false;
    }

    /// Inserts the declarations that the last step wrote into the map.
    pub(super) fn end_step(&mut self, scratch: &mut [u8]) {
        let end = self.len + core::mem::take(&mut self.unlinked);
        let mut node = self.len.max(MAP.table_len());
        while node < end {
            // Each record starts with its length. The first declaration of a name wins.
            let record = Map::record(scratch, node);
            if MAP.link(scratch, node).is_ok() {
                attributes::link_attribute(scratch, node);
            }
            node = record + word(scratch, record);
        }
        self.len = end;
    }

    /// Starts a node after the declarations, and returns where its record starts in `out`.
    fn begin_node(&self, out: &mut Appender<'_>, space: u32, key: &str) -> usize {
        if self.len + out.len == 0 {
            out.push(&[0; MAP.table_len()]);
        }
        out.push(&Map::header(space, key.len()));
        out.push(key.as_bytes());
        out.push_word(0);
        out.len - 4
    }
}

fn end_node(out: &mut Appender<'_>, record: usize) {
    set_word(out.bytes, record, out.len - record);
}

impl Machine {
    /// Enters the internal subset, whose `[` is just before `_end`. Only the stub in `no_dtd.rs` uses that offset.
    pub(super) fn begin_subset(&mut self, _end: usize) -> Result<(), RawError> {
        self.state = State::Subset;
        self.dtd.in_subset = true;
        Ok(())
    }

    pub(super) fn subset(&mut self, context: &mut Context<'_>) -> Result<Flow, RawError> {
        let blank_end = chars::spaces_end(context.text, self.at);
        if blank_end > self.at {
            return Ok(self.skip_to(blank_end));
        }
        if self.at == context.text.len() && self.in_entity() {
            return self.leave_entity();
        }
        match (self.state, self.peek(context, 0)?) {
            (State::AfterSubset, b'>') => {
                self.dtd.in_subset = false;
                Ok(self.enter(State::Content, 1))
            }
            (State::Subset, b']') if !self.in_entity() => Ok(self.enter(State::AfterSubset, 1)),
            (State::Subset, b'%') => self.parameter_entity(context),
            (State::Subset, b'<') if self.looking_at(context, b"<?")? => self.instruction(context),
            (State::Subset, b'<') if self.looking_at(context, b"<!--")? => Ok(self.enter(State::Comment, 4)),
            (State::Subset, b'<') => self.declaration(context),
            _ => Err(quote_char(ErrorKind::InvalidDtd, context.text, self.at)),
        }
    }
}
