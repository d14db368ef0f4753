//! The paragraph properties of a style.

crate::format::getters::groups! {
    paragraph_properties {
        /// How the lines are aligned; start and end follow the writing direction.
        text_align: Alignment = FO "text-align",
        /// The first line's indent beyond the other lines', negative if it hangs. A percentage refers to the
        /// parent style's indent.
        first_line_indent: LengthOrPercent = FO "text-indent"; was text_indent: Length,
        /// The exact height of each line, its percentage of the normal height, or `normal`.
        height_of_lines: KeywordOr<LengthOrPercent> = FO "line-height"; was line_height,
        /// The colour behind the paragraph, or `transparent`.
        background: KeywordOr<Color> = FO "background-color"; was background_color: Color,
        /// The direction in which the text runs and its lines follow each other.
        writing_mode: WritingMode = STYLE "writing-mode",
        /// The fewest lines of a split paragraph that may stand at the top of a page.
        widows: u32 = FO "widows",
        /// The fewest lines of a split paragraph that may stand at the foot of a page.
        orphans: u32 = FO "orphans",
        /// The least height of a line.
        line_height_at_least: Length = STYLE "line-height-at-least",
        /// The space added between two lines.
        line_spacing: Length = STYLE "line-spacing",
        /// Whether a line's height follows from the font's size alone, and not from its metrics.
        font_independent_line_spacing: bool = STYLE "font-independent-line-spacing",
        /// Whether the space between two paragraphs of the same style is left out.
        contextual_spacing: bool = STYLE "contextual-spacing",
        /// How the last line of a justified paragraph is aligned.
        text_align_last: Alignment = FO "text-align-last",
        /// Whether a word alone on a justified last line is stretched.
        justify_single_word: bool = STYLE "justify-single-word",
        /// Whether the font's size gives the first line's indent.
        auto_text_indent: bool = STYLE "auto-text-indent",
        /// Whether all lines must be on one page or in one column.
        keep_together: Keep = FO "keep-together",
        /// The interval between default tab stops.
        tab_stop_distance: Length = STYLE "tab-stop-distance",
        /// Whether a word may be hyphenated across pages.
        hyphenation_keep: HyphenationKeep = FO "hyphenation-keep",
        /// The most successive lines that may end in a hyphen, or `no-limit`.
        hyphenation_ladder_count: KeywordOr<u32> = FO "hyphenation-ladder-count",
        /// Whether the baselines keep to the page's grid, so that they match on both sides of a sheet.
        register_true: bool = STYLE "register-true",
        /// Whether neighbouring paragraphs with the same border share one box.
        join_border: bool = STYLE "join-border",
        /// How transparent the background is, in percent.
        background_transparency: f32 = STYLE "background-transparency" as percent,
        /// Whether the lines are numbered.
        number_lines: bool = "number-lines",
        /// The number at which the count of lines starts again.
        line_number: u32 = "line-number",
        /// Whether space is added where the script changes.
        text_autospace: Autospace = STYLE "text-autospace",
        /// Whether punctuation may hang beyond the end of a line.
        punctuation_wrap: PunctuationWrap = STYLE "punctuation-wrap",
        /// Which rules decide where East Asian text may break.
        line_break: LineBreaking = STYLE "line-break",
        /// How characters of different sizes line up in a line.
        vertical_align: VerticalAlign = STYLE "vertical-align",
        /// Whether an editor may choose the writing mode again as the text changes.
        writing_mode_automatic: bool = STYLE "writing-mode-automatic",
        /// Whether the text keeps to the page's layout grid.
        snap_to_layout_grid: bool = STYLE "snap-to-layout-grid",
        ..margin_properties,
        ..deprecated_margin_properties,
        ..border_properties,
        ..flow_properties,
    }
}
