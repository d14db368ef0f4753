//! KWord 1.x, syntaxes 0 to 3: bare XML, tar.gz, zip or a folder.
//!
//! [`Parser`] reads `maindoc.xml` or `documentinfo.xml`. It buffers the text of one paragraph, so that each
//! [`FormatRun`] can carry its slice. With lent [`Memory`](crate::Memory), that text goes in the content buffer.
//!
//! ```
//! # #[cfg(feature = "alloc")] {
//! use pulldoc::{Reader, kword};
//!
//! let xml = r#"<PARAGRAPH><TEXT>a bold word</TEXT><FORMATS><FORMAT id="1" pos="2" len="4"/></FORMATS></PARAGRAPH>"#;
//! let mut reader = Reader::new(xml.as_bytes(), kword::Parser::new());
//! while let Some(event) = reader.next_event()? {
//!     if let kword::Event::FormatRun(run) = event {
//!         assert_eq!(run.text(), "bold");
//!     }
//! }
//! # }
//! # Ok::<(), pulldoc::Error>(())
//! ```

mod mapping;
mod parser;
mod run;
mod text;
mod values;
mod vocabulary;

pub use parser::*;
pub use run::FormatRun;
pub use values::*;
pub use vocabulary::*;

impl crate::format::XmlSpec for crate::format::signatures::Kword {
    const DIALECT: crate::format::vocabulary::Dialect = parser::DIALECT;
    type Mapper = mapping::Mapper;
    type Parser<'m> = Parser<'m>;

    fn mapper(is_package: bool) -> Self::Mapper {
        mapping::Mapper::new(is_package)
    }
}
