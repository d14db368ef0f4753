//! The HTML writer, which produces one self-contained page. This file handles blocks; `paragraph` handles their
//! inline content.

mod contents;
mod head;
mod layout;
mod lists;
mod math;
mod paragraph;
mod resources;
mod style;
mod tables;
mod targets;

use alloc::collections::BTreeMap;
use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;
use core::fmt::{self, Write};
use core::ops::Range;

use super::deferred::Deferred;
use super::escape::{push_attribute, push_html};
use super::{ENTRY_SIZE, MAX_EVENT_GROWTH, PARAGRAPH_WORK, RETAINED_CAPACITY, Writer};
use crate::budget::Budget;
use crate::event::layout::Layout;
use crate::event::nodes::{Numbering, Paragraph, SectionKind};
use crate::event::{Event, Tag, TagEnd};
use crate::value::Color;

/// The start of a frame that has no layout.
const FRAME_START: &str = "<aside>\n";

/// Writes one HTML page that loads nothing from anywhere. A document that has pages gets a table of contents. Open the
/// document with `Options::layout` for its indents, widths, borders and crops.
///
/// The writer buffers one paragraph at a time. It also buffers the notes, the pictures if the document is opened with
/// [`Options::resources`](crate::Options), and up to 8 MiB of output from the first link to a heading on.
#[derive(Debug)]
pub struct Html<W> {
    out: Deferred<W>,
    head: head::Head,
    text_area: layout::TextArea,
    table: tables::PendingTable,
    /// A stack of the HTML not yet written: the body's, and then that of each open note.
    buffers: Vec<String>,
    notes: BTreeMap<u32, String>,
    /// The size of the finished notes, and of the buffers below the innermost.
    notes_size: usize,
    /// Work since the last charge, in bytes of output that would take as long.
    work_bytes: usize,
    open: Vec<OpenBlock>,
    /// The label of the latest item, unless it is a bullet.
    item_label: String,
    paragraph: paragraph::HtmlParagraph,
    resources: resources::Resources,
    contents: contents::TableOfContents,
    /// A `<pre>` is open, which the next paragraph may continue.
    in_code: bool,
    /// Nothing has been written since the start or the last page break.
    is_at_break: bool,
    is_break_pending: bool,
}

/// An open block.
#[derive(Debug)]
struct OpenBlock {
    kind: TagEnd,
    /// The start tag, while it is pending. It is written with the block's first content, so an empty block is omitted.
    start: String,
    /// An item's label as HTML, while it waits for the item's first paragraph. It is empty unless it is written as
    /// text.
    label: String,
    /// Where the attribute `id` lies in `start`.
    id: Range<usize>,
    end: &'static str,
    /// A note's number, or the number that a list's next item would have.
    number: u32,
    numbering: Numbering,
    /// The block is written even if it is empty, as a table or a numbered item is.
    is_kept: bool,
    /// The block is or lies in an item, and in no cell or frame within that. The browser indents its paragraphs.
    is_in_item: bool,
    is_in_index: bool,
    background: Option<Color>,
    /// This block and all its ancestors are sections.
    is_at_top: bool,
    /// The memory that this block and its ancestors took while their start tags were pending.
    starts_size: usize,
}

impl<W: Write> Html<W> {
    /// A writer to `out`.
    pub fn new(out: W) -> Self {
        Self {
            out: Deferred::new(out),
            head: Default::default(),
            text_area: Default::default(),
            table: Default::default(),
            buffers: alloc::vec![String::new()],
            notes: BTreeMap::new(),
            notes_size: 0,
            work_bytes: 0,
            open: Vec::new(),
            item_label: String::new(),
            paragraph: Default::default(),
            resources: Default::default(),
            contents: Default::default(),
            in_code: false,
            is_at_break: true,
            is_break_pending: false,
        }
    }

    /// Sets the title for a document that has none.
    #[must_use]
    pub fn with_title(mut self, title: &str) -> Self {
        self.head.default_title = Some(title.into());
        self
    }

