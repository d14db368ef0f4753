//! Values that the formats write as CSS does: lengths that may be relative, and borders.

use super::{Color, FromAttribute, Length, keywords, percent};

keywords! {
    /// The pattern of a border's line.
    BorderStyle {
        None = "none" | "hidden", Solid = "solid", Dotted = "dotted", Dashed = "dashed" | "fine-dashed",
        DashDot = "dash-dot", DashDotDot = "dash-dot-dot", Double = "double" | "double-thin", Groove = "groove",
        Ridge = "ridge", Inset = "inset", Outset = "outset",
    }
    /// Where content sits in a box that is taller than it.
    VerticalAlignment { Top = "top", Middle = "middle", Bottom = "bottom" }
}

/// A length that may be relative. In JSON it is a number of points, or an object such as `{"percent":50.0}`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum LengthOrPercent {
    /// An absolute length.
    Length(Length),
    /// A percentage, where 100 is the whole. The property that has this value says what it is a percentage of.
    Percent(f32),
}

impl FromAttribute<'_> for LengthOrPercent {
    fn from_attribute(text: &str) -> Option<Self> {
        percent(text).map(Self::Percent).or_else(|| Length::from_attribute(text).map(Self::Length))
    }
}

/// The line along one side of a box.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Border {
    /// The thickness, which is 0 if the style is [`BorderStyle::None`].
    pub width: Length,
    /// The pattern.
    pub style: BorderStyle,
    /// The colour, unless it is that of the text.
    pub color: Option<Color>,
}

impl Border {
    pub(crate) const NONE: Self =
        Self { width: Length::from_points(0.0), style: BorderStyle::None, color: None };
}

/// A width, a style and a colour, each optional and in any order. Without a style the line is solid, and without a
/// width it is one pixel thick.
impl FromAttribute<'_> for Border {
    fn from_attribute(text: &str) -> Option<Self> {
        let (mut width, mut style, mut color) = (None, None, None);
        for word in text.split_ascii_whitespace() {
            match word {
                "thin" => width = Length::from_attribute("1px"),
                "medium" => width = Length::from_attribute("3px"),
                "thick" => width = Length::from_attribute("5px"),
                _ if word.starts_with('#') => color = Color::from_attribute(word),
                _ => {
                    width = Length::from_attribute(word).or(width);
                    style = BorderStyle::from_attribute(word).or(style);
                }
            }
        }
        match (width, style) {
            (None, None) => None,
            (_, Some(BorderStyle::None)) => Some(Self::NONE),
            _ => Some(Self {
                width: width.unwrap_or(Length::from_points(0.75)),
                style: style.unwrap_or(BorderStyle::Solid),
                color,
            }),
        }
    }
}

super::serialize_fields!(Border { width style } optional { color });

#[cfg(feature = "serde")]
impl serde::Serialize for LengthOrPercent {
    fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        match self {
            Self::Length(length) => length.serialize(serializer),
            Self::Percent(percent) => serializer.collect_map([("percent", percent)]),
        }
    }
}
