//! AbiWord as document events. A survey reads the metadata, styles, lists and data items, wherever they stand.

mod lists;
mod revisions;
mod styles;

use pulldoc_core::{Name, StartTag};
use revisions::Revision;

use super::props::Props;
use super::values::{BookmarkKind, FieldKind, SectionKind};
use super::vocabulary::{self as abiword, Element};
use crate::arena::{Lane, Span};
use crate::event::TagEnd;
use crate::event::nodes::NoteKind;
use crate::event::style::Style;
use crate::mapping::{Builder, Kind, Mapping, Part, Str};
use crate::setup::Changes;
use crate::value::Base64;
use crate::value::base64::Carry;

/// The spaces of the store.
mod space {
    pub(super) const STYLES: u32 = 1;
    pub(super) const LISTS: u32 = 2;
    pub(super) const AUTHORS: u32 = 3;
    pub(super) const FORMULAS: u32 = 4;
}

#[derive(Default)]
pub(crate) struct Mapper {
    is_survey: bool,
    metadata_key: Span,
    /// The data item being read: its base64 state, and the formula that it is the source of.
    carry: Option<Carry>,
    formula: u32,
    /// The open paragraph's element has ended. It stays open in case the next one's mark is deleted.
    is_between_blocks: bool,
    follows_list_label: bool,
}

impl Mapper {
    fn survey(&mut self, element: Element, tag: &StartTag<'_>, out: &mut Builder<'_>) {
        match element {
            Element::Abiword if out.depth == 1 => {
                let root = abiword::Abiword(*tag);
                out.metadata("version".into(), root.file_format().into());
                out.metadata(
                    "language".into(),
                    root.props()
                        .and_then(|props| props.read::<&str>("lang"))
                        .filter(|&lang| lang != "-none-")
                        .into(),
                );
            }
            Element::Meta => {
                let key = match abiword::Meta(*tag).key().unwrap_or_default() {
                    "dc.creator" => "author",
                    "dc.date" => "created",
                    "abiword.date_last_changed" => "modified",
                    "abiword.generator" => "producer",
                    "abiword.keywords" => "keywords",
                    "" | "dc.format" => return,
                    key => key.strip_prefix("dc.").unwrap_or(key),
                };
                out.arena.clear(Lane::Text);
                self.metadata_key = out.arena.push_text(Lane::Text, key);
                out.capture();
            }
            Element::Style => styles::define(&abiword::Style(*tag), out),
            Element::List => lists::define(&abiword::List(*tag), out),
            Element::Revision => revisions::define(&abiword::Revision(*tag), out),
            Element::Math => _ = out.entry::<u32>(space::FORMULAS, &[abiword::Math(*tag).latex_id().into()]),
            Element::Section if !out.options.formulas => out.skip(),
            Element::DataItem => {
                let item = abiword::DataItem(*tag);
                self.carry = item.is_base64().then(Carry::default);
                self.formula = out.find(space::FORMULAS, item.name().unwrap_or_default());
                out.arena.clear(Lane::Text);
                let is_formula = self.formula != 0
                    || item.mime_type().contains("mathml")
                    || item.name().is_some_and(|name| name.starts_with("MathLatex"));
                if out.options.resources && !is_formula {
                    out.resource(item.name().into(), tag.attribute("mime-type").into());
                } else if self.formula == 0 {
                    out.skip();
                }
            }
            _ => {}
        }
    }

    fn survey_text(&mut self, text: &str, out: &mut Builder<'_>) {
        match &mut self.carry {
            Some(carry) if out.top.kind == TagEnd::Resource as u8 => out.base64(carry, text),
            None if out.top.kind == TagEnd::Resource as u8 => out.bytes(text.as_bytes()),
            _ if self.formula == 0 => {}
            Some(carry) => {
                // A formula whose source is damaged falls back on its picture.
                let _ = Base64 { carry: *carry, text }.decode(|bytes| out.arena.push(Lane::Text, bytes));
                *carry = carry.after(text);
            }
            None => _ = out.arena.push_text(Lane::Text, text),
        }
    }

