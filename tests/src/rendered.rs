//! Markdown as a reader would see it, according to pulldown-cmark.

use pulldown_cmark::{Event, Options, Parser, Tag, TagEnd};

/// A character, and whether it is bold and whether italic.
pub type Styled = (char, bool, bool);

/// The visible characters, without maths, alternative text, note labels and HTML tags. Blocks are set apart by
/// line feeds. Panics on an HTML tag that the writer does not use.
pub fn characters(markdown: &str) -> Vec<Styled> {
    let options = Options::ENABLE_TABLES
        | Options::ENABLE_FOOTNOTES
        | Options::ENABLE_STRIKETHROUGH
        | Options::ENABLE_MATH
        | Options::ENABLE_TASKLISTS;
    let mut out = Vec::new();
    let mut bold = 0;
    let mut italic = 0;
    let mut images = 0;
    for event in Parser::new_ext(markdown, options) {
        let mut text = String::new();
        match event {
            Event::Text(piece) | Event::Code(piece) if images == 0 => text = piece.into_string(),
            Event::Start(Tag::Strong) => bold += 1,
            Event::End(TagEnd::Strong) => bold -= 1,
            Event::Start(Tag::Emphasis) => italic += 1,
            Event::End(TagEnd::Emphasis) => italic -= 1,
            Event::Start(Tag::Image { .. }) => images += 1,
            Event::End(TagEnd::Image) => images -= 1,
            Event::Html(html) | Event::InlineHtml(html) => {
                for (tag, after) in html.split('<').skip(1).map(|part| part.split_once('>').unwrap()) {
                    let step = if tag.starts_with('/') { -1 } else { 1 };
                    match tag.trim_start_matches('/').split(' ').next().unwrap() {
                        "strong" => bold += step,
                        "em" => italic += step,
                        "br" | "table" | "tr" | "td" | "th" => text.push('\n'),
                        "a" | "s" | "code" | "sup" | "sub" | "ins" | "del" | "input" | "!--" | "!----" => {}
                        other => panic!("<{other}> is not the writer's"),
                    }
                    text += after;
                }
            }
            Event::Start(Tag::Link { .. } | Tag::Strikethrough)
            | Event::End(TagEnd::Link | TagEnd::Strikethrough) => {}
            Event::Start(_) | Event::End(_) | Event::SoftBreak | Event::HardBreak => text.push('\n'),
            _ => {}
        }
        out.extend(text.chars().map(|letter| (letter, bold > 0, italic > 0)));
    }
    out
}

/// The words of a text in sorted order, since notes may move.
pub fn sorted_words(text: &str) -> Vec<&str> {
    let mut words: Vec<_> = text.split_whitespace().collect();
    words.sort_unstable();
    words
}

/// The visible text of Markdown.
pub fn text(markdown: &str) -> String {
    characters(markdown).into_iter().map(|(letter, ..)| letter).collect()
}
