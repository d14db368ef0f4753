//! Escapes text and link destinations, so that they cannot be taken for Markdown syntax.

use alloc::string::String;

use super::super::escape::{find, push_printable, table_of};
use super::super::position::typed_indentation;
use super::autolink::{self, AutolinkForm, AutolinkMode};

/// Whether text may span several lines.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum LineMode {
    Paragraph,
    /// A heading or a cell.
    OneLine,
}

/// The bytes that must be escaped in a link's destination.
const UNSAFE: [bool; 256] = table_of(b" <>|`\"\\$()&");

pub(super) fn push_destination(out: &mut String, address: &str) {
    out.push_str("](");
    push_address(out, address);
    out.push(')');
}

/// Appends `#` and an id, whose `%` is a literal character and so is percent-encoded.
pub(super) fn push_fragment(out: &mut String, id: &str) {
    const NOT_PLAIN: [bool; 256] = {
        let mut table = UNSAFE;
        let mut byte = 0;
        while byte < table.len() {
            table[byte] |= !matches!(byte as u8, b' '..=b'~') || byte as u8 == b'%';
            byte += 1;
        }
        table
    };
    out.push('#');
    if find(&NOT_PLAIN, id.as_bytes(), 0).is_none() {
        return out.push_str(id);
    }
    let mut printable = String::new();
    push_printable(&mut printable, id);
    push_address(out, &printable.replace('%', "%25"));
}

fn push_address(out: &mut String, address: &str) {
    let mut copied = 0;
    while let Some(at) = find(&UNSAFE, address.as_bytes(), copied) {
        out.push_str(&address[copied..at]);
        match address.as_bytes()[at] {
            byte @ (b'(' | b')' | b'&') => out.extend(['\\', byte.into()]),
            byte => {
                let digit = |value: u8| char::from(b"0123456789ABCDEF"[usize::from(value)]);
                out.extend(['%', digit(byte >> 4), digit(byte & 15)]);
            }
        }
        copied = at + 1;
    }
    out.push_str(&address[copied..]);
}

/// Appends escaped text in the middle of a line, dropping the backslash that only kept it from starting a block.
pub(super) fn push_inside_line(out: &mut String, text: &str) {
    let digits = text.bytes().take_while(u8::is_ascii_digit).count();
    match (digits, &text.as_bytes()[digits..]) {
        (1.., [b'\\', b'.' | b')', ..]) | (0, [b'\\', b'>' | b'+' | b'-' | b'=', ..]) => {
            out.extend([&text[..digits], &text[digits + 1..]])
        }
        _ => out.push_str(text),
    }
}

/// Whether a byte is escaped wherever it stands.
#[inline(always)]
pub(super) fn is_always_markup(byte: u8) -> bool {
    matches!(byte, b'\\' | b'`' | b'*' | b'[' | b']' | b'<' | b'~' | b'|' | b'$')
}

/// Whether the byte at `at` has a letter or digit on each side. An underscore there is no delimiter.
#[inline(always)]
pub(super) fn is_inside_word(bytes: &[u8], at: usize) -> bool {
    at > 0
        && bytes[at - 1].is_ascii_alphanumeric()
        && bytes.get(at + 1).is_some_and(u8::is_ascii_alphanumeric)
}

/// The first byte from `start` on that may be markup, where `out` ends with what stands ahead of `start`.
#[inline(always)]
fn find_candidate(out: &str, bytes: &[u8], start: usize) -> Option<usize> {
    const AT_START: [bool; 256] = table_of(b">+-=:(.)_");
    const INSIDE: [bool; 256] = table_of(b"\n\\`*[]<~|$&!#:.)_");
    let first = *bytes.get(start)?;
    let mut at = start;
    if AT_START[usize::from(first)] {
        // Text after a link or emphasis often starts with punctuation, which is markup only in these cases.
        if start > 0
            || first == b'_'
            || matches!(out.as_bytes().last(), None | Some(b'\n' | b']' | b'0'..=b'9'))
        {
            return Some(start);
        }
        at += 1;
    }
    loop {
        at = find(&INSIDE, bytes, at)?;
        let is_harmless = match bytes[at] {
            b':' => bytes.get(at + 1) != Some(&b'/'),
            b'.' | b')' if bytes[at - 1].is_ascii_digit() => {
                bytes.get(at + 1).is_some_and(|next| !next.is_ascii_whitespace())
            }
            b'.' | b')' => bytes[at - 1] != b'w',
            b'_' => is_inside_word(bytes, at),
            _ => false,
        };
        if !is_harmless {
            return Some(at);
        }
        at += 1;
    }
}

