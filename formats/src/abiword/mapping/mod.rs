//! Maps AbiWord onto document events.
//!
//! Styles, lists and data items may follow the text that uses them, so the file is read two or three times: see
//! [`Pass`].

mod content;
mod fields;
mod layout;
mod lists;
mod notes;
mod revisions;
mod styles;
mod sums;
mod tables;
mod toc;

use pulldoc_core::{Name, StartTag};

use super::values::{BookmarkKind, FieldKind};
use super::vocabulary::{self as abiword, Element};
use crate::build::terms::*;
use crate::event::TagEnd;
use crate::event::nodes::NoteKind;
use crate::value::Length;
use crate::value::base64::{Base64, Carry};

/// The work charged for numbering a note, or for finding a field's kind among about fifty names.
const NOTE_OR_FIELD_STEPS: u64 = 250;

lookup_tables!(for Mapper {
    STYLES: LookupTable<str, NamedStyle>,
    /// The styles that some table of contents lists.
    TOC_STYLES: LookupTable<Id<NamedStyle>, ()>,
    PUNCTUATIONS: LookupTable<lists::PunctuationKey, lists::Punctuation>,
    LISTS: LookupTable<u32, lists::ListState>,
    /// Keyed by revision number.
    AUTHORS: LookupTable<u32, Option<Id<StoredStr>>>,
    /// The MathML and the TeX of formulas, by the name of their data item.
    FORMULAS: LookupTable<str, Option<Id<StoredStr>>>,
    /// The metadata that `meta_` fields can show, keyed by the rest of the field's type, such as `title`.
    PROPERTIES: LookupTable<str, Option<Id<StoredStr>>>,
    /// The `xid`s of the tables that have sums or out-of-order cells.
    BUFFERED_TABLES: LookupTable<u32, ()>,
    /// The number of columns of each table that lists more widths than that.
    COLUMN_COUNTS: LookupTable<layout::ColumnsKey, u32>,
    REPEATED_NOTES: LookupTable<notes::NoteKey, notes::RepeatedNote>,
});

lanes!(for Mapper {
    /// The metadata item or the formula source that is being read.
    TEXT: StrLane,
    TOC_PARAGRAPHS: Stack<toc::TocParagraph>,
    /// The titles and outline numbers of [`TOC_PARAGRAPHS`].
    TOC_TEXT: StrLane,
    POSITIONED_CELLS: Stack<PositionedCell>,
    AMOUNTS: Stack<sums::Amount>,
    /// The totals of one table, interleaved: row 0, column 0, row 1, column 1, and so on.
    TOTALS: Stack<i64>,
    PRESCANNED_COLUMNS: Stack<layout::PrescannedColumns>,
});

scope_states!(for Mapper { tables::PrescannedTable, tables::BufferedTable });

unique_impl!(for Mapper { InheritedState: tables::InCell });

#[derive(Default)]
pub(crate) struct Mapper {
    is_prescan: bool,
    has_toc: bool,
    /// Set only during [`Pass::Contents`].
    toc_collector: Option<toc::TocCollector>,
    toc_targets: toc::TocTargets,
    metadata_key: Option<StrSpan>,
    /// The entry of [`PROPERTIES`] that receives the metadata item being read.
    property: Option<Id<Option<Id<StoredStr>>>>,
    cell_text: sums::NumericText,
    has_warned_of_fields: bool,
    /// The decoder's state, if the data item being read is base64.
    carry: Option<Carry>,
    /// The entry of [`FORMULAS`] that receives the data item being read.
    formula: Option<Id<Option<Id<StoredStr>>>>,
    /// A paragraph, table or frame has ended, and no text has resumed. A paragraph stays open in the builder after its
    /// end tag, in case a tracked change deletes the break before the next one.
    is_between_blocks: bool,
    /// The latest field was a list label, so a tab at the start of the next text is dropped.
    follows_list_label: bool,
    notes: notes::NoteState,
    /// The width and height of the paper.
    paper: ForLayout<Option<[Length; 2]>>,
}

