//! Named styles and their inheritance.

use pulldoc_core::{Error, ErrorKind};

use super::Builder;
use crate::event::properties::Properties;
use crate::event::style::{FlagsOnly, Style, StyleFlags};
use crate::store::{Id, Lane, LookupTable, Record, Stack, StoredStr, Str, records};
use crate::value::symbols::SymbolFont;

/// The styles that are waiting for their parent to be resolved.
const ANCESTORS: Stack<Id<NamedStyle>> = Stack::new(Lane::Ancestors);

records! {
    enum Resolution {
        /// The style has been referred to, but not defined.
        Undefined,
        Defined,
        Resolving,
        /// The style has been merged with everything that it inherits.
        Resolved,
    }

    /// A named style. A reference can create its entry before its definition, which may never come.
    pub(crate) struct NamedStyle: StoredStr as name {
        parent: Option<Id<NamedStyle>>,
        resolution: Resolution,
        style: Style,
    }

    /// The smaller form in which a [`NamedStyle`] is stored if only words are wanted.
    struct WordsOnlyStyle {
        name: StoredStr,
        parent: Option<Id<NamedStyle>>,
        resolution: Resolution,
        flags: FlagsOnly,
    }
}

const _: () = assert!(WordsOnlyStyle::SIZE <= NamedStyle::SIZE, "it must fit in an entry of that size");

fn words_only_id(id: Id<NamedStyle>) -> Id<WordsOnlyStyle> {
    Id::at(id.offset())
}

/// Answers questions about named styles.
#[derive(Clone, Copy)]
pub(crate) struct StyleSheet<'a, 'm> {
    out: &'a Builder<'m>,
}

impl<'m> Builder<'m> {
    #[inline(always)]
    pub(crate) fn styles(&self) -> StyleSheet<'_, 'm> {
        StyleSheet { out: self }
    }
}

impl StyleSheet<'_, '_> {
    #[inline]
    fn get(self, id: Id<NamedStyle>) -> NamedStyle {
        if self.out.wanted().details {
            return self.out.store().get(id);
        }
        let WordsOnlyStyle { name, parent, resolution, flags } = self.out.store().get(words_only_id(id));
        NamedStyle { name, parent, resolution, style: flags.into() }
    }

    #[inline]
    pub(crate) fn is_defined(self, id: Id<NamedStyle>) -> bool {
        self.out.styles().get(id).resolution != Resolution::Undefined
    }

    /// The style that [`StyleSheetMut::resolve_named`] has cached under this name, if any.
    #[inline(always)]
    pub(crate) fn recent(self, table: LookupTable<str, NamedStyle>, name: &str) -> Option<Id<NamedStyle>> {
        self.out.style_cache.get(table.number, name, &self.out.store).map(|(id, _)| id)
    }

    pub(crate) fn parent(self, id: Id<NamedStyle>) -> Option<Id<NamedStyle>> {
        self.out.styles().get(id).parent
    }
}

/// Defines and resolves named styles.
pub(crate) struct StyleSheetMut<'a, 'm> {
    out: &'a mut Builder<'m>,
}

impl<'m> Builder<'m> {
    #[inline(always)]
    pub(crate) fn styles_mut(&mut self) -> StyleSheetMut<'_, 'm> {
        StyleSheetMut { out: self }
    }
}

impl StyleSheetMut<'_, '_> {
    /// Finds the style with this name, or inserts an undefined one. It takes less memory if only words are wanted.
    #[inline]
    pub(crate) fn entry(self, table: LookupTable<str, NamedStyle>, name: Str<'_>) -> Id<NamedStyle> {
        let len = if self.out.wanted().details { NamedStyle::SIZE } else { WordsOnlyStyle::SIZE };
        self.out.store.entry_of_len(table, &[name], len)
    }

    #[inline]
    fn set(self, id: Id<NamedStyle>, entry: &NamedStyle) {
        if self.out.wanted().details {
            return self.out.store_mut().set(id, entry);
        }
        let NamedStyle { name, parent, resolution, style } = *entry;
        self.out
            .store_mut()
            .set(words_only_id(id), &WordsOnlyStyle { name, parent, resolution, flags: style.into() });
    }

    /// Defines a style, on top of any earlier definition. If `parent` is `None`, the earlier parent stays.
    pub(crate) fn define(self, id: Id<NamedStyle>, parent: Option<Id<NamedStyle>>, style: &Style) {
        self.out.style_cache.forget();
        let mut entry = self.out.styles().get(id);
        entry.style = style.over(&entry.style);
        entry.parent = parent.or(entry.parent);
        entry.resolution = Resolution::Defined;
        self.out.styles_mut().set(id, &entry);
    }

