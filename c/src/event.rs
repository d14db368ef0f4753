//! Document events as one flat struct.

use core::ffi::c_char;

use pulldoc::layout::PageCause;
use pulldoc::nodes::{Paragraph, SectionKind, TextStyle};
use pulldoc::{Alignment, Event, Length, Tag, TagEnd};

use crate::abi::Growable;

/// UTF-8 that has no NUL after it. Print it with `%.*s`.
#[repr(C)]
#[derive(Clone, Copy)]
pub struct PulldocString {
    /// Never null.
    pub bytes: *const c_char,
    /// 0 if there is no such string.
    pub len: usize,
}

impl From<&[u8]> for PulldocString {
    fn from(bytes: &[u8]) -> Self {
        // An empty slice may have a dangling pointer, which C does not allow.
        Self { bytes: if bytes.is_empty() { c"".as_ptr() } else { bytes.as_ptr().cast() }, len: bytes.len() }
    }
}

impl From<&str> for PulldocString {
    fn from(text: &str) -> Self {
        text.as_bytes().into()
    }
}

impl From<Option<&str>> for PulldocString {
    fn from(text: Option<&str>) -> Self {
        text.unwrap_or_default().into()
    }
}

/// What an event is. Later releases may add kinds.
#[repr(u32)]
#[derive(Clone, Copy)]
pub enum PulldocEventKind {
    /// The start of `tag`.
    PulldocEventStart,
    /// The end of `tag`.
    PulldocEventEnd,
    /// A piece of `text`. A tab is a character of it, and a line end never is.
    PulldocEventText,
    /// A new line within the paragraph.
    PulldocEventLineBreak,
    /// A forced page break.
    PulldocEventPageBreak,
    /// A picture: its resource or address as `name`, the `text` to show in its place, `width` and `height`.
    PulldocEventImage,
    /// A reference to the note that has this `number`, and its `label`.
    PulldocEventNoteReference,
    /// A place that a link to `#name` leads to.
    PulldocEventBookmark,
    /// A check box. `flags` may have `PULLDOC_IS_TICKED`.
    PulldocEventCheckbox,
    /// `text` that a viewer adds and the file does not store.
    PulldocEventGenerated,
    /// The property `name` of the document, such as `title`, with its value as `text`.
    PulldocEventMetadata,
    /// A piece of the open resource as `text`, which here is any bytes.
    PulldocEventBytes,
    /// A problem that did not stop the reading. The call's `error` describes it.
    PulldocEventWarning,
    /// The start of the page that has this `number`, from 2. `flags` has one of the constants `PULLDOC_IS_*_BREAK`.
    /// This kind and those below come only with `PULLDOC_OPTION_LAYOUT`.
    PulldocEventNewPage,
    /// The layout of the page from here on.
    PulldocEventPageLayout,
    /// The layout of the open frame, right after its start.
    PulldocEventFrameLayout,
    /// The layout of the open table, right after its start.
    PulldocEventTableLayout,
    /// The layout of the next column of the open table, before its first row.
    PulldocEventColumnLayout,
}

/// What a start and an end enclose. Later releases may add tags.
#[repr(u32)]
#[derive(Clone, Copy)]
pub enum PulldocTag {
    /// The event is neither a start nor an end.
    PulldocTagNone,
    /// A paragraph, with `flags`, `font_size`, `language`, and its style's `name`.
    PulldocTagParagraph,
    /// A heading: as a paragraph, with a `level` from 1 and its number as `label`.
    PulldocTagHeading,
    /// A paragraph that is a caption.
    PulldocTagCaption,
    /// A part of the document, with its `name`. A page of a help volume has `PULLDOC_IS_PAGE` and a `level`.
    PulldocTagSection,
    /// A list. `flags` may have `PULLDOC_IS_ORDERED`.
    PulldocTagList,
    /// An item, with its `label` and, if `flags` has `PULLDOC_IS_ORDERED`, its `number`.
    PulldocTagItem,
    /// A table.
    PulldocTagTable,
    /// A row. `flags` may have `PULLDOC_IS_HEADER`.
    PulldocTagRow,
    /// A cell, which may have `PULLDOC_IS_HEADER`, with the `columns` and `rows` that it covers.
    PulldocTagCell,
    /// A text box. Like a note or a comment, it follows the paragraph that it is anchored in.
    PulldocTagFrame,
    /// The body of a note, with its `number` and `label`.
    PulldocTagNote,
    /// A comment, with its author as `name` and its date as `text`.
    PulldocTagComment,
    /// A page header.
    PulldocTagHeader,
    /// A page footer.
    PulldocTagFooter,
    /// Text in a style of its own, with `flags`, `font_size` and `language`. Each run has its whole style.
    PulldocTagRun,
    /// A link to `name`, which is not safe to follow unchecked, with its title as `text`.
    PulldocTagLink,
    /// The stored text of a field, whose kind is `name`.
    PulldocTagField,
    /// Inserted text, with its author as `name`.
    PulldocTagInsertion,
    /// Deleted text, with its author as `name`.
    PulldocTagDeletion,
    /// Base text, and then its ruby text.
    PulldocTagRuby,
    /// A reading aid beside the base text.
    PulldocTagRubyText,
    /// A formula, with any source in TeX as `text`.
    PulldocTagFormula,
    /// The MathML element `name`, without its attributes.
    PulldocTagMath,
    /// The picture or attachment `name`, with its media type as `text`.
    PulldocTagResource,
}

