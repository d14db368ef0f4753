//! The writer of GitHub-flavoured Markdown.
//!
//! This file dispatches events. `inline` renders a paragraph's content, `paragraph` chooses its block, `flow` adds the
//! prefixes of lists and quotations, `table` lays out tables, and `anchors` resolves links within the document.

mod anchors;
mod autolink;
mod cell;
mod escape;
mod flow;
mod index;
mod inline;
mod paragraph;
mod table;
mod tex;

use alloc::collections::BTreeMap;
use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;
use core::fmt::{self, Write};

use ::base64::Engine;
use anchors::{Address, Anchors};
use cell::CellLine;
use flow::{BlockFlow, Marker};
use index::IndexLists;
use inline::{CodeDetector, Inline};
use paragraph::ParagraphState;
use table::TableWriter;

use super::deferred::Deferred;
use super::escape::safe_target;
use super::position::TabStops;
use super::{ENTRY_SIZE, MAX_EVENT_GROWTH, RETAINED_CAPACITY, Writer, labels, media};
use crate::budget::Budget;
use crate::event::nodes::{Item, Link, Numbering, SectionKind};
use crate::event::{Event, Tag, TagEnd};
use crate::picture::sniff;

/// The deepest nesting of lists, tables and comments, each of which adds to the cost of every line inside it. Of deeper
/// ones only the content is written.
const MAX_NESTING: usize = 24;

/// How many copies of a text may be in memory at once: as it came, as rendered, in its block, and in its flow.
const COPIES: usize = 4;

/// Writes GitHub-flavoured Markdown.
///
/// The writer buffers one paragraph or table at a time. From the first bookmark or link within the document on, it also
/// buffers up to 8 MiB of output, to see which anchors are needed.
///
/// Where Markdown's own syntax would not render, as for emphasis that ends in punctuation inside a word or for
/// a table with spans, it uses the HTML tags that GitHub allows. Open the document with
/// [`Options::formulas`](crate::Options) for maths, and with `Options::layout` for the levels of a table of contents
/// and for ruled blanks.
#[derive(Debug)]
pub struct Markdown<W> {
    out: Deferred<W>,
    has_html: bool,
    /// A stack of flows: the body's, and then that of each open note and cell.
    flows: Vec<BlockFlow>,
    /// For each of `flows`, its single-line form if it is a cell.
    lines: Vec<Option<CellLine>>,
    tables: Vec<TableWriter>,
    /// How each open list is numbered.
    lists: Vec<Numbering>,
    /// The label of the latest item, until something is written for it.
    label: String,
    open: Vec<TagEnd>,
    /// How many lists, tables and comments are open.
    nesting: usize,
    /// Definitions of notes, which wait for the end of the list or table that refers to them.
    notes: BlockFlow,
    inline: Inline,
    paragraph: ParagraphState,
    code_detector: CodeDetector,
    /// The length of `open` at which the open term began. A term is written in bold.
    term: Option<usize>,
    /// The length of `open` inside the open index, if that is in the body and in no list.
    index: Option<usize>,
    index_lists: IndexLists,
    tab_stops: TabStops,
    formula: Option<tex::TexBuilder>,
    anchors: Anchors,
    /// No paragraph or page has been seen yet.
    is_at_start: bool,
    paths: BTreeMap<String, String>,
    paths_size: usize,
    embeds_pictures: bool,
    /// The name and bytes of the resource that is being buffered for embedding.
    resource: Option<(String, Vec<u8>)>,
    /// Bytes repeated since the last charge, outside the innermost flow.
    repeated: usize,
    /// Work since the last charge, in bytes of output that would take as long.
    work_bytes: usize,
}

fn nests(kind: TagEnd) -> bool {
    matches!(kind, TagEnd::List | TagEnd::Table | TagEnd::Comment)
}

