//! Escapes a document's strings and filters its link targets, for both the HTML and the Markdown writer.

use alloc::string::String;

use crate::value::bulk::is_printable;

/// A table that is true for these bytes.
pub(super) const fn table_of(mut bytes: &[u8]) -> [bool; 256] {
    let mut table = [false; 256];
    while let [byte, rest @ ..] = bytes {
        table[*byte as usize] = true;
        bytes = rest;
    }
    table
}

/// The index of the first byte from `start` on for which `table` is true.
#[inline(always)]
pub(super) fn find(table: &[bool; 256], bytes: &[u8], mut start: usize) -> Option<usize> {
    let has = |byte: &u8| table[usize::from(*byte)];
    let is_plain = |group: &[u8; 8]| !group.iter().fold(false, |any, byte| any | has(byte));
    while bytes[start..].first_chunk().is_some_and(is_plain) {
        start += 8;
    }
    if bytes.len() - start < 8 && bytes.last_chunk().is_some_and(is_plain) {
        return None;
    }
    bytes[start..].iter().position(has).map(|at| start + at)
}

/// Appends text without its control characters.
#[inline]
pub(super) fn push_printable(out: &mut String, text: &str) {
    let Ok(()) = super::printable(text, |piece| {
        out.push_str(piece);
        Ok::<(), core::convert::Infallible>(())
    });
}

/// Appends text that is safe in HTML content and in a quoted attribute.
pub(super) fn push_html(out: &mut String, mut text: &str) {
    const MARKUP: [bool; 256] = table_of(b"<>&\"");
    while let Some(at) = find(&MARKUP, text.as_bytes(), 0) {
        push_printable(out, &text[..at]);
        out.push_str(match text.as_bytes()[at] {
            b'<' => "&lt;",
            b'>' => "&gt;",
            b'&' => "&amp;",
            _ => "&quot;",
        });
        text = &text[at + 1..];
    }
    push_printable(out, text);
}

/// Appends ` name="value"`.
pub(super) fn push_attribute(out: &mut String, name: &str, value: &str) {
    out.extend([" ", name, "=\""]);
    push_html(out, value);
    out.push('"');
}

/// A link's target, if it is safe: relative, or with one of `SAFE_SCHEMES`, none of which runs a script.
///
/// Browsers ignore control characters and white space in a scheme, so the test does too.
pub(super) fn safe_target(target: &str) -> Option<String> {
    const SAFE_SCHEMES: [&str; 12] =
        ["http", "https", "ftp", "ftps", "sftp", "mailto", "tel", "file", "man", "news", "irc", "doi"];
    if target.starts_with('#') && is_printable(target.as_bytes()) {
        return Some(target.trim_ascii_end().into());
    }
    let target: String = target.trim().chars().filter(|character| !character.is_control()).collect();
    let start = target.split(['/', '?', '#']).next().unwrap_or_default();
    // A colon could hide in a character reference, if a consumer decodes the target once too often.
    let may_be_reference = |(at, _): (usize, &str)| {
        let name = &target[at + 1..];
        name.trim_start_matches(|letter: char| letter.is_ascii_alphanumeric()).starts_with(';')
            || name.starts_with('#')
    };
    let is_safe = match start.split_once(':') {
        Some((scheme, _)) => SAFE_SCHEMES.iter().any(|known| known.eq_ignore_ascii_case(scheme)),
        None => !start.match_indices('&').any(may_be_reference),
    };
    (is_safe && !target.is_empty()).then_some(target)
}
