//! A paragraph is held whole, since its formats follow its text: the text in [`Lane::Text`], the runs in
//! [`Lane::Records`], and their strings in [`Lane::Extra`].

use pulldoc_core::StartTag;

use super::super::run::{FormatRun, units};
use super::super::values::{FormatId, NoteType};
use super::super::vocabulary::{self as kword, Element};
use super::layout::{Counter, Tally, named_heading_level, read_format};
use super::{Mapper, framesets, space};
use crate::arena::{Lane, Span, records};
use crate::event::TagEnd;
use crate::event::nodes::NoteKind;
use crate::event::style::Style;
use crate::mapping::{Builder, ListItem, Str};

/// What stands in for a run's placeholder.
mod object {
    pub(super) const NONE: u32 = 0;
    pub(super) const NOTHING: u32 = 1;
    pub(super) const TAB: u32 = 2;
    pub(super) const VARIABLE: u32 = 3;
    pub(super) const LINK: u32 = 4;
    pub(super) const COMMENT: u32 = 5;
    pub(super) const FOOTNOTE: u32 = 6;
    pub(super) const ENDNOTE: u32 = 7;
    pub(super) const ANCHOR: u32 = 8;
    pub(super) const PICTURE: u32 = 9;
}

records! {
    struct Run {
        style: Style,
        pos: u32,
        len: u32,
        object: u32,
        /// The recording of a note or anchored frameset, or a picture's name.
        node: u32,
        /// A variable's saved text.
        text: Span,
        /// A link's target, or a variable's kind.
        detail: Span,
    }
}

#[derive(Default)]
pub(super) struct Paragraph {
    pub(super) is_open: bool,
    pub(super) depth: u32,
    pub(super) in_formats: bool,
    run: Option<Run>,
    pub(super) chapters: Tally,
    pub(super) lists: Tally,
}

impl Mapper {
    pub(super) fn start_in_paragraph(&mut self, element: Element, tag: &StartTag<'_>, out: &mut Builder<'_>) {
        match (element, &mut self.paragraph.run) {
            (Element::ParagraphText, _) => out.capture(),
            (Element::Formats, _) => self.paragraph.in_formats = true,
            (Element::Format, None) if self.paragraph.in_formats => {
                let tag = FormatRun::new(*tag);
                let object = match tag.id() {
                    FormatId::Text => object::NONE,
                    FormatId::Tabulator => object::TAB,
                    _ => object::NOTHING,
                };
                let len = if matches!(tag.id(), FormatId::Text | FormatId::Variable) { tag.len() } else { 1 };
                self.paragraph.run = Some(Run {
                    pos: tag.pos(),
                    len: len.max((object != object::NONE).into()),
                    object,
                    ..Run::default()
                });
            }
            (_, Some(run)) => run.read(element, tag, out),
            (_, None) => self.layout.read(element, tag, out),
        }
    }

    pub(super) fn end_run(&mut self, out: &mut Builder<'_>) {
        if let Some(run) = self.paragraph.run.take() {
            out.arena.push_record(Lane::Records, &run);
        }
    }

    pub(super) fn give_paragraph(&mut self, out: &mut Builder<'_>) {
        if !core::mem::take(&mut self.paragraph.is_open) {
            return;
        }
        self.end_run(out);
        self.paragraph.in_formats = false;
        let mut text = Painted::new(out);
        if self.layout.breaks_before {
            out.end_flat_lists();
            out.page_break();
        }
        // What is anchored ahead of all the text goes ahead of the paragraph.
        while let Some((run, next)) = text
            .object(out)
            .filter(|(run, _)| run.object == object::ANCHOR && !framesets::is_picture(run.node, out))
        {
            out.end_flat_lists();
            out.play(run.node);
            text = next;
        }
        if text.at == 0 || text.at < text.len {
            self.open_paragraph(out);
            self.give_bookmarks(out);
            // KWord saves an empty paragraph as one space.
            while text.at < text.len && out.arena.bytes(Lane::Text) != b" " && out.arena.failure.is_none() {
                text = text.give_piece(out);
            }
            out.close_element();
        }
        if self.layout.breaks_after {
            out.end_flat_lists();
            out.page_break();
        }
        self.framesets.paragraphs += 1;
    }

