//! Reads ODF's formatting attributes as layout. Each kind of style, and a frame itself, spells them in the same way.

use pulldoc_core::internal::NameInternals as _;
use pulldoc_core::{Attribute, StartTag};

use super::super::values::Clip;
use super::super::vocabulary::{DRAW, FO, STYLE, SVG, TABLE, TEXT};
use crate::event::layout::{Anchor, Break, HorizontalAlignment, LineSpacing, Origin, TabStop, Wrap};
use crate::event::properties::*;
use crate::format::vocabulary::attribute;
use crate::value::{Color, FromAttribute, Length, VerticalAlignment, percent};

fn parse<'a, T: FromAttribute<'a>>(text: &'a str) -> Option<T> {
    T::from_attribute(text)
}

/// Applies the attributes of a `style:*-properties` element, a frame or a shape.
pub(super) fn read(tag: &StartTag<'_>, layout: &mut Properties) {
    // Attributes have no order, so a shorthand such as `fo:margin` is applied first, and `fo:margin-left` over it.
    for Attribute { name, value, .. } in tag.attributes() {
        if let (FO, kind @ ("margin" | "padding" | "border")) = (name.namespace_code(), name.local()) {
            Side::ALL.into_iter().for_each(|side| read_side(kind, side, value, layout));
        }
    }
    for Attribute { name, value, .. } in tag.attributes() {
        let value = value.trim_ascii();
        match (name.namespace_code(), name.local()) {
            (FO, name) => read_xsl(name, value, layout),
            (STYLE, "wrap") => layout.update(WRAP, wrap(value)),
            (STYLE, name) => read_style(name, value, layout),
            (SVG, "x") => layout.update(X, parse::<Length>(value)),
            (SVG, "y") => layout.update(Y, parse::<Length>(value)),
            (SVG, "width") => layout.update(WIDTH, parse::<Length>(value)),
            (SVG, "height") => layout.update(HEIGHT, parse::<Length>(value)),
            (SVG, "x1") => read_line(tag, ["x1", "x2"], [X, WIDTH], layout),
            (SVG, "y1") => read_line(tag, ["y1", "y2"], [Y, HEIGHT], layout),
            (DRAW, "transform") => read_translation(value, layout),
            (DRAW, "z-index") => layout.update(Z_INDEX, parse::<i32>(value)),
            (TABLE, "align") => layout.set(HORIZONTAL_ALIGNMENT, horizontal_alignment(value)),
            (TEXT, "anchor-type") => layout.update(ANCHOR, anchor(value)),
            (TEXT, "anchor-page-number") => layout.update(PAGE, parse::<u32>(value).filter(|&page| page > 0)),
            _ => {}
        }
    }
}

fn read_side(kind: &str, side: Side, value: &str, layout: &mut Properties) {
    match kind {
        "margin" => layout.set_indent(MARGIN.of(side), parse(value)),
        "padding" => layout.update(PADDING.of(side), parse::<Length>(value)),
        "border" => layout.set_border(side, parse(value)),
        _ => {}
    }
}

/// Reads an attribute of the `fo:` namespace.
fn read_xsl(name: &str, value: &str, layout: &mut Properties) {
    match (name, name.split_once('-')) {
        ("page-width", _) => layout.update(WIDTH, parse::<Length>(value)),
        ("page-height", _) => layout.update(HEIGHT, parse::<Length>(value)),
        ("min-height", _) => layout.update(MIN_HEIGHT, parse::<Length>(value)),
        ("background-color", _) => layout.set(BACKGROUND, parse::<Color>(value)),
        ("column-count", _) => layout.update(COLUMNS, parse::<u32>(value).map(|count| count.max(1))),
        ("column-gap", _) => layout.update(COLUMN_GAP, parse::<Length>(value)),
        ("text-indent", _) => layout.set_indent(FIRST_LINE_INDENT, parse(value)),
        ("line-height", _) if value == "normal" => layout.set(LINE_SPACING, LineSpacing::Percent(100.0)),
        ("line-height", _) => layout.update(
            LINE_SPACING,
            percent(value).map(LineSpacing::Percent).or(parse(value).map(LineSpacing::Exact)),
        ),
        ("keep-with-next", _) => layout.set(KEEPS_WITH_NEXT, matches!(value, "always" | "true")),
        ("keep-together", _) => layout.set(KEEPS_TOGETHER, value == "always"),
        ("break-before", _) => layout.set(BREAK_BEFORE, forced_break(value)),
        ("break-after", _) => layout.set(BREAK_AFTER, forced_break(value)),
        ("clip", _) => {
            if let Some(Clip { top, right, bottom, left }) = parse(value) {
                Side::ALL
                    .into_iter()
                    .zip([top, right, bottom, left])
                    .for_each(|(side, cut)| layout.set(CROP.of(side), cut));
            }
        }
        (_, Some((kind, "top"))) => read_side(kind, Side::Top, value, layout),
        (_, Some((kind, "right"))) => read_side(kind, Side::Right, value, layout),
        (_, Some((kind, "bottom"))) => read_side(kind, Side::Bottom, value, layout),
        (_, Some((kind, "left"))) => read_side(kind, Side::Left, value, layout),
        _ => {}
    }
}

