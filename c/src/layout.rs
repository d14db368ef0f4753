//! Layout as one flat struct. The manual of `pulldoc::layout` says more about each property.

use pulldoc::layout::{
    Anchor, Break, Distance, HorizontalAlignment, Layout, LineSpacing, Origin, Sides, TabStop, Wrap,
};
use pulldoc::{Border, BorderStyle, Color, Event, Length, Tag, VerticalAlignment};

use crate::abi::Growable;

/// The most tab stops that a paragraph has.
pub const PULLDOC_MAX_TAB_STOPS: usize = 64;
/// A colour is this bit with `0xRRGGBB`, or 0 if there is none.
pub const PULLDOC_HAS_COLOR: u32 = 1 << 24;

/// The unit of a measure. Later releases may add values to this and to the other enums of layout.
#[repr(u32)]
#[derive(Clone, Copy)]
pub enum PulldocUnit {
    /// The file states no such measure.
    PulldocUnitNone,
    /// Points, at 72 to the inch.
    PulldocUnitPoints,
    /// A percentage.
    PulldocUnitPercent,
    /// Characters of average width.
    PulldocUnitCharacters,
    /// Lines.
    PulldocUnitLines,
    /// Steps of indentation.
    PulldocUnitLevels,
    /// For line spacing: at least this many points.
    PulldocUnitLeastPoints,
    /// For line spacing: this many points between lines.
    PulldocUnitLeadingPoints,
}

/// The pattern of a border's line.
#[repr(u32)]
#[derive(Clone, Copy)]
pub enum PulldocBorderStyle {
    /// No border is drawn.
    PulldocBorderStyleNone,
    /// One line.
    PulldocBorderStyleSolid,
    /// Dots.
    PulldocBorderStyleDotted,
    /// Dashes.
    PulldocBorderStyleDashed,
    /// A dash and a dot in turn.
    PulldocBorderStyleDashDot,
    /// A dash and two dots in turn.
    PulldocBorderStyleDashDotDot,
    /// Two lines.
    PulldocBorderStyleDouble,
    /// Shaded as if carved.
    PulldocBorderStyleGroove,
    /// Shaded as if raised.
    PulldocBorderStyleRidge,
    /// Shaded as if the box were sunk.
    PulldocBorderStyleInset,
    /// Shaded as if the box stood out.
    PulldocBorderStyleOutset,
}

/// How something lines up.
#[repr(u32)]
#[derive(Clone, Copy)]
pub enum PulldocAlign {
    /// The file states none.
    PulldocAlignNone,
    /// By its left edge.
    PulldocAlignLeft,
    /// By its middle, across or down.
    PulldocAlignCenter,
    /// By its right edge.
    PulldocAlignRight,
    /// By its decimal separator.
    PulldocAlignDecimal,
    /// Towards the binding.
    PulldocAlignInside,
    /// Away from the binding.
    PulldocAlignOutside,
    /// By its top edge.
    PulldocAlignTop,
    /// By its bottom edge.
    PulldocAlignBottom,
}

/// What a frame or picture moves with.
#[repr(u32)]
#[derive(Clone, Copy)]
pub enum PulldocAnchor {
    /// The file states none.
    PulldocAnchorNone,
    /// It sits in the line.
    PulldocAnchorInline,
    /// A character.
    PulldocAnchorCharacter,
    /// A paragraph.
    PulldocAnchorParagraph,
    /// The frame that it is in.
    PulldocAnchorFrame,
    /// It stays on its page.
    PulldocAnchorPage,
}

/// The area that a position is measured from, or aligned in.
#[repr(u32)]
#[derive(Clone, Copy)]
pub enum PulldocOrigin {
    /// The file states none.
    PulldocOriginNone,
    /// The sheet of paper.
    PulldocOriginPage,
    /// The page within its margins.
    PulldocOriginPageContent,
    /// The margin before the text.
    PulldocOriginStartMargin,
    /// The margin after the text.
    PulldocOriginEndMargin,
    /// The anchor's column.
    PulldocOriginColumn,
    /// The anchor's paragraph.
    PulldocOriginParagraph,
    /// That paragraph within its indents.
    PulldocOriginParagraphContent,
    /// The anchor's frame.
    PulldocOriginFrame,
    /// The anchor's line.
    PulldocOriginLine,
    /// The baseline of that line.
    PulldocOriginBaseline,
    /// The character at the anchor.
    PulldocOriginCharacter,
}

