//! Writes a model in each format. These modules follow the formats' own documentation, and use no code of any reader.

pub(crate) mod abiword;
pub(crate) mod kword;
pub(crate) mod odt;
pub(crate) mod sdl;
pub(crate) mod sdxml;

use zip::write::SimpleFileOptions;
use zip::{CompressionMethod, DateTime};

use crate::model::{Capabilities, Model};
use crate::pack::{self, Members};
use crate::rng::Rng;

#[derive(Clone)]
pub(crate) struct SpelledFile {
    pub(crate) bytes: Vec<u8>,
    pub(crate) extension: &'static str,
    /// The model, without what the format cannot represent.
    pub(crate) model: Model,
    pub(crate) capabilities: Capabilities,
}

/// A zip whose members are stored or deflated. A `mimetype` is always stored.
fn zip(members: &Members<'_>, rng: &mut impl Rng) -> Vec<u8> {
    let method =
        rng.pick(&[CompressionMethod::Deflated, CompressionMethod::Deflated, CompressionMethod::Stored]);
    pack::zip_by(members, |name| {
        let method = if name == "mimetype" { CompressionMethod::Stored } else { method };
        // Fix the timestamp. The default is the current time if any crate in the build enables zip's feature for it.
        SimpleFileOptions::default().compression_method(method).last_modified_time(DateTime::default())
    })
}