impl Mapper {
    fn prescan(&mut self, element: Element, tag: &StartTag<'_>, out: &mut Builder<'_>) {
        self.count_notes(element, tag, out);
        if out.wanted().layout() {
            layout::prescan_columns(element, tag, out);
        }
        match element {
            Element::PageSize if out.wanted().layout() => {
                *self.paper = layout::paper_size(&abiword::PageSize(*tag))
            }
            Element::Table => tables::prescan_table(&abiword::Table(*tag), out),
            Element::Cell => tables::prescan_cell(tag, out),
            Element::Field => {
                if matches!(abiword::Field(*tag).kind(), Some(FieldKind::SumRows | FieldKind::SumCols)) {
                    tables::mark_for_buffering(out);
                }
                out.skip();
            }
            Element::Contents if out.wanted().generated_lists => {
                self.has_toc = true;
                toc::prescan(abiword::Contents(*tag).props().unwrap_or_default(), out);
            }
            Element::Abiword if out.depth() == 1 => {
                let root = abiword::Abiword(*tag);
                out.metadata("version".into(), root.file_format().into());
                out.metadata(
                    "language".into(),
                    root.props()
                        .and_then(|props| props.read::<&str>("lang"))
                        .filter(|&lang| lang != "-none-")
                        .into(),
                );
            }
            Element::Meta => {
                let key = match abiword::Meta(*tag).key().unwrap_or_default() {
                    "dc.creator" => "author",
                    "dc.date" => "created",
                    "abiword.date_last_changed" => "modified",
                    "abiword.generator" => "producer",
                    "abiword.keywords" => "keywords",
                    "" | "dc.format" => return,
                    key => key.strip_prefix("dc.").unwrap_or(key),
                };
                self.property = fields::register_property(abiword::Meta(*tag).key().unwrap_or_default(), out);
                TEXT.clear(out);
                self.metadata_key = Some(TEXT.push(key, out)).filter(|key| !key.is_empty());
                out.capture(TEXT);
            }
            Element::Style => styles::define(&abiword::Style(*tag), out),
            Element::List => lists::define(&abiword::List(*tag), out),
            Element::Revision => revisions::define(&abiword::Revision(*tag), out),
            Element::Math if out.wanted().formulas => {
                for name in
                    [abiword::Math(*tag).latex_id(), abiword::Math(*tag).data_id()].into_iter().flatten()
                {
                    out.store_mut().entry(FORMULAS, name);
                }
            }
            Element::DataItem => self.start_data(&abiword::DataItem(*tag), out),
            _ => {}
        }
    }

    fn start_data(&mut self, item: &abiword::DataItem<'_>, out: &mut Builder<'_>) {
        self.carry = item.is_base64().then(Carry::default);
        self.formula = out.store().find(FORMULAS, item.name().unwrap_or_default());
        TEXT.clear(out);
        let is_formula = self.formula.is_some()
            || item.mime_type().contains("mathml")
            || item.name().is_some_and(|name| name.starts_with("MathLatex"));
        if out.wanted().resources && !is_formula {
            out.resource(Resource {
                name: item.name().into(),
                media_type: item.raw().attribute("mime-type").into(),
            });
        } else if self.formula.is_none() {
            out.skip();
        }
    }

    fn end_data(&mut self, out: &mut Builder<'_>) {
        let Some(formula) = self.formula.take() else { return };
        if str::from_utf8(out.store().read_bytes(TEXT.all(out))).is_ok_and(|tex| !tex.is_empty()) {
            let tex = TEXT.all(out);
            let tex = out.store_mut().intern_parts(&[tex.into()]);
            out.store_mut().set(formula, &Some(tex));
        }
    }

    fn prescan_text(&mut self, text: &str, out: &mut Builder<'_>) {
        match &mut self.carry {
            Some(carry) if out.scope().in_resource() => out.base64(carry, text),
            None if out.scope().in_resource() => out.bytes(text.as_bytes()),
            _ if self.formula.is_none() => {}
            Some(carry) => {
                let piece = Base64 { carry: *carry, text };
                if let Err(warning) = piece.decode(|bytes| TEXT.append_bytes(bytes, out)) {
                    // The formula falls back on its picture.
                    self.formula = None;
                    out.warn().of(warning);
                }
                *carry = carry.after(text);
            }
            None => TEXT.append(text.into(), out),
        }
    }

