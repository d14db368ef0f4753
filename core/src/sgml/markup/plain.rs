//! The SGML fast path, which reads a plain token in one pass: ASCII text, or a short tag with its values in double
//! quotes.
//!
//! The fast path yields the same token as the state machine would. When it declines, it has changed nothing but free
//! scratch.

use super::{SgmlContext, SgmlMachine, frame_below, is_among, is_name_byte};
use crate::base::buffer::{Appender, span};
use crate::scan::{Controls, skip_name, skip_to};
use crate::sgml::Dialect;
use crate::token::raw::{Kind, RawToken};
use crate::token::tag::{AttributeName, AttributeRecord};

/// A plain token is shorter than this.
const TOKEN_LIMIT: usize = 256;
/// A plain name is shorter than this.
const NAME_LIMIT: usize = 16;
const RECORDS: usize = 16;

/// A 64-bit Bloom filter over a list of element names. It rejects most names without a search of the list.
#[derive(Clone, Copy, Default)]
struct BloomFilter(u64);

impl BloomFilter {
    fn of(names: &[&str]) -> Self {
        Self(names.iter().fold(0, |bits, name| bits | Self::bit(name.as_bytes())))
    }

    #[inline(always)]
    fn bit(name: &[u8]) -> u64 {
        let letter = |byte: Option<&u8>| usize::from(byte.map_or(0, |byte| byte | 0x20));
        1 << ((letter(name.first()) + 7 * letter(name.last()) + 13 * name.len()) % 64)
    }

    #[inline(always)]
    fn contains(self, names: &[&str], name: &[u8]) -> bool {
        self.0 & Self::bit(name) != 0 && is_among(names, name)
    }
}

/// The state of the SGML fast path.
#[derive(Clone, Copy, Default)]
pub(in super::super) struct PlainState {
    /// The attributes of the latest start tag, if it was plain.
    pub(in super::super) records: [AttributeRecord; RECORDS],
    empty: BloomFilter,
    cdata: BloomFilter,
}

impl PlainState {
    pub(in super::super) fn new(dialect: &Dialect) -> Self {
        Self {
            empty: BloomFilter::of(dialect.empty),
            cdata: BloomFilter::of(dialect.cdata),
            ..Self::default()
        }
    }
}

/// The top bit of each capital among sixteen ASCII bytes. No carry leaves a byte.
#[inline(always)]
fn capitals(bytes: u128) -> u128 {
    const ONES: u128 = u128::MAX / 255;
    let from = |least: u8| bytes + ONES * u128::from(0x80 - least);
    from(b'A') & !from(b'Z' + 1) & (ONES * 0x80)
}

/// For each length of a name, the mask of its bytes.
const FIRST_BYTES: [u128; NAME_LIMIT] = {
    let mut masks = [0; NAME_LIMIT];
    let mut len = 1;
    while len < NAME_LIMIT {
        masks[len] = (1 << (8 * len)) - 1;
        len += 1;
    }
    masks
};

/// Copies the name at `at` of `from` to the same offset of `to`, in lower case, and returns where it ends.
#[inline(always)]
fn lower_name(from: &[u8], to: &mut [u8], at: usize) -> Option<usize> {
    let block: &[u8; NAME_LIMIT] = from.get(at..)?.first_chunk()?;
    let mut len = skip_name(block, 0);
    while is_name_byte(block.get(len)?) {
        len += 1;
    }
    let bytes = u128::from_le_bytes(*block);
    *to.get_mut(at..)?.first_chunk_mut()? = (bytes | capitals(bytes & FIRST_BYTES[len]) >> 2).to_le_bytes();
    block[0].is_ascii_alphabetic().then_some(at + len)
}

impl SgmlMachine {
    /// Yields the next token, if it is plain.
    #[inline(always)]
    pub(super) fn plain_token(&mut self, context: &mut SgmlContext<'_>) -> Option<()> {
        let ahead: &[u8; TOKEN_LIMIT] = context.bytes.get(self.at..)?.first_chunk()?;
        if self.in_character || self.in_cdata || self.depth == 0 || context.limits.tag_size < TOKEN_LIMIT {
            return None;
        }
        match ahead {
            [b'<', b'/', name @ ..] => self.plain_end_tag(context, name),
            [b'<', tag @ ..] => self.plain_start_tag(context, tag),
            _ => self.plain_text(context, ahead),
        }
    }

