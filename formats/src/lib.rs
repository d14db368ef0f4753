//! Reads word-processor and help documents as a stream of typed events, without building a tree.
//!
// The tutorial is always shown, but its examples run only with the default features.
#![cfg_attr(any(not(doctest), feature = "default"), doc = include_str!("tutorial.md"))]
#![cfg_attr(docsrs, feature(doc_cfg))]
#![no_std]
#![forbid(unsafe_code)]

#[cfg(feature = "alloc")]
extern crate alloc;
#[cfg(feature = "std")]
extern crate std;

// The layers. Each imports only from those above it.
//
// Three are toolkits of which no one format uses all, so only a build with every format can find them dead.
#[cfg_attr(not(feature = "default"), allow(dead_code, unused_imports, unused_macros))]
mod value;

mod budget;

#[cfg(feature = "alloc")]
mod picture;

pub mod container;

mod setup;

#[cfg_attr(not(feature = "default"), allow(dead_code, unused_macros))]
mod store;

mod event;

mod tape;

#[cfg_attr(not(feature = "default"), allow(dead_code, unused_imports, unused_macros))]
mod build;

#[cfg_attr(
    not(any(feature = "odt", feature = "kword", feature = "abiword", feature = "sdl", feature = "sdxml")),
    allow(dead_code, reason = "without a format, only the signatures are used")
)]
mod format;

#[cfg(feature = "abiword")]
pub mod abiword;
#[cfg(feature = "kword")]
pub mod kword;
#[cfg(feature = "odt")]
pub mod odt;
#[cfg(feature = "sdl")]
pub mod sdl;
#[cfg(feature = "sdxml")]
pub mod sdxml;

#[cfg_attr(
    not(any(feature = "odt", feature = "kword", feature = "abiword", feature = "sdl", feature = "sdxml")),
    allow(unused, reason = "without a format, the readers refuse every file")
)]
mod read;

pub mod write;

#[cfg(feature = "alloc")]
pub use event::OwnedEvent;
pub use event::{Event, EventChecker, Tag, TagEnd, layout, nodes};
pub use format::Format;
#[doc(no_inline)]
pub use pulldoc_core as xml;
#[cfg(feature = "std")]
pub use pulldoc_core::Io;
pub use pulldoc_core::{
    BufferName, Error, ErrorKind, Limit, Limits, Parser, Position, Pull, Reader, Source, Step,
};
#[cfg(feature = "alloc")]
pub use read::OwnedFormatEvent;
#[cfg(feature = "alloc")]
pub use read::info::{Counts, Info};
pub use read::{Document, FormatEvent, FormatReader, check};
#[cfg(all(feature = "alloc", feature = "places"))]
pub use read::{PlacedDocument, PlacedEvent};
#[cfg(feature = "std")]
pub use read::{open, open_with};
pub use setup::{Changes, Memory, Options};
pub use value::{
    Alignment, Base64, Border, BorderStyle, CalendarDate, Color, DateTime, DropShadow, Items, Length,
    LengthOrPercent, LengthUnit, Period, TimeOfDay, VerticalAlignment,
};
#[cfg(feature = "alloc")]
pub use write::record::{Record, RecordText};
