//! The properties of a page layout.

crate::format::getters::groups! {
    page_layout_properties {
        /// The width of the page, margins included.
        page_width: Length = FO "page-width",
        /// The height of the page, margins included.
        page_height: Length = FO "page-height",
        /// How the page is turned for printing: `portrait` or `landscape`.
        print_orientation = STYLE "print-orientation",
        /// The direction of the page's columns, and the writing direction that its content inherits.
        writing_mode: WritingMode = STYLE "writing-mode",
        ..margin_properties,
        ..deprecated_margin_properties,
        ..border_properties,
    }
}
