//! Characters, in each place where they may stand.

use super::{Fragment, Generator, XmlToken};
use crate::markup::reference;
use crate::rng::Dice;

const PIECES: [&str; 26] = [
    "tide",
    " ",
    "low water",
    "  ",
    "\t",
    "\n",
    "\r",
    "<",
    ">",
    "&",
    "\"",
    "'",
    "]",
    "]]",
    "-",
    "?",
    "%",
    ";",
    "#",
    "é",
    "\u{85}",
    "\u{A0}",
    "潮",
    "\u{2028}",
    "\u{FFFD}",
    "\u{1F30A}",
];

/// Some characters as they are written, and as they are read.
#[derive(Clone, Default)]
pub(super) struct Written {
    pub(super) source: String,
    pub(super) value: String,
}

impl<D: Dice> Generator<'_, D> {
    fn characters(&mut self) -> String {
        let mut characters: String = (0..self.dice.below(5)).map(|_| self.dice.pick(&PIECES)).collect();
        // Now and then it is longer than a parser's blocks and windows.
        if self.dice.one_in(40) {
            characters = characters.repeat(1 + 8 * self.dice.below(32));
        }
        characters
    }

    /// A line feed in any of its spellings. After a return, it must not start with another line feed.
    fn line_end(&mut self, source: &str) -> &'static str {
        if source.ends_with('\r') { "\r\n" } else { self.dice.pick(&["\n", "\n", "\r\n", "\r"]) }
    }

    /// Characters for a place where no reference is read, and which `end` would end.
    fn literal(&mut self, end: &str) -> Written {
        let mut written = Written::default();
        for character in self.characters().chars().filter(|&character| character != '\r') {
            let ends = end.strip_suffix(character).is_some_and(|start| written.value.ends_with(start));
            if ends || !self.encoding.holds(character) {
                continue;
            }
            written.value.push(character);
            match character {
                '\n' => written.source += self.line_end(&written.source),
                _ => written.source.push(character),
            }
        }
        written
    }

    pub(super) fn text(&mut self, out: &mut Fragment) {
        let text = self.characters();
        for character in text.chars() {
            let is_special =
                matches!(character, '<' | '&' | '\r') || character == '>' && out.source.ends_with("]]");
            if is_special || !self.encoding.holds(character) || self.dice.one_in(24) {
                out.source += &reference(character, self.dice);
            } else if character == '\n' {
                out.source += self.line_end(&out.source);
            } else {
                out.source.push(character);
            }
        }
        out.push(XmlToken::Text(text));
    }

    pub(super) fn cdata(&mut self, out: &mut Fragment) {
        let Written { source, value } = self.literal("]]>");
        out.source += &format!("<![CDATA[{source}]]>");
        out.push(XmlToken::Text(value));
    }

    pub(super) fn comment(&mut self, out: &mut Fragment) {
        let Written { source, value } = self.literal("--");
        let end = if value.ends_with('-') { " " } else { "" };
        out.source += &format!("<!--{source}{end}-->");
        out.push(XmlToken::Comment(value + end));
    }

    pub(super) fn instruction(&mut self, out: &mut Fragment) {
        let target = self.dice.pick(&["mark", "xml-model", "x"]);
        let Written { source, value } = self.literal("?>");
        let space = if source.is_empty() && self.dice.one_in(2) { "" } else { " " };
        out.source += &format!("<?{target}{space}{source}?>");
        out.push(XmlToken::Instruction {
            target: target.into(),
            data: value.trim_start_matches([' ', '\t', '\n']).into(),
        });
    }

    /// A value with its quotes, normalized as one of the type CDATA is.
    pub(super) fn value(&mut self) -> Written {
        let quote = self.dice.pick(&['"', '\'']);
        let mut written = Written { source: quote.into(), value: String::new() };
        for character in self.characters().chars() {
            let is_special = matches!(character, '<' | '&' | '\r') || character == quote;
            if is_special || !self.encoding.holds(character) || self.dice.one_in(12) {
                written.source += &reference(character, self.dice);
                written.value.push(character);
            } else if character == '\n' {
                written.source += self.line_end(&written.source);
                written.value.push(' ');
            } else {
                written.source.push(character);
                written.value.push(if character == '\t' { ' ' } else { character });
            }
        }
        if self.dice.one_in(4)
            && let Some(entity) = self.dtd.pick_for_value(self.dice)
        {
            written.source += &entity.source;
            written.value += &entity.value;
        }
        written.source.push(quote);
        written
    }
}