/// How text makes way for a frame or picture.
#[repr(u32)]
#[derive(Clone, Copy)]
pub enum PulldocWrap {
    /// The file states none.
    PulldocWrapNone,
    /// Text passes on both sides.
    PulldocWrapAround,
    /// Text passes on the left.
    PulldocWrapLeft,
    /// Text passes on the right.
    PulldocWrapRight,
    /// Text passes on the side that has more room.
    PulldocWrapLargest,
    /// Text passes on neither side.
    PulldocWrapTopAndBottom,
    /// It covers the text.
    PulldocWrapInFront,
    /// The text covers it.
    PulldocWrapBehind,
}

/// What a forced break leads to.
#[repr(u32)]
#[derive(Clone, Copy)]
pub enum PulldocBreak {
    /// There is no break.
    PulldocBreakNone,
    /// The next column.
    PulldocBreakColumn,
    /// The next page.
    PulldocBreakPage,
}

/// A number and its unit.
#[repr(C)]
#[derive(Clone, Copy)]
pub struct PulldocMeasure {
    /// 0 if there is no unit.
    pub value: f32,
    /// The unit.
    pub unit: PulldocUnit,
}

/// The line along one side of a box.
#[repr(C)]
#[derive(Clone, Copy)]
pub struct PulldocBorder {
    /// The thickness in points.
    pub width: f32,
    /// The pattern.
    pub style: PulldocBorderStyle,
    /// See `PULLDOC_HAS_COLOR`.
    pub color: u32,
}

/// A place that a tab moves the text on to.
#[repr(C)]
#[derive(Clone, Copy)]
pub struct PulldocTabStop {
    /// In points from the edge of the column, or from the indent if `are_tabs_from_indent` is set.
    pub position: f32,
    /// How the text after the tab lines up.
    pub alignment: PulldocAlign,
    /// The character that fills the gap, or 0.
    pub leader: u32,
}

/// The layout of a page, section, paragraph, frame, picture, table, column, row or cell. A field is 0 if the file does
/// not state it. An array of four has the top, right, bottom and left side.
#[repr(C)]
pub struct PulldocLayout {
    /// Set it to `sizeof(PulldocLayout)`.
    pub size: usize,
    /// The width in points.
    pub width: PulldocMeasure,
    /// The width in percent of the space available, or for a column, of its table.
    pub relative_width: PulldocMeasure,
    /// The height in points.
    pub height: PulldocMeasure,
    /// The height in percent of the space available.
    pub relative_height: PulldocMeasure,
    /// The least height of a frame or row that grows with its content.
    pub min_height: PulldocMeasure,
    /// The space outside the box. For a paragraph, its indents and the space before and after it.
    pub margins: [PulldocMeasure; 4],
    /// The borders.
    pub borders: [PulldocBorder; 4],
    /// The space between the borders and the content.
    pub padding: [PulldocMeasure; 4],
    /// See `PULLDOC_HAS_COLOR`.
    pub background: u32,
    /// How many columns the text of a page, section or frame is set in.
    pub columns: u32,
    /// The space between those columns.
    pub column_gap: PulldocMeasure,
    /// The further indent of a paragraph's first line, negative if it hangs.
    pub first_line_indent: PulldocMeasure,
    /// The height of a paragraph's lines. 100 percent is single spacing.
    pub line_spacing: PulldocMeasure,
    /// The distance between the default tab stops.
    pub tab_interval: PulldocMeasure,
    /// A forced break before a paragraph or table.
    pub break_before: PulldocBreak,
    /// A forced break after it.
    pub break_after: PulldocBreak,
    /// What a frame or picture moves with.
    pub anchor: PulldocAnchor,
    /// The page that a frame or picture is on, from 1.
    pub page: u32,
    /// The distance from `horizontal_origin`. It applies unless there is a `horizontal_alignment`.
    pub x: PulldocMeasure,
    /// The distance down from `vertical_origin`. It applies unless there is a `vertical_alignment`.
    pub y: PulldocMeasure,
    /// How a frame, picture or table is aligned, or a column's content.
    pub horizontal_alignment: PulldocAlign,
    /// How a frame or picture is aligned, or a cell's content.
    pub vertical_alignment: PulldocAlign,
    /// What `x` and `horizontal_alignment` refer to.
    pub horizontal_origin: PulldocOrigin,
    /// What `y` and `vertical_alignment` refer to.
    pub vertical_origin: PulldocOrigin,
    /// How text makes way for a frame or picture that floats.
    pub wrap: PulldocWrap,
    /// A frame or picture with a higher one covers one with a lower.
    pub z_index: i32,
    /// What is cut from each side of a picture at its natural size, in points.
    pub crop: [f32; 4],
    /// A paragraph's tab stops.
    pub tab_stops: [PulldocTabStop; PULLDOC_MAX_TAB_STOPS],
    /// How many of `tab_stops` are set.
    pub tab_stop_count: u32,
    /// Whether the tab stops are measured from the paragraph's indent.
    pub are_tabs_from_indent: bool,
    /// Whether a paragraph or table must be on the same page as the start of the next one.
    pub keeps_with_next: bool,
    /// Whether a paragraph, table or row must not be split between pages.
    pub keeps_together: bool,
    /// Whether the event is one that has a layout.
    pub is_present: bool,
}

