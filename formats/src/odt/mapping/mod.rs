//! OpenDocument Text as document events.

mod changes;
mod frames;
mod lists;
mod styles;

use pulldoc_core::{Name, StartTag};

use super::values::{Display, NoteClass};
use super::vocabulary::{self as odt, Element};
use crate::arena::{self, Lane};
use crate::event::TagEnd;
use crate::event::nodes::{NoteKind, SectionKind};
use crate::event::style::Style;
use crate::mapping::{Builder, Kind, Mapping, Part, Str};

/// The spaces of the store.
mod space {
    /// Styles take nine: for each of three families, the common ones and two scopes of automatic ones.
    pub(super) const STYLES: u32 = 1;
    pub(super) const FONTS: u32 = 16;
    pub(super) const LIST_STYLES: u32 = 17;
    pub(super) const LIST_IDS: u32 = 18;
    pub(super) const CHANGES: u32 = 19;
    pub(super) const DELETIONS: u32 = 20;
    pub(super) const FORMULAS: u32 = 21;
    pub(super) const FOOTERS: u32 = 22;
    /// Lists that have no id take the sixteen after this.
    pub(super) const COUNTERS: u32 = 23;
}

/// The builder's scopes that this mapping tells apart.
mod scope {
    use crate::mapping::Kind;

    pub(super) const LIST: u8 = Kind::SCOPE + 1;
    pub(super) const FRAME: u8 = Kind::SCOPE + 2;
    pub(super) const HEADER_ROWS: u8 = Kind::SCOPE + 3;
    pub(super) const NOTE: u8 = Kind::SCOPE + 4;
    pub(super) const ANNOTATION: u8 = Kind::SCOPE + 5;
    pub(super) const DELETION: u8 = Kind::SCOPE + 6;
    pub(super) const OBJECT: u8 = Kind::SCOPE + 7;
    pub(super) const CHANGE_INFO: u8 = Kind::SCOPE + 8;
}

#[derive(Default)]
pub(crate) struct Mapper {
    is_package: bool,
    /// The pass reads the formula of an embedded object, into this recording.
    formula: u32,
    in_metadata: bool,
    styles: styles::Styles,
    pending_item: Option<lists::PendingItem>,
    outline: crate::mapping::Counters,
    picture: frames::Picture,
    changes: changes::Changes,
    /// A note's citation, or a comment's author and date.
    captured: [arena::Span; 2],
    footers: u32,
    /// The depth of the open unknown element, if it lies outside any paragraph. ODF ignores its own text.
    foreign: u32,
}

impl Mapper {
    pub(crate) fn new(is_package: bool) -> Self {
        Self { is_package, ..Self::default() }
    }

    #[inline]
    fn paragraph(&mut self, tag: &StartTag<'_>, is_heading: bool, out: &mut Builder<'_>) {
        if self.is_in_change_info(out) {
            return out.skip();
        }
        let style = self.styles.paragraph(odt::Paragraph(*tag).style_name(), out);
        self.before_block(Some(&style), out);
        if self.continues_paragraph(out) {
            return out.run(&style);
        }
        if is_heading {
            return self.heading(&odt::Heading(*tag), style, out);
        }
        out.paragraph(&style);
    }

    /// Opens what has been waiting for its first block.
    #[inline]
    fn before_block(&mut self, paragraph: Option<&Style>, out: &mut Builder<'_>) {
        if self.pending_item.is_some() {
            self.open_item(paragraph, out);
        } else if out.parent(scope::ANNOTATION).is_some() {
            let [author, date] = self.captured.map(|span| Str::Held(Lane::Text, span));
            out.depth -= 1;
            out.comment(author, date);
            out.depth += 1;
        } else if out.top.is_implicit != 0 && !self.changes.joins_next {
            out.end_flat_lists();
        }
    }

    fn link(&mut self, target: &str, title: Option<&str>, out: &mut Builder<'_>) {
        let is_internal = target.starts_with('#');
        match target.rsplit_once('|').or_else(|| target.rsplit_once("%7C")).filter(|_| is_internal) {
            Some((heading, "outline")) => {
                let words =
                    heading.trim_start_matches(|c: char| c.is_ascii_digit() || matches!(c, '#' | '.' | ' '));
                out.clear_label();
                out.add_to_label("#".into());
                for word in words.split("%20").enumerate() {
                    out.add_to_label(if word.0 > 0 { "-" } else { "" }.into());
                    crate::event::slug(word.1)
                        .for_each(|letter| out.add_to_label(Str::Given(letter.encode_utf8(&mut [0; 4]))));
                }
                out.link(out.label(), title.into());
            }
            Some((name, _)) => out.link(name.into(), title.into()),
            None => out.link(target.into(), title.into()),
        }
    }

