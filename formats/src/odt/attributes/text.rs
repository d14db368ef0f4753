//! The character properties of a style.

crate::format::getters::groups! {
    text_properties {
        /// The weight: `normal`, `bold`, or `100` to `900` in hundreds.
        font_weight = FO "font-weight",
        /// Whether the letters are upright, italic or oblique.
        font_style: FontStyle = FO "font-style",
        /// The size of the font; `None` for a percentage of the parent style's size, which document events
        /// [resolve](crate::nodes::TextStyle::size).
        font_size: Length = FO "font-size",
        /// The font's family name, or several separated by commas, given directly instead of through
        /// `font_name`.
        font_family = FO "font-family",
        /// The name of the font declaration to use.
        font_name = STYLE "font-name",
        /// Whether lower case is drawn as small capitals: `normal` or `small-caps`.
        font_variant = FO "font-variant",
        /// The letter case in which the text is shown: `none`, `lowercase`, `uppercase` or `capitalize`.
        text_transform = FO "text-transform",
        /// The colour of the characters.
        color: Color = FO "color",
        /// The colour behind the characters; `None` for `transparent`.
        background_color: Color = FO "background-color",
        /// The pattern of the line under the text.
        text_underline_style: LineStyle = STYLE "text-underline-style",
        /// The pattern of the line over the text.
        text_overline_style: LineStyle = STYLE "text-overline-style",
        /// The pattern of the line that strikes the text out.
        text_line_through_style: LineStyle = STYLE "text-line-through-style",
        /// The shift from the baseline (`super`, `sub`, or a percentage of the font's height, negative for
        /// down), then optionally the size as a percentage, as in `super 58%`.
        text_position = STYLE "text-position",
        /// The space added between characters, or taken away if negative; `None` for `normal`.
        letter_spacing: Length = FO "letter-spacing",
        /// The text's language, as an ISO 639 code such as `en`.
        language = FO "language",
        /// The country that narrows down the language, as an ISO 3166 code such as `US`.
        country = FO "country",
        /// Whether the text is shown, hidden, or hidden on a condition.
        display: Display = "display",
    }
}
