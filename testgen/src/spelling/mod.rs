//! A model in each format. These are written from the formats' own documents, and call nothing of a reader.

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
    /// What the file holds of the model.
    pub(crate) model: Model,
    pub(crate) capabilities: Capabilities,
}

/// A zip whose members are stored or deflated. A `mimetype` is always stored.
fn zip(members: &Members<'_>, rng: &mut impl Rng) -> Vec<u8> {
    let method =
        rng.pick(&[CompressionMethod::Deflated, CompressionMethod::Deflated, CompressionMethod::Stored]);
    pack::zip_by(members, |name| {
        let method = if name == "mimetype" { CompressionMethod::Stored } else { method };
        // The default is the present time, if any crate in the build turns on zip's feature for it.
        SimpleFileOptions::default().compression_method(method).last_modified_time(DateTime::default())
    })
}
