//! OpenDocument Text as document events.

mod changes;
mod forms;
mod frames;
mod labels;
mod links;
mod lists;
mod objects;
mod pages;
mod sheets;
mod sieve;
mod styles;

use core::num::NonZeroU32;

use pulldoc_core::{Name, StartTag};

use super::values::{Display, NoteClass};
use super::vocabulary::{self as odt, Element};
use crate::build::terms::*;
use crate::event::TagEnd;
use crate::event::nodes::{NoteKind, SectionKind};

const LOEXT_URI: &str = "urn:org:documentfoundation:names:experimental:office:xmlns:loext:1.0";

lookup_tables!(for Mapper {
    PARAGRAPH_STYLES: LookupTables<styles::Source, NamedStyle>,
    TEXT_STYLES: LookupTables<styles::Source, NamedStyle>,
    CELL_STYLES: LookupTables<styles::Source, NamedStyle>,
    FONTS: LookupTable<str, styles::Font>,
    LIST_STYLES: LookupTables<DocumentId, labels::ListStyle>,
    LIST_IDS: LookupTables<DocumentId, lists::NamedList>,
    /// By the id of their list.
    NAMED_COUNTERS: LookupTables<DocumentId, Counters>,
    SHARED_COUNTERS: LookupTable<lists::SharedKey, Counters>,
    REGIONS: LookupTables<DocumentId, changes::Region>,
    /// By the id of their region.
    DELETIONS: LookupTables<DocumentId, Recording>,
    CONTROLS: LookupTables<DocumentId, forms::Control>,
    MASTERS: LookupTable<str, pages::Master>,
    MARGINS: LookupTable<pages::MarginKey, Recording>,
    /// The page style that a paragraph or table in this style starts.
    PARAGRAPH_PAGES: LookupTable<Id<NamedStyle>, Option<Id<pages::Master>>>,
    TABLE_PAGES: LookupTable<str, Option<Id<pages::Master>>>,
    OBJECTS: LookupTable<str, objects::Object>,
});

lanes!(for Mapper {
    /// Strings that wait for a later element.
    TEXT: StrLane,
    /// The text so far of the form controls that are open.
    CONTROL_TEXT: StrLane,
    /// The embedded documents that are open.
    EMBEDDED: Stack<objects::Embedded>,
});

scope_states!(for Mapper {
    OpenNote, OpenAnnotation, HeaderRows, HeaderRow,
    forms::OpenControl, forms::OpenFieldmark,
    pages::OpenMaster, labels::OpenBullet, lists::OpenList, frames::OpenFrame, objects::OpenObject, changes::OpenDeletion, changes::OpenChangeInfo,
});

records! {
    /// Each embedded document has names of its own. The outermost is 0.
    struct DocumentId {
        number: u16,
    }

    struct OpenNote {
        kind: NoteKind,
    }

    /// A comment, which is opened at its first block, once its author and date are known.
    struct OpenAnnotation {}

    struct HeaderRows {}

    struct HeaderRow {}
}

/// What a note or a comment says ahead of its body.
#[derive(Clone, Copy, Default)]
struct Byline {
    /// A note's citation, or a comment's author.
    name: StrSpan,
    date: StrSpan,
}

/// A part ahead of the text, in which paragraphs and spans are none of the text's.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Preamble {
    Metadata,
    Forms,
}

#[derive(Default)]
pub(crate) struct Mapper {
    is_package: bool,
    objects: objects::Objects,
    /// What the open section links to, until it has had any text.
    linked_part: Option<Id<StoredStr>>,
    preamble: Option<Preamble>,
    /// The first page has its style.
    has_page: bool,
    metadata_key: StrSpan,
    styles: styles::Styles,
    pending_item: Option<lists::PendingItem>,
    last_list_style: Option<Id<labels::ListStyle>>,
    continues_across_lists: bool,
    picture: frames::Picture,
    changes: changes::Changes,
    byline: Byline,
    /// A note has started, and its body has not.
    awaits_note_body: bool,
    /// The depth of the open unknown element, if it lies outside any paragraph. ODF ignores its own text.
    foreign: Option<NonZeroU32>,
}

impl Mapper {
    pub(super) fn new(is_package: bool) -> Self {
        Self { is_package, ..Self::default() }
    }

    /// Forgets what damage to the last member may have left waiting.
    fn begin_part(&mut self, is_styles_part: bool) {
        self.preamble = None;
        self.pending_item = None;
        self.foreign = None;
        self.changes = changes::Changes::default();
        self.styles.begin_part(is_styles_part);
    }

