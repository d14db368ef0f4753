//! Tracked changes. The `revision` attribute is a list of marks, such as `1` (inserted in revision 1), `-2` (deleted)
//! and `!3{props}{attributes}` (reformatted).

use super::super::props::Props;
use super::super::vocabulary::{self as abiword, Element};
use super::AUTHORS;
use crate::build::terms::*;
use crate::setup::Changes;
use crate::value::FromAttribute;

/// The work charged for one mark, which is parsed again for each kind of property.
const MARK_STEPS: u64 = 100;

/// The combined effect of all the marks in an element's `revision` attribute.
#[derive(Default)]
pub(super) struct RevisionAttribute<'a> {
    pub(super) change: Change,
    /// The named style from the last mark that sets one.
    pub(super) style: Option<&'a str>,
    /// The attribute's text, from which [`Self::props`] reads formatting. Empty if changes are rejected.
    formatting_marks: &'a str,
}

pub(super) fn define(tag: &abiword::Revision<'_>, out: &mut Builder<'_>) {
    let author = out.store_mut().intern(tag.author().unwrap_or_default());
    out.store_mut().insert(AUTHORS, &tag.id().unwrap_or(0), &author);
}

/// Tags an element's content as inserted or deleted, and returns whether the element is kept. A cell is only ever
/// removed, never tagged, so that a kept cell stays in the grid.
pub(super) fn apply(element: Element, marks: Option<&str>, out: &mut Builder<'_>) -> bool {
    let change = RevisionAttribute::read(marks, out).change;
    if element != Element::Cell && out.scope().in_paragraph() && out.wanted().changes == Changes::Show {
        out.change(change);
    }
    !change.removes(out.wanted().changes)
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum RevisionKind {
    Insertion,
    Deletion,
    Formatting,
}

struct RevisionMark<'a> {
    kind: RevisionKind,
    number: u32,
    props: Option<&'a str>,
    attributes: Option<&'a str>,
}

impl<'a> RevisionMark<'a> {
    /// Removes the first mark from `rest` and parses it. Returns `None` for a mark that AbiWord would ignore.
    fn take(rest: &mut &'a str) -> Option<Self> {
        let (head, tail) = rest.split_at(rest.find([',', '{']).unwrap_or(rest.len()));
        *rest = tail;
        let props = take_group(rest);
        let attributes = take_group(rest);
        *rest = rest.split_once(',').map_or("", |(_, later)| later);
        let number = u32::from_attribute(head.trim_start_matches(['-', '!', '+', ' ']))?;
        let kind = match head.trim_ascii().as_bytes().first() {
            Some(b'-') if props.is_some() => return None,
            Some(b'-') => RevisionKind::Deletion,
            Some(b'!') => RevisionKind::Formatting,
            _ => RevisionKind::Insertion,
        };
        Some(Self { kind, number, props, attributes })
    }
}

/// Removes `{text}` from the start of `rest`, and returns the text.
fn take_group<'a>(rest: &mut &'a str) -> Option<&'a str> {
    let opened = rest.strip_prefix('{')?;
    let (text, later) = opened.split_once('}').unwrap_or((opened, ""));
    *rest = later;
    Some(text)
}

impl<'a> RevisionAttribute<'a> {
    pub(super) fn read(marks: Option<&'a str>, out: &mut Builder<'_>) -> Self {
        let mut revision = Self::default();
        let mut rest = marks.unwrap_or_default();
        let mut latest = 0;
        while !rest.is_empty() && out.charge().work(MARK_STEPS) {
            let Some(mark) = RevisionMark::take(&mut rest) else { continue };
            revision.change.is_inserted |= mark.kind == RevisionKind::Insertion;
            if mark.kind != RevisionKind::Formatting && mark.number >= latest {
                latest = mark.number;
                // A later insertion brings deleted text back.
                revision.change.is_deleted = mark.kind == RevisionKind::Deletion;
                revision.change.author = out.store().look_up(AUTHORS, &mark.number).flatten();
            }
            if out.wanted().changes != Changes::Reject {
                revision.formatting_marks = marks.unwrap_or_default();
                revision.style =
                    mark.attributes.and_then(|text| Props::new(text).read("style")).or(revision.style);
            }
        }
        revision
    }

    /// The properties of each mark, in order. Later ones override earlier ones.
    pub(super) fn props(&self) -> impl Iterator<Item = Props<'a>> + use<'a> {
        let mut rest = self.formatting_marks;
        core::iter::from_fn(move || (!rest.is_empty()).then(|| RevisionMark::take(&mut rest)))
            .flatten()
            .filter_map(|mark| mark.props.map(Props::new))
    }
}