// SAFETY: it starts with its size, and 0 is a value of each enum.
unsafe impl Growable for PulldocLayout {}

/// Declares functions that translate an optional enum of the library's. A variant that is not listed becomes none.
macro_rules! translations {
    ($(fn $name:ident($from:ident) -> $to:ident { _ => $none:ident, $($variant:ident => $constant:ident,)* })*) => {$(
        fn $name(value: Option<$from>) -> $to {
            match value {
                $(Some($from::$variant) => $to::$constant,)*
                _ => $to::$none,
            }
        }
    )*};
}

translations! {
    fn border_style(BorderStyle) -> PulldocBorderStyle {
        _ => PulldocBorderStyleNone,
        Solid => PulldocBorderStyleSolid,
        Dotted => PulldocBorderStyleDotted,
        Dashed => PulldocBorderStyleDashed,
        DashDot => PulldocBorderStyleDashDot,
        DashDotDot => PulldocBorderStyleDashDotDot,
        Double => PulldocBorderStyleDouble,
        Groove => PulldocBorderStyleGroove,
        Ridge => PulldocBorderStyleRidge,
        Inset => PulldocBorderStyleInset,
        Outset => PulldocBorderStyleOutset,
    }
    fn horizontal(HorizontalAlignment) -> PulldocAlign {
        _ => PulldocAlignNone,
        Left => PulldocAlignLeft,
        Center => PulldocAlignCenter,
        Right => PulldocAlignRight,
        Decimal => PulldocAlignDecimal,
        Inside => PulldocAlignInside,
        Outside => PulldocAlignOutside,
    }
    fn vertical(VerticalAlignment) -> PulldocAlign {
        _ => PulldocAlignNone,
        Top => PulldocAlignTop,
        Middle => PulldocAlignCenter,
        Bottom => PulldocAlignBottom,
    }
    fn anchor(Anchor) -> PulldocAnchor {
        _ => PulldocAnchorNone,
        Inline => PulldocAnchorInline,
        Character => PulldocAnchorCharacter,
        Paragraph => PulldocAnchorParagraph,
        Frame => PulldocAnchorFrame,
        Page => PulldocAnchorPage,
    }
    fn origin(Origin) -> PulldocOrigin {
        _ => PulldocOriginNone,
        Page => PulldocOriginPage,
        PageContent => PulldocOriginPageContent,
        StartMargin => PulldocOriginStartMargin,
        EndMargin => PulldocOriginEndMargin,
        Column => PulldocOriginColumn,
        Paragraph => PulldocOriginParagraph,
        ParagraphContent => PulldocOriginParagraphContent,
        Frame => PulldocOriginFrame,
        Line => PulldocOriginLine,
        Baseline => PulldocOriginBaseline,
        Character => PulldocOriginCharacter,
    }
    fn wrap(Wrap) -> PulldocWrap {
        _ => PulldocWrapNone,
        Around => PulldocWrapAround,
        Left => PulldocWrapLeft,
        Right => PulldocWrapRight,
        Largest => PulldocWrapLargest,
        TopAndBottom => PulldocWrapTopAndBottom,
        InFront => PulldocWrapInFront,
        Behind => PulldocWrapBehind,
    }
    fn forced_break(Break) -> PulldocBreak {
        _ => PulldocBreakNone,
        Column => PulldocBreakColumn,
        Page => PulldocBreakPage,
    }
}

fn measure(value: Option<f32>, unit: PulldocUnit) -> PulldocMeasure {
    PulldocMeasure { value: value.unwrap_or(0.0), unit: value.map_or(PulldocUnit::PulldocUnitNone, |_| unit) }
}

fn points(length: Option<Length>) -> PulldocMeasure {
    measure(length.map(Length::points), PulldocUnit::PulldocUnitPoints)
}

fn percent(value: Option<f32>) -> PulldocMeasure {
    measure(value, PulldocUnit::PulldocUnitPercent)
}

