//! The types of attribute values and their parsers, and small string helpers. All formats share them.

pub(crate) mod base64;
pub(crate) mod bulk;
mod compound;
mod css;
#[cfg(feature = "serde")]
pub(crate) mod json;
pub(crate) mod keywords;
pub(crate) mod numerals;
#[cfg(feature = "alloc")]
pub(crate) mod owned;
pub(crate) mod script;
pub(crate) mod symbols;
mod time;

use core::fmt;

use pulldoc_core::internal::as_text;

pub use self::base64::Base64;
pub use self::compound::{DropShadow, Items};
pub use self::css::{Border, BorderStyle, LengthOrPercent, VerticalAlignment};
pub(crate) use self::keywords::{keywords, serialize_by_name};
pub use self::time::{CalendarDate, DateTime, Period, TimeOfDay};

/// A type that an attribute's text can be read as.
pub(crate) trait FromAttribute<'a>: Sized {
    fn from_attribute(text: &'a str) -> Option<Self>;
}

impl<'a> FromAttribute<'a> for &'a str {
    #[inline]
    fn from_attribute(text: &'a str) -> Option<Self> {
        Some(text)
    }
}

/// For a getter that was released as an `Option` although its attribute has a default.
impl<'a, T: FromAttribute<'a>> FromAttribute<'a> for Option<T> {
    fn from_attribute(text: &'a str) -> Option<Self> {
        T::from_attribute(text).map(Some)
    }
}

impl FromAttribute<'_> for bool {
    fn from_attribute(text: &str) -> Option<Self> {
        let is = |words: [&str; 3]| words.iter().any(|word| word.eq_ignore_ascii_case(text.trim_ascii()));
        if is(["1", "true", "yes"]) { Some(true) } else { is(["0", "false", "no"]).then_some(false) }
    }
}

macro_rules! integers {
    ($($integer:ty),*) => {$(
        /// A number too large for the type saturates, so that it trips a limit and is not just ignored.
        impl FromAttribute<'_> for $integer {
            fn from_attribute(text: &str) -> Option<Self> {
                let overflowed = |error: core::num::ParseIntError| *error.kind() == core::num::IntErrorKind::PosOverflow;
                text.trim_ascii().parse().map_or_else(|error| overflowed(error).then_some(Self::MAX), Some)
            }
        }
    )*};
}
integers!(u32, i32, u64);

/// Accepts a decimal comma too. The standard library's parser is avoided, as it would cost firmware 15 KiB of flash.
impl FromAttribute<'_> for f32 {
    fn from_attribute(text: &str) -> Option<Self> {
        let text = text.trim_ascii();
        let (mantissa, mut exponent) = match text.split_once(['e', 'E']) {
            Some((mantissa, exponent)) => (mantissa, i32::from(exponent.parse::<i16>().ok()?)),
            None => (text, 0),
        };
        let unsigned = mantissa.strip_prefix(['-', '+']).unwrap_or(mantissa);
        let (whole, fraction) = unsigned.split_once(['.', ',']).unwrap_or((unsigned, ""));
        let mut digits = 0u32;
        for (byte, is_fraction) in
            whole.bytes().map(|byte| (byte, false)).chain(fraction.bytes().map(|byte| (byte, true)))
        {
            let digit = char::from(byte).to_digit(10)?;
            let fits = digits < u32::MAX / 10 - 1;
            digits = if fits { digits * 10 + digit } else { digits };
            exponent += i32::from(!fits) - i32::from(is_fraction);
        }
        let scale = (0..exponent.unsigned_abs().min(50)).fold(1.0, |scale, _| scale * 10.0);
        let size = if exponent < 0 { digits as Self / scale } else { digits as Self * scale };
        (size.is_finite() && whole.len() + fraction.len() > 0).then_some(if mantissa.starts_with('-') {
            -size
        } else {
            size
        })
    }
}

