//! The lines that a page of HTML shows, whether it is the writer's own or rendered from Markdown.

use pulldoc_fuzzing::Flow;

use super::nesting::Nesting;
use super::{Line, Lines};

fn unescaped(text: &str) -> String {
    let names =
        [("&lt;", "<"), ("&gt;", ">"), ("&quot;", "\""), ("&#39;", "'"), ("&#x27;", "'"), ("&amp;", "&")];
    names.iter().fold(text.into(), |text: String, (name, character)| text.replace(name, character))
}

fn attribute<'a>(tag: &'a str, name: &str) -> Option<&'a str> {
    tag.split_once(&format!(" {name}=\""))?.1.split('"').next()
}

pub(super) fn lines(html: &str) -> Vec<Line> {
    let mut lines = Lines::default();
    let mut nesting = Nesting::new();
    // The depth of an element that has none of the document's own words.
    let mut muted = None;
    for (tag, text) in html.split('<').skip(1).map(|part| part.split_once('>').unwrap()) {
        let name = tag.trim_start_matches('/').split([' ', '/']).next().unwrap();
        if name == "br" {
            lines.break_at(&nesting.top().place);
        } else if !matches!(name, "a" | "span" | "strong" | "em" | "sup") && !name.starts_with('!') {
            lines.end();
        }
        if matches!(name, "br" | "meta" | "hr" | "col" | "thead" | "tbody") || name.starts_with('!') {
            // These elements are empty, or do not affect the text inside them.
        } else if tag.starts_with('/') {
            muted = muted.filter(|&depth| depth < nesting.depth());
            nesting.close();
        } else {
            open(name, tag, &mut nesting);
            if attribute(tag, "class").is_some_and(|class| class.starts_with("label")) {
                nesting.label_item(text);
            }
            if matches!(name, "head" | "nav" | "sup") || attribute(tag, "role") == Some("doc-backlink") {
                muted = muted.or(Some(nesting.depth()));
            }
        }
        if muted.is_none() {
            let level = nesting.top();
            lines.add(&unescaped(text), &level.style, &level.place);
        }
    }
    lines.lines
}

fn open(name: &str, tag: &str, nesting: &mut Nesting) {
    let span = |name| attribute(tag, name).map_or(1, |span| span.parse().unwrap());
    let number = |name| attribute(tag, name).map(|number| number.parse().unwrap());
    match name {
        "h1" | "h2" | "h3" | "h4" => nesting.open().place.heading = name[1..].parse().ok(),
        "strong" => nesting.open().style.is_bold = true,
        "em" => nesting.open().style.is_italic = true,
        "a" => nesting.open().style.link = attribute(tag, "href").map(unescaped),
        "ol" | "ul" => nesting.open_list(name == "ol", number("start").unwrap_or(1)),
        "tr" => nesting.open_row(),
        "td" | "th" => nesting.open_cell(span("rowspan"), span("colspan")),
        "aside" => nesting.open_flow(Flow::Frame),
        _ if attribute(tag, "class") == Some("footnote-definition") => nesting.open_flow(Flow::Note),
        _ if attribute(tag, "id")
            .is_some_and(|id| id.starts_with("note-") && !id.starts_with("note-ref")) =>
        {
            nesting.open_flow(Flow::Note)
        }
        "li" => nesting.open_item(number("value")),
        _ => _ = nesting.open(),
    }
}
