//! SD-XML as document events: the latest state of each section, once.
//!
//! SD-XML calls each paragraph, heading, table, picture and formula a *section*. Footnote bodies (*attached sections*),
//! comments, indexes and bibliographies follow the body in the file, so a prescan reads them first. [`Pass`] lists all
//! the passes.

mod comments;
mod directories;
mod inline;
mod layout;
mod numbers;
mod redlines;
mod titles;

use pulldoc_core::{Name, StartTag};

use super::vocabulary::{self as sdxml, Element};
use crate::build::terms::*;
use crate::event::TagEnd;
use crate::event::nodes::Numbering;
use crate::setup::Changes;
use crate::value::Color;

lookup_tables!(for Mapper {
    /// The bodies of notes, by their id.
    ATTACHED: LookupTable<str, Recording>,
    /// Sections, index terms and citations, by their id.
    TARGETS: LookupTable<str, TargetInfo>,
    /// The `latest` elements that have a redline.
    REDLINES: LookupTable<redlines::LatestKey, ()>,
});

lanes!(for Mapper {
    /// The metadata item or the column width that is being read.
    METADATA: StrLane,
    COMMENT_FIELDS: StrLane,
    /// The file name of a picture or the TeX of a formula. The passes before the body also collect titles and citations
    /// here.
    OBJECT_TEXT: StrLane,
    /// The lines of all directories but indexes, in file order.
    DIRECTORY_LINES: Stack<directories::DirectoryLine>,
    /// The nodes of all indexes. They are sorted after the prescan.
    TERMS: Stack<directories::Term>,
});

scope_states!(for Mapper { OpenSection, CountedList, OpenColumnWidths, directories::OpenTerm });

records! {
    /// What is known about the section, index term or citation that has some id.
    struct TargetInfo {
        /// Whether a cross-reference points to it.
        is_linked: bool,
        /// Whether a link joins it to a directory: a section or citation that a directory lists, or a term that is
        /// marked in the text.
        is_listed: bool,
        /// The number that cross-references show, or a term's words.
        label: Option<Id<StoredStr>>,
        /// A placeholder string, made if something quotes the target. It is redirected to the section's words or the
        /// citation's number once those are known.
        title: Option<Id<StoredStr>>,
        comments: comments::CommentChain,
    }

    struct OpenSection {
        /// Whether the section has had a `p`, so that the next one starts with a line break.
        has_line: bool,
        /// Whether the section's lines are being skipped, because a redline that replaces them is still to come.
        awaits_redline: bool,
    }

    struct OpenColumnWidths {}

    /// The list of the 2017 dialect around the current element, if layout is wanted.
    struct InList {
        indent: u32,
    }

    /// A numbered list of the 2017 dialect.
    struct CountedList {
        items: u32,
    }
}

unique_impl!(for Mapper { InheritedState: InList });

#[derive(Default)]
pub(crate) struct Mapper {
    is_prescan: bool,
    in_meta: bool,
    in_attached: bool,
    is_redline_pass: bool,
    redlines: redlines::Redlines,
    numbers: numbers::SectionNumbers,
    /// The number of the open picture, table or formula, until its caption has been emitted.
    caption_number: Option<Id<StoredStr>>,
    /// The currency sign to emit before the open cell's amount, which the file stores without one.
    currency: Option<&'static str>,
    directories: directories::DirectoryKinds,
    /// Whether some cross-reference shows the words of its target.
    quotes_titles: bool,
    back_matter: directories::BackMatter,
    /// Present during [`Pass::Titles`], in which it handles every token.
    title_collector: Option<titles::TitleCollector>,
    lists: Counters,
    comments: comments::CommentState,
    /// The picture or formula that is emitted when its element ends.
    pending_object: Option<inline::PendingObject>,
    /// The metadata key whose value is being captured.
    meta_key: StrSpan,
    /// The colour of the latest table's borders.
    border_color: ForLayout<Option<Color>>,
}

impl Mapper {
    fn find_redline(&mut self, element: Element, out: &mut Builder<'_>) {
        match element {
            Element::Meta | Element::Comments | Element::History => out.skip(),
            Element::AttachedSections => self.in_attached = true,
            Element::Redline => self.redlines.mark(out),
            _ => {}
        }
    }

