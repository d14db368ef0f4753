//! [`Record`]: one document as a row of a data set. Unlike the writers, this module opens the document itself, and
//! notes its format.

use alloc::collections::BTreeMap;
use alloc::string::String;
use alloc::vec::Vec;
use core::cell::Cell;
use core::fmt;

use pulldoc_core::Error;

use crate::budget::Budget;
use crate::container::ReadAt;
use crate::event::Event;
use crate::format::Format;
use crate::read::Document;
use crate::read::info::add_metadata;
use crate::setup::{Memory, Options};
use crate::write::{Markdown, Text, Writer};

/// A record keeps no more warnings than this.
const MAX_WARNINGS: usize = 100;

/// The form of a [`Record`]'s text.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum RecordText {
    /// What [`Text`] writes.
    #[default]
    Plain,
    /// What [`Markdown`] writes, with formulas.
    Markdown,
    /// The same, [without HTML](Markdown::with_html).
    MarkdownWithoutHtml,
}

/// All that could be read of one file. Its JSON is a line of `pulldoc batch`.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Record {
    /// The name that the caller gave.
    pub path: String,
    /// The format, unless the file was refused.
    pub format: Option<Format>,
    /// The text, as far as it could be read.
    pub text: String,
    /// As in [`Info::metadata`](crate::Info).
    pub metadata: BTreeMap<String, String>,
    /// The first hundred warnings.
    pub warnings: Vec<Error>,
    /// Why the file could not be read to its end.
    pub error: Option<Error>,
}

impl Record {
    /// The record of a file that could not be opened.
    pub fn failed(path: impl Into<String>, error: Error) -> Self {
        Self { path: path.into(), error: Some(error), ..Self::default() }
    }

    /// A [`path`](Self::path) for a file, which no other file has. A byte that is not UTF-8 becomes U+FFFD and two
    /// hexadecimal digits. So does each byte of a real U+FFFD that could be taken for such an escape.
    #[cfg(feature = "std")]
    pub fn name_of(path: &std::path::Path) -> String {
        let escaped = |bytes: &[u8]| -> String {
            bytes.iter().map(|byte| alloc::format!("\u{FFFD}{byte:02X}")).collect()
        };
        let mut name = String::new();
        for chunk in path.as_os_str().as_encoded_bytes().utf8_chunks() {
            let mut pieces = chunk.valid().split('\u{FFFD}');
            name.extend(pieces.next());
            for piece in pieces {
                match piece.as_bytes() {
                    [b'8' | b'9' | b'A'..=b'F', b'0'..=b'9' | b'A'..=b'F', ..] => {
                        name += &escaped("\u{FFFD}".as_bytes());
                    }
                    _ => name.push('\u{FFFD}'),
                }
                name += piece;
            }
            name += &escaped(chunk.invalid());
        }
        name
    }

    /// Reads a file. A failure is stored in [`error`](Self::error). `memory` is left ready for the next file.
    pub fn read(
        path: impl Into<String>,
        source: impl ReadAt,
        form: RecordText,
        options: &Options,
        memory: &mut Memory<'static>,
    ) -> Self {
        let is_rich = form != RecordText::Plain;
        let options = Options {
            formulas: is_rich,
            generated_lists: is_rich,
            inline_tags: is_rich,
            resources: false,
            #[cfg(feature = "layout")]
            layout: is_rich,
            ..*options
        };
        let empty = memory.unused();
        let mut document = match Document::with_memory(source, core::mem::replace(memory, empty), &options) {
            Ok(document) => document,
            Err(error) => return Self::failed(path, error),
        };
        let mut record = Self { path: path.into(), format: Some(document.format()), ..Self::default() };
        let mut text = String::new();
        let len = Cell::new(0);
        let out = CountedString { text: &mut text, len: &len };
        record.error = match form {
            RecordText::Plain => record.fill(&mut document, Text::new(out), &len),
            RecordText::Markdown | RecordText::MarkdownWithoutHtml => {
                let markdown = Markdown::new(out).with_html(form == RecordText::Markdown);
                record.fill(&mut document, markdown, &len)
            }
        }
        .err();
        // Drop the buffers that a huge document has grown, so that they are not kept for later files.
        if !document.has_large_buffers() {
            *memory = document.into_memory();
        }
        Self { text, ..record }
    }

    fn fill<W: Writer>(
        &mut self,
        document: &mut Document<'_, impl ReadAt>,
        writer: W,
        text_len: &Cell<usize>,
    ) -> Result<(), Error> {
        let mut record_writer =
            RecordWriter { writer, text_len, metadata: &mut self.metadata, metadata_size: 0 };
        record_writer.write_document_reporting(document, |warning| {
            if self.warnings.len() < MAX_WARNINGS {
                self.warnings.push(warning.clone());
            }
        })
    }
}

/// A string whose length can be read while a writer has borrowed it.
struct CountedString<'a> {
    text: &'a mut String,
    len: &'a Cell<usize>,
}

impl fmt::Write for CountedString<'_> {
    #[inline(always)]
    fn write_str(&mut self, text: &str) -> fmt::Result {
        self.text.push_str(text);
        self.len.set(self.text.len());
        Ok(())
    }
}

/// Wraps a writer to collect the metadata, and to charge the record's text and metadata to the budget.
struct RecordWriter<'a, W> {
    writer: W,
    text_len: &'a Cell<usize>,
    metadata: &'a mut BTreeMap<String, String>,
    metadata_size: usize,
}

impl<W: Writer> Writer for RecordWriter<'_, W> {
    #[inline(always)]
    fn write(&mut self, event: &Event<'_>) -> fmt::Result {
        if let Event::Metadata(metadata) = event {
            self.metadata_size += add_metadata(self.metadata, metadata);
        }
        self.writer.write(event)
    }

    fn charge(&mut self, budget: &mut Budget<'_>) {
        self.writer.charge(budget);
        // A string may take twice its length as it grows.
        budget.buffer_growing(2 * (self.text_len.get() + self.metadata_size), 2);
    }

    fn finish(&mut self) -> fmt::Result {
        self.writer.finish()
    }
}

#[cfg(feature = "serde")]
impl serde::Serialize for Record {
    fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        use alloc::string::ToString;

        use serde::ser::SerializeMap;
        let mut map = serializer.serialize_map(None)?;
        map.serialize_entry("path", &self.path)?;
        map.serialize_entry("format", &self.format)?;
        map.serialize_entry("text", &self.text)?;
        map.serialize_entry("metadata", &self.metadata)?;
        map.serialize_entry("warnings", &self.warnings.iter().map(Error::to_string).collect::<Vec<_>>())?;
        map.serialize_entry("error", &self.error.as_ref().map(Error::to_string))?;
        map.end()
    }
}
