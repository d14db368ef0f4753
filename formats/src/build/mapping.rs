//! What a format implements to give document events.

use pulldoc_core::{Name, StartTag};

use super::Builder;

/// Which member a pass reads.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum PassInput {
    /// The body. Damage in a survey is passed over, since the last pass meets it again.
    Prescan,
    Body,
    /// A member that may be missing. Damage in it is reported after the body.
    Named(&'static str),
    /// A member that may be missing, and holds no text. Damage in it is a warning.
    Optional(&'static str),
    /// Each member, in a folder, whose name ends so. Damage in one is a warning.
    Each(&'static str),
    /// The same members once more. Their faults have been reported.
    EachAgain(&'static str),
}

pub(crate) trait Mapping {
    /// What the format reads its file for, with a variant for each pass.
    type Pass: Copy + 'static;

    /// The passes in order. The last must read [`PassInput::Body`].
    const PASSES: &'static [Self::Pass];

    /// Prepares for a pass, and returns what it reads, or `None` if this file does not need the pass.
    fn begin_pass(&mut self, pass: Self::Pass, out: &mut Builder<'_>) -> Option<PassInput>;

    /// A member of [`PassInput::Each`] is found. Returns whether it is to be read.
    fn begin_member(&mut self, _name: &str, _out: &mut Builder<'_>) -> bool {
        true
    }

    fn start(&mut self, tag: &StartTag<'_>, out: &mut Builder<'_>);

    /// Whatever the element opened in the builder is closed afterwards. A skipped element has no end.
    fn end(&mut self, name: Name<'_>, out: &mut Builder<'_>);

    fn text(&mut self, text: &str, out: &mut Builder<'_>);

    fn escaped(&mut self, _character: char, _out: &mut Builder<'_>) {}

    /// The input is damaged here: give out whatever is being held.
    fn interrupt(&mut self, _out: &mut Builder<'_>) {}
}
