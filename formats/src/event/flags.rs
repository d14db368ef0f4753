//! Sets of named bits.

/// Declares a set of flags as a type of its own, so that the flags of two sets cannot be mixed up.
macro_rules! flags {
    ($(#[$meta:meta])* $vis:vis struct $name:ident($bits:ty) {
        $($(#[$flag_meta:meta])* $flag_vis:vis $flag:ident = $value:expr,)*
    }) => {
        $(#[$meta])*
        #[derive(Clone, Copy, Debug, Default, PartialEq, Eq, bytemuck::Pod, bytemuck::Zeroable)]
        #[repr(transparent)]
        $vis struct $name($bits);

        impl $name {
            $($(#[$flag_meta])* $flag_vis const $flag: Self = Self($value);)*

            /// Whether any of `flags` is on.
            #[inline(always)]
            $vis fn has(self, flags: Self) -> bool {
                self.0 & flags.0 != 0
            }

            #[inline(always)]
            $vis fn set(&mut self, flags: Self, on: bool) {
                self.0 = if on { self.0 | flags.0 } else { self.0 & !flags.0 };
            }
        }

        impl core::ops::BitOr for $name {
            type Output = Self;

            #[inline(always)]
            fn bitor(self, other: Self) -> Self {
                Self(self.0 | other.0)
            }
        }

        impl core::ops::BitAnd for $name {
            type Output = Self;

            #[inline(always)]
            fn bitand(self, other: Self) -> Self {
                Self(self.0 & other.0)
            }
        }
    };
}
pub(crate) use flags;
