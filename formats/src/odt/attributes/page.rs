//! The properties of a page layout.

crate::format::getters::groups! {
    page_layout_properties {
        /// The width of the page, margins included.
        page_width: Length = FO "page-width",
        /// The height of the page, margins included.
        page_height: Length = FO "page-height",
        /// How the page is turned for printing: `portrait` or `landscape`.
        print_orientation = STYLE "print-orientation",
        /// The blank space at the page's left edge; `None` for a percentage.
        margin_left: Length = FO "margin-left",
        /// The blank space at the page's right edge; `None` for a percentage.
        margin_right: Length = FO "margin-right",
        /// The blank space at the page's top edge, above any header; `None` for a percentage.
        margin_top: Length = FO "margin-top",
        /// The blank space at the page's bottom edge, below any footer; `None` for a percentage.
        margin_bottom: Length = FO "margin-bottom",
        /// The direction of the page's columns, and the writing direction that its content inherits.
        writing_mode: WritingMode = STYLE "writing-mode",
    }
}
