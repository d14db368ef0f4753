//! KWord as document events.
//!
//! A KWord file is a list of framesets: flows of text, table cells, pictures and formulas, each shown in one or more
//! frames. Their order in the file is not the reading order, so the main part is read up to three times: to prescan it,
//! to record the framesets that belong elsewhere, and to emit the body. Each embedded KWord document gets the same
//! three passes, after the main part's prescan. [`Pass`] lists the passes, and [`Mode`] says what each does.

mod bookmarks;
mod counters;
mod formulas;
mod framesets;
mod layout;
mod order;
mod paragraphs;
mod parts;
mod pictures;
mod runs;
mod styles;
mod tables;

use core::num::NonZeroU32;

use pulldoc_core::{Name, StartTag};

use super::vocabulary::{self as kword, Element};
use crate::build::terms::*;
use crate::event::properties::Entry;

lookup_tables!(for Mapper {
    STYLES: LookupTables<DocumentId, NamedStyle>,
    FRAMESETS: LookupTables<DocumentId, framesets::NamedFrameset>,
    /// The framesets that have no frame. They count as invisible.
    FRAMELESS: LookupTable<framesets::FramesetNumber, ()>,
    /// An entry for each frameset, by which the layout of its first frame is stored.
    FIRST_FRAMES: LookupTable<framesets::FramesetNumber, ()>,
    TABLES: LookupTables<DocumentId, tables::RecordedTable>,
    /// The frames of the main text, by their index.
    MAIN_FRAMES: LookupTable<u32, order::MainFrame>,
    PARTS: LookupTable<str, parts::EmbeddedPart>,
    /// The head of each paragraph's linked list of bookmarks.
    BOOKMARKS: LookupTable<bookmarks::ParagraphKey, Option<Id<bookmarks::StoredBookmark>>>,
    /// For each picture, a string that is redirected to the name of its archive member.
    PICTURES: LookupTable<pictures::PictureKey, StoredStr>,
});

lanes!(for Mapper {
    /// The text of the open paragraph, or the value of a metadata element.
    TEXT: StrLane,
    RUNS: Stack<runs::BufferedRun>,
    /// The strings that the open paragraph's runs refer to.
    RUN_STRINGS: StrLane,
    /// For each UTF-16 unit of the paragraph, the run that applies to it, as its index in `RUNS` plus 1.
    RUN_OF_UNIT: Stack<Option<NonZeroU32>>,
    POSITIONED_CELLS: Stack<PositionedCell>,
    FREE_FRAMES: Stack<order::FreeFrame>,
    /// The layout of the paragraph or style that is being read.
    PARAGRAPH_LAYOUT: Stack<Entry>,
});

scope_states!(for Mapper {
    formulas::OpenSlots, formulas::OpenEnclosure, formulas::OpenMatrix, formulas::OpenName, formulas::OpenNumber,
});

records! {
    /// Identifies the main document (0) or an embedded one. Each has its own names for styles, framesets and tables.
    struct DocumentId {
        number: u16,
    }
}

impl DocumentId {
    fn is_outermost(self) -> bool {
        self.number == 0
    }
}

/// What a [`Pass`] does with the elements, whether it reads the main document or an embedded one.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
enum Mode {
    /// Emits the elements of `documentinfo.xml` as metadata.
    #[default]
    Metadata,
    /// Stores styles, picture lists and bookmarks, finds which framesets are anchored, and measures the texts. No
    /// paragraph is emitted.
    Prescan,
    /// Records the framesets that are played elsewhere than where the file has them: anchored ones (notes among them),
    /// table cells and free frames. Skips the others.
    Record,
    /// Emits the other framesets, and plays the recordings where they belong.
    Body,
}

#[derive(Default)]
pub(crate) struct Mapper {
    is_package: bool,
    mode: Mode,
    /// The `syntaxVersion` of the document that was prescanned last.
    syntax: u32,
    /// Inside `author`, a `title` is the author's job title and not the document's.
    in_author: bool,
    /// Whether the prescan is inside a paragraph's `TEXT`.
    in_text: bool,
    framesets: framesets::FramesetState,
    parts: parts::EmbeddedParts,
    /// The depth of the open formula.
    formula_depth: Option<u32>,
    layout: styles::ParagraphLayout,
    paragraph: paragraphs::ParagraphState,
}

impl Mapper {
    pub(super) fn new(is_package: bool) -> Self {
        Self { is_package, ..Self::default() }
    }

    fn begin_document(&mut self, document: DocumentId) {
        self.formula_depth = None;
        self.layout = Default::default();
        self.paragraph = Default::default();
        self.framesets.begin_document(document);
    }

