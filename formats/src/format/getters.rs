//! The macros that generate an element's getters, and their JSON fields, from a table of attributes.

/// Declares getters inside the `impl` of an element's type, and a method `$json` that writes them all as JSON fields.
///
/// ```text
/// getter: Type = NAMESPACE "attribute" | "older name" as parse => default; was old_getter: OldType,
/// getter: Type { |element| computed } => default,
/// ..group,
/// ```
///
/// | part | meaning | if omitted |
/// | --- | --- | --- |
/// | `Type` | what the getter returns | `&str` |
/// | `as parse` | a function from the attribute's text to an `Option<Type>` | `FromAttribute` |
/// | `{ computed }` | an `Option<Type>` that does not come from a single attribute | |
/// | `=> default` | the value if the attribute is missing or malformed | the getter returns an `Option` |
/// | `was` | a deprecated getter of the same attribute, with no default | |
/// | `..group` | the getters of a group from `groups!`; groups come last | |
///
/// Each getter needs a doc comment that says what it means. The macro appends its spelling and default.
macro_rules! getters {
    (
        $json:ident:
        $(
            $(#[$meta:meta])+
            $getter:ident $(: $type:ty)?
            $(= $($namespace:ident)? $attribute:literal $(| $alias:literal)* $(as $parse:path)?)?
            $({ $computed:expr })?
            $(=> $default:expr)?
            $(; was $old:ident $(: $old_type:ty)?)?,
        )*
        $(..$group:ident,)*
    ) => {
        $(
            $(#[$meta])*
            $(#[doc = concat!("\n\nThe attribute `", $attribute, "`" $(, " or `", $alias, "`")*, ".")])?
            $(#[doc = concat!("The default is `", stringify!($default), "`.")])?
            #[inline]
            pub fn $getter(&self) -> $crate::format::getters::getters!(@returns [$($type)?] $($default)?) {
                $(
                    $crate::format::vocabulary::attribute(&self.0, [$($namespace,)? DEFAULT][0], &[$attribute $(, $alias)*])
                        $(.and_then($parse))?
                )?
                $(Some(self).and_then($computed))?
                $(.unwrap_or($default))?
            }

            $crate::format::getters::getters!(
                @deprecated [$($old [$($old_type)?])?] $getter $([$($namespace,)? DEFAULT][0], [$attribute $(, $alias)*])?
            );
        )*
        $($group!();)*

        #[cfg(feature = "serde")]
        #[allow(deprecated, unused_variables)]
        fn $json<M: serde::ser::SerializeMap>(&self, out: &mut M) -> Result<(), M::Error> {
            $(
                $($crate::value::json::field(out, stringify!($old), self.$old())?;)?
                $crate::value::json::field(out, stringify!($getter), $crate::format::getters::getters!(@optional self.$getter(), $($default)?))?;
            )*
            $(self.$group(out)?;)*
            Ok(())
        }
    };

    (@deprecated [] $($unused:tt)*) => {};
    (@deprecated [$old:ident $type:tt] $new:ident $namespace:expr, $names:expr) => {
        #[doc = concat!("The same attribute as [`", stringify!($new), "`](Self::", stringify!($new), "), in a less exact type.")]
        #[deprecated = concat!("use `", stringify!($new), "`")]
        #[inline]
        pub fn $old(&self) -> $crate::format::getters::getters!(@returns $type) {
            $crate::format::vocabulary::attribute(&self.0, $namespace, &$names)
        }
    };
    (@returns []) => { Option<&'a str> };
    (@returns [] $default:expr) => { &'a str };
    (@returns [$type:ty]) => { Option<$type> };
    (@returns [$type:ty] $default:expr) => { $type };
    (@optional $value:expr,) => { $value };
    (@optional $value:expr, $default:expr) => { Some($value) };
}
pub(crate) use getters;

/// Declares named groups of getters, for elements to include as `..name`.
///
/// Each group becomes a macro. So a module of groups needs `#[macro_use]`, and the types and namespaces that a group
/// names are resolved where it is included.
macro_rules! groups {
    ($($name:ident { $($getters:tt)* })*) => {$(
        macro_rules! $name {
            () => { $crate::format::getters::getters!($name: $($getters)*); };
        }
    )*};
}
pub(crate) use groups;
