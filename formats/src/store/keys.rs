//! The typed keys of the store: ids, and the lookup tables that map a key to an id.

use core::marker::PhantomData;
use core::num::NonZeroU32;

use super::record::{Record, StartsWith, records};

/// A handle to a record in the store. Ids sort in the order in which their records were inserted.
#[derive(Debug)]
pub(crate) struct Id<T> {
    offset: NonZeroU32,
    record: PhantomData<T>,
}

impl<T> Id<T> {
    /// The id that an insertion returns once the arena has failed. It reads as a blank record, and is never stored.
    pub(super) const INVALID: Self = Self::at(NonZeroU32::new(1 << 31).unwrap());

    /// Rebuilds an id from its offset, for code that stores ids untyped and knows the type from the context.
    pub(crate) const fn at(offset: NonZeroU32) -> Self {
        Self { offset, record: PhantomData }
    }

    pub(crate) const fn offset(self) -> NonZeroU32 {
        self.offset
    }

    /// The id of the record's first field.
    pub(crate) fn base<Base>(self) -> Id<Base>
    where
        T: StartsWith<Base>,
    {
        Id::at(self.offset)
    }
}

// Deriving these traits would require them of `T` too.
impl<T> Clone for Id<T> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<T> Copy for Id<T> {}

impl<T> PartialEq for Id<T> {
    fn eq(&self, other: &Self) -> bool {
        self.offset == other.offset
    }
}

impl<T> Eq for Id<T> {}

impl<T> PartialOrd for Id<T> {
    fn partial_cmp(&self, other: &Self) -> Option<core::cmp::Ordering> {
        Some(self.cmp(other))
    }
}

impl<T> Ord for Id<T> {
    fn cmp(&self, other: &Self) -> core::cmp::Ordering {
        self.offset.cmp(&other.offset)
    }
}

impl<T> Record for Option<Id<T>> {
    const SIZE: usize = 4;

    #[inline(always)]
    fn read(bytes: &[u8]) -> Self {
        Some(Id::at(<Option<NonZeroU32>>::read(bytes)?))
    }

    #[inline(always)]
    fn write(&self, bytes: &mut [u8]) {
        match self {
            Some(id) => id.write(bytes),
            None => 0u32.write(bytes),
        }
    }
}

impl<T, const LEN: usize> Record for [Option<Id<T>>; LEN] {
    const SIZE: usize = 4 * LEN;

    #[inline(always)]
    fn read(bytes: &[u8]) -> Self {
        core::array::from_fn(|index| Record::read(&bytes[4 * index..]))
    }

    #[inline(always)]
    fn write(&self, bytes: &mut [u8]) {
        self.iter().enumerate().for_each(|(index, id)| id.write(&mut bytes[4 * index..]));
    }
}

/// An id has no blank value, so a record that holds one must be written before it is read.
impl<T> Record for Id<T> {
    const SIZE: usize = 4;

    #[inline(always)]
    fn read(bytes: &[u8]) -> Self {
        let id = Option::read(bytes);
        debug_assert!(id.is_some(), "an id was read before it was written");
        id.unwrap_or(Self::INVALID)
    }

    #[inline(always)]
    fn write(&self, bytes: &mut [u8]) {
        self.offset.get().write(bytes);
    }
}

records! {
    /// An interned string. Its text is its key, unless it has been redirected to another string.
    pub(crate) struct StoredStr {
        pub(crate) redirection: Option<Id<StoredStr>>,
    }
}

/// The key of a lookup table: a name, bytes, or a record of up to 8 bytes.
pub(crate) trait Key {
    fn with_bytes<R>(&self, work: impl FnOnce(&[u8]) -> R) -> R;
}

impl Key for str {
    #[inline(always)]
    fn with_bytes<R>(&self, work: impl FnOnce(&[u8]) -> R) -> R {
        work(self.as_bytes())
    }
}

impl Key for [u8] {
    #[inline(always)]
    fn with_bytes<R>(&self, work: impl FnOnce(&[u8]) -> R) -> R {
        work(self)
    }
}

impl<T: Record> Key for T {
    #[inline(always)]
    fn with_bytes<R>(&self, work: impl FnOnce(&[u8]) -> R) -> R {
        let mut bytes = [0; 8];
        const { assert!(T::SIZE <= 8) };
        self.write(&mut bytes);
        work(&bytes[..T::SIZE])
    }
}

/// A map from `K` to records of type `T`. All tables share the store's hash map, and their numbers keep their keys
/// apart.
pub(crate) struct LookupTable<K: ?Sized, T> {
    pub(crate) number: u32,
    types: PhantomData<fn(&K) -> T>,
}

impl<K: ?Sized, T> LookupTable<K, T> {
    /// Only [`lookup_tables!`] should call this, so that table numbers are unique.
    pub(crate) const fn new(number: u8) -> Self {
        Self { number: number as u32, types: PhantomData }
    }

    /// A table that every format has, numbered from 1. It cannot clash with a format's, because its low byte is 0.
    pub(crate) const fn shared(number: u8) -> Self {
        Self { number: (number as u32) << 8, types: PhantomData }
    }
}

/// The table of [`Store::intern`](super::Store::intern). A format's tables are numbered from 1.
pub(super) const STRINGS: LookupTable<str, StoredStr> = LookupTable::new(0);

/// The names of the resources that have been emitted or reported missing.
#[cfg(feature = "alloc")]
pub(crate) const RESOURCES: LookupTable<str, ()> = LookupTable::shared(1);

/// A family of lookup tables, one for each value of `Qualifier`, which is a record of up to three bytes.
pub(crate) struct LookupTables<Qualifier, T> {
    number: u8,
    types: PhantomData<fn(Qualifier) -> T>,
}

impl<Qualifier: Record, T> LookupTables<Qualifier, T> {
    /// Only [`lookup_tables!`] should call this, so that table numbers are unique.
    pub(crate) const fn new(number: u8) -> Self {
        Self { number, types: PhantomData }
    }

    #[inline(always)]
    pub(crate) fn of(self, qualifier: Qualifier) -> LookupTable<str, T> {
        const { assert!(Qualifier::SIZE < 4) };
        LookupTable { number: as_number(qualifier) << 8 | u32::from(self.number), types: PhantomData }
    }
}

#[inline(always)]
pub(super) fn as_number<T: Record>(record: T) -> u32 {
    const { assert!(T::SIZE <= 4) };
    let mut bytes = [0; 4];
    record.write(&mut bytes);
    u32::from_le_bytes(bytes)
}

/// Declares and numbers all the tables of a mapping, each a [`LookupTable`] or [`LookupTables`]. A second declaration
/// for the same mapping does not compile.
macro_rules! lookup_tables {
    (for $owner:ty { $($(#[$meta:meta])* $name:ident: $type:ty,)* }) => {
        #[allow(non_camel_case_types, clippy::upper_case_acronyms, reason = "it numbers the constants")]
        enum TableNumber { $($name,)* }
        $($(#[$meta])* const $name: $type = <$type>::new(<$owner>::FIRST_TABLE + TableNumber::$name as u8);)*

        impl $owner {
            const FIRST_TABLE: u8 = 1;
        }
    };
}
pub(crate) use lookup_tables;
