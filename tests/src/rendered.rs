//! Markdown as a reader would see it.

use comrak::arena_tree::NodeEdge;
use comrak::nodes::{ListType, NodeValue};
use pulldown_cmark::{Event, Options, Parser, Tag, TagEnd};

/// A character, and whether it is bold and whether italic.
pub type Styled = (char, bool, bool);

/// A program that reads Markdown.
#[derive(Clone, Copy, Debug)]
pub enum Renderer {
    /// comrak, which follows GitHub, with all of GitHub's extensions.
    GitHub,
    /// pulldown-cmark, which makes no link of a bare address.
    Pulldown,
    /// As `GitHub`, but it reads a formula as Markdown, as GitHub does before it looks for the dollars.
    BeforeMath,
}

/// Every renderer that leaves out the formulas.
pub const RENDERERS: [Renderer; 2] = [Renderer::GitHub, Renderer::Pulldown];

pub(crate) fn github_options() -> comrak::Options<'static> {
    let mut options = comrak::Options::default();
    options.extension.alerts = true;
    options.extension.autolink = true;
    options.extension.footnotes = true;
    options.extension.math_code = true;
    options.extension.math_dollars = true;
    options.extension.strikethrough = true;
    options.extension.table = true;
    options.extension.tasklist = true;
    options
}

/// What has been shown so far, and how many of each element are open.
#[derive(Default)]
struct Page {
    characters: Vec<Styled>,
    bold: i32,
    italic: i32,
    images: i32,
    /// For each open list, the number of its next item.
    lists: Vec<Option<u64>>,
    /// Whether an HTML tag or comment has come.
    has_html: bool,
}

impl Page {
    fn text(&mut self, text: &str) {
        if self.images == 0 {
            self.characters.extend(text.chars().map(|letter| (letter, self.bold > 0, self.italic > 0)));
        }
    }

    fn item(&mut self) {
        if let Some(Some(number)) = self.lists.last().copied() {
            self.text(&format!("\n{number}. "));
            *self.lists.last_mut().unwrap() = Some(number + 1);
        }
    }

    fn html(&mut self, html: &str) {
        self.has_html = true;
        for (tag, after) in html.split('<').skip(1).map(|part| part.split_once('>').unwrap()) {
            let step = if tag.starts_with('/') { -1 } else { 1 };
            match tag.trim_start_matches('/').split(' ').next().unwrap() {
                "strong" => self.bold += step,
                "em" => self.italic += step,
                "br" | "table" | "tr" | "td" | "th" => self.text("\n"),
                "a" | "s" | "code" | "sup" | "sub" | "ins" | "del" | "!--" | "!----" => {}
                other => panic!("<{other}> is not the writer's"),
            }
            self.text(after);
        }
    }

    fn render_as_github(&mut self, markdown: &str, knows_math: bool) {
        let mut options = github_options();
        options.extension.math_code = knows_math;
        options.extension.math_dollars = knows_math;
        let arena = comrak::Arena::new();
        for edge in comrak::parse_document(&arena, markdown, &options).traverse() {
            let (node, step) = match edge {
                NodeEdge::Start(node) => (node, 1),
                NodeEdge::End(node) => (node, -1),
            };
            match &node.data().value {
                NodeValue::Strong(_) => self.bold += step,
                NodeValue::Emph(_) => self.italic += step,
                NodeValue::Image(_) => self.images += step,
                NodeValue::List(list) if step > 0 => {
                    self.lists.push((list.list_type == ListType::Ordered).then_some(list.start as u64))
                }
                NodeValue::List(_) => _ = self.lists.pop(),
                NodeValue::Item(_) if step > 0 => self.item(),
                value if value.block() && step < 0 => self.text("\n"),
                _ if step < 0 => {}
                NodeValue::Text(text) => self.text(text),
                NodeValue::Code(code) => self.text(&code.literal),
                NodeValue::CodeBlock(code) => self.text(&code.literal),
                NodeValue::HtmlInline(html) => self.html(html),
                NodeValue::HtmlBlock(html) => self.html(&html.literal),
                NodeValue::SoftBreak | NodeValue::LineBreak => self.text("\n"),
                _ => {}
            }
        }
    }

    fn render_as_pulldown(&mut self, markdown: &str) {
        let options = Options::ENABLE_TABLES
            | Options::ENABLE_FOOTNOTES
            | Options::ENABLE_STRIKETHROUGH
            | Options::ENABLE_MATH
            | Options::ENABLE_TASKLISTS;
        for event in Parser::new_ext(markdown, options) {
            match event {
                Event::Text(piece) | Event::Code(piece) => self.text(&piece),
                Event::Start(Tag::Strong) => self.bold += 1,
                Event::End(TagEnd::Strong) => self.bold -= 1,
                Event::Start(Tag::Emphasis) => self.italic += 1,
                Event::End(TagEnd::Emphasis) => self.italic -= 1,
                Event::Start(Tag::Image { .. }) => self.images += 1,
                Event::End(TagEnd::Image) => self.images -= 1,
                Event::Start(Tag::List(start)) => {
                    self.text("\n");
                    self.lists.push(start);
                }
                Event::End(TagEnd::List(_)) => _ = self.lists.pop(),
                Event::Start(Tag::Item) => self.item(),
                Event::Html(html) | Event::InlineHtml(html) => self.html(&html),
                Event::Start(Tag::Link { .. } | Tag::Strikethrough)
                | Event::End(TagEnd::Link | TagEnd::Strikethrough) => {}
                Event::Start(_) | Event::End(_) | Event::SoftBreak | Event::HardBreak => self.text("\n"),
                _ => {}
            }
        }
    }
}

impl Renderer {
    /// The visible characters and the numbers of items, without maths, alternative text, note labels and HTML tags. Blocks are set apart by
    /// line feeds. Panics on an HTML tag that the writer does not use.
    pub fn characters(self, markdown: &str) -> Vec<Styled> {
        self.render(markdown).characters
    }

    /// Whether the renderer finds any HTML.
    pub fn finds_html(self, markdown: &str) -> bool {
        self.render(markdown).has_html
    }

    fn render(self, markdown: &str) -> Page {
        let mut page = Page::default();
        match self {
            Self::GitHub => page.render_as_github(markdown, true),
            Self::BeforeMath => page.render_as_github(markdown, false),
            Self::Pulldown => page.render_as_pulldown(markdown),
        }
        page
    }

    /// The visible text.
    pub fn text(self, markdown: &str) -> String {
        self.characters(markdown).into_iter().map(|(letter, ..)| letter).collect()
    }
}

/// The words of a text, without bullets, blanks to fill in, and the stop after a number, which a renderer chooses.
pub fn words(text: &str) -> Vec<&str> {
    let is_number = |word: &&str| word.bytes().all(|byte| byte.is_ascii_digit()) && !word.is_empty();
    let words = text.split_whitespace().filter(|&word| !matches!(word, "•" | "________" | "........"));
    words.map(|word| word.strip_suffix(['.', ')']).filter(is_number).unwrap_or(word)).collect()
}

/// The [`words`] in sorted order, since notes may move.
pub fn sorted_words(text: &str) -> Vec<&str> {
    let mut words = words(text);
    words.sort_unstable();
    words
}
