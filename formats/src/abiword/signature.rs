//! How AbiWord is recognised.

use pulldoc_core::{Error, StartTag};

use crate::format::{Claim, Signature};

pub(crate) struct Abiword;

impl Signature for Abiword {
    const EXTENSIONS: &[&str] = &["abw", "awt", "zabw", "bzabw"];

    fn claims(root: &StartTag<'_>, _: &str) -> Result<Option<Claim>, Error> {
        Ok(matches!(root.name().local(), "abiword" | "awml" | "AWML").then_some(Claim::Certain))
    }
}
