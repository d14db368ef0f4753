//! Chooses whether each mark is written with Markdown's delimiter or as an HTML element.

use core::ops::Range;

use super::super::autolink::may_bracket;
use super::{BOLD, CODE, ITALIC, Inline, InlineToken, MARKS, STRUCK};
use crate::write::escape::{find, table_of};

impl Inline {
    /// Uses Markdown's delimiter for each pair where CommonMark's flanking rules are sure to accept it.
    pub(super) fn choose_delimiters(&self, tokens: &mut [InlineToken]) {
        let mut opened = [0; MARKS.len()];
        for close in 0..tokens.len() {
            let (mark, open) = match tokens[close] {
                InlineToken::Open(mark, _) => {
                    opened[mark] = close;
                    continue;
                }
                InlineToken::Close(mark, _) => (mark, opened[mark]),
                _ => continue,
            };
            let touches = |other| {
                [open.wrapping_sub(1), close + 1].iter().any(|&at| {
                    matches!(
                        tokens.get(at),
                        Some(InlineToken::Open(mark, _) | InlineToken::Close(mark, _)) if *mark == other
                    )
                })
            };
            if mark == CODE {
                let fits = |range: &Range<usize>| fits_backticks(&self.text.as_bytes()[range.clone()]);
                let is_one_text =
                    close == open + 2 && matches!(&tokens[open + 1], InlineToken::Text(range) if fits(range));
                let delimiter = if is_one_text && !touches(CODE) { "`" } else { "" };
                tokens[open] = InlineToken::Open(mark, delimiter);
                tokens[close] = InlineToken::Close(mark, delimiter);
                continue;
            }
            // Every token but text starts and ends with punctuation.
            let edge = |at: usize, is_last: bool| match tokens.get(at) {
                None => ' ',
                Some(InlineToken::Text(range)) => {
                    let mut letters = self.text[range.clone()].chars();
                    if is_last { letters.next_back() } else { letters.next() }.unwrap_or(' ')
                }
                Some(_) => '<',
            };
            // GitHub looks past tildes when it judges other delimiters, and other renderers do not.
            let is_tildes = |at: usize| {
                matches!(tokens.get(at), Some(InlineToken::Open(STRUCK, _) | InlineToken::Close(STRUCK, _)))
            };
            let outer_edge = |mut at: usize, is_last: bool| {
                while is_tildes(at) {
                    at = if is_last { at.wrapping_sub(1) } else { at + 1 };
                }
                edge(at, is_last)
            };
            let has_address = |at: usize| {
                matches!(
                    &tokens[at],
                    InlineToken::Text(range) if may_bracket(&self.text[range.clone()])
                )
            };
            let before = outer_edge(open.wrapping_sub(1), true);
            let first = edge(open + 1, false);
            let last = edge(close - 1, true);
            let after = outer_edge(close + 1, false);
            let flanks = (is_boundary(before) || is_word(first) && !has_address(open + 1))
                && (is_boundary(after) || is_word(last) && !has_address(close - 1));
            let delimiter = match mark {
                // Asterisks that meet would be counted together.
                ITALIC if touches(BOLD) && is_boundary(before) && is_boundary(after) => "_",
                ITALIC if touches(BOLD) => "",
                _ if flanks && !touches(mark) => MARKS[mark].0,
                _ => "",
            };
            tokens[open] = InlineToken::Open(mark, delimiter);
            tokens[close] = InlineToken::Close(mark, delimiter);
        }
    }
}

/// Whether `code` can stand between single backticks. A `|` would end a cell, and in a link at the start of a line `]:`
/// would define a reference.
fn fits_backticks(code: &[u8]) -> bool {
    const SPECIAL: [bool; 256] = table_of(b"`|\n]");
    let Some(first) = find(&SPECIAL, code, 0) else { return true };
    code.iter().enumerate().skip(first).all(|(at, byte)| match byte {
        b'`' | b'|' | b'\n' => false,
        b']' => code.get(at + 1) != Some(&b':'),
        _ => true,
    })
}

/// Whether a character is certainly neither white space nor punctuation to CommonMark, which counts enclosed letters as
/// symbols.
pub(super) fn is_word(letter: char) -> bool {
    letter.is_alphanumeric() && !matches!(letter, '\u{24B6}'..='\u{24E9}' | '\u{1F130}'..='\u{1F189}')
}

/// Whether a character is certainly white space or punctuation to CommonMark.
pub(super) fn is_boundary(letter: char) -> bool {
    letter.is_ascii_punctuation()
        || matches!(
            letter,
            ' ' | '\t' | '\n' | '\u{A0}' | '«' | '»' | '\u{2010}'..='\u{2027}' | '、' | '。' | '，'
        )
}