    fn paragraph(&mut self, tag: &abiword::Paragraph<'_>, out: &mut Builder<'_>) {
        let revision = Revision::read(tag.revision(), out);
        let name = revision.attributes().read("style").unwrap_or(tag.style());
        let style =
            styles::resolve(Some(name), "Normal", [tag.props().unwrap_or_default(), revision.props()], out);
        let is_mark_gone = match out.options.changes {
            Changes::Accept => revision.flags & Style::DELETED != 0,
            Changes::Reject => revision.flags & Style::INSERTED != 0,
            _ => false,
        };
        if is_mark_gone && out.in_implicit_paragraph() {
            return out.run(&style);
        }
        let list = lists::count(tag, name, out);
        match list.filter(|_| style.heading_level().is_none()) {
            Some(item) => out.flat_item(item),
            None => out.end_flat_lists(),
        }
        out.labelled_paragraph(
            &style,
            &[if style.heading_level().is_some() { out.label() } else { "".into() }],
        );
        out.make_implicit();
        out.scope(Kind::SCOPE, &Style::default());
    }

    fn cell(&mut self, props: Props<'_>, out: &mut Builder<'_>) {
        let [next_row, next_column] = out.next_cell_place();
        let [row, column] =
            [props.read("top-attach").unwrap_or(next_row), props.read("left-attach").unwrap_or(next_column)];
        let span =
            |name, start: u32| props.read::<u32>(name).map_or(1, |end| end.saturating_sub(start).max(1));
        let color = props
            .read("background-color")
            .or(props.read("bgcolor"))
            .filter(|_| props.read("bg-style") != Some("0"));
        out.cell_at(
            [row, column],
            [span("bot-attach", row), span("right-attach", column)],
            false,
            color.map_or(0, |color| Style::pack(Some(color))),
        );
    }

    /// Shows an object's preview, or its source in TeX.
    fn object(&mut self, tag: &abiword::Math<'_>, out: &mut Builder<'_>) {
        let source = out.get::<u32>(tag.latex_id().map_or(0, |id| out.find(space::FORMULAS, id)));
        if source == 0 || !out.formula(Str::Stored(source), false) {
            out.clear_label();
            ["snapshot-png-".into(), tag.data_id().into()]
                .into_iter()
                .for_each(|part| out.add_to_label(part));
            out.image(out.label(), "".into(), [None; 2]);
        }
        out.skip();
    }

