//! Enums that attributes spell with keywords, and that JSON gives by name.
//!
//! A list of words is one string and the length of each word. A `&[&str]` would have a pointer for each word,
//! and the loader of a position-independent program relocates every pointer at each start: 2,600 of them here.

/// The length of each word.
pub(crate) const fn lengths<const COUNT: usize>(words: &[&str]) -> [u8; COUNT] {
    let mut lengths = [0; COUNT];
    let mut index = 0;
    while index < COUNT {
        lengths[index] = words[index].len() as u8;
        index += 1;
    }
    lengths
}

/// The index of the word that `text` spells, ignoring ASCII case and surrounding white space.
#[inline]
pub(crate) fn position(joined: &str, lengths: &[u8], text: &str) -> Option<usize> {
    let text = text.trim_ascii().as_bytes();
    let len = u8::try_from(text.len()).ok()?;
    let mut end = 0;
    lengths.iter().position(|&own| {
        end += usize::from(own);
        own == len
            && joined
                .as_bytes()
                .get(end - text.len()..end)
                .is_some_and(|word| word.eq_ignore_ascii_case(text))
    })
}

#[cfg(feature = "serde")]
pub(crate) fn word<'a>(joined: &'a str, lengths: &[u8], index: usize) -> &'a str {
    let start: usize = lengths[..index].iter().copied().map(usize::from).sum();
    &joined[start..start + usize::from(lengths[index])]
}

/// Declares an enum whose values an attribute spells with keywords, compared without case.
macro_rules! keywords {
    ($($(#[$meta:meta])* $name:ident { $($variant:ident = $first:literal $(| $other:literal)*),* $(,)? })*) => {$(
        $(#[$meta])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        #[non_exhaustive]
        pub enum $name {
            $(#[doc = concat!("`", $first, "`" $(, ", `", $other, "`")*)] $variant,)*
        }

        impl $crate::value::FromAttribute<'_> for $name {
            fn from_attribute(text: &str) -> Option<Self> {
                use $crate::value::keywords::{lengths, position};
                const VALUES: &[$name] = &[$($name::$variant, $({ _ = $other; $name::$variant },)*)*];
                const LENGTHS: [u8; VALUES.len()] = lengths(&[$($first, $($other,)*)*]);
                VALUES.get(position(concat!($($first, $($other,)*)*), &LENGTHS, text)?).copied()
            }
        }

        $crate::value::serialize_by_name!($name { $($variant)* });
    )*};
}
pub(crate) use keywords;

/// Gives an enum without fields the JSON form of its variant's name in snake case.
macro_rules! serialize_by_name {
    ($name:ident { $($variant:ident)* }) => {
        #[cfg(feature = "serde")]
        impl serde::Serialize for $name {
            fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
                use $crate::value::keywords::{lengths, word};
                const NAMES: &[&str] = &[$(stringify!($variant)),*];
                const LENGTHS: [u8; NAMES.len()] = lengths(NAMES);
                let name = word(concat!($(stringify!($variant)),*), &LENGTHS, *self as usize);
                serializer.serialize_str(&$crate::value::json::snake_case(name))
            }
        }
    };
}
pub(crate) use serialize_by_name;
