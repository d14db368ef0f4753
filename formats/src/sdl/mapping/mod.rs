//! SDL as document events. One page is held at a time, since a form's grid follows its cells and a head may
//! refer to the notation block after it. The main store is the page's; [`Lane::Extra`] holds the volume's.

mod forms;
mod notations;
mod toss;

use pulldoc_core::{Error, ErrorKind, Name, StartTag};

use super::parser::{Id, element, id};
use super::values::{HeadClass, Layout, PhraseClass};
use super::vocabulary::{self as sdl, Element};
use crate::arena::{Lane, Span};
use crate::event::nodes::SectionKind;
use crate::event::style::Style;
use crate::event::tape::Leaf;
use crate::mapping::{Builder, Mapping, Part, Store, Str};

/// The spaces of both stores.
mod space {
    pub(super) const NOTATIONS: u32 = 1;
    pub(super) const TEXTS: u32 = 2;
    pub(super) const CELLS: u32 = 3;
    pub(super) const TOSS: u32 = 4;
}

/// The builder's scopes that this mapping tells apart.
mod scope {
    use crate::mapping::Kind;

    pub(super) const FORM: u8 = Kind::SCOPE + 1;
    pub(super) const FORM_DATA: u8 = Kind::SCOPE + 2;
    pub(super) const PARAGRAPH: u8 = Kind::SCOPE + 3;
}

/// Where a frame's `list` keeps the layout of text, and the level that styles are looked up by.
const LAYOUT: usize = 0;
const LEVEL: usize = 1;

pub(crate) struct Mapper {
    volume: Store,
    /// The id of the open page.
    pub(crate) page: Option<Id>,
    page_depth: u32,
    page_level: u32,
    has_title: bool,
    /// Reading ends with the first page that does.
    is_single_page: bool,
    has_metadata: bool,
    cell: forms::CellText,
    reference: notations::Reference,
    /// A line end that counts only if more text follows it.
    owes_line_break: bool,
}

impl Mapper {
    pub(crate) fn new(out: &Builder<'_>) -> Self {
        Self {
            volume: Store::new(Lane::Extra, out.arena.capacity()),
            page: None,
            page_depth: 0,
            page_level: 0,
            has_title: false,
            is_single_page: false,
            has_metadata: false,
            cell: Default::default(),
            reference: Default::default(),
            owes_line_break: false,
        }
    }

    pub(crate) fn stop_after_page(&mut self) {
        self.is_single_page = true;
    }

    fn front_matter(&mut self, element: Element, tag: &StartTag<'_>, out: &mut Builder<'_>) {
        match element {
            Element::Sdldoc if !core::mem::replace(&mut self.has_metadata, true) => {
                let volume = sdl::Sdldoc(*tag);
                let language = volume.language().filter(|&language| language != "C");
                let values = [
                    ("version", volume.dtd_version()),
                    ("author", volume.author()),
                    ("language", language),
                    ("created", volume.timestamp()),
                    ("product", volume.product()),
                ];
                values.into_iter().for_each(|(key, value)| out.metadata(key.into(), value.into()));
            }
            Element::Head if out.depth == 2 && !core::mem::replace(&mut self.has_title, true) => {
                out.capture()
            }
            Element::KeyStyle | Element::HeadStyle | Element::FormStyle | Element::FormatStyle => {
                toss::define(self.volume, element, tag, out)
            }
            Element::Sdldoc | Element::Structure | Element::Toss | Element::NotationBlock => {}
            _ => {
                self.define_notation(element, tag, out);
                out.skip();
            }
        }
    }

    fn begin_page(&mut self, tag: &sdl::Virpage<'_>, out: &mut Builder<'_>) {
        [Lane::Store, Lane::Text, Lane::Records].into_iter().for_each(|lane| out.arena.clear(lane));
        let id = id(tag.id());
        (self.page_depth, self.page_level, self.has_title) = (out.depth, tag.level(), false);
        out.hold();
        out.section(SectionKind::Page, id.as_str().into(), tag.level());
        out.top.list = [Layout::Dynamic as u32, tag.level(), 0];
        let mut style = Style::default();
        out.set_language(
            &mut style,
            tag.language().unwrap_or_default().split('.').next().unwrap_or_default(),
            None,
        );
        out.top.style = style;
        self.page = Some(id);
    }

