//! ODF's list styles, and the labels that they give to items and headings. [`super::lists`] chooses the counters.

use pulldoc_core::StartTag;

use super::super::vocabulary::{self as odt, Element, STYLE, TEXT};
use super::styles::Styles;
use super::{LIST_STYLES, LOEXT_URI};
use crate::build::terms::*;
use crate::event::nodes::Numbering;
use crate::format::vocabulary::attribute;
use crate::value::numerals::Numerals;
use crate::value::symbols::SymbolFont;

const MAX_LEVEL_INDEX: u32 = Counters::LEVELS as u32 - 1;

records! {
    pub(super) struct ListStyle {
        /// The counters of the last list in this style, for the next to continue.
        pub(super) last_counters: Option<Id<Counters>>,
        levels: [Option<Id<ListLevel>>; Counters::LEVELS],
        is_defined: bool,
        /// `text:consecutive-numbering`: all levels share one count.
        is_consecutive: bool,
        /// A skipped level shows one less than its start value, normally 0, so it uses up no number. This is the
        /// behaviour of `UseOldNumbering`.
        zeroes_skipped_levels: bool,
    }

    /// One level of a list style.
    pub(super) struct ListLevel {
        /// The label's template, with `%1%` to `%10%` for the numbers of the levels. For a bullet level, the bullet.
        pattern: Option<Id<StoredStr>>,
        pub(super) start: u32,
        pub(super) numbering: Numbering,
        numerals: Numerals,
    }

    /// A level whose bullet is a private-use character, which means nothing without its font.
    pub(super) struct OpenBullet {
        level: Id<ListLevel>,
        bullet: Option<char>,
    }
}

fn is_private_use(character: &char) -> bool {
    cfg!(feature = "symbols") && ('\u{E000}'..='\u{F8FF}').contains(character)
}

impl OpenBullet {
    /// Replaces the private-use bullet with the Unicode character that `font` draws for it, if that is known.
    pub(super) fn apply_font(self, font: Option<SymbolFont>, out: &mut Builder<'_>) {
        let Some(drawn) = font.zip(self.bullet).and_then(|(font, bullet)| font.to_unicode(bullet)) else {
            return;
        };
        let pattern = out.store_mut().intern(drawn.encode_utf8(&mut [0; 4]));
        out.store_mut().update(self.level, |level| {
            level.pattern = pattern.filter(|_| level.numbering == Numbering::Bullet).or(level.pattern)
        });
    }
}

unique_impl!(for super::Mapper { StyleNumbering: ListStyle });

/// Refers to one level of a list style. `index` counts from 0.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct LevelRef {
    pub(super) style: Option<Id<ListStyle>>,
    pub(super) index: u32,
}

impl ListStyle {
    #[inline]
    fn defined_level(&self, index: u32, out: &Builder<'_>) -> Option<ListLevel> {
        Some(out.store().get(self.levels[index.min(MAX_LEVEL_INDEX) as usize]?))
    }

    /// The level at `index`. As in LibreOffice, a level that the style omits is numbered, and a list without a style
    /// has bullets.
    #[inline]
    fn level(&self, index: u32, out: &Builder<'_>) -> ListLevel {
        self.defined_level(index, out).unwrap_or_else(|| {
            let numbering = if self.is_defined { Numbering::Decimal } else { Numbering::Bullet };
            ListLevel { start: 1, numbering, ..ListLevel::default() }
        })
    }
}

impl LevelRef {
    #[inline]
    fn list_style(self, out: &Builder<'_>) -> ListStyle {
        self.style.map_or_else(ListStyle::default, |style| out.store().get(style))
    }

    /// The record of the level, if the style defines it.
    pub(super) fn level_id(self, out: &Builder<'_>) -> Option<Id<ListLevel>> {
        self.list_style(out).levels[self.index.min(MAX_LEVEL_INDEX) as usize]
    }

    pub(super) fn is_defined(self, out: &Builder<'_>) -> bool {
        self.list_style(out).defined_level(self.index, out).is_some()
    }

    pub(super) fn level(self, out: &Builder<'_>) -> ListLevel {
        self.list_style(out).level(self.index, out)
    }

