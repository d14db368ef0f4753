//! An XML writer for the formats in [`crate::spelling`]. It varies the syntax at random wherever XML says that this
//! must not matter.

use std::fmt::Write;

use crate::model::DECOY;
use crate::rng::{Rng, SplitMix64};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Encoding {
    Utf8,
    Utf8WithBom,
    Latin1,
    Ascii,
    Utf16LittleEndian,
    Utf16BigEndian,
}

impl Encoding {
    /// The encodings in which markup is plain ASCII, as some programs need to detect a format. Repeats are weights.
    pub(crate) const ASCII_COMPATIBLE: &[Self] =
        &[Self::Utf8, Self::Utf8, Self::Utf8, Self::Latin1, Self::Ascii];
    pub(crate) const ALL: &[Self] = {
        use Encoding::*;
        &[Utf8, Utf8, Utf8, Utf8, Utf8WithBom, Latin1, Ascii, Utf16LittleEndian, Utf16BigEndian]
    };

    pub(crate) fn label(self) -> &'static str {
        match self {
            Self::Utf8 | Self::Utf8WithBom => "UTF-8",
            Self::Latin1 => "ISO-8859-1",
            Self::Ascii => "US-ASCII",
            Self::Utf16LittleEndian | Self::Utf16BigEndian => "UTF-16",
        }
    }

    pub(crate) fn can_encode(self, character: char) -> bool {
        match self {
            Self::Latin1 => character <= 'ÿ',
            Self::Ascii => character.is_ascii(),
            _ => true,
        }
    }

    pub(crate) fn encode(self, text: &str) -> Vec<u8> {
        debug_assert!(text.chars().all(|character| self.can_encode(character)));
        let units = || "\u{FEFF}".encode_utf16().chain(text.encode_utf16());
        match self {
            Self::Utf8 | Self::Ascii => text.into(),
            Self::Utf8WithBom => format!("\u{FEFF}{text}").into(),
            Self::Latin1 => text.chars().map(|character| character as u8).collect(),
            Self::Utf16LittleEndian => units().flat_map(u16::to_le_bytes).collect(),
            Self::Utf16BigEndian => units().flat_map(u16::to_be_bytes).collect(),
        }
    }
}

/// A random entity reference or character reference for `character`.
pub(crate) fn reference(character: char, rng: &mut impl Rng) -> String {
    match (character, rng.below(4)) {
        ('<', 0 | 1) => "&lt;".into(),
        ('>', 0 | 1) => "&gt;".into(),
        ('&', 0 | 1) => "&amp;".into(),
        ('"', 0 | 1) => "&quot;".into(),
        ('\'', 0 | 1) => "&apos;".into(),
        (_, 0 | 2) => format!("&#{};", u32::from(character)),
        _ => format!("&#x{:X};", u32::from(character)),
    }
}

pub(crate) type Attributes<'a> = [(&'a str, &'a str)];

pub(crate) struct MarkupWriter {
    pub(crate) rng: SplitMix64,
    encoding: Encoding,
    /// Appended to each prefix other than `xml` and `xmlns`.
    pub(crate) prefix_suffix: &'static str,
    /// Whether to use legal syntax that few programs write: references for letters, CDATA, comments, and spaces in
    /// tags.
    is_exotic: bool,
    out: String,
    open: Vec<String>,
}

impl MarkupWriter {
    pub(crate) fn new(mut rng: SplitMix64, encodings: &[Encoding]) -> Self {
        let encoding = rng.pick(encodings);
        let is_exotic = rng.one_in(2);
        Self { rng, encoding, prefix_suffix: "", is_exotic, out: String::new(), open: Vec::new() }
    }

    /// An empty writer with the same settings, for another part of the document.
    pub(crate) fn fork(&mut self) -> Self {
        Self { rng: SplitMix64(self.rng.next()), out: String::new(), open: Vec::new(), ..*self }
    }

    pub(crate) fn append(&mut self, part: Self) {
        debug_assert!(part.open.is_empty());
        self.out += &part.out;
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.out.is_empty()
    }

    pub(crate) fn raw(&mut self, markup: &str) {
        self.out += markup;
    }