    fn head(&mut self, element: Element, tag: &sdl::Head<'_>, out: &mut Builder<'_>) {
        let mut style = toss::find(self.volume, toss::Class::Head(tag.class()), tag.ssi(), out).style;
        let is_of_page = out.depth == self.page_depth + 1 && tag.class() == HeadClass::Head;
        style.outline = match is_of_page && !core::mem::replace(&mut self.has_title, true) {
            true => self.page_level.clamp(1, 9) as u8,
            false => Style::BODY_TEXT,
        };
        if element == Element::Subhead {
            style.outline = Style::BODY_TEXT;
        }
        if tag.class() == HeadClass::Caption {
            out.caption(&style)
        } else {
            out.paragraph(&style)
        }
        // A line end in a head only wraps it.
        out.top.list[LAYOUT] =
            if tag.layout() == Layout::Literal { Layout::Literal } else { Layout::Dynamic } as u32;
        out.bookmark(id(tag.id()).as_str().into(), false);
    }

    /// The paragraph itself opens with its first text, so that a head at its start comes before it.
    fn paragraph(&mut self, name: Option<&str>, layout: Layout, out: &mut Builder<'_>) {
        let style =
            if layout == Layout::Literal { Style::with(Style::PREFORMATTED) } else { Style::default() };
        out.end_implicit_paragraph();
        out.aside();
        out.bookmark(id(name).as_str().into(), false);
        out.scope(scope::PARAGRAPH, &style).list[LAYOUT] = layout as u32;
    }

    /// Gives the line end that was held back, ahead of more content.
    fn begin_content(&mut self, out: &mut Builder<'_>) {
        if core::mem::take(&mut self.owes_line_break) && out.in_paragraph() {
            out.tight_line_break();
        }
    }

    fn inline(&mut self, element: Element, tag: &StartTag<'_>, out: &mut Builder<'_>) {
        use Element::*;
        if matches!(element, Key | SpecialPhrase | SpecialCharacter | Link | NotationReference) {
            self.begin_content(out);
        }
        match element {
            Key => {
                let key = sdl::Key(*tag);
                let found = key.class().map_or_else(Default::default, |class| {
                    toss::find(self.volume, toss::Class::Key(class), key.ssi(), out)
                });
                out.run(&found.style);
                generated(found.enter, out);
                out.top.own = [found.exit.start, found.exit.end, 0];
            }
            SpecialPhrase => {
                let is_raised = sdl::SpecialPhrase(*tag).class() != Some(PhraseClass::Subscript);
                out.run(&Style::with(if is_raised { Style::SUPERSCRIPT } else { Style::SUBSCRIPT }));
            }
            SpecialCharacter => {
                let special = sdl::SpecialCharacter(*tag);
                if special.character().is_none() {
                    out.warn(
                        Error::new(ErrorKind::UndeclaredEntity)
                            .with_message("unknown special character")
                            .with_detail(special.name()),
                    );
                }
                self.character(special.character().unwrap_or(char::REPLACEMENT_CHARACTER), out);
            }
            Anchor => out.bookmark(id(sdl::Anchor(*tag).id()).as_str().into(), false),
            Link => {
                let link = sdl::Link(*tag);
                let target = self.notation(link.target(), out);
                out.link(target, link.description().into());
            }
            NotationReference | ReferenceItem | AlternativeText => self.start_reference(element, tag, out),
            // A condition is never run, so the branch for its failure counts as hidden.
            Else => {
                out.ensure_paragraph();
                out.conceal();
            }
            Condition => out.skip(),
            _ => {}
        }
    }

    fn character(&mut self, character: char, out: &mut Builder<'_>) {
        let mut bytes = [0; 4];
        let text = if character.is_control() && character != '\t' {
            " "
        } else {
            &*character.encode_utf8(&mut bytes)
        };
        self.cell.add(text);
        out.text(text);
    }
}

fn generated(text: Span, out: &mut Builder<'_>) {
    if !text.is_empty() {
        out.leaf(Leaf::Generated, 0, [0; 2], &[Str::Held(Lane::Extra, text)]);
    }
}

