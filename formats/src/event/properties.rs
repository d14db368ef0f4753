//! The encoding of layout: a list of the properties that are set. Like that of nodes, it is private and never
//! persisted.
//!
//! A mapping composes [`Properties`], the builder copies their bytes to the tape, and [`Layout`](super::layout::Layout)
//! searches those bytes.

use core::marker::PhantomData;

use super::layout::{Anchor, Break, Distance, HorizontalAlignment, LineSpacing, Origin, TabStop, Wrap};
use crate::store::{Record, enum_record, records};
use crate::value::{Border, BorderStyle, Color, Length, LengthOrPercent, VerticalAlignment};

/// A property's number, an index such as a [`Side`], and six bytes for the value.
pub(crate) type Entry = [u8; 8];

/// The most entries in a list. Without the feature `layout` a list has no size, so that firmware pays no RAM for it.
const CAPACITY: usize = if cfg!(feature = "layout") { 128 } else { 0 };

/// The most tab stops of a paragraph, as in Word. With every other property of a paragraph, they fit in a list.
pub(crate) const MAX_TAB_STOPS: usize = 64;

/// The key of a value of type `T`.
#[derive(Clone, Copy)]
pub(crate) struct Property<T> {
    number: u8,
    index: u8,
    value: PhantomData<T>,
}

impl<T> Property<T> {
    /// For a property that has a value for each column, the key of one column's.
    pub(crate) const fn at(self, index: u8) -> Self {
        Self { number: self.number, index, value: PhantomData }
    }

    /// For a property that has a value for each side, the key of one side's.
    pub(crate) const fn of(self, side: Side) -> Self {
        self.at(side as u8)
    }
}