fn distance(distance: Option<Distance>) -> PulldocMeasure {
    match distance {
        Some(Distance::Characters(count)) => measure(Some(count), PulldocUnit::PulldocUnitCharacters),
        Some(Distance::Lines(count)) => measure(Some(count), PulldocUnit::PulldocUnitLines),
        Some(Distance::Levels(count)) => measure(Some(count), PulldocUnit::PulldocUnitLevels),
        _ => points(distance.and_then(Distance::length)),
    }
}

fn line_spacing(spacing: Option<LineSpacing>) -> PulldocMeasure {
    match spacing {
        Some(LineSpacing::Percent(value)) => percent(Some(value)),
        Some(LineSpacing::Exact(height)) => points(Some(height)),
        Some(LineSpacing::AtLeast(height)) => {
            measure(Some(height.points()), PulldocUnit::PulldocUnitLeastPoints)
        }
        Some(LineSpacing::Leading(gap)) => measure(Some(gap.points()), PulldocUnit::PulldocUnitLeadingPoints),
        _ => points(None),
    }
}

fn color(color: Option<Color>) -> u32 {
    color
        .map_or(0, |Color { red, green, blue }| PULLDOC_HAS_COLOR | u32::from_be_bytes([0, red, green, blue]))
}

fn border(border: Option<Border>) -> PulldocBorder {
    PulldocBorder {
        width: border.map_or(0.0, |border| border.width.points()),
        style: border_style(border.map(|border| border.style)),
        color: color(border.and_then(|border| border.color)),
    }
}

fn tab_stop(stop: Option<TabStop>) -> PulldocTabStop {
    PulldocTabStop {
        position: stop.map_or(0.0, |stop| stop.position.points()),
        alignment: horizontal(stop.map(|stop| stop.alignment)),
        leader: stop.and_then(|stop| stop.leader).map_or(0, u32::from),
    }
}

fn each<T, U>(sides: Sides<T>, translate: impl Fn(Option<T>) -> U) -> [U; 4] {
    [sides.top, sides.right, sides.bottom, sides.left].map(translate)
}

fn layout_of<'a>(event: &Event<'a>) -> Option<Layout<'a>> {
    Some(match *event {
        Event::Start(Tag::Paragraph(paragraph) | Tag::Heading(paragraph) | Tag::Caption(paragraph)) => {
            paragraph.layout()
        }
        Event::Start(Tag::Section(section)) => section.layout(),
        Event::Start(Tag::Row(row)) => row.layout(),
        Event::Start(Tag::Cell(cell)) => cell.layout(),
        Event::Image(image) => image.layout(),
        Event::PageLayout(layout)
        | Event::FrameLayout(layout)
        | Event::TableLayout(layout)
        | Event::ColumnLayout(layout) => layout,
        _ => return None,
    })
}

impl PulldocLayout {
    pub(crate) fn of(event: &Event<'_>) -> Self {
        let Some(layout) = layout_of(event) else { return Self::zeroed() };
        let mut stops = layout.tab_stops();
        Self {
            size: size_of::<Self>(),
            width: points(layout.width()),
            relative_width: percent(layout.relative_width()),
            height: points(layout.height()),
            relative_height: percent(layout.relative_height()),
            min_height: points(layout.min_height()),
            margins: each(layout.margins(), distance),
            borders: each(layout.borders(), border),
            padding: each(layout.padding(), distance),
            background: color(layout.background()),
            columns: layout.columns().unwrap_or(0),
            column_gap: points(layout.column_gap()),
            first_line_indent: distance(layout.first_line_indent()),
            line_spacing: line_spacing(layout.line_spacing()),
            tab_interval: points(layout.tab_interval()),
            break_before: forced_break(layout.break_before()),
            break_after: forced_break(layout.break_after()),
            anchor: anchor(layout.anchor()),
            page: layout.page().unwrap_or(0),
            x: points(layout.x()),
            y: points(layout.y()),
            horizontal_alignment: horizontal(layout.horizontal_alignment()),
            vertical_alignment: vertical(layout.vertical_alignment()),
            horizontal_origin: origin(layout.horizontal_origin()),
            vertical_origin: origin(layout.vertical_origin()),
            wrap: wrap(layout.wrap()),
            z_index: layout.z_index().unwrap_or(0),
            crop: each(layout.crop(), |cut| cut.map_or(0.0, Length::points)),
            tab_stops: core::array::from_fn(|_| tab_stop(stops.next())),
            tab_stop_count: layout.tab_stops().count() as u32,
            are_tabs_from_indent: layout.are_tabs_from_indent(),
            keeps_with_next: layout.keeps_with_next(),
            keeps_together: layout.keeps_together(),
            is_present: true,
        }
    }
}
