//! Sections, and the indexes and tables of contents that the file stores.

use pulldoc_core::StartTag;

use super::super::values::Display;
use super::super::vocabulary::{self as odt, Element};
use super::Mapper;
use crate::build::terms::*;
use crate::event::nodes::SectionKind;

/// Whether the element is a table of contents, an index or a bibliography.
pub(super) fn is_index(element: Element) -> bool {
    use Element::*;
    matches!(
        element,
        TableOfContent
            | IllustrationIndex
            | TableIndex
            | ObjectIndex
            | UserIndex
            | AlphabeticalIndex
            | Bibliography
    )
}

impl Mapper {
    /// Opens a section or an index.
    pub(super) fn start_section(&self, element: Element, section: &odt::Section<'_>, out: &mut Builder<'_>) {
        let is_hidden = element == Element::Section
            && match section.display() {
                Display::Condition => section.is_hidden() == Some(true),
                display => display == Display::Hidden,
            };
        if !is_hidden || out.hide_element() {
            let kind = if element == Element::Section { SectionKind::Plain } else { SectionKind::Index };
            out.section(Section { kind, id: section.name().into(), level: 0 });
            if out.wanted().layout() {
                self.lay_out_section(section.raw(), out);
            }
        }
    }

    /// Stores the file that the open section links to, for a warning if the section turns out to have no text.
    pub(super) fn start_section_source(&mut self, tag: &StartTag<'_>, out: &mut Builder<'_>) {
        self.linked_part = Some(out.store_mut().intern_parts(&[odt::SectionSource(*tag).href().into()]));
    }
}
