//! Text, its white space, and line breaks.

use super::Builder;
use crate::event::style::Style;
use crate::event::view::{Leaf, Node};
use crate::store::Held;
use crate::tape::Gap;
use crate::value::may_be_letter;
use crate::value::script::Script;

fn is_space(byte: u8) -> bool {
    matches!(byte, b' ' | b'\t' | b'\n' | b'\r')
}

/// Whether there is no control character and no two spaces in a row.
#[inline(always)]
fn needs_no_collapsing(text: &[u8]) -> bool {
    const ONES: u64 = u64::MAX / 255;
    let is_clean = |word: &[u8; 8]| {
        let word = u64::from_le_bytes(*word);
        let below = |bound: u64| !(((word & (ONES * 0x7F)) + ONES * (0x80 - bound)) | word) & (ONES * 0x80);
        below(0x20) | below(0x21) & below(0x21) >> 8 == 0
    };
    match text.last_chunk() {
        // Words overlap by a byte, so that each pair of neighbours lies within one.
        Some(last) => {
            let mut rest = text;
            while let Some(word) = rest.first_chunk() {
                if !is_clean(word) {
                    return false;
                }
                rest = &rest[7..];
            }
            is_clean(last)
        }
        None => {
            is_clean(&text.iter().fold(ONES * 0x78, |word, &byte| word << 8 | u64::from(byte)).to_le_bytes())
        }
    }
}

