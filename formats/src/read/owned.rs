//! A [`FormatEvent`] that borrows nothing.

use alloc::boxed::Box;

use pulldoc_core::Error;

use super::FormatEvent;
use crate::format::each_format;
use crate::value::owned::delegate_to_event;

/// A [`FormatEvent`] that can be kept, or sent to another thread.
#[derive(Clone)]
pub struct OwnedFormatEvent(Repr);

delegate_to_event!(OwnedFormatEvent);
impl Eq for OwnedFormatEvent {}

macro_rules! declare {
    ($($variant:ident $module:ident $feature:literal $title:literal,)*) => {
        #[derive(Clone)]
        enum Repr {
            Part(Box<str>),
            $(#[cfg(feature = $feature)] $variant(crate::$module::OwnedEvent),)*
            Warning(Box<Error>),
        }

        impl FormatEvent<'_> {
            /// A copy on the heap.
            pub fn into_owned(self) -> OwnedFormatEvent {
                OwnedFormatEvent(match self {
                    Self::Part(name) => Repr::Part(name.into()),
                    $(#[cfg(feature = $feature)] Self::$variant(event) => Repr::$variant(event.into_owned()),)*
                    Self::Warning(warning) => Repr::Warning(warning.clone().into()),
                })
            }
        }

        impl OwnedFormatEvent {
            /// The event, borrowed from this.
            pub fn as_event(&self) -> FormatEvent<'_> {
                match &self.0 {
                    Repr::Part(name) => FormatEvent::Part(name),
                    $(#[cfg(feature = $feature)] Repr::$variant(event) => FormatEvent::$variant(event.as_event()),)*
                    Repr::Warning(warning) => FormatEvent::Warning(warning),
                }
            }
        }
    };
}
each_format!(declare);
