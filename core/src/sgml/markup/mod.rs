//! The SGML state machine. Each step reads at most one token, and tries the fast path in `plain` first.
//!
//! The open elements are a stack in scratch. A frame is an element's name, its character set's label, and the lengths
//! of both.

#[cfg_attr(not(feature = "fast"), path = "no_plain.rs")]
mod plain;

use super::Dialect;
use crate::base::buffer::{Appender, rest, span, word};
use crate::base::raw_error::RawError;
use crate::base::{ErrorKind, Limit, Limits};
use crate::scan::{Controls, skip_to};
use crate::syntax::encoding::{Decoder, Encoding};
use crate::token::raw::{Kind, RawToken};

pub(super) struct SgmlContext<'a> {
    pub(super) bytes: &'a [u8],
    pub(super) at_end: bool,
    pub(super) scratch: &'a mut [u8],
    pub(super) dialect: &'a Dialect,
    pub(super) limits: &'a Limits,
}

pub(super) enum SgmlFlow {
    Token,
    Again,
    Finished,
}

/// The state of a search for the end of a tag or declaration, kept so that the search can resume after more input.
#[derive(Clone, Copy, Default)]
struct Search {
    len: usize,
    /// An open quote, or `-` in a declaration's comment.
    quote: u8,
    brackets: usize,
    /// The previous byte was a hyphen that may start or end a comment.
    after_hyphen: bool,
}

pub(super) struct SgmlMachine {
    pub(super) at: usize,
    pub(super) token: RawToken,
    pub(super) scratch_range: (usize, usize),
    pub(super) replaces_undecodable: bool,
    pub(super) plain: plain::PlainState,
    search: Search,
    top: usize,
    depth: usize,
    seen_root: bool,
    end_pending: bool,
    /// The length of a malformed sequence just before `at`, which has yet to be reported.
    malformed: usize,
    /// How many bytes before its reported offset the latest error really starts. Those bytes may have left the window.
    pub(super) error_lookback: u8,
    replacement_pending: bool,
    in_cdata: bool,
    in_declaration: bool,
    /// Whether the decoder may have buffered the first bytes of a character.
    in_character: bool,
    decoder: Decoder,
    /// The character set that applies where no open element names one.
    outer: Encoding,
    pub(super) latin1_is_windows: bool,
}

fn is_name_byte(byte: &u8) -> bool {
    const fn test(byte: u8) -> bool {
        byte.is_ascii_alphanumeric() || matches!(byte, b'-' | b'.' | b'_')
    }
    const TABLE: [bool; 256] = {
        let mut table = [false; 256];
        let mut byte = 0;
        while byte < 128 {
            table[byte] = test(byte as u8);
            byte = byte + 1;
        }
        table
    };
    if cfg!(feature = "fast") { TABLE[usize::from(*byte)] } else { test(*byte) }
}

fn skip(bytes: &[u8], at: usize, test: fn(&u8) -> bool) -> usize {
    at + rest(bytes, at).iter().take_while(|byte| test(byte)).count()
}

fn name_end(bytes: &[u8], at: usize) -> Result<usize, RawError> {
    match bytes.get(at) {
        Some(byte) if byte.is_ascii_alphabetic() => Ok(skip(bytes, at, is_name_byte)),
        _ => Err(RawError::quoting(ErrorKind::InvalidTag, at, at + 1)),
    }
}

fn is_among(names: &[&str], name: &[u8]) -> bool {
    names.iter().any(|known| known.as_bytes().eq_ignore_ascii_case(name))
}

fn push_lower_case(out: &mut Appender<'_>, name: &[u8]) {
    let start = out.len;
    out.push(name);
    out.bytes.get_mut(start..out.len).unwrap_or_default().make_ascii_lowercase();
}

/// The ranges of the name and the value of the attribute at or after `at`, and where it ends.
type AttributeRanges = ((usize, usize), (usize, usize), usize);

fn attribute(tag: &[u8], at: usize) -> Result<Option<AttributeRanges>, RawError> {
    let start = skip(tag, at, u8::is_ascii_whitespace);
    if start >= tag.len() {
        return Ok(None);
    }
    let end = name_end(tag, start)?;
    let equals = skip(tag, end, u8::is_ascii_whitespace);
    let value = skip(tag, equals + 1, u8::is_ascii_whitespace);
    let malformed = RawError::quoting(ErrorKind::InvalidTag, start, end);
    match (tag.get(equals), tag.get(value)) {
        (Some(b'='), Some(&quote @ (b'"' | b'\''))) => {
            let close = value + 1 + memchr::memchr(quote, rest(tag, value + 1)).ok_or(malformed)?;
            Ok(Some(((start, end), (value + 1, close), close + 1)))
        }
        (Some(b'='), Some(byte)) if is_name_byte(byte) => {
            let close = skip(tag, value, is_name_byte);
            Ok(Some(((start, end), (value, close), close)))
        }
        _ => Err(malformed),
    }
}

