//! Decides how to write a URL in running text, which GitHub turns into an autolink.
//!
//! An autolink runs to the next white space or `<`, and takes backslashes and markup literally, so escaping can break
//! it.

use core::ops::Range;

use super::escape::{is_always_markup, is_inside_word};

/// What a renderer does with a URL in some context.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum AutolinkMode {
    /// The renderer makes a link, and markup may follow the text.
    Linked,
    /// The renderer makes a link, and the text ends its paragraph.
    LinkedAtEnd,
    /// The renderer leaves the URL alone, as in the text of a link.
    Ignored,
    /// The renderer may make a link where there must be none.
    Forbidden,
}

/// How a URL is written.
#[derive(Debug, PartialEq, Eq)]
pub(super) enum AutolinkForm {
    /// Like any other text.
    Text,
    /// Unescaped, up to this offset.
    Bare(usize),
    /// This range between `<` and `>`.
    Bracketed(Range<usize>),
    /// With the `:` or `.` escaped, so that a renderer sees no URL.
    Escaped,
}

/// The start of the scheme that ends at `colon`, if renderers autolink that scheme.
fn scheme_start(text: &[u8], colon: usize) -> Option<usize> {
    if !text[colon..].starts_with(b"://") {
        return None;
    }
    let start =
        colon - text[..colon].iter().rev().take(6).take_while(|byte| byte.is_ascii_alphabetic()).count();
    let scheme = &text[start..colon];
    [&b"http"[..], b"https", b"ftp"].iter().any(|known| known.eq_ignore_ascii_case(scheme)).then_some(start)
}

/// Whether the `:` or `.` at `at` makes its word a URL: `http://`, `https://`, `ftp://` or `www.`.
#[inline(always)]
pub(super) fn is_trigger(text: &[u8], at: usize) -> bool {
    match text[at] {
        b':' => scheme_start(text, at).is_some(),
        _ => text[..at].ends_with(b"www") && !(at > 3 && text[at - 4].is_ascii_alphanumeric()),
    }
}

/// Whether some of a text could be written between `<` and `>`.
pub(super) fn may_bracket(text: &str) -> bool {
    text.contains("://")
}

/// Whether a word holds nothing that has to be escaped.
fn is_inert(word: &[u8]) -> bool {
    word.iter().enumerate().all(|(at, &byte)| match byte {
        b'_' => is_inside_word(word, at),
        _ => !is_always_markup(byte) && byte != b'&',
    })
}

/// A URL without the punctuation of the sentence around it.
fn trimmed(mut address: &str) -> &str {
    let mut opened = address.matches('(').count();
    let closed = address.matches(')').count();
    loop {
        address = address.trim_end_matches(['?', '!', '.', ',', ':', ';', '*', '_', '~', '\'', '"', ']']);
        match address.strip_suffix(')') {
            Some(rest) if opened < closed => address = rest,
            _ => return address,
        }
        opened += 1;
    }
}

/// Chooses the form of the URL whose [trigger](is_trigger) is at `at`, in a word that ends at `word_end`.
#[cold]
pub(super) fn choose_form(text: &str, at: usize, word_end: usize, autolinks: AutolinkMode) -> AutolinkForm {
    let bytes = text.as_bytes();
    match autolinks {
        AutolinkMode::Ignored => return AutolinkForm::Text,
        AutolinkMode::Forbidden => return AutolinkForm::Escaped,
        AutolinkMode::Linked | AutolinkMode::LinkedAtEnd => {}
    }
    // A line break is written with a backslash, and drops the spaces before it.
    let after = &text[word_end..];
    let is_followed_by_space = match after {
        "" => autolinks == AutolinkMode::LinkedAtEnd,
        _ => !after.trim_start_matches([' ', '\t']).starts_with('\n'),
    };
    if is_followed_by_space && is_inert(&bytes[at..word_end]) {
        return AutolinkForm::Bare(word_end);
    }
    // An underscore inside a word is not escaped, so it must stay inside one.
    let Some(start) = scheme_start(bytes, at).filter(|&start| !text[..start].ends_with('_')) else {
        return AutolinkForm::Escaped;
    };
    let rest = &text[at + 3..word_end];
    let has_brackets = rest.contains(']');
    let ends =
        |letter: char| "<>|`".contains(letter) || letter.is_whitespace() || letter == '[' && !has_brackets;
    let rest = trimmed(&rest[..rest.find(ends).unwrap_or(rest.len())]);
    // Renderers differ on whether a character reference counts between the brackets.
    let may_hold_reference = rest.split_once('&').is_some_and(|(_, after)| after.contains(';'));
    if rest.starts_with(char::is_alphanumeric) && !may_hold_reference && !rest.ends_with('\\') {
        AutolinkForm::Bracketed(start..at + 3 + rest.len())
    } else {
        AutolinkForm::Escaped
    }
}