/// Reads an attribute of the `style:` namespace.
fn read_style(name: &str, value: &str, layout: &mut Properties) {
    let length = || parse::<Length>(value);
    match name {
        "width" | "column-width" => layout.update(WIDTH, length()),
        "row-height" => layout.update(HEIGHT, length()),
        "min-row-height" => layout.update(MIN_HEIGHT, length()),
        "rel-width" => layout.update(RELATIVE_WIDTH, percent(value)),
        "rel-height" => layout.update(RELATIVE_HEIGHT, percent(value)),
        // This is a share, such as `3705*`. It becomes a percentage once all the table's columns are known.
        "rel-column-width" => layout.update(RELATIVE_WIDTH, parse::<f32>(value.trim_end_matches('*'))),
        "line-height-at-least" => layout.update(LINE_SPACING, length().map(LineSpacing::AtLeast)),
        "line-spacing" => layout.update(LINE_SPACING, length().map(LineSpacing::Leading)),
        "tab-stop-distance" => layout.update(TAB_INTERVAL, length()),
        "may-break-between-rows" => layout.set(KEEPS_TOGETHER, value == "false"),
        "vertical-align" | "vertical-pos" => {
            layout.set(VERTICAL_ALIGNMENT, parse::<VerticalAlignment>(value))
        }
        "horizontal-pos" => layout.set(HORIZONTAL_ALIGNMENT, horizontal_alignment(value)),
        "horizontal-rel" => layout.update(HORIZONTAL_ORIGIN, origin(value)),
        "vertical-rel" => layout.update(VERTICAL_ORIGIN, origin(value)),
        _ => {}
    }
}

pub(super) fn forced_break(value: &str) -> Option<Break> {
    match value {
        "column" => Some(Break::Column),
        "page" | "even-page" | "odd-page" => Some(Break::Page),
        _ => None,
    }
}

fn anchor(value: &str) -> Option<Anchor> {
    Some(match value {
        "as-char" => Anchor::Inline,
        "char" => Anchor::Character,
        "paragraph" => Anchor::Paragraph,
        "frame" => Anchor::Frame,
        "page" => Anchor::Page,
        _ => return None,
    })
}

/// The margins of a paragraph or frame count as that paragraph or frame.
fn origin(value: &str) -> Option<Origin> {
    Some(match value {
        "page" => Origin::Page,
        "page-start-margin" => Origin::StartMargin,
        "page-end-margin" => Origin::EndMargin,
        "paragraph-content" => Origin::ParagraphContent,
        "line" => Origin::Line,
        "baseline" => Origin::Baseline,
        "char" | "text" => Origin::Character,
        _ if value.starts_with("page") => Origin::PageContent,
        _ if value.starts_with("paragraph") => Origin::Paragraph,
        _ if value.starts_with("frame") => Origin::Frame,
        _ => return None,
    })
}

/// `from-left`, and a table's `margins`, are no alignment.
fn horizontal_alignment(value: &str) -> Option<HorizontalAlignment> {
    Some(match value {
        "left" => HorizontalAlignment::Left,
        "center" => HorizontalAlignment::Center,
        "right" => HorizontalAlignment::Right,
        "char" => HorizontalAlignment::Decimal,
        "inside" => HorizontalAlignment::Inside,
        "outside" => HorizontalAlignment::Outside,
        _ => return None,
    })
}

/// [`super::drawing`] tells whether `run-through` is in front of the text or behind it.
fn wrap(value: &str) -> Option<Wrap> {
    Some(match value {
        "none" => Wrap::TopAndBottom,
        "left" => Wrap::Left,
        "right" => Wrap::Right,
        "parallel" => Wrap::Around,
        "dynamic" | "biggest" => Wrap::Largest,
        "run-through" => Wrap::InFront,
        _ => return None,
    })
}

/// Reads the position of a rotated shape, from the last step of a transform such as `rotate (0.5) translate (1cm 2cm)`.
fn read_translation(transform: &str, layout: &mut Properties) {
    let Some((_, offsets)) = transform.split_once("translate") else { return };
    let offsets = offsets.split(['(', ')', ',', ' ']).filter(|offset| !offset.is_empty());
    [X, Y]
        .into_iter()
        .zip(offsets)
        .for_each(|(property, offset)| layout.update(property, parse::<Length>(offset)));
}

/// Reads one axis of a line's two ends as the position and size of the box around it.
fn read_line(
    tag: &StartTag<'_>,
    ends: [&str; 2],
    [position, size]: [Property<Length>; 2],
    layout: &mut Properties,
) {
    if let [Some(from), Some(to)] = ends.map(|name| attribute(tag, SVG, &[name]).map(Length::points)) {
        layout.set(position, Length::from_points(from.min(to)));
        layout.set(size, Length::from_points((to - from).abs()));
    }
}

/// Reads a `style:tab-stop`.
pub(super) fn tab_stop(tag: &StartTag<'_>) -> Option<TabStop> {
    let text = |name| attribute::<&str>(tag, STYLE, &[name]);
    let leader = match text("leader-style") {
        Some("none") => None,
        style => {
            text("leader-text").or(text("leader-char")).and_then(|text| text.chars().next()).or(match style {
                Some("dotted") => Some('.'),
                Some("solid") => Some('_'),
                style => style.map(|_| '-'),
            })
        }
    };
    Some(TabStop {
        position: parse(text("position")?)?,
        alignment: text("type").and_then(horizontal_alignment).unwrap_or(HorizontalAlignment::Left),
        leader: leader.filter(|&leader| leader != ' '),
    })
}
