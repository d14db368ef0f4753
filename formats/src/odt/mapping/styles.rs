//! Reading ODF's styles, and finding them again.

use pulldoc_core::{Attribute, StartTag};

use super::super::values::{Display, FontStyle, LineStyle, StyleFamily, WritingMode};
use super::super::vocabulary::{self as odt, Element, FO, STYLE};
use super::labels::{ListStyle, OpenBullet};
use super::sieve::Sieve;
use super::{CELL_STYLES, DocumentId, FONTS, LIST_STYLES, PARAGRAPH_STYLES, TEXT_STYLES, pages};
use crate::build::terms::*;
use crate::format::vocabulary::{attribute, find_inlined};
use crate::value::FromAttribute;
use crate::value::symbols::SymbolFont;

records! {
    enum Family { Paragraph, Text, Cell }

    /// Automatic styles have one scope in `styles.xml` and another in `content.xml`.
    enum Origin { Common, AutomaticInContent, AutomaticInStyles }

    /// Styles of one family and name are different styles unless they agree in this.
    pub(super) struct Source {
        document: DocumentId,
        origin: Origin,
    }

    /// A font whose name in the file may not tell what it is.
    pub(super) struct Font {
        is_fixed: bool,
        symbols: Option<SymbolFont>,
    }
}

/// The style being read.
#[derive(Default)]
struct Definition {
    id: Option<Id<NamedStyle>>,
    parent: Option<Id<NamedStyle>>,
    style: Style,
}

#[derive(Default)]
pub(super) struct Styles {
    /// The one being read.
    pub(super) document: DocumentId,
    /// Inside a list of styles, which kind they are.
    reading: Option<Origin>,
    in_styles_part: bool,
    current: Definition,
    pub(super) list_style: Option<Id<ListStyle>>,
    pub(super) outline: Option<Id<ListStyle>>,
    pub(super) has_old_numbering: bool,
    /// The character styles that may hide their text, or draw other characters for it.
    altering: Sieve,
}

/// The style of a paragraph or a span.
#[inline(always)]
pub(super) fn style_name<'a>(tag: &StartTag<'a>) -> Option<&'a str> {
    if cfg!(feature = "fast") {
        find_inlined(tag, odt::TEXT, b"style-name")
    } else {
        odt::Span(*tag).style_name()
    }
}

#[inline]
fn defined(space: Space<str, NamedStyle>, name: &str, out: &Builder<'_>) -> Option<Id<NamedStyle>> {
    out.find(space, name).filter(|&id| out.is_style_defined(id))
}

impl Styles {
    pub(super) fn begin_part(&mut self, is_styles_part: bool) {
        self.reading = None;
        self.in_styles_part = is_styles_part;
    }

    pub(super) fn start_reading(&mut self, are_automatic: bool) {
        self.reading = Some(if are_automatic { self.automatic() } else { Origin::Common });
    }

    pub(super) fn stop_reading(&mut self) {
        self.reading = None;
    }

    pub(super) fn is_in_styles_part(&self) -> bool {
        self.in_styles_part
    }

    pub(super) fn is_reading(&self) -> bool {
        self.reading.is_some()
    }

    #[inline(always)]
    fn space(&self, family: Family, origin: Origin) -> Space<str, NamedStyle> {
        let spaces = match family {
            Family::Paragraph => PARAGRAPH_STYLES,
            Family::Text => TEXT_STYLES,
            Family::Cell => CELL_STYLES,
        };
        spaces.of(Source { document: self.document, origin })
    }

    #[inline(always)]
    fn common(&self, family: Family) -> Space<str, NamedStyle> {
        self.space(family, Origin::Common)
    }

    fn automatic(&self) -> Origin {
        if self.in_styles_part { Origin::AutomaticInStyles } else { Origin::AutomaticInContent }
    }

    #[inline]
    fn find(&self, family: Family, name: &str, out: &Builder<'_>) -> Option<Id<NamedStyle>> {
        defined(self.space(family, self.automatic()), name, out)
            .or_else(|| defined(self.common(family), name, out))
            .or_else(|| out.find(self.common(family), ""))
    }

