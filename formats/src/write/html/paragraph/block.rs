//! The element around a paragraph's content: its name, classes, indents, box and alignment.

use alloc::string::String;

use super::super::head::Head;
use super::super::layout;
use super::HtmlParagraph;
use crate::event::TagEnd;
use crate::event::layout::Layout;
use crate::value::Alignment;
use crate::write::RETAINED_CAPACITY;
use crate::write::escape::{push_attribute, push_html};
use crate::write::position::{MAX_SHORT_LINE_LEN, is_ruled, typed_indentation};

/// A finished paragraph.
pub(in super::super) struct RenderedParagraph {
    pub(in super::super) start: String,
    pub(in super::super) content: String,
    pub(in super::super) end: [&'static str; 3],
    /// The paragraph belongs inside a `<pre>`.
    pub(in super::super) is_code: bool,
    /// The plain text, if the paragraph is a heading.
    pub(in super::super) heading: Option<String>,
}

/// What has come before the open paragraph, in the same block.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
enum Previous {
    #[default]
    Other,
    Paragraph,
    /// A paragraph, and then some empty ones.
    Gap,
}

#[derive(Debug, Default)]
pub(super) struct Block {
    /// The declarations for the paragraph's indents, and those for its borders and background.
    indents: String,
    decoration: String,
    is_ruled: bool,
    previous: Previous,
    previous_decoration: String,
    text_len: usize,
    is_indented: bool,
    /// Some visible text is not monospace.
    is_proportional: bool,
    /// An empty buffer for the next start tag.
    recycled: String,
}

impl Block {
    #[inline]
    pub(super) fn add_text(&mut self, text: &str, is_monospace: bool) {
        self.is_indented |= self.text_len == 0 && typed_indentation(text) > 0;
        self.is_proportional = self.is_proportional || !is_monospace && !text.trim_start().is_empty();
        self.text_len += text.len();
    }

    /// Drops the first line's indent, where it would push a picture out of the column.
    pub(super) fn drop_first_indent(&mut self) {
        self.indents.truncate(self.indents.find("text-indent").unwrap_or(self.indents.len()));
    }

    /// Whether the paragraph is one line of a listing or an outline, and so is set close to its neighbours.
    fn is_line(&self) -> bool {
        (1..=MAX_SHORT_LINE_LEN).contains(&self.text_len) && (self.is_indented || !self.is_proportional)
    }
}

impl HtmlParagraph {
    pub(super) fn begin_block(&mut self, layout: &Layout<'_>) {
        let block = &mut self.block;
        (block.text_len, block.is_indented, block.is_proportional) = (0, false, false);
        block.indents.clear();
        block.decoration.clear();
        block.is_ruled = false;
        if self.is_preformatted {
            return;
        }
        if !self.surroundings.is_in_item {
            layout::push_indents(&mut block.indents, layout, self.level.is_some());
        }
        layout::push_borders(&mut block.decoration, layout);
        block.is_ruled = !block.decoration.is_empty() && is_ruled(layout);
        if let Some(background) = layout::shading(layout) {
            layout::push_background(&mut block.decoration, background);
            self.surroundings.background = Some(background);
        }
    }

    /// Notes that the next paragraph follows no other.
    pub(in super::super) fn forget_previous(&mut self) {
        self.block.previous = Previous::Other;
    }

    /// Takes back the buffers of a [`RenderedParagraph`].
    pub(in super::super) fn recycle(&mut self, start: String, content: String) {
        for (slot, mut buffer) in [(&mut self.block.recycled, start), (&mut self.html, content)] {
            if buffer.capacity() <= RETAINED_CAPACITY / 16 {
                buffer.clear();
                *slot = buffer;
            }
        }
    }

