//! Reads style definitions and font declarations, and resolves the style names that content refers to.

use pulldoc_core::{Attribute, StartTag};

use super::super::values::{Display, FontStyle, LineStyle, StyleFamily, WritingMode};
use super::super::vocabulary::{self as odt, Element, FO, STYLE};
use super::bloom_filter::BloomFilter;
use super::labels::{ListStyle, OpenBullet};
use super::{
    CELL_STYLES, COLUMN_STYLES, DocumentId, FONTS, GRAPHIC_STYLES, LIST_STYLES, PARAGRAPH_STYLES, ROW_STYLES,
    SECTION_STYLES, TABLE_STYLES, TEXT_STYLES, frequent_attribute, page_breaks, pages,
};
use crate::build::terms::*;
use crate::format::vocabulary::attribute;
use crate::value::symbols::SymbolFont;
use crate::value::{Alignment, Color, FromAttribute};

records! {
    /// The families after `Cell` have nothing but layout, and a table's page breaks.
    pub(super) enum Family { Paragraph, Text, Cell, Section, Graphic, Table, Column, Row }

    /// Where a style is defined. The automatic styles of `styles.xml` and of `content.xml` may reuse each other's
    /// names.
    enum Origin { Common, AutomaticInContent, AutomaticInStyles }

    /// Qualifies a style's name. Two styles of one family and name are the same only if their namespaces are equal.
    pub(super) struct StyleNamespace {
        document: DocumentId,
        origin: Origin,
    }

    /// What a `style:font-face` declares, since the name by which styles refer to a font may not identify it.
    pub(super) struct Font {
        is_fixed: bool,
        symbols: Option<SymbolFont>,
    }
}

/// The style being read.
#[derive(Default)]
struct StyleDefinition {
    id: Option<Id<NamedStyle>>,
    /// Set for a style that is stored only if it turns out to alter text. Until its end it has no id, and the builder's
    /// label holds its name.
    provisional: Option<(Family, Origin)>,
    parent: Option<Id<NamedStyle>>,
    style: Style,
}

#[derive(Default)]
pub(super) struct Styles {
    /// The document being read.
    pub(super) document: DocumentId,
    /// The origin of the styles being read, inside `office:styles` or `office:automatic-styles`.
    reading: Option<Origin>,
    in_styles_part: bool,
    current: StyleDefinition,
    pub(super) list_style: Option<Id<ListStyle>>,
    pub(super) outline: Option<Id<ListStyle>>,
    pub(super) has_old_numbering: bool,
    /// The names of text styles that may hide their text or use a symbol font.
    text_altering: BloomFilter,
}

/// The style of a paragraph or a span.
#[inline(always)]
pub(super) fn style_name<'a>(tag: &StartTag<'a>) -> Option<&'a str> {
    frequent_attribute(tag, "style-name")
}

#[inline]
fn find_defined(
    table: LookupTable<str, NamedStyle>,
    name: &str,
    out: &Builder<'_>,
) -> Option<Id<NamedStyle>> {
    out.store().find(table, name).filter(|&id| out.styles().is_defined(id))
}

impl Styles {
    pub(super) fn begin_part(&mut self, is_styles_part: bool) {
        self.reading = None;
        self.in_styles_part = is_styles_part;
    }

    pub(super) fn start_reading(&mut self, are_automatic: bool) {
        self.reading = Some(if are_automatic { self.automatic_origin() } else { Origin::Common });
    }

    pub(super) fn stop_reading(&mut self) {
        self.reading = None;
    }

    pub(super) fn is_in_styles_part(&self) -> bool {
        self.in_styles_part
    }

    pub(super) fn is_reading_common(&self) -> bool {
        self.reading == Some(Origin::Common)
    }

    /// The style being read.
    pub(super) fn current(&self) -> Option<Id<NamedStyle>> {
        self.current.id
    }

    pub(super) fn is_reading(&self) -> bool {
        self.reading.is_some()
    }

    #[inline(always)]
    fn table(&self, family: Family, origin: Origin) -> LookupTable<str, NamedStyle> {
        let tables = match family {
            Family::Paragraph => PARAGRAPH_STYLES,
            Family::Text => TEXT_STYLES,
            Family::Cell => CELL_STYLES,
            _ if !cfg!(feature = "layout") => CELL_STYLES,
            Family::Section => SECTION_STYLES,
            Family::Graphic => GRAPHIC_STYLES,
            Family::Table => TABLE_STYLES,
            Family::Column => COLUMN_STYLES,
            Family::Row => ROW_STYLES,
        };
        tables.of(StyleNamespace { document: self.document, origin })
    }