impl<W: Write> Markdown<W> {
    /// A writer to `out`.
    pub fn new(out: W) -> Self {
        Self {
            out: Deferred::new(out),
            has_html: true,
            flows: alloc::vec![BlockFlow::default()],
            lines: alloc::vec![None],
            tables: Vec::new(),
            lists: Vec::new(),
            label: String::new(),
            open: Vec::new(),
            nesting: 0,
            notes: BlockFlow::default(),
            inline: Inline::default(),
            paragraph: ParagraphState::default(),
            code_detector: CodeDetector::default(),
            term: None,
            index: None,
            index_lists: IndexLists::default(),
            tab_stops: TabStops::default(),
            formula: None,
            anchors: Anchors::default(),
            is_at_start: true,
            paths: BTreeMap::new(),
            paths_size: 0,
            embeds_pictures: false,
            resource: None,
            repeated: 0,
            work_bytes: 0,
        }
    }

    /// Sets whether the writer may use HTML, as it does by default.
    ///
    /// Without HTML no word is lost, but some form is. Each table has pipes, with its cells' content on one line and
    /// empty cells for its spans. A link to a bookmark leads to the heading above that, and emphasis that Markdown
    /// cannot mark is left out.
    #[must_use]
    pub fn with_html(mut self, has_html: bool) -> Self {
        self.has_html = has_html;
        self.anchors.is_html_disabled = !has_html;
        self.inline.is_html_disabled = !has_html;
        self.flows[0].is_html_disabled = !has_html;
        self
    }

    /// Sets whether a picture that comes as a resource is written in place, as a `data:` address. By default it is not.
    #[must_use]
    pub fn with_embedded_pictures(mut self, embeds_pictures: bool) -> Self {
        self.embeds_pictures = embeds_pictures;
        self
    }

    fn embed_resource(&mut self) {
        let Some((name, bytes)) = self.resource.take() else { return };
        let Some(picture) = sniff(&bytes).filter(|picture| picture.is_web_safe) else { return };
        let mut address = format!("data:{};base64,", picture.media_type);
        ::base64::engine::general_purpose::STANDARD.encode_string(bytes, &mut address);
        self.paths_size += name.len() + address.len() + ENTRY_SIZE;
        self.paths.insert(name, address);
    }

    /// Makes the pictures and links that name a resource point at `path`.
    pub fn link_resource(&mut self, name: &str, path: &str) {
        let mut address =
            String::from(if path.split('/').next().is_some_and(|first| first.contains([':', '&'])) {
                "./"
            } else {
                ""
            });
        for letter in path.chars() {
            let _ = if matches!(letter, '%' | '#' | '?' | '\0'..='\x1F') {
                write!(address, "%{:02X}", letter as u8)
            } else {
                address.write_char(letter)
            };
        }
        self.paths_size += name.len() + address.len() + ENTRY_SIZE;
        self.paths.insert(name.into(), address);
    }

    fn flow(&mut self) -> &mut BlockFlow {
        let last = self.flows.len() - 1;
        &mut self.flows[last]
    }

    /// The bytes that the open flows and tables have buffered.
    fn buffered_in_blocks(&self) -> usize {
        let in_flows = self.flows.last().map_or(0, |flow| flow.outer_size + flow.size());
        let in_line = self.lines.last().and_then(Option::as_ref).map_or(0, |line| line.text.len());
        in_flows + in_line + self.tables.last().map_or(0, |table| table.buffered)
    }

    fn push_flow(&mut self, mut flow: BlockFlow, line: Option<CellLine>) {
        flow.is_html_disabled = !self.has_html;
        flow.outer_size = self.buffered_in_blocks() + size_of::<BlockFlow>();
        self.repeated += core::mem::take(&mut self.flow().repeated);
        self.flows.push(flow);
        self.lines.push(line);
    }

    fn pop_flow(&mut self) -> (BlockFlow, Option<CellLine>) {
        debug_assert!(self.flows.len() > 1, "the body has no end");
        let flow = self.flows.pop().unwrap_or_default();
        self.repeated += flow.repeated;
        (flow, self.lines.pop().flatten())
    }

