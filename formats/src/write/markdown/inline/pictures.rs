//! Writes pictures: inline, or on a line of their own if they float.

use alloc::string::String;

use pulldoc_core::internal::LONG_STRING;

use super::super::autolink::AutolinkMode;
use super::super::escape::{LineMode, escape, push_destination};
use super::{DELETED, INSERTED, Inline, MUTED};

fn push_picture(out: &mut String, alternative: &str, address: &str) {
    // A caret would make the text a note's reference.
    out.push_str(if alternative.starts_with('^') { "![\\" } else { "![" });
    escape(out, alternative, LineMode::OneLine, AutolinkMode::Ignored);
    push_destination(out, address);
}

impl Inline {
    pub(in super::super) fn picture(&mut self, alternative: &str, address: &str) {
        self.needs_space |= self.text.chars().next_back().is_none_or(char::is_whitespace);
        self.add(true, |out| push_picture(out, alternative, address));
    }

    #[inline(never)]
    pub(super) fn space_before(&mut self, text: &str) {
        self.needs_space = false;
        if text.starts_with(char::is_alphanumeric) {
            self.add(false, |out| out.push(' '));
        }
    }

    /// Appends a picture as a line of its own, with the link around it. Returns false if it must stay inline.
    pub(in super::super) fn push_floating(&self, out: &mut String, alternative: &str, address: &str) -> bool {
        let style = self.style();
        let link = style.link.checked_sub(1).map(|index| &self.links[index]);
        if style.marks & (INSERTED | DELETED | MUTED) != 0
            || link.is_some_and(|link| link.len() > LONG_STRING)
        {
            return false;
        }
        out.extend(link.map(|_| '['));
        push_picture(out, alternative, address);
        link.into_iter().for_each(|link| link.push_to(out));
        out.push('\n');
        true
    }
}
