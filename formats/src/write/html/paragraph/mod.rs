//! Renders one paragraph's inline content as HTML.

mod block;
mod pictures;
mod tabs;

use alloc::string::String;
use alloc::vec::Vec;
use core::fmt::Write;

use super::layout::TextArea;
use super::math;
use super::resources::Resources;
use super::style::HtmlStyle;
use super::targets::Targets;
use crate::event::nodes::{self, NoteReference};
use crate::event::{Event, Tag, TagEnd};
use crate::value::{Alignment, Color};
use crate::write::escape::{push_attribute, push_html};
use crate::write::position::is_gap;

/// What the blocks around a paragraph, and its page, mean for it.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Surroundings {
    pub(super) background: Option<Color>,
    pub(super) is_in_item: bool,
    pub(super) is_in_index: bool,
    /// The paragraph is directly in a table, as only a caption can be.
    pub(super) is_in_table: bool,
    pub(super) text_area: TextArea,
}

#[derive(Debug)]
struct OpenFormula {
    /// Written only if the formula has no MathML and no picture.
    tex: String,
    has_mathml: bool,
    /// Where the formula starts in the paragraph's HTML.
    start: usize,
}

#[derive(Debug, Default)]
pub(super) struct HtmlParagraph {
    kind: Option<TagEnd>,
    level: Option<u8>,
    label: String,
    language: String,
    pub(super) alignment: Option<Alignment>,
    is_styled_right_to_left: bool,
    /// `None` until the style or the first letter settles it.
    is_right_to_left: Option<bool>,
    is_preformatted: bool,
    is_quotation: bool,
    surroundings: Surroundings,
    block: block::Block,
    tabs: tabs::Tabs,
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
    formula: Option<OpenFormula>,
    /// Anchors that wait for a paragraph with content.
    anchors: String,
    pub(super) targets: Targets,
}

fn is_right_to_left(letter: char) -> bool {
    matches!(letter, '\u{590}'..='\u{8FF}' | '\u{FB1D}'..='\u{FDFF}' | '\u{FE70}'..='\u{FEFC}')
}

/// Appends `second` to `first`. If `second` is large its buffer is taken over, so that a paragraph full of pictures is
/// never in memory twice.
pub(super) fn append(first: &mut String, second: &mut String) {
    if second.len() > first.capacity().max(64 << 10) {
        second.insert_str(0, first);
        *first = core::mem::take(second);
    } else {
        first.push_str(second);
    }
}

impl HtmlParagraph {
    pub(super) fn begin(
        &mut self,
        kind: TagEnd,
        paragraph: &nodes::Paragraph<'_>,
        surroundings: Surroundings,
    ) {
        let (style, layout) = (paragraph.style(), paragraph.layout());
        self.kind = Some(kind);
        self.level = paragraph.level();
        self.alignment = paragraph.alignment();
        self.surroundings = surroundings;
        self.label.clear();
        self.label.extend(paragraph.label());
        self.language.clear();
        self.language.extend(style.language());
        self.is_styled_right_to_left = paragraph.is_right_to_left();
        self.is_right_to_left = paragraph.is_right_to_left().then_some(true);
        self.is_preformatted = paragraph.is_preformatted()
            && kind == TagEnd::Paragraph
            && self.alignment != Some(Alignment::Center);
        self.is_quotation = paragraph.is_quotation();
        self.begin_block(&layout);
        self.base = HtmlStyle::of(&style, self.surroundings.background);
        self.tabs.stops.begin(&layout, |_| !self.is_preformatted && self.level.is_none());
        self.tabs.begin_line(Some(self.html.len()));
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
        let tex = self.formula.as_ref().map_or(0, |formula| formula.tex.len());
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
            self.block.add_text(text, self.style().is_monospace());
            // Underlined white space is a blank to fill in, even if it is all that the paragraph has.
            self.has_content |= !self.has_content && style.is_underlined() && is_gap(text);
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
            Tag::Run(run) => style = HtmlStyle::of(&run.style(), self.surroundings.background),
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
                let start = self.markup().len();
                self.html.push_str(if formula.is_display() { "<math display=\"block\">" } else { "<math>" });
                end = "</math>".into();
                self.formula = Some(OpenFormula {
                    tex: formula.tex().unwrap_or_default().into(),
                    has_mathml: false,
                    start,
                });
            }
            Tag::Math(element) => {
                self.formula.iter_mut().for_each(|formula| formula.has_mathml = true);
                end = math::start(element, &mut self.html);
            }
            _ => {}
        }
        self.ends_size += end.len();
        self.open.push((end, style));
    }

    fn end(&mut self) {
        let Some((end, _)) = self.open.pop() else { return };
        self.leave_tag(!end.is_empty());
        if end.is_empty() {
            return;
        }
        self.ends_size -= end.len();
        if end == "</math>"
            && let Some(OpenFormula { tex, has_mathml: false, .. }) = self.formula.take()
        {
            self.html.push_str("<mtext>");
            push_html(&mut self.html, &tex);
            self.html.push_str("</mtext>");
            self.has_content |= !tex.is_empty();
        }
        self.links -= usize::from(end == "</a>");
        self.markup().push_str(&end);
    }

    /// Drops the formula that has just begun, if any, since a picture of it reads better than its TeX.
    fn replace_formula(&mut self) {
        if let Some((end, _)) = self.open.last_mut().filter(|(end, _)| end == "</math>")
            && let Some(formula) = self.formula.take_if(|formula| !formula.has_mathml)
        {
            self.html.truncate(formula.start);
            self.ends_size -= core::mem::take(end).len();
        }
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
            Event::Text(text) | Event::Generated(text) => match self.formula {
                None if self.tabs.stops.has_next() => self.text_with_tabs(text),
                None => self.text(text),
                Some(_) => {
                    math::mark_word(text, &mut self.html);
                    self.text(text)
                }
            },
            Event::LineBreak | Event::PageBreak => self.line_break(),
            Event::Image(image) => {
                self.replace_formula();
                self.image(image, resources)
            }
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
}
