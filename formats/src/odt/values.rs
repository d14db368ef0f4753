//! The keywords of ODF attributes.

use crate::value::keywords;

keywords! {
    /// What a style applies to.
    StyleFamily {
        Text = "text", Paragraph = "paragraph", Section = "section", Ruby = "ruby", Table = "table",
        TableColumn = "table-column", TableRow = "table-row", TableCell = "table-cell", Graphic = "graphic",
        Presentation = "presentation", DrawingPage = "drawing-page", Chart = "chart",
    }
    /// Where a note is printed.
    NoteClass { Footnote = "footnote", Endnote = "endnote" }
    /// Whether text or a section is shown.
    Display { Shown = "true", Hidden = "none", Condition = "condition" }
    /// Whether a row or column is shown.
    Visibility { Visible = "visible", Collapse = "collapse", Filter = "filter" }
    /// What a frame or shape moves with.
    AnchorType { Page = "page", Frame = "frame", Paragraph = "paragraph", Char = "char", AsChar = "as-char" }
    /// What an index is made from.
    IndexScope { Document = "document", Chapter = "chapter" }
    /// The type of a cell's or a variable's value.
    ValueType {
        Float = "float", Percentage = "percentage", Currency = "currency", Date = "date", Time = "time",
        Boolean = "boolean", String = "string", Void = "void",
    }
    /// The slant of a font.
    FontStyle { Normal = "normal", Italic = "italic", Oblique = "oblique" }
    /// The style of a line under, over or through text.
    LineStyle {
        None = "none", Solid = "solid", Dotted = "dotted", Dash = "dash", LongDash = "long-dash",
        DotDash = "dot-dash", DotDotDash = "dot-dot-dash", Wave = "wave",
    }
    /// The direction of lines and of their succession.
    WritingMode {
        LeftToRight = "lr-tb" | "lr", RightToLeft = "rl-tb" | "rl", TopToBottomFromRight = "tb-rl" | "tb",
        TopToBottomFromLeft = "tb-lr", Page = "page",
    }
    /// A break before or after a paragraph.
    Break { Auto = "auto", Column = "column", Page = "page" | "even-page" | "odd-page" }
}
