//! What the criterion benchmarks and the table of ratios share.

pub mod contenders;
pub mod growth;
pub mod inputs;
