//! GitHub-flavoured Markdown.

mod autolink;
mod escape;
mod flow;
mod inline;
mod table;
mod tex;

use alloc::collections::BTreeMap;
use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;
use core::fmt::{self, Write};

use escape::Place;
use flow::Flow;
use inline::Inline;
use table::Table;

use super::escape::{push_attribute, push_printable, safe_target};
use super::{ENTRY_SIZE, GROWTH, KEPT, Writer, media};
use crate::container::ReadAt;
use crate::event::nodes::{Paragraph, SectionKind};
use crate::event::{Event, Tag, TagEnd};
use crate::read::{Cost, Document};

/// Each list, table and comment makes every line inside it dearer. Deeper ones give only their content.
const MOST_NESTED: usize = 24;
/// Deeper than this a paragraph stays on one line, since each line would repeat a long prefix.
const MOST_INDENTED: usize = 10;

/// On its way out a text is held as it came, as it is rendered, in its block, and in its flow.
const COPIES: u64 = 4;

/// Writes GitHub-flavoured Markdown, holding one paragraph or table at a time.
///
/// Where Markdown's own syntax would not render, as for emphasis that ends in punctuation inside a word or for
/// a table with spans, it uses the HTML tags that GitHub allows. Open the document with
/// [`Options::formulas`](crate::Options) for maths.
#[derive(Debug)]
pub struct Markdown<W> {
    out: W,
    /// The body, and above it each open note and cell.
    flows: Vec<Flow>,
    tables: Vec<Table>,
    open: Vec<TagEnd>,
    /// How many lists, tables and comments are open.
    nesting: usize,
    /// Definitions of notes, which wait for the end of the list or table that refers to them.
    notes: Flow,
    inline: Inline,
    paragraph: Shape,
    formula: Option<tex::Formula>,
    /// Anchors that wait for the next paragraph.
    anchors: String,
    /// The first page needs no anchor: it is the top.
    first_page: Option<String>,
    has_content: bool,
    paths: BTreeMap<String, String>,
    paths_size: usize,
    /// Bytes repeated since the last charge, outside the innermost flow.
    repeated: usize,
    written: usize,
}

#[derive(Clone, Copy, Debug, Default)]
struct Shape {
    level: Option<u8>,
    is_preformatted: bool,
    is_quotation: bool,
}

fn nests(kind: TagEnd) -> bool {
    matches!(kind, TagEnd::List | TagEnd::Table | TagEnd::Comment)
}

