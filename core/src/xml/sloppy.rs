//! Recovery from malformed or forbidden references, and from NUL. `no_sloppy.rs` has the stubs of these methods.

use super::Leniency;
use super::machine::{Context, Flow, Machine};
use crate::base::ErrorKind;
use crate::base::buffer::{rest, span};
use crate::base::raw_error::RawError;
use crate::scan::as_text;
use crate::syntax::chars::{self, Reference, byte_at, quote_char};

pub(super) const DROPS_NUL: bool = true;

/// `&#xDC00;` and `&#56320;` are both this long.
const LOW_SURROGATE_LEN: usize = 8;

impl Machine {
    /// Recovers from the `error` in the reference at `at`, if a leniency allows. Returns the character to use instead,
    /// and where to continue. More may be added to `text` unless it `is_whole`.
    #[cold]
    pub(super) fn recover_reference(
        &mut self,
        context: &Context<'_>,
        text: &[u8],
        is_whole: bool,
        at: usize,
        error: RawError,
    ) -> Result<(Reference, usize), RawError> {
        let allows = |leniency| context.options.leniency.contains(leniency);
        // `&#x;` has no digits, so it is malformed, although `chars::reference` reports it as a reference to NUL.
        let kind =
            if rest(text, at).starts_with(b"&#x;") { ErrorKind::InvalidReference } else { error.kind() };
        let (character, end) = match kind {
            ErrorKind::InvalidCharacter if allows(Leniency::FORBIDDEN_REFERENCE) => {
                self.tolerate(context, Leniency::FORBIDDEN_REFERENCE, error)?;
                forbidden_character(text, at, is_whole).ok_or(Self::need_input(context))?
            }
            ErrorKind::InvalidReference | ErrorKind::InvalidName if allows(Leniency::BARE_AMPERSAND) => {
                self.tolerate_ampersand(context, text, at)?
            }
            // Outside every element, the input may validly end right after the ampersand.
            ErrorKind::UnexpectedEnd if is_whole && allows(Leniency::BARE_AMPERSAND) => {
                self.tolerate_ampersand(context, text, at)?
            }
            _ => return Err(error),
        };
        Ok((Reference::Character(character), end))
    }

    fn tolerate_ampersand(
        &mut self,
        context: &Context<'_>,
        text: &[u8],
        at: usize,
    ) -> Result<(char, usize), RawError> {
        let end = chars::name_characters_end(text, at + 1);
        self.tolerate(
            context,
            Leniency::BARE_AMPERSAND,
            RawError::quoting(ErrorKind::InvalidReference, at, end),
        )?;
        Ok(('&', at + 1))
    }

    /// The text that the options' table has for the entity whose name lies between `start` and `end`.
    pub(super) fn entity_from_table(
        &mut self,
        context: &Context<'_>,
        text: &[u8],
        start: usize,
        end: usize,
    ) -> Result<Option<&'static str>, RawError> {
        let found = context.options.entity_table.and_then(|table| table(as_text(span(text, start, end))?));
        if found.is_some() && context.options.leniency.contains(Leniency::UNDECLARED_ENTITY) {
            self.tolerate_undeclared(context, RawError::quoting(ErrorKind::UndeclaredEntity, start, end))?;
        }
        Ok(found)
    }

    pub(super) fn tolerate_undeclared(
        &mut self,
        context: &Context<'_>,
        error: RawError,
    ) -> Result<(), RawError> {
        self.tolerate(context, Leniency::UNDECLARED_ENTITY, error)
    }

    pub(super) fn tolerate_nul(&mut self, context: &Context<'_>, at: usize) -> Result<(), RawError> {
        let error = quote_char(ErrorKind::InvalidCharacter, context.text, at);
        if at < context.text.len() { self.tolerate(context, Leniency::NUL, error) } else { Err(error) }
    }

    /// Drops the run of NUL that comes next, if there is one and that is allowed.
    #[inline]
    pub(super) fn drop_nuls(&mut self, context: &Context<'_>) -> Option<Result<Flow, RawError>> {
        let is_due = byte_at(context.text, self.at) == 0 && context.options.leniency.contains(Leniency::NUL);
        is_due.then(|| {
            self.tolerate_nul(context, self.at)?;
            let end = self.at + rest(context.text, self.at).iter().take_while(|&&byte| byte == 0).count();
            if end == context.text.len() && !context.at_end {
                // Leave the last NUL unread, so that a run gives one warning however the input is split.
                self.at = end - 1;
                return Err(Self::need_input(context));
            }
            Ok(self.skip_to(end))
        })
    }
}

/// The number of the character reference at `at`, and where that ends.
fn number(text: &[u8], at: usize) -> Option<(u32, usize)> {
    let end = chars::name_characters_end(text, at + "&#".len());
    let digits = as_text(span(text, at, end + 1))?.strip_prefix("&#")?.strip_suffix(';')?;
    let parsed = digits.strip_prefix('x').map_or_else(|| digits.parse(), |hex| u32::from_str_radix(hex, 16));
    Some((parsed.unwrap_or(u32::MAX), end + 1))
}

/// The substitute for the reference at `at` to a character that XML forbids, and where the reference ends. Returns
/// `None` if more text is needed to see whether a low surrogate follows.
fn forbidden_character(text: &[u8], at: usize, is_whole: bool) -> Option<(char, usize)> {
    let found = number(text, at);
    debug_assert!(found.is_some(), "the reference is not numeric");
    let (code, end) = found.unwrap_or((0, at + 1));
    match code {
        1..0x20 => return Some((char::from(code as u8), end)),
        0xD800..0xDC00 => {}
        _ => return Some((char::REPLACEMENT_CHARACTER, end)),
    }
    let ahead = span(text, end, text.len().min(end + LOW_SURROGATE_LEN));
    let may_go_on = ahead.iter().all(|byte| byte.is_ascii_hexdigit() || b"&#x".contains(byte));
    if may_go_on && ahead.len() < LOW_SURROGATE_LEN && !is_whole {
        return None;
    }
    let joined = number(ahead, 0).and_then(|(low, len)| {
        let character = char::decode_utf16([code as u16, low.try_into().ok()?]).next()?.ok()?;
        Some((character, end + len))
    });
    joined.or(Some((char::REPLACEMENT_CHARACTER, end)))
}
