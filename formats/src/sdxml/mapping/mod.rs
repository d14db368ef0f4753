//! SD-XML as document events: the latest state of each section, once.
//!
//! A survey records the footnote bodies and comments, which follow the body, and notes what is referred to.

mod comments;
mod inline;

use pulldoc_core::{Name, StartTag};

use super::vocabulary::{self as sdxml, Element};
use crate::arena::{Lane, Span, records};
use crate::event::TagEnd;
use crate::event::nodes::Numbering;
use crate::event::style::Style;
use crate::event::tape::Recording;
use crate::mapping::{Builder, Counters, Kind, ListItem, Mapping, Part, Str};
use crate::setup::Changes;
use crate::value::contains_ignoring_case;

/// The spaces of the store.
mod space {
    pub(super) const ATTACHED: u32 = 1;
    pub(super) const TARGETS: u32 = 2;
    pub(super) const REDLINES: u32 = 3;
    pub(super) const COMMENTS: u32 = 4;
}

/// A frame for a section, whose `own` tells whether it has had a line and whether its redline is to be read.
const SECTION: u8 = Kind::SCOPE + 1;

records! {
    /// What is known of a section by its id.
    struct Target {
        is_linked: u32,
        /// The number that cross-references show.
        label: u32,
        /// The recordings of its first and last comment.
        comments: [u32; 2],
    }
}

#[derive(Default)]
pub(crate) struct Mapper {
    is_survey: bool,
    in_meta: bool,
    in_attached: bool,
    /// How many `latest` have started in the body.
    states: u32,
    headings: Counters,
    lists: Counters,
    comments: comments::Comments,
    /// The picture or formula that waits for the rest of its element.
    pending: Option<inline::Pending>,
    meta_key: Span,
}

impl Mapper {
    /// Notes what the body refers to, without giving any of it.
    fn survey(&mut self, element: Element, tag: &StartTag<'_>, out: &mut Builder<'_>) {
        match element {
            Element::History => out.skip(),
            Element::Latest => self.states += 1,
            Element::Redline if out.options.changes != Changes::Accept => {
                _ = out.numbered_entry::<()>(space::REDLINES, self.states)
            }
            Element::CrossReference => _ = inline::mark_linked(tag, out),
            Element::Paragraph | Element::Heading | Element::Image | Element::Table | Element::Formula => {
                let section = sdxml::Paragraph(*tag);
                if let (Some(id), Some(number)) =
                    (section.id(), section.xref_numbering_value().or(section.numbering_value()))
                {
                    let (node, label) =
                        (out.entry::<Target>(space::TARGETS, &[id.into()]), out.intern(number));
                    out.update(node, |target: &mut Target| target.label = label);
                }
            }
            _ => {}
        }
    }

    /// Gives what belongs at the start of a section, and tells whether the section is wanted.
    fn begin_section(&mut self, tag: &StartTag<'_>, out: &mut Builder<'_>) -> bool {
        let section = sdxml::Paragraph(*tag);
        let flags = if section.is_inserted() { Style::INSERTED } else { 0 }
            | if section.is_deleted() { Style::DELETED } else { 0 };
        if flags != 0 {
            out.change(flags, 0);
        }
        if out.is_suppressed() {
            out.skip();
            return false;
        }
        let node = section.id().map_or(0, |id| out.find(space::TARGETS, id));
        let target: Target = out.get(node);
        // Of several sections with one id, the first has the comments.
        out.update(node, |target: &mut Target| target.comments = [0; 2]);
        if target.is_linked != 0 {
            out.bookmark(section.id().into(), false);
        }
        self.comments.due = target.comments[0];
        true
    }

    /// Keeps an attached section of any kind for the note that names it, or else for the end.
    fn record_attached(&mut self, tag: &StartTag<'_>, out: &mut Builder<'_>) {
        let node = out.recording(space::ATTACHED, sdxml::Paragraph(*tag).id().into());
        let is_taken = out.get::<Recording>(node).end != 0;
        let node = if is_taken { self.comments.anonymous(out) } else { node };
        out.play_last(node);
        out.record(node);
    }