/// Appends text so that none of it can be taken for markup, given what `out` ends with.
#[inline(always)]
pub(super) fn escape(out: &mut String, text: &str, mode: LineMode, autolinks: AutolinkMode) {
    let is_indented = text.starts_with([' ', '\t']) && starts_line(out);
    match find_candidate(out, text.as_bytes(), 0) {
        None if !is_indented => out.push_str(text),
        _ => escape_slow(out, text, mode, autolinks),
    }
}

#[inline(always)]
fn starts_line(out: &str) -> bool {
    out.as_bytes().last().is_none_or(|&last| last == b'\n')
}

fn escape_slow(out: &mut String, text: &str, mode: LineMode, autolinks: AutolinkMode) {
    let bytes = text.as_bytes();
    let mut copied = 0;
    // The end of the latest word that contained a URL. Only a word's first URL is examined, so time stays linear.
    let mut word_end = 0;
    loop {
        if starts_line(out) {
            copied = text.len() - text[copied..].trim_start_matches([' ', '\t']).len();
        }
        let Some(at) = find_candidate(out, bytes, copied) else { break };
        out.push_str(&text[copied..at]);
        copied = at + 1;
        let byte = bytes[at];
        let next = bytes.get(at + 1);
        let is_special = match byte {
            b'\n' => {
                out.truncate(out.trim_end_matches([' ', '\t']).len());
                out.push_str(if mode == LineMode::Paragraph { "\\\n" } else { "<br>" });
                let line = text[copied..].trim_start_matches([' ', '\t', '\u{A0}']);
                if !line.starts_with('\n')
                    && let width @ 1.. = typed_indentation(&text[copied..text.len() - line.len()])
                {
                    out.extend(core::iter::repeat_n('\u{A0}', width));
                    copied = text.len() - line.len();
                }
                continue;
            }
            b':' | b'.' if autolink::is_trigger(bytes, at) => {
                let is_first = at >= word_end;
                if is_first {
                    word_end = bytes[at..]
                        .iter()
                        .position(u8::is_ascii_whitespace)
                        .map_or(bytes.len(), |len| at + len);
                }
                let autolinks = if is_first || autolinks == AutolinkMode::Ignored {
                    autolinks
                } else {
                    AutolinkMode::Forbidden
                };
                match autolink::choose_form(text, at, word_end, autolinks) {
                    AutolinkForm::Text => false,
                    AutolinkForm::Escaped => true,
                    AutolinkForm::Bare(end) => {
                        out.push_str(&text[at..end]);
                        copied = end;
                        continue;
                    }
                    AutolinkForm::Bracketed(address) => {
                        out.truncate(out.len() - (at - address.start));
                        copied = address.end;
                        out.extend(["<", &text[address], ">"]);
                        continue;
                    }
                }
            }
            _ if is_always_markup(byte) => true,
            b'_' => !is_inside_word(bytes, at),
            b'&' => next.is_none_or(|next| next.is_ascii_alphanumeric() || *next == b'#'),
            b'!' => next.is_none() && autolinks != AutolinkMode::LinkedAtEnd,
            // After a space, a run of `#` would be a heading's closing sequence.
            b'#' => {
                let may_close = out.ends_with([' ', '\t']) && next.is_none_or(|&next| next == b'#');
                starts_line(out) || mode == LineMode::OneLine && may_close
            }
            b'>' | b'+' | b'-' | b'=' => starts_line(out),
            b':' | b'(' => starts_line(out) && byte == b':' || at == 0 && out.ends_with(']'),
            b'.' | b')' => {
                let rest = out.trim_end_matches(|letter: char| letter.is_ascii_digit());
                rest.len() < out.len() && starts_line(rest) && next.is_none_or(u8::is_ascii_whitespace)
            }
            _ => false,
        };
        if is_special {
            out.push('\\');
        }
        out.push(byte.into());
    }
    out.push_str(&text[copied..]);
}
