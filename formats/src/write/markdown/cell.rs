//! Renders a cell's content as the single line that a pipe table allows, and notes what that loses.

use alloc::string::String;
use core::fmt::Write;

use super::escape::push_inside_line;
use super::flow::Marker;

#[derive(Debug, Default)]
pub(super) struct CellLine {
    pub(super) text: String,
    /// The line would lose too much of what the cell holds: a table, a heading, nested lists or lines of code.
    pub(super) needs_blocks: bool,
    /// The line differs from the cell's content rendered as blocks.
    pub(super) differs: bool,
    /// How many lists are open.
    pub(super) lists: usize,
    /// The last paragraph was code.
    was_code: bool,
}

impl CellLine {
    /// Adds a paragraph, which starts an item if it has a marker.
    pub(super) fn add(&mut self, marker: Option<Marker>, text: &str, has_html: bool) {
        if !self.text.is_empty() {
            self.text.push_str(if has_html { "<br>" } else { " " });
            self.differs = true;
        }
        let _ = match marker {
            Some(Marker::Bullet) => self.text.write_str("• "),
            Some(Marker::Number { number, delimiter }) => write!(self.text, "{number}{delimiter} "),
            None => Ok(()),
        };
        self.differs |= marker.is_some();
        self.needs_blocks |= self.lists > 1;
        self.was_code = false;
        let len = self.text.len();
        push_inside_line(&mut self.text, text);
        self.differs |= self.text.len() - len < text.len();
    }

    /// As [`Self::add`], for a paragraph of code whose own text is `code`.
    pub(super) fn add_code(&mut self, marker: Option<Marker>, text: &str, code: &str, has_html: bool) {
        self.needs_blocks |= self.was_code || code.starts_with([' ', '\t']) || code.contains('\n');
        self.add(marker, text, has_html);
        self.was_code = true;
    }
}