    /// The line of the cell that is being written, if one is.
    fn line(&mut self) -> Option<&mut CellLine> {
        self.lines.last_mut()?.as_mut()
    }

    fn address(&self, target: &str) -> Option<String> {
        media::find(&self.paths, target).cloned().or_else(|| safe_target(target))
    }

    #[inline(never)]
    fn begin_link(&mut self, link: &Link<'_>) {
        let target = link.target();
        let address = match (link.heading(), target.strip_prefix('#')) {
            (Some(heading), _) => Some(self.anchors.address_of_heading(heading, target)),
            (None, Some(fragment)) if !fragment.is_empty() && media::find(&self.paths, target).is_none() => {
                Some(self.anchors.address(fragment))
            }
            _ => self.address(target).map(Address::Known),
        };
        self.inline.begin_link(address);
        self.open.push(TagEnd::Link);
    }

    /// Starts a list item. A label that Markdown has no marker for is written as text after a bullet.
    fn begin_item(&mut self, item: &Item<'_>) {
        let numbering = self.lists.last().copied().unwrap_or(Numbering::Bullet);
        let label = item.label().map(str::trim);
        let is_marked = label.is_some() || item.number().is_some() || numbering == Numbering::None;
        let delimiter = if label.is_some_and(|label| label.ends_with(')')) { ')' } else { '.' };
        let numbered =
            labels::plain_number(item, numbering).map(|number| Marker::Number { number, delimiter });
        let marker = numbered.or(is_marked.then_some(Marker::Bullet));
        self.flow().begin_item(marker);
        self.label.clear();
        self.label.push_str(labels::meaningful(item, numbering).unwrap_or_default());
    }

    /// Whether a tag is nested too deeply to be written, or is a part of one that is.
    fn is_flattened(&self, kind: TagEnd) -> bool {
        let lacks = |parent| self.open.last() != Some(&parent);
        match kind {
            TagEnd::Table if !self.has_html && matches!(self.lines.last(), Some(Some(_))) => true,
            TagEnd::Item => lacks(TagEnd::List),
            TagEnd::Row => lacks(TagEnd::Table),
            TagEnd::Cell => lacks(TagEnd::Row),
            _ => nests(kind) && self.nesting == MAX_NESTING,
        }
    }

    fn start(&mut self, tag: &Tag<'_>) {
        if self.index == Some(self.open.len())
            && !matches!(tag, Tag::Paragraph(_) | Tag::Note(_) | Tag::Resource(_))
        {
            self.index_lists.end(&mut self.flows[0]);
        }
        if matches!(tag, Tag::List(_) | Tag::Item(_) | Tag::Table | Tag::Comment(_)) {
            self.write_label();
        }
        if self.is_flattened(tag.end()) {
            if let Tag::Item(item) = tag {
                self.label = item.label().filter(|_| item.number().is_some()).unwrap_or_default().into();
            }
            return self.open.push(TagEnd::Frame);
        }
        self.nesting += usize::from(nests(tag.end()));
        match tag {
            Tag::Paragraph(paragraph) | Tag::Heading(paragraph) | Tag::Caption(paragraph) => {
                self.begin_paragraph(paragraph)
            }
            Tag::Section(section) if section.kind() == SectionKind::Term => {
                _ = self.term.get_or_insert(self.open.len())
            }
            Tag::Section(section) => {
                if section.kind() == SectionKind::Index && self.nesting == 0 && self.flows.len() == 1 {
                    self.index.get_or_insert(self.open.len() + 1);
                }
                match (section.id(), section.kind() == SectionKind::Page) {
                    (Some(id), true) if core::mem::take(&mut self.is_at_start) => self.anchors.add_top(id),
                    (Some(id), is_page) => self.anchors.add(id, is_page),
                    (None, _) => {}
                }
            }
            Tag::List(list) => {
                self.lists.push(list.numbering());
                self.line().into_iter().for_each(|line| line.lists += 1);
                self.flow().begin_list();
            }
            Tag::Item(item) => self.begin_item(item),
            Tag::Table => {
                self.line().into_iter().for_each(|line| line.needs_blocks = true);
                self.tables.push(TableWriter::new(self.nesting, self.has_html));
            }
            Tag::Row(_) => self.tables.last_mut().into_iter().for_each(TableWriter::begin_row),
            Tag::Cell(cell) => {
                self.tables.last_mut().into_iter().for_each(|table| table.begin_cell(cell));
                self.push_flow(BlockFlow::of_cell(self.nesting), Some(CellLine::default()));
            }
            Tag::Note(note) => self.push_flow(BlockFlow::of_note(note.number()), None),
            Tag::Comment(_) => self.flow().begin_quotation(),
            Tag::Insertion(_) | Tag::Deletion(_) | Tag::RubyText => self.inline.begin_mark(tag.end()),
            Tag::Formula(formula) => self.formula = Some(tex::TexBuilder::new(formula)),
            Tag::Resource(resource) if self.embeds_pictures => {
                self.resource = Some((resource.name().into(), Vec::new()))
            }
            Tag::Math(math) => self.formula.iter_mut().for_each(|formula| formula.start(math)),
            _ => {}
        }
        self.open.push(tag.end());
    }

