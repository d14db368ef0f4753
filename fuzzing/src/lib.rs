//! Inputs for fuzzing any reader or converter of documents.

#![forbid(unsafe_code)]

mod mutate;

pub use mutate::mutate_markup;