    /// Handles an element of the body or the back matter in the prescan: notes references, section numbers and
    /// directories, and emits nothing.
    fn prescan(&mut self, element: Element, tag: &StartTag<'_>, out: &mut Builder<'_>) {
        match element {
            Element::History => out.skip(),
            Element::Latest => {}
            Element::CrossReference => _ = self.mark_linked(&sdxml::CrossReference(*tag), out),
            Element::CitationLink => _ = inline::deferred_title(sdxml::CitationLink(*tag).id(), out),
            Element::IndexMark if out.wanted().generated_lists => {
                let term = out.store_mut().entry(TARGETS, sdxml::IndexMark(*tag).id().unwrap_or_default());
                out.store_mut().update(term, |term| term.is_listed = true);
            }
            Element::Directory if out.wanted().generated_lists => {
                sdxml::Directory(*tag).kind().into_iter().for_each(|kind| self.directories.add(kind))
            }
            Element::Paragraph | Element::Heading | Element::Image | Element::Table | Element::Formula => {
                let section = sdxml::Paragraph(*tag);
                self.numbers.compose(element, tag, out);
                if let Some(number) = section.xref_numbering_value() {
                    out.label_mut().set(&[number.into()]);
                }
                if let Some(id) = section.id().filter(|_| !out.label_span().is_empty()) {
                    let target = out.store_mut().entry(TARGETS, id);
                    let label = Some(out.label_mut().intern());
                    out.store_mut().update(target, |target| target.label = label);
                }
            }
            _ => self.back_matter.start(element, tag, self.directories, out),
        }
    }

    /// Applies a section's tracked change, emits its bookmark and queues its comments. Returns false, having skipped
    /// the section, if the options leave it out.
    fn begin_section(&mut self, tag: &StartTag<'_>, out: &mut Builder<'_>) -> bool {
        let section = sdxml::Paragraph(*tag);
        out.change(Change {
            is_inserted: section.is_inserted(),
            is_deleted: section.is_deleted(),
            author: None,
        });
        if out.is_suppressed() {
            out.skip();
            return false;
        }
        if let Some(id) = section.id().and_then(|id| out.store().find(TARGETS, id)) {
            // Of several sections with one id, the first has the comments.
            out.store_mut()
                .update(id, |target| self.comments.pending = core::mem::take(&mut target.comments));
            if out.store().get(id).is_linked {
                out.bookmark(section.id().into());
            } else if out.store().get(id).is_listed {
                out.implicit_bookmark(section.id().into());
            }
        }
        true
    }

    /// Records an attached section of any kind. The note that names it plays it; if none does, it is played at the end.
    fn record_attached(&mut self, tag: &StartTag<'_>, out: &mut Builder<'_>) {
        let named = out.store_mut().entry(ATTACHED, sdxml::Paragraph(*tag).id().unwrap_or_default());
        let recording =
            if out.store().get(named).is_recorded() { out.store_mut().anonymous() } else { named };
        out.tape().play_last(recording);
        out.tape().record(recording);
    }

    fn text_section(&mut self, element: Element, tag: &StartTag<'_>, out: &mut Builder<'_>) {
        let section = sdxml::Paragraph(*tag);
        let mut style = Style::default();
        let name = numbers::style_name(tag);
        style.set_name(out.store_mut().intern(name));
        style.set_alignment(section.alignment());
        let level = numbers::heading_level(element, tag, out);
        style.set_heading_level(level);
        self.numbers.compose(element, tag, out);
        let numbering = match element {
            Element::BulletItem => Some(Numbering::Bullet),
            Element::NumberedItem => Some(Numbering::Decimal),
            _ if level.is_some() || element == Element::ListItem => None,
            _ if !out.label_span().is_empty() => Some(Numbering::Decimal),
            _ => numbers::numbering_by_name(name),
        };
        match numbering {
            _ if (numbering.is_some() || element == Element::ListItem) && numbers::is_removed(tag, out) => {}
            Some(numbering) => self.flat_item(numbering, &section, numbers::enumeration(element, tag), out),
            None if element == Element::ListItem => self.nested_item(out),
            None => {
                out.end_flat_lists();
                if element == Element::Heading || level.is_some() {
                    self.lists.restart(0);
                }
            }
        }
        if self.begin_section(tag, out) {
            out.labelled_paragraph(&style, if level.is_some() { out.label() } else { Str::EMPTY });
            if out.wanted().layout() {
                out.set_layout(&layout::paragraph(tag, out.scope().inherited::<InList>().indent));
            }
            out.open(OpenSection::default());
            self.comments.play_pending(out);
        }
    }