/// For numbers that must keep their precision. Only a program that calls such a getter links the standard parser.
impl FromAttribute<'_> for f64 {
    fn from_attribute(text: &str) -> Option<Self> {
        text.trim_ascii().parse().ok().filter(|number: &Self| number.is_finite())
    }
}

/// Reads the number of a percentage, such as 50 from `50%`.
pub(crate) fn percent(text: &str) -> Option<f32> {
    f32::from_attribute(text.trim_ascii_end().strip_suffix('%')?)
}

/// Gives a struct the JSON form of an object with these fields. An `optional` one is left out if it is `None`.
macro_rules! serialize_fields {
    ($name:ty { $($field:ident)* } $(optional { $($optional:ident)* })?) => {
        #[cfg(feature = "serde")]
        impl serde::Serialize for $name {
            fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
                let mut map = serializer.serialize_map(None)?;
                $($crate::value::json::field(&mut map, stringify!($field), Some(self.$field))?;)*
                $($($crate::value::json::field(&mut map, stringify!($optional), self.$optional)?;)*)?
                serde::ser::SerializeMap::end(map)
            }
        }
    };
}
pub(crate) use serialize_fields;

keywords! {
    /// How the lines of a paragraph are aligned.
    Alignment {
        Start = "start" | "auto",
        End = "end",
        Left = "left" | "left-justify",
        Right = "right" | "right-justify",
        Center = "center" | "centered" | "center-justify",
        Justify = "justify" | "justified",
    }
    /// A unit of length.
    LengthUnit {
        Point = "pt", Pica = "pi" | "pc", Inch = "in" | "inch", Millimetre = "mm", Centimetre = "cm",
        Decimetre = "dm", Didot = "dd", Cicero = "cc", Pixel = "px",
    }
}

impl LengthUnit {
    /// A length of this many units.
    pub(crate) fn times(self, count: f32) -> Option<Length> {
        let points_each = match self {
            Self::Point => 1.0,
            Self::Pica => 12.0,
            Self::Inch => 72.0,
            Self::Millimetre => 72.0 / 25.4,
            Self::Centimetre => 72.0 / 2.54,
            Self::Decimetre => 72.0 / 0.254,
            Self::Didot => 1238.0 / 1157.0,
            Self::Cicero => 12.0 * 1238.0 / 1157.0,
            Self::Pixel => 0.75,
        };
        Some(Length(count * points_each)).filter(|length| length.0.is_finite())
    }
}

/// A distance. In JSON it is a number of points.
#[derive(Clone, Copy, Debug, Default, PartialEq, PartialOrd)]
pub struct Length(f32);

impl Length {
    /// A length of this many points, at 72 to the inch.
    pub const fn from_points(points: f32) -> Self {
        Self(points)
    }

    /// The length in points.
    pub const fn points(self) -> f32 {
        self.0
    }

    /// The length in millimetres.
    pub fn millimetres(self) -> f32 {
        self.0 * 25.4 / 72.0
    }
}

/// A number without a unit is in points.
impl FromAttribute<'_> for Length {
    fn from_attribute(text: &str) -> Option<Self> {
        let text = text.trim_ascii();
        let number = text.trim_end_matches(|letter: char| letter.is_ascii_alphabetic());
        let points_each = match &text[number.len()..] {
            "" | "pt" => 1.0,
            "in" | "inch" => 72.0,
            "cm" => 72.0 / 2.54,
            "mm" => 72.0 / 25.4,
            "pc" | "pi" => 12.0,
            "px" => 0.75,
            _ => return None,
        };
        Some(Self(f32::from_attribute(number)? * points_each)).filter(|length| length.0.is_finite())
    }
}

/// A colour. It displays as `#rrggbb`, which is also its JSON form.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Color {
    /// The red component.
    pub red: u8,
    /// The green component.
    pub green: u8,
    /// The blue component.
    pub blue: u8,
}

