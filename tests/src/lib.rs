//! What the tests, benchmarks, fuzz targets and firmware checks share: documents of our own, and ways to read them.

pub mod agreement;
pub mod canonical;
pub mod generate;
#[cfg(feature = "renderers")]
pub mod links;
pub mod modelled;
pub mod pack;
pub mod pictures;
pub mod read;
#[cfg(feature = "renderers")]
pub mod rendered;
pub mod rewrite;
pub mod samples;

/// Compiles and runs the Rust examples of the manual.
#[cfg(doctest)]
#[doc = include_str!("../../README.md")]
#[doc = include_str!("../../docs/library.md")]
#[doc = include_str!("../../docs/embedding.md")]
#[doc = include_str!("../../docs/fuzzing.md")]
#[doc = include_str!("../../docs/formats/sdxml.md")]
struct Manual;
