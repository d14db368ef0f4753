//! The groups of getters that `vocabulary` includes: those that elements share, and the long ones.

#[macro_use]
mod boxes;
#[macro_use]
mod common;
#[macro_use]
mod fields;
#[macro_use]
mod graphic;
#[macro_use]
mod page;
#[macro_use]
mod paragraph;
#[macro_use]
mod table;
#[macro_use]
mod text;