    /// Counts an item, composes its label, and returns its number. Without `list`, the item counts as the first.
    pub(super) fn count(self, list: Option<Id<Counters>>, forced: Option<u32>, out: &mut Builder<'_>) -> u32 {
        let mut counters = list.map_or_else(Counters::default, |list| out.store().get(list));
        let style = self.list_style(out);
        let own = style.level(self.index, out);
        let next = counters.latest().filter(|_| style.is_consecutive).map(|latest| latest.saturating_add(1));
        for index in 0..self.index.min(MAX_LEVEL_INDEX) {
            if counters.get(index).is_none() {
                let first = style.level(index, out).start;
                counters.count(index, first.saturating_sub(style.zeroes_skipped_levels.into()), None);
            }
        }
        let number = counters.count(self.index, own.start, forced.or(next));
        if let Some(list) = list {
            out.store_mut().set(list, &counters);
        }
        out.label_mut().clear();
        match own.pattern {
            Some(bullet) if own.numbering == Numbering::Bullet => out.label_mut().push(bullet.into()),
            Some(pattern) => self.expand_pattern(out.store().key(pattern), &style, &counters, out),
            None if own.numbering == Numbering::Bullet => out.label_mut().push_bullet(None),
            None if own.numbering == Numbering::None => {}
            None => {
                out.label_mut().push_numeral(own.numerals, number);
                out.label_mut().push(".".into());
            }
        }
        number
    }

    /// Appends `pattern` to the label, with each placeholder replaced by the number of its level.
    fn expand_pattern(
        self,
        mut pattern: StrSpan,
        style: &ListStyle,
        counters: &Counters,
        out: &mut Builder<'_>,
    ) {
        let mut has_number = false;
        let mut follows_number = false;
        // A pattern may be of any length and is scanned for each item, so charge for the bytes beyond 256.
        if !out.charge().scan(u64::from(pattern.len()).saturating_sub(256)) {
            return;
        }
        while let Some(LevelPlaceholder { start, end, index }) =
            LevelPlaceholder::find(out.store().read_bytes(pattern), self.index)
        {
            let level = style.level(index, out);
            // When a level has no number, the separator beside it is dropped too.
            if !follows_number || has_number && level.numbering.is_ordered() {
                out.label_mut().push(pattern.part(0, start).into());
            }
            if level.numbering.is_ordered() {
                out.label_mut().push_numeral(level.numerals, counters.get(index).unwrap_or(level.start));
                has_number = true;
            }
            follows_number = true;
            pattern = pattern.part(end, pattern.len());
        }
        out.label_mut().push(pattern.into());
    }
}

/// The byte range of a placeholder such as `%2%` in a pattern, and the index of the level that it refers to.
struct LevelPlaceholder {
    start: u32,
    end: u32,
    index: u32,
}

impl LevelPlaceholder {
    /// Finds the first placeholder whose level's index is at most `max_index`.
    fn find(pattern: &[u8], max_index: u32) -> Option<Self> {
        let mut start = 0;
        loop {
            let (index, len) = match pattern[start..] {
                [] => return None,
                [b'%', digit @ b'1'..=b'9', b'%', ..] => (u32::from(digit - b'1'), 3),
                [b'%', b'1', b'0', b'%', ..] => (9, 4),
                _ => (u32::MAX, 0),
            };
            if index <= max_index.min(MAX_LEVEL_INDEX) {
                return Some(Self { start: start as u32, end: start as u32 + len, index });
            }
            start += 1;
        }
    }
}

impl Styles {
    /// Whether any heading can have a number.
    pub(super) fn has_numbered_outline(&self, out: &Builder<'_>) -> bool {
        let is_numbered = |level: ListLevel| level.numbering.is_ordered();
        let outline = LevelRef { style: self.outline, index: 0 }.list_style(out);
        (0..=MAX_LEVEL_INDEX).any(|index| outline.defined_level(index, out).is_some_and(is_numbered))
    }

    /// Numbers the outline as OpenOffice.org 1 did, as the setting `UseOldNumbering` asks.
    pub(super) fn use_old_numbering(&mut self, out: &mut Builder<'_>) {
        self.has_old_numbering = true;
        if let Some(outline) = self.outline {
            out.store_mut().update(outline, |outline| outline.zeroes_skipped_levels = true);
        }
    }

