//! The fill, outline and layer of a frame or shape. Several attributes make each of these, and a style inherits each
//! attribute separately. So they are kept as they are written, and become layout once the style has been resolved.

use pulldoc_core::StartTag;

use super::super::vocabulary::{DRAW, FO, STYLE, SVG};
use crate::build::terms::*;
use crate::event::layout::Wrap;
use crate::event::properties::*;
use crate::format::vocabulary::attribute;
use crate::value::{Border, BorderStyle, Color, Length};

/// A stroke of width 0 is the thinnest line that can be drawn.
const HAIRLINE: Length = Length::from_points(0.05);

// These two hold a `Paint`.
const FILL: Property<u8> = MAPPING_FLAG.at(0);
const STROKE: Property<u8> = MAPPING_FLAG.at(1);
const IS_BEHIND: Property<u8> = MAPPING_FLAG.at(2);
const FILL_COLOR: Property<Option<Color>> = MAPPING_COLOR.at(0);
const STROKE_COLOR: Property<Option<Color>> = MAPPING_COLOR.at(1);
const STROKE_WIDTH: Property<Length> = MAPPING_LENGTH;

records! {
    enum Paint {
        /// `fo:background-color` or `fo:border` applies instead, as on most frames.
        Xsl,
        None,
        Solid,
        Dashed,
        /// A gradient, hatch or bitmap.
        Other,
    }
}

/// Applies the attributes of a `style:graphic-properties`.
pub(super) fn read(tag: &StartTag<'_>, layout: &mut Properties) {
    for (property, name, xsl_name) in [(FILL, "fill", "background-color"), (STROKE, "stroke", "border")] {
        let paint = attribute(tag, DRAW, &[name]).map(|value| match value {
            "none" => Paint::None,
            "solid" => Paint::Solid,
            "dash" => Paint::Dashed,
            _ => Paint::Other,
        });
        let paint = attribute::<&str>(tag, FO, &[xsl_name]).map(|_| Paint::Xsl).or(paint);
        layout.update(property, paint.map(|paint| paint as u8));
    }
    layout.update(FILL_COLOR, attribute::<Color>(tag, DRAW, &["fill-color"]));
    layout.update(STROKE_COLOR, attribute::<Color>(tag, SVG, &["stroke-color"]));
    layout.update(STROKE_WIDTH, attribute::<Length>(tag, SVG, &["stroke-width"]));
    layout.update(
        IS_BEHIND,
        attribute::<&str>(tag, STYLE, &["run-through"]).map(|layer| layer == "background"),
    );
}

/// Turns what a resolved style has of those attributes into its background, borders and wrapping.
pub(super) fn resolve(layout: &mut Properties) {
    let [fill, stroke] = [FILL, STROKE].map(|property| Paint::read(&[layout.get(property).unwrap_or(0)]));
    if fill != Paint::Xsl {
        layout.set(BACKGROUND, layout.get(FILL_COLOR).flatten().filter(|_| fill == Paint::Solid));
    }
    let style = match stroke {
        Paint::Xsl => None,
        Paint::None => Some(BorderStyle::None),
        Paint::Dashed => Some(BorderStyle::Dashed),
        Paint::Solid | Paint::Other => Some(BorderStyle::Solid),
    };
    let width = layout.get(STROKE_WIDTH).filter(|&width| width > HAIRLINE).unwrap_or(HAIRLINE);
    let border = style.map(|style| Border { width, style, color: layout.get(STROKE_COLOR).flatten() });
    Side::ALL.into_iter().for_each(|side| layout.set_border(side, border));
    if layout.get(WRAP) == Some(Wrap::InFront) && layout.get(IS_BEHIND) == Some(1) {
        layout.set(WRAP, Wrap::Behind);
    }
    layout.remove(MAPPING_FLAG);
    layout.remove(MAPPING_COLOR);
    layout.remove(MAPPING_LENGTH);
}
