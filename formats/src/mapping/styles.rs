//! Named styles and their inheritance.

use pulldoc_core::{Error, ErrorKind};

use super::builder::Builder;
use crate::arena::{Lane, records};
use crate::event::style::Style;

const UNDEFINED: u32 = 0;
const DEFINED: u32 = 1;
const RESOLVING: u32 = 2;
const RESOLVED: u32 = 3;

records! {
    struct Entry {
        /// The name to show, if it is not the key.
        alias: u32,
        parent: u32,
        state: u32,
        style: Style,
    }
}

impl Builder<'_> {
    /// The node of a style, which may be defined later or never.
    pub(crate) fn style_node(&mut self, space: u32, name: &str) -> u32 {
        self.entry::<Entry>(space, &[name.into()])
    }

    pub(crate) fn is_style_defined(&self, node: u32) -> bool {
        self.get::<Entry>(node).state != UNDEFINED
    }

    /// Defines a style, over any earlier definition. A `parent` of 0 keeps the earlier one.
    pub(crate) fn define_style(&mut self, node: u32, parent: u32, style: &Style) {
        self.update(node, |entry: &mut Entry| {
            (entry.style, entry.state) = (style.over(&entry.style), DEFINED);
            entry.parent = if parent == 0 { entry.parent } else { parent };
        });
    }

    /// Gives a style that has not been defined a parent, in case it never is.
    pub(crate) fn set_fallback_parent(&mut self, node: u32, parent: u32) {
        self.update(node, |entry: &mut Entry| {
            if entry.state == UNDEFINED && node != parent {
                (entry.parent, entry.state) = (parent, DEFINED);
            }
        });
    }

    /// The style with all that it inherits. Each chain is walked once, however long it is.
    #[inline]
    pub(crate) fn resolve_style(&mut self, node: u32) -> Style {
        match self.get::<Entry>(node) {
            Entry { state: DEFINED, .. } => self.resolve_chain(node),
            entry => entry.style,
        }
    }

    #[cold]
    fn resolve_chain(&mut self, mut node: u32) -> Style {
        let base = self.arena.len(Lane::Lines);
        let mut entry = self.get::<Entry>(node);
        while entry.state == DEFINED && self.arena.failure.is_none() {
            self.arena.push_record(Lane::Lines, &node);
            self.update(node, |entry: &mut Entry| entry.state = RESOLVING);
            (node, entry) = (entry.parent, self.get(entry.parent));
        }
        let mut style = entry.style;
        if entry.state == RESOLVING {
            let warning = Error::new(ErrorKind::Cycle)
                .with_message("a style inherits from itself")
                .with_detail(self.key(node));
            self.warn(warning);
        }
        while self.arena.len(Lane::Lines) > base {
            let node = self.arena.pop(Lane::Lines).unwrap_or(0);
            self.update(node, |entry: &mut Entry| {
                style = entry.style.over(&style);
                (entry.style, entry.state) = (style, RESOLVED);
            });
        }
        style
    }

    /// Sets a style's font, and with it whether the pitch is fixed.
    pub(crate) fn set_font(&mut self, style: &mut Style, name: &str) {
        style.font = self.intern(name.trim_matches(['\'', '"', ' ']));
        style.set(Style::MONOSPACE, Style::is_monospace(name));
    }

    /// Sets a style's language from a tag that may be spelled `en_GB`.
    pub(crate) fn set_language(&mut self, style: &mut Style, language: &str, country: Option<&str>) {
        let (language, country) = language
            .split_once('_')
            .map_or((language, country), |(language, country)| (language, Some(country)));
        style.language = match country.filter(|country| !matches!(*country, "" | "none")) {
            _ if !(language.len() > 1 && language.starts_with(char::is_alphabetic))
                || matches!(language, "none" | "zxx") =>
            {
                0
            }
            Some(country) => self.intern_parts(&[language.into(), "-".into(), country.into()]),
            None => self.intern(language),
        };
    }
}
