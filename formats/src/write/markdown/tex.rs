//! Formulas as TeX: the file's own, or else one made from the MathML.

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;

use super::super::ENTRY_SIZE;
use super::super::escape::push_printable;
use crate::event::nodes;
use crate::read::Cost;

/// Of the TeX of one element.
const LONGEST_USUAL: usize = 1024;

#[derive(Debug, Default)]
struct Element {
    name: String,
    fences: [String; 2],
    children: Vec<String>,
}

#[derive(Debug)]
pub(super) struct Formula {
    source: Option<String>,
    is_display: bool,
    /// The formula itself, and the open elements.
    open: Vec<Element>,
    held: usize,
    repeated: usize,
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

impl Formula {
    pub(super) fn new(formula: &nodes::Formula<'_>) -> Self {
        Self {
            source: formula.tex().map(Into::into),
            is_display: formula.is_display(),
            open: alloc::vec![Element::default()],
            held: 0,
            repeated: 0,
        }
    }

    pub(super) fn cost(&mut self) -> Cost {
        // A bar becomes `\vert `.
        Cost {
            held: 6 * self.held as u64,
            repeated: core::mem::take(&mut self.repeated) as u64,
            ..Cost::default()
        }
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
        self.held += ENTRY_SIZE + math.name().len() + fences.iter().map(String::len).sum::<usize>();
        self.open.push(Element { name: math.name().into(), fences, children: Vec::new() });
    }

    pub(super) fn text(&mut self, text: &str) {
        let tex = escape(text);
        self.held += tex.len() + size_of::<String>();
        self.open.last_mut().into_iter().zip([tex]).for_each(|(element, tex)| element.children.push(tex));
    }

    pub(super) fn end(&mut self) {
        let Some(Element { name, fences: [open, close], children }) =
            self.open.pop_if(|element| !element.name.is_empty())
        else {
            return;
        };
        let tex = match (name.as_str(), children.as_slice()) {
            ("mfrac", [above, below]) => format!("\\frac{{{above}}}{{{below}}}"),
            ("mroot", [base, index]) => format!("\\sqrt[{index}]{{{base}}}"),
            ("msqrt", all) => format!("\\sqrt{{{}}}", all.concat()),
            ("msup", [base, raised]) => format!("{{{base}}}^{{{raised}}}"),
            ("msub", [base, lowered]) => format!("{{{base}}}_{{{lowered}}}"),
            ("msubsup" | "munderover", [base, lowered, raised]) => {
                format!("{{{base}}}_{{{lowered}}}^{{{raised}}}")
            }
            ("mover", [base, over]) => format!("\\overset{{{over}}}{{{base}}}"),
            ("munder", [base, under]) => format!("\\underset{{{under}}}{{{base}}}"),
            ("mtext" | "ms", all) => format!("\\text{{{}}}", all.concat()),
            ("mi", [word]) if word.trim().chars().nth(1).is_some() => format!("\\mathrm{{{word}}}"),
            ("mfenced", all) => format!("{open}{}{close}", all.join(",")),
            ("mtable", rows) => format!("\\begin{{matrix}}{}\\end{{matrix}}", rows.join(" \\\\ ")),
            ("mtr", cells) => cells.join(" & "),
            (_, all) => all.concat(),
        };
        // Each element copies those inside it.
        self.repeated += tex.len().saturating_sub(LONGEST_USUAL);
        self.open.last_mut().into_iter().zip([tex]).for_each(|(parent, tex)| parent.children.push(tex));
    }

    /// The formula between dollars. A renderer that knows no maths must find no markup in it.
    pub(super) fn finish(mut self) -> String {
        let mut source = String::new();
        let mut tex = String::new();
        push_printable(
            &mut source,
            &self.source.unwrap_or_else(|| self.open.swap_remove(0).children.concat()),
        );
        let mut is_escaped = false;
        let mut braces = 0usize;
        let mut letters = source.trim().chars().peekable();
        while let Some(letter) = letters.next() {
            match (letter, is_escaped) {
                ('|', true) => tex.push_str("Vert "),
                ('<' | '>' | '`', true) => tex.push(' '),
                ('<', _) => tex.push_str("\\lt "),
                ('>', _) => tex.push_str("\\gt "),
                ('|', _) => tex.push_str("\\vert "),
                ('`', _) => tex.push_str("\\prime "),
                // Two of them would be emphasis. One that is part of a command's name must stay.
                ('*', false)
                    if !letters.peek().is_some_and(|next| matches!(next, '{' | '}'))
                        || !tex.ends_with(|last: char| last.is_ascii_alphabetic()) =>
                {
                    tex.push('∗')
                }
                ('$', false) => tex.push_str("\\$"),
                ('(' | '^' | ':', _) if tex.ends_with([']', '[']) => tex.extend([' ', letter]),
                // An address would run on past the closing dollar.
                ('/', _) if tex.ends_with(':') => tex.push_str("{}/"),
                ('.', _) if tex.ends_with("www") => tex.push_str("{}."),
                ('}', false) if braces == 0 => tex.push_str("\\}"),
                _ => {
                    braces = braces + usize::from(letter == '{' && !is_escaped)
                        - usize::from(letter == '}' && !is_escaped);
                    tex.push(letter);
                }
            }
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