    /// Gives an undefined style a parent, which applies unless a later definition names another.
    pub(crate) fn set_fallback_parent(self, id: Id<NamedStyle>, parent: Id<NamedStyle>) {
        if id != parent && !self.out.styles().is_defined(id) {
            self.out.styles_mut().define(id, Some(parent), &Style::default());
        }
    }

    /// The style merged with everything that it inherits. The result is stored, so each chain is walked only once.
    #[inline]
    pub(crate) fn resolve(self, id: Option<Id<NamedStyle>>) -> Style {
        let Some(id) = id else { return Style::default() };
        match self.out.styles().get(id) {
            NamedStyle { resolution: Resolution::Defined, .. } => self.out.styles_mut().resolve_chain(id),
            entry => entry.style,
        }
    }

    /// The layout of a style, merged with everything that it inherits.
    pub(crate) fn resolve_layout(self, id: Option<Id<NamedStyle>>) -> Properties {
        self.out.styles_mut().resolve(id);
        self.out.stored_layout(id)
    }

    /// Looks a style up with `find`, and resolves it. The result is cached under `name` and `table`, the table that
    /// `find` searches first. So `find` must depend only on those two and on the style definitions.
    #[inline(always)]
    pub(crate) fn resolve_named(
        self,
        table: LookupTable<str, NamedStyle>,
        name: &str,
        find: impl FnOnce(&Builder<'_>) -> Option<Id<NamedStyle>>,
    ) -> Style {
        self.out
            .style_cache
            .get(table.number, name, &self.out.store)
            .map_or_else(|| self.out.styles_mut().resolve_uncached(table, name, find), |(_, style)| style)
    }

    #[inline(never)]
    fn resolve_uncached(
        self,
        table: LookupTable<str, NamedStyle>,
        name: &str,
        find: impl FnOnce(&Builder<'_>) -> Option<Id<NamedStyle>>,
    ) -> Style {
        let id = find(self.out);
        let style = self.out.styles_mut().resolve(id);
        // The cache compares `name` with the style's key, so a fallback for an unknown name could never be a hit.
        if let Some(id) =
            id.filter(|&id| cfg!(feature = "fast") && self.out.store.strings().key(id) == name.as_bytes())
        {
            self.out.style_cache.insert(table.number, name, id, &style);
        }
        style
    }

    #[cold]
    fn resolve_chain(self, first: Id<NamedStyle>) -> Style {
        debug_assert_eq!(ANCESTORS.len(self.out), 0);
        let mut style = Style::default();
        let mut next = Some(first);
        while let Some(id) = next.filter(|_| !self.out.has_failed()) {
            let entry = self.out.styles().get(id);
            if entry.resolution == Resolution::Resolving {
                let warning = Error::new(ErrorKind::Cycle).with_message("a style inherits from itself");
                let warning = warning.with_detail(self.out.store().read(self.out.store().key(id)));
                self.out.warn().of(warning);
            }
            if entry.resolution != Resolution::Defined {
                style = entry.style;
                break;
            }
            ANCESTORS.push(&id, self.out);
            self.out.styles_mut().set(id, &NamedStyle { resolution: Resolution::Resolving, ..entry });
            next = entry.parent;
        }
        while let Some(id) = self.out.store.arena.pop(ANCESTORS) {
            let entry = self.out.styles().get(id);
            style = entry.style.over(&style);
            if self.out.wanted().layout() {
                let mut layout = self.out.stored_layout(entry.parent);
                layout.apply(&self.out.stored_layout(Some(id)));
                self.out.store_layout(id, &layout);
            }
            self.out.styles_mut().set(id, &NamedStyle { resolution: Resolution::Resolved, style, ..entry });
        }
        style
    }

    /// Sets a style's font, and infers from the name whether it is monospaced or a symbol font.
    pub(crate) fn set_font(self, style: &mut Style, name: &str) {
        if self.out.wanted().details {
            style.set_font(self.out.store_mut().intern(name.trim_matches(['\'', '"', ' '])));
            style.set(StyleFlags::MONOSPACE, Style::is_monospace(name));
        }
        style.set_symbols(SymbolFont::named(name));
    }

    /// Sets a style's language as a tag like `en-GB`. The country may come separately, or be part of `language` as in
    /// `en_GB`.
    pub(crate) fn set_language(self, style: &mut Style, language: &str, country: Option<&str>) {
        let (language, country) = match language.split_once('_') {
            Some((language, country)) => (language, Some(country)),
            None => (language, country),
        };
        let is_language = language.len() > 1
            && language.starts_with(char::is_alphabetic)
            && !matches!(language, "none" | "zxx");
        style.set_language(match country {
            _ if !is_language => None,
            None | Some("" | "none") => self.out.store_mut().intern(language),
            Some(country) => {
                Some(self.out.store_mut().intern_parts(&[language.into(), "-".into(), country.into()]))
            }
        });
    }
}
