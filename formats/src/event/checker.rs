//! A checker for streams of document events, for use in tests and fuzzers.

use pulldoc_core::Violation;
use pulldoc_core::internal::ensure;

use super::{Event, TagEnd};

/// Checks the guarantees of [`Event`]: tags are balanced and properly nested, and inline content is inside a paragraph.
///
/// ```
/// # #[cfg(feature = "alloc")]
/// fn harness(data: &[u8]) {
///     let Ok(mut document) = pulldoc::Document::new(data) else { return };
///     let mut checker = pulldoc::EventChecker::new();
///     loop {
///         match document.next_event() {
///             Ok(Some(event)) => checker.check(&event).unwrap(),
///             Ok(None) => return checker.finish().unwrap(),
///             Err(_) => return,
///         }
///     }
/// }
/// ```
#[derive(Debug, Default)]
pub struct EventChecker {
    /// The outermost 512 open tags. Deeper ones are only counted.
    open: heapless::Vec<TagEnd, 512>,
    depth: usize,
    in_paragraph: bool,
    notes: u32,
}

impl EventChecker {
    /// A checker for one document.
    pub fn new() -> Self {
        Self::default()
    }

    /// Checks the next event.
    ///
    /// # Errors
    ///
    /// A [`Violation`] that names the broken guarantee, if the event may not come at this point.
    pub fn check(&mut self, event: &Event<'_>) -> Result<(), Violation> {
        let is_tracked = self.depth == self.open.len();
        let parent = self.open.last().copied();
        let in_paragraph = |is_so| ensure(is_so, "inline content lies outside a paragraph");
        match event {
            Event::Start(tag) => {
                let kind = tag.end();
                let fits = match (parent, kind) {
                    (_, TagEnd::Resource) | (Some(TagEnd::Table), TagEnd::Row | TagEnd::Caption) => true,
                    (Some(TagEnd::List), TagEnd::Item) | (Some(TagEnd::Row), TagEnd::Cell) => true,
                    (Some(TagEnd::List | TagEnd::Table | TagEnd::Row), _)
                    | (_, TagEnd::Item | TagEnd::Row | TagEnd::Cell) => false,
                    _ => true,
                };
                ensure(fits || !is_tracked, "a list or table is not properly nested")?;
                ensure(!(kind.is_block() && self.in_paragraph), "a block lies inside a paragraph")?;
                in_paragraph(kind.is_block() || kind == TagEnd::Resource || self.in_paragraph)?;
                let _ = self.open.push(kind);
                self.depth += 1;
                self.in_paragraph |= kind.is_paragraph();
                Ok(())
            }
            Event::End(kind) => {
                ensure(
                    self.depth > 0 && (!is_tracked || self.open.pop() == Some(*kind)),
                    "an end does not match its start",
                )?;
                self.depth -= 1;
                self.in_paragraph &= !kind.is_paragraph();
                Ok(())
            }
            Event::Text(text) => {
                ensure(
                    !text.is_empty() && !text.contains(['\n', '\r']),
                    "text is empty or holds a line end",
                )?;
                in_paragraph(self.in_paragraph)
            }
            Event::NoteReference(note) => {
                self.notes += 1;
                ensure(note.number() == self.notes, "notes are not numbered in order")?;
                in_paragraph(self.in_paragraph)
            }
            Event::RepeatedNoteReference(note) => {
                ensure((1..=self.notes).contains(&note.number()), "a reference repeats none that has come")?;
                in_paragraph(self.in_paragraph)
            }
            Event::LineBreak | Event::Image(_) | Event::Checkbox(_) | Event::Generated(_) => {
                in_paragraph(self.in_paragraph)
            }
            Event::FrameLayout(_) => ensure(
                !is_tracked || matches!(parent, None | Some(TagEnd::Frame)),
                "a frame's layout lies outside it",
            ),
            Event::TableLayout(_) | Event::ColumnLayout(_) => ensure(
                !is_tracked || matches!(parent, Some(TagEnd::Table | TagEnd::List)),
                "a table's layout lies outside it",
            ),
            Event::Bytes(_) => {
                ensure(!is_tracked || parent == Some(TagEnd::Resource), "bytes lie outside a resource")
            }
            _ => Ok(()),
        }
    }

    /// Checks the end of a document that was read without error.
    ///
    /// # Errors
    ///
    /// A [`Violation`] if a tag is still open.
    pub fn finish(self) -> Result<(), Violation> {
        ensure(self.depth == 0, "a tag is never closed")
    }
}
