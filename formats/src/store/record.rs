//! Records: fixed-size values that are serialized into the arena.

use core::num::{NonZeroU16, NonZeroU32};

use crate::value::Color;
use crate::value::numerals::Numerals;
use crate::value::symbols::SymbolFont;

/// A value with a fixed-length encoding. All-zero bytes are its *blank*: 0, `false`, `None` or an enum's first variant.
///
/// `bytemuck::Pod` cannot serve, because it excludes `bool`, enums and an `Option` of an id.
pub(crate) trait Record: Copy {
    const SIZE: usize;

    /// Decodes the first [`Self::SIZE`] bytes. `bytes` must be at least that long.
    fn read(bytes: &[u8]) -> Self;

    /// Encodes into the first [`Self::SIZE`] bytes. `bytes` must be at least that long.
    fn write(&self, bytes: &mut [u8]);

    /// The value whose bytes are all zero.
    #[inline]
    fn blank() -> Self {
        Self::read(blank_bytes::<Self>())
    }
}

#[inline(always)]
pub(super) fn blank_bytes<T: Record>() -> &'static [u8] {
    const ZEROS: &[u8] = &[0; 128];
    const { ZEROS.split_at(T::SIZE).0 }
}

/// A record whose first field is a `Base`, so that [`Id::base`](super::Id::base) can convert its id to an `Id<Base>`.
pub(crate) trait StartsWith<Base>: Record {}

