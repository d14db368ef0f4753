//! What every mapping is made with.

mod asides;
mod changes;
mod cursor;
mod grid;
mod nesting;
mod counters;
