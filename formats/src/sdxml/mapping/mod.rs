//! SD-XML as document events: the latest state of each section, once.
//!
//! A survey records the footnote bodies and comments, which follow the body, and notes what is referred to.

mod comments;
mod inline;

use pulldoc_core::{Name, StartTag};

use super::vocabulary::{self as sdxml, Element};
use crate::build::terms::*;
use crate::event::TagEnd;
use crate::event::nodes::Numbering;
use crate::setup::Changes;
use crate::value::contains_ignoring_case;

spaces!(for Mapper {
    /// The bodies of notes, by their id.
    ATTACHED: Space<str, Recording>,
    TARGETS: Space<str, Target>,
    /// The numbers of the `latest` elements that have a redline.
    REDLINES: Space<u32, ()>,
});

lanes!(for Mapper {
    METADATA: Shelf,
    COMMENT_FIELDS: Shelf,
    /// The file name of a picture, or the TeX of a formula.
    OBJECT_TEXT: Shelf,
});

scopes!(for Mapper { OpenSection, CountedList });

records! {
    /// What is known of a section by its id.
    struct Target {
        is_linked: bool,
        /// The number that cross-references show.
        label: Option<Id<Text>>,
        comments: comments::Thread,
    }

    struct OpenSection {
        has_line: bool,
        /// Its redline is read in place of its lines, and has not come yet.
        awaits_redline: bool,
    }

    /// A numbered list of the 2017 dialect.
    struct CountedList {
        items: u32,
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
    meta_key: Held,
}

impl Mapper {
    /// Notes what the body refers to, without giving any of it.
    fn survey(&mut self, element: Element, tag: &StartTag<'_>, out: &mut Builder<'_>) {
        match element {
            Element::History => out.skip(),
            Element::Latest => self.states += 1,
            Element::Redline if out.options().changes != Changes::Accept => {
                _ = out.entry(REDLINES, &self.states)
            }
            Element::CrossReference => _ = inline::mark_linked(tag, out),
            Element::Paragraph | Element::Heading | Element::Image | Element::Table | Element::Formula => {
                let section = sdxml::Paragraph(*tag);
                if let (Some(id), Some(number)) =
                    (section.id(), section.xref_numbering_value().or(section.numbering_value()))
                {
                    let target = out.entry(TARGETS, id);
                    let label = out.intern(number);
                    out.update(target, |target| target.label = label);
                }
            }
            _ => {}
        }
    }

    /// Gives what belongs at the start of a section, and tells whether the section is wanted.
    fn begin_section(&mut self, tag: &StartTag<'_>, out: &mut Builder<'_>) -> bool {
        let section = sdxml::Paragraph(*tag);
        out.change(Change {
            is_inserted: section.is_inserted(),
            is_deleted: section.is_deleted(),
            author: None,
        });
        if out.is_suppressed() {
            out.skip();
            return false;
        }
        if let Some(id) = section.id().and_then(|id| out.find(TARGETS, id)) {
            // Of several sections with one id, the first has the comments.
            out.update(id, |target| self.comments.due = core::mem::take(&mut target.comments));
            if out.get(id).is_linked {
                out.bookmark(section.id().into());
            }
        }
        true
    }

    /// Keeps an attached section of any kind for the note that names it, or else for the end.
    fn record_attached(&mut self, tag: &StartTag<'_>, out: &mut Builder<'_>) {
        let named = out.entry(ATTACHED, sdxml::Paragraph(*tag).id().unwrap_or_default());
        let recording = if out.get(named).is_recorded() { out.anonymous() } else { named };
        out.play_last(recording);
        out.record(recording);
    }

    fn text_section(&mut self, element: Element, tag: &StartTag<'_>, out: &mut Builder<'_>) {
        let section = sdxml::Paragraph(*tag);
        let mut style = Style::default();
        let name = section.style_name().filter(|&name| name != "null").unwrap_or_default();
        style.set_name(out.intern(name));
        style.set_alignment(section.alignment());
        let heading = sdxml::Heading(*tag);
        let level = match element {
            Element::Heading => Some(heading.enumeration().or(heading.level()).unwrap_or(0).min(8) as u8 + 1),
            _ => (out.options().heading_level)(name),
        };
        style.set_heading_level(level);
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
            out.labelled_paragraph(&style, if level.is_some() { out.label() } else { Str::EMPTY });
            out.open(OpenSection::default(), &Style::default());
            self.comments.give_due(out);
        }
    }

    fn flat_item(&mut self, numbering: Numbering, section: &sdxml::Paragraph<'_>, out: &mut Builder<'_>) {
        let level = section.indent();
        if out.container() != Some(TagEnd::Item) && section.numbering_value().is_none()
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
        out.flat_item(FlatItem { level, list: 0, numbering, number });
    }

    /// An item of the 2017 dialect stays open, since a sublist stands beside it and not inside.
    fn nested_item(&mut self, out: &mut Builder<'_>) {
        if out.innermost() == Some(TagEnd::Item) && out.is_implicit() {
            out.close();
        }
        let number = out.top::<CountedList>().map(|list| list.items.saturating_add(1));
        if let Some(items) = number {
            out.attach(CountedList { items });
            compose_label(Numbering::Decimal, items, out);
        } else {
            compose_label(Numbering::Bullet, 0, out);
        }
        out.item(Item { number, label: out.label() });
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
            Element::Footer if out.options().headers_footers => {
                let recording = out.anonymous();
                out.play_last(recording);
                out.record(recording);
                return out.block(TagEnd::Footer);
            }
            Element::Title | Element::Description | Element::Filename | Element::Footer => tag.name().local(),
            _ => return out.skip(),
        };
        self.meta_key = METADATA.keep(key, out);
        out.capture(METADATA);
    }

    fn block(&mut self, element: Element, tag: &StartTag<'_>, out: &mut Builder<'_>) {
        use Element::*;
        if self.in_attached && !out.is_anything_open() && element != Unknown {
            self.record_attached(tag, out);
        }
        match element {
            Paragraph | Heading | ListItem | BulletItem | NumberedItem => {
                self.text_section(element, tag, out)
            }
            BulletList | NumberedList => {
                out.end_flat_lists();
                out.list(if element == NumberedList { Numbering::Decimal } else { Numbering::Bullet });
                if element == NumberedList {
                    out.attach(CountedList { items: 0 });
                }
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
                    out.block(TagEnd::Table);
                } else {
                    out.paragraph(&style);
                    self.comments.give_due(out);
                    self.begin_object(element, tag, out);
                }
                inline::caption_attribute(sdxml::Image(*tag).caption(), out);
            }
            Latest => {
                self.states += u32::from(!self.is_survey);
                if let Some(section) = out.parent() {
                    let awaits_redline = !self.is_survey && out.find(REDLINES, &self.states).is_some();
                    out.attach(OpenSection { awaits_redline, ..section });
                }
            }
            Redline => match out.top() {
                Some(section @ OpenSection { awaits_redline: true, .. }) => {
                    out.attach(OpenSection { awaits_redline: false, ..section })
                }
                _ => out.skip(),
            },
            Line => line(out),
            Caption => out.caption(&Style::default()),
            Row => out.row(self::Row::default()),
            Cell | HeaderCell => cell(element, &sdxml::Cell(*tag), out),
            PageBreak | DivisionSeparator => {
                out.end_flat_lists();
                out.page_break();
            }
            History | ColumnWidth | Indexes | Bibliographies | SectionTags | DivisionSeparators => out.skip(),
            _ => self.inline(element, tag, out),
        }
    }
}