/// The start, name and label of the frame that ends at `top`.
#[cfg_attr(feature = "fast", inline(always))]
fn frame_below(scratch: &[u8], top: usize) -> (usize, &[u8], &[u8]) {
    let footer = top.saturating_sub(8);
    let name_len = word(scratch, footer);
    let label_len = word(scratch, footer + 4);
    let start = footer.saturating_sub(name_len + label_len);
    (start, span(scratch, start, start + name_len), span(scratch, start + name_len, footer))
}

impl SgmlMachine {
    pub(super) fn new(dialect: &Dialect) -> Self {
        Self {
            plain: plain::PlainState::new(dialect),
            at: 0,
            token: RawToken::default(),
            scratch_range: (0, 0),
            replaces_undecodable: false,
            search: Search::default(),
            top: 0,
            depth: 0,
            seen_root: false,
            end_pending: false,
            malformed: 0,
            error_lookback: 0,
            replacement_pending: false,
            in_cdata: false,
            in_declaration: false,
            in_character: false,
            decoder: Decoder::new(Encoding::Latin1),
            outer: Encoding::Latin1,
            latin1_is_windows: false,
        }
    }

    pub(super) fn restart(&mut self, dialect: &Dialect) {
        let outer = self.outer;
        let replaces_undecodable = self.replaces_undecodable;
        let latin1_is_windows = self.latin1_is_windows;
        *self = Self {
            outer,
            replaces_undecodable,
            latin1_is_windows,
            decoder: Decoder::new(outer),
            ..Self::new(dialect)
        };
    }

    pub(super) fn forget_charset(&mut self) {
        self.outer = Encoding::Latin1.or_windows_1252(self.latin1_is_windows);
        self.decoder = Decoder::new(self.outer);
    }

    fn charset(&self, label: &[u8]) -> Option<Encoding> {
        Encoding::for_label(label).map(|encoding| encoding.or_windows_1252(self.latin1_is_windows))
    }

    pub(super) fn end_pending(&self) -> bool {
        self.end_pending
    }

