//! A run and its slice of the paragraph's text.

use pulldoc_core::StartTag;
use pulldoc_core::internal::as_text;

use super::values::FormatId;
use super::vocabulary::Format;
use crate::arena::{Arena, Lane};

/// A `<FORMAT>` inside `<FORMATS>`: the format of some characters, a variable, or an anchor.
#[derive(Clone, Copy)]
// With the tag first, as in every other event, one copy builds any of them.
#[repr(C)]
pub struct FormatRun<'a> {
    tag: StartTag<'a>,
    pub(super) paragraph: Option<&'a Arena<'a>>,
}

impl<'a> FormatRun<'a> {
    #[inline(always)]
    pub(super) fn new(tag: StartTag<'a>) -> Self {
        Self { tag, paragraph: None }
    }

    /// The tag with all its attributes as written.
    #[inline(always)]
    pub fn raw(&self) -> &StartTag<'a> {
        &self.tag
    }

    /// What the run describes.
    pub fn id(&self) -> FormatId {
        Format(self.tag).id()
    }

    /// Where it starts, in UTF-16 units.
    pub fn pos(&self) -> u32 {
        Format(self.tag).pos().unwrap_or(0)
    }

    /// How many UTF-16 units it covers. Old files leave that out for a single placeholder.
    #[allow(clippy::len_without_is_empty, reason = "it is the name of the attribute")]
    pub fn len(&self) -> u32 {
        Format(self.tag).len().unwrap_or((self.id() != FormatId::Text).into())
    }

    /// The characters that it covers, as far as the paragraph reaches. A run that comes before its
    /// paragraph's `<TEXT>`, which KWord never writes, has none.
    pub fn text(&self) -> &'a str {
        let Some(paragraph) = self.paragraph else { return "" };
        let [start, end] =
            [self.pos(), self.pos().saturating_add(self.len())].map(|unit| offset_of_unit(paragraph, unit));
        paragraph.bytes(Lane::Text).get(start..end).and_then(as_text).unwrap_or_default()
    }
}

impl core::fmt::Debug for FormatRun<'_> {
    fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
        f.debug_tuple("FormatRun").field(&self.tag).field(&self.text()).finish()
    }
}

#[cfg(feature = "serde")]
impl crate::value::json::Fields for FormatRun<'_> {
    fn fields<M: serde::ser::SerializeMap>(&self, out: &mut M) -> Result<(), M::Error> {
        out.serialize_entry("id", &self.id())?;
        out.serialize_entry("pos", &self.pos())?;
        out.serialize_entry("len", &self.len())?;
        out.serialize_entry("text", self.text())
    }
}

/// Bytes of text between two entries of the index.
const STRIDE: usize = 128;

/// How many UTF-16 units the character that starts with this byte takes; 0 inside a character.
pub(super) fn units(byte: u8) -> u32 {
    u32::from(byte & 0xC0 != 0x80) + u32::from(byte >= 0xF0)
}

/// Adds to the paragraph's text. [`Lane::Records`] holds the count of units before each stride but the first,
/// so that runs in any order take no longer than runs in the right one.
pub(super) fn add_text(paragraph: &mut Arena<'_>, text: &str) {
    paragraph.push_text(Lane::Text, text);
    loop {
        let indexed = paragraph.len(Lane::Records) as usize / 4;
        let Some(stride) = paragraph.bytes(Lane::Text).get(indexed * STRIDE..(indexed + 1) * STRIDE) else {
            return;
        };
        let before = if indexed == 0 { 0 } else { paragraph.get(Lane::Records, 4 * indexed as u32 - 4) };
        let total: u32 = stride.iter().fold(before, |total, &byte| total + units(byte));
        paragraph.push_record(Lane::Records, &total);
        if paragraph.failure.is_some() {
            return;
        }
    }
}

/// The offset of the first character that starts at or after a UTF-16 unit.
fn offset_of_unit(paragraph: &Arena<'_>, unit: u32) -> usize {
    let (index, text) = (paragraph.bytes(Lane::Records).as_chunks().0, paragraph.bytes(Lane::Text));
    let strides = index.partition_point(|total| u32::from_ne_bytes(*total) <= unit);
    let mut reached = strides.checked_sub(1).map_or(0, |last| u32::from_ne_bytes(index[last]));
    let found = text[strides * STRIDE..].iter().position(|&byte| {
        let is_there = reached >= unit && units(byte) > 0;
        reached += units(byte);
        is_there
    });
    found.map_or(text.len(), |within| strides * STRIDE + within)
}
