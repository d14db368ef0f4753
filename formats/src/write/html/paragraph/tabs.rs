//! Writes the tabs that lead to a tab stop: as columns, blanks to fill in, and text at the end of the line.

use alloc::string::String;

use super::super::layout::{push_length, push_style};
use super::HtmlParagraph;
use crate::event::layout::HorizontalAlignment;
use crate::value::Alignment;
use crate::write::position::TabStops;

/// The most bytes of HTML that are set as a column. More text would wrap inside the column.
const MAX_COLUMN_LEN: usize = 400;
/// A last stop that is aligned right is at the end of the line, if it is past this share of the text's width.
const END_OF_LINE: f32 = 0.6;

#[derive(Debug, Default)]
pub(super) struct Tabs {
    pub(super) stops: TabStops,
    /// Where the HTML since the latest tab or line break starts, unless that is inside an element.
    column_start: Option<usize>,
    /// If the element for the end of the line is open, how many of the paragraph's open tags are around it.
    line_end: Option<usize>,
}

impl Tabs {
    pub(super) fn begin_line(&mut self, column_start: Option<usize>) {
        self.stops.break_line();
        self.column_start = column_start;
    }
}

impl HtmlParagraph {
    #[inline(never)]
    pub(super) fn text_with_tabs(&mut self, mut text: &str) {
        while self.tabs.stops.has_next()
            && self.tabs.line_end.is_none()
            && let Some((before, after)) = text.split_once('\t')
        {
            if !before.is_empty() {
                self.text(before);
            }
            self.tab();
            text = after;
        }
        if !text.is_empty() {
            self.text(text);
        }
    }

    fn tab(&mut self) {
        let Some((stop, width)) = self.tabs.stops.next() else { return };
        let is_outside_elements = self.ends_size == 0;
        let len = self.markup().len();
        let column =
            self.tabs.column_start.filter(|start| is_outside_elements && len - start <= MAX_COLUMN_LEN);
        let is_at_end = stop.alignment == HorizontalAlignment::Right
            && !self.tabs.stops.has_next()
            && stop.position.points() > END_OF_LINE * self.surroundings.text_area.width;
        if let Some(leader) = stop.leader.filter(|_| !self.surroundings.is_in_index && self.links == 0) {
            let class = if matches!(leader, '.' | '·') { "blank dotted" } else { "blank" };
            self.html.extend(["<span class=\"", class, "\">\t</span>"]);
            self.has_content = true;
        } else if is_at_end {
            self.html.push_str("<span class=\"line-end\">\t");
            self.tabs.line_end = Some(self.open.len());
        } else if stop.alignment == HorizontalAlignment::Center && len == 0 {
            self.alignment = Some(Alignment::Center);
        } else if let Some(start) =
            column.filter(|_| stop.alignment == HorizontalAlignment::Left && width > 0.0)
        {
            let (mut tag, mut css) = (String::from("<span class=\"column\""), String::new());
            push_length(&mut css, "min-width", width.min(self.surroundings.text_area.width));
            push_style(&mut tag, &css);
            self.html.insert_str(start, &(tag + ">"));
            self.html.push_str("\t</span>");
        } else {
            self.html.push('\t');
        }
        self.tabs.column_start = is_outside_elements.then_some(self.html.len());
    }

    /// Closes the element for the end of the line, if it is open.
    pub(super) fn close_line_end(&mut self) {
        if self.tabs.line_end.take().is_some() {
            self.markup().push_str("</span>");
        }
    }

    /// Handles the end of an inline tag, which has been taken from `open`. `is_element` is whether it has an end tag.
    #[inline]
    pub(super) fn leave_tag(&mut self, is_element: bool) {
        if self.tabs.line_end.is_some_and(|depth| depth > self.open.len()) {
            self.tabs.line_end = Some(self.open.len());
            if is_element {
                self.close_line_end();
            }
        }
    }

    pub(super) fn line_break(&mut self) {
        // Only a few tags are looked at, so that time stays linear.
        let is_run = |(end, _): &(String, _)| end.is_empty();
        if self
            .tabs
            .line_end
            .is_some_and(|depth| self.open.len() - depth < 8 && self.open[depth..].iter().all(is_run))
        {
            self.close_line_end();
        }
        self.tabs.stops.break_line();
        if self.tabs.stops.has_next() {
            self.markup();
        }
        self.html.push_str("<br>");
        self.words.push(' ');
        self.tabs
            .begin_line((self.ends_size == 0 && self.tabs.line_end.is_none()).then_some(self.html.len()));
    }
}
