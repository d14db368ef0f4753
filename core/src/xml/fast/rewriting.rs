//! The slow path that copies a start tag to scratch, to normalize its values or to add defaults from the DTD.

use super::super::dtd::{AttributeList, collapse_spaces};
use super::BatchJob;
use super::name_cache::TagFlags;
use super::plain::ComplexTag;
use crate::base::buffer::span;
use crate::scan::{Controls, skip_to};
use crate::syntax::chars::{self, Reference, byte_at};
use crate::syntax::predefined::{PREDEFINED_BYTES, predefined_in};

/// Values are copied this many bytes at a time.
const STEP: usize = 16;
/// The bytes that one step may touch: [`STEP`], and a reference that starts at its end.
const STEP_LOOKAHEAD: usize = 2 * STEP;

impl BatchJob<'_> {
    /// Checks the values of the tag whose `name` is at `start`. If the tag changes, returns where its copy starts, and
    /// the tag's records then refer to the copy. The outer `None` leaves the tag to the state machine.
    #[inline(always)]
    pub(super) fn rewrite(
        &mut self,
        tag: &mut ComplexTag,
        start: usize,
        name: &[u8],
    ) -> Option<Option<usize>> {
        let may_change = tag.flags.has(TagFlags::HAS_CONTROLS) || self.may_hold_markup(tag.close);
        let list = tag
            .flags
            .has(TagFlags::HAS_ATTLIST)
            .then(|| AttributeList::of(self.context.declarations, name))
            .flatten();
        let may_change = may_change || list.is_some_and(|list| self.may_be_changed_by(list, tag));
        if !may_change {
            return Some(None);
        }

        let copy_start = self.copies.len;
        let mut copied = start;
        let mut attributes_end = start + name.len();
        for index in tag.records.clone().map(usize::from) {
            let offsets = self.path.batch.records[index].offsets();
            self.copies.push_start(self.window.get(copied..)?, offsets.value_start - copied);
            let value_start = self.copies.len;
            self.copy_value(offsets.value_start, offsets.value_end)?;
            if let Some(list) = list.filter(AttributeList::has_tokenized)
                && self.copies.bytes.get(value_start..self.copies.len)?.contains(&b' ')
                && list.is_tokenized(span(self.window, offsets.start, offsets.end))
            {
                collapse_spaces(&mut self.copies, value_start);
            }
            let record = &mut self.path.batch.records[index];
            record.value_start = value_start as u32;
            record.value_len = (self.copies.len - value_start) as u32;
            copied = offsets.value_end;
            attributes_end = copied + 1;
        }
        self.copies.push_start(self.window.get(copied..)?, attributes_end - copied);
        if let Some(list) = list {
            self.add_defaults(list, tag, attributes_end - start - name.len())?;
        }
        (!self.copies.overflowed()).then_some(Some(copy_start))
    }

    /// Whether a structural character inside the tag that ends at `close` may be a reference or an error.
    #[inline(always)]
    fn may_hold_markup(&self, close: usize) -> bool {
        // The first structural character is the tag's own `<`.
        for &structural in self.path.structurals.remaining().iter().skip(1) {
            let structural = structural as usize;
            if structural > close {
                return false;
            }
            // A carriage return inside a value has already set `HAS_CONTROLS`.
            if !matches!(byte_at(self.window, structural), b']' | b'\r' | 0xEF)
                || chars::is_forbidden(self.window, structural)
            {
                break;
            }
        }
        true
    }

    /// Checks the value from `at` to `end`, and copies its normalized form.
    #[inline(always)]
    fn copy_value(&mut self, mut at: usize, end: usize) -> Option<()> {
        loop {
            let free = self.copies.bytes.get_mut(self.copies.len..)?;
            // The inner loop has checked that a whole block of text follows the value.
            let (read, written) = copy_plain(self.resolver.text.get(at..)?, end - at, free);
            at += read;
            self.copies.len += written;
            if at == end {
                return Some(());
            }
            if free.len() < written + STEP_LOOKAHEAD {
                self.path.wants_scratch = true;
                return None;
            }
            at = self.copy_reference(span(self.window, 0, end), at)?;
        }
    }

    /// Copies what the reference at `at` stands for, and returns where it ends. Fails on anything else.
    #[inline(never)]
    fn copy_reference(&mut self, text: &[u8], at: usize) -> Option<usize> {
        if byte_at(text, at) != b'&' {
            return None;
        }
        let common = chars::short_character_reference(self.window, at)
            .map(|(character, end)| (Reference::Character(character), end));
        let (reference, end) = common.or_else(|| chars::reference(text, at).ok())?;
        match reference {
            Reference::Character(character) => self.copies.push_char(character),
            Reference::Entity => self
                .machine
                .entity_in_value(&self.context, text, at + 1, end - 1, 0, &mut self.copies)
                .ok()?,
        }
        Some(end)
    }
}

/// Normalizes the first `len` bytes of `text` into `free`, up to an error or a reference that is not predefined.
/// Returns how many bytes it read and wrote.
#[inline(always)]
fn copy_plain(text: &[u8], len: usize, free: &mut [u8]) -> (usize, usize) {
    let mut read = 0;
    let mut written = 0;
    while let Some(ahead) = text.get(read..read + STEP_LOOKAHEAD)
        && let Some(out) = free.get_mut(written..written + STEP_LOOKAHEAD)
    {
        out[..STEP].copy_from_slice(&ahead[..STEP]);
        // Indentation comes in runs, where a vector search would advance by only one byte each time.
        if matches!(ahead[0], b'\t' | b'\n' | b'\r') && !ahead.starts_with(b"\r\n") && read < len {
            out[0] = b' ';
            read += 1;
            written += 1;
            continue;
        }
        let plain = skip_to(&ahead[..STEP], 0, *b"&<\xEF", Controls::All).min(STEP);
        if plain >= len - read {
            return (len, written + len - read);
        }
        if plain == STEP {
            read += STEP;
            written += STEP;
            continue;
        }
        read += plain;
        written += plain;
        let Some((byte, width)) = ahead[plain..].first_chunk().and_then(normalized) else { break };
        out[plain] = byte;
        read += width;
        written += 1;
    }
    (read, written)
}

/// The normalized byte for the start of `text` in a value, and how many bytes of `text` it replaces.
#[inline(always)]
fn normalized(text: &[u8; 9]) -> Option<(u8, usize)> {
    match text {
        [b'&', name @ ..] => {
            predefined_in(name).map(|(index, len)| (byte_at(PREDEFINED_BYTES, index), 1 + len))
        }
        [b'\r', b'\n', ..] => Some((b' ', 2)),
        [b'\t' | b'\n' | b'\r', ..] => Some((b' ', 1)),
        [b'<' | 0..0x20, ..] | [0xEF, 0xBF, 0xBE | 0xBF, ..] => None,
        [byte, ..] => Some((*byte, 1)),
    }
}
