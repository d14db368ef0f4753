//! Reading ODF's styles, and finding them again.

use pulldoc_core::StartTag;

use super::super::values::{Display, FontStyle, LineStyle, StyleFamily, WritingMode};
use super::super::vocabulary::{self as odt, Element, FO, STYLE};
use super::space;
use crate::event::style::Style;
use crate::format::attribute;
use crate::mapping::Builder;
use crate::value::FromAttribute;

#[derive(Clone, Copy)]
enum Family {
    Paragraph,
    Text,
    Cell,
}

#[derive(Default)]
pub(super) struct Styles {
    /// `Some` inside a list of styles: whether they are automatic ones.
    reading: Option<bool>,
    /// Automatic styles have one scope in `styles.xml` and another in `content.xml`.
    in_styles_part: bool,
    /// The style being read: its node, its parent's, and its properties.
    current: (u32, u32, Style),
    pub(super) list_style: u32,
    /// Some style hides its text.
    pub(super) may_hide: bool,
}

impl Styles {
    pub(super) fn begin_part(&mut self, is_styles_part: bool) {
        (self.reading, self.in_styles_part) = (None, is_styles_part);
    }

    pub(super) fn start_reading(&mut self, are_automatic: bool) {
        self.reading = Some(are_automatic);
    }

    pub(super) fn stop_reading(&mut self) {
        self.reading = None;
    }

    pub(super) fn is_reading(&self) -> bool {
        self.reading.is_some()
    }

    fn space(&self, family: Family, is_automatic: bool) -> u32 {
        space::STYLES + 3 * family as u32 + if is_automatic { 1 + u32::from(self.in_styles_part) } else { 0 }
    }

    #[inline]
    fn resolve(&self, family: Family, name: &str, out: &mut Builder<'_>) -> Style {
        let mut node = out.find(self.space(family, true), name);
        if !out.is_style_defined(node) {
            node = out.find(self.space(family, false), name);
        }
        if !out.is_style_defined(node) {
            node = out.find(self.space(family, false), "");
        }
        out.resolve_style(node)
    }

    #[inline]
    pub(super) fn paragraph(&self, name: Option<&str>, out: &mut Builder<'_>) -> Style {
        self.resolve(Family::Paragraph, name.unwrap_or_default(), out)
    }

    #[inline]
    pub(super) fn text(&self, name: Option<&str>, out: &mut Builder<'_>) -> Style {
        name.map_or_else(Style::default, |name| self.resolve(Family::Text, name, out))
    }

    pub(super) fn cell(&self, name: Option<&str>, out: &mut Builder<'_>) -> Style {
        name.map_or_else(Style::default, |name| self.resolve(Family::Cell, name, out))
    }

    pub(super) fn start(&mut self, element: Element, tag: &StartTag<'_>, out: &mut Builder<'_>) {
        let style = &mut self.current.2;
        match element {
            Element::FontFace => {
                let face = odt::FontFace(*tag);
                if face.font_pitch() == Some("fixed") && face.font_charset() != Some("x-symbol") {
                    out.entry::<()>(space::FONTS, &[face.name().into()]);
                }
            }
            Element::TextProperties => {
                text_properties(tag, style, out);
                self.may_hide |= style.has(Style::HIDDEN);
            }
            Element::ParagraphProperties => {
                let properties = odt::ParagraphProperties(*tag);
                style.set_alignment(properties.text_align());
                if let Some(mode) = properties.writing_mode().filter(|&mode| mode != WritingMode::Page) {
                    style.set(Style::RIGHT_TO_LEFT, mode == WritingMode::RightToLeft);
                }
            }
            Element::TableCellProperties => set_background(tag, style),
            _ => return self.start_style(&odt::Style(*tag), element == Element::DefaultStyle, out),
        }
        out.skip();
    }