    #[inline(always)]
    fn common_table(&self, family: Family) -> LookupTable<str, NamedStyle> {
        self.table(family, Origin::Common)
    }

    fn automatic_origin(&self) -> Origin {
        if self.in_styles_part { Origin::AutomaticInStyles } else { Origin::AutomaticInContent }
    }

    #[inline]
    fn find(&self, family: Family, name: &str, out: &Builder<'_>) -> Option<Id<NamedStyle>> {
        find_defined(self.table(family, self.automatic_origin()), name, out)
            .or_else(|| find_defined(self.common_table(family), name, out))
            .or_else(|| out.store().find(self.common_table(family), ""))
    }

    #[inline]
    fn resolve(&self, family: Family, name: &str, out: &mut Builder<'_>) -> Style {
        out.styles_mut().resolve_named(self.table(family, self.automatic_origin()), name, |out| {
            self.find(family, name, out)
        })
    }

    /// The style with this name, or else the family's defaults.
    pub(super) fn find_or_defaults(
        &self,
        family: Family,
        name: Option<&str>,
        out: &Builder<'_>,
    ) -> Option<Id<NamedStyle>> {
        self.find(family, name.unwrap_or_default(), out)
    }

    #[inline]
    pub(super) fn paragraph(&self, name: Option<&str>, out: &mut Builder<'_>) -> Style {
        let name = name.unwrap_or_default();
        let mut style = self.resolve(Family::Paragraph, name, out);
        if out.wanted().details {
            if HAS_FIDELITY && style.name().is_none() && !name.is_empty() {
                style = self.with_built_in(style, name, out);
            }
            // LibreOffice takes `start` and `end` for left and right, whichever way the text runs.
            match style.alignment().filter(|_| style.has(StyleFlags::RIGHT_TO_LEFT)) {
                Some(Alignment::Start) => style.set_alignment(Some(Alignment::Left)),
                Some(Alignment::End) => style.set_alignment(Some(Alignment::Right)),
                _ => {}
            }
        }
        style
    }

    /// Applies the style that LibreOffice has built in under this name, if the file defines none.
    #[inline(never)]
    fn with_built_in(&self, style: Style, name: &str, out: &Builder<'_>) -> Style {
        let is_defined = [self.automatic_origin(), Origin::Common]
            .into_iter()
            .any(|origin| find_defined(self.table(Family::Paragraph, origin), name, out).is_some());
        if is_defined { style } else { built_in(name).over(&style) }
    }

    /// The paragraph style with this name, if it has been resolved lately.
    #[inline(always)]
    pub(super) fn recent_paragraph(&self, name: Option<&str>, out: &Builder<'_>) -> Option<Id<NamedStyle>> {
        out.styles().recent(self.table(Family::Paragraph, self.automatic_origin()), name.unwrap_or_default())
    }

    /// The style of a table, which has only its page breaks.
    pub(super) fn of_table(&self, name: Option<&str>, out: &mut Builder<'_>) -> Style {
        self.resolve(Family::Table, name.unwrap_or_default(), out)
    }

    #[inline]
    pub(super) fn text(&self, name: Option<&str>, out: &mut Builder<'_>) -> Style {
        name.map_or_else(Style::default, |name| self.resolve(Family::Text, name, out))
    }

    /// Whether a span's style may hide its text or map it through a symbol font. Tests every attribute's value, so
    /// there may be false positives.
    #[inline(always)]
    pub(super) fn may_alter_text(&self, span: &StartTag<'_>) -> bool {
        // The attribute iterator has a specialised `fold`, which is quicker than `any` for typical tags.
        let add = |may, attribute: Attribute<'_>| may | self.text_altering.may_contain(attribute.value);
        !self.text_altering.is_empty() && span.attributes().fold(false, add)
    }

    pub(super) fn background(&self, cell: &odt::TableCell<'_>, out: &mut Builder<'_>) -> Option<Color> {
        let name = out.wanted().details.then(|| cell.style_name())??;
        self.resolve(Family::Cell, name, out).background()
    }

    /// The emphasis that a style of a sheet's cell gives its text.
    pub(super) fn emphasis(&self, name: &str, out: &mut Builder<'_>) -> StyleFlags {
        let emphasis = StyleFlags::BOLD | StyleFlags::ITALIC | StyleFlags::UNDERLINE | StyleFlags::STRIKE;
        self.resolve(Family::Cell, name, out).flags() & emphasis
    }

