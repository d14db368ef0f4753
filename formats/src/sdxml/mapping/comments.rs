//! Comments, which SD-XML calls conversations. They follow the body in the file, so the prescan records them, and each
//! is played after the section that it is about.

use pulldoc_core::StartTag;

use super::super::vocabulary::Element;
use super::{COMMENT_FIELDS, TARGETS, inline};
use crate::build::terms::*;

records! {
    pub(super) struct RecordedComment: Recording as recording {
        /// The next comment on the same section.
        next: Option<Id<RecordedComment>>,
    }

    /// The comments on one section, as a linked list.
    pub(super) struct CommentChain {
        first: Option<Id<RecordedComment>>,
        last: Option<Id<RecordedComment>>,
    }
}

/// The comment being read. Its author and date may follow its text, so they are placeholder strings that are redirected
/// once they are known.
#[derive(Clone, Copy)]
struct CurrentComment {
    id: Id<RecordedComment>,
    author: Id<StoredStr>,
    date: Id<StoredStr>,
}

#[derive(Default)]
pub(super) struct CommentState {
    /// Whether the `comments` element is open.
    pub(super) is_reading: bool,
    /// The comments on the section that is starting.
    pub(super) pending: CommentChain,
    current: Option<CurrentComment>,
    /// The id of the section that the current comment is about.
    section: StrSpan,
    in_messages: bool,
}

impl CommentState {
    pub(super) fn play_pending(&mut self, out: &mut Builder<'_>) {
        let mut next = core::mem::take(&mut self.pending).first;
        while let Some(id) = next {
            if out.scope().in_paragraph() {
                out.tape().play_after_paragraph(id.base())
            } else {
                out.tape().play(id.base())
            }
            next = out.store().get(id).next;
        }
    }

    pub(super) fn start(&mut self, element: Element, tag: &StartTag<'_>, out: &mut Builder<'_>) {
        match element {
            Element::Comment if self.current.is_none() => {
                let current = CurrentComment {
                    id: out.store_mut().anonymous(),
                    author: out.store_mut().anonymous(),
                    date: out.store_mut().anonymous(),
                };
                self.current = Some(current);
                self.section = StrSpan::default();
                COMMENT_FIELDS.clear(out);
                out.tape().play_last(current.id.base());
                out.tape().record(current.id.base());
                out.comment_block(Comment { author: current.author.into(), date: current.date.into() });
            }
            Element::Messages => self.in_messages = true,
            Element::Message => {}
            // A creation message repeats the comment's own fields as they first were.
            Element::Metadata if !self.in_messages => {}
            Element::Field | Element::Content => out.paragraph(&Style::default()),
            Element::SectionId | Element::CreatorId | Element::CreatedDate if !self.in_messages => {
                out.capture(COMMENT_FIELDS)
            }
            Element::Mention if out.scope().in_paragraph() => inline::mention(tag, out),
            _ if out.scope().in_paragraph() => {}
            _ => out.skip(),
        }
    }

    pub(super) fn end(&mut self, element: Element, out: &mut Builder<'_>) {
        match element {
            Element::Messages => self.in_messages = false,
            _ if self.in_messages => {}
            Element::SectionId => self.section = out.captured(),
            Element::CreatorId | Element::CreatedDate => {
                let Some(CurrentComment { author, date, .. }) = self.current else { return };
                let text = out.captured();
                let text = out.store_mut().intern_parts(&[text.into()]);
                out.store_mut().redirect(if element == Element::CreatorId { author } else { date }, text);
            }
            Element::Comment => {
                let Some(CurrentComment { id, .. }) = self.current.take() else { return };
                let target = out.store_mut().joined_entry(TARGETS, &[self.section.into()]);
                let CommentChain { first, last } = out.store().get(target).comments;
                if let Some(last) = last {
                    out.store_mut().update(last, |comment| comment.next = Some(id));
                }
                out.store_mut().update(target, |target| {
                    target.comments = CommentChain { first: first.or(Some(id)), last: Some(id) }
                });
            }
            _ => {}
        }
    }
}
