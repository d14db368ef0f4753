//! Document events that borrow nothing.

use alloc::boxed::Box;
use alloc::vec::Vec;

use pulldoc_core::Error;

use super::layout::{Layout, NewPage};
use super::properties::Entry;
use super::style::Style;
use super::view::{Node, View};
use super::{Event, Tag, TagEnd, nodes};
use crate::store::{OwnedStrings, Record};
use crate::value::owned::delegate_to_event;

/// An [`Event`] that owns its data, so that it can be kept or sent to another thread.
///
/// ```
/// # #[cfg(feature = "abiword")] {
/// use pulldoc::{Document, Event};
///
/// let mut document = Document::new(b"<abiword><section><p>Ebb</p></section></abiword>".as_slice())?;
/// let mut events = Vec::new();
/// while let Some(event) = document.next_event()? {
///     events.push(event.into_owned());
/// }
/// assert!(events.iter().any(|event| event.as_event() == Event::Text("Ebb")));
/// # }
/// # Ok::<(), pulldoc::Error>(())
/// ```
#[derive(Clone)]
pub struct OwnedEvent(Repr);

delegate_to_event!(OwnedEvent);

#[derive(Clone)]
enum Repr {
    Start(TagEnd, OwnedView),
    End(TagEnd),
    Text(Box<str>),
    LineBreak,
    PageBreak,
    Image(OwnedView),
    NoteReference(OwnedView),
    RepeatedNoteReference(OwnedView),
    Bookmark(OwnedView),
    Checkbox(bool),
    Generated(Box<str>),
    Metadata(OwnedView),
    Bytes(Box<[u8]>),
    Warning(Box<Error>),
    NewPage(OwnedView),
    PageLayout(Box<[Entry]>),
    FrameLayout(Box<[Entry]>),
    TableLayout(Box<[Entry]>),
    ColumnLayout(Box<[Entry]>),
}

impl Event<'_> {
    /// Copies the event's data to the heap, so that it no longer borrows from the reader.
    pub fn into_owned(self) -> OwnedEvent {
        OwnedEvent(match self {
            Self::Start(tag) => Repr::Start(tag.end(), tag.view().map(OwnedView::of).unwrap_or_default()),
            Self::End(tag) => Repr::End(tag),
            Self::Text(text) => Repr::Text(text.into()),
            Self::LineBreak => Repr::LineBreak,
            Self::PageBreak => Repr::PageBreak,
            Self::Image(image) => Repr::Image(OwnedView::of(image.0)),
            Self::NoteReference(note) => Repr::NoteReference(OwnedView::of(note.0)),
            Self::RepeatedNoteReference(note) => Repr::RepeatedNoteReference(OwnedView::of(note.0)),
            Self::Bookmark(bookmark) => Repr::Bookmark(OwnedView::of(bookmark.0)),
            Self::Checkbox(is_ticked) => Repr::Checkbox(is_ticked),
            Self::Generated(text) => Repr::Generated(text.into()),
            Self::Metadata(metadata) => Repr::Metadata(OwnedView::of(metadata.0)),
            Self::Bytes(bytes) => Repr::Bytes(bytes.into()),
            Self::Warning(warning) => Repr::Warning(warning.clone().into()),
            Self::NewPage(page) => Repr::NewPage(OwnedView::of(page.0)),
            Self::PageLayout(layout) => Repr::PageLayout(layout.0.into()),
            Self::FrameLayout(layout) => Repr::FrameLayout(layout.0.into()),
            Self::TableLayout(layout) => Repr::TableLayout(layout.0.into()),
            Self::ColumnLayout(layout) => Repr::ColumnLayout(layout.0.into()),
        })
    }
}

impl OwnedEvent {
    /// Borrows this as an [`Event`].
    pub fn as_event(&self) -> Event<'_> {
        match &self.0 {
            Repr::Start(tag, view) => Event::Start(Tag::new(*tag, view.as_view())),
            Repr::End(tag) => Event::End(*tag),
            Repr::Text(text) => Event::Text(text),
            Repr::LineBreak => Event::LineBreak,
            Repr::PageBreak => Event::PageBreak,
            Repr::Image(view) => Event::Image(nodes::Image(view.as_view())),
            Repr::NoteReference(view) => Event::NoteReference(nodes::NoteReference(view.as_view())),
            Repr::RepeatedNoteReference(view) => {
                Event::RepeatedNoteReference(nodes::NoteReference(view.as_view()))
            }
            Repr::Bookmark(view) => Event::Bookmark(nodes::Bookmark(view.as_view())),
            Repr::Checkbox(is_ticked) => Event::Checkbox(*is_ticked),
            Repr::Generated(text) => Event::Generated(text),
            Repr::Metadata(view) => Event::Metadata(nodes::Metadata(view.as_view())),
            Repr::Bytes(bytes) => Event::Bytes(bytes),
            Repr::Warning(warning) => Event::Warning(warning),
            Repr::NewPage(view) => Event::NewPage(NewPage(view.as_view())),
            Repr::PageLayout(entries) => Event::PageLayout(Layout(entries)),
            Repr::FrameLayout(entries) => Event::FrameLayout(Layout(entries)),
            Repr::TableLayout(entries) => Event::TableLayout(Layout(entries)),
            Repr::ColumnLayout(entries) => Event::ColumnLayout(Layout(entries)),
        }
    }
}

/// A copy of a node, with all its strings inline. The strings of its style are in `strings`.
#[derive(Clone, Default)]
struct OwnedView {
    bytes: Vec<u8>,
    strings: OwnedStrings,
}

impl OwnedView {
    fn of(view: View<'_>) -> Self {
        let mut strings = OwnedStrings::default();
        let mut style = view.style();
        let mut copy = |id| strings.add(view.strings.bytes(id));
        style.set_font(style.font().map(&mut copy));
        style.set_language(style.language().map(&mut copy));
        style.set_name(style.name().map(&mut copy));

        let mut bytes = alloc::vec![0; Node::SIZE + Style::SIZE];
        let (node_bytes, style_bytes) = bytes.split_at_mut(Node::SIZE);
        view.node().styled(true).write(node_bytes);
        style.write(style_bytes);
        for string in view.strings() {
            bytes.extend_from_slice(&(string.len() as u32).to_ne_bytes());
            bytes.extend_from_slice(string.as_bytes());
        }
        bytes.extend_from_slice(view.layout().0.as_flattened());
        Self { bytes, strings }
    }

    fn as_view(&self) -> View<'_> {
        View { bytes: &self.bytes, strings: self.strings.as_strings() }
    }
}