macro_rules! properties {
    ($($(#[$meta:meta])* $name:ident: $type:ty,)*) => {
        #[allow(non_camel_case_types, clippy::upper_case_acronyms, reason = "it numbers the constants")]
        enum Number { $($name,)* }
        $(
            $(#[$meta])*
            pub(crate) const $name: Property<$type> = Property { number: Number::$name as u8, index: 0, value: PhantomData };
        )*
    };
}

// The getters of `Layout` say what each property means.
properties! {
    WIDTH: Length,
    HEIGHT: Length,
    MIN_HEIGHT: Length,
    RELATIVE_WIDTH: f32,
    RELATIVE_HEIGHT: f32,
    MARGIN: Distance,
    PADDING: Distance,
    BORDER_WIDTH: Length,
    BORDER_STYLE: BorderStyle,
    BORDER_COLOR: Option<Color>,
    BACKGROUND: Option<Color>,
    COLUMNS: u32,
    COLUMN_GAP: Length,
    FIRST_LINE_INDENT: Distance,
    LINE_SPACING: LineSpacing,
    /// Marks a list that has tab stops of its own, even none, and so inherits none.
    OWN_TAB_STOPS: (),
    TAB_STOP: TabStop,
    TAB_INTERVAL: Length,
    TABS_FROM_INDENT: bool,
    KEEPS_WITH_NEXT: bool,
    KEEPS_TOGETHER: bool,
    BREAK_BEFORE: Option<Break>,
    BREAK_AFTER: Option<Break>,
    ANCHOR: Anchor,
    PAGE: u32,
    X: Length,
    Y: Length,
    HORIZONTAL_ALIGNMENT: Option<HorizontalAlignment>,
    VERTICAL_ALIGNMENT: Option<VerticalAlignment>,
    HORIZONTAL_ORIGIN: Origin,
    VERTICAL_ORIGIN: Origin,
    WRAP: Wrap,
    Z_INDEX: i32,
    CROP: Length,
    /// One of [`INDENTS`], as a percentage of the inherited one. It is gone once the style has been resolved.
    INHERITED_SHARE: f32,
    /// The width of a table's column. The builder turns these into events of their own.
    COLUMN_WIDTH: Length,
    /// No getter reads these three. A mapping uses them for what must be inherited along with a style's layout.
    MAPPING_FLAG: u8,
    MAPPING_COLOR: Option<Color>,
    MAPPING_LENGTH: Length,
}

records! {
    /// A side of a box, in the order of CSS.
    pub(crate) enum Side { Top, Right, Bottom, Left }
}

impl Side {
    pub(crate) const ALL: [Self; 4] = [Self::Top, Self::Right, Self::Bottom, Self::Left];
}

/// The properties that a style can give as a percentage of its parent's.
const INDENTS: [Property<Distance>; 5] =
    [MARGIN.at(0), MARGIN.at(1), MARGIN.at(2), MARGIN.at(3), FIRST_LINE_INDENT];

/// The value of a property in a list of entries.
pub(super) fn find<T: Record>(entries: &[Entry], property: Property<T>) -> Option<T> {
    let entry = entries.iter().find(|entry| entry[..2] == [property.number, property.index])?;
    Some(T::read(&entry[2..]))
}

/// The value of a property for each [`Side`], found in one pass.
#[inline]
pub(super) fn find_sides<T: Record>(entries: &[Entry], property: Property<T>) -> [Option<T>; 4] {
    let mut sides = [const { None }; 4];
    for entry in entries.iter().filter(|entry| entry[0] == property.number) {
        sides[usize::from(entry[1]) % 4] = Some(T::read(&entry[2..]));
    }
    sides
}

/// The values of a property in a list of entries, whatever their index.
pub(super) fn find_all<T: Record>(
    entries: &[Entry],
    property: Property<T>,
) -> impl Iterator<Item = T> + Clone {
    entries.iter().filter(move |entry| entry[0] == property.number).map(|entry| T::read(&entry[2..]))
}

/// The layout that a mapping is composing.
///
/// Invariant: no two entries have the same number and index.
#[derive(Clone, Debug, Default)]
pub(crate) struct Properties(heapless::Vec<Entry, CAPACITY, u8>);

impl Properties {
    /// Decodes what [`Self::as_bytes`] has returned.
    pub(crate) fn from_bytes(bytes: &[u8]) -> Self {
        let (entries, rest) = bytes.as_chunks();
        let entries = heapless::Vec::from_slice(entries);
        debug_assert!(rest.is_empty() && entries.is_ok(), "the bytes are not a list of entries");
        Self(entries.unwrap_or_default())
    }

    pub(crate) fn as_bytes(&self) -> &[u8] {
        self.0.as_flattened()
    }

    pub(crate) fn entries(&self) -> &[Entry] {
        &self.0
    }

    pub(crate) fn get<T: Record>(&self, property: Property<T>) -> Option<T> {
        find(&self.0, property)
    }

    pub(crate) fn set<T: Record>(&mut self, property: Property<T>, value: T) {
        const { assert!(T::SIZE <= 6) };
        let mut entry = [property.number, property.index, 0, 0, 0, 0, 0, 0];
        value.write(&mut entry[2..]);
        self.put(entry);
    }

    /// Sets a property if the file gives a value for it, and otherwise leaves it as it is.
    pub(crate) fn update<T: Record>(&mut self, property: Property<T>, value: Option<impl Into<T>>) {
        if let Some(value) = value {
            self.set(property, value.into());
        }
    }

    /// Only a table of over a hundred columns can fill the list. The widths of its last columns are then left out.
    fn put(&mut self, entry: Entry) {
        match self.0.iter_mut().find(|old| old[..2] == entry[..2]) {
            Some(old) => *old = entry,
            None => _ = self.0.push(entry),
        }
    }

    /// Copies a property from another list, whatever its index.
    pub(crate) fn copy<T>(&mut self, from: &Self, property: Property<T>) {
        from.0.iter().filter(|entry| entry[0] == property.number).for_each(|&entry| self.put(entry));
    }

    /// Copies the borders from another list.
    pub(crate) fn copy_borders(&mut self, from: &Self) {
        self.copy(from, BORDER_WIDTH);
        self.copy(from, BORDER_STYLE);
        self.copy(from, BORDER_COLOR);
    }

    /// Removes a property, whatever its index.
    pub(crate) fn remove<T>(&mut self, property: Property<T>) {
        self.0.retain(|entry| entry[0] != property.number);
    }

    /// The highest index at which a property is set.
    pub(crate) fn last_index<T>(&self, property: Property<T>) -> Option<u8> {
        self.0.iter().filter(|entry| entry[0] == property.number).map(|entry| entry[1]).max()
    }

    /// Sets a margin or the first line's indent. As in ODF, a percentage refers to the inherited value, and not to any
    /// box.
    pub(crate) fn set_indent(&mut self, property: Property<Distance>, value: Option<LengthOrPercent>) {
        let key = |property: Property<Distance>| [property.number, property.index];
        let index = INDENTS.into_iter().position(|known| key(known) == key(property));
        debug_assert!(index.is_some(), "the property is no margin or indent");
        let (Some(index), Some(value)) = (index, value) else { return };
        let share = INHERITED_SHARE.at(index as u8);
        self.0.retain(|entry| entry[..2] != key(property) && entry[..2] != [share.number, share.index]);
        match value {
            LengthOrPercent::Length(length) => self.set(property, length.into()),
            LengthOrPercent::Percent(percent) => self.set(share, percent),
        }
    }

    pub(crate) fn set_border(&mut self, side: Side, border: Option<Border>) {
        if let Some(Border { width, style, color }) = border {
            self.set(BORDER_WIDTH.of(side), width);
            self.set(BORDER_STYLE.of(side), style);
            self.set(BORDER_COLOR.of(side), color);
        }
    }

    /// Starts a new list of tab stops, which replaces any inherited one.
    pub(crate) fn clear_tab_stops(&mut self) {
        self.remove(TAB_STOP);
        self.set(OWN_TAB_STOPS, ());
    }

    pub(crate) fn add_tab_stop(&mut self, stop: TabStop) {
        self.set(OWN_TAB_STOPS, ());
        let count = find_all(&self.0, TAB_STOP).count();
        if count < MAX_TAB_STOPS {
            self.set(TAB_STOP.at(count as u8), stop);
        }
    }

    /// Applies `own` over these, as a style's properties apply over its parent's.
    pub(crate) fn apply(&mut self, own: &Self) {
        if own.get(OWN_TAB_STOPS).is_some() {
            self.remove(TAB_STOP);
        }
        for &entry in &own.0 {
            if entry[0] == INHERITED_SHARE.number {
                let property = INDENTS[usize::from(entry[1])];
                let inherited = self.get(property).and_then(Distance::length).unwrap_or_default();
                self.set(
                    property,
                    Length::from_points(inherited.points() * f32::read(&entry[2..]) / 100.0).into(),
                );
            } else {
                self.put(entry);
            }
        }
    }
}

/// A sum of a file's numbers may overflow. It is stored as the nearest finite number, since JSON has no others.
impl Record for f32 {
    const SIZE: usize = 4;

    fn read(bytes: &[u8]) -> Self {
        Self::from_bits(u32::read(bytes))
    }

    fn write(&self, bytes: &mut [u8]) {
        if self.is_nan() { 0.0 } else { self.clamp(Self::MIN, Self::MAX) }.to_bits().write(bytes);
    }
}

impl Record for Length {
    const SIZE: usize = 4;

    fn read(bytes: &[u8]) -> Self {
        Self::from_points(f32::read(bytes))
    }

    fn write(&self, bytes: &mut [u8]) {
        self.points().write(bytes);
    }
}

impl Record for TabStop {
    const SIZE: usize = 6;

    fn read(bytes: &[u8]) -> Self {
        let leader = (bytes[1] != 0).then_some(bytes[1].into());
        Self { alignment: Record::read(bytes), leader, position: Length::read(&bytes[2..]) }
    }

    fn write(&self, bytes: &mut [u8]) {
        self.alignment.write(bytes);
        bytes[1] = self.leader.map_or(0, |leader| u8::try_from(leader).unwrap_or(b'.'));
        self.position.write(&mut bytes[2..]);
    }
}

enum_record!(BorderStyle { None Solid Dotted Dashed DashDot DashDotDot Double Groove Ridge Inset Outset });
enum_record!(VerticalAlignment { Top Middle Bottom });

/// Implements [`Record`] for an `Option` of an enum, for a property whose `None` overrides an inherited value.
macro_rules! optional_records {
    ($($name:ident),*) => {$(
        impl Record for Option<$name> {
            const SIZE: usize = 1;

            fn read(bytes: &[u8]) -> Self {
                Some($name::read(&[bytes[0].checked_sub(1)?]))
            }

            fn write(&self, bytes: &mut [u8]) {
                bytes[0] = self.map_or(0, |value| value as u8 + 1);
            }
        }
    )*};
}
optional_records!(Break, HorizontalAlignment, VerticalAlignment);
