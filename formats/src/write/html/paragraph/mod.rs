//! Renders one paragraph's inline content as HTML.

mod pictures;

use alloc::string::String;
use alloc::vec::Vec;
use core::fmt::Write;

use super::math;
use super::resources::Resources;
use super::style::HtmlStyle;
use super::targets::Targets;
use crate::event::nodes::{self, NoteReference};
use crate::event::{Event, Tag, TagEnd};
use crate::value::{Alignment, Color};
use crate::write::escape::{push_attribute, push_html};

/// A finished paragraph.
pub(super) struct RenderedParagraph {
    pub(super) html: String,
    /// The paragraph belongs inside a `<pre>`.
    pub(super) is_code: bool,
    /// The plain text, if the paragraph is a heading.
    pub(super) heading: Option<String>,
}

#[derive(Debug, Default)]
pub(super) struct HtmlParagraph {
    kind: Option<TagEnd>,
    level: Option<u8>,
    label: String,
    language: Option<String>,
    alignment: Option<Alignment>,
    /// `None` until the style or the first letter settles it.
    is_right_to_left: Option<bool>,
    is_preformatted: bool,
    is_quotation: bool,
    cell_background: Option<Color>,
    base: HtmlStyle,
    html: String,
    /// The plain text of a heading.
    words: String,
    has_content: bool,
    has_words: bool,
    /// Each open inline tag: its end tag, and the style of the text inside it.
    open: Vec<(String, HtmlStyle)>,
    ends_size: usize,
    links: usize,
    /// The style whose tags are open in `html`.
    open_style: HtmlStyle,
    /// The open formula's TeX, and whether it has had any MathML. The TeX is written only if it has had none.
    formula: Option<(String, bool)>,
    /// Anchors that wait for a paragraph with content.
    anchors: String,
    pub(super) targets: Targets,
}

fn is_right_to_left(letter: char) -> bool {
    matches!(letter, '\u{590}'..='\u{8FF}' | '\u{FB1D}'..='\u{FDFF}' | '\u{FE70}'..='\u{FEFC}')
}

/// Concatenates two texts. If `second` is large its buffer is reused, so that a paragraph full of pictures is never in
/// memory twice.
pub(super) fn joined(mut first: String, mut second: String) -> String {
    if second.len() > first.capacity().max(64 << 10) {
        second.insert_str(0, &first);
        return second;
    }
    first.push_str(&second);
    first
}

impl HtmlParagraph {
    pub(super) fn begin(
        &mut self,
        kind: TagEnd,
        paragraph: &nodes::Paragraph<'_>,
        cell_background: Option<Color>,
    ) {
        let style = paragraph.style();
        self.kind = Some(kind);
        self.level = paragraph.level();
        self.alignment = paragraph.alignment();
        self.cell_background = cell_background;
        self.label = paragraph.label().unwrap_or_default().into();
        self.language = style.language().map(Into::into);
        self.is_right_to_left = paragraph.is_right_to_left().then_some(true);
        self.is_preformatted = paragraph.is_preformatted() && kind == TagEnd::Paragraph;
        self.is_quotation = paragraph.is_quotation();
        self.base = HtmlStyle::of(&style, cell_background);
    }

    pub(super) fn prepend_label(&mut self, label: &str) {
        if !label.is_empty() {
            self.label = [label, " ", &self.label].concat().trim().into();
        }
    }

    pub(super) fn has_content(&self) -> bool {
        self.has_content
    }

    pub(super) fn is_preformatted(&self) -> bool {
        self.is_preformatted
    }

    /// Queues an empty anchor for the next paragraph. `id` is the whole attribute, with its leading space.
    pub(super) fn add_anchor(&mut self, id: &str) {
        self.anchors.extend(["<span", id, "></span>"]);
    }

    pub(super) fn take_anchors(&mut self) -> String {
        core::mem::take(&mut self.anchors)
    }

    pub(super) fn size(&self) -> usize {
        let tex = self.formula.as_ref().map_or(0, |(tex, _)| tex.len());
        // A heading's words are escaped for the table of contents, and TeX for the page.
        self.html.len()
            + 2 * self.anchors.len()
            + 7 * (self.words.len() + tex)
            + self.targets.size()
            + self.ends_size
    }