/// Bold.
pub const PULLDOC_IS_BOLD: u32 = 1 << 0;
/// Italic or oblique.
pub const PULLDOC_IS_ITALIC: u32 = 1 << 1;
/// Underlined.
pub const PULLDOC_IS_UNDERLINED: u32 = 1 << 2;
/// Struck through.
pub const PULLDOC_IS_STRUCK: u32 = 1 << 3;
/// Raised.
pub const PULLDOC_IS_SUPERSCRIPT: u32 = 1 << 4;
/// Lowered.
pub const PULLDOC_IS_SUBSCRIPT: u32 = 1 << 5;
/// In a font of fixed pitch.
pub const PULLDOC_IS_MONOSPACE: u32 = 1 << 6;
/// In small capitals.
pub const PULLDOC_IS_SMALL_CAPS: u32 = 1 << 7;
/// Hidden, which comes only with `PULLDOC_OPTION_HIDDEN_TEXT`.
pub const PULLDOC_IS_HIDDEN: u32 = 1 << 8;
/// A paragraph that is written from right to left.
pub const PULLDOC_IS_RIGHT_TO_LEFT: u32 = 1 << 9;
/// A paragraph whose spaces and lines are laid out by hand.
pub const PULLDOC_IS_PREFORMATTED: u32 = 1 << 10;
/// A block quotation.
pub const PULLDOC_IS_QUOTATION: u32 = 1 << 11;
/// A centred paragraph.
pub const PULLDOC_IS_CENTERED: u32 = 1 << 12;
/// A justified paragraph.
pub const PULLDOC_IS_JUSTIFIED: u32 = 1 << 13;
/// A paragraph that is set against the side where its lines end.
pub const PULLDOC_IS_END_ALIGNED: u32 = 1 << 14;
/// A list or an item that is counted.
pub const PULLDOC_IS_ORDERED: u32 = 1 << 15;
/// A row or a cell that heads a table.
pub const PULLDOC_IS_HEADER: u32 = 1 << 16;
/// A check box that is ticked.
pub const PULLDOC_IS_TICKED: u32 = 1 << 17;
/// A section that is a page of a help volume.
pub const PULLDOC_IS_PAGE: u32 = 1 << 18;
/// A new page after a break that the author typed.
pub const PULLDOC_IS_TYPED_BREAK: u32 = 1 << 19;
/// A new page that a style asks for.
pub const PULLDOC_IS_STYLE_BREAK: u32 = 1 << 20;
/// A new page after one that was full when the file was saved.
pub const PULLDOC_IS_SOFT_BREAK: u32 = 1 << 21;

/// One event of a document, in reading order. A field is empty or 0 unless the comment on the event's kind, or on
/// the tag that it starts, names it.
#[repr(C)]
pub struct PulldocEvent {
    /// Set it to `sizeof(PulldocEvent)`.
    pub size: usize,
    /// The kind of event.
    pub kind: PulldocEventKind,
    /// What starts or ends.
    pub tag: PulldocTag,
    /// The characters.
    pub text: PulldocString,
    /// The name of the thing, or what it refers to.
    pub name: PulldocString,
    /// The mark that a viewer shows, such as `2.b)`.
    pub label: PulldocString,
    /// A language such as `en-GB`.
    pub language: PulldocString,
    /// The constants that start with `PULLDOC_IS_`.
    pub flags: u32,
    /// The depth of a heading or a page.
    pub level: u32,
    /// The number of an item or a page, or the place of a note among all notes.
    pub number: u32,
    /// How many columns a cell covers.
    pub columns: u32,
    /// How many rows a cell covers.
    pub rows: u32,
    /// The font size in points.
    pub font_size: f32,
    /// A picture's width in points.
    pub width: f32,
    /// A picture's height in points.
    pub height: f32,
}