    /// Numbers notes and tracks references to them. Runs in both the prescan and the body pass.
    #[inline(always)]
    fn count_notes(&mut self, element: Element, tag: &StartTag<'_>, out: &mut Builder<'_>) {
        if matches!(element, Element::Field | Element::Footnote | Element::Endnote) {
            out.charge().work(NOTE_OR_FIELD_STEPS);
        }
        let field = abiword::Field(*tag);
        match element {
            Element::Abiword if out.depth() == 1 => {
                self.notes = notes::NoteState::new(field.props().unwrap_or_default())
            }
            Element::Section => self.notes.begin_section(),
            Element::Field
                if matches!(field.kind(), Some(FieldKind::FootnoteRef | FieldKind::EndnoteRef)) =>
            {
                self.notes.set_reference(&field, out)
            }
            Element::Footnote => {
                self.notes.start(NoteKind::Footnote, &abiword::Footnote(*tag), self.is_prescan, out)
            }
            Element::Endnote => {
                self.notes.start(NoteKind::Endnote, &abiword::Footnote(*tag), self.is_prescan, out)
            }
            _ => {}
        }
    }

    fn field(&mut self, field: &abiword::Field<'_>, out: &mut Builder<'_>) {
        self.follows_list_label = field.kind() == Some(FieldKind::ListLabel);
        let revision = revisions::RevisionAttribute::read(field.revision(), out);
        if !fields::emit(field, &revision, out) && !core::mem::replace(&mut self.has_warned_of_fields, true) {
            out.warn().passed_over(
                "fields whose value is not in the file are left out, such as",
                field.raw().attribute("type").into(),
            );
        }
        out.skip();
    }

    fn body(&mut self, element: Element, tag: &StartTag<'_>, out: &mut Builder<'_>) {
        use Element::*;
        let props = abiword::Table(*tag).props().unwrap_or_default();
        // A frame follows the paragraph that it is anchored in. That stays open, so that its frames can be sorted.
        let is_float = HAS_FIDELITY && element == Frame && !out.is_suppressed() && !out.is_short_of_memory();
        if matches!(element, Section | Table | Frame | Contents) && self.is_between_blocks && !is_float {
            out.end_flat_lists();
        }
        if matches!(element, Table | Cell | Image | Math | Embed | Footnote | Endnote)
            && !revisions::apply(element, abiword::Table(*tag).revision(), out)
        {
            return out.skip();
        }
        self.count_notes(element, tag, out);
        match element {
            Abiword => content::group(props, out),
            Section => {
                let kind = abiword::Section(*tag).kind();
                if out.wanted().layout() && kind.is_none() {
                    out.page_layout(&layout::page(*self.paper, &abiword::Section(*tag)));
                }
                content::section(kind, props, out);
            }
            Paragraph => {
                content::paragraph(&abiword::Paragraph(*tag), out);
                self.toc_targets.mark(&abiword::Paragraph(*tag), out);
            }
            Table => tables::start_table(&abiword::Table(*tag), out),
            Cell => {
                self.cell_text.begin();
                tables::start_cell(props, out);
            }
            Frame => content::frame(&abiword::Frame(*tag), props, out),
            Run => content::run(&abiword::Run(*tag), out),
            Link => content::link(&abiword::Link(*tag), out),
            Bookmark if abiword::Bookmark(*tag).kind() == BookmarkKind::Start => {
                out.bookmark(abiword::Bookmark(*tag).name().into())
            }
            LineBreak | ColumnBreak => out.line_break(),
            PageBreak => out.page_break(),
            Field => self.field(&abiword::Field(*tag), out),
            Image => content::image(&abiword::Image(*tag), props, out),
            Math | Embed => content::object(&abiword::Math(*tag), element == Math, out),
            Footnote | Endnote => {}
            Contents if out.wanted().generated_lists && !out.is_suppressed() => {
                out.as_child(|out| toc::emit(props, out))
            }
            Annotation => content::comment(props, out),
            Metadata | Revisions | History | Authors | Rdf | Styles | IgnoredWords | Lists | Data | Meta
            | DataItem => out.skip(),
            _ => return,
        }
        if matches!(element, Paragraph | Footnote | Endnote | Run) {
            self.is_between_blocks = false;
        }
    }
}

