//! Text, its white space, and line breaks.

use pulldoc_core::internal::skip_single_spaced;

use super::Builder;
use super::nesting::ScopeFlags;
use crate::event::layout::PageCause;
use crate::event::style::StyleFlags;
use crate::event::view::{Leaf, Node};
use crate::setup::HAS_FIDELITY;
use crate::store::StrSpan;
use crate::tape::Gap;
use crate::value::bulk::needs_no_collapsing;
use crate::value::may_be_letter;
use crate::value::script::Script;

fn is_space(byte: u8) -> bool {
    matches!(byte, b' ' | b'\t' | b'\n' | b'\r')
}

fn word_len(text: &[u8]) -> usize {
    text.iter().position(|&byte| is_space(byte)).unwrap_or(text.len())
}

/// The length of a prefix that needs no collapsing: the first word, and possibly more words separated by single spaces.
fn words_len(text: &[u8]) -> usize {
    let first = word_len(text);
    let regular = text.get(..skip_single_spaced(text, first)).filter(|_| first > 0).unwrap_or_default();
    regular.trim_ascii_end().len().max(first)
}

impl Builder<'_> {
    /// Writes text without collapsing its white space. The text must contain no line end.
    #[inline]
    pub(crate) fn text(&mut self, text: &str) {
        match text {
            "" => {}
            _ if self.can_copy_text() => self.tape.write_text(text, &mut self.store.arena),
            _ => self.text_slow_path(text),
        }
    }

    /// Writes text that needs more than a copy: it may be outside a paragraph, hidden, changed, in a symbol font, after
    /// a pending gap, or in a style that varies by script.
    #[inline(never)]
    fn text_slow_path(&mut self, mut text: &str) {
        self.fill_gap(text.starts_with(char::is_alphanumeric));
        let style = self.nesting.top().style;
        let mut script = self.changes.script();
        let varies = self.wanted().inline_tags && self.scope().has(ScopeFlags::VARIES_BY_SCRIPT);
        // A script whose style is the same as for Latin needs no run of its own.
        let is_own = |script: &Script| style.in_script(*script).flags() != style.flags();
        if HAS_FIDELITY && varies {
            // Punctuation has the script of the letters before it, even if those are in another run.
            let last_byte = self.tape.last_byte();
            let earlier = self.last_script.filter(|_| last_byte != 0 && !last_byte.is_ascii_alphanumeric());
            *self.last_script = text.chars().rev().find_map(Script::of).or(earlier);
            if text.starts_with(|first| Script::of(first).is_none()) {
                script = earlier.filter(is_own).unwrap_or(script);
            }
        }
        if varies && !(script == Script::Latin && text.is_ascii()) {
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

    /// Keeps the words on either side of omitted content apart, by a space if they would otherwise run together.
    pub(crate) fn separate_words(&mut self) {
        if self.scope().in_paragraph() && !self.is_suppressed() {
            self.tape.add_pending_gap(Gap::Space);
        }
    }

    /// Writes the pending separator, if it falls between two words.
    fn fill_gap(&mut self, starts_word: bool) {
        if !self.tape.has_pending_gap() || self.is_suppressed() {
            return;
        }
        match self.tape.take_gap() {
            _ if !starts_word || !may_be_letter(self.tape.last_byte()) => {}
            Gap::Space => self.text_in(Script::Latin, " "),
            Gap::GeneratedSpace => self.generated(" ".into()),
            Gap::Nothing => {}
        }
    }

    /// Writes generated content that is laid out in a box of its own, with generated spaces between it and adjacent
    /// words.
    pub(crate) fn inline_block(&mut self, content: impl FnOnce(&mut Self)) {
        if self.begin_visible() {
            if self.tape.last_byte() > b' ' {
                self.generated(" ".into());
            }
            content(self);
            self.tape.set_last_byte(b'a');
            self.tape.add_pending_gap(Gap::GeneratedSpace);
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
            let drawn = font.to_unicode(character).unwrap_or(character);
            self.tape.write_text(drawn.encode_utf8(&mut [0; 4]), &mut self.store.arena);
        }
    }

    /// Writes text, with a line break for each line end.
    pub(crate) fn lines(&mut self, mut text: &str) {
        while let Some(at) = memchr::memchr2(b'\n', b'\r', text.as_bytes()) {
            self.text(&text[..at]);
            self.line_break();
            text = &text[at + 1..];
        }
        self.text(text);
    }

    /// Writes a stored span as text, replacing each line end with a space.
    pub(crate) fn text_from_span(&mut self, mut text: StrSpan) {
        if cfg!(feature = "symbols")
            && self.nesting.top().style.has(StyleFlags::SYMBOLS)
            && self.store.may_copy(text)
        {
            while let Some(letter) = self.store().take_char(&mut text) {
                self.text(if matches!(letter, '\n' | '\r') { ' ' } else { letter }.encode_utf8(&mut [0; 4]));
            }
        } else if !text.is_empty() && self.store.may_copy(text) && self.begin_visible() {
            self.fill_gap(self.store().read_bytes(text).first().copied().is_some_and(may_be_letter));
            self.tape.write_span(text, &mut self.store.arena);
        }
    }

    /// Writes text with each run of white space collapsed to one space. Spaces at either end of the paragraph are
    /// dropped.
    #[inline(always)]
    pub(crate) fn collapsed(&mut self, text: &str) {
        match text.as_bytes() {
            bytes @ [first, ..]
                if self.can_copy_text()
                    && (*first != b' ' || !self.tape.drops_space())
                    && needs_no_collapsing(bytes) =>
            {
                self.tape.write_collapsed_text(text, &mut self.store.arena)
            }
            _ => self.collapse(text),
        }
    }

    fn collapse(&mut self, text: &str) {
        let mut text = self.trim_indentation(text);
        while !text.is_empty() {
            let len =
                if self.can_copy_text() { words_len(text.as_bytes()) } else { word_len(text.as_bytes()) };
            self.text(&text[..len]);
            let rest = text[len..].trim_start_matches([' ', '\t', '\n', '\r']);
            let has_space = rest.len() + len < text.len();
            if has_space
                && self.scope().in_paragraph()
                && !self.tape.drops_space()
                && self.begin_visible_in(self.changes.script())
            {
                self.tape.write_collapsed_text(" ", &mut self.store.arena);
            }
            text = rest;
        }
    }

    /// Drops leading white space where it only indents the markup: outside a paragraph, or in element content.
    fn trim_indentation<'t>(&mut self, text: &'t str) -> &'t str {
        if self.scope().in_paragraph() && !self.scope().has(ScopeFlags::ELEMENT_CONTENT) {
            return text;
        }
        let text = text.trim_ascii_start();
        if !text.is_empty() && self.scope().in_paragraph() {
            self.set_flags(ScopeFlags::ELEMENT_CONTENT, false);
        }
        text
    }

    /// Keeps a collapsible space at the start of the next text, because that text continues an earlier paragraph.
    pub(crate) fn keep_leading_space(&mut self) {
        self.tape.keep_next_space();
    }

    /// Writes spaces that are not collapsed.
    pub(crate) fn spaces(&mut self, count: u32) {
        const SPACES: &str = "                                                                ";
        if count < 2 || self.charge().expansion(count.into()) {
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

    /// Writes a line break, and drops any collapsible space on either side of it.
    pub(crate) fn tight_line_break(&mut self) {
        if self.is_suppressed() {
            return;
        }
        if self.scope().in_paragraph() {
            self.tape.trim_line(&mut self.store.arena);
        }
        self.line_break();
        self.tape.drop_next_space();
    }

    /// Whether the last line of the latest paragraph has no text.
    pub(crate) fn is_at_line_start(&self) -> bool {
        self.tape.last_byte() == 0
    }

    /// Whether the last line of the latest paragraph has no text, or ends with a tab.
    pub(crate) fn follows_no_word(&self) -> bool {
        matches!(self.tape.last_byte(), 0 | b'\t')
    }

    /// Writes a typed break that leads to the next page.
    pub(crate) fn page_break(&mut self) {
        self.column_break();
        if self.wanted().layout() && self.may_break_page() {
            self.new_page(PageCause::TypedBreak);
        }
    }

    /// Writes a typed break that need not lead to the next page.
    pub(crate) fn column_break(&mut self) {
        if !self.is_suppressed() {
            self.write_leaf(Node::of_leaf(Leaf::PageBreak), &[]);
        }
    }
}
