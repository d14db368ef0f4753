//! The margins, borders and breaks that several kinds of properties have.

crate::format::getters::groups! {
    margin_properties {
        /// The space outside the border, on each side that has no margin of its own. In a style, a percentage
        /// refers to the parent style's margin.
        margin: LengthOrPercent = FO "margin",
        /// The space on the left, outside the border.
        left_margin: LengthOrPercent = FO "margin-left",
        /// The space on the right, outside the border.
        right_margin: LengthOrPercent = FO "margin-right",
        /// The space above, outside the border.
        top_margin: LengthOrPercent = FO "margin-top",
        /// The space below, outside the border.
        bottom_margin: LengthOrPercent = FO "margin-bottom",
    }
    deprecated_margin_properties {
        /// The space on the left; `None` for a percentage.
        #[deprecated(note = "use `left_margin`")]
        margin_left: Length = FO "margin-left",
        /// The space on the right; `None` for a percentage.
        #[deprecated(note = "use `right_margin`")]
        margin_right: Length = FO "margin-right",
        /// The space above; `None` for a percentage.
        #[deprecated(note = "use `top_margin`")]
        margin_top: Length = FO "margin-top",
        /// The space below; `None` for a percentage.
        #[deprecated(note = "use `bottom_margin`")]
        margin_bottom: Length = FO "margin-bottom",
    }
    border_properties {
        /// The border on each side that has none of its own.
        all_borders: Border = FO "border",
        /// The border on the left.
        left_border: Border = FO "border-left",
        /// The border on the right.
        right_border: Border = FO "border-right",
        /// The border above.
        top_border: Border = FO "border-top",
        /// The border below.
        bottom_border: Border = FO "border-bottom",
        /// The parts of a double border, on each side that has none of its own.
        border_line_width: DoubleLine = STYLE "border-line-width",
        /// The parts of a double border on the left.
        left_border_line_width: DoubleLine = STYLE "border-line-width-left",
        /// The parts of a double border on the right.
        right_border_line_width: DoubleLine = STYLE "border-line-width-right",
        /// The parts of a double border above.
        top_border_line_width: DoubleLine = STYLE "border-line-width-top",
        /// The parts of a double border below.
        bottom_border_line_width: DoubleLine = STYLE "border-line-width-bottom",
        /// The space between the border and the content, on each side that has no padding of its own.
        padding: Length = FO "padding",
        /// The space between the content and the border on the left.
        left_padding: Length = FO "padding-left",
        /// The space between the content and the border on the right.
        right_padding: Length = FO "padding-right",
        /// The space between the content and the border above.
        top_padding: Length = FO "padding-top",
        /// The space between the content and the border below.
        bottom_padding: Length = FO "padding-bottom",
        /// The shadow of the box, or `none`.
        shadow: KeywordOr<DropShadow> = STYLE "shadow",
    }
    break_properties {
        /// Whether it starts a new page or column.
        break_before: Break = FO "break-before",
        /// Whether a new page or column starts after it.
        break_after: Break = FO "break-after",
    }
    flow_properties {
        /// Whether it must be on the same page as the start of the next paragraph or table.
        keep_with_next: Keep = FO "keep-with-next",
        /// The number of the page that it starts, if its style names a master page, or `auto` to count on.
        page_number: KeywordOr<u32> = STYLE "page-number",
        ..break_properties,
    }
}