    fn open_paragraph(&mut self, out: &mut Builder<'_>) {
        let layout = &self.layout;
        let is_defined = out.is_style_defined(layout.name);
        let named = if is_defined { layout.name } else { out.find(space::STYLES, "Standard") };
        let mut style = layout.style.over(&out.resolve_style(named));
        let counter = if layout.counter.is_given() { layout.counter } else { out.get::<Counter>(style.link) };
        if !is_defined {
            style.outline = named_heading_level(out.key(layout.name)).unwrap_or(0);
        }
        if layout.is_outline == Some(true) && style.outline == 0 {
            style.outline = counter.depth as u8 + 1;
        }
        out.clear_label();
        match counter.numbering() {
            Some(numbering) if counter.is_chapter == 0 && style.outline == 0 => {
                let number = self.paragraph.lists.count(&counter, out);
                out.flat_item(ListItem { level: counter.depth, list: 0, numbering, number });
                return out.paragraph(&style);
            }
            Some(_) if counter.is_chapter != 0 => {
                (style.outline, self.paragraph.lists) = (counter.depth as u8 + 1, Tally::default());
                self.paragraph.chapters.count(&counter, out);
            }
            Some(_) => _ = self.paragraph.lists.count(&counter, out),
            None => {}
        }
        out.end_flat_lists();
        out.labelled_paragraph(&style, &[out.label()]);
    }
}

impl Run {
    fn read(&mut self, element: Element, tag: &StartTag<'_>, out: &mut Builder<'_>) {
        let mut hold = |text: Option<&str>| out.arena.push_text(Lane::Extra, text.unwrap_or_default());
        match element {
            _ if self.object == object::NONE => read_format(&mut self.style, element, tag, out),
            Element::VariableType => {
                self.object = self.object.max(object::VARIABLE);
                if let (Some(text), false) =
                    (kword::VariableType(*tag).text(), self.object == object::COMMENT)
                {
                    self.text = hold(Some(text));
                }
            }
            Element::Link => {
                let link = kword::Link(*tag);
                self.text = if self.text.is_empty() { hold(link.text()) } else { self.text };
                let target = link.target().unwrap_or_default();
                let (mark, target) = target.strip_prefix("bkm://").map_or(("", target), |name| ("#", name));
                (self.object, self.detail) =
                    (object::LINK, Span { start: hold(Some(mark)).start, end: hold(Some(target)).end });
            }
            Element::Note => (self.object, self.text) = (object::COMMENT, hold(kword::Note(*tag).text())),
            Element::Footnote => {
                let note = kword::Footnote(*tag);
                self.object =
                    if note.kind() == NoteType::Endnote { object::ENDNOTE } else { object::FOOTNOTE };
                self.detail = hold(note.value());
                self.node = out.find(space::FRAMESETS, note.frameset().unwrap_or_default());
            }
            Element::Anchor => {
                (self.object, self.node) =
                    (object::ANCHOR, framesets::anchored(kword::Anchor(*tag).instance(), out))
            }
            Element::Key | Element::FileName => {
                (self.object, self.node) = (object::PICTURE, framesets::picture_name(element, tag, out))
            }
            Element::Date
            | Element::Time
            | Element::PageNumber
            | Element::Custom
            | Element::MailMerge
            | Element::Field
            | Element::Statistic => {
                self.detail = hold(Some(tag.name().local()));
            }
            _ => read_format(&mut self.style, element, tag, out),
        }
    }

    fn give_object(&self, out: &mut Builder<'_>) {
        let detail = Str::Held(Lane::Extra, self.detail);
        match self.object {
            object::TAB => out.text("\t"),
            object::ANCHOR => out.play_inline(self.node),
            object::PICTURE => out.image(Str::Stored(self.node), "".into(), [None; 2]),
            object::FOOTNOTE | object::ENDNOTE => {
                out.note(
                    if self.object == object::ENDNOTE { NoteKind::Endnote } else { NoteKind::Footnote },
                    detail,
                );
                if out.skipped != out.depth {
                    out.play(self.node);
                }
            }
            object::LINK | object::VARIABLE => {
                if self.object == object::LINK {
                    out.link(detail, "".into())
                } else {
                    out.inline(TagEnd::Field, 0, &[detail])
                }
                out.held_text(Lane::Extra, self.text);
            }
            object::COMMENT if out.comment("".into(), "".into()) => out.held_text(Lane::Extra, self.text),
            _ => {}
        }
    }
}

