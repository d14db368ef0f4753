//! Document events: one vocabulary for every format.

mod checker;
pub(crate) mod flags;
pub mod layout;
mod macros;
pub mod nodes;
#[cfg(feature = "alloc")]
mod owned;
#[cfg_attr(not(feature = "default"), allow(dead_code, reason = "no one format sets every property"))]
pub(crate) mod properties;
#[cfg_attr(not(feature = "default"), allow(dead_code, reason = "no one format sets every property"))]
pub(crate) mod style;
pub(crate) mod view;

pub use checker::EventChecker;
use layout::{Layout, NewPage};
use nodes::*;
#[cfg(feature = "alloc")]
pub use owned::OwnedEvent;
use pulldoc_core::Error;
use view::View;

/// A document event. Events come in reading order.
///
/// Every `Start` has a matching `End`, unless reading stops at a limit or for lack of memory. Paragraphs, headings and
/// captions contain only inline content. A note, frame or comment therefore comes after the paragraph that it is
/// anchored in, or after the table if it is anchored in the table's caption.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum Event<'a> {
    /// The start of a block or of inline content.
    Start(Tag<'a>),
    /// The end of the innermost open tag.
    End(TagEnd),
    /// A piece of the document's text. It is never empty, and may contain tabs but no line ends.
    Text(&'a str),
    /// A new line within the paragraph.
    LineBreak,
    /// A forced page break, within a paragraph or between blocks.
    PageBreak,
    /// A picture.
    Image(Image<'a>),
    /// The reference to a note. Its body comes later, as the [`Tag::Note`] with the same number.
    NoteReference(NoteReference<'a>),
    /// Another reference to a note whose [`Event::NoteReference`] has already come.
    RepeatedNoteReference(NoteReference<'a>),
    /// A link destination, within a paragraph or between blocks.
    Bookmark(Bookmark<'a>),
    /// A check box, and whether it is ticked.
    Checkbox(bool),
    /// Text that the format's viewer adds and the file does not store, such as the number of a cross-reference.
    Generated(&'a str),
    /// A property of the document. These come before the body.
    Metadata(Metadata<'a>),
    /// A piece of the open [`Tag::Resource`].
    Bytes(&'a [u8]),
    /// A problem in the file that did not stop the reading. It may come slightly before the events around the problem.
    Warning(&'a Error),
    /// The start of a page after the first, within a paragraph or between blocks. It may fall in the middle of a word.
    /// This event and the four below come only if [layout] is asked for.
    NewPage(NewPage<'a>),
    /// The size, margins and columns of the page from here on. It comes before the first paragraph of the main text,
    /// and again where they may change.
    PageLayout(Layout<'a>),
    /// The place and size of the open [`Tag::Frame`], right after its start. KWord's text can flow through several
    /// boxes, and then has this event for each. So has its main text, outside any frame, if the author placed its
    /// boxes.
    FrameLayout(Layout<'a>),
    /// The width and place of the open [`Tag::Table`], right after its start.
    TableLayout(Layout<'a>),
    /// The next column of the open table, before its first row. A file may describe fewer or more columns than its rows
    /// have. In a help volume, a list has columns too: one for its labels or terms, and one for the rest.
    ColumnLayout(Layout<'a>),
}

macro_rules! tags {
    ($($(#[$meta:meta])* $variant:ident $(($payload:ident))?,)*) => {
        /// The kind of block or inline content between an [`Event::Start`] and its [`Event::End`], with its properties.
        #[derive(Clone, Copy, Debug, PartialEq)]
        #[non_exhaustive]
        pub enum Tag<'a> {
            $($(#[$meta])* $variant $(($payload<'a>))?,)*
        }

        /// The kind of [`Tag`] that an [`Event::End`] closes.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        #[non_exhaustive]
        pub enum TagEnd {
            $(#[doc = concat!("[`Tag::", stringify!($variant), "`]")] $variant,)*
        }
        crate::value::serialize_by_name!(TagEnd { $($variant)* });
        crate::store::enum_record!(TagEnd { $($variant)* });

        impl TagEnd {
            #[inline(always)]
            pub(crate) fn from_byte(byte: u8) -> Option<Self> {
                match byte {
                    $(_ if byte == Self::$variant as u8 => Some(Self::$variant),)*
                    _ => None,
                }
            }
        }

        impl<'a> Tag<'a> {
            #[inline(always)]
            pub(crate) fn new(kind: TagEnd, view: View<'a>) -> Self {
                match kind {
                    $(TagEnd::$variant => Self::$variant $(($payload(view)))?,)*
                }
            }

            #[cfg(feature = "alloc")]
            fn view(&self) -> Option<View<'a>> {
                match *self {
                    $($(Self::$variant($payload(view)) => Some(view),)?)*
                    _ => None,
                }
            }

            /// The end that will match this start.
            #[inline]
            pub fn end(&self) -> TagEnd {
                match self {
                    $(Self::$variant { .. } => TagEnd::$variant,)*
                }
            }
        }

        #[cfg(feature = "serde")]
        impl crate::value::json::JsonFields for Tag<'_> {
            fn fields<M: serde::ser::SerializeMap>(&self, out: &mut M) -> Result<(), M::Error> {
                crate::value::json::field(out, "event", Some(self.end()))?;
                match self {
                    $($(Self::$variant(payload) => $payload::fields(payload, out),)?)*
                    _ => Ok(()),
                }
            }
        }
    };
}

tags! {
    /// A paragraph.
    Paragraph(Paragraph),
    /// A paragraph that is a heading.
    Heading(Paragraph),
    /// A paragraph that is the caption of a table, or of the picture or formula before it.
    Caption(Paragraph),
    /// A named part of the document, a stored index, or a page of a help volume.
    Section(Section),
    /// A list. It holds only items.
    List(List),
    /// An item of a list. It holds blocks, nested lists among them.
    Item(Item),
    /// A table. It holds rows, and may have a caption.
    Table,
    /// A row of a table. It holds the cells that start in it.
    Row(Row),
    /// A cell of a table.
    Cell(Cell),
    /// A text box, or another container outside the main flow.
    Frame,
    /// The body of a note.
    Note(Note),
    /// A reviewer's comment.
    Comment(Comment),
    /// A page header.
    Header,
    /// A page footer.
    Footer,
    /// Text whose style differs from the text around it. Runs can nest, and each has its fully resolved style.
    Run(Run),
    /// A hyperlink.
    Link(Link),
    /// The stored text of a field or variable.
    Field(Field),
    /// Text that a tracked change inserts.
    Insertion(Change),
    /// Text that a tracked change deletes.
    Deletion(Change),
    /// Base text, followed by its [`Tag::RubyText`].
    Ruby,
    /// A pronunciation guide or other annotation beside the base text of a [`Tag::Ruby`].
    RubyText,
    /// A formula. It holds its MathML, or else an [`Event::Image`] of itself, if it has either.
    Formula(Formula),
    /// A MathML element inside a formula.
    Math(Math),
    /// A picture or attachment, whose bytes follow as [`Event::Bytes`]. It may come anywhere.
    Resource(Resource),
}

impl TagEnd {
    /// Whether this is a paragraph, heading or caption.
    #[inline]
    pub fn is_paragraph(self) -> bool {
        matches!(self, Self::Paragraph | Self::Heading | Self::Caption)
    }

    /// Whether this is a block, and so never occurs inside a paragraph.
    #[inline]
    pub fn is_block(self) -> bool {
        use TagEnd::*;
        self.is_paragraph()
            || matches!(
                self,
                Section | List | Item | Table | Row | Cell | Frame | Note | Comment | Header | Footer
            )
    }

    /// Whether this may start where `container` is the innermost block.
    pub(crate) fn fits_in(self, container: Option<Self>) -> bool {
        use TagEnd::*;
        match (container, self) {
            (_, Resource) | (Some(Table), Row | Caption) | (Some(List), Item) | (Some(Row), Cell) => true,
            (Some(List | Table | Row), _) | (_, Item | Row | Cell) => false,
            _ => self.is_block() != container.is_some_and(Self::is_paragraph),
        }
    }
}

impl crate::store::Record for Option<TagEnd> {
    const SIZE: usize = 1;

    fn read(bytes: &[u8]) -> Self {
        TagEnd::from_byte(bytes[0].checked_sub(1)?)
    }

    fn write(&self, bytes: &mut [u8]) {
        bytes[0] = self.map_or(0, |tag| tag as u8 + 1);
    }
}

#[cfg(feature = "serde")]
impl serde::Serialize for Event<'_> {
    fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        use crate::value::json::{Displayed, JsonFields, event, field};
        let mut map = serializer.serialize_map(None)?;
        let out = &mut map;
        match self {
            Self::Start(tag) => tag.fields(out),
            Self::End(tag) => event(out, "end").and_then(|()| field(out, "of", Some(tag))),
            Self::Text(text) => event(out, "text").and_then(|()| field(out, "text", Some(text))),
            Self::LineBreak => event(out, "line_break"),
            Self::PageBreak => event(out, "page_break"),
            Self::Image(image) => event(out, "image").and_then(|()| image.fields(out)),
            Self::NoteReference(note) => event(out, "note_reference").and_then(|()| note.fields(out)),
            Self::RepeatedNoteReference(note) => {
                event(out, "repeated_note_reference").and_then(|()| note.fields(out))
            }
            Self::Bookmark(bookmark) => event(out, "bookmark").and_then(|()| bookmark.fields(out)),
            Self::Checkbox(ticked) => {
                event(out, "checkbox").and_then(|()| field(out, "is_checked", Some(ticked)))
            }
            Self::Generated(text) => event(out, "generated").and_then(|()| field(out, "text", Some(text))),
            Self::Metadata(metadata) => event(out, "metadata").and_then(|()| metadata.fields(out)),
            Self::Bytes(bytes) => {
                let encoded = ::base64::display::Base64Display::new(
                    bytes,
                    &::base64::engine::general_purpose::STANDARD,
                );
                event(out, "bytes").and_then(|()| field(out, "base64", Some(Displayed(encoded))))
            }
            Self::Warning(warning) => event(out, "warning").and_then(|()| warning.fields(out)),
            Self::NewPage(page) => event(out, "new_page").and_then(|()| page.fields(out)),
            Self::PageLayout(layout) => event(out, "page_layout").and_then(|()| layout.fields(out)),
            Self::FrameLayout(layout) => event(out, "frame_layout").and_then(|()| layout.fields(out)),
            Self::TableLayout(layout) => event(out, "table_layout").and_then(|()| layout.fields(out)),
            Self::ColumnLayout(layout) => event(out, "column_layout").and_then(|()| layout.fields(out)),
        }?;
        serde::ser::SerializeMap::end(map)
    }
}

/// The fragment by which a link refers to a heading: its letters, digits, hyphens and underscores in lower case, with a
/// hyphen for each space.
pub(crate) fn slug(text: &str) -> impl Iterator<Item = char> {
    let kept = text.chars().filter(|letter| letter.is_alphanumeric() || matches!(letter, ' ' | '-' | '_'));
    kept.map(|letter| if letter == ' ' { '-' } else { letter }).flat_map(char::to_lowercase)
}

/// Strips the leading outline number, such as `2.1.`, from a [`Link::heading`].
pub(crate) fn without_outline_number(reference: &str) -> &str {
    let numbers = reference.bytes().take_while(|byte| matches!(byte, b'0'..=b'9' | b'.'));
    let last_stop = numbers.enumerate().filter(|&(_, byte)| byte == b'.').last();
    &reference[last_stop.map_or(0, |(at, _)| at + 1)..]
}
