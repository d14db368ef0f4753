//! Several documents, or content with no root, in one stream. `no_fragments.rs` has the same methods.
//!
//! The stream is read as the content of a virtual root element that has no tags, so the fast path needs no special
//! case. The virtual root is closed for a DOCTYPE, whose declarations take its place in scratch.

use super::machine::{Context, Flow, Machine};
use super::scope::Scope;
use super::{Leniency, TokenizerOptions};
use crate::base::ErrorKind;
use crate::base::buffer::Appender;
use crate::base::raw_error::RawError;
use crate::syntax::encoding::Encoding;
use crate::token::namespaces::Binding;
use crate::token::raw::TokenHeader;

/// The name of the virtual root. It is not UTF-8, so no end tag matches it.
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

    /// How many open scopes the virtual root accounts for: 0 or 1.
    #[inline(always)]
    pub(super) fn depth(&self) -> usize {
        self.is_open.into()
    }
}

impl Machine {
    /// Starts a stream of fragments, if the options ask for one. `declared` is the encoding in its XML declaration.
    #[inline]
    pub(super) fn begin_stream(&mut self, context: &Context<'_>, declared: Option<Encoding>) {
        if context.options.fragments {
            self.stream.encoding = declared.or(context.sniffed_encoding).or(Some(Encoding::Utf8));
            // A stream needs no root element, so neither the state machine nor the fast path may expect one.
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

    /// Closes the virtual root, and forgets the last document's DTD. That moves the stack, so the step must not use
    /// `context.stack` afterwards.
    #[cold]
    pub(super) fn end_document(&mut self, context: &Context<'_>) {
        debug_assert!(self.is_between_fragments());
        self.close_element(context);
        self.stream.is_open = false;
        self.dtd.forget();
        self.dtd_is_partial = false;
    }

    /// Checks that the encoding `label` of a later XML declaration agrees with the stream's encoding.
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
                // ASCII and UTF-8 are compatible here: a byte that an ASCII stream cannot decode is an error in any
                // case.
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
