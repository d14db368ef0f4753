//! Drawn shapes, and groups of them. No event describes an outline, so a shape gives its text, and its description as a
//! picture without a source. If one has neither, the document gets a warning. All but the text needs the feature
//! `fidelity`.

use core::num::NonZeroU32;

use pulldoc_core::StartTag;

use super::super::values::AnchorType;
use super::super::vocabulary::{self as odt, Element};
use super::frames::Placement;
use super::objects::Embedding;
use super::{Mapper, TEXT};
use crate::build::terms::*;
use crate::format::vocabulary::attribute;

records! {
    /// A shape or a group.
    pub(super) struct OpenDrawing {
        /// The shapes of a group have no anchor of their own. They take these two from the group.
        floats: bool,
        page: Option<NonZeroU32>,
        /// It has a description, or the group around it has.
        is_described: bool,
    }
}

impl OpenDrawing {
    /// The place of a frame or shape in this group. It counts as narrow, so that it stays with the others.
    pub(super) fn place(self, frame: &odt::Frame<'_>) -> Option<Placement> {
        // A line or a connector has the coordinates of its ends instead.
        let [x, y] = [["x", "x1"], ["y", "y1"]].map(|names| attribute(frame.raw(), odt::SVG, &names));
        let float = Float::new(x, y, None);
        self.floats.then(|| Placement { float, height: Default::default(), page: self.page })
    }
}

pub(super) fn is_shape(element: Element) -> bool {
    use Element::*;
    matches!(
        element,
        Rect | Line
            | Polyline
            | Polygon
            | RegularPolygon
            | Path
            | Circle
            | Ellipse
            | Connector
            | CaptionShape
            | Measure
            | CustomShape
    )
}

impl Mapper {
    /// Opens a shape, whose text is read as a frame.
    pub(super) fn start_shape(&mut self, tag: &StartTag<'_>, out: &mut Builder<'_>) {
        let group = out.scope().parent_state::<OpenDrawing>().filter(|_| HAS_FIDELITY);
        self.emit_picture(out);
        out.implicit_bookmark(odt::Frame(*tag).name().into());
        self.place_frame(&odt::Frame(*tag), group, out);
        if self.open_frame(out) && HAS_FIDELITY {
            let is_described = group.is_some_and(|group| group.is_described);
            out.attach(OpenDrawing { is_described, ..OpenDrawing::default() });
        }
    }

    pub(super) fn start_group(&mut self, tag: &StartTag<'_>, out: &mut Builder<'_>) {
        if !HAS_FIDELITY {
            return out.element_group();
        }
        let frame = odt::Frame(*tag);
        if frame.anchor_type() == Some(AnchorType::AsChar) {
            out.separate_words();
        }
        let drawing = out.scope().parent_state().unwrap_or_else(|| {
            let placement = Placement::of(&frame);
            let page = placement.and_then(|placement| placement.page);
            OpenDrawing { floats: placement.is_some(), page, is_described: false }
        });
        self.emit_picture(out);
        out.element_group();
        out.attach(drawing);
    }

    /// Captures an `svg:title` or `svg:desc`, if it is that of a shape or group. Returns whether it is. In a chart they
    /// hold the addresses of cells, and an embedded drawing has a picture of its own.
    pub(super) fn start_drawing_description(&self, out: &mut Builder<'_>) -> bool {
        let is_of_drawing = HAS_FIDELITY
            && self.objects.embedding == Embedding::Outermost
            && out.scope().parent_state::<OpenDrawing>().is_some();
        if is_of_drawing {
            out.capture(TEXT);
        }
        is_of_drawing
    }

    pub(super) fn end_description(&mut self, is_title: bool, out: &mut Builder<'_>) {
        let text = out.captured();
        if HAS_FIDELITY
            && !text.is_empty()
            && let Some(drawing) = out.scope().parent_state::<OpenDrawing>()
        {
            out.attach(OpenDrawing { is_described: true, ..drawing });
            self.picture.describe_drawing(drawing.floats);
        }
        self.picture.set_description(is_title, text, out);
    }

    /// Handles the end of a shape or a group.
    pub(super) fn end_drawing(&mut self, element: Element, out: &mut Builder<'_>) {
        let is_empty = out.is_at_line_start();
        let drawing = out.scope().state::<OpenDrawing>();
        self.picture.emit(out);
        self.clear_unused_text(out);
        if is_shape(element)
            && is_empty
            && drawing.is_some_and(|drawing| !drawing.is_described)
            && out.wanted().inline_tags
            && self.objects.embedding == Embedding::Outermost
            && !core::mem::replace(&mut self.layout.has_warned_of_shapes, true)
        {
            out.warn()
                .passed_over("drawn shapes are left out, but for their text and descriptions", Str::EMPTY);
        }
    }
}
