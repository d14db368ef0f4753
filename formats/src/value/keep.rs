//! Conversions between the borrowed payloads of events and the owned payloads of owned events.

use alloc::boxed::Box;

use super::base64::{Base64, Carry};

/// A borrowed payload. `keep` copies it into its owned form, and `lend` borrows it back.
pub(crate) trait Keep<'a> {
    type Kept: Clone + 'static;

    fn keep(self) -> Self::Kept;

    fn lend(kept: &'a Self::Kept) -> Self;
}

/// Implements [`Keep`] for a `Copy` type that borrows nothing.
macro_rules! keep_copies {
    ($type:ty) => {
        impl $crate::value::keep::Keep<'_> for $type {
            type Kept = Self;

            fn keep(self) -> Self {
                self
            }

            fn lend(kept: &Self) -> Self {
                *kept
            }
        }
    };
}
pub(crate) use keep_copies;
keep_copies!(char);

impl<'a> Keep<'a> for &'a str {
    type Kept = Box<str>;

    fn keep(self) -> Box<str> {
        self.into()
    }

    fn lend(kept: &'a Box<str>) -> Self {
        kept
    }
}

#[derive(Clone)]
pub(crate) struct OwnedBase64 {
    carry: Carry,
    text: Box<str>,
}

impl<'a> Keep<'a> for Base64<'a> {
    type Kept = OwnedBase64;

    fn keep(self) -> OwnedBase64 {
        OwnedBase64 { carry: self.carry, text: self.text.into() }
    }

    fn lend(kept: &'a OwnedBase64) -> Self {
        Self { carry: kept.carry, text: &kept.text }
    }
}

/// Implements `PartialEq` and `Debug` for an owned event by way of its `as_event`.
macro_rules! like_its_event {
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
pub(crate) use like_its_event;