    /// Starts a list style or one of its levels. Returns the level, if it defines one.
    pub(super) fn start_list(
        &mut self,
        element: Element,
        tag: &StartTag<'_>,
        out: &mut Builder<'_>,
    ) -> Option<Id<ListLevel>> {
        let is_level = !matches!(element, Element::ListStyle | Element::OutlineStyle);
        if !out.wanted().details {
            if is_level {
                out.skip();
            }
            return None;
        }
        if is_level {
            let tag = odt::ListLevelStyleNumber(*tag);
            let level = self.list_style.and_then(|style| define_level(style, element, &tag, out));
            let bullet = tag.bullet_char().and_then(|bullet| bullet.chars().next()).filter(is_private_use);
            let Some(level) = level.filter(|_| bullet.is_some()) else {
                // The level's children have its indents.
                if !out.wanted().layout() {
                    out.skip();
                }
                return level;
            };
            // The bullet's font comes from the level's text style, unless a `style:text-properties` child overrides it.
            let open = OpenBullet { level, bullet };
            open.apply_font(self.text(tag.style_name(), out).symbols(), out);
            out.open(open);
            return Some(level);
        }
        // Before ODF 1.2 the outline style had no name, or was written as a list style named "Outline".
        let implied = if element == Element::OutlineStyle { "Outline" } else { "" };
        let name = odt::ListStyle(*tag).name().unwrap_or(implied);
        let is_outline = element == Element::OutlineStyle || name == "Outline" && self.outline.is_none();
        let style = out.store_mut().entry(LIST_STYLES.of(self.document), name);
        let is_consecutive = attribute(tag, TEXT, &["consecutive-numbering"]) == Some(true);
        let zeroes_skipped_levels = is_outline && self.has_old_numbering;
        out.store_mut().update(style, |style| {
            *style = ListStyle { is_defined: true, is_consecutive, zeroes_skipped_levels, ..*style }
        });
        self.list_style = Some(style);
        if is_outline {
            self.outline = Some(style);
        }
        None
    }
}

fn define_level(
    style: Id<ListStyle>,
    element: Element,
    tag: &odt::ListLevelStyleNumber<'_>,
    out: &mut Builder<'_>,
) -> Option<Id<ListLevel>> {
    let index @ ..=MAX_LEVEL_INDEX = tag.level().saturating_sub(1) else { return None };
    let format = tag.num_format().unwrap_or_default();
    let numbering = match format {
        _ if matches!(element, Element::ListLevelStyleBullet | Element::ListLevelStyleImage) => {
            Numbering::Bullet
        }
        "" => Numbering::None,
        "a" => Numbering::LowerLetter,
        "A" => Numbering::UpperLetter,
        "i" => Numbering::LowerRoman,
        "I" => Numbering::UpperRoman,
        _ => Numbering::Decimal,
    };
    let has_letter_sync = attribute(tag.raw(), STYLE, &["num-letter-sync"]) == Some(true);
    let numerals = match numbering {
        Numbering::LowerLetter if has_letter_sync => Some(Numerals::LOWER_DOUBLES),
        Numbering::UpperLetter if has_letter_sync => Some(Numerals::UPPER_DOUBLES),
        Numbering::Decimal => Numerals::named(format),
        _ => numbering.numerals(),
    };
    out.label_mut().clear();
    if numbering == Numbering::Bullet {
        out.label_mut().push_bullet(tag.bullet_char().and_then(|bullet| bullet.chars().next()));
    } else {
        compose_pattern(tag, index, numbering, out);
    }
    let pattern = Some(out.label_mut().intern());
    let level =
        ListLevel { pattern, start: tag.start_value(), numbering, numerals: numerals.unwrap_or_default() };
    let id = out.store().get(style).levels[index as usize].unwrap_or_else(|| out.store_mut().anonymous());
    out.store_mut().set(id, &level);
    out.store_mut().update(style, |style| style.levels[index as usize] = Some(id));
    Some(id)
}

/// Composes a level's pattern in the builder's label: `loext:num-list-format`, or else prefix, placeholders and suffix.
fn compose_pattern(
    tag: &odt::ListLevelStyleNumber<'_>,
    index: u32,
    numbering: Numbering,
    out: &mut Builder<'_>,
) {
    match tag.raw().attribute_ns(LOEXT_URI, "num-list-format") {
        Some(pattern) if numbering.is_ordered() => return out.label_mut().push(pattern.into()),
        _ => out.label_mut().push(tag.num_prefix().into()),
    }
    let first = index.saturating_sub(tag.display_levels().saturating_sub(1));
    for shown in (first..=index).filter(|_| numbering.is_ordered()) {
        out.label_mut().push(if shown == first { "%" } else { ".%" }.into());
        out.label_mut().push_numeral(Numerals::DECIMAL, shown + 1);
        out.label_mut().push("%".into());
    }
    out.label_mut().push(tag.num_suffix().into());
}