    fn text_section(&mut self, element: Element, tag: &StartTag<'_>, out: &mut Builder<'_>) {
        let (section, mut style) = (sdxml::Paragraph(*tag), Style::default());
        let name = section.style_name().filter(|&name| name != "null").unwrap_or_default();
        style.name = out.intern(name);
        style.set_alignment(section.alignment());
        let heading = sdxml::Heading(*tag);
        let level = match element {
            Element::Heading => Some(heading.enumeration().or(heading.level()).unwrap_or(0).min(8) as u8 + 1),
            _ => (out.options.heading_level)(name),
        };
        style.outline = level.unwrap_or(0);
        out.clear_label();
        out.add_to_label(section.numbering_value().into());
        if let (Element::Heading, Some(depth)) = (element, heading.enumeration().map(|depth| depth.min(8))) {
            self.headings.count(depth, 1, None);
            for level in 0..=depth {
                out.add_number_to_label(Numbering::Decimal, self.headings.get(level).unwrap_or(1));
                out.add_to_label(".".into());
            }
        }
        let numbering = match element {
            Element::BulletItem => Some(Numbering::Bullet),
            Element::NumberedItem => Some(Numbering::Decimal),
            _ if level.is_some() || element == Element::ListItem => None,
            _ if section.numbering_value().is_some() || contains_ignoring_case(name, "numbered") => {
                Some(Numbering::Decimal)
            }
            _ if ["bullet", "list", "aufz"].iter().any(|word| contains_ignoring_case(name, word)) => {
                Some(Numbering::Bullet)
            }
            _ => None,
        };
        match numbering {
            Some(numbering) => self.flat_item(numbering, &section, out),
            None if element == Element::ListItem => self.nested_item(out),
            None => {
                out.end_flat_lists();
                if element == Element::Heading || level.is_some() {
                    self.lists.restart(0);
                }
            }
        }
        if self.begin_section(tag, out) {
            out.labelled_paragraph(&style, &[if level.is_some() { out.label() } else { "".into() }]);
            out.scope(SECTION, &Style::default());
            self.comments.give_due(out);
        }
    }

    fn flat_item(&mut self, numbering: Numbering, section: &sdxml::Paragraph<'_>, out: &mut Builder<'_>) {
        let level = section.indent();
        if out.top.container != TagEnd::Item as u8 && section.numbering_value().is_none()
            || section.is_first_in_current_level()
        {
            self.lists.restart(if section.is_first_in_current_level() { level } else { 0 });
        }
        let saved = section.numbering_value().and_then(|value| {
            value.split(|c: char| !c.is_ascii_digit()).rfind(|part| !part.is_empty())?.parse().ok()
        });
        let number = if numbering.is_ordered() { self.lists.count(level, 1, saved) } else { 0 };
        if section.numbering_value().is_none() {
            compose_label(numbering, number, out);
        }
        out.flat_item(ListItem { level, list: 0, numbering, number });
    }

    /// An item of the 2017 dialect stays open, since a sublist stands beside it and not inside.
    fn nested_item(&mut self, out: &mut Builder<'_>) {
        if out.top.kind == TagEnd::Item as u8 && out.top.is_implicit != 0 {
            out.pop();
        }
        let is_counted = out.top.kind == TagEnd::List as u8 && out.top.own[1] != 0;
        let number = is_counted.then(|| {
            out.top.own[2] += 1;
            out.top.own[2]
        });
        compose_label(
            if is_counted { Numbering::Decimal } else { Numbering::Bullet },
            number.unwrap_or(0),
            out,
        );
        out.item(number);
        out.make_implicit();
    }

    fn meta(&mut self, element: Element, tag: &StartTag<'_>, out: &mut Builder<'_>) {
        let key = match element {
            Element::Language => {
                return out.metadata("language".into(), sdxml::Language(*tag).value().into());
            }
            Element::Creator => "author",
            Element::Tags => "keywords",
            Element::Subtitle => "subject",
            Element::Footer if out.options.headers_footers => {
                let node = self.comments.anonymous(out);
                out.play_last(node);
                out.record(node);
                return out.plain_block(TagEnd::Footer);
            }
            Element::Title | Element::Description | Element::Filename | Element::Footer => tag.name().local(),
            _ => return out.skip(),
        };
        out.arena.clear(Lane::Text);
        self.meta_key = out.arena.push_text(Lane::Text, key);
        out.capture();
    }

