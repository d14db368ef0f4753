//! Writes formulas as TeX: the file's own source, or else a conversion of the MathML.

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;

use super::super::ENTRY_SIZE;
use super::super::escape::push_printable;
use crate::event::nodes;

/// How many bytes of one element's TeX are copied free. The rest counts as expansion.
const FREE_TEX_LEN: usize = 1024;

#[derive(Debug, Default)]
struct MathElement {
    name: String,
    fences: [String; 2],
    children: Vec<String>,
    /// A text element's own characters, not yet escaped.
    text: String,
}

impl MathElement {
    fn is_text(&self) -> bool {
        matches!(self.name.as_str(), "mtext" | "ms")
    }
}

#[derive(Debug)]
pub(super) struct TexBuilder {
    source: Option<String>,
    is_display: bool,
    /// The formula itself, and the open elements.
    open: Vec<MathElement>,
    buffered: usize,
    /// Bytes that have been copied since the last charge.
    pub(super) repeated: usize,
    /// The limit for `repeated`. A thousand elements may end between two charges, and each copies all of the text.
    pub(super) max_repeated: u64,
}

fn escape(text: &str) -> String {
    text.chars().fold(String::new(), |mut out, letter| {
        match letter {
            '\\' => out.push_str("\\backslash "),
            '^' | '~' => out.extend(["\\", if letter == '^' { "wedge " } else { "sim " }]),
            '{' | '}' | '#' | '%' | '&' | '_' | '$' => out.extend(['\\', letter]),
            _ => out.push(letter),
        }
        out
    })
}

/// Wraps text in `\text{}`. A character that text mode lacks or treats specially is set in math mode between the parts.
fn escape_as_text(text: &str) -> String {
    let is_special = |letter| "\\^~{}#%&_$<>|`*".contains(letter);
    text.split_inclusive(is_special).fold(String::new(), |mut out, part| {
        let words = part.trim_end_matches(is_special);
        if !words.is_empty() {
            out.extend(["\\text{", words, "}"]);
        }
        out + &escape(&part[words.len()..])
    })
}

/// Joins the parts of a row. TeX ignores spaces, so a word gets an explicit one between it and another letter or digit.
fn row(parts: &[String]) -> String {
    const WORDS: [&str; 2] = ["\\mathrm{", "\\text{"];
    let mut tex = String::new();
    let mut previous = "";
    for part in parts {
        let group = previous.strip_suffix('}').and_then(|open| Some((open, open.rfind('{')?)));
        let last_word = group.filter(|&(open, at)| WORDS.iter().any(|word| open[..=at].ends_with(word)));
        let first_word = WORDS.iter().find_map(|word| part.strip_prefix(word));
        if (last_word.is_some() || first_word.is_some())
            && last_word.map_or(previous, |(open, _)| open).ends_with(char::is_alphanumeric)
            && first_word.unwrap_or(part).starts_with(char::is_alphanumeric)
        {
            tex.push_str("\\ ");
        }
        tex.push_str(part);
        previous = part;
    }
    tex
}

/// Whether the TeX ends with a command whose argument is in text mode.
fn opens_text(tex: &str) -> bool {
    let name = tex.strip_suffix(' ').unwrap_or(tex);
    ["\\text", "\\textrm", "\\textit", "\\textbf", "\\textsf", "\\texttt", "\\textnormal", "\\mbox", "\\hbox"]
        .iter()
        .any(|command| name.ends_with(command))
}

/// Replaces each unpaired bracket, which would break the text of a link, by `\lbrack` or `\rbrack`.
pub(super) fn with_paired_brackets(tex: &str) -> String {
    let mut lone = Vec::new();
    let mut is_escaped = false;
    for (at, byte) in tex.bytes().enumerate() {
        let closes = byte == b']' && lone.last().is_some_and(|&last| tex.as_bytes()[last] == b'[');
        match byte {
            _ if is_escaped => {}
            _ if closes => _ = lone.pop(),
            b'[' | b']' => lone.push(at),
            _ => {}
        }
        is_escaped = byte == b'\\' && !is_escaped;
    }
    let mut paired = String::new();
    let mut start = 0;
    for at in lone {
        paired.extend([&tex[start..at], if tex.as_bytes()[at] == b'[' { "\\lbrack " } else { "\\rbrack " }]);
        start = at + 1;
    }
    // A space ahead of the last dollar would keep it from ending the formula.
    paired + if start > 0 && tex[start..].starts_with('$') { "{}" } else { "" } + &tex[start..]
}

impl TexBuilder {
    pub(super) fn new(formula: &nodes::Formula<'_>) -> Self {
        Self {
            source: formula.tex().map(Into::into),
            is_display: formula.is_display(),
            open: alloc::vec![MathElement::default()],
            buffered: 0,
            repeated: 0,
            max_repeated: u64::MAX,
        }
    }

    pub(super) fn size(&self) -> usize {
        // At worst a byte becomes six, as `|` becomes `\vert `.
        6 * self.buffered
    }

    pub(super) fn start(&mut self, math: &nodes::Math<'_>) {
        let fence = |name, default| {
            escape(math.attributes().find(|(found, _)| *found == name).map_or(default, |(_, value)| value))
        };
        let fences = if math.name() == "mfenced" {
            [fence("open", "("), fence("close", ")")]
        } else {
            Default::default()
        };
        self.buffered += ENTRY_SIZE + math.name().len() + fences.iter().map(String::len).sum::<usize>();
        if let Some(parent) = self.open.last_mut().filter(|parent| !parent.text.is_empty()) {
            parent.children.push(escape_as_text(&core::mem::take(&mut parent.text)));
        }
        self.open.push(MathElement { name: math.name().into(), fences, ..MathElement::default() });
    }

