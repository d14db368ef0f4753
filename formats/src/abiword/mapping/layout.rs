//! Reads `props` as the layout of pages, paragraphs, frames, pictures and tables. The defaults are AbiWord's own.

use pulldoc_core::StartTag;

use super::super::props::{Props, split_at_first};
use super::super::values::{
    self, FrameOrigin, LineHeight, LineStyle, ListKind, Orientation, TabKind, TabLeader, WrapMode,
};
use super::super::vocabulary::{self as abiword, Element};
use super::{COLUMN_COUNTS, PRESCANNED_COLUMNS, tables};
use crate::build::terms::*;
use crate::event::layout::{Anchor, HorizontalAlignment, LineSpacing, Origin, TabStop, Wrap};
use crate::event::properties::*;
use crate::value::{Border, BorderStyle, Color, FromAttribute, Length, VerticalAlignment, percent};

/// The border of a cell or frame that states none.
const USUAL_BORDER: Border =
    Border { width: Length::from_points(0.72), style: BorderStyle::Solid, color: None };

records! {
    /// Identifies a table across passes, as far as its columns are concerned.
    pub(super) struct ColumnsKey {
        xid: u32,
        widths_hash: u32,
    }

    /// A table that the prescan has open.
    pub(super) struct PrescannedColumns {
        key: ColumnsKey,
        listed: u32,
        used: u32,
    }
}

/// A length as AbiWord reads it: in inches if it has no unit, and with 72 pixels to the inch.
fn length(text: &str) -> Option<Length> {
    match text.strip_suffix("px") {
        Some(pixels) => f32::from_attribute(pixels).map(Length::from_points),
        None if text.ends_with(char::is_alphabetic) => Length::from_attribute(text),
        None => f32::from_attribute(text).map(|inches| Length::from_points(inches * 72.0)),
    }
}

fn side(name: &str) -> Option<Side> {
    Some(match name {
        "top" => Side::Top,
        "right" => Side::Right,
        "bot" | "bottom" => Side::Bottom,
        "left" => Side::Left,
        _ => return None,
    })
}

/// Applies a property such as `left-style`, and ignores any other.
fn read_border(name: &str, text: &str, layout: &mut Properties) {
    let Some((Some(side), part)) = split_at_first(name, b'-').map(|(first, part)| (side(first), part)) else {
        return;
    };
    match part {
        "style" => {
            let style = match LineStyle::from_attribute(text) {
                Some(LineStyle::None) => BorderStyle::None,
                Some(LineStyle::Dotted) => BorderStyle::Dotted,
                Some(LineStyle::Dashed) => BorderStyle::Dashed,
                Some(LineStyle::Solid) | None => BorderStyle::Solid,
            };
            layout.set(BORDER_STYLE.of(side), style);
            layout
                .set(BORDER_WIDTH.of(side), layout.get(BORDER_WIDTH.of(side)).unwrap_or(USUAL_BORDER.width));
        }
        "thickness" => {
            // In a border a pixel is a hundredth of an inch, and no thickness means one pixel.
            let pixels = text.strip_suffix("px").and_then(f32::from_attribute);
            let width = pixels.map(|pixels| Length::from_points(pixels * 0.72)).or_else(|| length(text));
            layout.set(
                BORDER_WIDTH.of(side),
                width.filter(|width| width.points() > 0.0).unwrap_or(USUAL_BORDER.width),
            );
        }
        "color" => layout.set(BORDER_COLOR.of(side), Color::from_attribute(text)),
        "space" => layout.update(PADDING.of(side), length(text)),
        _ => {}
    }
}

fn stated(props: Props<'_>) -> impl Iterator<Item = (&str, &str)> {
    props.map(|property| (property.name, property.text)).filter(|(_, text)| !matches!(*text, "" | "inherit"))
}

/// The indents of the built-in styles of lists and contents, for a file that uses one without storing it.
pub(super) fn read_unstored_style(name: &str, layout: &mut Properties) {
    let steps = match name.strip_prefix("Contents ") {
        Some(level) => u32::from_attribute(level).filter(|level| (1..=4).contains(level)),
        None => ListKind::from_attribute(name).filter(|_| name.ends_with("List")).map(|_| 1),
    };
    if let Some(steps) = steps {
        layout.set(MARGIN.of(Side::Left), Length::from_points(36.0 * steps as f32).into());
        layout.set(FIRST_LINE_INDENT, Length::from_points(-21.6).into());
    }
}

