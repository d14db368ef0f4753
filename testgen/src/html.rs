//! Extracts the text of an HTML page, for [`Sample::check_html`](crate::Sample::check_html).

/// Elements whose content is not part of the page's text, or repeats its headings.
const SKIPPED_ELEMENTS: [&str; 4] = ["head", "nav", "script", "style"];

/// The text between the tags. Character references are not decoded.
pub(crate) fn text(html: &str) -> String {
    let mut text = String::new();
    let mut rest = html;
    while let Some((before, markup)) = rest.split_once('<') {
        text += before;
        let name =
            markup.split(|character: char| !character.is_ascii_alphanumeric()).next().unwrap_or_default();
        rest = if markup.starts_with("!--") {
            after(markup, "-->")
        } else if SKIPPED_ELEMENTS.iter().any(|skipped| skipped.eq_ignore_ascii_case(name)) {
            after(markup, &format!("</{name}>"))
        } else {
            after_tag(markup)
        };
    }
    text + rest
}

fn after<'a>(markup: &'a str, end: &str) -> &'a str {
    markup.split_once(end).map_or("", |(_, rest)| rest)
}

fn after_tag(mut markup: &str) -> &str {
    while let Some(at) = markup.find(['>', '"', '\'']) {
        let (found, rest) = markup[at..].split_at(1);
        if found == ">" {
            return rest;
        }
        markup = after(rest, found);
    }
    ""
}

#[cfg(test)]
mod tests {
    #[test]
    fn only_what_is_shown_is_text() {
        let html = "<!DOCTYPE html><HEAD><title>a</title></HEAD><nav id=n><a>a</a></nav>\
            <header><h1 id='a>' title=\"it's > a\">one</h1></header><!-- > a --> t<b>wo</b> &lt;<p a";
        assert_eq!(super::text(html), "one two &lt;");
    }
}