    fn start_formula(&mut self, out: &mut Builder<'_>) {
        let is_display = !out.scope().in_paragraph();
        self.formula_depth =
            out.math().formula(Formula { is_display, ..Formula::default() }).then(|| out.depth());
    }

    /// Handles the root element of an embedded part. Returns whether the part is a KWord document, which is then read
    /// like the main part. An embedded formula is recorded whole during the prescan.
    fn start_part(
        &mut self,
        part: Id<parts::EmbeddedPart>,
        tag: &StartTag<'_>,
        out: &mut Builder<'_>,
    ) -> bool {
        let is_kword = kword::Doc(*tag).mime().is_some_and(|mime| mime.ends_with("kword"));
        match self.mode {
            Mode::Body => out.tape().record(part.base()),
            Mode::Prescan
                if matches!(tag.name().local(), "KFORMULA" | "FORMULA" | "math") && out.wanted().formulas =>
            {
                out.tape().record_inline(part.base());
                self.start_formula(out);
                return false;
            }
            Mode::Prescan => match is_kword.then(|| self.parts.assign_number(out)).flatten() {
                Some(document) => self.begin_document(document),
                None => out.end_pass(),
            },
            Mode::Metadata | Mode::Record => {}
        }
        is_kword
    }

    fn metadata_key(&self, element: Element) -> Option<&'static str> {
        Some(match element {
            Element::Title if !self.in_author => "title",
            Element::FullName => "author",
            Element::Abstract => "description",
            Element::Subject => "subject",
            Element::Keyword => "keywords",
            Element::CreationDate => "created",
            Element::ModificationDate => "modified",
            Element::Company => "company",
            Element::Email => "email",
            _ => return None,
        })
    }
}

/// The passes over a KWord file, in order.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Pass {
    /// Reads `documentinfo.xml`, if the file is an archive or a folder.
    Metadata,
    /// Prescans the main document.
    Prescan,
    /// Prescans the embedded KWord documents and records the embedded formulas, if the main document has an `OBJECT`.
    PrescanEmbedded,
    /// Does for each embedded KWord document what [`Pass::Record`] does for the main one.
    RecordEmbedded,
    /// Records the body of each embedded KWord document, to be played where its frame is.
    EmbeddedBodies,
    /// Records the main document's anchored framesets, table cells and free frames. Skipped if there are none to move.
    Record,
    /// Emits the main document.
    Body,
}

impl Mapping for Mapper {
    type Pass = Pass;

