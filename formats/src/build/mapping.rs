//! The trait that a format implements to produce document events.

use pulldoc_core::{Name, StartTag};

use super::Builder;

/// The archive member or members that a pass reads.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum PassInput {
    /// The main part, read ahead of the body pass. Damage is ignored here, since the body pass meets it again.
    Prescan,
    /// The main part, read for its content. This is the last pass, but for a [`Self::Remainder`].
    Body,
    /// The main part again, for content that the body pass has postponed. Its damage is not reported a second time.
    Remainder,
    /// A member that may be missing. Damage in it is an error, which is returned after the body has been read.
    Named(&'static str),
    /// A member that may be missing, and has no document text. Damage in it is only a warning.
    Optional(&'static str),
    /// Each member whose name ends with this suffix, if [`Mapping::begin_member`] accepts it. Damage is only a warning.
    Each(&'static str),
    /// Like [`Self::Each`], for members that an earlier pass has read. Their damage is not reported a second time.
    EachAgain(&'static str),
}

/// Translates a format's tokens into calls on a [`Builder`].
pub(crate) trait Mapping {
    /// An enum with a variant for each pass over the file.
    type Pass: Copy + 'static;

    /// The passes in order. The last must read [`PassInput::Body`].
    const PASSES: &'static [Self::Pass];

    /// Prepares for a pass, and returns what it reads, or `None` if this file does not need the pass.
    fn begin_pass(&mut self, pass: Self::Pass, out: &mut Builder<'_>) -> Option<PassInput>;

    /// Called after the body pass. Prepares for a pass over the [`PassInput::Remainder`], and returns whether there is
    /// one.
    #[inline(always)]
    fn begin_remainder(&mut self) -> bool {
        false
    }

    /// Called for each member that matches [`PassInput::Each`] or [`PassInput::EachAgain`]. Returns whether to read it.
    fn begin_member(&mut self, _name: &str, _out: &mut Builder<'_>) -> bool {
        true
    }

    /// Called for a start tag. Scopes that are opened here close when the element ends.
    fn start(&mut self, tag: &StartTag<'_>, out: &mut Builder<'_>);

    /// Called for an end tag, before the element's scopes are closed. It is called for a captured element, but not for
    /// a skipped one.
    fn end(&mut self, name: Name<'_>, out: &mut Builder<'_>);

    /// Called for a piece of character data or CDATA.
    fn text(&mut self, text: &str, out: &mut Builder<'_>);

    /// Called for a [`Token::Escaped`](pulldoc_core::Token::Escaped) character.
    fn escaped(&mut self, _character: char, _out: &mut Builder<'_>) {}

    /// Called when an error ends the member early. The mapping should emit whatever it has buffered.
    fn interrupt(&mut self, _out: &mut Builder<'_>) {}
}
