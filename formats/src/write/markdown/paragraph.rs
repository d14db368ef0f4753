//! Chooses the block that a paragraph becomes (text, heading or code), and writes its label and floating pictures.

use alloc::string::String;
use alloc::vec::Vec;
use core::fmt::Write;

use super::super::escape::push_printable;
use super::super::position::{self, MAX_SHORT_LINE_LEN};
use super::super::{PARAGRAPH_WORK, RETAINED_CAPACITY};
use super::Markdown;
use super::anchors::HeadingText;
use super::autolink::AutolinkMode;
use super::escape::{LineMode, escape, push_inside_line};
use super::flow::Marker;
use super::inline::ParagraphKind;
use crate::event::TagEnd;
use crate::event::layout::{HorizontalAlignment, Layout, TabStop};
use crate::event::nodes::{self, Image};
use crate::event::properties::Entry;
use crate::value::Alignment;

/// Deeper than this a paragraph stays on one line, since each line would repeat a long prefix.
const MAX_MULTILINE_NESTING: usize = 10;

#[derive(Debug, Default)]
pub(super) struct ParagraphState {
    setting: ParagraphKind,
    level: Option<u8>,
    /// The length of the label at the start of the paragraph's text.
    label_len: usize,
    is_preformatted: bool,
    is_quotation: bool,
    /// The paragraph's position and alignment allow it to be pasted code.
    may_be_code: bool,
    /// The paragraph's position and alignment allow white space at its start to mean something.
    may_be_indented: bool,
    /// A copy of the layout, for what is looked up only in an empty paragraph or in an index.
    layout: Vec<Entry>,
    /// The paragraph is directly in an index.
    is_in_index: bool,
    /// The typed indentation of the latest paragraph of running text.
    prose_indentation: usize,
    /// The floating pictures, a line for each. The first `ahead` bytes go before the paragraph, and the rest after it.
    pictures: String,
    ahead: usize,
}

impl ParagraphState {
    pub(super) fn size(&self) -> usize {
        // Each picture's line is short, but may get a long prefix, twice.
        16 * self.pictures.len()
    }
}

impl<W: Write> Markdown<W> {
    pub(super) fn begin_paragraph(&mut self, paragraph: &nodes::Paragraph<'_>) {
        let level = paragraph.level();
        let in_cell = self.line().is_some();
        let is_centered = paragraph.alignment() == Some(Alignment::Center);
        let is_deep = self.nesting > MAX_MULTILINE_NESTING;
        let is_preformatted = paragraph.is_preformatted() && level.is_none() && !is_deep && !is_centered;
        // A heading in the first row only names its column.
        let may_mark = || self.has_html && self.tables.last().is_some_and(|table| !table.is_in_first_row());
        let setting = match level {
            Some(_) if in_cell && !may_mark() => ParagraphKind::HeadingInCell,
            Some(_) => ParagraphKind::Heading,
            None if in_cell && is_preformatted => ParagraphKind::CodeInCell,
            None if in_cell || is_deep => ParagraphKind::OneLine,
            None => ParagraphKind::Paragraph,
        };
        let has_number = matches!(self.flow().pending_marker(), Some(Marker::Number { .. }));
        if is_preformatted && !has_number {
            self.write_label();
        }
        self.inline.begin(&paragraph.style(), setting);
        if self.term.is_some() {
            self.inline.embolden();
        }
        let mut label_len = 0;
        let marker = self.flow().pending_marker();
        if setting == ParagraphKind::Heading || !has_number {
            label_len = self.inline.label(&self.label);
            self.label.clear();
        }
        if let Some(label) = paragraph.label().filter(|_| level.is_some()) {
            label_len = self.inline.label(label);
        }
        let layout = paragraph.layout();
        self.tab_stops.begin(&layout, |stop| {
            stop.leader.is_some() && self.index.is_none() && level.is_none() && !is_preformatted
        });
        let is_plain = setting == ParagraphKind::Paragraph && marker.is_none() && !is_centered;
        let is_in_index = self.index == Some(self.open.len());
        let mut entries = core::mem::take(&mut self.paragraph.layout);
        entries.clear();
        entries.extend_from_slice(layout.0);
        self.paragraph = ParagraphState {
            setting,
            level,
            label_len,
            is_preformatted,
            is_quotation: paragraph.is_quotation(),
            may_be_code: is_plain && !is_in_index,
            may_be_indented: is_plain
                && !matches!(paragraph.alignment(), Some(Alignment::Right | Alignment::End)),
            layout: entries,
            is_in_index,
            prose_indentation: self.paragraph.prose_indentation,
            pictures: core::mem::take(&mut self.paragraph.pictures),
            ahead: 0,
        };
    }

