//! CDE's Semantic Delivery Language: the help volumes of the Common Desktop Environment.
//!
//! [`Parser`] reads the SGML. A compressed volume must go through [`Lzw`](crate::container) first, which `open`
//! arranges. [`Volume`] can seek straight to one page. Scripts, conditions and commands are reported, never run.
//!
//! ```
//! # #[cfg(feature = "alloc")] {
//! use pulldoc::{Reader, sdl};
//!
//! let mut reader = Reader::new(r#"<VIRPAGE ID="HOME" LEVEL="1"></VIRPAGE>"#.as_bytes(), sdl::Parser::new());
//! let Some(sdl::Event::Virpage(page)) = reader.next_event()? else { panic!() };
//! assert_eq!((page.id(), page.level()), (Some("HOME"), 1));
//! # }
//! # Ok::<(), pulldoc::Error>(())
//! ```

mod characters;
mod mapping;
mod parser;
mod spec;
mod values;
mod vocabulary;
mod volume;

pub use parser::*;
pub use values::*;
pub use vocabulary::*;
pub use volume::*;
