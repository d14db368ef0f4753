//! Writes MathML, limited to the elements and attributes that can only affect how a formula looks.

use alloc::string::String;

use super::super::escape::{push_attribute, push_html};
use crate::event::nodes::Math;

const ELEMENTS: [&str; 25] = [
    "mi",
    "mn",
    "mo",
    "ms",
    "mtext",
    "mspace",
    "mrow",
    "mfrac",
    "msqrt",
    "mroot",
    "mstyle",
    "mpadded",
    "mphantom",
    "merror",
    "msub",
    "msup",
    "msubsup",
    "munder",
    "mover",
    "munderover",
    "mmultiscripts",
    "mprescripts",
    "mtable",
    "mtr",
    "mtd",
];
const ATTRIBUTES: [&str; 14] = [
    "mathvariant",
    "displaystyle",
    "scriptlevel",
    "stretchy",
    "fence",
    "separator",
    "form",
    "largeop",
    "movablelimits",
    "accent",
    "accentunder",
    "linethickness",
    "columnspan",
    "rowspan",
];

/// Writes an element's start and returns its end. Any element that is not listed becomes a plain row.
pub(super) fn start(element: &Math<'_>, html: &mut String) -> String {
    let name = ELEMENTS.into_iter().find(|&name| name == element.name()).unwrap_or("mrow");
    html.extend(["<", name]);
    let mut attributes = element.attributes().filter(|(name, _)| ATTRIBUTES.contains(name));
    attributes.by_ref().for_each(|(name, value)| push_attribute(html, name, value));
    html.push('>');
    let mut end = String::new();
    // Browsers no longer support `mfenced`, so write its fences as operators.
    if element.name() == "mfenced" {
        for (out, name, default) in [(html, "open", "("), (&mut end, "close", ")")] {
            out.push_str("<mo>");
            push_html(
                out,
                element.attributes().find(|(found, _)| *found == name).map_or(default, |(_, fence)| fence),
            );
            out.push_str("</mo>");
        }
    }
    end + "</" + name + ">"
}

/// Marks the identifier that `html` has just opened as a word, if `text` is one, so that it is set apart from its
/// neighbours.
pub(super) fn mark_word(text: &str, html: &mut String) {
    let is_in_identifier = || html.rsplit('<').next().is_some_and(|tag| tag.starts_with("mi"));
    if html.ends_with('>') && text.trim().chars().nth(1).is_some() && is_in_identifier() {
        html.insert_str(html.len() - 1, " class=\"word\"");
    }
}
