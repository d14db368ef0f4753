//! SD-XML as document events: the latest state of each section, once.
//!
//! A survey records the footnote bodies and comments, which follow the body, and notes what is referred to.
//! If words of the text are to be repeated elsewhere, a second pass gathers them. Unless changes are accepted, a pass
//! ahead of all these looks for redlines.

mod comments;
mod directories;
mod inline;
mod numbers;
mod redlines;
mod titles;

use pulldoc_core::{Name, StartTag};

use super::vocabulary::{self as sdxml, Element};
use crate::build::terms::*;
use crate::event::TagEnd;
use crate::event::nodes::Numbering;
use crate::setup::Changes;

lookup_tables!(for Mapper {
    /// The bodies of notes, by their id.
    ATTACHED: LookupTable<str, Recording>,
    TARGETS: LookupTable<str, TargetInfo>,
    /// The `latest` elements that have a redline.
    REDLINES: LookupTable<redlines::LatestKey, ()>,
});

lanes!(for Mapper {
    METADATA: StrLane,
    COMMENT_FIELDS: StrLane,
    /// The file name of a picture or the TeX of a formula, and ahead of the body a title or a citation.
    OBJECT_TEXT: StrLane,
    DIRECTORY_LINES: Stack<directories::DirectoryLine>,
    TERMS: Stack<directories::Term>,
});

scope_states!(for Mapper { OpenSection, CountedList, directories::OpenTerm });

records! {
    /// What is known by its id of a section, a term or a citation.
    struct TargetInfo {
        is_linked: bool,
        /// A directory leads to it, or it to a directory.
        is_listed: bool,
        /// The number that cross-references show, or a term's words.
        label: Option<Id<StoredStr>>,
        /// Is redirected to a section's words or a citation's number, if something shows those.
        title: Option<Id<StoredStr>>,
        comments: comments::CommentChain,
    }

    struct OpenSection {
        has_line: bool,
        /// Its redline is read in place of its lines, and has not come yet.
        awaits_redline: bool,
    }

    /// A numbered list of the 2017 dialect.
    struct CountedList {
        items: u32,
    }
}

#[derive(Default)]
pub(crate) struct Mapper {
    is_prescan: bool,
    in_meta: bool,
    in_attached: bool,
    is_redline_pass: bool,
    redlines: redlines::Redlines,
    numbers: numbers::SectionNumbers,
    /// Of the open picture, table or formula, until its caption has it.
    caption_number: Option<Id<StoredStr>>,
    /// The sign that the open cell's amount has yet to be given.
    currency: Option<&'static str>,
    directories: directories::DirectoryKinds,
    /// Some cross-reference shows the words of its target.
    quotes_titles: bool,
    back_matter: directories::BackMatter,
    title_collector: Option<titles::TitleCollector>,
    lists: Counters,
    comments: comments::CommentState,
    /// The picture or formula that waits for the rest of its element.
    pending_object: Option<inline::PendingObject>,
    meta_key: StrSpan,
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

    /// Notes what the body refers to, without giving any of it.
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

    /// Gives what belongs at the start of a section, and tells whether the section is wanted.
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

    /// Keeps an attached section of any kind for the note that names it, or else for the end.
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
            Some(numbering) => self.flat_item(numbering, &section, out),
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
            out.open(OpenSection::default());
            self.comments.play_pending(out);
        }
    }

    fn flat_item(&mut self, numbering: Numbering, section: &sdxml::Paragraph<'_>, out: &mut Builder<'_>) {
        let level = section.indent().saturating_add(section.level().unwrap_or(0));
        if out.scope().container() != Some(TagEnd::Item) && section.numbering_value().is_none()
            || section.is_first_in_current_level()
        {
            self.lists.restart(if section.is_first_in_current_level() { level } else { 0 });
        }
        let saved = section.numbering_value().and_then(|value| {
            value.split(|c: char| !c.is_ascii_digit()).rfind(|part| !part.is_empty())?.parse().ok()
        });
        let number = if numbering.is_ordered() { self.lists.count(level, 1, saved) } else { 0 };
        if section.numbering_value().is_none() {
            compose_label(numbering, number, out);
        }
        out.flat_item(FlatItem { level, list: 0, numbering, number });
    }

    /// An item of the 2017 dialect stays open, since a sublist stands beside it and not inside.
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
            }
            Table | Image | Formula => {
                out.end_flat_lists();
                if !self.begin_section(tag, out) {
                    return;
                }
                self.numbers.compose(element, tag, out);
                let [before, after] = if element == Formula { ["(", ")"] } else { [""; 2] };
                let is_numbered = sdxml::Image(*tag).is_numbered() && !out.label_span().is_empty();
                let numeral = out.label();
                let number = is_numbered
                    .then(|| out.store_mut().intern_parts(&[before.into(), numeral, after.into()]));
                let mut style = Style::default();
                style.set_alignment(sdxml::Image(*tag).alignment());
                if element == Table {
                    self.comments.play_pending(out);
                    out.block(TagEnd::Table);
                } else {
                    out.paragraph(&style);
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
            }
            Cell | HeaderCell => {
                self.currency = match sdxml::Cell(*tag).cell_type() {
                    Some("currency_euro") => Some("€"),
                    Some("currency_dollar") => Some("$"),
                    _ => None,
                };
                cell(element, &sdxml::Cell(*tag), out);
            }
            PageBreak | DivisionSeparator => {
                out.end_flat_lists();
                out.page_break();
            }
            History | ColumnWidth | Indexes | Bibliographies | SectionTags | DivisionSeparators => out.skip(),
            _ => self.inline(element, tag, out),
        }
    }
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

fn cell(element: Element, tag: &sdxml::Cell<'_>, out: &mut Builder<'_>) {
    out.cell(Cell {
        is_header: element == Element::HeaderCell || tag.cell_type() == Some("header"),
        rows: tag.row_span(),
        columns: tag.column_span(),
        background: tag.background_color(),
    });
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

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Pass {
    /// Finds the sections that have a redline, unless changes are simply accepted.
    Redlines,
    /// Reads the metadata, and collects what the body refers to before the file defines it.
    Prescan,
    /// Collects the titles that generated lists and cross-references quote, if any do.
    Titles,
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
        if self.is_redline_pass {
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
