//! Maps OpenDocument Text onto document events.
//!
//! [`Mapper`] reads the members of a package in the order of [`Pass`]. It handles paragraphs and spans itself, and
//! routes every other element to the submodule for its topic.

mod bloom_filter;
mod changes;
mod charts;
mod drawing;
mod forms;
mod frames;
mod inline;
mod labels;
mod layout;
mod layout_cache;
mod layout_properties;
mod layout_styles;
mod links;
mod lists;
mod metadata;
mod notes;
mod objects;
mod page_breaks;
mod page_floats;
mod pages;
mod sections;
mod shapes;
mod sheet_grid;
mod sheets;
mod styles;
mod tables;
mod texmaths;

use core::num::NonZeroU32;

use pulldoc_core::{Name, StartTag};

use super::vocabulary::{self as odt, Element};
use crate::build::terms::*;
use crate::event::nodes::NoteKind;
use crate::event::properties::Entry;
use crate::format::vocabulary::{attribute, find_inlined};

const LOEXT_URI: &str = "urn:org:documentfoundation:names:experimental:office:xmlns:loext:1.0";

lookup_tables!(for Mapper {
    PARAGRAPH_STYLES: LookupTables<styles::StyleNamespace, NamedStyle>,
    TEXT_STYLES: LookupTables<styles::StyleNamespace, NamedStyle>,
    CELL_STYLES: LookupTables<styles::StyleNamespace, NamedStyle>,
    FONTS: LookupTable<str, styles::Font>,
    LIST_STYLES: LookupTables<DocumentId, labels::ListStyle>,
    LIST_IDS: LookupTables<DocumentId, lists::NamedList>,
    /// Keyed by the list's id. The outline's counters are here too, under reserved keys.
    NAMED_COUNTERS: LookupTables<DocumentId, Counters>,
    SHARED_COUNTERS: LookupTable<lists::SharedCountersKey, Counters>,
    CHANGED_REGIONS: LookupTables<DocumentId, changes::TrackedChange>,
    /// Deleted content, keyed by the id of its `text:changed-region`.
    DELETIONS: LookupTables<DocumentId, Recording>,
    CONTROLS: LookupTables<DocumentId, forms::Control>,
    MASTERS: LookupTable<str, pages::Master>,
    HEADERS_FOOTERS: LookupTable<pages::HeaderFooterKey, Recording>,
    /// The master page that a paragraph in each style switches to.
    PARAGRAPH_MASTERS: LookupTable<Id<NamedStyle>, Option<Id<pages::Master>>>,
    /// The master page that a table in each style switches to.
    TABLE_MASTERS: LookupTable<str, Option<Id<pages::Master>>>,
    /// Keyed by the name of the object's folder, with a trailing slash.
    OBJECTS: LookupTable<str, objects::EmbeddedObject>,
    /// The name that each style of a chart gives a trend line.
    TREND_NAMES: LookupTables<DocumentId, Option<Id<StoredStr>>>,
    /// The emphasis of the default cell style of each column of the open sheet.
    COLUMN_EMPHASIS: LookupTable<u32, StyleFlags>,
    TABLE_STYLES: LookupTables<styles::StyleNamespace, NamedStyle>,
    // The rest are filled only if layout is wanted.
    SECTION_STYLES: LookupTables<styles::StyleNamespace, NamedStyle>,
    GRAPHIC_STYLES: LookupTables<styles::StyleNamespace, NamedStyle>,
    COLUMN_STYLES: LookupTables<styles::StyleNamespace, NamedStyle>,
    ROW_STYLES: LookupTables<styles::StyleNamespace, NamedStyle>,
    /// An entry for each `style:page-layout`, by which its layout is stored.
    PAGE_LAYOUTS: LookupTables<DocumentId, ()>,
    MASTER_LAYOUTS: LookupTable<Id<pages::Master>, Option<Id<()>>>,
});

