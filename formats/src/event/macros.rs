//! The macros that declare the public types of events.

/// Declares views, whose getters decode on demand. Equality, `Debug` and the JSON fields follow from the getters.
macro_rules! views {
    ($($(#[$meta:meta])* $name:ident($inner:ty) as $view:ident $(with $list:ident)? {
        $($(#[$getter_meta:meta])* $getter:ident: $type:ty = $body:expr,)*
    })*) => {$(
        $(#[$meta])*
        #[derive(Clone, Copy)]
        pub struct $name<'a>(pub(crate) $inner);

        impl<'a> $name<'a> {$(
            $(#[$getter_meta])*
            #[inline]
            pub fn $getter(&self) -> $type {
                let $view = self.0;
                $body
            }
        )*}

        impl PartialEq for $name<'_> {
            fn eq(&self, other: &Self) -> bool {
                $(self.$getter() == other.$getter())&&* $(&& self.$list().eq(other.$list()))?
            }
        }

        impl core::fmt::Debug for $name<'_> {
            fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
                f.debug_struct(stringify!($name))$(.field(stringify!($getter), &self.$getter()))*.finish()
            }
        }

        #[cfg(feature = "serde")]
        impl crate::value::json::JsonFields for $name<'_> {
            fn fields<M: serde::ser::SerializeMap>(&self, out: &mut M) -> Result<(), M::Error> {
                $(crate::value::json::field(out, stringify!($getter), Some(self.$getter()).filter(super::macros::Present::is_present))?;)*
                Ok(())
            }
        }
    )*};
}
pub(super) use views;

/// Declares public enums that a node can store.
macro_rules! kinds {
    ($($(#[$meta:meta])* $name:ident { $($(#[$variant_meta:meta])* $variant:ident,)* })*) => {$(
        $(#[$meta])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        #[non_exhaustive]
        pub enum $name {
            $($(#[$variant_meta])* $variant,)*
        }
        crate::value::serialize_by_name!($name { $($variant)* });
        crate::store::enum_record!($name { $($variant)* });
        #[cfg(feature = "serde")]
        impl super::macros::Present for $name {}
    )*};
}
pub(super) use kinds;

/// Whether a field is serialized. JSON leaves out a field that is `None` or false.
#[cfg(feature = "serde")]
pub(super) trait Present {
    fn is_present(&self) -> bool {
        true
    }
}

#[cfg(feature = "serde")]
const _: () = {
    impl Present for &str {}
    impl Present for u32 {}

    impl Present for bool {
        fn is_present(&self) -> bool {
            *self
        }
    }

    impl<T> Present for Option<T> {
        fn is_present(&self) -> bool {
            self.is_some()
        }
    }
};