    fn end(&mut self) {
        let kind = self.open.pop();
        self.nesting -= usize::from(kind.is_some_and(nests));
        match kind {
            Some(kind @ (TagEnd::Paragraph | TagEnd::Heading | TagEnd::Caption)) => self.end_paragraph(kind),
            Some(TagEnd::List) => {
                self.lists.pop();
                self.line().into_iter().for_each(|line| line.lists -= 1);
                self.flow().end_container();
            }
            Some(TagEnd::Item | TagEnd::Comment) => {
                self.write_label();
                self.flow().end_container();
            }
            Some(TagEnd::Cell) => {
                let (content, line) = self.pop_flow();
                // Each table copies the cells of those inside it.
                self.repeated += if self.tables.len() > 2 { content.size() } else { 0 };
                if let Some(table) = self.tables.last_mut() {
                    table.end_cell(content, line.unwrap_or_default());
                }
            }
            Some(kind @ (TagEnd::Row | TagEnd::Table)) => {
                let Some(mut table) = self.tables.pop() else { return };
                if kind == TagEnd::Table {
                    return table.finish(self.flow());
                }
                table.end_row(self.flow());
                self.repeated += core::mem::take(&mut table.repeated);
                self.tables.push(table);
            }
            Some(TagEnd::Note) => {
                let (note, _) = self.pop_flow();
                self.notes.block(&note.finish_note());
            }
            Some(TagEnd::Run | TagEnd::Link) => self.inline.end(),
            Some(kind @ (TagEnd::Insertion | TagEnd::Deletion | TagEnd::RubyText)) => {
                self.inline.end_mark(kind)
            }
            Some(TagEnd::Section) => {
                self.term.take_if(|depth| *depth == self.open.len());
                if self.index.take_if(|depth| *depth > self.open.len()).is_some() {
                    self.index_lists.end(&mut self.flows[0]);
                }
            }
            Some(TagEnd::Resource) => self.embed_resource(),
            Some(TagEnd::Math) => self.formula.iter_mut().for_each(tex::TexBuilder::end),
            Some(TagEnd::Formula) => {
                if let Some(formula) = self.formula.take() {
                    self.repeated += formula.repeated;
                    self.inline.formula(&formula.finish());
                }
            }
            _ => {}
        }
    }

