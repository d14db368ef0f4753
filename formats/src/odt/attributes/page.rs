//! The properties of a page layout.

crate::format::getters::groups! {
    page_layout_properties {
        /// The width of the page, margins included.
        page_width: Length = FO "page-width",
        /// The height of the page, margins included.
        page_height: Length = FO "page-height",
        /// How the page is turned for printing.
        orientation: Orientation = STYLE "print-orientation"; was print_orientation,
        /// The direction of the page's columns, and the writing direction that its content inherits.
        writing_mode: WritingMode = STYLE "writing-mode",
        /// The colour behind the page, or `transparent`.
        background: KeywordOr<Color> = FO "background-color",
        /// The number of the first page, or `continue` to count on.
        first_page_number: KeywordOr<u32> = STYLE "first-page-number",
        /// The printer's tray to take the paper from, or `default`.
        paper_tray_name = STYLE "paper-tray-name",
        /// The most height that footnotes may take on a page, or 0 for no limit.
        footnote_max_height: Length = STYLE "footnote-max-height",
        /// The name of the paragraph style whose line height gives the grid of baselines.
        register_truth_ref_style_name = STYLE "register-truth-ref-style-name",
        /// What the grid for East Asian text aligns.
        layout_grid_mode: LayoutGrid = STYLE "layout-grid-mode",
        /// Whether the grid's cells have a width of their own, and are not squares with room for ruby.
        layout_grid_standard_mode: bool = STYLE "layout-grid-standard-mode",
        /// How many lines the grid has on a page.
        layout_grid_lines: u32 = STYLE "layout-grid-lines",
        /// The height of a grid line's text.
        layout_grid_base_height: Length = STYLE "layout-grid-base-height",
        /// The width of a grid cell.
        layout_grid_base_width: Length = STYLE "layout-grid-base-width",
        /// The height of a grid line's ruby.
        layout_grid_ruby_height: Length = STYLE "layout-grid-ruby-height",
        /// Whether the room for ruby is below the text.
        layout_grid_ruby_below: bool = STYLE "layout-grid-ruby-below",
        /// The colour that the grid is drawn in.
        layout_grid_color: Color = STYLE "layout-grid-color",
        /// Whether the grid is printed.
        layout_grid_print: bool = STYLE "layout-grid-print",
        /// Whether the grid is shown on screen.
        layout_grid_display: bool = STYLE "layout-grid-display",
        /// Whether each character is centred in a grid cell.
        layout_grid_snap_to: bool = STYLE "layout-grid-snap-to",
        ..margin_properties,
        ..deprecated_margin_properties,
        ..border_properties,
        ..numeral_attributes,
        ..affix_attributes,
        ..fill_properties,
    }
}