    /// Adds text in which a tab may be drawn as a line to write on. In a link, as in an index, such a line only leads
    /// the eye to a page number.
    #[inline(never)]
    pub(super) fn text_with_tabs(&mut self, mut text: &str) {
        while let Some((before, after)) = text.split_once('\t') {
            let leader = self.tab_stops.next().and_then(|(stop, _)| stop.leader);
            match leader.filter(|_| !self.inline.is_in_link()) {
                Some(leader) => {
                    self.inline.text(before);
                    self.inline.blank(leader);
                }
                None => self.inline.text(&text[..=before.len()]),
            }
            text = after;
        }
        self.inline.text(text);
    }

    pub(super) fn image(&mut self, image: &Image<'_>) {
        let mut alternative = String::new();
        push_printable(&mut alternative, image.alternative().unwrap_or_default());
        let address = self.address(image.source()).unwrap_or_default();
        // The address is checked, and then escaped byte by byte.
        self.work_bytes = self.work_bytes.saturating_add(2 * image.source().len());
        self.repeated += if self.embeds_pictures { address.len() } else { 0 };
        if !(image.is_floating()
            && self.inline.push_floating(&mut self.paragraph.pictures, &alternative, &address))
        {
            return self.inline.picture(&alternative, &address);
        }
        // A picture may go ahead only of a plain paragraph: a heading or an item must start with its text.
        if self.paragraph.level.is_none() && self.flow().pending_marker().is_none() && !self.inline.has_text()
        {
            self.paragraph.ahead = self.paragraph.pictures.len();
        }
    }

    /// Writes the label of an item that starts with no text.
    pub(super) fn write_label(&mut self) {
        if let marker @ Some(Marker::Number { .. }) = self.flow().pending_marker() {
            let has_html = self.has_html;
            self.line().into_iter().for_each(|line| line.add(marker, "", has_html));
            self.flow().bare_marker();
        } else if !self.label.is_empty() {
            let mut label = String::new();
            push_printable(&mut label, &self.label);
            let mut text = String::new();
            escape(&mut text, label.trim(), LineMode::OneLine, AutolinkMode::Forbidden);
            self.write_text(&text, false);
        }
        self.label.clear();
    }

    pub(super) fn end_paragraph(&mut self, kind: TagEnd) {
        self.work_bytes = self.work_bytes.saturating_add(PARAGRAPH_WORK);
        if self.paragraph.pictures.is_empty() {
            return self.write_paragraph(kind);
        }
        let mut pictures = core::mem::take(&mut self.paragraph.pictures);
        let (ahead, after) = pictures.split_at(self.paragraph.ahead);
        ahead.lines().for_each(|picture| self.write_text(picture, false));
        self.write_paragraph(kind);
        after.lines().for_each(|picture| self.write_text(picture, false));
        pictures.clear();
        pictures.shrink_to(RETAINED_CAPACITY);
        self.paragraph.pictures = pictures;
    }

    fn write_paragraph(&mut self, kind: TagEnd) {
        let ParagraphState { setting, level, is_preformatted, is_quotation, may_be_code, .. } =
            self.paragraph;
        if self.paragraph.is_in_index && !self.inline.is_blank() {
            if kind == TagEnd::Paragraph && self.inline.has_tab_or_link() {
                let layout = Layout(&self.paragraph.layout);
                let indent =
                    position::points(layout.margins().left) + position::points(layout.first_line_indent());
                self.index_lists.begin_entry(indent, &mut self.flows[0]);
                self.paragraph.may_be_indented = false;
            } else {
                self.index_lists.end(&mut self.flows[0]);
            }
        }
        let is_in_code = self.flow().is_in_code();
        let is_code = is_preformatted
            || if may_be_code && kind == TagEnd::Paragraph {
                self.code_detector.is_code(&mut self.inline, is_in_code)
            } else {
                self.code_detector.count_prose(&self.inline);
                false
            };
        if is_code && self.write_code(is_in_code) {
            return;
        }
        if level.is_none() && !is_code {
            self.inline.mark_underlined_gaps();
        }
        let text = self.inline.render(if setting == ParagraphKind::Paragraph {
            LineMode::Paragraph
        } else {
            LineMode::OneLine
        });
        match level {
            Some(level) if text.is_empty() => self.anchors.count_empty_heading(level),
            None if text.is_empty() && may_be_code && position::is_ruled(&Layout(&self.paragraph.layout)) => {
                self.flow().block("___")
            }
            None if text.is_empty() => {}
            Some(level) => self.write_heading(level, &text),
            None => match self.indentation(is_code) {
                0 => self.write_text(&text, is_quotation),
                // Outside a code block, only no-break spaces preserve indentation.
                width => self.write_text(&("\u{A0}".repeat(width) + &text), is_quotation),
            },
        }
        self.inline.recycle(text);
    }

