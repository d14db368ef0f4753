//! Formatting properties and named styles, including the built-in styles that files use without storing them.

use super::super::props::Props;
use super::super::vocabulary as abiword;
use super::lists::Punctuation;
use super::revisions::RevisionAttribute;
use super::{STYLES, layout};
use crate::build::terms::*;
use crate::value::FromAttribute;

/// The name, parent and properties of each built-in style.
const BUILT_IN: [(&str, &str, &str); 19] = [
    ("Normal", "", ""),
    ("Heading 1", "Normal", "font-weight:bold;font-size:17pt"),
    ("Heading 2", "Normal", "font-weight:bold;font-size:14pt"),
    ("Heading 3", "Normal", "font-weight:bold;font-size:12pt"),
    ("Heading 4", "Normal", "font-weight:bold;font-size:12pt"),
    ("Numbered Heading 1", "Heading 1", ""),
    ("Numbered Heading 2", "Heading 2", ""),
    ("Numbered Heading 3", "Heading 3", ""),
    ("Chapter Heading", "Numbered Heading 1", ""),
    ("Section Heading", "Numbered Heading 1", ""),
    ("Plain Text", "Normal", "font-family:Courier New"),
    ("Block Text", "Normal", ""),
    ("Contents Header", "Normal", "font-weight:bold;font-size:16pt;text-align:center"),
    ("Footnote", "Normal", "font-size:10pt"),
    ("Footnote Text", "Normal", "font-size:10pt"),
    ("Footnote Reference", "", "text-position:superscript;font-size:10pt"),
    ("Endnote", "Normal", ""),
    ("Endnote Text", "Normal", ""),
    ("Endnote Reference", "", "text-position:superscript;font-size:10pt"),
];

/// The layout of the built-in styles that have one of their own.
const BUILT_IN_LAYOUT: [(&[&str], &str); 4] = [
    (
        &["Heading 1", "Heading 2", "Heading 3", "Heading 4"],
        "margin-top:22pt;margin-bottom:3pt;keep-with-next:1",
    ),
    (&["Block Text"], "margin-left:1in;margin-right:1in;margin-bottom:6pt"),
    (&["Contents Header"], "margin-top:12pt;margin-bottom:6pt;keep-with-next:1"),
    (&["Footnote", "Endnote"], "margin-left:0.2in;text-indent:-0.2in"),
];

pub(super) fn define_built_in(out: &mut Builder<'_>) {
    BUILT_IN.into_iter().for_each(|(name, parent, props)| define_named(name, parent, Props::new(props), out));
    if out.wanted().layout() {
        for (names, props) in BUILT_IN_LAYOUT {
            names.iter().for_each(|name| define_named(name, "", Props::new(props), out));
        }
    }
}

/// Defines a style from an `s` element. If it has the name of a built-in style, it is merged over that.
pub(super) fn define(tag: &abiword::Style<'_>, out: &mut Builder<'_>) {
    define_named(
        tag.name().unwrap_or_default(),
        tag.based_on().unwrap_or_default(),
        tag.props().unwrap_or_default(),
        out,
    );
}

fn define_named(name: &str, parent: &str, props: Props<'_>, out: &mut Builder<'_>) {
    let id = out.store_mut().entry(STYLES, name);
    let parent = (!matches!(parent, "" | "None")).then(|| out.store_mut().entry(STYLES, parent));
    let mut style = from_props(props, out);
    style.set_name(Some(id.base()));
    style.set_heading_level(heading_level(name));
    style.infer_from_name(name);
    out.styles_mut().define(id, parent, &style);
    if out.wanted().layout() {
        let mut properties = out.stored_layout(Some(id));
        layout::read_paragraph(props, &mut properties);
        out.store_layout(id, &properties);
    }
}

fn heading_level(name: &str) -> Option<u8> {
    let level = u32::from_attribute(crate::value::strip_prefix_ignoring_case(name, "heading")?)?;
    (1..10).contains(&level).then_some(level as u8)
}

