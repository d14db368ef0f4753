//! Footnotes, endnotes and comments. Each has a citation, or an author and a date, ahead of its body.

use pulldoc_core::StartTag;

use super::super::values::NoteClass;
use super::super::vocabulary::{self as odt, Element};
use super::{Mapper, NoteHeader, OpenAnnotation, OpenNote, TEXT};
use crate::build::terms::*;
use crate::event::nodes::NoteKind;

impl Mapper {
    pub(super) fn start_note_part(&mut self, element: Element, tag: &StartTag<'_>, out: &mut Builder<'_>) {
        use Element::*;
        match element {
            Note => {
                let is_endnote = odt::Note(*tag).note_class() == NoteClass::Endnote;
                self.note_header.name = StrSpan::default();
                self.awaits_note_body = true;
                out.ensure_paragraph();
                out.implicit_bookmark(odt::Note(*tag).id().into());
                out.open(OpenNote { kind: if is_endnote { NoteKind::Endnote } else { NoteKind::Footnote } });
                out.set_flags(ScopeFlags::ELEMENT_CONTENT, true);
            }
            NoteBody => {
                self.awaits_note_body = false;
                let kind =
                    out.scope().parent_state::<OpenNote>().map_or(NoteKind::Footnote, |note| note.kind);
                out.note(kind, self.note_header.name.into());
            }
            Annotation if out.wanted().comments && !out.is_suppressed() => {
                self.note_header = NoteHeader::default();
                out.open(OpenAnnotation {});
                out.set_flags(ScopeFlags::ELEMENT_CONTENT, true);
            }
            NoteCitation | DcCreator | DcDate | DateString => {
                self.clear_unused_text(out);
                out.capture(TEXT);
            }
            Annotation => out.skip(),
            _ => debug_assert!(false, "{element:?} has another topic"),
        }
    }
}
