//! A summary of a document.

use alloc::collections::BTreeMap;
use alloc::string::String;

use pulldoc_core::Error;

use crate::budget::{Budget, ENTRY_SIZE};
use crate::container::{Container, ReadAt};
use crate::event::nodes::SectionKind;
use crate::event::{Event, Tag, TagEnd};
use crate::format::Format;
use crate::read::Document;

macro_rules! counts {
    ($($(#[$meta:meta])* $name:ident,)*) => {
        /// Counts of what a document's events contain.
        #[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
        #[non_exhaustive]
        pub struct Counts {
            $($(#[$meta])* pub $name: u64,)*
        }

        impl Counts {
            /// Each count with the name of its field.
            pub fn iter(&self) -> impl Iterator<Item = (&'static str, u64)> + use<> {
                [$((stringify!($name), self.$name)),*].into_iter()
            }
        }
    };
}

counts! {
    /// Runs of characters between white space.
    words,
    /// Characters of text.
    characters,
    /// Paragraphs, with headings and captions.
    paragraphs,
    /// Headings.
    headings,
    /// Lists, nested ones included.
    lists,
    /// Tables.
    tables,
    /// Pictures.
    images,
    /// Formulas.
    formulas,
    /// Hyperlinks.
    links,
    /// Notes.
    notes,
    /// Comments.
    comments,
    /// Pages of a help volume.
    pages,
    /// Warnings.
    warnings,
}

/// The format, metadata and counts of a document.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Info {
    /// The format.
    pub format: Format,
    /// How the file is packed.
    pub container: Container,
    /// The values of [`Event::Metadata`]. Those of a repeated key are joined with commas.
    pub metadata: BTreeMap<String, String>,
    /// What the body holds. The words and characters leave out formulas, ruby text and comments.
    pub counts: Counts,
    in_word: bool,
    /// How many tags whose text is not counted are open.
    uncounted: u32,
    metadata_size: usize,
}

impl Info {
    /// An empty summary with the document's format and container. Fill it with [`Self::add`].
    pub fn new(document: &Document<'_, impl ReadAt>) -> Self {
        let format = document.format();
        let container = document.container();
        Self {
            format,
            container,
            metadata: BTreeMap::new(),
            counts: Counts::default(),
            in_word: false,
            uncounted: 0,
            metadata_size: 0,
        }
    }

    /// Reads the rest of a document, and summarizes it.
    ///
    /// # Errors
    ///
    /// The errors of [`Document::next_event`]. To keep the counts of a damaged document, use [`Self::new`] and
    /// [`Self::add`].
    pub fn read(document: &mut Document<'_, impl ReadAt>) -> Result<Self, Error> {
        let mut info = Self::new(document);
        while let Some(event) = document.next_event()? {
            info.add(&event);
            document.charge_if_due(|budget| info.report(budget));
        }
        Ok(info)
    }

    /// Reports the summary's memory to the budget. Only metadata is buffered, so no memory is reserved for a long
    /// event.
    pub(crate) fn report(&self, budget: &mut Budget<'_>) {
        budget.buffer_growing(2 * self.metadata_size, 0);
    }

    /// The version of the format that the file declares.
    pub fn version(&self) -> Option<&str> {
        self.metadata.get("version").map(String::as_str)
    }

    /// The program that wrote the file.
    pub fn producer(&self) -> Option<&str> {
        self.metadata.get("producer").map(String::as_str)
    }

    /// Adds an event to the summary.
    pub fn add(&mut self, event: &Event<'_>) {
        let counts = &mut self.counts;
        let is_uncounted =
            |kind| u32::from(matches!(kind, TagEnd::Formula | TagEnd::RubyText | TagEnd::Comment));
        match event {
            Event::Text(text) if self.uncounted == 0 => {
                for character in text.chars() {
                    let was_in_word = core::mem::replace(&mut self.in_word, !character.is_whitespace());
                    counts.words += u64::from(self.in_word && !was_in_word);
                    counts.characters += 1;
                }
            }
            Event::Start(tag) => {
                self.uncounted += is_uncounted(tag.end());
                self.in_word &= !tag.end().is_block();
                counts.paragraphs += u64::from(tag.end().is_paragraph());
                match tag {
                    Tag::Heading(_) => counts.headings += 1,
                    Tag::List(_) => counts.lists += 1,
                    Tag::Table => counts.tables += 1,
                    Tag::Formula(_) => counts.formulas += 1,
                    Tag::Link(_) => counts.links += 1,
                    Tag::Note(_) => counts.notes += 1,
                    Tag::Comment(_) => counts.comments += 1,
                    Tag::Section(section) => counts.pages += u64::from(section.kind() == SectionKind::Page),
                    _ => {}
                }
            }
            Event::End(kind) => self.uncounted = self.uncounted.saturating_sub(is_uncounted(*kind)),
            Event::LineBreak | Event::PageBreak => self.in_word = false,
            Event::Image(_) => counts.images += 1,
            Event::Warning(_) => counts.warnings += 1,
            Event::Metadata(metadata) => self.metadata_size += add_metadata(&mut self.metadata, metadata),
            _ => {}
        }
    }
}

/// Adds a metadata value to `all`, and returns an estimate of the memory that this took.
pub(crate) fn add_metadata(
    all: &mut BTreeMap<String, String>,
    metadata: &crate::event::nodes::Metadata<'_>,
) -> usize {
    let value = all.entry(metadata.key().into()).or_default();
    value.extend([if value.is_empty() { "" } else { ", " }, metadata.value()]);
    metadata.key().len() + metadata.value().len() + ENTRY_SIZE
}

#[cfg(feature = "serde")]
impl serde::Serialize for Counts {
    fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_map(self.iter())
    }
}

#[cfg(feature = "serde")]
impl serde::Serialize for Info {
    fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        use serde::ser::SerializeMap;
        let mut map = serializer.serialize_map(None)?;
        map.serialize_entry("format", &self.format)?;
        map.serialize_entry("container", &self.container)?;
        map.serialize_entry("version", &self.version())?;
        map.serialize_entry("producer", &self.producer())?;
        map.serialize_entry("metadata", &self.metadata)?;
        map.serialize_entry("counts", &self.counts)?;
        map.end()
    }
}
