//! A model as a file.

use std::fmt;

use arbitrary::{Arbitrary, Unstructured};

use crate::html;
use crate::model::{Model, Presence};
use crate::oracle::{self, Mismatch, Passage, PassageCollector, Place};
use crate::rng::SplitMix64;
use crate::spelling::{self, SpelledFile};

/// A format that a model can be spelled in.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Format {
    /// OpenDocument Text, flat or zipped.
    Odt,
    /// KWord in syntax 2 or 3: bare, as a tar.gz, or zipped. It has no tracked changes and no hidden text.
    Kword,
    /// AbiWord, plain or gzipped.
    Abiword,
    /// A CDE help volume, plain or compressed. It has no notes, frames, tracked changes or hidden text.
    Sdl,
    /// SMASHDOCs SD-XML in three dialects, bare or zipped. It has no frames and no hidden text.
    Sdxml,
}

impl Format {
    /// Every format.
    pub const ALL: &[Self] = &[Self::Odt, Self::Kword, Self::Abiword, Self::Sdl, Self::Sdxml];

    /// Its name in lower case, such as `odt`.
    pub fn name(self) -> &'static str {
        match self {
            Self::Odt => "odt",
            Self::Kword => "kword",
            Self::Abiword => "abiword",
            Self::Sdl => "sdl",
            Self::Sdxml => "sdxml",
        }
    }
}

impl Model {
    /// Writes it in a format, without what that cannot hold.
    ///
    /// `variant` chooses what must not matter: the container, the dialect, the encoding, prefixes, quotes, references,
    /// and whether a style is named or direct.
    pub fn spell(&self, format: Format, variant: u64) -> Sample {
        let rng = SplitMix64(variant);
        let spelled = match format {
            Format::Odt => spelling::odt::spell(self, rng),
            Format::Kword => spelling::kword::spell(self, rng),
            Format::Abiword => spelling::abiword::spell(self, rng),
            Format::Sdl => spelling::sdl::spell(self, rng),
            Format::Sdxml => spelling::sdxml::spell(self, rng),
        };
        Sample { format, variant, spelled }
    }
}

/// A file, and what must be read from it.
#[derive(Clone)]
pub struct Sample {
    format: Format,
    variant: u64,
    spelled: SpelledFile,
}

impl Sample {
    /// Its format.
    pub fn format(&self) -> Format {
        self.format
    }

    /// The file.
    pub fn bytes(&self) -> &[u8] {
        &self.spelled.bytes
    }

    /// What the name of such a file ends in, after a dot.
    pub fn extension(&self) -> &'static str {
        self.spelled.extension
    }

    /// What it shows once its tracked changes are accepted, in reading order. A note or a frame follows the paragraph
    /// that it is anchored in.
    pub fn passages(&self) -> Vec<Passage> {
        self.read(&[Presence::Deleted, Presence::Hidden])
    }

    /// As [`Self::passages`], with its tracked changes rejected.
    pub fn passages_before_changes(&self) -> Vec<Passage> {
        self.read(&[Presence::Inserted, Presence::Hidden])
    }

    /// As [`Self::passages`], with its hidden text shown.
    pub fn passages_with_hidden_text(&self) -> Vec<Passage> {
        self.read(&[Presence::Deleted])
    }

    fn read(&self, left_out: &'static [Presence]) -> Vec<Passage> {
        let mut collector =
            PassageCollector { left_out, capabilities: self.spelled.capabilities, passages: Vec::new() };
        collector.blocks(&self.spelled.model.blocks, &Place::default());
        collector.passages
    }

    /// Its text with each passage on a new line, without bullets, numbers or the marks of notes, as `pulldoc text` prints it.
    pub fn text(&self) -> String {
        let line = |passage: &Passage| {
            let text = passage.text();
            if text.ends_with('\n') { text } else { text + "\n" }
        };
        self.passages().iter().map(line).collect()
    }

    /// Whether some output has each word that is shown, once, and no other, with those of the body in order.
    ///
    /// It looks only at the marks, so the output may be plain text or Markdown, and have labels, and notes anywhere.
    pub fn check_words(&self, output: &str) -> Result<(), Mismatch> {
        oracle::check_words(&self.passages(), output)
    }

    /// As [`Self::check_words`], for the text of a page. Its attributes, its `head` and any `nav` may repeat words.
    pub fn check_html(&self, html: &str) -> Result<(), Mismatch> {
        self.check_words(&html::text(html))
    }
}

/// A sample in any format. For one format, take a [`Model`] and a `u64`, and [spell](Model::spell) it.
impl Arbitrary<'_> for Sample {
    fn arbitrary(bytes: &mut Unstructured<'_>) -> arbitrary::Result<Self> {
        let format = *bytes.choose(Format::ALL)?;
        let variant = bytes.arbitrary::<u16>()?.into();
        Ok(Model::arbitrary(bytes)?.spell(format, variant))
    }
}

/// The bytes follow from the rest, and are left out.
impl fmt::Debug for Sample {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { format, variant, spelled } = self;
        f.debug_struct("Sample")
            .field("format", format)
            .field("variant", variant)
            .field("model", &spelled.model)
            .finish()
    }
}