    fn style(&self) -> HtmlStyle {
        self.open.last().map_or(self.base, |(_, style)| *style)
    }

    /// Closes and opens tags so that what is written next has this style.
    fn set_style(&mut self, style: HtmlStyle) {
        if style != self.open_style {
            self.open_style.close(&mut self.html);
            style.open(&mut self.html);
            self.open_style = style;
        }
    }

    fn text(&mut self, text: &str) {
        if self.formula.is_none() {
            let style = self.style().within(&self.base, self.level.is_some());
            self.set_style(if self.links > 0 { style.in_link() } else { style });
            self.words.push_str(if self.level.is_some() { text } else { "" });
            self.is_right_to_left = self
                .is_right_to_left
                .or_else(|| text.chars().find(|letter| letter.is_alphabetic()).map(is_right_to_left));
        }
        self.has_words = self.has_words || !text.trim().is_empty();
        self.has_content |= self.has_words;
        push_html(&mut self.html, text);
    }

    /// Closes the open style tags, and returns the buffer for unstyled markup.
    fn markup(&mut self) -> &mut String {
        self.set_style(HtmlStyle::default());
        &mut self.html
    }

    fn start(&mut self, tag: &Tag<'_>, resources: &mut Resources) {
        let mut style = self.style();
        let mut end = String::new();
        let mut element = |name: &str, html: &mut String, attribute: Option<(&str, &str)>| {
            html.extend(["<", name]);
            attribute.into_iter().for_each(|(name, value)| push_attribute(html, name, value));
            html.push('>');
            end = ["</", name, ">"].concat();
        };
        match tag {
            Tag::Run(run) => style = HtmlStyle::of(&run.style(), self.cell_background),
            Tag::Insertion(change) => {
                element("ins", self.markup(), change.author().map(|author| ("title", author)))
            }
            Tag::Deletion(change) => {
                element("del", self.markup(), change.author().map(|author| ("title", author)))
            }
            Tag::Ruby => element("ruby", self.markup(), None),
            Tag::RubyText => element("rt", self.markup(), None),
            Tag::Link(link) if self.links == 0 => {
                self.markup().push_str("<a");
                let html = &mut self.html;
                match resources.push_attachment(html, link.target()) {
                    Ok(()) => {
                        push_attribute(html, "download", link.target().rsplit('/').next().unwrap_or_default())
                    }
                    Err(_) => self.targets.push_href(html, link),
                }
                link.title().into_iter().for_each(|title| push_attribute(html, "title", title));
                html.push('>');
                end = "</a>".into();
                self.links = 1;
                self.has_content = true;
            }
            Tag::Formula(formula) => {
                self.markup().push_str(if formula.is_display() {
                    "<math display=\"block\">"
                } else {
                    "<math>"
                });
                end = "</math>".into();
                self.formula = Some((formula.tex().unwrap_or_default().into(), false));
            }
            Tag::Math(element) => {
                self.formula.iter_mut().for_each(|(_, has_mathml)| *has_mathml = true);
                end = math::start(element, &mut self.html);
            }
            _ => {}
        }
        self.ends_size += end.len();
        self.open.push((end, style));
    }

    fn end(&mut self) {
        let Some((end, _)) = self.open.pop().filter(|(end, _)| !end.is_empty()) else { return };
        self.ends_size -= end.len();
        if end == "</math>"
            && let Some((tex, false)) = self.formula.take()
        {
            self.html.push_str("<mtext>");
            push_html(&mut self.html, &tex);
            self.html.push_str("</mtext>");
            self.has_content |= !tex.is_empty();
        }
        self.links -= usize::from(end == "</a>");
        self.markup().push_str(&end);
    }

    fn note_reference(&mut self, note: &NoteReference<'_>, is_anchor: bool) {
        let number = note.number();
        let html = self.markup();
        html.push_str("<sup><a");
        if is_anchor {
            let _ = write!(html, " id=\"note-ref-{number}\"");
        }
        let _ = write!(html, " href=\"#note-{number}\" role=\"doc-noteref\">");
        match note.label() {
            Some(label) => push_html(html, label),
            None => _ = write!(html, "{number}"),
        }
        html.push_str("</a></sup>");
        self.has_content = true;
    }

