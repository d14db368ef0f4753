//! The formulas of the extension TexMaths. It stores each as a picture or as outlines, with a description such as
//! `12§inline§L_1§svg§600§FALSE§`.

use crate::build::terms::*;

const SEPARATOR: char = '§';
/// What stands for a line end in the source.
const LINE_END: char = '¤';

#[derive(Clone, Copy, PartialEq, Eq)]
enum Mode {
    Inline,
    Display,
    /// The source starts in text mode.
    Latex,
}

#[derive(Clone, Copy)]
pub(super) struct TexMaths {
    source: StrSpan,
    mode: Mode,
}

impl TexMaths {
    pub(super) fn parse(description: StrSpan, out: &Builder<'_>) -> Option<Self> {
        let mut fields = out.store().read(description).split(SEPARATOR);
        let (size, mode, source) = (fields.next()?, fields.next()?, fields.next()?);
        let is_known = size.bytes().all(|byte| byte.is_ascii_digit()) && !source.is_empty();
        let start = (size.len() + mode.len() + 2 * SEPARATOR.len_utf8()) as u32;
        let source = description.part(start, start + source.len() as u32);
        let mode = match mode {
            "inline" => Mode::Inline,
            "display" => Mode::Display,
            "latex" => Mode::Latex,
            _ => return None,
        };
        is_known.then_some(Self { source, mode })
    }

    /// The formula, whose TeX is in the builder's label. That is one line of math mode, so comments are dropped, and
    /// what the source has between dollars becomes `\text`.
    pub(super) fn formula(self, out: &mut Builder<'_>) -> Formula<'static> {
        out.label_mut().clear();
        let mut rest = self.source;
        let (mut is_escaped, mut in_comment, mut in_text) = (false, false, false);
        while let Some(letter) = out.store().take_char(&mut rest) {
            in_comment = in_comment && letter != LINE_END || letter == '%' && !is_escaped;
            match letter {
                _ if in_comment => {}
                LINE_END => out.label_mut().push_char(' '),
                '$' if !is_escaped && self.mode == Mode::Latex => {}
                '$' if !is_escaped => {
                    in_text = !in_text;
                    out.label_mut().push(if in_text { "\\text{" } else { "}" }.into());
                }
                _ => out.label_mut().push_char(letter),
            }
            is_escaped = letter == '\\' && !is_escaped;
        }
        // Display is the extension's default mode, even for a formula within a sentence.
        Formula {
            tex: out.label_span().into(),
            is_display: self.mode != Mode::Inline && out.follows_no_word(),
        }
    }
}
