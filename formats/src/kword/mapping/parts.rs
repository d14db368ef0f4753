//! Embedded parts, each of which is a member of the archive. KWord documents and formulas are recorded ahead of the
//! body and played where their frame is. Other kinds of part give a warning.

use core::num::NonZeroU16;

use super::super::vocabulary as kword;
use super::{DocumentId, PARTS};
use crate::build::terms::*;

/// How deeply parts may be nested.
const MAX_DEPTH: usize = 3;

records! {
    /// An embedded part. Its key is its member's name without `/maindoc.xml`, `/content.xml` or `.xml`, such as
    /// `part0/part1`.
    pub(super) struct EmbeddedPart: Recording as recording {
        /// The number of the part's [`DocumentId`], if the part is a KWord document.
        document: Option<NonZeroU16>,
        /// Whether the enclosing document has a visible frame for the part.
        is_shown: bool,
    }
}

#[derive(Default)]
pub(super) struct EmbeddedParts {
    /// Whether an `OBJECT` has been seen, so that the archive's other members are worth reading.
    pub(super) has_objects: bool,
    /// How many embedded KWord documents have been found.
    pub(super) documents: u16,
    /// The part being read, or `None` in the main document.
    pub(super) current: Option<Id<EmbeddedPart>>,
}

impl EmbeddedParts {
    /// Makes an archive member the current part. Returns `None` if this pass should not read it, and otherwise its
    /// document id. In the prescan that id is 0, until [`Self::assign_number`] gives the part one.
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
        // If two members have the same name, only the first is read.
        let is_wanted = !part.recording.is_recorded() && is_prescan == part.document.is_none();
        is_wanted.then(|| DocumentId { number: part.document.map_or(0, NonZeroU16::get) })
    }

    /// Numbers the current part, whose root has shown it to be a KWord document.
    pub(super) fn assign_number(&mut self, out: &mut Builder<'_>) -> Option<DocumentId> {
        self.documents = self.documents.checked_add(1)?;
        out.store_mut().update(self.current?, |part| part.document = NonZeroU16::new(self.documents));
        Some(DocumentId { number: self.documents })
    }

    /// The part that an `OBJECT` refers to. Its address is absolute, like `tar:/0/1`, or relative to the current part,
    /// like `1`.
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

/// Warns of a part that is neither a KWord document nor a recorded formula, unless it is a formula and the options
/// leave formulas out.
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