    pub(super) fn step(&mut self, context: &mut SgmlContext<'_>) -> Result<SgmlFlow, RawError> {
        if core::mem::take(&mut self.end_pending) {
            self.token.header.set_kind(Kind::End);
            return Ok(SgmlFlow::Token);
        }
        if self.in_declaration {
            return self.skip_declaration(context);
        }
        if self.malformed > 0 {
            let error = RawError::new(ErrorKind::Undecodable, self.at);
            self.error_lookback = core::mem::take(&mut self.malformed) as u8;
            self.replacement_pending = true;
            return Err(error.with_warning(self.replaces_undecodable));
        }
        if self.replacement_pending {
            let flow = self.emit_bytes(context, Kind::Text, "\u{FFFD}".as_bytes(), self.at)?;
            self.replacement_pending = false;
            return Ok(flow);
        }
        if self.plain_token(context).is_some() {
            return Ok(SgmlFlow::Token);
        }
        let need_input = RawError::new(ErrorKind::UnexpectedEnd, context.bytes.len());
        match rest(context.bytes, self.at) {
            [] if context.at_end && self.depth == 0 && self.seen_root => Ok(SgmlFlow::Finished),
            [] if context.at_end && self.depth == 0 => Err(RawError::new(ErrorKind::NoRoot, self.at)),
            [] | [b'<' | b'&'] => Err(need_input),
            // The second byte of a multi-byte character may be escaped with `&`. Markup and line ends cannot be part of
            // a character, so they end it.
            [b'&', 0x40..0x80, ..] if self.in_character => Ok(self.skip_to(self.at + 1)),
            [b'<' | b'\r', ..] | [b'&', ..b'#' | b'$'..0x40, ..] if self.in_character => {
                self.end_character(context)
            }
            [b'<', after @ ..]
                if self.in_cdata && !self.closes_cdata(context, after).ok_or(need_input)? =>
            {
                self.emit_bytes(context, Kind::Text, b"<", self.at + 1)
            }
            [b'<', b'/', ..] => self.end_tag(context),
            [b'<', b'!' | b'?', ..] => {
                self.in_declaration = true;
                self.at += 2;
                Ok(SgmlFlow::Again)
            }
            [b'<', ..] => self.start_tag(context),
            _ if self.depth == 0 => match skip(context.bytes, self.at, u8::is_ascii_whitespace) {
                end if end > self.at => Ok(self.skip_to(end)),
                _ => Err(RawError::new(ErrorKind::OutsideRoot, self.at)),
            },
            [b'&', b'#', after @ ..] => self.numeric_reference(context, after),
            [b'&', b'\r'] | [b'\r'] if !context.at_end => Err(need_input),
            [b'&', b'\r', after @ ..] => self.emit_bytes(
                context,
                Kind::Escaped,
                b"\n",
                self.at + 2 + usize::from(after.first() == Some(&b'\n')),
            ),
            [b'&', byte @ 1..0x80, ..] => self.emit_bytes(context, Kind::Escaped, &[*byte], self.at + 2),
            [b'&', ..] | [b'\r', b'\n', ..] => Ok(self.skip_to(self.at + 1)),
            [b'\r', ..] => self.emit_bytes(context, Kind::Text, b"\n", self.at + 1),
            [0, ..] => Err(RawError::quoting(ErrorKind::Corrupt, self.at, self.at + 1)),
            text => {
                // Search at most 512 bytes: decoding stops at each bad byte and when scratch is full, and the rest is
                // then searched again.
                let text = span(text, 0, text.len().min(context.scratch.len().clamp(4, 512)));
                let end = (skip_to(text, 0, *b"<&\r\0", Controls::None)..text.len())
                    .find(|&at| matches!(text[at], b'<' | b'&' | b'\r' | 0));
                let whole = end.is_some() && self.decoder.encoding == Encoding::Utf8;
                let start = self.at;
                match self.decode(context, span(text, 0, end.unwrap_or(text.len())), whole, start)? {
                    SgmlFlow::Again if self.at == start && self.malformed == 0 => Err(need_input),
                    flow => Ok(flow),
                }
            }
        }
    }

    fn skip_to(&mut self, end: usize) -> SgmlFlow {
        self.at = end;
        self.search = Search::default();
        SgmlFlow::Again
    }

    /// Yields the `len` bytes just above the stack, and continues at `next`.
    fn emit(&mut self, kind: Kind, len: usize, next: usize) -> SgmlFlow {
        self.token = RawToken::new(kind, 0, len);
        self.scratch_range = (self.top, self.top + len);
        self.skip_to(next);
        SgmlFlow::Token
    }

    fn emit_bytes(
        &mut self,
        context: &mut SgmlContext<'_>,
        kind: Kind,
        bytes: &[u8],
        next: usize,
    ) -> Result<SgmlFlow, RawError> {
        let free = context.scratch.get_mut(self.top..self.top + bytes.len());
        free.ok_or(RawError::scratch_full(self.at))?.copy_from_slice(bytes);
        Ok(self.emit(kind, bytes.len(), next))
    }

    /// Decodes and yields as much of `input` as fits in scratch. Reading continues that many bytes after `base`.
    fn decode(
        &mut self,
        context: &mut SgmlContext<'_>,
        input: &[u8],
        last: bool,
        base: usize,
    ) -> Result<SgmlFlow, RawError> {
        let free = context
            .scratch
            .get_mut(self.top..)
            .filter(|free| free.len() >= 16)
            .ok_or(RawError::scratch_full(self.at))?;
        let done = self.decoder.decode(input, free, last);
        self.in_character = self.decoder.keeps_state();
        self.malformed = done.malformed;
        let next = base + done.read;
        Ok(if done.written > 0 { self.emit(Kind::Text, done.written, next) } else { self.skip_to(next) })
    }

    /// Flushes the decoder, because markup follows. An incomplete character is malformed.
    fn end_character(&mut self, context: &mut SgmlContext<'_>) -> Result<SgmlFlow, RawError> {
        let flow = self.decode(context, &[], true, self.at)?;
        self.in_character = false;
        Ok(flow)
    }

