//! Generates character data: text, CDATA sections, comments, processing instructions and attribute values.

use super::{Fragment, XmlGenerator, XmlToken};
use crate::markup::reference;
use crate::rng::Rng;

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

/// A string as it is written in the source, and the value that a parser must report for it.
#[derive(Clone, Default)]
pub(super) struct Serialized {
    pub(super) source: String,
    pub(super) value: String,
}

impl<D: Rng> XmlGenerator<'_, D> {
    fn characters(&mut self) -> String {
        let mut characters: String = (0..self.rng.below(5)).map(|_| self.rng.pick(&PIECES)).collect();
        // Occasionally make the string longer than a parser's blocks and buffers.
        if self.rng.one_in(40) {
            characters = characters.repeat(1 + 8 * self.rng.below(32));
        }
        characters
    }

    /// A line end that normalizes to one line feed. After a carriage return in `source`, it must not start with a line
    /// feed, or the two would merge.
    fn line_end(&mut self, source: &str) -> &'static str {
        if source.ends_with('\r') { "\r\n" } else { self.rng.pick(&["\n", "\n", "\r\n", "\r"]) }
    }

    /// Characters for a construct in which references are not recognised. They never contain its terminator, `end`.
    fn literal(&mut self, end: &str) -> Serialized {
        let mut serialized = Serialized::default();
        for character in self.characters().chars().filter(|&character| character != '\r') {
            let ends = end.strip_suffix(character).is_some_and(|start| serialized.value.ends_with(start));
            if ends || !self.encoding.can_encode(character) {
                continue;
            }
            serialized.value.push(character);
            match character {
                '\n' => serialized.source += self.line_end(&serialized.source),
                _ => serialized.source.push(character),
            }
        }
        serialized
    }

    pub(super) fn text(&mut self, out: &mut Fragment) {
        let text = self.characters();
        for character in text.chars() {
            let is_special =
                matches!(character, '<' | '&' | '\r') || character == '>' && out.source.ends_with("]]");
            if is_special || !self.encoding.can_encode(character) || self.rng.one_in(24) {
                out.source += &reference(character, self.rng);
            } else if character == '\n' {
                out.source += self.line_end(&out.source);
            } else {
                out.source.push(character);
            }
        }
        out.push(XmlToken::Text(text));
    }

    pub(super) fn cdata(&mut self, out: &mut Fragment) {
        let Serialized { source, value } = self.literal("]]>");
        out.source += &format!("<![CDATA[{source}]]>");
        out.push(XmlToken::Text(value));
    }

    pub(super) fn comment(&mut self, out: &mut Fragment) {
        let Serialized { source, value } = self.literal("--");
        let end = if value.ends_with('-') { " " } else { "" };
        out.source += &format!("<!--{source}{end}-->");
        out.push(XmlToken::Comment(value + end));
    }

    pub(super) fn instruction(&mut self, out: &mut Fragment) {
        let target = self.rng.pick(&["mark", "xml-model", "x"]);
        let Serialized { source, value } = self.literal("?>");
        let space = if source.is_empty() && self.rng.one_in(2) { "" } else { " " };
        out.source += &format!("<?{target}{space}{source}?>");
        out.push(XmlToken::Instruction {
            target: target.into(),
            data: value.trim_start_matches([' ', '\t', '\n']).into(),
        });
    }

    /// An attribute value. The source includes the quotes, and the value is normalized as for the type CDATA.
    pub(super) fn value(&mut self) -> Serialized {
        let quote = self.rng.pick(&['"', '\'']);
        let mut serialized = Serialized { source: quote.into(), value: String::new() };
        for character in self.characters().chars() {
            let is_special = matches!(character, '<' | '&' | '\r') || character == quote;
            if is_special || !self.encoding.can_encode(character) || self.rng.one_in(12) {
                serialized.source += &reference(character, self.rng);
                serialized.value.push(character);
            } else if character == '\n' {
                serialized.source += self.line_end(&serialized.source);
                serialized.value.push(' ');
            } else {
                serialized.source.push(character);
                serialized.value.push(if character == '\t' { ' ' } else { character });
            }
        }
        if self.rng.one_in(4)
            && let Some(entity) = self.dtd.pick_for_value(self.rng)
        {
            serialized.source += &entity.source;
            serialized.value += &entity.value;
        }
        serialized.source.push(quote);
        serialized
    }
}