lanes!(for Mapper {
    /// Strings that are kept until a later element uses them, such as a note's citation or a picture's source.
    TEXT: StrLane,
    /// The text so far of the form controls that are open, or of a chart's cell that may be left empty.
    CONTROL_TEXT: StrLane,
    /// The embedded documents that are open.
    OPEN_DOCUMENTS: Stack<objects::EmbeddedDocument>,
    /// The columns of the table whose first row is still to come.
    TABLE_COLUMNS: Stack<layout::PendingColumn>,
    /// The layout of the open [`layout_styles::OpenProperties`].
    DEFINED_LAYOUT: Stack<Entry>,
    /// The layout of the latest frame or shape, whatever it holds.
    FRAME_LAYOUT: Stack<Entry>,
    OPEN_ROWS: Stack<page_breaks::RowPages>,
    PAGE_FLOATS: Stack<page_floats::PageFloat>,
});

scope_states!(for Mapper {
    OpenNote, OpenAnnotation, HeaderRows, HeaderRow,
    forms::OpenControl, forms::OpenFieldmark,
    pages::OpenMaster, labels::OpenBullet, lists::OpenList, frames::OpenFrame, shapes::OpenDrawing,
    objects::OpenObject,
    changes::OpenDeletion, changes::OpenChangeInfo, layout_styles::OpenProperties,
});

records! {
    /// Identifies a document, since each embedded one has its own style names and ids. The outermost is 0.
    struct DocumentId {
        number: u16,
    }

    struct OpenNote {
        kind: NoteKind,
    }

    /// An `office:annotation`. The comment is opened at its first block, once its author and date are known.
    struct OpenAnnotation {}

    struct HeaderRows {}

    struct HeaderRow {}
}

/// The children of a note or a comment that precede its body. The strings are in [`TEXT`].
#[derive(Clone, Copy, Default)]
struct NoteHeader {
    /// A note's citation, or a comment's author.
    name: StrSpan,
    date: StrSpan,
}

/// An element that precedes the body text. Paragraphs and spans inside one are not document content.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Preamble {
    Metadata,
    Forms,
    /// An element that is skipped unless layout is wanted. Nothing in it but its layout may have any effect.
    Layout,
}

#[derive(Default)]
pub(crate) struct Mapper {
    is_package: bool,
    objects: objects::Objects,
    /// The file that the open section links to. Cleared as soon as any text is read.
    linked_part: Option<Id<StoredStr>>,
    preamble: Option<Preamble>,
    /// Whether the first page's master page has been chosen.
    has_first_page: bool,
    metadata_key: StrSpan,
    /// The setting whose value is being captured.
    setting: Option<metadata::Setting>,
    styles: styles::Styles,
    pending_item: Option<lists::PendingItem>,
    /// The style of the latest top-level list.
    last_list_style: Option<Id<labels::ListStyle>>,
    /// See [`lists::continues_across_lists`].
    continues_across_lists: bool,
    picture: frames::PendingPicture,
    layout: ForLayout<layout::LayoutState>,
    changes: changes::ChangeTracker,
    note_header: NoteHeader,
    /// A note has started, and its body has not.
    awaits_note_body: bool,
    /// The depth of the open unknown element, if it is outside any paragraph. ODF ignores the text directly inside it.
    /// In a [`Preamble::Layout`] this is the depth of the innermost element, so that its text is dropped too.
    foreign_depth: Option<NonZeroU32>,
}

/// A `text:` attribute of an element that a long document has thousands of.
#[inline(always)]
fn frequent_attribute<'a>(tag: &StartTag<'a>, name: &'static str) -> Option<&'a str> {
    if cfg!(feature = "fast") {
        find_inlined(tag, odt::TEXT, name.as_bytes())
    } else {
        attribute(tag, odt::TEXT, &[name])
    }
}

impl Mapper {
    pub(super) fn new(is_package: bool) -> Self {
        Self { is_package, ..Self::default() }
    }

