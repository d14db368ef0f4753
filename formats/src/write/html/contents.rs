//! Builds the table of contents of a document that has pages, from the first heading of each page.

use alloc::string::String;
use alloc::vec::Vec;

use super::super::escape::{push_attribute, push_html};
use crate::event::nodes::Section;

#[derive(Debug, Default)]
pub(super) struct TableOfContents {
    /// The target and level of the open page, until it has had a heading.
    untitled: Option<(String, u32)>,
    /// The level of each open list.
    levels: Vec<u32>,
    html: String,
    entries: usize,
}

impl TableOfContents {
    pub(super) fn begin_page(&mut self, page: &Section<'_>) {
        self.untitled = page.id().filter(|_| page.level() > 0).map(|id| (["#", id].concat(), page.level()));
    }

    pub(super) fn size(&self) -> usize {
        self.html.len()
    }

    pub(super) fn add_heading(&mut self, title: &str) {
        let Some((target, level)) = self.untitled.take() else { return };
        while self.levels.len() > 1 && self.levels[self.levels.len() - 2] >= level {
            self.levels.pop();
            self.html.push_str("</li></ul>");
        }
        match self.levels.last_mut() {
            Some(last) if *last >= level => {
                *last = level;
                self.html.push_str("</li>\n");
            }
            _ => {
                self.levels.push(level);
                self.html.push_str("<ul>\n");
            }
        }
        self.html.push_str("<li><a");
        push_attribute(&mut self.html, "href", &target);
        self.html.push('>');
        push_html(&mut self.html, title.trim());
        self.html.push_str("</a>");
        self.entries += 1;
    }

    /// The `<nav>` element, or nothing for under two entries. It is written last, and the style sheet moves it to the
    /// front.
    pub(super) fn finish(&self) -> String {
        match self.entries {
            0 | 1 => String::new(),
            _ => [
                "<nav><details open><summary>Contents</summary>\n",
                &self.html,
                &"</li></ul>".repeat(self.levels.len()),
                "\n</details></nav>\n",
            ]
            .concat(),
        }
    }
}