    /// Opens an item. The builder's label has its number already, if the file saves one or gives it an `enumeration`.
    fn flat_item(
        &mut self,
        numbering: Numbering,
        section: &sdxml::Paragraph<'_>,
        enumeration: Option<u32>,
        out: &mut Builder<'_>,
    ) {
        let level = section.indent().saturating_add(enumeration.or(section.level()).unwrap_or(0));
        let has_label = section.numbering_value().is_some() || enumeration.is_some();
        if out.scope().container() != Some(TagEnd::Item) && !has_label || section.is_first_in_current_level()
        {
            self.lists.restart(if section.is_first_in_current_level() { level } else { 0 });
        }
        let label = out.store().read(out.label_span());
        let saved = label.split(|c: char| !c.is_ascii_digit()).rfind(|part| !part.is_empty());
        let saved = saved.and_then(|number| number.parse().ok());
        let number = if numbering.is_ordered() { self.lists.count(level, 1, saved) } else { 0 };
        if !has_label {
            compose_label(numbering, number, out);
        }
        out.flat_item(FlatItem { level, list: 0, numbering, number });
    }

    /// Opens a list item of the 2017 dialect. The item stays open after its element, since a sublist follows the item
    /// in the file and is not inside it.
    fn nested_item(&mut self, out: &mut Builder<'_>) {
        if out.scope().tag() == Some(TagEnd::Item) && out.scope().is_implicit() {
            out.close();
        }
        let number = out.scope().state::<CountedList>().map(|list| list.items.saturating_add(1));
        if let Some(items) = number {
            out.attach(CountedList { items });
            compose_label(Numbering::Decimal, items, out);
        } else {
            compose_label(Numbering::Bullet, 0, out);
        }
        out.item(Item { number, label: out.label() });
        out.make_implicit();
    }

    fn meta(&mut self, element: Element, tag: &StartTag<'_>, out: &mut Builder<'_>) {
        let key = match element {
            Element::Language => {
                return out.metadata("language".into(), sdxml::Language(*tag).value().into());
            }
            Element::Creator => "author",
            Element::Tags => "keywords",
            Element::Subtitle => "subject",
            Element::Footer if out.wanted().headers_footers => {
                let recording = out.store_mut().anonymous();
                out.tape().play_last(recording);
                out.tape().record(recording);
                return out.block(TagEnd::Footer);
            }
            Element::Title | Element::Description | Element::Filename | Element::Footer => tag.name().local(),
            _ => return out.skip(),
        };
        self.meta_key = METADATA.push(key, out);
        out.capture(METADATA);
    }

