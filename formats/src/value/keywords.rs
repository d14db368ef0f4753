//! Enums that attributes spell with keywords, and that JSON gives by name.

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
                const KEYWORDS: &[(&str, $name)] = &[$(($first, $name::$variant), $(($other, $name::$variant),)*)*];
                let text = text.trim_ascii();
                KEYWORDS.iter().find(|(word, _)| word.eq_ignore_ascii_case(text)).map(|(_, value)| *value)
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
                const NAMES: &[&str] = &[$(stringify!($variant)),*];
                serializer.serialize_str(&$crate::value::json::snake_case(NAMES[*self as usize]))
            }
        }
    };
}
pub(crate) use serialize_by_name;