// SAFETY: it starts with its size, and 0 is a kind and a tag.
unsafe impl Growable for PulldocEvent {}

fn tag_of(tag: TagEnd) -> Option<PulldocTag> {
    use PulldocTag::*;
    Some(match tag {
        TagEnd::Paragraph => PulldocTagParagraph,
        TagEnd::Heading => PulldocTagHeading,
        TagEnd::Caption => PulldocTagCaption,
        TagEnd::Section => PulldocTagSection,
        TagEnd::List => PulldocTagList,
        TagEnd::Item => PulldocTagItem,
        TagEnd::Table => PulldocTagTable,
        TagEnd::Row => PulldocTagRow,
        TagEnd::Cell => PulldocTagCell,
        TagEnd::Frame => PulldocTagFrame,
        TagEnd::Note => PulldocTagNote,
        TagEnd::Comment => PulldocTagComment,
        TagEnd::Header => PulldocTagHeader,
        TagEnd::Footer => PulldocTagFooter,
        TagEnd::Run => PulldocTagRun,
        TagEnd::Link => PulldocTagLink,
        TagEnd::Field => PulldocTagField,
        TagEnd::Insertion => PulldocTagInsertion,
        TagEnd::Deletion => PulldocTagDeletion,
        TagEnd::Ruby => PulldocTagRuby,
        TagEnd::RubyText => PulldocTagRubyText,
        TagEnd::Formula => PulldocTagFormula,
        TagEnd::Math => PulldocTagMath,
        TagEnd::Resource => PulldocTagResource,
        _ => return None,
    })
}

fn points(length: Option<Length>) -> f32 {
    length.map_or(0.0, Length::points)
}

impl PulldocEvent {
    pub(crate) fn of(event: &Event<'_>) -> Option<Self> {
        use PulldocEventKind::*;
        let empty = PulldocString::from("");
        let mut flat = Self { text: empty, name: empty, label: empty, language: empty, ..Self::zeroed() };
        flat.kind = match *event {
            Event::Start(tag) => {
                flat.tag = tag_of(tag.end())?;
                flat.add_start(tag);
                PulldocEventStart
            }
            Event::End(tag) => {
                flat.tag = tag_of(tag)?;
                PulldocEventEnd
            }
            Event::Text(text) => {
                flat.text = text.into();
                PulldocEventText
            }
            Event::LineBreak => PulldocEventLineBreak,
            Event::PageBreak => PulldocEventPageBreak,
            Event::Image(image) => {
                flat.name = image.source().into();
                flat.text = image.alternative().into();
                flat.width = points(image.width());
                flat.height = points(image.height());
                PulldocEventImage
            }
            Event::NoteReference(note) | Event::RepeatedNoteReference(note) => {
                flat.number = note.number();
                flat.label = note.label().into();
                PulldocEventNoteReference
            }
            Event::Bookmark(bookmark) => {
                flat.name = bookmark.name().into();
                PulldocEventBookmark
            }
            Event::Checkbox(is_ticked) => {
                flat.flag(PULLDOC_IS_TICKED, is_ticked);
                PulldocEventCheckbox
            }
            Event::Generated(text) => {
                flat.text = text.into();
                PulldocEventGenerated
            }
            Event::Metadata(metadata) => {
                flat.name = metadata.key().into();
                flat.text = metadata.value().into();
                PulldocEventMetadata
            }
            Event::Bytes(bytes) => {
                flat.text = bytes.into();
                PulldocEventBytes
            }
            Event::Warning(_) => PulldocEventWarning,
            // Without the feature no event of layout comes, and this arm saves the flash of those below.
            _ if !cfg!(feature = "layout") => return None,
            Event::NewPage(page) => {
                flat.number = page.number();
                flat.flag(PULLDOC_IS_TYPED_BREAK, page.cause() == PageCause::TypedBreak);
                flat.flag(PULLDOC_IS_STYLE_BREAK, page.cause() == PageCause::StyleBreak);
                flat.flag(PULLDOC_IS_SOFT_BREAK, page.cause() == PageCause::SoftBreak);
                PulldocEventNewPage
            }
            Event::PageLayout(_) => PulldocEventPageLayout,
            Event::FrameLayout(_) => PulldocEventFrameLayout,
            Event::TableLayout(_) => PulldocEventTableLayout,
            Event::ColumnLayout(_) => PulldocEventColumnLayout,

            _ => return None,
        };
        Some(flat)
    }