/// A cursor over the held text, of which each UTF-16 unit has been painted with the number of its run.
#[derive(Clone, Copy)]
struct Painted {
    at: u32,
    len: u32,
    unit: u32,
    /// Where the paint starts in [`Lane::Extra`], if there are runs.
    paint: Option<u32>,
}

impl Painted {
    /// A later run replaces an earlier one, as in KWord's loader. Objects are painted last.
    fn new(out: &mut Builder<'_>) -> Self {
        let (len, runs) = (out.arena.len(Lane::Text), out.arena.len(Lane::Records) / size_of::<Run>() as u32);
        let paint = (runs > 0).then(|| out.arena.len(Lane::Extra));
        let total: u32 = out.arena.bytes(Lane::Text).iter().map(|&byte| units(byte)).sum();
        if let Some(paint) = paint {
            out.arena.extend(Lane::Extra, total as usize * 4).unwrap_or_default().fill(0);
            for (objects, number) in
                [false, true].into_iter().flat_map(|objects| (1..=runs).map(move |number| (objects, number)))
            {
                let run = Self::run(number, out);
                let (start, end) = (run.pos.min(total), run.pos.saturating_add(run.len).min(total));
                if (run.object != object::NONE) == objects && out.expand((end - start).into()) {
                    let units = out
                        .arena
                        .bytes_mut(Lane::Extra)
                        .get_mut(paint as usize..)
                        .unwrap_or_default()
                        .as_chunks_mut()
                        .0;
                    units
                        .get_mut(start as usize..end as usize)
                        .unwrap_or_default()
                        .fill(number.to_ne_bytes());
                }
            }
        }
        Self { at: 0, len, unit: 0, paint }
    }

    fn run(number: u32, out: &Builder<'_>) -> Run {
        number
            .checked_sub(1)
            .map_or_else(Run::default, |index| out.arena.get(Lane::Records, index * size_of::<Run>() as u32))
    }

    fn number(&self, out: &Builder<'_>) -> u32 {
        self.paint
            .map_or(0, |paint| out.arena.get(Lane::Extra, paint.saturating_add(self.unit.saturating_mul(4))))
    }

    /// The cursor after the characters that have the same run as the next, or at the first control among them.
    fn next(mut self, stops_at_controls: bool, out: &Builder<'_>) -> Self {
        let (number, start) = (self.number(out), self.at);
        for &byte in out.arena.slice(Lane::Text, Span { start, end: self.len }) {
            let is_control = stops_at_controls && byte < b' ' && byte != b'\t';
            if units(byte) > 0 && (is_control || self.at > start && self.number(out) != number) {
                break;
            }
            (self.at, self.unit) = (self.at + 1, self.unit + units(byte));
        }
        self
    }

    fn object(self, out: &Builder<'_>) -> Option<(Run, Self)> {
        let run = Self::run(self.number(out), out);
        (self.at < self.len && run.object != object::NONE).then(|| (run, self.next(false, out)))
    }

    /// Gives the next stretch of text, control character or object.
    fn give_piece(mut self, out: &mut Builder<'_>) -> Self {
        let run = Self::run(self.number(out), out);
        // Each piece closes what it opens, as if it were an element of its own.
        out.depth += 1;
        if run.style != Style::default() {
            out.run(&run.style);
        }
        let next = self.next(run.object == object::NONE, out);
        if run.object != object::NONE {
            run.give_object(out);
            self = next;
        } else if next.at > self.at {
            out.held_text(Lane::Text, Span { start: self.at, end: next.at });
            self = next;
        } else {
            if out.arena.get::<u8>(Lane::Text, self.at) == b'\n' {
                out.line_break();
            }
            (self.at, self.unit) = (self.at + 1, self.unit + 1);
        }
        out.close_element();
        (out.depth, out.skipped) = (out.depth - 1, 0);
        self
    }
}