/// Declares structs and enums that are [`Record`]s. The default of a struct is its blank.
///
/// `struct Cell: Recording as recording { .. }` adds `recording: Recording` as the first field, and implements
/// [`StartsWith`].
macro_rules! records {
    () => {};
    (
        $(#[$meta:meta])* $vis:vis struct $name:ident: $base:ty as $first:ident { $($fields:tt)* }
        $($rest:tt)*
    ) => {
        $crate::store::records! { $(#[$meta])* $vis struct $name { $first: $base, $($fields)* } $($rest)* }
        impl $crate::store::StartsWith<$base> for $name {}
    };
    (
        $(#[$meta:meta])* $vis:vis struct $name:ident {
            $($(#[$field_meta:meta])* $field_vis:vis $field:ident: $type:ty),* $(,)?
        }
        $($rest:tt)*
    ) => {
        $(#[$meta])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        $vis struct $name { $($(#[$field_meta])* $field_vis $field: $type,)* }

        #[allow(unused_variables, unused_mut, reason = "a struct may have no field")]
        impl $crate::store::Record for $name {
            const SIZE: usize = 0 $(+ <$type as $crate::store::Record>::SIZE)*;

            #[inline]
            fn read(bytes: &[u8]) -> Self {
                let mut fields = $crate::store::Fields::of::<Self>(bytes);
                Self { $($field: fields.read(),)* }
            }

            #[inline]
            fn write(&self, bytes: &mut [u8]) {
                let mut fields = $crate::store::Fields::of_mut::<Self>(bytes);
                $(fields.write(&self.$field);)*
            }
        }

        impl Default for $name {
            #[inline]
            fn default() -> Self {
                $crate::store::Record::blank()
            }
        }

        $crate::store::records! { $($rest)* }
    };
    (
        $(#[$meta:meta])* $vis:vis enum $name:ident { $($(#[$variant_meta:meta])* $variant:ident),* $(,)? }
        $($rest:tt)*
    ) => {
        $(#[$meta])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        $vis enum $name { $($(#[$variant_meta])* $variant,)* }
        $crate::store::enum_record!($name { $($variant)* });
        $crate::store::records! { $($rest)* }
    };
}
pub(crate) use records;

/// Implements [`Record`], in one byte, for a fieldless enum. Leaving out a variant does not compile.
macro_rules! enum_record {
    ($name:ident { $first:ident $($variant:ident)* }) => {
        impl $crate::store::Record for $name {
            const SIZE: usize = 1;

            #[inline(always)]
            fn read(bytes: &[u8]) -> Self {
                match bytes[0] {
                    $(byte if byte == Self::$variant as u8 => Self::$variant,)*
                    byte => {
                        debug_assert_eq!(byte, Self::$first as u8, "no variant has this number");
                        Self::$first
                    }
                }
            }

            #[inline(always)]
            fn write(&self, bytes: &mut [u8]) {
                let (Self::$first $(| Self::$variant)*) = self;
                bytes[0] = *self as u8;
            }
        }
    };
}
pub(crate) use enum_record;

/// A cursor over the bytes of a record, one field at a time. Once inlined, it needs only one bounds check.
pub(crate) struct Fields<B> {
    bytes: B,
    at: usize,
}

impl<'a> Fields<&'a [u8]> {
    #[inline(always)]
    pub(crate) fn of<T: Record>(bytes: &'a [u8]) -> Self {
        Self { bytes: &bytes[..T::SIZE], at: 0 }
    }

    #[inline(always)]
    pub(crate) fn read<T: Record>(&mut self) -> T {
        self.at += T::SIZE;
        T::read(&self.bytes[self.at - T::SIZE..self.at])
    }
}

impl<'a> Fields<&'a mut [u8]> {
    #[inline(always)]
    pub(crate) fn of_mut<T: Record>(bytes: &'a mut [u8]) -> Self {
        Self { bytes: &mut bytes[..T::SIZE], at: 0 }
    }

    #[inline(always)]
    pub(crate) fn write<T: Record>(&mut self, field: &T) {
        self.at += T::SIZE;
        field.write(&mut self.bytes[self.at - T::SIZE..self.at]);
    }
}

/// Implements [`Record`] for `bytemuck::Pod` types, as a single copy.
macro_rules! plain_records {
    ($($type:ty),*) => {$(
        impl $crate::store::Record for $type {
            const SIZE: usize = size_of::<Self>();

            #[inline(always)]
            fn read(bytes: &[u8]) -> Self {
                bytemuck::must_cast($crate::store::first_bytes::<{ size_of::<$type>() }>(bytes))
            }

            #[inline(always)]
            fn write(&self, bytes: &mut [u8]) {
                $crate::store::set_first_bytes::<{ size_of::<$type>() }>(bytes, bytemuck::must_cast(*self));
            }
        }
    )*};
}
pub(crate) use plain_records;

#[inline(always)]
pub(crate) fn first_bytes<const LEN: usize>(bytes: &[u8]) -> [u8; LEN] {
    debug_assert!(bytes.len() >= LEN, "a record is cut short");
    match bytes.first_chunk() {
        Some(first) => *first,
        None => [0; LEN],
    }
}

#[inline(always)]
pub(crate) fn set_first_bytes<const LEN: usize>(bytes: &mut [u8], value: [u8; LEN]) {
    debug_assert!(bytes.len() >= LEN, "a record is cut short");
    if let Some(first) = bytes.first_chunk_mut() {
        *first = value;
    }
}

plain_records!((), u8, u16, u32, i32, i64, Option<NonZeroU16>, Option<NonZeroU32>, Numerals);

impl<const LEN: usize> Record for [u8; LEN] {
    const SIZE: usize = LEN;

    fn read(bytes: &[u8]) -> Self {
        first_bytes(bytes)
    }

    fn write(&self, bytes: &mut [u8]) {
        set_first_bytes(bytes, *self);
    }
}

impl<T: Record> Record for crate::setup::ForLayout<T> {
    const SIZE: usize = if cfg!(feature = "layout") { T::SIZE } else { 0 };

    fn read(bytes: &[u8]) -> Self {
        Self(core::array::from_fn(|_| T::read(bytes)))
    }

    fn write(&self, bytes: &mut [u8]) {
        self.0.iter().for_each(|record| record.write(bytes));
    }
}

impl Record for bool {
    const SIZE: usize = 1;

    #[inline(always)]
    fn read(bytes: &[u8]) -> Self {
        debug_assert!(bytes[0] <= 1, "not a bool");
        bytes[0] != 0
    }

    #[inline(always)]
    fn write(&self, bytes: &mut [u8]) {
        bytes[0] = (*self).into();
    }
}

impl Record for Option<char> {
    const SIZE: usize = 4;

    fn read(bytes: &[u8]) -> Self {
        char::from_u32(u32::read(bytes).checked_sub(1)?)
    }

    fn write(&self, bytes: &mut [u8]) {
        self.map_or(0, |character| u32::from(character) + 1).write(bytes);
    }
}

impl Record for Option<SymbolFont> {
    const SIZE: usize = 1;

    fn read(bytes: &[u8]) -> Self {
        SymbolFont::from_number(bytes[0])
    }

    fn write(&self, bytes: &mut [u8]) {
        bytes[0] = SymbolFont::number(*self);
    }
}

impl Record for Option<Color> {
    const SIZE: usize = 4;

    fn read(bytes: &[u8]) -> Self {
        let [is_some, red, green, blue] = first_bytes(bytes);
        (is_some != 0).then_some(Color { red, green, blue })
    }

    fn write(&self, bytes: &mut [u8]) {
        set_first_bytes(bytes, self.map_or([0; 4], |Color { red, green, blue }| [1, red, green, blue]));
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    records! {
        enum Shape { Dot, Line }
        struct Point { x: u16 }
        struct Mark: Point as point { shape: Shape, is_filled: bool, color: Option<Color> }
    }

    #[test]
    fn a_struct_is_its_fields_without_padding() {
        let color = Some(Color { red: 1, green: 2, blue: 3 });
        let mark = Mark { point: Point { x: 0x0707 }, shape: Shape::Line, is_filled: true, color };
        let mut bytes = [0; Mark::SIZE];
        mark.write(&mut bytes);
        assert_eq!(bytes, [7, 7, 1, 1, 1, 1, 2, 3]);
        assert_eq!(Mark::read(&bytes), mark);
        assert_eq!(Point::read(&bytes), mark.point);
    }

    #[test]
    fn zeros_are_the_first_of_everything() {
        let blank = Mark { point: Point { x: 0 }, shape: Shape::Dot, is_filled: false, color: None };
        assert_eq!(Mark::default(), blank);
    }
}
