//! How a document is set: its pages, the indents of its paragraphs, the places of its frames, and so on.
//!
//! Turn on the feature `layout`, which is a default, and set `Options::layout`. The reader then passes on what the file
//! states, resolved through its styles. It never breaks lines or pages itself, and needs no heap.
//!
//! | the layout of | is in |
//! | --- | --- |
//! | a paragraph, section, row, cell or picture | its own `layout()`, such as [`Paragraph::layout`](crate::nodes::Paragraph::layout) |
//! | the page | [`Event::PageLayout`](crate::Event::PageLayout) |
//! | a frame | [`Event::FrameLayout`](crate::Event::FrameLayout) |
//! | a table and its columns | [`Event::TableLayout`](crate::Event::TableLayout), [`Event::ColumnLayout`](crate::Event::ColumnLayout) |
//!
//! ```
//! # #[cfg(all(feature = "alloc", feature = "abiword", feature = "layout"))] {
//! use pulldoc::layout::Distance;
//! use pulldoc::{Document, Event, Length, Options, Tag};
//!
//! let file = br#"<abiword><section><p props="margin-left:0.5in">Ebb<pbr/>Flood</p></section></abiword>"#;
//! let mut options = Options::default();
//! options.layout = true;
//! let mut document = Document::with_options(file.as_slice(), &options)?;
//! let (mut indent, mut pages) = (None, 1);
//! while let Some(event) = document.next_event()? {
//!     match event {
//!         Event::Start(Tag::Paragraph(paragraph)) => indent = paragraph.layout().margins().left,
//!         Event::NewPage(page) => pages = page.number(),
//!         _ => {}
//!     }
//! }
//! assert_eq!(indent.and_then(Distance::length), Some(Length::from_points(36.0)));
//! assert_eq!(pages, 2);
//! # }
//! # Ok::<(), pulldoc::Error>(())
//! ```

use super::macros::{kinds, views};
use super::properties::*;
use super::view::View;
use crate::store::Record;
use crate::value::{Border, BorderStyle, Color, Length, VerticalAlignment};

kinds! {
    /// What a frame or picture moves with.
    Anchor {
        /// It sits in the line, like a character.
        Inline,
        /// It floats, and moves with a character.
        Character,
        /// It floats, and moves with a paragraph.
        Paragraph,
        /// It floats, and moves with the frame that it is in.
        Frame,
        /// It stays on its page.
        Page,
    }

    /// The area that a position is measured from, or aligned in.
    Origin {
        /// The whole sheet of paper.
        Page,
        /// The page within its margins.
        PageContent,
        /// The margin of the page before the text.
        StartMargin,
        /// The margin of the page after the text.
        EndMargin,
        /// The column of text that has the anchor.
        Column,
        /// The paragraph that has the anchor, with its indents and spacing.
        Paragraph,
        /// That paragraph within its indents and spacing.
        ParagraphContent,
        /// The frame that has the anchor.
        Frame,
        /// The line that has the anchor.
        Line,
        /// The baseline of that line.
        Baseline,
        /// The character at the anchor.
        Character,
    }

    /// How text makes way for a frame or picture.
    Wrap {
        /// Text passes on both sides.
        Around,
        /// Text passes only on the left.
        Left,
        /// Text passes only on the right.
        Right,
        /// Text passes on the side that has more room.
        Largest,
        /// Text stops above it and resumes below it.
        TopAndBottom,
        /// It covers the text.
        InFront,
        /// The text covers it.
        Behind,
    }

    /// How something lines up from left to right.
    HorizontalAlignment {
        /// By its left edge.
        Left,
        /// By its middle.
        Center,
        /// By its right edge.
        Right,
        /// By its decimal separator.
        Decimal,
        /// Towards the binding.
        Inside,
        /// Away from the binding.
        Outside,
    }

    /// What a forced break leads to.
    Break {
        /// The next column.
        Column,
        /// The next page.
        Page,
    }

    /// Why a page starts.
    PageCause {
        /// The author typed a break. An [`Event::PageBreak`](crate::Event::PageBreak) has just come for it.
        TypedBreak,
        /// The style of a paragraph or table asks for a break, or for another page style. ODT stores every forced
        /// break in this way. With the feature `fidelity`, an [`Event::PageBreak`](crate::Event::PageBreak) has just
        /// come for it, unless a tracked change has joined the paragraph to the previous one.
        StyleBreak,
        /// The previous page was full when the file was saved.
        SoftBreak,
    }
}