    fn is_at_top(&self) -> bool {
        self.open.last().is_none_or(|open| open.is_at_top)
    }

    fn starts_size(&self) -> usize {
        self.open.last().map_or(0, |open| open.starts_size)
    }

    fn innermost_len(&self) -> usize {
        self.buffers.last().map_or(0, String::len)
    }

    /// The buffer for the next block, after closing any open `<pre>` and writing the pending start tags.
    fn buffer(&mut self) -> &mut String {
        let last = self.buffers.len() - 1;
        let buffer = &mut self.buffers[last];
        if core::mem::take(&mut self.in_code) {
            buffer.push_str("</pre>\n");
        }
        let pending = self.open.iter().rev().take_while(|open| !open.start.is_empty()).count();
        let first = self.open.len() - pending;
        for open in &mut self.open[first..] {
            buffer.push_str(&core::mem::take(&mut open.start));
            if !open.label.is_empty() {
                buffer.extend([
                    "<span class=\"label apart\">",
                    &core::mem::take(&mut open.label),
                    " </span>",
                ]);
            }
        }
        buffer
    }

    fn flush(&mut self) -> fmt::Result {
        if !self.head.is_written {
            self.out.write(&self.head.finish(), false, |_, _| {})?;
        }
        let targets = &mut self.paragraph.targets;
        self.out.write(&self.buffers[0], targets.may_emit_placeholders(), |placeholder, html| {
            targets.fill(placeholder, false, html)
        })?;
        self.buffers[0].clear();
        self.buffers[0].shrink_to(RETAINED_CAPACITY);
        Ok(())
    }

    fn begin_block(&mut self, tag: &Tag<'_>) {
        let parent = self.open.last();
        let background = parent.and_then(|open| open.background);
        let mut open = OpenBlock {
            kind: tag.end(),
            start: String::new(),
            label: String::new(),
            id: 0..0,
            end: "",
            number: 1,
            numbering: Numbering::None,
            is_kept: false,
            is_in_item: match tag {
                Tag::Item(_) => true,
                Tag::List(_) | Tag::Section(_) => parent.is_some_and(|open| open.is_in_item),
                _ => false,
            },
            is_in_index: parent.is_some_and(|open| open.is_in_index),
            background,
            is_at_top: tag.end() == TagEnd::Section && self.is_at_top(),
            starts_size: self.starts_size(),
        };
        self.paragraph.forget_previous();
        if self.in_code
            || matches!(tag, Tag::Table | Tag::Note(_))
            || matches!(tag, Tag::List(_)) && self.is_at_top()
        {
            self.before_content();
        }
        (open.start, open.end) = match tag {
            Tag::Section(section) => {
                let mut start = String::from(
                    [
                        "<section",
                        "<section class=\"index\"",
                        "<section class=\"page\"",
                        "<section class=\"term\"",
                    ][section.kind() as usize],
                );
                let before_id = start.len();
                section.id().into_iter().for_each(|id| _ = self.paragraph.targets.push_id(&mut start, id));
                open.id = before_id..start.len();
                open.is_in_index |= section.kind() == SectionKind::Index;
                if section.kind() == SectionKind::Page {
                    self.contents.begin_page(section);
                }
                (start + ">\n", "</section>\n")
            }
            Tag::List(list) => {
                open.numbering = list.numbering();
                let (start, end) = lists::tags(list.numbering());
                (start.into(), end)
            }
            Tag::Item(item) => {
                let start = self.item(item, &mut open.label);
                open.is_kept = item.number().is_some() || !open.label.is_empty();
                (start, "</li>\n")
            }
            Tag::Table => {
                open.is_kept = true;
                self.table = Default::default();
                ("<table>\n".into(), "</table>\n")
            }
            Tag::Row(_) => (self.row_start(), "</tr>\n"),
            Tag::Cell(cell) => {
                open.background = cell.background().or(background);
                (tables::cell_start(cell), if cell.is_header() { "</th>" } else { "</td>" })
            }
            Tag::Note(note) => {
                open.number = note.number();
                open.background = None;
                self.notes_size += self.innermost_len();
                let mut start = format!("<li id=\"note-{0}\" value=\"{0}\"", note.number());
                if let Some(label) = note.label().filter(|label| label.parse() != Ok(note.number())) {
                    push_attribute(&mut start, "data-label", label);
                }
                self.buffers.push(start + ">");
                (String::new(), "")
            }
            Tag::Comment(comment) => {
                let mut start = String::from("<aside class=\"comment\"><cite>");
                push_html(
                    &mut start,
                    &[comment.author(), comment.date()].into_iter().flatten().collect::<Vec<_>>().join(", "),
                );
                (start + "</cite>\n", "</aside>\n")
            }
            Tag::Header => ("<header>\n".into(), "</header>\n"),
            Tag::Footer => ("<footer>\n".into(), "</footer>\n"),
            _ => (FRAME_START.into(), "</aside>\n"),
        };
        open.starts_size += open.start.len() + open.label.len() + size_of::<OpenBlock>();
        self.open.push(open);
        // Rows and cells are written even when they are empty.
        if matches!(tag, Tag::Row(_) | Tag::Cell(_)) {
            self.buffer();
        }
    }

