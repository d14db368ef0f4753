//! What the tests, benchmarks, fuzz targets and firmware checks share: documents of our own, and ways to read them.

#![allow(clippy::missing_errors_doc, reason = "these helpers pass on the errors of pulldoc")]

#[cfg(feature = "full")]
pub mod agreement;
pub mod canonical;
pub mod configuration;
pub mod generate;
#[cfg(feature = "renderers")]
pub mod links;
pub mod memory;
pub mod modelled;
#[cfg(not(feature = "full"))]
pub mod no_heap;
pub mod pack;
pub mod pictures;
pub mod read;
#[cfg(feature = "renderers")]
pub mod rendered;
pub mod rewrite;
pub mod samples;

/// Compiles and runs the Rust examples of the manual.
#[cfg(all(doctest, feature = "full"))]
#[doc = include_str!("../../README.md")]
#[doc = include_str!("../../docs/library.md")]
#[doc = include_str!("../../docs/embedding.md")]
#[doc = include_str!("../../docs/fuzzing.md")]
#[doc = include_str!("../../docs/formats/sdxml.md")]
struct Manual;