    /// Resets the state that an error in the previous member may have left unfinished.
    fn begin_part(&mut self, is_styles_part: bool) {
        self.preamble = None;
        self.pending_item = None;
        self.foreign_depth = None;
        self.changes = changes::ChangeTracker::default();
        self.styles.begin_part(is_styles_part);
    }

    #[inline]
    fn paragraph(&mut self, tag: &StartTag<'_>, is_heading: bool, out: &mut Builder<'_>) {
        if self.is_in_change_info(out) {
            return out.skip();
        }
        let style_name = styles::style_name(tag);
        if out.wanted().headers_footers {
            self.apply_master_page(Element::Paragraph, style_name, out);
        }
        let style = self.styles.paragraph(style_name, out);
        let is_heading = is_heading || style.has(StyleFlags::OUTLINED) && style.heading_level().is_some();
        if page_breaks::are_read(out) && self.layout.pages.must_see(&style) {
            self.break_before_block(Element::Paragraph, style_name, &style, out);
        }
        if out.wanted().layout() {
            return self.paragraph_with_layout(tag, style_name, style, is_heading, out);
        }
        self.open_paragraph(tag, style, is_heading, out);
    }

    /// Opens a paragraph or a heading. Returns false if its text continues the open paragraph instead.
    #[inline(always)]
    fn open_paragraph(
        &mut self,
        tag: &StartTag<'_>,
        style: Style,
        is_heading: bool,
        out: &mut Builder<'_>,
    ) -> bool {
        self.before_block(Some(&style), out);
        if self.continues_paragraph(out) {
            out.run(&style);
            return false;
        }

        if is_heading && out.wanted().details {
            self.heading(&odt::Heading(*tag), style, out);
        } else {
            out.paragraph(&style);
        }
        true
    }

    /// Opens the list item or comment that is waiting for its first block. Otherwise ends any run of numbered
    /// paragraphs. `paragraph` is the block's style, if the block is a paragraph.
    #[inline]
    fn before_block(&mut self, paragraph: Option<&Style>, out: &mut Builder<'_>) {
        if self.pending_item.is_some() {
            self.open_item(paragraph, out);
        } else if out.scope().parent_state::<OpenAnnotation>().is_some() {
            let comment =
                Comment { author: self.note_header.name.into(), date: self.note_header.date.into() };
            out.at_depth(out.depth() - 1, |out| _ = out.comment(comment));
        } else if !self.changes.joins_next_paragraph {
            out.end_flat_lists();
        }
    }

    /// Empties [`TEXT`], unless a note's header or a pending picture still refers to it.
    fn clear_unused_text(&mut self, out: &mut Builder<'_>) {
        if self.note_header.name.is_empty()
            && self.note_header.date.is_empty()
            && !self.picture.uses_text_lane()
        {
            self.note_header = NoteHeader::default();
            TEXT.clear(out);
        }
    }