    fn flag(&mut self, flag: u32, is_on: bool) {
        if is_on {
            self.flags |= flag;
        }
    }

    fn add_start(&mut self, tag: Tag<'_>) {
        match tag {
            Tag::Paragraph(paragraph) | Tag::Heading(paragraph) | Tag::Caption(paragraph) => {
                self.add_paragraph(paragraph)
            }
            Tag::Section(section) => {
                self.name = section.id().into();
                self.level = section.level();
                self.flag(PULLDOC_IS_PAGE, section.kind() == SectionKind::Page);
            }
            Tag::List(list) => self.flag(PULLDOC_IS_ORDERED, list.numbering().is_ordered()),
            Tag::Item(item) => {
                self.label = item.label().into();
                self.number = item.number().unwrap_or(0);
                self.flag(PULLDOC_IS_ORDERED, item.number().is_some());
            }
            Tag::Row(row) => self.flag(PULLDOC_IS_HEADER, row.is_header()),
            Tag::Cell(cell) => {
                self.columns = cell.column_span();
                self.rows = cell.row_span();
                self.flag(PULLDOC_IS_HEADER, cell.is_header());
            }
            Tag::Note(note) => {
                self.number = note.number();
                self.label = note.label().into();
            }
            Tag::Comment(comment) => {
                self.name = comment.author().into();
                self.text = comment.date().into();
            }
            Tag::Run(run) => self.add_style(run.style()),
            Tag::Link(link) => {
                self.name = link.target().into();
                self.text = link.title().into();
            }
            Tag::Field(field) => self.name = field.kind().into(),
            Tag::Insertion(change) | Tag::Deletion(change) => self.name = change.author().into(),
            Tag::Formula(formula) => self.text = formula.tex().into(),
            Tag::Math(math) => self.name = math.name().into(),
            Tag::Resource(resource) => {
                self.name = resource.name().into();
                self.text = resource.media_type().into();
            }
            _ => {}
        }
    }

    fn add_paragraph(&mut self, paragraph: Paragraph<'_>) {
        let alignment = paragraph.alignment();
        let far_side = if paragraph.is_right_to_left() { Alignment::Left } else { Alignment::Right };
        self.name = paragraph.style_name().into();
        self.label = paragraph.label().into();
        self.level = paragraph.level().unwrap_or(0).into();
        self.flag(PULLDOC_IS_RIGHT_TO_LEFT, paragraph.is_right_to_left());
        self.flag(PULLDOC_IS_PREFORMATTED, paragraph.is_preformatted());
        self.flag(PULLDOC_IS_QUOTATION, paragraph.is_quotation());
        self.flag(PULLDOC_IS_CENTERED, alignment == Some(Alignment::Center));
        self.flag(PULLDOC_IS_JUSTIFIED, alignment == Some(Alignment::Justify));
        self.flag(PULLDOC_IS_END_ALIGNED, alignment == Some(Alignment::End) || alignment == Some(far_side));
        self.add_style(paragraph.style());
    }

    fn add_style(&mut self, style: TextStyle<'_>) {
        self.font_size = points(style.size());
        self.language = style.language().into();
        self.flag(PULLDOC_IS_BOLD, style.is_bold());
        self.flag(PULLDOC_IS_ITALIC, style.is_italic());
        self.flag(PULLDOC_IS_UNDERLINED, style.is_underlined());
        self.flag(PULLDOC_IS_STRUCK, style.is_struck());
        self.flag(PULLDOC_IS_SUPERSCRIPT, style.is_superscript());
        self.flag(PULLDOC_IS_SUBSCRIPT, style.is_subscript());
        self.flag(PULLDOC_IS_MONOSPACE, style.is_monospace());
        self.flag(PULLDOC_IS_SMALL_CAPS, style.is_small_caps());
        self.flag(PULLDOC_IS_HIDDEN, style.is_hidden());
    }
}
