//! Several documents, or content with no root, in one stream. `no_fragments.rs` has the same methods.
//!
//! The stream is read as the content of an element that has no tags, so the fast path needs to know nothing of it.
//! That element is closed for a DOCTYPE, whose declarations take its place in scratch space.

use super::machine::{Context, Flow, Machine};
use super::scope::Scope;
use super::{Leniency, TokenizerOptions};
use crate::base::ErrorKind;
use crate::base::buffer::Appender;
use crate::base::raw_error::RawError;
use crate::syntax::encoding::Encoding;
use crate::token::namespaces::Binding;
use crate::token::raw::TokenHeader;

/// The name of that element. It is not UTF-8, so no end tag matches it.
const NAME: &[u8] = b"\xFF";

#[derive(Default)]
pub(super) struct FragmentStream {
    /// The encoding, once the beginning of a stream of fragments has been read.
    encoding: Option<Encoding>,
    is_open: bool,
}

impl FragmentStream {
    #[inline(always)]
    pub(super) fn is_asked_for(options: &TokenizerOptions) -> bool {
        options.fragments
    }

    /// Whether fragments are being read.
    #[inline(always)]
    pub(super) fn has_begun(&self) -> bool {
        self.encoding.is_some()
    }

    /// How many of the open scopes belong to no element.
    #[inline(always)]
    pub(super) fn depth(&self) -> usize {
        self.is_open.into()
    }
}

impl Machine {
    /// The beginning has been read, and may have `declared` an encoding.
    #[inline]
    pub(super) fn begin_stream(&mut self, context: &Context<'_>, declared: Option<Encoding>) {
        if context.options.fragments {
            self.stream.encoding = declared.or(context.sniffed_encoding).or(Some(Encoding::Utf8));
            // No root is missed, and the fast path looks for none.
            self.seen_root = true;
        }
    }

    #[cold]
    pub(super) fn open_stream(&mut self, context: &mut Context<'_>) -> Result<Flow, RawError> {
        debug_assert!(self.stream.has_begun() && self.scope.depth == 0);
        let mut header = TokenHeader::of_element(NAME, 0, Binding::NONE, None);
        header.set_flag(true);
        let mut out = Appender { bytes: context.stack, len: self.scope.top };
        self.scope.write_frame(&mut out, NAME, &header);
        if out.overflowed() {
            return Err(RawError::scratch_full(self.at));
        }
        self.open_scope(Scope { top: out.len, depth: 1, ..self.scope });
        self.stream.is_open = true;
        Ok(Flow::Again)
    }

    /// Whether another document may start here.
    #[inline]
    pub(super) fn is_between_fragments(&self) -> bool {
        self.stream.is_open && self.depth() == 0 && !self.in_entity()
    }

    /// Forgets the last document's DTD. The stack moves, so the step must not use it any more.
    #[cold]
    pub(super) fn end_document(&mut self, context: &Context<'_>) {
        debug_assert!(self.is_between_fragments());
        self.close_element(context);
        self.stream.is_open = false;
        self.dtd.forget();
        self.dtd_is_partial = false;
    }

    /// Checks that a later declaration, which may have a `label`, agrees with the stream.
    #[cold]
    pub(super) fn check_stream_encoding(
        &mut self,
        context: &Context<'_>,
        label: Option<&str>,
    ) -> Result<(), RawError> {
        use Encoding::{Ascii, Utf8, Utf16};

        let latin1_is_windows = context.options.leniency.contains(Leniency::WINDOWS_TEXT);
        let declared = label.map_or(Some(Utf8), |label| Encoding::for_label(label.as_bytes()));
        let agrees =
            match (self.stream.encoding, declared.map(|found| found.or_windows_1252(latin1_is_windows))) {
                (Some(Utf16 { .. }), declared) => label.is_none() || matches!(declared, Some(Utf16 { .. })),
                // What ASCII cannot decode is an error in any case.
                (_, Some(Ascii)) | (Some(Ascii), Some(Utf8)) => true,
                (current, declared) => current == declared,
            };
        if agrees {
            return Ok(());
        }
        self.tolerate(
            context,
            Leniency::ENCODING_MISMATCH,
            RawError::new(ErrorKind::EncodingMismatch, self.at),
        )
    }
}
