//! The `props` attribute: `name:value` items between semicolons.

use crate::value::{Color, FromAttribute, Length, bulk};

/// The properties of an element, in file order. Items without a colon or a name are skipped.
#[derive(Clone, Copy, Debug, Default)]
pub struct Props<'a>(&'a str);

impl<'a> Props<'a> {
    pub(super) fn new(text: &'a str) -> Self {
        Self(text)
    }

    /// The property with this name. If there are several, the last one wins.
    pub fn get(&self, name: &str) -> Option<Property<'a>> {
        self.into_iter().filter(|property| property.name == name).last()
    }

    pub(super) fn read<T: FromAttribute<'a>>(&self, name: &str) -> Option<T> {
        T::from_attribute(self.get(name)?.text)
    }

    /// The values of several properties, from one pass.
    pub(super) fn pick<const N: usize>(self, names: [&str; N]) -> [Option<&'a str>; N] {
        let mut values = [None; N];
        for property in self {
            if let Some(index) = names.iter().position(|name| *name == property.name) {
                values[index] = Some(property.text);
            }
        }
        values
    }
}

impl<'a> FromAttribute<'a> for Props<'a> {
    fn from_attribute(text: &'a str) -> Option<Self> {
        Some(Self(text))
    }
}

#[allow(clippy::copy_iterator, reason = "it is a view, and a copy restarts it")]
impl<'a> Iterator for Props<'a> {
    type Item = Property<'a>;

    fn next(&mut self) -> Option<Property<'a>> {
        while !self.0.is_empty() {
            let (item, rest) = split_at_first(self.0, b';').unwrap_or((self.0, ""));
            self.0 = rest;
            if let Some((name, text)) =
                split_at_first(item, b':').filter(|(name, _)| !name.trim_ascii().is_empty())
            {
                return Some(Property { name: name.trim_ascii(), text: text.trim_ascii() });
            }
        }
        None
    }
}

/// Like `split_once`, whose searcher takes longer to set up than these short items take to scan.
#[inline]
pub(super) fn split_at_first(text: &str, separator: u8) -> Option<(&str, &str)> {
    let at = bulk::position(text.as_bytes(), separator)?;
    Some((text.get(..at)?, text.get(at + 1..)?))
}

#[cfg(feature = "serde")]
impl serde::Serialize for Props<'_> {
    fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_map(self.map(|property| (property.name, property.text)))
    }
}

/// One item of [`Props`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Property<'a> {
    /// The name.
    pub name: &'a str,
    /// The value as written.
    pub text: &'a str,
}

/// A property's value, parsed.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum Value<'a> {
    /// A number with a unit.
    Length(Length),
    /// A number without a unit.
    Number(f32),
    /// The value of a property whose name ends in `color`; `None` for `transparent`.
    Color(Option<Color>),
    /// Anything else.
    Text(&'a str),
}

impl<'a> Property<'a> {
    /// The parsed value. A colour is recognised by the property's name, and other types by the form of the value.
    pub fn value(&self) -> Value<'a> {
        let color = Color::from_attribute(self.text);
        if self.name.ends_with("color") && (color.is_some() || self.text == "transparent") {
            return Value::Color(color);
        }
        let number = f32::from_attribute(self.text).map(Value::Number);
        number
            .or_else(|| Length::from_attribute(self.text).map(Value::Length))
            .unwrap_or(Value::Text(self.text))
    }
}