    /// Routes each element but the commonest few to the module of its topic.
    #[inline(never)]
    fn start_other(&mut self, element: Element, tag: &StartTag<'_>, out: &mut Builder<'_>) {
        use Element::*;

        match self.preamble {
            Some(Preamble::Metadata) if out.wanted().details => {
                return self.start_metadata(element, tag, out);
            }
            Some(Preamble::Metadata) => return out.skip(),
            Some(Preamble::Forms) => return self.define_control(element, tag, out),
            Some(Preamble::Layout) if out.wanted().layout() => {
                return self.start_in_layout_only(element, tag, out);
            }
            Some(Preamble::Layout) | None => {}
        }
        if page_breaks::are_read(out) && (self.counts_pages(out) || element == OfficeText) {
            self.start_on_page(element, tag, out);
        }
        if out.wanted().layout() && self.start_layout(element, tag, out) {
            return;
        }
        if matches!(element, Table | Section) || sections::is_index(element) {
            self.changes.joins_next_paragraph = false;
            self.before_block(None, out);
        }
        match element {
            Document | DocumentContent if out.depth() == 1 => {
                out.metadata("version".into(), odt::Document(*tag).version().into())
            }
            Document => self.start_inline_document(out),
            Meta => self.preamble = Some(Preamble::Metadata),
            ConfigItem if out.wanted().details => self.start_setting(&odt::ConfigItem(*tag), out),
            Styles | AutomaticStyles => self.styles.start_reading(element == AutomaticStyles),
            Style | DefaultStyle | FontFace | TextProperties | ParagraphProperties | TableCellProperties => {
                self.styles.start(element, tag, out);
            }
            TableProperties if HAS_FIDELITY => self.styles.start(element, tag, out),
            ListStyle | OutlineStyle | ListLevelStyleNumber | ListLevelStyleBullet | ListLevelStyleImage
            | OutlineLevelStyle => {
                let level = self.styles.start_list(element, tag, out);
                if out.wanted().layout() {
                    self.define_level_layout(element, level, out);
                }
            }
            _ if self.styles.is_reading() => out.skip(),
            MasterStyles if !out.wanted().headers_footers => out.skip(),
            MasterPage if !out.wanted().headers_footers => out.element_group(),
            MasterPage => _ = pages::start_master(&odt::MasterPage(*tag), out),
            Header | HeaderLeft | HeaderFirst | Footer | FooterLeft | FooterFirst => {
                pages::start_header_footer(element, tag, out)
            }

            Space | Tab | LineBreak | Link | FrameLink | Bookmark | BookmarkStart | ReferenceMark
            | ReferenceMarkStart | Ruby | RubyBase | RubyText => self.start_inline(element, tag, out),
            Note | NoteBody | NoteCitation | Annotation | DcCreator | DcDate | DateString => {
                self.start_note_part(element, tag, out)
            }
            List | ListItem | ListHeader | NumberedParagraph => self.start_list(element, tag, out),
            Table | TableHeaderRows | TableRow | TableCell | CoveredTableCell => {
                self.start_table_part(element, tag, out)
            }
            SectionSource => self.start_section_source(tag, out),
            TrackedChanges | ChangedRegion | ChangeInfo | Insertion | Deletion | Change | ChangeStart
            | ChangeEnd | RemovedContent | Merge => {
                self.start_change(element, tag, out);
            }
            Frame | TextBox | Image | Object | ObjectOle | Applet | FloatingFrame | Plugin | BinaryData
            | SvgTitle | SvgDescription | Math => {
                self.start_in_frame(element, tag, out);
            }
            _ if shapes::is_shape(element) => self.start_shape(tag, out),
            Group | Scene => self.start_group(tag, out),

            Forms => {
                self.preamble = Some(Preamble::Forms);
                out.element_group();
            }
            Control => self.emit_control(tag, out),
            BibliographyMark if HAS_FIDELITY => self.start_citation(&odt::BibliographyMark(*tag), out),
            Unknown if !out.scope().in_paragraph() => self.foreign_depth = NonZeroU32::new(out.depth()),
            Unknown => forms::start_fieldmark(tag, out),
            _ if element == Section || sections::is_index(element) => {
                self.start_section(element, &odt::Section(*tag), out)
            }
            _ if has_no_text_to_show(element) => out.skip(),
            _ if element.is_field() => self.start_field(element, tag, out),
            _ => {}
        }
    }
}

/// Whether the element holds settings, scripts or templates, whose text a reader of the document never sees.
fn has_no_text_to_show(element: Element) -> bool {
    use Element::*;
    matches!(
        element,
        CreatorInitials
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
            | LayerSet
    )
}