impl Builder<'_> {
    /// Writes text as it is. It holds no line end.
    #[inline]
    pub(crate) fn text(&mut self, text: &str) {
        match text {
            "" => {}
            _ if self.is_plain() => self.tape.write_text(text, &mut self.store.arena),
            _ => self.marked_text(text),
        }
    }

    /// Writes text that needs more than copying.
    #[inline(never)]
    fn marked_text(&mut self, mut text: &str) {
        self.fill_gap(text.starts_with(char::is_alphanumeric));
        let style = self.nesting.top().style;
        let mut script = self.changes.script();
        if style.has(Style::VARIED) && !(script == Script::Latin && text.is_ascii()) {
            // A script that looks like Latin needs no run.
            let is_own = |script: &Script| style.in_script(*script).flags() != style.flags();
            let shown_as = |character| Some(Some(Script::of(character)?).filter(is_own).unwrap_or_default());
            while let Some((at, other)) = text
                .char_indices()
                .find_map(|(at, character)| Some((at, shown_as(character).filter(|&other| other != script)?)))
            {
                self.text_in(script, &text[..at]);
                script = other;
                text = &text[at..];
            }
        }
        self.text_in(script, text);
    }

    /// Something that is left out takes room here, so the words on its two sides are not one.
    pub(crate) fn part_words(&mut self) {
        if self.in_paragraph() && !self.is_suppressed() {
            self.tape.owe_gap(Gap::Space);
        }
    }

    fn fill_gap(&mut self, starts_word: bool) {
        if !self.tape.owes_gap() || self.is_suppressed() {
            return;
        }
        match self.tape.take_gap() {
            _ if !starts_word || !may_be_letter(self.tape.last_byte()) => {}
            Gap::Space => self.text_in(Script::Latin, " "),
            Gap::GeneratedSpace => self.generated(" ".into()),
            Gap::Nothing => {}
        }
    }

    /// Gives generated content that stands in a box of its own, apart from the words around it.
    pub(crate) fn boxed(&mut self, content: impl FnOnce(&mut Self)) {
        if self.begin_visible() {
            if self.tape.last_byte() > b' ' {
                self.generated(" ".into());
            }
            content(self);
            self.tape.set_last_byte(b'a');
            self.tape.owe_gap(Gap::GeneratedSpace);
        }
    }

    fn text_in(&mut self, script: Script, text: &str) {
        if text.is_empty() || !self.begin_visible_in(script) {
            return;
        }
        let font = self.nesting.top().style.symbols().filter(|_| cfg!(feature = "symbols"));
        let Some(font) = font.filter(|_| !text.is_ascii()) else {
            return self.tape.write_text(text, &mut self.store.arena);
        };
        for character in text.chars() {
            let drawn = font.drawn(character).unwrap_or(character);
            self.tape.write_text(drawn.encode_utf8(&mut [0; 4]), &mut self.store.arena);
        }
    }

    /// Writes text in which a line end is a line break.
    pub(crate) fn lines(&mut self, mut text: &str) {
        while let Some(at) = memchr::memchr2(b'\n', b'\r', text.as_bytes()) {
            self.text(&text[..at]);
            self.line_break();
            text = &text[at + 1..];
        }
        self.text(text);
    }

    /// Writes a held string, with a space for each line end.
    pub(crate) fn held_text(&mut self, mut text: Held) {
        if cfg!(feature = "symbols") && self.is_within(Style::SYMBOLS) && self.store.may_copy(text) {
            while let Some(letter) = self.take_char(&mut text) {
                self.text(if matches!(letter, '\n' | '\r') { ' ' } else { letter }.encode_utf8(&mut [0; 4]));
            }
        } else if !text.is_empty() && self.store.may_copy(text) && self.begin_visible() {
            self.fill_gap(self.read_bytes(text).first().copied().is_some_and(may_be_letter));
            self.tape.write_held_text(text, &mut self.store.arena);
        }
    }

    /// Writes text in which each run of white space is one space, and none at either end of the paragraph.
    #[inline(always)]
    pub(crate) fn collapsed(&mut self, text: &str) {
        match text.as_bytes() {
            bytes @ [first, ..]
                if self.is_plain()
                    && (*first != b' ' || !self.tape.drops_space())
                    && needs_no_collapsing(bytes) =>
            {
                self.tape.write_collapsed_text(text, &mut self.store.arena)
            }
            _ => self.collapse(text),
        }
    }

    fn collapse(&mut self, text: &str) {
        let mut text = self.without_layout(text);
        while !text.is_empty() {
            let word_len = text.bytes().position(is_space).unwrap_or(text.len());
            self.text(&text[..word_len]);
            let rest = text[word_len..].trim_start_matches([' ', '\t', '\n', '\r']);
            let has_space = rest.len() + word_len < text.len();
            if has_space
                && self.in_paragraph()
                && !self.tape.drops_space()
                && self.begin_visible_in(self.changes.script())
            {
                self.tape.write_collapsed_text(" ", &mut self.store.arena);
            }
            text = rest;
        }
    }

    /// Whether white space here only lays out the markup. [`Style::ELEMENTS_ONLY`] makes it so.
    #[inline]
    pub(crate) fn holds_only_elements(&self) -> bool {
        self.nesting.top().style.has(Style::ELEMENTS_ONLY)
    }

    /// Drops the white space that only lays out markup, up to the first other character.
    fn without_layout<'t>(&mut self, text: &'t str) -> &'t str {
        if self.in_paragraph() && !self.holds_only_elements() {
            return text;
        }
        let text = text.trim_ascii_start();
        if !text.is_empty() && self.in_paragraph() {
            self.nesting.top_mut().style.clear(Style::ELEMENTS_ONLY);
        }
        text
    }

    /// What follows continues a paragraph, so a space at its start counts.
    pub(crate) fn keep_leading_space(&mut self) {
        self.tape.keep_next_space();
    }

    /// Writes spaces that are not collapsed.
    pub(crate) fn spaces(&mut self, count: u32) {
        const SPACES: &str = "                                                                ";
        if count < 2 || self.expand(count.into()) {
            (0..count as usize)
                .step_by(SPACES.len())
                .for_each(|done| self.text(&SPACES[..SPACES.len().min(count as usize - done)]));
        }
    }

    pub(crate) fn line_break(&mut self) {
        if self.begin_visible() {
            self.write_leaf(Node::of_leaf(Leaf::LineBreak), &[]);
            self.tape.set_last_byte(0);
        }
    }

    /// A line break with no collapsible space on either side.
    pub(crate) fn tight_line_break(&mut self) {
        if self.is_suppressed() {
            return;
        }
        if self.in_paragraph() {
            self.tape.trim_line(&mut self.store.arena);
        }
        self.line_break();
        self.tape.drop_next_space();
    }

    pub(crate) fn page_break(&mut self) {
        if !self.is_suppressed() {
            self.write_leaf(Node::of_leaf(Leaf::PageBreak), &[]);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn words_at_a_time_find_what_bytes_at_a_time_do() {
        let bytes = [0, b'\t', 0x1F, b' ', b'!', b'~', 0x7F, 0x80, 0x9F, 0xA0, 0xFF];
        for len in 2..20 {
            for at in 0..len - 1 {
                for pair in bytes.iter().flat_map(|&first| bytes.map(|second| [first, second])) {
                    let mut text = [b'a'; 20];
                    text[at..at + 2].copy_from_slice(&pair);
                    let is_clean = pair != *b"  " && pair.iter().all(|&byte| byte >= b' ');
                    assert_eq!(needs_no_collapsing(&text[..len]), is_clean, "{pair:?} at {at} of {len}");
                }
            }
        }
    }
}