    /// Writes any pending page break. A break is shown only between content, and only at the top level.
    fn before_content(&mut self) {
        let is_due = core::mem::take(&mut self.is_break_pending) && !self.is_at_break;
        let is_at_top = self.is_at_top();
        self.buffer().push_str(if is_due && is_at_top { "<hr>\n" } else { "" });
        self.is_at_break = false;
    }

    fn end_block(&mut self) {
        if core::mem::take(&mut self.in_code) {
            self.buffers.last_mut().into_iter().for_each(|buffer| buffer.push_str("</pre>\n"));
        }
        self.paragraph.forget_previous();
        self.lay_out_table();
        if self.open.last().is_some_and(|open| open.is_kept) {
            self.buffer();
        }
        match self.open.pop() {
            Some(OpenBlock { kind: TagEnd::Note, number, .. }) => {
                self.notes_size += self.innermost_len() + ENTRY_SIZE;
                self.notes.extend(self.buffers.pop().map(|note| (number, note)));
                self.notes_size = self.notes_size.saturating_sub(self.innermost_len());
            }
            Some(open) if open.start.is_empty() => self.buffer().push_str(open.end),
            // An empty section is omitted, but links may lead to it, so its id becomes an anchor.
            Some(open) if !open.id.is_empty() => self.paragraph.add_anchor(&open.start[open.id]),
            _ => {}
        }
    }

    fn begin_paragraph(&mut self, kind: TagEnd, paragraph: &Paragraph<'_>) {
        self.lay_out_table();
        self.indent_list(paragraph);
        let parent = self.open.last();
        let surroundings = paragraph::Surroundings {
            background: parent.and_then(|open| open.background),
            is_in_item: parent.is_some_and(|open| open.is_in_item),
            is_in_index: parent.is_some_and(|open| open.is_in_index),
            is_in_table: parent.is_some_and(|open| open.kind == TagEnd::Table),
            text_area: self.text_area,
        };
        self.paragraph.begin(kind, paragraph, surroundings);
        if paragraph.level().is_some() {
            let label = self.leave_lists();
            self.paragraph.prepend_label(&label);
        }
    }

    fn end_paragraph(&mut self) {
        self.work_bytes = self.work_bytes.saturating_add(PARAGRAPH_WORK);
        let mut no_label = String::new();
        let label = self.open.last_mut().map_or(&mut no_label, |open| &mut open.label);
        let Some(block) = self.paragraph.finish(&mut self.head, label) else {
            if self.in_code && self.paragraph.is_preformatted() {
                self.buffers.last_mut().into_iter().for_each(|buffer| buffer.push('\n'));
            }
            return;
        };
        if let Some(heading) = &block.heading {
            // Generating a heading's id takes as long as writing the heading several times.
            self.work_bytes = self.work_bytes.saturating_add(6 * heading.len());
            self.contents.add_heading(heading);
        }
        let continues = block.is_code && core::mem::take(&mut self.in_code);
        self.before_content();
        let buffer = self.buffer();
        buffer.push_str(if continues {
            "\n"
        } else if block.is_code {
            "<pre>"
        } else {
            ""
        });
        buffer.push_str(&block.start);
        let mut content = block.content;
        paragraph::append(buffer, &mut content);
        buffer.extend(block.end);
        self.paragraph.recycle(block.start, content);
        self.in_code = block.is_code;
    }

