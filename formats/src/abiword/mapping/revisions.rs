//! The `revision` attribute: a list of marks such as `1`, `-2` and `!3{props}{attributes}`.

use super::super::props::Props;
use super::super::vocabulary as abiword;
use super::space;
use crate::event::style::Style;
use crate::mapping::Builder;
use crate::setup::Changes;
use crate::value::FromAttribute;

/// What all the marks of an element come to.
#[derive(Default)]
pub(super) struct Revision<'a> {
    /// [`Style::INSERTED`], [`Style::DELETED`] or both.
    pub(super) flags: u16,
    author: u32,
    groups: [&'a str; 2],
}

pub(super) fn define(tag: &abiword::Revision<'_>, out: &mut Builder<'_>) {
    let (node, author) = (
        out.numbered_entry::<u32>(space::AUTHORS, tag.id().unwrap_or(0)),
        out.intern(tag.author().unwrap_or_default()),
    );
    out.update(node, |stored| *stored = author);
}

/// Applies the marks to an element's content, and tells whether the element is wanted. A cell keeps its place
/// in the grid if it is, so only its removal is applied.
pub(super) fn apply(marks: Option<&str>, is_cell: bool, out: &mut Builder<'_>) -> bool {
    let revision = Revision::read(marks, out);
    let gone = match out.options.changes {
        Changes::Accept => Style::DELETED,
        Changes::Reject => Style::INSERTED,
        _ => 0,
    };
    if !is_cell && out.in_paragraph() && gone == 0 {
        revision.mark(out);
    }
    revision.flags & gone == 0
}

impl<'a> Revision<'a> {
    pub(super) fn read(marks: Option<&'a str>, out: &Builder<'_>) -> Self {
        let (mut revision, mut rest, mut latest) = (Self::default(), marks.unwrap_or_default(), 0);
        while !rest.is_empty() {
            let (mark, mut groups) = (&rest[..rest.find([',', '{']).unwrap_or(rest.len())], [None; 2]);
            rest = &rest[mark.len()..];
            for group in &mut groups {
                if let Some(opened) = rest.strip_prefix('{') {
                    let text;
                    (text, rest) = opened.split_once('}').unwrap_or((opened, ""));
                    *group = Some(text);
                }
            }
            rest = rest.split_once(',').map_or("", |(_, later)| later);
            let Some(number) = u32::from_attribute(mark.trim_start_matches(['-', '!', '+', ' '])) else {
                continue;
            };
            let flags = match mark.trim_ascii().as_bytes().first() {
                Some(b'-') if groups[0].is_some() => continue,
                Some(b'-') => Style::DELETED,
                Some(b'!') => 0,
                _ => Style::INSERTED,
            };
            if flags != 0 && number >= latest {
                // A later insertion brings deleted text back.
                revision.flags = flags | revision.flags & Style::INSERTED;
                (latest, revision.author) = (number, out.get(out.find_numbered(space::AUTHORS, number)));
            } else {
                revision.flags |= flags & Style::INSERTED;
            }
            if out.options.changes != Changes::Reject {
                revision.groups = [0, 1].map(|index| {
                    groups[index].filter(|text| !text.is_empty()).unwrap_or(revision.groups[index])
                });
            }
        }
        revision
    }

    pub(super) fn props(&self) -> Props<'a> {
        Props::new(self.groups[0])
    }

    pub(super) fn attributes(&self) -> Props<'a> {
        Props::new(self.groups[1])
    }

    pub(super) fn mark(&self, out: &mut Builder<'_>) {
        if self.flags != 0 {
            out.change(self.flags, self.author);
        }
    }
}