pub(super) fn of_paragraph(
    tag: &abiword::Paragraph<'_>,
    revision: &RevisionAttribute<'_>,
    out: &mut Builder<'_>,
) -> Style {
    resolve(revision.style.or(Some(tag.style())), "Normal", tag.props(), revision, out)
}

/// Gives the paragraph that has just been opened its layout, from the same sources as [`resolve`].
pub(super) fn lay_out_paragraph(
    name: &str,
    props: Option<Props<'_>>,
    revision: &RevisionAttribute<'_>,
    out: &mut Builder<'_>,
) {
    let id = out.store().find(STYLES, name).filter(|&id| out.styles().is_defined(id));
    let found = id.or_else(|| out.store().find(STYLES, "Normal"));
    let mut properties = out.styles_mut().resolve_layout(found);
    if id.is_none() {
        layout::read_unstored_style(name, &mut properties);
    }
    let all = id.is_none().then(|| Props::new(name)).into_iter().chain(props).chain(revision.props());
    all.for_each(|props| layout::read_paragraph(props, &mut properties));
    out.set_layout(&properties);
}

pub(super) fn of_run(
    tag: &abiword::Run<'_>,
    revision: &RevisionAttribute<'_>,
    out: &mut Builder<'_>,
) -> Style {
    resolve(revision.style.or(tag.style()), "", tag.props(), revision, out)
}

/// Resolves the style `name`, or `fallback` if that is undefined. Then applies the element's own properties, and then
/// those of its revisions.
fn resolve(
    name: Option<&str>,
    fallback: &str,
    props: Option<Props<'_>>,
    revision: &RevisionAttribute<'_>,
    out: &mut Builder<'_>,
) -> Style {
    let name = name.unwrap_or_default();
    let id = out.store().find(STYLES, name).filter(|&id| out.styles().is_defined(id));
    let found = id.or_else(|| out.store().find(STYLES, fallback));
    let mut style = out.styles_mut().resolve(found);
    if id.is_none() {
        style.set_heading_level(heading_level(name));
        // In 1998 the attribute held the properties themselves.
        style = from_props(Props::new(name), out).over(&style);
    }
    props.into_iter().chain(revision.props()).fold(style, |style, props| from_props(props, out).over(&style))
}

pub(super) fn from_props(props: Props<'_>, out: &mut Builder<'_>) -> Style {
    let mut style = Style::default();
    let mut template = None;
    let mut separator = None;
    for property in props.filter(|property| !matches!(property.text, "" | "inherit")) {
        let text = property.text;
        match property.name {
            "font-weight" => {
                style.set(StyleFlags::BOLD, text == "bold" || u32::from_attribute(text) >= Some(600))
            }
            "font-style" => style.set(StyleFlags::ITALIC, text != "normal"),
            "font-variant" => style.set(StyleFlags::SMALL_CAPS, text == "small-caps"),
            "text-transform" => style.set_letter_case(text),
            "font-family" => out.styles_mut().set_font(&mut style, text),
            "font-size" => style.set_written_size(text),
            "color" => style.set_color(FromAttribute::from_attribute(text)),
            "bgcolor" => style.set_background(FromAttribute::from_attribute(text)),
            "text-position" => style.set_position(text == "superscript", text == "subscript"),
            "text-align" => style.set_alignment(FromAttribute::from_attribute(text)),
            "dom-dir" => style.set(StyleFlags::RIGHT_TO_LEFT, text == "rtl"),
            "dir-override" => {
                style.set(StyleFlags::FORCED_LEFT_TO_RIGHT, text == "ltr");
                style.set(StyleFlags::FORCED_RIGHT_TO_LEFT, text == "rtl");
            }
            "list-delim" => template = Some(text),
            "list-decimal" => separator = Some(text),
            "display" => style.set(StyleFlags::HIDDEN, text == "none"),
            "lang" => out.styles_mut().set_language(&mut style, text, None),
            "text-decoration" => {
                style.set(StyleFlags::UNDERLINE, text.contains("underline"));
                style.set(StyleFlags::STRIKE, text.contains("line-through"));
            }
            _ => {}
        }
    }
    style.set_numbering(template.map(|template| Punctuation::intern(template, separator, out)));
    style
}