    /// The width of the typed indentation to keep. That of running text only marks the start of a paragraph.
    #[inline]
    fn indentation(&mut self, is_code: bool) -> usize {
        let text = self.inline.plain_text();
        let width = position::typed_indentation(text);
        if width == 0
            || is_code
            || self.paragraph.setting == ParagraphKind::OneLine && self.inline.is_monospace()
        {
            return width;
        }
        // A tab that leads to a centred or right stop places the text, and does not indent it.
        let is_placed = |stop: TabStop| stop.alignment != HorizontalAlignment::Left && text.starts_with('\t');
        if !self.paragraph.may_be_indented
            || Layout(&self.paragraph.layout).tab_stops().next().is_some_and(is_placed)
        {
            return 0;
        }
        if memchr::memchr(b'\n', text.as_bytes()).unwrap_or(text.len()) > MAX_SHORT_LINE_LEN {
            self.paragraph.prose_indentation = width;
            return 0;
        }
        if position::ends_sentence(text) && width == self.paragraph.prose_indentation { 0 } else { width }
    }

    /// Returns whether the paragraph could be written as code.
    fn write_code(&mut self, is_in_code: bool) -> bool {
        let line = (self.paragraph.setting == ParagraphKind::CodeInCell)
            .then(|| self.inline.render(LineMode::OneLine));
        let Some(code) = self.inline.as_code(is_in_code && line.is_none()) else { return false };
        let last = self.flows.len() - 1;
        let flow = &mut self.flows[last];
        // Inside a code block, anchors stay pending until its end.
        let anchors = if is_in_code || code.is_empty() { String::new() } else { self.anchors.take_needed() };
        if let (Some(text), Some(cell)) = (line.filter(|line| !line.is_empty()), &mut self.lines[last]) {
            cell.add_code(flow.pending_marker(), &(anchors.clone() + &text), code, self.has_html);
        }
        self.is_at_start &= code.is_empty();
        if !code.is_empty() {
            self.label.clear();
        }
        flow.block(&anchors);
        flow.code(code);
        true
    }

    fn write_heading(&mut self, level: u8, text: &str) {
        let is_atx = self.paragraph.setting == ParagraphKind::Heading;
        let mut block = String::with_capacity(text.len() + 32);
        if is_atx {
            block.push_str(&"###### "[6 - usize::from(level.clamp(1, 6))..]);
        }
        let (words, is_plain) = self.inline.words(false);
        let with_marks = (!is_plain).then(|| self.inline.words(true).0);
        let shown = with_marks.as_ref().unwrap_or(&words);
        let label_len = self.paragraph.label_len;
        self.anchors.push_heading(
            &HeadingText { level, words: &words, shown, label_len, is_plain, is_atx },
            &mut block,
        );
        if !is_atx {
            return self.write_text(&(block + text), false);
        }
        push_inside_line(&mut block, text);
        self.is_at_start = false;
        self.line().into_iter().for_each(|line| line.needs_blocks = true);
        self.flow().leave_lists();
        self.flow().block(&block);
    }

    fn write_text(&mut self, text: &str, is_quotation: bool) {
        self.is_at_start = false;
        let mut anchored = String::new();
        self.anchors.push_pending(&mut anchored);
        let text = if anchored.is_empty() {
            text
        } else {
            anchored.push_str(text);
            &anchored
        };
        let marker = self.flow().pending_marker();
        let has_html = self.has_html;
        self.line().into_iter().for_each(|line| line.add(marker, text, has_html));
        self.label.clear();
        if is_quotation { self.flow().quotation(text) } else { self.flow().paragraph(text) }
    }
}
