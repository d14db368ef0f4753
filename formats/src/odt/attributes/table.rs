//! The properties that a style gives tables, columns, rows and cells.

crate::format::getters::groups! {
    table_properties {
        /// The width of the whole table.
        width: Length = STYLE "width",
        /// Where the table stands between the margins: `left`, `center`, `right`, or `margins` to fill the
        /// width.
        align = TABLE "align",
        /// Whether neighbouring cells share one border (`collapsing`) or each draw their own (`separating`).
        border_model = TABLE "border-model",
        /// Whether the table is shown.
        display: bool = TABLE "display" => true,
        /// The space to the left of the table; `None` for a percentage.
        margin_left: Length = FO "margin-left",
        /// The space to the right of the table; `None` for a percentage.
        margin_right: Length = FO "margin-right",
        /// The space above the table; `None` for a percentage.
        margin_top: Length = FO "margin-top",
        /// The space below the table; `None` for a percentage.
        margin_bottom: Length = FO "margin-bottom",
        /// Whether the table starts a new page or column.
        break_before: Break = FO "break-before",
        /// Whether a new page or column starts after the table.
        break_after: Break = FO "break-after",
        /// The colour behind the table; `None` for `transparent`.
        background_color: Color = FO "background-color",
        /// The direction in which the columns follow each other.
        writing_mode: WritingMode = STYLE "writing-mode",
    }
    table_column_properties {
        /// The column's absolute width.
        column_width: Length = STYLE "column-width",
        /// The column's share of the table's width, as a weight and an asterisk, such as `2500*`.
        rel_column_width = STYLE "rel-column-width",
        /// Whether the width adapts to the content as that changes.
        use_optimal_column_width: bool = STYLE "use-optimal-column-width",
    }
    table_row_properties {
        /// The row's exact height.
        row_height: Length = STYLE "row-height",
        /// The least height of a row that grows with its content.
        min_row_height: Length = STYLE "min-row-height",
        /// The colour behind the row; `None` for `transparent`.
        background_color: Color = FO "background-color",
    }
    table_cell_properties {
        /// Where the content sits in the cell's height: `top`, `middle`, `bottom` or `automatic`.
        vertical_align = STYLE "vertical-align",
        /// The border on all four sides: `none`, or a width, line style and colour, as in
        /// `0.5pt solid #000000`.
        border = FO "border",
        /// The space between the border and the content, on all four sides.
        padding: Length = FO "padding",
        /// The colour that fills the cell; `None` for `transparent`.
        background_color: Color = FO "background-color",
        /// The writing direction that the cell's content inherits.
        writing_mode: WritingMode = STYLE "writing-mode",
    }
}
