//! Footnotes and endnotes, and the fields that show their marks.

use super::super::props::Props;
use super::super::values::FieldKind;
use super::super::vocabulary as abiword;
use super::REPEATED_NOTES;
use crate::build::terms::*;
use crate::event::nodes::NoteKind;
use crate::value::FromAttribute;
use crate::value::numerals::Numerals;

records! {
    pub(super) struct NoteKey {
        is_endnote: bool,
        id: u32,
    }

    /// A note that is referred to by a field other than the one directly before it.
    pub(super) struct RepeatedNote: PlayedNote as played {
        label: Option<Id<StoredStr>>,
    }
}

/// The numbering of the footnotes, or of the endnotes.
#[derive(Clone, Copy, Default)]
struct NoteSeries {
    numerals: Numerals,
    before: &'static str,
    after: &'static str,
    first: Option<u32>,
    restarts_in_section: bool,
    count: u32,
}

impl NoteSeries {
    fn new([kind, first, restarts]: [Option<&str>; 3]) -> Self {
        let kind = kind.filter(|kind| !kind.is_empty()).unwrap_or("numeric");
        let (before, after) = match kind {
            "numeric" | "upper" | "lower" | "upper-roman" | "lower-roman" => ("", ""),
            _ if kind.contains("open") => ("", ")"),
            _ if kind.ends_with("paren") => ("(", ")"),
            _ => ("[", "]"),
        };
        let first = first.and_then(u32::from_attribute);
        Self {
            numerals: numerals_named(kind),
            before,
            after,
            first,
            restarts_in_section: restarts == Some("1"),
            count: 0,
        }
    }

    fn compose_next(&mut self, out: &mut Builder<'_>) {
        out.label_mut().set(&[self.before.into()]);
        out.label_mut().push_numeral(self.numerals, self.first.unwrap_or(1).saturating_add(self.count));
        out.label_mut().push(self.after.into());
        self.count = self.count.saturating_add(1);
    }
}

/// The numerals for a numbering type of notes or of a table of contents, such as `lower-roman-paren`.
pub(super) fn numerals_named(kind: &str) -> Numerals {
    let names = [
        ("lower-roman", Numerals::LOWER_ROMAN),
        ("upper-roman", Numerals::UPPER_ROMAN),
        ("lower", Numerals::LOWER_DOUBLES),
        ("upper", Numerals::UPPER_DOUBLES),
    ];
    names
        .into_iter()
        .find(|(name, _)| kind.starts_with(name))
        .map_or(Numerals::DECIMAL, |(_, numerals)| numerals)
}

#[derive(Default)]
pub(super) struct NoteState {
    footnotes: NoteSeries,
    endnotes: NoteSeries,
    /// The note that the preceding field refers to. If that note comes next, the field is just its anchor.
    pending_reference: Option<NoteKey>,
}

fn key(is_endnote: bool, id: Option<&str>) -> NoteKey {
    NoteKey { is_endnote, id: id.and_then(u32::from_attribute).unwrap_or_default() }
}

impl NoteState {
    /// Reads the numbering from the properties of the root element.
    pub(super) fn new(props: Props<'_>) -> Self {
        let footnotes = props.pick([
            "document-footnote-type",
            "document-footnote-initial",
            "document-footnote-restart-section",
        ]);
        let endnotes = props.pick([
            "document-endnote-type",
            "document-endnote-initial",
            "document-endnote-restart-section",
        ]);
        Self {
            footnotes: NoteSeries::new(footnotes),
            endnotes: NoteSeries::new(endnotes),
            pending_reference: None,
        }
    }

    pub(super) fn begin_section(&mut self) {
        for series in [&mut self.footnotes, &mut self.endnotes] {
            if series.restarts_in_section {
                series.count = 0;
            }
        }
    }

    pub(super) fn set_reference(&mut self, field: &abiword::Field<'_>, out: &Builder<'_>) {
        if out.is_suppressed() {
            return;
        }
        let is_endnote = field.kind() == Some(FieldKind::EndnoteRef);
        self.pending_reference =
            Some(key(is_endnote, if is_endnote { field.endnote_id() } else { field.footnote_id() }));
    }

    /// Resolves the pending reference when its note does not follow. The prescan marks that note as repeated; the body
    /// pass emits a further reference to it, or warns that it is missing.
    #[inline]
    pub(super) fn flush_reference(&mut self, is_prescan: bool, out: &mut Builder<'_>) {
        let Some(key) = self.pending_reference.take() else { return };
        if is_prescan {
            out.store_mut().entry(REPEATED_NOTES, &key);
        } else if let Some(note) = out.store().find(REPEATED_NOTES, &key)
            && let Some(label) = out.store().get(note).label
        {
            out.repeat_note(note.base(), label.into());
        } else {
            out.label_mut().clear();
            // An id that is no number reads as 0.
            if key.id > 0 {
                out.label_mut().push_numeral(Numerals::DECIMAL, key.id);
            }
            let name = out.label();
            out.warn().missing_note(name);
        }
    }

    /// Counts a note, and in the body pass opens it.
    pub(super) fn start(
        &mut self,
        kind: NoteKind,
        tag: &abiword::Footnote<'_>,
        is_prescan: bool,
        out: &mut Builder<'_>,
    ) {
        let key = key(kind == NoteKind::Endnote, tag.id());
        self.pending_reference.take_if(|pending| *pending == key);
        self.flush_reference(is_prescan, out);
        if key.is_endnote { &mut self.endnotes } else { &mut self.footnotes }.compose_next(out);
        let repeated = out.store().find(REPEATED_NOTES, &key);
        if let Some(note) = repeated {
            let label = Some(out.label_mut().intern());
            out.store_mut().update(note, |note| note.label = label);
        }
        if !is_prescan {
            out.note_with_id(kind, out.label(), repeated.map(Id::base));
        }
    }
}
