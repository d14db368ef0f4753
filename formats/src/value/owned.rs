//! Conversions between the borrowed payloads of events and the owned payloads of owned events.

use alloc::boxed::Box;

use super::base64::{Base64, Carry};

/// A borrowed payload. `into_owned` copies it into its owned form, and `from_owned` borrows it back.
pub(crate) trait OwnedPayload<'a> {
    type Owned: Clone + 'static;

    fn into_owned(self) -> Self::Owned;

    fn from_owned(owned: &'a Self::Owned) -> Self;
}

/// Implements [`OwnedPayload`] for a `Copy` type that borrows nothing.
macro_rules! owned_by_copy {
    ($type:ty) => {
        impl $crate::value::owned::OwnedPayload<'_> for $type {
            type Owned = Self;

            fn into_owned(self) -> Self {
                self
            }

            fn from_owned(owned: &Self) -> Self {
                *owned
            }
        }
    };
}
pub(crate) use owned_by_copy;
owned_by_copy!(char);

impl<'a> OwnedPayload<'a> for &'a str {
    type Owned = Box<str>;

    fn into_owned(self) -> Box<str> {
        self.into()
    }

    fn from_owned(owned: &'a Box<str>) -> Self {
        owned
    }
}

#[derive(Clone)]
pub(crate) struct OwnedBase64 {
    carry: Carry,
    text: Box<str>,
}

impl<'a> OwnedPayload<'a> for Base64<'a> {
    type Owned = OwnedBase64;

    fn into_owned(self) -> OwnedBase64 {
        OwnedBase64 { carry: self.carry, text: self.text.into() }
    }

    fn from_owned(owned: &'a OwnedBase64) -> Self {
        Self { carry: owned.carry, text: &owned.text }
    }
}

/// Implements `PartialEq` and `Debug` for an owned event by way of its `as_event`.
macro_rules! delegate_to_event {
    ($owned:ty) => {
        impl PartialEq for $owned {
            fn eq(&self, other: &Self) -> bool {
                self.as_event() == other.as_event()
            }
        }

        impl core::fmt::Debug for $owned {
            fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
                self.as_event().fmt(f)
            }
        }
    };
}
pub(crate) use delegate_to_event;