    /// Gives the frame that has just begun its box. KWord's further boxes for the same text are ignored.
    fn lay_out_frame(&mut self, frame: &Layout<'_>) {
        if let Some(open) = self.open.last_mut().filter(|open| open.start == FRAME_START) {
            open.start = layout::frame_start(frame, self.text_area, self.paragraph.alignment);
            open.starts_size += open.start.len();
            open.background = layout::shading(frame).or(open.background);
        }
    }
}

impl<W: Write> Writer for Html<W> {
    fn write(&mut self, event: &Event<'_>) -> fmt::Result {
        match event {
            _ if self.resources.take(event) => {}
            Event::Metadata(metadata) => self.head.add(metadata),
            Event::PageLayout(page) => self.text_area = layout::TextArea::of(page),
            Event::FrameLayout(frame) => self.lay_out_frame(frame),
            Event::TableLayout(table) => self.table.set_layout(table, self.text_area),
            Event::ColumnLayout(column) => self.table.add_column(column),
            Event::Start(
                tag @ (Tag::Paragraph(paragraph) | Tag::Heading(paragraph) | Tag::Caption(paragraph)),
            ) => self.begin_paragraph(tag.end(), paragraph),
            Event::Start(tag) if tag.end().is_block() => self.begin_block(tag),
            Event::End(kind) if kind.is_block() => {
                if kind.is_paragraph() {
                    self.end_paragraph()
                } else {
                    self.end_block()
                }
                if !self.buffers[0].is_empty() {
                    return self.flush();
                }
            }
            Event::PageBreak if !self.paragraph.has_content() => self.is_break_pending = true,
            _ => self.paragraph.write(event, &mut self.resources),
        }
        Ok(())
    }

    #[inline(never)]
    fn charge(&mut self, budget: &mut Budget<'_>) {
        // These buffers are copied on output, so they count twice. A paragraph of the body is not copied.
        let copied = self.head.size()
            + self.notes_size
            + self.innermost_len()
            + self.starts_size()
            + 2 * self.contents.size();
        let paragraphs = if self.buffers.len() > 1 { 3 } else { 1 };
        budget.buffer_growing(2 * copied + paragraphs * self.paragraph.size(), MAX_EVENT_GROWTH);
        budget.output(core::mem::take(&mut self.work_bytes));
        budget.output(core::mem::take(&mut self.out.written));
        budget.work(core::mem::take(&mut self.paragraph.targets.ids.work));
        self.resources.charge(budget, paragraphs as u64);
    }

    fn finish(&mut self) -> fmt::Result {
        self.end_paragraph();
        while !self.open.is_empty() {
            self.end_block();
        }
        let anchors = self.paragraph.take_anchors();
        let notes = core::mem::take(&mut self.notes);
        let contents = self.contents.finish();
        let page = self.buffer();
        page.push_str(&anchors);
        if !notes.is_empty() {
            page.push_str("<section class=\"notes\" role=\"doc-endnotes\">\n<ol>\n");
            for (number, note) in notes {
                let back =
                    format!("<a class=\"back\" href=\"#note-ref-{number}\" role=\"doc-backlink\">↩</a>");
                writeln!(page, "{note}{back}</li>")?;
            }
            page.push_str("</ol>\n</section>\n");
        }
        page.extend(["</main>\n", &contents, "</body>\n</html>\n"]);
        self.flush()?;
        self.out.finish(|placeholder, html| self.paragraph.targets.fill(placeholder, true, html))
    }
}