    #[inline(never)]
    fn leaf(&mut self, event: &Event<'_>) {
        match event {
            Event::LineBreak | Event::PageBreak => {
                self.tab_stops.break_line();
                self.inline.line_break();
            }
            Event::Bytes(bytes) => {
                self.resource.iter_mut().for_each(|(_, buffered)| buffered.extend_from_slice(bytes))
            }
            // A picture of a formula adds nothing to its TeX.
            Event::Image(image) if self.formula.is_none() => self.image(image),
            Event::NoteReference(note) | Event::RepeatedNoteReference(note) => {
                self.inline.markup(&format!("[^{}]", note.number()))
            }
            Event::Checkbox(is_checked) => self.inline.text(if *is_checked { "☒" } else { "☐" }),
            Event::Bookmark(bookmark) => self.anchors.add(bookmark.name(), !bookmark.is_implicit()),
            _ => {}
        }
    }

    fn flush(&mut self) -> fmt::Result {
        let body = &mut self.flows[0];
        if !self.notes.text.is_empty() && self.tables.is_empty() && body.is_at_top() {
            body.block(&core::mem::take(&mut self.notes).finish());
        }
        if !body.text.is_empty() {
            self.out
                .write(&body.text, true, |placeholder, out| self.anchors.fill(placeholder, false, out))?;
            body.text.clear();
            body.text.shrink_to(RETAINED_CAPACITY);
        }
        Ok(())
    }
}

impl<W: Write> Writer for Markdown<W> {
    #[inline(always)]
    fn write(&mut self, event: &Event<'_>) -> fmt::Result {
        match event {
            // Runs, links and fields, which are most of the tags, are never flattened and hold no block.
            Event::Start(Tag::Link(link)) => self.begin_link(link),
            Event::Start(Tag::Field(_)) => self.open.push(TagEnd::Field),
            Event::End(_) if self.open.pop_if(|kind| *kind == TagEnd::Field).is_some() => {}
            Event::Start(Tag::Run(run)) => {
                self.inline.begin_run(&run.style());
                self.open.push(TagEnd::Run);
            }
            Event::End(_)
                if self.open.pop_if(|kind| matches!(kind, TagEnd::Run | TagEnd::Link)).is_some() =>
            {
                self.inline.end()
            }
            Event::Start(tag) => self.start(tag),
            Event::End(kind) => {
                self.end();
                if kind.is_block() {
                    return self.flush();
                }
            }
            Event::Text(text) | Event::Generated(text) => match &mut self.formula {
                Some(formula) => formula.text(text),
                None if self.tab_stops.has_next() => self.text_with_tabs(text),
                None => self.inline.text(text),
            },
            _ => self.leaf(event),
        }
        Ok(())
    }

    #[inline(never)]
    fn charge(&mut self, budget: &mut Budget<'_>) {
        let pending = self.buffered_in_blocks()
            + self.notes.size()
            + self.paragraph.size()
            + self.inline.size()
            + self.formula.as_ref().map_or(0, tex::TexBuilder::size)
            + self.resource.as_ref().map_or(0, |(_, bytes)| bytes.len());
        budget.buffer_growing(
            pending.saturating_mul(COPIES).saturating_add(self.paths_size + self.anchors.size()),
            MAX_EVENT_GROWTH,
        );
        let repeated = core::mem::take(&mut self.repeated)
            + core::mem::take(&mut self.flow().repeated)
            + core::mem::take(&mut self.inline.repeated)
            + self.formula.as_mut().map_or(0, |formula| core::mem::take(&mut formula.repeated));
        budget.repeat(repeated as u64);
        budget.output(core::mem::take(&mut self.work_bytes));
        budget.output(core::mem::take(&mut self.out.written));
        budget.work(core::mem::take(&mut self.anchors.ids.work));
        if let Some(formula) = &mut self.formula {
            formula.max_repeated = budget.headroom().expansion;
        }
    }

    fn finish(&mut self) -> fmt::Result {
        while !self.open.is_empty() {
            self.end();
        }
        let anchors = self.anchors.take_needed();
        self.flow().block(&anchors);
        self.flow().end_code();
        self.flush()?;
        self.out.finish(|placeholder, out| self.anchors.fill(placeholder, true, out))
    }
}