    fn body(&mut self, element: Element, tag: &StartTag<'_>, out: &mut Builder<'_>) {
        use Element::*;
        let props = abiword::Table(*tag).props().unwrap_or_default();
        let size = |names: [&str; 2]| names.map(|name| props.read(name));
        if matches!(element, Section | Table | Frame | Contents) && self.is_between_blocks {
            out.end_flat_lists();
        }
        if matches!(element, Table | Cell | Image | Math | Embed | Footnote | Endnote)
            && !revisions::apply(abiword::Table(*tag).revision(), element == Cell, out)
        {
            return out.skip();
        }
        match element {
            Abiword => {
                let style = styles::from_props(props, out);
                out.scope(Kind::SCOPE, &style);
            }
            Section => {
                match abiword::Section(*tag).kind() {
                    Some(_) if !out.options.headers_footers => return out.skip(),
                    Some(kind) => out.plain_block(if (kind as u8) < SectionKind::Footer as u8 {
                        TagEnd::Header
                    } else {
                        TagEnd::Footer
                    }),
                    None => {}
                }
                let style = styles::from_props(props, out);
                out.scope(Kind::SCOPE, &style);
            }
            Paragraph => self.paragraph(&abiword::Paragraph(*tag), out),
            Table => out.plain_block(TagEnd::Table),
            Cell => self.cell(props, out),
            Frame => {
                out.frame();
                let frame = abiword::Frame(*tag);
                if let Some(image) = frame.image().filter(|_| out.skipped == 0) {
                    out.image(
                        image.into(),
                        frame.alt().or(frame.title()).into(),
                        size(["frame-width", "frame-height"]),
                    );
                }
            }
            Run => {
                let run = abiword::Run(*tag);
                let revision = revisions::Revision::read(run.revision(), out);
                let style = styles::resolve(run.style(), "", [props, revision.props()], out);
                out.run(&style);
                revision.mark(out);
            }
            Link => {
                out.clear_label();
                crate::value::percent_decode(abiword::Link(*tag).href().unwrap_or_default(), |piece| {
                    out.add_to_label(piece.into())
                });
                out.link(out.label(), abiword::Link(*tag).title().into());
            }
            Bookmark if abiword::Bookmark(*tag).kind() == BookmarkKind::Start => {
                out.bookmark(abiword::Bookmark(*tag).name().into(), false)
            }
            LineBreak | ColumnBreak => out.line_break(),
            PageBreak => out.page_break(),
            Field => {
                self.follows_list_label = abiword::Field(*tag).kind() == Some(FieldKind::ListLabel);
                out.skip();
            }
            Image => {
                let image = abiword::Image(*tag);
                out.image(
                    image.data_id().into(),
                    image.alt().or(image.title()).into(),
                    size(["width", "height"]),
                );
            }
            Math | Embed => self.object(&abiword::Math(*tag), out),
            Footnote | Endnote => {
                out.note(if element == Endnote { NoteKind::Endnote } else { NoteKind::Footnote }, "".into())
            }
            Annotation => {
                _ = out.comment(
                    props.read::<&str>("annotation-author").into(),
                    props.read::<&str>("annotation-date").into(),
                )
            }
            Metadata | Revisions | History | Authors | Rdf | Styles | IgnoredWords | Lists | Data | Meta
            | DataItem => out.skip(),
            _ => return,
        }
        if matches!(element, Paragraph | Footnote | Endnote | Run) {
            self.is_between_blocks = false;
        }
    }
}

impl Mapping for Mapper {
    fn begin_pass(&mut self, index: u8, out: &mut Builder<'_>) -> Option<Part> {
        self.is_survey = index == 0;
        if self.is_survey {
            styles::define_built_in(out);
        }
        Some(if self.is_survey { Part::Survey } else { Part::Body })
    }

    fn start(&mut self, tag: &StartTag<'_>, out: &mut Builder<'_>) {
        let element = Element::from_number(tag.name().symbol());
        if self.is_survey { self.survey(element, tag, out) } else { self.body(element, tag, out) }
    }

    fn end(&mut self, name: Name<'_>, out: &mut Builder<'_>) {
        match Element::from_number(name.symbol()) {
            Element::Meta if self.is_survey && !self.metadata_key.is_empty() => {
                out.captured_metadata(Str::Held(Lane::Text, core::mem::take(&mut self.metadata_key)));
            }
            Element::DataItem if self.formula != 0 => {
                let source = out.arena.since(Lane::Text, 0);
                if !out.arena.text(Lane::Text, source).is_empty() {
                    let source = out.intern_parts(&[Str::Held(Lane::Text, source)]);
                    out.redirect(self.formula, source);
                }
                self.formula = 0;
            }
            Element::Paragraph | Element::Table | Element::Frame => {
                (self.is_between_blocks, self.follows_list_label) = (true, false)
            }
            Element::Footnote | Element::Endnote | Element::Annotation => self.is_between_blocks = false,
            _ => {}
        }
    }

    fn text(&mut self, mut text: &str, out: &mut Builder<'_>) {
        if self.is_survey {
            return self.survey_text(text, out);
        }
        let is_in_element = out.in_paragraph() && !(self.is_between_blocks && out.in_implicit_paragraph());
        if !is_in_element {
            text = text.trim_ascii_start();
            if text.is_empty() {
                return;
            }
            if out.top.nesting == 0 || out.top.container == TagEnd::Cell as u8 || self.is_between_blocks {
                return out.warn_of_stray_text();
            }
        }
        if core::mem::take(&mut self.follows_list_label) {
            text = text.strip_prefix('\t').unwrap_or(text);
        }
        out.lines(text);
    }
}