    #[inline]
    fn paragraph(&mut self, tag: &StartTag<'_>, is_heading: bool, out: &mut Builder<'_>) {
        if self.is_in_change_info(out) {
            return out.skip();
        }
        let style_name = styles::style_name(tag);
        if out.wanted().headers_footers {
            self.turn_page(Element::Paragraph, style_name, out);
        }
        let style = self.styles.paragraph(style_name, out);
        self.before_block(Some(&style), out);
        if self.continues_paragraph(out) {
            return out.run(&style);
        }
        let is_heading = is_heading || style.has(StyleFlags::OUTLINED) && style.heading_level().is_some();
        if is_heading && out.wanted().details {
            return self.heading(&odt::Heading(*tag), style, out);
        }
        out.paragraph(&style);
    }

    /// Opens what has been waiting for its first block.
    #[inline]
    fn before_block(&mut self, paragraph: Option<&Style>, out: &mut Builder<'_>) {
        if self.pending_item.is_some() {
            self.open_item(paragraph, out);
        } else if out.scope().parent_state::<OpenAnnotation>().is_some() {
            let comment = Comment { author: self.byline.name.into(), date: self.byline.date.into() };
            out.at_depth(out.depth() - 1, |out| _ = out.comment(comment));
        } else if !self.changes.joins_next {
            out.end_flat_lists();
        }
    }

    /// Empties [`TEXT`] unless something on it is still waiting.
    fn forget_unused_text(&mut self, out: &mut Builder<'_>) {
        if self.byline.name.is_empty() && self.byline.date.is_empty() && !self.picture.holds_text() {
            self.byline = Byline::default();
            TEXT.clear(out);
        }
    }

    fn section(kind: SectionKind, tag: &odt::Section<'_>, out: &mut Builder<'_>) {
        out.section(Section { kind, id: tag.name().into(), level: 0 });
    }

    fn row(tag: &odt::TableRow<'_>, out: &mut Builder<'_>) {
        let is_header = out.scope().is::<HeaderRows>();
        out.tape().repeat(TagEnd::Row, tag.repeated());
        out.row(Row { is_header });
        if is_header {
            out.attach(HeaderRow {});
        }
    }

    fn cell(&self, tag: &odt::TableCell<'_>, out: &mut Builder<'_>) -> Cell {
        Cell {
            is_header: out.scope().is::<HeaderRow>(),
            rows: tag.row_span(),
            columns: tag.column_span(),
            background: self.styles.background(tag, out),
        }
    }

    fn field(&mut self, element: Element, tag: &StartTag<'_>, out: &mut Builder<'_>) {
        match element {
            Element::HiddenParagraph
                if odt::HiddenText(*tag).is_hidden() == Some(true) && out.scope().in_paragraph() =>
            {
                out.hide_paragraph();
                return out.skip();
            }
            Element::HiddenParagraph => return out.skip(),
            Element::BookmarkRef | Element::ReferenceRef | Element::SequenceRef | Element::NoteRef => {
                if let Some(name) = odt::ReferenceRef(*tag).ref_name().filter(|_| out.wanted().details) {
                    out.internal_link(name);
                }
            }
            Element::Sequence => out.implicit_bookmark(odt::VariableSet(*tag).ref_name().into()),
            _ if odt::VariableSet(*tag).display() == Some("none") && !out.hide_element() => return,
            _ => {}
        }
        out.field(tag.name().local().into());
    }

    fn metadata(&mut self, element: Element, tag: &StartTag<'_>, out: &mut Builder<'_>) {
        let key = match element {
            Element::DcTitle => "title",
            Element::DcSubject => "subject",
            Element::DcDescription => "description",
            Element::MetaKeyword => "keywords",
            Element::MetaInitialCreator => "author",
            Element::DcCreator => "modified-by",
            Element::DcLanguage => "language",
            Element::MetaCreationDate => "created",
            Element::DcDate => "modified",
            Element::Generator => "producer",
            Element::MetaUserDefined => odt::MetaUserDefined(*tag).name().unwrap_or_default(),
            _ => return out.skip(),
        };
        self.metadata_key = TEXT.push(key, out);
        out.capture(TEXT);
    }

