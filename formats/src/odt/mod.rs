//! OpenDocument Text, ODF 1.0 to 1.4: `.odt`, `.ott`, `.odm` and flat `.fodt`.
//!
//! [`Parser`] reads one XML part: `content.xml`, `styles.xml`, `meta.xml`, `settings.xml` or a flat file.
//! Elements and attributes are matched by namespace, whatever their prefix.
//!
//! ```
//! # #[cfg(feature = "alloc")] {
//! use pulldoc::{Reader, odt};
//!
//! let xml = r#"<t:h xmlns:t="urn:oasis:names:tc:opendocument:xmlns:text:1.0" t:outline-level="2"/>"#;
//! let mut reader = Reader::new(xml.as_bytes(), odt::Parser::new());
//! let Some(odt::Event::Heading(heading)) = reader.next_event()? else { panic!() };
//! assert_eq!(heading.outline_level(), 2);
//! # }
//! # Ok::<(), pulldoc::Error>(())
//! ```

#[macro_use]
mod attributes;
mod mapping;
mod parser;
mod values;
mod vocabulary;

pub use parser::*;
pub use values::*;
pub use vocabulary::*;

impl crate::format::XmlSpec for crate::format::signatures::Odt {
    const DIALECT: crate::format::vocabulary::Dialect = parser::DIALECT;
    type Mapper = mapping::Mapper;
    type Parser<'m> = Parser<'m>;

    fn mapper(is_package: bool) -> Self::Mapper {
        mapping::Mapper::new(is_package)
    }
}