fn line(out: &mut Builder<'_>) {
    match out.top::<OpenSection>() {
        Some(section) if section.awaits_redline => out.skip(),
        Some(section) if section.has_line => out.tight_line_break(),
        Some(section) => out.attach(OpenSection { has_line: true, ..section }),
        None => {
            out.end_flat_lists();
            out.paragraph(&Style::default());
        }
    }
}

fn cell(element: Element, tag: &sdxml::Cell<'_>, out: &mut Builder<'_>) {
    out.cell(Cell {
        is_header: element == Element::HeaderCell || tag.cell_type() == Some("header"),
        rows: tag.row_span(),
        columns: tag.column_span(),
        background: tag.background_color(),
    });
    let mut style = Style::default();
    style.set_alignment(tag.text_align());
    out.group(&style);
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
        let element = Element::of(tag.name());
        match element {
            _ if out.in_formula() => out.math(tag),
            Element::Smashdoc if self.is_survey => {
                out.metadata("version".into(), sdxml::Smashdoc(*tag).version().into())
            }
            Element::Meta | Element::AttachedSections | Element::Comments if !self.is_survey => out.skip(),
            Element::Comments if !out.options().comments => out.skip(),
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
        match Element::of(name) {
            Element::Meta => self.in_meta = false,
            Element::AttachedSections => self.in_attached = false,
            Element::Comments => self.comments.is_reading = false,
            _ if !self.meta_key.is_empty() => {
                out.captured_metadata(core::mem::take(&mut self.meta_key).into());
                METADATA.clear(out);
            }
            element if self.comments.is_reading => self.comments.end(element, out),
            _ => self.end_inline(out),
        }
    }

    fn text(&mut self, text: &str, out: &mut Builder<'_>) {
        if self.pending.as_ref().is_some_and(|pending| pending.takes_text(out)) {
            OBJECT_TEXT.append(text.into(), out);
        } else if !self.is_survey || out.flow_level() > 0 {
            out.collapsed(text);
        } else if self.in_attached && !text.trim_ascii().is_empty() {
            out.warn_of_stray_text();
        }
    }

    fn interrupt(&mut self, _: &mut Builder<'_>) {
        self.pending = None;
    }
}
