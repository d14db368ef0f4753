//! The attributes of frames and shapes, and the properties that a style gives them.

crate::format::getters::groups! {
    shape_attributes {
        /// The name by which links and other elements refer to the frame or shape.
        name = DRAW "name",
        /// The name of the graphic style, which gives the border, fill and text wrapping.
        style_name = DRAW "style-name",
        /// What the frame or shape is attached to, and so moves with.
        anchor_type: AnchorType = "anchor-type",
        /// The physical page that it lies on when it is anchored to a page, counted from 1.
        anchor_page_number: u32 = "anchor-page-number",
        /// The horizontal offset of its left edge, from an origin that the anchor and the style decide;
        /// shapes given by end points or a centre have none.
        x: Length = SVG "x",
        /// The vertical offset of its top edge, from an origin that the anchor and the style decide; shapes
        /// given by end points or a centre have none.
        y: Length = SVG "y",
        /// The width of its bounding box, before any transformation.
        width: Length = SVG "width",
        /// The height of its bounding box, before any transformation.
        height: Length = SVG "height",
        /// Its place in the stacking order, in which higher numbers lie in front.
        z_index: u32 = DRAW "z-index",
        /// The transformations to apply in order, from `matrix`, `rotate`, `scale`, `skewX`, `skewY` and
        /// `translate`, with angles in radians, as in `rotate(0.5) translate(1cm 2cm)`.
        transform = DRAW "transform",
    }
}
