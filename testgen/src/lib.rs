//! Generates documents whose content is known, for fuzzing any reader or converter.
//!
//! Random bytes seldom get past a zip's checksum, and cannot show that a word was lost. This crate writes valid files
//! in five [formats](Format), and tells you what must be read from each. It shares no code with pulldoc's readers.
//!
//! # Check a converter
//!
//! A [`Model`] is a small random document. [`Model::spell`] writes it as a file, a [`Sample`]. The second argument
//! varies what must not matter, such as the container and the encoding.
//!
//! Each word is a unique marker, such as `ebb0017`. [`Sample::check_words`] looks only at those, so it accepts plain
//! text or Markdown with any layout. For HTML, use [`Sample::check_html`].
//!
//! ```
//! use pulldoc_fuzzing::{Format, Mismatch, Model};
//!
//! let sample = Model::from_seed(7).spell(Format::Odt, 0);
//!
//! // Pass `sample.bytes()` to your converter. Here the expected text stands in for its output.
//! let output = sample.text();
//! assert_eq!(sample.check_words(&output), Ok(()));
//!
//! // Lost and repeated words are caught, as are hidden, deleted and misplaced ones.
//! assert!(matches!(sample.check_words(""), Err(Mismatch::Lost(_))));
//! assert!(matches!(sample.check_words(&output.repeat(2)), Err(Mismatch::Repeated(_))));
//! ```
//!
//! # Check a parser's structure
//!
//! [`Sample::passages`] lists the paragraphs in reading order. Each has its heading level, the list items and table
//! cells around it, and its styled [spans](Span).
//!
//! ```
//! use pulldoc_fuzzing::{Flow, Format, Model};
//!
//! let sample = Model::from_seed(7).spell(Format::Abiword, 0);
//! for passage in sample.passages() {
//!     let place = &passage.place;
//!     match (place.flow, place.heading) {
//!         (Flow::Main, Some(level)) => println!("heading {level}: {}", passage.text()),
//!         (Flow::Note, _) => println!("note: {}", passage.text()),
//!         _ => println!("in {} cells and {} items: {}", place.cells.len(), place.items.len(), passage.text()),
//!     }
//! }
//! ```
//!
//! # Run under a fuzzer
//!
//! [`Model`], [`Sample`] and [`XmlSample`] implement [`Arbitrary`](arbitrary::Arbitrary), so a `cargo fuzz` target can
//! take them as its input. Run it with `-- -len_control=0 -max_len=32`, to get full-sized documents from the start.
//!
//! ```
//! use pulldoc_fuzzing::{Format, Model};
//!
//! // The body of `fuzz_target!(|input: (u64, Model)| ...)`.
//! fn harness((variant, model): (u64, Model)) {
//!     let sample = model.spell(Format::Odt, variant);
//!     let output = sample.text(); // Convert `sample.bytes()` instead.
//!     if let Err(mismatch) = sample.check_words(&output) {
//!         panic!("{mismatch} in:\n{output}");
//!     }
//! }
//! # harness(arbitrary::Unstructured::new(&[7; 32]).arbitrary().unwrap());
//! ```
//!
//! To fuzz with existing XML or SGML files instead, [`mutate_markup`] is a custom mutator that edits whole elements.
//!
//! # Shrink a failure with proptest
//!
//! With the default feature `proptest`, `Model::strategy()` shrinks a failing model to the parts that matter.
//!
//! ```
//! # #[cfg(feature = "proptest")] {
//! use proptest::test_runner::{Config, TestRunner};
//! use pulldoc_fuzzing::{Format, Model};
//!
//! let mut runner = TestRunner::new(Config::with_cases(8));
//! let result = runner.run(&Model::strategy(), |model| {
//!     let sample = model.spell(Format::Kword, 0);
//!     let output = sample.text(); // Convert `sample.bytes()` instead.
//!     Ok(sample.check_words(&output)?)
//! });
//! assert!(result.is_ok());
//! # }
//! ```
//!
//! # Check an XML parser
//!
//! An [`XmlSample`] is well-formed XML, with the tokens that a parser must report. It may use namespaces, an internal
//! DTD subset and any of four encodings.
//!
//! ```
//! use pulldoc_fuzzing::{XmlSample, XmlToken};
//!
//! let sample = XmlSample::from_seed(7);
//!
//! // Parse `sample.bytes()`, convert your parser's tokens to `XmlToken`s, and compare them with these.
//! let expected = sample.tokens();
//! assert!(expected.iter().any(|token| matches!(token, XmlToken::Start { .. })));
//! ```

#![cfg_attr(docsrs, feature(doc_cfg))]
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
