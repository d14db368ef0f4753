//! The properties of [`Tag`](crate::Tag)s and of the other [`Event`](crate::Event)s.
//!
//! Each struct is a small view that borrows from the reader, and decodes a property only when its getter is called.

use super::layout::Layout;
use super::macros::{kinds, views};
use super::style::StyleFlags;
use super::view::{StyleView, View};
use crate::value::numerals::Numerals;
use crate::value::{Alignment, Color, Length};

kinds! {
    /// The kind of a section.
    SectionKind {
        /// A named part of the document.
        Plain,
        /// A table of contents or another index, as it was last generated or as a viewer would generate it.
        Index,
        /// A page of a help volume.
        Page,
        /// The term at the start of an item in a definition list. The rest of the item is its description.
        Term,
    }

    /// How the items of a list are marked.
    Numbering {
        /// Bullets.
        Bullet,
        /// No marker.
        None,
        /// 1, 2, 3, or any numerals that have no variant here. [`Item::label`] gives the exact marker.
        Decimal,
        /// a, b, c.
        LowerLetter,
        /// A, B, C.
        UpperLetter,
        /// i, ii, iii.
        LowerRoman,
        /// I, II, III.
        UpperRoman,
    }

    /// The case that a style shows letters in. The text itself is as it was typed.
    LetterCase {
        /// All upper case.
        Upper,
        /// All lower case.
        Lower,
        /// The first letter of each word is a capital.
        Capitalized,
    }

    /// Where a note is printed.
    NoteKind {
        /// At the foot of the page.
        Footnote,
        /// At the end of the document.
        Endnote,
        /// In the margin.
        Sidenote,
    }
}

impl Numbering {
    /// Whether the items are numbered.
    pub fn is_ordered(self) -> bool {
        !matches!(self, Self::Bullet | Self::None)
    }

    pub(crate) fn numerals(self) -> Option<Numerals> {
        match self {
            Self::Bullet | Self::None => None,
            Self::Decimal => Some(Numerals::DECIMAL),
            Self::LowerLetter => Some(Numerals::LOWER_LETTERS),
            Self::UpperLetter => Some(Numerals::UPPER_LETTERS),
            Self::LowerRoman => Some(Numerals::LOWER_ROMAN),
            Self::UpperRoman => Some(Numerals::UPPER_ROMAN),
        }
    }
}

fn length(bits: u32) -> Option<Length> {
    (bits != 0).then(|| Length::from_points(f32::from_bits(bits)))
}