    fn block(&mut self, element: Element, tag: &StartTag<'_>, out: &mut Builder<'_>) {
        use Element::*;
        if self.in_attached && out.top.kind == Kind::ROOT && element != Unknown {
            self.record_attached(tag, out);
        }
        match element {
            Paragraph | Heading | ListItem | BulletItem | NumberedItem => {
                self.text_section(element, tag, out)
            }
            BulletList | NumberedList => {
                out.end_flat_lists();
                out.block(
                    TagEnd::List,
                    if element == NumberedList { Numbering::Decimal } else { Numbering::Bullet } as u8,
                    [0; 2],
                    &[],
                );
                out.top.own[1] = (element == NumberedList).into();
            }
            Table | Image | Formula => {
                out.end_flat_lists();
                if !self.begin_section(tag, out) {
                    return;
                }
                let mut style = Style::default();
                style.set_alignment(sdxml::Image(*tag).alignment());
                if element == Table {
                    self.comments.give_due(out);
                    out.plain_block(TagEnd::Table);
                } else {
                    out.paragraph(&style);
                    self.comments.give_due(out);
                    self.begin_object(element, tag, out);
                }
                inline::caption_attribute(sdxml::Image(*tag).caption(), out);
            }
            Latest => {
                self.states += u32::from(!self.is_survey);
                if out.parent(SECTION).is_some() {
                    out.top.own[1] =
                        u32::from(!self.is_survey && out.find_numbered(space::REDLINES, self.states) != 0);
                }
            }
            Redline if out.top.kind == SECTION && out.top.own[1] != 0 => out.top.own[1] = 0,
            Line if out.top.kind == SECTION && out.top.own[1] != 0 => out.skip(),
            Line if out.top.kind == SECTION => {
                if core::mem::replace(&mut out.top.own[0], 1) != 0 {
                    out.tight_line_break();
                }
            }
            Line => {
                out.end_flat_lists();
                out.paragraph(&Style::default());
            }
            Caption => out.caption(&Style::default()),
            Row => out.plain_block(TagEnd::Row),
            Cell | HeaderCell => {
                let (cell, mut style) = (sdxml::Cell(*tag), Style::default());
                let is_header = element == HeaderCell || cell.cell_type() == Some("header");
                out.cell(
                    is_header,
                    cell.column_span(),
                    cell.row_span(),
                    cell.background_color().map_or(0, |color| Style::pack(Some(color))),
                );
                style.set_alignment(cell.text_align());
                out.scope(Kind::SCOPE, &style);
            }
            PageBreak | DivisionSeparator => {
                out.end_flat_lists();
                out.page_break();
            }
            Redline | History | ColumnWidth | Indexes | Bibliographies | SectionTags | DivisionSeparators => {
                out.skip()
            }
            _ => self.inline(element, tag, out),
        }
    }
}

fn compose_label(numbering: Numbering, number: u32, out: &mut Builder<'_>) {
    out.clear_label();
    out.add_number_to_label(numbering, number);
    out.add_to_label(if numbering.is_ordered() { "." } else { "•" }.into());
}

impl Mapping for Mapper {
    fn begin_pass(&mut self, index: u8, _: &mut Builder<'_>) -> Option<Part> {
        *self = Self { is_survey: index == 0, ..Self::default() };
        Some(if self.is_survey { Part::Survey } else { Part::Body })
    }

    fn start(&mut self, tag: &StartTag<'_>, out: &mut Builder<'_>) {
        let element = Element::from_number(tag.name().symbol());
        match element {
            _ if out.in_formula() => out.math(tag),
            Element::Smashdoc if self.is_survey => {
                out.metadata("version".into(), sdxml::Smashdoc(*tag).version().into())
            }
            Element::Meta | Element::AttachedSections | Element::Comments if !self.is_survey => out.skip(),
            Element::Comments if !out.options.comments => out.skip(),
            Element::Meta => self.in_meta = true,
            Element::AttachedSections => self.in_attached = true,
            Element::Comments => self.comments.is_reading = true,
            _ if self.in_meta => self.meta(element, tag, out),
            _ if self.comments.is_reading => self.comments.start(element, out),
            _ if self.is_survey && !self.in_attached => self.survey(element, tag, out),
            _ => self.block(element, tag, out),
        }
    }

    fn end(&mut self, name: Name<'_>, out: &mut Builder<'_>) {
        match Element::from_number(name.symbol()) {
            Element::Meta => self.in_meta = false,
            Element::AttachedSections => self.in_attached = false,
            Element::Comments => self.comments.is_reading = false,
            _ if !self.meta_key.is_empty() => {
                out.captured_metadata(Str::Held(Lane::Text, core::mem::take(&mut self.meta_key)))
            }
            element if self.comments.is_reading => self.comments.end(element, out),
            _ => self.end_inline(out),
        }
    }

    fn text(&mut self, text: &str, out: &mut Builder<'_>) {
        if self.pending.as_ref().is_some_and(|pending| pending.takes_text(out)) {
            out.arena.push_text(Lane::Text, text);
        } else if !self.is_survey || out.top.nesting > 0 {
            out.collapsed(text);
        } else if self.in_attached && !text.trim_ascii().is_empty() {
            out.warn_of_stray_text();
        }
    }

    fn interrupt(&mut self, _: &mut Builder<'_>) {
        self.pending = None;
    }
}
