//! The runs of a paragraph. A run either formats some characters, or replaces a placeholder character with an object
//! such as a variable, a note or an anchored frameset.

use core::fmt::Write;

use pulldoc_core::StartTag;

use super::super::run::FormatRun;
use super::super::values::{FormatId, NoteNumbering, NoteType};
use super::super::vocabulary::{self as kword, Element};
use super::styles::read_format;
use super::{DocumentId, FRAMESETS, RUN_STRINGS, TABLES, pictures};
use crate::build::terms::*;
use crate::event::nodes::NoteKind;

records! {
    pub(super) enum RunKind {
        /// Formats its characters. Every other kind is an object, and replaces them.
        Text,
        /// An object whose child elements have not yet told its kind.
        Unknown,
        Tab,
        Variable,
        Link,
        Comment,
        Footnote,
        Endnote,
        /// An anchored table, or an anchored frameset that is not inline.
        AnchoredBlocks,
        AnchoredPicture,
        AnchoredFormula,
        Picture,
    }

    pub(super) struct BufferedRun {
        pub(super) kind: RunKind,
        pub(super) style: Style,
        /// The start of the run. It and `len` count UTF-16 units.
        pub(super) pos: u32,
        pub(super) len: u32,
        /// The body of a note, or the anchored frameset or table.
        pub(super) recording: Option<Id<Recording>>,
        picture: Option<Id<StoredStr>>,
        /// Whether a note's mark was chosen by the author and not numbered by KWord.
        is_manual: bool,
        /// The saved text of a variable, link or comment.
        text: StrSpan,
        /// The value in a variable's detail element, such as `DATE`. It is shown if no text was saved.
        value: StrSpan,
        /// A link's target, a note's mark, or a variable's kind.
        detail: StrSpan,
    }
}

/// Stores a variable's value as text. Dates and times are written as in ISO 8601, since KWord's own format depends on
/// the locale.
fn store_value(element: Element, tag: &StartTag<'_>, out: &mut Builder<'_>) -> StrSpan {
    let date = kword::Date(*tag);
    let mut text = heapless::String::<40>::new();
    let _ = match (element, [date.year(), date.month(), date.day()], [date.hour(), date.minute()]) {
        (Element::Date, [Some(year @ 1..), Some(month), Some(day)], _) => {
            write!(text, "{year:04}-{month:02}-{day:02}")
        }
        (Element::Time, _, [Some(hour), Some(minute)]) => write!(text, "{hour:02}:{minute:02}"),
        (Element::MailMerge, ..) => {
            return RUN_STRINGS
                .push_joined(&["<".into(), kword::MailMerge(*tag).name().into(), ">".into()], out);
        }
        _ => return RUN_STRINGS.extend(StrSpan::default(), tag.attribute("value").unwrap_or_default(), out),
    };
    RUN_STRINGS.push(&text, out)
}

impl BufferedRun {
    pub(super) fn new(tag: &FormatRun<'_>) -> Self {
        let (kind, len) = match tag.id() {
            FormatId::Text => (RunKind::Text, tag.len()),
            FormatId::Variable => (RunKind::Unknown, tag.len().max(1)),
            FormatId::Tabulator => (RunKind::Tab, 1),
            _ => (RunKind::Unknown, 1),
        };
        Self { kind, pos: tag.pos(), len, ..Self::default() }
    }

    pub(super) fn is_object(&self) -> bool {
        self.kind != RunKind::Text
    }