    fn block(&mut self, element: Element, tag: &StartTag<'_>, out: &mut Builder<'_>) {
        use Element::*;
        if self.in_attached && !out.scope().is_anything_open() && element != Unknown {
            self.record_attached(tag, out);
        }
        match element {
            Paragraph | Heading | ListItem | BulletItem | NumberedItem => {
                self.text_section(element, tag, out)
            }
            BulletList | NumberedList => {
                out.end_flat_lists();
                out.list(if element == NumberedList { Numbering::Decimal } else { Numbering::Bullet });
                if element == NumberedList {
                    out.attach(CountedList { items: 0 });
                }
                if out.wanted().layout() {
                    out.set_inherited(InList { indent: sdxml::Paragraph(*tag).indent() });
                }
            }
            Table | Image | Formula => {
                out.end_flat_lists();
                if !self.begin_section(tag, out) {
                    return;
                }
                self.numbers.compose(element, tag, out);
                let [before, after] = if element == Formula { ["(", ")"] } else { [""; 2] };
                let is_numbered = numbers::asks_for_number(tag, out) && !out.label_span().is_empty();
                let numeral = out.label();
                let number = is_numbered
                    .then(|| out.store_mut().intern_parts(&[before.into(), numeral, after.into()]));
                let mut style = Style::default();
                style.set_alignment(sdxml::Image(*tag).alignment());
                if element == Table {
                    self.comments.play_pending(out);
                    out.block(TagEnd::Table);
                    if out.wanted().layout() {
                        out.set_layout(&layout::table(tag));
                        *self.border_color = sdxml::Table(*tag).border_color();
                    }
                } else {
                    out.paragraph(&style);
                    if out.wanted().layout() {
                        out.set_layout(&layout::paragraph(tag, 0));
                    }
                    self.comments.play_pending(out);
                    self.begin_object(element, tag, out);
                }
                self.caption_number = number;
                self.caption_attribute(sdxml::Image(*tag).caption(), out);
            }
            Directory if out.wanted().generated_lists && !self.is_prescan => {
                directories::emit(&sdxml::Directory(*tag), out)
            }
            Latest => {
                if let Some(section) = out.scope().parent_state() {
                    let awaits_redline =
                        out.wanted().changes != Changes::Accept && self.redlines.has_redline(out);
                    out.attach(OpenSection { awaits_redline, ..section });
                }
            }
            Redline => match out.scope().state() {
                Some(section @ OpenSection { awaits_redline: true, .. }) => {
                    out.attach(OpenSection { awaits_redline: false, ..section })
                }
                _ => out.skip(),
            },
            Line => line(out),
            Caption => self.caption(out),
            Row => {
                self.emit_caption_number(out);
                out.row(self::Row::default());
                if out.wanted().layout() {
                    out.set_layout(&layout::row(&sdxml::Row(*tag)));
                }
            }
            Cell | HeaderCell => {
                self.currency = match sdxml::Cell(*tag).cell_type() {
                    Some("currency_euro") => Some("€"),
                    Some("currency_dollar") => Some("$"),
                    _ => None,
                };
                cell(element, &sdxml::Cell(*tag), self.border_color, out);
            }
            PageBreak | DivisionSeparator => {
                out.end_flat_lists();
                out.page_break();
            }
            ColumnWidth if out.wanted().layout() && out.scope().tag() == Some(TagEnd::Table) => {
                out.open(OpenColumnWidths {})
            }

            History | ColumnWidth | Indexes | Bibliographies | SectionTags | DivisionSeparators => out.skip(),
            _ => self.inline(element, tag, out),
        }
    }
}

/// Whether the current element is in a `column_width`, which is skipped unless layout is wanted.
#[inline(always)]
fn in_column_widths(out: &Builder<'_>) -> bool {
    out.wanted().layout() && out.scope().is::<OpenColumnWidths>()
}

fn line(out: &mut Builder<'_>) {
    match out.scope().state::<OpenSection>() {
        Some(section) if section.awaits_redline => out.skip(),
        Some(section) if section.has_line => out.tight_line_break(),
        Some(section) => out.attach(OpenSection { has_line: true, ..section }),
        None => {
            out.end_flat_lists();
            out.paragraph(&Style::default());
        }
    }
}

fn cell(
    element: Element,
    tag: &sdxml::Cell<'_>,
    border_color: ForLayout<Option<Color>>,
    out: &mut Builder<'_>,
) {
    out.cell(Cell {
        is_header: element == Element::HeaderCell || tag.cell_type() == Some("header"),
        rows: tag.row_span(),
        columns: tag.column_span(),
        background: tag.background_color(),
    });
    if out.wanted().layout() {
        out.set_layout(&layout::cell(tag, *border_color));
    }
    let mut style = Style::default();
    style.set_alignment(tag.text_align());
    out.group();
    out.restyle(&style);
}

fn compose_label(numbering: Numbering, number: u32, out: &mut Builder<'_>) {
    out.label_mut().clear();
    out.label_mut().push_number(numbering, number);
    out.label_mut().push(if numbering.is_ordered() { "." } else { "•" }.into());
}

/// The passes over `sd.xml`, in order.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Pass {
    /// Finds the sections that have a redline. Skipped if changes are accepted.
    Redlines,
    /// Emits the metadata, records note bodies and comments, and collects section numbers, index terms, citations and
    /// the targets of references.
    Prescan,
    /// Collects the words that directories and cross-references quote. Skipped if none do.
    Titles,
    /// Emits the sections of the main text, and plays the notes and comments where they belong.
    Body,
}

impl Mapping for Mapper {
    type Pass = Pass;

    const PASSES: &'static [Pass] = &[Pass::Redlines, Pass::Prescan, Pass::Titles, Pass::Body];