    /// Whether to use exotic syntax here: once in `one_in` times, if it is enabled.
    fn choose_exotic(&mut self, one_in: usize) -> bool {
        self.is_exotic && self.rng.one_in(one_in)
    }

    fn name(&self, name: &str) -> String {
        match name.split_once(':') {
            None | Some(("xml", _)) => name.into(),
            Some(("xmlns", _)) => format!("{name}{}", self.prefix_suffix),
            Some((prefix, local)) => format!("{prefix}{}:{local}", self.prefix_suffix),
        }
    }

    fn escape(&mut self, text: &str, is_special: impl Fn(char) -> bool) {
        for character in text.chars() {
            if is_special(character) || !self.encoding.can_encode(character) {
                self.out += &reference(character, &mut self.rng);
            } else {
                self.out.push(character);
            }
        }
    }

    fn tag(&mut self, name: &str, attributes: &Attributes<'_>) {
        self.out += &format!("<{}", self.name(name));
        let mut attributes = attributes.to_vec();
        if self.choose_exotic(2) {
            self.rng.shuffle(&mut attributes);
        }
        for (name, value) in attributes {
            let quote = if self.choose_exotic(2) { '\'' } else { '"' };
            let [before, equals] = if self.choose_exotic(12) { ["\n\t", " = "] } else { [" ", "="] };
            let _ = write!(self.out, "{before}{}{equals}{quote}", self.name(name));
            self.escape(value, |character| {
                matches!(character, '<' | '&' | '\t' | '\n') || character == quote
            });
            self.out.push(quote);
        }
    }

    pub(crate) fn start(&mut self, name: &str, attributes: &Attributes<'_>) {
        self.tag(name, attributes);
        self.out.push('>');
        self.open.push(self.name(name));
    }

    /// As [`Self::start`], without exotic syntax.
    pub(crate) fn start_plainly(&mut self, name: &str, attributes: &Attributes<'_>) {
        let is_exotic = std::mem::take(&mut self.is_exotic);
        self.start(name, attributes);
        self.is_exotic = is_exotic;
    }

    pub(crate) fn end(&mut self) {
        let name = self.open.pop().expect("an element is open");
        let space = if self.choose_exotic(20) { " " } else { "" };
        let _ = write!(self.out, "</{name}{space}>");
    }

    pub(crate) fn depth(&self) -> usize {
        self.open.len()
    }

    /// Closes elements until only `depth` are open.
    pub(crate) fn end_to(&mut self, depth: usize) {
        while self.depth() > depth {
            self.end();
        }
    }

    pub(crate) fn empty(&mut self, name: &str, attributes: &Attributes<'_>) {
        if self.choose_exotic(4) {
            self.start(name, attributes);
            self.end();
        } else {
            self.tag(name, attributes);
            self.out += "/>";
        }
    }

    pub(crate) fn element(&mut self, name: &str, text: &str) {
        self.start(name, &[]);
        self.text(text);
        self.end();
    }

    pub(crate) fn text(&mut self, text: &str) {
        let fits_cdata =
            !text.contains("]]>") && text.chars().all(|character| self.encoding.can_encode(character));
        if fits_cdata && self.choose_exotic(10) {
            let _ = write!(self.out, "<![CDATA[{text}]]>");
        } else if self.choose_exotic(10) {
            self.escape(text, |character| !matches!(character, 'e'..='n'));
        } else {
            self.escape(text, |character| matches!(character, '<' | '>' | '&'));
        }
        if self.choose_exotic(30) {
            let [start, end] = self.rng.pick(&[["<!-- <p>", "</p> -->"], ["<?aside ", "?>"]]);
            let _ = write!(self.out, "{start}{DECOY}{end}");
        }
    }

    /// Writes random white space. Call it only between elements, where white space is not content.
    pub(crate) fn indent(&mut self) {
        self.out += self.rng.pick(&["", "\n", "\n  ", "\r\n\t"]);
    }

    /// Closes all elements, and returns the encoded file with its XML declaration.
    pub(crate) fn finish(mut self) -> Vec<u8> {
        self.end_to(0);
        self.encoding.encode(&format!(
            "<?xml version=\"1.0\" encoding=\"{}\"?>\n{}\n",
            self.encoding.label(),
            self.out
        ))
    }
}