    #[inline(always)]
    fn plain_text(&mut self, context: &mut SgmlContext<'_>, ahead: &[u8; TOKEN_LIMIT]) -> Option<()> {
        let len = skip_to(ahead, 0, *b"<&", Controls::ExceptTabAndLf);
        let text = ahead.get(..len).filter(|text| !text.is_empty() && text.is_ascii())?;
        // A decoder that keeps state must see the text before an escape, so leave that text to the state machine.
        if self.decoder.keeps_state() && ahead.get(len) != Some(&b'<') {
            return None;
        }
        let mut out = Appender { bytes: context.scratch, len: self.top };
        out.push_start(ahead, text.len());
        (!out.overflowed()).then(|| _ = self.emit(Kind::Text, len, self.at + len))
    }

    #[inline(always)]
    fn plain_end_tag(&mut self, context: &mut SgmlContext<'_>, text: &[u8]) -> Option<()> {
        let (start, name, label) = frame_below(context.scratch, self.top);
        let len = name.len();
        let is_plain = *text.get(len)? == b'>'
            && name.iter().zip(text).all(|(lower, byte)| *lower == byte.to_ascii_lowercase())
            && self.depth > 1
            && frame_below(context.scratch, start).2 == label;
        is_plain.then(|| {
            self.top = start;
            self.depth -= 1;
            self.emit(Kind::End, len, self.at + "</>".len() + len);
        })
    }

    #[inline(always)]
    fn plain_start_tag(&mut self, context: &mut SgmlContext<'_>, text: &[u8; TOKEN_LIMIT - 1]) -> Option<()> {
        let dialect = context.dialect;
        let (used, free) = context.scratch.split_at_mut_checked(self.top)?;
        let name_len = lower_name(text, free, 0)?;
        let lowered: [u8; NAME_LIMIT] = *free.first_chunk()?;
        let name = span(text, 0, name_len);
        let is_empty = self.plain.empty.contains(dialect.empty, name);
        let mut frame = Appender { bytes: free, len: 0 };
        if !is_empty {
            let label = self.innermost(used).2;
            frame.len = name_len;
            frame.push(label);
            frame.push_word(name_len);
            frame.push_word(label.len());
        }
        let frame_len = frame.len;
        let copy = free.get_mut(frame_len..)?.first_chunk_mut()?;
        *copy = *text;
        copy[..NAME_LIMIT].copy_from_slice(&lowered);
        let (close, count) = self.plain_attributes(text, copy, name_len, dialect)?;
        if self.depth >= context.limits.depth || count > context.limits.attributes {
            return None;
        }
        self.top += frame_len;
        self.end_pending = is_empty;
        if !is_empty {
            self.depth += 1;
            self.in_cdata = self.plain.cdata.contains(dialect.cdata, name);
        }
        self.emit(Kind::Start, if count == 0 { name_len } else { close }, self.at + "<>".len() + close);
        self.token = RawToken { records: count as u8, ..RawToken::new(Kind::Start, 0, name_len) };
        self.token.header.set_flag(is_empty);
        Some(())
    }

    /// Records the attributes from `at` on, and puts their names in lower case in `copy`. Returns the offset of the
    /// `>`, and the number of attributes.
    #[inline(always)]
    fn plain_attributes(
        &mut self,
        text: &[u8; TOKEN_LIMIT - 1],
        copy: &mut [u8; TOKEN_LIMIT - 1],
        mut at: usize,
        dialect: &Dialect,
    ) -> Option<(usize, usize)> {
        let mut count = 0;
        while matches!(text.get(at)?, b' ' | b'\n') {
            let end = lower_name(text, copy, at + 1)?;
            let name = copy.get(at + 1..end)?;
            let is_special =
                name.eq_ignore_ascii_case(dialect.charset_attribute.as_bytes()) || name == b"xmlns";
            if is_special || text.get(end..)?.first_chunk()? != b"=\"" {
                return None;
            }
            let value_start = end + "=\"".len();
            let mut value_end = skip_to(text, value_start, *b"\"", Controls::All);
            while matches!(text.get(value_end)?, b' ' | b'!' | b'#'..) {
                value_end += 1;
            }
            let len = name.len() as u8;
            *self.plain.records.get_mut(count)? = AttributeRecord {
                value_start: value_start as u32,
                value_len: (value_end - value_start) as u32,
                name: AttributeName { before_value: len + 2, len, ..AttributeName::ZERO },
            };
            (text[value_end] == b'"').then_some(())?;
            at = value_end + 1;
            count += 1;
        }
        (text[at] == b'>' && text[..at].is_ascii()).then_some((at, count))
    }
}