    pub(super) fn read(
        &mut self,
        element: Element,
        tag: &StartTag<'_>,
        document: DocumentId,
        out: &mut Builder<'_>,
    ) {
        let mut store = |text: Option<&str>| RUN_STRINGS.push(text.unwrap_or_default(), out);
        match element {
            _ if !self.is_object() => read_format(&mut self.style, element, tag, out),
            Element::VariableType => {
                if matches!(self.kind, RunKind::Unknown | RunKind::Tab) {
                    self.kind = RunKind::Variable;
                }
                if let Some(text) = kword::VariableType(*tag).text().filter(|_| self.kind != RunKind::Comment)
                {
                    self.text = store(Some(text));
                }
            }
            Element::Link => {
                let link = kword::Link(*tag);
                self.kind = RunKind::Link;
                if self.text.is_empty() {
                    self.text = store(link.text());
                }
                self.detail = match link.target().and_then(|target| target.strip_prefix("bkm://")) {
                    Some(bookmark) => RUN_STRINGS.push_joined(&["#".into(), bookmark.into()], out),
                    None => store(link.target()),
                };
            }
            Element::Note => {
                self.kind = RunKind::Comment;
                self.text = store(kword::Note(*tag).text());
            }
            Element::Footnote => {
                let note = kword::Footnote(*tag);
                self.kind =
                    if note.kind() == NoteType::Endnote { RunKind::Endnote } else { RunKind::Footnote };
                self.detail = store(note.value());
                self.is_manual = note.numbering() == NoteNumbering::Manual;
                let body = out.store().find(FRAMESETS.of(document), note.frameset().unwrap_or_default());
                if !body.is_some_and(|body| out.store().get(body).exists()) {
                    out.warn().missing_note(note.frameset().into());
                }
                self.recording = body.map(Id::base);
            }
            Element::Anchor => self.anchor(kword::Anchor(*tag).instance().unwrap_or_default(), document, out),
            Element::Key | Element::FileName => {
                self.kind = RunKind::Picture;
                self.picture = pictures::name(element, tag, out);
            }
            Element::Date
            | Element::Time
            | Element::PageNumber
            | Element::Custom
            | Element::MailMerge
            | Element::Field
            | Element::Statistic => {
                self.detail = store(Some(tag.name().local()));
                self.value = store_value(element, tag, out);
            }
            _ => read_format(&mut self.style, element, tag, out),
        }
    }

    /// Makes the run an anchor to the table or frameset with this name. If both exist, the table wins.
    fn anchor(&mut self, name: &str, document: DocumentId, out: &mut Builder<'_>) {
        let table = out.store().find(TABLES.of(document), name);
        let frameset = out.store().find(FRAMESETS.of(document), name).filter(|_| table.is_none());
        if table.is_none() && !frameset.is_some_and(|frameset| out.store().get(frameset).exists()) {
            out.warn().passed_over("a frame that is anchored here is not in the file", name.into());
        }
        self.kind = match frameset.map(|frameset| out.store().get(frameset)) {
            Some(frameset) if frameset.is_formula => RunKind::AnchoredFormula,
            Some(frameset) if frameset.is_inline => RunKind::AnchoredPicture,
            _ => RunKind::AnchoredBlocks,
        };
        self.recording = table.map(Id::base).or(frameset.map(Id::base));
    }

    pub(super) fn emit_object(&self, out: &mut Builder<'_>) {
        match self.kind {
            RunKind::Text | RunKind::Unknown => {}
            RunKind::Tab => out.text("\t"),
            RunKind::AnchoredFormula if !out.wanted().formulas => out.separate_words(),
            RunKind::AnchoredBlocks | RunKind::AnchoredPicture | RunKind::AnchoredFormula => {
                if let Some(anchored) = self.recording {
                    out.tape().play_inline(anchored);
                }
            }
            RunKind::Picture => out.image(Image { source: self.picture.into(), ..Image::default() }),
            RunKind::Footnote => self.emit_note(NoteKind::Footnote, out),
            RunKind::Endnote => self.emit_note(NoteKind::Endnote, out),
            RunKind::Link => {
                out.link(Link::to(self.detail.into()));
                out.text_from_span(self.text);
            }
            RunKind::Variable => {
                out.field(self.detail.into());
                out.text_from_span(self.text);
                if self.text.is_empty() && !self.value.is_empty() {
                    out.generated(self.value.into());
                }
            }
            RunKind::Comment => {
                if out.comment(Comment::default()) {
                    out.text_from_span(self.text);
                }
            }
        }
    }

    fn emit_note(&self, kind: NoteKind, out: &mut Builder<'_>) {
        // For an automatic mark the saved text is preferred, since it has the number in the document's numeral style.
        let mark = if self.text.is_empty() || self.is_manual { self.detail } else { self.text };
        if out.note(kind, mark.into())
            && let Some(body) = self.recording
        {
            out.tape().play(body);
        }
    }
}