impl Mapping for Mapper {
    fn begin_pass(&mut self, _: u8, _: &mut Builder<'_>) -> Option<Part> {
        Some(Part::Body)
    }

    fn start(&mut self, tag: &StartTag<'_>, out: &mut Builder<'_>) {
        use Element::*;
        let element = element(tag.name());
        if matches!(element, Head | Subhead | Block | Form | Paragraph | CharacterParagraph) {
            self.owes_line_break = false;
        }
        match element {
            Virpage if self.page.is_none() => self.begin_page(&sdl::Virpage(*tag), out),
            _ if self.page.is_none() => self.front_matter(element, tag, out),
            Head if out.top.kind == notations::SCOPE => out.skip(),
            Head | Subhead => self.head(element, &sdl::Head(*tag), out),
            Block | Form | FormData | FormLayout | RowVector => self.start_form_part(element, tag, out),
            Paragraph => self.paragraph(sdl::Paragraph(*tag).id(), sdl::Paragraph(*tag).layout(), out),
            CharacterParagraph => {
                self.paragraph(sdl::Paragraph(*tag).id(), sdl::CharacterParagraph(*tag).layout(), out)
            }
            NotationBlock => _ = out.scope(notations::SCOPE, &Style::default()),
            _ if out.top.kind == notations::SCOPE => self.define_notation(element, tag, out),
            _ => self.inline(element, tag, out),
        }
    }

    fn end(&mut self, name: Name<'_>, out: &mut Builder<'_>) {
        match element(name) {
            Element::Head if self.page.is_none() => {
                let title = out.captured();
                out.arena
                    .bytes_mut(Lane::Text)
                    .iter_mut()
                    .filter(|byte| **byte == b'\n')
                    .for_each(|byte| *byte = b' ');
                out.metadata("title".into(), Str::Held(Lane::Text, title));
            }
            _ if self.page.is_none() => {}
            Element::Virpage if out.depth == self.page_depth => {
                self.page = None;
                out.release();
                out.wants_pass_ended = self.is_single_page;
            }
            Element::Key if out.top.owner == out.depth => {
                generated(Span { start: out.top.own[0], end: out.top.own[1] }, out)
            }
            Element::Block | Element::Form => self.end_block(out),
            element @ (Element::NotationReference | Element::AlternativeText) => {
                self.end_reference(element, out)
            }
            Element::Paragraph | Element::CharacterParagraph | Element::Head | Element::Subhead => {
                self.owes_line_break = false
            }
            _ => {}
        }
    }

    fn text(&mut self, text: &str, out: &mut Builder<'_>) {
        let is_inline = (out.in_paragraph() || out.top.kind == scope::PARAGRAPH)
            && !out.top.style.has(Style::ELEMENTS_ONLY);
        if self.page.is_none() || out.top.kind == notations::SCOPE {
            return;
        }
        self.cell.add(text);
        if !is_inline || out.top.list[LAYOUT] == Layout::Dynamic as u32 {
            return out.collapsed(text);
        }
        let is_literal = out.top.list[LAYOUT] == Layout::Literal as u32;
        for (index, line) in text.split('\n').enumerate() {
            if index > 0 {
                self.begin_content(out);
                self.owes_line_break = true;
            }
            let line = if self.owes_line_break && !is_literal { line.trim_ascii_start() } else { line };
            if !line.is_empty() {
                self.begin_content(out);
                if is_literal { out.text(line) } else { out.collapsed(line) }
            }
        }
    }

    fn escaped(&mut self, character: char, out: &mut Builder<'_>) {
        if self.page.is_some() {
            self.begin_content(out);
            match character {
                '\n' => out.tight_line_break(),
                ' ' if out.top.list[LAYOUT] != Layout::Literal as u32 => self.character('\u{A0}', out),
                _ => self.character(character, out),
            }
        }
    }

    fn interrupt(&mut self, out: &mut Builder<'_>) {
        // Cells wait for their form's grid, which will not come.
        while self.page.is_some() && out.depth > self.page_depth {
            self.end_block(out);
            out.close_element();
            out.depth -= 1;
        }
    }
}
