//! SMASHDOCs SD-XML, version 2.25.0 and the flat dialects of 2017 and 2018: `.sdox`, or a bare `sd.xml`.
//!
//! ```
//! # #[cfg(feature = "alloc")] {
//! use pulldoc::{Reader, sdxml};
//!
//! let mut reader = Reader::new(r#"<version type="LABEL_REWIND" idx="3"/>"#.as_bytes(), sdxml::Parser::new());
//! let Some(sdxml::Event::Version(version)) = reader.next_event()? else { panic!() };
//! assert_eq!((version.kind(), version.index()), (Some(sdxml::VersionKind::Rewind), Some(3)));
//! # }
//! # Ok::<(), pulldoc::Error>(())
//! ```

mod mapping;
mod parser;
mod values;
mod vocabulary;

pub use parser::*;
pub use values::*;
pub use vocabulary::*;

impl crate::format::XmlSpec for crate::format::signatures::Sdxml {
    const DIALECT: crate::format::vocabulary::Dialect = parser::DIALECT;
    type Mapper = mapping::Mapper;
    type Parser<'m> = Parser<'m>;

    fn mapper(_: bool) -> Self::Mapper {
        mapping::Mapper::default()
    }
}