/// The passes over the file, in order.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Pass {
    /// Emits metadata and resources, and collects styles, lists, revision authors and formula sources. Also finds the
    /// tables to buffer, the notes with several references, and any table of contents.
    Prescan,
    /// Collects the paragraphs that tables of contents list. Runs only if the prescan found one and it is wanted.
    Contents,
    /// Emits the content.
    Body,
}

impl Mapping for Mapper {
    type Pass = Pass;

    const PASSES: &'static [Pass] = &[Pass::Prescan, Pass::Contents, Pass::Body];

    fn begin_pass(&mut self, pass: Pass, out: &mut Builder<'_>) -> Option<PassInput> {
        self.is_prescan = pass == Pass::Prescan;
        self.toc_collector = (pass == Pass::Contents && self.has_toc).then(Default::default);
        match pass {
            Pass::Prescan => {
                styles::define_built_in(out);
                Some(PassInput::Prescan)
            }
            Pass::Contents => self.has_toc.then_some(PassInput::Prescan),
            Pass::Body => Some(PassInput::Body),
        }
    }

    fn start(&mut self, tag: &StartTag<'_>, out: &mut Builder<'_>) {
        let element = Element::of(tag.name());
        if let Some(toc_collector) = &mut self.toc_collector {
            return toc_collector.start(element, tag, out);
        }
        if !matches!(element, Element::Footnote | Element::Endnote | Element::Run) {
            out.at_depth(out.depth() - 1, |out| self.notes.flush_reference(self.is_prescan, out));
        }
        if self.is_prescan { self.prescan(element, tag, out) } else { self.body(element, tag, out) }
    }

    fn end(&mut self, name: Name<'_>, out: &mut Builder<'_>) {
        let element = Element::of(name);
        if let Some(toc_collector) = &mut self.toc_collector {
            if element == Element::Paragraph {
                toc_collector.end_paragraph(out);
            }
            return;
        }
        if element == Element::Paragraph {
            self.notes.flush_reference(self.is_prescan, out);
        }
        match element {
            Element::Meta => {
                if let Some(key) = self.metadata_key.take() {
                    out.captured_metadata(key.into());
                    if let Some(property) = self.property.take() {
                        fields::set_property(property, out.captured(), out);
                    }
                    TEXT.clear(out);
                }
            }
            Element::DataItem => self.end_data(out),
            Element::Cell if !self.is_prescan => self.cell_text.end(out),
            Element::Paragraph | Element::Table | Element::Frame => {
                if element == Element::Table {
                    tables::end_table(out);
                    if out.wanted().layout() && self.is_prescan {
                        layout::end_prescanned_table(out);
                    }
                }
                self.is_between_blocks = true;
                self.follows_list_label = false;
            }
            Element::Footnote | Element::Endnote | Element::Annotation => self.is_between_blocks = false,
            _ => {}
        }
    }

    fn text(&mut self, mut text: &str, out: &mut Builder<'_>) {
        if let Some(toc_collector) = &mut self.toc_collector {
            return toc_collector.text(text, out);
        }
        if !text.starts_with('\n') {
            self.notes.flush_reference(self.is_prescan, out);
        }
        if self.is_prescan {
            return self.prescan_text(text, out);
        }
        let is_in_element =
            out.scope().in_paragraph() && !(self.is_between_blocks && out.scope().is_implicit_paragraph());
        if !is_in_element {
            text = text.trim_ascii_start();
            if text.is_empty() {
                return;
            }
            if out.scope().flow_level() == 0
                || out.scope().container() == Some(TagEnd::Cell)
                || self.is_between_blocks
            {
                return out.warn().stray_text();
            }
        }
        if core::mem::take(&mut self.follows_list_label) {
            text = text.strip_prefix('\t').unwrap_or(text);
        }
        self.cell_text.add(text, out);
        out.lines(text);
    }

    fn interrupt(&mut self, out: &mut Builder<'_>) {
        tables::interrupt(out);
    }
}