    fn numeric_reference(
        &mut self,
        context: &mut SgmlContext<'_>,
        after: &[u8],
    ) -> Result<SgmlFlow, RawError> {
        let digits = after.iter().take(3).take_while(|byte| byte.is_ascii_digit()).count();
        let following =
            after.get(digits).ok_or(RawError::new(ErrorKind::UnexpectedEnd, context.bytes.len()))?;
        let value =
            span(after, 0, digits).iter().fold(0, |value, digit| value * 10 + u32::from(digit - b'0'));
        if self.in_character && value < 0x30 {
            return self.end_character(context);
        }
        if digits == 0 {
            return self.emit_bytes(context, Kind::Escaped, b"#", self.at + 2);
        }
        let end = self.at + 2 + digits + usize::from(*following == b';');
        match u8::try_from(value) {
            Ok(byte @ 1..0x80) if !self.in_character => self.emit_bytes(context, Kind::Escaped, &[byte], end),
            // Alone, a byte above ASCII means nothing in UTF-8; its writer meant the character of that number.
            Ok(byte @ 1..) if self.decoder.encoding == Encoding::Utf8 => self.emit_bytes(
                context,
                Kind::Text,
                char::from(byte).encode_utf8(&mut [0; 4]).as_bytes(),
                end,
            ),
            Ok(byte @ 1..) => self.decode(context, &[byte], false, end - 1),
            _ => Err(RawError::quoting(ErrorKind::InvalidCharacter, self.at, end)),
        }
    }

