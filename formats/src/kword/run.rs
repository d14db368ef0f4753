//! A run and its slice of the paragraph's text.

use pulldoc_core::StartTag;

use super::text::IndexedText;
use super::values::FormatId;
use super::vocabulary::Format;

/// A `<FORMAT>` inside `<FORMATS>`: the format of some characters, a variable, or an anchor.
#[derive(Clone, Copy)]
// The tag comes first, as in every other event, so that the same copy builds any variant of `Event`.
#[repr(C)]
pub struct FormatRun<'a> {
    tag: StartTag<'a>,
    pub(super) characters: RunText<'a>,
}

/// Where a run's text is found.
#[derive(Clone, Copy)]
pub(super) enum RunText<'a> {
    Unknown,
    InParagraph(&'a IndexedText<'a>),
    /// In an owned event, which has its own copy of the slice.
    #[cfg(feature = "alloc")]
    Owned(&'a alloc::string::String),
}

impl<'a> FormatRun<'a> {
    #[inline(always)]
    pub(super) fn new(tag: StartTag<'a>) -> Self {
        Self { tag, characters: RunText::Unknown }
    }

    #[cfg(feature = "alloc")]
    #[allow(clippy::ptr_arg, reason = "a thin pointer keeps every event small")]
    pub(super) fn covering(self, text: &'a alloc::string::String) -> Self {
        Self { characters: RunText::Owned(text), ..self }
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

    /// Where the run starts in the paragraph's text, in UTF-16 units.
    pub fn pos(&self) -> u32 {
        Format(self.tag).pos().unwrap_or(0)
    }

    /// How many UTF-16 units the run covers. Old files omit `len` for an object's placeholder, which then counts as 1.
    #[allow(clippy::len_without_is_empty, reason = "it is the name of the attribute")]
    pub fn len(&self) -> u32 {
        Format(self.tag).len().unwrap_or((self.id() != FormatId::Text).into())
    }

    /// The characters that the run covers, clipped to the paragraph. A run that comes before its paragraph's `<TEXT>`,
    /// which KWord never writes, has none.
    pub fn text(&self) -> &'a str {
        match self.characters {
            RunText::Unknown => "",
            RunText::InParagraph(text) => text.slice(self.pos()..self.pos().saturating_add(self.len())),
            #[cfg(feature = "alloc")]
            RunText::Owned(text) => text,
        }
    }
}

impl core::fmt::Debug for FormatRun<'_> {
    fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
        f.debug_tuple("FormatRun").field(&self.tag).field(&self.text()).finish()
    }
}

#[cfg(feature = "serde")]
impl crate::value::json::JsonFields for FormatRun<'_> {
    fn fields<M: serde::ser::SerializeMap>(&self, out: &mut M) -> Result<(), M::Error> {
        out.serialize_entry("id", &self.id())?;
        out.serialize_entry("pos", &self.pos())?;
        out.serialize_entry("len", &self.len())?;
        out.serialize_entry("text", self.text())
    }
}
