//! Inline content other than spans and notes: white space, links, bookmarks, ruby and fields.

use pulldoc_core::StartTag;

use super::super::vocabulary::{self as odt, Element};
use super::{Mapper, frequent_attribute};
use crate::build::terms::*;
use crate::format::vocabulary::attribute;

impl Mapper {
    #[inline(always)]
    pub(super) fn start_inline(&mut self, element: Element, tag: &StartTag<'_>, out: &mut Builder<'_>) {
        use Element::*;
        match element {
            Space => out.spaces(odt::Space(*tag).count()),
            Tab => out.text("\t"),
            LineBreak => out.line_break(),
            Link => self.link(odt::Link(*tag).href(), odt::Link(*tag).title(), out),
            FrameLink => {
                self.link(odt::FrameLink(*tag).href(), odt::FrameLink(*tag).title(), out);
                out.element_group();
            }
            Bookmark | BookmarkStart | ReferenceMark | ReferenceMarkStart => {
                out.bookmark(frequent_attribute(tag, "name").into())
            }
            Ruby => {
                out.ruby();
                out.set_flags(ScopeFlags::ELEMENT_CONTENT, true);
            }
            RubyBase => {
                out.group();
                out.set_flags(ScopeFlags::ELEMENT_CONTENT, false);
            }
            RubyText => out.ruby_text(),
            _ => debug_assert!(false, "{element:?} has another topic"),
        }
    }

    /// Makes a citation a link, if it has an address.
    pub(super) fn start_citation(&self, tag: &odt::BibliographyMark<'_>, out: &mut Builder<'_>) {
        if let Some(address) = tag.url().map(str::trim_ascii).filter(|address| !address.is_empty()) {
            let target = match address.strip_prefix("doi:") {
                Some(name) => out.label_mut().set(&["https://doi.org/".into(), name.trim_ascii().into()]),
                None if address.starts_with("www.") => {
                    out.label_mut().set(&["https://".into(), address.into()])
                }
                None => return self.link(Some(address), None, out),
            };
            out.link(Link::to(target));
        }
    }

    pub(super) fn start_field(&mut self, element: Element, tag: &StartTag<'_>, out: &mut Builder<'_>) {
        match element {
            Element::HiddenParagraph
                if odt::HiddenText(*tag).is_hidden() == Some(true) && out.scope().in_paragraph() =>
            {
                out.hide_paragraph();
                return out.skip();
            }
            Element::HiddenParagraph => return out.skip(),
            Element::BookmarkRef | Element::ReferenceRef | Element::SequenceRef | Element::NoteRef => {
                if let Some(name) = frequent_attribute(tag, "ref-name").filter(|_| out.wanted().details) {
                    out.internal_link(name);
                }
            }
            Element::Sequence => out.implicit_bookmark(odt::VariableSet(*tag).ref_name().into()),
            _ if attribute(tag, odt::TEXT, &["display"]) == Some("none") && !out.hide_element() => return,
            _ => {}
        }
        out.field(tag.name().local().into());
    }
}