    pub(super) fn start(&mut self, element: Element, tag: &StartTag<'_>, out: &mut Builder<'_>) {
        if matches!(element, Element::Style | Element::DefaultStyle) {
            return self.start_style(&odt::Style(*tag), element == Element::DefaultStyle, out);
        }
        self.read_properties(element, tag, out);
        out.skip();
    }

    /// Reads a font declaration, or the properties that a [`Style`] holds.
    #[inline(always)]
    pub(super) fn read_properties(&mut self, element: Element, tag: &StartTag<'_>, out: &mut Builder<'_>) {
        let style = &mut self.current.style;
        match element {
            Element::FontFace => {
                let face = odt::FontFace(*tag);
                let is_fixed = || {
                    attribute(tag, STYLE, &["font-pitch"]) == Some("fixed")
                        && face.font_charset() != Some("x-symbol")
                };
                let font = Font {
                    is_fixed: out.wanted().details && is_fixed(),
                    symbols: face.font_family().or(face.name()).and_then(SymbolFont::named),
                };
                if font != Font::default() {
                    out.store_mut().insert(FONTS, face.name().unwrap_or_default(), &font);
                }
            }
            Element::TableProperties => page_breaks::read_breaks(tag, style, out),
            Element::ParagraphProperties if !out.wanted().details => {
                page_breaks::read_breaks(tag, style, out)
            }
            Element::TableCellProperties if !out.wanted().details => {}
            Element::TextProperties if out.wanted().details && out.scope().is::<OpenBullet>() => {
                let mut style = Style::default();
                text_properties(tag, &mut style, out);
                out.scope()
                    .state::<OpenBullet>()
                    .into_iter()
                    .for_each(|open| open.apply_font(style.symbols(), out));
            }
            Element::TextProperties => {
                text_properties(tag, style, out);
                if let Some(id) =
                    self.current.id.filter(|_| style.has(StyleFlags::HIDDEN | StyleFlags::SYMBOLS))
                {
                    self.text_altering.insert(out.store().read(out.store().key(id)));
                }
            }
            Element::ParagraphProperties => {
                page_breaks::read_breaks(tag, style, out);
                let properties = odt::ParagraphProperties(*tag);
                style.set_alignment(properties.text_align());
                if let Some(mode) = properties.writing_mode().filter(|&mode| mode != WritingMode::Page) {
                    style.set(StyleFlags::RIGHT_TO_LEFT, mode == WritingMode::RightToLeft);
                }
            }
            Element::TableCellProperties => set_background(tag, style),
            _ => {}
        }
    }

    /// Starts a style of a family that has nothing but layout.
    pub(super) fn start_layout_style(
        &mut self,
        tag: &odt::Style<'_>,
        family: Family,
        is_default: bool,
        out: &mut Builder<'_>,
    ) {
        let origin = self.reading.unwrap_or(Origin::Common);
        let name = tag.name().filter(|_| !is_default).unwrap_or_default();
        let id = Some(out.styles_mut().entry(self.table(family, origin), name.into()));
        let parent = (!is_default).then(|| self.parent(tag, family, origin, out));
        self.current = StyleDefinition { id, parent, ..StyleDefinition::default() };
    }

    fn start_style(&mut self, tag: &odt::Style<'_>, is_default: bool, out: &mut Builder<'_>) {
        let family = match tag.family() {
            Some(StyleFamily::Paragraph) => Family::Paragraph,
            Some(StyleFamily::Text) if !is_default => Family::Text,
            Some(StyleFamily::TableCell) if !is_default && out.wanted().details => Family::Cell,
            Some(StyleFamily::TableCell) if !is_default => return self.current = StyleDefinition::default(),
            Some(StyleFamily::Table) if page_breaks::are_read(out) => Family::Table,
            Some(StyleFamily::Table) => {
                pages::define_page_break(tag, None, out);
                return out.skip();
            }
            _ => return out.skip(),
        };
        let origin = self.reading.unwrap_or(Origin::Common);
        let name = tag.name().filter(|_| !is_default).unwrap_or_default();
        let is_provisional = !is_default && self.may_be_dropped(tag, family, origin, out);
        let id = (!is_provisional).then(|| out.styles_mut().entry(self.table(family, origin), name.into()));
        if let Some(parent) = tag.parent_style_name().filter(|_| family == Family::Text) {
            // A parent that is defined later may turn out to alter text, so assume that it does.
            let is_known = find_defined(self.common_table(family), parent, out).is_some();
            if !is_known || self.text_altering.may_contain(parent) {
                self.text_altering.insert(name);
                self.text_altering.insert(parent);
            }
        }
        let parent = (!is_default).then(|| self.parent(tag, family, origin, out));
        match family {
            Family::Paragraph => pages::define_page_break(tag, id, out),
            Family::Table if page_breaks::are_read(out) => pages::define_page_break(tag, None, out),
            _ => {}
        }
        let is_named = family == Family::Paragraph && origin == Origin::Common && !is_default;
        let mut style = match id {
            Some(id) if out.wanted().details => self.style_from_tag(tag, is_named.then_some((id, name)), out),
            _ => Style::default(),
        };
        if page_breaks::are_read(out)
            && let Some(master) = tag.master_page_name()
        {
            style.set(StyleFlags::NEW_PAGE_STYLE, !master.is_empty());
        }
        if is_provisional {
            out.label_mut().set(&[name.into()]);
        }
        self.current =
            StyleDefinition { id, provisional: is_provisional.then_some((family, origin)), parent, style };
    }