    pub(super) fn write(&mut self, event: &Event<'_>, resources: &mut Resources) {
        match event {
            Event::Start(tag) => self.start(tag, resources),
            Event::End(_) => self.end(),
            Event::Text(text) | Event::Generated(text) => self.text(text),
            Event::LineBreak | Event::PageBreak => {
                self.html.push_str("<br>");
                self.words.push(' ');
            }
            Event::Image(image) => self.image(image, resources),
            Event::Checkbox(is_checked) => {
                self.markup().extend([
                    "<input type=\"checkbox\" disabled",
                    if *is_checked { " checked>" } else { ">" },
                ]);
                self.has_content = true;
            }
            Event::NoteReference(note) => self.note_reference(note, true),
            Event::RepeatedNoteReference(note) => self.note_reference(note, false),
            Event::Bookmark(bookmark) => {
                let mut id = String::new();
                if self.targets.push_id(&mut id, bookmark.name()) {
                    self.add_anchor(&id);
                }
            }
            _ => {}
        }
    }

    /// Renders the paragraph, or returns `None` if it is empty. A page with no language takes the paragraph's, if its
    /// `<head>` has not been written yet.
    pub(super) fn finish(
        &mut self,
        in_table: bool,
        page_language: &mut Option<String>,
        has_head: bool,
    ) -> Option<RenderedParagraph> {
        while !self.open.is_empty() {
            self.end();
        }
        self.set_style(HtmlStyle::default());
        let content = core::mem::take(&mut self.html);
        let words = core::mem::take(&mut self.words);
        let kind = self.kind.take();
        self.has_words = false;
        // An empty heading may still be a link's target, or hold a number.
        if !core::mem::take(&mut self.has_content) && kind != Some(TagEnd::Heading) {
            return None;
        }
        if page_language.is_none() && !has_head {
            page_language.clone_from(&self.language);
        }
        if self.is_preformatted {
            return Some(RenderedParagraph {
                html: joined(self.take_anchors(), content),
                is_code: true,
                heading: None,
            });
        }
        let name = match (self.level, kind) {
            (Some(level), _) => ["h1", "h2", "h3", "h4", "h5", "h6"][usize::from(level.clamp(1, 6)) - 1],
            (None, Some(TagEnd::Caption)) if in_table => "caption",
            _ => "p",
        };
        let mut html = [if self.is_quotation { "<blockquote><" } else { "<" }, name].concat();
        if let Some(level) = self.level {
            self.targets.push_heading_id(&mut html, level, &self.label, &words);
        }
        self.push_attributes(&mut html, kind == Some(TagEnd::Caption) && !in_table, page_language.as_deref());
        html.extend([">", &self.take_anchors()]);
        if !self.label.is_empty() {
            push_html(&mut html, &self.label);
            html.push(' ');
        }
        let mut html = joined(html, content);
        html.extend(["</", name, if self.is_quotation { "></blockquote>\n" } else { ">\n" }]);
        Some(RenderedParagraph { html, is_code: false, heading: self.level.map(|_| words) })
    }

    fn push_attributes(&self, html: &mut String, is_caption: bool, page_language: Option<&str>) {
        if is_caption || self.base.is_monospace() {
            push_attribute(html, "class", if is_caption { "caption" } else { "mono" });
        }
        if let Some(language) = self.language.as_deref().filter(|&language| Some(language) != page_language) {
            push_attribute(html, "lang", language);
        }
        let is_right_to_left = self.is_right_to_left == Some(true);
        html.push_str(if is_right_to_left { " dir=\"rtl\"" } else { "" });
        let alignment = match self.alignment {
            Some(Alignment::Center) => "center",
            Some(Alignment::Justify) => "justify",
            Some(Alignment::End) => "end",
            Some(Alignment::Right) => "right",
            _ => return,
        };
        html.extend([" style=\"text-align:", alignment, "\""]);
    }
}
