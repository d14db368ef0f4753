//! Maps layout to inline CSS. The page still reflows, so a length across it is given in the unit `--pt` of the style
//! sheet, which is a point on a wide screen and shrinks on a narrow one.

use alloc::string::String;
use core::fmt::Write;

use super::style::is_dark;
use crate::event::layout::{Anchor, HorizontalAlignment, Layout, Origin};
use crate::value::{Alignment, Border, BorderStyle, Color, Length};
use crate::write::position::points;

/// The most indentation on both sides together, in points, which leaves a third of the column to the text.
const MAX_INDENT: f32 = 320.0;
/// A smaller indent, in points, is not worth an attribute.
const MIN_INDENT: f32 = 3.0;

/// The part of the paper that the text is set in.
#[derive(Clone, Copy, Debug)]
pub(super) struct TextArea {
    left: f32,
    pub(super) width: f32,
}

impl Default for TextArea {
    /// That of A4 paper with margins of 2 cm.
    fn default() -> Self {
        Self { left: 57.0, width: 482.0 }
    }
}

impl TextArea {
    pub(super) fn of(page: &Layout<'_>) -> Self {
        let (left, right) = (points(page.margins().left), points(page.margins().right));
        let width = page.width().map(|width| width.points() - left - right).filter(|&width| width >= 72.0);
        width.map_or_else(Self::default, |width| Self { left, width })
    }

    /// The side that a frame, picture or table is nearest to, or the centre.
    pub(super) fn side_of(self, layout: &Layout<'_>) -> HorizontalAlignment {
        use HorizontalAlignment::*;
        match (layout.horizontal_alignment(), layout.x().zip(layout.width())) {
            (Some(Center), _) => Center,
            (Some(Right | Outside), _) => Right,
            (None, Some((x, width))) => {
                let before = x.points()
                    - if layout.horizontal_origin() == Some(Origin::Page) { self.left } else { 0.0 };
                let after = self.width - before - width.points();
                if 3.0 * before < after {
                    Left
                } else if 3.0 * after < before {
                    Right
                } else {
                    Center
                }
            }
            _ => Left,
        }
    }
}

pub(super) fn pixels(length: Length) -> u32 {
    (length.points() / 0.75).clamp(1.0, 10_000.0) as u32
}

/// Appends a declaration whose value shrinks on a narrow screen.
pub(super) fn push_length(css: &mut String, property: &str, points: f32) {
    let _ = write!(css, "{property}:calc({}*var(--pt));", (points + 0.5f32.copysign(points)) as i32);
}

/// Appends ` style="..."`, unless there are no declarations.
pub(super) fn push_style(html: &mut String, css: &str) {
    if !css.is_empty() {
        html.extend([" style=\"", css.trim_end_matches(';'), "\""]);
    }
}

/// Appends the margins that move a box to this side.
pub(super) fn push_side(css: &mut String, side: HorizontalAlignment) {
    css.push_str(match side {
        HorizontalAlignment::Center => "margin-inline:auto;",
        HorizontalAlignment::Right => "margin-left:auto;",
        _ => "",
    });
}

/// Appends a paragraph's indents. The number of a heading does not hang, since it is part of the text.
pub(super) fn push_indents(css: &mut String, layout: &Layout<'_>, is_heading: bool) {
    let (margins, first) = (layout.margins(), points(layout.first_line_indent()));
    let (start, first) =
        if is_heading { (points(margins.left) + first, 0.0) } else { (points(margins.left), first) };
    let start = start.clamp(0.0, MAX_INDENT);
    let first = first.clamp(-start, MAX_INDENT - start);
    let end = points(margins.right).min(MAX_INDENT - start);
    for (property, length) in
        [("margin-inline-start", start), ("margin-inline-end", end.max(0.0)), ("text-indent", first)]
    {
        if length.abs() >= MIN_INDENT {
            push_length(css, property, length);
        }
    }
}

fn push_border(css: &mut String, side: &str, border: Border) {
    let style = match border.style {
        BorderStyle::Dotted => "dotted",
        BorderStyle::Dashed | BorderStyle::DashDot | BorderStyle::DashDotDot => "dashed",
        BorderStyle::Double => "double",
        _ => "solid",
    };
    // A double line takes three pixels.
    let width = pixels(border.width).clamp(if border.style == BorderStyle::Double { 3 } else { 1 }, 8);
    let _ = write!(css, "border{side}:{width}px {style}");
    let _ = border
        .color
        .filter(|&color| color != Color { red: 0, green: 0, blue: 0 })
        .map(|color| write!(css, " {color}"));
    css.push(';');
}

pub(super) fn push_borders(css: &mut String, layout: &Layout<'_>) {
    let borders = layout.borders();
    let sides = [
        ("-top", borders.top),
        ("-right", borders.right),
        ("-bottom", borders.bottom),
        ("-left", borders.left),
    ];
    match borders.top.filter(|_| sides.iter().all(|(_, border)| *border == borders.top)) {
        Some(all) => push_border(css, "", all),
        None => sides
            .into_iter()
            .for_each(|(side, border)| border.into_iter().for_each(|border| push_border(css, side, border))),
    }
}

/// Appends a background, and the colour that keeps text legible on it.
pub(super) fn push_background(css: &mut String, background: Color) {
    let _ = write!(css, "background:{background};{}", if is_dark(background) { "color:#fff;" } else { "" });
}

/// The background of a paragraph or frame, unless it is that of the paper.
pub(super) fn shading(layout: &Layout<'_>) -> Option<Color> {
    layout.background().filter(|&color| color != Color { red: 255, green: 255, blue: 255 })
}

/// The start tag of a frame that has this layout. It is drawn as a box only if the document draws one. `line` is the
/// alignment of the paragraph before it, which places a frame that is set in the line.
pub(super) fn frame_start(layout: &Layout<'_>, area: TextArea, line: Option<Alignment>) -> String {
    let mut css = String::new();
    push_borders(&mut css, layout);
    shading(layout).into_iter().for_each(|color| push_background(&mut css, color));
    let mut start =
        String::from(if css.is_empty() { "<aside class=\"bare\"" } else { "<aside class=\"drawn\"" });
    let _ = layout.width().map(|width| write!(css, "width:{}px;", pixels(width)));
    let side = match line.filter(|_| layout.anchor() == Some(Anchor::Inline)) {
        Some(Alignment::Center) => HorizontalAlignment::Center,
        Some(Alignment::Right | Alignment::End) => HorizontalAlignment::Right,
        _ => area.side_of(layout),
    };
    push_side(&mut css, side);
    push_style(&mut start, &css);
    start + ">\n"
}