/// Applies the properties of a paragraph or a style.
pub(super) fn read_paragraph(props: Props<'_>, layout: &mut Properties) {
    for (name, text) in stated(props) {
        match name {
            "text-indent" => layout.update(FIRST_LINE_INDENT, length(text)),
            "line-height" => layout.update(LINE_SPACING, line_spacing(text)),
            "tabstops" => {
                layout.clear_tab_stops();
                text.split(',')
                    .filter_map(tab_stop)
                    .take(MAX_TAB_STOPS)
                    .for_each(|stop| layout.add_tab_stop(stop));
            }
            "default-tab-interval" => layout.update(TAB_INTERVAL, length(text)),
            "keep-with-next" => layout.update(KEEPS_WITH_NEXT, bool::from_attribute(text)),
            "keep-together" => layout.update(KEEPS_TOGETHER, bool::from_attribute(text)),
            "shading-foreground-color" | "background-color" => {
                layout.set(BACKGROUND, Color::from_attribute(text))
            }
            _ => match name.strip_prefix("margin-").and_then(side) {
                Some(side) => layout.update(MARGIN.of(side), length(text)),
                None => read_border(name, text, layout),
            },
        }
    }
    if layout.get(BACKGROUND).is_some() && props.read("shading-pattern") == Some(0) {
        layout.set(BACKGROUND, None);
    }
}

fn line_spacing(text: &str) -> Option<LineSpacing> {
    Some(match LineHeight::from_attribute(text)? {
        LineHeight::Multiple(factor) => LineSpacing::of_factor(factor),
        LineHeight::Exactly(height) => LineSpacing::Exact(height),
        LineHeight::AtLeast(height) => LineSpacing::AtLeast(height),
    })
}

/// A bar only draws a line, and stops no tab.
fn tab_stop(text: &str) -> Option<TabStop> {
    let values::TabStop { kind, leader, .. } = values::TabStop::from_attribute(text.trim_ascii())?;
    let alignment = match kind {
        TabKind::Left => HorizontalAlignment::Left,
        TabKind::Center => HorizontalAlignment::Center,
        TabKind::Right => HorizontalAlignment::Right,
        TabKind::Decimal => HorizontalAlignment::Decimal,
        TabKind::Bar => return None,
    };
    let leader = match leader {
        TabLeader::None => None,
        TabLeader::Dot => Some('.'),
        TabLeader::Hyphen => Some('-'),
        TabLeader::Underline | TabLeader::ThickLine => Some('_'),
        TabLeader::EqualSign => Some('='),
    };
    Some(TabStop { position: length(text.split('/').next()?.trim_ascii())?, alignment, leader })
}

/// The width and height of the paper, as it is oriented.
pub(super) fn paper_size(tag: &abiword::PageSize<'_>) -> Option<[Length; 2]> {
    let stated = || Some([tag.page_width()?, tag.page_height()?]);
    let named = || {
        let [short, long] = match tag.name()? {
            "A3" => ["297mm", "420mm"],
            "A4" => ["210mm", "297mm"],
            "A5" => ["148mm", "210mm"],
            "Letter" => ["8.5in", "11in"],
            "Legal" => ["8.5in", "14in"],
            _ => return None,
        };
        let [width, height] =
            if tag.orientation() == Orientation::Landscape { [long, short] } else { [short, long] };
        Some([length(width)?, length(height)?])
    };
    stated().or_else(named)
}

/// The layout of the pages of a section.
pub(super) fn page(paper: Option<[Length; 2]>, section: &abiword::Section<'_>) -> Properties {
    let mut layout = Properties::default();
    layout.update(WIDTH, paper.map(|[width, _]| width));
    layout.update(HEIGHT, paper.map(|[_, height]| height));
    Side::ALL.into_iter().for_each(|side| layout.set(MARGIN.of(side), Length::from_points(72.0).into()));
    let columns = section.columns().max(1);
    layout.set(COLUMNS, columns);
    layout.update(COLUMN_GAP, section.column_gap().or((columns > 1).then_some(Length::from_points(18.0))));
    for (name, text) in stated(section.props().unwrap_or_default()) {
        match (name, name.strip_prefix("page-margin-").and_then(side)) {
            (_, Some(side)) => layout.update(MARGIN.of(side), length(text)),
            ("background-color", _) => layout.set(BACKGROUND, Color::from_attribute(text)),
            _ => {}
        }
    }

    layout
}