    #[inline]
    fn resolve(&self, family: Family, name: &str, out: &mut Builder<'_>) -> Style {
        out.style_named(self.space(family, self.automatic()), name, |out| self.find(family, name, out))
    }

    pub(super) fn find_paragraph(&self, name: &str, out: &Builder<'_>) -> Option<Id<NamedStyle>> {
        self.find(Family::Paragraph, name, out)
    }

    #[inline]
    pub(super) fn paragraph(&self, name: Option<&str>, out: &mut Builder<'_>) -> Style {
        self.resolve(Family::Paragraph, name.unwrap_or_default(), out)
    }

    #[inline]
    pub(super) fn text(&self, name: Option<&str>, out: &mut Builder<'_>) -> Style {
        name.map_or_else(Style::default, |name| self.resolve(Family::Text, name, out))
    }

    /// Whether the words of a span may be other than they would be without it.
    #[inline(always)]
    pub(super) fn may_alter_text(&self, span: &StartTag<'_>) -> bool {
        // Unlike `any`, `fold` has a short path for the usual tag.
        let add = |may, attribute: Attribute<'_>| may | self.altering.may_hold(attribute.value);
        !self.altering.is_empty() && span.attributes().fold(false, add)
    }

    pub(super) fn cell(&self, name: Option<&str>, out: &mut Builder<'_>) -> Style {
        name.map_or_else(Style::default, |name| self.resolve(Family::Cell, name, out))
    }

