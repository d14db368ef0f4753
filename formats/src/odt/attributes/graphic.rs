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
        /// An identifier, unique within the XML file, by which connectors and RDF metadata refer to it.
        xml_id = XML "id",
        /// Its identifier in the older form, which `xml_id` overrides.
        id = DRAW "id",
        /// The names of further graphic styles, separated by white space.
        class_names = DRAW "class-names",
        /// The name of the paragraph style for the text in it.
        text_style_name = DRAW "text-style-name",
        /// The name of the layer that it is on.
        layer = DRAW "layer",
        /// The identifier of the text box that holds its caption.
        caption_id = DRAW "caption-id",
        /// The name of the frame whose content this one repeats.
        copy_of = DRAW "copy-of",
        /// The identifier of the form control that a control shape shows.
        control = DRAW "control",
        /// The radius of rounded corners.
        corner_radius: Length = DRAW "corner-radius",
        /// The horizontal position of a line's start.
        x1: Length = SVG "x1",
        /// The vertical position of a line's start.
        y1: Length = SVG "y1",
        /// The horizontal position of a line's end.
        x2: Length = SVG "x2",
        /// The vertical position of a line's end.
        y2: Length = SVG "y2",
        /// The identifier of the shape that a connector starts at.
        start_shape = DRAW "start-shape",
        /// The identifier of the shape that a connector ends at.
        end_shape = DRAW "end-shape",
        /// The horizontal radius of an ellipse or of rounded corners.
        rx: Length = SVG "rx",
        /// The vertical radius of an ellipse or of rounded corners.
        ry: Length = SVG "ry",
        /// The part of a circle or ellipse that is drawn; without it, all is.
        arc_kind: ArcKind = DRAW "kind",
        /// Where that part starts, in degrees.
        start_angle: f32 = DRAW "start-angle" as degrees,
        /// Where that part ends, in degrees.
        end_angle: f32 = DRAW "end-angle" as degrees,
        /// How many corners a regular polygon has.
        corners: u32 = DRAW "corners",
        /// Whether a regular polygon is a star.
        concave: bool = DRAW "concave",
        ..relative_size_attributes,
        ..outline_attributes,
    }
    relative_size_attributes {
        /// The width as a percentage of the space around it, or `scale` or `scale-min` to keep the
        /// proportions.
        rel_width: KeywordOr<f32> = STYLE "rel-width" as keyword_or_percent,
        /// The height as a percentage of the space around it, or `scale` or `scale-min` to keep the
        /// proportions.
        rel_height: KeywordOr<f32> = STYLE "rel-height" as keyword_or_percent,
    }
    outline_attributes {
        /// The left, top, width and height of the coordinate system of `points` and `path`.
        view_box: Items<'a, f32> = SVG "viewBox",
        /// The corners of a polygon or polyline, as `x,y` pairs separated by spaces.
        points = DRAW "points",
        /// The outline of a path, as SVG path data.
        path = SVG "d",
        /// The horizontal position of the centre of a circle or ellipse.
        cx: Length = SVG "cx",
        /// The vertical position of the centre of a circle or ellipse.
        cy: Length = SVG "cy",
        /// The radius of a circle.
        radius: Length = SVG "r",
    }
    size_limit_attributes {
        /// The least width of a box that grows with its text.
        min_width: LengthOrPercent = FO "min-width",
        /// The greatest width of a box that grows with its text.
        max_width: LengthOrPercent = FO "max-width",
        /// The greatest height of a box that grows with its text.
        max_height: LengthOrPercent = FO "max-height",
    }
    fill_properties {
        /// What the area is filled with.
        fill: Fill = DRAW "fill",
        /// The colour of a solid fill.
        fill_color: Color = DRAW "fill-color",
        /// The name of the gradient that fills the area.
        fill_gradient_name = DRAW "fill-gradient-name",
        /// The name of the hatch that fills the area.
        fill_hatch_name = DRAW "fill-hatch-name",
        /// Whether the fill colour shows behind a hatch.
        fill_hatch_solid: bool = DRAW "fill-hatch-solid",
        /// The name of the bitmap that fills the area.
        fill_image_name = DRAW "fill-image-name",
        /// How that bitmap fills the area.
        repeat: Repeat = STYLE "repeat",
        /// How opaque the fill is, in percent.
        opacity: f32 = DRAW "opacity" as percent,
    }
    graphic_properties {
        /// What a new frame in this style is attached to.
        anchor_type: AnchorType = "anchor-type",
        /// The page of a new frame that is anchored to one, counted from 1.
        anchor_page_number: u32 = "anchor-page-number",
        /// The horizontal offset of a new frame.
        x: Length = SVG "x",
        /// The vertical offset of a new frame.
        y: Length = SVG "y",
        /// The width of a new frame.
        width: Length = SVG "width",
        /// The height of a new frame.
        height: Length = SVG "height",
        /// The least height of a box that grows with its text.
        min_height: LengthOrPercent = FO "min-height",
        /// How the frame is placed from left to right.
        horizontal_pos: HorizontalPosition = STYLE "horizontal-pos",
        /// What the horizontal position refers to.
        horizontal_rel: ReferenceArea = STYLE "horizontal-rel",
        /// How the frame is placed from top to bottom.
        vertical_pos: VerticalPosition = STYLE "vertical-pos",
        /// What the vertical position refers to.
        vertical_rel: ReferenceArea = STYLE "vertical-rel",
        /// Whether the frame stays inside the column or cell of its anchor.
        flow_with_text: bool = STYLE "flow-with-text",
        /// Where text flows beside the frame.
        wrap: Wrap = STYLE "wrap",
        /// The least room in which text flows with `Wrap::Dynamic`.
        wrap_dynamic_threshold: Length = STYLE "wrap-dynamic-threshold",
        /// How many paragraphs may flow beside the frame, or `no-limit`.
        number_wrapped_paragraphs: KeywordOr<u32> = STYLE "number-wrapped-paragraphs",
        /// Whether text follows the content's outline, and not the box.
        wrap_contour: bool = STYLE "wrap-contour",
        /// Whether text also flows inside that outline.
        wrap_contour_mode: ContourMode = STYLE "wrap-contour-mode",
        /// Whether the frame covers the text that runs through it.
        run_through: RunThrough = STYLE "run-through",
        /// What is done when the text is too long for the frame.
        overflow_behavior: Overflow = STYLE "overflow-behavior",
        /// Whether a shape gets wider to fit its text.
        auto_grow_width: bool = DRAW "auto-grow-width",
        /// Whether a shape gets taller to fit its text.
        auto_grow_height: bool = DRAW "auto-grow-height",
        /// Whether the lines of a shape's own text are broken at its edge.
        wrap_option: WrapOption = FO "wrap-option",
        /// Where a shape's text sits in its width.
        textarea_horizontal_align: Alignment = DRAW "textarea-horizontal-align",
        /// Where a shape's text sits in its height.
        textarea_vertical_align: VerticalAlign = DRAW "textarea-vertical-align",
        /// The writing direction that the content inherits.
        writing_mode: WritingMode = STYLE "writing-mode",
        /// What an editor should refuse to change.
        protect: Items<'a, Protection> = STYLE "protect",
        /// Whether the content can be edited in a read-only document.
        editable: bool = STYLE "editable",
        /// Whether the content is printed.
        print_content: bool = STYLE "print-content",
        /// The colour behind the content, or `transparent`.
        background: KeywordOr<Color> = FO "background-color",
        /// How transparent the background is, in percent.
        background_transparency: f32 = STYLE "background-transparency" as percent,
        /// How a picture is cropped.
        clip: Clip = FO "clip",
        /// How a picture is flipped.
        mirror: Items<'a, Mirror> = STYLE "mirror",
        /// Whether a picture is shown in its own colours.
        color_mode: ColorMode = DRAW "color-mode",
        /// Whether a picture is shown as a negative.
        color_inversion: bool = DRAW "color-inversion",
        /// The change to a picture's brightness, in percent.
        luminance: f32 = DRAW "luminance" as percent,
        /// The change to a picture's contrast, in percent.
        contrast: f32 = DRAW "contrast" as percent,
        /// A picture's gamma in percent, where 100 changes nothing.
        gamma: f32 = DRAW "gamma" as percent,
        /// The change to a picture's red channel, in percent.
        red: f32 = DRAW "red" as percent,
        /// The change to a picture's green channel, in percent.
        green: f32 = DRAW "green" as percent,
        /// The change to a picture's blue channel, in percent.
        blue: f32 = DRAW "blue" as percent,
        /// How opaque a picture is, in percent.
        image_opacity: f32 = DRAW "image-opacity" as percent,
        /// How a shape's outline is drawn.
        stroke: Stroke = DRAW "stroke",
        /// The name of the pattern of a dashed outline.
        stroke_dash = DRAW "stroke-dash",
        /// The thickness of the outline.
        stroke_width: Length = SVG "stroke-width",
        /// The colour of the outline.
        stroke_color: Color = SVG "stroke-color",
        /// How opaque the outline is, in percent.
        stroke_opacity: f32 = SVG "stroke-opacity" as percent_or_fraction,
        /// The shape of the outline's corners.
        stroke_linejoin: LineJoin = DRAW "stroke-linejoin",
        /// The shape of the outline's ends.
        stroke_linecap: LineCap = SVG "stroke-linecap",
        /// The name of the marker, such as an arrowhead, at a line's start.
        marker_start = DRAW "marker-start",
        /// The name of the marker at a line's end.
        marker_end = DRAW "marker-end",
        /// Whether a shape casts a shadow. A frame has `shadow` instead.
        shape_shadow: ShadowVisibility = DRAW "shadow",
        /// How far a shape's shadow lies to the right.
        shadow_offset_x: Length = DRAW "shadow-offset-x",
        /// How far a shape's shadow lies below.
        shadow_offset_y: Length = DRAW "shadow-offset-y",
        /// The colour of a shape's shadow.
        shadow_color: Color = DRAW "shadow-color",
        /// How opaque a shape's shadow is, in percent.
        shadow_opacity: f32 = DRAW "shadow-opacity" as percent,
        /// The horizontal distance that a connector keeps from the shape at its start.
        start_line_spacing_horizontal: Length = DRAW "start-line-spacing-horizontal",
        /// The vertical distance that a connector keeps from the shape at its start.
        start_line_spacing_vertical: Length = DRAW "start-line-spacing-vertical",
        /// The horizontal distance that a connector keeps from the shape at its end.
        end_line_spacing_horizontal: Length = DRAW "end-line-spacing-horizontal",
        /// The vertical distance that a connector keeps from the shape at its end.
        end_line_spacing_vertical: Length = DRAW "end-line-spacing-vertical",
        ..relative_size_attributes,
        ..size_limit_attributes,
        ..margin_properties,
        ..border_properties,
        ..fill_properties,
    }
}
