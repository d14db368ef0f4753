//! Checks that the links inside a page reach their targets.

use std::collections::HashSet;

use pulldoc::{Event, Memory, Options, Tag, TagEnd};

use crate::read;

/// Markdown as GitHub's HTML, in which headings have their slugs.
pub fn rendered(markdown: &str) -> String {
    let mut options = crate::rendered::github_options();
    options.extension.header_id_prefix = Some(String::new());
    options.render.r#unsafe = true;
    comrak::markdown_to_html(markdown, &options)
}

/// The values of one attribute in all the tags of a page.
fn values(html: &str, name: &str) -> Vec<String> {
    let start = format!(" {name}=\"");
    let value = |tag: &str| Some(tag.split_once('>')?.0.split_once(&start)?.1.split_once('"')?.0.to_owned());
    let references =
        [("&lt;", "<"), ("&gt;", ">"), ("&quot;", "\""), ("&#x27;", "'"), ("&#124;", "|"), ("&amp;", "&")];
    let unescaped =
        |value: String| references.iter().fold(value, |value, (from, to)| value.replace(from, to));
    html.split('<').filter_map(value).map(unescaped).collect()
}

fn percent_decoded(text: &str) -> String {
    let mut parts = text.split('%');
    let mut bytes = parts.next().unwrap_or_default().as_bytes().to_vec();
    for part in parts {
        match part.get(..2).and_then(|digits| u8::from_str_radix(digits, 16).ok()) {
            Some(byte) => bytes.extend([&[byte], &part.as_bytes()[2..]].concat()),
            None => bytes.extend([b"%", part.as_bytes()].concat()),
        }
    }
    String::from_utf8_lossy(&bytes).into_owned()
}

/// Every name that a file gives to anything, and the slugs of its headings. The names come from format events, so
/// that a bookmark which the mapping loses still counts.
pub fn names_in(bytes: &[u8]) -> HashSet<String> {
    let mut names = HashSet::new();
    for event in read::format_events(bytes, &Options::default()).events {
        for (name, value) in event["attributes"].as_object().into_iter().flatten() {
            let local = name.rsplit(':').next().unwrap_or_default();
            if matches!(local, "name" | "id") || local == "ref-name" && event["event"] == "sequence" {
                names.extend(value.as_str().map(String::from));
            }
        }
    }
    let mut title: Option<String> = None;
    let mut document = pulldoc::Document::with_memory(bytes, Memory::new(), &Options::default()).unwrap();
    read::visit(&mut document, |event| match event {
        Event::Start(Tag::Heading(_)) => title = Some(String::new()),
        Event::Text(text) => title.iter_mut().for_each(|title| title.push_str(text)),
        Event::End(TagEnd::Heading) => {
            names.extend(title.take().map(|title| comrak::Anchorizer::new().anchorize(title.trim())))
        }
        _ => {}
    })
    .unwrap();
    names
}

/// Each id that a page has twice, and each link of its own that leads nowhere although the file has such a name.
pub fn faults(html: &str, names: &HashSet<String>) -> Vec<String> {
    let mut faults = Vec::new();
    let mut ids = HashSet::new();
    for id in values(html, "id") {
        faults.extend(ids.replace(id).map(|id| format!("two of {id}")));
    }
    for address in values(html, "href") {
        let Some(fragment) = address.strip_prefix('#').filter(|fragment| !fragment.is_empty()) else {
            continue;
        };
        let spellings = [fragment.to_owned(), percent_decoded(fragment)];
        if !spellings.iter().any(|id| ids.contains(id)) && spellings.iter().any(|name| names.contains(name)) {
            faults.push(format!("none of {fragment}"));
        }
    }
    faults
}

#[test]
fn it_finds_both_faults_and_excuses_what_the_file_lacks() {
    let page = r##"<p id="a b"><a id="c" href="#a%20b"> id="c"<a id="c" href="#lost"><a href="#never">"##;
    assert_eq!(faults(page, &["a b", "lost"].map(String::from).into()), ["two of c", "none of lost"]);
}
