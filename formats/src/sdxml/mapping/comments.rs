//! SD-XML's conversations, recorded in the survey and played after the sections that they are about.

use super::super::vocabulary::Element;
use super::{Target, space};
use crate::arena::{Lane, Span};
use crate::event::TagEnd;
use crate::event::style::Style;
use crate::event::tape::Recording;
use crate::mapping::{Builder, Str};

#[derive(Default)]
pub(super) struct Comments {
    pub(super) is_reading: bool,
    /// The first comment on the section that is starting.
    pub(super) due: u32,
    /// The comment being read: its recording, and the strings of its author and date.
    current: [u32; 3],
    section: Span,
    in_messages: bool,
}

impl Comments {
    /// A new node, which serves as a recording or as a string that is given later.
    pub(super) fn anonymous(&mut self, out: &mut Builder<'_>) -> u32 {
        out.numbered_entry::<Recording>(space::COMMENTS, out.arena.len(Lane::Store))
    }

    pub(super) fn give_due(&mut self, out: &mut Builder<'_>) {
        while self.due != 0 {
            if out.in_paragraph() {
                out.play_after_paragraph(self.due)
            } else {
                out.play(self.due)
            }
            self.due = out.get::<Recording>(self.due).next;
        }
    }

    pub(super) fn start(&mut self, element: Element, out: &mut Builder<'_>) {
        match element {
            Element::Comment if self.current[0] == 0 => {
                self.current = [(); 3].map(|()| self.anonymous(out));
                let nothing = out.intern_parts(&[]);
                self.current[1..].iter().for_each(|&node| out.redirect(node, nothing));
                out.arena.clear(Lane::Text);
                self.section = Span::default();
                out.play_last(self.current[0]);
                out.record(self.current[0]);
                out.block(
                    TagEnd::Comment,
                    0,
                    [0; 2],
                    &[Str::Stored(self.current[1]), Str::Stored(self.current[2])],
                );
            }
            Element::Messages => self.in_messages = true,
            Element::Message => {}
            // A creation message repeats the comment's own fields as they first were.
            Element::Metadata if !self.in_messages => {}
            Element::Field | Element::Content => out.paragraph(&Style::default()),
            Element::SectionId | Element::CreatorId | Element::CreatedDate if !self.in_messages => {
                out.capture()
            }
            _ if out.in_paragraph() => {}
            _ => out.skip(),
        }
    }

    pub(super) fn end(&mut self, element: Element, out: &mut Builder<'_>) {
        match element {
            Element::Messages => self.in_messages = false,
            _ if self.in_messages => {}
            Element::SectionId => self.section = out.captured(),
            Element::CreatorId | Element::CreatedDate => {
                let text = out.intern_parts(&[Str::Held(Lane::Text, out.captured())]);
                out.redirect(self.current[if element == Element::CreatorId { 1 } else { 2 }], text);
            }
            Element::Comment if self.current[0] != 0 => {
                let [comment, ..] = core::mem::take(&mut self.current);
                let node = out.entry::<Target>(space::TARGETS, &[Str::Held(Lane::Text, self.section)]);
                let [first, last] = out.get::<Target>(node).comments;
                out.update(last, |recording: &mut Recording| recording.next = comment);
                out.update(node, |target: &mut Target| {
                    target.comments = [if first == 0 { comment } else { first }, comment]
                });
            }
            _ => {}
        }
    }
}