/// The passes over a package, in order. A flat file is read in a single pass.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Pass {
    /// Reads `meta.xml`.
    Metadata,
    /// Reads `styles.xml`: the common styles and the master pages.
    Styles,
    /// Reads `settings.xml`. Runs only if layout is wanted, or if labels are wanted and the outline is numbered.
    Settings,
    /// Reads the root of each embedded object to tell its kind. Records formulas, and gives each document an id.
    ListObjects,
    /// Reads the `styles.xml` of each embedded document.
    ObjectStyles,
    /// Records the content of each embedded document, to be played where the body refers to it.
    ObjectBodies,
    /// Reads `content.xml`.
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
            Pass::Settings => (out.wanted().layout() || self.styles.has_numbered_outline(out))
                .then_some(PassInput::Optional("settings.xml")),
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
        if self.objects.embedding != objects::Embedding::Outermost && self.start_embedded(element, tag, out) {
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
            Element::Span if !out.wanted().layout() || self.preamble != Some(Preamble::Layout) => {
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
            element @ Element::Paragraph if self.has_waiting_floats() => self.end_other(element, out),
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
        if self.objects.embedding == objects::Embedding::Embedded && objects::is_truncated(out) {
            return;
        }
        if self.foreign_depth == NonZeroU32::new(out.depth()) {
            let is_skipped = out.wanted().layout() && self.preamble == Some(Preamble::Layout);
            if !is_skipped && !text.trim_ascii().is_empty() {
                out.warn().stray_text();
            }
            return;
        }
        if self.has_waiting_floats() {
            self.measure_text(text, out);
        }
        if self.linked_part.is_some() && !text.trim_ascii().is_empty() {
            self.linked_part = None;
        }
        if self.pending_item.is_some() && !text.trim_ascii().is_empty() {
            self.open_item(None, out);
        }
        // White space between two paragraphs that are being joined only indents the markup, so drop it.
        if !(self.changes.joins_next_paragraph && text.trim_ascii().is_empty()) {
            out.collapsed(text);
        }
    }

    fn interrupt(&mut self, out: &mut Builder<'_>) {
        self.emit_picture(out);
    }
}

impl Mapper {
    #[inline]
    fn end_other(&mut self, element: Element, out: &mut Builder<'_>) {
        use Element::*;
        if self.counts_pages(out) {
            self.end_on_page(element, out);
        }
        if out.wanted().layout() {
            self.end_layout(element, out);
            if self.preamble == Some(Preamble::Layout) {
                return self.end_layout_only(element, out);
            }
        }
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
                self.clear_unused_text(out);
            }
            Styles | AutomaticStyles => self.styles.stop_reading(),
            Style | DefaultStyle => self.styles.end(out),
            DcCreator if self.is_in_change_info(out) => self.changes.set_author(out),
            NoteCitation | DcCreator => self.note_header.name = out.captured(),
            DcDate | DateString => self.note_header.date = out.captured(),
            Note if core::mem::take(&mut self.awaits_note_body) => {
                out.warn().missing_note(core::mem::take(&mut self.note_header).name.into())
            }
            Note | Annotation => self.note_header = NoteHeader::default(),
            ChangedRegion => self.changes.region = None,
            ListItem | ListHeader => self.end_item(),
            SvgTitle | SvgDescription => self.end_description(element == SvgTitle, out),
            ConfigItem if out.wanted().details => self.end_setting(out),
            OfficeText if out.wanted().headers_footers => self.apply_master_page(element, None, out),
            Section if self.linked_part.is_some() => {
                out.warn().passed_over("a linked part is not read", self.linked_part.take().into())
            }
            Document if out.depth() > 1 => _ = self.leave_document(out),
            Object => self.end_object(out),
            Table | TableHeaderRows | TableRow | TableCell
                if self.objects.embedding == objects::Embedding::Embedded =>
            {
                sheets::end(element, out)
            }
            Frame => self.emit_picture(out),
            _ if HAS_FIDELITY && (matches!(element, Group | Scene) || shapes::is_shape(element)) => {
                self.end_drawing(element, out)
            }
            Unknown => {
                self.foreign_depth = None;
                forms::end_fieldmark(out);
                self.clear_unused_text(out);
            }
            _ => {}
        }
    }
}