impl<W: Write> Markdown<W> {
    /// A writer to `out`.
    pub fn new(out: W) -> Self {
        Self {
            out,
            flows: alloc::vec![Flow::default()],
            tables: Vec::new(),
            open: Vec::new(),
            nesting: 0,
            notes: Flow::default(),
            inline: Inline::default(),
            paragraph: Shape::default(),
            formula: None,
            anchors: String::new(),
            first_page: None,
            has_content: false,
            paths: BTreeMap::new(),
            paths_size: 0,
            repeated: 0,
            written: 0,
        }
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
            let _ = if matches!(letter, '%' | '#' | '?') {
                write!(address, "%{:02X}", letter as u8)
            } else {
                address.write_char(letter)
            };
        }
        self.paths_size += name.len() + address.len() + ENTRY_SIZE;
        self.paths.insert(name.into(), address);
    }

    fn flow(&mut self) -> &mut Flow {
        let last = self.flows.len() - 1;
        &mut self.flows[last]
    }

    /// What the open flows and tables hold.
    fn held_in_blocks(&self) -> usize {
        let in_flows = self.flows.last().map_or(0, |flow| flow.held_around + flow.size());
        in_flows + self.tables.last().map_or(0, |table| table.held)
    }

    fn push_flow(&mut self, mut flow: Flow) {
        flow.held_around = self.held_in_blocks() + size_of::<Flow>();
        self.repeated += core::mem::take(&mut self.flow().repeated);
        self.flows.push(flow);
    }

    fn pop_flow(&mut self) -> Flow {
        debug_assert!(self.flows.len() > 1, "the body has no end");
        let flow = self.flows.pop().unwrap_or_default();
        self.repeated += flow.repeated;
        flow
    }

    pub(super) fn cost(&mut self) -> Cost {
        let formula = self.formula.as_mut().map(tex::Formula::cost).unwrap_or_default();
        let waiting = self.held_in_blocks() + self.notes.size() + self.anchors.len() + self.inline.size();
        let repeated = core::mem::take(&mut self.repeated)
            + core::mem::take(&mut self.flow().repeated)
            + core::mem::take(&mut self.inline.repeated);
        Cost {
            held: COPIES * (waiting as u64 + formula.held) + self.paths_size as u64,
            repeated: repeated as u64 + formula.repeated,
            written: core::mem::take(&mut self.written) as u64,
            growth: GROWTH,
        }
    }

    fn address(&self, target: &str) -> Option<String> {
        let is_top = self.first_page.is_some() && target.strip_prefix('#') == self.first_page.as_deref();
        media::find(&self.paths, target).cloned().or_else(|| safe_target(if is_top { "#" } else { target }))
    }

    fn anchor(&mut self, name: &str) {
        let mut id = String::new();
        push_attribute(&mut id, "id", name);
        // A bar would end the cell of a table.
        self.anchors.extend(["<a", &id.replace('|', "&#124;"), "></a>"]);
    }

    fn begin_paragraph(&mut self, paragraph: &Paragraph<'_>) {
        let level = paragraph.level();
        self.paragraph = Shape {
            level,
            is_preformatted: paragraph.is_preformatted() && level.is_none(),
            is_quotation: paragraph.is_quotation(),
        };
        self.inline.begin(&paragraph.style(), level.is_some());
    }

    fn end_paragraph(&mut self, kind: TagEnd) {
        let Shape { level, is_preformatted, is_quotation } = self.paragraph;
        let is_deep = self.nesting > MOST_INDENTED;
        if is_preformatted
            && !is_deep
            && let Some(code) = self.inline.plain_text()
        {
            let anchors =
                if code.trim().is_empty() { String::new() } else { core::mem::take(&mut self.anchors) };
            self.flow().block(&anchors);
            return self.flow().code(&code);
        }
        let in_cell = self.open.last() == Some(&TagEnd::Cell);
        let mut text = self.inline.render(if level.is_some() || in_cell || is_deep {
            Place::OneLine
        } else {
            Place::Paragraph
        });
        if text.is_empty() {
            return;
        }
        self.has_content = true;
        text.insert_str(0, &self.anchors);
        self.anchors.clear();
        self.anchors.shrink_to(KEPT);
        match level {
            Some(level) => {
                self.flow().block(&format!("{} {text}", &"######"[..usize::from(level.clamp(1, 6))]))
            }
            None if kind == TagEnd::Caption && self.open.last() == Some(&TagEnd::Table) => {
                self.flow().block(&text)
            }
            None if is_quotation => self.flow().quotation(&text),
            None => self.flow().paragraph(&text),
        }
    }

    /// Whether a tag is nested too deeply to be written, or is a part of one that is.
    fn is_flattened(&self, kind: TagEnd) -> bool {
        let lacks = |parent| self.open.last() != Some(&parent);
        match kind {
            TagEnd::Item => lacks(TagEnd::List),
            TagEnd::Row => lacks(TagEnd::Table),
            TagEnd::Cell => lacks(TagEnd::Row),
            _ => nests(kind) && self.nesting == MOST_NESTED,
        }
    }

    fn start(&mut self, tag: &Tag<'_>) {
        if self.is_flattened(tag.end()) {
            return self.open.push(TagEnd::Frame);
        }
        self.nesting += usize::from(nests(tag.end()));
        match tag {
            Tag::Paragraph(paragraph) | Tag::Heading(paragraph) | Tag::Caption(paragraph) => {
                self.begin_paragraph(paragraph)
            }
            Tag::Section(section) => match section.id() {
                Some(id)
                    if section.kind() == SectionKind::Page
                        && !self.has_content
                        && self.first_page.is_none() =>
                {
                    self.first_page = Some(id.into())
                }
                Some(id) if section.kind() == SectionKind::Page => self.anchor(id),
                _ => {}
            },
            Tag::List(list) => self.flow().begin_list(list.numbering()),
            Tag::Item(item) => self.flow().begin_item(item.number(), item.label().is_some()),
            Tag::Table => self.tables.push(Table::new(self.nesting)),
            Tag::Row(_) => self.tables.last_mut().into_iter().for_each(Table::begin_row),
            Tag::Cell(cell) => {
                self.tables.last_mut().into_iter().for_each(|table| table.begin_cell(cell));
                self.push_flow(Flow::of_cell(self.nesting));
            }
            Tag::Note(note) => self.push_flow(Flow::of_note(note.number())),
            Tag::Comment(_) => self.flow().begin_quotation(),
            Tag::Run(run) => self.inline.begin_run(&run.style()),
            Tag::Link(link) => self.inline.begin_link(self.address(link.target())),
            Tag::Insertion(_) | Tag::Deletion(_) | Tag::RubyText => self.inline.begin_mark(tag.end()),
            Tag::Formula(formula) => self.formula = Some(tex::Formula::new(formula)),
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
            Some(TagEnd::List | TagEnd::Item | TagEnd::Comment) => self.flow().end_container(),
            Some(TagEnd::Cell) => {
                let content = self.pop_flow();
                // Each table copies the cells of those inside it.
                self.repeated += if self.tables.len() > 2 { content.size() } else { 0 };
                self.tables
                    .last_mut()
                    .into_iter()
                    .zip([content])
                    .for_each(|(table, content)| table.end_cell(content));
            }
            Some(kind @ (TagEnd::Row | TagEnd::Table)) => {
                let Some(mut table) = self.tables.pop() else { return };
                if kind == TagEnd::Table {
                    return table.finish(self.flow());
                }
                table.end_row(self.flow());
                self.tables.push(table);
            }
            Some(TagEnd::Note) => {
                let note = self.pop_flow().finish_note();
                self.notes.block(&note);
            }
            Some(TagEnd::Run | TagEnd::Link | TagEnd::Insertion | TagEnd::Deletion | TagEnd::RubyText) => {
                self.inline.end()
            }
            Some(TagEnd::Math) => self.formula.iter_mut().for_each(tex::Formula::end),
            Some(TagEnd::Formula) => {
                self.formula.take().into_iter().for_each(|formula| self.inline.markup(&formula.finish()))
            }
            _ => {}
        }
    }

    fn flush(&mut self) -> fmt::Result {
        let body = &mut self.flows[0];
        if !self.notes.text.is_empty() && self.tables.is_empty() && body.is_at_top() {
            body.block(&core::mem::take(&mut self.notes).finish());
        }
        if !body.text.is_empty() {
            self.out.write_str(&body.text)?;
            self.written = self.written.saturating_add(body.text.len());
            body.text.clear();
            body.text.shrink_to(KEPT);
        }
        Ok(())
    }
}

