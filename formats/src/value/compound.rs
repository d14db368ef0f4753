//! Values that have several parts: lists and shadows.

use core::fmt;

use super::{Color, FromAttribute, Length};

/// The items of an attribute that is a list, each parsed when it is reached. It ends at the first malformed item.
/// In JSON it is an array.
#[derive(Clone, Copy)]
pub struct Items<'a, T> {
    text: &'a str,
    separator: char,
    parse: fn(&'a str) -> Option<T>,
}

impl<'a, T> Items<'a, T> {
    /// Reads a list of the items between each `SEPARATOR`, and skips the blank ones.
    pub(crate) fn split<const SEPARATOR: char>(text: &'a str) -> Option<Self>
    where
        T: FromAttribute<'a>,
    {
        Some(Self { text, separator: SEPARATOR, parse: T::from_attribute })
    }
}

impl<'a, T: FromAttribute<'a>> FromAttribute<'a> for Items<'a, T> {
    fn from_attribute(text: &'a str) -> Option<Self> {
        Self::split::<' '>(text)
    }
}

impl<T> Iterator for Items<'_, T> {
    type Item = T;

    fn next(&mut self) -> Option<T> {
        let text = core::mem::take(&mut self.text).trim_start_matches([self.separator, ' ']);
        let (item, rest) = text.split_once(self.separator).unwrap_or((text, ""));
        Some(item).filter(|item| !item.is_empty()).and_then(self.parse).inspect(|_| self.text = rest)
    }
}

impl<T: Copy + fmt::Debug> fmt::Debug for Items<'_, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(*self).finish()
    }
}

#[cfg(feature = "serde")]
impl<T: Copy + serde::Serialize> serde::Serialize for Items<'_, T> {
    fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_seq(*self)
    }
}

/// The shadow that text or a box casts.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct DropShadow {
    /// The colour, unless it is that of the text.
    pub color: Option<Color>,
    /// How far the shadow lies to the right.
    pub x: Length,
    /// How far the shadow lies below.
    pub y: Length,
}

/// As in CSS: two offsets, with an optional colour before or after them. A blur radius is ignored.
impl FromAttribute<'_> for DropShadow {
    fn from_attribute(text: &str) -> Option<Self> {
        let words = text.split_ascii_whitespace();
        let color = words.clone().find(|word| word.starts_with('#')).and_then(Color::from_attribute);
        let mut offsets = words.filter_map(Length::from_attribute);
        Some(Self { color, x: offsets.next()?, y: offsets.next()? })
    }
}

super::serialize_fields!(DropShadow { x y } optional { color });
