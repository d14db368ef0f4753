//! The lists that a viewer generates, such as contents and indexes, and the links in them.

use super::Builder;
use super::blocks::Section;
use super::inline::Link;
use super::lists::FlatItem;
use crate::event::nodes::{Numbering, SectionKind};
use crate::event::style::{Style, StyleFlags};
use crate::event::{slug, without_outline_number};
use crate::store::Str;

impl Builder<'_> {
    /// Opens the section of a generated list. Its title is a bold paragraph, so that it adds no heading to the outline.
    pub(crate) fn generated_list(&mut self, title: Option<Str<'_>>) {
        debug_assert!(self.wanted().generated_lists);
        self.end_flat_lists();
        self.section(Section { kind: SectionKind::Index, id: Str::EMPTY, level: 0 });
        let mut style = Style::default();
        style.set_body_text();
        self.group();
        self.restyle(&style);
        if let Some(title) = title {
            self.as_child(|out| {
                out.paragraph(&Style::with(StyleFlags::BOLD));
                out.generated(title);
            });
        }
    }

    /// Writes one entry of the open generated list, with whatever `content` writes. This overwrites the label.
    pub(crate) fn generated_list_entry(&mut self, level: u32, content: impl FnOnce(&mut Self)) {
        // Charge each entry as expansion: one element can request a whole list, and a file can have many such elements.
        const COST: u64 = 128;
        if self.charge().expansion(COST) {
            self.as_child(|out| {
                out.label_mut().clear();
                out.flat_item(FlatItem { level, list: 0, numbering: Numbering::None, number: 0 });
                out.paragraph(&Style::default());
                content(out);
            });
        }
    }

    /// Opens a link to the heading that the label names, in the form of [`Link::heading`](crate::nodes::Link::heading).
    pub(crate) fn heading_link(&mut self, title: Str<'_>) {
        let heading = self.label_span();
        let words = without_outline_number(self.store().read(heading)).len() as u32;
        let mut rest = self.store().trimmed(heading.part(heading.len() - words, heading.len()));
        // Charge work, because the target is built one character at a time.
        self.charge().work(100 * u64::from(words));
        self.label_mut().push("#".into());
        while let Some(letter) = self.store().take_char(&mut rest) {
            slug(letter.encode_utf8(&mut [0; 4])).for_each(|letter| self.label_mut().push_char(letter));
        }
        let both = self.label_span();
        let target = both.part(heading.len(), both.len());
        self.link(Link { target: target.into(), title, heading: heading.into() });
    }
}