    /// Whether this style need not be stored if it alters no text. That is so when only words are wanted, no other
    /// style can depend on it, and everything it inherits is known.
    fn may_be_dropped(
        &self,
        tag: &odt::Style<'_>,
        family: Family,
        origin: Origin,
        out: &Builder<'_>,
    ) -> bool {
        let Wanted { details, headers_footers, .. } = out.wanted();
        // Headers and footers need every paragraph style, since a style inherits its parent's master page.
        if details || headers_footers {
            return false;
        }
        let name = tag.name().unwrap_or_default();
        let is_new = |table| out.store().find(table, name).is_none();
        let is_common = |parent| find_defined(self.common_table(family), parent, out).is_some();
        let has_known_ancestors = match origin {
            Origin::Common => {
                family == Family::Text && tag.parent_style_name().is_none() && is_list_label_style(name)
            }
            _ => tag.parent_style_name().is_none_or(is_common),
        };
        has_known_ancestors
            && !name.is_empty()
            && is_new(self.table(family, origin))
            && is_new(self.common_table(family))
    }

    /// The properties that the attributes of `style:style` set: name, heading level and list style. `named` is the id
    /// and name of a common paragraph style, and `None` for any other.
    fn style_from_tag(
        &self,
        tag: &odt::Style<'_>,
        named: Option<(Id<NamedStyle>, &str)>,
        out: &mut Builder<'_>,
    ) -> Style {
        let mut style = named.map_or_else(Style::default, |(_, name)| built_in(name));
        if let Some((id, _)) = named {
            let redirection = out.store_mut().intern(tag.display_name().unwrap_or_default());
            out.store_mut().set(id.base(), &StoredStr { redirection });
            style.set_name(Some(id.base()));
            style.set(StyleFlags::OUTLINED, tag.default_outline_level() > Some(0));
        }
        if let Some(level) = attribute::<&str>(tag.raw(), STYLE, &["default-outline-level"]) {
            match u32::from_attribute(level) {
                Some(level @ 1..) => style.set_heading_level(Some(level.min(10) as u8)),
                _ if style.inherits_level() => style.set_body_text(),
                _ => {}
            }
        }
        style.set_numbering(
            tag.list_style_name().map(|list| out.store_mut().entry(LIST_STYLES.of(self.document), list)),
        );
        style
    }

    fn parent(
        &self,
        tag: &odt::Style<'_>,
        family: Family,
        origin: Origin,
        out: &mut Builder<'_>,
    ) -> Id<NamedStyle> {
        // The defaults of a family are kept as its style without a name.
        let defaults = out.styles_mut().entry(self.common_table(family), Str::EMPTY);
        let Some(name) = tag.parent_style_name() else { return defaults };
        // Against the specification, an automatic style may inherit from another.
        let is_sibling = name != tag.name().unwrap_or_default()
            && find_defined(self.common_table(family), name, out).is_none()
            && !is_list_label_style(name);
        let parent = out
            .styles_mut()
            .entry(self.table(family, if is_sibling { origin } else { Origin::Common }), name.into());
        // A parent that is never defined still leads to the family's defaults.
        let is_built_in = HAS_FIDELITY && family == Family::Paragraph && !out.styles().is_defined(parent);
        out.styles_mut().set_fallback_parent(parent, defaults);
        if is_built_in && origin != Origin::Common {
            out.styles_mut().define(parent, None, &built_in(name));
        }
        parent
    }