    pub(super) fn text(&mut self, text: &str) {
        let Some(element) = self.open.last_mut() else { return };
        // At worst, each letter of a text stands in a group of its own.
        self.buffered += text.len() * if element.is_text() { 10 } else { 1 } + size_of::<String>();
        if element.is_text() {
            element.text.push_str(text);
        } else {
            let tex = escape(text);
            self.buffered += tex.len() - text.len();
            element.children.push(tex);
        }
    }

    /// Converts the innermost element. Does nothing once the next charge is sure to fail; the elements that stay open
    /// then contribute only their content.
    pub(super) fn end(&mut self) {
        if self.repeated as u64 > self.max_repeated {
            return;
        }
        let Some(MathElement { name, fences: [open, close], children, text }) =
            self.open.pop_if(|element| !element.name.is_empty())
        else {
            return;
        };
        let tex = match (name.as_str(), children.as_slice()) {
            ("mfrac", [above, below]) => format!("\\frac{{{above}}}{{{below}}}"),
            ("mroot", [base, index]) => format!("\\sqrt[{index}]{{{base}}}"),
            ("msqrt", all) => format!("\\sqrt{{{}}}", row(all)),
            ("msup", [base, raised]) => format!("{{{base}}}^{{{raised}}}"),
            ("msub", [base, lowered]) => format!("{{{base}}}_{{{lowered}}}"),
            ("msubsup" | "munderover", [base, lowered, raised]) => {
                format!("{{{base}}}_{{{lowered}}}^{{{raised}}}")
            }
            ("mover", [base, over]) => format!("\\overset{{{over}}}{{{base}}}"),
            ("munder", [base, under]) => format!("\\underset{{{under}}}{{{base}}}"),
            ("mtext" | "ms", all) => all.concat() + &escape_as_text(&text),
            ("mi", [word]) if word.trim().chars().nth(1).is_some() => format!("\\mathrm{{{word}}}"),
            ("mfenced", all) => format!("{open}{}{close}", all.join(",")),
            ("mtable", rows) => format!("\\begin{{matrix}}{}\\end{{matrix}}", rows.join(" \\\\ ")),
            ("mtr", cells) => cells.join(" & "),
            (_, all) => row(all),
        };
        // Each element copies those inside it.
        self.repeated += tex.len().saturating_sub(FREE_TEX_LEN);
        self.open.last_mut().into_iter().zip([tex]).for_each(|(parent, tex)| parent.children.push(tex));
    }

    /// Returns the formula between dollars. A renderer that knows no maths must find no markup in it.
    pub(super) fn finish(self) -> String {
        let mut source = String::new();
        let mut tex = String::new();
        let content = |element: &MathElement| row(&element.children) + &escape_as_text(&element.text);
        push_printable(&mut source, &self.source.unwrap_or_else(|| self.open.iter().map(content).collect()));
        let mut is_escaped = false;
        let mut braces = 0usize;
        // How many braces were open where text mode began.
        let mut text_depth = None;
        let mut letters = source.trim().chars().peekable();
        while let Some(letter) = letters.next() {
            if letter == '{' && !is_escaped && text_depth.is_none() && opens_text(&tex) {
                text_depth = Some(braces);
            }
            match (letter, is_escaped) {
                ('<', false) if text_depth.is_some() => tex.push_str("\\textless{}"),
                ('>', false) if text_depth.is_some() => tex.push_str("\\textgreater{}"),
                ('|', false) if text_depth.is_some() => tex.push_str("\\textbar{}"),
                ('`', false) if text_depth.is_some() => tex.push('‘'),
                ('|', true) => tex.push_str("Vert "),
                ('<' | '>' | '`', true) => tex.push(' '),
                ('<', _) => tex.push_str("\\lt "),
                ('>', _) => tex.push_str("\\gt "),
                ('|', _) => tex.push_str("\\vert "),
                ('`', _) => tex.push_str("\\prime "),
                // Two asterisks would be emphasis. One that is part of a command's name must stay.
                ('*', false)
                    if !letters.peek().is_some_and(|next| matches!(next, '{' | '}'))
                        || !tex.ends_with(|last: char| last.is_ascii_alphabetic()) =>
                {
                    tex.push('∗')
                }
                // Emphasis cannot start ahead of a space, which TeX ignores, nor after a letter or a digit.
                ('_', false) if !tex.ends_with(char::is_alphanumeric) => {
                    tex.push_str(if letters.peek().is_some() { "_ " } else { "_ {}" })
                }
                // Two tildes would be strikethrough.
                ('~', false) => tex.push_str("\\ "),
                ('$', false) => tex.push_str("\\$"),
                ('(' | '^' | ':', _) if tex.ends_with([']', '[']) => tex.extend([' ', letter]),
                // Break up a URL, whose autolink would run on past the closing dollar.
                ('/', _) if tex.ends_with(':') => tex.push_str("{}/"),
                ('.', _) if tex.ends_with("www") => tex.push_str("{}."),
                ('}', false) if braces == 0 => tex.push_str("\\}"),
                _ => {
                    braces = braces + usize::from(letter == '{' && !is_escaped)
                        - usize::from(letter == '}' && !is_escaped);
                    tex.push(letter);
                }
            }
            text_depth = text_depth.filter(|&depth| depth < braces);
            is_escaped = letter == '\\' && !is_escaped;
        }
        tex.extend(core::iter::repeat_n('}', braces));
        let tex = tex.trim_end();
        let dollars = if self.is_display { "$$" } else { "$" };
        if tex.is_empty() {
            String::new()
        } else {
            format!("{dollars}{tex}{}{dollars}", if tex.ends_with('\\') { " {}" } else { "" })
        }
    }
}