/// Declares enums whose variants are the units of one number. In JSON a value is an object, with its unit as the key.
macro_rules! quantities {
    ($($(#[$meta:meta])* $name:ident { $($(#[$variant_meta:meta])* $variant:ident($type:ty) = $key:literal,)* })*) => {$(
        $(#[$meta])*
        #[derive(Clone, Copy, Debug, PartialEq)]
        #[non_exhaustive]
        pub enum $name {
            $($(#[$variant_meta])* $variant($type),)*
        }

        const _: () = {
            crate::store::records! { enum Unit { $($variant),* } }

            impl Record for $name {
                const SIZE: usize = 5;

                fn read(bytes: &[u8]) -> Self {
                    match Unit::read(bytes) {
                        $(Unit::$variant => Self::$variant(Record::read(&bytes[1..])),)*
                    }
                }

                fn write(&self, bytes: &mut [u8]) {
                    match self {
                        $(Self::$variant(number) => {
                            Unit::$variant.write(bytes);
                            number.write(&mut bytes[1..]);
                        })*
                    }
                }
            }
        };

        #[cfg(feature = "serde")]
        impl serde::Serialize for $name {
            fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
                match self {
                    $(
                        Self::$variant(number) if $key.is_empty() => number.serialize(serializer),
                        Self::$variant(number) => serializer.collect_map([($key, number)]),
                    )*
                }
            }
        }
    )*};
}

quantities! {
    /// A margin, padding or indent. Most are lengths, but SDL and SD-XML leave the length to the viewer.
    Distance {
        /// An absolute length.
        Length(Length) = "",
        /// A number of characters of average width.
        Characters(f32) = "characters",
        /// A number of lines.
        Lines(f32) = "lines",
        /// A number of indentation steps.
        Levels(f32) = "levels",
    }

    /// The height of a paragraph's lines.
    LineSpacing {
        /// A percentage of the font's own line height: 100 is single spacing.
        Percent(f32) = "percent",
        /// This height, whatever is in the line.
        Exact(Length) = "exact",
        /// This height, or more if the line needs it.
        AtLeast(Length) = "at_least",
        /// The font's own line height, and this much between lines.
        Leading(Length) = "leading",
    }
}

impl Distance {
    /// The length, unless the distance is relative.
    pub fn length(self) -> Option<Length> {
        match self {
            Self::Length(length) => Some(length),
            _ => None,
        }
    }
}

impl LineSpacing {
    /// The spacing that is this multiple of single spacing. It is rounded, so that 1.2 is not 120.00001 percent.
    #[cfg_attr(not(feature = "default"), allow(dead_code, reason = "not every format has a factor"))]
    pub(crate) fn of_factor(factor: f32) -> Self {
        Self::Percent((factor * 10_000.0 + 0.5) as i32 as f32 / 100.0)
    }
}

impl From<Length> for Distance {
    fn from(length: Length) -> Self {
        Self::Length(length)
    }
}

/// A value for each side of a box that has one.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Sides<T> {
    /// The top side.
    pub top: Option<T>,
    /// The right side.
    pub right: Option<T>,
    /// The bottom side.
    pub bottom: Option<T>,
    /// The left side.
    pub left: Option<T>,
}

/// A place that a tab moves the text on to.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct TabStop {
    /// The distance from the edge of the column, cell or frame. See [`Layout::are_tabs_from_indent`].
    pub position: Length,
    /// How the text after the tab lines up with the stop.
    pub alignment: HorizontalAlignment,
    /// The character that fills the gap, such as `.` or `_`. One outside Latin-1 is given as `.`.
    pub leader: Option<char>,
}

#[inline]
fn sides<T: Record>(entries: &[Entry], property: Property<T>) -> Sides<T> {
    let [top, right, bottom, left] = find_sides(entries, property);
    Sides { top, right, bottom, left }
}

#[inline]
fn borders(entries: &[Entry]) -> Sides<Border> {
    let border = |side, width: Option<Length>| {
        Some(Border {
            width: width.filter(|width| width.points() > 0.0)?,
            style: find(entries, BORDER_STYLE.of(side)).filter(|&style| style != BorderStyle::None)?,
            color: find(entries, BORDER_COLOR.of(side)).flatten(),
        })
    };
    let Sides { top, right, bottom, left } = sides(entries, BORDER_WIDTH);
    Sides {
        top: border(Side::Top, top),
        right: border(Side::Right, right),
        bottom: border(Side::Bottom, bottom),
        left: border(Side::Left, left),
    }
}

views! {
    /// The layout of a page, section, paragraph, frame, picture, table, column, row or cell.
    ///
    /// As in CSS, each of those is a box, and all have the same properties. A property that the file does not state, or
    /// that does not apply, is `None` or false.
    Layout(&'a [Entry]) as entries with tab_stops {
        /// The width of a page, frame, picture, table or column.
        width: Option<Length> = find(entries, WIDTH),
        /// The width as a percentage of the space available, or for a column, of its table. If [`Self::width`] is there
        /// too, it is what this came to when the file was saved.
        relative_width: Option<f32> = find(entries, RELATIVE_WIDTH),
        /// The height of a page, frame, picture or row.
        height: Option<Length> = find(entries, HEIGHT),
        /// The height as a percentage of the space available.
        relative_height: Option<f32> = find(entries, RELATIVE_HEIGHT),
        /// The least height of a frame or row that grows with its content.
        min_height: Option<Length> = find(entries, MIN_HEIGHT),
        /// The space outside the box. For a page it is the space at the edge of the paper. In ODT, a header or footer
        /// takes further space from the text.
        ///
        /// For a paragraph, left and right are its indents from the edge of its column, cell or frame, and include the
        /// indent of any list around it. Top and bottom are the space before and after it.
        margins: Sides<Distance> = sides(entries, MARGIN),
        /// The borders that are drawn.
        borders: Sides<Border> = borders(entries),
        /// The space between the borders and the content.
        padding: Sides<Distance> = sides(entries, PADDING),
        /// The colour behind the content.
        background: Option<Color> = find(entries, BACKGROUND).flatten(),
        /// How many columns the text of a page, section or frame is set in.
        columns: Option<u32> = find(entries, COLUMNS),
        /// The space between those columns.
        column_gap: Option<Length> = find(entries, COLUMN_GAP),
        /// The further indent of a paragraph's first line. It is negative for a hanging indent, and a list item's label
        /// starts there.
        first_line_indent: Option<Distance> = find(entries, FIRST_LINE_INDENT),
        /// The height of a paragraph's lines.
        line_spacing: Option<LineSpacing> = find(entries, LINE_SPACING),
        /// The distance between the default tab stops, which follow the last of [`Self::tab_stops`].
        tab_interval: Option<Length> = find(entries, TAB_INTERVAL),
        /// Whether the tab stops are measured from the paragraph's indent, as they are in most ODT files.
        are_tabs_from_indent: bool = find(entries, TABS_FROM_INDENT) == Some(true),
        /// Whether a paragraph or table must be on the same page as the start of the next one.
        keeps_with_next: bool = find(entries, KEEPS_WITH_NEXT) == Some(true),
        /// Whether a paragraph, table or row must not be split between pages.
        keeps_together: bool = find(entries, KEEPS_TOGETHER) == Some(true),
        /// A forced break before a paragraph or table.
        break_before: Option<Break> = find(entries, BREAK_BEFORE).flatten(),
        /// A forced break after a paragraph or table.
        break_after: Option<Break> = find(entries, BREAK_AFTER).flatten(),
        /// What a frame or picture moves with.
        anchor: Option<Anchor> = find(entries, ANCHOR),
        /// The page that a frame or picture is on, from 1, if the file states it or stores every page break.
        page: Option<u32> = find(entries, PAGE),
        /// The distance of the left edge from that of [`Self::horizontal_origin`]. It applies unless there is a
        /// [`Self::horizontal_alignment`].
        x: Option<Length> = find(entries, X),
        /// The distance of the top edge from that of [`Self::vertical_origin`], downwards. It applies unless there is a
        /// [`Self::vertical_alignment`].
        y: Option<Length> = find(entries, Y),
        /// How a frame, picture or table is aligned. For a column, how the content of its cells is.
        horizontal_alignment: Option<HorizontalAlignment> = find(entries, HORIZONTAL_ALIGNMENT).flatten(),
        /// How a frame or picture is aligned. For a cell, how its content is.
        vertical_alignment: Option<VerticalAlignment> = find(entries, VERTICAL_ALIGNMENT).flatten(),
        /// What the horizontal position or alignment of a frame or picture refers to.
        horizontal_origin: Option<Origin> = find(entries, HORIZONTAL_ORIGIN),
        /// What the vertical position or alignment of a frame or picture refers to.
        vertical_origin: Option<Origin> = find(entries, VERTICAL_ORIGIN),
        /// How text makes way for a frame or picture that floats.
        wrap: Option<Wrap> = find(entries, WRAP),
        /// The place of a frame or picture among those that it overlaps. A higher one covers a lower one.
        z_index: Option<i32> = find(entries, Z_INDEX),
        /// What is cut from each side of a picture, measured at its natural size.
        crop: Sides<Length> = sides(entries, CROP),
    }

    /// The start of a page after the first.
    NewPage(View<'a>) as view {
        /// The page's place in the document, from 2. It counts the breaks that the file stores, so without soft
        /// breaks it is a lower bound. It need not be the number printed on the page.
        number: u32 = view.node().numbers[0],
        /// Why the page starts.
        cause: PageCause = view.detail(),
    }
}

impl<'a> Layout<'a> {
    /// A paragraph's first 64 tab stops, in the file's order.
    pub fn tab_stops(&self) -> impl Iterator<Item = TabStop> + use<'a> {
        find_all(self.0, TAB_STOP)
    }
}