    pub(super) fn end(&mut self, out: &mut Builder<'_>) {
        let StyleDefinition { id, provisional, parent, style } = core::mem::take(&mut self.current);
        let retained = provisional.filter(|_| !out.wanted().details).and_then(|(family, origin)| {
            // An unknown name resolves to the family's defaults, so store the style only if it differs from them.
            let defaults = out.store().find(self.common_table(family), "");
            let defaults = out.styles_mut().resolve(defaults);
            let resolved = style.over(&out.styles_mut().resolve(parent));
            if resolved.has(StyleFlags::HIDDEN | StyleFlags::SYMBOLS) {
                self.text_altering.insert(out.store().read(out.label_span()));
            }
            let name = out.label();
            (!resolved.has_same_effect_on_words(&defaults))
                .then(|| out.styles_mut().entry(self.table(family, origin), name))
        });
        if let Some(id) = id.or(retained) {
            out.styles_mut().define(id, parent, &style);
        }
    }
}

/// Whether `name` is one that converters give to the common style of a list level's label. A file may have thousands of
/// these, so they may be dropped like automatic styles. As a parent, such a name always means a common style, stored or
/// not; any other name is looked up to tell common from automatic.
fn is_list_label_style(name: &str) -> bool {
    ["ListLabel", "WW8Num", "WW_CharLFO", "RTF_20_Num"].iter().any(|start| name.starts_with(start))
}

/// What the name of a paragraph style implies. Google Docs marks a heading by its name alone.
fn built_in(name: &str) -> Style {
    let mut style = Style::default();
    style.set_heading_level(level_by_name(name));
    style.infer_from_name(name);
    style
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
    if let Some(display) = properties.display() {
        style.set(StyleFlags::HIDDEN, display == Display::Hidden);
    }
    let is_font_wanted = out.wanted().details || cfg!(feature = "symbols");
    if is_font_wanted && let Some(font) = properties.font_name().or(properties.font_family()) {
        out.styles_mut().set_font(style, font);
        if let Some(Font { is_fixed, symbols }) = out.store().look_up(FONTS, font) {
            style.set(StyleFlags::MONOSPACE, is_fixed);
            style.set_symbols(symbols);
        }
    }
    if out.wanted().details {
        text_details(tag, style, out);
    }
}

fn text_details(tag: &StartTag<'_>, style: &mut Style, out: &mut Builder<'_>) {
    let properties = odt::TextProperties(*tag);
    let is_bold = |weight: &str| weight == "bold" || u32::from_attribute(weight) >= Some(600);
    let is_drawn = |line| line != LineStyle::None;
    let flags = [
        (StyleFlags::BOLD, attribute(tag, FO, &["font-weight"]).map(is_bold)),
        (StyleFlags::ITALIC, properties.font_style().map(|slant| slant != FontStyle::Normal)),
        (StyleFlags::UNDERLINE, properties.text_underline_style().map(is_drawn)),
        (StyleFlags::STRIKE, properties.text_line_through_style().map(is_drawn)),
        (
            StyleFlags::SMALL_CAPS,
            attribute(tag, FO, &["font-variant"]).map(|variant: &str| variant == "small-caps"),
        ),
    ];
    flags.into_iter().filter_map(|(flag, on)| Some((flag, on?))).for_each(|(flag, on)| style.set(flag, on));
    // Few styles have any of these attributes, so one loop finds them all.
    for Attribute { name, value, .. } in tag.attributes() {
        match name.local() {
            "text-transform" => style.set_letter_case(value),
            "font-weight-asian" => style.set(StyleFlags::ASIAN_BOLD, is_bold(value)),
            "font-weight-complex" => style.set(StyleFlags::COMPLEX_BOLD, is_bold(value)),
            "font-style-asian" => style.set(StyleFlags::ASIAN_ITALIC, value != "normal"),
            "font-style-complex" => style.set(StyleFlags::COMPLEX_ITALIC, value != "normal"),
            _ => {}
        }
    }
    if let Some(position) = attribute(tag, STYLE, &["text-position"])
        .and_then(|position: &str| position.split_ascii_whitespace().next())
    {
        let raised = f32::from_attribute(position.trim_end_matches('%')).unwrap_or(0.0);
        style.set_position(position == "super" || raised > 0.0, position == "sub" || raised < 0.0);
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
        out.styles_mut().set_language(style, language, properties.country());
    }
}