    fn begin_pass(&mut self, pass: Pass, out: &mut Builder<'_>) -> Option<PassInput> {
        match pass {
            Pass::Redlines => {
                self.is_redline_pass = out.wanted().changes != Changes::Accept;
                return self.is_redline_pass.then_some(PassInput::Prescan);
            }
            Pass::Titles if !self.quotes_titles && !self.directories.need_titles() => return None,
            Pass::Prescan | Pass::Titles | Pass::Body => {}
        }
        let title_collector = (pass == Pass::Titles).then(Default::default);
        *self = Self {
            is_prescan: pass == Pass::Prescan,
            title_collector,
            directories: self.directories,
            ..Self::default()
        };
        OBJECT_TEXT.clear(out);
        directories::sort_terms(out);
        Some(if pass == Pass::Body { PassInput::Body } else { PassInput::Prescan })
    }

    fn start(&mut self, tag: &StartTag<'_>, out: &mut Builder<'_>) {
        let element = Element::of(tag.name());
        if let Some(title_collector) = &mut self.title_collector {
            return title_collector.start(element, tag, self.directories, &mut self.numbers, out);
        }
        if in_column_widths(out) {
            return if element == Element::Item { out.capture(METADATA) } else { out.skip() };
        }
        if out.wanted().changes != Changes::Accept && !self.in_meta && !self.comments.is_reading {
            self.redlines.count(element, self.in_attached, out);
        }
        if self.is_redline_pass {
            return self.find_redline(element, out);
        }
        match element {
            _ if out.scope().in_formula() => out.math().element(tag),
            Element::Smashdoc if self.is_prescan => {
                out.metadata("version".into(), sdxml::Smashdoc(*tag).version().into())
            }
            Element::Meta | Element::AttachedSections | Element::Comments if !self.is_prescan => out.skip(),
            Element::Comments if !out.wanted().comments => out.skip(),
            Element::Meta => self.in_meta = true,
            Element::AttachedSections => self.in_attached = true,
            Element::Comments => self.comments.is_reading = true,
            _ if self.in_meta => self.meta(element, tag, out),
            _ if self.comments.is_reading => self.comments.start(element, tag, out),
            _ if self.is_prescan && !self.in_attached => self.prescan(element, tag, out),
            _ => self.block(element, tag, out),
        }
    }

    fn end(&mut self, name: Name<'_>, out: &mut Builder<'_>) {
        if let Some(title_collector) = &mut self.title_collector {
            return title_collector.end(Element::of(name), out);
        }
        match Element::of(name) {
            Element::AttachedSections => self.in_attached = false,
            _ if self.is_redline_pass => {}
            Element::Citation => self.back_matter.end_citation(out),
            Element::Cell | Element::HeaderCell => self.currency = None,
            Element::Item if in_column_widths(out) => {
                layout::end_column(out);
                METADATA.clear(out);
            }
            Element::Meta => self.in_meta = false,
            Element::Comments => self.comments.is_reading = false,
            _ if !self.meta_key.is_empty() => {
                out.captured_metadata(core::mem::take(&mut self.meta_key).into());
                METADATA.clear(out);
            }
            element if self.comments.is_reading => self.comments.end(element, out),
            element => {
                self.end_inline(out);
                if matches!(element, Element::Image | Element::Table | Element::Formula) {
                    self.emit_caption_number(out);
                }
            }
        }
    }

    fn text(&mut self, text: &str, out: &mut Builder<'_>) {
        if self.is_redline_pass || in_column_widths(out) {
            return;
        }
        if let Some(title_collector) = &self.title_collector {
            title_collector.text(text, out);
        } else if self.pending_object.as_ref().is_some_and(|pending| pending.takes_text(out)) {
            OBJECT_TEXT.append(text.into(), out);
        } else if !self.is_prescan || out.scope().flow_level() > 0 {
            let first = text.trim_ascii_start().bytes().next();
            let sign = self.currency.take_if(|_| first.is_some() && !out.is_suppressed());
            if let Some(sign) =
                sign.filter(|_| matches!(first, Some(b'0'..=b'9' | b'-' | b'+' | b'.' | b',')))
            {
                out.generated(sign.into());
                return out.collapsed(text.trim_ascii_start());
            }
            out.collapsed(text);
        } else if self.in_attached && !text.trim_ascii().is_empty() {
            out.warn().stray_text();
        }
    }

    fn interrupt(&mut self, _: &mut Builder<'_>) {
        self.pending_object = None;
    }
}
