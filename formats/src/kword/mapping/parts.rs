//! Embedded parts. Each is a member of the archive, and texts and formulas are recorded ahead of the body.

use core::num::NonZeroU16;

use super::super::vocabulary as kword;
use super::{DocumentId, PARTS};
use crate::build::terms::*;

/// How deep parts may lie in each other.
const MAX_DEPTH: usize = 3;

records! {
    /// Its key is its member's name without the ending, such as `part0/part1`.
    pub(super) struct EmbeddedPart: Recording as recording {
        /// A text has one.
        document: Option<NonZeroU16>,
        /// The text around it has a visible frame for it.
        is_shown: bool,
    }
}

#[derive(Default)]
pub(super) struct EmbeddedParts {
    /// The main document names some.
    pub(super) has_objects: bool,
    /// How many texts there are.
    pub(super) documents: u16,
    /// The one being read.
    pub(super) current: Option<Id<EmbeddedPart>>,
}

impl EmbeddedParts {
    /// Returns the number of the text that a member is, or 0 for a part of which that is not known yet.
    pub(super) fn enter(
        &mut self,
        member: &str,
        is_prescan: bool,
        out: &mut Builder<'_>,
    ) -> Option<DocumentId> {
        let key = member
            .strip_suffix("/maindoc.xml")
            .or(member.strip_suffix("/content.xml"))
            .or(member.strip_suffix(".xml"))?;
        let is_part_segment = |segment: &str| {
            segment.strip_prefix("part").is_some_and(|rest| rest.starts_with(char::is_numeric))
        };
        if !key.split('/').all(is_part_segment)
            || key.split('/').count() > MAX_DEPTH
            || is_prescan && out.is_short_of_memory()
        {
            return None;
        }
        let mut outer_keys = core::iter::successors(Some(key), |key| Some(key.rsplit_once('/')?.0));
        if !is_prescan
            && !outer_keys.all(|key| out.store().look_up(PARTS, key).is_some_and(|part| part.is_shown))
        {
            return None;
        }
        let id = if is_prescan { out.store_mut().entry(PARTS, key) } else { out.store().find(PARTS, key)? };
        let part = out.store().get(id);
        self.current = Some(id);
        // Of two members with one name, the first stays.
        let is_wanted = !part.recording.is_recorded() && is_prescan == part.document.is_none();
        is_wanted.then(|| DocumentId { number: part.document.map_or(0, NonZeroU16::get) })
    }

    /// Gives the current part, which has turned out to be a text, its number.
    pub(super) fn assign_number(&mut self, out: &mut Builder<'_>) -> Option<DocumentId> {
        self.documents = self.documents.checked_add(1)?;
        out.store_mut().update(self.current?, |part| part.document = NonZeroU16::new(self.documents));
        Some(DocumentId { number: self.documents })
    }

    /// The part at an address such as `tar:/0/1`, or at `1` from the current part.
    pub(super) fn find_or_add(&self, object: &kword::Object<'_>, out: &mut Builder<'_>) -> Id<EmbeddedPart> {
        let address = object.url().unwrap_or_default();
        let absolute = address.strip_prefix("tar:/");
        let outer = self.current.filter(|_| absolute.is_none()).map(|outer| out.store().key(outer));
        out.label_mut().set(&[outer.unwrap_or_default().into()]);
        for segment in absolute.unwrap_or(address.trim_start_matches("intern:/")).split('/') {
            let prefix = if out.label_span().is_empty() { "part" } else { "/part" };
            out.label_mut().push(prefix.into());
            out.label_mut().push(segment.into());
        }
        let folder = out.label();
        out.store_mut().joined_entry(PARTS, &[folder])
    }
}

pub(super) fn mark_shown(id: Id<EmbeddedPart>, out: &mut Builder<'_>) {
    out.store_mut().update(id, |part| part.is_shown = true);
}

pub(super) fn is_formula(object: &kword::Object<'_>) -> bool {
    object.mime().is_some_and(|mime| mime.ends_with("formula"))
}

/// Warns of a part that has not been recorded, unless it is a formula that is not wanted.
pub(super) fn warn_unless_read(part: Id<EmbeddedPart>, object: &kword::Object<'_>, out: &mut Builder<'_>) {
    let part = out.store().get(part);
    if !part.recording.is_recorded()
        && part.document.is_none()
        && (out.wanted().formulas || !is_formula(object))
    {
        out.warn()
            .passed_over("an embedded or linked object is not read", object.mime().or(object.url()).into());
    }
}

pub(super) fn emit(id: Id<EmbeddedPart>, out: &mut Builder<'_>) {
    let part = out.store().get(id);
    if part.document.is_some() {
        out.tape().play(id.base());
    } else if part.recording.is_recorded() {
        out.tape().play_inline(id.base());
    }
}
