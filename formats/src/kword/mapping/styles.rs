//! Paragraph layouts, named styles and character formats. A `LAYOUT` and a `STYLE` have the same children, so one type
//! reads both.

use pulldoc_core::StartTag;

use super::super::values::{Capitalization, Direction, FlowAlignment, LineKind, VerticalPosition};
use super::super::vocabulary::{self as kword, Element};
use super::counters::ParagraphCounter;
use super::{DocumentId, PARAGRAPH_LAYOUT, STYLES};
use crate::build::terms::*;

use crate::value::Alignment;

/// The properties read from a `LAYOUT` or a `STYLE`.
#[derive(Default)]
pub(super) struct ParagraphLayout {
    pub(super) style: Style,
    pub(super) name: Option<Id<NamedStyle>>,
    pub(super) counter: Option<ParagraphCounter>,
    pub(super) breaks_before: bool,
    pub(super) breaks_after: bool,
    pub(super) is_outline: Option<bool>,
}

impl ParagraphLayout {
    pub(super) fn of_style(is_outline: Option<bool>) -> Self {
        Self { is_outline, ..Self::default() }
    }

    pub(super) fn read(
        &mut self,
        element: Element,
        tag: &StartTag<'_>,
        document: DocumentId,
        out: &mut Builder<'_>,
    ) {
        if out.wanted().layout() {
            PARAGRAPH_LAYOUT.update(out, |layout| super::layout::read_paragraph(element, tag, layout));
        }
        match element {
            Element::Layout => self.is_outline = kword::Layout(*tag).outline(),
            Element::Name => {
                self.name = Some(
                    out.store_mut().entry(STYLES.of(document), kword::Name(*tag).value().unwrap_or_default()),
                )
            }
            Element::Counter => self.counter = ParagraphCounter::read(&kword::Counter(*tag), out),
            Element::HardBreak => self.breaks_before = kword::HardBreak(*tag).frame(),
            Element::PageBreaking => {
                let breaking = kword::PageBreaking(*tag);
                self.breaks_before = breaking.hard_frame_break();
                self.breaks_after = breaking.hard_frame_break_after();
            }
            Element::Flow => {
                let flow = kword::Flow(*tag);
                self.style.set_alignment(flow.align().map(|align| match align {
                    FlowAlignment::Auto => Alignment::Start,
                    FlowAlignment::Left => Alignment::Left,
                    FlowAlignment::Right => Alignment::Right,
                    FlowAlignment::Center => Alignment::Center,
                    FlowAlignment::Justify => Alignment::Justify,
                }));
                if let Some(direction) = flow.direction() {
                    self.style.set(StyleFlags::RIGHT_TO_LEFT, direction == Direction::RightToLeft);
                }
            }
            _ => read_format(&mut self.style, element, tag, out),
        }
    }

    /// Defines the style that has been read.
    pub(super) fn define(mut self, syntax: u32, out: &mut Builder<'_>) {
        let Some(id) = self.name else { return };
        let name = out.store().read(out.store().key(id));
        let chapter = self.counter.filter(|counter| counter.is_chapter);
        let counts_chapters = chapter.is_some_and(|counter| counter.numbering.is_ordered());
        if self.is_outline.unwrap_or(syntax < 3 && counts_chapters) {
            let counted_level = chapter.map(|counter| counter.depth + 1);
            self.style.set_heading_level(counted_level.or(named_heading_level(name)).or(Some(1)));
        } else if self.is_outline.is_none() {
            self.style.set_heading_level(named_heading_level(name));
        }
        self.style.infer_from_name(name);
        if self.is_outline == Some(false) && self.style.inherits_level() {
            self.style.set_body_text();
        }
        self.style.set_name(Some(id.base()));
        out.styles_mut().define(id, None, &self.style);
        if out.wanted().layout() {
            out.store_layout(id, &PARAGRAPH_LAYOUT.load(out));
        }
    }
}

/// The heading level that a style's name implies, as `Head 2` does. Names of 16 bytes or more, and names that contain
/// "contents", imply none.
pub(super) fn named_heading_level(name: &str) -> Option<u8> {
    crate::setup::Options::default_heading_level(name)
        .filter(|_| !crate::value::contains_ignoring_case(name, "contents") && name.len() < 16)
}

/// Reads one property of a character format.
pub(super) fn read_format(style: &mut Style, element: Element, tag: &StartTag<'_>, out: &mut Builder<'_>) {
    match element {
        Element::Weight => style.set(StyleFlags::BOLD, kword::Weight(*tag).value() >= 63),
        Element::Italic => style.set(StyleFlags::ITALIC, kword::Italic(*tag).value()),
        Element::Underline => {
            style.set(StyleFlags::UNDERLINE, kword::Underline(*tag).value() != LineKind::None)
        }
        Element::Strikeout => style.set(StyleFlags::STRIKE, kword::Underline(*tag).value() != LineKind::None),
        Element::FontAttribute => {
            style
                .set(StyleFlags::SMALL_CAPS, kword::FontAttribute(*tag).value() == Capitalization::SmallCaps);
            style.set_letter_case(tag.attribute("value").unwrap_or_default());
        }
        Element::Size => style.set_size(kword::Size(*tag).value()),
        Element::TextColor => style.set_color(kword::TextColor(*tag).color()),
        Element::TextBackgroundColor => style.set_background(kword::TextColor(*tag).color()),
        Element::Font => out.styles_mut().set_font(style, kword::Font(*tag).name().unwrap_or_default()),
        Element::Language => {
            out.styles_mut().set_language(style, kword::Language(*tag).value().unwrap_or_default(), None)
        }
        Element::VerticalAlign => {
            let position = kword::VerticalAlign(*tag).value();
            style.set_position(
                position == VerticalPosition::Superscript,
                position == VerticalPosition::Subscript,
            );
        }
        _ => {}
    }
}