    /// Renders the paragraph, or returns `None` if it is empty. A page with no language takes the paragraph's, if its
    /// `<head>` has not been written yet. `item_label` is taken, unless the paragraph is code.
    pub(in super::super) fn finish(
        &mut self,
        head: &mut Head,
        item_label: &mut String,
    ) -> Option<RenderedParagraph> {
        while !self.open.is_empty() {
            self.end();
        }
        self.close_line_end();
        self.markup();
        let words = core::mem::take(&mut self.words);
        let kind = self.kind.take();
        let has_words = core::mem::take(&mut self.has_words);
        let is_rule = core::mem::take(&mut self.block.is_ruled) && !self.has_content;
        self.tabs.begin_line(None);
        // An empty heading may still be a link's target, or hold a number.
        if !core::mem::take(&mut self.has_content) && !is_rule && kind != Some(TagEnd::Heading) {
            self.html.clear();
            if self.block.previous == Previous::Paragraph {
                self.block.previous = Previous::Gap;
            }
            return None;
        }
        if head.language.is_none() && !head.is_written && !self.language.is_empty() {
            head.language = Some(self.language.clone());
        }
        let mut start = core::mem::take(&mut self.block.recycled);
        let content = core::mem::take(&mut self.html);
        // A picture alone is no listing.
        if self.is_preformatted && has_words {
            self.forget_previous();
            start.push_str(&self.take_anchors());
            return Some(RenderedParagraph { start, content, end: [""; 3], is_code: true, heading: None });
        }
        let name = match (self.level, kind) {
            (Some(level), _) => ["h1", "h2", "h3", "h4", "h5", "h6"][usize::from(level.clamp(1, 6)) - 1],
            (None, Some(TagEnd::Caption)) if self.surroundings.is_in_table => "caption",
            _ => "p",
        };
        let is_plain = kind == Some(TagEnd::Paragraph) && has_words;
        let previous = core::mem::replace(
            &mut self.block.previous,
            if is_plain { Previous::Paragraph } else { Previous::Other },
        );
        if is_plain && previous == Previous::Gap {
            start.push_str("<div class=\"gap\"></div>\n");
        }
        start.extend([if self.is_quotation { "<blockquote><" } else { "<" }, name]);
        if let Some(level) = self.level {
            self.targets.push_heading_id(&mut start, level, &self.label, &words);
        }
        let is_boxed = !self.block.decoration.is_empty();
        let is_joined =
            previous == Previous::Paragraph && self.block.decoration == self.block.previous_decoration;
        let is_caption = kind == Some(TagEnd::Caption) && name == "p";
        let classes = [
            ("caption", is_caption),
            ("mono", !is_caption && self.base.is_monospace()),
            ("line", is_plain && self.block.is_line()),
            ("rule", is_rule),
            ("boxed", is_boxed && !is_rule),
            ("joined", is_boxed && is_plain && is_joined),
        ];
        push_classes(&mut start, &classes);
        self.push_attributes(&mut start, head.language.as_deref());
        core::mem::swap(&mut self.block.decoration, &mut self.block.previous_decoration);
        start.extend([">", &self.take_anchors()]);
        if !item_label.is_empty() {
            start.extend(["<span class=\"label\">", &core::mem::take(item_label), " </span>"]);
        }
        if !self.label.is_empty() {
            push_html(&mut start, &self.label);
            start.push(' ');
        }
        let end = ["</", name, if self.is_quotation { "></blockquote>\n" } else { ">\n" }];
        Some(RenderedParagraph { start, content, end, is_code: false, heading: self.level.map(|_| words) })
    }

    fn push_attributes(&mut self, html: &mut String, page_language: Option<&str>) {
        if !self.language.is_empty() && Some(&*self.language) != page_language {
            push_attribute(html, "lang", &self.language);
        }
        if self.is_right_to_left == Some(true) {
            html.push_str(" dir=\"rtl\"");
        }
        // The direction may have been guessed from the letters, which must not change the side.
        let css = &mut self.block.indents;
        css.push_str(match self.alignment {
            Some(Alignment::Center) => "text-align:center;",
            Some(Alignment::Justify) => "text-align:justify;",
            Some(Alignment::End | Alignment::Left) if self.is_styled_right_to_left => "text-align:left;",
            Some(Alignment::End | Alignment::Right) => "text-align:right;",
            _ => "",
        });
        css.push_str(&self.block.decoration);
        layout::push_style(html, css);
    }
}

fn push_classes(html: &mut String, classes: &[(&str, bool)]) {
    let mut separator = " class=\"";
    for (class, _) in classes.iter().filter(|(_, applies)| *applies) {
        html.extend([core::mem::replace(&mut separator, " "), class]);
    }
    if separator == " " {
        html.push('"');
    }
}