    pub(super) fn start(&mut self, element: Element, tag: &StartTag<'_>, out: &mut Builder<'_>) {
        let style = &mut self.current.style;
        match element {
            Element::FontFace => {
                let face = odt::FontFace(*tag);
                let font = Font {
                    is_fixed: face.font_pitch() == Some("fixed") && face.font_charset() != Some("x-symbol"),
                    symbols: face.font_family().or(face.name()).and_then(SymbolFont::named),
                };
                if font != Font::default() {
                    out.insert(FONTS, face.name().unwrap_or_default(), &font);
                }
            }
            Element::TextProperties if out.is_in::<OpenBullet>() => {
                let mut style = Style::default();
                text_properties(tag, &mut style, out);
                out.top::<OpenBullet>().into_iter().for_each(|open| open.draw_in(style.symbols(), out));
            }
            Element::TextProperties => {
                text_properties(tag, style, out);
                if let Some(id) = self.current.id.filter(|_| style.has(Style::HIDDEN | Style::SYMBOLS)) {
                    self.altering.add(out.read(out.key(id)));
                }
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
            Some(StyleFamily::Table) => {
                pages::define_break(tag, None, out);
                return out.skip();
            }
            _ => return out.skip(),
        };
        let origin = self.reading.unwrap_or(Origin::Common);
        let name = tag.name().filter(|_| !is_default).unwrap_or_default();
        let id = out.entry(self.space(family, origin), name);
        if let Some(parent) = tag.parent_style_name().filter(|_| family == Family::Text) {
            // What a parent that comes later will hand down is not known.
            let is_known = defined(self.common(family), parent, out).is_some();
            if !is_known || self.altering.may_hold(parent) {
                self.altering.add(name);
                self.altering.add(parent);
            }
        }
        let parent = (!is_default).then(|| self.parent(tag, family, origin, out));
        if family == Family::Paragraph {
            pages::define_break(tag, Some(id), out);
        }
        let mut style = Style::default();
        if family == Family::Paragraph && origin == Origin::Common && !is_default {
            let redirection = out.intern(tag.display_name().unwrap_or_default());
            out.set(id.base(), &Text { redirection });
            style.set_name(Some(id.base()));
            // Google Docs marks a heading by this name alone.
            style.set_heading_level(level_by_name(name));
            style.infer_from_name(name);
            style.set(Style::OUTLINED, tag.default_outline_level() > Some(0));
        }
        if let Some(level) = attribute::<&str>(tag.raw(), STYLE, &["default-outline-level"]) {
            match u32::from_attribute(level) {
                Some(level @ 1..) => style.set_heading_level(Some(level.min(10) as u8)),
                _ if style.inherits_level() => style.set_body_text(),
                _ => {}
            }
        }
        style.set_numbering(tag.list_style_name().map(|list| out.entry(LIST_STYLES.of(self.document), list)));
        self.current = Definition { id: Some(id), parent, style };
    }

    fn parent(
        &self,
        tag: &odt::Style<'_>,
        family: Family,
        origin: Origin,
        out: &mut Builder<'_>,
    ) -> Id<NamedStyle> {
        // The defaults of a family are kept as its style without a name.
        let defaults = out.entry(self.common(family), "");
        let Some(name) = tag.parent_style_name() else { return defaults };
        // Against the specification, an automatic style may inherit from another.
        let is_sibling =
            name != tag.name().unwrap_or_default() && defined(self.common(family), name, out).is_none();
        let parent = out.entry(self.space(family, if is_sibling { origin } else { Origin::Common }), name);
        // A parent that is never defined still leads to the family's defaults.
        out.set_fallback_parent(parent, defaults);
        parent
    }

    pub(super) fn end(&mut self, out: &mut Builder<'_>) {
        if let Definition { id: Some(id), parent, style } = core::mem::take(&mut self.current) {
            out.define_style(id, parent, &style);
        }
    }
}

fn level_by_name(name: &str) -> Option<u8> {
    let number = name.strip_prefix("Heading")?.trim_start_matches("_20_").trim_start_matches([' ', '_']);
    number.parse().ok().filter(|level| (1..=10).contains(level))
}

fn set_background(tag: &StartTag<'_>, style: &mut Style) {
    if let Some(color) = attribute(tag, FO, &["background-color"]) {
        style.set_background(FromAttribute::from_attribute(color));
    }
}

fn text_properties(tag: &StartTag<'_>, style: &mut Style, out: &mut Builder<'_>) {
    let properties = odt::TextProperties(*tag);
    let is_bold = |weight: &str| weight == "bold" || u32::from_attribute(weight) >= Some(600);
    let is_drawn = |line| line != LineStyle::None;
    let flags = [
        (Style::BOLD, properties.font_weight().map(is_bold)),
        (Style::ITALIC, properties.font_style().map(|slant| slant != FontStyle::Normal)),
        (Style::UNDERLINE, properties.text_underline_style().map(is_drawn)),
        (Style::STRIKE, properties.text_line_through_style().map(is_drawn)),
        (Style::SMALL_CAPS, properties.font_variant().map(|variant| variant == "small-caps")),
        (Style::HIDDEN, properties.display().map(|display| display == Display::Hidden)),
    ];
    flags.into_iter().filter_map(|(flag, on)| Some((flag, on?))).for_each(|(flag, on)| style.set(flag, on));
    // One loop, since few styles have any of these.
    for Attribute { name, value, .. } in tag.attributes() {
        match name.local() {
            "text-transform" => style.set_letter_case(value),
            "font-weight-asian" => style.set(Style::ASIAN_BOLD, is_bold(value)),
            "font-weight-complex" => style.set(Style::COMPLEX_BOLD, is_bold(value)),
            "font-style-asian" => style.set(Style::ASIAN_ITALIC, value != "normal"),
            "font-style-complex" => style.set(Style::COMPLEX_ITALIC, value != "normal"),
            _ => {}
        }
    }
    if let Some(position) =
        properties.text_position().and_then(|position| position.split_ascii_whitespace().next())
    {
        let raised = f32::from_attribute(position.trim_end_matches('%')).unwrap_or(0.0);
        style.set_position(position == "super" || raised > 0.0, position == "sub" || raised < 0.0);
    }
    if let Some(font) = properties.font_name().or(properties.font_family()) {
        out.set_font(style, font);
        if let Some(Font { is_fixed, symbols }) = out.look_up(FONTS, font) {
            style.set(Style::MONOSPACE, is_fixed);
            style.set_symbols(symbols);
        }
    }
    if let Some(size) = attribute(tag, FO, &["font-size"]) {
        style.set_written_size(size);
    }
    if attribute(tag, STYLE, &["use-window-font-color"]) == Some(true) {
        style.set_color(None);
    } else if let Some(color) = properties.color() {
        style.set_color(Some(color));
    }
    set_background(tag, style);
    if let Some(language) = properties.language() {
        out.set_language(style, language, properties.country());
    }
}