impl<W: Write> Writer for Markdown<W> {
    fn write(&mut self, event: &Event<'_>) -> fmt::Result {
        match event {
            Event::Start(tag) => self.start(tag),
            Event::End(kind) => {
                self.end();
                if kind.is_block() {
                    return self.flush();
                }
            }
            Event::Text(text) => match &mut self.formula {
                Some(formula) => formula.text(text),
                None => self.inline.text(text),
            },
            Event::LineBreak | Event::PageBreak => self.inline.line_break(),
            Event::Image(image) => {
                let mut alternative = String::new();
                push_printable(&mut alternative, image.alternative().unwrap_or_default());
                self.inline.image(&alternative, &self.address(image.source()).unwrap_or_default());
            }
            Event::NoteReference(note) => self.inline.markup(&format!("[^{}]", note.number())),
            Event::Checkbox(is_checked) => self.inline.markup(&format!(
                "<input type=\"checkbox\" disabled{}><!---->",
                if *is_checked { " checked" } else { "" }
            )),
            Event::Bookmark(bookmark) if !bookmark.is_implicit() => self.anchor(bookmark.name()),
            _ => {}
        }
        Ok(())
    }

    #[inline(always)]
    fn account(&mut self, document: &mut Document<'_, impl ReadAt>) {
        if document.is_charge_due() {
            document.charge(self.cost());
        }
    }

    fn finish(&mut self) -> fmt::Result {
        while !self.open.is_empty() {
            self.end();
        }
        let anchors = core::mem::take(&mut self.anchors);
        self.flow().block(&anchors);
        self.flow().end_code();
        self.flush()
    }
}
