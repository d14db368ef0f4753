//! Inputs for fuzzing any reader or converter of documents, each with what must be read from it.
//!
//! A [`Model`] is a small document. It spells itself as a [`Sample`] in any of five [`Format`]s, and the sample
//! knows its words and structure. None of this shares code with pulldoc's readers.
//!
//! ```
//! use pulldoc_fuzzing::{Format, Model};
//!
//! let sample = Model::from_seed(7).spell(Format::Odt, 0);
//! let text = sample.text();
//! assert_eq!(sample.check_words(&text), Ok(()));
//! assert!(sample.check_words(&text[text.len() / 2..]).is_err());
//! ```
//!
//! [`XmlSample`] does the same for XML and its tokens, and [`mutate_markup`] changes any markup by whole elements.

#![forbid(unsafe_code)]

mod html;
mod markup;
mod model;
mod mutate;
mod oracle;
#[allow(unreachable_pub, reason = "pulldoc's tests include this file too")]
mod pack;
mod rng;
mod sample;
mod spelling;
mod xml;

pub use model::{Model, Span};
pub use mutate::mutate_markup;
pub use oracle::{CellPlace, Flow, ItemPlace, Mismatch, Passage, Place};
pub use sample::{Format, Sample};
pub use xml::{XmlAttribute, XmlSample, XmlToken};