views! {
    /// The formatting of text, resolved through every style that applies to it.
    TextStyle(StyleView<'a>) as view {
        /// Whether it is bold.
        is_bold: bool = view.style.has(StyleFlags::BOLD),
        /// Whether it is italic or oblique.
        is_italic: bool = view.style.has(StyleFlags::ITALIC),
        /// Whether it is underlined.
        is_underlined: bool = view.style.has(StyleFlags::UNDERLINE),
        /// Whether it is struck through.
        is_struck: bool = view.style.has(StyleFlags::STRIKE),
        /// Whether it is superscript.
        is_superscript: bool = view.style.has(StyleFlags::SUPERSCRIPT),
        /// Whether it is subscript.
        is_subscript: bool = view.style.has(StyleFlags::SUBSCRIPT),
        /// Whether its font has a fixed pitch.
        is_monospace: bool = view.style.has(StyleFlags::MONOSPACE),
        /// Whether it is set in small capitals.
        is_small_caps: bool = view.style.has(StyleFlags::SMALL_CAPS),
        /// The case that it is shown in, if not as typed.
        letter_case: Option<LetterCase> = view.style.letter_case(),
        /// Whether its letters run from left to right, whatever their script.
        is_forced_left_to_right: bool = view.style.has(StyleFlags::FORCED_LEFT_TO_RIGHT),
        /// Whether its letters run from right to left, whatever their script.
        is_forced_right_to_left: bool = view.style.has(StyleFlags::FORCED_RIGHT_TO_LEFT),
        /// Whether it is hidden. Hidden text is included only with [`Options::hidden`](crate::Options::hidden).
        is_hidden: bool = view.style.has(StyleFlags::HIDDEN),
        /// The font's name.
        font: Option<&'a str> = view.text(view.style.font()),
        /// The font size. A percentage in the file is applied to the inherited size, or to 12 points if there is none.
        size: Option<Length> = view.style.size(),
        /// The colour of the text.
        color: Option<Color> = view.style.color(),
        /// The colour behind the text.
        background: Option<Color> = view.style.background(),
        /// The language, such as `en-GB`.
        language: Option<&'a str> = view.text(view.style.language()),
    }

    /// A paragraph, heading or caption.
    Paragraph(View<'a>) as view {
        /// The level of a heading, from 1.
        level: Option<u8> = Some(view.node().detail).filter(|&level| level > 0),
        /// The number of a heading, such as `2.1`.
        label: Option<&'a str> = view.string(0),
        /// The name of the paragraph's style.
        style_name: Option<&'a str> = view.style_view().text(view.style().name()),
        /// How its lines are aligned.
        alignment: Option<Alignment> = view.style().alignment(),
        /// Whether it is written from right to left.
        is_right_to_left: bool = view.style().has(StyleFlags::RIGHT_TO_LEFT),
        /// Whether its spaces and lines are laid out by hand, as in a program listing.
        is_preformatted: bool = view.style().has(StyleFlags::PREFORMATTED),
        /// Whether it is a block quotation.
        is_quotation: bool = view.style().has(StyleFlags::QUOTE),
        /// The style of its text outside any run.
        style: TextStyle<'a> = TextStyle(view.style_view()),
        /// Its indents, spacing, tab stops and borders. It is empty unless [layout](crate::layout) is asked for.
        layout: Layout<'a> = view.layout(),
    }

    /// Text in a style of its own.
    Run(View<'a>) as view {
        /// The resolved style, including everything that the run inherits.
        style: TextStyle<'a> = TextStyle(view.style_view()),
    }

    /// A part of a document.
    Section(View<'a>) as view {
        /// The kind of section.
        kind: SectionKind = view.detail(),
        /// The name that links use for it.
        id: Option<&'a str> = view.string(0),
        /// A page's depth in its volume. Level 0 is front matter.
        level: u32 = view.node().numbers[0],
        /// Its margins and columns. It is empty unless [layout](crate::layout) is asked for.
        layout: Layout<'a> = view.layout(),
    }

    /// A list.
    List(View<'a>) as view {
        /// How its items are marked.
        numbering: Numbering = view.detail(),
    }

    /// An item of a list.
    Item(View<'a>) as view {
        /// The item's number, if it has one. A list may start at any number, continue another list, or skip numbers.
        number: Option<u32> = Some(view.node().numbers[0]).filter(|_| view.detail()),
        /// The marker that is displayed, such as `2.b)` or `•`. An item that is a list's header has none.
        label: Option<&'a str> = view.string(0),
    }

    /// A row of a table.
    Row(View<'a>) as view {
        /// Whether it is repeated at the top of each page.
        is_header: bool = view.detail(),
        /// Its height. It is empty unless [layout](crate::layout) is asked for.
        layout: Layout<'a> = view.layout(),
    }

    /// A cell of a table.
    Cell(View<'a>) as view {
        /// Whether it heads its column or row.
        is_header: bool = view.detail(),
        /// How many columns it covers.
        column_span: u32 = view.node().numbers[0].max(1),
        /// How many rows it covers.
        row_span: u32 = view.node().numbers[1].max(1),
        /// The colour behind it.
        background: Option<Color> = view.style().background(),
        /// Its borders, padding and vertical alignment. It is empty unless [layout](crate::layout) is asked for.
        layout: Layout<'a> = view.layout(),
    }

    /// The body of a note.
    Note(View<'a>) as view {
        /// Where it is printed.
        kind: NoteKind = view.detail(),
        /// The note's position among all notes in reading order, from 1.
        number: u32 = view.node().numbers[0],
        /// The mark that the document shows for it, if that is known.
        label: Option<&'a str> = view.string(0),
    }

    /// A reference to a note.
    NoteReference(View<'a>) as view {
        /// The [`Note::number`].
        number: u32 = view.node().numbers[0],
        /// The mark that the document shows for it, if that is known.
        label: Option<&'a str> = view.string(0),
    }

    /// A comment.
    Comment(View<'a>) as view {
        /// Who wrote it.
        author: Option<&'a str> = view.string(0),
        /// When it was written, as the file spells it.
        date: Option<&'a str> = view.string(1),
    }

    /// A tracked change.
    Change(View<'a>) as view {
        /// Who made it.
        author: Option<&'a str> = view.string(0),
    }

    /// A hyperlink.
    Link(View<'a>) as view {
        /// The destination, exactly as the document gives it, so check it before following it. `#name` refers to a
        /// [`Bookmark`], to a [`Section`], or to a heading by its words in lower case, joined by hyphens.
        target: &'a str = view.string(0).unwrap_or_default(),
        /// A description of the link.
        title: Option<&'a str> = view.string(1),
        /// If the link leads to a heading, that heading's text. It may be prefixed with an outline number, as in
        /// `2.1.Usage`, which distinguishes headings that have the same text and so the same target.
        heading: Option<&'a str> = view.string(2),
    }

    /// A field or variable.
    Field(View<'a>) as view {
        /// The type of field, under the format's own name for it.
        kind: &'a str = view.string(0).unwrap_or_default(),
    }

    /// A formula.
    Formula(View<'a>) as view {
        /// The source in TeX, if the file has it.
        tex: Option<&'a str> = view.string(0),
        /// Whether it stands on a line of its own.
        is_display: bool = view.detail(),
    }

    /// A MathML element.
    Math(View<'a>) as view with attributes {
        /// The local name.
        name: &'a str = view.string(0).unwrap_or_default(),
    }

    /// A picture or attachment.
    Resource(View<'a>) as view {
        /// The name by which [`Image::source`] or [`Link::target`] refers to the resource. The name comes from the
        /// file, so do not use it as a path.
        name: &'a str = view.string(0).unwrap_or_default(),
        /// The media type that the file declares.
        media_type: Option<&'a str> = view.string(1),
    }

    /// A picture.
    Image(View<'a>) as view {
        /// The [`Resource::name`], or the address of a picture outside the file. It is empty for a drawing that is
        /// known only by its description.
        source: &'a str = view.string(0).unwrap_or_default(),
        /// The alternative text.
        alternative: Option<&'a str> = view.string(1),
        /// The width on the page.
        width: Option<Length> = length(view.node().numbers[0]),
        /// The height on the page.
        height: Option<Length> = length(view.node().numbers[1]),
        /// Whether the picture floats, as opposed to sitting in the line like a character.
        is_floating: bool = view.detail(),
        /// Its anchor, place, wrapping and crop. It is empty unless [layout](crate::layout) is asked for.
        layout: Layout<'a> = view.layout(),
    }

    /// A link destination.
    Bookmark(View<'a>) as view {
        /// The name that links use.
        name: &'a str = view.string(0).unwrap_or_default(),
        /// Whether this is merely an element's id, which links seldom use, and not a bookmark that the author set.
        is_implicit: bool = view.detail(),
    }

    /// A property of the document.
    Metadata(View<'a>) as view {
        /// One of `title`, `subject`, `description`, `keywords`, `author`, `language`, `created`, `modified`,
        /// `producer` and `version` (of the format), or else the file's own name for it. A key may repeat.
        key: &'a str = view.string(0).unwrap_or_default(),
        /// The value, never empty.
        value: &'a str = view.string(1).unwrap_or_default(),
    }
}

impl<'a> Math<'a> {
    /// The element's MathML attributes, as local name and value. Attributes of other namespaces are left out.
    pub fn attributes(&self) -> impl Iterator<Item = (&'a str, &'a str)> + use<'a> {
        let mut strings = self.0.strings().skip(1);
        core::iter::from_fn(move || Some((strings.next()?, strings.next()?)))
    }
}

#[cfg(feature = "serde")]
const _: () = {
    impl super::macros::Present for TextStyle<'_> {}

    impl serde::Serialize for TextStyle<'_> {
        fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
            crate::value::json::object(self, serializer)
        }
    }
};
