//! How SD-XML is recognised.

use pulldoc_core::{Error, StartTag};

use crate::format::{Claim, Signature};

pub(crate) struct Sdxml;

impl Signature for Sdxml {
    const EXTENSIONS: &[&str] = &["sdox"];
    const MAIN_PART: Option<&str> = Some("sd.xml");

    fn claims(root: &StartTag<'_>, _: &str) -> Result<Option<Claim>, Error> {
        Ok((root.name().local() == "smashdoc").then_some(Claim::Certain))
    }
}