    fn start_style(&mut self, tag: &odt::Style<'_>, is_default: bool, out: &mut Builder<'_>) {
        let family = match tag.family() {
            Some(StyleFamily::Paragraph) => Family::Paragraph,
            Some(StyleFamily::Text) if !is_default => Family::Text,
            Some(StyleFamily::TableCell) if !is_default => Family::Cell,
            _ => return out.skip(),
        };
        let (is_automatic, name) =
            (self.reading == Some(true), tag.name().filter(|_| !is_default).unwrap_or_default());
        let (own_space, common_space) = (self.space(family, is_automatic), self.space(family, false));
        let node = out.style_node(own_space, name);
        let parent = match tag.parent_style_name() {
            _ if is_default => 0,
            // Against the specification, an automatic style may inherit from another.
            Some(parent)
                if is_automatic
                    && parent != name
                    && !out.is_style_defined(out.find(common_space, parent)) =>
            {
                self.parent_node(own_space, parent, family, out)
            }
            Some(parent) if !parent.is_empty() => self.parent_node(common_space, parent, family, out),
            _ => self.default_node(family, out),
        };
        let mut style = Style::default();
        if let (Family::Paragraph, false, false) = (family, is_automatic, is_default) {
            let display_name = out.intern(tag.display_name().unwrap_or_default());
            out.redirect(node, display_name);
            style.name = node;
            style.infer_from_name(name);
        }
        if let Some(level) = attribute::<&str>(tag.raw(), STYLE, &["default-outline-level"]) {
            let level = u32::from_attribute(level).filter(|&level| level > 0);
            style.outline = level
                .map_or(if style.outline == 0 { Style::BODY_TEXT } else { style.outline }, |level| {
                    level.min(10) as u8
                });
        }
        if let Some(list) = tag.list_style_name() {
            style.link = super::lists::list_style(list, out);
        }
        self.current = (node, parent, style);
    }

    /// A parent that is never defined still leads to the family's defaults.
    fn parent_node(&self, space: u32, name: &str, family: Family, out: &mut Builder<'_>) -> u32 {
        let node = out.style_node(space, name);
        let default = self.default_node(family, out);
        out.set_fallback_parent(node, default);
        node
    }

    fn default_node(&self, family: Family, out: &mut Builder<'_>) -> u32 {
        out.style_node(self.space(family, false), "")
    }

    pub(super) fn end(&mut self, out: &mut Builder<'_>) {
        let (node, parent, style) = core::mem::take(&mut self.current);
        out.define_style(node, parent, &style);
    }
}

fn set_background(tag: &StartTag<'_>, style: &mut Style) {
    if let Some(color) = attribute(tag, FO, &["background-color"]) {
        style.background = Style::pack(FromAttribute::from_attribute(color));
    }
}

fn text_properties(tag: &StartTag<'_>, style: &mut Style, out: &mut Builder<'_>) {
    let properties = odt::TextProperties(*tag);
    let is_drawn = |line| line != LineStyle::None;
    let flags = [
        (
            Style::BOLD,
            properties
                .font_weight()
                .map(|weight| weight == "bold" || u32::from_attribute(weight) >= Some(600)),
        ),
        (Style::ITALIC, properties.font_style().map(|slant| slant != FontStyle::Normal)),
        (Style::UNDERLINE, properties.text_underline_style().map(is_drawn)),
        (Style::STRIKE, properties.text_line_through_style().map(is_drawn)),
        (Style::SMALL_CAPS, properties.font_variant().map(|variant| variant == "small-caps")),
        (Style::HIDDEN, properties.display().map(|display| display == Display::Hidden)),
    ];
    flags.into_iter().filter_map(|(flag, on)| Some((flag, on?))).for_each(|(flag, on)| style.set(flag, on));
    if let Some(position) =
        properties.text_position().and_then(|position| position.split_ascii_whitespace().next())
    {
        let raised = f32::from_attribute(position.trim_end_matches('%')).unwrap_or(0.0);
        style.set_position(position == "super" || raised > 0.0, position == "sub" || raised < 0.0);
    }
    if let Some(font) = properties.font_name().or(properties.font_family()) {
        out.set_font(style, font);
        style.flags |= if out.find(space::FONTS, font) == 0 { 0 } else { Style::MONOSPACE };
    }
    style.set_size(properties.font_size());
    if let Some(percent) = attribute::<&str>(tag, FO, &["font-size"])
        .and_then(|size| f32::from_attribute(size.strip_suffix('%')?))
    {
        style.size = percent.clamp(1.0, 10_000.0) as u16 | Style::RELATIVE;
    }
    if attribute(tag, STYLE, &["use-window-font-color"]) == Some(true) {
        style.color = Style::pack(None);
    } else if let Some(color) = properties.color() {
        style.color = Style::pack(Some(color));
    }
    set_background(tag, style);
    if let Some(language) = properties.language() {
        out.set_language(style, language, properties.country());
    }
}