impl FromAttribute<'_> for Color {
    fn from_attribute(text: &str) -> Option<Self> {
        let digits = text.trim_ascii().trim_start_matches('#');
        (digits.len() == 6 && digits.bytes().all(|byte| byte.is_ascii_hexdigit())).then_some(())?;
        let [_, red, green, blue] = u32::from_str_radix(digits, 16).ok()?.to_be_bytes();
        Some(Self { red, green, blue })
    }
}

impl fmt::Display for Color {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "#{:02x}{:02x}{:02x}", self.red, self.green, self.blue)
    }
}

#[cfg(feature = "serde")]
impl serde::Serialize for Length {
    fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.serialize_f32(self.0)
    }
}

#[cfg(feature = "serde")]
impl serde::Serialize for Color {
    fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_str(self)
    }
}

/// As [`str::contains`], for short texts. The standard library's search takes 2 KiB of flash.
pub(crate) fn contains(text: &str, part: &str) -> bool {
    text.as_bytes().windows(part.len()).any(|window| window == part.as_bytes())
}

/// As [`str::rsplit_once`] at an ASCII character, in far less flash.
pub(crate) fn split_at_last(text: &str, separator: u8) -> Option<(&str, &str)> {
    debug_assert!(separator.is_ascii());
    let at = text.bytes().rposition(|byte| byte == separator)?;
    text.get(..at).zip(text.get(at + 1..))
}

/// Whether `text` contains `part`, ignoring ASCII case.
pub(crate) fn contains_ignoring_case(text: &str, part: &str) -> bool {
    let part = part.as_bytes();
    // Comparing the first letter rules out most positions cheaply.
    text.as_bytes()
        .windows(part.len())
        .any(|window| window[0] | 0x20 == part[0] | 0x20 && window.eq_ignore_ascii_case(part))
}

/// `text` after `prefix`, ignoring ASCII case.
pub(crate) fn strip_prefix_ignoring_case<'a>(text: &'a str, prefix: &str) -> Option<&'a str> {
    text.split_at_checked(prefix.len())
        .filter(|(head, _)| head.eq_ignore_ascii_case(prefix))
        .map(|(_, tail)| tail)
}

/// Passes `text` on in pieces, with each `%XX` sequence that spells a character replaced by it.
pub(crate) fn percent_decode(mut text: &str, mut write: impl FnMut(&str)) {
    while let Some((plain, rest)) =
        text.bytes().position(|byte| byte == b'%').and_then(|at| text.split_at_checked(at))
    {
        write(plain);
        text = rest;
        let byte = |index: usize| {
            let &[b'%', high, low] = text.as_bytes().get(3 * index..3 * index + 3)? else { return None };
            Some((char::from(high).to_digit(16)? * 16 + char::from(low).to_digit(16)?) as u8)
        };
        let bytes: heapless::Vec<u8, 4> = (0..4).map_while(byte).collect();
        let decoded = (1..=bytes.len()).find_map(|len| as_text(&bytes[..len]));
        write(decoded.unwrap_or("%"));
        text = text.get(decoded.map_or(1, |decoded| 3 * decoded.len())..).unwrap_or_default();
    }
    write(text);
}

/// Looks up a resource by its address: as written, then without `./`, then percent-decoded. An address should be an
/// IRI, but some programs write the plain name.
#[cfg(feature = "alloc")]
pub(crate) fn find_resource<T>(address: &str, find: impl Fn(&str) -> Option<T>) -> Option<T> {
    let name = address.trim_start_matches("./");
    find(address).or_else(|| (name.len() < address.len()).then(|| find(name))?).or_else(|| {
        memchr::memchr(b'%', name.as_bytes())?;
        let mut decoded = alloc::string::String::new();
        percent_decode(name, |piece| decoded.push_str(piece));
        find(&decoded)
    })
}

/// Whether a byte of UTF-8 may be part of a letter or a digit.
#[inline(always)]
pub(crate) fn may_be_letter(byte: u8) -> bool {
    byte.is_ascii_alphanumeric() || !byte.is_ascii()
}