/// The borders and background of a cell or frame. `read_other` sees each property in the same pass.
fn bordered_box(props: Props<'_>, mut read_other: impl FnMut(&str, &str, &mut Properties)) -> Properties {
    let mut layout = Properties::default();
    Side::ALL.into_iter().for_each(|side| layout.set_border(side, Some(USUAL_BORDER)));
    let [mut color, mut older_color, mut fill] = [None; 3];
    for (name, text) in stated(props) {
        match name {
            "background-color" => color = Some(text),
            "bgcolor" => older_color = Some(text),
            "bg-style" => fill = Some(text),
            _ => read_border(name, text, &mut layout),
        }
        read_other(name, text, &mut layout);
    }
    layout.set(BACKGROUND, tables::background([color, older_color, fill]));
    layout
}

pub(super) fn frame(props: Props<'_>) -> Properties {
    let mut layout = bordered_box(props, |_, _, _| {});
    let (anchor, origin) = match props.read("position-to") {
        Some(FrameOrigin::Page) => (Anchor::Page, Origin::Page),
        Some(FrameOrigin::Column) => (Anchor::Page, Origin::Column),
        Some(FrameOrigin::Block) | None => (Anchor::Paragraph, Origin::Paragraph),
    };
    layout.set(ANCHOR, anchor);
    layout.set(HORIZONTAL_ORIGIN, origin);
    layout.set(VERTICAL_ORIGIN, origin);
    for (property, offset) in [X, Y].into_iter().zip(frame_position(props)) {
        layout.set(property, offset.unwrap_or_default());
    }
    let wrap = match props.read("wrap-mode") {
        Some(WrapMode::BelowText) => Wrap::Behind,
        Some(WrapMode::Left) => Wrap::Left,
        Some(WrapMode::Right) => Wrap::Right,
        Some(WrapMode::Both) => Wrap::Around,
        Some(WrapMode::TopAndBottom) => Wrap::TopAndBottom,
        Some(WrapMode::AboveText) | None => Wrap::InFront,
    };
    layout.set(WRAP, wrap);
    for (name, text) in stated(props) {
        let mut set_sides = |property: Property<_>, sides: &[Side]| {
            sides.iter().for_each(|&side| layout.update(property.of(side), length(text)))
        };
        match name {
            "xpad" => set_sides(PADDING, &[Side::Left, Side::Right]),
            "ypad" => set_sides(PADDING, &[Side::Top, Side::Bottom]),
            "bounding-space" => set_sides(MARGIN, &Side::ALL),
            "frame-width" => layout.update(WIDTH, length(text)),
            "frame-height" => layout.update(HEIGHT, length(text)),
            "frame-min-height" => layout.update(MIN_HEIGHT, length(text)),
            "frame-rel-width" => layout.update(RELATIVE_WIDTH, percent(text)),
            "frame-pref-page" => {
                layout.update(PAGE, u32::from_attribute(text).map(|index| index.saturating_add(1)))
            }
            _ => {}
        }
    }
    layout
}

/// A frame's offsets from the left and the top of what it is positioned to.
pub(super) fn frame_position(props: Props<'_>) -> [Option<Length>; 2] {
    let names = match props.read("position-to") {
        Some(FrameOrigin::Page) => ["frame-page-xpos", "frame-page-ypos"],
        Some(FrameOrigin::Column) => ["frame-col-xpos", "frame-col-ypos"],
        Some(FrameOrigin::Block) | None => ["xpos", "ypos"],
    };
    props.pick(names).map(|text| text.and_then(length))
}

/// The layout of a picture in the line.
pub(super) fn image(props: Props<'_>) -> Properties {
    let mut layout = Properties::default();
    layout.set(ANCHOR, Anchor::Inline);
    let properties =
        [WIDTH, HEIGHT, CROP.of(Side::Top), CROP.of(Side::Right), CROP.of(Side::Bottom), CROP.of(Side::Left)];
    for (property, text) in
        properties.into_iter().zip(props.pick(["width", "height", "cropt", "cropr", "cropb", "cropl"]))
    {
        layout.update(property, text.and_then(length));
    }
    layout
}

