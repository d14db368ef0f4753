//! What the tests, benchmarks, fuzz targets and firmware checks share: documents of our own, and ways to read them.

pub mod canonical;
pub mod generate;
pub mod pack;
pub mod read;
pub mod rendered;
pub mod samples;