    /// The innermost frame's start, name and label.
    fn innermost<'a>(&self, scratch: &'a [u8]) -> (usize, &'a [u8], &'a [u8]) {
        frame_below(scratch, self.top)
    }

    /// Whether what follows a `<` is the open element's end tag; `None` if it is too soon to tell.
    fn closes_cdata(&self, context: &SgmlContext<'_>, after: &[u8]) -> Option<bool> {
        let name = self.innermost(context.scratch).1;
        let agrees = after.iter().zip(b"/".iter().chain(name)).all(|(a, b)| a.eq_ignore_ascii_case(b));
        if agrees { after.get(1 + name.len()).map(|byte| !is_name_byte(byte)) } else { Some(false) }
    }

    /// Skips a declaration, comment or processing instruction of any length.
    fn skip_declaration(&mut self, context: &SgmlContext<'_>) -> Result<SgmlFlow, RawError> {
        while let Some(&byte) = context.bytes.get(self.at) {
            let search = &mut self.search;
            let doubled = byte == b'-' && search.after_hyphen;
            search.after_hyphen = byte == b'-' && !doubled;
            self.at += 1;
            match (search.quote, byte) {
                (0, b'"' | b'\'') => search.quote = byte,
                (0, b'-') if doubled => search.quote = b'-',
                (0, b'[') => search.brackets += 1,
                (0, b']') => search.brackets = search.brackets.saturating_sub(1),
                (0, b'>') if search.brackets == 0 => {
                    self.in_declaration = false;
                    return Ok(self.skip_to(self.at));
                }
                (quote, _) if quote == byte && (doubled || byte != b'-') => search.quote = 0,
                _ => {}
            }
        }
        Err(RawError::new(ErrorKind::UnexpectedEnd, self.at))
    }

    /// The offset of the tag's `>`. The search resumes where it stopped.
    fn tag_end(&mut self, context: &SgmlContext<'_>) -> Result<usize, RawError> {
        let Search { len, quote, .. } = &mut self.search;
        let unsearched = rest(context.bytes, self.at + *len);
        let found = unsearched.iter().position(|&byte| {
            if *quote == 0 && (byte == b'"' || byte == b'\'') {
                *quote = byte;
            } else if byte == *quote {
                *quote = 0;
            }
            byte == b'>' && *quote == 0
        });
        *len += found.unwrap_or(unsearched.len());
        if *len >= context.limits.tag_size {
            return Err(RawError::new(ErrorKind::Limit(Limit::TagSize), self.at));
        }
        found.map(|_| self.at + *len).ok_or(RawError::new(ErrorKind::UnexpectedEnd, context.bytes.len()))
    }

    fn end_tag(&mut self, context: &mut SgmlContext<'_>) -> Result<SgmlFlow, RawError> {
        let bytes = context.bytes;
        let close = self.tag_end(context)?;
        let end = name_end(bytes, self.at + 2)?;
        let (start, name, _) = self.innermost(context.scratch);
        if skip(bytes, end, u8::is_ascii_whitespace) != close {
            return Err(RawError::quoting(ErrorKind::InvalidTag, self.at, close + 1));
        }
        if self.depth == 0 || !name.eq_ignore_ascii_case(span(bytes, self.at + 2, end)) {
            return Err(RawError::quoting(ErrorKind::MismatchedEndTag, self.at, close + 1));
        }
        let len = name.len();
        let label = self.innermost(context.scratch).2;
        self.top = start;
        self.depth -= 1;
        self.in_cdata = false;
        if self.depth > 0 && self.innermost(context.scratch).2 != label {
            self.decoder =
                Decoder::new(self.charset(self.innermost(context.scratch).2).unwrap_or(self.outer));
        }
        Ok(self.emit(Kind::End, len, close + 1))
    }

    fn start_tag(&mut self, context: &mut SgmlContext<'_>) -> Result<SgmlFlow, RawError> {
        let close = self.tag_end(context)?;
        let tag = span(context.bytes, 0, close);
        let dialect = context.dialect;
        let first = name_end(tag, self.at + 1)?;
        let name = span(tag, self.at + 1, first);
        if self.depth == 0 && self.seen_root {
            return Err(RawError::quoting(ErrorKind::OutsideRoot, self.at, first));
        }
        if self.depth >= context.limits.depth {
            return Err(RawError::new(ErrorKind::Limit(Limit::Depth), self.at));
        }
        let mut at = first;
        let mut count = 0;
        let mut label = None;
        let mut encoding = self.decoder.encoding;
        while let Some(((start, end), value, next)) = attribute(tag, at)? {
            if span(tag, start, end).eq_ignore_ascii_case(dialect.charset_attribute.as_bytes())
                && value.1 > value.0
            {
                let known = self.charset(span(tag, value.0, value.1)).filter(|known| known.keeps_ascii());
                let known = known.filter(|_| value.1 - value.0 <= 64);
                encoding =
                    known.ok_or(RawError::quoting(ErrorKind::UnsupportedEncoding, value.0, value.1))?;
                label = Some(span(tag, value.0, value.1));
            }
            at = next;
            count += 1;
            if count > context.limits.attributes {
                return Err(RawError::new(ErrorKind::Limit(Limit::Attributes), self.at));
            }
        }

        let is_empty = is_among(dialect.empty, name);
        let (used, free) =
            context.scratch.split_at_mut_checked(self.top).ok_or(RawError::scratch_full(self.at))?;
        let mut out = Appender { bytes: free, len: 0 };
        if !is_empty {
            let label = label.unwrap_or(self.innermost(used).2);
            push_lower_case(&mut out, name);
            out.push(label);
            out.push_word(name.len());
            out.push_word(label.len());
        }
        let frame_len = out.len;
        push_lower_case(&mut out, name);
        at = first;
        while let Some(((start, end), value, next)) = attribute(tag, at)? {
            out.push(b" ");
            push_lower_case(&mut out, span(tag, start, end));
            out.push(b"=\0");
            self.push_value(&mut out, tag, value, encoding)?;
            out.push(b"\0");
            at = next;
        }
        if out.overflowed() {
            return Err(RawError::scratch_full(self.at));
        }
        self.top += frame_len;
        self.seen_root = true;
        self.end_pending = is_empty;
        if !is_empty {
            self.outer = if self.depth == 0 { encoding } else { self.outer };
            self.depth += 1;
            self.in_cdata = is_among(dialect.cdata, name);
            if encoding != self.decoder.encoding {
                self.decoder = Decoder::new(encoding);
            }
        }
        self.emit(Kind::Start, out.len - frame_len, close + 1);
        self.token = RawToken::new(Kind::Start, 0, name.len());
        self.token.header.set_flag(is_empty);
        Ok(SgmlFlow::Token)
    }

    /// Appends a decoded value, in which each line end, tab or NUL is a space.
    fn push_value(
        &self,
        out: &mut Appender<'_>,
        tag: &[u8],
        (mut at, end): (usize, usize),
        encoding: Encoding,
    ) -> Result<(), RawError> {
        let start = out.len;
        if span(tag, at, end).is_ascii() {
            out.push(span(tag, at, end));
            at = end;
        }
        let mut decoder = Decoder::new(encoding);
        while at < end {
            let mut piece = [0; 32];
            let done = decoder.decode(span(tag, at, end), &mut piece, true);
            out.push(span(&piece, 0, done.written));
            at += done.read;
            match done.malformed {
                0 => {}
                _ if self.replaces_undecodable => out.push_char('\u{FFFD}'),
                len => return Err(RawError::new(ErrorKind::Undecodable, at.saturating_sub(len))),
            }
        }
        let value = out.bytes.get_mut(start..out.len).unwrap_or_default();
        value
            .iter_mut()
            .filter(|byte| matches!(byte, 0 | b'\t' | b'\n' | b'\r'))
            .for_each(|byte| *byte = b' ');
        Ok(())
    }
}