pub(super) fn cell(props: Props<'_>) -> Properties {
    let mut alignment = None;
    let mut layout = bordered_box(props, |name, text, layout| {
        if name == "vert-align" {
            // This is the percentage of the spare height that lies above the content.
            alignment = u32::from_attribute(text).map(|above| match above {
                ..25 => VerticalAlignment::Top,
                25..=75 => VerticalAlignment::Middle,
                _ => VerticalAlignment::Bottom,
            });
        } else if let Some(side) = name.strip_prefix("cell-margin-").and_then(side) {
            layout.update(PADDING.of(side), length(text));
        }
    });
    layout.set(VERTICAL_ALIGNMENT, alignment);
    layout
}

fn column_widths<'a>(tag: &abiword::Table<'a>) -> (ColumnsKey, impl Iterator<Item = &'a str> + use<'a>) {
    let widths = tag.props().and_then(|props| props.read::<&str>("table-column-props")).unwrap_or_default();
    let widths_hash = widths.bytes().fold(0u32, |hash, byte| hash.wrapping_mul(31).wrapping_add(byte.into()));
    (ColumnsKey { xid: tag.xid().unwrap_or_default(), widths_hash }, widths.split_terminator('/'))
}

pub(super) fn table(tag: &abiword::Table<'_>, out: &Builder<'_>) -> Properties {
    let mut layout = Properties::default();
    let (key, widths) = column_widths(tag);
    let count = out.store().look_up(COLUMN_COUNTS, &key).map_or(usize::MAX, |count| count as usize);
    let widths = widths.take(count).map(|width| length(width.trim_ascii()));
    let mut columns = Properties::default();
    let mut total = Some(0.0);
    for (index, width) in widths.enumerate() {
        u8::try_from(index).into_iter().for_each(|index| columns.update(COLUMN_WIDTH.at(index), width));
        total = total.zip(width).map(|(total, width)| total + width.points());
    }
    layout.update(WIDTH, total.filter(|&total| total > 0.0).map(Length::from_points));
    for (name, text) in stated(tag.props().unwrap_or_default()) {
        match name {
            "table-width" => layout.update(WIDTH, length(text)),
            "table-rel-width" => layout.update(RELATIVE_WIDTH, percent(text)),
            "table-column-leftpos" => layout.update(MARGIN.of(Side::Left), length(text)),
            "background-color" => layout.set(BACKGROUND, Color::from_attribute(text)),
            _ => read_border(name, text, &mut layout),
        }
    }
    layout.apply(&columns);
    layout
}

/// Counts the columns that each table's cells use. Files that AbiWord has converted list the widths once for each row.
pub(super) fn prescan_columns(element: Element, tag: &StartTag<'_>, out: &mut Builder<'_>) {
    if element == Element::Table {
        let (key, widths) = column_widths(&abiword::Table(*tag));
        PRESCANNED_COLUMNS.push(&PrescannedColumns { key, listed: widths.count() as u32, used: 0 }, out);
    } else if element == Element::Cell
        && let Some(table) = PRESCANNED_COLUMNS.last(out)
    {
        let end =
            abiword::Table(*tag).props().and_then(|props| props.read("right-attach")).unwrap_or(u32::MAX);
        PRESCANNED_COLUMNS.set_last(&PrescannedColumns { used: table.used.max(end), ..table }, out);
    }
}

/// At the end of a table in the prescan, stores its number of columns if it may list more.
pub(super) fn end_prescanned_table(out: &mut Builder<'_>) {
    let Some(PrescannedColumns { key, listed, used }) = PRESCANNED_COLUMNS.pop(out) else { return };
    // Tables without an `xid` may share a key, so each of those raises the count.
    if (1..listed).contains(&used) || key.xid == 0 && listed > 0 {
        let used = if used == 0 { listed } else { used };
        let count = out.store_mut().entry(COLUMN_COUNTS, &key);
        out.store_mut().update(count, |count| *count = used.max(*count));
    }
}
