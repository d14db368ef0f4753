//! The paragraph properties of a style.

crate::format::getters::groups! {
    paragraph_properties {
        /// How the lines are aligned; start and end follow the writing direction.
        text_align: Alignment = FO "text-align",
        /// The first line's indent beyond the other lines', negative if it hangs; `None` for a percentage.
        text_indent: Length = FO "text-indent",
        /// The height of each line: `normal`, a length with its unit such as `0.5cm`, or a percentage such as
        /// `150%`.
        line_height = FO "line-height",
        /// The paragraph's indent on the left; `None` for a percentage.
        margin_left: Length = FO "margin-left",
        /// The paragraph's indent on the right; `None` for a percentage.
        margin_right: Length = FO "margin-right",
        /// The space above the paragraph; `None` for a percentage.
        margin_top: Length = FO "margin-top",
        /// The space below the paragraph; `None` for a percentage.
        margin_bottom: Length = FO "margin-bottom",
        /// Whether the paragraph starts a new page or column.
        break_before: Break = FO "break-before",
        /// Whether a new page or column starts after the paragraph.
        break_after: Break = FO "break-after",
        /// The colour behind the paragraph; `None` for `transparent`.
        background_color: Color = FO "background-color",
        /// The direction in which the text runs and its lines follow each other.
        writing_mode: WritingMode = STYLE "writing-mode",
        /// The fewest lines of a split paragraph that may stand at the top of a page.
        widows: u32 = FO "widows",
        /// The fewest lines of a split paragraph that may stand at the foot of a page.
        orphans: u32 = FO "orphans",
    }
}