    fn field(&mut self, element: Element, tag: &StartTag<'_>, out: &mut Builder<'_>) {
        match element {
            Element::HiddenParagraph
                if odt::HiddenText(*tag).is_hidden() == Some(true) && out.in_paragraph() =>
            {
                out.hide_paragraph();
                return out.skip();
            }
            Element::HiddenParagraph => return out.skip(),
            Element::BookmarkRef | Element::ReferenceRef | Element::SequenceRef => {
                if let Some(name) = odt::ReferenceRef(*tag).ref_name() {
                    out.internal_link(name);
                }
            }
            Element::Sequence => out.bookmark(odt::VariableSet(*tag).ref_name().into(), false),
            _ if odt::VariableSet(*tag).display() == Some("none") && !out.conceal() => return,
            _ => {}
        }
        out.inline(TagEnd::Field, 0, &[tag.name().local().into()]);
    }

    fn header_or_footer(&mut self, kind: TagEnd, tag: &StartTag<'_>, out: &mut Builder<'_>) {
        if !out.options.headers_footers || !odt::Header(*tag).display() {
            return out.skip();
        }
        if kind == TagEnd::Footer {
            self.footers += 1;
            let recording = out.numbered_entry::<crate::event::tape::Recording>(space::FOOTERS, self.footers);
            out.play_last(recording);
            out.record(recording);
        }
        out.plain_block(kind);
    }

    fn metadata(&mut self, element: Element, tag: &StartTag<'_>, out: &mut Builder<'_>) {
        let key = match element {
            Element::DcTitle => "title",
            Element::DcSubject => "subject",
            Element::DcDescription => "description",
            Element::MetaKeyword => "keywords",
            Element::MetaInitialCreator => "author",
            Element::DcCreator => "modified-by",
            Element::DcLanguage => "language",
            Element::MetaCreationDate => "created",
            Element::DcDate => "modified",
            Element::Generator => "producer",
            Element::MetaUserDefined => odt::MetaUserDefined(*tag).name().unwrap_or_default(),
            _ => return out.skip(),
        };
        out.arena.clear(Lane::Text);
        self.captured[0] = out.arena.push_text(Lane::Text, key);
        out.capture();
    }