    const PASSES: &'static [Pass] = &[
        Pass::Metadata,
        Pass::Prescan,
        Pass::PrescanEmbedded,
        Pass::RecordEmbedded,
        Pass::EmbeddedBodies,
        Pass::Record,
        Pass::Body,
    ];

    fn begin_pass(&mut self, pass: Pass, out: &mut Builder<'_>) -> Option<PassInput> {
        if self.mode == Mode::Record {
            POSITIONED_CELLS.assemble(0, out);
        }
        self.begin_document(DocumentId::default());
        self.parts.current = None;
        let has_embedded_documents = self.parts.documents > 0;
        let (mode, input) = match pass {
            Pass::Metadata => {
                (Mode::Metadata, self.is_package.then_some(PassInput::Named("documentinfo.xml")))
            }
            Pass::Prescan => (Mode::Prescan, Some(PassInput::Prescan)),
            Pass::PrescanEmbedded => (
                Mode::Prescan,
                (self.is_package && self.parts.has_objects).then_some(PassInput::Each(".xml")),
            ),
            Pass::RecordEmbedded => {
                (Mode::Record, has_embedded_documents.then_some(PassInput::EachAgain(".xml")))
            }
            Pass::EmbeddedBodies => {
                (Mode::Body, has_embedded_documents.then_some(PassInput::EachAgain(".xml")))
            }
            Pass::Record => (Mode::Record, self.framesets.needs_recording(out).then_some(PassInput::Prescan)),
            Pass::Body => {
                self.framesets.order.sort(out);
                (Mode::Body, Some(PassInput::Body))
            }
        };
        self.mode = mode;
        input
    }

    fn begin_member(&mut self, name: &str, out: &mut Builder<'_>) -> bool {
        let document = self.parts.enter(name, self.mode == Mode::Prescan, out);
        self.begin_document(document.unwrap_or_default());
        document.is_some()
    }

    fn start(&mut self, tag: &StartTag<'_>, out: &mut Builder<'_>) {
        use Element::*;
        let element = Element::of(tag.name());
        let is_prescan = self.mode == Mode::Prescan;
        if self.formula_depth.is_some() {
            return formulas::start(tag, out);
        }
        if let Some(part) = self.parts.current {
            if out.depth() == 1 && !self.start_part(part, tag, out) {
                return;
            }
            if element == Paragraph && !is_prescan && out.is_short_of_memory() {
                let folder = out.store().key(part);
                out.warn().passed_over(
                    "the content buffer has no room for all of an embedded document",
                    folder.into(),
                );
                out.end_pass();
                return out.skip();
            }
        }
        if out.wanted().layout()
            && (element == Style && is_prescan || element == Paragraph && !self.paragraph.is_open())
        {
            PARAGRAPH_LAYOUT.clear(out);
        }
        if out.wanted().layout() && self.parts.current.is_none() {
            match self.mode {
                Mode::Prescan => self.framesets.paper.read(element, tag, self.syntax, out),
                Mode::Body if out.depth() == 1 => self.framesets.paper.emit(out),
                _ => {}
            }
        }
        match element {
            _ if self.mode == Mode::Metadata => match element {
                Author => self.in_author = true,
                _ if self.metadata_key(element).is_some() => out.capture(TEXT),
                _ => {}
            },
            Doc if is_prescan => {
                let doc = kword::Doc(*tag);
                self.syntax = doc.syntax_version();
                if self.parts.current.is_none() {
                    out.metadata("producer".into(), doc.editor().into());
                    out.metadata("version".into(), tag.attribute("syntaxVersion").unwrap_or("0").into());
                }
            }
            Paper | Attributes | Frameset | Object | Settings | Frame | Key | FileName | Bookmark
            | Anchor | Footnote
                if !self.paragraph.is_open() || is_prescan =>
            {
                self.start_frameset_element(element, tag, out);
            }
            Styles | Pictures | Pixmaps | Cliparts | Bookmarks if !is_prescan => out.skip(),
            Formula if !is_prescan && self.framesets.is_open() && !self.paragraph.is_open() => {
                self.start_formula(out)
            }
            Formula | FrameStyles | TableStyles | FootnoteManager => out.skip(),
            Style if is_prescan => {
                // A missing flag is inferred later, so it is read as on a layout, with no default.
                self.layout = styles::ParagraphLayout::of_style(kword::Layout(*tag).outline())
            }
            Paragraph if is_prescan => self.layout = Default::default(),
            ParagraphText if is_prescan => self.in_text = true,
            _ if is_prescan => self.layout.read(element, tag, self.framesets.document, out),
            // The main text, and any paragraph outside a frameset, is left to the body pass.
            Paragraph
                if self.mode == Mode::Record
                    && (!self.framesets.is_open() || self.framesets.is_in_main()) =>
            {
                out.skip()
            }
            Paragraph if !self.paragraph.is_open() => self.start_paragraph(out),
            _ if self.paragraph.is_open() => self.start_in_paragraph(element, tag, out),
            _ => {}
        }
    }

    fn end(&mut self, name: Name<'_>, out: &mut Builder<'_>) {
        if self.formula_depth.is_some() {
            self.formula_depth.take_if(|depth| *depth == out.depth());
            return formulas::end(out);
        }
        match Element::of(name) {
            Element::Author => self.in_author = false,
            element if self.mode == Mode::Metadata => {
                if let Some(key) = self.metadata_key(element) {
                    out.captured_metadata(key.into());
                    TEXT.clear(out);
                }
            }
            Element::Style => core::mem::take(&mut self.layout).define(self.syntax, out),
            Element::Frameset | Element::Settings => self.framesets.end(self.mode, out),
            Element::Embedded => self.framesets.end_embedded(self.mode, out),
            Element::ParagraphText => self.in_text = false,
            Element::Paragraph if self.mode == Mode::Prescan => {
                self.framesets.order.prescan_paragraph(self.layout.breaks_before || self.layout.breaks_after)
            }
            Element::Formats => self.paragraph.in_formats = false,
            Element::Format => self.paragraph.end_run(out),
            Element::Paragraph if self.paragraph.depth == Some(out.depth()) => self.emit_paragraph(out),
            _ => {}
        }
    }

    fn text(&mut self, text: &str, out: &mut Builder<'_>) {
        if self.formula_depth.is_some() {
            out.collapsed(text);
        } else if self.in_text {
            self.framesets.order.prescan_text(text);
        }
    }

    fn interrupt(&mut self, out: &mut Builder<'_>) {
        if self.mode == Mode::Prescan {
            return;
        }
        self.emit_paragraph(out);
    }
}
