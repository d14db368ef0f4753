//! A [`FormatEvent`] that borrows nothing.

use alloc::boxed::Box;

use pulldoc_core::Error;

use super::FormatEvent;
use crate::format::each_format;
use crate::value::keep::like_its_event;

/// A [`FormatEvent`] that can be kept, or sent to another thread.
#[derive(Clone)]
pub struct OwnedFormatEvent(Kept);

like_its_event!(OwnedFormatEvent);
impl Eq for OwnedFormatEvent {}

macro_rules! declare {
    ($($variant:ident $module:ident $feature:literal $title:literal,)*) => {
        #[derive(Clone)]
        enum Kept {
            Part(Box<str>),
            $(#[cfg(feature = $feature)] $variant(crate::$module::OwnedEvent),)*
            Warning(Box<Error>),
        }

        impl FormatEvent<'_> {
            /// A copy on the heap.
            pub fn into_owned(self) -> OwnedFormatEvent {
                OwnedFormatEvent(match self {
                    Self::Part(name) => Kept::Part(name.into()),
                    $(#[cfg(feature = $feature)] Self::$variant(event) => Kept::$variant(event.into_owned()),)*
                    Self::Warning(warning) => Kept::Warning(warning.clone().into()),
                })
            }
        }

        impl OwnedFormatEvent {
            /// The event, borrowed from this.
            pub fn as_event(&self) -> FormatEvent<'_> {
                match &self.0 {
                    Kept::Part(name) => FormatEvent::Part(name),
                    $(#[cfg(feature = $feature)] Kept::$variant(event) => FormatEvent::$variant(event.as_event()),)*
                    Kept::Warning(warning) => FormatEvent::Warning(warning),
                }
            }
        }
    };
}
each_format!(declare);