    /// Every element but the commonest few.
    #[inline(never)]
    fn start_other(&mut self, element: Element, tag: &StartTag<'_>, out: &mut Builder<'_>) {
        use Element::*;
        let elements_only = self::Style::with(self::Style::ELEMENTS_ONLY);
        if self.in_metadata {
            return self.metadata(element, tag, out);
        }
        if matches!(
            element,
            Table
                | Section
                | TableOfContent
                | IllustrationIndex
                | TableIndex
                | ObjectIndex
                | UserIndex
                | AlphabeticalIndex
                | Bibliography
        ) {
            self.changes.joins_next = false;
            self.before_block(None, out);
        }
        match element {
            Document | DocumentContent if out.depth == 1 => {
                out.metadata("version".into(), odt::Document(*tag).version().into())
            }
            Meta => self.in_metadata = true,
            Styles | AutomaticStyles => self.styles.start_reading(element == AutomaticStyles),
            Style | DefaultStyle | FontFace | TextProperties | ParagraphProperties | TableCellProperties => {
                self.styles.start(element, tag, out);
            }
            ListStyle | OutlineStyle | ListLevelStyleNumber | ListLevelStyleBullet | ListLevelStyleImage
            | OutlineLevelStyle => {
                self.styles.start_list(element, tag, out);
            }
            _ if self.styles.is_reading() => out.skip(),
            MasterStyles if !out.options.headers_footers => out.skip(),
            Header | HeaderLeft | HeaderFirst => self.header_or_footer(TagEnd::Header, tag, out),
            Footer | FooterLeft | FooterFirst => self.header_or_footer(TagEnd::Footer, tag, out),

            Space => out.spaces(odt::Space(*tag).count()),
            Tab => out.text("\t"),
            LineBreak => out.line_break(),
            Link => self.link(odt::Link(*tag).href().unwrap_or_default(), odt::Link(*tag).title(), out),
            FrameLink => {
                self.link(odt::FrameLink(*tag).href().unwrap_or_default(), odt::FrameLink(*tag).title(), out);
                out.scope(Kind::SCOPE, &elements_only);
            }
            Bookmark | BookmarkStart | ReferenceMark | ReferenceMarkStart => {
                out.bookmark(odt::Bookmark(*tag).name().into(), false)
            }
            Ruby => {
                out.inline(TagEnd::Ruby, 0, &[]);
                out.top.style.set(self::Style::ELEMENTS_ONLY, true);
            }
            RubyBase => {
                out.scope(Kind::SCOPE, &self::Style::default()).style.flags &= !self::Style::ELEMENTS_ONLY
            }
            RubyText => out.inline(TagEnd::RubyText, 0, &[]),
            Note => {
                let is_endnote = odt::Note(*tag).note_class() == NoteClass::Endnote;
                self.captured[0] = arena::Span::default();
                out.ensure_paragraph();
                out.scope(scope::NOTE, &elements_only).own[0] = is_endnote.into();
            }
            NoteBody => {
                let is_endnote = out.parent(scope::NOTE).is_some_and(|note| note.own[0] != 0);
                out.note(
                    if is_endnote { NoteKind::Endnote } else { NoteKind::Footnote },
                    Str::Held(Lane::Text, self.captured[0]),
                );
            }
            Annotation if out.options.comments && !out.is_suppressed() => {
                self.captured = Default::default();
                out.scope(scope::ANNOTATION, &elements_only);
            }
            NoteCitation | DcCreator | DcDate | DateString => {
                if self.captured == [arena::Span::default(); 2] && !self.picture.is_pending() {
                    out.arena.clear(Lane::Text);
                }
                out.capture();
            }

            List | ListItem | ListHeader | NumberedParagraph => self.start_list(element, tag, out),
            Section => {
                let section = odt::Section(*tag);
                let is_hidden = match section.display() {
                    Display::Condition => section.is_hidden() == Some(true),
                    display => display == Display::Hidden,
                };
                if !is_hidden || out.conceal() {
                    out.section(SectionKind::Plain, section.name().into(), 0);
                }
            }
            TableOfContent | IllustrationIndex | TableIndex | ObjectIndex | UserIndex | AlphabeticalIndex
            | Bibliography => {
                out.section(SectionKind::Index, odt::Section(*tag).name().into(), 0);
            }
            Table if out.parent(scope::FRAME).is_some() && !self.take_alternative(out) => {}
            Table => {
                out.bookmark(odt::Table(*tag).name().into(), true);
                out.plain_block(TagEnd::Table);
            }
            TableHeaderRows => _ = out.scope(scope::HEADER_ROWS, &self::Style::default()),
            TableRow => {
                let is_header = out.top.kind == scope::HEADER_ROWS;
                out.repeat(TagEnd::Row, odt::TableRow(*tag).repeated());
                out.block(TagEnd::Row, is_header.into(), [0; 2], &[]);
                out.top.own[0] = is_header.into();
            }
            TableCell => {
                let (cell, is_header) =
                    (odt::TableCell(*tag), out.top.kind == TagEnd::Row as u8 && out.top.own[0] != 0);
                let background = self.styles.cell(cell.style_name(), out).background;
                out.repeat(TagEnd::Cell, cell.repeated());
                out.cell(is_header, cell.column_span(), cell.row_span(), background);
            }
            CoveredTableCell => _ = out.conceal(),

            ChangeInfo => _ = out.scope(scope::CHANGE_INFO, &elements_only),
            TrackedChanges | ChangedRegion | Insertion | Deletion | Change | ChangeStart | ChangeEnd
            | RemovedContent | Merge => {
                self.start_change(element, tag, out);
            }
            Frame | TextBox | Image | Object | ObjectOle | Applet | FloatingFrame | Plugin | BinaryData
            | SvgTitle | SvgDescription | Math => {
                self.start_in_frame(element, tag, out);
            }
            Rect | Line | Polyline | Polygon | RegularPolygon | Path | Circle | Ellipse | Connector
            | CaptionShape | Measure | CustomShape => {
                self.give_picture(out);
                out.frame();
            }
            Group | Scene => _ = out.scope(Kind::SCOPE, &elements_only),

            Annotation
            | CreatorInitials
            | Number
            | Forms
            | Settings
            | Scripts
            | ScriptField
            | EventListeners
            | ImageMap
            | Control
            | TableTitle
            | TableDescription
            | DeltaTrackedChanges
            | FormatChange
            | ContentValidations
            | Document
            | Scenario
            | TableOfContentSource
            | IllustrationIndexSource
            | TableIndexSource
            | ObjectIndexSource
            | UserIndexSource
            | AlphabeticalIndexSource
            | BibliographySource
            | HandoutMaster
            | LayerSet => out.skip(),
            MasterPage => _ = out.scope(Kind::SCOPE, &elements_only),
            Unknown if !out.in_paragraph() => self.foreign = out.depth,
            _ if element.is_field() => self.field(element, tag, out),
            _ => {}
        }
    }
}