    /// Every element but the commonest few.
    #[inline(never)]
    fn start_other(&mut self, element: Element, tag: &StartTag<'_>, out: &mut Builder<'_>) {
        use Element::*;

        match self.preamble {
            Some(Preamble::Metadata) if out.wanted().details => return self.metadata(element, tag, out),
            Some(Preamble::Metadata) => return out.skip(),
            Some(Preamble::Forms) => return self.define_control(element, tag, out),
            None => {}
        }
        if matches!(
            element,
            Table
                | Section
                | TableOfContent
                | IllustrationIndex
                | TableIndex
                | ObjectIndex
                | UserIndex
                | AlphabeticalIndex
                | Bibliography
        ) {
            self.changes.joins_next = false;
            self.before_block(None, out);
        }
        match element {
            Document | DocumentContent if out.depth() == 1 => {
                out.metadata("version".into(), odt::Document(*tag).version().into())
            }
            Document => self.start_inline_document(out),
            Meta => self.preamble = Some(Preamble::Metadata),
            ConfigItem if out.wanted().details && odt::ConfigItem(*tag).name() == Some("UseOldNumbering") => {
                out.capture(TEXT)
            }
            Styles | AutomaticStyles => self.styles.start_reading(element == AutomaticStyles),
            Style | DefaultStyle | FontFace | TextProperties | ParagraphProperties | TableCellProperties => {
                self.styles.start(element, tag, out);
            }
            ListStyle | OutlineStyle | ListLevelStyleNumber | ListLevelStyleBullet | ListLevelStyleImage
            | OutlineLevelStyle => {
                self.styles.start_list(element, tag, out);
            }
            _ if self.styles.is_reading() => out.skip(),
            MasterStyles if !out.wanted().headers_footers => out.skip(),
            MasterPage if !out.wanted().headers_footers => {
                out.group();
                out.set_flags(ScopeFlags::ELEMENT_CONTENT, true);
            }
            MasterPage => pages::start_master(&odt::MasterPage(*tag), out),
            Header | HeaderLeft | HeaderFirst | Footer | FooterLeft | FooterFirst => {
                pages::start_margin(element, tag, out)
            }

            Space => out.spaces(odt::Space(*tag).count()),
            Tab => out.text("\t"),
            LineBreak => out.line_break(),
            Link => self.link(odt::Link(*tag).href(), odt::Link(*tag).title(), out),
            FrameLink => {
                self.link(odt::FrameLink(*tag).href(), odt::FrameLink(*tag).title(), out);
                out.group();
                out.set_flags(ScopeFlags::ELEMENT_CONTENT, true);
            }
            Bookmark | BookmarkStart | ReferenceMark | ReferenceMarkStart => {
                out.bookmark(odt::Bookmark(*tag).name().into())
            }
            Ruby => {
                out.ruby();
                out.set_flags(ScopeFlags::ELEMENT_CONTENT, true);
            }
            RubyBase => {
                out.group();
                out.set_flags(ScopeFlags::ELEMENT_CONTENT, false);
            }
            RubyText => out.ruby_text(),
            Note => {
                let is_endnote = odt::Note(*tag).note_class() == NoteClass::Endnote;
                self.byline.name = StrSpan::default();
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
                out.note(kind, self.byline.name.into());
            }
            Annotation if out.wanted().comments && !out.is_suppressed() => {
                self.byline = Byline::default();
                out.open(OpenAnnotation {});
                out.set_flags(ScopeFlags::ELEMENT_CONTENT, true);
            }
            NoteCitation | DcCreator | DcDate | DateString => {
                self.forget_unused_text(out);
                out.capture(TEXT);
            }

            List | ListItem | ListHeader | NumberedParagraph => self.start_list(element, tag, out),
            Section => {
                let section = odt::Section(*tag);
                let is_hidden = match section.display() {
                    Display::Condition => section.is_hidden() == Some(true),
                    display => display == Display::Hidden,
                };
                if !is_hidden || out.hide_element() {
                    Self::section(SectionKind::Plain, &section, out);
                }
            }
            TableOfContent | IllustrationIndex | TableIndex | ObjectIndex | UserIndex | AlphabeticalIndex
            | Bibliography => {
                Self::section(SectionKind::Index, &odt::Section(*tag), out);
            }
            SectionSource => {
                self.linked_part =
                    Some(out.store_mut().intern_parts(&[odt::SectionSource(*tag).href().into()]))
            }
            Table if !frames::take_alternative(out) => {}
            Table => {
                if out.wanted().headers_footers {
                    self.turn_page(element, odt::Table(*tag).style_name(), out);
                }
                out.implicit_bookmark(odt::Table(*tag).name().into());
                out.block(TagEnd::Table);
            }
            TableHeaderRows => out.open(HeaderRows {}),
            TableRow => Self::row(&odt::TableRow(*tag), out),
            TableCell => {
                let cell = self.cell(&odt::TableCell(*tag), out);
                out.tape().repeat(TagEnd::Cell, odt::TableCell(*tag).repeated());
                out.cell(cell);
            }
            CoveredTableCell => _ = out.hide_element(),

            ChangeInfo => {
                out.open(changes::OpenChangeInfo {});
                out.set_flags(ScopeFlags::ELEMENT_CONTENT, true);
            }
            TrackedChanges | ChangedRegion | Insertion | Deletion | Change | ChangeStart | ChangeEnd
            | RemovedContent | Merge => {
                self.start_change(element, tag, out);
            }
            Frame | TextBox | Image | Object | ObjectOle | Applet | FloatingFrame | Plugin | BinaryData
            | SvgTitle | SvgDescription | Math => {
                self.start_in_frame(element, tag, out);
            }
            Rect | Line | Polyline | Polygon | RegularPolygon | Path | Circle | Ellipse | Connector
            | CaptionShape | Measure | CustomShape => {
                self.picture.give(out);
                out.implicit_bookmark(odt::Frame(*tag).name().into());
                out.frame();
            }
            Group | Scene => {
                out.group();
                out.set_flags(ScopeFlags::ELEMENT_CONTENT, true);
            }

            Annotation
            | CreatorInitials
            | Number
            | ConfigItem
            | ConfigItemMapIndexed
            | ConfigItemMapNamed
            | Scripts
            | ScriptField
            | EventListeners
            | ImageMap
            | TableTitle
            | TableDescription
            | DeltaTrackedChanges
            | FormatChange
            | ContentValidations
            | Scenario
            | TableOfContentSource
            | IllustrationIndexSource
            | TableIndexSource
            | ObjectIndexSource
            | UserIndexSource
            | AlphabeticalIndexSource
            | BibliographySource
            | HandoutMaster
            | LayerSet => out.skip(),
            Forms => {
                self.preamble = Some(Preamble::Forms);
                out.group();
                out.set_flags(ScopeFlags::ELEMENT_CONTENT, true);
            }
            Control => self.show_control(tag, out),
            Unknown if !out.scope().in_paragraph() => self.foreign = NonZeroU32::new(out.depth()),
            Unknown => forms::start_fieldmark(tag, out),
            _ if element.is_field() => self.field(element, tag, out),
            _ => {}
        }
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Pass {
    Metadata,
    /// The named styles and the master pages.
    Styles,
    /// Only one setting matters: whether headings are numbered the old way.
    Settings,
    /// Reads the root of each embedded object, to tell formulas from documents.
    ListObjects,
    ObjectStyles,
    /// Records the embedded documents, which are played where the body shows them.
    ObjectBodies,
    Body,
}

impl Mapping for Mapper {
    type Pass = Pass;

    const PASSES: &'static [Pass] = &[
        Pass::Metadata,
        Pass::Styles,
        Pass::Settings,
        Pass::ListObjects,
        Pass::ObjectStyles,
        Pass::ObjectBodies,
        Pass::Body,
    ];

    fn begin_pass(&mut self, pass: Pass, out: &mut Builder<'_>) -> Option<PassInput> {
        self.begin_part(matches!(pass, Pass::Styles | Pass::ObjectStyles));
        self.begin_objects_pass(pass == Pass::ListObjects, out);
        match pass {
            // A flat file has all its parts in one member.
            _ if !self.is_package => Some(PassInput::Body),
            Pass::Metadata => Some(PassInput::Named("meta.xml")),
            Pass::Styles => Some(PassInput::Named("styles.xml")),
            Pass::Settings if !out.wanted().details => None,
            Pass::Settings => {
                self.styles.has_numbered_outline(out).then_some(PassInput::Optional("settings.xml"))
            }
            Pass::ListObjects => Some(PassInput::Each("/content.xml")),
            Pass::ObjectStyles => self.objects.has_documents().then_some(PassInput::Each("/styles.xml")),
            Pass::ObjectBodies => self.objects.has_documents().then_some(PassInput::Each("/content.xml")),
            Pass::Body => Some(PassInput::Body),
        }
    }

    fn begin_member(&mut self, name: &str, out: &mut Builder<'_>) -> bool {
        self.begin_part(self.styles.is_in_styles_part());
        self.begin_object_member(name, out)
    }

    #[inline(always)]
    fn start(&mut self, tag: &StartTag<'_>, out: &mut Builder<'_>) {
        let element = Element::of(tag.name());
        if out.wanted().formulas && out.scope().in_formula() {
            return out.math().element(tag);
        }
        if self.objects.nesting != objects::Nesting::Outermost && self.start_embedded(element, tag, out) {
            return;
        }
        match element {
            Element::Span if out.omits_inline_tags() && !self.styles.may_alter_text(tag) => {}
            Element::Link | Element::ReferenceRef | Element::BookmarkRef if out.omits_inline_tags() => {}
            Element::BookmarkStart
            | Element::BookmarkEnd
            | Element::ReferenceMarkStart
            | Element::ReferenceMarkEnd
                if !out.wanted().inline_tags => {}
            Element::Span => {
                let style = self.styles.text(styles::style_name(tag), out);
                out.run(&style);
            }
            Element::Paragraph | Element::Heading if self.preamble.is_none() => {
                self.paragraph(tag, element == Element::Heading, out)
            }
            _ => self.start_other(element, tag, out),
        }
    }

    #[inline(always)]
    fn end(&mut self, name: Name<'_>, out: &mut Builder<'_>) {
        match Element::of(name) {
            Element::Paragraph | Element::Heading if out.is_inserting() => self.end_inserted_paragraph(out),
            Element::Span
            | Element::Paragraph
            | Element::Link
            | Element::ReferenceRef
            | Element::BookmarkRef
            | Element::BookmarkStart
            | Element::BookmarkEnd
                if self.preamble.is_none() => {}
            element => self.end_other(element, out),
        }
    }

    #[inline(always)]
    fn text(&mut self, text: &str, out: &mut Builder<'_>) {
        if out.wanted().resources && out.scope().in_resource() {
            return out.base64(&mut self.picture.carry, text);
        }
        if self.objects.nesting == objects::Nesting::Embedded && objects::is_cut_short(out) {
            return;
        }
        if self.foreign == NonZeroU32::new(out.depth()) {
            if !text.trim_ascii().is_empty() {
                out.warn().stray_text();
            }
            return;
        }
        if self.linked_part.is_some() && !text.trim_ascii().is_empty() {
            self.linked_part = None;
        }
        if self.pending_item.is_some() && !text.trim_ascii().is_empty() {
            self.open_item(None, out);
        }
        // Between the paragraphs that a rejected insertion joins, white space is only layout.
        if !(self.changes.joins_next && text.trim_ascii().is_empty()) {
            out.collapsed(text);
        }
    }

    fn interrupt(&mut self, out: &mut Builder<'_>) {
        self.picture.give(out);
    }
}

impl Mapper {
    #[inline]
    fn end_other(&mut self, element: Element, out: &mut Builder<'_>) {
        use Element::*;
        match element {
            Meta => self.preamble = None,
            Forms if self.preamble == Some(Preamble::Forms) => self.preamble = None,
            _ if self.preamble == Some(Preamble::Forms) => forms::end_definition(element, out),
            _ if self.preamble.is_some() && !out.wanted().details => {}
            _ if self.preamble.is_some() => {
                if element == Generator {
                    self.continues_across_lists =
                        lists::continues_across_lists(out.store().read(out.captured()));
                }
                out.captured_metadata(core::mem::take(&mut self.metadata_key).into());
                self.forget_unused_text(out);
            }
            Styles | AutomaticStyles => self.styles.stop_reading(),
            Style | DefaultStyle => self.styles.end(out),
            DcCreator if self.is_in_change_info(out) => self.changes.note_author(out),
            NoteCitation | DcCreator => self.byline.name = out.captured(),
            DcDate | DateString => self.byline.date = out.captured(),
            Note if core::mem::take(&mut self.awaits_note_body) => {
                out.warn().missing_note(core::mem::take(&mut self.byline).name.into())
            }
            Note | Annotation => self.byline = Byline::default(),
            ChangedRegion => self.changes.region = None,
            ListItem | ListHeader => self.end_item(),
            SvgTitle | SvgDescription => self.picture.describe(element == SvgTitle, out.captured()),
            ConfigItem if out.wanted().details && out.store().read(out.captured()) == "true" => {
                self.styles.use_old_numbering(out)
            }
            OfficeText if out.wanted().headers_footers => self.turn_page(element, None, out),
            Section if self.linked_part.is_some() => {
                out.warn().passed_over("a linked part is not read", self.linked_part.take().into())
            }
            Document if out.depth() > 1 => _ = self.leave_document(out),
            Object => self.end_object(out),
            Table | TableHeaderRows | TableRow | TableCell
                if self.objects.nesting == objects::Nesting::Embedded =>
            {
                sheets::end(element, out)
            }
            Frame => self.picture.give(out),
            Unknown => {
                self.foreign = None;
                forms::end_fieldmark(out);
                self.forget_unused_text(out);
            }
            _ => {}
        }
    }
}