#[cfg(feature = "serde")]
const _: () = {
    use serde::ser::SerializeMap;
    use serde::{Serialize, Serializer};

    use super::macros::Present;
    use crate::value::json::{JsonFields, field, object};

    impl<T> Present for Sides<T> {
        fn is_present(&self) -> bool {
            self.top.is_some() || self.right.is_some() || self.bottom.is_some() || self.left.is_some()
        }
    }

    impl<T: Serialize> Serialize for Sides<T> {
        fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
            let all =
                [("top", &self.top), ("right", &self.right), ("bottom", &self.bottom), ("left", &self.left)];
            serializer.collect_map(all.into_iter().filter(|(_, value)| value.is_some()))
        }
    }

    crate::value::serialize_fields!(TabStop { position alignment } optional { leader });

    struct TabStops<'a>(Layout<'a>);

    impl Serialize for TabStops<'_> {
        fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
            serializer.collect_seq(self.0.tab_stops())
        }
    }

    /// The fields of a layout's getters, and then its tab stops.
    struct AllFields<'a>(Layout<'a>);

    impl JsonFields for AllFields<'_> {
        fn fields<M: SerializeMap>(&self, out: &mut M) -> Result<(), M::Error> {
            self.0.fields(out)?;
            field(out, "tab_stops", self.0.tab_stops().next().map(|_| TabStops(self.0)))
        }
    }

    impl Present for Layout<'_> {
        fn is_present(&self) -> bool {
            *self != Self(&[])
        }
    }

    impl Serialize for Layout<'_> {
        fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
            object(&AllFields(*self), serializer)
        }
    }
};
