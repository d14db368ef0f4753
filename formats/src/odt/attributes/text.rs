//! The character properties of a style.

crate::format::getters::groups! {
    text_properties {
        /// The weight from 100 to 900, where 400 is normal and 700 is bold.
        font_weight_latin: u32 = FO "font-weight" as font_weight; was font_weight,
        /// Whether the letters are upright, italic or oblique.
        font_style: FontStyle = FO "font-style",
        /// The size of the font, or its percentage of the parent style's size, which document events
        /// [resolve](crate::nodes::TextStyle::size).
        font_size_latin: LengthOrPercent = FO "font-size"; was font_size: Length,
        /// The font's family name, or several separated by commas, given directly instead of through
        /// `font_name`.
        font_family = FO "font-family",
        /// The name of the font declaration to use.
        font_name = STYLE "font-name",
        /// Whether lower case is drawn as small capitals.
        variant: FontVariant = FO "font-variant"; was font_variant,
        /// The letter case in which the text is shown.
        letter_case: TextTransform = FO "text-transform"; was text_transform,
        /// The colour of the characters.
        color: Color = FO "color",
        /// The colour behind the characters, or `transparent`.
        background: KeywordOr<Color> = FO "background-color"; was background_color: Color,
        /// The pattern of the line under the text.
        text_underline_style: LineStyle = STYLE "text-underline-style",
        /// The pattern of the line over the text.
        text_overline_style: LineStyle = STYLE "text-overline-style",
        /// The pattern of the line that strikes the text out.
        text_line_through_style: LineStyle = STYLE "text-line-through-style",
        /// How far the text is raised: `super`, `sub`, or a percentage of the font's height, negative for
        /// down.
        baseline_shift: KeywordOr<f32> = STYLE "text-position" as baseline_shift; was text_position,
        /// The size of raised or lowered text, as a percentage of the font's size.
        shifted_size: f32 = STYLE "text-position" as shifted_size,
        /// The space added between characters, or taken away if negative, or `normal`.
        tracking: KeywordOr<Length> = FO "letter-spacing"; was letter_spacing: Length,
        /// The text's language, as an ISO 639 code such as `en`.
        language = FO "language",
        /// The country that narrows down the language, as an ISO 3166 code such as `US`.
        country = FO "country",
        /// Whether the text is shown, hidden, or hidden on a condition.
        display: Display = "display",
        /// The condition on which the text is hidden, for which ODF allows only `none`.
        condition = "condition",
        /// Whether the viewer picks a colour that contrasts with the background, in place of `color`.
        use_window_font_color: bool = STYLE "use-window-font-color",
        /// Whether only the outlines of the characters are drawn.
        text_outline: bool = STYLE "text-outline",
        /// The shadow of the characters, or `none`.
        text_shadow: KeywordOr<DropShadow> = FO "text-shadow",
        /// Whether the characters seem raised or sunk.
        font_relief: FontRelief = STYLE "font-relief",
        /// Whether pairs of letters are kerned.
        letter_kerning: bool = STYLE "letter-kerning",
        /// Whether the text blinks.
        text_blinking: bool = STYLE "text-blinking",
        /// Whether the text is packed into the space of one character, or into two half-height lines.
        text_combine: TextCombine = STYLE "text-combine",
        /// The bracket before two combined lines.
        text_combine_start_char = STYLE "text-combine-start-char",
        /// The bracket after two combined lines.
        text_combine_end_char = STYLE "text-combine-end-char",
        /// The mark that stresses each character.
        emphasis_mark: EmphasisMark = STYLE "text-emphasize" as word::<0, _>,
        /// Where the marks of emphasis stand.
        emphasis_position: MarkPosition = STYLE "text-emphasize" as word::<1, _>,
        /// The width of the characters, as a percentage of their normal width.
        text_scale: f32 = STYLE "text-scale" as percent,
        /// How far the text is turned anticlockwise, in degrees.
        text_rotation_angle: f32 = STYLE "text-rotation-angle" as degrees,
        /// Whether rotated text is scaled to fit the line.
        text_rotation_scale: RotationScale = STYLE "text-rotation-scale",
        /// Whether words are hyphenated automatically.
        hyphenate: bool = FO "hyphenate",
        /// The fewest characters before a hyphen.
        hyphenation_remain_char_count: u32 = FO "hyphenation-remain-char-count",
        /// The fewest characters that hyphenation moves to the next line.
        hyphenation_push_char_count: u32 = FO "hyphenation-push-char-count",
        /// Which script's font properties apply, for a consumer that does not tell scripts apart itself.
        script_type: ScriptType = STYLE "script-type",
        /// The class to pick a substitute font from.
        font_family_generic: GenericFamily = STYLE "font-family-generic",
        /// The name of the face within its family, such as `Bold`.
        font_style_name = STYLE "font-style-name",
        /// Whether all glyphs are equally wide.
        font_pitch: FontPitch = STYLE "font-pitch",
        /// The name of the font's encoding, or `x-symbol` if its glyphs do not follow Unicode.
        font_charset = STYLE "font-charset",
        /// What is added to the parent style's font size.
        font_size_rel: Length = STYLE "font-size-rel",
        /// The writing system, as an ISO 15924 code such as `Latn`.
        script = FO "script",
        /// The language as a BCP 47 tag, where language, script and country cannot express it.
        rfc_language_tag = STYLE "rfc-language-tag",
        ..line_properties,
        ..script_properties,
    }
    line_properties {
        /// Whether the line under the text is single or double.
        text_underline_type: LineType = STYLE "text-underline-type",
        /// The thickness of the line under the text, or a keyword such as `auto` or `bold`.
        text_underline_width: KeywordOr<LengthOrPercent> = STYLE "text-underline-width",
        /// The colour of the line under the text, or `font-color`.
        text_underline_color: KeywordOr<Color> = STYLE "text-underline-color",
        /// Whether the line under the text leaves out spaces.
        text_underline_mode: LineMode = STYLE "text-underline-mode",
        /// Whether the line over the text is single or double.
        text_overline_type: LineType = STYLE "text-overline-type",
        /// The thickness of the line over the text, or a keyword such as `auto` or `bold`.
        text_overline_width: KeywordOr<LengthOrPercent> = STYLE "text-overline-width",
        /// The colour of the line over the text, or `font-color`.
        text_overline_color: KeywordOr<Color> = STYLE "text-overline-color",
        /// Whether the line over the text leaves out spaces.
        text_overline_mode: LineMode = STYLE "text-overline-mode",
        /// Whether the line through the text is single or double.
        text_line_through_type: LineType = STYLE "text-line-through-type",
        /// The thickness of the line through the text, or a keyword such as `auto` or `bold`.
        text_line_through_width: KeywordOr<LengthOrPercent> = STYLE "text-line-through-width",
        /// The colour of the line through the text, or `font-color`.
        text_line_through_color: KeywordOr<Color> = STYLE "text-line-through-color",
        /// Whether the line through the text leaves out spaces.
        text_line_through_mode: LineMode = STYLE "text-line-through-mode",
        /// The character that strikes the text out in place of a line, such as `/`.
        text_line_through_text = STYLE "text-line-through-text",
        /// The name of the text style for that character.
        text_line_through_text_style = STYLE "text-line-through-text-style",
    }
    script_properties {
        /// The name of the font declaration for Chinese, Japanese and Korean.
        font_name_asian = STYLE "font-name-asian",
        /// The font family for Chinese, Japanese and Korean.
        font_family_asian = STYLE "font-family-asian",
        /// The class of the font for Chinese, Japanese and Korean.
        font_family_generic_asian: GenericFamily = STYLE "font-family-generic-asian",
        /// The name of the face for Chinese, Japanese and Korean.
        font_style_name_asian = STYLE "font-style-name-asian",
        /// The pitch of the font for Chinese, Japanese and Korean.
        font_pitch_asian: FontPitch = STYLE "font-pitch-asian",
        /// The encoding of the font for Chinese, Japanese and Korean.
        font_charset_asian = STYLE "font-charset-asian",
        /// The font size for Chinese, Japanese and Korean.
        font_size_asian: LengthOrPercent = STYLE "font-size-asian",
        /// The change from the parent style's font size for Chinese, Japanese and Korean.
        font_size_rel_asian: Length = STYLE "font-size-rel-asian",
        /// The slant for Chinese, Japanese and Korean.
        font_style_asian: FontStyle = STYLE "font-style-asian",
        /// The weight, from 100 to 900, for Chinese, Japanese and Korean.
        font_weight_asian: u32 = STYLE "font-weight-asian" as font_weight,
        /// The ISO 639 language code for Chinese, Japanese and Korean.
        language_asian = STYLE "language-asian",
        /// The ISO 3166 country code for Chinese, Japanese and Korean.
        country_asian = STYLE "country-asian",
        /// The ISO 15924 script code for Chinese, Japanese and Korean.
        script_asian = STYLE "script-asian",
        /// The BCP 47 language tag for Chinese, Japanese and Korean.
        rfc_language_tag_asian = STYLE "rfc-language-tag-asian",
        /// The name of the font declaration for complex scripts, such as Arabic.
        font_name_complex = STYLE "font-name-complex",
        /// The font family for complex scripts, such as Arabic.
        font_family_complex = STYLE "font-family-complex",
        /// The class of the font for complex scripts, such as Arabic.
        font_family_generic_complex: GenericFamily = STYLE "font-family-generic-complex",
        /// The name of the face for complex scripts, such as Arabic.
        font_style_name_complex = STYLE "font-style-name-complex",
        /// The pitch of the font for complex scripts, such as Arabic.
        font_pitch_complex: FontPitch = STYLE "font-pitch-complex",
        /// The encoding of the font for complex scripts, such as Arabic.
        font_charset_complex = STYLE "font-charset-complex",
        /// The font size for complex scripts, such as Arabic.
        font_size_complex: LengthOrPercent = STYLE "font-size-complex",
        /// The change from the parent style's font size for complex scripts, such as Arabic.
        font_size_rel_complex: Length = STYLE "font-size-rel-complex",
        /// The slant for complex scripts, such as Arabic.
        font_style_complex: FontStyle = STYLE "font-style-complex",
        /// The weight, from 100 to 900, for complex scripts, such as Arabic.
        font_weight_complex: u32 = STYLE "font-weight-complex" as font_weight,
        /// The ISO 639 language code for complex scripts, such as Arabic.
        language_complex = STYLE "language-complex",
        /// The ISO 3166 country code for complex scripts, such as Arabic.
        country_complex = STYLE "country-complex",
        /// The ISO 15924 script code for complex scripts, such as Arabic.
        script_complex = STYLE "script-complex",
        /// The BCP 47 language tag for complex scripts, such as Arabic.
        rfc_language_tag_complex = STYLE "rfc-language-tag-complex",
    }
}