impl Mapping for Mapper {
    fn begin_pass(&mut self, index: u8, out: &mut Builder<'_>) -> Option<Part> {
        (self.in_metadata, self.formula, self.pending_item) = (false, 0, None);
        self.styles.begin_part(index == 1);
        match index {
            _ if !self.is_package => Some(Part::Body),
            0 => Some(Part::Named("meta.xml")),
            1 => Some(Part::Named("styles.xml")),
            2 => out.options.formulas.then_some(Part::Each("/content.xml")),
            _ => Some(Part::Body),
        }
    }

    fn begin_member(&mut self, name: &str, out: &mut Builder<'_>) {
        self.formula = out.recording(space::FORMULAS, name.trim_end_matches("/content.xml").into());
    }

    #[inline(always)]
    fn start(&mut self, tag: &StartTag<'_>, out: &mut Builder<'_>) {
        let element = Element::from_number(tag.name().symbol());
        match element {
            _ if out.in_formula() => out.math(tag),
            _ if self.formula != 0 => self.start_embedded_formula(element, out),
            Element::Span if out.omits_inline_tags() && !self.styles.may_hide => {}
            Element::Link | Element::ReferenceRef | Element::BookmarkRef if out.omits_inline_tags() => {}
            Element::Span => {
                let style = self.styles.text(odt::Span(*tag).style_name(), out);
                out.run(&style);
            }
            Element::Paragraph | Element::Heading if !self.in_metadata => {
                self.paragraph(tag, element == Element::Heading, out)
            }
            _ => self.start_other(element, tag, out),
        }
    }

    #[inline(always)]
    fn end(&mut self, name: Name<'_>, out: &mut Builder<'_>) {
        match Element::from_number(name.symbol()) {
            Element::Span if !self.in_metadata => {}
            Element::Paragraph | Element::Heading if out.inserting.is_some() => {
                self.end_inserted_paragraph(out)
            }
            element => self.end_other(element, out),
        }
    }

    #[inline(always)]
    fn text(&mut self, text: &str, out: &mut Builder<'_>) {
        if out.top.kind == TagEnd::Resource as u8 {
            return out.base64(&mut self.picture.carry, text);
        }
        if self.foreign == out.depth {
            if !text.trim_ascii().is_empty() {
                out.warn_of_stray_text();
            }
            return;
        }
        if self.pending_item.is_some() && !text.trim_ascii().is_empty() {
            self.open_item(None, out);
        }
        // Between the paragraphs that a rejected insertion joins, white space is only layout.
        if !(self.changes.joins_next && text.trim_ascii().is_empty()) {
            out.collapsed(text);
        }
    }

    fn interrupt(&mut self, out: &mut Builder<'_>) {
        self.give_picture(out);
    }
}

impl Mapper {
    #[inline]
    fn end_other(&mut self, element: Element, out: &mut Builder<'_>) {
        use Element::*;
        match element {
            Meta => self.in_metadata = false,
            _ if self.in_metadata => out.captured_metadata(Str::Held(Lane::Text, self.captured[0])),
            Styles | AutomaticStyles => self.styles.stop_reading(),
            Style | DefaultStyle => self.styles.end(out),
            DcCreator if self.changes.region != 0 => self.note_author(out),
            NoteCitation | DcCreator => self.captured[0] = out.captured(),
            DcDate | DateString => self.captured[1] = out.captured(),
            Note | Annotation => self.captured = Default::default(),
            ChangedRegion => self.changes.region = 0,
            ListItem | ListHeader if self.pending_item.is_some() => self.open_item(None, out),
            SvgTitle | SvgDescription => self.picture.describe(element == SvgTitle, out.captured()),
            Frame => self.give_picture(out),
            Unknown => self.foreign = 0,
            _ => {}
        }
    }
}
