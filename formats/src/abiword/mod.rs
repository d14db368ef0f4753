//! AbiWord, from the upper-case files of 1998 to version 3, plain, gzipped or in bzip2.
//!
//! ```
//! # #[cfg(feature = "alloc")] {
//! use pulldoc::{Length, Reader, abiword};
//!
//! let mut reader = Reader::new(r#"<c props="font-size:1in">big</c>"#.as_bytes(), abiword::Parser::new());
//! let Some(abiword::Event::Run(run)) = reader.next_event()? else { panic!() };
//! let size = run.formatting().and_then(|formatting| formatting.font_size());
//! assert_eq!(size, Some(Length::from_points(72.0)));
//! # }
//! # Ok::<(), pulldoc::Error>(())
//! ```

mod formatting;
mod mapping;
mod parser;
mod props;
mod values;
mod vocabulary;

pub use formatting::Formatting;
pub use parser::*;
pub use props::{Property, Props, Value};
pub use values::*;
pub use vocabulary::*;

impl crate::format::XmlSpec for crate::format::signatures::Abiword {
    const DIALECT: crate::format::vocabulary::Dialect = parser::DIALECT;
    type Mapper = mapping::Mapper;
    type Parser<'m> = Parser<'m>;

    fn mapper(_: bool) -> Self::Mapper {
        mapping::Mapper::default()
    }
}
