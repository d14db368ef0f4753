//! The properties that a style gives tables, columns, rows and cells.

crate::format::getters::groups! {
    table_properties {
        /// The width of the whole table.
        width: Length = STYLE "width",
        /// Where the table stands between the margins.
        alignment: TableAlignment = TABLE "align"; was align,
        /// Whether neighbouring cells share their borders.
        borders: BorderModel = TABLE "border-model"; was border_model,
        /// Whether the table is shown.
        display: bool = TABLE "display" => true,
        /// The colour behind the table, or `transparent`.
        background: KeywordOr<Color> = FO "background-color"; was background_color: Color,
        /// The direction in which the columns follow each other.
        writing_mode: WritingMode = STYLE "writing-mode",
        /// The table's width, as a percentage of the space that it stands in.
        rel_width: f32 = STYLE "rel-width" as percent,
        /// Whether the table may be split across pages.
        may_break_between_rows: bool = STYLE "may-break-between-rows",
        /// The shadow of the table, or `none`.
        shadow: KeywordOr<DropShadow> = STYLE "shadow",
        ..margin_properties,
        ..deprecated_margin_properties,
        ..flow_properties,
    }
    table_column_properties {
        /// The column's absolute width.
        column_width: Length = STYLE "column-width",
        /// The column's share of the table's width, as a weight to compare with those of the other columns.
        width_share: u32 = STYLE "rel-column-width" as share; was rel_column_width,
        /// Whether the width adapts to the content as that changes.
        use_optimal_column_width: bool = STYLE "use-optimal-column-width",
        ..break_properties,
    }
    table_row_properties {
        /// The row's exact height.
        row_height: Length = STYLE "row-height",
        /// The least height of a row that grows with its content.
        min_row_height: Length = STYLE "min-row-height",
        /// The colour behind the row, or `transparent`.
        background: KeywordOr<Color> = FO "background-color"; was background_color: Color,
        /// Whether the height adapts to the content as that changes.
        use_optimal_row_height: bool = STYLE "use-optimal-row-height",
        /// Whether the whole row must be on one page.
        keep_together: Keep = FO "keep-together",
        ..break_properties,
    }
    table_cell_properties {
        /// Where the content sits in the cell's height.
        vertical_alignment: VerticalAlign = STYLE "vertical-align"; was vertical_align,
        /// The border on all four sides, as written.
        #[deprecated(note = "use `all_borders`")]
        border = FO "border",
        /// The colour behind the cell, or `transparent`.
        background: KeywordOr<Color> = FO "background-color"; was background_color: Color,
        /// The writing direction that the cell's content inherits.
        writing_mode: WritingMode = STYLE "writing-mode",
        /// What decides the horizontal alignment.
        text_align_source: AlignSource = STYLE "text-align-source",
        /// Whether the characters are stacked.
        direction: CharacterDirection = STYLE "direction",
        /// How the glyphs of vertical text are turned.
        glyph_orientation_vertical: GlyphOrientation = STYLE "glyph-orientation-vertical",
        /// The line from the top left corner to the bottom right one.
        diagonal_tl_br: Border = STYLE "diagonal-tl-br",
        /// The parts of a double line from the top left corner.
        diagonal_tl_br_widths: DoubleLine = STYLE "diagonal-tl-br-widths",
        /// The line from the bottom left corner to the top right one.
        diagonal_bl_tr: Border = STYLE "diagonal-bl-tr",
        /// The parts of a double line from the bottom left corner.
        diagonal_bl_tr_widths: DoubleLine = STYLE "diagonal-bl-tr-widths",
        /// Whether lines are broken at the cell's edge.
        wrap_option: WrapOption = FO "wrap-option",
        /// How far the content is turned anticlockwise, in degrees.
        rotation_angle: f32 = STYLE "rotation-angle" as degrees,
        /// The edge that rotated content is aligned with.
        rotation_align: RotationAlign = STYLE "rotation-align",
        /// How the cell is protected when its table is.
        cell_protect: CellProtection = STYLE "cell-protect",
        /// Whether the content is printed.
        print_content: bool = STYLE "print-content",
        /// The most decimal places of a number whose data style does not say.
        decimal_places: u32 = STYLE "decimal-places",
        /// Whether the text is repeated to fill the cell's width.
        repeat_content: bool = STYLE "repeat-content",
        /// Whether the font is made smaller until the text fits.
        shrink_to_fit: bool = STYLE "shrink-to-fit",
        ..border_properties,
    }
}
